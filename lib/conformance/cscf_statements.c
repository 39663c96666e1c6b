/* The statements that drive an S-CSCF and an I-CSCF: cx-scenario-cscf(5). */
#include <cx/identity.h>

#include "conformance/cscf_stage.h"

static cx_status parse_nothing(cx__parser *parser, cx__statement *statement)
{
	(void)parser;
	(void)statement;
	return CX_OK;
}

static cx_status begin(cx__run *run, const cx__statement *statement, cx__node **node)
{
	cx__stage *stage;

	CX_TRY(cx__stage_begin(run, &stage));
	CX_TRY(cx__current_node(stage, node));
	return cx__narrate(run, "scenario",
			   cx__format(run->arena, "%s %.*s", statement->type->name,
				      CX_STR_ARGS(statement->text)),
			   NULL);
}

static cx_status play(cx__run *run, const cx__statement *statement, cx__stimulus stimulus)
{
	cx__node *node;

	CX_TRY(begin(run, statement, &node));
	if (stimulus.kind == CX__ON_HUNG_UP)
		stimulus.request = node->hangup;
	return cx__give(node, &stimulus);
}

enum {
	CAPABILITIES,
	VECTORS,
	PROFILE_BYTES,
	ATTEMPTS,
	KEEP_PROFILE,
	KEEP_SESSIONS,
	ALWAYS_DOWNLOAD,
	CONFIRM_TERMINATIONS,
	RESTORATION,
	ALIASES
};

static const cx__option scscf_options[] = {
	[CAPABILITIES] = {"capabilities", CX__TEXT},
	[VECTORS] = {"vectors", CX__NUMBER},
	[PROFILE_BYTES] = {"profile-bytes", CX__NUMBER},
	[ATTEMPTS] = {"attempts", CX__NUMBER},
	[KEEP_PROFILE] = {"keep-profile", CX__SWITCH},
	[KEEP_SESSIONS] = {"keep-sessions", CX__SWITCH},
	[ALWAYS_DOWNLOAD] = {"always-download", CX__SWITCH},
	[CONFIRM_TERMINATIONS] = {"confirm-terminations", CX__SWITCH},
	[RESTORATION] = {"restoration", "on|off"},
	[ALIASES] = {"aliases", "on|off"},
	{0},
};

typedef struct scscf_settings {
	cx_scscf_config config;
	cx_int_list capabilities;
} scscf_settings;

static cx_status parse_capabilities(cx__parser *parser, cx_str rest, cx_int_list *list)
{
	for (cx_int *items = NULL; rest.ptr; list->items = items) {
		uint64_t number;

		if (!cx__text_to_number(cx__str_cut(&rest, ','), UINT32_MAX, &number))
			return cx__reject(parser, "capabilities takes numbers with commas between");
		items = cx__array_grow(parser->arena, items, list->count, sizeof(*items));
		if (!items)
			return CX_ERR_NO_MEMORY;
		items[list->count++] = (cx_int)number;
	}
	return CX_OK;
}

static cx_status parse_scscf(cx__parser *parser, cx__statement *statement)
{
	scscf_settings settings = {0};
	const cx__choice *given;

	CX_TRY(cx__parse_options(parser, statement, 1, scscf_options));
	given = statement->data;
	CX_TRY(parse_capabilities(parser, given[CAPABILITIES].text, &settings.capabilities));
	settings.config = (cx_scscf_config){
		.server_name = statement->words.items[0].text,
		.withheld_features = (given[RESTORATION].number ? CX_FEATURE_RESTORATION : 0) |
				     (given[ALIASES].number ? CX_FEATURE_ALIAS : 0),
		.vectors = given[VECTORS].number,
		.profile_bytes = given[PROFILE_BYTES].number,
		.attempts = given[ATTEMPTS].number,
		.keep_profile = given[KEEP_PROFILE].number,
		.keep_sessions = given[KEEP_SESSIONS].number,
		.always_download = given[ALWAYS_DOWNLOAD].number,
		.confirm_terminations = given[CONFIRM_TERMINATIONS].number,
	};
	return cx__attach(parser, statement, &settings, sizeof(settings));
}

static cx_status run_scscf(cx__run *run, const cx__statement *statement)
{
	const scscf_settings *settings = statement->data;
	cx__stage *stage;

	CX_TRY(cx__stage_of(run, &stage));
	for (cx__node *node = stage->nodes; node; node = node->next) {
		if (!cx_sip_uri_equal(node->about.name, settings->config.server_name))
			continue;
		stage->current = node;
		if (statement->words.count > 1)
			return cx__misuse(&run->error,
					  "an S-CSCF takes options only when it is new");
		return CX_OK;
	}
	return cx__add_node(stage, settings->config, settings->capabilities);
}

static cx_status parse_wire(cx__parser *parser, cx__statement *statement)
{
	return cx__parse_first_choice(parser, statement, CX__SWITCH);
}

