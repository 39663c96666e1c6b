/* The answer to an RTR, or its time-out: TS 29.228 6.1.3.1 and ruling 15. */
#include <cx/identity.h>

#include "hss/assignment.h"
#include "hss/loop.h"
#include "hss/outgoing.h"

CX__REASON(noted, NO_RESULT, "6.1.3.1", "ruling 15", "The answer leaves the HSS nothing to do.");
CX__REASON(removed, NO_RESULT, "6.1.3.1", "REMOVE_S-CSCF",
	   "The S-CSCF no longer serves these unregistered identities.");
CX__REASON(emergency_survives, NO_RESULT, "6.1.3.1", "PERMANENT_TERMINATION",
	   "An emergency registration survives, so its set is unregistered at the same S-CSCF.");
CX__REASON(repeated, NO_RESULT, "6.1.3.1", "SERVER_CHANGE",
	   "The RTA left out a private identity, so the RTR is repeated for it.");

typedef size_t find_fn(const cx_subscription *subscription, cx_str key);

/* An answer cannot be refused, so an identity that is malformed or unknown is passed over. */
static size_t look_up(cx__job *job, cx_str identity, cx__canonicalise_fn *canonicalise,
		      find_fn *find)
{
	cx_str key;
	cx_status status = canonicalise(job->hss->context, job->arena, identity, &key, NULL);

	if (status == CX_ERR_NO_MEMORY)
		cx__need(job, NULL);
	return status == CX_OK && job->now.subscription ? find(job->now.subscription, key)
							: CX__NONE;
}

static size_t look_up_private(cx__job *job, cx_str identity)
{
	return look_up(job, identity, cx_private_identity_canonical, cx__find_private);
}

static size_t set_of_pair(cx__job *job, const cx_identity_pair *pair)
{
	size_t index =
		look_up(job, pair->public_identity, cx_identity_canonical, cx__find_distinct);

	return index == CX__NONE ? CX__NONE : job->now.subscription->publics[index].set;
}

static cx_identity_pairs emergency_pairs(const cx__job *job)
{
	const cx_rta *answer = job->input;

	return answer && job->rules->rtr_extensions ? answer->emergency_registrations
						    : (cx_identity_pairs){0};
}

/* The cited sets that have not been assigned anew, sorted. */
static cx__indexes unchanged_sets(cx__job *job, const cx__token *token)
{
	cx__indexes sets = {0};

	for (size_t i = 0; i < token->set_count; i++) {
		size_t set = cx__cited_set(job, &token->sets[i]);

		if (set != CX__NONE)
			cx__add_index(job, &sets, set);
	}
	cx__sort_indexes(&sets);
	return sets;
}

static const cx_reason *complete_removal(cx__job *job, const cx__token *token)
{
	cx_identity_pairs pairs = emergency_pairs(job);
	cx__indexes sets = unchanged_sets(job, token);
	cx__indexes emergency = {0};
	const cx_reason *reason = &noted;

	for (size_t i = 0; i < pairs.count; i++)
		cx__add_index(job, &emergency, set_of_pair(job, pairs.items[i]));
	cx__sort_indexes(&emergency);
	for (size_t i = 0; i < sets.count; i++) {
		if (job->now.state->sets[sets.items[i]].registration == CX_UNREGISTERED &&
		    !cx__has_index(emergency, sets.items[i])) {
			cx__clear_set(job, sets.items[i]);
			reason = &removed;
		}
	}
	return reason;
}

static void bring_back(cx__job *job, const cx__token *token, size_t set, cx_str user_name)
{
	size_t private_index = look_up_private(job, user_name);
	cx_set_state *state = &job->now.state->sets[set];

	*state = token->server;
	state->size = sizeof(*state);
	cx__move(job, set, CX__SERVE_UNREGISTERED);
	cx__renew(job, set);
	if (private_index != CX__NONE && cx__associated(job->now.subscription, private_index, set))
		cx__pair_to_edit(job, set, private_index)->known = true;
}

/* One S-CSCF serves a subscription, so nothing comes back once another has been stored. */
static const cx_reason *keep_emergency_registrations(cx__job *job, const cx__token *token)
{
	cx_identity_pairs pairs = emergency_pairs(job);
	cx__indexes sets = unchanged_sets(job, token);
	const cx_set_state *assigned = sets.count ? cx__stored_assignment(job->now.before) : NULL;
	const cx_reason *reason = &noted;

	if (assigned && !cx_sip_uri_equal(assigned->server_name, token->server.server_name))
		return reason;
	for (size_t i = 0; i < pairs.count; i++) {
		size_t set = set_of_pair(job, pairs.items[i]);

		if (cx__has_index(sets, set) && !cx__is_served(job->now.state, set)) {
			bring_back(job, token, set, pairs.items[i]->user_name);
			reason = &emergency_survives;
		}
	}
	return reason;
}

/* Its answer will leave nothing to do, so its token need not hold every set and identity again. */
static void repeat_for(cx__job *job, cx__token token, cx_str private_identity)
{
	cx_str_list public_identities = token.rtr->public_identities;
	cx_rtr *rtr = cx__need(job, CX_NEW(job->arena, cx_rtr));

	if (!rtr)
		return;
	*rtr = *token.rtr;
	rtr->user_name = private_identity;
	rtr->associated_identities = rtr->public_identities = (cx_str_list){0};
	token.rtr = rtr;
	token.set_count = 1;
	cx__send(job, &repeated, &token, NULL);
	rtr->public_identities = public_identities;
}

static const cx_reason *repeat_for_the_rest(cx__job *job, const cx__token *token)
{
	const cx_rta *answer = job->input;
	cx_str_list asked = token->rtr->associated_identities;
	cx__indexes confirmed = {0};

	if (!answer || cx__assigned_since(job, token))
		return &noted;
	for (size_t i = 0; i < answer->associated_identities.count; i++) {
		size_t index = look_up_private(job, answer->associated_identities.items[i]);

		if (index != CX__NONE)
			cx__add_index(job, &confirmed, index);
	}
	cx__sort_indexes(&confirmed);
	for (size_t i = 0; i < asked.count; i++)
		if (!cx__has_index(confirmed, look_up_private(job, asked.items[i])))
			repeat_for(job, *token, asked.items[i]);
	return job->now.outgoing.count ? &repeated : &noted;
}

static const cx_reason *decide_rta(cx__job *job)
{
	cx__token token;

	if (!cx__redeem_token(job, CX_RTR, &token))
		return job->now.stop;
	switch (token.rtr->reason_code) {
	case CX_PERMANENT_TERMINATION:
		return keep_emergency_registrations(job, &token);
	case CX_SERVER_CHANGE:
		return repeat_for_the_rest(job, &token);
	case CX_REMOVE_SCSCF:
		return complete_removal(job, &token);
	default:
		return &noted;
	}
}

const cx__procedure cx__rta_procedure = {.decide = decide_rta};
