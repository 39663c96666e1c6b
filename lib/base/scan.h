/* Taking text apart. Inline and built on the public API, like util.h. */
#ifndef CX_BASE_SCAN_H
#define CX_BASE_SCAN_H

#include "base/util.h"

static inline bool cx__is_alnum(char c)
{
	return cx__is_digit(c) || (cx__lower(c) >= 'a' && cx__lower(c) <= 'z');
}

static inline bool cx__is_one_of(char c, const char *set)
{
	return c && strchr(set, c);
}

/* All but the first `count` bytes. */
static inline cx_str cx__str_after(cx_str str, size_t count)
{
	return cx_str_from(str.ptr + count, str.len - count);
}

static inline bool cx__str_has(cx_str str, char c)
{
	return str.len && memchr(str.ptr, c, str.len);
}

static inline bool cx__str_starts_with(cx_str str, cx_str prefix)
{
	return str.len >= prefix.len && cx_str_equal(cx_str_from(str.ptr, prefix.len), prefix);
}

static inline bool cx__str_ends_with(cx_str str, cx_str suffix)
{
	return str.ptr && str.len >= suffix.len &&
	       cx_str_equal(cx__str_after(str, str.len - suffix.len), suffix);
}

/* Drops `prefix` from the front of `rest`, if it is there. */
static inline bool cx__str_skip(cx_str *rest, cx_str prefix)
{
	if (!cx__str_starts_with(*rest, prefix))
		return false;
	*rest = cx__str_after(*rest, prefix.len);
	return true;
}

static inline bool cx__str_skip_nocase(cx_str *rest, cx_str prefix)
{
	if (rest->len < prefix.len ||
	    !cx__str_equal_nocase(cx_str_from(rest->ptr, prefix.len), prefix))
		return false;
	*rest = cx__str_after(*rest, prefix.len);
	return true;
}

/*
 * Returns what stands before the first `delimiter` and leaves in `rest` what follows it. Without a
 * delimiter it returns everything, and `rest` becomes absent.
 */
static inline cx_str cx__str_cut(cx_str *rest, char delimiter)
{
	const char *found = rest->len ? memchr(rest->ptr, delimiter, rest->len) : NULL;
	cx_str before = found ? cx_str_from(rest->ptr, (size_t)(found - rest->ptr)) : *rest;

	*rest = found ? cx__str_after(*rest, before.len + 1) : CX_STR_ABSENT;
	return before;
}

/* The start of a user's text, short enough to leave a message room for the cause. */
static inline cx_str cx__str_excerpt(cx_str str)
{
	size_t len = str.len < 100 ? str.len : 100;

	while (len > 96 && len < str.len && (str.ptr[len] & 0xc0) == 0x80)
		len--; /* not inside a UTF-8 character */
	return cx_str_from(str.ptr, len);
}

#endif
