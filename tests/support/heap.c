/* The allocator that counts and fails. */
#include <stdlib.h>

#include "support/test.h"

static void *counted_allocate(void *user, size_t size)
{
	test_heap *heap = user;
	void *memory;

	if (++heap->calls == heap->fail_at) {
		heap->failed = true;
		return NULL;
	}
	memory = malloc(size);
	heap->live += memory != NULL;
	return memory;
}

static void counted_release(void *user, void *memory)
{
	test_heap *heap = user;

	if (!memory)
		ck_abort_msg("the allocator was asked to release NULL");
	heap->live--;
	free(memory);
}

const cx_allocator *test_heap_init(test_heap *heap, size_t fail_at)
{
	*heap = (test_heap){{counted_allocate, counted_release, heap}, .fail_at = fail_at};
	return &heap->allocator;
}

void test_fail_each_allocation(cx_status (*attempt)(const cx_allocator *allocator, void *user),
			       void *user)
{
	test_heap heap;
	size_t fail_at = 0;

	do {
		cx_status status = attempt(test_heap_init(&heap, ++fail_at), user);

		ck_assert_msg(status == CX_OK || (heap.failed && status == CX_ERR_NO_MEMORY),
			      "with allocation %zu failing: %s", fail_at, cx_status_text(status));
		ck_assert_msg(!heap.live, "with allocation %zu failing, %zu leaked", fail_at,
			      heap.live);
	} while (heap.failed);
	ck_assert_msg(fail_at > 1, "the allocator was never called");
}
