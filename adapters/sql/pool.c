#include "pool.h"

#include <time.h>

#include "format.h"

enum {
	DEFAULT_TIMEOUT_MS = 2000,
	DEFAULT_CONNECTIONS = 8
};

int64_t cx__sql_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

cx__sql_call cx__sql_pool_call(const cx__sql_pool *pool, cx_arena *arena, cx_error *error)
{
	return (cx__sql_call){.engine = pool->settings.engine,
			      .arena = arena,
			      .deadline = cx__sql_now() + pool->settings.timeout_ms,
			      .error = error};
}

static void close_links(const cx__sql_pool *pool, cx__sql_link *link)
{
	const cx_allocator *heap = cx_context_allocator(pool->context);

	while (link) {
		cx__sql_link *next = link->next;

		pool->settings.engine->disconnect(link);
		heap->release(heap->user, link);
		link = next;
	}
}

/* Every connection checks the format: it may lead to another server, or come after an upgrade. */
static cx_status open_link(const cx__sql_pool *pool, cx__sql_call *call, bool create)
{
	const cx_allocator *heap = cx_context_allocator(pool->context);
	cx__sql_call opening = *call;
	cx_status status;

	opening.link = heap->allocate(heap->user, call->engine->link_size);
	if (!opening.link)
		return cx__no_memory(call->error);
	memset(opening.link, 0, call->engine->link_size);
	opening.arena = cx_arena_new(heap, 0);
	status = opening.arena ? call->engine->connect(&opening, &pool->settings)
			       : cx__no_memory(call->error);
	if (status == CX_OK)
		status = cx__sql_check_format(&opening, create);
	cx_arena_free(opening.arena);
	if (status == CX_OK)
		call->link = opening.link;
	else
		close_links(pool, opening.link);
	return status;
}

static bool init_locks(cx__sql_pool *pool)
{
	pthread_condattr_t attributes;
	bool made;

	if (pthread_condattr_init(&attributes) != 0)
		return false;
	made = pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC) == 0 &&
	       pthread_cond_init(&pool->returned, &attributes) == 0;
	pthread_condattr_destroy(&attributes);
	if (made && pthread_mutex_init(&pool->lock, NULL) != 0) {
		pthread_cond_destroy(&pool->returned);
		return false;
	}
	return made;
}

cx_status cx__sql_pool_init(cx__sql_pool *pool, cx_context *context,
			    const cx__sql_settings *settings, cx_error *error)
{
	cx__sql_call call;

	*pool = (cx__sql_pool){.context = context, .settings = *settings};
	if (!settings->timeout_ms)
		pool->settings.timeout_ms = DEFAULT_TIMEOUT_MS;
	if (!settings->connections)
		pool->settings.connections = DEFAULT_CONNECTIONS;
	call = cx__sql_pool_call(pool, NULL, error);
	CX_TRY(open_link(pool, &call, settings->create));
	pool->idle = call.link;
	if (init_locks(pool))
		return CX_OK;
	close_links(pool, pool->idle);
	return cx__no_memory(error);
}

void cx__sql_pool_destroy(cx__sql_pool *pool)
{
	close_links(pool, pool->idle);
	pthread_cond_destroy(&pool->returned);
	pthread_mutex_destroy(&pool->lock);
}

/* Takes an idle connection, or with a NULL `call->link` the right to open one. */
static bool reserve(cx__sql_pool *pool, cx__sql_call *call)
{
	const struct timespec deadline = {.tv_sec = call->deadline / 1000,
					  .tv_nsec = call->deadline % 1000 * 1000000};
	bool reserved;
	int late = 0;

	pthread_mutex_lock(&pool->lock);
	while (pool->lent == pool->settings.connections && !late)
		late = pthread_cond_timedwait(&pool->returned, &pool->lock, &deadline);
	reserved = pool->lent < pool->settings.connections;
	pool->lent += reserved;
	call->link = reserved ? pool->idle : NULL;
	if (call->link) {
		pool->idle = call->link->next;
		call->link->next = NULL;
	}
	pthread_mutex_unlock(&pool->lock);
	return reserved;
}

cx_status cx__sql_pool_borrow(cx__sql_pool *pool, cx__sql_call *call)
{
	cx_status status;

	if (!reserve(pool, call))
		return cx_error_set(call->error, CX_ERR_FAILED, 0,
				    "all %u connections to the database stayed busy for %u ms",
				    pool->settings.connections, pool->settings.timeout_ms);
	status = call->link ? CX_OK : open_link(pool, call, false);
	if (status == CX_OK)
		return CX_OK;
	cx__sql_pool_return(pool, NULL);
	/* A store that has gone missing must not pass for a subscriber who is not there. */
	return status == CX_ERR_NO_MEMORY ? status : CX_ERR_FAILED;
}

void cx__sql_pool_return(cx__sql_pool *pool, cx__sql_link *link)
{
	bool broken = link && link->broken;

	pthread_mutex_lock(&pool->lock);
	pool->lent--;
	if (link) {
		/* The idle ones go with a broken one, or each would cost a request its time-out. */
		link->next = pool->idle;
		pool->idle = broken ? NULL : link;
	}
	pthread_cond_signal(&pool->returned);
	pthread_mutex_unlock(&pool->lock);
	if (broken)
		close_links(pool, link);
}
