/* Load, decide, commit: conflicts, failures, and what is written when. */
#include "world.h"

TEST_FIXTURE(world_create, world_destroy)

static void rival_serves_alice(void)
{
	cx_sar sar = sar_for("alice", S1, CX_SAT_UNREGISTERED_USER);
	const cx_saa *answer;

	assert_ok(cx_hss_sar(world.rival, test_arena(), &sar, &answer));
}

static void rival_takes_a_vector(void)
{
	cx_mar mar = mar_for("alice", S1);
	const cx_maa *answer;

	assert_ok(cx_hss_mar(world.rival, test_arena(), &mar, &answer));
}

static void operator_changes_the_key(void)
{
	load(FILE_OF(USER("alice", AKA("bb"), "")));
}

TEST(a_request_that_changes_nothing_writes_nothing)
{
	send_sar(sar_for("alice", S1, CX_SAT_REGISTRATION));
	ck_assert_uint_eq(world.commits, 1);
	send_uar(uar_for("alice"));
	send_lir(lir_for("alice"));
	send_sar(sar_for("alice", S1, CX_SAT_REGISTRATION));
	send_sar(sar_for("alice", S1, CX_SAT_RE_REGISTRATION));
	send_sar(sar_for("alice", S2, CX_SAT_REGISTRATION));
	ck_assert_uint_eq(world.commits, 1);
}

TEST(a_conflict_is_decided_again_on_the_new_state)
{
	world.before_commit = rival_serves_alice;
	ck_assert_int_eq(send_sar(sar_for("alice", S2, CX_SAT_REGISTRATION))->result,
			 CX_DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED);
}

TEST(a_retry_reuses_its_vectors)
{
	world.before_commit = rival_serves_alice;
	assert_str(send_mar(mar_for("alice", S1))->items.items[0]->authenticate, "1");
	ck_assert_uint_eq(world.commits, 2);
	ck_assert_uint_eq(world.generations, 1);
	ck_assert_uint_eq(cx_state_sqn(stored("alice").state, 0), 1);
}

TEST(a_retry_never_repeats_an_sqn_that_another_took)
{
	world.before_commit = rival_takes_a_vector;
	assert_str(send_mar(mar_for("alice", S1))->items.items[0]->authenticate, "2");
}

TEST(a_retry_drops_vectors_of_a_replaced_key)
{
	world.before_commit = operator_changes_the_key;
	send_mar(mar_for("alice", S1));
	ck_assert_uint_eq(world.generations, 2);
}

TEST(an_auc_with_its_own_sqn_is_asked_once_and_costs_no_write)
{
	world.auc_keeps_sqn = true;
	world.before_commit = rival_serves_alice;
	send_mar(mar_for("alice", S1));
	ck_assert_uint_eq(world.generations, 1);
	world.commits = 0;
	ck_assert_uint_eq(send_mar(mar_for("alice", S1))->items.count, 1);
	ck_assert_uint_eq(world.commits, 0);
}

TEST(conflicts_end_at_the_limit)
{
	const cx_maa *answer;

	world_limit((cx_limits){.commit_attempts = 3});
	world.commit_status = CX_ERR_CONFLICT;
	answer = send_mar(mar_for("alice", S1));
	ck_assert_int_eq(answer->result, CX_DIAMETER_UNABLE_TO_COMPLY);
	assert_contains(answer->outcome->detail, "commit_attempts");
	ck_assert_uint_eq(world.commits, 3);
}

TEST_LOOP(a_failed_write_discloses_nothing, 2)
{
	const cx_maa *maa;
	const cx_saa *saa;

	world.commit_status = _i ? CX_ERR_OUTCOME_UNKNOWN : CX_ERR_FAILED;
	maa = send_mar(mar_for("alice", S1));
	ck_assert_int_eq(maa->result, CX_DIAMETER_UNABLE_TO_COMPLY);
	ck_assert_uint_eq(maa->items.count + maa->outcome->transitions.count, 0);
	assert_str(maa->user_name, "alice@ims.test");
	assert_contains(maa->outcome->detail, "the disk is full");
	saa = send_sar(sar_for("alice", S1, CX_SAT_REGISTRATION));
	ck_assert_int_eq(saa->result, CX_DIAMETER_UNABLE_TO_COMPLY);
	assert_str(saa->user_data, NULL);
}

