#include "shop.h"
#include "subscription/subscription.h"

TEST_FIXTURE(open_store, close_store)

TEST(what_was_put_comes_back_whole_by_every_key)
{
	const cx_subscription *all =
		sample_read(test_context(), test_read_file(EVERYTHING)).subscriptions[0];

	assert_ok(put(store, all, 0));
	for (size_t i = 0; i < cx_subscription_key_count(all); i++) {
		cx_snapshot snapshot = {.size = sizeof(snapshot)};
		cx_key_kind kind;
		cx_str key = cx_subscription_key(all, i, &kind);

		assert_ok(cx_store_find(store, test_arena(), kind, key, &snapshot, NULL));
		ck_assert(cx_str_equal(cx_subscription_pack(test_arena(), snapshot.subscription),
				       cx_subscription_pack(test_arena(), all)));
		ck_assert_int_eq(cx_store_find(store, test_arena(), (cx_key_kind)(kind ^ 1), key,
					       &snapshot, NULL),
				 CX_ERR_NOT_FOUND);
	}
}

TEST_LOOP(a_key_is_found_whatever_its_length, 4)
{
	static const int lengths[] = {126, 127, 128, CX_DEFAULT_IDENTITY_BYTES};
	const char *identity = test_format("sip:%0*d@h", lengths[_i] - 6, 0);

	assert_ok(put(store, user("a", identity), 0));
	ck_assert_str_eq(holder(store, identity), "a");
}

TEST(a_write_needs_the_stored_version)
{
	const cx_subscription *a = user("a", "sip:a@h");
	cx_snapshot first;

	ck_assert_int_eq(put(store, a, 1), CX_ERR_CONFLICT);
	ck_assert_int_eq(drop(store, "a", 0), CX_ERR_CONFLICT);
	assert_ok(put(store, a, 0));
	ck_assert_int_eq(put(store, a, 0), CX_ERR_CONFLICT);
	first = load(store, "a");
	assert_ok(commit_sqn(store, test_arena(), &first, 32, NULL));
	ck_assert_int_eq(commit_sqn(store, test_arena(), &first, 64, "lost"), CX_ERR_CONFLICT);
	ck_assert_int_eq(put(store, a, first.version), CX_ERR_CONFLICT);
	ck_assert_int_eq(drop(store, "a", first.version), CX_ERR_CONFLICT);
	ck_assert_uint_eq(cx_state_sqn(load(store, "a").state, 0), 32);
	ck_assert_uint_eq(cx_state_sqn(first.state, 0), 0);
	ck_assert_str_eq(take_all(0, 0), "");
}

TEST(a_version_never_repeats_and_a_snapshot_outlives_its_record)
{
	cx_snapshot old;

	assert_ok(put(store, user("a", "sip:a@h"), 0));
	old = load(store, "a");
	assert_ok(drop(store, "a", old.version));
	ck_assert_int_eq(commit_sqn(store, test_arena(), &old, 1, NULL), CX_ERR_CONFLICT);
	assert_ok(put(store, user("a", "sip:b@h"), 0));
	ck_assert_uint_gt(load(store, "a").version, old.version);
	ck_assert_int_eq(commit_sqn(store, test_arena(), &old, 1, NULL), CX_ERR_CONFLICT);
	assert_str(old.subscription->public_keys[0], "sip:a@h");
}

TEST(an_identity_has_one_holder)
{
	const cx_commit thief = {.size = sizeof(thief), .subscription = user("b", "sip:a@H")};
	cx_error error;

	assert_ok(put(store, user("a", "sip:a@h"), 0));
	ck_assert_int_eq(cx_store_put(store, test_arena(), &thief, &error), CX_ERR_INVALID);
	ck_assert_str_eq(error.message, "the identity sip:a@h is already held by subscription a");
	ck_assert_str_eq(holder(store, "b@h"), "");
	assert_ok(put(store, user("a", "sip:other@h"), load(store, "a").version));
	assert_ok(cx_store_put(store, test_arena(), &thief, NULL));
	ck_assert_str_eq(holder(store, "sip:a@h"), "b");
}

