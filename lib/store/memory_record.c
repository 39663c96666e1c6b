/* One subscription in one block of memory, so that a lookup waits for memory only once. */
#include "store/memory.h"

#include "base/arena.h"
#include "subscription/subscription.h"

enum {
	STATE_ROOM = 176 /* for a registration at an S-CSCF with names of the usual length */
};

static char *body_of(cx__record *record)
{
	return (char *)(record->lists + record->list_count) +
	       record->key_count * sizeof(cx__record_key);
}

static bool state_has_moved(cx__record *record)
{
	return record->state != body_of(record) + record->body_len;
}

static cx__pooled *pool_add(const cx_context *context, cx__pool *pool, cx_str bytes)
{
	cx__pooled *list = NULL;

	if (cx__table_reserve(context, &pool->lists, 1))
		list = cx__allocate(context, sizeof(*list) + CX__KEY_HEAD_BYTES + bytes.len);
	if (!list)
		return NULL;
	atomic_init(&list->users, 0);
	cx__key_write(list->key, bytes);
	cx__table_put(&pool->lists, list, offsetof(cx__pooled, key));
	return list;
}

static cx__pooled *pool_acquire(const cx_context *context, cx__pool *pool, cx_str bytes)
{
	cx__pooled *list;

	pthread_mutex_lock(&pool->lock);
	list = cx__table_find(&pool->lists, bytes);
	if (!list)
		list = pool_add(context, pool, bytes);
	if (list)
		atomic_fetch_add_explicit(&list->users, 1, memory_order_relaxed);
	pthread_mutex_unlock(&pool->lock);
	return list;
}

static void pool_release(const cx_context *context, cx__pool *pool, cx__pooled *list)
{
	pthread_mutex_lock(&pool->lock);
	if (atomic_fetch_sub_explicit(&list->users, 1, memory_order_relaxed) == 1) {
		cx__table_remove(&pool->lists, cx__key_at(list->key, 0));
		cx__release(context, list);
	}
	pthread_mutex_unlock(&pool->lock);
}

static cx__record *allocate(const cx_context *context, size_t lists, size_t keys, size_t body_len,
			    size_t state_room)
{
	size_t head = sizeof(cx__record) + lists * sizeof(void *) + keys * sizeof(cx__record_key);
	cx__record *record = NULL;

	if (head + body_len < UINT32_MAX)
		record = cx__allocate(context, head + body_len + state_room);
	if (!record)
		return NULL;
	memset(record, 0, head);
	if (pthread_mutex_init(&record->lock, NULL) != 0) {
		cx__release(context, record);
		return NULL;
	}
	record->list_count = (uint32_t)lists;
	record->key_count = (uint32_t)keys;
	record->body_len = (uint32_t)body_len;
	record->state = body_of(record) + body_len;
	record->state_room = state_room;
	return record;
}

static void set_key(cx__record *record, size_t number, cx_key_kind kind, size_t offset_in_body)
{
	cx__record_key *keys = (cx__record_key *)(void *)(record->lists + record->list_count);

	keys[number].at = (uint32_t)((size_t)(body_of(record) - (char *)record) + offset_in_body);
	keys[number].kind = kind;
}

/* A key lies in the body, behind its length. */
static size_t offset_of_key(cx_str body, cx_str key)
{
	size_t offset = (size_t)(key.ptr - body.ptr);

	for (size_t coded = key.len + 1; coded; coded >>= 7)
		offset--;
	return offset;
}

static bool index_keys(const cx_context *context, cx__record *record,
		       const cx_subscription *subscription)
{
	for (size_t i = 0; i < record->key_count; i++) {
		cx_key_kind kind;
		cx_str key = cx_subscription_key(subscription, i, &kind);
		cx__wild *wild;

		set_key(record, i, kind, offset_of_key(subscription->body, key));
		if (kind != CX_KEY_WILDCARD)
			continue;
		wild = cx__wild_new(context, record, key);
		if (!wild)
			return false;
		wild->next_in_record = record->wildcards;
		record->wildcards = wild;
	}
	return true;
}

