#include "wire.h"

#include "base/scan.h"

TEST_FIXTURE(wire_setup, wire_teardown)

/* An answer of ours to envelope(), with what follows the origin. */
static cx_str answer_with(cx_str result, cx_str rest)
{
	return JOIN(text(263, M, "s1.test;1"), application(), result, number(277, M, 1),
		    text(264, M, "hss.test"), text(296, M, "test"), rest);
}

static struct msg *answer_to(uint32_t code, const void *answer)
{
	struct msg **msg = keep(message(code, REQUEST, envelope()));

	assert_ok(cx_fd_encode_answer(test_arena(), answer, msg, NULL));
	return *msg;
}

TEST(an_answer_follows_the_abnf)
{
	const cx_int capability = 7;
	const cx_capabilities capabilities = {.mandatory = {&capability, 1}};
	cx_uaa uaa = CX_UAA_INIT;
	struct msg *msg;

	uaa.result = CX_DIAMETER_FIRST_REGISTRATION;
	uaa.capabilities = &capabilities;
	uaa.features.list = CX_FEATURE_SIFC;
	msg = answer_to(300, &uaa);
	assert_avps(msg, answer_with(avp(297, M, JOIN(number(266, M, 10415), number(298, M, 2001))),
				     JOIN(avp(628, V,
					      JOIN(number(266, M, 10415), number(629, V, 1),
						   number(630, V, 1))),
					  avp(603, V | M, number(604, V | M, 7)))));
	assert_hex(cx_str_from(bytes_of(msg).ptr + 4, 16), "4000012c010000000000000700000008");
}

TEST(an_empty_group_is_left_out)
{
	const cx_capabilities none = {0};
	cx_lia lia = CX_LIA_INIT;

	lia.result = CX_DIAMETER_SUCCESS;
	lia.capabilities = &none;
	assert_avps(answer_to(302, &lia), answer_with(number(268, M, 2001), CX_STR("")));
}

TEST(a_protocol_error_has_the_e_bit)
{
	cx_lia lia = CX_LIA_INIT;

	lia.result = CX_DIAMETER_TOO_BUSY;
	ck_assert_int_eq(bytes_of(answer_to(302, &lia)).ptr[4], 0x60);
}

TEST_LOOP(failed_avp_shows_the_value_or_an_example, 7)
{
	const cx_str zero = cx_str_from("", 1);
	const struct {
		cx_failed_avp failed;
		cx_str content;
	} rows[] = {
		{{601, 10415, CX_STR("x"), CX_ABSENT}, text(601, V | M, "x")},
		{{614, 10415, .number = 99}, number(614, V | M, 99)},
		{{1, 0, .number = CX_ABSENT}, avp(1, M, zero)},
		{{607, 10415, .number = CX_ABSENT}, number(607, V | M, 0)},
		{{612, 10415, .number = CX_ABSENT}, avp(612, V | M, avp(608, V | M, zero))},
		{{260, 0, .number = CX_ABSENT}, application()},
		{{9999, 10415, .number = CX_ABSENT}, avp(9999, V | M, zero)},
	};
	cx_maa maa = CX_MAA_INIT;

	maa.result = CX_DIAMETER_MISSING_AVP;
	maa.failed_avp = &rows[_i].failed;
	assert_avps(answer_to(303, &maa),
		    answer_with(number(268, M, 5005), avp(279, M, rows[_i].content)));
}

TEST(each_request_has_a_session_of_its_own)
{
	const cx_str tail = JOIN(application(), number(277, M, 1), text(264, M, "hss.test"),
				 text(296, M, "test"), text(293, M, "s1.test"), text(1, M, "alice"),
				 avp(615, V | M, number(616, V | M, 0)));
	cx_rtr rtr = CX_RTR_INIT;
	cx_str bodies[2];

	rtr.destination_host = CX_STR("s1.test");
	rtr.user_name = CX_STR("alice");
	rtr.reason_code = CX_PERMANENT_TERMINATION;
	for (size_t i = 0; i < 2; i++) {
		struct msg **msg = keep(NULL);

		assert_ok(cx_fd_encode_request(test_arena(), CX_RTR, &rtr, msg, NULL));
		assert_hex(cx_str_from(bytes_of(*msg).ptr + 4, 8), "c000013001000000");
		bodies[i] = body_of(*msg);
		assert_hex(cx_str_from(bodies[i].ptr, 5), "0000010740");
		ck_assert(cx__str_starts_with(cx__str_after(bodies[i], 8), CX_STR("hss.test;")));
		ck_assert(cx__str_ends_with(bodies[i], tail));
	}
	ck_assert(!cx_str_equal(bodies[0], bodies[1]));
}

TEST(a_failure_leaves_the_request_as_it_was)
{
	struct msg **msg = keep(message(301, REQUEST, envelope())), *request = *msg;
	cx_saa saa = CX_SAA_INIT;
	cx_error error;

	saa.loose_route = (cx_int)UINT32_MAX + 1;
	ck_assert_int_eq(cx_fd_encode_answer(test_arena(), &saa, msg, &error), CX_ERR_INVALID);
	ck_assert_str_eq(error.message, "Loose-Route-Indication cannot hold the value given");
	saa.loose_route = CX_ABSENT;
	saa.user_data = cx_str_from(cx_arena_alloc(test_arena(), 1 << 24, 1), 1 << 24);
	ck_assert_int_eq(cx_fd_encode_answer(test_arena(), &saa, msg, &error), CX_ERR_LIMIT);
	ck_assert_ptr_eq(*msg, request);
	saa.user_data = CX_STR_ABSENT;
	assert_ok(cx_fd_encode_answer(test_arena(), &saa, msg, NULL));
}

TEST(misuse_is_refused)
{
	const cx_uaa uaa = CX_UAA_INIT, without_size = {0};
	struct msg *msg;

	ck_assert_int_eq(cx_fd_encode_request(test_arena(), CX_UAA, &uaa, &msg, NULL),
			 CX_ERR_MISUSE);
	ck_assert_int_eq(cx_fd_encode_request(test_arena(), CX_UAR, NULL, &msg, NULL),
			 CX_ERR_MISUSE);
	ck_assert_int_eq(cx_fd_encode_answer(test_arena(), &uaa,
					     keep(message(300, ANSWER, envelope())), NULL),
			 CX_ERR_MISUSE);
	ck_assert_int_eq(cx_fd_encode_answer(test_arena(), &without_size,
					     keep(message(300, REQUEST, envelope())), NULL),
			 CX_ERR_MISUSE);
}
