/*
 * One run of a procedure. The procedure reads a snapshot, edits a copy of its state and fills in
 * the answer; loop.c then commits the difference. The first refusal or failure sticks in `stop`,
 * so a procedure reads as straight-line code and nothing that follows a failure is kept.
 */
#ifndef CX_HSS_JOB_H
#define CX_HSS_JOB_H

#include "base/util.h"
#include "hss/hss.h"
#include "registration/state.h"
#include "subscription/subscription.h"

/* Defines a reason; `result` is a cx_result without its CX_. */
#define CX__REASON(name, result, clause, step, text)                                               \
	static const cx_reason name = {CX_##result, "29.228 " clause, step, text}

/* The answers start alike, so the loop reaches what they share through `any`. */
typedef union cx__answer {
	cx_uaa any;
	cx_uaa uaa;
	cx_saa saa;
	cx_lia lia;
	cx_maa maa;
} cx__answer;

/* What the AuC gave, kept across attempts so that a write conflict wastes no vectors. */
typedef struct cx__vectors {
	bool held;
	const cx_credential *credential; /* while its snapshot lasts */
	cx_str credential_bytes;         /* after that */
	uint64_t sqn_before;
	cx_auth_response response;
} cx__vectors;

/* All that one attempt finds and decides. */
typedef struct cx__attempt {
	const cx_reason *stop;
	cx_status status; /* why, if `stop` is a failure and not a refusal */
	const cx_failed_avp *failed_avp;
	bool loaded;
	cx_snapshot snapshot;
	const cx_subscription *subscription;
	const cx_state *before;
	cx_state *state;  /* the copy being edited; NULL until cx__begin_edit */
	uint64_t horizon; /* the highest generation in `before`; 0 until it is needed */
	bool sets_marked; /* with `token_issued` */
	cx_pair_state scratch_pair;
	cx_outgoings outgoing;
} cx__attempt;

typedef struct cx__job cx__job;

typedef struct cx__procedure {
	const cx_reason *(*decide)(cx__job *job);
	/* For a request from a CSCF: its answer, and what even a failed answer repeats of it. */
	cx_command answer;
	size_t answer_size;
	void (*echo)(cx__job *job);
	/* Instead of the store's commit. It is called even if the state is unchanged. */
	cx_status (*write)(cx_store store, cx_arena *arena, const cx_commit *commit,
			   cx_error *error);
} cx__procedure;

struct cx__job {
	const cx__procedure *procedure;
	const cx_hss *hss;
	const cx__rule_set *rules;
	cx_arena *arena;
	cx_store store;
	cx_auth auth;
	const void *input;
	cx_str token;
	cx__answer *answer;
	cx_outcome *outcome;
	size_t attempts;
	cx__attempt now;
	cx__vectors vectors;
	cx_error error; /* its message, if any, becomes the outcome's detail */
};

/* Indexes of sets or of private identities. */
typedef struct cx__indexes {
	size_t *items;
	size_t count;
} cx__indexes;

/* Ends the attempt unless `reason` is NULL or it has ended already. Returns job->now.stop. */
const cx_reason *cx__reject(cx__job *job, const cx_reason *reason);

/* True for CX_OK. Any other status ends the attempt as a failure; its cause is in job->error. */
bool cx__check(cx__job *job, cx_status status);

/* Passes `memory` through. If it is NULL, the attempt fails for lack of memory. */
void *cx__need(cx__job *job, const void *memory);

/* Copies, since an answer borrows from neither the request nor the store. */
cx_str cx__keep(cx__job *job, cx_str str);
cx_str_list cx__keep_list(cx__job *job, cx_str_list list);
const cx_capabilities *cx__keep_capabilities(cx__job *job);
const cx_charging *cx__keep_charging(cx__job *job);

void cx__add_index(cx__job *job, cx__indexes *list, size_t index);
void cx__add_str(cx__job *job, cx_str_list *list, cx_str str);

/* Sorts the list and drops what it has twice. */
void cx__sort_indexes(cx__indexes *list);

/* The list must be sorted. */
bool cx__has_index(cx__indexes list, size_t index);

/* Makes job->now.state. False if the attempt has ended. */
bool cx__begin_edit(cx__job *job);

/* Whether both the HSS and a peer that lists `features` support `feature`. */
static inline bool cx__both_support(const cx__job *job, uint32_t features, uint32_t feature)
{
	return job->hss->features & features & feature;
}

#endif
