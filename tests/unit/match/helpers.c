#include "helpers.h"

#include "sip_reader.h"

const cx_profile *profile_from(cx_str xml)
{
	const cx_profile *profile;
	cx_error error;

	if (cx_profile_read(test_context(), test_arena(), xml, CX_READ_LENIENT, &profile, NULL,
			    &error) != CX_OK)
		ck_abort_msg("%s", error.message);
	return profile;
}

cx_ifc_query query_for(const char *elements)
{
	const char *xml = test_format("<IMSSubscription><PrivateID>a</PrivateID><ServiceProfile>"
				      "<PublicIdentity><Identity>sip:a@h</Identity></"
				      "PublicIdentity>%s</ServiceProfile></IMSSubscription>",
				      elements);
	cx_ifc_query query = CX_IFC_QUERY_INIT;

	query.service_profile = profile_from(cx_str_from_c(xml))->service_profiles[0];
	return query;
}

cx_sip_request request_from(const char *text)
{
	cx_sip_request request;
	cx_error error;

	if (sip_read_request(test_arena(), cx_str_from_c(text), &request, &error) != CX_OK)
		ck_abort_msg("%s", error.message);
	request.registration_type = cx_sip_registration_type(&request, false);
	return request;
}

cx_ifc_chain *chain_for(const cx_ifc_query *query)
{
	cx_ifc_chain *chain;

	assert_ok(cx_ifc_chain_new(test_context(), test_arena(), query, &chain, NULL));
	return chain;
}

const char *servers(cx_ifc_chain *chain, const cx_sip_request *request)
{
	const char *names = "";

	for (;;) {
		const cx_ifc *ifc;

		assert_ok(cx_ifc_chain_next(chain, test_arena(), request, &ifc, NULL));
		if (!ifc)
			return names;
		names = test_format("%s%.*s ", names, (int)ifc->server_name.len - 4,
				    ifc->server_name.ptr + 4);
	}
}
