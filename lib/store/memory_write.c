/* The methods that write. Each gets all its memory before it changes anything. */
#include <cx/store/state.h>

#include "profile/text.h"
#include "store/memory.h"
#include "subscription/subscription.h"

static cx_status conflict(cx_error *error)
{
	cx_error_set(error, CX_ERR_CONFLICT, 0, "the subscription has changed since it was loaded");
	return CX_ERR_CONFLICT;
}

/* A transaction changes only its own layer, so one gate is enough for it. NULL stands for all. */
static cx__gate *enter_to_write(const cx__view *view, cx_arena *arena)
{
	if (view->staged)
		return cx__enter(view->store, arena);
	cx__close_gates(view->store);
	return NULL;
}

static void leave(const cx__view *view, cx__gate *gate)
{
	if (gate)
		cx__leave(gate);
	else
		cx__open_gates(view->store);
}

static cx__layer *layer_of(const cx__view *view)
{
	return view->staged ? view->staged : &view->store->base;
}

static cx_status rewrite_state(cx__memory *store, cx__record *record, uint64_t version,
			       cx_str state, cx__letters *letters, cx_error *error)
{
	if (record->version != version)
		return conflict(error);
	if (!cx__record_set_state(store->context, record, state))
		return cx__no_memory(error);
	record->version++;
	cx__outbox_post(&store->outbox, letters);
	return CX_OK;
}

cx_status cx__memory_commit(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	const cx__view *view = self;
	cx__gate *gate;
	cx__record *record;
	cx__letters letters;
	cx_status status;
	cx_str state;

	if (view->staged)
		return commit->version ? cx__memory_put(self, arena, commit, error)
				       : conflict(error);
	state = cx_state_pack(arena, commit->state);
	if (!state.ptr || !cx__letters_new(view->store->context, commit->outbox, &letters))
		return cx__no_memory(error);
	gate = cx__enter(view->store, arena);
	record = gate->last_found;
	if (!record || !cx_str_equal(cx__record_id(record), commit->subscription_id))
		record = cx__view_find(view, CX_KEY_SUBSCRIPTION, commit->subscription_id);
	if (record) {
		pthread_mutex_lock(&record->lock);
		status =
			rewrite_state(view->store, record, commit->version, state, &letters, error);
		pthread_mutex_unlock(&record->lock);
	} else {
		status = conflict(error);
	}
	cx__leave(gate);
	cx__letters_free(view->store->context, &letters);
	return status;
}

/* Sees that nobody else has a key of `fresh`, and counts its keys of each kind. */
static cx_status check_keys(const cx__view *view, const cx__record *fresh, const cx__record *old,
			    size_t counts[CX__KEY_KINDS], cx_error *error)
{
	const cx__record_key *keys = cx__record_keys(fresh);

	for (size_t i = 0; i < fresh->key_count; i++) {
		cx_str key = cx__key_at(fresh, keys[i].at);
		const cx__record *holder = cx__view_find(view, keys[i].kind, key);

		if (holder && holder != old)
			return cx_error_set(
				error, CX_ERR_INVALID, 0,
				"the identity %.*s is already held by subscription %.*s",
				CX_EXCERPT_ARGS(key), CX_EXCERPT_ARGS(cx__record_id(holder)));
		counts[keys[i].kind]++;
	}
	return CX_OK;
}

/*
 * Makes `*record` the subscription with its id, if `version` is still the stored one. It then
 * leaves in `*record` what the caller is to free: the record that was displaced, or NULL.
 */
static cx_status exchange(const cx__view *view, uint64_t version, cx__record **record,
			  cx_error *error)
{
	cx__layer *layer = layer_of(view);
	cx__record *fresh = *record;
	cx__record *seen = cx__view_find(view, CX_KEY_SUBSCRIPTION, cx__record_id(fresh));
	cx__record *old = cx__table_find(&layer->keys[CX_KEY_SUBSCRIPTION], cx__record_id(fresh));
	size_t counts[CX__KEY_KINDS] = {0};

	if (seen ? cx__record_version(seen) != version : version || fresh->removed)
		return conflict(error);
	CX_TRY(check_keys(view, fresh, seen, counts, error));
	if (!cx__layer_reserve(view->store->context, layer, counts))
		return cx__no_memory(error);
	fresh->based_on = old ? old->based_on : version;
	fresh->version = 1 + (old ? old->version : seen ? version : view->store->version_floor);
	if (old)
		cx__layer_unlink(layer, old);
	cx__layer_replace(layer, old, fresh);
	*record = old;
	return CX_OK;
}

