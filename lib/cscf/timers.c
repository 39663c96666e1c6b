/* What time does: above all the registration timeout of TS 23.228 5.3.2.1, figure 5.4. */
#include "cscf/procedures.h"

CX_BECAUSE(expired, "23.228 5.3.2.1", "step 1", "The registration timer has expired.");
CX_BECAUSE(sessions, "23.228 5.3.2.1", "step 2", "The sessions of an expired registration end.");
CX_BECAUSE(services, "23.228 5.3.2.1", "step 3",
	   "The filter criteria send the de-registration to this application server.");
CX_BECAUSE(notifies, "24.229 5.4.2.1", CX_OUR_READING,
	   "Reg-event subscribers hear of the expiry; the P-CSCF has its own timer.");
CX_BECAUSE(idle, "29.228 8.1.1", CX_OUR_READING,
	   "Nobody has registered for idle_seconds, and the HSS may have moved the user silently.");

static void expire_registrations(cx__turn *turn)
{
	static const cx__flow timeout = {.sessions = &sessions,
					 .services = &services,
					 .notify = &notifies,
					 .forget = &expired,
					 .event = CX_REG_EVENT_EXPIRED,
					 .cause = CX_SAT_TIMEOUT_DEREGISTRATION,
					 .may_keep_profile = true};

	CX_EACH (cx__held_set, set, turn->held.sets)
		CX_EACH (cx__binding, binding, set->bindings)
			if (binding->expires <= turn->now)
				cx__end_binding(set, binding);
	cx__run_flow(turn, &timeout);
}

static void expire_profiles(cx__turn *turn)
{
	static const cx__flow ageing = {.forget = &idle, .cause = CX_SAT_TIMEOUT_DEREGISTRATION};

	CX_EACH (cx__held_set, set, turn->held.sets)
		set->ending = cx__chain_empty(set->bindings) && set->idle_until <= turn->now;
	cx__run_flow(turn, &ageing);
}

void cx__run_timers(cx__turn *turn)
{
	cx__time_out_hangups(turn);
	expire_registrations(turn);
	expire_profiles(turn);
	CX_EACH (cx__challenge, challenge, turn->held.challenges)
		if (challenge->deadline <= turn->now)
			cx__fail_authentication(turn, challenge, CX_SAT_AUTHENTICATION_TIMEOUT);
	cx__time_out_jobs(turn);
}

static cx_time earlier(cx_time a, cx_time b)
{
	return a < b ? a : b;
}

cx_time cx__next_deadline(const cx__turn *turn)
{
	cx_time next = CX_NEVER;

	CX_EACH (cx__held_set, set, turn->held.sets) {
		if (cx__chain_empty(set->bindings))
			next = earlier(next, set->idle_until);
		CX_EACH (cx__binding, binding, set->bindings)
			next = earlier(next, binding->expires);
	}
	CX_EACH (cx__challenge, challenge, turn->held.challenges)
		next = earlier(next, challenge->deadline);
	CX_EACH (cx__hangup, hangup, turn->held.hangups)
		next = earlier(next, hangup->deadline);
	CX_EACH (cx__job, job, turn->held.jobs)
		if (job->request.ptr)
			next = earlier(next, job->deadline);
	return next;
}

cx_status cx_scscf_tick(cx_scscf_user *user, cx_arena *arena, cx_time now,
			const cx_scscf_actions **actions, cx_error *error)
{
	cx__turn turn;

	CX_TRY(cx__turn_begin(&turn, user, arena, now, actions, error));
	return cx__turn_end(&turn, user, actions);
}
