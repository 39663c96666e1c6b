/* An initial request for or from a user or a PSI (TS 29.228 6.1.2.1, 6.5.1.5). */
#include "cscf/procedures.h"

CX_BECAUSE(served, "29.228 6.6", "", "The S-CSCF holds the profile.");
CX_BECAUSE(barred, "29.228 B.2.1", CX_OUR_READING,
	   "The identity is barred from everything but registration.");
CX_BECAUSE(unregistered_user, "29.228 6.1.2.1", "UNREGISTERED_USER",
	   "The S-CSCF does not hold the profile.");
CX_BECAUSE(recovers, "29.228 6.1.2.1", "NO_ASSIGNMENT",
	   "The HSS may have a registration that this S-CSCF has lost.");
CX_BECAUSE(emergency_needs_name, "29.228 Annex G", "",
	   "The HSS has not kept the S-CSCF name, and an emergency registration remains.");
CX_BECAUSE(not_registered, "24.229 5.4.3.2", CX_OUR_READING,
	   "The request comes from a UE that is not registered here.");
CX_BECAUSE(register_anew, "24.229 5.4.3.2", CX_OUR_READING,
	   "The registration cannot be restored, so the UE is to register anew.");
CX_BECAUSE(unknown, "24.229 5.4.3.3", CX_OUR_READING, "The HSS does not know the identity.");
CX_BECAUSE(assigned_elsewhere, "29.228 8.1.2", CX_OUR_READING, "Another S-CSCF is assigned.");
CX_BECAUSE(hss_silent, "24.229 5.4.3.3", CX_OUR_READING, "The HSS gave no answer.");
CX_BECAUSE(hss_failed, "24.229 5.4.3.3", CX_OUR_READING, "The HSS could not comply.");
CX_BECAUSE(unmatched, "29.228 B.2.1", CX_OUR_READING,
	   "The identity could not be matched with the profile.");

static cx_scscf_action *refuse(cx__turn *turn, cx__job *job, int status, const cx_reason *reason)
{
	cx__finish(job);
	return cx__respond(turn, job, status, reason);
}

/* What must not be served is forbidden to its owner, and does not exist for a caller. */
static int denial(const cx__job *job)
{
	return job->direction == CX_TO_USER ? 404 : 403;
}

static cx_session_case case_of(const cx__job *job, cx_registration state)
{
	if (job->direction == CX_TO_USER)
		return state == CX_REGISTERED ? CX_CASE_TERMINATING_REGISTERED
					      : CX_CASE_TERMINATING_UNREGISTERED;
	return state == CX_REGISTERED || job->direction == CX_FROM_USER
		       ? CX_CASE_ORIGINATING_REGISTERED
		       : CX_CASE_ORIGINATING_UNREGISTERED;
}

static void refuse_unmatched(cx__turn *turn, cx__job *job)
{
	cx_str detail = cx__turn_detail(turn);

	refuse(turn, job, 500, &unmatched)->detail = detail;
}

static void serve(cx__turn *turn, cx__job *job, const cx__held_set *set)
{
	const cx_scscf_view *view;
	cx_scscf_action *action;

	cx__finish(job);
	if (!job->waiting)
		return;
	if (!cx__turn_tolerate(turn, cx__view_of(turn, set, job->public_identity, &view))) {
		refuse_unmatched(turn, job);
	} else if (view->entry->barred) {
		refuse(turn, job, denial(job), &barred);
	} else {
		action = cx__act(turn, CX_DO_SERVE, &served);
		action->transaction = job->transaction;
		action->public_identity = job->public_identity;
		action->view = view;
		action->session_case = case_of(job, view->state);
	}
}

/*
 * Release 18 uses only a wildcard that it was handed, since a distinct identity in its range may
 * have another profile (6.1.2.1 note 5).
 */
static cx_status find_set(cx__turn *turn, const cx__job *job, cx__held_set **set)
{
	*set = cx__held_set_of(turn, job->public_identity);
	if (*set)
		return CX_OK;
	if (turn->rules->matches_held_wildcards)
		return cx__held_set_covering(turn, job->public_identity, set);
	*set = cx__held_set_of(turn, job->wildcard);
	return CX_OK;
}

static bool lacks_sender(const cx__job *job, const cx__held_set *set)
{
	return job->direction == CX_FROM_USER && (!set || cx__chain_empty(set->bindings));
}

/* Ends the job if that needs no SAR. */
static void serve_locally(cx__turn *turn, cx__job *job)
{
	cx__held_set *set;

	if (!cx__turn_tolerate(turn, find_set(turn, job, &set)))
		refuse_unmatched(turn, job);
	else if (lacks_sender(job, set) && !cx__restores(turn))
		refuse(turn, job, 403, &not_registered);
	else if (set && !lacks_sender(job, set) && !job->fetch)
		serve(turn, job, set);
}

static const cx_reason *why_it_asks(const cx__job *job)
{
	if (job->type == CX_SAT_NO_ASSIGNMENT)
		return &recovers;
	return job->emergency ? &emergency_needs_name : &unregistered_user;
}

void cx__start_serving(cx__turn *turn, cx__job *job)
{
	bool fetches = job->fetch || job->direction == CX_FROM_USER;
	cx_sar request = CX_SAR_INIT;

	if (!job->emergency)
		serve_locally(turn, job);
	else if (!cx__is_emergency_only(cx__held_set_of(turn, job->public_identity)))
		cx__finish(job);
	if (job->link.gone)
		return;
	job->type = fetches ? CX_SAT_NO_ASSIGNMENT : CX_SAT_UNREGISTERED_USER;
	job->downloads = true;
	request.public_identities = (cx_str_list){&job->public_identity, 1};
	request.session_priority = job->priority;
	cx__send_sar(turn, job, &request, why_it_asks(job));
}