/* Requests that the last statement left unanswered go out now. */
static cx_status run_wire(cx__run *run, const cx__statement *statement)
{
	cx__stage *stage;

	CX_TRY(cx__stage_of(run, &stage));
	stage->wired = *(const size_t *)statement->data;
	return cx__relay(stage);
}

enum {
	AUTH,
	EXPIRES,
	SCHEME,
	AUTS,
	CONTACT,
	MULTIPLE,
	EMERGENCY
};

static const cx__option register_options[] = {
	[AUTH] = {"auth", "none|passed|failed|resync|protected|trusted"},
	[EXPIRES] = {"expires", CX__NUMBER},
	[SCHEME] = {"scheme", CX__TEXT},
	[AUTS] = {"auts", CX__BYTES},
	[CONTACT] = {"contact", CX__TEXT},
	[MULTIPLE] = {"multiple", CX__SWITCH},
	[EMERGENCY] = {"emergency", CX__SWITCH},
	{0},
};

static cx_status parse_register(cx__parser *parser, cx__statement *statement)
{
	return cx__parse_options(parser, statement, 2, register_options);
}

static cx_status run_register(cx__run *run, const cx__statement *statement)
{
	const cx__choice *given = statement->data;
	const cx__word *words = statement->words.items;
	const cx_contact_info contact = {sizeof(contact), .initial_cseq = CX_ABSENT,
					 .path = CX_STR("<sip:pcscf.ims.test;lr>"),
					 .contact = given[CONTACT].text};
	const cx_contact_info *contacts = &contact;
	const cx_restoration_info info = {sizeof(info), .registration_timeout = CX_ABSENT,
					  .user_name = words[0].text, .contacts = {&contacts, 1}};
	const cx_scscf_registration registration = {
		.size = sizeof(registration),
		.private_identity = words[0].text,
		.public_identity = words[1].text,
		.authentication = (cx_authentication)given[AUTH].number,
		.expires = given[EXPIRES].text.ptr ? given[EXPIRES].number : 600,
		.scheme = given[SCHEME].text,
		.auts = given[AUTS].text,
		.restoration_info = contact.contact.ptr ? &info : NULL,
		.multiple = given[MULTIPLE].number,
		.emergency = given[EMERGENCY].number,
	};

	return play(run, statement,
		    (cx__stimulus){CX__ON_REGISTER, &registration,
				   .private_identity = words[0].text,
				   .public_identity = words[1].text});
}

static cx_status parse_session(cx__parser *parser, cx__statement *statement)
{
	static const cx__option options[] = {{"wildcard", CX__TEXT}, {"priority", CX__NUMBER}, {0}};
	cx_scscf_session session = {sizeof(session),
				    .public_identity = statement->words.items[1].text};
	const cx__choice *given;
	size_t direction;

	CX_TRY(cx__parse_choice(parser, statement->words.items[0].text, "to|from|for", &direction));
	CX_TRY(cx__parse_options(parser, statement, 2, options));
	given = statement->data;
	session.direction = (cx_direction)direction;
	session.wildcard = given[0].text;
	session.has_priority = given[1].text.ptr;
	session.priority = given[1].number;
	return cx__attach(parser, statement, &session, sizeof(session));
}

static cx_status run_session(cx__run *run, const cx__statement *statement)
{
	const cx_scscf_session *session = statement->data;

	return play(run, statement,
		    (cx__stimulus){CX__ON_SESSION, session,
				   .public_identity = session->public_identity,
				   .wildcard = session->wildcard});
}

static cx_status parse_order(cx__parser *parser, cx__statement *statement)
{
	static const cx__option options[] = {{"private", CX__TEXT}, {"public", CX__TEXT},
					     {"text", CX__TEXT},    {"by", "scscf|as"},
					     {"again", CX__SWITCH}, {0}};
	const cx__choice *given;

	CX_TRY(cx__parse_first_choice(parser, statement, "deregister|reauthenticate"));
	CX_TRY(cx__parse_options(parser, statement, 1, options));
	given = statement->data;
	if (!given[0].text.ptr && !given[1].text.ptr)
		return cx__reject(parser, "an order needs private= or public=");
	return cx__attach(parser, statement,
			  &(cx_scscf_order){sizeof(cx_scscf_order),
					    .private_identity = given[0].text,
					    .public_identity = given[1].text, .text = given[2].text,
					    .by_application_server = given[3].number,
					    .register_again = given[4].number},
			  sizeof(cx_scscf_order));
}

static cx_status run_order(cx__run *run, const cx__statement *statement)
{
	const cx_scscf_order *order = statement->data;
	bool ends = cx__is(statement->words.items[0].text, "deregister");

	return play(run, statement,
		    (cx__stimulus){ends ? CX__ON_DEREGISTER : CX__ON_REAUTHENTICATE, order,
				   .private_identity = order->private_identity,
				   .public_identity = order->public_identity});
}

static cx_status parse_hang_up(cx__parser *parser, cx__statement *statement)
{
	return cx__parse_first_choice(parser, statement, "near|far");
}

