/* What a SAR must pass before it changes anything: TS 29.228 6.1.2.1 steps 1 to 4, and 8.1. */
#include <cx/identity.h>

#include "hss/sar.h"
#include "message/codec.h"

CX__REASON(user_unknown, DIAMETER_ERROR_USER_UNKNOWN, "6.1.2.1", "step 1",
	   "A private or public identity does not exist in the HSS.");
CX__REASON(kinds_mixed, DIAMETER_INVALID_AVP_VALUE, "6.1.2.1", "ruling 4",
	   "One request holds both public user identities and PSIs.");
CX__REASON(psi_type_refused, DIAMETER_ERROR_USER_UNKNOWN, "6.1.2.1", "step 1",
	   "This assignment type is not allowed for a PSI or a private service identity.");
CX__REASON(no_bwpsi, DIAMETER_ERROR_USER_UNKNOWN, "6.1.2.1", "step 1",
	   "The request is for a wildcarded PSI, and the bwPSI feature is not supported.");
CX__REASON(missing_user_id, DIAMETER_MISSING_USER_ID, "6.1.2.1", "step 1",
	   "The request lacks an identity that its assignment type needs.");
CX__REASON(identities_mismatch, DIAMETER_ERROR_IDENTITIES_DONT_MATCH, "6.1.2.1", "step 2",
	   "The identities in the request are not associated with each other.");
CX__REASON(one_identity_only, DIAMETER_AVP_OCCURS_TOO_MANY_TIMES, "6.1.2.1", "step 3",
	   "This assignment type takes exactly one public identity.");
CX__REASON(too_many_identities, DIAMETER_AVP_OCCURS_TOO_MANY_TIMES, "6.1.2.1", "",
	   "The request has more public identities than the limit public_identities allows.");
CX__REASON(wildcard_by_private_only, DIAMETER_AVP_NOT_ALLOWED, "6.1.2", "table 6.1.2.1",
	   "A wildcarded PSI is de-registered by its private service identity alone.");
CX__REASON(not_for_cx, DIAMETER_ERROR_IN_ASSIGNMENT_TYPE, "8.1.3", "ruling 4",
	   "This assignment type belongs to SWx, not to Cx.");
CX__REASON(only_for_distinct_users, DIAMETER_ERROR_IN_ASSIGNMENT_TYPE, "8.1.3", "6.1.2.1 step 4",
	   "This assignment type is only for a distinct public user identity.");
CX__REASON(psi_inactive, DIAMETER_ERROR_USER_UNKNOWN, "6.1.2.1", "step 4",
	   "The PSI is not active.");
CX__REASON(no_serving_node, DIAMETER_ERROR_SERVING_NODE_FEATURE_UNSUPPORTED, "6.1.2.1", "step 5",
	   "None of the user's serving nodes supports P-CSCF restoration.");
CX__REASON(assigned_elsewhere, DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED, "8.1.2", "",
	   "Another S-CSCF is assigned to the subscription.");
CX__REASON(not_the_assigned_server, DIAMETER_UNABLE_TO_COMPLY, "8.1.2", "6.1.2.1 step 5",
	   "NO_ASSIGNMENT came from an S-CSCF that is not the assigned one.");

static void read_public_identities(cx__sar *sar)
{
	cx__job *job = sar->job;
	cx_str_list given = sar->request->public_identities;
	cx_str *keys = &sar->first_key;

	if (given.count > job->hss->limits->public_identities)
		cx__reject_avp(job, &too_many_identities, CX__PUBLIC_IDENTITY,
			       given.items[job->hss->limits->public_identities]);
	else if (given.count > 1)
		keys = cx__need(job, CX_NEW_ARRAY(job->arena, cx_str, given.count));
	for (size_t i = 0; i < given.count && !job->now.stop; i++)
		keys[i] = cx__read_public(job, given.items[i]);
	sar->who.public_keys = (cx_str_list){keys, given.count};
	/* If it is there, it identifies the identity affected (table 6.1.2.1). */
	if (job->rules->wildcard_avp && sar->request->wildcarded_identity.ptr) {
		sar->names_wildcard = true;
		sar->wildcard_key = cx__read_wildcard(job, sar->request->wildcarded_identity);
		sar->who.public_keys = (cx_str_list){&sar->wildcard_key, 1};
		sar->who.are_wildcards = &sar->names_wildcard;
	}
}

