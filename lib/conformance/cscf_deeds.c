/* What the CSCFs do and hold, as facts; and the statements that check them. */
#include "conformance/cscf_stage.h"

#define NO_MESSAGE (-1)

/* In the order of cx_scscf_action_kind; then the I-CSCF's own. */
static const struct kind {
	const char *name;
	int command;
} kinds[] = {
	{"log", NO_MESSAGE},
	{"MAR", CX_MAR},
	{"SAR", CX_SAR},
	{"RTA", CX_RTA},
	{"PPA", CX_PPA},
	{"respond", NO_MESSAGE},
	{"challenge", NO_MESSAGE},
	{"serve", NO_MESSAGE},
	{"release-sessions", NO_MESSAGE},
	{"service-control", NO_MESSAGE},
	{"deregister-at-as", NO_MESSAGE},
	{"notify", NO_MESSAGE},
	{"forget", NO_MESSAGE},
	{"restore", NO_MESSAGE},
	{"end-session-services", NO_MESSAGE},
	{"hang-up-user", NO_MESSAGE},
	{"revoke-media", NO_MESSAGE},
	{"hang-up-remote", NO_MESSAGE},
	{"UAR", CX_UAR},
	{"LIR", CX_LIR},
	{"forward", NO_MESSAGE},
};

static const char *const fact_names[] = {
	"Reason",     "Clause",  "Detail",     "Result",     "Status",
	"Server",     "Private", "Public",     "Identities", "Text",
	"Event",      "Expires", "Flags",      "Case",       "Registration-Type",
	"Item",       "Scheme",  "Contacts",   "Wildcard",   "Default",
	"Associated", "Aliases", "Registered", "Emergency",  "Privileged",
	"Charging",   "WAF",     "WWSF",       "Servers",    NULL};

/* Facts on their way into a subject, and into a line for `cxctl run`. The first failure sticks. */
typedef struct account {
	cx__run *run;
	cx__subject subject;
	cx__buffer line;
	cx_status status;
} account;

static void note(account *out, const char *name, cx_str value)
{
	if (!value.ptr || out->status != CX_OK)
		return;
	out->status = cx__add_fact(out->run, &out->subject, name, value);
	cx__buffer_add_char(&out->line, ' ');
	cx__buffer_add(&out->line, cx_str_from_c(name));
	cx__buffer_add_char(&out->line, '=');
	cx__buffer_add(&out->line, value);
}

static void note_list(account *out, const char *name, cx_str_list values)
{
	for (size_t i = 0; i < values.count; i++)
		note(out, name, values.items[i]);
}

static void note_number(account *out, const char *name, bool present, cx_int number)
{
	cx_str text =
		present ? cx__format(out->run->arena, "%lld", (long long)number) : CX_STR_ABSENT;

	if (present && !text.ptr)
		out->status = CX_ERR_NO_MEMORY;
	note(out, name, text);
}

static void note_flag(account *out, const char *flag, bool set)
{
	note(out, "Flags", cx_str_from_c(set ? flag : NULL));
}

static void note_view(account *out, const cx_scscf_view *view)
{
	const cx_ifc_list *ifcs = view->service_profile->ifcs;

	note(out, "Default", view->default_identity);
	note(out, "Wildcard", cx_public_identity_wildcard(view->entry));
	note_list(out, "Associated", view->associated_uris);
	note_list(out, "Aliases", view->aliases);
	note_list(out, "Registered", view->registered);
	note_list(out, "Emergency", view->emergency_registered);
	note_list(out, "Privileged", view->privileged_senders);
	note(out, "Charging", view->charging->primary_event);
	note(out, "Charging", view->charging->secondary_event);
	note(out, "Charging", view->charging->primary_collection);
	note(out, "Charging", view->charging->secondary_collection);
	note_list(out, "WAF", view->waf_names);
	note_list(out, "WWSF", view->wwsf_names);
	for (size_t i = 0; i < ifcs->count; i++)
		note(out, "Servers", ifcs->items[i]->server_name);
	note_flag(out, "barred", view->entry->barred);
	note_flag(out, "loose-route", view->loose_route);
}

