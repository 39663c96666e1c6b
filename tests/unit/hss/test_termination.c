/* RTRs for subscriptions of several sets, some of them damaged in the store. */
#include <cx/store/subscription.h>

#include "world.h"

TEST_FIXTURE(world_create, world_destroy)

#define SET(id, identity, type)                                                                    \
	"<ImplicitSet id='" id "'><ServiceProfile><PublicIdentity><Identity>" identity             \
	"</Identity>"                                                                              \
	"<Extension><IdentityType>" #type "</IdentityType></Extension></PublicIdentity>"           \
	"</ServiceProfile></ImplicitSet>"

/* Stores `subscription` with its two sets unregistered at S1, under no private identity. */
static void put_unregistered(const cx_subscription *subscription)
{
	const cx_set_state served = {sizeof(served), CX_UNREGISTERED, .server_name = CX_STR(S1)};
	cx_state *state =
		cx_state_new(test_arena(), 2, cx_subscription_private_count(subscription));
	cx_snapshot old = stored("two");
	const cx_commit commit = {sizeof(commit), CX_STR("two"), old.version,
				  old.handle,     subscription,  .state = state};

	assert_ok(cx_state_put_set(state, 0, &served));
	assert_ok(cx_state_put_set(state, 1, &served));
	assert_ok(cx_store_put(world.memory, test_arena(), &commit, NULL));
}

TEST_LOOP(wildcards_that_only_a_private_identity_can_name_get_one_rtr, 2)
{
	const cx_str rooms[] = {CX_STR("sip:a!.+!@h"), CX_STR("sip:b!.+!@h")};
	cx_rtr order = order_for("two", CX_REMOVE_SCSCF);
	cx_outgoings sent;

	world.config.rules = CX_RULES_CLASSIC;
	world_rebuild();
	load(FILE_OF("<Subscription id='two'><PrivateIdentity name='two@ims.test'/>" SET(
		"a", "sip:a!.+!@h", 2) SET("b", "sip:b!.+!@h", 2) "</Subscription>"));
	put_unregistered(stored("two").subscription);
	order.public_identities = (cx_str_list){rooms, 2};
	if (_i)
		order.user_name = CX_STR_ABSENT;
	sent = send_order(order)->outgoing;
	ck_assert_uint_eq(sent.count, 1);
	assert_str(sent.items[0]->rtr->user_name, "two@ims.test");
	ck_assert_uint_eq(sent.items[0]->rtr->public_identities.count, 0);
}

/* The list of sets of the second private identity, which is [1], becomes [200]. */
static const cx_subscription *with_a_set_lost(const cx_subscription *subscription)
{
	static const char list[] = {5, 1, 0, 0, 0};
	cx_str bytes = cx_subscription_pack(test_arena(), subscription);
	size_t at = 0;

	while (memcmp(bytes.ptr + at, list, sizeof(list)) != 0)
		ck_assert_uint_le(++at + sizeof(list), bytes.len);
	((char *)bytes.ptr)[at + 1] = (char)200;
	assert_ok(cx_subscription_unpack(test_arena(), bytes, &subscription, NULL));
	ck_assert(!cx_subscription_associated(subscription, 1, 1));
	return subscription;
}

TEST(a_damaged_list_of_sets_leads_nowhere_outside_the_subscription)
{
	const cx_outcome *outcome;

	load(FILE_OF("<Subscription id='two'><PrivateIdentity name='a@ims.test' sets='a'/>"
		     "<PrivateIdentity name='b@ims.test' sets='b'/>" SET("a", "sip:a@h", 0)
			     SET("b", "sip:b@h", 0) "</Subscription>"));
	put_unregistered(with_a_set_lost(stored("two").subscription));
	ck_assert_uint_eq(send_order(order_for("b", CX_PERMANENT_TERMINATION))->outgoing.count, 0);
	assert_ok(cx_hss_delete(world.hss, test_arena(), CX_STR("two"), &outcome, NULL));
	ck_assert_uint_eq(outcome->outgoing.count, 1);
	assert_str(outcome->outgoing.items[0]->rtr->user_name, "a@ims.test");
}
