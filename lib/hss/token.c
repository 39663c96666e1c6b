/*
 * The stored form of a token, in the terms of base/pack.h. Format 1: format, command, subscription
 * id, horizon; the S-CSCF's name, host, realm and features; the cited sets, each an id and a
 * generation; then the RTR as a message, or the PPR's parts and the private identities tried.
 */
#include "hss/token.h"

#include "hss/assignment.h"
#include "hss/lookup.h"
#include "message/codec.h"

enum {
	FORMAT = 1
};

/*
 * An answer can lead to a SERVER_CHANGE for sets that its request did not cite, so all are marked.
 * A set without a name gets a new generation with its next one anyway.
 */
static void mark_sets(cx__attempt *now)
{
	for (size_t set = 0; set < now->state->set_count; set++)
		if (now->state->sets[set].server_name.ptr)
			now->state->sets[set].token_issued = true;
	now->sets_marked = true;
}

cx__token cx__issue_token(cx__job *job, cx_command command, cx__indexes sets)
{
	cx__attempt *now = &job->now;
	cx__token token = {
		.command = command,
		.subscription_id = now->subscription->id,
		.horizon = cx__horizon(job),
		.server = now->before->sets[sets.items[0]],
		.sets = cx__need(job, CX_NEW_ARRAY(job->arena, cx__citation, sets.count))};

	for (size_t i = 0; token.sets && i < sets.count; i++)
		token.sets[token.set_count++] =
			(cx__citation){now->subscription->sets[sets.items[i]].id,
				       now->state->sets[sets.items[i]].generation};
	if (!now->sets_marked)
		mark_sets(now);
	return token;
}

cx_str cx__pack_token(cx_arena *arena, const cx__token *token)
{
	cx__buffer out = {.arena = arena};

	cx__pack_uint(&out, FORMAT);
	cx__pack_uint(&out, token->command);
	cx__pack_str(&out, token->subscription_id);
	cx__pack_uint(&out, token->horizon);
	cx__pack_str(&out, token->server.server_name);
	cx__pack_str(&out, token->server.origin_host);
	cx__pack_str(&out, token->server.origin_realm);
	cx__pack_uint(&out, token->server.features);
	cx__pack_uint(&out, token->set_count);
	for (size_t i = 0; i < token->set_count; i++) {
		cx__pack_str(&out, token->sets[i].set_id);
		cx__pack_uint(&out, token->sets[i].generation);
	}
	if (token->command == CX_RTR) {
		cx__pack_message(&out, CX_RTR, token->rtr);
		return cx__buffer_finish(&out);
	}
	cx__pack_uint(&out, token->parts);
	cx__pack_uint(&out, token->tried.count);
	for (size_t i = 0; i < token->tried.count; i++)
		cx__pack_str(&out, token->tried.items[i]);
	return cx__buffer_finish(&out);
}

static cx_str unpack_present_str(cx__unpacker *in)
{
	cx_str str = cx__unpack_str(in);

	if (!str.ptr)
		cx__unpack_fail(in);
	return str;
}

static void unpack_citations(cx__job *job, cx__unpacker *in, cx__token *token)
{
	size_t count = cx__unpack_count(in);

	token->sets = cx__need(job, CX_NEW_ARRAY(job->arena, cx__citation, count));
	for (; token->sets && token->set_count < count; token->set_count++) {
		token->sets[token->set_count].set_id = unpack_present_str(in);
		token->sets[token->set_count].generation = cx__unpack_uint(in);
	}
	if (!count)
		cx__unpack_fail(in);
}

static void unpack_rtr(cx__job *job, cx__unpacker *in, cx__token *token)
{
	void *rtr = NULL;
	cx_status status = cx__unpack_message(in, job->arena, CX_RTR, &rtr);

	token->rtr = rtr;
	if (status == CX_ERR_NO_MEMORY)
		cx__need(job, NULL);
	else if (status != CX_OK)
		cx__unpack_fail(in);
}

static void unpack_push(cx__job *job, cx__unpacker *in, cx__token *token)
{
	token->parts = (uint32_t)cx__unpack_uint(in);
	for (size_t left = cx__unpack_count(in); left; left--)
		cx__add_str(job, &token->tried, unpack_present_str(in));
	if (!token->tried.count)
		cx__unpack_fail(in);
}

static cx_status unpack_token(cx__job *job, cx_str bytes, cx__token *token)
{
	cx__unpacker in = cx__unpack_begin(bytes);

	CX_TRY(cx__unpack_format(&in, FORMAT, "the token", &job->error));
	if (cx__unpack_uint(&in) != token->command && !in.failed)
		return cx_error_set(&job->error, CX_ERR_INVALID, 0,
				    "the token is that of another command");
	token->subscription_id = unpack_present_str(&in);
	token->horizon = cx__unpack_uint(&in);
	token->server.server_name = unpack_present_str(&in);
	token->server.origin_host = cx__unpack_str(&in);
	token->server.origin_realm = cx__unpack_str(&in);
	token->server.features = (uint32_t)cx__unpack_uint(&in);
	unpack_citations(job, &in, token);
	(token->command == CX_RTR ? unpack_rtr : unpack_push)(job, &in, token);
	return job->now.stop ? job->now.status : cx__unpack_end(&in, "the token", &job->error);
}

bool cx__redeem_token(cx__job *job, cx_command command, cx__token *token)
{
	/* A copy, because requests that follow from the token borrow from it. */
	cx_str bytes = cx__keep(job, job->token);

	*token = (cx__token){.command = command};
	if (!job->now.stop && cx__check(job, unpack_token(job, bytes, token)) &&
	    cx__load_subscription(job, token->subscription_id))
		cx__begin_edit(job);
	return !job->now.stop;
}

size_t cx__cited_set(const cx__job *job, const cx__citation *citation)
{
	const cx_subscription *subscription = job->now.subscription;
	size_t set = subscription ? cx__find_set(subscription, citation->set_id) : CX__NONE;

	if (set == CX__NONE || job->now.before->sets[set].generation != citation->generation)
		return CX__NONE;
	return set;
}

bool cx__assigned_since(const cx__job *job, const cx__token *token)
{
	const cx_state *state = job->now.before;

	for (size_t set = 0; state && set < state->set_count; set++)
		if (state->sets[set].generation > token->horizon &&
		    cx__str_equal_nocase(state->sets[set].origin_host, token->server.origin_host))
			return true;
	return false;
}
