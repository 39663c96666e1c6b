/* S-CSCF registration/deregistration notification: TS 29.228 6.1.2.1 step 5, type by type. */
#include "hss/sar.h"

#include <cx/identity.h>

#include "hss/loop.h"

CX__REASON(registered, DIAMETER_SUCCESS, "6.1.2.1", "step 5",
	   "The implicit set is registered at this S-CSCF.");
CX__REASON(restore_other_contacts, DIAMETER_ERROR_IN_ASSIGNMENT_TYPE, "6.1.2.1", "step 5",
	   "This is one of multiple registrations, and the S-CSCF must restore the others first.");
CX__REASON(served_unregistered, DIAMETER_SUCCESS, "6.1.2.1", "step 5",
	   "This S-CSCF serves the implicit set as unregistered.");
CX__REASON(restore_registration, DIAMETER_ERROR_IN_ASSIGNMENT_TYPE, "6.1.2.1", "step 5",
	   "The identity is registered, so the S-CSCF must restore it from this answer.");
CX__REASON(in_registered_wildcard, DIAMETER_ERROR_IN_ASSIGNMENT_TYPE, "6.1.2.1", "step 5",
	   "The identity lies in a registered wildcard, which the S-CSCF should use instead.");
CX__REASON(pcscf_restored, DIAMETER_SUCCESS, "6.1.2.1", "step 5",
	   "The implicit set is unregistered, and the serving nodes are to restore the P-CSCF.");
CX__REASON(
	deregistered, DIAMETER_SUCCESS, "6.1.2.1", "step 5",
	"The identities are de-registered, unless another private identity has them registered.");
CX__REASON(name_kept, DIAMETER_SUCCESS, "6.1.2.1", "step 5",
	   "The identities are de-registered, and the HSS keeps the S-CSCF name.");
CX__REASON(name_not_kept, DIAMETER_SUCCESS_SERVER_NAME_NOT_STORED, "6.1.2.1", "step 5",
	   "The identities are de-registered, and the HSS declines to keep the S-CSCF name.");
CX__REASON(nothing_to_deregister, DIAMETER_SUCCESS, "6.1.2.1", "ruling 2",
	   "The identities are not registered, so nothing changes.");
CX__REASON(whose_registration, DIAMETER_MISSING_AVP, "6.1.2.1", "step 5",
	   "Several private identities have this identity registered, and the request names none.");
CX__REASON(fetched, DIAMETER_SUCCESS, "6.1.2.1", "step 5",
	   "The assigned S-CSCF gets the user information, and nothing changes.");
CX__REASON(authentication_ended, DIAMETER_SUCCESS, "6.1.2.1", "step 5",
	   "The authentication failed, and is no longer pending.");

static cx_set_state *own_set(const cx__sar *sar)
{
	return &sar->job->now.state->sets[sar->set];
}

/*
 * Makes this S-CSCF the assigned one. Its features are remembered for later PPRs; but one that
 * keeps an expanded profile must go on being told when a shared iFC set changes.
 */
static void assign(cx__sar *sar, bool sends_data)
{
	cx_set_state *set = own_set(sar);
	bool keeps_profile = !sends_data && set->registration != CX_NOT_REGISTERED &&
			     cx_sip_uri_equal(set->server_name, sar->server.name);
	uint32_t features = sar->server.features;

	if (keeps_profile)
		features &= set->features | ~CX_FEATURE_SIFC;
	cx__store_server(sar->job, sar->set, &sar->server);
	set->features = features;
	sar->job->now.state->reassignment_pending = false; /* ruling 19 */
}

static bool must_restore_other_contacts(const cx__sar *sar, const cx_pair_state *pair)
{
	return sar->request->type == CX_SAT_REGISTRATION && sar->multiple_registration &&
	       pair->restoration.ptr;
}

