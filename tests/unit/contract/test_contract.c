#include <stdio.h>

#include <cx/store/calls.h>
#include <cx/store/contract.h>
#include <cx/store/memory.h>
#include <cx/store/plugin.h>

#include "support/test.h"

/* Every report, as a line "verdict name: detail". */
static char reports[8192];
static size_t counts[3];

static void note(void *user, const cx_promise_report *report)
{
	static const char *const verdicts[] = {"kept", "broken", "skipped"};
	size_t used = strlen(reports);

	(void)user;
	snprintf(reports + used, sizeof(reports) - used, "%s %s: %s\n", verdicts[report->verdict],
		 report->name, report->detail);
	counts[report->verdict]++;
}

static cx_status check(cx_store store, void (*outage)(cx_store, bool), cx_error *error)
{
	reports[0] = '\0';
	memset(counts, 0, sizeof(counts));
	return cx_contract_check(test_context(),
				 &(cx_contract){sizeof(cx_contract), store, note, NULL, outage},
				 error);
}

static cx_store memory;
static cx_store_ops altered;

static void setup(void)
{
	assert_ok(cx_memory_store_new(test_context(), &memory, NULL));
	altered = *memory.ops;
}

static void teardown(void)
{
	cx_memory_store_free(memory);
}

TEST_FIXTURE(setup, teardown)

TEST(a_sound_store_keeps_every_promise_and_is_left_empty)
{
	const cx_list_query all = {sizeof(all), CX_STR_ABSENT, 10, CX_ABSENT};
	cx_list_page page;

	ck_assert_msg(check(memory, NULL, NULL) == CX_OK, "%s", reports);
	ck_assert_uint_eq(counts[CX_PROMISE_KEPT], 13);
	assert_ok(cx_store_list(memory, test_arena(), &all, &page, NULL));
	ck_assert_uint_eq(page.ids.count, 0);
}

static const char *const caught[][2] = {
	{"lost-update", "broken conflicts: a lost update"},
	{"unlocked-check", "broken concurrency: a lost update"},
	{"partial-commit", "broken atomicity: a partial commit"},
	{"stale-read", "broken fresh reads: a stale read"},
	{"shared-snapshot",
	 "broken snapshot isolation: a snapshot that was not yet released changed"},
	{"hidden-failure", "broken not-found against failure: when the arena ran out"},
	{"one-wildcard", "broken wildcard order: "},
	{"one-page", "broken listing: "},
	{"frozen-set", "broken shared sets: "},
	{"no-rollback", "broken transactions: after a transaction that was discarded"},
	{"no-hiding", "broken outbox: while one request was hidden"},
};

TEST_LOOP(a_broken_store_is_caught_by_the_promise_that_it_breaks, CX_COUNT(caught))
{
	cx_store store;
	cx_error error;

	assert_ok(cx_plugin.open(test_context(), caught[_i][0], true, &store, NULL));
	ck_assert_int_eq(check(store, NULL, &error), CX_ERR_INVALID);
	assert_contains(cx_str_from_c(reports), caught[_i][1]);
	assert_contains(cx_str_from_c(error.message), "the store broke its promise of ");
	cx_plugin.close(store);
}

static cx_status find_nothing(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
			      cx_snapshot *snapshot, cx_error *error)
{
	(void)self, (void)arena, (void)kind, (void)key, (void)snapshot, (void)error;
	return CX_ERR_NOT_FOUND;
}

static void hide_outage(cx_store store, bool down)
{
	(void)store;
	altered.find = down ? find_nothing : memory.ops->find;
}

TEST(an_outage_that_looks_like_an_unknown_user_is_caught)
{
	ck_assert_int_eq(check((cx_store){&altered, memory.self}, hide_outage, NULL),
			 CX_ERR_INVALID);
	assert_contains(cx_str_from_c(reports),
			"broken not-found against failure: during an outage");
	ck_assert_uint_eq(counts[CX_PROMISE_BROKEN], 1);
}

TEST(promises_of_missing_methods_are_skipped)
{
	altered.size = offsetof(cx_store_ops, list);
	altered.find_wildcards = NULL;
	assert_ok(check((cx_store){&altered, memory.self}, NULL, NULL));
	ck_assert_uint_eq(counts[CX_PROMISE_SKIPPED], 5);
	assert_contains(cx_str_from_c(reports), "skipped transactions: the store has no `begin`");
}

TEST(a_store_that_cannot_be_provisioned_is_refused)
{
	altered.remove = NULL;
	ck_assert_int_eq(check((cx_store){&altered, memory.self}, NULL, NULL), CX_ERR_UNSUPPORTED);
	ck_assert_int_eq(check((cx_store){0}, NULL, NULL), CX_ERR_MISUSE);
	ck_assert_str_eq(reports, "");
}
