/* RTR: de-registration by the HSS (TS 29.228 6.1.3.1; TS 23.228 5.3.2.2.1, figure 5.5). */
#include "cscf/procedures.h"

CX_BECAUSE(sessions, "23.228 5.3.2.2.1", "step 2", "The S-CSCF first releases the sessions.");
CX_BECAUSE(services, "23.228 5.3.2.2.1", "step 3",
	   "The filter criteria send the de-registration to this application server.");
CX_BECAUSE(tells_user, "23.228 5.3.2.2.1", "step 4",
	   "The P-CSCF is told, with the reason that the HSS gave.");
CX_BECAUSE(terminated, "29.228 6.1.3.1", "PERMANENT_TERMINATION",
	   "The S-CSCF is no longer assigned, and no other will be.");
CX_BECAUSE(replaced, "29.228 6.1.3.1", "NEW_SERVER_ASSIGNED",
	   "Another S-CSCF has the user, who is therefore not told.");
CX_BECAUSE(changed, "29.228 6.1.3.1", "SERVER_CHANGE",
	   "The whole subscription is to register again, at a new S-CSCF.");
CX_BECAUSE(removed, "29.228 6.1.3.1", "REMOVE_S-CSCF",
	   "The S-CSCF is no longer to hold the profile of an unregistered user.");
CX_BECAUSE(reauthenticates, "29.228 6.1.3.1", "USER_REAUTHENTICATION",
	   "The HSS wants the user authenticated again; the data stays.");

static const cx_reason done = {CX_DIAMETER_SUCCESS, "23.228 5.3.2.2.1", "step 8",
			       "The S-CSCF has done what the HSS asked."};
static const cx_reason unknown = {CX_DIAMETER_ERROR_USER_UNKNOWN, "29.228 6.1.3.1", CX_OUR_READING,
				  "The S-CSCF does not know the private identity."};
static const cx_reason all_emergency = {CX_DIAMETER_UNABLE_TO_COMPLY, "29.228 6.1.3.1", "",
					"All the identities are emergency registered."};
static const cx_reason some_emergency = {CX_DIAMETER_LIMITED_SUCCESS, "29.228 6.1.3.1", "",
					 "Some of the identities are emergency registered."};

static const cx__flow flows[] = {
	[CX_PERMANENT_TERMINATION] = {&sessions, &services, &tells_user, &terminated,
				      .event = CX_REG_EVENT_REJECTED},
	[CX_NEW_SERVER_ASSIGNED] = {.forget = &replaced},
	[CX_SERVER_CHANGE] = {&sessions, &services, &tells_user, &changed,
			      .event = CX_REG_EVENT_DEACTIVATED},
	[CX_REMOVE_SCSCF] = {.forget = &removed},
	[CX_USER_REAUTHENTICATION] = {.forget = &reauthenticates},
};

typedef struct termination {
	cx__turn *turn;
	const cx_rtr *request;
	cx_str text;
	cx_str_list privates; /* sorted */
	cx_str_list publics;  /* sorted; none means all those of the private identities */
	cx_str_list ended;    /* the private identities that lose a registration */
	cx_identity_pairs survivors;
	bool clears_a_set; /* one in scope has no survivor */
	cx__refusal refusal;
} termination;

static bool check_request(termination *rtr)
{
	const cx__rule_set *rules = rtr->turn->rules;
	const cx_rtr *request = rtr->request;
	cx_int last_code = rules->reauthentication ? CX_USER_REAUTHENTICATION : CX_REMOVE_SCSCF;

	if (!cx__check_incoming(rtr->turn, request->features, request->user_name, &rtr->privates,
				&rtr->refusal))
		return false;
	if (request->reason_code == CX_ABSENT)
		return cx__refuse_missing(&rtr->refusal, request->reason_info.ptr
								 ? "Reason-Code"
								 : "Deregistration-Reason");
	if (request->reason_code < 0 || request->reason_code > last_code)
		return cx__refuse_value(&rtr->refusal, "Reason-Code", CX_STR_ABSENT,
					request->reason_code);
	if (request->reason_code == CX_NEW_SERVER_ASSIGNED && !rules->reasons_cover_subscription &&
	    !request->public_identities.count)
		return cx__refuse_missing(&rtr->refusal, "Public-Identity");
	return cx__check_identities(rtr->turn, request->public_identities, false, &rtr->publics,
				    &rtr->refusal) &&
	       (!rules->rtr_extensions ||
		cx__check_identities(rtr->turn, request->associated_identities, true,
				     &rtr->privates, &rtr->refusal));
}

