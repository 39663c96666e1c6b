/*
 * Plays tests/cases/cscf, and tries each event with every allocation failing in turn. An event that
 * fails must say so and leave the user's bytes as they were.
 */
#include <cx/conformance.h>

#include "base/arena.h"
#include "conformance/cscf_host.h"
#include "cscf/turn.h"
#include "support/test.h"

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
__typeof__(cx__stimulate) __real_cx__stimulate, __wrap_cx__stimulate;
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static test_heap heap;
static bool failing;
static size_t failures;

static void free_arena(void *arena)
{
	cx_arena_free(arena);
}

static cx_str bytes_of(const cx_scscf_user *user)
{
	return cx_str_from(user->bytes, user->len);
}

cx_status __wrap_cx__stimulate(cx_scscf_user *user, cx_arena *arena, cx_time now,
			       const cx__stimulus *stimulus, const cx_scscf_actions **actions,
			       cx_error *error)
{
	cx_str before = failing ? cx_arena_copy(arena, bytes_of(user)) : CX_STR_ABSENT;

	if (!failing)
		return __real_cx__stimulate(user, arena, now, stimulus, actions, error);
	for (size_t nth = 1;; nth++, failures++) {
		cx_arena *attempt = cx_arena_new(&heap.allocator, 1);
		cx_status status;

		heap.failed = false;
		heap.fail_at = heap.calls + nth;
		status = __real_cx__stimulate(user, attempt, now, stimulus, actions, error);
		heap.fail_at = 0;
		if (status != CX_ERR_NO_MEMORY) {
			if (heap.failed)
				ck_abort_msg("allocation %zu failed unnoticed", nth);
			ck_assert(cx__arena_defer(arena, free_arena, attempt));
			return status;
		}
		if (!heap.failed || error->status != status ||
		    !cx_str_equal(bytes_of(user), before))
			ck_abort_msg("allocation %zu: a wrong error, or a changed user", nth);
		cx_arena_free(attempt);
	}
}

static cx_status read_file(void *user, cx_arena *arena, const char *path, cx_str *content,
			   cx_error *error)
{
	(void)user;
	(void)arena;
	(void)error;
	*content = test_read_file(path);
	return CX_OK;
}

static void complain(void *user, const cx_event *event)
{
	(void)user;
	if (event->kind >= CX_EVENT_MISS)
		ck_abort_msg("%s:%u: %.*s%.*s", event->path, event->line, CX_STR_ARGS(event->text),
			     CX_STR_ARGS(event->actual));
}

static const char *const files[] = {"authentication", "flows",       "network", "ppr",
				    "registration",   "restoration", "rtr",     "sessions"};

TEST_LOOP(an_event_without_memory_changes_nothing, CX_COUNT(files))
{
	const cx_run_config config = {sizeof(config), .read_file = read_file, .event = complain};
	const char *path = test_format("tests/cases/cscf/%s.cx", files[_i]);
	cx_context *context = cx_context_new(test_heap_init(&heap, 0), NULL);
	const cx_scenario *scenario;
	cx_tally tally = {0};

	assert_ok(cx_scenario_parse(test_arena(), path, test_read_file(path), &scenario, NULL));
	failing = true;
	assert_ok(cx_scenario_run(context, scenario, &config, &tally, NULL));
	failing = false;
	cx_context_free(context);
	ck_assert(tally.passed && !tally.failed && !tally.skipped);
	ck_assert_uint_gt(failures, 1000);
	ck_assert_uint_eq(heap.live, 0);
}
