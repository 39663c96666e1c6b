/* The wrappers, on stores that lack methods or misbehave. */
#include "shop.h"

TEST_FIXTURE(open_store, close_store)

typedef struct fake {
	cx_status status;
	cx_snapshot snapshot;
	cx_str_list candidates;
	int releases;
} fake;

static cx_status fake_find(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
			   cx_snapshot *snapshot, cx_error *error)
{
	(void)arena;
	(void)kind;
	(void)key;
	ck_assert_ptr_nonnull(error);
	*snapshot = ((fake *)self)->snapshot;
	return ((fake *)self)->status;
}

static cx_status fake_write(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	(void)arena;
	assert_str(commit->subscription_id, "a");
	ck_assert(commit->state && error);
	return cx_error_set(error, ((fake *)self)->status, 7, "the disk is full");
}

static void fake_release(void *self, const cx_snapshot *snapshot)
{
	(void)snapshot;
	((fake *)self)->releases++;
}

static cx_status fake_wildcards(void *self, cx_arena *arena, cx_str identity,
				cx_str_list *candidates, cx_error *error)
{
	(void)arena;
	(void)identity;
	(void)error;
	*candidates = ((fake *)self)->candidates;
	return ((fake *)self)->status;
}

static const cx_store_ops fake_ops = {.size = sizeof(fake_ops),
				      .find = fake_find,
				      .commit = fake_write,
				      .release = fake_release,
				      .find_wildcards = fake_wildcards,
				      .put = fake_write};

static cx_status find_a(fake *self, cx_snapshot *snapshot)
{
	*snapshot = (cx_snapshot){.size = sizeof(*snapshot)};
	return cx_store_find((cx_store){&fake_ops, self}, test_arena(), CX_KEY_PUBLIC,
			     CX_STR("sip:a@h"), snapshot, NULL);
}

TEST(a_missing_state_becomes_a_blank_one)
{
	fake self = {.snapshot = {.subscription = user("a", "sip:a@h"), .version = 1}};
	cx_snapshot snapshot;

	assert_ok(find_a(&self, &snapshot));
	ck_assert_int_eq(cx_state_set(snapshot.state, 0)->registration, CX_NOT_REGISTERED);
	ck_assert_int_eq(self.releases, 0);
}

TEST_LOOP(a_snapshot_that_does_not_fit_is_a_failure_and_is_released, 5)
{
	const cx_subscription *a = user("a", "sip:a@h");
	const cx_snapshot wrong[] = {
		{.version = 1},
		{.subscription = user("a", "sip:b@h"), .version = 1},
		{.subscription = a},
		{.subscription = a, .version = 1, .state = cx_state_new(test_arena(), 2, 1)},
		{.subscription = a, .version = 1, .state = cx_state_new(test_arena(), 1, 2)}};
	fake self = {.snapshot = wrong[_i]};
	cx_snapshot snapshot;

	ck_assert_int_eq(find_a(&self, &snapshot), CX_ERR_FAILED);
	ck_assert_int_eq(self.releases, 1);
}

static const struct {
	int given;
	cx_status find, commit, put;
} statuses[] = {
	{CX_ERR_NO_MEMORY, CX_ERR_NO_MEMORY, CX_ERR_NO_MEMORY, CX_ERR_NO_MEMORY},
	{CX_ERR_NOT_FOUND, CX_ERR_NOT_FOUND, CX_ERR_CONFLICT, CX_ERR_CONFLICT},
	{CX_ERR_CONFLICT, CX_ERR_FAILED, CX_ERR_CONFLICT, CX_ERR_CONFLICT},
	{CX_ERR_INVALID, CX_ERR_FAILED, CX_ERR_FAILED, CX_ERR_INVALID},
	{CX_ERR_UNSUPPORTED, CX_ERR_FAILED, CX_ERR_FAILED, CX_ERR_UNSUPPORTED},
	{CX_ERR_OUTCOME_UNKNOWN, CX_ERR_FAILED, CX_ERR_OUTCOME_UNKNOWN, CX_ERR_OUTCOME_UNKNOWN},
	{-1, CX_ERR_FAILED, CX_ERR_OUTCOME_UNKNOWN, CX_ERR_OUTCOME_UNKNOWN}};

TEST_LOOP(a_status_becomes_one_that_the_call_may_have, CX_COUNT(statuses))
{
	fake self = {.status = (cx_status)statuses[_i].given};
	const cx_store odd = {&fake_ops, &self};
	const cx_commit commit = {.size = sizeof(commit), .subscription = user("a", "sip:a@h")};
	cx_snapshot snapshot;
	cx_error error;

	ck_assert_int_eq(find_a(&self, &snapshot), statuses[_i].find);
	snapshot.subscription = commit.subscription;
	ck_assert_int_eq(commit_sqn(odd, test_arena(), &snapshot, 1, NULL), statuses[_i].commit);
	ck_assert_int_eq(cx_store_put(odd, test_arena(), &commit, &error), statuses[_i].put);
	ck_assert(error.status == statuses[_i].put && !error.line && !self.releases);
	ck_assert_str_eq(error.message, "the disk is full");
}