/*
 * A wildcarded PSI is named by an identity that it covers. A wildcarded user identity is not: it
 * goes by a distinct one of its set, and what lies in its range may belong to another.
 */
static void add_wildcards(termination *rtr)
{
	cx__turn *turn = rtr->turn;
	cx_str_list wildcards = {0}, others;
	cx__wildcard_index index;

	if (turn->rules->rtr_ends_wildcard_by_private ||
	    !cx__turn_check(turn, cx__index_wildcards(turn, &index)) || !index.count)
		return;
	others = cx__names_minus(turn, rtr->publics, cx__held_names(turn));
	for (size_t i = 0; i < others.count; i++) {
		cx__held_set *set;
		cx_status status = cx__indexed_set_covering(turn, &index, others.items[i], &set);

		if (cx__turn_tolerate(turn, status) && set)
			cx__names_add(turn, &wildcards, set->wildcard);
	}
	rtr->publics = cx__names_union(turn, rtr->publics, wildcards);
}

static bool is_named(const termination *rtr, cx_str private_identity)
{
	return cx__names_have(rtr->privates, private_identity);
}

/* 6.5.2.2: any identity of a set means the whole set, and a private identity all of its sets. */
static bool in_scope(const termination *rtr, const cx__held_set *set)
{
	if (rtr->publics.count)
		return cx__names_shared(set->names, rtr->publics) ||
		       cx__names_have(rtr->publics, set->identity);
	CX_EACH (cx__binding, binding, set->bindings)
		if (is_named(rtr, binding->private_identity))
			return true;
	return cx__held_state(set) != CX_REGISTERED && is_named(rtr, set->holder);
}

static void add_survivor(termination *rtr, const cx__binding *binding)
{
	cx__turn *turn = rtr->turn;
	cx_identity_pair *pair = CX_NEW(turn->arena, cx_identity_pair);
	const cx_identity_pair **items = (const cx_identity_pair **)cx__array_grow(
		turn->arena, (const void *)rtr->survivors.items, rtr->survivors.count,
		sizeof(const cx_identity_pair *));

	if (!cx__turn_got(turn, pair) || !cx__turn_got(turn, (void *)items))
		return;
	*pair = (cx_identity_pair){binding->private_identity, binding->public_identity};
	items[rtr->survivors.count++] = pair;
	rtr->survivors.items = items;
}

/*
 * Emergency registrations survive. Those of other private identities are listed only if the HSS
 * would otherwise clear the name.
 */
static void list_survivors(termination *rtr, const cx__held_set *set)
{
	size_t before = rtr->survivors.count;
	bool stays_registered = false;

	CX_EACH (cx__binding, binding, set->bindings)
		stays_registered |= !binding->emergency && !binding->ending;
	CX_EACH (cx__binding, binding, set->bindings)
		if (binding->emergency &&
		    (!stays_registered || is_named(rtr, binding->private_identity)))
			add_survivor(rtr, binding);
	rtr->clears_a_set |= rtr->survivors.count == before;
}

/* Ruling 1: one private identity never ends another's registration. */
static void terminate(termination *rtr, cx__held_set *set)
{
	set->ending = true;
	CX_EACH (cx__binding, binding, set->bindings)
		binding->ending = !binding->emergency && is_named(rtr, binding->private_identity);
	list_survivors(rtr, set);
}

static void reauthenticate(termination *rtr, cx__held_set *set)
{
	CX_EACH (cx__binding, binding, set->bindings)
		if (is_named(rtr, binding->private_identity))
			cx__shorten_binding(rtr->turn, set, binding, rtr->text, &reauthenticates);
}

