/* What the HSS must remember of an RTR or PPR to act on its answer, kept by the host as bytes. */
#ifndef CX_HSS_TOKEN_H
#define CX_HSS_TOKEN_H

#include "hss/job.h"

/* A set as it was when the request was issued. */
typedef struct cx__citation {
	cx_str set_id;
	uint64_t generation;
} cx__citation;

typedef struct cx__token {
	cx_command command;
	cx_str subscription_id;
	uint64_t horizon;    /* any higher generation is an assignment made since */
	cx_set_state server; /* its name, host, realm and features */
	cx__citation *sets;
	size_t set_count;
	const cx_rtr *rtr; /* for an RTR: the request itself */
	uint32_t parts;    /* for a PPR: cx_push_part bits */
	cx_str_list tried; /* for a PPR: the private identities named so far, this one last */
} cx__token;

/* Starts the token of a request about `sets`, for the S-CSCF that was stored when it was loaded. */
cx__token cx__issue_token(cx__job *job, cx_command command, cx__indexes sets);

/* Absent without memory. */
cx_str cx__pack_token(cx_arena *arena, const cx__token *token);

/* Reads job->token and loads its subscription, if that still exists. False if the attempt ended. */
bool cx__redeem_token(cx__job *job, cx_command command, cx__token *token);

/* The index of a cited set, or CX__NONE if it is gone or has been assigned anew. */
size_t cx__cited_set(const cx__job *job, const cx__citation *citation);

/* Whether the token's S-CSCF has been assigned anything since. */
bool cx__assigned_since(const cx__job *job, const cx__token *token);

#endif
