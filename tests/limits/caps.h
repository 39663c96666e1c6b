/* Bounding and measuring what a process uses. */
#ifndef CX_TESTS_LIMITS_CAPS_H
#define CX_TESTS_LIMITS_CAPS_H

#include <cx/memory.h>

/* Caps the memory and CPU time of this process. They are there to end a blow-up, not to measure. */
void apply_caps(void);

/* An allocator that counts bytes. */
typedef struct gauge {
	cx_allocator allocator;
	size_t in_use;
	size_t peak;
} gauge;

/* Starts `heap` from nothing, and returns its allocator. */
const cx_allocator *gauge_allocator(gauge *heap);

#endif
