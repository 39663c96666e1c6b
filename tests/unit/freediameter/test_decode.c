#include "wire.h"

TEST_FIXTURE(wire_setup, wire_teardown)

static cx_fd_decoded decode(uint32_t code, uint8_t flags, cx_str avps, cx_status expected)
{
	cx_fd_decoded decoded;

	ck_assert_int_eq(
		cx_fd_decode(test_arena(), *keep(message(code, flags, avps)), &decoded, NULL),
		expected);
	return decoded;
}

static cx_str features(uint8_t flags, uint32_t list_id, uint32_t list)
{
	return avp(628, flags,
		   JOIN(number(266, M, 10415), number(629, V, list_id), number(630, V, list)));
}

static cx_str full_sar(void)
{
	return JOIN(text(601, V | M, "sip:a"), text(494, V, "unknown, and optional"), envelope(),
		    text(601, V | M, "sip:b"), text(1, M, ""), number(614, V | M, 0),
		    features(V, 1, 1), features(V | M, 1, 4), features(V | M, 2, 1),
		    text(282, M, "a.relay"),
		    avp(639, V, JOIN(number(661, V, 0xe0000001), text(9999, V | M, "ignored"))));
}

TEST(a_request_is_read_in_any_order)
{
	const cx_fd_decoded decoded = decode(301, REQUEST, full_sar(), CX_OK);
	const cx_sar *sar = decoded.message;

	ck_assert_int_eq(decoded.command, CX_SAR);
	ck_assert_ptr_null(decoded.refusal);
	assert_str(sar->origin_host, "s1.test");
	assert_str(sar->user_name, "");
	assert_str(sar->server_name, NULL);
	ck_assert_uint_eq(sar->public_identities.count, 2);
	assert_str(sar->public_identities.items[1], "sip:b");
	ck_assert_int_eq(sar->type, 0);
	ck_assert_int_eq(sar->user_data_already_available, CX_ABSENT);
	ck_assert_uint_eq(sar->features.list, 5);
	ck_assert(sar->features.mandatory && sar->features.unknown_mandatory);
	ck_assert_int_eq(sar->restoration_info->registration_timeout, 0xe0000001);
}

TEST_LOOP(a_fault_gives_a_refusal, 10)
{
	const cx_str scheme = text(608, V | M, "x"), none = CX_STR("");
	const struct {
		cx_str avps;
		uint32_t result, blamed;
	} rows[] = {
		{text(1, M, "again"), 5009, 1},
		{text(263, M, "again"), 5009, 263},
		{avp(612, V | M, JOIN(scheme, scheme)), 5009, 608},
		{JOIN(avp(612, V | M, none), avp(612, V | M, none)), 5009, 612},
		{text(9999, V | M, "x"), 5001, 9999},
		{avp(612, V | M, text(9999, M, "x")), 5001, 9999},
		{text(607, V | M, "short"), 5014, 607},
		{text(612, V | M, "junk"), 5004, 612},
		{avp(628, V, JOIN(number(266, M, 10415), number(629, V, 1))), 5005, 630},
		{JOIN(text(607, V | M, "first"), text(1, M, "second")), 5014, 607},
	};
	const cx_maa *maa = decode(303, REQUEST,
				   JOIN(envelope(), text(1, M, "alice"), rows[_i].avps,
					text(601, V | M, "sip:a")),
				   CX_ERR_INVALID)
				    .refusal;

	ck_assert_int_eq(maa->result, cx_result_make(CX_RESULT_BASE, rows[_i].result));
	ck_assert_uint_eq(maa->failed_avp->code, rows[_i].blamed);
	assert_str(maa->user_name, "alice");
	assert_str(maa->public_identity, "sip:a");
}

TEST(a_request_needs_its_envelope)
{
	struct msg *msg = *keep(message(302, REQUEST, text(601, V | M, "sip:a")));
	cx_fd_decoded decoded;
	cx_error error;

	ck_assert_int_eq(cx_fd_decode(test_arena(), msg, &decoded, &error), CX_ERR_INVALID);
	ck_assert_str_eq(error.message, "Session-Id is missing");
	ck_assert_int_eq(((const cx_lia *)decoded.refusal)->result, CX_DIAMETER_MISSING_AVP);
}

TEST(a_time_has_four_octets)
{
	const cx_saa *saa = decode(301, REQUEST, JOIN(envelope(), avp(639, V, text(661, V, "abc"))),
				   CX_ERR_INVALID)
				    .refusal;

	ck_assert_uint_eq(cx_result_code(saa->result), 5014);
}

TEST(the_two_kinds_of_result_stay_apart)
{
	const cx_str base = number(268, M, 5003);
	const cx_str ours = avp(297, M, JOIN(number(266, M, 10415), number(298, M, 5003)));
	const cx_str foreign = avp(297, M, JOIN(number(266, M, 13019), number(298, M, 5003)));

	ck_assert_int_eq(cx_message_result(CX_PPA, decode(305, ANSWER, base, CX_OK).message),
			 CX_DIAMETER_AUTHORIZATION_REJECTED);
	ck_assert_int_eq(cx_message_result(CX_PPA, decode(305, ANSWER, ours, CX_OK).message),
			 CX_DIAMETER_ERROR_IDENTITY_NOT_REGISTERED);
	ck_assert_ptr_null(decode(305, ANSWER, JOIN(base, ours), CX_ERR_INVALID).refusal);
	decode(305, ANSWER, foreign, CX_ERR_INVALID);
}

TEST_LOOP(what_failed_avp_holds_is_never_a_fault, 2)
{
	const cx_str failed = avp(279, M, text(_i ? 9999 : 616, V | M, "wrong"));
	const cx_rta *rta =
		decode(304, ANSWER, JOIN(number(268, M, 5004), failed, failed), CX_OK).message;

	ck_assert_uint_eq(rta->failed_avp->code, _i ? 9999 : 616);
	ck_assert_uint_eq(rta->failed_avp->vendor, 10415);
}

TEST(other_commands_are_not_ours)
{
	decode(299, REQUEST, envelope(), CX_ERR_UNSUPPORTED);
	decode(306, REQUEST, envelope(), CX_ERR_UNSUPPORTED);
}

static cx_status decode_with(const cx_allocator *allocator, void *msg)
{
	cx_arena *arena = cx_arena_new(allocator, 1);
	cx_fd_decoded decoded;
	cx_status status = arena ? cx_fd_decode(arena, msg, &decoded, NULL) : CX_ERR_NO_MEMORY;

	cx_arena_free(arena);
	return status == CX_ERR_INVALID && decoded.refusal ? CX_OK : status;
}

TEST(each_allocation_may_fail)
{
	test_fail_each_allocation(
		decode_with, *keep(message(301, REQUEST, JOIN(full_sar(), text(1, M, "again")))));
}