static void apply_reason(termination *rtr, cx__held_set *set)
{
	bool covers_all = rtr->turn->rules->reasons_cover_subscription;
	cx_int code = rtr->request->reason_code;
	bool named = in_scope(rtr, set);

	if (code == CX_SERVER_CHANGE || (code == CX_NEW_SERVER_ASSIGNED && (named || covers_all))) {
		cx__end_set(set);
	} else if (code == CX_PERMANENT_TERMINATION && named) {
		terminate(rtr, set);
	} else if (code == CX_REMOVE_SCSCF && named) {
		/* It is for unregistered identities, so a user who has registered since stays. */
		set->ending = cx__chain_empty(set->bindings);
		list_survivors(rtr, set);
	} else if (code == CX_USER_REAUTHENTICATION && named) {
		reauthenticate(rtr, set);
	}
	/* Under Release 18 the HSS clears only what it named, and must hear of the rest. */
	set->hss_knows =
		set->ending && (named || covers_all) && !rtr->turn->config->confirm_terminations;
	CX_EACH (cx__binding, binding, set->bindings)
		if (binding->ending)
			cx__names_add(rtr->turn, &rtr->ended, binding->private_identity);
}

/* "All the information stored" includes an authentication that is under way. */
static void drop_challenges(termination *rtr)
{
	CX_EACH (cx__challenge, challenge, rtr->turn->held.challenges)
		if (rtr->request->reason_code == CX_PERMANENT_TERMINATION && !rtr->publics.count &&
		    is_named(rtr, challenge->private_identity))
			challenge->link.gone = true;
}

static const cx_reason *carry_out(termination *rtr, cx_rta *answer)
{
	cx__turn *turn = rtr->turn;
	cx__flow flow = flows[rtr->request->reason_code];

	cx__cross_requests(turn);
	rtr->privates = cx__names_sort(rtr->privates);
	rtr->publics = cx__names_sort(rtr->publics);
	if (!cx__names_shared(rtr->privates, cx__known_privates(turn)))
		return &unknown;
	flow.cause = CX_SAT_ADMINISTRATIVE_DEREGISTRATION;
	flow.text = rtr->text = cx__turn_copy(turn, rtr->request->reason_info);
	add_wildcards(rtr);
	CX_EACH (cx__held_set, set, turn->held.sets)
		apply_reason(rtr, set);
	cx__run_flow(turn, &flow);
	drop_challenges(rtr);
	rtr->ended = cx__names_union(turn, rtr->ended, rtr->privates);
	if (turn->rules->rtr_extensions && rtr->ended.count > 1)
		answer->associated_identities = rtr->ended;
	answer->emergency_registrations = rtr->survivors;
	if (!rtr->survivors.count)
		return &done;
	return rtr->clears_a_set ? &some_emergency : &all_emergency;
}

cx_status cx_scscf_rtr(cx_scscf_user *user, cx_arena *arena, cx_time now, const cx_rtr *request,
		       const cx_scscf_actions **actions, cx_error *error)
{
	const void *accepted = request;
	cx_rta answer = CX_RTA_INIT;
	cx_scscf_action *action;
	const cx_reason *reason;
	termination rtr;
	cx__turn turn;

	CX_TRY(cx__turn_begin(&turn, user, arena, now, actions, error));
	CX_TRY(cx__accept_at_door(arena, CX_RTR, &accepted, error));
	rtr = (termination){.turn = &turn, .request = accepted};
	reason = check_request(&rtr) ? carry_out(&rtr, &answer) : rtr.refusal.reason;
	CX_TRY(turn.status);
	answer.result = reason->result;
	answer.features.list = turn.scscf->features;
	answer.failed_avp = rtr.refusal.avp.code ? &rtr.refusal.avp : NULL;
	action = cx__act(&turn, CX_DO_SEND_RTA, reason);
	action->rta = cx__turn_message(&turn, CX_RTA, &answer);
	action->detail = rtr.refusal.detail;
	return cx__turn_end(&turn, user, actions);
}
