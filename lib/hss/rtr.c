/* Network initiated de-registration by the HSS, on the operator's order: TS 29.228 6.1.3.1. */
#include "base/utf8.h"
#include "hss/loop.h"
#include "hss/order.h"
#include "hss/termination.h"

CX__REASON(ordered, NO_RESULT, "6.1.3.1", "", "The operator ordered it.");
CX__REASON(sent, NO_RESULT, "6.1.3.1", "",
	   "The S-CSCF that holds these identities is sent an RTR.");
CX__REASON(nothing_held, NO_RESULT, "6.1.3.1", "ruling 22",
	   "No S-CSCF holds these identities in a state that the reason applies to.");

/* These become the call's error. */
CX__REASON(no_such_reason, DIAMETER_INVALID_AVP_VALUE, "6.1.3.1", "",
	   "the order has no Reason-Code, or one that is not defined");
CX__REASON(no_reauthentication, DIAMETER_INVALID_AVP_VALUE, "6.1.3.1", "",
	   "this rule set has no reason USER_REAUTHENTICATION");
CX__REASON(info_not_utf8, DIAMETER_INVALID_AVP_VALUE, "6.1.3", "table 6.1.3.1",
	   "the Reason-Info is not UTF-8");
CX__REASON(needs_public_identity, DIAMETER_MISSING_AVP, "6.1.3", "table 6.1.3.1",
	   "NEW_SERVER_ASSIGNED needs a public identity");
CX__REASON(no_extensions, DIAMETER_AVP_NOT_ALLOWED, "6.1.3", "table 6.1.3.1",
	   "this rule set has no Associated-Identities or RTR-Flags in an RTR");
CX__REASON(needs_user_name, DIAMETER_MISSING_AVP, "6.1.3", "table 6.1.3.1",
	   "Associated-Identities needs a User-Name");
CX__REASON(stranger_associated, DIAMETER_ERROR_IDENTITIES_DONT_MATCH, "6.1.3", "table 6.1.3.1",
	   "an associated identity is not a private identity of this subscription");

static const cx_reason *check_order(const cx__job *job, const cx_rtr *order)
{
	const cx__rule_set *rules = job->rules;
	bool has_associated = order->associated_identities.count;

	if (order->reason_code < 0 || order->reason_code > CX_USER_REAUTHENTICATION)
		return &no_such_reason;
	if (order->reason_code == CX_USER_REAUTHENTICATION && !rules->reauthentication)
		return &no_reauthentication;
	if (!cx__is_utf8(order->reason_info)) /* a UTF8String (TS 29.229 6.3.18) */
		return &info_not_utf8;
	if (order->reason_code == CX_NEW_SERVER_ASSIGNED && !order->public_identities.count &&
	    !rules->reasons_cover_subscription)
		return &needs_public_identity;
	if (!rules->rtr_extensions && (has_associated || order->flags != CX_ABSENT))
		return &no_extensions;
	return has_associated && !order->user_name.ptr ? &needs_user_name : NULL;
}

/* User-Name first, then each of the others once. */
static cx__indexes list_privates(cx__job *job, size_t user, cx_str_list associated)
{
	cx__indexes others = {0};
	cx__indexes privates = {0};

	for (size_t i = 0; i < associated.count; i++) {
		cx_str key = cx__read_private(job, associated.items[i]);
		size_t index =
			job->now.stop ? CX__NONE : cx__find_private(job->now.subscription, key);

		if (index == CX__NONE)
			cx__reject(job, &stranger_associated);
		else if (index != user)
			cx__add_index(job, &others, index);
	}
	cx__sort_indexes(&others);
	cx__add_index(job, &privates, user);
	for (size_t i = 0; i < others.count; i++)
		cx__add_index(job, &privates, others.items[i]);
	return privates;
}

/* An RTR for each set, which lists the first identity that the order named of it. */
static void terminate_one_by_one(cx__job *job, const cx__identities *who, cx__termination order)
{
	const cx_subscription *subscription = job->now.subscription;
	size_t *first = cx__need(job, CX_NEW_ARRAY(job->arena, size_t, subscription->set_count));
	cx__identities one = *who;

	if (!first)
		return;
	for (size_t i = who->public_keys.count; i--;)
		first[subscription->publics[who->publics[i]].set] = i;
	order.named = &one;
	for (cx__indexes rest = order.sets; rest.count; rest.items++, rest.count--) {
		one.public_keys = (cx_str_list){who->public_keys.items + first[*rest.items], 1};
		one.publics = who->publics + first[*rest.items];
		order.sets = (cx__indexes){rest.items, 1};
		if (cx__terminate(job, order) && order.privates.count == 1)
			return;
	}
}

/* Private identities alone stand for all their public identities (6.5.2.2). */
static void terminate_for_privates(cx__job *job, const cx__identities *who, cx__termination order)
{
	const cx_rtr *given = job->input;

	order.privates = list_privates(job, who->private_index, given->associated_identities);
	order.by_private_alone = !who->public_keys.count;
	if (order.by_private_alone)
		order.sets = cx__sets_of_privates(job, order.privates);
	if (who->any_psi && job->rules->one_psi_per_rtr)
		terminate_one_by_one(job, who, order);
	else
		cx__terminate(job, order);
}

static void terminate_for_everyone(cx__job *job, cx__termination order)
{
	cx__holdings holdings = {0};

	for (size_t i = 0; i < order.sets.count; i++)
		cx__add_holders(job, &holdings, order.sets.items[i]);
	cx__terminate_holdings(job, holdings, order);
}

static const cx_reason *decide_rtr(cx__job *job)
{
	const cx_rtr *given = job->input;
	cx__identities who;
	cx__termination order = {.why = &ordered, .named = &who};

	if (cx__reject(job, check_order(job, given)) ||
	    !cx__identify_order(job, given->user_name, given->public_identities, &who))
		return job->now.stop;
	order.code = (cx_reason_code)given->reason_code;
	order.info = given->reason_info.len ? given->reason_info : CX_STR_ABSENT;
	order.reference_location_changed =
		cx__has_flag(given->flags, CX_RTR_FLAG_REFERENCE_LOCATION_CHANGE);
	order.sets = cx__sets_named(job, &who);
	if (given->user_name.ptr)
		terminate_for_privates(job, &who, order);
	else
		terminate_for_everyone(job, order);
	return job->now.outgoing.count ? &sent : &nothing_held;
}

const cx__procedure cx__rtr_procedure = {.decide = decide_rtr};
