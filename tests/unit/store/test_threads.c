/* Requests race each other and provisioning. ThreadSanitizer runs this too. */
#include <pthread.h>

#include "base/arena.h"
#include "shop.h"
#include "store/memory.h"

enum {
	THREADS = 4,
	ROUNDS = 1500
};

TEST_FIXTURE(open_store, close_store)

typedef struct worker {
	pthread_t thread;
	size_t number;
	const cx_subscription *visitor;
	cx_status status;
	size_t increments, requests_taken;
} worker;

static cx_status increment(cx_store in, cx_arena *arena)
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};

	CX_TRY(cx_store_find(in, arena, CX_KEY_PUBLIC, CX_STR("sip:a@h"), &snapshot, NULL));
	return commit_sqn(in, arena, &snapshot, cx_state_sqn(snapshot.state, 0) + 1, "request");
}

static cx_status increment_in_transaction(cx_arena *arena)
{
	cx_store transaction;
	cx_status status;

	CX_TRY(cx_store_begin(store, &transaction, NULL));
	status = increment(transaction, arena);
	CX_TRY(cx_store_finish(transaction, status == CX_OK, NULL));
	return status;
}

static cx_status come_and_go(const cx_subscription *visitor, cx_context *context, cx_arena *arena)
{
	cx_commit commit = {.size = sizeof(commit), .subscription = visitor};
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	cx_str_list wildcards;

	CX_TRY(cx_store_put(store, arena, &commit, NULL));
	CX_TRY(cx_store_match_wildcards(store, context, arena, CX_STR("sip:v@h"), &wildcards,
					NULL));
	CX_TRY(cx_store_find(store, arena, CX_KEY_SUBSCRIPTION, cx_subscription_id(visitor),
			     &snapshot, NULL));
	commit.version = snapshot.version;
	return cx_store_remove(store, arena, &commit, NULL);
}

static cx_status one_round(worker *self, cx_context *context, cx_arena *arena)
{
	cx_status status = self->number ? increment(store, arena) : increment_in_transaction(arena);
	cx_outbox_batch batch;

	self->increments += status == CX_OK;
	if (status != CX_ERR_CONFLICT)
		CX_TRY(status);
	CX_TRY(cx_store_take(store, arena, 1, 0, 1, &batch, NULL));
	self->requests_taken += batch.count;
	if (batch.count)
		CX_TRY(cx_store_acknowledge(store, batch.items[0].id, NULL));
	return self->number % 2 ? come_and_go(self->visitor, context, arena) : CX_OK;
}

static void *work(void *user)
{
	worker *self = user;
	cx_arena *arena = cx_arena_new(NULL, 0);

	for (size_t i = 0; i < ROUNDS && self->status == CX_OK; i++) {
		self->status = one_round(self, test_context(), arena);
		cx_arena_reset(arena);
	}
	cx_arena_free(arena);
	return NULL;
}

TEST(no_update_is_lost_and_no_request_taken_twice)
{
	worker workers[THREADS];
	size_t increments = 0, taken = 0;

	assert_ok(put(store, user("a", "sip:a@h"), 0));
	for (size_t i = 0; i < THREADS; i++)
		workers[i] = (worker){
			.number = i,
			.visitor = user(test_format("v%zu", i), test_format("sip:!v|%zu!@h", i))};
	for (size_t i = 0; i < THREADS; i++)
		ck_assert_int_eq(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
	for (size_t i = 0; i < THREADS; i++) {
		pthread_join(workers[i].thread, NULL);
		assert_ok(workers[i].status);
		increments += workers[i].increments;
		taken += workers[i].requests_taken;
	}
	ck_assert_uint_ge(increments, ROUNDS);
	ck_assert_uint_eq(cx_state_sqn(load(store, "a").state, 0), increments);
	ck_assert_uint_eq(taken, increments);
	ck_assert_str_eq(list_all(store, 9), "a ");
}

TEST(two_arenas_that_meet_at_a_gate_part_for_good)
{
	cx__memory *inside = ((cx__view *)store.self)->store;
	cx_arena *first = cx_arena_new(NULL, 0), *second = cx_arena_new(NULL, 0);
	cx__gate *taken, *other;

	*cx__arena_lane(second) = *cx__arena_lane(first);
	taken = cx__enter(inside, first);
	other = cx__enter(inside, second);
	cx__leave(other);
	cx__leave(taken);
	ck_assert_ptr_ne(other, taken);
	ck_assert_ptr_eq(cx__enter(inside, second), other);
	cx__leave(other);
	cx_arena_free(first);
	cx_arena_free(second);
}
