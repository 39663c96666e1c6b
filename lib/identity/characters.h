/* The characters of URIs and NAIs. */
#ifndef CX_IDENTITY_CHARACTERS_H
#define CX_IDENTITY_CHARACTERS_H

#include "base/scan.h"

typedef enum cx__class {
	CX__VISIBLE = 1,        /* neither a space nor a control character */
	CX__CANONICAL_USER = 2, /* stands unescaped in a canonical user part */
	CX__HOST = 4,
	CX__CANONICAL_HOST = 8,
	CX__DIGIT = 16,
	CX__NOT_UPPER = 32,
	CX__VISIBLE_ASCII = 64
} cx__class;

extern const unsigned char cx__classes[256];

static inline bool cx__is_in(char c, cx__class wanted)
{
	return cx__classes[(unsigned char)c] & wanted;
}

/* The classes that every character of `text` is in. No branch depends on the characters. */
static inline unsigned cx__common_classes(cx_str text)
{
	const unsigned char *at = (const unsigned char *)text.ptr;
	unsigned common = 0xff;
	size_t i = 0;

	for (; i + 4 <= text.len; i += 4)
		common &= (unsigned)(cx__classes[at[i]] & cx__classes[at[i + 1]] &
				     cx__classes[at[i + 2]] & cx__classes[at[i + 3]]);
	for (; i < text.len; i++)
		common &= cx__classes[at[i]];
	return common;
}

/* Whether `text` has characters, and all of them are in `wanted`. */
static inline bool cx__consists_of(cx_str text, cx__class wanted)
{
	return text.len && (cx__common_classes(text) & wanted);
}

/* Takes one character off `rest`, which is not empty, undoing a %-escape. */
char cx__take_unescaped(cx_str *rest, bool *was_escaped);

/* Whether every % in `text` starts an escape. */
bool cx__escapes_valid(cx_str text);

#endif
