#include "conformance/empty.h"

#include <cx/store/calls.h>

#include "base/util.h"

/* Stops at the page that brings the ids to `enough`. */
static cx_status list_ids(cx_store store, cx_arena *arena, size_t enough, cx_str_list *ids,
			  cx_error *error)
{
	cx_list_query query = {.size = sizeof(query), .limit = 256, .shared_set = CX_ABSENT};
	cx_str *items = NULL;
	size_t count = 0;

	do {
		cx_list_page page;

		CX_TRY(cx_store_list(store, arena, &query, &page, error));
		if (page.cursor.ptr && cx_str_equal(page.cursor, query.cursor))
			return cx_error_set(error, CX_ERR_FAILED, 0,
					    "the store's list gives the same cursor again");
		for (size_t i = 0; i < page.ids.count; i++) {
			items = cx__array_grow(arena, items, count, sizeof(*items));
			if (!items)
				return cx__no_memory(error);
			items[count++] = page.ids.items[i];
		}
		query.cursor = page.cursor;
	} while (query.cursor.ptr && count < enough);
	*ids = (cx_str_list){items, count};
	return CX_OK;
}

cx_status cx__store_is_empty(cx_store store, cx_arena *arena, bool *empty, cx_error *error)
{
	cx_str_list ids = {0};

	CX_TRY(list_ids(store, arena, 1, &ids, error));
	*empty = !ids.count;
	return CX_OK;
}

static cx_status remove_each(cx_store store, cx_arena *arena, cx_str_list ids, cx_error *error)
{
	for (size_t i = 0; i < ids.count; i++) {
		cx_snapshot snapshot = {.size = sizeof(snapshot)};
		cx_commit commit = {.size = sizeof(commit), .subscription_id = ids.items[i]};
		cx_status status;

		CX_TRY(cx_store_find(store, arena, CX_KEY_SUBSCRIPTION, ids.items[i], &snapshot,
				     error));
		commit.version = snapshot.version;
		commit.handle = snapshot.handle;
		commit.subscription = snapshot.subscription;
		status = cx_store_remove(store, arena, &commit, error);
		cx_store_release(store, &snapshot);
		CX_TRY(status);
	}
	return CX_OK;
}

/* In one transaction if the store has them, since a durable store waits for each write. */
static cx_status remove_all(cx_store store, cx_arena *arena, cx_str_list ids, cx_error *error)
{
	cx_store transaction;
	cx_status status = cx_store_begin(store, &transaction, error);

	if (status != CX_OK)
		return status == CX_ERR_UNSUPPORTED ? remove_each(store, arena, ids, error)
						    : status;
	status = remove_each(transaction, arena, ids, error);
	if (status == CX_OK)
		return cx_store_finish(transaction, true, error);
	(void)cx_store_finish(transaction, false, NULL);
	return status;
}

cx_status cx__empty_store(cx_store store, cx_arena *arena, cx_error *error)
{
	cx_str_list ids = {0};
	bool empty;

	CX_TRY(list_ids(store, arena, SIZE_MAX, &ids, error));
	if (!ids.count)
		return CX_OK;
	CX_TRY(remove_all(store, arena, ids, error));
	CX_TRY(cx__store_is_empty(store, arena, &empty, error));
	return empty ? CX_OK
		     : cx_error_set(error, CX_ERR_FAILED, 0,
				    "the store still lists a subscription that it has removed");
}
