/* Session release by an application server (TS 23.228 5.10.3.3, figure 5.27). */
#include "cscf/procedures.h"

CX_BECAUSE(near_services, "23.228 5.10.3.3", "step 2", "The session's services are to end.");
CX_BECAUSE(near_user, "23.228 5.10.3.3", "step 3", "The hang-up goes to the P-CSCF.");
CX_BECAUSE(near_media, "23.228 5.10.3.3", "step 4", "The session's resources are withdrawn.");
CX_BECAUSE(remote, "23.228 5.10.3.3", "step 10",
	   "At the same time the hang-up goes to the other party's S-CSCF.");
CX_BECAUSE(far_services, "23.228 5.10.3.3", "step 11", "The session's services are to end.");
CX_BECAUSE(far_user, "23.228 5.10.3.3", "step 12", "The hang-up is forwarded to the P-CSCF.");
CX_BECAUSE(acknowledged, "23.228 5.10.3.3", "steps 9 and 18", "The UE has acknowledged.");
CX_BECAUSE(silent, "23.228 5.10.3.3", CX_OUR_READING,
	   "The UE is silent, and the session has ended all the same.");
CX_BECAUSE(unexpected, "23.228 5.10.3.3", "", "The hang-up has been answered already.");

static void complete(cx__turn *turn, cx__hangup *hangup, const cx_reason *reason)
{
	hangup->link.gone = true;
	cx__respond(turn, &(cx__job){.transaction = hangup->transaction, .waiting = true}, 200,
		    reason);
}

void cx__time_out_hangups(cx__turn *turn)
{
	CX_EACH (cx__hangup, hangup, turn->held.hangups)
		if (hangup->deadline <= turn->now)
			complete(turn, hangup, &silent);
}

cx_status cx_scscf_hang_up(cx_scscf_user *user, cx_arena *arena, cx_time now, uint64_t transaction,
			   cx_session_leg leg, const cx_scscf_actions **actions, cx_error *error)
{
	bool is_near = leg == CX_LEG_NEAR;
	cx_scscf_action *action;
	cx__hangup *hangup;
	cx__turn turn;

	if (!is_near && leg != CX_LEG_FAR)
		return cx__misuse(error, "the leg must be CX_LEG_NEAR or CX_LEG_FAR");
	CX_TRY(cx__turn_begin(&turn, user, arena, now, actions, error));
	hangup = CX_ADD(&turn, &turn.held.hangups, hangup);
	hangup->request = cx__new_request_key(&turn);
	hangup->transaction = transaction;
	hangup->deadline = now + turn.config->answer_ms;
	action = cx__act(&turn, CX_DO_END_SESSION_SERVICES,
			 is_near ? &near_services : &far_services);
	action->transaction = transaction;
	action = cx__act(&turn, CX_DO_HANG_UP_USER, is_near ? &near_user : &far_user);
	action->transaction = transaction;
	action->request = hangup->request;
	if (is_near) {
		cx__act(&turn, CX_DO_REVOKE_MEDIA, &near_media)->transaction = transaction;
		cx__act(&turn, CX_DO_HANG_UP_REMOTE, &remote)->transaction = transaction;
	}
	return cx__turn_end(&turn, user, actions);
}

static void take_acknowledgement(cx__turn *turn, cx_str request)
{
	CX_EACH (cx__hangup, hangup, turn->held.hangups) {
		if (cx_str_equal(hangup->request, request)) {
			complete(turn, hangup, &acknowledged);
			return;
		}
	}
	cx__act(turn, CX_DO_LOG, &unexpected);
}

cx_status cx_scscf_hung_up(cx_scscf_user *user, cx_arena *arena, cx_time now, cx_str request,
			   const cx_scscf_actions **actions, cx_error *error)
{
	cx__turn turn;

	CX_TRY(cx__turn_begin(&turn, user, arena, now, actions, error));
	take_acknowledgement(&turn, request);
	return cx__turn_end(&turn, user, actions);
}
