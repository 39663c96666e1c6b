/* Sorting without the heap, which qsort may use behind the caller's allocator. */
#ifndef CX_BASE_SORT_H
#define CX_BASE_SORT_H

#include <cx/common.h>

/*
 * As qsort: in place, n log n at worst, and one pass if the items are in order already. Not
 * stable: where ties matter, have `compare` break them.
 */
void cx__sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));

#endif
