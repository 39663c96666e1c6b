/* One round trip to the server, by the deadline, and what it means if it goes wrong. */
#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>

#include "internal.h"

enum {
	MOST_PARAMETERS = 10,
	BINARY = 1
};

static PGconn *connection_of(const cx__sql_call *call)
{
	return ((const cx__pg_link *)call->link)->connection;
}

cx_status cx__pg_fail(cx__sql_call *call, cx_status status, const char *message)
{
	return cx_error_set(
		call->error, status, 0, "PostgreSQL: %.*s%s", (int)strcspn(message, "\n"), message,
		status == CX_ERR_OUTCOME_UNKNOWN ? "; the write may have happened" : "");
}

bool cx__pg_wait(const PGconn *connection, short events, int64_t deadline)
{
	struct pollfd watched = {.fd = PQsocket(connection), .events = events};
	int ready;

	do {
		int64_t left = deadline - cx__sql_now();

		ready = poll(&watched, 1, left < 0 ? 0 : left > INT_MAX ? INT_MAX : (int)left);
	} while (ready < 0 && errno == EINTR);
	return ready > 0;
}

/* The connection is given up, so nobody will learn what became of a write that was sent. */
static cx_status cut_off(cx__sql_call *call, bool writes, const char *why)
{
	call->link->broken = true;
	return cx__pg_fail(call, writes ? CX_ERR_OUTCOME_UNKNOWN : CX_ERR_FAILED, why);
}

/* Sends and receives until PQgetResult will not block. */
static cx_status pump(cx__sql_call *call, bool writes)
{
	PGconn *connection = connection_of(call);
	int unsent;

	while ((unsent = PQflush(connection)) > 0 || (!unsent && PQisBusy(connection))) {
		if (!cx__pg_wait(connection, unsent ? POLLIN | POLLOUT : POLLIN, call->deadline))
			return cut_off(call, writes, "no answer within the time-out");
		if (!PQconsumeInput(connection))
			return cut_off(call, writes, PQerrorMessage(connection));
	}
	return unsent ? cut_off(call, writes, PQerrorMessage(connection)) : CX_OK;
}

/* Only the primary message is passed on: the detail of an error may quote a row, keys and all. */
static cx_status judge_error(cx__sql_call *call, const PGresult *reply, bool writes)
{
	const char *state = PQresultErrorField(reply, PG_DIAG_SQLSTATE);
	const char *severity = PQresultErrorField(reply, PG_DIAG_SEVERITY_NONLOCALIZED);
	const char *message = PQresultErrorField(reply, PG_DIAG_MESSAGE_PRIMARY);

	if (!state || !severity || !message)
		return cut_off(call, writes, PQresultErrorMessage(reply));
	/* Only a plain ERROR promises a rollback; class 08 and 40003 are a proxy's doubts. */
	if (strcmp(severity, "ERROR") != 0 || strncmp(state, "08", 2) == 0 ||
	    strcmp(state, "40003") == 0)
		return cut_off(call, writes, message);
	if (strcmp(state, "25006") == 0) /* read-only now: look for the primary again */
		return cut_off(call, false, message);
	if (strcmp(state, "23505") == 0 && writes) /* the keys were free when the write began */
		return cx_error_set(call->error, CX_ERR_INVALID, 0,
				    "another subscription has just taken one of its identities");
	return cx__pg_fail(call, CX_ERR_FAILED, message);
}

static cx_status copy_value(cx__sql_call *call, const PGresult *reply, int row, int column,
			    cx__sql_value *value)
{
	char *bytes = PQgetvalue(reply, row, column);
	size_t length = (size_t)PQgetlength(reply, row, column);
	uint64_t number = 0;
	cx_status status;

	if (PQftype(reply, column) != CX__PG_BYTEA || PQgetisnull(reply, row, column)) {
		for (size_t i = 0; i < length; i++)
			number = number << 8 | (uint8_t)bytes[i];
		value->number = (int64_t)number;
		return CX_OK;
	}
	status = cx__sql_copy(call, cx_str_from(bytes, length), value);
	cx_wipe(bytes, length);
	return status;
}