/* The HSS keeps it as bytes, but must be able to hand back a well-formed AVP. */
static void read_restoration_info(cx__sar *sar, const cx_restoration_info *info)
{
	cx__job *job = sar->job;
	size_t limit = job->hss->limits->restoration_bytes;
	cx__buffer packed = {.arena = job->arena};

	if (!info->user_name.ptr)
		cx__reject_missing(job, CX__USER_NAME);
	if (!info->contacts.count)
		cx__reject_missing(job, CX__RESTORATION_INFO);
	for (size_t i = 0; i < info->contacts.count; i++) {
		if (!info->contacts.items[i]->path.ptr)
			cx__reject_missing(job, CX__PATH);
		if (!info->contacts.items[i]->contact.ptr)
			cx__reject_missing(job, CX__CONTACT);
	}
	cx__pack_restoration_info(&packed, info);
	sar->restoration_info = cx__buffer_finish(&packed);
	if (cx__need(job, sar->restoration_info.ptr) && packed.len > limit && !job->now.stop) {
		cx_error_set(&job->error, CX_ERR_LIMIT, 0,
			     "restoration information of over %zu bytes (limit restoration_bytes)",
			     limit);
		cx__reject_invalid(job, CX__SCSCF_RESTORATION_INFO, CX_STR_ABSENT);
	}
}

static void read_restoration(cx__sar *sar)
{
	const cx_sar *request = sar->request;
	cx__job *job = sar->job;

	sar->restores_pcscf = (job->hss->features & CX_FEATURE_PCSCF_RESTORATION) &&
			      sar->type->may_restore_pcscf &&
			      cx__has_flag(request->flags, CX_SAR_FLAG_PCSCF_RESTORATION);
	sar->restoration = sar->server.features & CX_FEATURE_RESTORATION;
	if (!sar->restoration || sar->type->purpose != CX__SAR_REGISTER)
		return;
	sar->multiple_registration =
		cx__read_option(job, CX__MULTIPLE_REGISTRATION_INDICATION,
				request->multiple_registration, CX_MULTIPLE_REGISTRATION);
	if (request->restoration_info)
		read_restoration_info(sar, request->restoration_info);
}

/* The AVP of an identity that table 6.1.2.1 requires and the request lacks, or 0. */
static cx__avp_code missing_identity(const cx__sar *sar)
{
	bool has_private = sar->request->user_name.ptr;

	if (sar->type->takes_list)
		return has_private || sar->who.public_keys.count ? 0 : CX__USER_NAME;
	if (!sar->request->public_identities.count)
		return CX__PUBLIC_IDENTITY;
	return has_private || !sar->type->needs_user_name ? 0 : CX__USER_NAME;
}

static void read_request(cx__sar *sar)
{
	const cx_sar *request = sar->request;
	cx__job *job = sar->job;

	if (request->user_name.ptr)
		sar->who.private_key = cx__read_private(job, request->user_name);
	read_public_identities(sar);
	sar->server = cx__read_server(job, request->server_name, request->origin_host,
				      request->origin_realm, request->features);
	sar->type = cx__sar_type_of(cx__read_number(job, CX__SERVER_ASSIGNMENT_TYPE, request->type,
						    CX_SAT_RESTORATION));
	sar->data_available = cx__read_number(job, CX__USER_DATA_ALREADY_AVAILABLE,
					      request->user_data_already_available,
					      CX_USER_DATA_ALREADY_AVAILABLE);
	read_restoration(sar);
	if (!job->rules->psi_checks_first && missing_identity(sar))
		cx__reject_missing(job, missing_identity(sar));
	cx__read_features(job, request->features);
}

static bool type_needs_distinct_user(const cx__sar *sar)
{
	const cx__identities *who = &sar->who;

	return (sar->job->rules->types_barred_for_psi & (1U << sar->request->type)) &&
	       (who->any_psi || who->any_wildcard || who->private_service_identity);
}

static bool concerns_wildcarded_psi(const cx__sar *sar)
{
	const cx_subscription *subscription = sar->job->now.subscription;
	cx__indexes sets;

	if (sar->who.public_keys.count || !sar->who.private_key.ptr)
		return sar->who.any_wildcard;
	sets = cx__sets_of_private(sar->job, sar->who.private_index);
	for (size_t i = 0; i < sets.count; i++)
		if (cx__first_of_kind(subscription, sets.items[i], CX__WILDCARD_PSI) != CX__NONE)
			return true;
	return false;
}

