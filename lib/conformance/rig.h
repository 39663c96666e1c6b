/* libcx's own HSS, set up for one case. */
#ifndef CX_CONFORMANCE_RIG_H
#define CX_CONFORMANCE_RIG_H

#include <cx/auc.h>

#include "conformance/guard.h"
#include "conformance/run.h"

typedef struct cx__rig {
	cx_hss *hss;
	cx_store guarded;
	cx__guard guard;

	cx_auc *auc;
	cx_str *rands; /* those that `rand` gave */
	size_t rand_count, rands_used;
	uint64_t rand_state; /* for the others */

	const cx_outgoing **issued;
	size_t issued_count, taken_count;
} cx__rig;

static inline const void *cx__message_of(const cx_outgoing *request)
{
	return request->command == CX_RTR ? (const void *)request->rtr : request->ppr;
}

/* Sets run->rig, also after a failure, so cx__rig_close is always due. */
cx_status cx__rig_open(cx__run *run, cx_store store, bool hide_sets,
		       const cx__hss_settings *settings);
void cx__rig_close(cx__rig *rig);

/* Replaces the HSS by one with other settings, on the same store. */
cx_status cx__rig_configure(cx__run *run, const cx__hss_settings *settings);

/* Provisions a subscribers file. */
cx_status cx__rig_load(cx__run *run, cx_str path, cx_str file);

/* Reports an outcome, and queues its requests for `expect-request`. */
cx_status cx__rig_accept(cx__run *run, const cx_outcome *outcome);

#endif
