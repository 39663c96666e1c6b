/* What the builder makes, and its first error. */
#include "profiles.h"

static cx_profile_builder *fresh(void)
{
	return cx_profile_builder_new(test_context(), test_arena());
}

static cx_profile_builder *with_ifc(cx_profile_builder *builder)
{
	cx_build_ifc(builder, 5, CX_STR("sip:as"), CX_HANDLING_SESSION_TERMINATED);
	return builder;
}

static cx_profile_builder *with_trigger(void)
{
	cx_profile_builder *builder = with_ifc(start_profile());

	cx_build_trigger(builder, true);
	return builder;
}

static void assert_fails(cx_profile_builder *builder, cx_status status, const char *message)
{
	const cx_profile *profile = NULL;
	cx_error error;

	ck_assert_int_eq(cx_build_finish_profile(builder, &profile, &error), status);
	assert_contains(cx_str_from_c(error.message), message);
	ck_assert_ptr_null(profile);
}

/* Makes the one call on `start`, which it names `b`. */
#define ASSERT_CALL_FAILS(start, call, status, message)                                            \
	do {                                                                                       \
		cx_profile_builder *b = (start);                                                   \
		call;                                                                              \
		assert_fails(b, status, message);                                                  \
	} while (0)

static void build_identities(cx_profile_builder *builder)
{
	const cx_str ids[] = {CX_STR("urn:1"), CX_STR("urn:2")};

	cx_build_private_id(builder, CX_STR("p@h"), CX_STR("00101"));
	cx_build_location(builder, CX_STR("ADSL"), CX_STR("dsl-location"), CX_STR("7"));
	cx_build_identity(builder, CX_STR("sip:1@h"), CX_IDENTITY_NON_DISTINCT_IMPU, true);
	cx_build_identity_text(builder, CX_TEXT_WILDCARDED_PSI, CX_STR("sip:!p!@h"));
	cx_build_identity_text(builder, CX_TEXT_WILDCARDED_IMPU, CX_STR("sip:!.!@h"));
	cx_build_identity_text(builder, CX_TEXT_DISPLAY_NAME, CX_STR("N"));
	cx_build_identity_text(builder, CX_TEXT_ALIAS_GROUP, CX_STR("G"));
	cx_build_identity_text(builder, CX_TEXT_TRACE_INFO, CX_STR("T"));
	cx_build_identity_text(builder, CX_TEXT_URI_PARAMETERS, CX_STR("U"));
	cx_build_service_priority(builder, 0);
	cx_build_extended_priority(builder, CX_STR("ets"), CX_STR("1"));
	cx_build_max_registrations(builder, 3);
	cx_build_shared_ifc_set(builder, 0);
	cx_build_media_profile(builder, 9);
	cx_build_service_ids(builder, ids, CX_COUNT(ids));
	cx_build_service_profile(builder);
	cx_build_identity(builder, CX_STR("tel:2"), CX_IDENTITY_DISTINCT_PSI, false);
}

TEST(identities_and_settings_land_where_they_are_put)
{
	cx_profile_builder *builder = fresh();

	build_identities(builder);
	assert_str(describe(finish_profile(builder)),
		   "p@h(imsi=00101)(location=0)(access=ADSL)(info=dsl-location)(value=7)"
		   " {sip:1@h(barred)(type=3)(wpsi=sip:!p!@h)(wimpu=sip:!.!@h)(name=N)(alias=G)"
		   "(trace=T)(parameters=U)(priority=0)(namespace=ets)(level=1)(most=3)}"
		   "(set=0)(media=9)(services=2)(id=urn:1)(id=urn:2) {tel:2(type=1)}");
}

TEST(ifcs_land_where_they_are_put)
{
	cx_profile_builder *builder = with_trigger();

	cx_build_profile_part(builder, CX_PART_UNREGISTERED);
	cx_build_register_body(builder, CX_STR("i"), true, false);
	cx_build_spt_method(builder, 0, CX_STR("REGISTER"));
	cx_build_registration_type(builder, CX_REGTYPE_REREGISTRATION);
	cx_build_spt_request_uri(builder, 1, CX_STR("^u"));
	cx_build_negated(builder);
	cx_build_group(builder, 2);
	cx_build_spt_header(builder, 3, CX_STR("To"), CX_STR_ABSENT);
	cx_build_spt_sdp(builder, 4, CX_STR("m"), CX_STR("^audio "));
	cx_build_spt_session_case(builder, 5, CX_CASE_ORIGINATING_CDIV);
	cx_build_ifc(builder, 0, CX_STR("sip:b"), CX_HANDLING_UNSTATED);
	assert_str(describe(finish_profile(builder)),
		   "p {sip:a@h 5:CNF[0:REGISTER(reg=1) 1,2:!uri=^u 3:header=To 4:sdp=m~^audio "
		   " 5:case=4]>sip:as/1(info=i)(request)(part=1) 0>sip:b}");
}

TEST(text_is_copied)
{
	char name[] = "tel:1";
	cx_profile_builder *builder = start_profile();

	cx_build_identity(builder, cx_str_from_c(name), CX_IDENTITY_DISTINCT_IMPU, false);
	name[4] = '2';
	assert_str(describe(finish_profile(builder)), "p {sip:a@h tel:1}");
}

