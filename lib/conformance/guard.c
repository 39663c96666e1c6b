#include "conformance/guard.h"

#include <cx/identity.h>
#include <cx/store/subscription.h>
#include <cx/subscription_file.h>

#include "base/scan.h"

typedef cx_status (*write_method)(void *self, cx_arena *arena, const cx_commit *commit,
				  cx_error *error);

cx_store_ops cx__methods_of(cx_store store)
{
	cx_store_ops ops = {0};

	if (store.ops)
		memcpy(&ops, store.ops,
		       store.ops->size < sizeof(ops) ? store.ops->size : sizeof(ops));
	return ops;
}

bool cx__guard_strikes(cx__guard *guard, cx__fault fault, cx_error *error)
{
	if (!guard->faults[fault])
		return false;
	guard->faults[fault]--;
	cx_error_set(error, fault == CX__FAULT_UNKNOWN ? CX_ERR_OUTCOME_UNKNOWN : CX_ERR_FAILED, 0,
		     "the scenario made this call fail");
	return true;
}

static cx_status lack(cx__guard *guard, const char *method, cx_error *error)
{
	if (!guard->lacks)
		guard->lacks = method;
	return cx_error_set(error, CX_ERR_UNSUPPORTED, 0, "the store has no %s", method);
}

static cx_status guard_find(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
			    cx_snapshot *snapshot, cx_error *error)
{
	cx__guarded *store = self;

	if (cx__guard_strikes(store->guard, CX__FAULT_READ, error))
		return CX_ERR_FAILED;
	return store->ops.find(store->self, arena, kind, key, snapshot, error);
}

static void guard_release(void *self, const cx_snapshot *snapshot)
{
	cx__guarded *store = self;

	if (store->ops.release)
		store->ops.release(store->self, snapshot);
}

static cx_status write_through(cx__guarded *store, write_method method, const char *name,
			       cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	if (!method)
		return lack(store->guard, name, error);
	if (cx__guard_strikes(store->guard, CX__FAULT_WRITE, error))
		return CX_ERR_FAILED;
	CX_TRY(method(store->self, arena, commit, error));
	return cx__guard_strikes(store->guard, CX__FAULT_UNKNOWN, error) ? CX_ERR_OUTCOME_UNKNOWN
									 : CX_OK;
}

static cx_status guard_commit(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	return write_through(self, ((cx__guarded *)self)->ops.commit, "commit", arena, commit,
			     error);
}

static cx_status guard_put(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	return write_through(self, ((cx__guarded *)self)->ops.put, "put", arena, commit, error);
}

static cx_status guard_remove(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	return write_through(self, ((cx__guarded *)self)->ops.remove, "remove", arena, commit,
			     error);
}

static cx_status guard_list(void *self, cx_arena *arena, const cx_list_query *query,
			    cx_list_page *page, cx_error *error)
{
	cx__guarded *store = self;

	if (!store->ops.list)
		return lack(store->guard, "list", error);
	return store->ops.list(store->self, arena, query, page, error);
}

/* Every unknown identity is tried as a wildcard, so the method is needed only if one could fit. */
static cx_status guard_find_wildcards(void *self, cx_arena *arena, cx_str identity,
				      cx_str_list *candidates, cx_error *error)
{
	cx__guarded *store = self;
	cx_wildcard wildcard;

	if (store->ops.find_wildcards)
		return store->ops.find_wildcards(store->self, arena, identity, candidates, error);
	for (size_t i = 0; i < store->guard->wildcard_count; i++)
		if (cx_wildcard_split(store->guard->wildcards[i], &wildcard) &&
		    cx__str_starts_with(identity, wildcard.prefix) &&
		    cx__str_ends_with(identity, wildcard.suffix))
			return lack(store->guard, "find_wildcards", error);
	*candidates = (cx_str_list){0};
	return CX_OK;
}

static bool is_hidden(const cx__guard *guard, uint32_t id)
{
	for (size_t i = 0; i < guard->set_count; i++)
		if (guard->sets[i] == id)
			return false;
	return guard->hide_sets;
}

