/* Everything that a CSCF or the operator can do in the small world. */
#ifndef CX_TESTS_EXPLORE_ACTIONS_H
#define CX_TESTS_EXPLORE_ACTIONS_H

#include "model.h"

enum kind {
	UAR,
	LIR,
	MAR,
	SAR,
	ORDER,
	PUSH,
	PROVISION,
	RTA,
	PPA
};

/* What provisioning can put in the store: a shape, or an edit that leaves the shape WHOLE. */
enum edition {
	NEW_CHARGING = SHAPES,
	IDENTITY_MOVED,
	NEW_DEFAULT_IDENTITY,
	NEW_LOOSE_ROUTE,
	EDITIONS
};

typedef struct action {
	enum kind kind;
	enum server server; /* who sends a MAR or a SAR */
	enum user user;
	unsigned sets;      /* a bit for each set that it names */
	int type;           /* the AVP of that name, a Reason-Code, an edition or a result */
	const char *detail; /* what else sets it apart; or NULL */
	void *message;      /* NULL for provisioning and for a time-out */
} action;

/* How much of the world is in play, and under which rules. */
typedef struct scope {
	const char *name;
	cx_rules rules;
	uint32_t features; /* that the CSCFs list */
	unsigned sets;     /* a bit for each set that actions name */
	bool late;         /* other actions may come between a request and its answer */
} scope;

typedef struct actions {
	action *items;
	size_t count;
	size_t first_answer; /* the RTAs and PPAs come last */
} actions;

actions list_actions(cx_arena *arena, const scope *scope);

/* Whether an S-CSCF may give this answer to this request. */
bool can_answer(const action *answer, const cx_outgoing *request);

void print_action(const action *action, bool swapped);
const char *reason_name(cx_int reason_code);

#endif