TEST(an_auc_that_is_missing_or_miscounts_fails_the_mar)
{
	world.surplus_items = 1;
	assert_contains(send_mar(mar_for("alice", S1))->outcome->detail,
			"2 items when asked for 1");
	world.config.auth = (cx_auth){0};
	world_rebuild();
	assert_contains(send_mar(mar_for("alice", S1))->outcome->detail, "no AuC");
	ck_assert_uint_eq(world.commits, 0);
}

TEST(transitions_lead_from_the_old_state_to_the_stored_one)
{
	cx_state *state = cx_state_new(test_arena(), 1, 1);

	assert_ok(cx_state_apply(state, send_mar(mar_for("alice", S1))->outcome->transitions));
	assert_ok(cx_state_apply(
		state, send_sar(sar_for("alice", S1, CX_SAT_REGISTRATION))->outcome->transitions));
	ck_assert_int_eq(cx_state_set(state, 0)->registration, CX_REGISTERED);
	ck_assert(cx_str_equal(cx_state_pack(test_arena(), state),
			       cx_state_pack(test_arena(), stored("alice").state)));
}

TEST(an_answer_does_not_borrow_from_its_request)
{
	char name[] = "alice@ims.test";
	char server[] = S1;
	cx_sar sar = sar_for("alice", server, CX_SAT_REGISTRATION);
	const cx_saa *answer;

	sar.user_name = cx_str_from_c(name);
	answer = send_sar(sar);
	memset(name, 'x', sizeof(name));
	memset(server, 'x', sizeof(server));
	assert_str(answer->user_name, "alice@ims.test");
	assert_str(answer->outcome->transitions.items[0]->set_after->server_name, S1);
	assert_str(answer->outcome->transitions.items[0]->set_after->origin_host, "s1.ims.test");
}

static void operator_adds_a_device(void)
{
	load(FILE_OF("<Subscription id='alice'><PrivateIdentity name='tablet@ims.test'/>"
		     "<ImplicitSet id='main'><ServiceProfile><PublicIdentity><Identity>"
		     "sip:alice@ims.test</Identity></PublicIdentity></ServiceProfile></ImplicitSet>"
		     "</Subscription>"));
}

TEST(provisioning_between_two_lookups_is_no_mismatch)
{
	cx_uar uar = uar_for("alice");

	uar.user_name = CX_STR("tablet@ims.test");
	world.after_find = operator_adds_a_device;
	ck_assert_int_eq(send_uar(uar)->result, CX_DIAMETER_FIRST_REGISTRATION);
}

static void overwrite_state(const cx_set_state *set, const cx_pair_state *pair)
{
	cx_snapshot snapshot = stored("alice");
	cx_state *state = cx_state_new(test_arena(), 1, 1);
	cx_commit commit = {.size = sizeof(commit),
			    .subscription_id = CX_STR("alice"),
			    .version = snapshot.version,
			    .subscription = snapshot.subscription,
			    .state = state};

	assert_ok(cx_state_put_set(state, 0, set));
	assert_ok(cx_state_put_pair(state, 0, 0, pair));
	assert_ok(cx_store_put(world.memory, test_arena(), &commit, NULL));
}

TEST(a_damaged_state_is_a_failure_and_not_an_answer)
{
	cx_set_state set = {.size = sizeof(set), .registration = CX_REGISTERED};
	cx_pair_state pair = {
		.size = sizeof(pair), .registered = true, .restoration = CX_STR("\xff")};
	cx_sar sar = sar_for("alice", S1, CX_SAT_NO_ASSIGNMENT);

	overwrite_state(&set, &pair);
	ck_assert_int_eq(send_lir(lir_for("alice"))->result, CX_DIAMETER_UNABLE_TO_COMPLY);
	set.server_name = CX_STR(S1);
	overwrite_state(&set, &pair);
	sar.features.list = CX_FEATURE_RESTORATION;
	assert_contains(send_sar(sar)->outcome->detail, "restoration information is damaged");
}