static const cx_reason *register_user(cx__sar *sar)
{
	cx__job *job = sar->job;
	cx_pair_state pair = *cx_state_pair(job->now.state, sar->set, sar->private_index);
	bool restores = must_restore_other_contacts(sar, &pair);
	bool sends_data = restores || cx__sar_needs_data(sar);
	bool starts_afresh =
		sar->request->type == CX_SAT_REGISTRATION && own_set(sar)->token_issued;

	assign(sar, sends_data);
	if (!pair.registered || starts_afresh)
		cx__renew(job, sar->set);
	if (own_set(sar)->registration != CX_REGISTERED)
		cx__drop_registrations(job, sar->set); /* forgets who held it as unregistered */
	cx__move(job, sar->set, CX__REGISTER);
	pair.registered = pair.known = true;
	pair.authentication_pending = false; /* for the whole set: ruling 8 */
	if (sar->restoration_info.ptr && !restores)
		pair.restoration = sar->restoration_info;
	*cx__pair_to_edit(job, sar->set, sar->private_index) = pair;

	if (sends_data)
		cx__sar_add_data(sar);
	cx__sar_add_indications(sar);
	if (!restores)
		return &registered;
	cx__sar_add_restoration(sar, sar->private_index);
	return &restore_other_contacts;
}

/*
 * An RTR names a wildcard by an identity that came in a SAR (6.1.3.1). Beside a
 * Wildcarded-Public-Identity, nothing has yet checked that the identity lies in it.
 */
static void remember_matched_identity(const cx__sar *sar)
{
	cx__job *job = sar->job;
	cx_wildcard wildcard;
	bool matches = true;

	if (cx_wildcard_split(sar->wildcard_key, &wildcard))
		cx__check(job, cx_wildcard_match(job->hss->context, job->arena, &wildcard,
						 sar->first_key, &matches, &job->error));
	if (matches)
		own_set(sar)->matched_identity = sar->first_key;
}

static void become_unregistered(cx__sar *sar)
{
	cx__job *job = sar->job;
	cx_set_state *set = own_set(sar);

	if (set->registration != CX_UNREGISTERED || set->token_issued)
		cx__renew(job, sar->set);
	cx__drop_registrations(job, sar->set);
	cx__move(job, sar->set, CX__SERVE_UNREGISTERED);
	cx__pair_to_edit(job, sar->set, sar->private_index)->known = true;
	if (sar->who.any_wildcard && !set->matched_identity.ptr)
		remember_matched_identity(sar);
}

static const cx_reason *serve_unregistered(cx__sar *sar)
{
	bool was_registered = own_set(sar)->registration == CX_REGISTERED && !sar->restores_pcscf;
	bool unnamed_wildcard = was_registered && sar->who.any_wildcard && !sar->names_wildcard;
	bool sends_data = !sar->restores_pcscf && !unnamed_wildcard && cx__sar_needs_data(sar);

	assign(sar, sends_data);
	cx__sar_add_wildcard(sar);
	if (unnamed_wildcard)
		return &in_registered_wildcard;
	if (sends_data)
		cx__sar_add_data(sar);
	cx__sar_add_indications(sar);
	if (was_registered && sar->restoration) {
		if (own_set(sar)->token_issued)
			cx__renew(sar->job, sar->set);
		cx__sar_add_restoration(sar, CX__NONE);
		return &restore_registration;
	}
	become_unregistered(sar);
	cx__sar_order_pcscf_restoration(sar);
	return sar->restores_pcscf ? &pcscf_restored : &served_unregistered;
}

static bool lacks_user_name_for(const cx__sar *sar, cx__indexes sets)
{
	if (sar->who.private_key.ptr || !sar->job->rules->shared_needs_user_name)
		return false;
	for (size_t i = 0; i < sets.count; i++)
		if (cx__count_registered(sar->job->now.before, sets.items[i]) > 1)
			return true;
	return false;
}

