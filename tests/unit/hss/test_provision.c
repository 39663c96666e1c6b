/* Loading files, and shared sets in batches. The scenarios cover which requests a change yields. */
#include "world.h"

TEST_FIXTURE(world_create, world_destroy)

#define CAROL_THEN_A_FAULT FILE_OF(USER("carol", "", "") "\n" USER("dave", "<Typo/>", ""))

static cx_status try_load(const char *xml, bool dry_run, cx_error *error)
{
	cx_load file = {.size = sizeof(file), .text = cx_str_from_c(xml), .dry_run = dry_run};

	return cx_hss_load(world.hss, test_arena(), &file, NULL, error);
}

static bool carol_exists(void)
{
	return send_uar(uar_for("carol"))->result != CX_DIAMETER_ERROR_USER_UNKNOWN;
}

TEST_LOOP(a_bad_file_changes_nothing_with_or_without_transactions, 2)
{
	cx_error error;

	if (_i)
		world.ops.begin = NULL;
	ck_assert_int_eq(try_load(CAROL_THEN_A_FAULT, false, &error), CX_ERR_INVALID);
	ck_assert_uint_eq(error.line, 2);
	ck_assert(!carol_exists());
	assert_ok(try_load(FILE_OF(USER("carol", "", "")), false, NULL));
	ck_assert(carol_exists());
}

TEST(a_dry_run_keeps_nothing_and_needs_transactions)
{
	assert_ok(try_load(FILE_OF(USER("carol", "", "")), true, NULL));
	world.ops.begin = NULL;
	ck_assert_int_eq(try_load(FILE_OF(USER("carol", "", "")), true, NULL), CX_ERR_UNSUPPORTED);
	ck_assert(!carol_exists());
}

TEST(an_unknown_shared_set_is_named_with_its_line)
{
	cx_error error;

	ck_assert_int_eq(try_load(FILE_OF("\n\n" USER("carol", "",
						      "<Extension><SharedIFCSetID>9"
						      "</SharedIFCSetID></Extension>")),
				  false, &error),
			 CX_ERR_INVALID);
	ck_assert_uint_eq(error.line, 3);
	assert_contains(cx_str_from_c(error.message), "shared iFC set 9");
}

TEST(a_report_counts_what_was_added_and_replaced)
{
	const cx_load_report *report = load(
		FILE_OF(SHARED_SET("old.ims.test") USER("alice", "", "") USER("carol", "", "")));

	ck_assert_uint_eq(report->added, 1);
	ck_assert_uint_eq(report->replaced, 1);
	ck_assert_uint_eq(report->shared_sets, 1);
}

TEST(an_sqn_never_goes_back_and_may_be_raised)
{
	send_mar(mar_for("alice", S1));
	load(FILE_OF(USER("alice", AKA("bb"), "")));
	assert_str(send_mar(mar_for("alice", S1))->items.items[0]->authenticate, "2");
	load(FILE_OF(USER("alice", "<AKA sqn='000000000063'/>", "")));
	assert_str(send_mar(mar_for("alice", S1))->items.items[0]->authenticate, "100");
}

TEST(a_set_whose_id_alone_changes_keeps_its_state)
{
	send_sar(sar_for("alice", S1, CX_SAT_REGISTRATION));
	ck_assert_uint_eq(
		load(FILE_OF("<Subscription id='alice'><PrivateIdentity name='alice@ims.test'/>"
			     "<ImplicitSet id='renamed'><ServiceProfile><PublicIdentity>"
			     "<Identity>sip:alice@ims.test</Identity></PublicIdentity>"
			     "</ServiceProfile></ImplicitSet></Subscription>"))
			->outgoing.count,
		0);
	assert_str(send_lir(lir_for("alice"))->server_name, S1);
}

TEST(a_replaced_shared_set_reaches_every_batch)
{
	const size_t users = 150;
	const cx_load_report *report;

	for (size_t i = 0; i < users; i++) {
		const char *name = test_format("u%zu", i);
		cx_sar sar = sar_for(name, S1, CX_SAT_REGISTRATION);

		load(test_format(FILE_OF(USER("%s", "", USES_SHARED_SET)), name, name, name));
		sar.features.list = i % 3 ? 0 : CX_FEATURE_SIFC;
		send_sar(sar);
	}
	ck_assert_uint_eq(load(FILE_OF(SHARED_SET("old.ims.test")))->outgoing.count, 0);
	report = load(FILE_OF(SHARED_SET("new.ims.test")));
	ck_assert_uint_eq(report->outgoing.count, 100);
	for (size_t i = 0; i < report->outgoing.count; i++)
		assert_contains(report->outgoing.items[i]->ppr->user_data, "sip:new.ims.test");
}

static void alice_registers(void *user, uint32_t line, const char *message)
{
	(void)line;
	(void)message;
	++*(size_t *)user;
	send_sar(sar_for("alice", S1, CX_SAT_REGISTRATION));
}

/* The warning is for the identity that comes after the iFC, and by then alice has been written. */
TEST(a_load_that_live_traffic_overtakes_is_made_again)
{
	size_t warnings = 0;
	cx_load file = {.size = sizeof(file),
			.text = CX_STR(FILE_OF(USER("alice", AKA("aa"), IFC("as.ims.test")) USER(
				"carol", "",
				IFC("as.ims.test") "<PublicIdentity><Identity>tel:+1</Identity>"
						   "</PublicIdentity>"))),
			.warn = alice_registers,
			.user = &warnings};
	const cx_load_report *report;

	assert_ok(cx_hss_load(world.hss, test_arena(), &file, &report, NULL));
	ck_assert_uint_eq(warnings, 1);
	ck_assert_uint_eq(report->outgoing.count, 1);
	assert_str(send_lir(lir_for("alice"))->server_name, S1);
}

TEST(a_profile_fetched_expanded_is_pushed_when_its_shared_set_changes)
{
	cx_sar sar = sar_for("bob", S1, CX_SAT_REGISTRATION);

	sar.features.list = CX_FEATURE_SIFC;
	send_sar(sar);
	send_sar(sar_for("bob", S1, CX_SAT_NO_ASSIGNMENT));
	ck_assert_uint_eq(load(FILE_OF(SHARED_SET("new.ims.test")))->outgoing.count, 1);
}

static void bob_registers(void *user, uint32_t line, const char *message)
{
	(void)user;
	(void)line;
	(void)message;
	assert_contains(send_sar(sar_for("bob", S1, CX_SAT_REGISTRATION))->user_data,
			"old.ims.test");
}

TEST(a_user_who_registers_during_a_load_gets_its_shared_set)
{
	cx_load file = {.size = sizeof(file),
			.text = CX_STR(FILE_OF(SHARED_SET("new.ims.test") USER(
				"carol", "",
				IFC("as.ims.test") "<PublicIdentity><Identity>tel:+1</Identity>"
						   "</PublicIdentity>"))),
			.warn = bob_registers};
	const cx_load_report *report;

	assert_ok(cx_hss_load(world.hss, test_arena(), &file, &report, NULL));
	ck_assert_uint_eq(report->outgoing.count, 1);
	assert_contains(report->outgoing.items[0]->ppr->user_data, "new.ims.test");
}
