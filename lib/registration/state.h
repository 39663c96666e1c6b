/* The inside of a cx_state. */
#ifndef CX_REGISTRATION_STATE_H
#define CX_REGISTRATION_STATE_H

#include <cx/store/state.h>

typedef struct cx__pair {
	size_t set;
	size_t private_index;
	cx_pair_state value;
} cx__pair;

typedef struct cx__pairs {
	cx__pair *items;
	size_t count;
} cx__pairs;

struct cx_state {
	cx_arena *arena;
	size_t set_count;
	size_t private_count;
	cx_set_state *sets;
	uint64_t *sqns;
	/* Only pairs that were ever written, by set and then by private identity. */
	cx__pairs pairs;
	size_t pair_capacity;
	bool reassignment_pending;
};

/* The copy borrows the same strings. NULL without memory. */
cx_state *cx__state_copy(cx_arena *arena, const cx_state *state);

/* The pairs written for one set. They move when a pair is added. */
cx__pairs cx__pairs_of(const cx_state *state, size_t set);

/* Adds the pair if need be. NULL without memory. */
cx_pair_state *cx__edit_pair(cx_state *state, size_t set, size_t private_index);

bool cx__set_states_equal(const cx_set_state *a, const cx_set_state *b);
bool cx__pair_states_equal(const cx_pair_state *a, const cx_pair_state *b);

#endif