TEST(methods_beyond_the_size_of_the_vtable_are_missing)
{
	cx_store_ops ops = *store.ops;
	const cx_store old = {&ops, store.self};
	const cx_list_query query = {.size = sizeof(query), .limit = 1};
	const cx_shared_set *set = sample_shared_set(7, IFC(1, "sip:as"));
	cx_outbox_batch batch;
	cx_store transaction;
	cx_list_page page;
	cx_int_list ids;

	assert_ok(put(store, user("a", "sip:!.*!@h"), 0));
	assert_ok(cx_store_put_shared_set(store, test_arena(), set, NULL));
	ops.size = offsetof(cx_store_ops, release);
	ck_assert_uint_eq(load(old, "a").version, 1);
	ck_assert_str_eq(wildcards_for(old, "sip:a@h"), "");
	ck_assert_int_eq(cx_store_put_shared_set(old, test_arena(), set, NULL), CX_ERR_UNSUPPORTED);
	ck_assert_int_eq(cx_store_find_shared_set(old, test_arena(), 7, &set, NULL),
			 CX_ERR_NOT_FOUND);
	ck_assert_int_eq(put(old, user("b", "sip:b@h"), 0), CX_ERR_UNSUPPORTED);
	ck_assert_int_eq(drop(old, "a", 1), CX_ERR_UNSUPPORTED);
	ck_assert_int_eq(cx_store_list(old, test_arena(), &query, &page, NULL), CX_ERR_UNSUPPORTED);
	ck_assert_int_eq(cx_store_list_shared_sets(old, test_arena(), &ids, NULL),
			 CX_ERR_UNSUPPORTED);
	ck_assert_int_eq(cx_store_begin(old, &transaction, NULL), CX_ERR_UNSUPPORTED);
	ck_assert_int_eq(cx_store_take(old, test_arena(), 1, 0, 1, &batch, NULL),
			 CX_ERR_UNSUPPORTED);
	ck_assert_int_eq(cx_store_acknowledge(old, 1, NULL), CX_ERR_UNSUPPORTED);
}

TEST(a_write_that_contradicts_itself_never_reaches_the_store)
{
	cx_commit commit = {.subscription = user("a", "sip:a@h")};

	ck_assert_int_eq(cx_store_put(store, test_arena(), &commit, NULL), CX_ERR_MISUSE);
	commit.size = sizeof(commit);
	ck_assert_int_eq(cx_store_commit(store, test_arena(), &commit, NULL), CX_ERR_MISUSE);
	commit.state = cx_state_new(test_arena(), 2, 1);
	ck_assert_int_eq(cx_store_put(store, test_arena(), &commit, NULL), CX_ERR_MISUSE);
	commit.state = NULL;
	commit.subscription_id = CX_STR("b");
	ck_assert_int_eq(cx_store_put(store, test_arena(), &commit, NULL), CX_ERR_MISUSE);
	ck_assert_str_eq(list_all(store, 1), "");
}

TEST(candidates_may_be_too_many_repeated_and_in_any_order_but_must_be_wildcards)
{
	const cx_str texts[] = {CX_STR("sip:!.*!@h"), CX_STR("sip:b!.*!@h"), CX_STR("sip:a!.*!@h"),
				CX_STR("sip:!.*!@h"), CX_STR("sip:a@h")};
	fake self = {.candidates = {texts, 4}};
	const cx_store sloppy = {&fake_ops, &self};
	cx_str_list wildcards;

	ck_assert_str_eq(wildcards_for(sloppy, "sip:a@h"), "sip:a!.*!@h sip:!.*!@h ");
	self.candidates.count = 5;
	ck_assert_int_eq(cx_store_match_wildcards(sloppy, test_context(), test_arena(),
						  CX_STR("sip:a@h"), &wildcards, NULL),
			 CX_ERR_FAILED);
}

static const struct {
	const char *text, *key;
	cx_key_kind kind;
	size_t index;
} lookups[] = {{" tel:+1(555)555-0109 ", "tel:+15555550109", CX_KEY_PUBLIC, 0},
	       {"SIP:lobby@IMS.TEST;lr", "sip:lobby@ims.test", CX_KEY_PUBLIC, 1},
	       {"sip:room-!.+!@IMS.test", "sip:room-!.+!@ims.test", CX_KEY_WILDCARD, 1},
	       {"sip:ext123@ims.test", "sip:ext!\\d{3}!@ims.test", CX_KEY_WILDCARD, 0},
	       {"pbx@IMS.test", "pbx@ims.test", CX_KEY_PRIVATE, 1},
	       {"Café & Co", "Café & Co", CX_KEY_SUBSCRIPTION, 0}};

TEST_LOOP(an_identity_is_found_as_it_is_typed, CX_COUNT(lookups))
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	cx_lookup found;

	assert_ok(put(store,
		      sample_read(test_context(), test_read_file(EVERYTHING)).subscriptions[0], 0));
	assert_ok(cx_store_lookup(store, test_context(), test_arena(),
				  cx_str_from_c(lookups[_i].text), &snapshot, &found, NULL));
	assert_str(found.key, lookups[_i].key);
	ck_assert(found.kind == lookups[_i].kind && found.index == lookups[_i].index);
}

TEST(a_lookup_tells_nobody_from_a_failure)
{
	fake self = {.status = CX_ERR_FAILED};
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	cx_lookup found;

	ck_assert_str_eq(holder(store, "sip:nobody@h"), "");
	ck_assert_str_eq(holder(store, "@ !(!"), "");
	ck_assert_str_eq(holder(store, ""), "");
	ck_assert_int_eq(cx_store_lookup((cx_store){&fake_ops, &self}, test_context(), test_arena(),
					 CX_STR("a@h"), &snapshot, &found, NULL),
			 CX_ERR_FAILED);
}
