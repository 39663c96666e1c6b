/* One connection for each side, to the server of with_postgres.py. */
#include <libpq-fe.h>

#include <cx/postgres.h>

#include "database.h"

static void require_done(PGresult *result)
{
	if (PQresultStatus(result) != PGRES_COMMAND_OK)
		give_up(__FILE__, __LINE__, PQresultErrorMessage(result));
	PQclear(result);
}

static void script(void *link, const char *text)
{
	require_done(PQexec(link, text));
}

/* Parameters and results are binary. `second` may be absent. */
static PGresult *execute(PGconn *link, const char *name, cx_str first, cx_str second)
{
	const char *values[] = {first.ptr, second.ptr};
	const int lengths[] = {(int)first.len, (int)second.len}, formats[] = {1, 1};
	PGresult *result =
		PQexecPrepared(link, name, second.ptr ? 2 : 1, values, lengths, formats, 1);

	REQUIRE(strcmp(PQcmdTuples(result), "1") == 0);
	return result;
}

static void insert_row(void *link, cx_str identity, cx_str data)
{
	require_done(execute(link, "insert", identity, data));
}

static void update_row(void *link, cx_str identity, cx_str state)
{
	require_done(execute(link, "update", state, identity));
}

static char select_row(void *link, cx_str identity)
{
	PGresult *result = execute(link, "select", identity, CX_STR_ABSENT);
	char flag = *PQgetvalue(result, 0, 0);

	PQclear(result);
	return flag;
}

static PGconn *connect_to(const char *uri)
{
	PGconn *link = PQconnectdb(uri);

	script(link,
	       "SET synchronous_commit = on; CREATE TABLE subscriber"
	       " (identity bytea PRIMARY KEY, state bytea, data bytea) WITH (fillfactor = 50)");
	require_done(PQprepare(link, "insert", BARE_INSERT, 0, NULL));
	require_done(PQprepare(link, "select", BARE_SELECT, 0, NULL));
	require_done(PQprepare(link, "update", BARE_UPDATE, 0, NULL));
	return link;
}

double row_postgres(void)
{
	const cx_postgres_config config = {.size = sizeof(config),
					   .uri = getenv("BENCH_POSTGRES"),
					   .create = true,
					   .timeout_ms = 60000};
	const sample volte = sample_open();
	cx_store store;
	PGconn *link;
	double value;

	if (!config.uri) {
		puts("  skipped: there is no server; 'make bench' starts one");
		return SKIPPED;
	}
	MUST(cx_postgres_open(volte.context, &config, &store, NULL));
	link = connect_to(config.uri);
	value = race_database(&volte, store,
			      &(bare_engine){link, script, insert_row, select_row, update_row});
	cx_postgres_close(store);
	PQfinish(link);
	return value;
}
