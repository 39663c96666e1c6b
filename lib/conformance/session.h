/* A run of one or more scenarios on one store or target. */
#ifndef CX_CONFORMANCE_SESSION_H
#define CX_CONFORMANCE_SESSION_H

#include "conformance/scenario.h"

typedef struct cx__session {
	cx_context *context;
	cx_run_config config; /* in today's layout, with the store filled in */
	cx_tally *tally;
	cx_error error;
	cx_arena *arena; /* for one case at a time */
	bool owns_store;
	bool in_place;     /* the store is used as it is, and never emptied */
	bool used;         /* a case may have written to the store */
	const char *lacks; /* a method without which no case can be set up */
} cx__session;

/* cx__session_end is due whatever this returns. `only` is the scenario to run, or NULL for many. */
cx_status cx__session_begin(cx__session *session, cx_context *context, const cx_run_config *config,
			    const cx_scenario *only, cx_tally *tally);

cx_status cx__session_run(cx__session *session, const cx_scenario *scenario);

/* Empties the store, unless it is to be kept. */
cx_status cx__session_clear(cx__session *session);

/* Clears and frees. Returns `status`, or else its own, with the cause in `error`. */
cx_status cx__session_end(cx__session *session, cx_status status, cx_error *error);

/* Counts a verdict and reports it. */
void cx__session_conclude(cx__session *session, const cx_case *test, cx_verdict verdict,
			  cx_str why);

void cx__session_emit(const cx__session *session, cx_event event);

#endif
