/* Usage: faults [partial-write|leak|hidden-failure]. Runs the built-in suite; see docs/testing.md.
 */
#include <stdio.h>
#include <stdlib.h>

#include <cx/conformance.h>

#include "faults.h"

cx_store suite_store;
test_heap suite_heap;

static const char *const fault_names[FAULT_KINDS] = {
	"allocation", "store call", "write conflict", "write cut off", "AuC call", "SLF lookup"};
static char place[512] = "outside a case";

void complain(const char *complaint)
{
	printf("%s, %s %zu: %s\n", place, fault_names[current.kind], current.nth, complaint);
	fflush(stdout);
	_Exit(1);
}

static void follow(void *user, const cx_event *event)
{
	(void)user;
	if (!event->test)
		return;
	snprintf(place, sizeof(place), "%s:%u (%s)", event->path, (unsigned)event->line,
		 cx_rules_name(event->test->rules));
	if (event->kind == CX_EVENT_END && event->verdict == CX_VERDICT_FAILED)
		printf("%s: the case fails\n", place);
}

static plant plant_named(const char *name)
{
	static const char *const names[] = {"", "partial-write", "leak", "hidden-failure"};
	size_t i = 0;

	while (i < CX_COUNT(names) && strcmp(name, names[i]) != 0)
		i++;
	require(i < CX_COUNT(names), "there is no such plant");
	return (plant)i;
}

int main(int argc, char **argv)
{
	cx_context *context = cx_context_new(test_heap_init(&suite_heap, 0), NULL);
	cx_run_config config = {sizeof(config), .event = follow};
	cx_tally tally = {0};
	cx_error error = {0};

	planted = plant_named(argc > 1 ? argv[1] : "");
	require(cx_memory_store_new(context, &suite_store, &error) == CX_OK, error.message);
	config.store = suite_store;
	require(cx_conformance_run(context, &config, &tally, &error) == CX_OK, error.message);
	cx_memory_store_free(suite_store);
	cx_context_free(context);
	require(!suite_heap.live, "memory leaked");
	printf("%zu calls in %zu cases\n", calls_rehearsed, tally.passed + tally.failed);
	for (enum fault_kind kind = 0; kind < FAULT_KINDS; kind++) {
		printf("%9zu faults: %s\n", faults_made[kind], fault_names[kind]);
		require(faults_made[kind], "one kind of fault never struck");
	}
	printf("%9zu of them, conflicts apart, made no difference\n", faults_absorbed);
	return tally.failed != 0;
}