static void note_action(account *out, const cx_scscf_action *action)
{
	const cx_restoration_info *info = action->restoration_info;
	const cx_auth_item *item = action->auth_item;

	note_number(out, "Status", action->sip_status, action->sip_status);
	note(out, "Server", action->server_name);
	note(out, "Private", action->private_identity);
	note(out, "Public", action->public_identity);
	note_list(out, "Identities", action->identities);
	note(out, "Event", cx_str_from_c(cx_reg_event_name(action->event)));
	note(out, "Text", action->text);
	note_number(out, "Expires", action->expires, action->expires);
	note_number(out, "Case", action->kind == CX_DO_SERVE, action->session_case);
	note_number(out, "Registration-Type", action->service_profile, action->registration_type);
	note_flag(out, "emergency", action->emergency);
	note_flag(out, "registration-active", action->registration_active);
	note_flag(out, "subscription-ends", action->subscription_ends);
	if (item) {
		note(out, "Scheme", item->scheme);
		note_number(out, "Item", item->item_number != CX_ABSENT, item->item_number);
	}
	for (size_t i = 0; info && i < info->contacts.count; i++)
		note(out, "Contacts", info->contacts.items[i]->contact);
	if (action->view)
		note_view(out, action->view);
	note(out, "Detail", action->detail);
}

static account begin(cx__run *run, const struct kind *kind, const void *message)
{
	account out = {.run = run, .subject.message = message, .line.arena = run->arena};
	cx_command command = (cx_command)kind->command;

	cx__buffer_add(&out.line, cx_str_from_c(kind->name));
	if (message)
		note(&out, "Result",
		     cx_str_from_c(cx_result_name(cx_message_result(command, message))));
	return out;
}

/* A request that is not going to the HSS is shown here, since nothing else will show it. */
static cx_status show_message(account *out, cx_command command)
{
	cx_avp_texts avps;

	CX_TRY(cx_scenario_describe(out->run->arena, command, out->subject.message, &avps));
	for (size_t i = 0; i < avps.count; i++)
		cx__buffer_add(&out->line, cx__format(out->run->arena, " %.*s=%.*s",
						      CX_STR_ARGS(avps.items[i].key),
						      CX_STR_ARGS(avps.items[i].value)));
	return CX_OK;
}

static cx_status record(cx__stage *stage, account *out, cx__deed deed, const cx_reason *reason)
{
	cx__deed *deeds =
		cx__array_grow(stage->run->arena, stage->deeds, stage->deed_count, sizeof(deed));

	CX_TRY(out->status);
	if (!deeds)
		return CX_ERR_NO_MEMORY;
	CX_TRY(cx__add_reason(stage->run, &out->subject, reason));
	if (out->subject.message && !stage->wired)
		CX_TRY(show_message(out, deed.command));
	deed.subject = out->subject;
	stage->deeds = deeds;
	deeds[stage->deed_count++] = deed;
	return cx__narrate(stage->run, deed.node ? "S-CSCF" : "I-CSCF",
			   cx__buffer_finish(&out->line), reason);
}

static const void *message_of(const cx_scscf_action *action)
{
	if (action->mar || action->sar)
		return action->mar ? (const void *)action->mar : action->sar;
	return action->rta ? (const void *)action->rta : action->ppa;
}

cx_status cx__record_action(void *user, const cx_scscf_action *action)
{
	const struct kind *kind = &kinds[action->kind];
	cx__node *node = user;
	account out = begin(node->stage->run, kind, message_of(action));

	if (action->kind == CX_DO_HANG_UP_USER) {
		node->hangup = action->request;
	} else if (action->request.ptr) {
		node->requests[1] = node->requests[0];
		node->requests[0] = action->request;
	}
	note_action(&out, action);
	return record(node->stage, &out,
		      (cx__deed){kind->name, .node = node, .command = (cx_command)kind->command,
				 .request = action->request},
		      action->reason);
}

cx_status cx__record_step(cx__stage *stage, const cx_icscf_step *step)
{
	const struct kind *kind = step->kind == CX_STEP_RESPOND
					  ? &kinds[CX_DO_RESPOND]
					  : &kinds[CX_DO_HANG_UP_REMOTE + (size_t)step->kind];
	account out = begin(stage->run, kind, step->uar ? (const void *)step->uar : step->lir);

	note_number(&out, "Status", step->sip_status, step->sip_status);
	note(&out, "Server", step->server_name);
	note(&out, "Wildcard", step->wildcard);
	note_flag(&out, "selected", step->selected);
	note_flag(&out, "application-server", step->application_server);
	note_flag(&out, "alert-operator", step->alert_operator);
	return record(stage, &out, (cx__deed){kind->name, .command = (cx_command)kind->command},
		      step->reason);
}

