/*
 * What the store contract checks are written with. The first finding sticks and makes later calls
 * do nothing, so a check is straight-line code.
 *
 * Their subscriptions have two private identities and two sets. Their states are numbered: change
 * 0 is that of a new subscription, and each further one alters every set, SQN and flag.
 */
#ifndef CX_CONFORMANCE_STORE_PROBE_H
#define CX_CONFORMANCE_STORE_PROBE_H

#include <cx/store/calls.h>
#include <cx/store/contract.h>
#include <cx/store/state.h>

#include "base/util.h"

enum {
	CX__PROBE_MOST_HELD = 4,
	CX__PROBE_MIXED = -1 /* a state that is none of the numbered ones */
};

typedef struct cx__probe {
	cx_context *context;
	const cx_contract *contract;
	cx_store store; /* or a transaction of it */
	cx_arena *arena;
	cx_error cause;   /* of the last call of the store */
	cx_error finding; /* INVALID: broken; UNSUPPORTED: skipped; NO_MEMORY: our own trouble */
	cx_snapshot held[CX__PROBE_MOST_HELD];
	size_t held_count;
} cx__probe;

/* A subscription "contract-NAME". The checks use the names of cx__probe_names. */
typedef struct cx__sample {
	const char *name;
	const char *extra;   /* one more public identity or wildcard; or NULL */
	uint32_t shared_set; /* or 0 */
} cx__sample;

/* An arena whose allocation number `fail_at` fails, which cuts a call short. */
typedef struct cx__starved {
	const cx_allocator *heap;
	size_t calls, fail_at;
	cx_arena *arena;
} cx__starved;

/* cx_store_commit, cx_store_put or cx_store_remove. */
typedef cx_status cx__write_fn(cx_store store, cx_arena *arena, const cx_commit *commit,
			       cx_error *error);

extern const char *const cx__probe_names[5];

static inline bool cx__probe_ok(const cx__probe *probe)
{
	return probe->finding.status == CX_OK;
}

/* store_probe.c. Each that returns a bool returns cx__probe_ok. */

bool cx__probe_require(cx__probe *probe, bool condition, const char *format, ...) CX_PRINTF(3, 4);
/* Requires that the call of the store which `action` describes gave `expected`. */
bool cx__probe_expect(cx__probe *probe, cx_status got, cx_status expected, const char *action);
/* Requires success, but ends the check as skipped if the method turned out to be missing. */
bool cx__probe_optional(cx__probe *probe, cx_status got, const char *method);
bool cx__probe_allocated(cx__probe *probe, const void *memory);
cx_str cx__probe_text(cx__probe *probe, const char *format, ...) CX_PRINTF(2, 3);

/* The snapshot is held until cx__probe_release. NULL after a finding. */
const cx_snapshot *cx__probe_find(cx__probe *probe, cx_key_kind kind, cx_str key);
const cx_snapshot *cx__probe_load(cx__probe *probe, const char *name);
void cx__probe_release(cx__probe *probe);

/* These ask the store and hold nothing. `when` begins the message. */
void cx__probe_expect_change(cx__probe *probe, const char *name, int change, const char *when);
/* With a NULL `name`, nobody must hold the key. */
void cx__probe_expect_holder(cx__probe *probe, cx_key_kind kind, cx_str key, const char *name,
			     const char *when);

void cx__probe_write(cx__probe *probe, cx__write_fn *write, const cx_commit *commit,
		     cx_status expected, const char *action);
/* Writes that must succeed, on top of whatever is stored. */
void cx__probe_put(cx__probe *probe, cx__sample sample, int change);
void cx__probe_commit(cx__probe *probe, const char *name, int change);
void cx__probe_remove(cx__probe *probe, const char *name);

bool cx__starve(cx__probe *probe, cx__starved *starved, size_t fail_at);
/* Frees the arena. True if the failing allocation was reached. */
bool cx__starved_end(cx__starved *starved);

/* store_samples.c. What they return is in the arena; NULL after a finding. */

cx_str cx__sample_id(cx__probe *probe, const char *name);
const cx_subscription *cx__sample_build(cx__probe *probe, cx__sample sample);
const cx_shared_set *cx__sample_shared_set(cx__probe *probe, uint32_t id, uint32_t priority);
/* Which change a state is. */
int cx__sample_change_of(cx__probe *probe, const cx_state *state);
/* For `commit` or `remove`: from a snapshot to a change. */
cx_commit *cx__sample_commit(cx__probe *probe, const cx_snapshot *snapshot, int change);
/* For `put`. A NULL `snapshot` says that the subscription is new. */
cx_commit *cx__sample_put(cx__probe *probe, const cx_snapshot *snapshot, cx__sample sample,
			  int change);

/* store_reads.c */
void cx__check_lookup(cx__probe *probe);
void cx__check_not_found(cx__probe *probe);
void cx__check_fresh_reads(cx__probe *probe);
void cx__check_isolation(cx__probe *probe);
void cx__check_wildcards(cx__probe *probe);

/* store_writes.c */
void cx__check_conflicts(cx__probe *probe);
void cx__check_versions(cx__probe *probe);
void cx__check_atomicity(cx__probe *probe);
void cx__check_concurrency(cx__probe *probe);

/* store_options.c */
void cx__check_listing(cx__probe *probe);
void cx__check_shared_sets(cx__probe *probe);
void cx__check_transactions(cx__probe *probe);
void cx__check_outbox(cx__probe *probe);

#endif
