#include "hss/loop.h"

#include <cx/store/calls.h>

#include "base/arena.h"
#include "hss/changes.h"
#include "hss/vectors.h"

cx_status cx__job_init(cx__job *job, const cx_hss *hss, cx_arena *arena,
		       const cx__procedure *procedure, const void *input)
{
	job->procedure = procedure;
	job->hss = hss;
	job->rules = hss->rules;
	job->arena = arena;
	job->store = hss->store;
	job->auth = hss->auth;
	job->input = input;
	job->token = CX_STR_ABSENT;
	job->attempts = 0;
	job->vectors.held = false;
	/* Each attempt begins by blanking these. */
	job->outcome = cx__arena_take(arena, sizeof(cx_outcome));
	job->answer = procedure->answer_size ? cx__arena_take(arena, sizeof(cx__answer)) : NULL;
	return job->outcome && (job->answer || !procedure->answer_size) ? CX_OK : CX_ERR_NO_MEMORY;
}

/* Leaves nothing of what was decided: no name, profile, vector, transition or request. */
static void blank_results(cx__job *job)
{
	*job->outcome = (cx_outcome){0};
	if (job->answer)
		cx_message_init(job->procedure->answer, job->answer, job->procedure->answer_size);
}

static void queue_outgoing(cx__job *job, cx_commit *commit)
{
	for (size_t i = 0; i < job->now.outgoing.count; i++) {
		cx_str bytes = cx_outgoing_pack(job->arena, job->now.outgoing.items[i]);

		cx__need(job, bytes.ptr);
		cx__add_str(job, &commit->outbox, bytes);
	}
	job->outcome->queued = commit->outbox.count;
}

/* False if there is nothing to write: a request that changes nothing writes nothing. */
static bool prepare_commit(cx__job *job, cx_commit *commit)
{
	const cx__attempt *now = &job->now;
	cx_outcome *outcome = job->outcome;

	*commit = (cx_commit){.size = sizeof(*commit),
			      .subscription_id = now->subscription->id,
			      .version = now->snapshot.version,
			      .handle = now->snapshot.handle,
			      .subscription = now->subscription,
			      .state = now->state ? now->state : now->before};
	outcome->subscription_id = cx__keep(job, now->subscription->id);
	/* Provisioning changes the shape of the state, so it has listed its own transitions. */
	if (now->state && !job->procedure->write)
		commit->transitions = outcome->transitions = cx__list_changes(job);
	if (job->hss->use_outbox)
		queue_outgoing(job, commit);
	return job->procedure->write || commit->transitions.count || commit->outbox.count;
}

bool cx__job_decide(cx__job *job, cx_commit *commit)
{
	cx__attempt *now = &job->now;
	const cx_reason *reason;
	bool must_write;

	*now = (cx__attempt){0};
	job->error.message[0] = '\0';
	job->error.line = 0;
	blank_results(job);
	reason = job->procedure->decide(job);
	if (job->procedure->echo)
		job->procedure->echo(job);
	job->outcome->reason = reason;
	must_write = !now->stop && now->subscription && prepare_commit(job, commit);
	if (now->stop && now->subscription)
		job->outcome->subscription_id = cx__keep(job, now->subscription->id);
	if (!job->outcome->queued)
		job->outcome->outgoing = now->outgoing;
	return must_write && !now->stop;
}

bool cx__job_settle(cx__job *job, cx_status written)
{
	size_t limit = job->hss->limits->commit_attempts;
	bool again = false;

	cx__check(job, written);
	if (job->now.status == CX_ERR_CONFLICT) {
		again = ++job->attempts < limit;
		cx_error_set(&job->error, CX_ERR_CONFLICT, 0,
			     "others wrote first %zu times (limit commit_attempts)", job->attempts);
		cx__detach_vectors(job);
	}
	if (job->now.loaded)
		cx_store_release(job->store, &job->now.snapshot);
	job->now.loaded = false;
	return again;
}

/* A CSCF always gets an answer, and a failed one discloses nothing (6.1.1.1 to 6.3.1). */
static cx_status finish_request(cx__job *job)
{
	cx__attempt *now = &job->now;
	cx_str subscription_id = job->outcome->subscription_id;
	bool failed = now->status != CX_OK;

	if (now->status == CX_ERR_NO_MEMORY)
		return now->status;
	if (failed) {
		blank_results(job);
		job->outcome->subscription_id = subscription_id;
		if (job->procedure->echo)
			job->procedure->echo(job);
	}
	if (now->stop)
		job->outcome->reason = now->stop;
	if (now->stop && job->error.message[0])
		job->outcome->detail = cx_arena_copy(job->arena, cx_str_from_c(job->error.message));
	job->answer->any.result = job->outcome->reason->result;
	job->answer->any.outcome = job->outcome;
	job->answer->any.failed_avp = failed ? NULL : now->failed_avp;
	job->answer->any.features.list = job->hss->features; /* all of them: TS 29.229 7.2.1 */
	return CX_OK;
}

/* The operator has no peer to answer, so what would be a refusal is the call's error. */
static cx_status finish_order(const cx__job *job, cx_error *error)
{
	const cx__attempt *now = &job->now;
	cx_status status = now->status;

	if (!now->stop)
		return CX_OK;
	if (status == CX_OK)
		status = now->stop->result == CX_DIAMETER_ERROR_USER_UNKNOWN ? CX_ERR_NOT_FOUND
									     : CX_ERR_INVALID;
	return cx_error_set(error, status, 0, "%s",
			    job->error.message[0] ? job->error.message : now->stop->text);
}

cx_status cx__job_finish(cx__job *job, cx_error *error)
{
	return job->answer ? finish_request(job) : finish_order(job, error);
}

static cx_status write_to_store(cx__job *job, const cx_commit *commit)
{
	if (job->procedure->write)
		return job->procedure->write(job->store, job->arena, commit, &job->error);
	return cx_store_commit(job->store, job->arena, commit, &job->error);
}

cx_status cx__job_run(cx__job *job, const cx_outcome **outcome, cx_error *error)
{
	cx_commit commit;
	cx_status written;

	if (!job->store.ops)
		return cx__misuse(error, "this HSS has no store, so only cx_decide can use it");
	do
		written = cx__job_decide(job, &commit) ? write_to_store(job, &commit) : CX_OK;
	while (cx__job_settle(job, written));
	CX_TRY(cx__job_finish(job, error));
	*outcome = job->outcome;
	return CX_OK;
}

cx_status cx__run_procedure(const cx_hss *hss, cx_arena *arena, const cx__procedure *procedure,
			    const void *input, const cx_outcome **outcome, cx_error *error)
{
	cx__job job;

	if (!hss || !arena || !input || !outcome)
		return cx__misuse(error, "a required argument is NULL");
	*outcome = NULL;
	if (cx__job_init(&job, hss, arena, procedure, input) != CX_OK)
		return cx__no_memory(error);
	return cx__job_run(&job, outcome, error);
}
