/* Saving, restoring and merging users, and the keys that go with them. */
#include "base/scan.h"
#include "desk.h"

TEST_FIXTURE(NULL, desks_close)

/* A registration, a challenge, an unused vector, a hang-up, and a SAR with a backup under way. */
static desk *busy_user(void)
{
	static const cx_auth_item vector = {sizeof(vector),
					    1,
					    CX_STR_STATIC("Digest-AKAv1-MD5"),
					    CX_STR_STATIC("RAND456789abcdefAUTN456789abcdef"),
					    CX_STR_STATIC("XRES"),
					    .integrity_key = CX_STR_STATIC("IK")};
	const cx_restoration_info info = {sizeof(info), CX_ABSENT, .user_name = CX_STR(PRIVATE)};
	const cx_auth_item *items[] = {&vector, &vector};
	cx_scscf_registration refresh = registration_of(CX_AUTH_PROTECTED);
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);

	register_with(d, profile_with(IDENTITY(PUBLIC) IDENTITY("tel:+15555550109")));
	challenge_with(d, items, 2);
	assert_ok(cx_scscf_hang_up(AT(d), 43, CX_LEG_FAR, OUT(d)));
	refresh.restoration_info = &info;
	assert_ok(cx_scscf_register(AT(d), &refresh, OUT(d)));
	return d;
}

/* What release 1.0 saved of busy_user(). Every later release must read it. */
static cx_str format_1(void)
{
	cx_str rest = test_read_file("tests/unit/cscf/user-format-1.hex");
	const char *digits = "";

	while (rest.ptr) {
		cx_str line = cx__str_trim(cx__str_cut(&rest, '\n'));

		digits = test_format("%s%.*s", digits, CX_STR_ARGS(line));
	}
	return test_hex(digits);
}

static bool has_key(const cx_scscf_key *keys, size_t count, cx_scscf_index index, const char *text)
{
	for (size_t i = 0; i < count; i++)
		if (keys[i].index == index && cx_str_equal(keys[i].text, cx_str_from_c(text)))
			return true;
	return false;
}

#define assert_added(d, index, text)                                                               \
	ck_assert(has_key((d)->actions->added_keys, (d)->actions->added_key_count, index, text))

TEST(format_1_is_still_written)
{
	ck_assert(cx_str_equal(saved(busy_user()), format_1()));
}

TEST(format_1_is_read_and_the_user_goes_on_where_it_was)
{
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);
	const cx_auth_item *item;

	assert_ok(cx_scscf_restore(AT(d), format_1(), OUT(d)));
	ck_assert_int_eq(d->actions->deadline, NOW + 5000);
	ck_assert_uint_eq(d->actions->added_key_count, 5);
	assert_added(d, CX_INDEX_PRIVATE, PRIVATE);
	assert_added(d, CX_INDEX_PUBLIC, "tel:+15555550109");
	assert_added(d, CX_INDEX_REQUEST, "7;4");
	assert_ok(cx_scscf_challenge(d->user, d->arena, CX_STR(PRIVATE), CX_STR(PUBLIC), &item,
				     NULL));
	assert_str(item->authorization, "XRES");
	assert_ok(cx_scscf_hung_up(AT(d), CX_STR("7;3"), OUT(d)));
	ck_assert_uint_eq(action_of(d, CX_DO_RESPOND)->transaction, 43);
	ck_assert(has_key(d->actions->removed_keys, d->actions->removed_key_count, CX_INDEX_REQUEST,
			  "7;3"));
	d->now += 600000;
	assert_ok(cx_scscf_tick(AT(d), OUT(d)));
	assert_str(action_of(d, CX_DO_SEND_SAR)->sar->destination_host, "hss.ims.test");
	ck_assert_uint_eq(d->actions->registered.count, 0);
}

TEST(cut_or_lengthened_bytes_are_damaged_and_a_later_format_is_named)
{
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);
	cx_str bytes = format_1(), before = saved(d);

	for (size_t len = 0; len <= bytes.len + 1; len++)
		if (len != bytes.len)
			ck_assert_int_eq(
				cx_scscf_restore(AT(d), cx_str_from(bytes.ptr, len), OUT(d)),
				CX_ERR_INVALID);
	assert_contains(cx_str_from_c(d->error.message), "damaged");
	ck_assert_int_eq(cx_scscf_restore(AT(d), CX_STR("\2"), OUT(d)), CX_ERR_UNSUPPORTED);
	assert_contains(cx_str_from_c(d->error.message), "format 2");
	ck_assert(cx_str_equal(saved(d), before));
}

