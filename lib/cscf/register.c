/* REGISTER: registration, re-registration and the user's de-registration (TS 29.228 6.1.2). */
#include <cx/auth.h>

#include "cscf/procedures.h"

enum {
	AUTS_BYTES = 14
};

CX_BECAUSE(wrong_response, "33.203 6.1.2.1", CX_OUR_READING, "The user failed the authentication.");
CX_BECAUSE(not_registered, "24.229 5.4.1.2", CX_OUR_READING,
	   "The REGISTER is protected, but this S-CSCF has no such registration.");
CX_BECAUSE(registers, "29.228 6.1.2.1", "REGISTRATION",
	   "The private identity is not yet registered with this set.");
CX_BECAUSE(registers_again, "29.228 6.1.2.1", "RE_REGISTRATION",
	   "The private identity is already registered with this set.");
CX_BECAUSE(emergency_alone, "29.228 Annex G", "",
	   "An emergency registration with no normal one leaves the user unregistered at the HSS.");
CX_BECAUSE(accepted, "23.228 5.2.2.3", "", "The registration is complete.");
CX_BECAUSE(services, "23.218 5.2.3", "", "The filter criteria say which servers hear of it.");
CX_BECAUSE(active, "24.229 5.4.2.1", CX_OUR_READING, "Reg-event subscribers hear of the contact.");
CX_BECAUSE(user_leaves, "23.228 5.3.1", "", "The user de-registers.");
CX_BECAUSE(forbidden, "24.229 5.4.1.2", CX_OUR_READING,
	   "The HSS does not accept these identities or this scheme.");
CX_BECAUSE(assigned_elsewhere, "29.228 8.1.2", CX_OUR_READING,
	   "Another S-CSCF is assigned; only a new authentication can change that.");
CX_BECAUSE(hss_silent, "24.229 5.4.1.2", CX_OUR_READING, "The HSS gave no answer.");
CX_BECAUSE(hss_failed, "24.229 5.4.1.2", CX_OUR_READING, "The HSS could not comply.");

cx_scscf_action *cx__refuse_registration(cx__turn *turn, cx__job *job, int sip_status,
					 const cx_reason *reason)
{
	const bool undo[] = {job->in_doubt, job->challenged};
	const cx_assignment_type causes[] = {CX_SAT_TIMEOUT_DEREGISTRATION,
					     CX_SAT_AUTHENTICATION_TIMEOUT};

	for (size_t i = 0; i < CX_COUNT(undo); i++)
		if (undo[i])
			cx__queue_release(turn, causes[i], job->private_identity,
					  job->public_identity)
				->private_is_key = job->private_is_key;
	cx__finish(job);
	return cx__respond(turn, job, sip_status, reason);
}

static bool is_forbidden(cx_result result)
{
	return result == CX_DIAMETER_ERROR_USER_UNKNOWN ||
	       result == CX_DIAMETER_ERROR_IDENTITIES_DONT_MATCH ||
	       result == CX_DIAMETER_ERROR_AUTH_SCHEME_NOT_SUPPORTED ||
	       result == CX_DIAMETER_ERROR_IN_ASSIGNMENT_TYPE ||
	       result == CX_DIAMETER_AUTHORIZATION_REJECTED;
}

void cx__registration_refused(cx__turn *turn, cx__job *job, cx_result result)
{
	cx_scscf_action *response;

	if (is_forbidden(result))
		response = cx__refuse_registration(turn, job, 403, &forbidden);
	else if (result == CX_DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED)
		response = cx__refuse_registration(turn, job, 500, &assigned_elsewhere);
	else if (cx__is_transient(result))
		response = cx__refuse_registration(turn, job, 504, &hss_silent);
	else
		response = cx__refuse_registration(turn, job, 500, &hss_failed);
	response->detail = cx_str_from_c(cx_result_name(result));
}

/* A protected REGISTER stands on an earlier authentication. False if that will not do. */
static bool may_proceed(cx__turn *turn, cx__job *job, const cx__binding *binding)
{
	if (job->authenticated || (binding && !binding->must_authenticate))
		return true;
	if (binding || (cx__restores(turn) && !job->in_doubt))
		job->kind = CX__JOB_AUTHENTICATE;
	else
		cx__refuse_registration(turn, job, 500, &not_registered);
	return false;
}

