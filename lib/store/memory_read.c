/* The methods that read. Each copies what it needs while it holds a gate, and unpacks afterwards.
 */
#include <cx/store/state.h>

#include "store/memory.h"
#include "subscription/format.h"
#include "subscription/ids.h"
#include "subscription/ifcs.h"

/* What the transaction has made of a subscription of the store; NULL if it has left it alone. */
static const cx__record *staged_for(const cx__view *view, const cx__record *record)
{
	if (!view->staged)
		return NULL;
	return cx__table_find(&view->staged->keys[CX_KEY_SUBSCRIPTION], cx__record_id(record));
}

cx__record *cx__view_find(const cx__view *view, cx_key_kind kind, cx_str key)
{
	cx__record *record = view->staged ? cx__table_find(&view->staged->keys[kind], key) : NULL;

	if (record)
		return record->removed ? NULL : record;
	record = cx__table_find(&view->store->base.keys[kind], key);
	return record && !staged_for(view, record) ? record : NULL;
}

cx_status cx__memory_find(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
			  cx_snapshot *snapshot, cx_error *error)
{
	const cx__view *view = self;
	cx__gate *gate = cx__enter(view->store, arena);
	cx__record *record = cx__view_find(view, kind, key);
	cx_state *state = NULL;
	cx__record_copy copy;
	bool copied = record && cx__record_copy_out(record, arena, &copy);

	if (!view->staged)
		gate->last_found = record;
	cx__leave(gate);
	if (!copied)
		return record ? cx__no_memory(error) : CX_ERR_NOT_FOUND;
	CX_TRY(cx__subscription_open(arena, copy.body, copy.lists, copy.list_count,
				     &snapshot->subscription, error));
	if (copy.state.len)
		CX_TRY(cx_state_unpack(arena, copy.state, &state, error));
	snapshot->state = state;
	snapshot->version = copy.version;
	return CX_OK;
}

cx_status cx__memory_find_wildcards(void *self, cx_arena *arena, cx_str identity,
				    cx_str_list *candidates, cx_error *error)
{
	const cx__view *view = self;
	const cx__layer *staged = view->staged;
	cx__gate *gate = cx__enter(view->store, arena);
	bool copied;

	*candidates = (cx_str_list){0};
	copied = cx__wild_collect(&view->store->base.wildcards,
				  staged ? &staged->keys[CX_KEY_SUBSCRIPTION] : NULL, arena,
				  identity, candidates);
	cx__leave(gate);
	if (copied && staged)
		copied = cx__wild_collect(&staged->wildcards, NULL, arena, identity, candidates);
	return copied ? CX_OK : cx__no_memory(error);
}

cx_status cx__memory_find_shared_set(void *self, cx_arena *arena, uint32_t id,
				     const cx_shared_set **set, cx_error *error)
{
	const cx__view *view = self;
	const cx_str key = cx_str_from(&id, sizeof(id));
	cx__gate *gate = cx__enter(view->store, arena);
	const cx__stored_set *stored =
		view->staged ? cx__table_find(&view->staged->shared_sets, key) : NULL;
	cx_str packed;

	if (!stored)
		stored = cx__table_find(&view->store->base.shared_sets, key);
	packed = stored ? cx_arena_copy(arena, stored->packed_ifcs) : CX_STR_ABSENT;
	cx__leave(gate);
	if (!packed.ptr)
		return stored ? cx__no_memory(error) : CX_ERR_NOT_FOUND;
	return cx__shared_set_open(view->store->context, arena, id, packed, set, error);
}

typedef struct listing {
	const cx__view *view;
	cx_arena *arena;
	size_t limit;
	cx_str *ids;
	size_t count;
	uint64_t serial; /* of the last id */
	bool more;
} listing;

/* A subscription that a transaction replaces is listed at its place in the store. */
static bool is_listed(const cx__view *view, const cx__layer *layer, const cx__record *record)
{
	const cx__record *staged;

	if (!record)
		return false;
	if (layer == view->staged)
		return !record->removed && !record->based_on;
	staged = staged_for(view, record);
	return !staged || (!staged->removed && staged->based_on);
}

static bool list_layer(listing *list, const cx__layer *layer)
{
	for (size_t i = cx__layer_seek(layer, list->serial); i < layer->place_count; i++) {
		const cx__place *place = &layer->places[i];

		if (!is_listed(list->view, layer, place->record))
			continue;
		list->more = list->count == list->limit;
		if (list->more)
			break;
		list->ids = cx__array_grow(list->arena, list->ids, list->count, sizeof(cx_str));
		if (!list->ids)
			return false;
		list->ids[list->count] = cx_arena_copy(list->arena, cx__record_id(place->record));
		if (!list->ids[list->count++].ptr)
			return false;
		list->serial = place->serial;
	}
	return true;
}

cx_status cx__memory_list(void *self, cx_arena *arena, const cx_list_query *query,
			  cx_list_page *page, cx_error *error)
{
	listing list = {.view = self, .arena = arena, .limit = query->limit};
	cx__gate *gate;
	bool listed;

	if (query->cursor.ptr && query->cursor.len != sizeof(list.serial))
		return cx_error_set(error, CX_ERR_FAILED, 0, "the cursor is not one of this store");
	if (query->cursor.ptr)
		memcpy(&list.serial, query->cursor.ptr, sizeof(list.serial));
	gate = cx__enter(list.view->store, arena);
	listed = list_layer(&list, &list.view->store->base);
	cx__leave(gate);
	if (!listed || (list.view->staged && !list.more && !list_layer(&list, list.view->staged)))
		return cx__no_memory(error);
	*page = (cx_list_page){.ids = {list.ids, list.count}};
	if (list.more)
		page->cursor = cx_arena_copy(arena, cx_str_from(&list.serial, sizeof(list.serial)));
	return list.more && !page->cursor.ptr ? cx__no_memory(error) : CX_OK;
}

static size_t append_ids(const cx__table *sets, cx_int *ids, size_t count)
{
	for (size_t i = 0; i < sets->capacity; i++)
		if (sets->slots[i].item)
			ids[count++] = ((const cx__stored_set *)sets->slots[i].item)->id;
	return count;
}

cx_status cx__memory_list_shared_sets(void *self, cx_arena *arena, cx_int_list *ids,
				      cx_error *error)
{
	const cx__view *view = self;
	const cx__table none = {0}, *staged = view->staged ? &view->staged->shared_sets : &none;
	const cx__table *base = &view->store->base.shared_sets;
	cx__gate *gate = cx__enter(view->store, arena);
	cx_int *all = CX_NEW_ARRAY(arena, cx_int, base->count + staged->count);
	size_t count = all ? append_ids(staged, all, append_ids(base, all, 0)) : 0;

	cx__leave(gate);
	*ids = (cx_int_list){all, cx__sort_ids(all, count)};
	return all ? CX_OK : cx__no_memory(error);
}
