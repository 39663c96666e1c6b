/* Tokens, the outbox, and their stored forms. */
#include "world.h"

TEST_FIXTURE(world_create, world_destroy)

static const cx_outgoing *remove_alice(void)
{
	send_sar(sar_for("alice", S1, CX_SAT_UNREGISTERED_USER));
	return send_order(order_for("alice", CX_REMOVE_SCSCF))->outgoing.items[0];
}

static cx_registration state_of_alice(void)
{
	return cx_state_set(stored("alice").state, 0)->registration;
}

static cx_status report(cx_command command, cx_str token, cx_error *error)
{
	const cx_outcome *outcome;

	if (command == CX_RTA)
		return cx_hss_rta(world.hss, test_arena(), token, NULL, &outcome, error);
	return cx_hss_ppa(world.hss, test_arena(), token, NULL, &outcome, error);
}

TEST(a_token_of_a_deleted_subscription_does_not_touch_its_successor)
{
	cx_str token = remove_alice()->token;
	const cx_outcome *outcome;

	assert_ok(cx_hss_delete(world.hss, test_arena(), CX_STR("alice"), &outcome, NULL));
	assert_ok(report(CX_RTA, token, NULL));
	load(FILE_OF(USER("alice", AKA("aa"), "")));
	send_sar(sar_for("alice", S1, CX_SAT_UNREGISTERED_USER));
	assert_ok(report(CX_RTA, token, NULL));
	ck_assert_int_eq(state_of_alice(), CX_UNREGISTERED);
}

TEST(a_token_outlasts_writes_that_assign_nothing)
{
	cx_str token = remove_alice()->token;

	load(FILE_OF(USER("alice", AKA("bb"), "")));
	assert_ok(report(CX_RTA, token, NULL));
	ck_assert_int_eq(state_of_alice(), CX_NOT_REGISTERED);
}

TEST(a_token_that_is_cut_short_or_of_another_command_is_refused)
{
	cx_str rtr = remove_alice()->token;
	cx_str ppr = push_profile("alice")->outgoing.items[0]->token;
	cx_error error;

	for (size_t len = 0; len < rtr.len; len++)
		ck_assert_int_eq(report(CX_RTA, cx_str_from(rtr.ptr, len), NULL), CX_ERR_INVALID);
	for (size_t len = 0; len < ppr.len; len++)
		ck_assert_int_eq(report(CX_PPA, cx_str_from(ppr.ptr, len), NULL), CX_ERR_INVALID);
	ck_assert_int_eq(report(CX_RTA, ppr, &error), CX_ERR_INVALID);
	assert_contains(cx_str_from_c(error.message), "another command");
	ck_assert_int_eq(report(CX_RTA, CX_STR("\x02"), NULL), CX_ERR_UNSUPPORTED);
	ck_assert_int_eq(state_of_alice(), CX_UNREGISTERED);
}

/* Written out from the description in token.c: a PPR for the set "main", horizon 127. */
TEST(a_token_of_format_1_is_read)
{
	char token[] = "\x01\x0a\x06"
		       "alice"
		       "\x7f\x10" S1 "\x0c"
		       "s1.ims.test"
		       "\x00\x00"
		       "\x01\x05"
		       "main"
		       "G"
		       "\x01\x01\x0f"
		       "alice@ims.test";
	cx_ppa answer = CX_PPA_INIT;
	const cx_outcome *outcome;

	send_sar(sar_for("alice", S1, CX_SAT_REGISTRATION));
	*(char *)memchr(token, 'G', sizeof(token)) =
		(char)cx_state_set(stored("alice").state, 0)->generation;
	answer.result = CX_DIAMETER_ERROR_TOO_MUCH_DATA;
	assert_ok(cx_hss_ppa(world.hss, test_arena(), cx_str_from(token, sizeof(token) - 1),
			     &answer, &outcome, NULL));
	ck_assert_int_eq(outcome->outgoing.items[0]->rtr->reason_code, CX_SERVER_CHANGE);
}

TEST(with_the_outbox_a_request_rides_in_the_commit)
{
	const cx_outcome *outcome;
	const cx_outgoing *queued;
	cx_outbox_batch batch;

	world.config.use_outbox = true;
	world_rebuild();
	send_sar(sar_for("alice", S1, CX_SAT_REGISTRATION));
	outcome = send_mar(mar_for("alice", S2))->outcome;
	ck_assert_uint_eq(world.commits, 2);
	ck_assert_uint_eq(outcome->outgoing.count, 0);
	ck_assert_uint_eq(outcome->queued, 1);
	assert_ok(cx_store_take(world.memory, test_arena(), 10, 0, 10, &batch, NULL));
	ck_assert_uint_eq(batch.count, 1);
	assert_ok(cx_outgoing_unpack(test_arena(), batch.items[0].bytes, &queued, NULL));
	ck_assert_int_eq(queued->rtr->reason_code, CX_NEW_SERVER_ASSIGNED);
	assert_str(queued->rtr->destination_host, "s1.ims.test");
	ck_assert_str_eq(queued->reason->clause, "29.228 8.1.1");
	assert_ok(report(CX_RTA, queued->token, NULL));
}

TEST(a_queued_request_that_is_damaged_or_too_new_is_refused)
{
	cx_str bytes = cx_outgoing_pack(test_arena(), remove_alice());
	const cx_outgoing *read;

	for (size_t len = 0; len < bytes.len; len++)
		ck_assert_int_eq(
			cx_outgoing_unpack(test_arena(), cx_str_from(bytes.ptr, len), &read, NULL),
			CX_ERR_INVALID);
	((char *)bytes.ptr)[1] = CX_UAR;
	ck_assert_int_eq(cx_outgoing_unpack(test_arena(), bytes, &read, NULL), CX_ERR_INVALID);
	ck_assert_int_eq(cx_outgoing_unpack(test_arena(), CX_STR("\x02"), &read, NULL),
			 CX_ERR_UNSUPPORTED);
}
