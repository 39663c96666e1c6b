/* send, expect, expect-request, reply and note. */
#include "conformance/compose.h"
#include "conformance/run.h"

typedef struct expectation {
	cx_result result;   /* of `expect` */
	cx_command command; /* of `expect-request` */
	cx__checks checks;
} expectation;

static cx_status parse_send(cx__parser *parser, cx__statement *statement)
{
	cx__request request;

	CX_TRY(cx__compose_request(parser, statement->words, &request));
	parser->scope->answer = cx__vocabulary_of((cx_command)(request.command + 1));
	return cx__attach(parser, statement, &request, sizeof(request));
}

/* No struct can hold the request, so the runner answers as a host's decoder must. */
static cx_status refuse_repetition(cx__run *run, const cx__request *request)
{
	static const cx_reason reason = {CX_DIAMETER_AVP_OCCURS_TOO_MANY_TIMES, "RFC 6733 7.1.5",
					 "", "An AVP occurs more often than the command allows."};
	cx_failed_avp failed = {request->repeated->code, request->repeated->vendor, {0}, CX_ABSENT};
	cx_command command = (cx_command)(request->command + 1);
	void *answer = cx_message_new(run->arena, command);
	cx_str text = cx__format(run->arena, "refuses a %s with a second %s",
				 cx_command_name(request->command), request->repeated->name);

	if (!run->rig)
		return cx_error_set(&run->error, CX_ERR_UNSUPPORTED, 0,
				    "a second %s cannot be sent", request->repeated->name);
	if (!answer)
		return CX_ERR_NO_MEMORY;
	CX_TRY(cx__set(run->arena, command, answer, "Failed-AVP", (cx_value){.group = &failed}));
	CX_TRY(cx__set_result(run->arena, command, answer, reason.result));
	CX_TRY(cx__narrate(run, "decoder", text, &reason));
	cx__note_answer(run, command, answer);
	return cx__add_reason(run, &run->answer, &reason);
}

static cx_status run_send(cx__run *run, const cx__statement *statement)
{
	const cx__request *request = statement->data;
	const void *answer;

	if (request->repeated)
		return refuse_repetition(run, request);
	return cx__exchange(run, request->command, request->message, &answer);
}

static cx_status keep_checks(cx__parser *parser, cx__statement *statement,
			     const cx__vocabulary *vocabulary, expectation expected)
{
	CX_TRY(cx__parse_checks(parser, vocabulary, cx__words_after(statement->words, 1),
				&expected.checks));
	return cx__attach(parser, statement, &expected, sizeof(expected));
}

static cx_status run_expect_refused(cx__run *run, const cx__statement *statement)
{
	const expectation *expected = statement->data;

	if (!run->refusal.fact_count)
		return cx__miss(run, CX_STR("a refusal"), CX_STR("it was carried out"));
	return cx__judge(run, expected->checks, &run->refusal);
}

static cx_status parse_expect_refused(cx__parser *parser, cx__statement *statement)
{
	static const char *const facts[] = {"Error", NULL};
	static const cx__vocabulary refusal = {"a refusal", NULL, facts};
	static const cx__statement_type type = {"expect refused", .run = run_expect_refused,
						.reach = CX__SEES_INSIDE};
	cx__parsed_case *test = &parser->scope->test;

	if (!test->statement_count || !test->statements[test->statement_count - 1].type->refusable)
		return cx__reject(parser, "expect refused must follow an order such as deregister");
	test->statements[test->statement_count - 1].refusal_expected = true;
	statement->type = &type;
	return keep_checks(parser, statement, &refusal, (expectation){0});
}

static cx_status parse_expect(cx__parser *parser, cx__statement *statement)
{
	expectation expected = {0};

	if (cx__is(statement->words.items[0].text, "refused"))
		return parse_expect_refused(parser, statement);
	CX_TRY(cx__parse_result(parser, statement->words.items[0].text, &expected.result));
	if (!parser->scope->answer.name)
		return cx__reject(parser, "there is no answer to expect: nothing has been sent");
	return keep_checks(parser, statement, &parser->scope->answer, expected);
}

static cx_str fact_named(const cx__subject *subject, const char *name)
{
	for (size_t i = 0; i < subject->fact_count; i++)
		if (strcmp(subject->facts[i].name, name) == 0)
			return subject->facts[i].value;
	return CX_STR_ABSENT;
}

/* The result, with the reason that libcx gives for it. */
static cx_str show_answer(cx_arena *arena, const cx__subject *answer)
{
	cx_str clause = fact_named(answer, "Clause"), detail = fact_named(answer, "Detail");
	cx__buffer out = {.arena = arena};

	cx__add_item(&out, "", cx__show_result(arena, answer->result));
	if (clause.ptr) {
		cx__add_item(&out, " by ", clause);
		cx__add_item(&out, ": ", fact_named(answer, "Reason"));
	}
	if (detail.ptr)
		cx__add_item(&out, " Detail: ", detail);
	return cx__buffer_finish(&out);
}

static cx_status run_expect(cx__run *run, const cx__statement *statement)
{
	const expectation *expected = statement->data;

	if (run->answer.result != expected->result)
		CX_TRY(cx__miss(run, cx__show_result(run->arena, expected->result),
				show_answer(run->arena, &run->answer)));
	return cx__judge(run, expected->checks, &run->answer);
}

