/* One SQLite connection: its settings, its statements and its errors. */
#include <errno.h>
#include <sys/stat.h>
#include <time.h>

#include "internal.h"

static cx__sqlite_link *link_of(const cx__sql_call *call)
{
	cx__sqlite_link *link = (cx__sqlite_link *)call->link;

	link->deadline = call->deadline;
	return link;
}

cx_status cx__sqlite_system_error(cx_error *error, cx_status status, const char *what, int number)
{
	char cause[100] = "unknown error";

	(void)strerror_r(number, cause, sizeof(cause));
	return cx_error_set(error, status, 0, "%s: %s", what, cause);
}

/* SQLite's messages name tables and columns, never a bound value. */
static cx_status failure(cx__sql_call *call, int code, bool writes)
{
	const char *cause = sqlite3_errmsg(link_of(call)->db);

	switch (code) {
	case SQLITE_BUSY:
		return cx_error_set(call->error, CX_ERR_FAILED, 0,
				    "SQLite: another writer held the database past the time-out");
	case SQLITE_IOERR:
		/* After a failed sync, recovery may still find the commit in the log. */
		call->link->broken = true;
		return cx_error_set(call->error, writes ? CX_ERR_OUTCOME_UNKNOWN : CX_ERR_FAILED, 0,
				    "SQLite: %s", cause);
	default:
		return cx_error_set(call->error, CX_ERR_FAILED, 0, "SQLite: %s", cause);
	}
}

/* SQLite's own handler sleeps for up to 100 ms, in which a busy writer takes every turn. */
static int wait_for_writer(void *user, int tries)
{
	const cx__sqlite_link *link = user;
	const struct timespec pause = {.tv_nsec = (tries < 10 ? tries + 1 : 10) * 100000L};

	if (cx__sql_now() >= link->deadline)
		return 0;
	nanosleep(&pause, NULL);
	return 1;
}

cx_status cx__sqlite_script(cx__sql_call *call, const char *text, bool writes)
{
	int code = sqlite3_exec(link_of(call)->db, text, NULL, NULL, NULL);

	return code == SQLITE_OK ? CX_OK : failure(call, code, writes);
}

/* None of these is stored in the file. FULL syncs the log at every commit. */
static const char connection_settings[] = "PRAGMA synchronous = FULL;"
					  "PRAGMA fullfsync = ON;"
					  "PRAGMA secure_delete = ON;"
					  "PRAGMA trusted_schema = OFF;"
					  "PRAGMA cache_size = -8192;"
					  "PRAGMA journal_size_limit = 67108864;";

cx_status cx__sqlite_connect(cx__sql_call *call, const cx__sql_settings *settings)
{
	cx__sqlite_link *link = link_of(call);
	int code = sqlite3_open_v2(settings->target, &link->db,
				   SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, NULL);

	if (code == SQLITE_CANTOPEN && sqlite3_system_errno(link->db))
		return cx__sqlite_system_error(call->error, CX_ERR_FAILED,
					       "cannot open the database",
					       sqlite3_system_errno(link->db));
	if (code == SQLITE_OK)
		code = sqlite3_busy_handler(link->db, wait_for_writer, link);
	if (code == SQLITE_OK)
		code = sqlite3_exec(link->db, connection_settings, NULL, NULL, NULL);
	if (code == SQLITE_NOTADB)
		return cx_error_set(call->error, CX_ERR_INVALID, 0,
				    "not a libcx store: the file is not an SQLite database");
	return code == SQLITE_OK ? CX_OK : failure(call, code, false);
}