/* The rest of step 1 in the PSI proposal. */
static const cx_reason *check_psi_first(const cx__sar *sar)
{
	if (type_needs_distinct_user(sar))
		return &psi_type_refused;
	if (sar->job->rules->wildcard_needs_bwpsi && !(sar->server.features & CX_FEATURE_BWPSI) &&
	    concerns_wildcarded_psi(sar))
		return &no_bwpsi;
	return missing_identity(sar) ? &missing_user_id : NULL;
}

/* Steps 1 to 3. */
static const cx_reason *check_identities(const cx__sar *sar)
{
	cx__job *job = sar->job;
	cx_str_list given = sar->request->public_identities;

	if (sar->who.unknown)
		return &user_unknown;
	if (sar->who.any_user && sar->who.any_psi)
		return cx__reject_avp(job, &kinds_mixed, CX__PUBLIC_IDENTITY, given.items[1]);
	if (job->rules->psi_checks_first && cx__reject(job, check_psi_first(sar)))
		return job->now.stop;
	if (!sar->who.associated)
		return &identities_mismatch;
	if (given.count > 1 && !sar->type->takes_list)
		return cx__reject_avp(job, &one_identity_only, CX__PUBLIC_IDENTITY, given.items[1]);
	if (job->rules->sar_ends_wildcard_by_private && sar->type->takes_list &&
	    sar->who.any_wildcard)
		return cx__reject_avp(job, &wildcard_by_private_only, CX__PUBLIC_IDENTITY,
				      given.items[0]);
	return NULL;
}

static bool serving_node_can_restore(const cx__sar *sar)
{
	return cx__ask(
		sar->job, &sar->who,
		(cx_question){.kind = CX_ASK_SERVING_NODE_RESTORATION,
			      .proposal = !sar->job->hss->policy.no_serving_node_restoration});
}

/* Step 4, and the check with which step 5 begins. */
static const cx_reason *check_type(const cx__sar *sar)
{
	if (sar->type->purpose == CX__SAR_NOT_FOR_CX)
		return &not_for_cx;
	if (type_needs_distinct_user(sar))
		return &only_for_distinct_users;
	for (size_t i = 0; i < sar->who.public_keys.count; i++)
		if (sar->job->now.subscription->publics[sar->who.publics[i]].inactive)
			return &psi_inactive;
	return sar->restores_pcscf && !serving_node_can_restore(sar) ? &no_serving_node : NULL;
}

/* 8.1.2, for every type, and with the P-CSCF restoration flag too (ruling 20). */
static const cx_reason *check_server_name(const cx__sar *sar)
{
	cx__job *job = sar->job;
	const cx_set_state *assigned = cx__stored_assignment(job->now.before);
	bool fetching = sar->type->purpose == CX__SAR_FETCH;

	if (!assigned)
		return fetching ? &not_the_assigned_server : NULL; /* ruling 4 */
	if (cx_sip_uri_equal(assigned->server_name, sar->server.name))
		return NULL;
	if (sar->restoration && job->now.before->reassignment_pending)
		return NULL;
	if (!fetching || job->rules->names_server_to_no_assignment)
		sar->answer->server_name = cx__keep(job, assigned->server_name);
	return fetching ? &not_the_assigned_server : &assigned_elsewhere;
}

/* Without a User-Name, the answer names a private identity as soon as there is one to name. */
static void choose_private_identity(cx__sar *sar)
{
	cx__job *job = sar->job;

	sar->private_index = sar->who.private_index;
	if (sar->who.unknown || !sar->who.public_keys.count)
		return;
	sar->set = cx__first_public(job, &sar->who)->set;
	if (sar->request->user_name.ptr)
		return;
	sar->private_index = cx__known_private(job->now.subscription, job->now.before, sar->set);
	sar->answer->user_name = cx__keep_private(job, sar->private_index);
}

const cx_reason *cx__check_sar(cx__sar *sar)
{
	cx__job *job = sar->job;

	read_request(sar);
	if (!cx__identify(job, &sar->who))
		return job->now.stop;
	choose_private_identity(sar);
	if (cx__reject(job, check_identities(sar)) || cx__reject(job, check_type(sar)))
		return job->now.stop;
	return cx__reject(job, check_server_name(sar));
}
