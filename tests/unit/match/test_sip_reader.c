#include "base/buffer.h"
#include "helpers.h"
#include "sip_reader.h"

#define START "INVITE sip:b@h SIP/2.0\n"

static const char multipart[] = START "c: Multipart/Mixed; x=\"a;boundary=no\";\n"
				      "\tboundary=\"b 1\"\n"
				      "\n"
				      "preamble\n"
				      "--b 1\n"
				      "\n"
				      "v=0\n"
				      "--b 1 \n"
				      "Content-Type: application/SDP; charset=utf-8\n"
				      "\n"
				      "m=audio\n"
				      "--b 1x\n"
				      "--b 1\n"
				      "Content-Type: multipart/alternative;boundary=inner\n"
				      "\n"
				      "--inner\n"
				      "Content-Type: application/sdp\n"
				      "\n"
				      "m=video\n"
				      "--inner--\n"
				      "--b 1--\n"
				      "Content-Type: application/sdp\n"
				      "\n"
				      "m=epilogue\n";

static const char *with_crlf(const char *text)
{
	cx__buffer out = {.arena = test_arena()};

	for (; *text; text++)
		cx__buffer_add(&out, *text == '\n' ? CX_STR("\r\n") : cx_str_from(text, 1));
	return cx__buffer_finish(&out).ptr;
}

TEST_LOOP(only_the_sdp_parts_of_a_multipart_body_are_sdp, 2)
{
	cx_sip_request request = request_from(_i ? with_crlf(multipart) : multipart);

	ck_assert_uint_eq(request.sdp.count, 2);
	assert_str(request.sdp.items[0], _i ? "m=audio\r\n--b 1x\r\n" : "m=audio\n--b 1x\n");
	assert_str(request.sdp.items[1], _i ? "m=video\r\n" : "m=video\n");
}

TEST(a_request_as_an_editor_saves_it_is_read)
{
	cx_sip_request request = request_from(
		"\xef\xbb\xbf\r\nINVITE  sip:b@h\tSIP/2.0 \r\nl : 0\nX:\n a\n\tb \n \nv=0");

	assert_str(request.method, "INVITE");
	assert_str(request.uri, "sip:b@h");
	ck_assert_uint_eq(request.header_count, 2);
	assert_str(request.headers[0].name, "l");
	assert_str(request.headers[1].value, "a\n\tb");
	assert_str(request.sdp.items[0], "v=0");
}

static const struct {
	cx_str text;
	uint32_t line;
	const char *cause;
} faults[] = {
	{CX_STR_STATIC(""), 1, "no request"},
	{CX_STR_STATIC("\nSIP/2.0 200 OK\n"), 2, "response"},
	{CX_STR_STATIC("INVITE sip:b@h\n"), 1, "request line"},
	{CX_STR_STATIC("GET / HTTP/1.1\n"), 1, "request line"},
	{CX_STR_STATIC("\xff\xfeI\0N\0"), 1, "UTF-16"},
	{CX_STR_STATIC("INVITE sip:h SIP/2.0\rTo: a\r"), 1, "CR alone"},
	{CX_STR_STATIC(START " To: a\n"), 2, "indented"},
	{CX_STR_STATIC(START "To: a\nv=0\n"), 3, "neither a header"},
	{CX_STR_STATIC(START "To: a\n\nFrom: b\n"), 4, "no Content-Type"},
	{CX_STR_STATIC(START "c: multipart/mixed\n\nx"), 2, "no boundary"},
	{CX_STR_STATIC(START "c: multipart/mixed;boundary=a\n\n--b\n"), 2, "no part"},
	{CX_STR_STATIC(START "c: application/sdp\ne: gzip\n\nx"), 3, "gzip"},
};

TEST_LOOP(a_bad_request_is_refused_with_its_line, CX_COUNT(faults))
{
	cx_sip_request request;
	cx_error error;

	ck_assert_int_eq(sip_read_request(test_arena(), faults[_i].text, &request, &error),
			 CX_ERR_INVALID);
	ck_assert_uint_eq(error.line, faults[_i].line);
	assert_contains(cx_str_from_c(error.message), faults[_i].cause);
}

TEST_LOOP(the_depth_of_multipart_bodies_is_limited, 2)
{
	const char *text = START;
	cx_sip_request request;

	for (int depth = 0; depth < SIP_MOST_MULTIPART_DEPTH + _i; depth++)
		text = test_format("%sc: multipart/mixed;boundary=%d\n\n--%d\n", text, depth,
				   depth);
	text = test_format("%sc: application/sdp\n\nv=0", text);
	ck_assert_int_eq(sip_read_request(test_arena(), cx_str_from_c(text), &request, NULL),
			 _i ? CX_ERR_LIMIT : CX_OK);
	ck_assert_uint_eq(request.sdp.count, _i ? 0 : 1);
}

TEST(a_request_cut_off_anywhere_is_read_or_refused)
{
	for (size_t len = 0; len < sizeof(multipart); len++) {
		char *exact = memcpy(cx_arena_alloc(test_arena(), len, 1), multipart, len);
		cx_sip_request request;
		cx_status status =
			sip_read_request(test_arena(), cx_str_from(exact, len), &request, NULL);

		ck_assert(status == CX_OK || status == CX_ERR_INVALID);
	}
}
