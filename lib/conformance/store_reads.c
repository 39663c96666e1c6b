/* The promises about what a store gives back. */
#include "conformance/store_probe.h"

#define EXTRA    "sip:o'brien_1@contract.test"
#define WILDCARD "sip:room-![0-9]+!@contract.test"

static const cx__sample with_extra = {.name = "a", .extra = EXTRA};

static void expect_every_key(cx__probe *probe, cx__sample sample, const char *holder,
			     const char *when)
{
	const cx_subscription *subscription = cx__sample_build(probe, sample);

	for (size_t i = 0; subscription && i < cx_subscription_key_count(subscription); i++) {
		cx_key_kind kind;
		cx_str key = cx_subscription_key(subscription, i, &kind);

		cx__probe_expect_holder(probe, kind, key, holder, when);
	}
}

static bool is_sample(cx__probe *probe, const cx_subscription *subscription, cx__sample sample)
{
	const cx_subscription *original = cx__sample_build(probe, sample);
	cx_str expected = original ? cx_subscription_pack(probe->arena, original) : CX_STR_ABSENT;
	cx_str found = cx_subscription_pack(probe->arena, subscription);

	return cx__probe_allocated(probe, expected.ptr) && cx__probe_allocated(probe, found.ptr) &&
	       cx_str_equal(found, expected);
}

void cx__check_lookup(cx__probe *probe)
{
	const cx__sample plain = {.name = "a"}, heir = {.name = "b", .extra = EXTRA};
	const cx_snapshot *snapshot;

	cx__probe_put(probe, with_extra, 0);
	cx__probe_put(probe, (cx__sample){.name = "b"}, 0);
	expect_every_key(probe, with_extra, "a", "after a put");
	snapshot = cx__probe_load(probe, "a");
	cx__probe_require(probe, snapshot && is_sample(probe, snapshot->subscription, with_extra),
			  "find gave other provisioned data than was put");
	cx__probe_release(probe);

	cx__probe_put(probe, plain, 0);
	cx__probe_expect_holder(probe, CX_KEY_PUBLIC, CX_STR(EXTRA), NULL,
				"after a put that dropped the identity");
	cx__probe_put(probe, heir, 0);
	expect_every_key(probe, heir, "b", "after the identity moved");
	cx__probe_remove(probe, "b");
	expect_every_key(probe, heir, NULL, "after a remove");
	expect_every_key(probe, plain, "a", "after the removal of another");
}

/* What is there may fail to load, but it is never "not found". */
static void find_in_trouble(cx__probe *probe, cx_arena *arena, const char *trouble)
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	cx_status status = cx_store_find(probe->store, arena, CX_KEY_PUBLIC, CX_STR(EXTRA),
					 &snapshot, &probe->cause);

	if (status == CX_OK)
		cx_store_release(probe->store, &snapshot);
	cx__probe_require(probe, status != CX_ERR_NOT_FOUND,
			  "%s, find said that an existing identity is not there", trouble);
}

static void call_during_outage(cx__probe *probe)
{
	const cx_commit *commit = cx__sample_commit(probe, cx__probe_load(probe, "a"), 1);
	cx_status status;

	if (!commit)
		return;
	probe->contract->outage(probe->store, true);
	find_in_trouble(probe, probe->arena, "during an outage");
	status = cx_store_commit(probe->store, probe->arena, commit, &probe->cause);
	probe->contract->outage(probe->store, false);
	if (status == CX_ERR_OUTCOME_UNKNOWN)
		return;
	cx__probe_expect(probe, status, CX_ERR_FAILED, "a commit during an outage");
	cx__probe_expect_change(probe, "a", 0, "after a commit that failed in an outage");
}

void cx__check_not_found(cx__probe *probe)
{
	static const struct {
		cx_key_kind kind;
		const char *key;
	} strangers[] = {{CX_KEY_SUBSCRIPTION, "contract-"},
			 {CX_KEY_SUBSCRIPTION, "Contract-A"},
			 {CX_KEY_SUBSCRIPTION, "a0@contract.test"},
			 {CX_KEY_PRIVATE, "A0@contract.test"},
			 {CX_KEY_PRIVATE, EXTRA},
			 {CX_KEY_PUBLIC, "sip:a_@contract.test"},
			 {CX_KEY_PUBLIC, "sip:%@contract.test"},
			 {CX_KEY_WILDCARD, EXTRA}};
	cx__starved starved;
	bool reached = true;

	cx__probe_put(probe, with_extra, 0);
	for (size_t i = 0; i < CX_COUNT(strangers); i++)
		cx__probe_expect_holder(probe, strangers[i].kind, cx_str_from_c(strangers[i].key),
					NULL, "though nobody holds it as that kind of key");
	for (size_t n = 1; reached && cx__starve(probe, &starved, n); n++) {
		find_in_trouble(probe, starved.arena, "when the arena ran out of memory");
		reached = cx__starved_end(&starved);
	}
	if (probe->contract->outage)
		call_during_outage(probe);
}

