/*
 * A store with every method, as a plugin for cxctl. It keeps what libcx packs, and scans where a
 * real one would use an index.
 *
 *     cc -shared -fPIC -pthread *.c $(pkg-config --cflags --libs cx-procedures) -o store.so
 *     cxctl check --store plugin:store.so
 */
#include <pthread.h>
#include <stdlib.h>

#include <cx/store/plugin.h>
#include <cx/store/state.h>
#include <cx/store/subscription.h>

#include "table.h"

enum {
	SUBSCRIPTIONS, /* a number of its own, the version, the subscription, the state */
	SHARED_SETS,   /* the id, nothing, the set */
	OUTBOX,        /* the id, the time until which it is hidden, the request */
	TABLES
};

struct database {
	cx_context *context;
	pthread_mutex_t lock;
	struct row *tables[TABLES];
	int64_t clock; /* ticks with every write, so no version or id is ever used twice */
	bool down;
	struct database *origin; /* a transaction is a copy, which `finish` swaps in */
	int64_t began;
};

/* Every method starts with `enter` and returns through `leave`. */
static cx_status enter(struct database *db, cx_error *error)
{
	pthread_mutex_lock(&db->lock);
	return db->down ? cx_error_set(error, CX_ERR_FAILED, 0, "the database is down") : CX_OK;
}

static cx_status leave(struct database *db, cx_status status)
{
	pthread_mutex_unlock(&db->lock);
	return status;
}

static cx_status no_memory(cx_error *error)
{
	cx_error_set(error, CX_ERR_NO_MEMORY, 0, "out of memory");
	return CX_ERR_NO_MEMORY;
}

/* Finds the row that holds a key. A row that cannot be read is a failure, not a "no". */
static cx_status search(struct database *db, cx_arena *arena, cx_key_kind kind, cx_str key,
			struct row **row, const cx_subscription **subscription, cx_error *error)
{
	for (*row = db->tables[SUBSCRIPTIONS]; *row; *row = (*row)->next) {
		cx_status status =
			cx_subscription_unpack(arena, (*row)->first, subscription, error);

		if (status != CX_OK || cx_subscription_locate(*subscription, kind, key, NULL))
			return status;
	}
	return CX_ERR_NOT_FOUND;
}

/* The snapshot is wholly in the arena, so there is nothing to release. */
static cx_status find(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
		      cx_snapshot *snapshot, cx_error *error)
{
	cx_status status = enter(self, error);
	cx_state *state = NULL;
	struct row *row;
	cx_str bytes;

	if (status == CX_OK)
		status = search(self, arena, kind, key, &row, &snapshot->subscription, error);
	if (status != CX_OK)
		return leave(self, status);
	bytes = cx_arena_copy(arena, row->second);
	status = bytes.ptr ? cx_state_unpack(arena, bytes, &state, error) : no_memory(error);
	snapshot->version = (uint64_t)row->value;
	snapshot->state = state;
	return leave(self, status);
}

/* Gives the row of the subscription, or NULL for a new one, if the version still holds. */
static cx_status compare(struct database *db, cx_arena *arena, const cx_commit *commit,
			 struct row **row, cx_error *error)
{
	const cx_subscription *stored;
	cx_status status = search(db, arena, CX_KEY_SUBSCRIPTION, commit->subscription_id, row,
				  &stored, error);

	if (status != CX_OK && status != CX_ERR_NOT_FOUND)
		return status;
	return commit->version == (*row ? (uint64_t)(*row)->value : 0) ? CX_OK : CX_ERR_CONFLICT;
}

/* All that can fail comes before the first change. With absent `data` the row is deleted. */
static cx_status swap(struct database *db, cx_arena *arena, const cx_commit *commit,
		      const struct row *old, cx_str data, cx_error *error)
{
	int64_t version = ++db->clock;
	uint64_t number = old ? old->number : (uint64_t)version;
	cx_str state = data.ptr ? cx_state_pack(arena, commit->state) : CX_STR_ABSENT;
	struct row *row = state.ptr ? row_new(number, version, data, state) : NULL;
	struct row *requests = NULL;
	bool ready = row || !data.ptr;

	for (size_t i = 0; ready && i < commit->outbox.count; i++) {
		struct row *request = row_new((uint64_t)++db->clock, INT64_MIN,
					      commit->outbox.items[i], CX_STR_ABSENT);

		ready = request;
		table_put(&requests, request);
	}
	if (!ready) {
		table_free(row);
		table_free(requests);
		return no_memory(error);
	}
	table_delete(&db->tables[SUBSCRIPTIONS], number);
	table_put(&db->tables[SUBSCRIPTIONS], row);
	table_put(&db->tables[OUTBOX], requests);
	return CX_OK;
}

static cx_status update(struct database *db, cx_arena *arena, const cx_commit *commit, bool keep,
			cx_error *error)
{
	cx_status status = enter(db, error);
	struct row *row;

	if (status == CX_OK)
		status = compare(db, arena, commit, &row, error);
	if (status == CX_OK)
		status = swap(db, arena, commit, row, keep && row ? row->first : CX_STR_ABSENT,
			      error);
	return leave(db, status);
}

