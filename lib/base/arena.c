#include "base/arena.h"

#include <stdlib.h>

#include "base/hash.h"

enum {
	DEFAULT_BLOCK_SIZE = 32 * 1024,
	MOST_BYTES_KEPT = 1024 * 1024,
	ALIGNMENT = alignof(max_align_t)
};

typedef struct block {
	struct block *older;
	size_t size;
	max_align_t data[];
} block;

/* Something to do at the next reset: a call, or with no `cleanup` a wipe. */
typedef struct deferred {
	struct deferred *earlier;
	void (*cleanup)(void *data);
	void *data;
	size_t secret_size;
} deferred;

struct cx_arena {
	cx__arena_room room;
	block *newest;
	deferred *latest;
	size_t lane;
	size_t block_size;
	cx_allocator allocator;
	char apart[64]; /* a host may make its threads' arenas one after another */
};

static void *heap_allocate(void *user, size_t size)
{
	(void)user;
	return malloc(size);
}

static void heap_release(void *user, void *memory)
{
	(void)user;
	free(memory);
}

cx_allocator cx__allocator_or_default(const cx_allocator *allocator)
{
	return allocator ? *allocator : (cx_allocator){heap_allocate, heap_release, NULL};
}

cx_arena *cx_arena_new(const cx_allocator *allocator, size_t block_size)
{
	cx_allocator source = cx__allocator_or_default(allocator);
	cx_arena *arena = source.allocate(source.user, sizeof(*arena));

	if (arena)
		*arena = (cx_arena){.lane = (size_t)cx__hash_number((uintptr_t)arena),
				    .block_size = block_size ? block_size : DEFAULT_BLOCK_SIZE,
				    .allocator = source};
	return arena;
}

size_t *cx__arena_lane(cx_arena *arena)
{
	return &arena->lane;
}

void *cx__arena_take_block(cx_arena *arena, size_t size)
{
	size_t room = size > arena->block_size ? size : arena->block_size;
	block *fresh;

	if (room > SIZE_MAX / 2)
		return NULL;
	/* A block that is kept must hold as much again, so it counts the padding too. */
	if (arena->block_size > 1)
		room = cx__aligned(room);
	fresh = arena->allocator.allocate(arena->allocator.user, sizeof(*fresh) + room);
	if (!fresh)
		return NULL;
	fresh->older = arena->newest;
	fresh->size = room;
	arena->newest = fresh;
	size = cx__aligned(size);
	if (size < room && room - size > arena->room.left) {
		arena->room.next = (char *)fresh->data + size;
		arena->room.left = (room - size) & ~(size_t)(ALIGNMENT - 1);
	}
	return fresh->data;
}

void *cx_arena_alloc(cx_arena *arena, size_t count, size_t size)
{
	size_t total;
	void *memory;

	if (__builtin_mul_overflow(count, size, &total))
		return NULL;
	memory = cx__arena_take(arena, total);
	return memory ? memset(memory, 0, total) : NULL;
}

static bool defer(cx_arena *arena, void (*cleanup)(void *data), void *data, size_t secret_size)
{
	deferred *entry = cx__arena_take(arena, sizeof(*entry));

	if (!entry)
		return false;
	*entry = (deferred){arena->latest, cleanup, data, secret_size};
	arena->latest = entry;
	return true;
}

bool cx__arena_defer(cx_arena *arena, void (*cleanup)(void *data), void *data)
{
	return defer(arena, cleanup, data, 0);
}

void *cx__arena_take_secret(cx_arena *arena, size_t size)
{
	void *memory = cx__arena_take(arena, size);

	return memory && defer(arena, NULL, memory, size) ? memory : NULL;
}

void *cx_arena_alloc_secret(cx_arena *arena, size_t size)
{
	void *memory = cx__arena_take_secret(arena, size);

	return memory ? memset(memory, 0, size) : NULL;
}

cx_str cx_arena_copy(cx_arena *arena, cx_str str)
{
	char *copy = str.ptr && str.len < SIZE_MAX ? cx__arena_take(arena, str.len + 1) : NULL;

	if (!copy)
		return CX_STR_ABSENT;
	memcpy(copy, str.ptr, str.len);
	copy[str.len] = '\0';
	return cx_str_from(copy, str.len);
}

void cx_wipe(void *secret, size_t size)
{
	if (!size)
		return;
	memset(secret, 0, size);
	/* The compiler must assume that the zeros are read. */
	__asm__ volatile("" : : "r"(secret) : "memory");
}

static void run_deferred(cx_arena *arena)
{
	for (const deferred *entry = arena->latest; entry; entry = entry->earlier) {
		if (entry->cleanup)
			entry->cleanup(entry->data);
		else
			cx_wipe(entry->data, entry->secret_size);
	}
	arena->latest = NULL;
}

/* Returns how many bytes the blocks held. */
static size_t release_blocks(cx_arena *arena)
{
	size_t total = 0;

	while (arena->newest) {
		block *gone = arena->newest;

		arena->newest = gone->older;
		total += gone->size;
		arena->allocator.release(arena->allocator.user, gone);
	}
	arena->room.next = NULL;
	arena->room.left = 0;
	return total;
}

void cx_arena_reset(cx_arena *arena)
{
	block *only = arena->newest && !arena->newest->older ? arena->newest : NULL;
	bool reuses = arena->block_size > 1;
	size_t total;

	run_deferred(arena);
	if (reuses && only && only->size >= arena->block_size && only->size <= MOST_BYTES_KEPT) {
		arena->room.next = (char *)only->data;
		arena->room.left = only->size & ~(size_t)(ALIGNMENT - 1);
		return;
	}
	/* Next time, one block holds what took several. */
	total = release_blocks(arena);
	if (reuses && total > arena->block_size && total <= MOST_BYTES_KEPT)
		arena->block_size = total;
}

void cx_arena_free(cx_arena *arena)
{
	if (!arena)
		return;
	run_deferred(arena);
	release_blocks(arena);
	arena->allocator.release(arena->allocator.user, arena);
}
