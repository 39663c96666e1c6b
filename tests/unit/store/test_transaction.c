#include "shop.h"

static cx_store ongoing;

static void begin_with_two_users(void)
{
	open_store();
	assert_ok(put(store, user("a", "sip:a@h"), 0));
	assert_ok(put(store, user("b", "sip:b!.*!@h"), 0));
	assert_ok(cx_store_begin(store, &ongoing, NULL));
}

TEST_FIXTURE(begin_with_two_users, close_store)

/* Identities move: a's to the new c, and that of the deleted b to a. */
static cx_status rearrange(cx_store in)
{
	cx_snapshot c;

	CX_TRY(drop(in, "b", 1));
	CX_TRY(put(in, user("a", "sip:b!.*!@h"), 1));
	CX_TRY(put(in, user("c", "sip:a@h"), 0));
	c = load(in, "c");
	CX_TRY(commit_sqn(in, test_arena(), &c, 5, "request"));
	return cx_store_put_shared_set(in, test_arena(), sample_shared_set(7, IFC(1, "sip:as")),
				       NULL);
}

static const char *describe(cx_store in)
{
	cx_snapshot c = load(in, "c");
	cx_int_list ids;

	assert_ok(cx_store_list_shared_sets(in, test_arena(), &ids, NULL));
	return test_format("%s| %s %s %s| sqn %d, sets %zu", list_all(in, 1), holder(in, "sip:a@h"),
			   holder(in, "sip:bob@h"), wildcards_for(in, "sip:bob@h"),
			   c.version ? (int)cx_state_sqn(c.state, 0) : -1, ids.count);
}

static const char before[] = "a b | a b sip:b!.*!@h | sqn -1, sets 0";
static const char after[] = "a c | c a sip:b!.*!@h | sqn 5, sets 1";

TEST_LOOP(writes_show_only_inside_until_they_are_kept, 2)
{
	assert_ok(rearrange(ongoing));
	ck_assert_str_eq(describe(ongoing), after);
	ck_assert_str_eq(describe(store), before);
	ck_assert_str_eq(take_all(0, 0), "");
	assert_ok(cx_store_finish(ongoing, _i, NULL));
	ck_assert_str_eq(describe(store), _i ? after : before);
	ck_assert_str_eq(take_all(0, 0), _i ? "request " : "");
}

TEST_LOOP(another_writer_makes_it_fail_whole, 4)
{
	cx_snapshot a = load(store, "a");

	assert_ok(put(ongoing, user("c", "sip:c@h"), 0));
	assert_ok(put(ongoing, user("a", "sip:new@h"), 1));
	if (_i == 0)
		assert_ok(commit_sqn(store, test_arena(), &a, 1, NULL));
	else if (_i == 1)
		assert_ok(drop(store, "a", 1));
	else
		assert_ok(put(store, _i == 2 ? user("d", "sip:c@h") : user("c", "sip:d@h"), 0));
	ck_assert_int_eq(cx_store_finish(ongoing, true, NULL), CX_ERR_CONFLICT);
	ck_assert_str_eq(holder(store, "sip:new@h"), "");
}

TEST(a_write_to_another_subscription_does_not_disturb_it)
{
	cx_snapshot b = load(store, "b");

	assert_ok(put(ongoing, user("a", "sip:new@h"), 1));
	assert_ok(commit_sqn(store, test_arena(), &b, 9, NULL));
	assert_ok(cx_store_finish(ongoing, true, NULL));
	ck_assert_str_eq(holder(store, "sip:new@h"), "a");
	ck_assert_uint_eq(cx_state_sqn(load(store, "b").state, 0), 9);
}

TEST(a_refused_write_leaves_it_usable)
{
	assert_ok(put(ongoing, user("c", "sip:c@h"), 0));
	ck_assert_int_eq(put(ongoing, user("d", "sip:c@h"), 0), CX_ERR_INVALID);
	ck_assert_int_eq(put(ongoing, user("d", "sip:a@h"), 0), CX_ERR_INVALID);
	ck_assert_int_eq(put(ongoing, user("c", "sip:c@h"), 0), CX_ERR_CONFLICT);
	ck_assert_int_eq(drop(ongoing, "d", 0), CX_ERR_CONFLICT);
	assert_ok(cx_store_finish(ongoing, true, NULL));
	ck_assert_str_eq(list_all(store, 9), "a b c ");
}

