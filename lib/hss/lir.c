/* User location query: TS 29.228 6.1.4.1. The steps are numbered as in Release 18. */
#include "hss/assignment.h"
#include "hss/lookup.h"
#include "hss/loop.h"

CX__REASON(user_unknown, DIAMETER_ERROR_USER_UNKNOWN, "6.1.4.1", "step 1",
	   "The public identity does not exist in the HSS.");
CX__REASON(psi_inactive, DIAMETER_ERROR_USER_UNKNOWN, "6.1.4.1", "step 2",
	   "The PSI is not active.");
CX__REASON(no_scscf_to_replace, DIAMETER_UNABLE_TO_COMPLY, "6.1.4.1", "step 2",
	   "The PSI is routed straight to its application server, so no S-CSCF can be selected.");
CX__REASON(at_application_server, DIAMETER_SUCCESS, "6.1.4.1", "step 2",
	   "The PSI is routed straight to the application server that hosts it.");
CX__REASON(capabilities_given, DIAMETER_SUCCESS, "6.1.4.1", "step 2a",
	   "The I-CSCF asked for the capabilities, to replace an S-CSCF that does not answer.");
CX__REASON(at_own_scscf, DIAMETER_SUCCESS, "6.1.4.1", "step 3",
	   "An S-CSCF serves the public identity.");
CX__REASON(at_subscription_scscf, DIAMETER_SUCCESS, "6.1.4.1", "step 3",
	   "The public identity is not registered but has services, and its subscription has an "
	   "S-CSCF.");
CX__REASON(unregistered_service, DIAMETER_UNREGISTERED_SERVICE, "6.1.4.1", "step 3",
	   "The public identity is not registered but has services, so the I-CSCF selects an "
	   "S-CSCF.");
CX__REASON(not_registered, DIAMETER_ERROR_IDENTITY_NOT_REGISTERED, "6.1.4.1", "step 3",
	   "The public identity is not registered and has no services for that state.");

typedef struct lir_context {
	cx__job *job;
	const cx_lir *request;
	cx_lia *answer;
	cx_str public_key;
	cx__identities who;
	bool originating;
	bool wants_new_server;
	const cx__public *identity;
} lir_context;

static void read_request(lir_context *lir)
{
	const cx_lir *request = lir->request;
	cx__job *job = lir->job;

	lir->public_key = cx__read_public(job, request->public_identity);
	lir->who.public_keys = (cx_str_list){&lir->public_key, 1};
	if (job->rules->originating_request) {
		cx__read_option(job, CX__ORIGINATING_REQUEST, request->originating, CX_ORIGINATING);
		lir->originating = request->originating != CX_ABSENT;
	}
	/* An LIR has this AVP only with restoration. */
	if (job->rules->features & CX_FEATURE_RESTORATION)
		lir->wants_new_server =
			cx__read_option(job, CX__USER_AUTHORIZATION_TYPE, request->type,
					CX_UAT_REGISTRATION_AND_CAPABILITIES) ==
				CX_UAT_REGISTRATION_AND_CAPABILITIES &&
			cx__both_support(job, request->features.list, CX_FEATURE_RESTORATION);
	cx__read_features(job, request->features);
}

static const cx_reason *route_to(lir_context *lir, cx_str name, const cx_reason *reason)
{
	lir->answer->server_name = cx__keep(lir->job, name);
	return reason;
}

static const cx_reason *route_directly(lir_context *lir)
{
	if (lir->wants_new_server)
		return &no_scscf_to_replace;
	lir->answer->flags = CX_LIA_FLAG_PSI_DIRECT_ROUTING;
	return route_to(lir, lir->identity->application_server, &at_application_server);
}

static const cx_reason *give_capabilities(lir_context *lir)
{
	if (cx__begin_edit(lir->job))
		lir->job->now.state->reassignment_pending = true;
	lir->answer->capabilities = cx__keep_capabilities(lir->job);
	return &capabilities_given;
}

static bool has_unregistered_services(const lir_context *lir)
{
	cx__job *job = lir->job;
	bool has = false;

	cx__check(job, cx__has_unregistered_services(job->now.subscription, lir->who.publics[0],
						     cx__shared_sets(job), &has, &job->error));
	return has;
}

static bool is_reachable(const lir_context *lir, cx_registration registration)
{
	if (registration == CX_REGISTERED || lir->originating)
		return true;
	if (registration == CX_UNREGISTERED && lir->job->rules->locates_any_unregistered)
		return true;
	return has_unregistered_services(lir);
}

static const cx_reason *route_by_state(lir_context *lir)
{
	const cx_state *state = lir->job->now.before;
	const cx_set_state *own = &state->sets[lir->identity->set];
	const cx_set_state *assigned;

	if (!is_reachable(lir, own->registration))
		return &not_registered;
	/* The classic text gives the AS name only now, once it has found services. */
	if (lir->identity->application_server.ptr && !lir->job->rules->routes_psi_directly)
		return route_to(lir, lir->identity->application_server, &at_application_server);
	if (own->registration != CX_NOT_REGISTERED)
		return route_to(lir, own->server_name, &at_own_scscf);
	assigned = cx__stored_assignment(state);
	if (assigned)
		return route_to(lir, assigned->server_name, &at_subscription_scscf);
	lir->answer->capabilities = cx__keep_capabilities(lir->job);
	return &unregistered_service;
}

static const cx_reason *route(lir_context *lir)
{
	if (lir->identity->inactive)
		return &psi_inactive;
	if (lir->identity->application_server.ptr && lir->job->rules->routes_psi_directly &&
	    !lir->originating)
		return route_directly(lir);
	return lir->wants_new_server ? give_capabilities(lir) : route_by_state(lir);
}

static const cx_reason *decide_lir(cx__job *job)
{
	lir_context lir = {.job = job, .request = job->input, .answer = &job->answer->lia};
	const cx_reason *reason;

	read_request(&lir);
	if (!cx__identify(job, &lir.who) || lir.who.unknown)
		return cx__reject(job, &user_unknown);
	lir.identity = cx__first_public(job, &lir.who);
	reason = route(&lir);
	if (lir.who.any_wildcard && job->rules->wildcard_avp &&
	    cx_result_is_success(reason->result))
		lir.answer->wildcarded_identity =
			cx__keep(job, job->now.subscription->public_keys[lir.who.publics[0]]);
	return reason;
}

const cx__procedure cx__lir_procedure = {
	.decide = decide_lir, .answer = CX_LIA, .answer_size = sizeof(cx_lia)};
