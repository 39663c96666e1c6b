/* Changing subscriptions under a live HSS (TS 29.228 6.5.2, 6.6.1). */
#ifndef CX_PROVISION_H
#define CX_PROVISION_H

#include <cx/hss.h>

CX_BEGIN_DECLS

/** A subscribers file to load: in memory, or streamed through `read`. */
typedef struct cx_load {
	size_t size;
	cx_str text; /* the whole file, if there is no `read` */
	cx_read_fn read;
	/* Optional: is told what the reader forgave. */
	void (*warn)(void *user, uint32_t line, const char *message);
	void *user;
	bool dry_run; /* do everything, then discard it */
} cx_load;

/**
 * What a load did. It lives in the arena of the call. Made by the library; members may be appended.
 */
typedef struct cx_load_report {
	size_t added;    /* subscriptions */
	size_t replaced; /* subscriptions */
	size_t shared_sets;
	cx_outgoings outgoing; /* what to send, unless the HSS uses the outbox */
	size_t queued;         /* how many requests went into the outbox instead */
} cx_load_report;

/**
 * Add a subscription, or replace the one with its id.
 *
 * Sets and private identities that remain keep their state, and an SQN never goes back. The
 * outcome, in `arena`, has the PPRs and RTRs that bring the S-CSCF up to date. The store keeps its
 * own copy of `subscription`.
 *
 * Returns: CX_OK; CX_ERR_INVALID if another subscription holds one of its identities, it uses an
 * unknown shared set, or the rule set forbids it; CX_ERR_UNSUPPORTED if the store has no `put`; a
 * failure of the store; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_hss_provision(const cx_hss *hss, cx_arena *arena,
				  const cx_subscription *subscription, const cx_outcome **outcome,
				  cx_error *error);

/**
 * Delete a subscription.
 *
 * The outcome, in `arena`, has the RTRs for whatever an S-CSCF holds of it.
 *
 * Returns: CX_OK; CX_ERR_NOT_FOUND; CX_ERR_UNSUPPORTED if the store has no `remove`; a failure of
 * the store; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_hss_delete(const cx_hss *hss, cx_arena *arena, cx_str subscription_id,
			       const cx_outcome **outcome, cx_error *error);

/**
 * Push a replaced shared iFC set to one batch of those who got it expanded (6.6).
 *
 * Start with an absent `*cursor`, and call again until it is absent once more. The cursor and the
 * outcome are in `arena`, so copy the cursor before a reset. If the store fails part of the way
 * through a batch, repeat that batch: a profile pushed twice does no harm.
 *
 * Returns: CX_OK; CX_ERR_UNSUPPORTED if the store has no `list`; a failure of the store;
 * CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_hss_push_shared_set(const cx_hss *hss, cx_arena *arena, uint32_t id,
					cx_str *cursor, const cx_outcome **outcome,
					cx_error *error);

/**
 * Provision everything in a subscribers file (cx-subscribers(5)).
 *
 * With a store that has transactions it is all or nothing. With any other, a file in memory is
 * checked before the first write, and only a clash with what the store holds, or its failure, can
 * stop it part of the way; `report` then still tells what was written. Beyond the report and what
 * cx_subscribers_read needs, it uses the memory of one subscription. `report` may be NULL only
 * if nobody can be registered yet or the HSS uses the outbox.
 *
 * Returns: as cx_hss_provision, with the line in `error`; CX_ERR_LIMIT; CX_ERR_UNSUPPORTED for a
 * dry run on a store without transactions.
 */
CX_API cx_status cx_hss_load(const cx_hss *hss, cx_arena *arena, const cx_load *load,
			     const cx_load_report **report, cx_error *error);

CX_END_DECLS

#endif
