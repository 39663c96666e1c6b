/* Memory: the caller's allocator, and the arena in which answers live. */
#ifndef CX_MEMORY_H
#define CX_MEMORY_H

#include <cx/str.h>

CX_BEGIN_DECLS

/**
 * Where memory comes from. A NULL `cx_allocator *` means malloc and free. It is copied by whoever
 * takes it, and must be thread-safe if that object is shared. This struct never grows.
 */
typedef struct cx_allocator {
	void *(*allocate)(void *user, size_t size); /* aligned as by malloc; NULL on failure */
	void (*release)(void *user, void *memory);  /* never given NULL */
	void *user;
} cx_allocator;

/** Memory that is given back all at once. One thread at a time may use an arena. */
typedef struct cx_arena cx_arena;

/**
 * Create an arena.
 *
 * It takes `block_size` bytes at a time from `allocator`; 0 picks a size that suits a request.
 * With 1, every allocation goes to the allocator, which suits a memory checker.
 *
 * Returns: an arena for cx_arena_free, or NULL without memory.
 */
CX_API cx_arena *cx_arena_new(const cx_allocator *allocator, size_t block_size);

/**
 * End the life of everything in an arena.
 *
 * Keys and vectors in it are wiped. Up to 1 MiB is kept for reuse, so a warm arena makes no heap
 * call.
 */
CX_API void cx_arena_reset(cx_arena *arena);

/**
 * Reset an arena and destroy it.
 *
 * `arena` may be NULL.
 */
CX_API void cx_arena_free(cx_arena *arena);

/**
 * Allocate a zeroed array in an arena.
 *
 * Returns: memory aligned for any type and valid until the arena is reset, even for a `count` of
 * 0; NULL without memory or if the size overflows.
 */
CX_API void *cx_arena_alloc(cx_arena *arena, size_t count, size_t size);

/**
 * Allocate room for a secret in an arena.
 *
 * Returns: `size` zeroed bytes that are wiped when the arena is reset, or NULL without memory.
 */
CX_API void *cx_arena_alloc_secret(cx_arena *arena, size_t size);

/**
 * Copy a string into an arena.
 *
 * The copy is followed by a NUL that its length does not count.
 *
 * Returns: the copy; absent if `str` is absent or there is no memory.
 */
CX_API cx_str cx_arena_copy(cx_arena *arena, cx_str str);

/**
 * Overwrite a secret with zeros, in a way that the compiler keeps.
 */
CX_API void cx_wipe(void *secret, size_t size);

CX_END_DECLS

#endif
