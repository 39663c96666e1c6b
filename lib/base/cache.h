/* The context's cache of immutable objects: bounded by limits.cache_bytes, and thread-safe. */
#ifndef CX_BASE_CACHE_H
#define CX_BASE_CACHE_H

#include <cx/context.h>

typedef struct cx__cache cx__cache;

/* What a maker works from. */
typedef struct cx__cache_order {
	const cx_context *context;
	cx_arena *home;    /* lives as long as the object: everything that it points to goes here */
	cx_arena *scratch; /* the caller's arena */
	cx_str key;        /* the cache's own copy, so the object may point into it */
	void *user;
} cx__cache_order;

/*
 * A kind of object. Define one as a static constant: its address is part of the key.
 *
 * `make` runs with no lock held and may use the cache itself. Two threads may make the same object
 * at once. A failure is passed on to the caller and not remembered.
 */
typedef struct cx__cache_kind {
	cx_status (*make)(const cx__cache_order *order, const void **object, cx_error *error);
} cx__cache_kind;

/*
 * Finds or makes the object of `kind` that `key` fully determines. It stays valid until `arena` is
 * reset, even if the cache has no room for it. A hit makes no heap call once the arena is warm.
 */
cx_status cx__cache_get(const cx_context *context, cx_arena *arena, const cx__cache_kind *kind,
			cx_str key, void *user, const void **object, cx_error *error);

/* For the context. NULL without memory. */
cx__cache *cx__cache_new(const cx_context *context);
void cx__cache_free(const cx_context *context, cx__cache *cache);

#endif