TEST(a_lone_service_profile_or_list_is_all_that_the_builder_may_hold)
{
	cx_profile_builder *builder = with_ifc(fresh());
	const cx_service_profile *service;
	const cx_ifc_list *ifcs;

	cx_build_identity(builder, CX_STR("tel:1"), CX_IDENTITY_DISTINCT_IMPU, true);
	assert_ok(cx_build_finish_service_profile(builder, &service, NULL));
	ck_assert(service->identities[0]->barred && service->ifcs->count == 1);
	assert_ok(cx_build_finish_ifcs(with_ifc(with_ifc(fresh())), &ifcs, NULL));
	ck_assert_uint_eq(ifcs->count, 2);

	ck_assert_int_eq(cx_build_finish_service_profile(start_profile(), &service, NULL),
			 CX_ERR_MISUSE);
	ck_assert_int_eq(cx_build_finish_service_profile(with_ifc(fresh()), &service, NULL),
			 CX_ERR_INVALID);
	builder = with_ifc(fresh());
	cx_build_shared_ifc_set(builder, 1);
	ck_assert_int_eq(cx_build_finish_ifcs(builder, &ifcs, NULL), CX_ERR_MISUSE);
}

TEST(bad_values_are_refused_by_name)
{
	const cx_status invalid = CX_ERR_INVALID;

	ASSERT_CALL_FAILS(start_profile(), cx_build_identity(b, CX_STR_ABSENT, 0, false), invalid,
			  "Identity is absent");
	ASSERT_CALL_FAILS(start_profile(), cx_build_identity(b, CX_STR(""), 0, false), invalid,
			  "Identity is empty");
	ASSERT_CALL_FAILS(start_profile(), cx_build_identity(b, CX_STR("tel:1 "), 0, false),
			  invalid, "white space");
	ASSERT_CALL_FAILS(start_profile(), cx_build_identity(b, CX_STR("tel:1\0"), 0, false),
			  invalid, "byte 0x00 at offset 5");
	ASSERT_CALL_FAILS(start_profile(), cx_build_identity(b, CX_STR("tel:1"), 5, false), invalid,
			  "IdentityType is 5");
	ASSERT_CALL_FAILS(start_profile(), cx_build_identity(b, CX_STR("tel:1"), 3, false), invalid,
			  "WildcardedIMPU");
	ASSERT_CALL_FAILS(start_profile(), cx_build_service_priority(b, 5), invalid, "from 0 to 4");
	ASSERT_CALL_FAILS(start_profile(), cx_build_max_registrations(b, 0), invalid, "from 1 to");
	ASSERT_CALL_FAILS(start_profile(), cx_build_shared_ifc_set(b, 1U << 31), invalid,
			  "SharedIFCSetID is 2147483648");
	ASSERT_CALL_FAILS(with_trigger(), cx_build_spt_request_uri(b, 0, CX_STR("(")), invalid,
			  "RequestURI: pattern");
	ASSERT_CALL_FAILS(with_trigger(), cx_build_spt_session_case(b, 0, 5), invalid,
			  "SessionCase");
}

TEST(nothing_required_may_be_missing)
{
	assert_fails(fresh(), CX_ERR_INVALID, "no PrivateID");
	assert_fails(with_trigger(), CX_ERR_INVALID, "no SPT");
	assert_fails(with_ifc(with_trigger()), CX_ERR_INVALID, "no SPT");
	ASSERT_CALL_FAILS(start_profile(), cx_build_service_profile(b), CX_ERR_INVALID,
			  "no PublicIdentity");
}

TEST(a_call_out_of_turn_is_misuse)
{
	const cx_status misuse = CX_ERR_MISUSE;

	ASSERT_CALL_FAILS(fresh(), cx_build_service_priority(b, 1), misuse, "cx_build_identity");
	ASSERT_CALL_FAILS(start_profile(), cx_build_trigger(b, true), misuse, "cx_build_ifc");
	ASSERT_CALL_FAILS(with_ifc(fresh()), cx_build_spt_method(b, 0, CX_STR("BYE")), misuse,
			  "cx_build_trigger");
	ASSERT_CALL_FAILS(with_trigger(), cx_build_negated(b), misuse, "an SPT must");
	ASSERT_CALL_FAILS(with_trigger(), cx_build_trigger(b, true), misuse, "already");
	ASSERT_CALL_FAILS(start_profile(), cx_build_identity_text(b, 6, CX_STR("")), misuse,
			  "unknown");
	assert_fails(cx_profile_builder_new(NULL, test_arena()), misuse, "no context");
}

TEST(the_first_error_sticks)
{
	cx_profile_builder *builder = start_profile();

	cx_build_service_priority(builder, 7);
	cx_build_negated(builder);
	build_identities(builder);
	assert_fails(builder, CX_ERR_INVALID, "ServicePriorityLevel is 7");
	build_identities(NULL);
	assert_fails(NULL, CX_ERR_NO_MEMORY, "memory");
}

TEST(what_was_finished_cannot_be_changed)
{
	cx_profile_builder *builder = start_profile();
	const cx_profile *profile = finish_profile(builder);

	build_identities(builder);
	assert_fails(builder, CX_ERR_MISUSE, "finished");
	assert_str(describe(profile), "p {sip:a@h}");
}
