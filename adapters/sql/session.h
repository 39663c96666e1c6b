/* The `self` of a store or of one of its transactions: it finds each call a connection. */
#ifndef CX_SQL_SESSION_H
#define CX_SQL_SESSION_H

#include "pool.h"

typedef struct cx__sql_session {
	cx__sql_pool *pool;
	cx__sql_link *link; /* a transaction's own; else NULL */
	cx_error doom;      /* the failure after which a transaction cannot be kept */
} cx__sql_session;

cx_status cx__sql_run(cx__sql_session *session, cx_arena *arena, const cx__sql_statement *statement,
		      cx__sql_result *result, cx_error *error);
cx_status cx__sql_write(cx__sql_session *session, cx_arena *arena, cx__sql_change *change,
			cx_error *error);

/* `cx__sql_finish` frees what `cx__sql_begin` gave. */
cx_status cx__sql_begin(cx__sql_session *session, cx__sql_session **transaction, cx_error *error);
cx_status cx__sql_finish(cx__sql_session *transaction, bool keep, cx_error *error);

#endif
