/* The promises about what a write does. */
#include <pthread.h>

#include "conformance/store_probe.h"

enum {
	RACERS = 4,
	COMMITS_EACH = 50
};

static const cx__sample sample_a = {.name = "a"};

static void expect_conflicts(cx__probe *probe, const cx_snapshot *stale, const char *why)
{
	const cx_commit *commit = cx__sample_commit(probe, stale, 9);

	cx__probe_write(probe, cx_store_commit, commit, CX_ERR_CONFLICT,
			cx__probe_text(probe, "a commit %s", why).ptr);
	cx__probe_write(probe, cx_store_put, cx__sample_put(probe, stale, sample_a, 9),
			CX_ERR_CONFLICT, cx__probe_text(probe, "a put %s", why).ptr);
	cx__probe_write(probe, cx_store_remove, commit, CX_ERR_CONFLICT,
			cx__probe_text(probe, "a remove %s", why).ptr);
	cx__probe_release(probe);
}

void cx__check_conflicts(cx__probe *probe)
{
	const cx_snapshot *stale;

	cx__probe_put(probe, sample_a, 0);
	stale = cx__probe_load(probe, "a");
	cx__probe_commit(probe, "a", 1);
	expect_conflicts(probe, stale, "with the version from before another commit");

	stale = cx__probe_load(probe, "a");
	cx__probe_put(probe, sample_a, 2);
	expect_conflicts(probe, stale, "with the version from before another put");
	cx__probe_write(probe, cx_store_put, cx__sample_put(probe, NULL, sample_a, 9),
			CX_ERR_CONFLICT, "a put with version 0 over an existing subscription");
	cx__probe_expect_change(probe, "a", 2, "after writes that were refused");

	stale = cx__probe_load(probe, "a");
	cx__probe_remove(probe, "a");
	expect_conflicts(probe, stale, "to a subscription that was removed");
}

static void expect_higher_version(cx__probe *probe, uint64_t *last, const char *when)
{
	const cx_snapshot *snapshot = cx__probe_load(probe, "a");

	if (!snapshot)
		return;
	cx__probe_require(probe, snapshot->version > *last,
			  "%s, the version went from %llu to %llu", when, (unsigned long long)*last,
			  (unsigned long long)snapshot->version);
	*last = snapshot->version;
	cx__probe_release(probe);
}

void cx__check_versions(cx__probe *probe)
{
	uint64_t version = 0;

	for (int life = 0; life < 2; life++) {
		cx__probe_put(probe, sample_a, 0);
		expect_higher_version(probe, &version,
				      life ? "after a remove and a new put"
					   : "after the first put");
		cx__probe_commit(probe, "a", 1);
		expect_higher_version(probe, &version, "after a commit");
		cx__probe_put(probe, sample_a, 1);
		expect_higher_version(probe, &version, "after a put");
		cx__probe_remove(probe, "a");
	}
}

/* The identity that is taken comes after others that a careless store has written by then. */
static void put_with_taken_key(cx__probe *probe)
{
	static const char when[] = "after a put that was refused";
	const cx__sample owner = {.name = "b", .extra = "sip:taken@contract.test"};
	const cx__sample newcomer = {.name = "c", .extra = owner.extra};
	const cx__sample rival = {.name = "a", .extra = owner.extra};

	cx__probe_put(probe, owner, 0);
	cx__probe_write(probe, cx_store_put, cx__sample_put(probe, NULL, newcomer, 0),
			CX_ERR_INVALID, "a put with an identity that another holds");
	cx__probe_expect_holder(probe, CX_KEY_SUBSCRIPTION, cx__sample_id(probe, "c"), NULL, when);
	cx__probe_expect_holder(probe, CX_KEY_PRIVATE, CX_STR("c0@contract.test"), NULL, when);
	cx__probe_expect_holder(probe, CX_KEY_PUBLIC, CX_STR("sip:c0@contract.test"), NULL, when);
	cx__probe_write(probe, cx_store_put,
			cx__sample_put(probe, cx__probe_load(probe, "a"), rival, 9), CX_ERR_INVALID,
			"a put that adds an identity that another holds");
	cx__probe_release(probe);
	cx__probe_expect_change(probe, "a", 2, when);
	cx__probe_expect_holder(probe, CX_KEY_PUBLIC, CX_STR("sip:a1@contract.test"), "a", when);
	cx__probe_expect_holder(probe, CX_KEY_PUBLIC, cx_str_from_c(owner.extra), "b", when);
}

