/* The answer to a PPR, or its time-out: TS 29.228 6.2.2.1. */
#include "hss/loop.h"
#include "hss/push.h"
#include "hss/termination.h"
#include "hss/token.h"

CX__REASON(applied, NO_RESULT, "6.2.2.1", "", "The S-CSCF has applied the update.");
CX__REASON(not_applied, NO_RESULT, "6.2.2.1", "ruling 26",
	   "The S-CSCF has not confirmed the update, and the text gives the HSS nothing to do.");
CX__REASON(overtaken, NO_RESULT, "6.2.2.1", "ruling 15",
	   "The answer is about an assignment that has since been replaced or ended.");
CX__REASON(cannot_serve, NO_RESULT, "6.2.2.1", "",
	   "The S-CSCF cannot take the new data, so another must be selected.");
CX__REASON(resent, NO_RESULT, "6.2.2.1", "",
	   "The S-CSCF does not know the private identity, so another registered one is tried.");
CX__REASON(forgotten, NO_RESULT, "6.2.2.1", "",
	   "The S-CSCF does not know the private identity, and there is no other to try.");

/* While any set kept the name, the I-CSCF would be sent back to the same S-CSCF. */
static const cx_reason *change_server(cx__job *job, const cx__token *token)
{
	cx__holdings holdings = {0};

	if (cx__assigned_since(job, token))
		return &overtaken;
	for (size_t set = 0; set < job->now.before->set_count; set++) {
		cx__add_holders(job, &holdings, set);
		if (!cx__is_served(job->now.before, set))
			cx__abandon_set(job, set);
	}
	cx__terminate_holdings(job, holdings,
			       (cx__termination){.why = &cannot_serve,
						 .code = CX_SERVER_CHANGE,
						 .by_private_alone = true});
	return &cannot_serve;
}

/* Without restoration, the HSS falls in with the S-CSCF. */
static void forget_private(cx__job *job, const cx__token *token, size_t cited, size_t private_index)
{
	const cx_state *before = job->now.before;

	for (size_t set = 0; set < before->set_count; set++)
		if (set == cited || (before->sets[set].generation <= token->horizon &&
				     cx_state_pair(before, set, private_index)->registered))
			cx__deregister(job, set, private_index, false);
}

static size_t untried_private(cx__job *job, const cx__token *token, size_t set)
{
	cx__indexes registered = cx__registered_privates(job, job->now.state, set);
	cx__indexes tried = {0};

	for (size_t i = 0; i < token->tried.count; i++)
		cx__add_index(job, &tried,
			      cx__find_private(job->now.subscription, token->tried.items[i]));
	cx__sort_indexes(&tried);
	for (size_t i = 0; i < registered.count; i++)
		if (!cx__has_index(tried, registered.items[i]))
			return registered.items[i];
	return CX__NONE;
}

static const cx_reason *try_another_private(cx__job *job, const cx__token *token, size_t set)
{
	size_t unknown =
		cx__find_private(job->now.subscription, token->tried.items[token->tried.count - 1]);
	cx__pusher pusher = cx__begin_pushing(job, &resent);
	size_t next;

	if (unknown != CX__NONE && !cx__remembers_restoration(job))
		forget_private(job, token, set, unknown);
	next = untried_private(job, token, set);
	pusher.tried = token->tried;
	if (next != CX__NONE)
		cx__push(&pusher, set, next, token->parts & ~(uint32_t)CX_PUSH_DIGEST);
	return job->now.outgoing.count ? &resent : &forgotten;
}

static bool calls_for_another_server(const cx__job *job, cx_result result)
{
	return result == CX_DIAMETER_ERROR_TOO_MUCH_DATA ||
	       (result == CX_DIAMETER_ERROR_NOT_SUPPORTED_USER_DATA &&
		job->rules->unsupported_data_changes_server);
}

static const cx_reason *decide_ppa(cx__job *job)
{
	const cx_ppa *answer = job->input;
	cx_result result = answer ? answer->result : CX_NO_RESULT;
	bool retries = result == CX_DIAMETER_ERROR_USER_UNKNOWN && job->rules->retries_push;
	cx__token token;
	size_t set;

	if (!cx__redeem_token(job, CX_PPR, &token))
		return job->now.stop;
	if (!retries && !calls_for_another_server(job, result))
		return cx_result_is_success(result) ? &applied : &not_applied;
	set = cx__cited_set(job, &token.sets[0]);
	if (set == CX__NONE || !job->now.before->sets[set].server_name.ptr)
		return &overtaken;
	return retries ? try_another_private(job, &token, set) : change_server(job, &token);
}

const cx__procedure cx__ppa_procedure = {.decide = decide_ppa};