static cx_status read_reply(cx__sql_call *call, PGresult *reply, bool writes,
			    cx__sql_result *result)
{
	if (PQresultStatus(reply) != PGRES_COMMAND_OK && PQresultStatus(reply) != PGRES_TUPLES_OK)
		return judge_error(call, reply, writes);
	if (!result)
		return CX_OK;
	result->changed = *PQcmdTuples(reply) > '0';
	for (int row = 0; row < PQntuples(reply); row++) {
		CX_TRY(cx__sql_add_row(call, result, (size_t)PQnfields(reply)));
		for (int column = 0; column < PQnfields(reply); column++)
			CX_TRY(copy_value(call, reply, row, column, &result->rows[row][column]));
	}
	return CX_OK;
}

/* A statement's result comes before its commit, so only the end of all replies means success. */
static cx_status receive(cx__sql_call *call, int sent, bool writes, cx__sql_result *result)
{
	cx__pg_link *link = (cx__pg_link *)call->link;
	cx_status status = CX_OK;

	if (!sent)
		return cut_off(call, writes, PQerrorMessage(link->connection));
	while (!link->base.broken) {
		PGresult *reply;

		CX_TRY(pump(call, writes));
		reply = PQgetResult(link->connection);
		if (!reply)
			break;
		if (status == CX_OK)
			status = read_reply(call, reply, writes, result);
		PQclear(reply);
	}
	if (link->unreplicated)
		return cut_off(call, writes, "the synchronous standby did not confirm the commit");
	if (status == CX_OK && PQstatus(link->connection) != CONNECTION_OK)
		return cut_off(call, writes, PQerrorMessage(link->connection));
	return status;
}

/* Until a write is sent, its failure is certain and it can be tried on another connection. */
static cx_status check_before_write(cx__sql_call *call)
{
	PGconn *connection = connection_of(call);

	if (cx__sql_now() >= call->deadline)
		return cx__pg_fail(call, CX_ERR_FAILED, "no time was left for the write");
	/* An idle connection has nothing to read but the server's farewell. */
	if (PQtransactionStatus(connection) == PQTRANS_IDLE && cx__pg_wait(connection, POLLIN, 0))
		return cut_off(call, false, "the server has closed the connection");
	return CX_OK;
}

cx_status cx__pg_script(cx__sql_call *call, const char *text, bool writes)
{
	return receive(call, PQsendQuery(connection_of(call), text), writes, NULL);
}

/* Parameters as libpq takes them, all binary. */
typedef struct encoded {
	int count;
	Oid types[MOST_PARAMETERS]; /* 0 leaves bytes to be a bytea or an array, as the text says */
	const char *values[MOST_PARAMETERS];
	int lengths[MOST_PARAMETERS];
	int formats[MOST_PARAMETERS];
	char numbers[MOST_PARAMETERS][sizeof(int64_t)];
} encoded;

static bool encode(cx__sql_values parameters, encoded *out)
{
	out->count = (int)parameters.count;
	for (size_t i = 0; i < parameters.count; i++) {
		cx_str bytes = parameters.items[i].bytes;

		if (i == MOST_PARAMETERS || bytes.len > INT_MAX)
			return false;
		out->types[i] = bytes.ptr ? 0 : CX__PG_INT8;
		if (!bytes.ptr) {
			bytes = cx_str_from(out->numbers[i], sizeof(int64_t));
			cx__pg_put_number(out->numbers[i], (uint64_t)parameters.items[i].number,
					  bytes.len);
		}
		out->values[i] = bytes.ptr;
		out->lengths[i] = (int)bytes.len;
		out->formats[i] = BINARY;
	}
	return true;
}

cx_status cx__pg_run(cx__sql_call *call, const cx__sql_statement *statement, cx__sql_result *result)
{
	size_t slot = cx__sql_slot(call->link, statement->text);
	PGconn *connection = connection_of(call);
	char name[24];
	encoded in;
	int sent;

	if (!encode(statement->parameters, &in))
		return cx__pg_fail(call, CX_ERR_FAILED, "a value is too large to send");
	(void)snprintf(name, sizeof(name), "cx%zu", slot);
	if (call->link->prepared[slot] != statement->text) {
		sent = PQsendPrepare(connection, name, statement->text, in.count, in.types);
		CX_TRY(receive(call, sent, false, NULL));
		call->link->prepared[slot] = statement->text;
	}
	if (statement->writes)
		CX_TRY(check_before_write(call));
	sent = PQsendQueryPrepared(connection, name, in.count, in.values, in.lengths, in.formats,
				   BINARY);
	return receive(call, sent, statement->writes, result);
}
