#include "hss/replacement.h"

#include "hss/changes.h"
#include "hss/termination.h"

CX__REASON(cannot_be_pushed, NO_RESULT, "6.5.2.1", "ruling 23",
	   "The set, its default identity or its private identity has changed or is gone.");
CX__REASON(loose_route_changed, NO_RESULT, "7.20", "",
	   "The loose-route indication has changed, which only a new registration can convey.");

size_t cx__set_holding(const cx_subscription *to, const cx_subscription *from, size_t public_index)
{
	cx_str key = from->public_keys[public_index];
	size_t index = cx__is_wildcard(from->publics[public_index].kind)
			       ? cx__find_wildcard(to, key)
			       : cx__find_distinct(to, key);

	return index == CX__NONE ? CX__NONE : to->publics[index].set;
}

/* A set is known by its id. One whose id alone was changed is known by its first identity. */
static size_t successor_of(const cx__replacement *change, size_t set)
{
	const cx_subscription *old = change->old;
	const cx_subscription *fresh = change->fresh;
	size_t first = old->sets[set].first_public;
	size_t successor = cx__find_set(fresh, old->sets[set].id);

	if (successor != CX__NONE)
		return successor;
	successor = cx__set_holding(fresh, old, first);
	if (successor == CX__NONE || cx__find_set(old, fresh->sets[successor].id) != CX__NONE ||
	    !cx_str_equal(old->public_keys[first],
			  fresh->public_keys[fresh->sets[successor].first_public]))
		return CX__NONE;
	return successor;
}

static bool map_old_to_new(cx__replacement *change)
{
	cx__job *job = change->job;
	const cx_subscription *old = change->old;

	change->new_set = cx__need(job, CX_NEW_ARRAY(job->arena, size_t, old->set_count));
	change->new_private = cx__need(job, CX_NEW_ARRAY(job->arena, size_t, old->private_count));
	if (!cx__begin_edit(job))
		return false;
	for (size_t set = 0; set < old->set_count; set++)
		change->new_set[set] = successor_of(change, set);
	for (size_t i = 0; i < old->private_count; i++)
		change->new_private[i] = cx__find_private(change->fresh, old->private_keys[i]);
	return true;
}

/* The first identity that is not barred (6.5.1.1); absent if there is none. */
static cx_str default_identity(const cx_subscription *subscription, size_t set)
{
	const cx__set *members = &subscription->sets[set];

	for (size_t i = members->first_public; i < members->first_public + members->public_count;
	     i++)
		if (!subscription->publics[i].barred)
			return subscription->public_keys[i];
	return CX_STR_ABSENT;
}

static bool keeps_an_identity(const cx__replacement *change, size_t set)
{
	const cx__set *members = &change->old->sets[set];

	for (size_t i = 0; i < members->public_count; i++)
		if (cx__set_holding(change->fresh, change->old, members->first_public + i) ==
		    change->new_set[set])
			return true;
	return false;
}

/* 6.5.2.1: a PPR can neither empty a set nor change the default identity of a registered one. */
static bool set_goes_on(const cx__replacement *change, size_t set)
{
	size_t successor = change->new_set[set];

	if (successor == CX__NONE || !keeps_an_identity(change, set) ||
	    change->old->sets[set].holds_psis != change->fresh->sets[successor].holds_psis)
		return false;
	return change->old_state->sets[set].registration != CX_REGISTERED ||
	       cx_str_equal(default_identity(change->old, set),
			    default_identity(change->fresh, successor));
}

static bool pair_goes_on(const cx__replacement *change, size_t set, size_t private_index)
{
	return change->new_set[set] != CX__NONE && change->new_private[private_index] != CX__NONE &&
	       cx__associated(change->fresh, change->new_private[private_index],
			      change->new_set[set]);
}

