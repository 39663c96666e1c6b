/* Repeatable choices for property tests. */
#ifndef CX_TESTS_SUPPORT_DICE_H
#define CX_TESTS_SUPPORT_DICE_H

#include "base/hash.h"
#include "base/util.h"

typedef struct dice {
	uint64_t state; /* start it at the seed */
} dice;

/* From 0 to `sides` - 1. */
static inline size_t roll(dice *from, size_t sides)
{
	from->state += 0x9e3779b97f4a7c15u;
	return (size_t)(cx__hash_number(from->state) % sides);
}

#define PICK(from, array) ((array)[roll(from, CX_COUNT(array))])

#endif
