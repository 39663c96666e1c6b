#include "limits/caps.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

enum {
	MOST_CPU_SECONDS = 120,
	MOST_BYTES = 512 * 1024 * 1024
};

static void cap(int resource, rlim_t most)
{
	struct rlimit limit;

	if (getrlimit(resource, &limit) == 0) {
		limit.rlim_cur = most < limit.rlim_cur ? most : limit.rlim_cur;
		if (setrlimit(resource, &limit) == 0)
			return;
	}
	perror("cannot set a cap");
	exit(EXIT_FAILURE);
}

void apply_caps(void)
{
	cap(RLIMIT_CPU, MOST_CPU_SECONDS);
	/* A sanitizer reserves terabytes of address space. */
	if (!SANITIZED)
		cap(RLIMIT_AS, MOST_BYTES);
}

typedef union header {
	size_t size;
	max_align_t alignment;
} header;

static void *allocate(void *user, size_t size)
{
	header *block = malloc(sizeof(*block) + size);
	gauge *heap = user;

	if (!block)
		return NULL;
	block->size = size;
	heap->in_use += size;
	if (heap->in_use > heap->peak)
		heap->peak = heap->in_use;
	return block + 1;
}

static void release(void *user, void *memory)
{
	header *block = (header *)memory - 1;

	((gauge *)user)->in_use -= block->size;
	free(block);
}

const cx_allocator *gauge_allocator(gauge *heap)
{
	*heap = (gauge){.allocator = {allocate, release, heap}};
	return &heap->allocator;
}