cx_status cx__sqlite_adopt(cx__sql_call *call, bool empty)
{
	const cx__sql_statement use_wal = {.text = "PRAGMA journal_mode = WAL"};
	cx__sqlite_link *link = link_of(call);
	cx__sql_result mode = {0};
	cx_status status;

	/* Somebody else may have made the empty file. The -wal and -shm files copy its mode. */
	if (empty && chmod(sqlite3_db_filename(link->db, "main"), 0600) != 0)
		return cx__sqlite_system_error(call->error, CX_ERR_FAILED,
					       "cannot make the database private", errno);
	/* Of two processes that switch at once, one is refused without the busy handler. */
	do
		status = cx__sqlite_run(call, &use_wal, &mode);
	while (status == CX_ERR_FAILED && sqlite3_errcode(link->db) == SQLITE_BUSY &&
	       wait_for_writer(link, 10));
	if (status == CX_OK && !(mode.count && cx_str_equal(mode.rows[0][0].bytes, CX_STR("wal"))))
		return cx_error_set(call->error, CX_ERR_FAILED, 0,
				    "SQLite cannot keep a write-ahead log on this file system");
	return status;
}

void cx__sqlite_disconnect(cx__sql_link *base)
{
	cx__sqlite_link *link = (cx__sqlite_link *)base;

	for (size_t i = 0; i < CX_COUNT(link->statements); i++)
		sqlite3_finalize(link->statements[i]);
	sqlite3_close(link->db);
}

static cx_status prepare(cx__sql_call *call, const char *text, sqlite3_stmt **prepared)
{
	cx__sqlite_link *link = link_of(call);
	size_t slot = cx__sql_slot(call->link, text);

	if (link->base.prepared[slot] != text) {
		int code = sqlite3_prepare_v3(link->db, text, -1, SQLITE_PREPARE_PERSISTENT,
					      &link->statements[slot], NULL);

		if (code != SQLITE_OK)
			return failure(call, code, false);
		link->base.prepared[slot] = text;
	}
	*prepared = link->statements[slot];
	return CX_OK;
}

static int bind(sqlite3_stmt *prepared, cx__sql_values parameters)
{
	int code = SQLITE_OK;

	for (int i = 0; i < (int)parameters.count && code == SQLITE_OK; i++) {
		const cx__sql_value *value = &parameters.items[i];

		code = value->bytes.ptr ? sqlite3_bind_blob64(prepared, i + 1, value->bytes.ptr,
							      value->bytes.len, SQLITE_STATIC)
					: sqlite3_bind_int64(prepared, i + 1, value->number);
	}
	return code;
}

static cx_status copy_row(cx__sql_call *call, sqlite3_stmt *prepared, cx__sql_result *result)
{
	int columns = sqlite3_column_count(prepared);

	CX_TRY(cx__sql_add_row(call, result, (size_t)columns));
	for (int i = 0; i < columns; i++) {
		cx__sql_value *value = &result->rows[result->count - 1][i];
		int type = sqlite3_column_type(prepared, i);
		cx_str bytes;

		if (type != SQLITE_BLOB && type != SQLITE_TEXT) {
			value->number = sqlite3_column_int64(prepared, i);
			continue;
		}
		bytes.ptr = sqlite3_column_blob(prepared, i);
		bytes.len = (size_t)sqlite3_column_bytes(prepared, i);
		CX_TRY(bytes.len && !bytes.ptr ? cx__no_memory(call->error)
					       : cx__sql_copy(call, bytes, value));
	}
	return CX_OK;
}

static cx_status step(cx__sql_call *call, sqlite3_stmt *prepared,
		      const cx__sql_statement *statement, cx__sql_result *result)
{
	int code = bind(prepared, statement->parameters);

	if (code != SQLITE_OK)
		return failure(call, code, false);
	while ((code = sqlite3_step(prepared)) == SQLITE_ROW)
		CX_TRY(copy_row(call, prepared, result));
	if (code != SQLITE_DONE)
		return failure(call, code, statement->writes);
	result->changed = sqlite3_changes(link_of(call)->db) > 0;
	return CX_OK;
}

cx_status cx__sqlite_run(cx__sql_call *call, const cx__sql_statement *statement,
			 cx__sql_result *result)
{
	sqlite3_stmt *prepared = NULL;
	cx_status status;

	CX_TRY(prepare(call, statement->text, &prepared));
	status = step(call, prepared, statement, result);
	sqlite3_reset(prepared);
	sqlite3_clear_bindings(prepared);
	return status;
}
