/* Changing a subscription. Whatever can refuse a change comes before its first write. */
#include "internal.h"

/* Runs a statement of a transaction that is committed later. */
static cx_status execute(cx__sql_call *call, const char *text, cx__sql_values parameters)
{
	return cx__sqlite_run(call, &(cx__sql_statement){text, parameters, false},
			      &(cx__sql_result){0});
}

static cx_status find_taken_key(cx__sql_call *call, cx__sql_change *change)
{
	for (size_t i = 0; i < change->keys.count && !change->refused; i++) {
		const cx__sql_statement find = {
			"SELECT subscription FROM cx_key"
			" WHERE kind = $1 AND key = $2 AND subscription <> $3",
			CX__SQL_VALUES(change->kinds.items[i], change->keys.items[i], change->id),
			false};
		cx__sql_result found = {0};

		CX_TRY(cx__sqlite_run(call, &find, &found));
		if (found.count) {
			change->refused = true;
			change->taken_key = change->keys.items[i].bytes;
			change->holder = found.rows[0][0].bytes;
		}
	}
	return CX_OK;
}

/* The compare-and-swap. `commits` says that it is the whole transaction. */
static cx_status swap_state(cx__sql_call *call, cx__sql_change *change, bool commits)
{
	static const char update[] = "UPDATE cx_state SET version = version + 1, state = $1"
				     " WHERE id = $2 AND version = $3";
	static const char insert[] = "INSERT OR IGNORE INTO cx_state (state, id, version)"
				     " VALUES ($1, $2, (SELECT version + 1 FROM cx_retired))";
	const cx__sql_value values[] = {change->state, change->id, change->version};
	bool is_new = change->verb == CX__SQL_INSERT;
	const cx__sql_statement swap = {
		is_new ? insert : update, {values, is_new ? 2 : 3}, commits};
	cx__sql_result result = {0};

	CX_TRY(cx__sqlite_run(call, &swap, &result));
	change->refused = !result.changed;
	return CX_OK;
}

static cx_status drop_provisioned(cx__sql_call *call, const cx__sql_change *change)
{
	const cx__sql_values id = {&change->id, 1};

	CX_TRY(execute(call, "DELETE FROM cx_key WHERE subscription = $1", id));
	CX_TRY(execute(call, "DELETE FROM cx_shared_use WHERE subscription = $1", id));
	return execute(call, "DELETE FROM cx_subscription WHERE id = $1", id);
}

static cx_status add_key(cx__sql_call *call, const cx__sql_change *change, size_t i)
{
	const cx__sql_value prefix = change->prefixes.items[i], suffix = change->suffixes.items[i];

	CX_TRY(execute(call, "INSERT INTO cx_key VALUES ($1, $2, $3, $4, $5)",
		       CX__SQL_VALUES(change->kinds.items[i], change->keys.items[i], change->id,
				      prefix, suffix)));
	if (change->kinds.items[i].number != CX_KEY_WILDCARD)
		return CX_OK;
	return execute(call, "INSERT OR IGNORE INTO cx_shape VALUES (length($1), length($2))",
		       CX__SQL_VALUES(prefix, suffix));
}

static cx_status add_provisioned(cx__sql_call *call, const cx__sql_change *change)
{
	CX_TRY(execute(call, "INSERT INTO cx_subscription VALUES ($1, $2)",
		       CX__SQL_VALUES(change->id, change->data)));
	for (size_t i = 0; i < change->keys.count; i++)
		CX_TRY(add_key(call, change, i));
	for (size_t i = 0; i < change->shared_sets.count; i++)
		CX_TRY(execute(call, "INSERT INTO cx_shared_use VALUES ($1, $2)",
			       CX__SQL_VALUES(change->id, change->shared_sets.items[i])));
	return CX_OK;
}

static cx_status retire(cx__sql_call *call, const cx__sql_change *change)
{
	CX_TRY(execute(call, "UPDATE cx_retired SET version = max(version, $1)",
		       CX__SQL_VALUES(change->version)));
	return execute(call, "DELETE FROM cx_state WHERE id = $1", CX__SQL_VALUES(change->id));
}

static cx_status apply(cx__sql_call *call, cx__sql_change *change)
{
	cx__sql_verb verb = change->verb;

	CX_TRY(find_taken_key(call, change));
	if (!change->refused)
		CX_TRY(swap_state(call, change, false));
	if (change->refused)
		return CX_OK;
	if (verb == CX__SQL_REPLACE || verb == CX__SQL_REMOVE)
		CX_TRY(drop_provisioned(call, change));
	if (verb == CX__SQL_REPLACE || verb == CX__SQL_INSERT)
		CX_TRY(add_provisioned(call, change));
	if (verb == CX__SQL_REMOVE)
		CX_TRY(retire(call, change));
	for (size_t i = 0; i < change->outbox.count; i++)
		CX_TRY(execute(call, "INSERT INTO cx_outbox (request) VALUES ($1)",
			       CX__SQL_VALUES(change->outbox.items[i])));
	return CX_OK;
}

cx_status cx__sqlite_write(cx__sql_call *call, cx__sql_change *change)
{
	sqlite3 *db = ((cx__sqlite_link *)call->link)->db;
	cx_status status;

	if (!sqlite3_get_autocommit(db))
		return apply(call, change);
	if (change->verb == CX__SQL_COMMIT && !change->outbox.count)
		return swap_state(call, change, true);
	CX_TRY(cx__sqlite_script(call, call->engine->begin, false));
	status = apply(call, change);
	if (status == CX_OK)
		status = cx__sqlite_script(call, "COMMIT", true);
	if (!sqlite3_get_autocommit(db) &&
	    sqlite3_exec(db, "ROLLBACK", NULL, NULL, NULL) != SQLITE_OK)
		call->link->broken = true;
	return status;
}
