/*
 * A node is a stored state and at most one outstanding RTR or PPR. Only an answer sees the token,
 * so every other action is called once for each stored state, and its move is replayed for each
 * node that has that state. A stored state always names S1: its mirror image is the same state.
 */
#include "search.h"

#include <stdio.h>
#include <stdlib.h>

#include "numbering.h"

enum {
	MOST_STORED_STATES = 1 << 16
};

/* What has happened since a request was issued: three bits for each set, and one more. */
enum history {
	RENEWED = 1,  /* it has a later generation */
	REMOVED = 2,  /* provisioning took its generation away */
	ASSIGNED = 4, /* it has an assignment that the answer must leave alone */
	BITS_A_SET = 3,
	MIRRORED = 1 << BITS_A_SET * SETS, /* the token calls the stored S-CSCF S2 */
	HISTORIES = 2 * MIRRORED
};

/* What a step does to any node: its history becomes (history & kept) ^ flipped. */
typedef struct move {
	uint32_t target;
	uint16_t kept;
	uint16_t flipped;
	uint16_t action;
} move;

typedef struct moves {
	move *items;
	size_t count;
} moves;

typedef struct outstanding {
	const cx_outgoing *request; /* NULL in the first, which stands for none */
	counters issued;            /* as the step that issued it left them */
	uint8_t *seen[HISTORIES];   /* a bit for each stored state */
} outstanding;

typedef struct node {
	uint32_t parent;
	uint16_t state;
	uint16_t request;
	uint16_t history;
	uint16_t action : 15;
	uint16_t mirrors : 1;
} node;

typedef struct search {
	search_config config;
	cx_arena *arena;
	world *world;
	actions actions;
	numbering states;
	moves *moves; /* for each stored state */
	numbering tokens;
	outstanding **requests;
	node *nodes;
	size_t capacity;
	size_t current;
	findings found;
} search;

static state state_of(const search *s, node n, bool mirrored)
{
	state stored;

	memcpy(&stored, s->states.keys[n.state].ptr, sizeof(stored));
	if (mirrored)
		swap_servers(&stored);
	return stored;
}

static void reach(search *s, move m, size_t request, unsigned history)
{
	uint8_t **seen = &s->requests[request]->seen[history];

	if (!*seen)
		*seen = must_have(cx_arena_alloc(s->arena, MOST_STORED_STATES / 8, 1));
	if ((*seen)[m.target / 8] & BIT(m.target % 8))
		return;
	(*seen)[m.target / 8] |= BIT(m.target % 8);
	if (s->found.states == s->capacity) {
		s->capacity = 2 * s->capacity + 1024;
		s->nodes = must_have(realloc(s->nodes, s->capacity * sizeof(node)));
	}
	s->nodes[s->found.states++] =
		(node){s->current, m.target, request, history, m.action, !!(m.flipped & MIRRORED)};
}

static uint32_t number_state(search *s, state stored)
{
	uint32_t number = number_of(&s->states, cx_str_from(&stored, sizeof(stored)));

	must_succeed(number < MOST_STORED_STATES ? CX_OK : CX_ERR_LIMIT, NULL);
	return number;
}

static move move_of(search *s, const step *step, bool was_mirrored)
{
	move m = {.kept = HISTORIES - 1, .action = step->action - s->actions.items};
	unsigned assigned = sets_assigned(step);
	state after = step->after.state;
	enum server server = stored_server(&after);

	for (enum set set = 0; set < SETS; set++) {
		uint64_t generation = step->after.counters.generations[set];
		unsigned lost = 0;
		unsigned gained = assigned & BIT(set) ? ASSIGNED : 0;

		if (generation != step->before.counters.generations[set]) {
			lost = RENEWED | REMOVED;
			gained |= generation ? RENEWED : REMOVED;
		}
		if (!after.sets[set].server)
			lost |= ASSIGNED;
		m.kept &= ~((lost | gained) << BITS_A_SET * set);
		m.flipped |= gained << BITS_A_SET * set;
	}
	if (server && (server == S2) != was_mirrored)
		m.flipped |= MIRRORED;
	if (server == S2)
		swap_servers(&after);
	m.target = number_state(s, after);
	return m;
}

