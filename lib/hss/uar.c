/* User registration status query: TS 29.228 6.1.1.1. The steps are numbered as in Release 18. */
#include "hss/assignment.h"
#include "hss/lookup.h"
#include "hss/loop.h"

CX__REASON(user_unknown, DIAMETER_ERROR_USER_UNKNOWN, "6.1.1.1", "step 1",
	   "The private or the public identity does not exist in the HSS.");
CX__REASON(not_a_distinct_user, DIAMETER_ERROR_USER_UNKNOWN, "6.1.1.1", "step 2",
	   "Only a distinct public user identity can register, not a PSI or a wildcard.");
CX__REASON(identities_mismatch, DIAMETER_ERROR_IDENTITIES_DONT_MATCH, "6.1.1.1", "step 3",
	   "The private identity is not associated with the public identity.");
CX__REASON(barred, DIAMETER_AUTHORIZATION_REJECTED, "6.1.1.1", "step 4",
	   "The public identity is barred, and so is every other in its implicit set.");
CX__REASON(roaming_refused, DIAMETER_ERROR_ROAMING_NOT_ALLOWED, "6.1.1.1", "step 5",
	   "The user may not register in this visited network.");
CX__REASON(not_authorised, DIAMETER_AUTHORIZATION_REJECTED, "6.1.1.1", "step 5",
	   "The user is not authorised to register.");
CX__REASON(capabilities_given, DIAMETER_SUCCESS, "6.1.1.1", "step 5",
	   "The I-CSCF asked for the capabilities, to select an S-CSCF.");
CX__REASON(deregister_there, DIAMETER_SUCCESS, "6.1.1.1", "step 6",
	   "The de-registration goes to the S-CSCF that is stored.");
CX__REASON(not_registered, DIAMETER_ERROR_IDENTITY_NOT_REGISTERED, "6.1.1.1", "step 6",
	   "The public identity is not registered, so there is nothing to de-register.");
CX__REASON(already_assigned, DIAMETER_SUBSEQUENT_REGISTRATION, "6.1.1.1", "step 6",
	   "An S-CSCF already serves or is authenticating this subscription.");
CX__REASON(may_reselect, DIAMETER_SERVER_SELECTION, "6.1.1.1", "step 6",
	   "The user is unregistered, and the I-CSCF may select another S-CSCF.");
CX__REASON(first_registration, DIAMETER_FIRST_REGISTRATION, "6.1.1.1", "step 6",
	   "No S-CSCF is assigned to the subscription, so the I-CSCF selects one.");

typedef struct uar_context {
	cx__job *job;
	const cx_uar *request;
	cx_uaa *answer;
	cx_str public_key;
	cx__identities who;
	cx_str visited_network;
	cx_int type;
	bool emergency;
	size_t set;
} uar_context;

static void read_request(uar_context *uar)
{
	const cx_uar *request = uar->request;
	cx__job *job = uar->job;

	uar->who.private_key = cx__read_private(job, request->user_name);
	uar->public_key = cx__read_public(job, request->public_identity);
	uar->who.public_keys = (cx_str_list){&uar->public_key, 1};
	uar->visited_network = cx__read_visited_network(job, request->visited_network);
	uar->type = cx__read_option(job, CX__USER_AUTHORIZATION_TYPE, request->type,
				    CX_UAT_REGISTRATION_AND_CAPABILITIES);
	uar->emergency = cx__has_flag(request->flags, CX_UAR_FLAG_EMERGENCY);
	cx__read_features(job, request->features);
}

/* Step 0: WebRTC identities that a third party manages are not the HSS's to check. */
static bool managed_by_third_party(const uar_context *uar)
{
	return uar->job->rules->third_party_identities && uar->who.any_user &&
	       uar->job->now.subscription->third_party;
}

static const cx_reason *check_identities(const uar_context *uar)
{
	const cx__identities *who = &uar->who;

	if (managed_by_third_party(uar))
		return NULL;
	if (who->unknown)
		return &user_unknown;
	if (who->any_psi || who->any_wildcard)
		return &not_a_distinct_user;
	return who->associated ? NULL : &identities_mismatch;
}

static bool whole_set_is_barred(const uar_context *uar)
{
	const cx_subscription *subscription = uar->job->now.subscription;
	const cx__set *set = &subscription->sets[uar->set];

	for (size_t i = 0; i < set->public_count; i++) {
		const cx__public *identity = &subscription->publics[set->first_public + i];

		if (identity->kind == CX__WILDCARD_USER && !uar->job->rules->wildcard_users)
			continue; /* ruling 25 */
		if (!identity->barred)
			return false;
	}
	return true;
}

