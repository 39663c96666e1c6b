/* Calling a store: one wrapper a method, with the fallback for a store that lacks it. */
#ifndef CX_STORE_CALLS_H
#define CX_STORE_CALLS_H

#include <cx/store/subscription.h>

CX_BEGIN_DECLS

/**
 * Load the subscription that holds a canonical key.
 *
 * The caller sets `snapshot->size`, and after success calls cx_store_release. The state is never
 * NULL, and has been checked to fit the subscription.
 *
 * Returns: CX_OK, CX_ERR_NOT_FOUND, CX_ERR_FAILED or CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_store_find(cx_store store, cx_arena *arena, cx_key_kind kind, cx_str key,
			       cx_snapshot *snapshot, cx_error *error);

/**
 * End the use of a snapshot.
 *
 * It is one that cx_store_find or cx_store_lookup gave.
 */
CX_API void cx_store_release(cx_store store, const cx_snapshot *snapshot);

/**
 * Find the wildcards that match a canonical identity, the best first (ruling 13).
 *
 * The list is in `arena`. It is empty if the store has no wildcards.
 *
 * Returns: CX_OK; CX_ERR_LIMIT if a match exhausts its budget; CX_ERR_FAILED; CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_store_match_wildcards(cx_store store, cx_context *context, cx_arena *arena,
					  cx_str identity, cx_str_list *wildcards, cx_error *error);

/** What cx_store_lookup took an identity to be. This struct never grows. */
typedef struct cx_lookup {
	cx_key_kind kind;
	cx_str key;   /* canonical; the wildcard, if one matched. In the arena */
	size_t index; /* as cx_subscription_locate gives it */
} cx_lookup;

/**
 * Load the subscription for an identity as a person types it.
 *
 * `text` need not be canonical. It is tried as a distinct public identity, as the text of a
 * wildcard, as an identity that a wildcard covers, as a private identity, and last as a
 * subscription id. `snapshot` is as for cx_store_find.
 *
 * Returns: CX_OK; CX_ERR_NOT_FOUND, also for malformed text; CX_ERR_LIMIT; CX_ERR_FAILED;
 * CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_store_lookup(cx_store store, cx_context *context, cx_arena *arena, cx_str text,
				 cx_snapshot *snapshot, cx_lookup *found, cx_error *error);

/**
 * Load a shared iFC set, which is valid until the arena is reset.
 *
 * Returns: CX_OK, CX_ERR_NOT_FOUND, CX_ERR_FAILED or CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_store_find_shared_set(cx_store store, cx_arena *arena, uint32_t id,
					  const cx_shared_set **set, cx_error *error);

/**
 * Write a change of state.
 *
 * Returns: CX_OK; CX_ERR_CONFLICT; CX_ERR_FAILED; CX_ERR_OUTCOME_UNKNOWN; CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_store_commit(cx_store store, cx_arena *arena, const cx_commit *commit,
				 cx_error *error);

/**
 * Write a subscription and its state as they are. Provisioning goes through cx_hss_provision.
 *
 * Returns: as cx_store_commit; CX_ERR_INVALID if another subscription holds one of its identities;
 * CX_ERR_UNSUPPORTED.
 */
CX_API cx_status cx_store_put(cx_store store, cx_arena *arena, const cx_commit *commit,
			      cx_error *error);

/**
 * Delete a subscription and tell no S-CSCF. Provisioning goes through cx_hss_delete.
 *
 * Returns: as cx_store_commit, or CX_ERR_UNSUPPORTED.
 */
CX_API cx_status cx_store_remove(cx_store store, cx_arena *arena, const cx_commit *commit,
				 cx_error *error);

/**
 * Get a page of subscription ids, in `arena`.
 *
 * Returns: CX_OK, CX_ERR_UNSUPPORTED, CX_ERR_FAILED or CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_store_list(cx_store store, cx_arena *arena, const cx_list_query *query,
			       cx_list_page *page, cx_error *error);

/**
 * Add or replace a shared iFC set. After replacing one, call cx_hss_push_shared_set.
 *
 * Returns: CX_OK, CX_ERR_UNSUPPORTED, CX_ERR_FAILED, CX_ERR_OUTCOME_UNKNOWN or CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_store_put_shared_set(cx_store store, cx_arena *arena, const cx_shared_set *set,
					 cx_error *error);

/**
 * Get the ids of all shared iFC sets, in `arena`.
 *
 * Returns: CX_OK, CX_ERR_UNSUPPORTED, CX_ERR_FAILED or CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_store_list_shared_sets(cx_store store, cx_arena *arena, cx_int_list *ids,
					   cx_error *error);

/**
 * Begin writes that take effect together. After success, call cx_store_finish on `transaction`.
 *
 * Returns: CX_OK, CX_ERR_UNSUPPORTED, CX_ERR_FAILED or CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_store_begin(cx_store store, cx_store *transaction, cx_error *error);

/**
 * Keep or discard the writes of a transaction, and end it.
 *
 * Returns: as cx_store_commit.
 */
CX_API cx_status cx_store_finish(cx_store transaction, bool keep, cx_error *error);

/**
 * Take up to `limit` requests from the outbox, oldest first, into `arena`.
 *
 * They are hidden until the time `until`, and then come back unless acknowledged. `now` and `until`
 * are seconds on a clock that all takers share.
 *
 * Returns: CX_OK, CX_ERR_UNSUPPORTED, CX_ERR_FAILED or CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_store_take(cx_store store, cx_arena *arena, size_t limit, int64_t now,
			       int64_t until, cx_outbox_batch *batch, cx_error *error);

/**
 * Delete a request from the outbox, once its answer or time-out has been reported.
 *
 * Returns: CX_OK, CX_ERR_UNSUPPORTED, CX_ERR_FAILED or CX_ERR_OUTCOME_UNKNOWN.
 */
CX_API cx_status cx_store_acknowledge(cx_store store, uint64_t id, cx_error *error);

CX_END_DECLS

#endif