static cx_status commit_state(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	return update(self, arena, commit, true, error);
}

static cx_status remove_subscription(void *self, cx_arena *arena, const cx_commit *commit,
				     cx_error *error)
{
	return update(self, arena, commit, false, error);
}

/* In SQL, a unique index on kind and key does this. */
static cx_status check_keys(struct database *db, cx_arena *arena, const cx_subscription *wanted,
			    const struct row *own, cx_error *error)
{
	for (const struct row *row = db->tables[SUBSCRIPTIONS]; row; row = row->next) {
		const cx_subscription *other;
		cx_status status = cx_subscription_unpack(arena, row->first, &other, error);

		if (status != CX_OK)
			return status;
		for (size_t i = 0; row != own && i < cx_subscription_key_count(wanted); i++) {
			cx_key_kind kind;
			cx_str key = cx_subscription_key(wanted, i, &kind);

			if (cx_subscription_locate(other, kind, key, NULL))
				return cx_error_set(error, CX_ERR_INVALID, 0,
						    "%.*s already belongs to subscription %.*s",
						    CX_STR_ARGS(key),
						    CX_STR_ARGS(cx_subscription_id(other)));
		}
	}
	return CX_OK;
}

static cx_status put(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	cx_str data = cx_subscription_pack(arena, commit->subscription);
	cx_status status = enter(self, error);
	struct row *row;

	if (status == CX_OK)
		status = data.ptr ? compare(self, arena, commit, &row, error) : no_memory(error);
	if (status == CX_OK)
		status = check_keys(self, arena, commit->subscription, row, error);
	if (status == CX_OK)
		status = swap(self, arena, commit, row, data, error);
	return leave(self, status);
}

/* Appends the keys of one kind that a row has; with NULL `keys`, only counts them. */
static cx_status collect(cx_arena *arena, const struct row *row, cx_key_kind wanted, cx_str *keys,
			 size_t *count, cx_error *error)
{
	const cx_subscription *subscription;
	cx_status status = cx_subscription_unpack(arena, row->first, &subscription, error);

	for (size_t i = 0; status == CX_OK && i < cx_subscription_key_count(subscription); i++) {
		cx_key_kind kind;
		cx_str key = cx_subscription_key(subscription, i, &kind);

		if (kind == wanted && keys)
			keys[*count] = key;
		*count += kind == wanted;
	}
	return status;
}

/* Too many candidates are fine, since libcx matches and ranks them. This gives all there are. */
static cx_status find_wildcards(void *self, cx_arena *arena, cx_str identity,
				cx_str_list *candidates, cx_error *error)
{
	struct database *db = self;
	cx_status status = enter(db, error);
	const struct row *row;
	size_t room = 0;
	cx_str *items;

	(void)identity;
	for (row = db->tables[SUBSCRIPTIONS]; row && status == CX_OK; row = row->next)
		status = collect(arena, row, CX_KEY_WILDCARD, NULL, &room, error);
	items = cx_arena_alloc(arena, room, sizeof(*items));
	if (!items)
		status = no_memory(error);
	*candidates = (cx_str_list){items, 0};
	for (row = db->tables[SUBSCRIPTIONS]; row && status == CX_OK; row = row->next)
		status = collect(arena, row, CX_KEY_WILDCARD, items, &candidates->count, error);
	return leave(db, status);
}

/* The cursor is the number of the last row given, so it holds even if that row goes. */
static cx_status list(void *self, cx_arena *arena, const cx_list_query *query, cx_list_page *page,
		      cx_error *error)
{
	struct database *db = self;
	cx_status status = enter(db, error);
	const struct row *row = db->tables[SUBSCRIPTIONS];
	cx_str *ids = cx_arena_alloc(arena, table_count(row), sizeof(*ids));
	uint64_t *last = cx_arena_alloc(arena, 1, sizeof(*last));

	if (!ids || !last)
		return leave(db, no_memory(error));
	if (query->cursor.len == sizeof(*last))
		memcpy(last, query->cursor.ptr, sizeof(*last));
	page->ids = (cx_str_list){ids, 0};
	for (; row && status == CX_OK && page->ids.count < query->limit; row = row->next) {
		if (row->number <= *last)
			continue;
		status = collect(arena, row, CX_KEY_SUBSCRIPTION, ids, &page->ids.count, error);
		*last = row->number;
	}
	page->cursor = row ? cx_str_from(last, sizeof(*last)) : CX_STR_ABSENT;
	return leave(db, status);
}

static cx_status find_shared_set(void *self, cx_arena *arena, uint32_t id,
				 const cx_shared_set **set, cx_error *error)
{
	struct database *db = self;
	cx_status status = enter(db, error);
	const struct row *row = table_find(db->tables[SHARED_SETS], id);

	if (status == CX_OK)
		status = row ? cx_shared_set_unpack(db->context, arena, row->first, set, error)
			     : CX_ERR_NOT_FOUND;
	return leave(db, status);
}