/* Cuts a write short at each of its allocations in turn. Returns the change that is stored. */
static int write_without_memory(cx__probe *probe, bool put, int change)
{
	cx__write_fn *write = put ? cx_store_put : cx_store_commit;
	cx__starved starved;
	bool reached = true;

	for (size_t n = 1; reached && cx__starve(probe, &starved, n); n++) {
		const cx_snapshot *snapshot = cx__probe_load(probe, "a");
		const cx_commit *commit =
			put ? cx__sample_put(probe, snapshot, sample_a, change + 1)
			    : cx__sample_commit(probe, snapshot, change + 1);

		if (commit && write(probe->store, starved.arena, commit, &probe->cause) == CX_OK)
			change++;
		reached = cx__starved_end(&starved);
		cx__probe_release(probe);
		cx__probe_expect_change(probe, "a", change, "after a write that ran out of memory");
	}
	return change;
}

void cx__check_atomicity(cx__probe *probe)
{
	cx__probe_put(probe, sample_a, 1);
	cx__probe_expect_change(probe, "a", 1, "after a put");
	cx__probe_commit(probe, "a", 2);
	cx__probe_expect_change(probe, "a", 2, "after a commit of several transitions");
	put_with_taken_key(probe);
	write_without_memory(probe, true, write_without_memory(probe, false, 2));
}

/* True if this thread made the next change, false if another came first. */
static bool try_next_change(cx__probe *probe)
{
	const cx_snapshot *snapshot = cx__probe_load(probe, "a");
	int change = snapshot ? cx__sample_change_of(probe, snapshot->state) : 0;
	const cx_commit *commit;
	cx_status status = CX_ERR_CONFLICT;

	cx__probe_require(probe, change != CX__PROBE_MIXED,
			  "find gave a part of one commit and a part of another");
	commit = cx__sample_commit(probe, snapshot, change + 1);
	if (commit)
		status = cx_store_commit(probe->store, probe->arena, commit, &probe->cause);
	if (status != CX_ERR_CONFLICT)
		cx__probe_expect(probe, status, CX_OK, "a commit that raced others");
	cx__probe_release(probe);
	cx_arena_reset(probe->arena);
	return status == CX_OK;
}

/* A store may report a conflict too readily, but the threads must get on. */
static void *race(void *user)
{
	cx__probe *probe = user;
	int made = 0;

	for (int tries = 0; made < COMMITS_EACH && cx__probe_ok(probe); tries++) {
		cx__probe_require(probe, tries < 100 * RACERS * COMMITS_EACH,
				  "commits met far more conflicts than there were other writes");
		made += try_next_change(probe);
	}
	return NULL;
}

static void run_racers(cx__probe *probe)
{
	cx__probe racers[RACERS];
	pthread_t threads[RACERS];
	size_t started = 0;

	for (; started < RACERS; started++) {
		cx__probe *racer = &racers[started];

		*racer = (cx__probe){.context = probe->context, .store = probe->store};
		racer->arena = cx_arena_new(cx_context_allocator(probe->context), 0);
		if (!racer->arena || pthread_create(&threads[started], NULL, race, racer) != 0) {
			cx_arena_free(racer->arena);
			cx__probe_allocated(probe, NULL);
			break;
		}
	}
	while (started--) {
		pthread_join(threads[started], NULL);
		cx_arena_free(racers[started].arena);
		if (cx__probe_ok(probe))
			probe->finding = racers[started].finding;
	}
}

void cx__check_concurrency(cx__probe *probe)
{
	cx__probe_put(probe, sample_a, 0);
	if (cx__probe_ok(probe))
		run_racers(probe);
	cx__probe_expect_change(probe, "a", RACERS * COMMITS_EACH,
				"a lost update: after threads raced to commit");
}
