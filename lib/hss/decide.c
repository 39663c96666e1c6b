/*
 * A decision runs the ordinary procedure against a store and an AuC that only replay what the host
 * has supplied. At the first question without an answer the run is given up and the host is asked.
 * The procedures therefore exist once, for both kinds of host.
 */
#include <cx/decide.h>

#include "hss/loop.h"

typedef struct fact {
	struct fact *next;
	cx_need question;
	cx_supply supply;
	cx_snapshot snapshot;
	cx_auth_response vectors;
	cx_auth_request auth;
} fact;

struct cx_decision {
	cx__job job;
	fact *facts;   /* in the order in which this attempt asked for them */
	fact **cursor; /* the next to replay */
	fact *awaited; /* asked for and not yet supplied */
	cx_need need;
	cx_commit commit;
	bool started;
	bool done;
};

static bool same_question(const cx_need *a, const cx_need *b)
{
	return a->kind == b->kind && a->key_kind == b->key_kind && a->shared_set == b->shared_set &&
	       cx_str_equal(a->key, b->key);
}

static cx_status await(cx_decision *decision, cx_need question, cx_error *error)
{
	fact *awaited = CX_NEW(decision->job.arena, fact);

	if (!awaited)
		return cx__no_memory(error);
	awaited->question = question;
	if (question.auth) {
		awaited->auth = *question.auth;
		awaited->question.auth = &awaited->auth;
	}
	*decision->cursor = decision->awaited = awaited;
	return CX_ERR_FAILED; /* only ends this run */
}

static cx_status replay(cx_decision *decision, cx_need question, const fact **found,
			cx_error *error)
{
	fact *next = *decision->cursor;

	*found = next;
	if (decision->awaited)
		return CX_ERR_FAILED;
	if (!next || !same_question(&next->question, &question))
		return await(decision, question, error);
	decision->cursor = &next->next;
	if (next->supply.status != CX_OK && next->supply.cause)
		cx_error_set(error, next->supply.status, 0, "%s", next->supply.cause);
	return next->supply.status;
}

static cx_status replay_find(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
			     cx_snapshot *snapshot, cx_error *error)
{
	const fact *found;

	(void)arena;
	CX_TRY(replay(self, (cx_need){.kind = CX_NEED_SUBSCRIPTION, .key_kind = kind, .key = key},
		      &found, error));
	*snapshot = found->snapshot;
	return CX_OK;
}

static cx_status replay_wildcards(void *self, cx_arena *arena, cx_str identity,
				  cx_str_list *candidates, cx_error *error)
{
	const fact *found;

	(void)arena;
	CX_TRY(replay(self, (cx_need){.kind = CX_NEED_WILDCARDS, .key = identity}, &found, error));
	*candidates = found->supply.wildcards;
	return CX_OK;
}

static cx_status replay_shared_set(void *self, cx_arena *arena, uint32_t id,
				   const cx_shared_set **set, cx_error *error)
{
	const fact *found;

	(void)arena;
	CX_TRY(replay(self, (cx_need){.kind = CX_NEED_SHARED_SET, .shared_set = id}, &found,
		      error));
	*set = found->supply.shared_set;
	return CX_OK;
}

static cx_status replay_vectors(void *self, cx_arena *arena, const cx_auth_request *request,
				cx_auth_response *response, cx_error *error)
{
	cx_need question = {
		.kind = CX_NEED_VECTORS, .key = request->private_identity, .auth = request};
	const fact *found;

	(void)arena;
	CX_TRY(replay(self, question, &found, error));
	*response = found->vectors;
	return CX_OK;
}

cx_status cx_decision_begin(const cx_hss *hss, cx_arena *arena, cx_command command,
			    const void *message, cx_str token, cx_decision **decision)
{
	static const cx_store_ops store = {.size = sizeof(store),
					   .find = replay_find,
					   .find_wildcards = replay_wildcards,
					   .find_shared_set = replay_shared_set};
	static const cx_auth_ops auth = {.size = sizeof(auth), .generate = replay_vectors};
	cx_decision *made;

	if (!arena || !decision)
		return CX_ERR_MISUSE;
	*decision = NULL;
	made = CX_NEW(arena, cx_decision);
	if (!made)
		return CX_ERR_NO_MEMORY;
	CX_TRY(cx__job_open(&made->job, hss, arena, command, message));
	made->job.token = token;
	made->job.store = (cx_store){&store, made};
	made->job.auth = (cx_auth){&auth, made};
	*decision = made;
	return CX_OK;
}

/* False if the supply lacks what was asked for. */
static bool record(cx_decision *decision, const cx_supply *supply)
{
	fact *awaited = decision->awaited;
	cx_need_kind kind = awaited->question.kind;
	bool found = supply->status == CX_OK;

	if (found && kind == CX_NEED_SUBSCRIPTION &&
	    !(supply->snapshot &&
	      cx__accept_sized(&awaited->snapshot, sizeof(awaited->snapshot), supply->snapshot)))
		return false;
	if (found && kind == CX_NEED_VECTORS &&
	    !(supply->vectors &&
	      cx__accept_sized(&awaited->vectors, sizeof(awaited->vectors), supply->vectors)))
		return false;
	awaited->supply = *supply;
	awaited->supply.cause =
		cx_arena_copy(decision->job.arena, cx_str_from_c(supply->cause)).ptr;
	decision->awaited = NULL;
	return true;
}

/* True if there is to be another attempt, which must ask for everything again. */
static bool settle(cx_decision *decision, cx_status written)
{
	decision->facts = NULL;
	return cx__job_settle(&decision->job, written);
}

static cx_status finish(cx_decision *decision, cx_error *error)
{
	decision->done = true;
	CX_TRY(cx__job_finish(&decision->job, error));
	decision->need =
		(cx_need){.answer = decision->job.answer, .outcome = decision->job.outcome};
	return CX_OK;
}

static cx_status advance(cx_decision *decision, cx_error *error)
{
	do {
		bool must_write;

		decision->cursor = &decision->facts;
		must_write = cx__job_decide(&decision->job, &decision->commit);
		if (decision->awaited) {
			decision->need = decision->awaited->question;
			return CX_OK;
		}
		if (must_write) {
			decision->need =
				(cx_need){.kind = CX_NEED_COMMIT, .commit = &decision->commit};
			return CX_OK;
		}
	} while (settle(decision, CX_OK));
	return finish(decision, error);
}

static cx_status take_supply(cx_decision *decision, const cx_supply *given, cx_error *error)
{
	cx_supply supply;

	if (!given || !cx__accept_sized(&supply, sizeof(supply), given) ||
	    (decision->awaited && !record(decision, &supply)))
		return cx__misuse(error, "the supply lacks its size, or what was asked for");
	if (decision->need.kind != CX_NEED_COMMIT)
		return advance(decision, error);
	if (supply.status != CX_OK && supply.cause)
		cx_error_set(&decision->job.error, supply.status, 0, "%s", supply.cause);
	return settle(decision, supply.status) ? advance(decision, error) : finish(decision, error);
}

cx_status cx_decide(cx_decision *decision, const cx_supply *supply, const cx_need **need,
		    cx_error *error)
{
	bool first;

	if (!decision || !need || decision->done)
		return cx__misuse(error, "cx_decide was given NULL, or a decision that is done");
	*need = NULL;
	first = !decision->started;
	decision->started = true;
	CX_TRY(first ? advance(decision, error) : take_supply(decision, supply, error));
	*need = &decision->need;
	return CX_OK;
}