TEST(a_state_may_outgrow_its_room_and_shrink_again)
{
	static const int lengths[] = {1, 500, 2, 70000, 3};

	assert_ok(put(store, user("a", "sip:a@h"), 0));
	for (size_t i = 0; i < CX_COUNT(lengths); i++) {
		const char *name = test_format("%0*d", lengths[i], 0);
		const cx_set_state set = {.size = sizeof(set), .server_name = cx_str_from_c(name)};
		cx_snapshot snapshot = load(store, "a");
		cx_state *state = cx_state_new(test_arena(), 1, 1);
		const cx_commit commit = {.size = sizeof(commit),
					  .version = snapshot.version,
					  .subscription = snapshot.subscription,
					  .state = state};

		assert_ok(cx_state_put_set(state, 0, &set));
		assert_ok(cx_store_commit(store, test_arena(), &commit, NULL));
		assert_str(cx_state_set(load(store, "a").state, 0)->server_name, name);
	}
}

TEST(wildcards_come_best_first_and_go_with_their_subscription)
{
	static const char *const wildcards[] = {"sip:!.*!@h",     "sip:ab!.!@h", "sip:ab![a-z]!@h",
						"sip:ab!.+!@h",   "sip:a!.!c@h", "sip:ab![0-9]!@h",
						"sip:abc!.*!c@h", "sip:ab!.!@g"};

	for (size_t i = 0; i < CX_COUNT(wildcards); i++)
		assert_ok(put(store, user(test_format("%zu", i), wildcards[i]), 0));
	ck_assert_str_eq(wildcards_for(store, "sip:abc@h"),
			 "sip:a!.!c@h sip:ab!.!@h sip:ab!.+!@h sip:ab![a-z]!@h sip:!.*!@h ");
	for (const char *id = "2541"; *id; id++) /* from the middle, head and tail of one chain */
		assert_ok(drop(store, test_format("%c", *id), 1));
	ck_assert_str_eq(wildcards_for(store, "sip:abc@h"), "sip:ab!.+!@h sip:!.*!@h ");
	assert_ok(drop(store, "3", 1));
	ck_assert_str_eq(wildcards_for(store, "sip:abc@h"), "sip:!.*!@h ");
	ck_assert_str_eq(wildcards_for(store, "tel:+1"), "");
}

TEST(only_wildcards_whose_fixed_parts_fit_are_candidates)
{
	cx_str_list candidates;
	cx_error error;

	for (int i = 0; i < 300; i++)
		assert_ok(
			put(store, user(test_format("%d", i), test_format("sip:%d-!.*!@h", i)), 0));
	assert_ok(store.ops->find_wildcards(store.self, test_arena(), CX_STR("sip:12-x@h"),
					    &candidates, &error));
	ck_assert_uint_eq(candidates.count, 1);
	assert_str(candidates.items[0], "sip:12-!.*!@h");
}

TEST(a_listing_gives_each_survivor_once_while_others_come_and_go)
{
	cx_list_query query = {.size = sizeof(query), .limit = 2, .shared_set = CX_ABSENT};
	cx_list_page page;

	ck_assert_str_eq(list_all(store, 1), "");
	for (int i = 0; i < 8; i++)
		assert_ok(put(store, user(test_format("%d", i), test_format("sip:%d@h", i)), 0));
	assert_ok(cx_store_list(store, test_arena(), &query, &page, NULL));
	for (int i = 1; i < 7; i++)
		assert_ok(drop(store, test_format("%d", i), 1));
	assert_ok(put(store, user("0", "sip:new@h"), 1));
	query.cursor = page.cursor;
	assert_ok(cx_store_list(store, test_arena(), &query, &page, NULL));
	ck_assert(page.ids.count == 1 && !page.cursor.ptr);
	assert_str(page.ids.items[0], "7");
	ck_assert_str_eq(list_all(store, 1), "0 7 ");
}

TEST(many_puts_and_deletions_agree_with_a_plain_array)
{
	enum {
		USERS = 400
	};
	bool present[USERS] = {0};
	uint32_t random = 1;

	for (int step = 0; step < 10 * USERS; step++) {
		size_t n = ((random = random * 1664525 + 1013904223) >> 8) % USERS;
		const char *id = test_format("u%zu", n), *identity = test_format("sip:%zu@h", n);

		ck_assert_str_eq(holder(store, identity), present[n] ? id : "");
		assert_ok(present[n] ? drop(store, id, load(store, id).version)
				     : put(store, user(id, identity), 0));
		present[n] = !present[n];
	}
}