/* Ruling 8: the SAR has ended the authentication for the whole set. */
static void close_challenges(cx__turn *turn, const cx__held_set *set, cx_str private_identity)
{
	CX_EACH (cx__challenge, challenge, turn->held.challenges)
		if (cx_str_equal(challenge->private_identity, private_identity) &&
		    cx__names_have(set->names, challenge->public_identity))
			challenge->link.gone = true;
}

static void complete(cx__turn *turn, cx__job *job, cx__held_set *set)
{
	cx__binding *binding = cx__binding_of(set, job->private_identity, job->emergency);
	bool again = binding;
	cx_scscf_action *action;

	if (!binding)
		binding = cx__add_binding(turn, set, job->private_identity, job->public_identity,
					  job->emergency);
	binding->expires = cx__in_seconds(turn, job->expires);
	if (job->authenticated) {
		binding->must_authenticate = false;
		close_challenges(turn, set, job->private_identity);
	}
	cx__finish(job);
	action = cx__respond(turn, job, 200, &accepted);
	action->expires = (uint32_t)job->expires;
	cx__turn_tolerate(turn, cx__view_of(turn, set, job->public_identity, &action->view));
	if (!job->emergency)
		cx__act_service_control(turn, set, job,
					again ? CX_REGTYPE_REREGISTRATION : CX_REGTYPE_INITIAL,
					&services);
	action = cx__act_on(turn, CX_DO_NOTIFY, &active, set, binding);
	action->event = again ? CX_REG_EVENT_REFRESHED : CX_REG_EVENT_REGISTERED;
	action->expires = (uint32_t)job->expires;
	action->registration_active = true;
}

static void ask_to_register(cx__turn *turn, cx__job *job, bool again)
{
	cx_sar request = CX_SAR_INIT;

	request.public_identities = (cx_str_list){&job->public_identity, 1};
	if (job->emergency) {
		job->type = CX_SAT_UNREGISTERED_USER;
		cx__send_sar(turn, job, &request, &emergency_alone);
		return;
	}
	job->type = again ? CX_SAT_RE_REGISTRATION : CX_SAT_REGISTRATION;
	if (cx__restores(turn)) {
		request.restoration_info = cx__unpack_restoration(turn, job->restoration);
		if (job->multiple && !again)
			request.multiple_registration = CX_MULTIPLE_REGISTRATION;
	}
	cx__send_sar(turn, job, &request, again ? &registers_again : &registers);
}

void cx__start_registration(cx__turn *turn, cx__job *job)
{
	cx__held_set *set = cx__held_set_of(turn, job->public_identity);
	cx__binding *binding = cx__binding_of(set, job->private_identity, job->emergency);

	if (!may_proceed(turn, job, binding))
		return;
	/* Annex G: beside a normal registration, the state at the HSS must not change. */
	if (job->emergency && set && cx__held_state(set) == CX_REGISTERED) {
		complete(turn, job, set);
		return;
	}
	job->downloads = !set || turn->config->always_download;
	ask_to_register(turn, job, binding);
}

/* The HSS has kept its backup of this private identity's other contacts. Add the new ones to it. */
static void merge_backup(cx__turn *turn, cx__job *job, const cx_restoration_info *stored)
{
	cx_restoration_info *info = cx__unpack_restoration(turn, job->restoration);
	const cx_contact_info **contacts;
	cx_str_list fresh = {0};
	size_t count = 0;

	if (!info || !stored)
		return;
	contacts = CX_NEW_ARRAY(turn->arena, const cx_contact_info *,
				info->contacts.count + stored->contacts.count);
	if (!cx__turn_got(turn, (void *)contacts))
		return;
	for (; count < info->contacts.count; count++) {
		contacts[count] = info->contacts.items[count];
		cx__names_add(turn, &fresh, contacts[count]->contact);
	}
	fresh = cx__names_sort(fresh);
	for (size_t i = 0; i < stored->contacts.count; i++)
		if (!cx__names_have(fresh, stored->contacts.items[i]->contact))
			contacts[count++] = stored->contacts.items[i];
	info->contacts = (cx_contact_infos){contacts, count};
	job->restoration = cx__pack_restoration(turn, info);
}

