/* Making PPRs: TS 29.228 6.2.2.1 and 6.5.2. */
#ifndef CX_HSS_PUSH_H
#define CX_HSS_PUSH_H

#include "hss/job.h"

/* A run of PPRs for one subscription. */
typedef struct cx__pusher {
	cx__job *job;
	const cx_reason *why;
	uint32_t *sent;      /* for each private identity, the parts that need not go out again */
	const bool *omitted; /* as in cx__download */
	cx_str_list tried;   /* private identities that the S-CSCF did not know */
} cx__pusher;

/* After cx__begin_edit. */
cx__pusher cx__begin_pushing(cx__job *job, const cx_reason *why);

/* Sends one PPR with those of `parts` that exist and that the state calls for, if there are any. */
void cx__push(cx__pusher *pusher, size_t set, size_t private_index, uint32_t parts);

#endif
