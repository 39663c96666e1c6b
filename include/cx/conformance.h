/* libcx-conformance: playing and checking scenario files, cx-scenario(5). */
#ifndef CX_CONFORMANCE_H
#define CX_CONFORMANCE_H

#include <cx/conformance/event.h>
#include <cx/conformance/target.h>
#include <cx/store/store.h>

CX_BEGIN_DECLS

/** A scenario file that has been parsed. It lives in an arena and never changes. */
typedef struct cx_scenario cx_scenario;

/** How to run scenarios. Apart from `size`, zero is the default. */
typedef struct cx_run_config {
	size_t size;
	/* What libcx's HSS runs on; by default a store in memory. It must hold no subscribers. */
	cx_store store;
	/*
	 * For a store without `put`, `remove` or `list`: makes it hold what the files of `setup`
	 * say and nothing else, with nobody registered. It is called before each case, and with no
	 * files after the last. CX_ERR_UNSUPPORTED skips the case.
	 */
	cx_status (*load)(void *user, const cx_case_setup *setup, cx_error *error);
	cx_target target;       /* another HSS to test, instead of libcx's on `store` */
	cx_rules rules;         /* run under this rule set only; other cases are not counted */
	cx_rules default_rules; /* for a case that names none; by default it runs under each */
	/* Gives a file that a scenario names, in `arena` or for longer. */
	cx_status (*read_file)(void *user, cx_arena *arena, const char *path, cx_str *content,
			       cx_error *error);
	/* Is told what happens. The event is valid during the call. */
	void (*event)(void *user, const cx_event *event);
	void *user;
	/*
	 * Leave the store as the last case left it. A scenario that names no subscribers file is
	 * then played against whatever the store holds, and none of that is removed between its
	 * cases.
	 */
	bool keep_store;
	/* cx_conformance_run: then run cx_contract_check, with `outage`, and count each promise. */
	bool contract;
	void (*outage)(cx_store store, bool down);
} cx_run_config;

/** How many cases had each verdict, counting one per case and rule set. This struct never grows. */
typedef struct cx_tally {
	size_t passed;
	size_t failed;
	size_t skipped;
} cx_tally;

/**
 * Parse a scenario file.
 *
 * `text` is UTF-8, UTF-16 or UTF-32, with any line ends. `path` names it in events, and the files
 * that it refers to are relative to it; none is read yet. The scenario is in `arena` and borrows
 * nothing. No message quotes the value of a key.
 *
 * Returns: CX_OK; CX_ERR_INVALID with the line; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_scenario_parse(cx_arena *arena, const char *path, cx_str text,
				   const cx_scenario **scenario, cx_error *error);

/**
 * Run every case of a scenario, once under each of its rule sets.
 *
 * The verdicts are added to `tally`, so one tally can serve several calls. A case that fails is a
 * successful call. One that needs a method which the store lacks, or something that cannot be seen
 * or done from outside a target, is skipped unless it has failed by then.
 *
 * The store is emptied before each case and after the last. Shared iFC sets stay in it, since no
 * method removes one, but later cases do not see them. RANDs are predictable.
 *
 * Returns: CX_OK; CX_ERR_CONFLICT if the store already holds subscribers, in which case nothing is
 * written; the failure of the store, of `load` or of the target's `reset` between two cases;
 * CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_scenario_run(cx_context *context, const cx_scenario *scenario,
				 const cx_run_config *config, cx_tally *tally, cx_error *error);

/**
 * Run the built-in suite.
 *
 * It is compiled into the library, so `read_file` is not used. A store conforms if `tally`, which
 * the verdicts are added to, shows no failed case; `event` says why a case failed or was skipped.
 *
 * Returns: as cx_scenario_run.
 */
CX_API cx_status cx_conformance_run(cx_context *context, const cx_run_config *config,
				    cx_tally *tally, cx_error *error);

CX_END_DECLS

#endif
