/* The parts of the PostgreSQL engine. */
#ifndef CX_POSTGRES_INTERNAL_H
#define CX_POSTGRES_INTERNAL_H

#include <stdatomic.h>

#include <libpq-fe.h>

#include "sql/engine.h"

/* Type OIDs, which are the same in every release of PostgreSQL. */
enum {
	CX__PG_BYTEA = 17,
	CX__PG_INT8 = 20
};

typedef struct cx__pg_link {
	cx__sql_link base;
	PGconn *connection;
	bool unreplicated; /* the server gave up waiting for its synchronous standby */
} cx__pg_link;

/* What libpq is told in order to reach one host. Both arrays end with NULL. */
typedef struct cx__pg_host {
	const char **keywords;
	const char **values;
} cx__pg_host;

typedef struct cx__pg_target {
	cx_arena *arena; /* holds all of this */
	cx__pg_host *hosts;
	size_t host_count;
	atomic_size_t preferred; /* the one to try first */
} cx__pg_target;

/* Writes the last `size` bytes of a number in network order. */
static inline void cx__pg_put_number(char *out, uint64_t number, size_t size)
{
	for (; size; number >>= 8)
		out[--size] = (char)(number & 0xff);
}

/* target.c */
cx_status cx__pg_target_parse(cx_context *context, const char *uri, cx__pg_target **target,
			      cx_error *error);
void cx__pg_target_free(void *target);

/* connect.c */
cx_status cx__pg_connect(cx__sql_call *call, const cx__sql_settings *settings);
void cx__pg_disconnect(cx__sql_link *base);

/* exchange.c */
cx_status cx__pg_script(cx__sql_call *call, const char *text, bool writes);
cx_status cx__pg_run(cx__sql_call *call, const cx__sql_statement *statement,
		     cx__sql_result *result);
/* False if the deadline passes before the socket has one of poll's `events`. */
bool cx__pg_wait(const PGconn *connection, short events, int64_t deadline);
/* Reports the first line of one of libpq's messages. */
cx_status cx__pg_fail(cx__sql_call *call, cx_status status, const char *message);

/* write.c */
cx_status cx__pg_write(cx__sql_call *call, cx__sql_change *change);

/* schema.c */
extern const char *const cx__pg_migrations[CX__SQL_FORMAT];

#endif