static void add_ended_pairs(const cx__replacement *change, cx__holdings *ended, size_t set)
{
	cx__pairs pairs = cx__pairs_of(change->old_state, set);

	for (size_t i = 0; i < pairs.count; i++) {
		const cx__pair *pair = &pairs.items[i];

		if ((pair->value.registered || pair->value.known) &&
		    !pair_goes_on(change, set, pair->private_index))
			cx__add_holding(change->job, ended, pair->private_index, set);
	}
}

/* The SAR that would have cleared the name will come from an unknown private identity. */
static void end_lost_authentications(const cx__replacement *change, size_t set)
{
	cx__pairs pairs = cx__pairs_of(change->old_state, set);
	bool lost = false, goes_on = false;

	for (size_t i = 0; i < pairs.count; i++) {
		if (!pairs.items[i].value.authentication_pending)
			continue;
		if (pair_goes_on(change, set, pairs.items[i].private_index))
			goes_on = true;
		else
			lost = true;
	}
	if (lost && !goes_on && !cx__is_served(change->old_state, set))
		cx__clear_set(change->job, set);
}

static void end_what_cannot_go_on(const cx__replacement *change)
{
	cx__job *job = change->job;
	cx__holdings ended = {0};
	cx__holdings rerouted = {0};

	for (size_t set = 0; set < change->old->set_count; set++) {
		if (!set_goes_on(change, set)) {
			cx__add_holders(job, &ended, set);
			continue;
		}
		add_ended_pairs(change, &ended, set);
		end_lost_authentications(change, set);
		if (job->rules->saa_indications &&
		    change->old->sets[set].loose_route !=
			    change->fresh->sets[change->new_set[set]].loose_route)
			cx__add_holders(job, &rerouted, set);
	}
	cx__terminate_holdings(
		job, ended,
		(cx__termination){.why = &cannot_be_pushed, .code = CX_PERMANENT_TERMINATION});
	cx__terminate_holdings(
		job, rerouted,
		(cx__termination){.why = &loose_route_changed, .code = CX_SERVER_CHANGE});
}

/* An SQN never goes back, whatever the new provisioning says. */
static void carry_sqn_over(const cx__replacement *change, cx_state *state, size_t private_index)
{
	size_t successor = change->new_private[private_index];
	uint64_t used = cx__sqn_in_force(change->old, change->old_state, private_index);
	uint64_t provisioned;

	if (successor == CX__NONE)
		return;
	provisioned = cx__sqn_in_force(change->fresh, state, successor);
	state->sqns[successor] = used > provisioned ? used : provisioned;
}

static void carry_state_over(const cx__replacement *change, const cx_state *remaining,
			     cx_state *state)
{
	for (size_t set = 0; set < remaining->set_count; set++)
		if (change->new_set[set] != CX__NONE)
			state->sets[change->new_set[set]] = remaining->sets[set];
	for (size_t i = 0; i < remaining->pairs.count; i++) {
		const cx__pair *pair = &remaining->pairs.items[i];

		if (pair_goes_on(change, pair->set, pair->private_index) &&
		    cx_state_put_pair(state, change->new_set[pair->set],
				      change->new_private[pair->private_index],
				      &pair->value) != CX_OK)
			cx__need(change->job, NULL);
	}
	for (size_t i = 0; i < remaining->private_count; i++)
		carry_sqn_over(change, state, i);
	state->reassignment_pending =
		remaining->reassignment_pending && cx__stored_assignment(state);
}

void cx__replace_subscription(cx__job *job, const cx_subscription *fresh)
{
	cx__attempt *now = &job->now;
	cx__replacement change = {job, now->subscription, now->before, fresh, NULL, NULL};
	cx_state *state =
		cx__need(job, cx_state_new(job->arena, fresh->set_count, fresh->private_count));

	if (!map_old_to_new(&change))
		return;
	end_what_cannot_go_on(&change);
	job->outcome->transitions = cx__list_changes(job);
	carry_state_over(&change, now->state, state);
	now->subscription = fresh;
	now->before = now->state = state;
	cx__push_differences(&change);
}
