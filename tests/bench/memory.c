/* What the store in memory asks of the heap. */
#include <unistd.h>

#include <libxml/parser.h>

#include "network.h"

enum {
	SUBSCRIBERS = 1000000,
	COUNTED = 100000
};

static _Thread_local size_t heap_calls;

/* Standing in for glibc's own entry points also catches what libc, PCRE2 or Nettle allocate. */
/* NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name) */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);

CX_API void *malloc(size_t size)
{
	heap_calls++;
	return __libc_malloc(size);
}

CX_API void *calloc(size_t count, size_t size)
{
	heap_calls++;
	return __libc_calloc(count, size);
}

CX_API void *realloc(void *memory, size_t size)
{
	heap_calls++;
	return __libc_realloc(memory, size);
}
/* NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name) */

static client register_all(const network *all)
{
	client cscf = client_new(all, 0, all->size);

	check_thoroughly(&cscf, register_next);
	while (cscf.next < cscf.end)
		register_next(&cscf);
	return cscf;
}

double row_heap_calls(void)
{
	const sample volte = sample_open();
	const network all = network_in_memory(&volte, COUNTED, EQUAL_IFCS);
	client cscf = register_all(&all);
	size_t calls;

	heap_calls = 0;
	xmlFree(xmlStrdup(BAD_CAST "probe"));
	REQUIRE(heap_calls); /* the count does see into other libraries */
	heap_calls = 0;
	cscf.registered = true;
	for (cscf.next = 0; cscf.next < cscf.end;) {
		register_next(&cscf);
		send_lir(all.hss, cscf.arena, TEXT_OF(cscf.user.sip), CX_STR(SCSCF_NAME));
	}
	calls = heap_calls;
	printf("  %zu in %d times UAR, MAR, UAR, SAR and LIR\n", calls, COUNTED);
	return (double)calls / COUNTED;
}

static double resident_bytes(void)
{
	const char *second_number = strchr(read_file("/proc/self/statm").ptr, ' ');

	return strtod(second_number, NULL) * (double)sysconf(_SC_PAGESIZE);
}

double row_bytes_per_subscriber(void)
{
	const sample volte = sample_open();
	const network all = network_in_memory(&volte, SUBSCRIBERS, EQUAL_IFCS);
	double bytes;

	register_all(&all);
	bytes = resident_bytes();
	printf("  %.0f MB resident in the whole process, with everyone registered\n", bytes / 1e6);
	return bytes / SUBSCRIBERS;
}
