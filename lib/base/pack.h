/*
 * The building blocks of every stored format. A number is unsigned LEB128. A string is its length
 * plus one (0 for absent), then its bytes. As in the buffer, the first failure sticks.
 */
#ifndef CX_BASE_PACK_H
#define CX_BASE_PACK_H

#include "base/buffer.h"

static inline void cx__pack_uint(cx__buffer *out, uint64_t value)
{
	for (; value >= 0x80; value >>= 7)
		cx__buffer_add_char(out, (char)((value & 0x7f) | 0x80));
	cx__buffer_add_char(out, (char)value);
}

/* Absent is 0, then 0, -1, 1, -2 and so on. */
static inline void cx__pack_int(cx__buffer *out, cx_int value)
{
	uint64_t doubled = (uint64_t)value << 1;

	cx__pack_uint(out, (value < 0 ? ~doubled : doubled) + 1);
}

static inline void cx__pack_str(cx__buffer *out, cx_str str)
{
	cx__pack_uint(out, str.ptr ? (uint64_t)str.len + 1 : 0);
	if (str.ptr)
		cx__buffer_add(out, str);
}

/* For the packers that each request runs: with their helpers inlined, the cursor stays in
 * registers. */
#define CX__INLINE_CALLS __attribute__((flatten))

/* Reads bytes that may be damaged. After a failure every value is 0 or absent. */
typedef struct cx__unpacker {
	const char *next;
	size_t left;
	bool failed;
} cx__unpacker;

static inline cx__unpacker cx__unpack_begin(cx_str bytes)
{
	return (cx__unpacker){bytes.ptr, bytes.ptr ? bytes.len : 0, false};
}

static inline uint64_t cx__unpack_fail(cx__unpacker *in)
{
	in->failed = true;
	in->left = 0;
	return 0;
}

static inline uint64_t cx__unpack_uint(cx__unpacker *in)
{
	uint64_t value = 0;

	/* Nearly every number is one byte. */
	if (__builtin_expect(in->left && (uint8_t)*in->next < 0x80, 1)) {
		in->left--;
		return (uint8_t)*in->next++;
	}
	for (unsigned shift = 0; in->left && shift < 64; shift += 7) {
		uint8_t byte = (uint8_t)*in->next++;

		in->left--;
		if (shift == 63 && byte > 1)
			break; /* more than 64 bits */
		value |= (uint64_t)(byte & 0x7f) << shift;
		if (byte < 0x80)
			return value;
	}
	return cx__unpack_fail(in);
}

/* A number that must be below `bound`, such as an index or an enumerated value. */
static inline size_t cx__unpack_below(cx__unpacker *in, size_t bound)
{
	uint64_t value = cx__unpack_uint(in);

	return (size_t)(value < bound ? value : cx__unpack_fail(in));
}

/* A count of items of a byte or more each, so that damage cannot ask for a huge allocation. */
static inline size_t cx__unpack_count(cx__unpacker *in)
{
	uint64_t count = cx__unpack_uint(in);

	return (size_t)(count <= in->left ? count : cx__unpack_fail(in));
}

static inline cx_int cx__unpack_int(cx__unpacker *in)
{
	uint64_t coded = cx__unpack_uint(in) - 1;

	return (cx_int)(coded & 1 ? ~(coded >> 1) : coded >> 1);
}

/* The string is borrowed from the input. */
static inline cx_str cx__unpack_str(cx__unpacker *in)
{
	uint64_t coded = cx__unpack_uint(in);
	cx_str str;

	if (coded && coded - 1 > in->left)
		coded = cx__unpack_fail(in);
	if (!coded)
		return CX_STR_ABSENT;
	str = cx_str_from(in->next, (size_t)coded - 1);
	in->next += str.len;
	in->left -= str.len;
	return str;
}

/* True if everything was read and nothing is left over. */
static inline bool cx__unpack_done(const cx__unpacker *in)
{
	return !in->failed && !in->left;
}

/* Reads the number that a stored format starts with. `what` names the bytes in a message. */
static inline cx_status cx__unpack_format(cx__unpacker *in, uint64_t newest, const char *what,
					  cx_error *error)
{
	uint64_t format = cx__unpack_uint(in);

	if (!format)
		cx__unpack_fail(in);
	if (format <= newest)
		return CX_OK;
	cx_error_set(error, CX_ERR_UNSUPPORTED, 0, "%s has format %llu, which needs a later libcx",
		     what, (unsigned long long)format);
	return CX_ERR_UNSUPPORTED;
}

/* As cx__unpack_done, with the error. */
static inline cx_status cx__unpack_end(const cx__unpacker *in, const char *what, cx_error *error)
{
	if (cx__unpack_done(in))
		return CX_OK;
	cx_error_set(error, CX_ERR_INVALID, 0, "%s is damaged", what);
	return CX_ERR_INVALID;
}

#endif
