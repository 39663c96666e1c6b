/* The promises of the optional methods. */
#include "conformance/store_probe.h"

enum {
	NAMES = CX_COUNT(cx__probe_names),
	LOW_SET = 2147483646,
	HIGH_SET = 2147483647,
	MOST_PAGES = 10000
};

static void put_shared_set(cx__probe *probe, uint32_t id, uint32_t priority)
{
	const cx_shared_set *set = cx__sample_shared_set(probe, id, priority);

	if (set)
		cx__probe_optional(
			probe,
			cx_store_put_shared_set(probe->store, probe->arena, set, &probe->cause),
			"put_shared_set");
}

/* NULL after a finding. */
static const cx_shared_set *expect_shared_set(cx__probe *probe, uint32_t id, uint32_t priority)
{
	const cx_shared_set *set = NULL;

	if (!cx__probe_ok(probe) ||
	    !cx__probe_expect(
		    probe,
		    cx_store_find_shared_set(probe->store, probe->arena, id, &set, &probe->cause),
		    CX_OK, "find_shared_set"))
		return NULL;
	cx__probe_require(probe,
			  cx_shared_set_id(set) == id &&
				  cx_shared_set_ifcs(set)->items[0]->priority == priority,
			  "find_shared_set did not give the set that was put last");
	return cx__probe_ok(probe) ? set : NULL;
}

void cx__check_shared_sets(cx__probe *probe)
{
	const cx_shared_set *old, *none;
	cx_int_list ids = {0};

	put_shared_set(probe, HIGH_SET, 1);
	put_shared_set(probe, LOW_SET, 2);
	old = expect_shared_set(probe, HIGH_SET, 1);
	put_shared_set(probe, HIGH_SET, 3);
	expect_shared_set(probe, HIGH_SET, 3);
	if (!expect_shared_set(probe, LOW_SET, 2))
		return;
	cx__probe_require(probe, cx_shared_set_ifcs(old)->items[0]->priority == 1,
			  "a set changed before its arena was reset");
	cx__probe_expect(probe,
			 cx_store_find_shared_set(probe->store, probe->arena, LOW_SET - 1, &none,
						  &probe->cause),
			 CX_ERR_NOT_FOUND, "finding a set that was never put");
	cx__probe_optional(
		probe, cx_store_list_shared_sets(probe->store, probe->arena, &ids, &probe->cause),
		"list_shared_sets");
	cx__probe_require(probe,
			  ids.count >= 2 && ids.items[ids.count - 2] == LOW_SET &&
				  ids.items[ids.count - 1] == HIGH_SET,
			  "list_shared_sets did not give each id once, the lowest first");
}

/* The place of a sample in cx__probe_names; NAMES for any other id. */
static size_t place_of(cx__probe *probe, cx_str id)
{
	size_t place = 0;

	while (place < NAMES && !cx_str_equal(id, cx__sample_id(probe, cx__probe_names[place])))
		place++;
	return place;
}

/* Counts how often each sample is listed. With `churn`, the first one seen is removed at once. */
static void count_listed(cx__probe *probe, cx_int shared_set, bool churn, int seen[NAMES + 1])
{
	cx_list_query query = {.size = sizeof(query), .limit = 2, .shared_set = shared_set};

	for (int pages = 0; cx__probe_require(probe, pages < MOST_PAGES, "list never ends");
	     pages++) {
		cx_list_page page = {0};

		cx__probe_optional(
			probe,
			cx_store_list(probe->store, probe->arena, &query, &page, &probe->cause),
			"list");
		cx__probe_require(probe, page.ids.count <= query.limit, "a page is past its limit");
		for (size_t i = 0; i < page.ids.count; i++) {
			size_t place = place_of(probe, page.ids.items[i]);

			seen[place]++;
			if (churn && place < NAMES) {
				cx__probe_remove(probe, cx__probe_names[place]);
				churn = false;
			}
		}
		if (!page.cursor.ptr)
			break;
		query.cursor = page.cursor;
	}
}

void cx__check_listing(cx__probe *probe)
{
	const cx_shared_set *set = cx__sample_shared_set(probe, LOW_SET, 2);
	bool shares =
		set && cx_store_put_shared_set(probe->store, probe->arena, set, NULL) == CX_OK;
	int users[NAMES + 1] = {0}, all[NAMES + 1] = {0};

	for (size_t i = 0; i < NAMES; i++)
		cx__probe_put(probe,
			      (cx__sample){.name = cx__probe_names[i],
					   .shared_set = shares && i % 2 == 0 ? LOW_SET : 0},
			      0);
	count_listed(probe, LOW_SET, false, users);
	count_listed(probe, CX_ABSENT, true, all);
	for (size_t i = 0; i < NAMES; i++) {
		cx__probe_require(probe, all[i] == 1, "contract-%s was listed %d times",
				  cx__probe_names[i], all[i]);
		cx__probe_require(
			probe, !shares || i % 2 || users[i] == 1,
			"contract-%s was listed %d times among the users of its shared set",
			cx__probe_names[i], users[i]);
	}
}

