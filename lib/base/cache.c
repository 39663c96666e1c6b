/*
 * A hit writes only to the stripe of its arena's lane: one lock and one pin count, each on a
 * cache line of its own. Threads that use one hot object therefore seldom meet. A miss takes every
 * stripe's lock. Pinned entries are never evicted; an object that finds no room belongs to the
 * arena that asked for it.
 */
#include "base/cache.h"

#include <pthread.h>
#include <stdatomic.h>

#include "base/arena.h"
#include "base/context.h"
#include "base/hash.h"
#include "base/util.h"

enum {
	STRIPES = 8,
	CACHE_LINE = 64,
	HOME_BLOCK_SIZE = 256,
	BYTES_PER_BUCKET = 2048, /* an entry is about half of this at the least */
	MOST_BUCKETS = 1 << 20,
	MOST_SPARED = 64 /* entries that one miss passes over, so that it takes constant time */
};

typedef struct identity {
	const cx__cache_kind *kind;
	uint64_t hash;
	cx_str key;
} identity;

typedef struct entry {
	identity id;
	struct entry *next_in_bucket;
	const void *object;
	struct entry *newer;
	const cx_context *context;
	cx_arena *home;
	size_t bytes;
	struct {
		char apart[CACHE_LINE];
		atomic_size_t pins;
		bool used; /* since eviction last looked; guarded by the stripe's lock */
	} stripes[STRIPES];
} entry;

struct cx__cache {
	entry **buckets; /* NULL until the first miss */
	size_t bucket_count;
	entry *oldest, *newest;
	size_t bytes;
	struct {
		char apart[CACHE_LINE];
		pthread_mutex_t lock;
	} stripes[STRIPES];
};

static void *allocate_counted(void *owner, size_t size)
{
	entry *item = owner;

	item->bytes += size;
	return cx__allocate(item->context, size);
}

static void release_counted(void *owner, void *memory)
{
	cx__release(((entry *)owner)->context, memory);
}

static void free_entry(entry *item)
{
	cx_arena_free(item->home);
	cx__release(item->context, item);
}

/* One home may pin another entry, so all the homes go before any entry does. */
static void free_entries(entry *oldest)
{
	for (entry *item = oldest; item; item = item->newer)
		cx_arena_free(item->home);
	while (oldest) {
		entry *gone = oldest;

		oldest = gone->newer;
		cx__release(gone->context, gone);
	}
}

static cx_status make_entry(cx__cache_order order, identity id, entry **made, cx_error *error)
{
	entry *item = cx__allocate(order.context, sizeof(*item));
	const cx_allocator counted = {allocate_counted, release_counted, item};
	cx_status status;

	if (!item)
		return cx__no_memory(error);
	*item = (entry){.id = id, .context = order.context, .bytes = sizeof(*item)};
	order.home = item->home = cx_arena_new(&counted, HOME_BLOCK_SIZE);
	if (order.home)
		order.key = item->id.key = cx_arena_copy(order.home, id.key);
	status = order.key.ptr ? id.kind->make(&order, &item->object, error) : cx__no_memory(error);
	if (status == CX_OK)
		*made = item;
	else
		free_entry(item);
	return status;
}

static entry **bucket_of(const cx__cache *cache, const identity *id)
{
	return &cache->buckets[id->hash & (cache->bucket_count - 1)];
}

static entry *find(const cx__cache *cache, const identity *id)
{
	entry *item = cache->buckets ? *bucket_of(cache, id) : NULL;

	while (item && !(item->id.hash == id->hash && item->id.kind == id->kind &&
			 cx_str_equal(item->id.key, id->key)))
		item = item->next_in_bucket;
	return item;
}

static void append(cx__cache *cache, entry *item)
{
	item->newer = NULL;
	*(cache->oldest ? &cache->newest->newer : &cache->oldest) = item;
	cache->newest = item;
}

static bool is_pinned(entry *item)
{
	for (size_t i = 0; i < STRIPES; i++)
		if (atomic_load_explicit(&item->stripes[i].pins, memory_order_acquire))
			return true;
	return false;
}

static bool take_second_chance(entry *item)
{
	bool used = false;

	for (size_t i = 0; i < STRIPES; i++) {
		used |= item->stripes[i].used;
		item->stripes[i].used = false;
	}
	return used;
}

static void unlink_entry(cx__cache *cache, const entry *item)
{
	entry **link = bucket_of(cache, &item->id);

	while (*link != item)
		link = &(*link)->next_in_bucket;
	*link = item->next_in_bucket;
	cache->bytes -= item->bytes;
}

/* The clock algorithm. The victims go on `evicted`, to be freed once the locks are released. */
static bool shrink_to(cx__cache *cache, size_t bytes, entry **evicted)
{
	for (size_t spared = 0; cache->bytes > bytes && cache->oldest && spared < MOST_SPARED;) {
		entry *item = cache->oldest;

		cache->oldest = item->newer;
		if (take_second_chance(item) || is_pinned(item)) {
			append(cache, item);
			spared++;
		} else {
			unlink_entry(cache, item);
			item->newer = *evicted;
			*evicted = item;
		}
	}
	return cache->bytes <= bytes;
}

