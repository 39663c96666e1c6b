/* The statements that bring a CSCF a message from the HSS: answer, receive and deliver. */
#include "conformance/compose.h"
#include "conformance/cscf_stage.h"

typedef struct incoming {
	cx_command command;
	const void *message; /* NULL for a time-out */
	cx_str profile;      /* the path of a file that is its User-Data; or absent */
	bool late;
} incoming;

/* Composes the message from all the words but Profile=FILE. */
static cx_status parse_message(cx__parser *parser, cx__words words, incoming *in, void **message)
{
	cx__word *rest = CX_NEW_ARRAY(parser->arena, cx__word, words.count);
	size_t count = 0;

	if (!rest)
		return CX_ERR_NO_MEMORY;
	for (const cx__word *word = words.items; word < words.items + words.count; word++) {
		if (cx__is(word->key, "Profile") && word->op == CX__OP_EQUALS && !in->profile.ptr &&
		    (in->command == CX_SAA || in->command == CX_PPR))
			CX_TRY(cx__parse_file_name(parser, word->value, &in->profile));
		else
			rest[count++] = *word;
	}
	CX_TRY(cx__compose(parser, in->command, (cx__words){rest, count}, message));
	in->message = *message;
	return CX_OK;
}

static cx_status add_profile(cx__run *run, const incoming *in, const void **message)
{
	cx_str xml;
	void *copy;

	*message = in->message;
	if (!in->profile.ptr)
		return CX_OK;
	CX_TRY(cx__read_file(run, in->profile, &xml));
	CX_TRY(cx_message_copy(run->arena, in->command, in->message, &copy));
	*(in->command == CX_SAA ? &((cx_saa *)copy)->user_data : &((cx_ppr *)copy)->user_data) =
		xml;
	*message = copy;
	return CX_OK;
}

cx_status cx__parse_answer(cx__parser *parser, cx__statement *statement)
{
	incoming in = {.late = cx__is(statement->words.items[0].text, "late")};
	cx__words words = cx__words_after(statement->words, in.late);
	cx_result result;
	void *message;
	size_t place;

	if (words.count < 2)
		return cx__reject_usage(parser, statement);
	CX_TRY(cx__parse_choice(parser, words.items[0].text, "UAA|SAA|LIA|MAA", &place));
	in.command = (cx_command)(CX_UAA + 2 * place);
	if (in.late && (in.command == CX_UAA || in.command == CX_LIA))
		return cx__reject(parser, "only an SAA or an MAA can be late");
	if (!cx__is(words.items[1].text, "timeout")) {
		CX_TRY(cx__parse_result(parser, words.items[1].text, &result));
		CX_TRY(parse_message(parser, cx__words_after(words, 2), &in, &message));
		if (cx__set_result(parser->arena, in.command, message, result) != CX_OK)
			return cx__reject(parser, "the answer has its result twice");
	} else if (words.count > 2) {
		return cx__reject(parser, "a time-out has no AVPs");
	}
	return cx__attach(parser, statement, &in, sizeof(in));
}

static cx_status narrate(cx__run *run, const cx__statement *statement, cx_command command)
{
	return cx__narrate(
		run, "scenario",
		cx__format(run->arena, "%s %s", statement->type->name, cx_command_name(command)),
		NULL);
}

cx_status cx__run_answer(cx__run *run, const cx__statement *statement)
{
	const incoming *in = statement->data;
	const void *message;
	cx__stage *stage;
	cx__node *node;

	CX_TRY(cx__stage_begin(run, &stage));
	CX_TRY(add_profile(run, in, &message));
	CX_TRY(narrate(run, statement, in->command));
	if (in->command == CX_UAA || in->command == CX_LIA) {
		CX_TRY(cx__answer_route(stage, in->command, message));
		return cx__relay(stage);
	}
	CX_TRY(cx__current_node(stage, &node));
	if (!node->requests[in->late].ptr)
		return cx__misuse(&run->error, "the S-CSCF has sent no such request");
	return cx__give(node, &(cx__stimulus){in->command == CX_MAA ? CX__ON_MAA : CX__ON_SAA,
					      message, .request = node->requests[in->late]});
}

cx_status cx__parse_receive(cx__parser *parser, cx__statement *statement)
{
	incoming in = {0};
	void *message;
	size_t place;

	CX_TRY(cx__parse_choice(parser, statement->words.items[0].text, "RTR|PPR", &place));
	in.command = place ? CX_PPR : CX_RTR;
	CX_TRY(parse_message(parser, cx__words_after(statement->words, 1), &in, &message));
	return cx__attach(parser, statement, &in, sizeof(in));
}

cx_status cx__run_receive(cx__run *run, const cx__statement *statement)
{
	const incoming *in = statement->data;
	cx__stimulus stimulus;
	const void *message;
	cx__stage *stage;
	cx__node *node;

	CX_TRY(cx__stage_begin(run, &stage));
	CX_TRY(cx__current_node(stage, &node));
	CX_TRY(add_profile(run, in, &message));
	CX_TRY(narrate(run, statement, in->command));
	stimulus = cx__stimulus_of(in->command, message);
	return cx__give(node, &stimulus);
}

static cx_status find_destination(cx__stage *stage, const cx__taken *taken, cx__node **node)
{
	cx_str host = taken->command == CX_RTR ? ((const cx_rtr *)taken->message)->destination_host
					       : ((const cx_ppr *)taken->message)->destination_host;

	for (*node = stage->nodes; *node; *node = (*node)->next)
		if (cx__str_equal_nocase(cx__host_of((*node)->about.name), host))
			return CX_OK;
	cx_error_set(&stage->run->error, CX_ERR_NOT_FOUND, 0,
		     "no S-CSCF of this case is at \"%.*s\"", CX__QUOTE(host));
	return CX_ERR_NOT_FOUND;
}

cx_status cx__run_deliver(cx__run *run, const cx__statement *statement)
{
	cx__stimulus stimulus;
	cx__stage *stage;
	cx__node *node;

	CX_TRY(cx__stage_begin(run, &stage));
	CX_TRY(cx__take_request(run, true));
	CX_TRY(find_destination(stage, &run->taken, &node));
	CX_TRY(narrate(run, statement, run->taken.command));
	stimulus = cx__stimulus_of(run->taken.command, run->taken.message);
	CX_TRY(cx__host_handle(&node->host, run->arena, stage->now, &stimulus, &run->error));
	for (size_t i = 0; i < stage->deed_count; i++)
		if (stage->deeds[i].subject.message && stage->deeds[i].command > CX_RTR)
			CX_TRY(cx__reply(run, stage->deeds[i].subject.message));
	return cx__relay(stage);
}
