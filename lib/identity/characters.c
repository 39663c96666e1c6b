#include "identity/characters.h"

#define IN(c, low, high) ((c) >= (low) && (c) <= (high))
#define IS_UPPER(c)      IN(c, 'A', 'Z')

/* An underscore is not in RFC 3261's hostname, but container networks have them. */
#define IS_LOWER_HOST(c)                                                                           \
	(IN(c, 'a', 'z') || IN(c, '0', '9') || (c) == '-' || (c) == '.' || (c) == '_')

/* These stay escaped: they would end the user part, read as an escape, or end a name-addr. */
#define STAYS_ESCAPED(c) ((c) == '@' || (c) == '%' || (c) == '<' || (c) == '>' || (c) == '"')

#define CLASSES(c)                                                                                 \
	(((c) > ' ' && (c) != 0x7f) * CX__VISIBLE |                                                \
	 (IN(c, '!', '~') && !STAYS_ESCAPED(c)) * CX__CANONICAL_USER |                             \
	 (IS_LOWER_HOST(c) || IS_UPPER(c)) * CX__HOST | IS_LOWER_HOST(c) * CX__CANONICAL_HOST |    \
	 IN(c, '0', '9') * CX__DIGIT | (IS_UPPER(c) ? 0 : CX__NOT_UPPER) |                         \
	 IN(c, '!', '~') * CX__VISIBLE_ASCII)

#define FOUR(c)       CLASSES(c), CLASSES((c) + 1), CLASSES((c) + 2), CLASSES((c) + 3)
#define SIXTEEN(c)    FOUR(c), FOUR((c) + 4), FOUR((c) + 8), FOUR((c) + 12)
#define SIXTY_FOUR(c) SIXTEEN(c), SIXTEEN((c) + 16), SIXTEEN((c) + 32), SIXTEEN((c) + 48)

const unsigned char cx__classes[256] = {SIXTY_FOUR(0), SIXTY_FOUR(64), SIXTY_FOUR(128),
					SIXTY_FOUR(192)};

/* The octet that `text` starts with an escape for, or -1. */
static int escaped_octet(cx_str text)
{
	int high, low;

	if (text.len < 3 || text.ptr[0] != '%')
		return -1;
	high = cx__hex_value(text.ptr[1]);
	low = cx__hex_value(text.ptr[2]);
	return high < 0 || low < 0 ? -1 : high * 16 + low;
}

char cx__take_unescaped(cx_str *rest, bool *was_escaped)
{
	int octet = escaped_octet(*rest);
	char c = (char)(octet < 0 ? rest->ptr[0] : octet);

	*was_escaped = octet >= 0;
	*rest = cx__str_after(*rest, octet < 0 ? 1 : 3);
	return c;
}

bool cx__escapes_valid(cx_str text)
{
	if (!cx__str_has(text, '%'))
		return true;
	for (size_t i = 0; i < text.len; i++)
		if (text.ptr[i] == '%' && escaped_octet(cx__str_after(text, i)) < 0)
			return false;
	return true;
}
