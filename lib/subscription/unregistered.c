/* Services related to the unregistered state (TS 29.228 6.1.4.1, ruling 9). */
#include "base/sort.h"
#include "subscription/format.h"
#include "subscription/ifcs.h"

/* An SPT as a member of one group. */
typedef struct vote {
	uint32_t group;
	bool can_hold;
} vote;

/* The case is terminating unregistered and the method not REGISTER; all else may go either way. */
static bool can_hold(const cx_spt *spt)
{
	if (spt->kind == CX_SPT_SESSION_CASE)
		return (spt->session_case == CX_CASE_TERMINATING_UNREGISTERED) != spt->negated;
	if (spt->kind == CX_SPT_METHOD && cx_str_equal(spt->text, CX_STR("REGISTER")))
		return spt->negated;
	return true;
}

static int by_group(const void *left, const void *right)
{
	const vote *a = left, *b = right;

	return (a->group > b->group) - (a->group < b->group);
}

/* NULL without memory. */
static vote *collect_votes(cx_arena *arena, const cx_trigger *trigger, size_t *count)
{
	size_t total = 0;
	vote *votes;

	for (size_t i = 0; i < trigger->spt_count; i++)
		total += trigger->spts[i]->group_count;
	votes = CX_NEW_ARRAY(arena, vote, total);
	*count = 0;
	for (size_t i = 0; votes && i < trigger->spt_count; i++)
		for (size_t j = 0; j < trigger->spts[i]->group_count; j++)
			votes[(*count)++] =
				(vote){trigger->spts[i]->groups[j], can_hold(trigger->spts[i])};
	if (votes)
		cx__sort(votes, *count, sizeof(*votes), by_group);
	return votes;
}

/* CNF fails on a group in which nothing can hold; DNF fires on one in which everything can. */
static bool can_fire(const vote *votes, size_t count, bool cnf)
{
	bool settled = false;

	for (size_t i = 0; i < count; i++) {
		settled |= votes[i].can_hold == cnf;
		if (i + 1 < count && votes[i + 1].group == votes[i].group)
			continue;
		if (!settled)
			return !cnf;
		settled = false;
	}
	return cnf;
}

cx_status cx__ifcs_serve_unregistered(cx_arena *arena, const cx_ifc_list *ifcs, bool *serve,
				      cx_error *error)
{
	*serve = false;
	for (size_t i = 0; i < ifcs->count && !*serve; i++) {
		const cx_ifc *ifc = ifcs->items[i];
		const vote *votes;
		size_t count;

		if (ifc->part == CX_PART_REGISTERED)
			continue;
		*serve = !ifc->trigger;
		if (*serve)
			break;
		votes = collect_votes(arena, ifc->trigger, &count);
		if (!votes)
			return cx__no_memory(error);
		*serve = can_fire(votes, count, ifc->trigger->cnf);
	}
	return CX_OK;
}

cx_status cx__has_unregistered_services(const cx_subscription *subscription, size_t public_index,
					cx__shared_source shared, bool *has, cx_error *error)
{
	const cx__public *entry = &subscription->publics[public_index];
	const cx__service *service = &subscription->services[entry->service];
	cx__override override = subscription->sets[entry->set].unregistered_services;

	if (override != CX__COMPUTED) {
		*has = override == CX__FORCED_ON;
		return CX_OK;
	}
	*has = service->serves_unregistered;
	for (size_t i = 0; i < cx__index_count(service->shared_sets) && !*has; i++) {
		const cx_shared_set *set;

		CX_TRY(shared.find(shared.user, cx__index_at(service->shared_sets, i), &set,
				   error));
		*has = set->serves_unregistered;
	}
	return CX_OK;
}
