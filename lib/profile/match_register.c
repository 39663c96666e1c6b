/* The REGISTER that iFCs are assessed on: its type, and its stand-in when the network acts. */
#include <cx/identity.h>

#include "base/scan.h"
#include "identity/sip_uri.h"
#include "profile/match_sip.h"

static bool is_called(const cx_sip_header *header, cx_str long_name)
{
	return cx__str_equal_nocase(cx__header_long_name(header->name), long_name);
}

static bool is_zero(cx_str seconds)
{
	seconds = cx__str_trim(seconds);
	while (seconds.len > 1 && seconds.ptr[0] == '0')
		seconds = cx__str_after(seconds, 1);
	return cx_str_equal(seconds, CX_STR("0"));
}

/* RFC 3261 10.3 step 7: the contact's own parameter beats the Expires header. */
static bool expires_at_once(cx_str contact, bool by_default)
{
	cx__header_cut(&contact, ';');
	while (contact.ptr) {
		cx_str value = cx__header_cut(&contact, ';');

		if (cx__str_equal_nocase(cx__str_trim(cx__str_cut(&value, '=')), CX_STR("expires")))
			return is_zero(value);
	}
	return by_default;
}

static bool has_expires_zero(const cx_sip_request *request)
{
	for (size_t i = 0; i < request->header_count; i++)
		if (is_called(&request->headers[i], CX_STR("Expires")))
			return is_zero(request->headers[i].value);
	return false;
}

cx_int cx_sip_registration_type(const cx_sip_request *request, bool registered)
{
	cx_int type = CX_ABSENT;
	cx_sip_request ours;
	bool expires_zero;

	if (cx__sip_request_accept(request, &ours, NULL) != CX_OK ||
	    !cx_str_equal(ours.method, CX_STR("REGISTER")))
		return CX_ABSENT;
	expires_zero = has_expires_zero(&ours);
	for (size_t i = 0; i < ours.header_count; i++) {
		cx_str contacts = ours.headers[i].value;

		while (contacts.ptr && is_called(&ours.headers[i], CX_STR("Contact"))) {
			cx_str contact = cx__header_cut(&contacts, ',');

			if (!contact.len)
				continue;
			if (!expires_at_once(contact, expires_zero))
				return registered ? CX_REGTYPE_REREGISTRATION : CX_REGTYPE_INITIAL;
			type = CX_REGTYPE_DEREGISTRATION;
		}
	}
	return type;
}

/* Absent without memory. */
static cx_str enclose(cx_arena *arena, cx_str before, cx_str text, cx_str after)
{
	cx__buffer out = {.arena = arena};

	cx__buffer_add(&out, before);
	cx__buffer_add(&out, text);
	cx__buffer_add(&out, after);
	return cx__buffer_finish(&out);
}

typedef struct deregistration {
	cx_sip_request request;
	cx_sip_header headers[4];
} deregistration;

cx_status cx_sip_network_deregistration(const cx_context *context, cx_arena *arena, cx_str identity,
					cx_str home_domain, const cx_sip_request **request,
					cx_error *error)
{
	cx_str canonical, address, uri;
	deregistration *made;

	if (!request)
		return cx__misuse(error, "a place for the request is needed");
	CX_TRY(cx_identity_canonical(context, arena, identity, &canonical, error));
	address = enclose(arena, CX_STR("<"), canonical, CX_STR(">"));
	uri = enclose(arena, CX_STR("sip:"),
		      home_domain.ptr ? home_domain : cx__sip_uri_host(canonical), CX_STR(""));
	made = CX_NEW(arena, deregistration);
	if (!address.ptr || !uri.ptr || !made)
		return cx__no_memory(error);
	*made = (deregistration){.request = {.size = sizeof(cx_sip_request),
					     .method = CX_STR("REGISTER"),
					     .uri = uri,
					     .headers = made->headers,
					     .header_count = CX_COUNT(made->headers),
					     .registration_type = CX_REGTYPE_DEREGISTRATION},
				 .headers = {{CX_STR("From"), address},
					     {CX_STR("To"), address},
					     {CX_STR("Contact"), CX_STR("*")},
					     {CX_STR("Expires"), CX_STR("0")}}};
	*request = &made->request;
	return CX_OK;
}
