/* Reading and building through the table. */
#include "samples.h"
#include "support/test.h"

static cx_status add_number(const cx_field *group, const char *name, void *owner, cx_int number)
{
	return cx_field_add(test_arena(), member_named(group, name), owner,
			    (cx_value){.number = number});
}

TEST(a_struct_reads_as_its_avps)
{
	cx_str identities[] = {CX_STR("sip:a@d"), CX_STR("tel:+1")};
	cx_rtr rtr = CX_RTR_INIT;

	rtr.user_name = CX_STR("");
	rtr.public_identities = (cx_str_list){identities, 2};
	rtr.reason_code = CX_PERMANENT_TERMINATION;
	rtr.features.list = CX_FEATURE_ALIAS;
	ck_assert_str_eq(listing(CX_RTR, &rtr), "User-Name=\n"
						"Supported-Features=\n"
						"Supported-Features/Vendor-Id=10415\n"
						"Supported-Features/Feature-List-ID=1\n"
						"Supported-Features/Feature-List=2\n"
						"Public-Identity=sip:a@d\n"
						"Public-Identity=tel:+1\n"
						"Deregistration-Reason/Reason-Code=0\n");
}

TEST_LOOP(a_result_is_one_avp_or_the_other_in_every_answer, COMMAND_COUNT / 2)
{
	cx_command command = 2 * _i + 1;
	const cx_field *message = cx_message_field(command);
	const cx_field *group = member_named(message, "Experimental-Result");
	void *base = cx_message_new(test_arena(), command);
	void *experimental = cx_message_new(test_arena(), command), *inner;

	assert_ok(add_number(message, "Result-Code", base, 5003));
	assert_ok(cx_field_add_group(test_arena(), group, experimental, &inner));
	ck_assert_int_eq(add_number(group, "Vendor-Id", inner, 13019), CX_ERR_INVALID);
	assert_ok(add_number(group, "Vendor-Id", inner, 10415));
	ck_assert_int_eq(add_number(group, "Experimental-Result-Code", inner, 1000000),
			 CX_ERR_INVALID);
	assert_ok(add_number(group, "Experimental-Result-Code", inner, 5003));
	ck_assert_int_eq(add_number(message, "Result-Code", experimental, 2001), CX_ERR_CONFLICT);

	ck_assert_int_eq(cx_message_result(command, base), CX_DIAMETER_AUTHORIZATION_REJECTED);
	ck_assert_int_eq(cx_message_result(command, experimental),
			 CX_DIAMETER_ERROR_IDENTITY_NOT_REGISTERED);
	ck_assert_str_eq(listing(command, base), "Result-Code=5003\n");
	ck_assert_str_eq(listing(command, experimental),
			 "Experimental-Result/Vendor-Id=10415\n"
			 "Experimental-Result/Experimental-Result-Code=5003\n");
}

TEST(only_the_answers_of_the_hss_have_an_outcome)
{
	cx_maa maa = CX_MAA_INIT;
	cx_rta rta = CX_RTA_INIT;

	maa.outcome = (const cx_outcome *)&rta;
	rta.origin_host = CX_STR("s1");
	ck_assert_ptr_eq(cx_message_outcome(CX_MAA, &maa), &rta);
	ck_assert_ptr_null(cx_message_outcome(CX_RTA, &rta));
	ck_assert_int_eq(cx_message_result(CX_UAR, full_message(test_arena(), CX_UAR)),
			 CX_NO_RESULT);
}

TEST(a_single_avp_cannot_be_added_twice)
{
	const cx_field *sar = cx_message_field(CX_SAR);
	const cx_field *info = member_named(sar, "SCSCF-Restoration-Info");
	cx_sar *message = cx_message_new(test_arena(), CX_SAR);
	void *group;

	assert_ok(add_number(sar, "Server-Assignment-Type", message, 0));
	ck_assert_int_eq(add_number(sar, "Server-Assignment-Type", message, 1), CX_ERR_CONFLICT);
	ck_assert_int_eq(message->type, CX_SAT_NO_ASSIGNMENT);
	assert_ok(cx_field_add_group(test_arena(), info, message, &group));
	ck_assert_ptr_eq(group, message->restoration_info);
	ck_assert_int_eq(message->restoration_info->registration_timeout, CX_ABSENT);
	ck_assert_int_eq(cx_field_add_group(test_arena(), info, message, &group), CX_ERR_CONFLICT);
}

TEST(an_absent_value_or_the_wrong_kind_is_misuse)
{
	const cx_field *sar = cx_message_field(CX_SAR);
	void *message = cx_message_new(test_arena(), CX_SAR), *group;

	ck_assert_int_eq(add_number(sar, "SAR-Flags", message, CX_ABSENT), CX_ERR_MISUSE);
	ck_assert_int_eq(add_number(sar, "User-Name", message, 1), CX_ERR_MISUSE);
	ck_assert_int_eq(add_number(sar, "Failed-PCSCF", message, 1), CX_ERR_MISUSE);
	ck_assert_int_eq(
		cx_field_add_group(test_arena(), member_named(sar, "User-Name"), message, &group),
		CX_ERR_MISUSE);
	ck_assert_str_eq(listing(CX_SAR, message), "");
}

TEST(past_the_last_occurrence_a_value_is_absent)
{
	const cx_field *sar = cx_message_field(CX_SAR);
	const void *message = full_message(test_arena(), CX_SAR);

	ck_assert_ptr_nonnull(
		cx_field_get(member_named(sar, "Public-Identity"), message, 4).bytes.ptr);
	ck_assert_ptr_null(
		cx_field_get(member_named(sar, "Public-Identity"), message, 5).bytes.ptr);
	ck_assert_int_eq(cx_field_get(member_named(sar, "SAR-Flags"), message, 1).number,
			 CX_ABSENT);
}

TEST(features_are_summed_up)
{
	cx_features features = {0};

	cx_features_add(&features, 10415, 1, 1, false);
	cx_features_add(&features, 10415, 2, 2, false);
	cx_features_add(&features, 13019, 1, 0, true);
	ck_assert(features.list == 1 && !features.mandatory && !features.unknown_mandatory);
	cx_features_add(&features, 10415, 1, 4, true);
	ck_assert(features.list == 5 && features.mandatory && !features.unknown_mandatory);
	cx_features_add(&features, 10415, 2, 2, true);
	ck_assert(features.list == 5 && features.unknown_mandatory);
}
