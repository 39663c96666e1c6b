/* Load, decide, commit. */
#ifndef CX_HSS_LOOP_H
#define CX_HSS_LOOP_H

#include "hss/job.h"

/* The procedure that takes a command: a request, an order (CX_RTR, CX_PPR) or a report. */
extern const cx__procedure cx__uar_procedure, cx__sar_procedure, cx__lir_procedure,
	cx__mar_procedure, cx__rtr_procedure, cx__rta_procedure, cx__ppr_procedure,
	cx__ppa_procedure;

/* Prepares a job on the HSS's own store and AuC. `input` must have passed the door. */
cx_status cx__job_init(cx__job *job, const cx_hss *hss, cx_arena *arena,
		       const cx__procedure *procedure, const void *input);

/* As cx__job_init, taking the caller's message for `command` through the door first. */
cx_status cx__job_open(cx__job *job, const cx_hss *hss, cx_arena *arena, cx_command command,
		       const void *message);

/* Loads and decides. True if `commit` must be written before the outcome holds. */
bool cx__job_decide(cx__job *job, cx_commit *commit);

/* Ends an attempt, given how its write went. True if there is to be another. */
bool cx__job_settle(cx__job *job, cx_status written);

/* Seals the answer or outcome. Returns what the public function returns. */
cx_status cx__job_finish(cx__job *job, cx_error *error);

/* All of the above against job->store. `outcome` is set only on success. */
cx_status cx__job_run(cx__job *job, const cx_outcome **outcome, cx_error *error);

/* A whole job that takes no message. No argument may be NULL but `error`. */
cx_status cx__run_procedure(const cx_hss *hss, cx_arena *arena, const cx__procedure *procedure,
			    const void *input, const cx_outcome **outcome, cx_error *error);

#endif
