/* The state as a store author uses it, and its stored form. */
#include <cx/rules.h>
#include <cx/store/state.h>

#include "support/test.h"

/*
 * Format 1, written out from the description in state_pack.c: three sets (registered with a token
 * out, unregistered at the same S-CSCF, not registered), two private identities and two pairs.
 */
static const char format_1[] = "\x01\x03\x02\x01"
			       "\x0e\x05\x04\x00"
			       "\x06sip:s"
			       "\x02h"
			       "\x02r"
			       "\x19\x06\x00"
			       "\x06tel:1"
			       "\x00\x00"
			       "\x00\x80\x01"
			       "\x0d\x00\x01\x03xy"
			       "\x02\x02\x00\x00"
			       "\x00";

static cx_str stored_bytes(void)
{
	return cx_arena_copy(test_arena(), cx_str_from(format_1, sizeof(format_1) - 1));
}

TEST(format_1_is_read_and_written)
{
	cx_state *state;

	assert_ok(cx_state_unpack(test_arena(), stored_bytes(), &state, NULL));
	ck_assert(cx_state_reassignment_pending(state));
	ck_assert_int_eq(cx_state_set(state, 0)->registration, CX_REGISTERED);
	ck_assert(cx_state_set(state, 0)->token_issued);
	ck_assert_uint_eq(cx_state_set(state, 0)->features, 4);
	ck_assert_int_eq(cx_state_set(state, 1)->registration, CX_UNREGISTERED);
	ck_assert_uint_eq(cx_state_set(state, 1)->generation, 6);
	assert_str(cx_state_set(state, 1)->server_name, "sip:s");
	assert_str(cx_state_set(state, 1)->origin_realm, "r");
	assert_str(cx_state_set(state, 1)->matched_identity, "tel:1");
	assert_str(cx_state_set(state, 2)->server_name, NULL);
	ck_assert_uint_eq(cx_state_sqn(state, 1), 128);
	ck_assert(cx_state_pair(state, 0, 1)->registered && cx_state_pair(state, 0, 1)->known);
	assert_str(cx_state_pair(state, 0, 1)->restoration, "xy");
	ck_assert(cx_state_pair(state, 2, 0)->authentication_pending);
	ck_assert(!cx_state_pair(state, 0, 0)->registered);
	ck_assert(cx_str_equal(cx_state_pack(test_arena(), state), stored_bytes()));
}

static cx_status unpack_with(size_t at, char byte)
{
	cx_str bytes = stored_bytes();
	cx_state *state;

	((char *)bytes.ptr)[at] = byte;
	return cx_state_unpack(test_arena(), bytes, &state, NULL);
}

TEST(damage_and_later_formats_are_refused)
{
	size_t len = stored_bytes().len;
	cx_state *state;

	for (size_t cut = 0; cut < len; cut++)
		ck_assert_int_eq(
			cx_state_unpack(test_arena(), cx_str_from(format_1, cut), &state, NULL),
			CX_ERR_INVALID);
	ck_assert_int_eq(unpack_with(0, 2), CX_ERR_UNSUPPORTED);
	ck_assert_int_eq(unpack_with(4, 0x0f), CX_ERR_INVALID);    /* a fourth registration state */
	ck_assert_int_eq(unpack_with(len - 4, 3), CX_ERR_INVALID); /* a set that is not there */
	ck_assert_int_eq(unpack_with(len - 4, 0), CX_ERR_INVALID); /* pairs out of order */
}

