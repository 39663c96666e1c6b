/* What every unit test includes: Check, self-registration, and a few helpers. */
#ifndef CX_TESTS_SUPPORT_TEST_H
#define CX_TESTS_SUPPORT_TEST_H

#include <check.h>

#include <cx/context.h>

#include "base/util.h"

/* A test that runs `count` times, each in a process of its own, with `_i` counting from 0. */
#define TEST_LOOP(name, count)                                                                     \
	static void name##_body(int _i);                                                           \
	START_TEST(name)                                                                           \
	{                                                                                          \
		name##_body(_i);                                                                   \
	}                                                                                          \
	__attribute__((constructor)) static void name##_register(void)                             \
	{                                                                                          \
		test_register(__FILE__, name, (int)(count));                                       \
	}                                                                                          \
	static void name##_body(int _i __attribute__((unused)))

#define TEST(name) TEST_LOOP(name, 1)

/* Functions to call around each test of this file. Either may be NULL. */
#define TEST_FIXTURE(setup, teardown)                                                              \
	__attribute__((constructor)) static void register_fixture(void)                            \
	{                                                                                          \
		test_register_fixture(__FILE__, setup, teardown);                                  \
	}

/* Leaves the test, which counts as skipped, unless `condition` holds. */
#define SKIP_UNLESS(condition)                                                                     \
	do {                                                                                       \
		if (!(condition)) {                                                                \
			test_skip(#condition);                                                     \
			return;                                                                    \
		}                                                                                  \
	} while (0)

/* `expected` and `part` are C strings; a NULL `expected` means absent. */
#define assert_str(actual, expected)  test_assert_str(__FILE__, __LINE__, actual, expected)
#define assert_contains(actual, part) test_assert_contains(__FILE__, __LINE__, actual, part)
#define assert_hex(bytes, digits)     assert_str(test_to_hex(bytes), digits)
#define assert_ok(call)               ck_assert_int_eq(call, CX_OK)

void test_register(const char *file, const TTest *test, int count);
void test_register_fixture(const char *file, SFun setup, SFun teardown);
void test_skip(const char *condition);
void test_assert_str(const char *file, int line, cx_str actual, const char *expected);
void test_assert_contains(const char *file, int line, cx_str actual, const char *part);

/* Made on first use and freed after the test. The arena has a heap block for each allocation. */
cx_context *test_context(void);
cx_arena *test_arena(void);

/* What follows returns memory of test_arena(), with a NUL after it. */
const char *test_format(const char *format, ...) CX_PRINTF(1, 2);

/* The bytes that hexadecimal digits stand for, and the reverse, in lower case. */
cx_str test_hex(const char *digits);
cx_str test_to_hex(cx_str bytes);

/* The content of a file, which must exist. Tests run at the top of the source tree. */
cx_str test_read_file(const char *path);

/* The path of `name` in $CX_SHARED (default ../shared), or NULL if that folder is not there. */
const char *test_shared(const char *name);

/* An allocator that counts, and fails on request. For one thread at a time. */
typedef struct test_heap {
	cx_allocator allocator;
	size_t calls;   /* allocations asked for */
	size_t live;    /* allocations not yet released */
	size_t fail_at; /* the call that fails, from 1; 0 for none */
	bool failed;    /* whether that call has come */
} test_heap;

/* Returns &heap->allocator. */
const cx_allocator *test_heap_init(test_heap *heap, size_t fail_at);

/*
 * Calls `attempt` with the first allocation failing, then the second, and so on until none fails.
 * It must return CX_ERR_NO_MEMORY or CX_OK, the last time CX_OK, and never leak.
 */
void test_fail_each_allocation(cx_status (*attempt)(const cx_allocator *allocator, void *user),
			       void *user);

/* For the runner: frees test_arena() and test_context(). */
void test_release_helpers(void);

#endif
