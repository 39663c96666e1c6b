/* The policy callback, and every way of calling the HSS wrongly. */
#include "world.h"

TEST_FIXTURE(world_create, world_destroy)

static cx_question_kind contradicted;

static bool contradict(void *user, const cx_question *question)
{
	ck_assert_ptr_eq(user, &world);
	assert_str(cx_subscription_id(question->subscription), "alice");
	assert_str(question->private_identity, "alice@ims.test");
	if (question->kind == CX_ASK_MAY_ROAM)
		assert_str(question->visited_network, "ims.test");
	return question->proposal != (question->kind == contradicted);
}

static void contradict_on(cx_question_kind kind)
{
	static const cx_policy policy = {.size = sizeof(policy), .ask = contradict, .user = &world};

	contradicted = kind;
	world.config.policy = &policy;
	world_rebuild();
}

TEST(the_host_has_the_last_word_in_a_uar)
{
	contradict_on(CX_ASK_MAY_ROAM);
	ck_assert_int_eq(send_uar(uar_for("alice"))->result, CX_DIAMETER_ERROR_ROAMING_NOT_ALLOWED);
	contradict_on(CX_ASK_MAY_REGISTER);
	ck_assert_int_eq(send_uar(uar_for("alice"))->result, CX_DIAMETER_AUTHORIZATION_REJECTED);
	world.config.rules = CX_RULES_CLASSIC;
	contradict_on(CX_ASK_RESELECT);
	send_sar(sar_for("alice", S1, CX_SAT_UNREGISTERED_USER));
	ck_assert_int_eq(send_uar(uar_for("alice"))->result, CX_DIAMETER_SERVER_SELECTION);
}

TEST(the_host_has_the_last_word_in_a_sar)
{
	cx_sar sar = sar_for("alice", S1, CX_SAT_REGISTRATION);

	contradict_on(CX_ASK_RESEND_PROFILE);
	sar.user_data_already_available = CX_USER_DATA_ALREADY_AVAILABLE;
	ck_assert_ptr_nonnull(send_sar(sar)->user_data.ptr);
	contradict_on(CX_ASK_SERVING_NODE_RESTORATION);
	sar.type = CX_SAT_ADMINISTRATIVE_DEREGISTRATION;
	sar.flags = CX_SAR_FLAG_PCSCF_RESTORATION;
	ck_assert_int_eq(send_sar(sar)->result, CX_DIAMETER_ERROR_SERVING_NODE_FEATURE_UNSUPPORTED);
	contradict_on(CX_ASK_KEEP_SERVER_NAME);
	sar.type = CX_SAT_USER_DEREGISTRATION_STORE_SERVER_NAME;
	sar.public_identities.count = 0;
	ck_assert_int_eq(send_sar(sar)->result, CX_DIAMETER_SUCCESS_SERVER_NAME_NOT_STORED);
}

TEST(the_caller_may_pick_the_schema)
{
	world.config.schema = CX_SCHEMA_FLAT;
	world_rebuild();
	assert_contains(send_sar(sar_for("room1", S1, CX_SAT_UNREGISTERED_USER))->user_data,
			"</Identity><IdentityType>2</IdentityType>");
}

TEST_LOOP(a_wrong_setting_is_named, 10)
{
	static const char *const causes[] = {
		"cx_hss_config lacks", "no rule set",   "unknown schema", "cx_policy lacks",
		"a store needs",       "a store needs", "a store needs",  "no outbox",
		"an AuC needs",        "an AuC needs"};
	const cx_policy policy = {0};
	const cx_auth_ops auth = {.size = _i == 8 ? 0 : sizeof(auth)};
	cx_store_ops store = world.ops;
	cx_hss_config config = world.config;
	cx_error error;
	cx_hss *hss;

	config.size = _i == 0 ? 0 : config.size;
	config.rules = _i == 1 ? CX_RULES_NONE : config.rules;
	config.schema = (cx_schema)(_i == 2 ? CX_SCHEMA_FLAT + 1 : 0);
	config.policy = _i == 3 ? &policy : NULL;
	config.store.ops = &store;
	store.size = _i == 4 ? 0 : store.size;
	store.find = _i == 5 ? NULL : store.find;
	store.commit = _i == 6 ? NULL : store.commit;
	store.take = NULL;
	config.use_outbox = _i == 7;
	config.auth.ops = _i >= 8 ? &auth : NULL;
	ck_assert_int_eq(cx_hss_new(test_context(), &config, &hss, &error), CX_ERR_MISUSE);
	assert_contains(cx_str_from_c(error.message), causes[_i]);
	ck_assert_ptr_null(hss);
}

/* Passes NULL as argument `n` in round `n`. */
#define ARG(n, value) (_i == (n) ? NULL : (value))

TEST_LOOP(a_null_argument_is_misuse, 4)
{
	const cx_hss *hss = ARG(0, world.hss);
	cx_arena *arena = ARG(1, test_arena());
	cx_uar uar = uar_for("alice");
	cx_push push = {.size = sizeof(push)};
	cx_load file = {.size = _i == 3 ? 0 : sizeof(file)};
	cx_str cursor = CX_STR_ABSENT;
	const cx_outcome *outcome;
	const cx_uaa *answer;
	cx_hss *made;

	ck_assert_int_eq(cx_hss_uar(hss, arena, ARG(2, &uar), ARG(3, &answer)), CX_ERR_MISUSE);
	ck_assert_int_eq(cx_hss_ppr(hss, arena, ARG(2, &push), ARG(3, &outcome), NULL),
			 CX_ERR_MISUSE);
	ck_assert_int_eq(
		cx_hss_delete(hss, arena, cx_str_from_c(ARG(2, "alice")), ARG(3, &outcome), NULL),
		CX_ERR_MISUSE);
	ck_assert_int_eq(
		cx_hss_push_shared_set(hss, arena, 7, ARG(2, &cursor), ARG(3, &outcome), NULL),
		CX_ERR_MISUSE);
	ck_assert_int_eq(cx_hss_load(hss, arena, ARG(2, &file), NULL, NULL), CX_ERR_MISUSE);
	ck_assert_int_eq(cx_hss_new(ARG(0, test_context()), ARG(1, &world.config),
				    _i < 2 ? &made : NULL, NULL),
			 CX_ERR_MISUSE);
}

TEST(a_zeroed_request_is_misuse_and_not_type_0)
{
	const cx_sar zeroed = {0};
	const cx_saa *answer;

	ck_assert_int_eq(cx_hss_sar(world.hss, test_arena(), &zeroed, &answer), CX_ERR_MISUSE);
	ck_assert_ptr_null(answer);
}

TEST(a_request_from_an_older_program_lacks_the_newer_members)
{
	cx_sar sar = sar_for("alice", S1, CX_SAT_UNREGISTERED_USER);

	sar.flags = CX_SAR_FLAG_PCSCF_RESTORATION;
	sar.size = offsetof(cx_sar, flags);
	ck_assert_ptr_null(send_sar(sar)->outcome->pcscf_restoration);
	sar.size = sizeof(sar);
	ck_assert_ptr_nonnull(send_sar(sar)->outcome->pcscf_restoration);
}
