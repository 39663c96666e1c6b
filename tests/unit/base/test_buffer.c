#include "base/buffer.h"
#include "support/test.h"

TEST(an_empty_buffer_is_an_empty_string)
{
	cx__buffer buffer = {.arena = test_arena()};

	cx__buffer_add(&buffer, CX_STR_ABSENT);
	assert_str(cx__buffer_finish(&buffer), "");
}

TEST(a_buffer_keeps_its_bytes_as_it_doubles)
{
	test_heap heap;
	cx__buffer buffer = {.arena = cx_arena_new(test_heap_init(&heap, 0), 1)};
	cx_str text;

	for (int i = 0; i < 10000; i++) {
		cx__buffer_add(&buffer, CX_STR("ab"));
		cx__buffer_add_char(&buffer, 'c');
	}
	text = cx__buffer_finish(&buffer);
	ck_assert_uint_eq(text.len, 30000);
	ck_assert_uint_eq(strlen(text.ptr), 30000);
	ck_assert_mem_eq(text.ptr, "abc", 3);
	ck_assert(memcmp(text.ptr, text.ptr + 3, text.len - 3) == 0);
	ck_assert_uint_lt(heap.calls, 12);
	cx_arena_free(buffer.arena);
}

TEST(a_failure_sticks)
{
	cx__buffer buffer = {.arena = test_arena()};

	cx__buffer_add_char(&buffer, 'a');
	ck_assert(!cx__buffer_reserve(&buffer, SIZE_MAX));
	cx__buffer_add_char(&buffer, 'b');
	assert_str(cx__buffer_finish(&buffer), NULL);
}

TEST(a_secret_buffer_wipes_what_it_outgrew)
{
	cx__buffer buffer = {.arena = cx_arena_new(NULL, 0), .secret = true};
	const char *first;

	cx__buffer_add(&buffer, CX_STR("key"));
	first = buffer.data;
	ck_assert(cx__buffer_reserve(&buffer, 1000));
	ck_assert_ptr_ne(first, buffer.data);
	cx_arena_reset(buffer.arena);
	ck_assert_mem_eq(first, "\0\0", 3);
	ck_assert_mem_eq(buffer.data, "\0\0", 3);
	cx_arena_free(buffer.arena);
}
