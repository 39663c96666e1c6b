#include "playing.h"

#include <cx/field.h>

static cx_status read_file(void *user, cx_arena *arena, const char *path, cx_str *content,
			   cx_error *error)
{
	(void)user, (void)arena;
	if (strstr(path, "absent"))
		return cx_error_set(error, CX_ERR_NOT_FOUND, 0, "no such file");
	*content = test_read_file(path);
	return CX_OK;
}

static const char *message_line(const cx_event *event)
{
	const char *line = cx_command_name(event->command);
	cx_avp_texts avps = {0};

	if (event->message)
		assert_ok(
			cx_scenario_describe(test_arena(), event->command, event->message, &avps));
	for (size_t i = 0; i < avps.count; i++)
		line = test_format("%s %.*s=%.*s", line, CX_STR_ARGS(avps.items[i].key),
				   CX_STR_ARGS(avps.items[i].value));
	return line;
}

static const char *case_line(const cx_case *test)
{
	const char *line =
		test_format("case %.*s [%s]", CX_STR_ARGS(test->title), cx_rules_name(test->rules));

	for (size_t i = 0; i < test->clauses.count; i++)
		line = test_format("%s <%.*s>", line, CX_STR_ARGS(test->clauses.items[i]));
	return line;
}

static const char *event_line(const cx_event *event)
{
	if (event->kind == CX_EVENT_BEGIN)
		return case_line(event->test);
	if (event->kind >= CX_EVENT_SENT && event->kind <= CX_EVENT_ISSUED)
		return message_line(event);
	if (event->kind == CX_EVENT_MISS)
		return test_format("%u: expected %.*s, actual %.*s", event->line,
				   CX_STR_ARGS(event->expected), CX_STR_ARGS(event->actual));
	return event->text.ptr ? test_format("%s:%u: %.*s", event->path, event->line,
					     CX_STR_ARGS(event->text))
			       : NULL;
}

static void log_event(void *user, const cx_event *event)
{
	const char *line = event_line(event);

	if (line)
		cx__buffer_add(&((playing *)user)->log, cx_str_from_c(test_format("%s\n", line)));
}

cx_status play_with(cx_context *context, cx_arena *arena, playing *run, const char *text)
{
	const cx_scenario *scenario;

	run->config.size = sizeof(run->config);
	run->config.read_file = read_file;
	run->config.event = log_event;
	run->config.user = run;
	run->log.arena = test_arena();
	CX_TRY(cx_scenario_parse(arena, "tests/cases/test.cx", cx_str_from_c(text), &scenario,
				 &run->error));
	return cx_scenario_run(context, scenario, &run->config, &run->tally, &run->error);
}

cx_status play(playing *run, const char *text)
{
	cx_status status = play_with(test_context(), test_arena(), run, text);

	ck_assert_msg(status != CX_ERR_INVALID, "line %u: %s", run->error.line, run->error.message);
	return status;
}

cx_str log_of(playing *run)
{
	return cx__buffer_finish(&run->log);
}
