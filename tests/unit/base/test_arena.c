#include <stdalign.h>

#include "base/arena.h"
#include "support/test.h"

static const size_t block_sizes[] = {0, 1, 17, 100, 4096};

static bool is_all(const unsigned char *bytes, size_t len, unsigned char value)
{
	while (len && bytes[len - 1] == value)
		len--;
	return !len;
}

TEST_LOOP(memory_is_zeroed_aligned_and_never_shared, CX_COUNT(block_sizes))
{
	cx_arena *arena = cx_arena_new(NULL, block_sizes[_i]);
	unsigned char *pieces[200];

	for (int round = 0; round < 3; round++) {
		for (size_t i = 0; i < CX_COUNT(pieces); i++) {
			pieces[i] = cx_arena_alloc(arena, i, 3);
			ck_assert_ptr_nonnull(pieces[i]);
			ck_assert_uint_eq((uintptr_t)pieces[i] % alignof(max_align_t), 0);
			ck_assert(is_all(pieces[i], i * 3, 0));
			memset(pieces[i], (int)i, i * 3);
		}
		for (size_t i = 0; i < CX_COUNT(pieces); i++)
			ck_assert(is_all(pieces[i], i * 3, (unsigned char)i));
		cx_arena_reset(arena);
	}
	cx_arena_free(arena);
}

TEST(a_size_that_overflows_is_refused)
{
	ck_assert_ptr_null(cx_arena_alloc(test_arena(), SIZE_MAX / 2 + 2, 2));
	ck_assert_ptr_null(cx_arena_alloc(test_arena(), 1, SIZE_MAX));
	ck_assert_ptr_null(cx_arena_alloc_secret(test_arena(), SIZE_MAX - 8));
	assert_str(cx_arena_copy(test_arena(), cx_str_from("", SIZE_MAX)), NULL);
}

static void serve_request(cx_arena *arena, size_t pieces, size_t size)
{
	while (pieces--)
		ck_assert_ptr_nonnull(cx_arena_alloc(arena, 1, size));
	cx_arena_reset(arena);
}

static const struct {
	size_t pieces, size;
} requests[] = {{10, 100},  {300, 1000},      {1, 40000}, {1, 40001},
		{1, 32768}, {1, 1024 * 1024}, {7, 20000}};

TEST_LOOP(a_warm_arena_makes_no_heap_call, CX_COUNT(requests))
{
	test_heap heap;
	cx_arena *arena = cx_arena_new(test_heap_init(&heap, 0), 0);

	for (int round = 0; round < 5; round++) {
		heap.calls = 0;
		serve_request(arena, requests[_i].pieces, requests[_i].size);
		if (round >= 2)
			ck_assert_uint_eq(heap.calls, 0);
	}
	cx_arena_free(arena);
	ck_assert_uint_eq(heap.live, 0);
}

TEST(more_than_a_mebibyte_is_not_kept)
{
	test_heap heap;
	cx_arena *arena = cx_arena_new(test_heap_init(&heap, 0), 0);

	serve_request(arena, 1, 1024 * 1024 + 1);
	ck_assert_uint_eq(heap.live, 1);
	cx_arena_free(arena);
}

TEST(a_reset_wipes_secrets)
{
	cx_arena *arena = cx_arena_new(NULL, 0);
	unsigned char *secret = cx_arena_alloc_secret(arena, 32);

	memset(secret, 0xa5, 32);
	cx_arena_reset(arena); /* which keeps the block, so it can be looked at */
	ck_assert(is_all(secret, 32, 0));
	cx_arena_free(arena);
}

static char calls[8];

static void record_call(void *name)
{
	calls[strlen(calls)] = *(const char *)name;
}

TEST(deferred_calls_run_once_and_latest_first)
{
	cx_arena *arena = cx_arena_new(NULL, 1);

	ck_assert(cx__arena_defer(arena, record_call, "a"));
	ck_assert(cx__arena_defer(arena, record_call, "b"));
	cx_arena_reset(arena);
	ck_assert(cx__arena_defer(arena, record_call, "c"));
	cx_arena_free(arena);
	ck_assert_str_eq(calls, "bac");
}

TEST(a_copy_is_terminated_and_absent_is_not_empty)
{
	ck_assert_str_eq(cx_arena_copy(test_arena(), cx_str_from("alice", 3)).ptr, "ali");
	assert_str(cx_arena_copy(test_arena(), CX_STR("")), "");
	assert_str(cx_arena_copy(test_arena(), CX_STR_ABSENT), NULL);
}

static cx_status use_an_arena(const cx_allocator *allocator, void *unused)
{
	cx_arena *arena = cx_arena_new(allocator, 1);
	bool done = arena && cx_arena_alloc(arena, 4, 4) && cx_arena_alloc_secret(arena, 16) &&
		    cx_arena_copy(arena, CX_STR("text")).ptr;

	(void)unused;
	cx_arena_free(arena);
	return done ? CX_OK : CX_ERR_NO_MEMORY;
}

TEST(any_allocation_may_fail)
{
	test_fail_each_allocation(use_an_arena, NULL);
}
