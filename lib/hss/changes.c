#include "hss/changes.h"

#include "base/arena.h"
#include "hss/assignment.h"

typedef struct change_list {
	cx__job *job;
	const cx_transition **items;
	size_t count;
	cx_transition
		of_set; /* what the transitions of one set share; `set_id` is absent at first */
} change_list;

static void add(change_list *list, const cx_transition *transition)
{
	cx__job *job = list->job;
	cx_transition *copy = cx__need(job, cx__arena_take(job->arena, sizeof(*copy)));
	const cx_transition **items =
		cx__need(job, cx__array_grow(job->arena, list->items, list->count, sizeof(void *)));

	if (!copy || !items)
		return;
	*copy = *transition;
	items[list->count++] = copy;
	list->items = items;
}

static cx_transition about_set(change_list *list, cx_transition_kind kind, size_t set)
{
	const cx_subscription *subscription = list->job->now.subscription;
	const cx__set *provisioned = &subscription->sets[set];
	cx_str_list keys = {subscription->public_keys + provisioned->first_public,
			    provisioned->public_count};

	if (!list->of_set.set_id.ptr || list->of_set.set != set) {
		list->of_set.set = set;
		list->of_set.set_id = cx__keep(list->job, provisioned->id);
		list->of_set.public_identities = cx__keep_list(list->job, keys);
	}
	list->of_set.kind = kind;
	return list->of_set;
}

static const cx_set_state *keep_set_state(cx__job *job, const cx_set_state *state)
{
	cx_set_state *copy = cx__need(job, cx__arena_take(job->arena, sizeof(*copy)));

	if (!copy)
		return NULL;
	*copy = *state;
	copy->server_name = cx__keep(job, state->server_name);
	copy->origin_host = cx__keep(job, state->origin_host);
	copy->origin_realm = cx__keep(job, state->origin_realm);
	copy->matched_identity = cx__keep(job, state->matched_identity);
	return copy;
}

static const cx_pair_state *keep_pair_state(cx__job *job, const cx_pair_state *state)
{
	cx_pair_state *copy = cx__need(job, cx__arena_take(job->arena, sizeof(*copy)));

	if (!copy)
		return NULL;
	*copy = *state;
	copy->restoration = cx__keep(job, state->restoration);
	return copy;
}

static void compare_set(change_list *list, size_t set)
{
	cx__job *job = list->job;
	const cx_set_state *before = &job->now.before->sets[set];
	const cx_set_state *after = &job->now.state->sets[set];
	cx_transition transition;

	if (cx__set_states_equal(before, after))
		return;
	transition = about_set(list, CX_TRANSITION_SET, set);
	transition.set_before = keep_set_state(job, before);
	transition.set_after = keep_set_state(job, after);
	add(list, &transition);
}

static void compare_pair(change_list *list, const cx__pair *pair)
{
	cx__job *job = list->job;
	const cx_pair_state *before =
		cx_state_pair(job->now.before, pair->set, pair->private_index);
	cx_transition transition;

	if (cx__pair_states_equal(before, &pair->value))
		return;
	transition = about_set(list, CX_TRANSITION_PAIR, pair->set);
	transition.private_index = pair->private_index;
	transition.private_identity = cx__keep_private(job, pair->private_index);
	transition.pair_before = keep_pair_state(job, before);
	transition.pair_after = keep_pair_state(job, &pair->value);
	add(list, &transition);
}

static void compare_sqn(change_list *list, size_t private_index)
{
	cx__job *job = list->job;
	uint64_t after = job->now.state->sqns[private_index];

	if (job->now.before->sqns[private_index] == after)
		return;
	add(list, &(cx_transition){.kind = CX_TRANSITION_SQN,
				   .private_index = private_index,
				   .private_identity = cx__keep_private(job, private_index),
				   .sqn_before = cx__sqn_in_force(job->now.subscription,
								  job->now.before, private_index),
				   .sqn_after = after});
}

cx_transitions cx__list_changes(cx__job *job)
{
	cx_state *after = job->now.state;
	change_list list = {.job = job};
	size_t pair = 0;

	/* With no name left, there is nothing to reassign (ruling 19). */
	if (after->reassignment_pending && !cx__stored_assignment(after))
		after->reassignment_pending = false;
	for (size_t set = 0; set < after->set_count; set++) {
		compare_set(&list, set);
		for (; pair < after->pairs.count && after->pairs.items[pair].set == set; pair++)
			compare_pair(&list, &after->pairs.items[pair]);
	}
	for (size_t i = 0; i < after->private_count; i++)
		compare_sqn(&list, i);
	if (after->reassignment_pending != job->now.before->reassignment_pending)
		add(&list, &(cx_transition){.kind = CX_TRANSITION_REASSIGNMENT,
					    .reassignment_pending = after->reassignment_pending});
	return (cx_transitions){list.items, list.count};
}
