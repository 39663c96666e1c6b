/* The door for structs of other releases, copies, and the stored form. */
#include "message/codec.h"

#include "samples.h"
#include "support/test.h"

static cx_status accept(cx_command command, const void *message)
{
	const void *accepted;

	return cx_message_accept(test_arena(), command, message, &accepted);
}

/* The first `size` bytes in a block of their own, so that a sanitizer sees a read past them. */
static void *shortened(const void *instance, size_t size)
{
	void *old = memcpy(cx_arena_alloc(test_arena(), 1, size), instance, size);

	return memcpy(old, &size, sizeof(size));
}

TEST_LOOP(a_message_of_today_is_accepted_as_it_is, COMMAND_COUNT)
{
	const void *message = full_message(test_arena(), _i), *accepted;

	assert_ok(cx_message_accept(test_arena(), _i, message, &accepted));
	ck_assert_ptr_eq(accepted, message);
}

TEST(init_writes_only_as_much_as_the_caller_has)
{
	cx_sar sar;

	memset(&sar, 0x55, sizeof(sar));
	cx_message_init(CX_SAR, &sar, offsetof(cx_sar, flags));
	ck_assert_uint_eq(sar.size, offsetof(cx_sar, flags));
	ck_assert_int_eq(sar.session_priority, CX_ABSENT);
	ck_assert_int_eq(sar.flags, 0x5555555555555555);
}

TEST(what_an_older_struct_lacks_is_absent)
{
	const cx_sar *full = full_message(test_arena(), CX_SAR), *accepted;
	const void *out;

	assert_ok(cx_message_accept(test_arena(), CX_SAR,
				    shortened(full, offsetof(cx_sar, multiple_registration)),
				    &out));
	accepted = out;
	ck_assert_uint_eq(accepted->size, sizeof(cx_sar));
	ck_assert_int_eq(accepted->type, full->type);
	ck_assert_uint_eq(accepted->restoration_info->contacts.count, 5);
	ck_assert_int_eq(accepted->multiple_registration, CX_ABSENT);
	ck_assert_int_eq(accepted->flags, CX_ABSENT);
	ck_assert_uint_eq(accepted->failed_pcscf_addresses.count, 0);
}

TEST(an_older_group_deep_inside_is_brought_up_to_date)
{
	const cx_sar *sar = full_message(test_arena(), CX_SAR);
	const cx_contact_info **contacts =
		(const cx_contact_info **)sar->restoration_info->contacts.items;
	const cx_contact_info *accepted;
	const void *out;

	contacts[3] = shortened(contacts[3], offsetof(cx_contact_info, call_id));
	assert_ok(cx_message_accept(test_arena(), CX_SAR, sar, &out));
	accepted = ((const cx_sar *)out)->restoration_info->contacts.items[3];
	ck_assert_uint_eq(accepted->size, sizeof(cx_contact_info));
	ck_assert(cx_str_equal(accepted->contact, contacts[3]->contact));
	ck_assert_ptr_null(accepted->subscription);
}

TEST(an_older_auth_item_is_brought_up_to_date)
{
	const cx_ppr *ppr = full_message(test_arena(), CX_PPR);
	const cx_auth_item *accepted;

	assert_ok(cx__accept_auth_item(
		test_arena(), shortened(ppr->auth_item, offsetof(cx_auth_item, digest_realm)),
		&accepted));
	ck_assert(cx_str_equal(accepted->integrity_key, ppr->auth_item->integrity_key));
	ck_assert_ptr_null(accepted->digest_ha1.ptr);
}

TEST(a_newer_struct_is_accepted_unless_it_uses_what_is_new)
{
	struct {
		cx_uar known;
		cx_int later;
	} uar = {.later = 1};

	cx_message_init(CX_UAR, &uar, sizeof(uar));
	assert_ok(accept(CX_UAR, &uar));
	uar.later = 1;
	ck_assert_int_eq(accept(CX_UAR, &uar), CX_ERR_MISUSE);
}

TEST(misuse_is_refused_at_the_door)
{
	const cx_auth_item *nothing[] = {NULL};
	cx_restoration_info unsized = {0};
	cx_sar sars[4] = {CX_SAR_INIT, CX_SAR_INIT, CX_SAR_INIT, CX_SAR_INIT};
	cx_maa maa = CX_MAA_INIT;

	sars[0].public_identities.count = 1;
	sars[1].failed_pcscf_addresses.count = 1;
	sars[2].restoration_info = &unsized;
	sars[3].size--;
	maa.items = (cx_auth_items){nothing, 1};
	for (size_t i = 0; i < CX_COUNT(sars); i++)
		ck_assert_int_eq(accept(CX_SAR, &sars[i]), CX_ERR_MISUSE);
	ck_assert_int_eq(accept(CX_MAA, &maa), CX_ERR_MISUSE);
	ck_assert_int_eq(accept(CX_UAR, &(cx_uar){0}), CX_ERR_MISUSE);
	ck_assert_int_eq(accept(CX_UAR, NULL), CX_ERR_MISUSE);
	ck_assert_int_eq(accept(COMMAND_COUNT, &maa), CX_ERR_MISUSE);
}

