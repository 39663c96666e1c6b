/* The promises of a store, and the order in which they are checked. */
#include "conformance/store_probe.h"

static const struct promise {
	const char *name;
	const char *text;
	void (*check)(cx__probe *probe);
} promises[] = {
	{"lookup", "A subscription is found, as it was put, by each key that it has now.",
	 cx__check_lookup},
	{"not-found against failure",
	 "CX_ERR_NOT_FOUND means that no key has exactly these bytes, and never that the store "
	 "could not look.",
	 cx__check_not_found},
	{"fresh reads", "Once a write has returned, every find sees it.", cx__check_fresh_reads},
	{"conflicts", "A write with a version that is no longer the stored one is refused.",
	 cx__check_conflicts},
	{"versions", "The version grows with every write, also across a removal.",
	 cx__check_versions},
	{"atomicity", "All of a write happens, or none of it.", cx__check_atomicity},
	{"snapshot isolation", "A snapshot stays as it was until it is released.",
	 cx__check_isolation},
	{"concurrency", "Of the commits that race from one version, only one succeeds.",
	 cx__check_concurrency},
	{"wildcard order",
	 "Every wildcard whose fixed parts fit is a candidate, so the same one wins in any store.",
	 cx__check_wildcards},
	{"shared sets", "A shared iFC set is found as it was last put.", cx__check_shared_sets},
	{"listing", "A subscription that exists throughout a listing appears exactly once.",
	 cx__check_listing},
	{"transactions", "The writes of a transaction take effect together or never.",
	 cx__check_transactions},
	{"outbox",
	 "Requests are queued with their write, taken in order, and come back until acknowledged.",
	 cx__check_outbox},
};

/* Goes on past any trouble, which the check of that promise will report. */
static void remove_samples(cx__probe *probe)
{
	cx_error finding = probe->finding;

	for (size_t i = 0; i < CX_COUNT(cx__probe_names); i++) {
		cx__probe_release(probe);
		probe->finding.status = CX_OK;
		cx__probe_remove(probe, cx__probe_names[i]);
		if (probe->finding.status == CX_ERR_NO_MEMORY)
			finding = probe->finding;
	}
	cx__probe_release(probe);
	cx_arena_reset(probe->arena);
	probe->finding = finding;
}

static void report(const cx_contract *contract, const struct promise *promise,
		   const cx_error *finding)
{
	cx_promise_report told = {promise->name, promise->text, CX_PROMISE_KEPT, ""};

	if (finding->status != CX_OK) {
		told.verdict =
			finding->status == CX_ERR_INVALID ? CX_PROMISE_BROKEN : CX_PROMISE_SKIPPED;
		told.detail = finding->message;
	}
	if (contract->report)
		contract->report(contract->user, &told);
}

static cx_status check_promises(cx__probe *probe, cx_error *error)
{
	cx_status status = CX_OK;

	remove_samples(probe); /* those of a run that was interrupted */
	for (const struct promise *promise = promises; promise < promises + CX_COUNT(promises);
	     promise++) {
		promise->check(probe);
		remove_samples(probe);
		if (probe->finding.status == CX_ERR_NO_MEMORY)
			return cx__no_memory(error);
		report(probe->contract, promise, &probe->finding);
		if (probe->finding.status == CX_ERR_INVALID && status == CX_OK)
			status = cx_error_set(error, CX_ERR_INVALID, 0,
					      "the store broke its promise of %s: %s",
					      promise->name, probe->finding.message);
		probe->finding.status = CX_OK;
	}
	return status;
}

cx_status cx_contract_check(cx_context *context, const cx_contract *contract, cx_error *error)
{
	cx_contract given;
	cx_store_ops ops;
	cx__probe probe;
	cx_status status;

	if (!context || !contract || !cx__accept_sized(&given, sizeof(given), contract) ||
	    !given.store.ops || !cx__accept_sized(&ops, sizeof(ops), given.store.ops))
		return cx__misuse(error, "a context, and a contract with its size and a store, are "
					 "needed");
	if (!ops.put || !ops.remove)
		return cx_error_set(error, CX_ERR_UNSUPPORTED, 0,
				    "the contract checks need a store with `put` and `remove`");
	probe = (cx__probe){.context = context,
			    .contract = &given,
			    .store = given.store,
			    .arena = cx_arena_new(cx_context_allocator(context), 0)};
	if (!probe.arena)
		return cx__no_memory(error);
	status = check_promises(&probe, error);
	cx_arena_free(probe.arena);
	return status;
}
