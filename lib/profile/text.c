#include "profile/text.h"

static bool is_continuation(char byte)
{
	return ((unsigned char)byte & 0xc0) == 0x80;
}

static bool is_xml_char(uint32_t code)
{
	if (code < 0x20)
		return code == '\t' || code == '\n' || code == '\r';
	return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) ||
	       (code >= 0x10000 && code <= 0x10ffff);
}

size_t cx__xml_char_length(cx_str text)
{
	static const uint32_t least_code[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
	uint32_t code = (unsigned char)text.ptr[0];
	size_t length = 2 + (size_t)(code >= 0xe0) + (size_t)(code >= 0xf0);

	if (code < 0x80)
		return is_xml_char(code) ? 1 : 0;
	if (code < 0xc0 || code >= 0xf8 || length > text.len)
		return 0;
	code &= 0x7fU >> length;
	for (size_t i = 1; i < length; i++) {
		if (!is_continuation(text.ptr[i]))
			return 0;
		code = code << 6 | ((unsigned char)text.ptr[i] & 0x3fU);
	}
	return code >= least_code[length] && is_xml_char(code) ? length : 0;
}

cx_status cx__xml_check_text(const char *element, cx_str text, cx_error *error)
{
	for (size_t at = 0; at < text.len;) {
		bool is_plain = (unsigned char)(text.ptr[at] - ' ') <= '~' - ' ';
		size_t length = is_plain ? 1 : cx__xml_char_length(cx__str_after(text, at));

		if (!length)
			return cx_error_set(error, CX_ERR_INVALID, 0,
					    "%s has the byte 0x%02x at offset %zu, which is not "
					    "UTF-8 text that XML can hold",
					    element, (unsigned char)text.ptr[at], at);
		at += length;
	}
	return CX_OK;
}

static bool declares(cx_str head, const char *encoding)
{
	if (!cx__str_starts_with(head, CX_STR("<?xml")))
		return false;
	for (cx_str rest = cx__str_cut(&head, '>'); rest.len; rest = cx__str_after(rest, 1))
		if (cx__lower(rest.ptr[0]) == encoding[0] &&
		    cx__str_skip_nocase(&rest, cx_str_from_c(encoding)))
			return true;
	return false;
}

cx__encoding_choice cx__choose_encoding(cx_str head)
{
	static const cx_str marks[] = {CX_STR_STATIC("\xef\xbb\xbf"), CX_STR_STATIC("\xff\xfe"),
				       CX_STR_STATIC("\xfe\xff"), CX_STR_STATIC("<\0?\0"),
				       CX_STR_STATIC("\0<\0?")};

	/* An editor that changes a file's encoding leaves its declaration alone. */
	for (size_t i = 0; i < CX_COUNT(marks); i++)
		if (cx__str_starts_with(head, marks[i]))
			return (cx__encoding_choice){true, NULL};
	/* Strict Shift JIS would turn each backslash of a pattern into a yen sign. */
	if (declares(head, "shift_jis") || declares(head, "shift-jis") || declares(head, "sjis"))
		return (cx__encoding_choice){true, "CP932"};
	/* What spells "UTF-16" in single bytes is not in UTF-16. */
	return (cx__encoding_choice){declares(head, "utf-16"), NULL};
}
