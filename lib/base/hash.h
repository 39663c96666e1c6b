/* A quick hash for tables in memory. Not keyed, and not the same on every machine: never store it.
 */
#ifndef CX_BASE_HASH_H
#define CX_BASE_HASH_H

#include <cx/str.h>

/* Spreads the bits of a number or an address over the whole result, one to one. */
static inline uint64_t cx__hash_number(uint64_t value)
{
	value = (value ^ value >> 32) * 0xd6e8feb86659fd93u;
	value = (value ^ value >> 32) * 0xd6e8feb86659fd93u;
	return value ^ value >> 32;
}

static inline uint64_t cx__hash_absorb(uint64_t state, const char *eight_bytes)
{
	uint64_t word;

	memcpy(&word, eight_bytes, sizeof(word));
	state = (state ^ word) * 0x9e3779b97f4a7c15u;
	return (state ^ state >> 29) * 0xbf58476d1ce4e5b9u ^ state >> 32;
}

/* `seed` tells kinds of key apart, or chains the parts of one. Every bit of the result is usable.
 */
static inline uint64_t cx__hash(cx_str bytes, uint64_t seed)
{
	uint64_t even = seed ^ 0x243f6a8885a308d3u, odd = bytes.len * 0x13198a2e03707345u;
	char padded[16] = {0};
	const char *last = padded;

	/* Two lanes, so that their multiplications overlap. */
	for (size_t at = 0; at + 16 < bytes.len; at += 16) {
		even = cx__hash_absorb(even, bytes.ptr + at);
		odd = cx__hash_absorb(odd, bytes.ptr + at + 8);
	}
	if (bytes.len >= 16)
		last = bytes.ptr + bytes.len - 16;
	else if (bytes.len)
		memcpy(padded, bytes.ptr, bytes.len);
	return cx__hash_number(cx__hash_absorb(even, last) + 3 * cx__hash_absorb(odd, last + 8));
}

#endif
