/*
 * The stored form of an outgoing request, in the terms of base/pack.h. Format 1: format, command,
 * token, the reason's clause, step and text, then the message.
 */
#include "hss/outgoing.h"

#include "message/codec.h"

enum {
	FORMAT = 1
};

bool cx__append_outgoing(cx_arena *arena, cx_outgoings *list, const cx_outgoing *outgoing)
{
	const cx_outgoing **items = cx__array_grow(arena, list->items, list->count, sizeof(void *));

	if (!items)
		return false;
	items[list->count++] = outgoing;
	list->items = items;
	return true;
}

void cx__send(cx__job *job, const cx_reason *why, const cx__token *token, const cx_ppr *ppr)
{
	cx_outgoing *outgoing = cx__need(job, CX_NEW(job->arena, cx_outgoing));

	if (job->now.stop)
		return;
	*outgoing = (cx_outgoing){token->command, token->rtr, ppr,
				  cx__pack_token(job->arena, token), why};
	if (!outgoing->token.ptr || !cx__append_outgoing(job->arena, &job->now.outgoing, outgoing))
		cx__need(job, NULL);
}

cx_str cx_outgoing_pack(cx_arena *arena, const cx_outgoing *outgoing)
{
	cx__buffer out = {.arena = arena, .secret = true};
	const void *message = outgoing->rtr ? (const void *)outgoing->rtr : outgoing->ppr;

	cx__pack_uint(&out, FORMAT);
	cx__pack_uint(&out, outgoing->command);
	cx__pack_str(&out, outgoing->token);
	cx__pack_str(&out, cx_str_from_c(outgoing->reason->clause));
	cx__pack_str(&out, cx_str_from_c(outgoing->reason->step));
	cx__pack_str(&out, cx_str_from_c(outgoing->reason->text));
	cx__pack_message(&out, outgoing->command, message);
	return cx__buffer_finish(&out);
}

/* NULL without memory. */
static const char *unpack_text(cx__unpacker *in, cx_arena *arena)
{
	cx_str text = cx__unpack_str(in);

	return text.ptr ? cx_arena_copy(arena, text).ptr : "";
}

static const cx_reason *unpack_reason(cx__unpacker *in, cx_arena *arena)
{
	cx_reason *reason = CX_NEW(arena, cx_reason);

	if (!reason)
		return NULL;
	reason->clause = unpack_text(in, arena);
	reason->step = unpack_text(in, arena);
	reason->text = unpack_text(in, arena);
	return reason->clause && reason->step && reason->text ? reason : NULL;
}

cx_status cx_outgoing_unpack(cx_arena *arena, cx_str bytes, const cx_outgoing **outgoing,
			     cx_error *error)
{
	cx__unpacker in = cx__unpack_begin(bytes);
	cx_outgoing *read = CX_NEW(arena, cx_outgoing);
	void *message = NULL;
	uint64_t command;
	cx_status status;

	if (!read)
		return cx__no_memory(error);
	CX_TRY(cx__unpack_format(&in, FORMAT, "the queued request", error));
	command = cx__unpack_uint(&in);
	read->command = command == CX_RTR ? CX_RTR : CX_PPR;
	read->token = cx__unpack_str(&in);
	read->reason = unpack_reason(&in, arena);
	status = cx__unpack_message(&in, arena, read->command, &message);
	if (!read->reason || status == CX_ERR_NO_MEMORY)
		return cx__no_memory(error);
	if (status != CX_OK || command != read->command)
		cx__unpack_fail(&in);
	CX_TRY(cx__unpack_end(&in, "the queued request", error));
	if (read->command == CX_RTR)
		read->rtr = message;
	else
		read->ppr = message;
	*outgoing = read;
	return CX_OK;
}
