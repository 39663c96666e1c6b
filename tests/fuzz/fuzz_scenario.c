/* A scenario file, which is then played. */
#include <cx/conformance.h>

#include "base/buffer.h"
#include "fuzz/use.h"

/* The runner reads no file itself, so whatever path a scenario names, it gets one of ours. */
static cx_status read_file(void *user, cx_arena *scratch, const char *path, cx_str *content,
			   cx_error *failure)
{
	(void)user, (void)scratch;
	if (strstr(path, "family"))
		*content = fixture(FAMILY);
	else if (strstr(path, "change"))
		*content = fixture("tests/fuzz/seeds/subscribers/change.xml");
	else if (strstr(path, "profile"))
		*content = fixture("tests/fuzz/seeds/profile/triggers.xml");
	else
		return cx_error_set(failure, CX_ERR_NOT_FOUND, 0, "no such file");
	return CX_OK;
}

typedef struct progress {
	size_t begun, ended;
	bool missed;
} progress;

static void check_event(void *user, const cx_event *event)
{
	progress *seen = user;
	cx_avp_texts avps = {0};

	if (event->kind == CX_EVENT_BEGIN) {
		REQUIRE(seen->begun++ == seen->ended);
		seen->missed = false;
	}
	seen->missed |= event->kind == CX_EVENT_MISS || event->kind == CX_EVENT_FAULT;
	if (event->kind == CX_EVENT_END) {
		REQUIRE(seen->begun == ++seen->ended);
		REQUIRE(seen->missed == (event->verdict == CX_VERDICT_FAILED));
	}
	if (event->message)
		REQUIRE_OK(cx_scenario_describe(arena, event->command, event->message, &avps));
	for (size_t i = 0; i < avps.count; i++)
		REQUIRE(printable(avps.items[i].key));
}

/* Plain ASCII is read alike with a byte order mark, CRLF, and spaces at the ends of lines. */
static void check_as_saved(cx_str text, cx_status expected, uint32_t line)
{
	cx__buffer out = {.arena = arena};
	const cx_scenario *scenario;

	cx__buffer_add(&out, CX_STR("\xef\xbb\xbf"));
	for (size_t i = 0; i < text.len; i++) {
		if (text.ptr[i] == '\n')
			cx__buffer_add(&out, CX_STR(" \r"));
		else if (text.ptr[i] < ' ' || text.ptr[i] > '~')
			return;
		cx__buffer_add_char(&out, text.ptr[i]);
	}
	REQUIRE(cx_scenario_parse(arena, "a.cx", cx__buffer_finish(&out), &scenario, &error) ==
		expected);
	REQUIRE(expected == CX_OK || error.line == line);
}

void fuzz(cx_str input)
{
	progress seen = {0};
	const cx_run_config config = {.size = sizeof(config),
				      .rules = (cx_rules)(CX_RULES_CLASSIC + input.len % 3),
				      .read_file = read_file,
				      .event = check_event,
				      .user = &seen};
	const cx_scenario *scenario;
	cx_status status = cx_scenario_parse(arena, "a.cx", input, &scenario, &error);
	bool parsed = accepted(status);
	cx_tally tally = {0};

	check_as_saved(input, status, error.line);
	if (!parsed)
		return;
	REQUIRE_OK(cx_scenario_run(context, scenario, &config, &tally, &error));
	REQUIRE(seen.begun == seen.ended);
	REQUIRE(tally.passed + tally.failed + tally.skipped == seen.ended);
}
