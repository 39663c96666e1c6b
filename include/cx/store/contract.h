/* Checking that a store keeps the promises of its vtable (libcx-conformance). */
#ifndef CX_STORE_CONTRACT_H
#define CX_STORE_CONTRACT_H

#include <cx/store/store.h>

CX_BEGIN_DECLS

/** What became of a promise. */
typedef enum cx_promise_verdict {
	CX_PROMISE_KEPT = 0,
	CX_PROMISE_BROKEN = 1,
	CX_PROMISE_SKIPPED = 2 /* the store lacks an optional method */
} cx_promise_verdict;

/**
 * The check of one promise. It is valid only during the callback. Made by the library; members may
 * be appended.
 */
typedef struct cx_promise_report {
	const char *name;    /* such as "atomicity" */
	const char *promise; /* one sentence */
	cx_promise_verdict verdict;
	const char *detail; /* what was seen instead, or why it was skipped; "" if it was kept */
} cx_promise_report;

/** A store to check. Apart from `size` and `store`, zero is the default. */
typedef struct cx_contract {
	size_t size;
	cx_store store;
	/* Optional: is told of each promise, in the calling thread. */
	void (*report)(void *user, const cx_promise_report *report);
	void *user;
	/* Optional: cuts a store off from its database, and with `down` false joins it again. */
	void (*outage)(cx_store store, bool down);
} cx_contract;

/**
 * Check that a store keeps the contract of its vtable.
 *
 * The promises are lookup, not-found against failure, fresh reads, conflicts, versions, atomicity,
 * snapshot isolation, concurrency, wildcard order, and those of the optional methods. The store
 * needs `put` and `remove`, if only for the test, and is called from several threads.
 *
 * Use a store that is set aside for tests. The checks write subscriptions whose ids start with
 * "contract-" and delete them again, and leave two shared iFC sets behind.
 *
 * Returns: CX_OK if no promise was broken; CX_ERR_INVALID, naming the first that was;
 * CX_ERR_UNSUPPORTED without `put` or `remove`; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_contract_check(cx_context *context, const cx_contract *contract,
				   cx_error *error);

CX_END_DECLS

#endif
