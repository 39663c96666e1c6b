/* Strings and numbers that can be absent. Absent is not empty and not zero. */
#ifndef CX_STR_H
#define CX_STR_H

#include <string.h>

#include <cx/common.h>

CX_BEGIN_DECLS

/** Borrowed bytes, not terminated by NUL. A NULL `ptr` means absent. This struct never grows. */
typedef struct cx_str {
	const char *ptr;
	size_t len;
} cx_str;

/** Borrowed strings. This struct never grows. */
typedef struct cx_str_list {
	const cx_str *items;
	size_t count;
} cx_str_list;

/** Any Unsigned32, Enumerated or Time value of Diameter, or CX_ABSENT. */
typedef int64_t cx_int;

#define CX_ABSENT INT64_MIN

/** Borrowed numbers. This struct never grows. */
typedef struct cx_int_list {
	const cx_int *items;
	size_t count;
} cx_int_list;

/**
 * Borrow bytes as a string.
 *
 * Returns: a string that is valid as long as `bytes` is.
 */
static inline cx_str cx_str_from(const void *bytes, size_t len)
{
	cx_str str = {(const char *)bytes, len};

	return str;
}

/**
 * Borrow a C string.
 *
 * Returns: a string that is valid as long as `text` is; absent if `text` is NULL.
 */
static inline cx_str cx_str_from_c(const char *text)
{
	return cx_str_from(text, text ? strlen(text) : 0);
}

/**
 * Compare two strings byte for byte.
 *
 * Returns: true if both are absent, or both are present with the same bytes.
 */
static inline bool cx_str_equal(cx_str a, cx_str b)
{
	if (!a.ptr || !b.ptr)
		return a.ptr == b.ptr;
	return a.len == b.len && memcmp(a.ptr, b.ptr, a.len) == 0;
}

/** A string literal as a cx_str. */
#define CX_STR(literal) cx_str_from("" literal, sizeof(literal) - 1)

/** The absent string. */
#define CX_STR_ABSENT cx_str_from(NULL, 0)

/** The two arguments that "%.*s" takes. */
#define CX_STR_ARGS(str) (int)(str).len, (str).ptr ? (str).ptr : ""

CX_END_DECLS

#endif
