/* A real HSS on a store that can be put in any state. */
#ifndef CX_TESTS_EXPLORE_WORLD_H
#define CX_TESTS_EXPLORE_WORLD_H

#include "actions.h"

/* One call, and all that could be seen of it. What it points to lasts until the next. */
typedef struct step {
	const scope *scope;
	const action *action;
	const cx_outgoing *request; /* what an RTA or a PPA answers */
	unsigned assigned_since;    /* a bit for each set assigned since that request */
	snapshot before;
	snapshot after;
	size_t writes;
	cx_status status;
	cx_result result;          /* of a UAR, LIR, MAR or SAR */
	const cx_outcome *outcome; /* an empty one if the call failed */
	cx_str server_name;        /* in an LIA */
	bool has_profile;
	bool has_vector;
} step;

typedef struct world world;

world *world_new(const scope *scope);
void world_free(world *world);

/* Puts the store in the state from which each of the following steps starts. */
void world_enter(world *world, const snapshot *snapshot);

step *world_step(world *world, const action *action, const cx_outgoing *request);

#endif
