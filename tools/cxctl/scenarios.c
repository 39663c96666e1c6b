#include "scenarios.h"

#include "stores.h"

/* A fault or warning that has been printed. One bad file must not be reported for every case. */
typedef struct cxctl_complaint {
	struct cxctl_complaint *earlier;
	cx_str path;
	uint32_t line;
	cx_str text;
} complaint;

enum {
	COMPLAINTS_REMEMBERED = 256
};

typedef struct listener {
	cxctl_play *play;
	cx_arena *arena;
} listener;

static bool is_repetition(const listener *to, const cx_event *event)
{
	const complaint *seen = to->play->complaints;
	complaint *added;

	for (size_t i = 0; seen && i < COMPLAINTS_REMEMBERED; i++, seen = seen->earlier)
		if (seen->line == event->line && cx_str_equal(seen->text, event->text) &&
		    cx_str_equal(seen->path, cx_str_from_c(event->path)))
			return true;
	added = CX_NEW(to->arena, complaint);
	if (added) {
		*added = (complaint){to->play->complaints,
				     cx_arena_copy(to->arena, cx_str_from_c(event->path)),
				     event->line, cx_arena_copy(to->arena, event->text)};
		to->play->complaints = added;
	}
	return false;
}

static void hear(void *user, const cx_event *event)
{
	const listener *to = user;
	bool warning = event->kind == CX_EVENT_WARNING;

	if ((warning || event->kind == CX_EVENT_FAULT) && !is_repetition(to, event))
		cxctl_fail(event->path, event->line, "%s%.*s", warning ? "warning: " : "",
			   CX_STR_ARGS(event->text));
	to->play->show(to->play, event);
	cx_arena_reset(to->play->scratch);
}

/* Only an operand can be standard input, since a subscribers file is read once for each case. */
static cx_status read_file(void *user, cx_arena *arena, const char *path, cx_str *content,
			   cx_error *error)
{
	(void)user;
	return cxctl_read_file(arena, strcmp(path, "-") == 0 ? "./-" : path, content, error);
}

/* Every file is parsed, and every bad one reported, before anything runs. */
static int parse_files(const cxctl_call *call, const cx_scenario **scenarios)
{
	int status = CXCTL_OK;

	for (int i = 0; i < call->operand_count; i++) {
		const char *path = call->operands[i];
		cx_error error;
		cx_str text;

		if (cxctl_read_file(call->arena, path, &text, &error) != CX_OK ||
		    cx_scenario_parse(call->arena, path, text, &scenarios[i], &error) != CX_OK)
			status = cxctl_report(path, &error);
	}
	return status;
}

static cx_status run_all(const cxctl_call *call, cxctl_play *play, const cx_scenario **scenarios,
			 cx_error *error)
{
	listener to = {play, call->arena};
	cx_run_config config = play->config;

	config.size = sizeof(config);
	config.read_file = read_file;
	config.event = hear;
	config.user = &to;
	if (!call->operand_count)
		CX_TRY(cx_conformance_run(call->context, &config, &play->tally, error));
	for (int i = 0; i < call->operand_count; i++)
		CX_TRY(cx_scenario_run(call->context, scenarios[i], &config, &play->tally, error));
	return play->out_of_memory ? cx__no_memory(error) : CX_OK;
}

static int run_and_report(const cxctl_call *call, cxctl_play *play, const cx_scenario **scenarios)
{
	cx_error error;
	cx_status status;

	play->context = call->context;
	play->scratch = cx_arena_new(NULL, 0);
	if (!play->scratch)
		return cxctl_fail(NULL, 0, "out of memory");
	status = run_all(call, play, scenarios, &error);
	cx_arena_free(play->scratch);
	play->started = true;
	if (status != CX_OK) {
		cx_str cause = cx_arena_copy(call->arena, cx_str_from_c(error.message));

		play->stopped = cause.ptr ? cause.ptr : cx_status_text(status);
		return cxctl_report(NULL, &error);
	}
	if (!play->tally.passed && !play->tally.failed && !play->tally.skipped)
		cxctl_fail(NULL, 0, "warning: no case runs under %s", play->rules);
	return play->tally.failed ? CXCTL_FAILED : CXCTL_OK;
}

int cxctl_play_scenarios(const cxctl_call *call, cxctl_play *play)
{
	const cx_scenario **scenarios =
		CX_NEW_ARRAY(call->arena, const cx_scenario *, (size_t)call->operand_count);
	cxctl_store store = {0};
	int status;

	if (!scenarios)
		return cxctl_fail(NULL, 0, "out of memory");
	if (play->rules && cxctl_rules(play->rules, &play->config.rules) != CXCTL_OK)
		return CXCTL_USAGE;
	status = parse_files(call, scenarios);
	if (status == CXCTL_OK && !play->config.target.ops)
		status = cxctl_store_open(call->context, play->store, true, &store);
	if (status != CXCTL_OK)
		return status;
	play->config.store = store.store;
	play->config.outage = store.outage;
	status = run_and_report(call, play, scenarios);
	cxctl_store_close(&store);
	return status;
}

void cxctl_put_tally(const cx_tally *tally)
{
	printf("%zu passed, %zu failed", tally->passed, tally->failed);
	if (tally->skipped)
		printf(", %zu skipped", tally->skipped);
	putchar('\n');
}

const char *cxctl_verdict_name(cx_verdict verdict)
{
	return verdict == CX_VERDICT_PASSED   ? "passed"
	       : verdict == CX_VERDICT_FAILED ? "failed"
					      : "skipped";
}

cx_str cxctl_case_name(cx_arena *arena, const cx_case *test)
{
	cx__buffer name = {.arena = arena};

	cx__buffer_add(&name, test->title);
	cx__buffer_add(&name, CX_STR(" ["));
	cx__buffer_add(&name, cx_str_from_c(test->rules ? cx_rules_name(test->rules) : test->path));
	cx__buffer_add_char(&name, ']');
	return cx__buffer_finish(&name);
}

void cxctl_put_place(FILE *stream, const char *path, uint32_t line)
{
	cxctl_put_text(stream, cx_str_from_c(path));
	if (line)
		(void)fprintf(stream, ":%lu", (unsigned long)line);
}

cx_avp_texts cxctl_event_avps(cxctl_play *play, const cx_event *event)
{
	cx_avp_texts avps = {0};

	if (event->message &&
	    cx_scenario_describe(play->scratch, event->command, event->message, &avps) != CX_OK)
		play->out_of_memory = true;
	return avps;
}
