/* cxctl check: judges the expectations of scenario files, or of the built-in suite. */
#include <errno.h>

#include "base/scan.h"
#include "peer.h"
#include "stores.h"

static const char *store, *rules, *junit;
static cxctl_peer_options peer;
static bool tap, json, coverage, verbose;

static const cxctl_option options[] = {
	{"store", "STORE", CXCTL_STORE_HELP, .value = &store},
	{"rules", "NAME", CXCTL_RULES_HELP, .value = &rules},
	CXCTL_PEER_OPTIONS(peer),
	{"verbose", .help = "also list the cases that pass", .flag = &verbose},
	{"coverage", .help = "list each clause with its cases, by rule set", .flag = &coverage},
	{"tap", .help = "write the Test Anything Protocol", .flag = &tap},
	{"json", .help = "write one JSON document", .flag = &json},
	{"junit", "FILE", "also write JUnit XML to FILE", .value = &junit},
	{0},
};

typedef struct checking {
	cxctl_record record;
	cxctl_json_report json;
} checking;

static void put_lines(const char *margin, cx_str text)
{
	while (text.len) {
		printf("%s", margin);
		cxctl_put_text(stdout, cx__str_cut(&text, '\n'));
		putchar('\n');
	}
}

static void put_plain(const cxctl_verdict *item)
{
	static const struct {
		const char *word;
		cxctl_style style;
	} labels[] = {[CX_VERDICT_PASSED] = {"PASS", CXCTL_GREEN},
		      [CX_VERDICT_FAILED] = {"FAIL", CXCTL_RED},
		      [CX_VERDICT_SKIPPED] = {"SKIP", CXCTL_YELLOW}};

	if (item->verdict == CX_VERDICT_PASSED && !verbose)
		return;
	printf("%s%s%s ", cxctl_colour(stdout, labels[item->verdict].style),
	       labels[item->verdict].word, cxctl_colour(stdout, CXCTL_PLAIN));
	cxctl_put_text(stdout, item->name);
	putchar('\n');
	put_lines("  ", item->detail);
}

/* A # in a title would otherwise start a directive, and could turn a failure into a TODO. */
static void put_tap_text(cx_str text)
{
	size_t start = 0;

	for (size_t i = 0; i < text.len; i++)
		if (cx__is_one_of(text.ptr[i], "#\\")) {
			cxctl_put_text(stdout, cx_str_from(text.ptr + start, i - start));
			putchar('\\');
			start = i;
		}
	cxctl_put_text(stdout, cx__str_after(text, start));
}

static void put_tap(const cxctl_verdict *item, size_t number)
{
	printf("%s%sok %zu - ", number == 1 ? "TAP version 13\n" : "",
	       item->verdict == CX_VERDICT_FAILED ? "not " : "", number);
	put_tap_text(item->name);
	if (item->verdict == CX_VERDICT_SKIPPED) {
		printf(" # SKIP ");
		cxctl_put_text(stdout, item->detail);
	}
	putchar('\n');
	if (item->verdict == CX_VERDICT_FAILED)
		put_lines("# ", item->detail);
}

static bool junit_has_stdout(void)
{
	return junit && strcmp(junit, "-") == 0;
}

static void show(cxctl_play *play, const cx_event *event)
{
	checking *state = play->user;
	cxctl_record *record = &state->record;
	bool traffic = event->kind >= CX_EVENT_SENT && event->kind <= CX_EVENT_ACTION;

	if (json && !traffic)
		cxctl_json_event(&state->json, play, event);
	play->out_of_memory |= !cxctl_record_event(record, event);
	if (event->kind != CX_EVENT_END || play->out_of_memory || json || junit_has_stdout())
		return;
	if (tap)
		put_tap(&record->items[record->count - 1], record->count);
	else
		put_plain(&record->items[record->count - 1]);
}

static bool write_junit(const cxctl_record *record, const char *stopped)
{
	FILE *out = junit_has_stdout() ? stdout : fopen(junit, "w");

	if (!out) {
		cxctl_fail(junit, 0, "%s", strerror(errno));
		return false;
	}
	cxctl_write_junit(out, record, stopped);
	return out == stdout || cxctl_close_output(out, junit);
}

static bool conclude(const cxctl_play *play, const cxctl_record *record)
{
	const char *margin = tap ? "# " : "";

	if (play->stopped) {
		if (tap)
			printf("Bail out! %s\n", play->stopped);
		return true;
	}
	if (tap)
		printf("1..%zu\n", record->count);
	if (coverage && !cxctl_put_coverage(record, margin)) {
		cxctl_fail(NULL, 0, "out of memory");
		return false;
	}
	printf("%s", margin);
	cxctl_put_tally(&play->tally);
	return true;
}

static int run(const cxctl_call *call)
{
	checking state = {.record.arena = call->arena};
	cxctl_play play = {.store = store,
			   .rules = rules,
			   .config.contract = store != NULL,
			   .show = show,
			   .user = &state};
	int status;

	if ((tap || coverage) + json + junit_has_stdout() > 1)
		return cxctl_usage_error(
			"--json and --junit - each need standard output to themselves");
	if (cx__str_ends_with(cx_str_from_c(junit), CX_STR(".cx")))
		return cxctl_usage_error(
			"--junit takes the name of the report, and would overwrite %s", junit);
	status = cxctl_play_peer(call, &peer, &play);
	if (status == CXCTL_USAGE)
		return status;
	/* Also when nothing ran, so that the report of an earlier run is not taken for this one's.
	 */
	if (junit && !write_junit(&state.record, play.started ? play.stopped : "nothing was run"))
		status = CXCTL_FAILED;
	if (!play.started || junit_has_stdout())
		return status;
	if (json)
		cxctl_json_end(&state.json, &play);
	return json || conclude(&play, &state.record) ? status : CXCTL_FAILED;
}

const cxctl_command cxctl_check = {
	.summary = "Check the expectations of scenarios, or run the built-in conformance suite",
	.operands = "[FILE.cx...]",
	.details = "A case that names no rule set runs under each. The store must hold no "
		   "subscribers,\n"
		   "and is left with none. The format of FILE.cx is in cx-scenario(5).",
	.most_operands = -1,
	.options = options,
	.run = run,
};