/* With no answer the HSS may have made the assignment, so go on asking until that is known. */
static void take_silence(cx__turn *turn, cx__job *job)
{
	cx__respond(turn, job, 504, &hss_silent);
	cx__retry(turn, job);
}

static void take_refusal(cx__turn *turn, cx__job *job, const cx_saa *answer)
{
	cx_scscf_action *response;

	if (answer->result == CX_DIAMETER_ERROR_USER_UNKNOWN) {
		response = refuse(turn, job, denial(job), &unknown);
	} else if (answer->result == CX_DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED) {
		cx__yield_subscription(turn);
		response =
			refuse(turn, job, answer->server_name.len ? 305 : 480, &assigned_elsewhere);
		response->server_name = cx__turn_copy(turn, answer->server_name);
	} else if (job->direction == CX_FROM_USER) {
		response = refuse(turn, job, 504, &register_anew);
	} else {
		response = refuse(turn, job, 500, &hss_failed);
	}
	response->detail = cx_str_from_c(cx_result_name(answer->result));
}

/* DIAMETER_ERROR_IN_ASSIGNMENT_TYPE says that the user is registered. True if it asks again. */
static bool ask_differently(cx__turn *turn, cx__job *job, const cx_saa *answer)
{
	cx_str wildcard;

	if (turn->rules->wildcard_avp && !job->wildcard.ptr &&
	    cx__turn_tolerate(turn, cx_wildcard_canonical(turn->context, turn->arena,
							  answer->wildcarded_identity, &wildcard,
							  NULL))) {
		job->wildcard = cx__turn_copy(turn, wildcard);
		/* Another user may hold the registration, which UNREGISTERED_USER could end. */
		job->fetch |= !cx__held_set_of(turn, job->wildcard);
	} else if (cx__restores(turn) && !answer->user_data.ptr && !job->fetch) {
		job->fetch = true;
	} else {
		return false;
	}
	cx__ask_again(job);
	return true;
}

void cx__serving_answered(cx__turn *turn, cx__job *job, const cx_saa *answer)
{
	bool registered = answer->result == CX_DIAMETER_ERROR_IN_ASSIGNMENT_TYPE;
	cx__held_set *set;

	if (cx__is_transient(answer->result)) {
		take_silence(turn, job);
		return;
	}
	if (registered && ask_differently(turn, job, answer))
		return;
	if (!cx_result_is_success(answer->result) &&
	    !(registered && cx__restores(turn) && answer->user_data.ptr)) {
		take_refusal(turn, job, answer);
		return;
	}
	set = cx__take_download(turn, job, answer);
	if (!set)
		return;
	cx__restore_bindings(turn, set, answer, CX_STR_ABSENT);
	if (lacks_sender(job, set))
		refuse(turn, job, 504, &register_anew);
	else
		serve(turn, job, set);
}

static cx_status admit_wildcard(cx__turn *turn, cx_scscf_session *session)
{
	cx_wildcard wildcard;
	bool covers;

	if (!session->wildcard.ptr || !turn->rules->wildcard_avp) {
		session->wildcard = CX_STR_ABSENT;
		return CX_OK;
	}
	CX_TRY(cx_wildcard_canonical(turn->context, turn->arena, session->wildcard,
				     &session->wildcard, turn->error));
	cx_wildcard_split(session->wildcard, &wildcard);
	CX_TRY(cx_wildcard_match(turn->context, turn->arena, &wildcard, session->public_identity,
				 &covers, turn->error));
	if (!covers)
		return cx_error_set(turn->error, CX_ERR_INVALID, 0,
				    "wildcard \"%.*s\" does not cover the identity",
				    CX_STR_ARGS(cx__str_excerpt(session->wildcard)));
	session->wildcard = cx__turn_copy(turn, session->wildcard);
	return CX_OK;
}

cx_status cx_scscf_serve(cx_scscf_user *user, cx_arena *arena, cx_time now,
			 const cx_scscf_session *session, const cx_scscf_actions **actions,
			 cx_error *error)
{
	cx__job wanted = {.kind = CX__JOB_SERVE, .waiting = true, .priority = CX_ABSENT};
	cx_scscf_session given;
	cx__turn turn;

	CX_TRY(cx__turn_begin(&turn, user, arena, now, actions, error));
	if (!session || !cx__accept_sized(&given, sizeof(given), session) ||
	    (unsigned)given.direction > CX_FOR_USER)
		return cx__misuse(error, "a sized session with a known `direction` is needed");
	if (!cx__admit_public(&turn, given.public_identity, &given.public_identity))
		return turn.status;
	CX_TRY(admit_wildcard(&turn, &given));
	wanted.transaction = given.transaction;
	wanted.public_identity = given.public_identity;
	wanted.wildcard = given.wildcard;
	wanted.direction = given.direction;
	if (given.has_priority && turn.rules->originating_request)
		wanted.priority = given.priority;
	/* A call need not wait behind the user's Cx requests if it needs none itself. */
	serve_locally(&turn, &wanted);
	if (!wanted.link.gone)
		cx__queue_transaction(&turn, &wanted);
	return cx__turn_end(&turn, user, actions);
}
