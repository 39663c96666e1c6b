#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>

#include "base/cache.h"
#include "support/dice.h"
#include "support/test.h"

enum {
	OBJECT_BYTES = 4096,
	ROOM_FOR_TEN = 56 * 1024
};

static atomic_size_t made;

/* The object is its key, in OBJECT_BYTES of memory. */
static cx_status make_copy(const cx__cache_order *order, const void **object, cx_error *error)
{
	char *copy = cx_arena_alloc(order->home, 1, OBJECT_BYTES);

	made++;
	if (!copy)
		return cx__no_memory(error);
	if (cx_str_equal(order->key, CX_STR("bad")))
		return cx_error_set(error, CX_ERR_INVALID, 0, "refused");
	*object = memcpy(copy, order->key.ptr, order->key.len);
	return CX_OK;
}

static const cx__cache_kind copies = {make_copy}, other_copies = {make_copy};

static cx_status make_alias(const cx__cache_order *order, const void **object, cx_error *error)
{
	return cx__cache_get(order->context, order->home, &copies, order->key, NULL, object, error);
}

static const cx__cache_kind aliases = {make_alias};

static cx_context *context_with(const cx_allocator *allocator, size_t cache_bytes)
{
	made = 0;
	return cx_context_new(allocator,
			      &(cx_limits){sizeof(cx_limits), .cache_bytes = cache_bytes});
}

/* NULL unless the right object came. */
static const char *get(cx_context *context, cx_arena *arena, const cx__cache_kind *kind,
		       size_t number)
{
	const void *object;
	char key[24];

	snprintf(key, sizeof(key), "%zu", number);
	if (cx__cache_get(context, arena, kind, cx_str_from_c(key), NULL, &object, NULL) != CX_OK)
		return NULL;
	return strcmp(object, key) == 0 ? object : NULL;
}

static test_heap heap;
static cx_context *shared;
static cx_arena *mine;

static void set_up(void)
{
	shared = context_with(test_heap_init(&heap, 0), ROOM_FOR_TEN);
	mine = cx_arena_new(&heap.allocator, 0);
}

static void tear_down(void)
{
	cx_arena_free(mine);
	cx_context_free(shared);
	ck_assert_uint_eq(heap.live, 0);
}

TEST_FIXTURE(set_up, tear_down)

static void use_once(size_t number)
{
	ck_assert_ptr_nonnull(get(shared, mine, &copies, number));
	cx_arena_reset(mine);
}

TEST(a_hit_gives_the_same_object_without_the_heap)
{
	const char *first = get(shared, mine, &copies, 7);
	size_t calls = heap.calls;

	ck_assert_ptr_nonnull(first);
	cx_arena_reset(mine);
	ck_assert_ptr_eq(get(shared, mine, &copies, 7), first);
	ck_assert_uint_eq(heap.calls, calls);
	ck_assert_ptr_ne(get(shared, mine, &other_copies, 7), first);
	ck_assert_uint_eq(made, 2);
}

TEST(a_failure_is_passed_on_and_not_remembered)
{
	const void *object;
	cx_error error;

	for (int i = 0; i < 2; i++)
		ck_assert_int_eq(
			cx__cache_get(shared, mine, &copies, CX_STR("bad"), NULL, &object, &error),
			CX_ERR_INVALID);
	ck_assert_str_eq(error.message, "refused");
	ck_assert_uint_eq(made, 2);
}

TEST(memory_stops_growing_and_what_is_in_use_stays)
{
	size_t live = 0;

	for (size_t i = 1; i <= 500; i++) {
		use_once(0);
		use_once(i);
		if (i == 50)
			live = heap.live;
	}
	ck_assert_uint_eq(heap.live, live);
	ck_assert_uint_eq(made, 501);
	use_once(1);
	ck_assert_uint_eq(made, 502);
}

TEST(objects_outlive_a_full_cache_until_the_arena_is_reset)
{
	const char *held[200];

	for (size_t i = 0; i < CX_COUNT(held); i++)
		held[i] = get(shared, mine, &copies, i);
	for (size_t i = 0; i < CX_COUNT(held); i++)
		ck_assert_str_eq(held[i], test_format("%zu", i));
	cx_arena_reset(mine);
	made = 0;
	for (size_t i = 0; i < CX_COUNT(held); i++)
		ck_assert_ptr_nonnull(get(shared, mine, &copies, i));
	ck_assert_uint_ge(made, CX_COUNT(held) - ROOM_FOR_TEN / OBJECT_BYTES);
}

TEST_LOOP(an_object_is_kept_only_if_cache_bytes_has_room, 2)
{
	cx_context *context = context_with(NULL, _i ? 2 * OBJECT_BYTES : OBJECT_BYTES);

	for (int i = 0; i < 2; i++) {
		ck_assert_ptr_nonnull(get(context, mine, &copies, 1));
		cx_arena_reset(mine);
	}
	ck_assert_uint_eq(made, _i ? 1 : 2);
	cx_context_free(context);
}

TEST(one_object_may_hold_another)
{
	for (size_t i = 0; i < 300; i++) {
		ck_assert_ptr_nonnull(get(shared, mine, &aliases, i % 3 ? i : 0));
		cx_arena_reset(mine);
	}
}

static cx_status fill(const cx_allocator *allocator, void *user)
{
	cx_context *context = context_with(allocator, 4 * (size_t)OBJECT_BYTES);
	cx_arena *arena = cx_arena_new(allocator, 1);
	bool served = context && arena;

	(void)user;
	for (size_t i = 0; served && i < 8; i++)
		served = get(context, arena, &copies, i % 5);
	cx_arena_free(arena);
	cx_context_free(context);
	return served ? CX_OK : CX_ERR_NO_MEMORY;
}

TEST(any_allocation_may_fail)
{
	test_fail_each_allocation(fill, NULL);
}

static void *churn(void *context)
{
	static atomic_uint seeds;
	cx_arena *arena = cx_arena_new(NULL, 0);
	dice luck = {seeds++};
	bool right = true;

	for (int i = 0; right && i < 3000; i++) {
		const char *held = get(context, arena, &copies, 1000 + roll(&luck, 4));

		right = held && get(context, arena, &copies, roll(&luck, 30)) && strlen(held) == 4;
		cx_arena_reset(arena);
	}
	cx_arena_free(arena);
	return right ? context : NULL;
}

TEST(threads_share_a_cache_that_keeps_evicting)
{
	cx_context *context = context_with(NULL, ROOM_FOR_TEN);
	pthread_t threads[4];

	for (size_t i = 0; i < CX_COUNT(threads); i++)
		ck_assert_int_eq(pthread_create(&threads[i], NULL, churn, context), 0);
	for (size_t i = 0; i < CX_COUNT(threads); i++) {
		void *result;

		pthread_join(threads[i], &result);
		ck_assert_ptr_nonnull(result);
	}
	cx_context_free(context);
}