static bool share_lists(const cx_context *context, cx__pool *pool, cx__record *record,
			const cx_subscription *subscription)
{
	for (size_t i = 0; i < record->list_count; i++) {
		record->lists[i] = pool_acquire(context, pool, subscription->ifc_lists[i].bytes);
		if (!record->lists[i])
			return false;
	}
	return true;
}

cx__record *cx__record_new(const cx_context *context, cx__pool *pool,
			   const cx_subscription *subscription, cx_str state)
{
	cx__record *record =
		allocate(context, subscription->ifc_list_count,
			 cx_subscription_key_count(subscription), subscription->body.len,
			 state.len > STATE_ROOM ? state.len + STATE_ROOM / 4 : STATE_ROOM);

	if (!record)
		return NULL;
	memcpy(body_of(record), subscription->body.ptr, record->body_len);
	if (cx__record_set_state(context, record, state) &&
	    index_keys(context, record, subscription) &&
	    share_lists(context, pool, record, subscription))
		return record;
	cx__record_free(context, pool, record);
	return NULL;
}

cx__record *cx__record_new_removed(const cx_context *context, cx_str id)
{
	cx__record *record = allocate(context, 0, 1, CX__KEY_HEAD_BYTES + id.len, 0);

	if (record) {
		record->removed = true;
		cx__key_write(body_of(record), id);
		set_key(record, 0, CX_KEY_SUBSCRIPTION, 0);
	}
	return record;
}

void cx__record_free(const cx_context *context, cx__pool *pool, cx__record *record)
{
	if (!record)
		return;
	while (record->wildcards) {
		cx__wild *gone = record->wildcards;

		record->wildcards = gone->next_in_record;
		cx__release(context, gone);
	}
	for (size_t i = 0; i < record->list_count && record->lists[i]; i++)
		pool_release(context, pool, record->lists[i]);
	if (state_has_moved(record))
		cx__release(context, record->state);
	cx_wipe(body_of(record), record->body_len);
	pthread_mutex_destroy(&record->lock);
	cx__release(context, record);
}

uint64_t cx__record_version(cx__record *record)
{
	uint64_t version;

	pthread_mutex_lock(&record->lock);
	version = record->version;
	pthread_mutex_unlock(&record->lock);
	return version;
}

bool cx__record_set_state(const cx_context *context, cx__record *record, cx_str state)
{
	if (state.len > record->state_room) {
		/* With room to spare, so that a counter's next byte needs no heap call. */
		size_t room = state.len + state.len / 8 + STATE_ROOM / 8;
		char *larger = cx__allocate(context, room);

		if (!larger)
			return false;
		if (state_has_moved(record))
			cx__release(context, record->state);
		record->state = larger;
		record->state_room = room;
	}
	if (state.len)
		memcpy(record->state, state.ptr, state.len);
	record->state_len = state.len;
	return true;
}

/* A count of references would be a cache line that every request writes; a copy is cheaper. */
static bool copy_lists(const cx__record *record, cx_arena *arena, cx__record_copy *copy)
{
	cx__packed_ifcs *lists = cx__arena_take(arena, record->list_count * sizeof(*lists));

	for (size_t i = 0; lists && i < record->list_count; i++) {
		cx__pooled *list = record->lists[i];

		lists[i].rare = atomic_load_explicit(&list->users, memory_order_relaxed) == 1;
		lists[i].bytes = cx_arena_copy(arena, cx__key_at(list->key, 0));
		if (!lists[i].bytes.ptr)
			return false;
	}
	copy->lists = lists;
	copy->list_count = record->list_count;
	return lists;
}

bool cx__record_copy_out(cx__record *record, cx_arena *arena, cx__record_copy *copy)
{
	char *body = cx__arena_take_secret(arena, record->body_len);

	if (!body || !copy_lists(record, arena, copy))
		return false;
	copy->body = cx_str_from(memcpy(body, body_of(record), record->body_len), record->body_len);
	pthread_mutex_lock(&record->lock);
	copy->state = cx_arena_copy(arena, cx_str_from(record->state, record->state_len));
	copy->version = record->version;
	pthread_mutex_unlock(&record->lock);
	return copy->state.ptr;
}
