#include "registration/state.h"

#include "base/util.h"

/* Most subscriptions never have more, so their state is one allocation. */
enum {
	SPARE_PAIRS = 2
};

static const cx_pair_state blank_pair = {.size = sizeof(cx_pair_state)};

static cx_state *allocate_state(cx_arena *arena, size_t sets, size_t privates, size_t pairs)
{
	size_t bytes = sizeof(cx_state) + sets * sizeof(cx_set_state) +
		       privates * sizeof(uint64_t) + pairs * sizeof(cx__pair);
	bool sane = (sets | privates | pairs) < SIZE_MAX / 1024;
	cx_state *state = sane ? cx_arena_alloc(arena, 1, bytes) : NULL;

	if (!state)
		return NULL;
	state->arena = arena;
	state->set_count = sets;
	state->private_count = privates;
	state->sets = (cx_set_state *)(state + 1);
	state->sqns = (uint64_t *)(state->sets + sets);
	state->pairs.items = (cx__pair *)(state->sqns + privates);
	state->pair_capacity = pairs;
	return state;
}

cx_state *cx_state_new(cx_arena *arena, size_t set_count, size_t private_count)
{
	cx_state *state = allocate_state(arena, set_count, private_count, SPARE_PAIRS);

	for (size_t set = 0; state && set < set_count; set++)
		state->sets[set].size = sizeof(cx_set_state);
	return state;
}

cx_state *cx__state_copy(cx_arena *arena, const cx_state *state)
{
	cx_state *copy = allocate_state(arena, state->set_count, state->private_count,
					state->pairs.count + 1);

	if (!copy)
		return NULL;
	memcpy(copy->sets, state->sets, state->set_count * sizeof(*state->sets));
	memcpy(copy->sqns, state->sqns, state->private_count * sizeof(*state->sqns));
	memcpy(copy->pairs.items, state->pairs.items, state->pairs.count * sizeof(cx__pair));
	copy->pairs.count = state->pairs.count;
	copy->reassignment_pending = state->reassignment_pending;
	return copy;
}

/* Where a pair is, or where it would go. */
static size_t position_of(const cx_state *state, size_t set, size_t private_index)
{
	size_t low = 0;
	size_t high = state->pairs.count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;
		const cx__pair *pair = &state->pairs.items[middle];

		if (pair->set < set || (pair->set == set && pair->private_index < private_index))
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

static bool is_at(const cx_state *state, size_t position, size_t set, size_t private_index)
{
	return position < state->pairs.count && state->pairs.items[position].set == set &&
	       state->pairs.items[position].private_index == private_index;
}

cx__pairs cx__pairs_of(const cx_state *state, size_t set)
{
	size_t first = position_of(state, set, 0);

	return (cx__pairs){state->pairs.items + first, position_of(state, set + 1, 0) - first};
}

static bool make_room_for_pair(cx_state *state)
{
	cx__pair *larger;

	if (state->pairs.count < state->pair_capacity)
		return true;
	larger = CX_NEW_ARRAY(state->arena, cx__pair, 2 * state->pair_capacity);
	if (!larger)
		return false;
	state->pairs.items =
		memcpy(larger, state->pairs.items, state->pairs.count * sizeof(*larger));
	state->pair_capacity *= 2;
	return true;
}

cx_pair_state *cx__edit_pair(cx_state *state, size_t set, size_t private_index)
{
	size_t position = position_of(state, set, private_index);
	cx__pair *pair;

	if (is_at(state, position, set, private_index))
		return &state->pairs.items[position].value;
	if (!make_room_for_pair(state))
		return NULL;
	pair = &state->pairs.items[position];
	memmove(pair + 1, pair, (state->pairs.count++ - position) * sizeof(*pair));
	*pair = (cx__pair){set, private_index, blank_pair};
	return &pair->value;
}

bool cx__set_states_equal(const cx_set_state *a, const cx_set_state *b)
{
	return a->registration == b->registration && a->features == b->features &&
	       a->generation == b->generation && a->token_issued == b->token_issued &&
	       cx_str_equal(a->server_name, b->server_name) &&
	       cx_str_equal(a->origin_host, b->origin_host) &&
	       cx_str_equal(a->origin_realm, b->origin_realm) &&
	       cx_str_equal(a->matched_identity, b->matched_identity);
}

bool cx__pair_states_equal(const cx_pair_state *a, const cx_pair_state *b)
{
	return a->registered == b->registered && a->known == b->known &&
	       a->authentication_pending == b->authentication_pending &&
	       cx_str_equal(a->restoration, b->restoration);
}

const cx_set_state *cx_state_set(const cx_state *state, size_t set)
{
	return set < state->set_count ? &state->sets[set] : NULL;
}

const cx_pair_state *cx_state_pair(const cx_state *state, size_t set, size_t private_index)
{
	size_t position = position_of(state, set, private_index);

	return is_at(state, position, set, private_index) ? &state->pairs.items[position].value
							  : &blank_pair;
}

uint64_t cx_state_sqn(const cx_state *state, size_t private_index)
{
	return private_index < state->private_count ? state->sqns[private_index] : 0;
}

bool cx_state_reassignment_pending(const cx_state *state)
{
	return state->reassignment_pending;
}

cx_status cx_state_put_set(cx_state *state, size_t set, const cx_set_state *value)
{
	cx_set_state accepted;

	if (set >= state->set_count || !cx__accept_sized(&accepted, sizeof(accepted), value) ||
	    !cx_registration_name(accepted.registration))
		return CX_ERR_MISUSE;
	state->sets[set] = accepted;
	return CX_OK;
}

cx_status cx_state_put_pair(cx_state *state, size_t set, size_t private_index,
			    const cx_pair_state *value)
{
	cx_pair_state accepted;
	cx_pair_state *pair;

	if (set >= state->set_count || private_index >= state->private_count ||
	    !cx__accept_sized(&accepted, sizeof(accepted), value))
		return CX_ERR_MISUSE;
	pair = cx__edit_pair(state, set, private_index);
	if (!pair)
		return CX_ERR_NO_MEMORY;
	*pair = accepted;
	return CX_OK;
}

cx_status cx_state_put_sqn(cx_state *state, size_t private_index, uint64_t sqn)
{
	if (private_index >= state->private_count)
		return CX_ERR_MISUSE;
	state->sqns[private_index] = sqn;
	return CX_OK;
}

void cx_state_put_reassignment(cx_state *state, bool pending)
{
	state->reassignment_pending = pending;
}

static cx_status apply_transition(cx_state *state, const cx_transition *transition)
{
	switch (transition->kind) {
	case CX_TRANSITION_SET:
		return cx_state_put_set(state, transition->set, transition->set_after);
	case CX_TRANSITION_PAIR:
		return cx_state_put_pair(state, transition->set, transition->private_index,
					 transition->pair_after);
	case CX_TRANSITION_SQN:
		return cx_state_put_sqn(state, transition->private_index, transition->sqn_after);
	case CX_TRANSITION_REASSIGNMENT:
		state->reassignment_pending = transition->reassignment_pending;
		return CX_OK;
	}
	return CX_ERR_MISUSE;
}

cx_status cx_state_apply(cx_state *state, cx_transitions transitions)
{
	cx_state *changed = cx__state_copy(state->arena, state);

	if (!changed)
		return CX_ERR_NO_MEMORY;
	for (size_t i = 0; i < transitions.count; i++)
		CX_TRY(apply_transition(changed, transitions.items[i]));
	*state = *changed;
	return CX_OK;
}