static bool agrees_to_keep_name(const cx__sar *sar)
{
	return cx__ask(sar->job, &sar->who,
		       (cx_question){.kind = CX_ASK_KEEP_SERVER_NAME,
				     .proposal = !sar->job->hss->policy.discard_server_name});
}

static const cx_reason *deregister(cx__sar *sar)
{
	cx__job *job = sar->job;
	cx__indexes sets = cx__sets_named(job, &sar->who);
	bool asked_to_keep = sar->type->purpose == CX__SAR_DEREGISTER_KEEPING_NAME;
	bool keep_name = asked_to_keep && agrees_to_keep_name(sar);
	bool any_served = false;

	if (lacks_user_name_for(sar, sets))
		return cx__reject_avp(job, &whose_registration, CX__USER_NAME, CX_STR_ABSENT);
	for (size_t i = 0; i < sets.count; i++) {
		any_served |= cx__is_served(job->now.before, sets.items[i]);
		cx__deregister(job, sets.items[i], sar->who.private_index, keep_name);
	}
	cx__sar_order_pcscf_restoration(sar);
	if (!any_served)
		return &nothing_to_deregister;
	if (!asked_to_keep)
		return &deregistered;
	return keep_name ? &name_kept : &name_not_kept;
}

static const cx_reason *fetch(cx__sar *sar)
{
	if (cx__sar_needs_data(sar)) {
		cx__sar_add_data(sar);
		/* If it gets shared iFC sets expanded, it must be told when one changes. */
		own_set(sar)->features &= sar->server.features | ~CX_FEATURE_SIFC;
	}
	cx__sar_add_indications(sar);
	if (cx__is_served(sar->job->now.before, sar->set))
		cx__sar_add_wildcard(sar);
	if (sar->restoration)
		cx__sar_add_restoration(sar, CX__NONE);
	return &fetched;
}

static bool anyone_is_authenticating(const cx_state *state, size_t set)
{
	cx__pairs pairs = cx__pairs_of(state, set);

	for (size_t i = 0; i < pairs.count; i++)
		if (pairs.items[i].value.authentication_pending)
			return true;
	return false;
}

static const cx_reason *end_authentication(cx__sar *sar)
{
	cx__job *job = sar->job;

	cx__pair_to_edit(job, sar->set, sar->private_index)->authentication_pending = false;
	if (own_set(sar)->registration == CX_NOT_REGISTERED) {
		if (!anyone_is_authenticating(job->now.state, sar->set)) /* ruling 2 */
			cx__clear_set(job, sar->set);
	} else if (job->rules->failed_authentication_deregisters) {
		cx__deregister(job, sar->set, sar->private_index, false);
	}
	return &authentication_ended;
}

static const cx_reason *decide_sar(cx__job *job)
{
	static const cx_reason *(*const by_purpose[])(cx__sar *) = {
		[CX__SAR_FETCH] = fetch,
		[CX__SAR_REGISTER] = register_user,
		[CX__SAR_SERVE_UNREGISTERED] = serve_unregistered,
		[CX__SAR_DEREGISTER] = deregister,
		[CX__SAR_DEREGISTER_KEEPING_NAME] = deregister,
		[CX__SAR_AUTHENTICATION_FAILED] = end_authentication,
	};
	cx__sar sar = {.job = job, .request = job->input, .answer = &job->answer->saa};

	if (cx__check_sar(&sar) || !cx__begin_edit(job))
		return job->now.stop;
	return by_purpose[sar.type->purpose](&sar);
}

/* User-Name "shall be present if it is available" (table 6.1.2.2). */
static void echo_sar(cx__job *job)
{
	const cx_sar *request = job->input;

	if (request->user_name.len)
		job->answer->saa.user_name = cx__keep(job, request->user_name);
}

const cx__procedure cx__sar_procedure = {
	.decide = decide_sar, .answer = CX_SAA, .answer_size = sizeof(cx_saa), .echo = echo_sar};
