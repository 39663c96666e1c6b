/* The SARs that tell the HSS of an end, and what is kept after them (TS 29.228 6.1.2.1, 6.6.2). */
#include "cscf/procedures.h"

CX_BECAUSE(clears_name, "29.228 6.1.2.1", "de-registration",
	   "The S-CSCF no longer serves the private identity in this set.");
CX_BECAUSE(keeps_name, "29.228 6.1.2.1", "STORE_SERVER_NAME",
	   "The operator has chosen to keep the profile and the S-CSCF name.");
CX_BECAUSE(emergency_remains, "29.228 Annex G", "",
	   "An emergency registration remains, so the HSS must keep the S-CSCF name.");
CX_BECAUSE(authentication_ended, "33.203 6.1.2", "",
	   "The authentication failed or was not completed.");
CX_BECAUSE(deregistered, "23.228 5.3.1", "", "The user is de-registered.");
CX_BECAUSE(not_kept, "29.228 6.6.2", "", "The HSS has not kept the name, so no data is kept.");

cx__job *cx__queue_release(cx__turn *turn, cx_assignment_type cause, cx_str private_identity,
			   cx_str public_identity)
{
	return cx__queue_job(turn, (cx__job){.kind = CX__JOB_RELEASE,
					     .cause = cause,
					     .private_identity = private_identity,
					     .public_identity = public_identity});
}

static cx__sar_purpose purpose_of(uint64_t type)
{
	return cx__sar_type_of((cx_int)type)->purpose;
}

bool cx__is_leaving(const cx__turn *turn, const cx__held_set *set, cx_str private_identity)
{
	CX_EACH (cx__job, job, turn->held.jobs)
		if (job->kind == CX__JOB_RELEASE && !job->whole_set &&
		    purpose_of(job->cause) != CX__SAR_AUTHENTICATION_FAILED &&
		    cx_str_equal(job->private_identity, private_identity) &&
		    cx__names_have(set->names, job->public_identity))
			return true;
	return false;
}

static cx__held_set *set_of(const cx__turn *turn, const cx__job *job)
{
	return cx__held_set_of(turn, job->wildcard.ptr ? job->wildcard : job->public_identity);
}

/* While the job waited, the user may have come back. Then its SAR would undo that. */
static bool is_overtaken(const cx__turn *turn, const cx__job *job, const cx__held_set *set)
{
	bool registered = cx__binding_of(set, job->private_identity, false);

	if (purpose_of(job->cause) == CX__SAR_AUTHENTICATION_FAILED)
		return (registered && turn->rules->failed_authentication_deregisters) ||
		       cx__challenge_of(turn, job->private_identity, job->public_identity);
	return job->whole_set ? set && !cx__chain_empty(set->bindings) : registered;
}

static bool has_emergency(const cx__held_set *set)
{
	CX_EACH (cx__binding, binding, set->bindings)
		if (binding->emergency)
			return true;
	return false;
}

static const cx_reason *choose_type(const cx__turn *turn, cx__job *job, const cx__held_set *set)
{
	bool by_user = job->cause == CX_SAT_USER_DEREGISTRATION;
	bool may_keep = turn->config->keep_profile && !job->whole_set &&
			(by_user || job->cause == CX_SAT_TIMEOUT_DEREGISTRATION);

	job->type = job->cause;
	if (purpose_of(job->cause) == CX__SAR_AUTHENTICATION_FAILED)
		return &authentication_ended;
	if (!set || !(may_keep || has_emergency(set)))
		return &clears_name;
	job->type = by_user ? CX_SAT_USER_DEREGISTRATION_STORE_SERVER_NAME
			    : CX_SAT_TIMEOUT_DEREGISTRATION_STORE_SERVER_NAME;
	return may_keep ? &keeps_name : &emergency_remains;
}

/* Table 6.1.2.1 of the PSI proposal: no Public-Identity when a wildcard is de-registered. */
static bool by_private_alone(const cx__turn *turn, const cx__job *job)
{
	return job->wildcard.ptr && turn->rules->sar_ends_wildcard_by_private;
}

void cx__start_release(cx__turn *turn, cx__job *job)
{
	const cx__held_set *set = set_of(turn, job);
	cx_sar request = CX_SAR_INIT;

	if (is_overtaken(turn, job, set)) {
		cx__respond(turn, job, 200, &deregistered);
		cx__finish(job);
		return;
	}
	if (!by_private_alone(turn, job))
		request.public_identities = (cx_str_list){&job->public_identity, 1};
	job->downloads = !set;
	cx__send_sar(turn, job, &request, choose_type(turn, job, set));
}

/* What the SAR has done at the HSS to a set that nobody is registered with. */
static cx__event effect_of(const cx__turn *turn, const cx__job *job, cx_result result)
{
	cx__sar_purpose purpose = purpose_of(job->type);

	if (purpose == CX__SAR_AUTHENTICATION_FAILED)
		return turn->rules->failed_authentication_deregisters ? CX__CLEAR
								      : CX__LEAVE_SHARED;
	return purpose == CX__SAR_DEREGISTER_KEEPING_NAME && result == CX_DIAMETER_SUCCESS
		       ? CX__LEAVE_KEEPING_NAME
		       : CX__CLEAR;
}

static void follow_hss(cx__turn *turn, const cx__job *job, cx_result result)
{
	const cx__held_set *named = set_of(turn, job);

	if (cx__next_state(CX_UNREGISTERED, effect_of(turn, job, result)) != CX_NOT_REGISTERED)
		return;
	if (result == CX_DIAMETER_SUCCESS_SERVER_NAME_NOT_STORED && cx__is_emergency_only(named))
		cx__queue_job(turn, (cx__job){.kind = CX__JOB_SERVE,
					      .public_identity = named->identity,
					      .priority = CX_ABSENT,
					      .emergency = true});
	CX_EACH (cx__held_set, set, turn->held.sets)
		if (cx__chain_empty(set->bindings) &&
		    (set == named || (by_private_alone(turn, job) &&
				      cx_str_equal(set->holder, job->private_identity))))
			cx__drop_set(turn, set, &not_kept);
}

void cx__release_answered(cx__turn *turn, cx__job *job, const cx_saa *answer)
{
	/* The registration has ended here, whatever the HSS says. */
	cx__respond(turn, job, 200, &deregistered);
	if (cx__is_transient(answer->result) || answer->result == CX_DIAMETER_UNABLE_TO_COMPLY) {
		if (!cx__retry(turn, job))
			follow_hss(turn, job, answer->result);
		return;
	}
	/* A profile that could not be read did not tell that the identity was a wildcard's. */
	if (answer->result == CX_DIAMETER_AVP_NOT_ALLOWED && !job->wildcard.ptr &&
	    turn->rules->sar_ends_wildcard_by_private) {
		job->wildcard = job->public_identity;
		cx__ask_again(job);
		return;
	}
	/* The set may have been assigned after the HSS handled this SAR: only a new one tells. */
	if (job->crossed && set_of(turn, job)) {
		cx__ask_again(job);
		return;
	}
	cx__finish(job);
	if (answer->result == CX_DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED)
		cx__yield_subscription(turn);
	else
		follow_hss(turn, job, answer->result);
}
