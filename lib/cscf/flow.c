/*
 * The steps that every de-registration shares, in the order of TS 23.228 5.3.2: session release,
 * service control, the P-CSCF, and last the HSS. No step waits for an answer to another.
 */
#include "cscf/procedures.h"
#include "identity/sip_uri.h"

CX_BECAUSE(unassessed, "23.218 5.2.3", CX_OUR_READING,
	   "An iFC could not be assessed; the de-registration goes on without it.");
CX_BECAUSE(assigned_elsewhere, "29.228 8.1.2", CX_OUR_READING,
	   "Another S-CSCF serves the subscription, so what this one holds is out of date.");

void cx__end_set(cx__held_set *set)
{
	set->ending = true;
	CX_EACH (cx__binding, binding, set->bindings)
		binding->ending = true;
}

static bool anyone_stays(const cx__held_set *set, bool emergency)
{
	CX_EACH (cx__binding, binding, set->bindings)
		if (!binding->ending && binding->emergency == emergency)
			return true;
	return false;
}

static void release_sessions(cx__turn *turn, const cx__flow *flow, cx__held_set *set)
{
	if (!flow->sessions ||
	    (turn->config->keep_sessions && !turn->rules->always_releases_sessions))
		return;
	if (cx__chain_empty(set->bindings))
		cx__act(turn, CX_DO_RELEASE_SESSIONS, flow->sessions)->identities = set->names;
	CX_EACH (cx__binding, binding, set->bindings)
		if (binding->ending)
			cx__act_on(turn, CX_DO_RELEASE_SESSIONS, flow->sessions, set, binding);
}

void cx__act_service_control(cx__turn *turn, const cx__held_set *set, const cx__job *job,
			     cx_registration_type type, const cx_reason *reason)
{
	const cx_profile *profile;

	if (!cx__turn_check(turn, cx__held_profile(turn, set, &profile)))
		return;
	for (size_t i = 0; i < profile->service_profile_count; i++) {
		const cx_service_profile *service = profile->service_profiles[i];
		cx_str identity = cx__default_identity(turn, service);
		cx_scscf_action *action;

		if (!identity.ptr || (!service->ifcs->count && !service->shared_ifc_set_count))
			continue;
		action = cx__act(turn, CX_DO_SERVICE_CONTROL, reason);
		action->transaction = job->transaction;
		action->service_profile = service;
		action->public_identity = identity;
		action->registration_type = type;
	}
}

static void log_unassessed(cx__turn *turn)
{
	cx_str detail = cx__turn_detail(turn);

	cx__act(turn, CX_DO_LOG, &unassessed)->detail = detail;
}

/* A shared set that has been withdrawn must not silence the user's other application servers. */
static cx_status find_shared_set(void *user, uint32_t id, const cx_ifc_list **set, cx_error *error)
{
	static const cx_ifc_list none;
	cx__turn *turn = user;
	const cx_scscf_config *config = turn->config;
	cx_status status = config->find_shared_set
				   ? config->find_shared_set(config->user, id, set, error)
				   : CX_ERR_NOT_FOUND;

	if (status == CX_OK || status == CX_ERR_NO_MEMORY)
		return status;
	cx_error_set(&turn->cause, status, 0, "shared iFC set %lu: %s", (unsigned long)id,
		     cx_status_text(status));
	log_unassessed(turn);
	*set = &none;
	return CX_OK;
}

/* A tel URI names no domain. A set is registered by a SIP URI, which does. */
static cx_str home_domain(const cx__held_set *set, cx_str identity)
{
	cx_str host = cx__sip_uri_host(identity);

	for (size_t i = 0; !host.ptr && i < set->names.count; i++)
		host = cx__sip_uri_host(set->names.items[i]);
	return host;
}

/* No REGISTER has arrived, yet the iFCs are assessed as if one had (TS 23.218 5.2.3). */
static cx_status deregister_at_servers(cx__turn *turn, const cx__flow *flow,
				       const cx__held_set *set, const cx_service_profile *service,
				       cx_str identity)
{
	cx_ifc_query query = CX_IFC_QUERY_INIT;
	const cx_sip_request *request;
	cx_ifc_chain *chain;

	query.service_profile = service;
	query.find_shared_set = find_shared_set;
	query.user = turn;
	query.whole_uri = turn->config->whole_uri;
	CX_TRY(cx_sip_network_deregistration(turn->context, turn->arena, identity,
					     home_domain(set, identity), &request, &turn->cause));
	CX_TRY(cx_ifc_chain_new(turn->context, turn->arena, &query, &chain, &turn->cause));
	while (turn->status == CX_OK) {
		const cx_ifc *ifc;
		cx_scscf_action *action;

		if (!cx__turn_tolerate(turn, cx_ifc_chain_next(chain, turn->arena, request, &ifc,
							       &turn->cause))) {
			log_unassessed(turn);
			cx_ifc_chain_skip(chain);
			continue;
		}
		if (!ifc)
			break;
		action = cx__act(turn, CX_DO_DEREGISTER_AT_AS, flow->services);
		action->ifc = ifc;
		action->server_name = ifc->server_name;
		action->public_identity = identity;
	}
	return CX_OK;
}