/* A cache or a replica may be fresh by one key and stale by another. */
static void expect_change_by_every_key(cx__probe *probe, int change, const char *when)
{
	const cx_subscription *subscription = cx__sample_build(probe, with_extra);

	for (size_t i = 0; cx__probe_ok(probe) && i < cx_subscription_key_count(subscription);
	     i++) {
		cx_key_kind kind;
		cx_str key = cx_subscription_key(subscription, i, &kind);
		const cx_snapshot *snapshot = cx__probe_find(probe, kind, key);
		int found = snapshot ? cx__sample_change_of(probe, snapshot->state) : change;

		/* A mixture is for the check of atomicity to report. */
		cx__probe_require(
			probe, found == change || found == CX__PROBE_MIXED,
			"a stale read: %s, finding %.*s gave the state of write %d, not %d", when,
			CX_STR_ARGS(key), found, change);
		cx__probe_release(probe);
	}
}

void cx__check_fresh_reads(cx__probe *probe)
{
	cx__probe_put(probe, with_extra, 0);
	expect_change_by_every_key(probe, 0, "after a put");
	for (int change = 1; change <= 3; change++) {
		cx__probe_commit(probe, "a", change);
		expect_change_by_every_key(probe, change, "after a commit");
	}
	cx__probe_put(probe, with_extra, 4);
	expect_change_by_every_key(probe, 4, "after a second put");
}

static void expect_untouched(cx__probe *probe, const cx_snapshot *held, const char *write)
{
	if (cx__probe_ok(probe))
		cx__probe_require(probe,
				  cx__sample_change_of(probe, held->state) == 1 &&
					  is_sample(probe, held->subscription, with_extra),
				  "a snapshot that was not yet released changed with a later %s",
				  write);
}

void cx__check_isolation(cx__probe *probe)
{
	const cx_snapshot *held;

	cx__probe_put(probe, with_extra, 1);
	held = cx__probe_load(probe, "a");
	if (!held)
		return;
	cx__probe_commit(probe, "a", 2);
	expect_untouched(probe, held, "commit");
	cx__probe_put(probe, (cx__sample){.name = "a"}, 3);
	expect_untouched(probe, held, "put");
	cx__probe_remove(probe, "a");
	cx__probe_put(probe, (cx__sample){.name = "b"}, 4);
	expect_untouched(probe, held, "remove");
}

static void expect_matches(cx__probe *probe, const char *identity, const char *const *expected,
			   size_t count)
{
	cx_str_list found = {0};

	if (!cx__probe_ok(probe) ||
	    !cx__probe_expect(probe,
			      cx_store_match_wildcards(probe->store, probe->context, probe->arena,
						       cx_str_from_c(identity), &found,
						       &probe->cause),
			      CX_OK, "find_wildcards"))
		return;
	for (size_t i = 0; i < count; i++)
		cx__probe_require(probe,
				  i < found.count &&
					  cx_str_equal(found.items[i], cx_str_from_c(expected[i])),
				  "with what find_wildcards gave, choice %zu for %s is not %s",
				  i + 1, identity, expected[i]);
	cx__probe_require(probe, found.count == count,
			  "find_wildcards gave for %s a wildcard that nobody holds", identity);
}

void cx__check_wildcards(cx__probe *probe)
{
	/* In the order of ruling 13 for sip:room-12@contract.test: all fixed text counts. */
	static const char *const best_first[] = {
		"sip:room-12!.*!@contract.test", "sip:!.*!oom-12@contract.test",
		"sip:room-!.+!@contract.test", WILDCARD, "sip:!.*!@contract.test"};
	static const size_t put_order[] = {3, 0, 4, 2, 1};
	cx_store_ops ops;

	if (cx__accept_sized(&ops, sizeof(ops), probe->store.ops) && !ops.find_wildcards)
		cx__probe_optional(probe, CX_ERR_UNSUPPORTED, "find_wildcards");
	for (size_t i = 0; i < CX_COUNT(put_order); i++)
		cx__probe_put(probe,
			      (cx__sample){.name = cx__probe_names[put_order[i]],
					   .extra = best_first[put_order[i]]},
			      0);
	expect_matches(probe, "sip:room-12@contract.test", best_first, 5);
	expect_matches(probe, "sip:room-7@contract.test", best_first + 2, 3);
	expect_matches(probe, "sip:room-7@contract.tes", NULL, 0);
	cx__probe_expect_holder(probe, CX_KEY_WILDCARD, CX_STR(WILDCARD), "d", "after a put");
	cx__probe_expect_holder(probe, CX_KEY_PUBLIC, CX_STR("sip:room-7@contract.test"), NULL,
				"though only a wildcard covers it");
	cx__probe_remove(probe, "a");
	cx__probe_put(probe, (cx__sample){.name = "b"}, 0);
	expect_matches(probe, "sip:room-12@contract.test", best_first + 2, 3);
}