/* Table 6.1.2.2: others are registered with this identity, and their backups did not come. */
static void fetch_other_registrations(cx__turn *turn, const cx__job *job, const cx__held_set *set,
				      const cx_saa *answer)
{
	size_t known = 0;

	CX_EACH (cx__binding, binding, set->bindings)
		known += !binding->emergency;
	if (cx__restores(turn) && job->type == CX_SAT_REGISTRATION &&
	    answer->associated_registered_identities.count > known)
		cx__queue_job(turn, (cx__job){.kind = CX__JOB_SERVE,
					      .public_identity = job->public_identity,
					      .priority = CX_ABSENT,
					      .fetch = true});
}

static void take_refusal(cx__turn *turn, cx__job *job, cx_result result)
{
	cx__held_set *set = cx__held_set_of(turn, job->public_identity);
	cx__binding *binding = cx__binding_of(set, job->private_identity, false);

	if (result == CX_DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED) {
		cx__yield_subscription(turn);
		job->challenged = job->in_doubt = false;
	} else if (is_forbidden(result) && binding) {
		cx__end_binding(set, binding);
		cx__run_flow(turn, &(cx__flow){.sessions = &forbidden,
					       .services = &forbidden,
					       .notify = &forbidden,
					       .forget = &forbidden,
					       .event = CX_REG_EVENT_REJECTED});
	}
	job->in_doubt |= cx__is_transient(result);
	cx__registration_refused(turn, job, result);
}

void cx__registration_answered(cx__turn *turn, cx__job *job, const cx_saa *answer)
{
	/* 6.1.2.1 step 5: this error brings the profile and the backup of a registration. */
	bool restores = answer->result == CX_DIAMETER_ERROR_IN_ASSIGNMENT_TYPE &&
			cx__restores(turn) && (job->multiple || job->emergency);
	const cx_restoration_info *stored;
	cx__held_set *set;

	if (!cx_result_is_success(answer->result) && !restores) {
		take_refusal(turn, job, answer->result);
		return;
	}
	set = cx__take_download(turn, job, answer);
	if (!set)
		return;
	if (!restores) {
		complete(turn, job, set);
		cx__restore_bindings(turn, set, answer, job->private_identity);
		fetch_other_registrations(turn, job, set, answer);
		return;
	}
	stored = cx__restore_bindings(turn, set, answer, job->private_identity);
	if (job->emergency) {
		complete(turn, job, set);
		return;
	}
	merge_backup(turn, job, stored);
	job->multiple = false;
	cx__ask_again(job);
}

void cx__start_deregistration(cx__turn *turn, cx__job *job)
{
	cx__held_set *set = cx__held_set_of(turn, job->public_identity);
	cx__binding *binding = cx__binding_of(set, job->private_identity, job->emergency);

	if (!may_proceed(turn, job, binding))
		return;
	job->kind = CX__JOB_RELEASE;
	job->cause = CX_SAT_USER_DEREGISTRATION;
	job->whole_set = job->emergency;
	if (!binding) {
		if (job->challenged)
			cx__queue_release(turn, CX_SAT_AUTHENTICATION_TIMEOUT,
					  job->private_identity, job->public_identity);
		return;
	}
	job->private_is_key = job->public_is_key = true;
	cx__end_binding(set, binding);
	cx__run_flow(turn, &(cx__flow){.sessions = &user_leaves,
				       .services = &user_leaves,
				       .notify = &user_leaves,
				       .forget = &user_leaves,
				       .event = CX_REG_EVENT_UNREGISTERED,
				       .may_keep_profile = true,
				       .by_user = job});
}

