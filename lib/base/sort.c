#include "base/sort.h"

#include <string.h>

typedef struct array {
	char *items;
	size_t size;
	int (*compare)(const void *, const void *);
} array;

static bool less(const array *all, size_t a, size_t b)
{
	return all->compare(all->items + a * all->size, all->items + b * all->size) < 0;
}

static inline void swap_bytes(char *a, char *b, size_t count)
{
	char held[sizeof(uint64_t)];

	memcpy(held, a, count);
	memcpy(a, b, count);
	memcpy(b, held, count);
}

static void swap(const array *all, size_t a, size_t b)
{
	char *left = all->items + a * all->size, *right = all->items + b * all->size;
	size_t at = 0;

	for (; at + sizeof(uint64_t) <= all->size; at += sizeof(uint64_t))
		swap_bytes(left + at, right + at, sizeof(uint64_t));
	for (; at < all->size; at++)
		swap_bytes(left + at, right + at, 1);
}

static void sift_down(const array *heap, size_t parent, size_t count)
{
	while (parent < count / 2) {
		size_t child = 2 * parent + 1;

		if (child + 1 < count && less(heap, child, child + 1))
			child++;
		if (!less(heap, parent, child))
			return;
		swap(heap, parent, child);
		parent = child;
	}
}

static bool is_sorted(const array *all, size_t count)
{
	for (size_t i = 1; i < count; i++)
		if (less(all, i, i - 1))
			return false;
	return true;
}

void cx__sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
{
	const array heap = {items, size, compare};

	if (is_sorted(&heap, count))
		return;
	for (size_t parent = count / 2; parent-- > 0;)
		sift_down(&heap, parent, count);
	while (--count) {
		swap(&heap, 0, count);
		sift_down(&heap, 0, count);
	}
}
