/* Adding, replacing and deleting a subscription. */
#include "hss/provision.h"

#include <cx/store/calls.h>

#include "hss/changes.h"
#include "hss/loop.h"
#include "hss/replacement.h"
#include "hss/termination.h"

CX__REASON(added, NO_RESULT, "6.5.2", "", "The subscription is new, so no S-CSCF holds it.");
CX__REASON(replaced, NO_RESULT, "6.5.2", "and 6.6.1",
	   "The subscription is replaced, and what remains of it keeps its state.");
CX__REASON(deleted, NO_RESULT, "6.1.3.1", "PERMANENT_TERMINATION", "The subscription is deleted.");

cx_status cx__check_against_rules(const cx__rule_set *rules, const cx_subscription *subscription,
				  cx_error *error)
{
	const cx_charging *charging = subscription->charging;
	size_t wildcarded_psis = 0;

	for (size_t i = 0; i < subscription->public_count; i++)
		wildcarded_psis += subscription->publics[i].kind == CX__WILDCARD_PSI;
	if (rules->one_wildcarded_psi && wildcarded_psis > 1)
		return cx_error_set(error, CX_ERR_INVALID, 0,
				    "subscription %.*s has %zu wildcarded PSIs, and %s allows one",
				    CX_STR_ARGS(subscription->id), wildcarded_psis, rules->name);
	if (rules->needs_collection_address && charging && !charging->primary_collection.ptr)
		return cx_error_set(error, CX_ERR_INVALID, 0,
				    "subscription %.*s lacks the primary collection address, which "
				    "%s requires among charging addresses",
				    CX_STR_ARGS(subscription->id), rules->name);
	return CX_OK;
}

static cx_status check_shared_sets(cx__job *job, const cx_subscription *subscription)
{
	cx__shared_source source = cx__shared_sets(job);
	const cx_shared_set *set;

	for (size_t i = 0; i < subscription->shared_sets.count; i++)
		CX_TRY(source.find(source.user, (uint32_t)subscription->shared_sets.items[i], &set,
				   &job->error));
	return CX_OK;
}

static const cx_reason *decide_provision(cx__job *job)
{
	const cx_subscription *fresh = job->input;
	cx__attempt *now = &job->now;

	if (!cx__check(job, cx__check_against_rules(job->rules, fresh, &job->error)) ||
	    !cx__check(job, check_shared_sets(job, fresh)))
		return now->stop;
	if (cx__load_subscription(job, fresh->id)) {
		if (cx__check(job, cx__inherit_keys(job->hss->context, job->arena, fresh,
						    now->subscription, &fresh, &job->error)))
			cx__replace_subscription(job, fresh);
		return &replaced;
	}
	now->subscription = fresh;
	now->before =
		cx__need(job, cx_state_new(job->arena, fresh->set_count, fresh->private_count));
	return &added;
}

bool cx__was_replacement(const cx_outcome *outcome)
{
	return outcome->reason == &replaced;
}

static const cx_reason *decide_deletion(cx__job *job)
{
	const cx_str *id = job->input;
	cx__holdings holdings = {0};

	if (!cx__load_subscription(job, *id) && !job->now.stop)
		cx__check(job, cx_error_set(&job->error, CX_ERR_NOT_FOUND, 0,
					    "there is no subscription %.*s", CX_STR_ARGS(*id)));
	if (job->now.stop || !cx__begin_edit(job))
		return job->now.stop;
	for (size_t set = 0; set < job->now.before->set_count; set++)
		cx__add_holders(job, &holdings, set);
	cx__terminate_holdings(
		job, holdings,
		(cx__termination){.why = &deleted, .code = CX_PERMANENT_TERMINATION});
	job->outcome->transitions = cx__list_changes(job);
	return &deleted;
}

cx_status cx_hss_provision(const cx_hss *hss, cx_arena *arena, const cx_subscription *subscription,
			   const cx_outcome **outcome, cx_error *error)
{
	static const cx__procedure procedure = {.decide = decide_provision, .write = cx_store_put};

	return cx__run_procedure(hss, arena, &procedure, subscription, outcome, error);
}

cx_status cx_hss_delete(const cx_hss *hss, cx_arena *arena, cx_str subscription_id,
			const cx_outcome **outcome, cx_error *error)
{
	static const cx__procedure procedure = {.decide = decide_deletion,
						.write = cx_store_remove};

	return cx__run_procedure(hss, arena, &procedure,
				 subscription_id.ptr ? &subscription_id : NULL, outcome, error);
}
