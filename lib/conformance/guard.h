/*
 * What stands between the HSS and the store during one case. It notices the need for a method that
 * the store lacks, hides the shared sets of earlier cases, and fails on request.
 */
#ifndef CX_CONFORMANCE_GUARD_H
#define CX_CONFORMANCE_GUARD_H

#include <cx/store/store.h>

/* The failures that `fail` orders, in the order of its words. */
typedef enum cx__fault {
	CX__FAULT_READ,
	CX__FAULT_WRITE,
	CX__FAULT_UNKNOWN,
	CX__FAULT_AUC,
	CX__FAULT_COUNT
} cx__fault;

typedef struct cx__guard cx__guard;

/* The store, or a transaction on it. */
typedef struct cx__guarded {
	cx__guard *guard;
	cx_store_ops ops; /* in today's layout */
	void *self;
	cx_store_ops outer; /* what the HSS is given */
	size_t sets_at_begin;
} cx__guarded;

struct cx__guard {
	cx_arena *arena;
	cx__guarded store;
	const char *lacks;              /* the first missing method that was needed */
	size_t faults[CX__FAULT_COUNT]; /* how many calls are still to fail */
	bool hide_sets;                 /* ...all but `sets` */
	uint32_t *sets;                 /* the shared sets that this case has put */
	size_t set_count;
	cx_str *wildcards; /* those of this case, if the store cannot find any */
	size_t wildcard_count;
};

/* The methods of a store in today's layout; those that it is too old to have are NULL. */
cx_store_ops cx__methods_of(cx_store store);

/* Returns the store for the HSS, which lives as long as `guard`. */
cx_store cx__guard_init(cx__guard *guard, cx_arena *arena, cx_store store, bool hide_sets);

/* Tells the guard of a subscribers file that is about to be loaded. */
cx_status cx__guard_note_file(cx__guard *guard, cx_context *context, cx_str file);

/* Whether this call is one that `fail` ordered to fail; if so, `error` says that. */
bool cx__guard_strikes(cx__guard *guard, cx__fault fault, cx_error *error);

#endif
