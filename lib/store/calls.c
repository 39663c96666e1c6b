/* Each call of a store: the fallback for a missing method, and no trust in what comes back. */
#include <cx/store/calls.h>

#include "base/util.h"
#include "registration/state.h"
#include "store/wildcards.h"
#include "subscription/subscription.h"

/* A store from an earlier release has a shorter vtable. */
#define HAS(store, method)                                                                         \
	((store).ops &&                                                                            \
	 (store).ops->size >= offsetof(cx_store_ops, method) + sizeof((store).ops->method) &&      \
	 (store).ops->method)

/* That of release 1.0, which every caller has room for. */
#define FIRST_SNAPSHOT_SIZE (offsetof(cx_snapshot, handle) + sizeof(void *))

#define BIT(status) (1U << (status))

/* The failures that each kind of call may report. */
enum {
	ANY_CALL = BIT(CX_ERR_FAILED) | BIT(CX_ERR_NO_MEMORY),
	LOOKUP = ANY_CALL | BIT(CX_ERR_NOT_FOUND),
	OPTIONAL_CALL = ANY_CALL | BIT(CX_ERR_UNSUPPORTED),
	WRITE = ANY_CALL | BIT(CX_ERR_OUTCOME_UNKNOWN) | BIT(CX_ERR_CONFLICT),
	OPTIONAL_WRITE = WRITE | OPTIONAL_CALL,
	UNVERSIONED_WRITE = OPTIONAL_CALL | BIT(CX_ERR_OUTCOME_UNKNOWN)
};

/* Makes `cause` ready for a method, without the cost of clearing all of it. */
static cx_error *blank(cx_error *cause)
{
	cause->line = 0;
	cause->message[0] = '\0';
	return cause;
}

static cx_status nearest_allowed(cx_status status, unsigned allowed)
{
	bool known = (unsigned)status <= CX_ERR_UNSUPPORTED;

	if (known && allowed & BIT(status))
		return status;
	if (status == CX_ERR_NOT_FOUND && allowed & BIT(CX_ERR_CONFLICT))
		return CX_ERR_CONFLICT; /* the subscription is gone */
	/* Nothing says that a write which ends with a status from nowhere did not happen. */
	return !known && allowed & BIT(CX_ERR_OUTCOME_UNKNOWN) ? CX_ERR_OUTCOME_UNKNOWN
							       : CX_ERR_FAILED;
}

static cx_status settle(cx_status status, unsigned allowed, const cx_error *cause, cx_error *error)
{
	cx_status settled;

	if (status == CX_OK)
		return CX_OK;
	settled = nearest_allowed(status, allowed);
	cx_error_set(error, settled, 0, "%.*s", CX_ERROR_MESSAGE_SIZE - 1,
		     cause->message[0] ? cause->message : cx_status_text(status));
	return settled;
}

static cx_status fail(cx_error *error, cx_status status, const char *cause)
{
	cx_error_set(error, status, 0, "%s", cause);
	return status;
}

