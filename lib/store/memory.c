/* The store in memory: its life, its gates and its vtable. */
#include <cx/store/memory.h>

#include "base/arena.h"
#include "store/memory.h"

enum {
	LOCKS = CX__GATES + 2
};

cx__gate *cx__enter(cx__memory *store, cx_arena *arena)
{
	size_t *lane = cx__arena_lane(arena);

	if (pthread_mutex_trylock(&store->gates[*lane % CX__GATES].lock) != 0)
		pthread_mutex_lock(&store->gates[++*lane % CX__GATES].lock);
	return &store->gates[*lane % CX__GATES];
}

void cx__close_gates(cx__memory *store)
{
	for (size_t i = 0; i < CX__GATES; i++) {
		pthread_mutex_lock(&store->gates[i].lock);
		store->gates[i].last_found = NULL;
	}
}

void cx__open_gates(cx__memory *store)
{
	for (size_t i = CX__GATES; i-- > 0;)
		pthread_mutex_unlock(&store->gates[i].lock);
}

static pthread_mutex_t *lock_number(cx__memory *store, size_t number)
{
	if (number < CX__GATES)
		return &store->gates[number].lock;
	return number == CX__GATES ? &store->pool.lock : &store->outbox.lock;
}

static void destroy(cx__memory *store, size_t locks)
{
	cx__layer_free(store->context, &store->pool, &store->base);
	cx__table_free(store->context, &store->pool.lists);
	cx__letters_free(store->context, &store->outbox.queue);
	while (locks--)
		pthread_mutex_destroy(lock_number(store, locks));
	cx__release(store->context, store);
}

cx_status cx_memory_store_new(cx_context *context, cx_store *store, cx_error *error)
{
	static const cx_store_ops ops = {CX__MEMORY_METHODS, .begin = cx__memory_begin,
					 .take = cx__memory_take,
					 .acknowledge = cx__memory_acknowledge};
	cx__memory *made;

	if (store)
		*store = (cx_store){0};
	if (!context || !store)
		return cx__misuse(error, "cx_memory_store_new: a NULL argument");
	made = cx__allocate(context, sizeof(*made));
	if (!made)
		return cx__no_memory(error);
	*made = (cx__memory){.direct.store = made, .context = context};
	for (size_t i = 0; i < LOCKS; i++) {
		if (pthread_mutex_init(lock_number(made, i), NULL) != 0) {
			destroy(made, i);
			return cx__no_memory(error);
		}
	}
	*store = (cx_store){&ops, &made->direct};
	return CX_OK;
}

void cx_memory_store_free(cx_store store)
{
	if (store.self)
		destroy(((cx__view *)store.self)->store, LOCKS);
}