/* Outside a transaction a deleted subscription leaves nothing behind but its version. */
static cx_status erase(cx__memory *store, uint64_t version, cx_str id, cx__record **record,
		       cx_error *error)
{
	cx__record *old = cx__table_find(&store->base.keys[CX_KEY_SUBSCRIPTION], id);

	if (!old || old->version != version)
		return conflict(error);
	if (store->version_floor < version)
		store->version_floor = version;
	cx__layer_unlink(&store->base, old);
	cx__layer_replace(&store->base, old, NULL);
	*record = old;
	return CX_OK;
}

/* Takes over `record`. With none, the subscription is erased. */
static cx_status write_record(cx__view *view, cx_arena *arena, const cx_commit *commit,
			      cx__record *record, cx_error *error)
{
	cx__memory *store = view->store;
	cx__gate *gate;
	cx__letters letters;
	cx_status status;

	if (!cx__letters_new(store->context, commit->outbox, &letters)) {
		cx__record_free(store->context, &store->pool, record);
		return cx__no_memory(error);
	}
	gate = enter_to_write(view, arena);
	status = record ? exchange(view, commit->version, &record, error)
			: erase(store, commit->version, commit->subscription_id, &record, error);
	if (status == CX_OK && view->staged)
		cx__letters_append(&view->letters, &letters);
	else if (status == CX_OK)
		cx__outbox_post(&store->outbox, &letters);
	leave(view, gate);
	cx__letters_free(store->context, &letters);
	cx__record_free(store->context, &store->pool, record);
	return status;
}

cx_status cx__memory_put(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	cx__memory *store = ((cx__view *)self)->store;
	cx_str state = commit->state ? cx_state_pack(arena, commit->state) : CX_STR("");
	cx__record *record = state.ptr ? cx__record_new(store->context, &store->pool,
							commit->subscription, state)
				       : NULL;

	return record ? write_record(self, arena, commit, record, error) : cx__no_memory(error);
}

cx_status cx__memory_remove(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	cx__view *view = self;
	cx__record *marker = NULL;

	if (view->staged) {
		marker = cx__record_new_removed(view->store->context, commit->subscription_id);
		if (!marker)
			return cx__no_memory(error);
	}
	return write_record(view, arena, commit, marker, error);
}

static cx__stored_set *copy_shared_set(const cx_context *context, const cx_shared_set *set)
{
	const size_t key_room = CX__KEY_HEAD_BYTES + sizeof(set->id), len = set->packed_ifcs.len;
	cx__stored_set *copy = cx__allocate(context, sizeof(*copy) + key_room + len);

	if (!copy)
		return NULL;
	copy->id = set->id;
	cx__key_write(copy->key, cx_str_from(&set->id, sizeof(set->id)));
	copy->packed_ifcs =
		cx_str_from(memcpy(copy->key + key_room, set->packed_ifcs.ptr, len), len);
	return copy;
}

cx_status cx__memory_put_shared_set(void *self, cx_arena *arena, const cx_shared_set *set,
				    cx_error *error)
{
	const cx__view *view = self;
	const cx_context *context = view->store->context;
	cx__table *sets = &layer_of(view)->shared_sets;
	cx__stored_set *stored = copy_shared_set(context, set);
	cx__gate *gate = enter_to_write(view, arena);
	bool has_room = stored && cx__table_reserve(context, sets, 1);

	if (has_room)
		stored = cx__table_put(sets, stored, offsetof(cx__stored_set, key));
	leave(view, gate);
	cx__release(context, stored);
	return has_room ? CX_OK : cx__no_memory(error);
}
