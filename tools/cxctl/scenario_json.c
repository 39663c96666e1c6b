/* The events of a scenario, for programs. cxctl-run(1) describes the document. */
#include <inttypes.h>

#include <cx/field.h>

#include "scenarios.h"

/* Each of these writes a member that is not the first of its object. */
static void put_string(const char *name, cx_str value)
{
	printf(", \"%s\": ", name);
	cxctl_put_json(stdout, value);
}

static void put_c_string(const char *name, const char *value)
{
	put_string(name, cx_str_from_c(value));
}

static void put_flag(const char *name, bool value)
{
	printf(", \"%s\": %s", name, value ? "true" : "false");
}

static void put_strings(const char *name, cx_str_list list)
{
	printf(", \"%s\": [", name);
	for (size_t i = 0; i < list.count; i++) {
		printf("%s", i ? ", " : "");
		cxctl_put_json(stdout, list.items[i]);
	}
	putchar(']');
}

static void put_reason(const cx_reason *reason)
{
	if (!reason)
		return;
	printf(", \"reason\": {\"clause\": ");
	cxctl_put_json(stdout, cx_str_from_c(reason->clause));
	put_c_string("step", reason->step);
	put_c_string("text", reason->text);
	putchar('}');
}

/* The occurrences of one key are adjacent. */
static void put_avps(cx_avp_texts avps)
{
	printf(", \"avps\": {");
	for (size_t i = 0; i < avps.count; i++) {
		if (i && cx_str_equal(avps.items[i].key, avps.items[i - 1].key)) {
			printf(", ");
		} else {
			printf("%s", i ? "], " : "");
			cxctl_put_json(stdout, avps.items[i].key);
			printf(": [");
		}
		cxctl_put_json(stdout, avps.items[i].value);
	}
	printf("%s}", avps.count ? "]" : "");
}

static void put_message(cxctl_play *play, const cx_event *event)
{
	cx_result result =
		event->message ? cx_message_result(event->command, event->message) : CX_NO_RESULT;

	put_c_string("command", cx_command_name(event->command));
	if (!event->message)
		put_flag("timeout", true);
	if (result != CX_NO_RESULT) {
		put_c_string("result", cx_result_name(result));
		printf(", \"code\": %" PRIu32, cx_result_code(result));
		put_flag("experimental", cx_result_kind_of(result) == CX_RESULT_EXPERIMENTAL);
	}
	put_avps(cxctl_event_avps(play, event));
}

static void put_set_state(const char *name, const cx_set_state *state)
{
	printf(", \"%s\": {\"state\": \"%s\"", name, cx_registration_name(state->registration));
	put_string("server_name", state->server_name);
	put_string("origin_host", state->origin_host);
	putchar('}');
}

static void put_pair_state(const char *name, const cx_pair_state *state)
{
	printf(", \"%s\": {\"registered\": %s", name, state->registered ? "true" : "false");
	put_flag("pending", state->authentication_pending);
	put_flag("known", state->known);
	put_flag("restoration_info", state->restoration.ptr);
	putchar('}');
}

static void put_transition(const cx_transition *change)
{
	if (change->kind == CX_TRANSITION_SET) {
		printf("{\"kind\": \"set\"");
		put_string("set", change->set_id);
		put_strings("identities", change->public_identities);
		put_set_state("before", change->set_before);
		put_set_state("after", change->set_after);
	} else if (change->kind == CX_TRANSITION_PAIR) {
		printf("{\"kind\": \"pair\"");
		put_string("set", change->set_id);
		put_string("private_identity", change->private_identity);
		put_pair_state("before", change->pair_before);
		put_pair_state("after", change->pair_after);
	} else if (change->kind == CX_TRANSITION_SQN) {
		printf("{\"kind\": \"sqn\"");
		put_string("private_identity", change->private_identity);
		printf(", \"before\": %" PRIu64 ", \"after\": %" PRIu64, change->sqn_before,
		       change->sqn_after);
	} else {
		printf("{\"kind\": \"reassignment\"");
		put_flag("after", change->reassignment_pending);
	}
	putchar('}');
}

static void put_outcome(const cx_outcome *outcome)
{
	put_string("subscription", outcome->subscription_id);
	put_string("detail", outcome->detail);
	if (outcome->pcscf_restoration)
		put_string("pcscf_restoration", outcome->pcscf_restoration->private_identity);
	printf(", \"transitions\": [");
	for (size_t i = 0; i < outcome->transitions.count; i++) {
		printf("%s", i ? ", " : "");
		put_transition(outcome->transitions.items[i]);
	}
	putchar(']');
}

static void put_event(cxctl_play *play, const cx_event *event)
{
	static const char *const names[] = {
		[CX_EVENT_SENT] = "sent",     [CX_EVENT_ANSWER] = "answer",
		[CX_EVENT_ISSUED] = "issued", [CX_EVENT_OUTCOME] = "outcome",
		[CX_EVENT_ACTION] = "action", [CX_EVENT_MISS] = "miss",
		[CX_EVENT_FAULT] = "fault",   [CX_EVENT_WARNING] = "warning",
		[CX_EVENT_NOTE] = "note"};

	printf("{\"event\": \"%s\", \"line\": %" PRIu32, names[event->kind], event->line);
	if (event->kind == CX_EVENT_FAULT || event->kind == CX_EVENT_WARNING)
		put_c_string("file", event->path);
	if (event->kind >= CX_EVENT_SENT && event->kind <= CX_EVENT_ISSUED)
		put_message(play, event);
	if (event->actor)
		put_c_string("actor", event->actor);
	if (event->text.ptr)
		put_string("text", event->text);
	put_reason(event->reason);
	if (event->outcome)
		put_outcome(event->outcome);
	if (event->kind == CX_EVENT_MISS) {
		put_string("expected", event->expected);
		put_string("actual", event->actual);
	}
	putchar('}');
}

static void open_case(cxctl_json_report *report, const cx_case *test)
{
	printf("%s\n {\"title\": ", report->cases++ ? "," : "{\"cases\": [");
	cxctl_put_json(stdout, test->title);
	put_c_string("rules", cx_rules_name(test->rules));
	put_c_string("file", test->path);
	printf(", \"line\": %" PRIu32, test->line);
	put_strings("clauses", test->clauses);
	printf(", \"events\": [");
	report->events = 0;
	report->in_case = true;
}

void cxctl_json_event(cxctl_json_report *report, cxctl_play *play, const cx_event *event)
{
	if (event->kind == CX_EVENT_BEGIN) {
		open_case(report, event->test);
	} else if (event->kind == CX_EVENT_END) {
		putchar(']');
		put_c_string("verdict", cxctl_verdict_name(event->verdict));
		if (event->text.ptr)
			put_string("skipped_because", event->text);
		putchar('}');
		report->in_case = false;
	} else if (report->in_case && event->kind <= CX_EVENT_NOTE) {
		printf("%s\n  ", report->events++ ? "," : "");
		put_event(play, event);
	}
}

void cxctl_json_end(const cxctl_json_report *report, const cxctl_play *play)
{
	printf("%s%s\n], \"passed\": %zu, \"failed\": %zu, \"skipped\": %zu",
	       report->cases ? "" : "{\"cases\": [", report->in_case ? "], \"verdict\": null}" : "",
	       play->tally.passed, play->tally.failed, play->tally.skipped);
	if (play->stopped)
		put_c_string("error", play->stopped);
	printf("}\n");
}
