/* The runner on a vendor's store, which may lack methods, and on a vendor's HSS. */
#include <cx/field.h>
#include <cx/provision.h>
#include <cx/store/calls.h>
#include <cx/store/memory.h>

#include "playing.h"

#define REGISTERS "case registers\nsend SAR\nexpect DIAMETER_SUCCESS\n"

static cx_store whole;
static cx_store_ops some; /* the methods of `whole`, for a test to take some away */

static void open_store(void)
{
	assert_ok(cx_memory_store_new(test_context(), &whole, NULL));
	some = *whole.ops;
	some.begin = NULL;
}

static void close_store(void)
{
	cx_arena_reset(test_arena());
	cx_memory_store_free(whole);
}

TEST_FIXTURE(open_store, close_store)

static cx_str_list subscriptions(void)
{
	cx_list_query query = {.size = sizeof(query), .limit = 100, .shared_set = CX_ABSENT};
	cx_list_page page;

	assert_ok(cx_store_list(whole, test_arena(), &query, &page, NULL));
	return page.ids;
}

static cx_hss *new_hss(cx_rules rules)
{
	cx_hss_config config = {.size = sizeof(config), .rules = rules, .store = whole};
	cx_hss *hss;

	assert_ok(cx_hss_new(test_context(), &config, &hss, NULL));
	return hss;
}

/* A vendor's loader, and a target's reset. */
static cx_status reload(void *user, const cx_case_setup *setup, cx_error *error)
{
	cx_hss *hss = new_hss(setup->rules);
	cx_str_list ids = subscriptions();
	const cx_outcome *outcome;

	(void)user;
	for (size_t i = 0; i < ids.count; i++)
		assert_ok(cx_hss_delete(hss, test_arena(), ids.items[i], &outcome, error));
	for (size_t i = 0; i < setup->files.count; i++) {
		cx_load load = {.size = sizeof(load), .text = setup->files.items[i]};

		assert_ok(cx_hss_load(hss, test_arena(), &load, NULL, error));
	}
	cx_hss_free(hss);
	return CX_OK;
}

TEST(the_store_is_left_empty_and_shared_sets_of_earlier_cases_are_not_seen)
{
	playing run = {.config.store = whole};

	assert_ok(play(&run, HEAD REGISTERS "case needs set 7\nsubscribers changes/nothing.xml\n"));
	assert_tally(run, 1, 1, 0);
	assert_contains(log_of(&run), "changes/nothing.xml:");
	ck_assert_uint_eq(subscriptions().count, 0);
}

TEST(a_store_with_subscribers_is_refused_and_left_as_it_is)
{
	playing kept = {.config = {.store = whole, .keep_store = true}};
	playing again = kept, checked = {.config.store = whole}, in_place = kept;

	assert_ok(play(&kept, HEAD REGISTERS));
	ck_assert_int_eq(play(&again, HEAD REGISTERS), CX_ERR_CONFLICT);
	ck_assert_int_eq(play(&checked, "case c\n"), CX_ERR_CONFLICT);
	assert_contains(cx_str_from_c(checked.error.message), "already holds subscribers");
	ck_assert_int_eq(cx_conformance_run(test_context(), &checked.config, &checked.tally, NULL),
			 CX_ERR_CONFLICT);
	assert_tally(checked, 0, 0, 0);

	assert_ok(play(&in_place, "state sip:alice@ims.test registered sip:s1.ims.test\n"));
	assert_tally(in_place, 3, 0, 0);
}

TEST(without_put_or_a_loader_every_case_is_skipped)
{
	playing run = {.config.store = {&some, whole.self}};

	some.size = offsetof(cx_store_ops, put);
	assert_ok(play(&run, HEAD REGISTERS));
	assert_tally(run, 0, 0, 1);
	assert_contains(log_of(&run), "the store has no put");
}

TEST(with_a_loader_only_the_cases_that_need_a_missing_method_are_skipped)
{
	playing run = {.config = {.store = {&some, whole.self}, .load = reload}};

	some.size = offsetof(cx_store_ops, put);
	some.find_wildcards = NULL;
	assert_ok(
		play(&run, HEAD REGISTERS
		     "case unknown\nsend LIR Public-Identity=sip:x@ims.test\nexpect E:5001\n"
		     "case wildcard\nsend LIR Public-Identity=sip:room-x@ims.test\nexpect E:5001\n"
		     "case refusal\ndelete alice\nexpect refused\n"
		     "case wrong first\nsend SAR\nexpect E:5001\ndelete alice\n"));
	assert_tally(run, 2, 1, 2);
	assert_contains(log_of(&run), "the store has no find_wildcards");
	assert_contains(log_of(&run), "the store has no remove");
	ck_assert_uint_eq(subscriptions().count, 0);
}

static cx_status forget_to_write(void *self, cx_arena *arena, const cx_commit *commit,
				 cx_error *error)
{
	(void)self, (void)arena, (void)commit, (void)error;
	return CX_OK;
}

TEST(a_store_that_does_not_remove_ends_the_run)
{
	playing run = {.config.store = {&some, whole.self}};

	some.remove = forget_to_write;
	ck_assert_int_eq(play(&run, HEAD REGISTERS REGISTERS), CX_ERR_FAILED);
	assert_contains(cx_str_from_c(run.error.message), "still lists");
}

