#include "fuzz/use.h"

static const cx_sip_request *invite(void)
{
	static const cx_sip_header headers[] = {
		{CX_STR_STATIC("f"), CX_STR_STATIC("<sip:ann@ims.test>;tag=1")},
		{CX_STR_STATIC("Supported"), CX_STR_STATIC("100rel, timer")}};
	static const cx_str sdp = CX_STR_STATIC("v=0\r\nm=audio 4 RTP/AVP 0\r\n");
	static const cx_sip_request request = {.size = sizeof(request),
					       .method = CX_STR_STATIC("INVITE"),
					       .uri = CX_STR_STATIC("sip:vm@ims.test;user=phone"),
					       .headers = headers,
					       .header_count = CX_COUNT(headers),
					       .sdp = {&sdp, 1},
					       .registration_type = CX_ABSENT};

	return &request;
}

static cx_status no_shared_set(void *user, uint32_t id, const cx_ifc_list **set, cx_error *failure)
{
	(void)user, (void)id, (void)failure;
	*set = NULL;
	return CX_OK;
}

/* The next iFC that fires, found by way of the explanations. False if a limit was met. */
static bool explain_next(cx_ifc_chain *chain, const cx_sip_request *request, const cx_ifc **ifc)
{
	const cx_ifc_verdict *verdict;

	do {
		if (!accepted(cx_ifc_chain_explain(chain, arena, request, &verdict, &error)))
			return false;
		REQUIRE(!verdict || (verdict->reason.len && printable(verdict->reason)));
		for (size_t i = 0; verdict && i < verdict->spt_count; i++)
			REQUIRE(printable(verdict->spts[i]->text));
	} while (verdict && !verdict->fires);
	*ifc = verdict ? verdict->ifc : NULL;
	return true;
}

/* The quick way and the explained way fire the same iFCs, in order of priority. */
void use_service_profile(const cx_service_profile *services, cx_session_case session_case,
			 const cx_sip_request *request)
{
	const cx_ifc_query query = {sizeof(query), services, no_shared_set,
				    .session_case = session_case,
				    .whole_uri = session_case == CX_CASE_ORIGINATING_CDIV};
	cx_ifc_chain *quick, *explained;
	const cx_ifc *fired, *also;

	if (!request)
		request = invite();
	if (!accepted(cx_ifc_chain_new(context, arena, &query, &quick, &error)))
		return;
	REQUIRE_OK(cx_ifc_chain_new(context, arena, &query, &explained, &error));
	for (uint32_t priority = 0;; priority = fired->priority) {
		if (!accepted(cx_ifc_chain_next(quick, arena, request, &fired, &error)) ||
		    !explain_next(explained, request, &also))
			return;
		REQUIRE(fired == also);
		if (!fired)
			return;
		REQUIRE(fired->priority >= priority);
	}
}
