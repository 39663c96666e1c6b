/* De-registration by the S-CSCF or an AS (TS 23.228 5.3.2.2.2, 5.3.2.2.3); re-authentication. */
#include "cscf/procedures.h"

CX_BECAUSE(own_sessions, "23.228 5.3.2.2.2", "step 1", "The S-CSCF first releases the sessions.");
CX_BECAUSE(own_services, "23.228 5.3.2.2.2", "step 2",
	   "The filter criteria send the de-registration to this application server.");
CX_BECAUSE(own_deregistration, "23.228 5.3.2.2.2", "step 3", "The S-CSCF de-registers the user.");
CX_BECAUSE(as_services, "23.228 5.3.2.2.3", "step 3",
	   "The filter criteria send the de-registration to this application server.");
CX_BECAUSE(as_deregistration, "23.228 5.3.2.2.3", "step 4",
	   "An application server de-registers the user.");
CX_BECAUSE(as_done, "23.228 5.3.2.2.3", "step 8", "The user is no longer registered.");
CX_BECAUSE(reauthenticates, "33.203 6.1.4", "", "The S-CSCF wants the user authenticated again.");

static const cx__flow by_scscf = {.sessions = &own_sessions,
				  .services = &own_services,
				  .notify = &own_deregistration,
				  .forget = &own_deregistration,
				  .cause = CX_SAT_ADMINISTRATIVE_DEREGISTRATION};

/* In step 1 the application server has released the sessions itself. */
static const cx__flow by_application_server = {.services = &as_services,
					       .notify = &as_deregistration,
					       .forget = &as_done,
					       .cause = CX_SAT_ADMINISTRATIVE_DEREGISTRATION};

/* `named` receives the set that the order is about; NULL if that is all of them, or is not held. */
static cx_status admit(cx__turn *turn, const cx_scscf_order *theirs, cx_scscf_order *order,
		       cx__held_set **named)
{
	*named = NULL;
	if (!theirs || !cx__accept_sized(order, sizeof(*order), theirs))
		return cx__misuse(turn->error, "a sized order is needed");
	order->text = cx__turn_copy(turn, order->text);
	if (order->private_identity.ptr)
		cx__admit_private(turn, order->private_identity, CX_STR_ABSENT,
				  &order->private_identity);
	if (!order->public_identity.ptr ||
	    !cx__admit_public(turn, order->public_identity, &order->public_identity))
		return turn->status;
	*named = cx__held_set_of(turn, order->public_identity);
	if (*named ||
	    !cx__turn_check(turn, cx__held_set_covering(turn, order->public_identity, named)))
		return turn->status;
	/* As in an RTR: what lies in the range of a set with a distinct identity may be another's.
	 */
	if (*named && !(*named)->wildcard.ptr && !turn->rules->matches_held_wildcards)
		*named = NULL;
	return turn->status;
}

static bool concerns(const cx_scscf_order *order, cx_str private_identity)
{
	return !order->private_identity.ptr ||
	       cx_str_equal(order->private_identity, private_identity);
}

static void mark(const cx_scscf_order *order, cx__held_set *set)
{
	if (cx__chain_empty(set->bindings))
		set->ending = order->public_identity.ptr || concerns(order, set->holder);
	CX_EACH (cx__binding, binding, set->bindings)
		if (concerns(order, binding->private_identity))
			cx__end_binding(set, binding);
}

cx_status cx_scscf_deregister(cx_scscf_user *user, cx_arena *arena, cx_time now,
			      const cx_scscf_order *order, const cx_scscf_actions **actions,
			      cx_error *error)
{
	cx_scscf_order given;
	cx__held_set *named;
	cx__flow flow;
	cx__turn turn;

	CX_TRY(cx__turn_begin(&turn, user, arena, now, actions, error));
	CX_TRY(admit(&turn, order, &given, &named));
	CX_EACH (cx__held_set, set, turn.held.sets)
		if (set == named || !given.public_identity.ptr)
			mark(&given, set);
	flow = given.by_application_server ? by_application_server : by_scscf;
	flow.event = given.register_again ? CX_REG_EVENT_DEACTIVATED : CX_REG_EVENT_REJECTED;
	flow.text = given.text;
	cx__run_flow(&turn, &flow);
	cx__cross_requests(&turn);
	cx__respond(&turn,
		    &(cx__job){.transaction = given.transaction,
			       .waiting = given.by_application_server},
		    200, &as_done);
	return cx__turn_end(&turn, user, actions);
}

void cx__shorten_binding(cx__turn *turn, cx__held_set *set, cx__binding *binding, cx_str text,
			 const cx_reason *reason)
{
	cx_time limit = cx__in_seconds(turn, turn->config->challenge_seconds);
	cx_scscf_action *action = cx__act_on(turn, CX_DO_NOTIFY, reason, set, binding);

	if (binding->expires > limit)
		binding->expires = limit;
	binding->must_authenticate = true;
	action->event = CX_REG_EVENT_SHORTENED;
	action->expires = cx__seconds_until(turn, binding->expires);
	action->registration_active = true;
	action->text = text;
}

cx_status cx_scscf_reauthenticate(cx_scscf_user *user, cx_arena *arena, cx_time now,
				  const cx_scscf_order *order, const cx_scscf_actions **actions,
				  cx_error *error)
{
	cx_scscf_order given;
	cx__held_set *named;
	cx__turn turn;

	CX_TRY(cx__turn_begin(&turn, user, arena, now, actions, error));
	CX_TRY(admit(&turn, order, &given, &named));
	CX_EACH (cx__held_set, set, turn.held.sets)
		CX_EACH (cx__binding, binding, set->bindings)
			if ((set == named || !given.public_identity.ptr) &&
			    concerns(&given, binding->private_identity))
				cx__shorten_binding(&turn, set, binding, given.text,
						    &reauthenticates);
	/* A protected REGISTER that is under way must not lengthen the registration again. */
	cx__cross_requests(&turn);
	return cx__turn_end(&turn, user, actions);
}
