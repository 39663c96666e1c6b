/* The parts of the SQLite engine. */
#ifndef CX_SQLITE_INTERNAL_H
#define CX_SQLITE_INTERNAL_H

#include <sqlite3.h>

#include "sql/engine.h"

typedef struct cx__sqlite_link {
	cx__sql_link base;
	sqlite3 *db;
	int64_t deadline; /* of the call under way, for the busy handler */
	sqlite3_stmt *statements[CX__SQL_MOST_STATEMENTS];
} cx__sqlite_link;

/* connection.c */
cx_status cx__sqlite_connect(cx__sql_call *call, const cx__sql_settings *settings);
cx_status cx__sqlite_adopt(cx__sql_call *call, bool empty);
void cx__sqlite_disconnect(cx__sql_link *base);
cx_status cx__sqlite_script(cx__sql_call *call, const char *text, bool writes);
cx_status cx__sqlite_run(cx__sql_call *call, const cx__sql_statement *statement,
			 cx__sql_result *result);
cx_status cx__sqlite_system_error(cx_error *error, cx_status status, const char *what, int number);

/* write.c */
cx_status cx__sqlite_write(cx__sql_call *call, cx__sql_change *change);

/* schema.c */
extern const char *const cx__sqlite_migrations[CX__SQL_FORMAT];

#endif
