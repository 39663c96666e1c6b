#include "model.h"

#include <stdio.h>
#include <stdlib.h>

const cx_str user_names[USERS] = {CX_STR_STATIC("ann@x"), CX_STR_STATIC("bob@x")};
const cx_str identities[SETS][2] = {
	[SHARED] = {CX_STR_STATIC("sip:shared@x"), CX_STR_STATIC("sip:shared2@x")},
	[PSI] = {CX_STR_STATIC("sip:psi@x")},
	[OWN] = {CX_STR_STATIC("sip:own@x"), CX_STR_STATIC("sip:own2@x")},
};
const cx_str server_names[STRANGER] = {
	[S1] = CX_STR_STATIC("sip:s1.x"), [S2] = CX_STR_STATIC("sip:s2.x")};
const cx_str server_hosts[STRANGER] = {[S1] = CX_STR_STATIC("s1.x"), [S2] = CX_STR_STATIC("s2.x")};
const cx_str realm = CX_STR_STATIC("x");

void *must_have(void *memory)
{
	if (!memory)
		must_succeed(CX_ERR_NO_MEMORY, NULL);
	return memory;
}

void must_succeed(cx_status status, const cx_error *error)
{
	if (status == CX_OK)
		return;
	printf("cannot explore: %s\n", error ? error->message : cx_status_text(status));
	exit(2);
}

size_t sets_in(enum shape shape)
{
	return shape == DELETED ? 0 : shape == WITHOUT_OWN_SET ? OWN : SETS;
}

bool is_associated(enum shape shape, enum user user, enum set set)
{
	if (set >= sets_in(shape))
		return false;
	return user == ANN ? set != PSI : set == PSI || (set == SHARED && shape != UNSHARED);
}

enum server stored_server(const state *state)
{
	for (enum set set = 0; set < SETS; set++)
		if (state->sets[set].server)
			return state->sets[set].server;
	return NO_SERVER;
}

void swap_servers(state *state)
{
	for (set_state *set = state->sets; set < state->sets + SETS; set++)
		if (set->server == S1 || set->server == S2)
			set->server = S1 + S2 - set->server;
}

static enum server server_of(const cx_set_state *stored)
{
	for (enum server server = NO_SERVER; server < STRANGER; server++)
		if (cx_str_equal(stored->server_name, server_names[server]) &&
		    cx_str_equal(stored->origin_host, server_hosts[server]) &&
		    cx_str_equal(stored->origin_realm, server ? realm : CX_STR_ABSENT))
			return server;
	return STRANGER;
}

void observe_set(snapshot *into, enum set set, const cx_set_state *stored)
{
	set_state *seen = &into->state.sets[set];

	seen->registration = stored->registration;
	seen->server = server_of(stored);
	seen->features = stored->features;
	seen->token_issued = stored->token_issued;
	into->counters.generations[set] = stored->generation;
}

static void put_bit(uint8_t *bits, enum user user, bool value)
{
	*bits = (*bits & ~BIT(user)) | value << user;
}

void observe_pair(snapshot *into, enum set set, enum user user, const cx_pair_state *stored)
{
	set_state *seen = &into->state.sets[set];

	put_bit(&seen->registered, user, stored->registered);
	put_bit(&seen->pending, user, stored->authentication_pending);
	put_bit(&seen->known, user, stored->known);
	put_bit(&seen->restoration, user, stored->restoration.ptr);
}

snapshot observe(enum shape shape, const cx_state *stored, uint64_t version)
{
	snapshot seen = {.state.shape = shape, .counters.version = version};

	if (shape == DELETED)
		return seen;
	seen.state.reassignment = cx_state_reassignment_pending(stored);
	for (enum set set = 0; set < sets_in(shape); set++) {
		observe_set(&seen, set, cx_state_set(stored, set));
		for (enum user user = 0; user < USERS; user++)
			observe_pair(&seen, set, user, cx_state_pair(stored, set, user));
	}
	for (enum user user = 0; user < USERS; user++)
		seen.counters.sqns[user] = cx_state_sqn(stored, user);
	return seen;
}

static void realise_pairs(cx_state *made, enum set set, const set_state *from, cx_str restoration)
{
	for (enum user user = 0; user < USERS; user++) {
		cx_pair_state pair = {sizeof(pair), from->registered & BIT(user),
				      from->pending & BIT(user), from->known & BIT(user),
				      from->restoration & BIT(user) ? restoration : CX_STR_ABSENT};

		if ((from->registered | from->pending | from->known | from->restoration) &
		    BIT(user))
			must_succeed(cx_state_put_pair(made, set, user, &pair), NULL);
	}
}

cx_state *realise(cx_arena *arena, const snapshot *snapshot, cx_str restoration)
{
	size_t count = sets_in(snapshot->state.shape);
	cx_state *made = must_have(cx_state_new(arena, count, USERS));

	for (enum set set = 0; set < count; set++) {
		const set_state *from = &snapshot->state.sets[set];
		cx_set_state stored = {.size = sizeof(stored),
				       .registration = from->registration,
				       .features = from->features,
				       .server_name = server_names[from->server],
				       .origin_host = server_hosts[from->server],
				       .origin_realm = from->server ? realm : CX_STR_ABSENT,
				       .generation = snapshot->counters.generations[set],
				       .token_issued = from->token_issued};

		must_succeed(cx_state_put_set(made, set, &stored), NULL);
		realise_pairs(made, set, from, restoration);
	}
	for (enum user user = 0; user < USERS; user++)
		must_succeed(cx_state_put_sqn(made, user, snapshot->counters.sqns[user]), NULL);
	cx_state_put_reassignment(made, snapshot->state.reassignment);
	return made;
}

bool same_content(const snapshot *a, const snapshot *b)
{
	counters left = a->counters;

	left.version = b->counters.version;
	return memcmp(&a->state, &b->state, sizeof(state)) == 0 &&
	       memcmp(&left, &b->counters, sizeof(left)) == 0;
}

static void print_users(const char *label, unsigned users)
{
	static const char *const names[] = {"", "ann", "bob", "ann+bob"};

	if (users)
		printf(" %s=%s", label, names[users]);
}

void print_state(const state *state)
{
	static const char *const sets[] = {"shared", "psi", "own"};
	static const char *const servers[] = {"", " at s1", " at s2", " at a stranger"};

	for (enum set number = 0; number < sets_in(state->shape); number++) {
		const set_state *set = &state->sets[number];

		printf("[%s %s%s", sets[number], cx_registration_name(set->registration),
		       servers[set->server]);
		print_users("registered", set->registered);
		print_users("pending", set->pending);
		print_users("known", set->known & ~set->registered);
		print_users("restoration", set->restoration);
		printf("%s] ", set->token_issued ? " token" : "");
	}
	puts(state->shape == DELETED ? "deleted" : state->reassignment ? "reassignment" : "");
}
