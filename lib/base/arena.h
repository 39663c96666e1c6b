/* What libcx itself needs of an arena beyond <cx/memory.h>. */
#ifndef CX_BASE_ARENA_H
#define CX_BASE_ARENA_H

#include <cx/memory.h>

/* `allocator`, or the C library's if that is NULL. */
cx_allocator cx__allocator_or_default(const cx_allocator *allocator);

/* As cx_arena_alloc, but not zeroed: for memory that is about to be overwritten. */
void *cx__arena_take(cx_arena *arena, size_t size);

/* Has `cleanup` called when the arena is next reset, latest first. False without memory. */
bool cx__arena_defer(cx_arena *arena, void (*cleanup)(void *data), void *data);

#endif
