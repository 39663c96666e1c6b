#include "conformance/session.h"

#include <cx/store/memory.h>

#include "conformance/empty.h"
#include "conformance/rig.h"

void cx__session_emit(const cx__session *session, cx_event event)
{
	if (session->config.event)
		session->config.event(session->config.user, &event);
}

void cx__session_conclude(cx__session *session, const cx_case *test, cx_verdict verdict, cx_str why)
{
	session->tally->passed += verdict == CX_VERDICT_PASSED;
	session->tally->failed += verdict == CX_VERDICT_FAILED;
	session->tally->skipped += verdict == CX_VERDICT_SKIPPED;
	cx__session_emit(session,
			 (cx_event){.kind = CX_EVENT_END,
				    .test = test,
				    .path = test->path,
				    .line = test->line,
				    .verdict = verdict,
				    .text = verdict == CX_VERDICT_SKIPPED ? why : CX_STR_ABSENT});
}

static cx_status check_config(const cx_run_config *config, cx_error *error)
{
	const cx_target_ops *target = config->target.ops;
	cx_store_ops store = cx__methods_of(config->store);

	if ((config->rules && !cx_rules_name(config->rules)) ||
	    (config->default_rules && !cx_rules_name(config->default_rules)))
		return cx__misuse(error, "there is no such rule set");
	if (target && (config->store.ops || config->load))
		return cx__misuse(error, "a target takes neither a store nor a loader");
	if (target && (target->size < offsetof(cx_target_ops, reply) + sizeof(target->reply) ||
		       !target->reset || !target->send || !target->receive || !target->reply))
		return cx__misuse(error, "a target needs its size and all four methods");
	if ((config->store.ops || config->load) && (!store.find || !store.commit))
		return cx__misuse(error, "a store needs its size, find and commit");
	return CX_OK;
}

static bool names_subscribers(const cx_scenario *scenario)
{
	for (size_t i = 0; i < scenario->case_count; i++)
		if (scenario->cases[i].subscribers.count)
			return true;
	return false;
}

static cx_status claim_store(cx__session *session, const cx_scenario *only)
{
	const cx_run_config *config = &session->config;
	cx_store_ops ops = cx__methods_of(config->store);
	bool empty = true;

	if (ops.list)
		CX_TRY(cx__store_is_empty(config->store, session->arena, &empty, &session->error));
	if (!config->load)
		session->lacks = !ops.put      ? "put"
				 : !ops.remove ? "remove"
				 : !ops.list   ? "list"
					       : NULL;
	session->in_place = config->keep_store && only && !names_subscribers(only) &&
			    (!empty || session->lacks);
	if (session->in_place)
		session->lacks = NULL;
	if (empty || session->in_place)
		return CX_OK;
	return cx_error_set(&session->error, CX_ERR_CONFLICT, 0,
			    "the store already holds subscribers, and each case would delete them: "
			    "use an empty store");
}

cx_status cx__session_begin(cx__session *session, cx_context *context, const cx_run_config *config,
			    const cx_scenario *only, cx_tally *tally)
{
	*session = (cx__session){.context = context, .tally = tally};
	if (!context || !config || !tally ||
	    !cx__accept_sized(&session->config, sizeof(session->config), config))
		return cx__misuse(
			&session->error,
			"a run needs a context, a tally and a cx_run_config with its size");
	CX_TRY(check_config(&session->config, &session->error));
	session->arena = cx_arena_new(cx_context_allocator(context), 0);
	if (!session->arena)
		return CX_ERR_NO_MEMORY;
	if (session->config.target.ops)
		return CX_OK;
	if (!session->config.store.ops) {
		CX_TRY(cx_memory_store_new(context, &session->config.store, &session->error));
		session->owns_store = true;
	}
	return claim_store(session, only);
}

cx_status cx__session_clear(cx__session *session)
{
	const cx_run_config *config = &session->config;
	cx_case_setup nobody = {.rules = CX_RULES_REL18};

	if (!session->used || session->in_place)
		return CX_OK;
	session->used = false;
	if (config->load)
		return config->load(config->user, &nobody, &session->error);
	return cx__empty_store(config->store, session->arena, &session->error);
}

cx_status cx__session_end(cx__session *session, cx_status status, cx_error *error)
{
	cx_error cause = session->error;

	if (!session->config.keep_store && !session->owns_store) {
		cx_status cleared = cx__session_clear(session);

		if (status == CX_OK) {
			status = cleared;
			cause = session->error;
		}
	}
	cx_arena_free(session->arena);
	if (session->owns_store)
		cx_memory_store_free(session->config.store);
	if (status == CX_OK)
		return CX_OK;
	if (status == CX_ERR_NO_MEMORY)
		return cx__no_memory(error);
	return cx_error_set(error, status, 0, "%s",
			    cause.message[0] ? cause.message : cx_status_text(status));
}