TEST(versions_do_not_repeat_across_it)
{
	assert_ok(drop(ongoing, "a", 1));
	assert_ok(put(ongoing, user("a", "sip:a@h"), 0));
	assert_ok(drop(ongoing, "b", 1));
	assert_ok(put(ongoing, user("c", "sip:c@h"), 0));
	assert_ok(put(ongoing, user("gone", "sip:gone@h"), 0));
	assert_ok(drop(ongoing, "gone", 1));
	assert_ok(put(store, user("c", "sip:c@h"), 0));
	assert_ok(drop(store, "c", 1));
	assert_ok(cx_store_finish(ongoing, true, NULL));
	assert_ok(put(store, user("b", "sip:b@h"), 0));
	ck_assert_str_eq(list_all(store, 9), "a c b ");
	ck_assert(load(store, "a").version > 1 && load(store, "b").version > 1);
	ck_assert_uint_gt(load(store, "c").version, 1);
}

static cx_status fill(cx_store *made, cx_context *context)
{
	CX_TRY(cx_memory_store_new(context, made, NULL));
	CX_TRY(put(*made, user("a", "sip:a@h"), 0));
	return put(*made, user("b", "sip:b!.*!@h"), 0);
}

static cx_status rearrange_at_once(cx_store in)
{
	cx_store transaction;
	cx_status status;

	CX_TRY(cx_store_begin(in, &transaction, NULL));
	status = rearrange(transaction);
	for (int i = 0; i < 12 && status == CX_OK; i++) /* so that the store's tables must grow */
		status =
			put(transaction, user(test_format("x%d", i), test_format("tel:+%d", i)), 0);
	CX_TRY(cx_store_finish(transaction, status == CX_OK, NULL));
	return status;
}

static cx_status attempt_transaction(const cx_allocator *allocator, void *unused)
{
	cx_context *context = cx_context_new(allocator, NULL);
	cx_store made = {0};
	cx_status status = context ? fill(&made, context) : CX_ERR_NO_MEMORY;

	(void)unused;
	if (status == CX_OK) {
		status = rearrange_at_once(made);
		ck_assert_str_eq(holder(made, "sip:a@h"), status == CX_OK ? "c" : "a");
		if (status != CX_OK)
			ck_assert_str_eq(describe(made), before);
	}
	cx_memory_store_free(made);
	cx_context_free(context);
	return status;
}

TEST(a_failed_allocation_keeps_none_of_it)
{
	assert_ok(cx_store_finish(ongoing, false, NULL));
	test_fail_each_allocation(attempt_transaction, NULL);
}

/* A replacement with two requests, then reads into an arena that fails too. */
static cx_status replace_and_read(cx_store in, cx_context *context, cx_arena *arena)
{
	const cx_str requests[] = {CX_STR("one"), CX_STR("two")};
	const cx_commit commit = {.size = sizeof(commit),
				  .version = 1,
				  .subscription = user("a", "sip:new!.!@h"),
				  .outbox = {requests, 2}};
	const cx_list_query query = {.size = sizeof(query), .limit = 1};
	cx_status status = cx_store_put(in, arena, &commit, NULL);
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	cx_outbox_batch batch;
	cx_list_page page;
	cx_lookup found;

	if (status == CX_OK)
		status = cx_store_take(in, arena, 9, 0, 0, &batch, NULL);
	assert_ok(cx_store_take(in, test_arena(), 9, 0, 0, &batch, NULL));
	ck_assert_uint_eq(batch.count, load(in, "a").version == 1 ? 0 : 2);
	ck_assert_str_eq(holder(in, "sip:a@h"), batch.count ? "" : "a");
	CX_TRY(status);
	CX_TRY(cx_store_list(in, arena, &query, &page, NULL));
	CX_TRY(cx_store_lookup(in, context, arena, CX_STR("sip:new1@H"), &snapshot, &found, NULL));
	return commit_sqn(in, arena, &snapshot, 1, "three");
}

static cx_status attempt_directly(const cx_allocator *allocator, void *unused)
{
	cx_context *context = cx_context_new(allocator, NULL);
	cx_arena *arena = cx_arena_new(allocator, 1);
	cx_store made = {0};
	cx_status status = context && arena ? fill(&made, context) : CX_ERR_NO_MEMORY;

	(void)unused;
	if (status == CX_OK)
		status = replace_and_read(made, context, arena);
	cx_arena_free(arena);
	cx_memory_store_free(made);
	cx_context_free(context);
	return status;
}

TEST(a_failed_allocation_outside_one_changes_nothing_either)
{
	assert_ok(cx_store_finish(ongoing, false, NULL));
	test_fail_each_allocation(attempt_directly, NULL);
}