TEST(shared_sets_are_kept_replaced_and_listed)
{
	const cx_shared_set *old, *fresh;
	cx_int_list ids;

	assert_ok(cx_store_put_shared_set(store, test_arena(),
					  sample_shared_set(9, IFC(1, "sip:a")), NULL));
	assert_ok(cx_store_put_shared_set(store, test_arena(),
					  sample_shared_set(0, IFC(1, "sip:b")), NULL));
	assert_ok(cx_store_find_shared_set(store, test_arena(), 9, &old, NULL));
	assert_ok(cx_store_put_shared_set(store, test_arena(),
					  sample_shared_set(9, IFC(1, "sip:c")), NULL));
	assert_ok(cx_store_find_shared_set(store, test_arena(), 9, &fresh, NULL));
	assert_str(old->ifcs->items[0]->server_name, "sip:a");
	assert_str(fresh->ifcs->items[0]->server_name, "sip:c");
	ck_assert_int_eq(cx_store_find_shared_set(store, test_arena(), 1, &old, NULL),
			 CX_ERR_NOT_FOUND);
	assert_ok(cx_store_list_shared_sets(store, test_arena(), &ids, NULL));
	ck_assert(ids.count == 2 && ids.items[0] == 0 && ids.items[1] == 9);
}

static void post(const char *request)
{
	cx_snapshot snapshot = load(store, "a");

	assert_ok(commit_sqn(store, test_arena(), &snapshot, 1, request));
}

TEST(a_request_comes_back_until_it_is_acknowledged)
{
	cx_outbox_batch batch;

	assert_ok(put(store, user("a", "sip:a@h"), 0));
	post("one");
	post("two");
	post("three");
	assert_ok(cx_store_take(store, test_arena(), 2, 100, 110, &batch, NULL));
	ck_assert_uint_eq(batch.count, 2);
	ck_assert_str_eq(take_all(109, 120), "three ");
	assert_ok(cx_store_acknowledge(store, batch.items[1].id, NULL));
	assert_ok(cx_store_acknowledge(store, batch.items[1].id, NULL));
	ck_assert_str_eq(take_all(110, 120), "one ");
	assert_ok(cx_store_take(store, test_arena(), 9, 120, 120, &batch, NULL));
	assert_ok(cx_store_acknowledge(store, batch.items[1].id, NULL));
	post("four");
	ck_assert_str_eq(take_all(120, 130), "one four ");
}

static void serve(cx_store from, cx_context *context, cx_arena *arena)
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	const cx__download download = {0};
	cx_str_list wildcards;
	cx_str xml;

	assert_ok(cx_store_match_wildcards(from, context, arena, CX_STR("sip:b@h"), &wildcards,
					   NULL));
	assert_ok(cx_store_find(from, arena, CX_KEY_PUBLIC, CX_STR("sip:a@h"), &snapshot, NULL));
	assert_ok(
		cx__write_user_data(context, arena, snapshot.subscription, &download, &xml, NULL));
	assert_contains(xml, "<ServerName>sip:as</ServerName>");
	assert_ok(commit_sqn(from, arena, &snapshot, snapshot.version << 20, NULL));
	cx_arena_reset(arena);
}

TEST_LOOP(a_request_makes_no_heap_call_whether_its_ifcs_are_common_or_not, 2)
{
	test_heap heap;
	cx_context *context = cx_context_new(test_heap_init(&heap, 0), NULL);
	cx_arena *arena = cx_arena_new(&heap.allocator, 0);
	cx_store counted;
	size_t calls;

	assert_ok(cx_memory_store_new(context, &counted, NULL));
	assert_ok(put(counted, user("a", "sip:a@h"), 0));
	if (_i)
		assert_ok(put(counted, user("b", "sip:![a-z]+!@h"), 0));
	serve(counted, context, arena);
	calls = heap.calls;
	for (int i = 0; i < 300; i++)
		serve(counted, context, arena);
	ck_assert_uint_eq(heap.calls, calls);
	cx_arena_free(arena);
	cx_memory_store_free(counted);
	cx_context_free(context);
	ck_assert_uint_eq(heap.live, 0);
}

TEST(equal_ifcs_are_kept_once)
{
	test_heap heap;
	cx_context *context = cx_context_new(test_heap_init(&heap, 0), NULL);
	cx_store counted;
	size_t live;

	assert_ok(cx_memory_store_new(context, &counted, NULL));
	assert_ok(put(counted, user("a", "sip:a@h"), 0));
	live = heap.live;
	assert_ok(put(counted, user("b", "sip:b@h"), 0));
	ck_assert_uint_eq(heap.live, live + 1);
	assert_ok(drop(counted, "a", 1));
	assert_ok(drop(counted, "b", 1));
	ck_assert_uint_eq(heap.live, live - 2);
	cx_memory_store_free(counted);
	cx_context_free(context);
}