static cx_status run_hang_up(cx__run *run, const cx__statement *statement)
{
	const size_t *leg = statement->data;

	return play(run, statement,
		    (cx__stimulus){CX__ON_HANG_UP,
				   .public_identity = statement->words.items[1].text,
				   .leg = (cx_session_leg)*leg});
}

static cx_status run_hung_up(cx__run *run, const cx__statement *statement)
{
	return play(run, statement, (cx__stimulus){.kind = CX__ON_HUNG_UP});
}

static cx_status parse_wait(cx__parser *parser, cx__statement *statement)
{
	uint64_t seconds;

	if (!cx__text_to_number(statement->words.items[0].text, UINT32_MAX, &seconds))
		return cx__reject_usage(parser, statement);
	return cx__attach(parser, statement, &seconds, sizeof(seconds));
}

static cx__node *first_due(const cx__stage *stage)
{
	cx__node *first = stage->nodes;

	for (cx__node *node = first; node; node = node->next)
		if (cx__host_deadline(&node->host) < cx__host_deadline(&first->host))
			first = node;
	return first;
}

static cx_status run_wait(cx__run *run, const cx__statement *statement)
{
	const uint64_t *seconds = statement->data;
	cx__stage *stage;
	cx__node *node;
	cx_time end;

	CX_TRY(begin(run, statement, &node));
	stage = node->stage;
	end = stage->now + (cx_time)*seconds * 1000;
	for (node = first_due(stage); cx__host_deadline(&node->host) <= end;
	     node = first_due(stage)) {
		stage->now = cx__host_deadline(&node->host);
		CX_TRY(cx__host_tick(&node->host, run->arena, stage->now, &run->error));
		CX_TRY(cx__relay(stage));
	}
	stage->now = end;
	return CX_OK;
}

static cx_status run_restart(cx__run *run, const cx__statement *statement)
{
	cx__node *node;

	CX_TRY(begin(run, statement, &node));
	return cx__host_restart(&node->host, run->arena, node->stage->now, &run->error);
}

static cx_status run_crash(cx__run *run, const cx__statement *statement)
{
	cx__node *node;

	CX_TRY(begin(run, statement, &node));
	cx__host_clear(&node->host);
	return CX_OK;
}

#define ANY CX__ANY_WORDS
#define STATEMENT(name, usage, least, most, parse, run)                                            \
	{                                                                                          \
		name, usage, least, most, parse, run, CX__OUTSIDE, false                           \
	}

const cx__statement_type cx__cscf_statements[] = {
	STATEMENT("scscf", "NAME [OPTION=VALUE...]", 1, ANY, parse_scscf, run_scscf),
	STATEMENT("wire", "on|off", 1, 1, parse_wire, run_wire),
	STATEMENT("register", "PRIVATE PUBLIC [OPTION=VALUE...]", 2, ANY, parse_register,
		  run_register),
	STATEMENT("session", "to|from|for IDENTITY [OPTION=VALUE...]", 2, ANY, parse_session,
		  run_session),
	STATEMENT("order", "deregister|reauthenticate OPTION=VALUE...", 2, ANY, parse_order,
		  run_order),
	STATEMENT("hang-up", "near|far IDENTITY", 2, 2, parse_hang_up, run_hang_up),
	STATEMENT("hung-up", "", 0, 0, parse_nothing, run_hung_up),
	STATEMENT("wait", "SECONDS", 1, 1, parse_wait, run_wait),
	STATEMENT("restart", "", 0, 0, parse_nothing, run_restart),
	STATEMENT("crash", "", 0, 0, parse_nothing, run_crash),
	STATEMENT("answer", "[late] UAA|SAA|LIA|MAA RESULT|timeout [KEY=VALUE...]", 2, ANY,
		  cx__parse_answer, cx__run_answer),
	STATEMENT("receive", "RTR|PPR [KEY=VALUE...]", 1, ANY, cx__parse_receive, cx__run_receive),
	STATEMENT("deliver", "", 0, 0, parse_nothing, cx__run_deliver),
	STATEMENT("route", "register|to|for URI [OPTION=VALUE...]", 2, ANY, cx__parse_route,
		  cx__run_route),
	STATEMENT("route-failed", "silent|STATUS", 1, 1, cx__parse_route_failed,
		  cx__run_route_failed),
	STATEMENT("route-not-preferred", "", 0, 0, parse_nothing, cx__run_not_preferred),
	STATEMENT("expect-actions", "none|ACTION...", 1, ANY, cx__parse_expect_actions,
		  cx__run_expect_actions),
	STATEMENT("expect-action", "ACTION [CHECK...]", 1, ANY, cx__parse_expect_action,
		  cx__run_expect_action),
	STATEMENT("holds", "IDENTITY nothing|unregistered|registered [CHECK...]", 2, ANY,
		  cx__parse_holds, cx__run_holds),
	{0},
};
