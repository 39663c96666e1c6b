/* Changes and answers that are too odd for the scenarios, and the SLF's arguments. */
#include <cx/slf.h>

#include "world.h"

TEST_FIXTURE(world_create, world_destroy)

#define SET(id, identities)                                                                        \
	"<ImplicitSet id='" id "'><ServiceProfile>" identities "</ServiceProfile></ImplicitSet>"
#define IDENTITY(user, more)                                                                       \
	"<PublicIdentity><Identity>sip:" user "@ims.test</Identity>" more "</PublicIdentity>"
#define OWN_SET SET("main", IDENTITY("alice", ""))

static cx_outgoings provision_alice(const char *content)
{
	return load(test_format(FILE_OF("<Subscription id='alice'><PrivateIdentity "
					"name='alice@ims.test'/>%s</Subscription>"),
				content))
		->outgoing;
}

static cx_registration state_of_first_set(void)
{
	return cx_state_set(stored("alice").state, 0)->registration;
}

static const char *const other_sets[] = {
	SET("main", IDENTITY("eve", "")),
	SET("main", IDENTITY("alice", "<Extension><IdentityType>1</IdentityType></Extension>")),
	SET("renamed", IDENTITY("eve", "") IDENTITY("alice", "")),
};

/* No PPR can empty a set (6.5.2.1), so ruling 23 applies. */
TEST_LOOP(a_set_that_becomes_another_is_terminated, CX_COUNT(other_sets))
{
	cx_outgoings sent;

	send_sar(sar_for("alice", S1, CX_SAT_UNREGISTERED_USER));
	sent = provision_alice(other_sets[_i]);
	ck_assert_uint_eq(sent.count, 1);
	ck_assert_int_eq(sent.items[0]->command, CX_RTR);
	ck_assert_int_eq(sent.items[0]->rtr->reason_code, CX_PERMANENT_TERMINATION);
	ck_assert_int_eq(state_of_first_set(), CX_NOT_REGISTERED);
}

static const char *const addresses[] = {"primary-event", "secondary-event", "secondary-collection"};

/* 6.5.2.3 */
TEST_LOOP(any_one_charging_address_is_worth_a_push, CX_COUNT(addresses))
{
	const char *format = OWN_SET "<Charging primary-collection='aaa://cdf' %s='aaa://%s'/>";
	cx_outgoings sent;

	provision_alice(test_format(format, addresses[_i], "old"));
	send_sar(sar_for("alice", S1, CX_SAT_REGISTRATION));
	sent = provision_alice(test_format(format, addresses[_i], "new"));
	ck_assert_uint_eq(sent.count, 1);
	ck_assert_ptr_nonnull(sent.items[0]->ppr->charging);
	assert_str(sent.items[0]->ppr->user_data, NULL);
}

static const struct {
	const char *user_name, *public_identity;
	cx_registration expected;
} emergency_pairs[] = {
	{"alice@ims.test", "no uri", CX_NOT_REGISTERED},
	{"bob@ims.test", "sip:bob@ims.test", CX_NOT_REGISTERED},
	{"nobody@ims.test", "sip:alice@ims.test", CX_UNREGISTERED},
};

/* 6.1.3.1 asks only whether the public identity is in the list. */
TEST_LOOP(an_emergency_pair_counts_by_its_public_identity, CX_COUNT(emergency_pairs))
{
	const cx_identity_pair pair = {cx_str_from_c(emergency_pairs[_i].user_name),
				       cx_str_from_c(emergency_pairs[_i].public_identity)};
	const cx_identity_pair *const pairs[] = {&pair};
	const cx_outcome *outcome;
	cx_rta rta = CX_RTA_INIT;

	send_sar(sar_for("alice", S1, CX_SAT_REGISTRATION));
	outcome = send_order(order_for("alice", CX_PERMANENT_TERMINATION));
	rta.result = CX_DIAMETER_UNABLE_TO_COMPLY;
	rta.emergency_registrations = (cx_identity_pairs){pairs, 1};
	assert_ok(cx_hss_rta(world.hss, test_arena(), outcome->outgoing.items[0]->token, &rta,
			     &outcome, NULL));
	ck_assert_int_eq(state_of_first_set(), emergency_pairs[_i].expected);
}

static cx_status find_nobody(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
			     cx_str_list *hosts, cx_error *error)
{
	(void)self, (void)arena, (void)kind, (void)key, (void)hosts, (void)error;
	return CX_ERR_NOT_FOUND;
}

/* The last round has nothing wrong. */
TEST_LOOP(a_wrong_argument_to_the_slf_is_misuse, 9)
{
	const cx_directory directory = {_i == 0 ? 0 : sizeof(directory),
					.find = _i == 1 ? NULL : find_nobody};
	const cx_lir lir = lir_for("alice");
	const cx_redirect *answer;

	ck_assert_int_eq(cx_slf_redirect(_i == 2 ? NULL : test_context(),
					 _i == 3 ? NULL : test_arena(), _i == 4 ? NULL : &directory,
					 _i == 5 ? CX_RTR : CX_LIR, _i == 6 ? NULL : &lir,
					 _i == 7 ? NULL : &answer),
			 _i == 8 ? CX_OK : CX_ERR_MISUSE);
}
