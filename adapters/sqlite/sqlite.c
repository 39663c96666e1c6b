#define _XOPEN_SOURCE 700 /* realpath */

#include <cx/sqlite.h>

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "internal.h"

#define SELECT_SNAPSHOT                                                                            \
	"SELECT version, state, data FROM cx_state, cx_subscription"                               \
	" WHERE cx_subscription.id = cx_state.id AND cx_state.id = "

static const cx__sql_engine engine = {
	.link_size = sizeof(cx__sqlite_link),
	.connect = cx__sqlite_connect,
	.adopt = cx__sqlite_adopt,
	.disconnect = cx__sqlite_disconnect,
	.forget = free,
	.script = cx__sqlite_script,
	.run = cx__sqlite_run,
	.write = cx__sqlite_write,

	.begin = "BEGIN IMMEDIATE",
	.begin_migration = "BEGIN IMMEDIATE",
	.count_tables = "SELECT count(*), sum(name = 'cx_format') FROM sqlite_master",
	.find_by_id = SELECT_SNAPSHOT "$1",
	.find_by_key = SELECT_SNAPSHOT CX__SQL_OWNER_OF_KEY,
	.find_wildcards = "SELECT key FROM cx_shape CROSS JOIN cx_key INDEXED BY cx_key_wildcard"
			  " WHERE prefix_length + suffix_length <= length($1) AND kind = 3"
			  " AND prefix = substr($1, 1, prefix_length)"
			  " AND suffix = substr($1, length($1) - suffix_length + 1)",
	.take = "UPDATE cx_outbox SET hidden_until = $1 WHERE id IN (SELECT id FROM cx_outbox"
		" WHERE hidden_until IS NULL OR hidden_until <= $2 ORDER BY id LIMIT $3)"
		" RETURNING id, request",
	.migrations = cx__sqlite_migrations,
};

/* An existing file is not opened: closing it would drop the locks that this process has on it. */
static cx_status create_file(const char *path, cx_error *error)
{
	int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);

	if (file >= 0)
		close(file);
	else if (errno != EEXIST)
		return cx__sqlite_system_error(error, CX_ERR_FAILED, "cannot create the database",
					       errno);
	return CX_OK;
}

cx_status cx_sqlite_open(cx_context *context, const cx_sqlite_config *config, cx_store *store,
			 cx_error *error)
{
	cx_sqlite_config given;
	char *path;

	if (!context || !config || !store || !cx__accept_sized(&given, sizeof(given), config) ||
	    !given.path)
		return cx__misuse(error, "a context, a config with its size and path, and a place "
					 "for the store are needed");
	if (sqlite3_libversion_number() < 3035000 || !sqlite3_threadsafe())
		return cx_error_set(error, CX_ERR_FAILED, 0,
				    "a thread-safe SQLite 3.35 or later is needed");
	if (given.create)
		CX_TRY(create_file(given.path, error));
	/* An absolute path survives chdir, and is none of the names that SQLite treats specially.
	 */
	path = realpath(given.path, NULL);
	if (!path)
		return cx__sqlite_system_error(error,
					       errno == ENOENT ? CX_ERR_NOT_FOUND : CX_ERR_FAILED,
					       "cannot open the database", errno);
	return cx__sql_open(context,
			    &(cx__sql_settings){&engine, path, given.create, given.timeout_ms,
						given.connections},
			    store, error);
}

void cx_sqlite_close(cx_store store)
{
	cx__sql_close(store);
}