static cx_status guard_find_shared_set(void *self, cx_arena *arena, uint32_t id,
				       const cx_shared_set **set, cx_error *error)
{
	cx__guarded *store = self;

	if (is_hidden(store->guard, id))
		return CX_ERR_NOT_FOUND;
	if (!store->ops.find_shared_set)
		return lack(store->guard, "find_shared_set", error);
	return store->ops.find_shared_set(store->self, arena, id, set, error);
}

static cx_status guard_put_shared_set(void *self, cx_arena *arena, const cx_shared_set *set,
				      cx_error *error)
{
	cx__guarded *store = self;
	cx__guard *guard = store->guard;
	uint32_t *sets = cx__array_grow(guard->arena, guard->sets, guard->set_count, sizeof(*sets));

	if (!sets)
		return CX_ERR_NO_MEMORY;
	guard->sets = sets;
	if (!store->ops.put_shared_set)
		return lack(guard, "put_shared_set", error);
	CX_TRY(store->ops.put_shared_set(store->self, arena, set, error));
	sets[guard->set_count++] = cx_shared_set_id(set);
	return CX_OK;
}

static cx_status guard_finish(void *self, bool keep, cx_error *error)
{
	cx__guarded *transaction = self;
	cx_status status = transaction->ops.finish
				   ? transaction->ops.finish(transaction->self, keep, error)
				   : lack(transaction->guard, "finish", error);

	if (!keep || status != CX_OK)
		transaction->guard->set_count = transaction->sets_at_begin;
	return status;
}

static cx_store wrap(cx__guard *guard, cx_store inner, cx__guarded *store);

static cx_status guard_begin(void *self, cx_store *transaction, cx_error *error)
{
	cx__guarded *store = self, *wrapper = CX_NEW(store->guard->arena, cx__guarded);
	cx_store inner = {0};

	if (!wrapper)
		return CX_ERR_NO_MEMORY;
	CX_TRY(store->ops.begin(store->self, &inner, error));
	*transaction = wrap(store->guard, inner, wrapper);
	return CX_OK;
}

static cx_store wrap(cx__guard *guard, cx_store inner, cx__guarded *store)
{
	*store = (cx__guarded){guard, cx__methods_of(inner), inner.self, {0}, guard->set_count};
	store->outer = (cx_store_ops){
		.size = sizeof(cx_store_ops),
		.find = guard_find,
		.commit = guard_commit,
		.release = guard_release,
		.find_wildcards = guard_find_wildcards,
		.find_shared_set = guard_find_shared_set,
		.put = guard_put,
		.remove = guard_remove,
		.list = guard_list,
		.put_shared_set = guard_put_shared_set,
		.begin = store->ops.begin ? guard_begin : NULL, /* the HSS can do without */
		.finish = guard_finish,
	};
	return (cx_store){&store->outer, store};
}

cx_store cx__guard_init(cx__guard *guard, cx_arena *arena, cx_store store, bool hide_sets)
{
	*guard = (cx__guard){.arena = arena, .hide_sets = hide_sets};
	return wrap(guard, store, &guard->store);
}

static cx_status note_wildcards(void *user, cx_arena *scratch, const cx_subscription *subscription,
				uint32_t line, cx_error *error)
{
	cx__guard *guard = user;
	cx_key_kind kind;
	cx_str key;

	(void)scratch, (void)line;
	for (size_t i = 0; (key = cx_subscription_key(subscription, i, &kind)).ptr; i++) {
		if (kind != CX_KEY_WILDCARD)
			continue;
		key = cx_arena_copy(guard->arena, key);
		guard->wildcards = cx__array_grow(guard->arena, guard->wildcards,
						  guard->wildcard_count, sizeof(key));
		if (!key.ptr || !guard->wildcards)
			return cx__no_memory(error);
		guard->wildcards[guard->wildcard_count++] = key;
	}
	return CX_OK;
}

cx_status cx__guard_note_file(cx__guard *guard, cx_context *context, cx_str file)
{
	cx_subscribers_reader reader = {.size = sizeof(reader),
					.text = file,
					.subscription = note_wildcards,
					.user = guard};

	/* What is wrong with the file is for its loading to say. */
	if (guard->store.ops.find_wildcards ||
	    cx_subscribers_read(context, &reader, NULL) != CX_ERR_NO_MEMORY)
		return CX_OK;
	return CX_ERR_NO_MEMORY;
}