/* Changes a, adds b and removes c. Nobody else reads meanwhile: a store may make them wait. */
static void transact(cx__probe *probe, bool keep)
{
	const cx_store store = probe->store;
	cx_store transaction;

	if (!cx__probe_ok(probe) ||
	    !cx__probe_optional(probe, cx_store_begin(store, &transaction, &probe->cause), "begin"))
		return;
	probe->store = transaction;
	cx__probe_commit(probe, "a", 1);
	cx__probe_commit(probe, "a", 2);
	cx__probe_put(probe, (cx__sample){.name = "b"}, 3);
	cx__probe_remove(probe, "c");
	cx__probe_expect_change(probe, "a", 2, "inside a transaction");
	cx__probe_expect_holder(probe, CX_KEY_PRIVATE, CX_STR("b0@contract.test"), "b",
				"inside the transaction that put it");
	cx__probe_release(probe);
	probe->store = store;
	cx__probe_expect(probe, cx_store_finish(transaction, keep, &probe->cause), CX_OK, "finish");
}

void cx__check_transactions(cx__probe *probe)
{
	cx__probe_put(probe, (cx__sample){.name = "a"}, 0);
	cx__probe_put(probe, (cx__sample){.name = "c"}, 0);
	for (int keep = 0; keep <= 1; keep++) {
		const char *when = keep ? "after a transaction that was kept"
					: "after a transaction that was discarded";

		transact(probe, keep);
		cx__probe_expect_change(probe, "a", keep ? 2 : 0, when);
		cx__probe_expect_holder(probe, CX_KEY_PRIVATE, CX_STR("b0@contract.test"),
					keep ? "b" : NULL, when);
		cx__probe_expect_holder(probe, CX_KEY_PRIVATE, CX_STR("c0@contract.test"),
					keep ? NULL : "c", when);
	}
}

static cx_outbox_batch take(cx__probe *probe, size_t limit, int64_t now, int64_t until)
{
	cx_outbox_batch batch = {0};

	if (cx__probe_ok(probe))
		cx__probe_optional(probe,
				   cx_store_take(probe->store, probe->arena, limit, now, until,
						 &batch, &probe->cause),
				   "take");
	return cx__probe_ok(probe) ? batch : (cx_outbox_batch){0};
}

static void acknowledge(cx__probe *probe, cx_outbox_batch batch)
{
	for (size_t i = 0; i < batch.count; i++)
		cx__probe_optional(
			probe, cx_store_acknowledge(probe->store, batch.items[i].id, &probe->cause),
			"acknowledge");
}

/* A request is a NUL and a letter. Taken ones are hidden for 10 seconds. */
static cx_outbox_batch expect_taken(cx__probe *probe, size_t limit, int64_t now,
				    const char *letters, const char *when)
{
	cx_outbox_batch batch = take(probe, limit, now, now + 10);
	char found[16] = "";

	for (size_t i = 0; i < batch.count && i + 1 < sizeof(found); i++) {
		cx_str bytes = batch.items[i].bytes;

		found[i] = (char)(bytes.len == 2 && !bytes.ptr[0] ? bytes.ptr[1] : '?');
	}
	cx__probe_require(probe, strcmp(found, letters) == 0,
			  "%s, take gave the requests \"%s\" instead of \"%s\"", when, found,
			  letters);
	return batch;
}

/* Writes once with `requests`, and once more, in vain, with one that must never be queued. */
static void queue(cx__probe *probe, cx__write_fn *write, cx_commit *commit, cx_str_list requests)
{
	static const cx_str refused = CX_STR_STATIC("\0!");

	if (!commit)
		return;
	commit->outbox = requests;
	cx__probe_write(probe, write, commit, CX_OK, "a write with requests");
	commit->outbox = (cx_str_list){&refused, 1};
	cx__probe_write(probe, write, commit, CX_ERR_CONFLICT, "a stale write with a request");
	cx__probe_release(probe);
}

static void queue_zyxw(cx__probe *probe)
{
	static const cx_str requests[] = {CX_STR_STATIC("\0z"), CX_STR_STATIC("\0y"),
					  CX_STR_STATIC("\0x"), CX_STR_STATIC("\0w")};

	queue(probe, cx_store_put, cx__sample_put(probe, NULL, (cx__sample){.name = "a"}, 0),
	      (cx_str_list){&requests[0], 2});
	queue(probe, cx_store_commit, cx__sample_commit(probe, cx__probe_load(probe, "a"), 1),
	      (cx_str_list){&requests[2], 1});
	queue(probe, cx_store_remove, cx__sample_commit(probe, cx__probe_load(probe, "a"), 1),
	      (cx_str_list){&requests[3], 1});
}

void cx__check_outbox(cx__probe *probe)
{
	cx_outbox_batch first, rest;

	/* Requests that are already there may be real ones, and are not ours to delete. */
	if (take(probe, 1, UINT32_MAX, 0).count)
		cx_error_set(&probe->finding, CX_ERR_UNSUPPORTED, 0, "the outbox is not empty");
	queue_zyxw(probe);
	first = expect_taken(probe, 1, 100, "z", "with a limit of 1");
	expect_taken(probe, 9, 105, "yxw", "while one request was hidden");
	expect_taken(probe, 9, 109, "", "while all were hidden");
	acknowledge(probe, first);
	rest = expect_taken(probe, 9, 115, "yxw", "when their time had come again");
	acknowledge(probe, rest);
	expect_taken(probe, 9, 200, "", "after all were acknowledged");

	queue_zyxw(probe);
	acknowledge(probe, first);
	acknowledge(probe, rest);
	acknowledge(probe, expect_taken(probe, 9, 200, "zyxw",
					"after old ids were acknowledged a second time"));
}