static cx_status read_subscribers(cx__run *run, const cx__parsed_case *test, cx_case_setup *setup)
{
	cx_str *files = CX_NEW_ARRAY(run->arena, cx_str, test->subscribers.count);

	if (!files)
		return CX_ERR_NO_MEMORY;
	for (size_t i = 0; i < test->subscribers.count; i++)
		CX_TRY(cx__read_file(run, test->subscribers.items[i], &files[i]));
	*setup = (cx_case_setup){
		run->about.rules, test->subscribers, {files, test->subscribers.count}};
	return CX_OK;
}

/* Has the vendor's loader or the target set a case up. */
static cx_status hand_over(cx__session *session, cx__run *run, const cx_case_setup *setup)
{
	const cx_run_config *config = &session->config;
	cx_status status =
		config->load ? config->load(config->user, setup, &run->error)
			     : config->target.ops->reset(config->target.self, setup, &run->error);

	if (status == CX_ERR_UNSUPPORTED)
		return cx__abandon(run, status);
	session->error = run->error;
	return status;
}

static cx_status start_hss(cx__session *session, cx__run *run, const cx__parsed_case *test,
			   const cx_case_setup *setup)
{
	bool loaded = session->config.load != NULL;

	CX_TRY(cx__rig_open(run, session->config.store, !loaded && !session->in_place,
			    &test->settings));
	for (size_t i = 0; i < setup->files.count; i++)
		CX_TRY(loaded ? cx__guard_note_file(&run->rig->guard, run->context,
						    setup->files.items[i])
			      : cx__rig_load(run, setup->paths.items[i], setup->files.items[i]));
	return CX_OK;
}

static cx_status skip_whole(cx__run *run, cx_str reason)
{
	run->stopped = true;
	return cx__skip(run, reason);
}

/* What is wrong with the case stops it; a failure that is returned ends the whole run. */
static cx_status set_up(cx__session *session, cx__run *run, const cx__parsed_case *test)
{
	const cx_run_config *config = &session->config;
	cx_case_setup setup;
	cx_status status;

	if (session->lacks)
		return skip_whole(run,
				  cx__format(run->arena, "the store has no %s", session->lacks));
	if (config->target.ops && test->settings.given)
		return skip_whole(run, CX_STR("policy cannot be done from outside the HSS"));
	status = read_subscribers(run, test, &setup);
	if (status != CX_OK)
		return cx__abandon(run, status);
	if (!config->load)
		CX_TRY(cx__session_clear(session));
	session->used = !config->target.ops;
	if (config->target.ops || (config->load && !session->in_place))
		CX_TRY(hand_over(session, run, &setup));
	if (config->target.ops || run->stopped)
		return CX_OK;
	status = start_hss(session, run, test, &setup);
	return status == CX_OK ? CX_OK : cx__abandon(run, status);
}

static cx_status run_case(cx__session *session, const cx__parsed_case *test, cx_rules rules)
{
	cx__run run = {.context = session->context,
		       .arena = session->arena,
		       .config = &session->config,
		       .about = test->about,
		       .line = test->about.line};
	cx_status status;

	run.about.rules = rules;
	cx__emit(&run, (cx_event){.kind = CX_EVENT_BEGIN});
	run.line = test->subscribers.count ? test->subscribers_line : run.line;
	status = set_up(session, &run, test);
	if (status == CX_OK)
		status = cx__play(&run, test);
	if (status == CX_OK)
		cx__session_conclude(session, &run.about,
				     run.failed            ? CX_VERDICT_FAILED
				     : run.skip_reason.ptr ? CX_VERDICT_SKIPPED
							   : CX_VERDICT_PASSED,
				     run.skip_reason);
	if (run.end_cscf)
		run.end_cscf(run.cscf);
	cx__rig_close(run.rig);
	cx_arena_reset(session->arena);
	return status;
}

static bool runs_under(const cx_run_config *config, const cx__parsed_case *test, cx_rules rules)
{
	if (config->rules && config->rules != rules)
		return false;
	if (test->rules)
		return test->rules & 1U << rules;
	return config->rules || !config->default_rules || config->default_rules == rules;
}

cx_status cx__session_run(cx__session *session, const cx_scenario *scenario)
{
	for (size_t i = 0; i < scenario->warning_count; i++)
		cx__session_emit(session, (cx_event){.kind = CX_EVENT_WARNING,
						     .path = scenario->path,
						     .line = scenario->warnings[i].line,
						     .text = scenario->warnings[i].text});
	for (size_t i = 0; i < scenario->case_count; i++)
		for (cx_rules rules = CX_RULES_CLASSIC; cx_rules_name(rules); rules++)
			if (runs_under(&session->config, &scenario->cases[i], rules))
				CX_TRY(run_case(session, &scenario->cases[i], rules));
	return CX_OK;
}

cx_status cx_scenario_run(cx_context *context, const cx_scenario *scenario,
			  const cx_run_config *config, cx_tally *tally, cx_error *error)
{
	cx__session session;
	cx_status status;

	if (!scenario)
		return cx__misuse(error, "cx_scenario_run needs a scenario");
	status = cx__session_begin(&session, context, config, scenario, tally);
	if (status == CX_OK)
		status = cx__session_run(&session, scenario);
	return cx__session_end(&session, status, error);
}
