/* What the files of iFC matching share. */
#ifndef CX_PROFILE_MATCH_H
#define CX_PROFILE_MATCH_H

#include <cx/ifc.h>

#include "base/buffer.h"
#include "pattern/pattern.h"

/* One request under assessment. */
typedef struct cx__assessment {
	const cx_context *context;
	cx_arena *arena;
	cx_error *error;
	cx_sip_request request;
	cx_session_case session_case;
	bool whole_uri;
	cx__pattern_room room;
	cx__buffer folded; /* reused for each header value that has white space */
} cx__assessment;

/* What became of one SPT. */
typedef struct cx__finding {
	const cx_spt *spt;
	cx_str seen; /* the text that matched, else the last one tried; absent if there was none */
	bool assessed;
	bool holds; /* after negation */
	bool decided;
} cx__finding;

/* What became of a trigger point. */
typedef struct cx__decision {
	cx__finding *findings; /* one for each SPT */
	cx_int group;          /* the one that decided, or CX_ABSENT */
	bool fires;
} cx__decision;

/* Fills in `finding`, whose `spt` is set. */
cx_status cx__spt_assess(cx__assessment *on, cx__finding *finding);

cx_status cx__trigger_assess(cx__assessment *on, const cx_trigger *trigger, cx__decision *decision);

/* Puts the decision on a trigger point into words, in `verdict`. */
cx_status cx__trigger_explain(cx__assessment *on, const cx_trigger *trigger,
			      const cx__decision *decision, cx_ifc_verdict *verdict);

#endif