static void add_request(search *s, size_t number, outstanding request)
{
	s->requests = must_have(cx__array_grow(s->arena, s->requests, number, sizeof(void *)));
	s->requests[number] = must_have(CX_NEW(s->arena, outstanding));
	*s->requests[number] = request;
}

/* Two requests are the same if their tokens are, and the generations beside them. */
static size_t number_request(search *s, const cx_outgoing *request, counters issued)
{
	char key[1024];
	size_t known = s->tokens.count;
	size_t number;

	memset(issued.sqns, 0, sizeof(issued.sqns));
	must_succeed(request->token.len < sizeof(key) - sizeof(issued) && known < UINT16_MAX
			     ? CX_OK
			     : CX_ERR_LIMIT,
		     NULL);
	memcpy(key, &issued, sizeof(issued));
	memcpy(key + sizeof(issued), request->token.ptr, request->token.len);
	number = number_of(&s->tokens, cx_str_from(key, sizeof(issued) + request->token.len));
	if (number == known) {
		must_succeed(cx_outgoing_unpack(s->arena, cx_outgoing_pack(s->arena, request),
						&request, NULL),
			     NULL);
		add_request(s, number, (outstanding){request, .issued = issued});
	}
	return number;
}

/* Each request that a step issues may be the one whose answer comes; the others' never do. */
static void reach_with_new_requests(search *s, const step *step, move m, unsigned mirrored)
{
	unsigned history = mirrored ^ (m.flipped & MIRRORED);
	counters issued = step->after.counters;

	issued.version = step->before.counters.version + 1;
	for (enum set set = 0; set < SETS; set++)
		history |= m.flipped & ASSIGNED << BITS_A_SET * set;
	reach(s, m, 0, 0);
	for (size_t i = 0; i < step->outcome->outgoing.count; i++)
		reach(s, m, number_request(s, step->outcome->outgoing.items[i], issued), history);
}

static void print_request(const cx_outgoing *request)
{
	if (request->rtr)
		printf("       outstanding: RTR %s for %.*s\n",
		       reason_name(request->rtr->reason_code),
		       CX_STR_ARGS(request->rtr->user_name));
	else
		printf("       outstanding: PPR for %.*s\n", CX_STR_ARGS(request->ppr->user_name));
}

/* Returns whether the node's stored state is the mirror image of what the trace has led to. */
static bool print_path(const search *s, size_t index, size_t *steps)
{
	node n = s->nodes[index];
	bool mirrored = index && print_path(s, n.parent, steps);
	state stored = state_of(s, n, mirrored != n.mirrors);

	if (!index)
		return false;
	printf("  %2zu. ", ++*steps);
	print_action(&s->actions.items[n.action], mirrored);
	printf("       ");
	print_state(&stored);
	if (n.request && n.request != s->nodes[n.parent].request)
		print_request(s->requests[n.request]->request);
	return mirrored != n.mirrors;
}

static void report(search *s, const invariant *broken, const step *step)
{
	size_t steps = 0;
	bool mirrored;
	state after = step->after.state;

	printf("%s under %s: %s\n", s->config.planted ? "Caught as planted" : "VIOLATED",
	       s->config.scope->name, broken->text);
	mirrored = print_path(s, s->current, &steps);
	printf("  %2zu. ", ++steps);
	print_action(step->action, mirrored);
	if (mirrored != !!(s->nodes[s->current].history & MIRRORED))
		swap_servers(&after);
	printf("       ");
	print_state(&after);
	s->found.broken = broken;
	s->found.depth = steps;
}

/* False if the step breaks an invariant. */
static bool judge(search *s, step *step)
{
	const invariant *planted = s->config.planted;
	const invariant *end = planted ? planted + 1 : invariants + invariant_count;

	s->found.calls++;
	s->found.transitions++;
	if (planted)
		planted->plant->corrupt(step);
	for (const invariant *i = planted ? planted : invariants; i < end; i++) {
		if ((step->writes || !i->about_writes) && !i->holds(step)) {
			report(s, i, step);
			return false;
		}
	}
	if (step->writes && s->config.watch)
		s->config.watch(s->config.user, step);
	return true;
}