static bool may_roam(const uar_context *uar)
{
	cx_str_list allowed = uar->job->now.subscription->visited_networks;
	bool listed = allowed.count == 0;

	for (size_t i = 0; i < allowed.count && !listed; i++)
		listed = cx__str_equal_nocase(allowed.items[i], uar->visited_network);
	return cx__ask(uar->job, &uar->who,
		       (cx_question){.kind = CX_ASK_MAY_ROAM,
				     .proposal = listed,
				     .visited_network = uar->visited_network});
}

static bool may_register(const uar_context *uar)
{
	return cx__ask(uar->job, &uar->who,
		       (cx_question){.kind = CX_ASK_MAY_REGISTER,
				     .proposal = uar->job->now.subscription->may_register});
}

/* Steps 4 and 5. An emergency registration passes them all. */
static const cx_reason *check_permissions(const uar_context *uar)
{
	if (uar->emergency)
		return NULL;
	if (whole_set_is_barred(uar))
		return &barred;
	if (uar->type == CX_UAT_DE_REGISTRATION)
		return NULL;
	if (!may_roam(uar))
		return &roaming_refused;
	return may_register(uar) ? NULL : &not_authorised;
}

/* The I-CSCF cannot reach the S-CSCF, so with restoration the next SAR may replace it. */
static const cx_reason *give_capabilities(uar_context *uar)
{
	cx__job *job = uar->job;

	if (!uar->emergency &&
	    cx__both_support(job, uar->request->features.list, CX_FEATURE_RESTORATION) &&
	    cx__begin_edit(job))
		job->now.state->reassignment_pending = true;
	uar->answer->capabilities = cx__keep_capabilities(job);
	return &capabilities_given;
}

static const cx_reason *route_deregistration(uar_context *uar)
{
	const cx_state *state = uar->job->now.before;
	cx_str name = state->sets[uar->set].server_name;
	bool authenticating =
		uar->job->rules->deregisters_during_authentication && name.ptr &&
		cx_state_pair(state, uar->set, uar->who.private_index)->authentication_pending;

	if (!cx__is_served(state, uar->set) && !authenticating)
		return &not_registered;
	uar->answer->server_name = cx__keep(uar->job, name);
	return &deregister_there;
}

static bool needs_new_server(const uar_context *uar, const cx_set_state *assigned)
{
	return uar->job->rules->server_selection && assigned->registration == CX_UNREGISTERED &&
	       cx__ask(uar->job, &uar->who,
		       (cx_question){.kind = CX_ASK_RESELECT,
				     .proposal = uar->job->hss->policy.reselect});
}

/* The identity's own state counts first, and then that of the others (and ruling 7). */
static const cx_reason *route_registration(uar_context *uar)
{
	cx__job *job = uar->job;
	const cx_state *state = job->now.before;
	const cx_set_state *assigned = cx__is_served(state, uar->set)
					       ? &state->sets[uar->set]
					       : cx__stored_assignment(state);

	if (!assigned) {
		uar->answer->capabilities = cx__keep_capabilities(job);
		return &first_registration;
	}
	uar->answer->server_name = cx__keep(job, assigned->server_name);
	if (!needs_new_server(uar, assigned))
		return &already_assigned;
	uar->answer->capabilities = cx__keep_capabilities(job);
	return &may_reselect;
}

static const cx_reason *decide_uar(cx__job *job)
{
	uar_context uar = {.job = job, .request = job->input, .answer = &job->answer->uaa};

	read_request(&uar);
	if (!cx__identify(job, &uar.who) || cx__reject(job, check_identities(&uar)))
		return job->now.stop;
	uar.set = cx__first_public(job, &uar.who)->set;
	if (cx__reject(job, check_permissions(&uar)))
		return job->now.stop;
	if (uar.type == CX_UAT_REGISTRATION_AND_CAPABILITIES)
		return give_capabilities(&uar);
	if (uar.type == CX_UAT_DE_REGISTRATION)
		return route_deregistration(&uar);
	return route_registration(&uar);
}

const cx__procedure cx__uar_procedure = {
	.decide = decide_uar, .answer = CX_UAA, .answer_size = sizeof(cx_uaa)};
