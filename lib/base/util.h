/* Small helpers. Inline and built on the public API, so the companion libraries use them too. */
#ifndef CX_BASE_UTIL_H
#define CX_BASE_UTIL_H

#include <cx/error.h>
#include <cx/memory.h>

#define CX_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* A string literal in a static initialiser. */
#define CX_STR_STATIC(literal)                                                                     \
	{                                                                                          \
		"" literal, sizeof(literal) - 1                                                    \
	}

/* Leaves the function with the status of `call` unless that is CX_OK. */
#define CX_TRY(call)                                                                               \
	do {                                                                                       \
		cx_status try_status = (call);                                                     \
		if (try_status != CX_OK)                                                           \
			return try_status;                                                         \
	} while (0)

#define CX_NEW(arena, type)              ((type *)cx_arena_alloc(arena, 1, sizeof(type)))
#define CX_NEW_ARRAY(arena, type, count) ((type *)cx_arena_alloc(arena, count, sizeof(type)))

static inline cx_status cx__no_memory(cx_error *error)
{
	cx_error_set(error, CX_ERR_NO_MEMORY, 0, "out of memory");
	return CX_ERR_NO_MEMORY;
}

static inline cx_status cx__misuse(cx_error *error, const char *what)
{
	cx_error_set(error, CX_ERR_MISUSE, 0, "%s", what);
	return CX_ERR_MISUSE;
}

/* The functions of <ctype.h> depend on the locale; protocol text does not. */
static inline char cx__lower(char c)
{
	return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool cx__is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static inline bool cx__is_space(char c)
{
	return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

/* The value of a hexadecimal digit, or -1. */
static inline int cx__hex_value(char c)
{
	if (cx__is_digit(c))
		return c - '0';
	c = cx__lower(c);
	return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

static inline bool cx__str_equal_nocase(cx_str a, cx_str b)
{
	if (!a.ptr || !b.ptr)
		return a.ptr == b.ptr;
	if (a.len != b.len)
		return false;
	for (size_t i = 0; i < a.len; i++)
		if (cx__lower(a.ptr[i]) != cx__lower(b.ptr[i]))
			return false;
	return true;
}

/* Byte order, the shorter first. */
static inline int cx__str_compare(cx_str a, cx_str b)
{
	size_t common = a.len < b.len ? a.len : b.len;
	int order = common ? memcmp(a.ptr, b.ptr, common) : 0;

	return order ? order : (a.len > b.len) - (a.len < b.len);
}

static inline cx_str cx__str_trim(cx_str str)
{
	while (str.len && cx__is_space(str.ptr[0]))
		str = cx_str_from(str.ptr + 1, str.len - 1);
	while (str.len && cx__is_space(str.ptr[str.len - 1]))
		str.len--;
	return str;
}

/*
 * Converts a caller's sized struct at the door: members that it is too old to have become zero.
 * Fails if it lacks its size, or is from a later release and sets a member unknown to this one.
 */
static inline bool cx__accept_sized(void *ours, size_t our_size, const void *theirs)
{
	size_t their_size;

	memcpy(&their_size, theirs, sizeof(their_size));
	if (their_size < sizeof(their_size))
		return false;
	for (size_t i = our_size; i < their_size; i++)
		if (((const char *)theirs)[i])
			return false;
	memset(ours, 0, our_size);
	memcpy(ours, theirs, their_size < our_size ? their_size : our_size);
	memcpy(ours, &our_size, sizeof(our_size));
	return true;
}

/*
 * Makes room for item number `count` of an arena array that began as NULL and grows only through
 * this function. The capacity is implied by the count. Returns the array, or NULL without memory.
 */
static inline void *cx__array_grow(cx_arena *arena, const void *items, size_t count, size_t size)
{
	void *larger;

	if (count && (count < 4 || (count & (count - 1))))
		return (void *)items;
	larger = cx_arena_alloc(arena, count ? count * 2 : 4, size);
	if (larger && items)
		memcpy(larger, items, count * size);
	return larger;
}

#endif
