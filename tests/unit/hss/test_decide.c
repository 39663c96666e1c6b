/* The decide step, driven as an asynchronous host would. */
#include "world.h"

TEST_FIXTURE(world_create, world_destroy)

/* Does what a need asks for, on the store in memory. */
static cx_supply fetch(const cx_need *need)
{
	cx_arena *arena = test_arena();
	cx_snapshot *snapshot = CX_NEW(arena, cx_snapshot);
	cx_auth_response *vectors = CX_NEW(arena, cx_auth_response);
	cx_supply supply = {.size = sizeof(supply), .snapshot = snapshot, .vectors = vectors};
	cx_error error;

	snapshot->size = sizeof(*snapshot);
	*vectors = (cx_auth_response){.size = sizeof(*vectors), .sqn = CX_ABSENT};
	if (need->kind == CX_NEED_SUBSCRIPTION)
		supply.status = cx_store_find(world.memory, arena, need->key_kind, need->key,
					      snapshot, NULL);
	else if (need->kind == CX_NEED_WILDCARDS)
		supply.status = world.ops.find_wildcards(world.memory.self, arena, need->key,
							 &supply.wildcards, &error);
	else if (need->kind == CX_NEED_SHARED_SET)
		supply.status = cx_store_find_shared_set(world.memory, arena, need->shared_set,
							 &supply.shared_set, NULL);
	else if (need->kind == CX_NEED_VECTORS)
		supply.status = world_generate(NULL, arena, need->auth, vectors, &error);
	else
		supply.status = cx_store_commit(world.config.store, arena, need->commit, NULL);
	if (supply.status != CX_OK)
		supply.cause = "as the store said";
	return supply;
}

static cx_decision *begin(cx_command command, const void *message, cx_str token)
{
	cx_decision *decision;

	assert_ok(cx_decision_begin(world.hss, test_arena(), command, message, token, &decision));
	return decision;
}

/* Runs a decision to its end. `steps` has a letter for each need that is expected. */
static const cx_need *drive(cx_decision *decision, const char *steps)
{
	const cx_need *need;

	assert_ok(cx_decide(decision, NULL, &need, NULL));
	for (; *steps; steps++) {
		cx_supply supply;

		ck_assert_int_eq("-fwsvc"[need->kind], *steps);
		ck_assert_ptr_null(need->answer);
		supply = fetch(need);
		assert_ok(cx_decide(decision, &supply, &need, NULL));
	}
	ck_assert_int_eq(need->kind, CX_NEED_NOTHING);
	return need;
}

TEST(a_mar_needs_its_subscription_then_vectors_then_a_commit)
{
	cx_mar mar = mar_for("alice", S1);
	const cx_maa *answer = drive(begin(CX_MAR, &mar, CX_STR_ABSENT), "fvc")->answer;

	assert_str(answer->items.items[0]->authenticate, "1");
	ck_assert_uint_eq(cx_state_sqn(stored("alice").state, 0), 1);
}

TEST(unknown_against_mismatched_takes_a_second_lookup)
{
	cx_uar uar = uar_for("alice");

	uar.user_name = CX_STR("bob@ims.test");
	ck_assert_int_eq(drive(begin(CX_UAR, &uar, CX_STR_ABSENT), "ff")->outcome->reason->result,
			 CX_DIAMETER_ERROR_IDENTITIES_DONT_MATCH);
	uar.user_name = CX_STR("nobody@ims.test");
	ck_assert_int_eq(drive(begin(CX_UAR, &uar, CX_STR_ABSENT), "ff")->outcome->reason->result,
			 CX_DIAMETER_ERROR_USER_UNKNOWN);
}

TEST(wildcards_and_shared_sets_are_needs_too)
{
	cx_sar room = sar_for("room1", S1, CX_SAT_UNREGISTERED_USER);
	cx_sar bob = sar_for("bob", S1, CX_SAT_REGISTRATION);
	const cx_saa *answer = drive(begin(CX_SAR, &room, CX_STR_ABSENT), "fwfc")->answer;

	assert_str(answer->user_name, "chat@ims.test");
	answer = drive(begin(CX_SAR, &bob, CX_STR_ABSENT), "fsc")->answer;
	assert_contains(answer->user_data, "sip:old.ims.test");
}

static void rival_reprovisions(void)
{
	load(FILE_OF(USER("alice", AKA("aa"), IFC("as.ims.test"))));
}

TEST(after_a_conflict_it_loads_again_and_keeps_its_vectors)
{
	cx_mar mar = mar_for("alice", S1);

	world.before_commit = rival_reprovisions;
	ck_assert_int_eq(
		drive(begin(CX_MAR, &mar, CX_STR_ABSENT), "fvcfc")->outcome->reason->result,
		CX_DIAMETER_SUCCESS);
}

