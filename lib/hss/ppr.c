/* HSS initiated update of user information, on the operator's order: TS 29.228 6.2.2.1. */
#include "hss/assignment.h"
#include "hss/loop.h"
#include "hss/order.h"
#include "hss/push.h"

CX__REASON(ordered, NO_RESULT, "6.2.2.1", "", "The operator ordered it.");
CX__REASON(sent, NO_RESULT, "6.2.2.1", "", "The S-CSCF is sent what is now provisioned.");
CX__REASON(nothing_held, NO_RESULT, "6.2.2.1", "ruling 22",
	   "No S-CSCF holds these identities, or they have no such data.");

/* This becomes the call's error. */
CX__REASON(no_such_part, DIAMETER_INVALID_AVP_VALUE, "6.2.2", "table 6.2.2.1",
	   "the order has no part to push, or one that this rule set does not have");

static bool parts_exist(const cx__rule_set *rules, uint32_t parts)
{
	uint32_t known = CX_PUSH_PROFILE | CX_PUSH_CHARGING |
			 (rules->all_schemes ? CX_PUSH_DIGEST : 0U) |
			 (rules->saa_indications ? CX_PUSH_WEBRTC : 0U);

	return parts && !(parts & ~known);
}

/* A shared set gets one PPR, in the name of a private identity that the S-CSCF knows. */
static void push_set(cx__pusher *pusher, size_t set, size_t named, uint32_t parts)
{
	const cx__attempt *now = &pusher->job->now;
	size_t known = cx__known_private(now->subscription, now->before, set);
	size_t user = cx_state_pair(now->before, set, named)->registered ? named : known;
	cx__pairs pairs = cx__pairs_of(now->before, set);

	/* A password is one private identity's alone. */
	cx__push(pusher, set, user,
		 named == CX__NONE || named == user ? parts : parts & ~(uint32_t)CX_PUSH_DIGEST);
	for (size_t i = 0; i < pairs.count; i++)
		if (named == CX__NONE || named == pairs.items[i].private_index)
			cx__push(pusher, set, pairs.items[i].private_index, parts & CX_PUSH_DIGEST);
}

static const cx_reason *decide_ppr(cx__job *job)
{
	const cx_push *order = job->input;
	cx_str_list publics = {&order->public_identity, order->public_identity.ptr ? 1 : 0};
	cx__identities who;
	cx__indexes sets;
	cx__pusher pusher;

	if (!parts_exist(job->rules, order->parts))
		return cx__reject(job, &no_such_part);
	if (!cx__identify_order(job, order->user_name, publics, &who))
		return job->now.stop;
	sets = cx__sets_named(job, &who);
	pusher = cx__begin_pushing(job, &ordered);
	for (size_t i = 0; i < sets.count; i++)
		push_set(&pusher, sets.items[i], who.private_index, order->parts);
	return job->now.outgoing.count ? &sent : &nothing_held;
}

const cx__procedure cx__ppr_procedure = {.decide = decide_ppr};