static cx_status parse_kind(cx__parser *parser, cx_str word, const struct kind **kind)
{
	for (*kind = kinds; *kind < kinds + CX_COUNT(kinds); ++*kind)
		if (cx__is(word, (*kind)->name))
			return CX_OK;
	return cx__reject(parser, "\"%.*s\" is no action of a CSCF", CX__QUOTE(word));
}

static cx_status keep_checks(cx__parser *parser, cx__statement *statement, size_t skipped,
			     const struct kind *kind)
{
	cx__vocabulary vocabulary = {kind->name, NULL, fact_names};
	cx__checks checks;

	if (kind->command != NO_MESSAGE)
		vocabulary.message = cx_message_field((cx_command)kind->command);
	CX_TRY(cx__parse_checks(parser, &vocabulary, cx__words_after(statement->words, skipped),
				&checks));
	return cx__attach(parser, statement, &checks, sizeof(checks));
}

cx_status cx__parse_expect_action(cx__parser *parser, cx__statement *statement)
{
	const struct kind *kind;

	CX_TRY(parse_kind(parser, statement->words.items[0].text, &kind));
	return keep_checks(parser, statement, 1, kind);
}

cx_status cx__parse_expect_actions(cx__parser *parser, cx__statement *statement)
{
	const struct kind *kind;

	if (statement->words.count == 1 && cx__is(statement->words.items[0].text, "none"))
		return CX_OK;
	for (size_t i = 0; i < statement->words.count; i++)
		CX_TRY(parse_kind(parser, statement->words.items[i].text, &kind));
	return CX_OK;
}

static void add_word(cx__buffer *line, cx_str word)
{
	if (line->len)
		cx__buffer_add_char(line, ' ');
	cx__buffer_add(line, word);
}

static cx_str kinds_from(const cx__stage *stage, size_t first)
{
	cx__buffer line = {.arena = stage->run->arena};

	for (size_t i = first; i < stage->deed_count; i++)
		add_word(&line, cx_str_from_c(stage->deeds[i].kind));
	return first < stage->deed_count ? cx__buffer_finish(&line) : CX_STR("none");
}

cx_status cx__run_expect_action(cx__run *run, const cx__statement *statement)
{
	cx_str kind = statement->words.items[0].text;
	cx__stage *stage;

	CX_TRY(cx__stage_of(run, &stage));
	for (size_t i = stage->taken; i < stage->deed_count; i++) {
		if (!cx__is(kind, stage->deeds[i].kind))
			continue;
		stage->taken = i + 1;
		return cx__judge(run, *(const cx__checks *)statement->data,
				 &stage->deeds[i].subject);
	}
	return cx__miss(run, kind, kinds_from(stage, stage->taken));
}

cx_status cx__run_expect_actions(cx__run *run, const cx__statement *statement)
{
	cx__buffer line = {.arena = run->arena};
	cx_str expected, actual;
	cx__stage *stage;

	CX_TRY(cx__stage_of(run, &stage));
	for (size_t i = 0; i < statement->words.count; i++)
		add_word(&line, statement->words.items[i].text);
	expected = cx__buffer_finish(&line);
	actual = kinds_from(stage, 0);
	return expected.ptr && cx_str_equal(expected, actual) ? CX_OK
							      : cx__miss(run, expected, actual);
}

cx_status cx__parse_holds(cx__parser *parser, cx__statement *statement)
{
	static const struct kind held = {"holds", NO_MESSAGE};
	size_t state;

	CX_TRY(cx__parse_choice(parser, statement->words.items[1].text,
				"nothing|unregistered|registered", &state));
	if (!state && statement->words.count > 2)
		return cx__reject(parser, "where nothing is held there is nothing to check");
	return keep_checks(parser, statement, 2, &held);
}

cx_status cx__run_holds(cx__run *run, const cx__statement *statement)
{
	cx_str expected = statement->words.items[1].text, actual = CX_STR("nothing");
	account out = {.run = run, .line.arena = run->arena};
	const cx_scscf_view *view;
	cx__stage *stage;
	cx_status status;
	cx__node *node;

	CX_TRY(cx__stage_of(run, &stage));
	CX_TRY(cx__current_node(stage, &node));
	status = cx__host_lookup(&node->host, run->arena, statement->words.items[0].text, &view,
				 &run->error);
	if (status != CX_ERR_NOT_FOUND) {
		CX_TRY(status);
		actual = cx_str_from_c(cx_registration_name(view->state));
		note_view(&out, view);
		CX_TRY(out.status);
	}
	if (!cx_str_equal(expected, actual))
		return cx__miss(run, expected, actual);
	return cx__judge(run, *(const cx__checks *)statement->data, &out.subject);
}