TEST(the_built_in_suite_catches_a_store_that_loses_commits)
{
	cx_run_config config = {
		.size = sizeof(config), .store = {&some, whole.self}, .rules = CX_RULES_CLASSIC};
	cx_tally tally = {0};

	some.commit = forget_to_write;
	assert_ok(cx_conformance_run(test_context(), &config, &tally, NULL));
	ck_assert(tally.failed > 0 && tally.passed > 0);
}

/* A target that answers a SAR with success, a MAR with one vector, and has one RTR to send. */
static cx_status answer(void *self, cx_arena *arena, cx_command command, const void *request,
			const void **out, cx_error *error)
{
	static const cx_auth_item item = {sizeof(item), .authorization = CX_STR_STATIC("other")};
	static const cx_auth_item *const items[] = {&item};
	cx_saa *saa = cx_message_new(arena, CX_SAA);
	cx_maa *maa = cx_message_new(arena, CX_MAA);

	(void)self, (void)request;
	saa->result = maa->result = CX_DIAMETER_SUCCESS;
	maa->items = (cx_auth_items){items, 1};
	*out = command == CX_SAR ? (const void *)saa : maa;
	if (command == CX_SAR || command == CX_MAR)
		return CX_OK;
	return cx_error_set(error, command == CX_UAR ? CX_ERR_FAILED : CX_ERR_UNSUPPORTED, 0, "no");
}

static cx_status give_rtr(void *self, cx_arena *arena, bool expected, cx_command *command,
			  const void **request, cx_str *token, cx_error *error)
{
	cx_rtr *rtr = cx_message_new(arena, CX_RTR);

	(void)self, (void)error;
	rtr->destination_host = CX_STR("s1.ims.test");
	*command = CX_RTR;
	*request = rtr;
	*token = CX_STR("t");
	return expected ? CX_OK : CX_ERR_NOT_FOUND;
}

static cx_status take_rta(void *self, cx_arena *arena, cx_str token, cx_command command,
			  const void *rta, cx_error *error)
{
	(void)self, (void)arena, (void)error;
	assert_str(token, "t");
	ck_assert_int_eq(command, CX_RTA);
	assert_str(((const cx_rta *)rta)->origin_host, "s1.ims.test");
	return CX_OK;
}

#define WRONG "send SAR\nexpect E:5001\n"
#define RAND  "rand 0x23553cbe9637a89d218ae64dae47bf35\nsend MAR\nexpect B:2001 "

static const struct {
	const char *text;
	cx_verdict verdict;
} from_outside[] = {
	{"send SAR\nexpect B:2001\nexpect-request RTR\nreply B:2001\nexpect-request none",
	 CX_VERDICT_PASSED},
	{WRONG, CX_VERDICT_FAILED},
	{"send UAR", CX_VERDICT_FAILED},
	{"send LIR\n" WRONG, CX_VERDICT_SKIPPED},
	{"state sip:alice@ims.test not-registered", CX_VERDICT_SKIPPED},
	{"state sip:alice@ims.test not-registered\n" WRONG, CX_VERDICT_FAILED},
	{"send SAR\nexpect B:2001 !Detail", CX_VERDICT_SKIPPED},
	{"send SAR\nexpect B:2001 Transitions#0 User-Data", CX_VERDICT_FAILED},
	{"expect-request RTR Clause~6", CX_VERDICT_SKIPPED},
	{"delete alice\n" WRONG, CX_VERDICT_SKIPPED},
	{WRONG "delete alice", CX_VERDICT_FAILED},
	{"policy reselect=on\n" WRONG, CX_VERDICT_SKIPPED},
	{"send SAR\npolicy reselect=on\n" WRONG, CX_VERDICT_SKIPPED},
	{"send SAR User-Name=a User-Name=b\nexpect B:5009", CX_VERDICT_SKIPPED},
	{RAND "SIP-Auth-Data-Item/SIP-Authorization=0x00", CX_VERDICT_SKIPPED},
	{RAND "SIP-Auth-Data-Item/Integrity-Key=0x00", CX_VERDICT_FAILED},
};

TEST_LOOP(what_cannot_be_seen_or_done_from_outside_never_passes, CX_COUNT(from_outside))
{
	static const cx_target_ops ops = {sizeof(ops), reload, answer, give_rtr, take_rta};
	cx_verdict verdict = from_outside[_i].verdict;
	playing run = {.config.target.ops = &ops};

	assert_ok(play(&run, test_format(HEAD "case c\n%s\n", from_outside[_i].text)));
	assert_tally(run, verdict == CX_VERDICT_PASSED, verdict == CX_VERDICT_FAILED,
		     verdict == CX_VERDICT_SKIPPED);
}

TEST(a_wrong_configuration_is_misuse)
{
	static const cx_target_ops partial = {sizeof(partial), .reset = reload};
	playing runs[] = {{.config.target.ops = &partial},
			  {.config.load = reload},
			  {.config.rules = CX_RULES_REL18 + 1}};

	for (size_t i = 0; i < CX_COUNT(runs); i++)
		ck_assert_int_eq(play(&runs[i], "case c\n"), CX_ERR_MISUSE);
	ck_assert_int_eq(
		cx_conformance_run(test_context(), &(cx_run_config){0}, &runs->tally, NULL),
		CX_ERR_MISUSE);
}
