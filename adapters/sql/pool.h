/* Connections that threads take turns with. They are opened on demand. */
#ifndef CX_SQL_POOL_H
#define CX_SQL_POOL_H

#include <pthread.h>

#include "engine.h"

typedef struct cx__sql_pool {
	cx_context *context;
	cx__sql_settings settings;
	pthread_mutex_t lock;
	pthread_cond_t returned;
	cx__sql_link *idle; /* the last used first, since its caches are warm */
	uint32_t lent;      /* in use, or being opened */
} cx__sql_pool;

/* Opens the first connection. After a failure there is nothing to destroy. */
cx_status cx__sql_pool_init(cx__sql_pool *pool, cx_context *context,
			    const cx__sql_settings *settings, cx_error *error);
void cx__sql_pool_destroy(cx__sql_pool *pool);

/* Starts the clock of a call that has no connection yet. */
cx__sql_call cx__sql_pool_call(const cx__sql_pool *pool, cx_arena *arena, cx_error *error);

/* Sets `call->link`, by the deadline. */
cx_status cx__sql_pool_borrow(cx__sql_pool *pool, cx__sql_call *call);
void cx__sql_pool_return(cx__sql_pool *pool, cx__sql_link *link);

#endif