TEST_LOOP(a_copy_outlives_its_original, COMMAND_COUNT)
{
	cx_arena *arena = cx_arena_new(NULL, 1);
	const void *original = full_message(arena, _i);
	const char *expected = listing(_i, original);
	void *copy;

	assert_ok(cx_message_copy(test_arena(), _i, original, &copy));
	cx_arena_free(arena);
	ck_assert_str_eq(listing(_i, copy), expected);
}

TEST(the_keys_of_a_copy_are_its_own_and_are_wiped)
{
	cx_arena *arena = cx_arena_new(NULL, 0);
	const cx_auth_item *item = ((const cx_ppr *)full_message(test_arena(), CX_PPR))->auth_item;
	const cx_auth_item *copy = cx__copy_auth_item(arena, item);
	cx_str key = copy->integrity_key;
	cx_str_list lines = item->line_identifiers;

	ck_assert(cx_str_equal(key, item->integrity_key) && key.ptr != item->integrity_key.ptr);
	ck_assert(cx__copy_str_list(arena, lines, &lines));
	ck_assert(cx_str_equal(lines.items[4], item->line_identifiers.items[4]));
	ck_assert_ptr_ne(lines.items[4].ptr, item->line_identifiers.items[4].ptr);
	cx_arena_reset(arena);
#ifndef __SANITIZE_ADDRESS__ /* which may forbid a look at what an arena has taken back */
	ck_assert_mem_eq(key.ptr, "\0\0\0\0", 4);
#endif
	cx_arena_free(arena);
}

static cx_str packed(cx_command command, const void *message)
{
	cx__buffer out = {.arena = test_arena()};

	cx__pack_message(&out, command, message);
	return cx__buffer_finish(&out);
}

static cx_status unpack(cx_arena *arena, cx_command command, cx_str bytes, void **message)
{
	cx__unpacker in = cx__unpack_begin(bytes);

	CX_TRY(cx__unpack_message(&in, arena, command, message));
	return cx__unpack_done(&in) ? CX_OK : CX_ERR_INVALID;
}

TEST_LOOP(a_message_survives_packing, COMMAND_COUNT)
{
	const void *message = full_message(test_arena(), _i);
	void *unpacked;

	assert_ok(unpack(test_arena(), _i, packed(_i, message), &unpacked));
	ck_assert_str_eq(listing(_i, unpacked), listing(_i, message));
}

/* User-Name "a"; then Deregistration-Reason {Reason-Code 2}. Stored bytes must read for ever. */
#define USER_NAME "0101000261"
#define REASON    "03e704af5102e804af510500"

TEST(the_stored_form_is_keyed_by_avp_code)
{
	cx_rtr rtr = CX_RTR_INIT;

	rtr.user_name = CX_STR("a");
	rtr.reason_code = CX_SERVER_CHANGE;
	ck_assert(cx_str_equal(packed(CX_RTR, &rtr), test_hex(USER_NAME REASON "00")));
}

TEST(an_avp_of_a_later_release_is_skipped)
{
	void *rtr;

	assert_ok(unpack(test_arena(), CX_RTR,
			 test_hex(USER_NAME "037f00" USER_NAME "00" REASON "027e0009"
					    "00"),
			 &rtr));
	ck_assert_str_eq(listing(CX_RTR, rtr),
			 "User-Name=a\nDeregistration-Reason/Reason-Code=2\n");
}

TEST(damaged_bytes_are_refused)
{
	static const char *const damaged[] = {USER_NAME USER_NAME "00", "0201000300", "0101000000",
					      "0901000000"};
	cx_str whole = packed(CX_RTA, full_message(test_arena(), CX_RTA));
	const char *deep = "00";
	void *message;

	for (size_t i = 0; i < CX_COUNT(damaged); i++)
		ck_assert_int_eq(unpack(test_arena(), CX_RTR, test_hex(damaged[i]), &message),
				 CX_ERR_INVALID);
	while (whole.len--)
		ck_assert_int_eq(unpack(test_arena(), CX_RTA, whole, &message), CX_ERR_INVALID);
	for (int i = 0; i < 100; i++)
		deep = test_format("037f00%s00", deep);
	ck_assert_int_eq(unpack(test_arena(), CX_RTR, test_hex(deep), &message), CX_ERR_INVALID);
}

static cx_status copy_and_unpack(const cx_allocator *allocator, void *user)
{
	cx_arena *arena = cx_arena_new(allocator, 1);
	void *copy;
	cx_status status = arena ? cx_message_copy(arena, CX_MAA, user, &copy) : CX_ERR_NO_MEMORY;

	if (status == CX_OK)
		status = unpack(arena, CX_MAA, packed(CX_MAA, copy), &copy);
	cx_arena_free(arena);
	return status;
}

TEST(any_allocation_may_fail)
{
	test_fail_each_allocation(copy_and_unpack, full_message(test_arena(), CX_MAA));
}
