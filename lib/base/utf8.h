/* Reading UTF-8. Inline and built on the public API, like util.h. */
#ifndef CX_BASE_UTF8_H
#define CX_BASE_UTF8_H

#include <cx/str.h>

/* The bytes of the character that starts `text`, which is not empty; 0 if ill-formed (RFC 3629). */
static inline size_t cx__utf8_decode(cx_str text, uint32_t *character)
{
	static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
	const unsigned char *bytes = (const unsigned char *)text.ptr;
	size_t len = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
	uint32_t code = bytes[0] & (0x7fU >> len);

	*character = bytes[0];
	if (bytes[0] < 0x80)
		return 1;
	if (bytes[0] < 0xc0 || bytes[0] > 0xf4 || len > text.len)
		return 0;
	for (size_t i = 1; i < len; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (bytes[i] & 0x3fU);
	}
	*character = code;
	return code < least[len] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? 0 : len;
}

static inline bool cx__is_utf8(cx_str text)
{
	uint32_t character;

	for (size_t len; text.len; text = cx_str_from(text.ptr + len, text.len - len)) {
		len = cx__utf8_decode(text, &character);
		if (!len)
			return false;
	}
	return true;
}

/* C0, DEL and C1: what a terminal or a log may act on. */
static inline bool cx__is_control(uint32_t character)
{
	return character < 0x20 || (character >= 0x7f && character < 0xa0);
}

#endif
