/* cxctl run: plays a scenario and shows all that happens. */
#include "scenarios.h"
#include "stores.h"

static const char *store, *rules;
static bool json, whole_profiles;

static const cxctl_option options[] = {
	{"store", "STORE", CXCTL_STORE_HELP, .value = &store},
	{"rules", "NAME", CXCTL_RULES_HELP, .value = &rules},
	{"xml", .help = "show each User-Data as it is, not as a summary", .flag = &whole_profiles},
	{"json", .help = "write one JSON document", .flag = &json},
	{0},
};

static void show(cxctl_play *play, const cx_event *event)
{
	if (json)
		cxctl_json_event(play->user, play, event);
	else
		cxctl_show_event(play, event, whole_profiles);
}

static int run(const cxctl_call *call)
{
	cxctl_json_report report = {0};
	cxctl_play play = {.store = store,
			   .rules = rules,
			   .config = {.default_rules = CX_RULES_REL18, .keep_store = true},
			   .show = show,
			   .user = &report};
	int status = cxctl_play_scenarios(call, &play);

	if (play.started && json)
		cxctl_json_end(&report, &play);
	else if (play.started && !play.stopped)
		cxctl_put_tally(&play.tally);
	return status;
}

const cxctl_command cxctl_run = {
	.summary = "Play a scenario and show each request, answer, reason and transition",
	.operands = "FILE.cx",
	.details = "A case that names no rule set runs under rel18. Keys, XRES and HA1 are not "
		   "shown.\n"
		   "The format of FILE.cx is in cx-scenario(5).",
	.least_operands = 1,
	.most_operands = 1,
	.options = options,
	.run = run,
};