#define REQUIRE(store, method, status, error)                                                      \
	do {                                                                                       \
		if (!HAS(store, method))                                                           \
			return fail(error, status, "the store has no method `" #method "`");       \
	} while (0)

static cx_status check_snapshot(cx_arena *arena, cx_key_kind kind, cx_str key,
				cx_snapshot *snapshot, cx_error *error)
{
	const cx_subscription *subscription = snapshot->subscription;

	if (!subscription || !cx_subscription_locate(subscription, kind, key, NULL))
		return fail(error, CX_ERR_FAILED,
			    "the store gave a subscription that does not hold what was asked for");
	if (!snapshot->version)
		return fail(error, CX_ERR_FAILED, "the store gave a snapshot without a version");
	if (!snapshot->state)
		snapshot->state =
			cx_state_new(arena, subscription->set_count, subscription->private_count);
	if (!snapshot->state)
		return cx__no_memory(error);
	if (snapshot->state->set_count != subscription->set_count ||
	    snapshot->state->private_count != subscription->private_count)
		return fail(error, CX_ERR_FAILED,
			    "the store gave a state that does not fit its subscription");
	return CX_OK;
}

cx_status cx_store_find(cx_store store, cx_arena *arena, cx_key_kind kind, cx_str key,
			cx_snapshot *snapshot, cx_error *error)
{
	cx_snapshot found = {.size = sizeof(found)};
	cx_error cause;
	cx_status status;

	if (!arena || !snapshot || snapshot->size < FIRST_SNAPSHOT_SIZE || !key.ptr ||
	    (unsigned)kind > CX_KEY_WILDCARD)
		return cx__misuse(error, "cx_store_find: a NULL argument, a wrong size or kind");
	REQUIRE(store, find, CX_ERR_FAILED, error);
	status = store.ops->find(store.self, arena, kind, key, &found, blank(&cause));
	CX_TRY(settle(status, LOOKUP, &cause, error));
	status = check_snapshot(arena, kind, key, &found, error);
	if (status != CX_OK) {
		cx_store_release(store, &found);
		return status;
	}
	found.size = snapshot->size;
	memcpy(snapshot, &found, found.size < sizeof(found) ? found.size : sizeof(found));
	return CX_OK;
}

void cx_store_release(cx_store store, const cx_snapshot *snapshot)
{
	cx_snapshot ours = {0};

	if (!snapshot || !HAS(store, release))
		return;
	memcpy(&ours, snapshot, snapshot->size < sizeof(ours) ? snapshot->size : sizeof(ours));
	ours.size = sizeof(ours);
	store.ops->release(store.self, &ours);
}

cx_status cx_store_match_wildcards(cx_store store, cx_context *context, cx_arena *arena,
				   cx_str identity, cx_str_list *wildcards, cx_error *error)
{
	cx_str_list candidates = {0};
	cx_error cause;
	cx_status status;

	if (!context || !arena || !identity.ptr || !wildcards)
		return cx__misuse(error, "cx_store_match_wildcards: a NULL argument");
	*wildcards = candidates;
	if (!HAS(store, find_wildcards))
		return CX_OK;
	status = store.ops->find_wildcards(store.self, arena, identity, &candidates, blank(&cause));
	if (status == CX_ERR_NOT_FOUND)
		return CX_OK;
	CX_TRY(settle(status, ANY_CALL, &cause, error));
	return cx__choose_wildcards(context, arena, identity, candidates, wildcards, error);
}

cx_status cx_store_find_shared_set(cx_store store, cx_arena *arena, uint32_t id,
				   const cx_shared_set **set, cx_error *error)
{
	cx_status status = CX_ERR_NOT_FOUND;
	cx_error cause;

	if (!arena || !set)
		return cx__misuse(error, "cx_store_find_shared_set: a NULL argument");
	*set = NULL;
	if (HAS(store, find_shared_set))
		status = store.ops->find_shared_set(store.self, arena, id, set, blank(&cause));
	if (status == CX_ERR_NOT_FOUND) {
		cx_error_set(error, status, 0, "there is no shared iFC set %lu", (unsigned long)id);
		return status;
	}
	CX_TRY(settle(status, ANY_CALL, &cause, error));
	if (!*set || (*set)->id != id)
		return fail(error, CX_ERR_FAILED, "the store gave the wrong shared iFC set");
	return CX_OK;
}

/* Converts the caller's struct, and sees to it that a store need not doubt it. */
static cx_status accept_commit(const cx_arena *arena, const cx_commit *theirs, cx_commit *ours,
			       cx_error *error)
{
	if (!arena || !theirs || !cx__accept_sized(ours, sizeof(*ours), theirs))
		return cx__misuse(error, "a write needs an arena and a cx_commit with its size");
	if (!ours->subscription_id.ptr && ours->subscription)
		ours->subscription_id = ours->subscription->id;
	if (!ours->subscription_id.ptr)
		return cx__misuse(error, "a write needs a subscription id");
	if (!ours->subscription)
		return CX_OK;
	if (!cx_str_equal(ours->subscription_id, ours->subscription->id))
		return cx__misuse(error, "a write has the id of another subscription");
	if (ours->state && (ours->state->set_count != ours->subscription->set_count ||
			    ours->state->private_count != ours->subscription->private_count))
		return cx__misuse(error, "a write has a state that does not fit its subscription");
	return CX_OK;
}

cx_status cx_store_commit(cx_store store, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	cx_commit ours;
	cx_error cause;

	CX_TRY(accept_commit(arena, commit, &ours, error));
	if (!ours.subscription || !ours.state)
		return cx__misuse(error, "a commit needs the subscription and its state");
	REQUIRE(store, commit, CX_ERR_FAILED, error);
	return settle(store.ops->commit(store.self, arena, &ours, blank(&cause)), WRITE, &cause,
		      error);
}

cx_status cx_store_put(cx_store store, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	cx_commit ours;
	cx_error cause;

	CX_TRY(accept_commit(arena, commit, &ours, error));
	if (!ours.subscription)
		return cx__misuse(error, "cx_store_put needs a subscription");
	REQUIRE(store, put, CX_ERR_UNSUPPORTED, error);
	if (!ours.state)
		ours.state = cx_state_new(arena, ours.subscription->set_count,
					  ours.subscription->private_count);
	if (!ours.state)
		return cx__no_memory(error);
	return settle(store.ops->put(store.self, arena, &ours, blank(&cause)),
		      OPTIONAL_WRITE | BIT(CX_ERR_INVALID), &cause, error);
}

cx_status cx_store_remove(cx_store store, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	cx_commit ours;
	cx_error cause;

	CX_TRY(accept_commit(arena, commit, &ours, error));
	REQUIRE(store, remove, CX_ERR_UNSUPPORTED, error);
	return settle(store.ops->remove(store.self, arena, &ours, blank(&cause)), OPTIONAL_WRITE,
		      &cause, error);
}

cx_status cx_store_list(cx_store store, cx_arena *arena, const cx_list_query *query,
			cx_list_page *page, cx_error *error)
{
	cx_list_query ours;
	cx_error cause;

	if (!arena || !query || !page || !cx__accept_sized(&ours, sizeof(ours), query) ||
	    !ours.limit)
		return cx__misuse(error,
				  "cx_store_list: a NULL argument, a wrong size or no limit");
	REQUIRE(store, list, CX_ERR_UNSUPPORTED, error);
	*page = (cx_list_page){0};
	return settle(store.ops->list(store.self, arena, &ours, page, blank(&cause)), OPTIONAL_CALL,
		      &cause, error);
}

cx_status cx_store_put_shared_set(cx_store store, cx_arena *arena, const cx_shared_set *set,
				  cx_error *error)
{
	cx_error cause;

	if (!arena || !set)
		return cx__misuse(error, "cx_store_put_shared_set: a NULL argument");
	REQUIRE(store, put_shared_set, CX_ERR_UNSUPPORTED, error);
	return settle(store.ops->put_shared_set(store.self, arena, set, blank(&cause)),
		      UNVERSIONED_WRITE, &cause, error);
}

cx_status cx_store_list_shared_sets(cx_store store, cx_arena *arena, cx_int_list *ids,
				    cx_error *error)
{
	cx_error cause;

	if (!arena || !ids)
		return cx__misuse(error, "cx_store_list_shared_sets: a NULL argument");
	REQUIRE(store, list_shared_sets, CX_ERR_UNSUPPORTED, error);
	*ids = (cx_int_list){0};
	return settle(store.ops->list_shared_sets(store.self, arena, ids, blank(&cause)),
		      OPTIONAL_CALL, &cause, error);
}

cx_status cx_store_begin(cx_store store, cx_store *transaction, cx_error *error)
{
	cx_error cause;

	if (!transaction)
		return cx__misuse(error, "cx_store_begin: a NULL argument");
	*transaction = (cx_store){0};
	REQUIRE(store, begin, CX_ERR_UNSUPPORTED, error);
	CX_TRY(settle(store.ops->begin(store.self, transaction, blank(&cause)), OPTIONAL_CALL,
		      &cause, error));
	REQUIRE(*transaction, finish, CX_ERR_FAILED, error);
	return CX_OK;
}

cx_status cx_store_finish(cx_store transaction, bool keep, cx_error *error)
{
	cx_error cause;

	REQUIRE(transaction, finish, CX_ERR_MISUSE, error);
	return settle(transaction.ops->finish(transaction.self, keep, blank(&cause)), WRITE, &cause,
		      error);
}

cx_status cx_store_take(cx_store store, cx_arena *arena, size_t limit, int64_t now, int64_t until,
			cx_outbox_batch *batch, cx_error *error)
{
	cx_error cause;

	if (!arena || !batch)
		return cx__misuse(error, "cx_store_take: a NULL argument");
	REQUIRE(store, take, CX_ERR_UNSUPPORTED, error);
	*batch = (cx_outbox_batch){0};
	return settle(store.ops->take(store.self, arena, limit, now, until, batch, blank(&cause)),
		      OPTIONAL_CALL, &cause, error);
}

cx_status cx_store_acknowledge(cx_store store, uint64_t id, cx_error *error)
{
	cx_error cause;
	cx_status status;

	REQUIRE(store, acknowledge, CX_ERR_UNSUPPORTED, error);
	status = store.ops->acknowledge(store.self, id, blank(&cause));
	return status == CX_ERR_NOT_FOUND ? CX_OK
					  : settle(status, UNVERSIONED_WRITE, &cause, error);
}
