/* The methods of an SQL store. docs/stores.md describes the tables. */
#include <stdlib.h>

#include <cx/store/state.h>
#include <cx/store/subscription.h>

#include "change.h"
#include "session.h"

typedef struct sql_store {
	cx__sql_session session; /* first, so that `self` is both */
	cx__sql_pool pool;
} sql_store;

static cx_status query(void *self, cx_arena *arena, const char *text, cx__sql_values parameters,
		       cx__sql_result *result, cx_error *error)
{
	return cx__sql_run(self, arena, &(cx__sql_statement){text, parameters, false}, result,
			   error);
}

/* Bytes that cannot be read are the store's failure, not the caller's bad input. */
static cx_status unpacked(cx_status status)
{
	return status == CX_OK || status == CX_ERR_NO_MEMORY ? status : CX_ERR_FAILED;
}

static cx_status find(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
		      cx_snapshot *snapshot, cx_error *error)
{
	const cx__sql_engine *engine = ((const cx__sql_session *)self)->pool->settings.engine;
	const cx__sql_value values[] = {cx__sql_bytes(key), cx__sql_number(kind)};
	bool is_id = kind == CX_KEY_SUBSCRIPTION;
	const cx__sql_value *row;
	cx__sql_result found;
	cx_state *state = NULL;

	CX_TRY(query(self, arena, is_id ? engine->find_by_id : engine->find_by_key,
		     (cx__sql_values){values, is_id ? 1 : 2}, &found, error));
	if (!found.count)
		return cx_error_set(error, CX_ERR_NOT_FOUND, 0, "no such subscription");
	row = found.rows[0];
	if (!row[1].bytes.ptr || row[1].bytes.len)
		CX_TRY(unpacked(cx_state_unpack(arena, row[1].bytes, &state, error)));
	snapshot->version = (uint64_t)row[0].number;
	snapshot->state = state;
	return unpacked(
		cx_subscription_unpack(arena, row[2].bytes, &snapshot->subscription, error));
}

static cx_status write_change(void *self, cx_arena *arena, cx__sql_verb verb,
			      const cx_commit *commit, cx_error *error)
{
	cx__sql_change change;

	if (!cx__sql_describe(arena, verb, commit, &change))
		return cx__no_memory(error);
	CX_TRY(cx__sql_write(self, arena, &change, error));
	return change.refused ? cx__sql_refusal(&change, error) : CX_OK;
}

static cx_status commit_state(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	return write_change(self, arena, CX__SQL_COMMIT, commit, error);
}

static cx_status put(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	return write_change(self, arena, commit->version ? CX__SQL_REPLACE : CX__SQL_INSERT, commit,
			    error);
}

static cx_status remove_subscription(void *self, cx_arena *arena, const cx_commit *commit,
				     cx_error *error)
{
	return write_change(self, arena, CX__SQL_REMOVE, commit, error);
}

static cx_status query_strings(void *self, cx_arena *arena, const char *text,
			       cx__sql_values parameters, cx_str_list *strings, cx_error *error)
{
	cx__sql_result found;
	cx_str *items;

	CX_TRY(query(self, arena, text, parameters, &found, error));
	items = CX_NEW_ARRAY(arena, cx_str, found.count);
	if (!items)
		return cx__no_memory(error);
	for (size_t i = 0; i < found.count; i++)
		items[i] = found.rows[i][0].bytes;
	*strings = (cx_str_list){items, found.count};
	return CX_OK;
}

/* One index lookup for each pair of lengths that the fixed parts of some wildcard have. */
static cx_status find_wildcards(void *self, cx_arena *arena, cx_str identity,
				cx_str_list *candidates, cx_error *error)
{
	const cx__sql_session *session = self;

	return query_strings(self, arena, session->pool->settings.engine->find_wildcards,
			     CX__SQL_VALUES(cx__sql_bytes(identity)), candidates, error);
}

static cx__sql_value row_limit(size_t limit)
{
	return cx__sql_number(limit < INT32_MAX ? (int64_t)limit : INT32_MAX);
}

/* The cursor is the last id given. */
static cx_status list(void *self, cx_arena *arena, const cx_list_query *wanted, cx_list_page *page,
		      cx_error *error)
{
	static const char all[] =
		"SELECT id FROM cx_subscription WHERE id > $1 ORDER BY id LIMIT $2";
	static const char users[] =
		"SELECT subscription FROM cx_shared_use WHERE shared_set = $1 AND subscription > $2"
		" ORDER BY subscription LIMIT $3";
	const cx__sql_value after = cx__sql_bytes(wanted->cursor), limit = row_limit(wanted->limit);
	const cx_str_list *ids = &page->ids;

	if (wanted->shared_set == CX_ABSENT)
		CX_TRY(query_strings(self, arena, all, CX__SQL_VALUES(after, limit), &page->ids,
				     error));
	else
		CX_TRY(query_strings(
			self, arena, users,
			CX__SQL_VALUES(cx__sql_number(wanted->shared_set), after, limit),
			&page->ids, error));
	page->cursor = ids->count && (int64_t)ids->count == limit.number
			       ? ids->items[ids->count - 1]
			       : CX_STR_ABSENT;
	return CX_OK;
}