/* An answer with no open challenge is late or replayed, and gets a new challenge. */
static void take_credentials(cx__turn *turn, cx__job *job, const cx_scscf_registration *given)
{
	cx__challenge *challenge =
		cx__challenge_of(turn, job->private_identity, job->public_identity);
	cx__job_kind next = given->expires ? CX__JOB_REGISTER : CX__JOB_DEREGISTER;

	if (given->authentication == CX_AUTH_FAILED) {
		if (challenge)
			cx__fail_authentication(turn, challenge, CX_SAT_AUTHENTICATION_FAILURE);
		cx__refuse_registration(turn, job, 403, &wrong_response);
	} else if (given->authentication == CX_AUTH_PASSED && challenge) {
		challenge->link.gone = true;
		job->authenticated = job->challenged = job->private_is_key = true;
		job->kind = next;
	} else if (given->authentication == CX_AUTH_RESYNC && challenge) {
		job->resync = cx__resync_data(turn, challenge, given->auts);
	} else if (given->authentication >= CX_AUTH_PROTECTED) {
		job->authenticated = given->authentication == CX_AUTH_TRUSTED;
		job->kind = next;
	}
}

static cx_status admit_backup(cx__turn *turn, const cx_restoration_info *info, cx_str *packed)
{
	size_t most = cx_context_limits(turn->context)->restoration_bytes;
	cx_sar carrier = CX_SAR_INIT;
	const void *accepted_carrier = &carrier;

	if (!info || !(turn->scscf->features & CX_FEATURE_RESTORATION))
		return CX_OK;
	carrier.restoration_info = info;
	CX_TRY(cx__accept_at_door(turn->arena, CX_SAR, &accepted_carrier, turn->error));
	*packed = cx__pack_restoration(turn, ((const cx_sar *)accepted_carrier)->restoration_info);
	if (packed->len > most)
		return cx_error_set(turn->error, CX_ERR_LIMIT, 0,
				    "the restoration information is past restoration_bytes (%zu)",
				    most);
	return CX_OK;
}

static cx_status admit(cx__turn *turn, const cx_scscf_registration *theirs,
		       cx_scscf_registration *ours)
{
	if (!theirs || !cx__accept_sized(ours, sizeof(*ours), theirs) ||
	    (unsigned)ours->authentication > CX_AUTH_TRUSTED)
		return cx__misuse(turn->error, "a sized registration with a known `authentication` "
					       "is needed");
	if (ours->authentication == CX_AUTH_RESYNC &&
	    (!ours->auts.ptr || ours->auts.len != AUTS_BYTES))
		return cx_error_set(turn->error, CX_ERR_INVALID, 0, "AUTS has %zu bytes, not 14",
				    ours->auts.len);
	if (!ours->scheme.ptr)
		ours->scheme = CX_STR(CX_SCHEME_NAME_AKA);
	if (ours->scheme.len > cx_context_limits(turn->context)->identity_bytes)
		return cx_error_set(turn->error, CX_ERR_LIMIT, 0,
				    "the scheme is past identity_bytes");
	if (cx__admit_public(turn, ours->public_identity, &ours->public_identity))
		cx__admit_private(turn, ours->private_identity, ours->public_identity,
				  &ours->private_identity);
	return turn->status;
}

cx_status cx_scscf_register(cx_scscf_user *user, cx_arena *arena, cx_time now,
			    const cx_scscf_registration *registration,
			    const cx_scscf_actions **actions, cx_error *error)
{
	cx_scscf_registration given;
	cx_str backup = CX_STR_ABSENT;
	cx__turn turn;
	cx__job *job;

	CX_TRY(cx__turn_begin(&turn, user, arena, now, actions, error));
	CX_TRY(admit(&turn, registration, &given));
	CX_TRY(admit_backup(&turn, given.restoration_info, &backup));
	job = cx__queue_transaction(
		&turn, &(cx__job){
			       .kind = CX__JOB_AUTHENTICATE,
			       .transaction = given.transaction,
			       .waiting = true,
			       .private_identity = given.private_identity,
			       .public_identity = given.public_identity,
			       .expires = given.expires,
			       .scheme = given.scheme,
			       .restoration = backup,
			       .multiple = given.multiple,
			       .emergency = given.emergency && turn.rules->emergency_registrations,
		       });
	if (job)
		take_credentials(&turn, job, &given);
	return cx__turn_end(&turn, user, actions);
}