static bool is_idle(const step *step)
{
	return !step->writes && !step->outcome->outgoing.count && !sets_assigned(step);
}

static void remember(search *s, moves *list, move m)
{
	for (const move *old = list->items; old < list->items + list->count; old++)
		if (old->target == m.target && old->kept == m.kept && old->flipped == m.flipped)
			return;
	list->items = must_have(cx__array_grow(s->arena, list->items, list->count, sizeof(m)));
	list->items[list->count++] = m;
}

static void try_actions(search *s, node n)
{
	snapshot now = {state_of(s, n, false), {.version = 2}};

	for (enum set set = 0; set < sets_in(now.state.shape); set++)
		now.counters.generations[set] = 1;
	world_enter(s->world, &now);
	for (size_t i = 0; i < s->actions.first_answer; i++) {
		step *step = world_step(s->world, &s->actions.items[i], NULL);
		move m;

		if (!judge(s, step))
			return;
		if (is_idle(step))
			continue;
		m = move_of(s, step, false);
		remember(s, &s->moves[n.state], m);
		reach_with_new_requests(s, step, m, 0);
	}
}

/* Returns a bit for each set that was assigned since the request. */
static unsigned enter_with_request(search *s, node n)
{
	snapshot now = {state_of(s, n, n.history & MIRRORED), s->requests[n.request]->issued};
	unsigned assigned = 0;

	now.counters.version++;
	for (enum set set = 0; set < SETS; set++) {
		unsigned history = n.history >> BITS_A_SET * set;

		if (history & (RENEWED | REMOVED))
			now.counters.generations[set] =
				history & RENEWED ? now.counters.version : 0;
		if (history & ASSIGNED)
			assigned |= BIT(set);
	}
	world_enter(s->world, &now);
	return assigned;
}

static void try_answers(search *s, node n)
{
	const cx_outgoing *request = s->requests[n.request]->request;
	unsigned assigned = enter_with_request(s, n);

	for (size_t i = s->actions.first_answer; i < s->actions.count; i++) {
		step *step;
		move m;

		if (!can_answer(&s->actions.items[i], request))
			continue;
		step = world_step(s->world, &s->actions.items[i], request);
		step->assigned_since = assigned;
		if (!judge(s, step))
			return;
		if (!step->writes && !step->outcome->outgoing.count)
			continue;
		m = move_of(s, step, n.history & MIRRORED);
		reach_with_new_requests(s, step, m, n.history & MIRRORED);
		reach(s, m, n.request, (n.history & m.kept) ^ m.flipped); /* it may come twice */
	}
}

/* The same stored state with no request was reached no later, so its moves are known. */
static void delay_answer(search *s, node n)
{
	moves list = s->moves[n.state];

	s->found.transitions += s->actions.first_answer;
	for (const move *m = list.items; m < list.items + list.count; m++)
		reach(s, *m, n.request, (n.history & m->kept) ^ m->flipped);
}

static void run(search *s)
{
	number_of(&s->tokens, CX_STR(""));
	add_request(s, 0, (outstanding){0});
	reach(s, (move){.target = number_state(s, (state){.shape = WHOLE})}, 0, 0);
	for (; s->current < s->found.states && !s->found.broken; s->current++) {
		node n = s->nodes[s->current];

		if (!n.request) {
			try_actions(s, n);
			continue;
		}
		try_answers(s, n);
		if (s->config.scope->late)
			delay_answer(s, n);
	}
	for (size_t i = s->found.states - 1; i && !s->found.broken; i = s->nodes[i].parent)
		s->found.depth++;
}

findings explore(search_config config)
{
	search s = {config, must_have(cx_arena_new(NULL, 1 << 20)),
		    .world = world_new(config.scope)};

	s.states.arena = s.tokens.arena = s.arena;
	s.actions = list_actions(s.arena, config.scope);
	s.moves = must_have(CX_NEW_ARRAY(s.arena, moves, MOST_STORED_STATES));
	run(&s);
	s.found.stored_states = s.states.count;
	free(s.nodes);
	world_free(s.world);
	cx_arena_free(s.arena);
	return s.found;
}