/* Damage that makes another valid user cannot be told. That user must still come to an end. */
static void run_out(desk *d, size_t damaged)
{
	const cx_scscf_session call = {sizeof(call), .public_identity = CX_STR(PUBLIC)};
	bool sound = cx_scscf_serve(AT(d), &call, OUT(d)) == CX_OK;

	for (int step = 0; sound && d->actions->deadline < NOW * 4; step++) {
		d->now = d->actions->deadline;
		sound = step < 50 && cx_scscf_tick(AT(d), OUT(d)) == CX_OK;
	}
	if (!sound)
		ck_abort_msg("byte %zu: %s", damaged, d->error.message);
}

TEST(no_damaged_byte_does_harm)
{
	static const uint8_t masks[] = {0x01, 0x02, 0x10, 0x7f, 0x80};
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);
	cx_str bytes = format_1();
	size_t refused = 0;

	for (size_t i = 0; i < bytes.len * sizeof(masks); i++) {
		uint8_t *byte = (uint8_t *)bytes.ptr + i / sizeof(masks);
		cx_status status;

		d->now = NOW;
		*byte ^= masks[i % sizeof(masks)];
		status = cx_scscf_restore(AT(d), bytes, OUT(d));
		*byte ^= masks[i % sizeof(masks)];
		if (status == CX_OK)
			run_out(d, i / sizeof(masks));
		else if (d->error.status != status ||
			 (status != CX_ERR_INVALID && status != CX_ERR_UNSUPPORTED))
			ck_abort_msg("byte %zu: status %d", i / sizeof(masks), status);
		refused += status != CX_OK;
		cx_arena_reset(d->arena);
	}
	ck_assert_uint_gt(refused, 100);
}

static cx_status query(const cx_allocator *allocator, void *user)
{
	cx_arena *arena = cx_arena_new(allocator, 1);
	const cx_scscf_view *view;
	const cx_auth_item *item;
	cx_str bytes;
	cx_status status = arena ? cx_scscf_save(user, arena, &bytes, NULL) : CX_ERR_NO_MEMORY;

	if (status == CX_OK)
		status = cx_scscf_lookup(user, arena, CX_STR(PUBLIC), &view, NULL);
	if (status == CX_OK)
		status =
			cx_scscf_challenge(user, arena, CX_STR_ABSENT, CX_STR(PUBLIC), &item, NULL);
	cx_arena_free(arena);
	return status;
}

TEST(queries_survive_lack_of_memory)
{
	test_fail_each_allocation(query, busy_user()->user);
}

TEST_LOOP(a_merge_moves_everything_and_doubles_nothing, 2)
{
	desk *d = busy_user();
	cx_scscf_user *other = d->user;
	const cx_scscf_view *view;
	cx_str bytes = saved(d);

	d->user = cx_scscf_user_new(d->scscf, 8);
	if (_i)
		assert_ok(cx_scscf_restore(AT(d), bytes, OUT(d)));
	assert_ok(cx_scscf_merge(AT(d), other, OUT(d)));
	ck_assert_uint_eq(d->actions->added_key_count, 5);
	assert_ok(cx_scscf_lookup(d->user, d->arena, CX_STR(PUBLIC), &view, NULL));
	ck_assert_uint_eq(view->registered.count, 1);
	assert_ok(cx_scscf_tick(other, d->arena, NOW, OUT(d)));
	ck_assert_int_eq(d->actions->deadline, CX_NEVER);
	cx_scscf_user_free(other);
}

TEST(a_stranger_cannot_tie_an_identity_to_a_user)
{
	cx_scscf_registration stranger = registration_of(CX_AUTH_NONE);
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);

	register_with(d, profile_with(IDENTITY(PUBLIC)));
	stranger.private_identity = CX_STR("mallory@ims.test");
	assert_ok(cx_scscf_register(AT(d), &stranger, OUT(d)));
	ck_assert_uint_eq(d->actions->added_key_count, 1);
	assert_added(d, CX_INDEX_REQUEST, "7;2");
}
