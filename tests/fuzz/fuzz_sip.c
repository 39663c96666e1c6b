/* A SIP request as text, on which iFCs of every kind are then assessed. */
#include "base/buffer.h"
#include "fuzz/use.h"
#include "sip_reader.h"

static const cx_service_profile *triggers(void)
{
	static const cx_profile *profile;
	static cx_context *home;
	static cx_arena *kept;

	if (!profile) {
		home = cx_context_new(NULL, NULL);
		kept = cx_arena_new(NULL, 0);
		REQUIRE_OK(cx_profile_read(home, kept,
					   fixture("tests/fuzz/seeds/profile/triggers.xml"),
					   CX_READ_STRICT, &profile, NULL, &error));
	}
	return profile->service_profiles[0];
}

static bool one_line(cx_str text)
{
	return text.ptr && !memchr(text.ptr, '\n', text.len);
}

/* The request line and the headers, written out again, read the same. */
static void check_round_trip(const cx_sip_request *request)
{
	cx__buffer out = {.arena = arena};
	cx_sip_request again;

	cx__buffer_add(&out, request->method);
	cx__buffer_add_char(&out, ' ');
	cx__buffer_add(&out, request->uri);
	cx__buffer_add(&out, CX_STR(" SIP/2.0\r\n"));
	for (size_t i = 0; i < request->header_count; i++) {
		REQUIRE(request->headers[i].name.len && one_line(request->headers[i].name));
		cx__buffer_add(&out, request->headers[i].name);
		cx__buffer_add_char(&out, ':');
		cx__buffer_add(&out, request->headers[i].value);
		cx__buffer_add(&out, CX_STR("\r\n"));
	}
	/* Without its body, a multipart request may be refused. */
	if (!accepted(sip_read_request(arena, isolated(cx__buffer_finish(&out)), &again, &error)))
		return;
	REQUIRE(cx_str_equal(request->method, again.method) &&
		cx_str_equal(request->uri, again.uri));
	REQUIRE(request->header_count == again.header_count);
	for (size_t i = 0; i < again.header_count; i++)
		REQUIRE(cx_str_equal(request->headers[i].name, again.headers[i].name) &&
			cx_str_equal(request->headers[i].value, again.headers[i].value));
}

void fuzz(cx_str input)
{
	cx_sip_request request;
	cx_int type;

	if (!accepted(sip_read_request(arena, input, &request, &error))) {
		REQUIRE(error.line >= 1 && error.line <= input.len + 1);
		return;
	}
	REQUIRE(request.method.len && one_line(request.method) && one_line(request.uri));
	check_round_trip(&request);
	type = cx_sip_registration_type(&request, input.len % 2);
	REQUIRE(type == CX_ABSENT ||
		(type >= CX_REGTYPE_INITIAL && type <= CX_REGTYPE_DEREGISTRATION));
	request.registration_type = type;
	use_service_profile(triggers(), (cx_session_case)(input.len % 5), &request);
}