TEST(a_failed_commit_gives_no_vector)
{
	cx_mar mar = mar_for("alice", S1);
	const cx_maa *answer;

	world.commit_status = CX_ERR_OUTCOME_UNKNOWN;
	answer = drive(begin(CX_MAR, &mar, CX_STR_ABSENT), "fvc")->answer;
	ck_assert_int_eq(answer->result, CX_DIAMETER_UNABLE_TO_COMPLY);
	ck_assert_uint_eq(answer->items.count, 0);
	assert_str(answer->outcome->detail, "as the store said");
}

TEST(orders_and_their_answers_can_be_decided)
{
	cx_rtr order = order_for("alice", CX_REMOVE_SCSCF);
	const cx_outcome *outcome;

	send_sar(sar_for("alice", S1, CX_SAT_UNREGISTERED_USER));
	outcome = drive(begin(CX_RTR, &order, CX_STR_ABSENT), "fc")->outcome;
	drive(begin(CX_RTA, NULL, outcome->outgoing.items[0]->token), "fc");
	ck_assert_int_eq(cx_state_set(stored("alice").state, 0)->registration, CX_NOT_REGISTERED);
}

TEST(an_order_for_nobody_ends_with_its_error)
{
	cx_rtr order = order_for("nobody", CX_SERVER_CHANGE);
	cx_decision *decision = begin(CX_RTR, &order, CX_STR_ABSENT);
	const cx_need *need;
	cx_supply supply;

	assert_ok(cx_decide(decision, NULL, &need, NULL));
	supply = fetch(need);
	ck_assert_int_eq(cx_decide(decision, &supply, &need, NULL), CX_ERR_NOT_FOUND);
	ck_assert_int_eq(cx_decide(decision, &supply, &need, NULL), CX_ERR_MISUSE);
}

TEST(a_supply_that_does_not_fit_is_misuse_and_can_be_made_again)
{
	const cx_supply empty = {.size = sizeof(empty)};
	const cx_supply sizeless = {0};
	cx_mar mar = mar_for("alice", S1);
	cx_decision *decision = begin(CX_MAR, &mar, CX_STR_ABSENT);
	const cx_need *need;

	assert_ok(cx_decide(decision, NULL, &need, NULL));
	while (need->kind != CX_NEED_COMMIT) {
		cx_supply supply = fetch(need);

		ck_assert_int_eq(cx_decide(decision, NULL, &need, NULL), CX_ERR_MISUSE);
		ck_assert_int_eq(cx_decide(decision, &sizeless, &need, NULL), CX_ERR_MISUSE);
		ck_assert_int_eq(cx_decide(decision, &empty, &need, NULL), CX_ERR_MISUSE);
		assert_ok(cx_decide(decision, &supply, &need, NULL));
	}
	ck_assert_int_eq(cx_decide(NULL, NULL, &need, NULL), CX_ERR_MISUSE);
	ck_assert_int_eq(cx_decide(decision, NULL, NULL, NULL), CX_ERR_MISUSE);
}

TEST(an_hss_without_a_store_serves_only_decisions)
{
	cx_lir lir = lir_for("alice");
	cx_decision *decision;
	const cx_lia *answer;

	world.config.store = (cx_store){0};
	world_rebuild();
	ck_assert_int_eq(cx_hss_lir(world.hss, test_arena(), &lir, &answer), CX_ERR_MISUSE);
	drive(begin(CX_LIR, &lir, CX_STR_ABSENT), "f");
	ck_assert_int_eq(
		cx_decision_begin(world.hss, test_arena(), CX_LIA, &lir, CX_STR_ABSENT, &decision),
		CX_ERR_MISUSE);
	ck_assert_int_eq(cx_decision_begin(world.hss, NULL, CX_LIR, &lir, CX_STR_ABSENT, &decision),
			 CX_ERR_MISUSE);
}

static cx_status decide_in(const cx_allocator *allocator, void *request)
{
	cx_arena *arena = cx_arena_new(allocator, 1);
	cx_decision *decision = NULL;
	const cx_need *need = NULL;
	cx_status status = arena ? cx_decision_begin(world.hss, arena, CX_LIR, request,
						     CX_STR_ABSENT, &decision)
				 : CX_ERR_NO_MEMORY;

	if (status == CX_OK)
		status = cx_decide(decision, NULL, &need, NULL);
	while (status == CX_OK && need->kind != CX_NEED_NOTHING) {
		cx_supply supply = fetch(need);

		status = cx_decide(decision, &supply, &need, NULL);
	}
	if (status == CX_OK)
		ck_assert_int_eq(need->outcome->reason->result,
				 CX_DIAMETER_ERROR_IDENTITY_NOT_REGISTERED);
	cx_arena_free(arena);
	return status;
}

TEST(a_decision_survives_any_failed_allocation)
{
	cx_lir lir = lir_for("room1");

	test_fail_each_allocation(decide_in, &lir);
}