static cx_str taken_avp(const cx__run *run, const char *name)
{
	return cx_field_get(cx__field_named(run->taken.command, name), run->taken.message, 0).bytes;
}

static cx_str show_taken(const cx__run *run)
{
	cx_str host = taken_avp(run, "Destination-Host"), user = taken_avp(run, "User-Name");

	return cx__format(run->arena, "%s to %.*s for %.*s", cx_command_name(run->taken.command),
			  CX_STR_ARGS(host), CX_STR_ARGS(user));
}

static cx_status run_expect_none(cx__run *run, const cx__statement *statement)
{
	cx__taken earlier = run->taken;
	cx_status status = cx__take_request(run, false);

	(void)statement;
	if (status == CX_OK)
		status = cx__miss(run, CX_STR("no request"), show_taken(run));
	run->taken = earlier;
	return status == CX_ERR_NOT_FOUND ? CX_OK : status;
}

static cx_status parse_expect_request(cx__parser *parser, cx__statement *statement)
{
	static const cx__statement_type none = {"expect-request none", .run = run_expect_none};
	expectation expected = {0};
	cx__vocabulary vocabulary;
	size_t choice;

	CX_TRY(cx__parse_choice(parser, statement->words.items[0].key, "RTR|PPR|none", &choice));
	if (statement->words.items[0].op != CX__OP_PRESENT ||
	    (choice == 2 && statement->words.count > 1))
		return cx__reject_usage(parser, statement);
	if (choice == 2) {
		statement->type = &none;
		return CX_OK;
	}
	parser->scope->taken = expected.command = choice ? CX_PPR : CX_RTR;
	vocabulary = cx__vocabulary_of(expected.command);
	return keep_checks(parser, statement, &vocabulary, expected);
}

static cx_status run_expect_request(cx__run *run, const cx__statement *statement)
{
	const expectation *expected = statement->data;
	cx_status status = cx__take_request(run, true);
	cx__subject request = {.message = run->taken.message, .facts_unknown = !run->rig};

	if (status != CX_OK && status != CX_ERR_NOT_FOUND)
		return status;
	if (status != CX_OK || run->taken.command != expected->command) {
		run->stopped = true; /* a later `reply` would answer the wrong request */
		return cx__miss(run, cx_str_from_c(cx_command_name(expected->command)),
				status == CX_OK ? show_taken(run) : CX_STR("no request"));
	}
	CX_TRY(cx__add_reason(run, &request, run->taken.reason));
	return cx__judge(run, expected->checks, &request);
}

/* `data` is the answer, or NULL for a time-out. */
static cx_status parse_reply(cx__parser *parser, cx__statement *statement)
{
	cx_command command = (cx_command)(parser->scope->taken + 1);
	cx_result result;
	void *answer;

	if (command != CX_RTA && command != CX_PPA)
		return cx__reject(parser,
				  "there is no request to reply to: expect-request takes one");
	if (cx__is(statement->words.items[0].text, "timeout"))
		return statement->words.count == 1 ? CX_OK : cx__reject_usage(parser, statement);
	CX_TRY(cx__parse_result(parser, statement->words.items[0].text, &result));
	CX_TRY(cx__compose(parser, command, cx__words_after(statement->words, 1), &answer));
	if (cx_message_result(command, answer) != CX_NO_RESULT)
		return cx__reject(parser, "an answer has only one result");
	statement->data = answer;
	return cx__set_result(parser->arena, command, answer, result);
}

/* Unless the file says otherwise, the answer comes from where the request went. */
static cx_status run_reply(cx__run *run, const cx__statement *statement)
{
	static const char *const names[][2] = {{"Origin-Host", "Destination-Host"},
					       {"Origin-Realm", "Destination-Realm"}};
	cx_command command = (cx_command)(run->taken.command + 1);
	void *answer;

	if (!statement->data || !run->taken.message)
		return cx__reply(run, NULL);
	CX_TRY(cx_message_copy(run->arena, command, statement->data, &answer));
	for (size_t i = 0; i < CX_COUNT(names); i++) {
		cx_value value = {.bytes = taken_avp(run, names[i][1])};

		if (value.bytes.ptr &&
		    !cx_field_count(cx__field_named(command, names[i][0]), answer))
			CX_TRY(cx__set(run->arena, command, answer, names[i][0], value));
	}
	return cx__reply(run, answer);
}

static cx_status run_note(cx__run *run, const cx__statement *statement)
{
	cx__emit(run, (cx_event){.kind = CX_EVENT_NOTE, .text = statement->text});
	return CX_OK;
}

const cx__statement_type cx__exchange_statements[] = {
	{"note", "TEXT", 1, CX__FREE_TEXT, .run = run_note},
	{"send", "UAR|SAR|LIR|MAR KEY=VALUE...", 1, CX__ANY_WORDS, parse_send, .run = run_send},
	{"expect", "RESULT CHECK...", 1, CX__ANY_WORDS, parse_expect, .run = run_expect},
	{"expect-request", "RTR|PPR CHECK..., or expect-request none", 1, CX__ANY_WORDS,
	 parse_expect_request, .run = run_expect_request},
	{"reply", "RESULT KEY=VALUE..., or reply timeout", 1, CX__ANY_WORDS, parse_reply, run_reply,
	 .refusable = true},
	{0},
};
