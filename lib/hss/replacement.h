/* Replacing a subscription under a live HSS: TS 29.228 6.5.2 and 6.6.1. */
#ifndef CX_HSS_REPLACEMENT_H
#define CX_HSS_REPLACEMENT_H

#include "hss/job.h"

/* What becomes of each set and private identity: its index in `fresh`, or CX__NONE. */
typedef struct cx__replacement {
	cx__job *job;
	const cx_subscription *old;
	const cx_state *old_state; /* as loaded */
	const cx_subscription *fresh;
	size_t *new_set;
	size_t *new_private;
} cx__replacement;

/*
 * Ends with RTRs what cannot go on, carries the rest of the state over to `fresh`, which becomes
 * the job's subscription, and pushes what changed.
 */
void cx__replace_subscription(cx__job *job, const cx_subscription *fresh);

/* The last of those steps. */
void cx__push_differences(const cx__replacement *change);

/* The set of `to` that has one of the public identities of `from`, or CX__NONE. */
size_t cx__set_holding(const cx_subscription *to, const cx_subscription *from, size_t public_index);

#endif