static bool make_buckets(const cx_context *context)
{
	cx__cache *cache = context->cache;
	size_t count = 1;

	while (count < MOST_BUCKETS && count < context->limits.cache_bytes / BYTES_PER_BUCKET)
		count *= 2;
	cache->buckets = cx__allocate(context, count * sizeof(entry *));
	if (!cache->buckets)
		return false;
	cache->bucket_count = count;
	cache->bytes = count * sizeof(entry *);
	memset(cache->buckets, 0, cache->bytes);
	return true;
}

/* Returns the entry that now stands for `fresh`, which another thread may have made; or NULL. */
static entry *admit(const cx_context *context, entry *fresh, entry **evicted)
{
	cx__cache *cache = context->cache;
	size_t limit = context->limits.cache_bytes;
	entry *earlier = find(cache, &fresh->id);

	if (earlier)
		return earlier;
	if (fresh->bytes > limit || !shrink_to(cache, limit - fresh->bytes, evicted))
		return NULL;
	fresh->next_in_bucket = *bucket_of(cache, &fresh->id);
	*bucket_of(cache, &fresh->id) = fresh;
	append(cache, fresh);
	cache->bytes += fresh->bytes;
	return fresh;
}

static void pin(entry *item, size_t stripe)
{
	atomic_fetch_add_explicit(&item->stripes[stripe].pins, 1, memory_order_relaxed);
}

static void unpin(void *pins)
{
	atomic_fetch_sub_explicit((atomic_size_t *)pins, 1, memory_order_release);
}

static size_t lock_a_stripe(cx__cache *cache, cx_arena *arena)
{
	size_t *lane = cx__arena_lane(arena);

	if (pthread_mutex_trylock(&cache->stripes[*lane % STRIPES].lock) != 0)
		pthread_mutex_lock(&cache->stripes[++*lane % STRIPES].lock);
	return *lane % STRIPES;
}

static entry *pin_and_unlock(cx__cache *cache, const identity *id, size_t stripe)
{
	entry *item = find(cache, id);

	if (item) {
		pin(item, stripe);
		item->stripes[stripe].used = true;
	}
	pthread_mutex_unlock(&cache->stripes[stripe].lock);
	return item;
}

/* As admit, with the locking. False without memory. */
static bool admit_and_pin(const cx_context *context, entry *fresh, size_t stripe, entry **admitted)
{
	cx__cache *cache = context->cache;
	entry *evicted = NULL;
	bool ready;

	for (size_t i = 0; i < STRIPES; i++)
		pthread_mutex_lock(&cache->stripes[i].lock);
	ready = cache->buckets || make_buckets(context);
	*admitted = ready ? admit(context, fresh, &evicted) : NULL;
	if (*admitted)
		pin(*admitted, stripe);
	for (size_t i = STRIPES; i-- > 0;)
		pthread_mutex_unlock(&cache->stripes[i].lock);
	free_entries(evicted);
	return ready;
}

static void free_unadmitted(void *item)
{
	free_entry(item);
}

static cx_status until_reset(cx_arena *arena, void (*let_go)(void *), void *held, cx_error *error)
{
	if (cx__arena_defer(arena, let_go, held))
		return CX_OK;
	let_go(held);
	return cx__no_memory(error);
}

cx_status cx__cache_get(const cx_context *context, cx_arena *arena, const cx__cache_kind *kind,
			cx_str key, void *user, const void **object, cx_error *error)
{
	const identity id = {kind, cx__hash(key, (uintptr_t)kind), key.ptr ? key : CX_STR("")};
	size_t stripe = lock_a_stripe(context->cache, arena);
	entry *item = pin_and_unlock(context->cache, &id, stripe), *fresh = NULL;

	if (!item) {
		const cx__cache_order order = {.context = context, .scratch = arena, .user = user};

		CX_TRY(make_entry(order, id, &fresh, error));
		if (!admit_and_pin(context, fresh, stripe, &item)) {
			free_entry(fresh);
			return cx__no_memory(error);
		}
		if (!item) {
			*object = fresh->object;
			return until_reset(arena, free_unadmitted, fresh, error);
		}
		if (item != fresh)
			free_entry(fresh);
	}
	*object = item->object;
	return until_reset(arena, unpin, &item->stripes[stripe].pins, error);
}

static void free_cache(const cx_context *context, cx__cache *cache, size_t locks)
{
	while (locks--)
		pthread_mutex_destroy(&cache->stripes[locks].lock);
	cx__release(context, cache);
}

cx__cache *cx__cache_new(const cx_context *context)
{
	cx__cache *cache = cx__allocate(context, sizeof(*cache));

	if (!cache)
		return NULL;
	memset(cache, 0, sizeof(*cache));
	for (size_t i = 0; i < STRIPES; i++) {
		if (pthread_mutex_init(&cache->stripes[i].lock, NULL) != 0) {
			free_cache(context, cache, i);
			return NULL;
		}
	}
	return cache;
}

void cx__cache_free(const cx_context *context, cx__cache *cache)
{
	free_entries(cache->oldest);
	cx__release(context, cache->buckets);
	free_cache(context, cache, STRIPES);
}
