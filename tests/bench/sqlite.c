/* Two files in one folder of the build, with the same journal, syncing and cache. */
#include <sqlite3.h>
#include <unistd.h>

#include <cx/sqlite.h>

#include "database.h"

typedef struct connection {
	sqlite3 *db;
	sqlite3_stmt *insert, *select, *update;
} connection;

static void script(void *link, const char *text)
{
	REQUIRE(sqlite3_exec(((connection *)link)->db, text, NULL, NULL, NULL) == SQLITE_OK);
}

static void bind(sqlite3_stmt *statement, int place, cx_str bytes)
{
	REQUIRE(sqlite3_bind_blob64(statement, place, bytes.ptr, bytes.len, SQLITE_STATIC) ==
		SQLITE_OK);
}

static void change_row(sqlite3_stmt *statement, cx_str first, cx_str second)
{
	bind(statement, 1, first);
	bind(statement, 2, second);
	REQUIRE(sqlite3_step(statement) == SQLITE_DONE);
	REQUIRE(sqlite3_changes(sqlite3_db_handle(statement)) == 1);
	sqlite3_reset(statement);
}

static void insert_row(void *link, cx_str identity, cx_str data)
{
	change_row(((connection *)link)->insert, identity, data);
}

static void update_row(void *link, cx_str identity, cx_str state)
{
	change_row(((connection *)link)->update, state, identity);
}

static char select_row(void *link, cx_str identity)
{
	sqlite3_stmt *statement = ((connection *)link)->select;
	char flag;

	bind(statement, 1, identity);
	REQUIRE(sqlite3_step(statement) == SQLITE_ROW && sqlite3_column_blob(statement, 1));
	flag = *(const char *)sqlite3_column_blob(statement, 0);
	sqlite3_reset(statement);
	return flag;
}

static connection connect_to(const char *path)
{
	const int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
	connection link;

	REQUIRE(sqlite3_open_v2(path, &link.db, flags, NULL) == SQLITE_OK);
	script(&link, "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;"
		      "PRAGMA cache_size = -8192;"
		      "CREATE TABLE subscriber (identity BLOB PRIMARY KEY, state BLOB, data BLOB)");
	REQUIRE(sqlite3_prepare_v2(link.db, BARE_INSERT, -1, &link.insert, NULL) == SQLITE_OK);
	REQUIRE(sqlite3_prepare_v2(link.db, BARE_SELECT, -1, &link.select, NULL) == SQLITE_OK);
	REQUIRE(sqlite3_prepare_v2(link.db, BARE_UPDATE, -1, &link.update, NULL) == SQLITE_OK);
	return link;
}

static double race_files(const sample *volte, const char *ours, const char *theirs)
{
	const cx_sqlite_config config = {.size = sizeof(config), .path = ours, .create = true};
	connection link = connect_to(theirs);
	cx_store store;
	double value;

	MUST(cx_sqlite_open(volte->context, &config, &store, NULL));
	value = race_database(volte, store,
			      &(bare_engine){&link, script, insert_row, select_row, update_row});
	cx_sqlite_close(store);
	sqlite3_finalize(link.insert);
	sqlite3_finalize(link.select);
	sqlite3_finalize(link.update);
	sqlite3_close(link.db);
	return value;
}

double row_sqlite(void)
{
	const sample volte = sample_open();
	const char *build = getenv("BUILDDIR");
	char folder[] = "bench-XXXXXX";
	double value;

	/* Not in /tmp, which may be in memory. */
	REQUIRE(chdir(build ? build : "build") == 0 && mkdtemp(folder) && chdir(folder) == 0);
	value = race_files(&volte, "ours.db", "theirs.db");
	REQUIRE(unlink("ours.db") == 0 && unlink("theirs.db") == 0);
	REQUIRE(chdir("..") == 0 && rmdir(folder) == 0);
	return value;
}
