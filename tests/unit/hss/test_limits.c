/* Each limit that a request can meet, just inside and just outside. */
#include "world.h"

TEST_FIXTURE(world_create, world_destroy)

static cx_str padded(const char *start, size_t len)
{
	char *text = CX_NEW_ARRAY(test_arena(), char, len + 1);

	memset(text, 'a', len);
	for (size_t i = 0; start[i]; i++)
		text[i] = start[i];
	return cx_str_from(text, len);
}

TEST_LOOP(names_are_bounded_by_identity_bytes, 4)
{
	static const uint32_t codes[] = {1, 602, 264, 296};

	for (size_t len = CX_DEFAULT_IDENTITY_BYTES; len <= CX_DEFAULT_IDENTITY_BYTES + 1; len++) {
		cx_sar sar = sar_for("alice", S1, CX_SAT_USER_DEREGISTRATION);
		cx_str *members[] = {&sar.user_name, &sar.server_name, &sar.origin_host,
				     &sar.origin_realm};
		const cx_saa *answer;

		*members[_i] = padded(_i == 1 ? "sip:s1.ims.test;x=" : "", len);
		answer = send_sar(sar);
		ck_assert_int_eq(answer->result == CX_DIAMETER_INVALID_AVP_VALUE,
				 len > CX_DEFAULT_IDENTITY_BYTES);
		if (len > CX_DEFAULT_IDENTITY_BYTES) {
			assert_contains(answer->outcome->detail, "identity_bytes");
			ck_assert_uint_eq(answer->failed_avp->code, codes[_i]);
		}
	}
}

TEST(a_host_with_a_control_character_is_not_stored)
{
	cx_sar sar = sar_for("alice", S1, CX_SAT_REGISTRATION);

	sar.origin_host = CX_STR("s1\n.ims.test");
	ck_assert_int_eq(send_sar(sar)->result, CX_DIAMETER_INVALID_AVP_VALUE);
}

static cx_str_list copies_of(cx_str identity, size_t count)
{
	cx_str *items = CX_NEW_ARRAY(test_arena(), cx_str, count);

	for (size_t i = 0; i < count; i++)
		items[i] = identity;
	return (cx_str_list){items, count};
}

TEST(public_identities_bound_a_sar_and_an_order)
{
	cx_sar sar = sar_for("alice", S1, CX_SAT_USER_DEREGISTRATION);
	cx_rtr order = order_for("alice", CX_PERMANENT_TERMINATION);
	const cx_outcome *outcome;
	cx_error error;

	world_limit((cx_limits){.public_identities = 50});
	order.public_identities = sar.public_identities =
		copies_of(CX_STR("sip:alice@ims.test"), 50);
	ck_assert_int_eq(send_sar(sar)->result, CX_DIAMETER_SUCCESS);
	send_order(order);
	order.public_identities = sar.public_identities =
		copies_of(CX_STR("sip:alice@ims.test"), 51);
	ck_assert_int_eq(send_sar(sar)->result, CX_DIAMETER_AVP_OCCURS_TOO_MANY_TIMES);
	ck_assert_int_eq(cx_hss_rtr(world.hss, test_arena(), &order, &outcome, &error),
			 CX_ERR_LIMIT);
	assert_contains(cx_str_from_c(error.message), "public_identities");
}

TEST(thousands_of_strangers_are_a_mismatch)
{
	cx_sar sar = sar_for("alice", S1, CX_SAT_USER_DEREGISTRATION);

	sar.public_identities = copies_of(CX_STR("sip:bob@ims.test"), CX_DEFAULT_PUBLIC_IDENTITIES);
	((cx_str *)sar.public_identities.items)[0] = CX_STR("sip:alice@ims.test");
	ck_assert_int_eq(send_sar(sar)->result, CX_DIAMETER_ERROR_IDENTITIES_DONT_MATCH);
}

TEST(a_mar_gets_at_most_the_limit_of_vectors)
{
	cx_mar mar = mar_for("alice", S1);

	for (mar.number_of_items = 32; mar.number_of_items <= 33; mar.number_of_items++)
		ck_assert_int_eq(send_mar(mar)->number_of_items, 32);
	mar.number_of_items = UINT32_MAX;
	ck_assert_int_eq(send_mar(mar)->items.items[31]->item_number, 32);
}

static const cx_saa *register_with_contact_of(size_t len)
{
	cx_contact_info contact = {.size = sizeof(contact),
				   .initial_cseq = CX_ABSENT,
				   .path = CX_STR("<sip:p.ims.test;lr>"),
				   .contact = padded("", len)};
	const cx_contact_info *contacts[] = {&contact};
	cx_restoration_info info = {.size = sizeof(info),
				    .registration_timeout = CX_ABSENT,
				    .user_name = CX_STR("alice@ims.test"),
				    .contacts = {contacts, 1}};
	cx_sar sar = sar_for("alice", S1, CX_SAT_REGISTRATION);

	sar.features.list = CX_FEATURE_RESTORATION;
	sar.restoration_info = &info;
	return send_sar(sar);
}

TEST(restoration_information_is_bounded_by_what_is_stored)
{
	register_with_contact_of(1000);
	world_limit((cx_limits){
		.restoration_bytes = cx_state_pair(stored("alice").state, 0, 0)->restoration.len});
	ck_assert_int_eq(register_with_contact_of(1000)->result, CX_DIAMETER_SUCCESS);
	ck_assert_int_eq(register_with_contact_of(1001)->result, CX_DIAMETER_INVALID_AVP_VALUE);
	assert_contains(register_with_contact_of(1001)->outcome->detail, "restoration_bytes");
}

TEST(a_profile_past_its_limit_registers_nobody)
{
	size_t len = send_sar(sar_for("alice", S1, CX_SAT_REGISTRATION))->user_data.len;
	const cx_saa *answer;

	send_sar(sar_for("alice", S1, CX_SAT_USER_DEREGISTRATION));
	world_limit((cx_limits){.profile_bytes = len - 1});
	answer = send_sar(sar_for("alice", S1, CX_SAT_REGISTRATION));
	ck_assert_int_eq(answer->result, CX_DIAMETER_UNABLE_TO_COMPLY);
	assert_contains(answer->outcome->detail, "profile_bytes");
	ck_assert_int_eq(cx_state_set(stored("alice").state, 0)->registration, CX_NOT_REGISTERED);
}