TEST(what_is_out_of_range_or_lacks_its_size_is_misuse)
{
	cx_state *state = cx_state_new(test_arena(), 1, 1);
	cx_set_state set = {.size = sizeof(set)};
	cx_pair_state pair = {.size = sizeof(pair)};

	ck_assert_int_eq(cx_state_put_set(state, 1, &set), CX_ERR_MISUSE);
	ck_assert_int_eq(cx_state_put_pair(state, 1, 0, &pair), CX_ERR_MISUSE);
	ck_assert_int_eq(cx_state_put_pair(state, 0, 1, &pair), CX_ERR_MISUSE);
	ck_assert_int_eq(cx_state_put_sqn(state, 1, 1), CX_ERR_MISUSE);
	set.registration = (cx_registration)3;
	ck_assert_int_eq(cx_state_put_set(state, 0, &set), CX_ERR_MISUSE);
	ck_assert_int_eq(cx_state_put_set(state, 0, &(cx_set_state){0}), CX_ERR_MISUSE);
	ck_assert_int_eq(cx_state_put_pair(state, 0, 0, &(cx_pair_state){0}), CX_ERR_MISUSE);
	ck_assert_ptr_null(cx_state_set(state, 1));
	ck_assert_uint_eq(cx_state_sqn(state, 1), 0);
	ck_assert_ptr_null(cx_state_new(test_arena(), SIZE_MAX, 1));
}

TEST(transitions_apply_together_or_not_at_all)
{
	const cx_transition sqn = {.kind = CX_TRANSITION_SQN, .sqn_after = 9};
	const cx_transition flag = {.kind = CX_TRANSITION_REASSIGNMENT,
				    .reassignment_pending = true};
	const cx_transition unknown = {0};
	const cx_transition *items[] = {&sqn, &flag, &unknown};
	cx_state *state = cx_state_new(test_arena(), 1, 1);

	ck_assert_int_eq(cx_state_apply(state, (cx_transitions){items, 3}), CX_ERR_MISUSE);
	ck_assert_uint_eq(cx_state_sqn(state, 0), 0);
	assert_ok(cx_state_apply(state, (cx_transitions){items, 2}));
	ck_assert_uint_eq(cx_state_sqn(state, 0), 9);
	ck_assert(cx_state_reassignment_pending(state));
	cx_state_put_reassignment(state, false);
	ck_assert(!cx_state_reassignment_pending(state));
}

static cx_status fill_and_copy(cx_arena *arena)
{
	const cx_pair_state pair = {.size = sizeof(pair), .registered = true};
	cx_state *state = cx_state_new(arena, 3, 3);
	cx_str bytes;

	if (!state)
		return CX_ERR_NO_MEMORY;
	for (size_t i = 9; i--;)
		CX_TRY(cx_state_put_pair(state, i % 3, i / 3, &pair));
	CX_TRY(cx_state_apply(state, (cx_transitions){0}));
	bytes = cx_state_pack(arena, state);
	if (!bytes.ptr)
		return CX_ERR_NO_MEMORY;
	CX_TRY(cx_state_unpack(arena, bytes, &state, NULL));
	for (size_t i = 0; i < 9; i++)
		ck_assert(cx_state_pair(state, i % 3, i / 3)->registered);
	return CX_OK;
}

static cx_status fill_and_copy_in(const cx_allocator *allocator, void *user)
{
	cx_arena *arena = cx_arena_new(allocator, 1);
	cx_status status = arena ? fill_and_copy(arena) : CX_ERR_NO_MEMORY;

	(void)user;
	cx_arena_free(arena);
	return status;
}

TEST(pairs_go_in_in_any_order_whichever_allocation_fails)
{
	test_fail_each_allocation(fill_and_copy_in, NULL);
}

TEST(rule_sets_are_found_by_name)
{
	ck_assert_int_eq(cx_rules_from_name(CX_STR("classic-psi")), CX_RULES_CLASSIC_PSI);
	ck_assert_int_eq(cx_rules_from_name(CX_STR("rel19")), CX_RULES_NONE);
	ck_assert_str_eq(cx_rules_name(CX_RULES_REL18), "rel18");
	ck_assert_ptr_null(cx_rules_name((cx_rules)4));
	ck_assert_uint_eq(cx_rules_features(CX_RULES_REL18), 0xf);
	ck_assert_uint_eq(cx_rules_features(CX_RULES_NONE), 0);
}
