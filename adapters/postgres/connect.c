/* Finding the host that takes writes, within the time-out. */
#include <inttypes.h>
#include <poll.h>
#include <stdio.h>

#include "internal.h"

/*
 * Every statement is a walk through indexes. Its plan must not depend on how empty the tables were
 * when it was prepared, or an import would slow down as it fills them.
 */
#define SESSION_SETTINGS                                                                           \
	"SET enable_seqscan = off; SET enable_bitmapscan = off; SET enable_hashjoin = off;"        \
	"SET enable_mergejoin = off; SET jit = off; SET plan_cache_mode = force_generic_plan;"     \
	"SET default_transaction_isolation = 'read committed';"                                    \
	"SET client_min_messages = warning; SET statement_timeout = %" PRIu32 ";"                  \
	"SELECT set_config('synchronous_commit', 'on', false)"                                     \
	" WHERE current_setting('synchronous_commit') = 'off'"

/*
 * When its wait for a synchronous standby is cancelled, the server warns and then reports success.
 * The warning has no SQLSTATE of its own, and its text is translated. Nothing is printed.
 */
static void receive_notice(void *user, const PGresult *notice)
{
	const char *source = PQresultErrorField(notice, PG_DIAG_SOURCE_FUNCTION);

	if (source && strncmp(source, "SyncRep", strlen("SyncRep")) == 0)
		((cx__pg_link *)user)->unreplicated = true;
}

void cx__pg_disconnect(cx__sql_link *base)
{
	cx__pg_link *link = (cx__pg_link *)base;

	PQfinish(link->connection);
	*link = (cx__pg_link){0};
}

static cx_status reach(cx__sql_call *call, const cx__pg_host *host)
{
	cx__pg_link *link = (cx__pg_link *)call->link;
	PostgresPollingStatusType next = PGRES_POLLING_WRITING;
	PGconn *connection = PQconnectStartParams(host->keywords, host->values, 0);

	if (!connection)
		return cx__no_memory(call->error);
	link->connection = connection;
	PQsetNoticeReceiver(connection, receive_notice, link);
	while (next != PGRES_POLLING_OK) {
		if (next == PGRES_POLLING_FAILED || PQstatus(connection) == CONNECTION_BAD)
			return cx__pg_fail(call, CX_ERR_FAILED, PQerrorMessage(connection));
		if (!cx__pg_wait(connection, next == PGRES_POLLING_READING ? POLLIN : POLLOUT,
				 call->deadline))
			return cx_error_set(call->error, CX_ERR_FAILED, 0,
					    "PostgreSQL: %s port %s did not answer in time",
					    PQhost(connection), PQport(connection));
		next = PQconnectPoll(connection);
	}
	if (PQsetnonblocking(connection, 1) != 0)
		return cx__pg_fail(call, CX_ERR_FAILED, PQerrorMessage(connection));
	return CX_OK;
}

/* The server gives up first, so a write that only waits for a lock fails for certain. */
static cx_status configure(cx__sql_call *call, uint32_t timeout_ms)
{
	uint32_t server_ms = timeout_ms - timeout_ms / 4;
	char script[sizeof(SESSION_SETTINGS) + 16];

	(void)snprintf(script, sizeof(script), SESSION_SETTINGS,
		       server_ms < INT32_MAX ? server_ms : INT32_MAX);
	return cx__pg_script(call, script, false);
}

/* Each host gets an equal share of the time that is left. */
cx_status cx__pg_connect(cx__sql_call *call, const cx__sql_settings *settings)
{
	cx__pg_target *target = settings->target;
	size_t first = atomic_load(&target->preferred);
	cx_status status = CX_ERR_FAILED;

	for (size_t tried = 0; tried < target->host_count && status == CX_ERR_FAILED; tried++) {
		size_t host = (first + tried) % target->host_count;
		cx__sql_call attempt = *call;
		int64_t now = cx__sql_now();

		attempt.deadline =
			now + (call->deadline - now) / (int64_t)(target->host_count - tried);
		cx__pg_disconnect(call->link);
		status = reach(&attempt, &target->hosts[host]);
		if (status == CX_OK)
			atomic_store(&target->preferred, host);
	}
	return status == CX_OK ? configure(call, settings->timeout_ms) : status;
}
