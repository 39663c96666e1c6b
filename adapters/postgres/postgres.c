#include <cx/postgres.h>

#include "internal.h"

#define SELECT_SNAPSHOT "SELECT version, state, data FROM cx_subscription WHERE id = "

static const cx__sql_engine engine = {
	.link_size = sizeof(cx__pg_link),
	.connect = cx__pg_connect,
	.disconnect = cx__pg_disconnect,
	.forget = cx__pg_target_free,
	.script = cx__pg_script,
	.run = cx__pg_run,
	.write = cx__pg_write,

	.begin = "BEGIN",
	/* The number is "libcx" in ASCII. */
	.begin_migration = "BEGIN; SELECT pg_advisory_xact_lock(465624523640)",
	.count_tables = "SELECT count(*), count(*) FILTER (WHERE tablename = 'cx_format')"
			" FROM pg_catalog.pg_tables WHERE schemaname = current_schema()",
	.find_by_id = SELECT_SNAPSHOT "$1",
	.find_by_key = SELECT_SNAPSHOT CX__SQL_OWNER_OF_KEY,
	/* Only a wildcard has a prefix. Naming its kind would offer the planner the wrong index. */
	.find_wildcards = "SELECT key FROM cx_shape, LATERAL (SELECT key FROM cx_key"
			  " WHERE prefix <> '' AND prefix = substr($1::bytea, 1, prefix_length)"
			  " AND suffix = substr($1, length($1) - suffix_length + 1) OFFSET 0) k"
			  " WHERE prefix_length + suffix_length <= length($1)",
	.take = "UPDATE cx_outbox SET hidden_until = $1 WHERE id = ANY (ARRAY(SELECT id"
		" FROM cx_outbox WHERE hidden_until IS NULL OR hidden_until <= $2"
		" ORDER BY id LIMIT $3 FOR UPDATE SKIP LOCKED)) RETURNING id, request",
	.migrations = cx__pg_migrations,
};

cx_status cx_postgres_open(cx_context *context, const cx_postgres_config *config, cx_store *store,
			   cx_error *error)
{
	cx_postgres_config given;
	cx__pg_target *target = NULL;

	if (!context || !config || !store || !cx__accept_sized(&given, sizeof(given), config) ||
	    !given.uri)
		return cx__misuse(error, "a context, a config with its size and URI, and a place "
					 "for the store are needed");
	CX_TRY(cx__pg_target_parse(context, given.uri, &target, error));
	return cx__sql_open(context,
			    &(cx__sql_settings){&engine, target, given.create, given.timeout_ms,
						given.connections},
			    store, error);
}

void cx_postgres_close(cx_store store)
{
	cx__sql_close(store);
}