/* Application servers know only public identities, so they hear when the last device has gone. */
static void control_services(cx__turn *turn, const cx__flow *flow, cx__held_set *set)
{
	const cx_profile *profile;

	if (!flow->services || cx__held_state(set) != CX_REGISTERED || anyone_stays(set, false))
		return;
	if (flow->by_user) {
		cx__act_service_control(turn, set, flow->by_user, CX_REGTYPE_DEREGISTRATION,
					flow->services);
		return;
	}
	if (!cx__turn_check(turn, cx__held_profile(turn, set, &profile)))
		return;
	for (size_t i = 0; i < profile->service_profile_count; i++) {
		const cx_service_profile *service = profile->service_profiles[i];
		cx_str identity = cx__default_identity(turn, service);

		if (identity.ptr &&
		    !cx__turn_tolerate(turn,
				       deregister_at_servers(turn, flow, set, service, identity)))
			log_unassessed(turn);
	}
}

static void notify(cx__turn *turn, const cx__flow *flow, cx__held_set *set)
{
	bool active = anyone_stays(set, false);

	CX_EACH (cx__binding, binding, set->bindings) {
		cx_scscf_action *action;

		if (!flow->notify || !binding->ending)
			continue;
		action = cx__act_on(turn, CX_DO_NOTIFY, flow->notify, set, binding);
		action->event = flow->event;
		action->text = flow->text;
		action->registration_active = active;
	}
}

static cx__job *queue_sar(cx__turn *turn, const cx__flow *flow, cx_str private_identity,
			  cx_str public_identity)
{
	cx__job *job = cx__queue_release(turn, flow->cause, private_identity, public_identity);

	job->private_is_key = job->public_is_key = true;
	return job;
}

/* One SAR for each private identity that leaves (6.1.2.1), or else one for the set that goes. */
static void tell_hss(cx__turn *turn, const cx__flow *flow, cx__held_set *set, bool set_goes)
{
	bool told = false;
	cx__job *job;

	if (flow->cause == CX_SAT_NO_ASSIGNMENT || set->hss_knows)
		return;
	CX_EACH (cx__binding, binding, set->bindings) {
		if (binding->ending && !binding->emergency) {
			queue_sar(turn, flow, binding->private_identity, binding->public_identity);
			told = true;
		}
	}
	if (told || !set_goes)
		return;
	job = queue_sar(turn, flow, set->holder, set->identity);
	job->wildcard = set->wildcard;
	job->whole_set = true;
}

static cx__event event_of(const cx__turn *turn, const cx__flow *flow, const cx__held_set *set)
{
	if (anyone_stays(set, false))
		return CX__LEAVE_SHARED;
	if (anyone_stays(set, true) || (flow->may_keep_profile && turn->config->keep_profile &&
					cx__held_state(set) == CX_REGISTERED))
		return CX__LEAVE_KEEPING_NAME;
	return CX__CLEAR;
}

static void forget(cx__turn *turn, const cx__flow *flow, cx__held_set *set)
{
	cx_registration next = cx__next_state(cx__held_state(set), event_of(turn, flow, set));

	tell_hss(turn, flow, set, next == CX_NOT_REGISTERED);
	set->ending = set->hss_knows = false;
	if (next == CX_NOT_REGISTERED) {
		cx__drop_set(turn, set, flow->forget);
		return;
	}
	set->idle_until = cx__in_seconds(turn, turn->config->idle_seconds);
	CX_EACH (cx__binding, binding, set->bindings) {
		if (!binding->ending)
			continue;
		cx__act_on(turn, CX_DO_FORGET, flow->forget, set, binding);
		binding->link.gone = true;
		set->holder = binding->private_identity;
	}
}

void cx__run_flow(cx__turn *turn, const cx__flow *flow)
{
	static void (*const steps[])(cx__turn *, const cx__flow *, cx__held_set *) = {
		release_sessions, control_services, notify, forget};

	for (size_t i = 0; i < CX_COUNT(steps); i++)
		CX_EACH (cx__held_set, set, turn->held.sets)
			if (set->ending)
				steps[i](turn, flow, set);
}

void cx__yield_subscription(cx__turn *turn)
{
	CX_EACH (cx__held_set, set, turn->held.sets)
		cx__drop_set(turn, set, &assigned_elsewhere);
}