static cx_status find_shared_set(void *self, cx_arena *arena, uint32_t id,
				 const cx_shared_set **set, cx_error *error)
{
	const cx__sql_session *session = self;
	cx__sql_result found;

	CX_TRY(query(self, arena, "SELECT data FROM cx_shared_set WHERE id = $1",
		     CX__SQL_VALUES(cx__sql_number(id)), &found, error));
	if (!found.count)
		return cx_error_set(error, CX_ERR_NOT_FOUND, 0, "no shared iFC set %u", id);
	return unpacked(cx_shared_set_unpack(session->pool->context, arena, found.rows[0][0].bytes,
					     set, error));
}

static cx_status put_shared_set(void *self, cx_arena *arena, const cx_shared_set *set,
				cx_error *error)
{
	cx_str data = cx_shared_set_pack(arena, set);
	const cx__sql_statement upsert = {
		"INSERT INTO cx_shared_set VALUES ($1, $2)"
		" ON CONFLICT (id) DO UPDATE SET data = excluded.data",
		CX__SQL_VALUES(cx__sql_number(cx_shared_set_id(set)), cx__sql_bytes(data)), true};

	if (!data.ptr)
		return cx__no_memory(error);
	return cx__sql_run(self, arena, &upsert, &(cx__sql_result){0}, error);
}

static cx_status list_shared_sets(void *self, cx_arena *arena, cx_int_list *ids, cx_error *error)
{
	cx__sql_result found;
	cx_int *items;

	CX_TRY(query(self, arena, "SELECT id FROM cx_shared_set ORDER BY id", (cx__sql_values){0},
		     &found, error));
	items = CX_NEW_ARRAY(arena, cx_int, found.count);
	if (!items)
		return cx__no_memory(error);
	for (size_t i = 0; i < found.count; i++)
		items[i] = found.rows[i][0].number;
	*ids = (cx_int_list){items, found.count};
	return CX_OK;
}

static int compare_entries(const void *a, const void *b)
{
	const cx_outbox_entry *first = a, *second = b;

	return (first->id > second->id) - (first->id < second->id);
}

static cx_status take(void *self, cx_arena *arena, size_t limit, int64_t now, int64_t until,
		      cx_outbox_batch *batch, cx_error *error)
{
	const cx__sql_session *session = self;
	const cx__sql_statement hide = {
		session->pool->settings.engine->take,
		CX__SQL_VALUES(cx__sql_number(until), cx__sql_number(now), row_limit(limit)), true};
	cx__sql_result taken;
	cx_outbox_entry *entries;
	cx_status status = cx__sql_run(self, arena, &hide, &taken, error);

	/* Requests that were hidden but not handed over come back by themselves. */
	if (status != CX_OK)
		return status == CX_ERR_OUTCOME_UNKNOWN ? CX_ERR_FAILED : status;
	entries = CX_NEW_ARRAY(arena, cx_outbox_entry, taken.count);
	if (!entries)
		return cx__no_memory(error);
	for (size_t i = 0; i < taken.count; i++)
		entries[i] = (cx_outbox_entry){(uint64_t)taken.rows[i][0].number,
					       taken.rows[i][1].bytes};
	qsort(entries, taken.count, sizeof(*entries), compare_entries);
	*batch = (cx_outbox_batch){entries, taken.count};
	return CX_OK;
}

static cx_status acknowledge(void *self, uint64_t id, cx_error *error)
{
	const cx__sql_statement drop = {"DELETE FROM cx_outbox WHERE id = $1",
					CX__SQL_VALUES(cx__sql_number((int64_t)id)), true};

	return cx__sql_run(self, NULL, &drop, &(cx__sql_result){0}, error);
}

static cx_status finish(void *self, bool keep, cx_error *error)
{
	return cx__sql_finish(self, keep, error);
}

#define COMMON_METHODS                                                                             \
	.size = sizeof(cx_store_ops), .find = find, .commit = commit_state,                        \
	.find_wildcards = find_wildcards, .find_shared_set = find_shared_set, .put = put,          \
	.remove = remove_subscription, .list = list, .put_shared_set = put_shared_set,             \
	.list_shared_sets = list_shared_sets, .take = take, .acknowledge = acknowledge

static const cx_store_ops transaction_ops = {COMMON_METHODS, .finish = finish};

static cx_status begin(void *self, cx_store *transaction, cx_error *error)
{
	cx__sql_session *session = NULL;

	CX_TRY(cx__sql_begin(self, &session, error));
	*transaction = (cx_store){&transaction_ops, session};
	return CX_OK;
}

static const cx_store_ops store_ops = {COMMON_METHODS, .begin = begin};

cx_status cx__sql_open(cx_context *context, const cx__sql_settings *settings, cx_store *store,
		       cx_error *error)
{
	const cx_allocator *heap = cx_context_allocator(context);
	sql_store *made = heap->allocate(heap->user, sizeof(*made));
	cx_status status;

	status = made ? cx__sql_pool_init(&made->pool, context, settings, error)
		      : cx__no_memory(error);
	if (status == CX_OK) {
		made->session = (cx__sql_session){.pool = &made->pool};
		*store = (cx_store){&store_ops, made};
		return CX_OK;
	}
	settings->engine->forget(settings->target);
	if (made)
		heap->release(heap->user, made);
	return status;
}

void cx__sql_close(cx_store store)
{
	sql_store *closing = store.self;
	const cx_allocator *heap;

	if (!closing)
		return;
	heap = cx_context_allocator(closing->pool.context);
	cx__sql_pool_destroy(&closing->pool);
	closing->pool.settings.engine->forget(closing->pool.settings.target);
	heap->release(heap->user, closing);
}
