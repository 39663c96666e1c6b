/* Lists of numbers that name sets. */
#ifndef CX_SUBSCRIPTION_IDS_H
#define CX_SUBSCRIPTION_IDS_H

#include <cx/str.h>

#include "base/sort.h"

static inline int cx__compare_ids(const void *left, const void *right)
{
	cx_int a = *(const cx_int *)left, b = *(const cx_int *)right;

	return (a > b) - (a < b);
}

/* Sorts `ids` and drops the repeats. Returns how many are left. */
static inline size_t cx__sort_ids(cx_int *ids, size_t count)
{
	size_t kept = 0;

	cx__sort(ids, count, sizeof(*ids), cx__compare_ids);
	for (size_t i = 0; i < count; i++)
		if (!kept || ids[i] != ids[kept - 1])
			ids[kept++] = ids[i];
	return kept;
}

#endif
