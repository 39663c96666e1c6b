#include "support/test.h"

TEST(an_error_records_its_status_line_and_message)
{
	cx_error error;

	ck_assert_int_eq(cx_error_set(&error, CX_ERR_INVALID, 7, "%d keys", 2), CX_ERR_INVALID);
	ck_assert_int_eq(error.status, CX_ERR_INVALID);
	ck_assert_uint_eq(error.line, 7);
	ck_assert_str_eq(error.message, "2 keys");
}

TEST(an_error_may_be_null)
{
	ck_assert_int_eq(cx_error_set(NULL, CX_ERR_LIMIT, 0, "unseen"), CX_ERR_LIMIT);
}

static const struct {
	const char *given, *shown;
} quotations[] = {
	{"a\r\nforged", "a\\x0d\\x0aforged"},
	{"\033[2J\177", "\\x1b[2J\\x7f"},
	{"\xc2\x9b", "\\xc2\\x9b"},                   /* U+009B, a terminal's CSI */
	{"J\xfcrgen", "J\\xfcrgen"},                  /* Latin-1 */
	{"\xc0\xaf", "\\xc0\\xaf"},                   /* overlong */
	{"\xed\xa0\x80", "\\xed\\xa0\\x80"},          /* a surrogate */
	{"\xf4\x90\x80\x80", "\\xf4\\x90\\x80\\x80"}, /* above U+10FFFF */
	{"\xe2\x82", "\\xe2\\x82"},                   /* cut short */
	{"J\xc3\xbcrgen \xe2\x82\xac \xf0\x9f\x93\x9e",
	 "J\xc3\xbcrgen \xe2\x82\xac \xf0\x9f\x93\x9e"},
};

TEST_LOOP(a_message_is_one_line_of_utf8, CX_COUNT(quotations))
{
	cx_error error;

	cx_error_set(&error, CX_ERR_INVALID, 0, "%s", quotations[_i].given);
	ck_assert_str_eq(error.message, quotations[_i].shown);
}

TEST_LOOP(a_long_message_is_cut_between_characters, 4)
{
	const char *text = test_format("%*s", _i, "");
	cx_error error;
	size_t len;

	for (int i = 0; i < CX_ERROR_MESSAGE_SIZE; i++)
		text = test_format("%s\xf0\x9f\x93\x9e", text);
	cx_error_set(&error, CX_ERR_INVALID, 0, "%s", text);
	len = strlen(error.message);
	ck_assert_uint_lt(len, CX_ERROR_MESSAGE_SIZE);
	ck_assert_uint_gt(len, CX_ERROR_MESSAGE_SIZE - 8);
	ck_assert_mem_eq(error.message, text, len);
	ck_assert_uint_eq(len % 4, _i);
}

TEST(a_message_may_quote_the_one_that_it_replaces)
{
	cx_error error;

	cx_error_set(&error, CX_ERR_INVALID, 1, "inner");
	cx_error_set(&error, CX_ERR_FAILED, 2, "outer: %s", error.message);
	ck_assert_str_eq(error.message, "outer: inner");
}

TEST(each_status_has_a_text_of_its_own)
{
	for (cx_status a = CX_OK; a <= CX_ERR_UNSUPPORTED; a++)
		for (cx_status b = a + 1; b <= CX_ERR_UNSUPPORTED + 1; b++)
			ck_assert_str_ne(cx_status_text(a), cx_status_text(b));
	ck_assert_str_eq(cx_status_text((cx_status)-1), "unknown status");
}