static cx_status put_shared_set(void *self, cx_arena *arena, const cx_shared_set *set,
				cx_error *error)
{
	struct database *db = self;
	cx_str data = cx_shared_set_pack(arena, set);
	cx_status status = enter(db, error);
	struct row *row;

	if (status != CX_OK)
		return leave(db, status);
	row = data.ptr ? row_new(cx_shared_set_id(set), ++db->clock, data, CX_STR_ABSENT) : NULL;
	table_put(&db->tables[SHARED_SETS], row);
	return leave(db, row ? CX_OK : no_memory(error));
}

static cx_status list_shared_sets(void *self, cx_arena *arena, cx_int_list *ids, cx_error *error)
{
	struct database *db = self;
	cx_status status = enter(db, error);
	const struct row *row = db->tables[SHARED_SETS];
	cx_int *items = cx_arena_alloc(arena, table_count(row), sizeof(*items));

	for (*ids = (cx_int_list){items, 0}; items && row; row = row->next)
		items[ids->count++] = (cx_int)row->number;
	return leave(db, items ? status : no_memory(error));
}

static cx_status take(void *self, cx_arena *arena, size_t limit, int64_t now, int64_t until,
		      cx_outbox_batch *batch, cx_error *error)
{
	struct database *db = self;
	cx_status status = enter(db, error);
	struct row *row = db->tables[OUTBOX];
	cx_outbox_entry *items = cx_arena_alloc(arena, table_count(row), sizeof(*items));

	if (!items)
		return leave(db, no_memory(error));
	*batch = (cx_outbox_batch){items, 0};
	for (; row && status == CX_OK && batch->count < limit; row = row->next) {
		char *copy; /* a PPR may hold an HA1 */

		if (row->value > now)
			continue;
		copy = cx_arena_alloc_secret(arena, row->first.len);
		if (!copy)
			return leave(db, no_memory(error));
		memcpy(copy, row->first.ptr, row->first.len);
		items[batch->count++] = (cx_outbox_entry){row->number, {copy, row->first.len}};
		row->value = until;
		db->clock++;
	}
	return leave(db, status);
}

static cx_status acknowledge(void *self, uint64_t id, cx_error *error)
{
	struct database *db = self;
	cx_status status = enter(db, error);

	if (status == CX_OK) {
		table_delete(&db->tables[OUTBOX], id);
		db->clock++;
	}
	return leave(db, status);
}

static const cx_store_ops methods;

static cx_status open_store(cx_context *context, const char *argument, bool create, cx_store *store,
			    cx_error *error)
{
	struct database *db = calloc(1, sizeof(*db));

	(void)argument; /* these would say where the database is, */
	(void)create;   /* and whether to make it */
	if (!db || pthread_mutex_init(&db->lock, NULL) != 0) {
		free(db);
		return no_memory(error);
	}
	db->context = context;
	*store = (cx_store){&methods, db};
	return CX_OK;
}

static void close_store(cx_store store)
{
	struct database *db = store.self;

	for (int i = 0; i < TABLES; i++)
		table_free(db->tables[i]);
	pthread_mutex_destroy(&db->lock);
	free(db);
}

static cx_status begin(void *self, cx_store *transaction, cx_error *error)
{
	struct database *db = self, *copy;
	cx_status status = enter(db, error);

	if (status == CX_OK)
		status = open_store(db->context, "", true, transaction, error);
	if (status != CX_OK)
		return leave(db, status);
	copy = transaction->self;
	copy->origin = db;
	copy->began = copy->clock = db->clock;
	for (int i = 0; i < TABLES && status == CX_OK; i++)
		if (!table_copy(db->tables[i], &copy->tables[i]))
			status = no_memory(error);
	if (status != CX_OK)
		close_store(*transaction);
	return leave(db, status);
}

static cx_status finish(void *self, bool keep, cx_error *error)
{
	struct database *copy = self, *db = copy->origin;
	cx_status status = enter(db, error);

	if (status == CX_OK && db->clock != copy->began)
		status = cx_error_set(error, CX_ERR_CONFLICT, 0, "somebody else wrote meanwhile");
	for (int i = 0; keep && status == CX_OK && i < TABLES; i++) {
		struct row *old = db->tables[i];

		db->tables[i] = copy->tables[i];
		copy->tables[i] = old;
		db->clock = copy->clock;
	}
	close_store((cx_store){&methods, copy});
	return leave(db, keep ? status : CX_OK);
}

static const cx_store_ops methods = {.size = sizeof(methods),
				     .find = find,
				     .commit = commit_state,
				     .find_wildcards = find_wildcards,
				     .find_shared_set = find_shared_set,
				     .put = put,
				     .remove = remove_subscription,
				     .list = list,
				     .put_shared_set = put_shared_set,
				     .list_shared_sets = list_shared_sets,
				     .begin = begin,
				     .finish = finish,
				     .take = take,
				     .acknowledge = acknowledge};

/* Lets the contract checks see that an outage is not taken for an unknown user. */
static void outage(cx_store store, bool down)
{
	struct database *db = store.self;

	pthread_mutex_lock(&db->lock);
	db->down = down;
	pthread_mutex_unlock(&db->lock);
}

const cx_store_plugin cx_plugin = {sizeof(cx_plugin), open_store, close_store, outage};
