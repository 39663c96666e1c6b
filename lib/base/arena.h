/* What libcx itself needs of an arena beyond <cx/memory.h>. */
#ifndef CX_BASE_ARENA_H
#define CX_BASE_ARENA_H

#include <stdalign.h>

#include <cx/memory.h>

/* The start of an arena: the room in its current block. A request takes from it dozens of times. */
typedef struct cx__arena_room {
	char *next;
	size_t left;
} cx__arena_room;

static inline size_t cx__aligned(size_t size)
{
	return (size + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
}

void *cx__arena_take_block(cx_arena *arena, size_t size);

/* `allocator`, or the C library's if that is NULL. */
cx_allocator cx__allocator_or_default(const cx_allocator *allocator);

/* As cx_arena_alloc, but not zeroed: for memory that is about to be overwritten. */
static inline void *cx__arena_take(cx_arena *arena, size_t size)
{
	cx__arena_room *room = (cx__arena_room *)(void *)arena;
	char *memory = room->next;

	if (size > room->left || !room->left)
		return cx__arena_take_block(arena, size);
	size = cx__aligned(size);
	room->next += size;
	room->left -= size;
	return memory;
}

/* As cx_arena_alloc_secret, but not zeroed. */
void *cx__arena_take_secret(cx_arena *arena, size_t size);

/*
 * Picks one lock of an array of like locks. Whoever finds its lock taken adds one, so that threads
 * which began in one lane part for good, and stop passing its cache line back and forth.
 */
size_t *cx__arena_lane(cx_arena *arena);

/* Has `cleanup` called when the arena is next reset, latest first. False without memory. */
bool cx__arena_defer(cx_arena *arena, void (*cleanup)(void *data), void *data);

#endif
