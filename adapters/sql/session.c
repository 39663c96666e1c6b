#include "session.h"

/* A change, a statement, or with neither the start of a transaction. */
typedef struct work {
	cx__sql_change *change;
	const cx__sql_statement *statement;
	cx__sql_result *result;
} work;

static cx_status perform(cx__sql_call *call, const work *job)
{
	if (job->change)
		return call->engine->write(call, job->change);
	if (!job->statement)
		return call->engine->script(call, call->engine->begin, false);
	*job->result = (cx__sql_result){0};
	return call->engine->run(call, job->statement, job->result);
}

/*
 * A pooled connection may have died while idle, so work that certainly failed on a broken one gets
 * one more try. After success the caller has `call->link` to return.
 */
static cx_status perform_pooled(cx__sql_pool *pool, cx__sql_call *call, const work *job)
{
	for (bool first = true;; first = false) {
		cx_status status;
		bool broken;

		CX_TRY(cx__sql_pool_borrow(pool, call));
		status = perform(call, job);
		if (status == CX_OK)
			return CX_OK;
		broken = call->link->broken;
		cx__sql_pool_return(pool, call->link);
		if (!first || !broken || status != CX_ERR_FAILED || cx__sql_now() >= call->deadline)
			return status;
	}
}

static cx_status report_doom(const cx__sql_session *transaction, cx_error *error)
{
	return cx_error_set(error, CX_ERR_FAILED, 0, "the transaction failed earlier: %s",
			    transaction->doom.message);
}

/* An engine may roll back by itself after an error, and would then commit each later write. */
static cx_status perform_in_transaction(cx__sql_session *transaction, cx__sql_call *call,
					const work *job)
{
	cx_status status;

	if (transaction->doom.status != CX_OK)
		return report_doom(transaction, call->error);
	call->link = transaction->link;
	status = perform(call, job);
	if (status == CX_OK)
		return CX_OK;
	transaction->doom = *call->error;
	transaction->doom.status = status;
	return status == CX_ERR_OUTCOME_UNKNOWN ? CX_ERR_FAILED : status;
}

static cx_status submit(cx__sql_session *session, cx_arena *arena, const work *job, cx_error *error)
{
	cx__sql_call call = cx__sql_pool_call(session->pool, arena, error);

	if (session->link)
		return perform_in_transaction(session, &call, job);
	CX_TRY(perform_pooled(session->pool, &call, job));
	cx__sql_pool_return(session->pool, call.link);
	return CX_OK;
}

cx_status cx__sql_run(cx__sql_session *session, cx_arena *arena, const cx__sql_statement *statement,
		      cx__sql_result *result, cx_error *error)
{
	return submit(session, arena, &(work){.statement = statement, .result = result}, error);
}

cx_status cx__sql_write(cx__sql_session *session, cx_arena *arena, cx__sql_change *change,
			cx_error *error)
{
	return submit(session, arena, &(work){.change = change}, error);
}

cx_status cx__sql_begin(cx__sql_session *session, cx__sql_session **transaction, cx_error *error)
{
	const cx_allocator *heap = cx_context_allocator(session->pool->context);
	cx__sql_call call = cx__sql_pool_call(session->pool, NULL, error);
	cx__sql_session *made = heap->allocate(heap->user, sizeof(*made));
	cx_status status;

	if (!made)
		return cx__no_memory(error);
	status = perform_pooled(session->pool, &call, &(work){0});
	if (status != CX_OK) {
		heap->release(heap->user, made);
		return status;
	}
	*made = (cx__sql_session){.pool = session->pool, .link = call.link};
	*transaction = made;
	return CX_OK;
}

cx_status cx__sql_finish(cx__sql_session *transaction, bool keep, cx_error *error)
{
	const cx_allocator *heap = cx_context_allocator(transaction->pool->context);
	cx__sql_call call = cx__sql_pool_call(transaction->pool, NULL, error);
	bool commit = keep && transaction->doom.status == CX_OK;
	cx_status status;

	call.link = transaction->link;
	status = call.engine->script(&call, commit ? "COMMIT" : "ROLLBACK", commit);
	if (status != CX_OK)
		call.link->broken = true; /* closing it rolls back whatever is left */
	if (!commit)
		status = keep ? report_doom(transaction, error) : CX_OK;
	cx__sql_pool_return(transaction->pool, call.link);
	heap->release(heap->user, transaction);
	return status;
}
