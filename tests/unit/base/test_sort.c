#include <stdlib.h>

#include "base/sort.h"
#include "support/dice.h"
#include "support/test.h"

enum {
	ITEM = 11 /* a word and a remainder */
};

static size_t comparisons;

static int by_bytes(const void *a, const void *b)
{
	comparisons++;
	return memcmp(a, b, ITEM);
}

TEST(sorting_agrees_with_qsort)
{
	dice luck = {1};

	for (size_t count = 0; count < 70; count++) {
		char ours[70 * ITEM], theirs[70 * ITEM];

		for (size_t i = 0; i < sizeof(ours); i++)
			ours[i] = theirs[i] = (char)(roll(&luck, 8) == 0);
		cx__sort(ours, count, ITEM, by_bytes);
		qsort(theirs, count, ITEM, by_bytes);
		ck_assert_mem_eq(ours, theirs, sizeof(ours));
	}
}

TEST(a_reversed_array_takes_n_log_n_and_a_sorted_one_a_single_pass)
{
	static unsigned char items[4096][ITEM];
	const size_t count = CX_COUNT(items);

	for (size_t i = 0; i < count; i++) {
		items[count - 1 - i][0] = (unsigned char)(i >> 8);
		items[count - 1 - i][1] = (unsigned char)i;
	}
	comparisons = 0;
	cx__sort(items, count, ITEM, by_bytes);
	ck_assert_uint_le(comparisons, 2 * count * 12);
	comparisons = 0;
	cx__sort(items, count, ITEM, by_bytes);
	ck_assert_uint_eq(comparisons, count - 1);
}
