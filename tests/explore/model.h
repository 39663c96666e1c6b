/* The state of the small world: all that the store holds, less SQNs and generations. */
#ifndef CX_TESTS_EXPLORE_MODEL_H
#define CX_TESTS_EXPLORE_MODEL_H

#include <cx/cx.h>
#include <cx/store/state.h>

#include "base/util.h"

#define BIT(n) (1U << (n))

/* Ann has the shared set and her own. Bob has the shared set and the PSI. */
enum user {
	ANN,
	BOB,
	USERS,
	NOBODY = USERS
};

enum set {
	SHARED,
	PSI,
	OWN, /* last, so that the others keep their numbers when it is removed */
	SETS
};

enum server {
	NO_SERVER,
	S1,
	S2,
	STRANGER /* a name, host and realm that are not those of one S-CSCF */
};

/* What provisioning toggles. */
enum shape {
	WHOLE,
	WITHOUT_OWN_SET,
	UNSHARED, /* Bob has the PSI only */
	DELETED,
	SHAPES
};

typedef struct set_state {
	uint8_t registration;
	uint8_t server;
	uint8_t features;
	uint8_t token_issued;
	/* A bit for each user. */
	uint8_t registered;
	uint8_t pending;
	uint8_t known;
	uint8_t restoration;
} set_state;

/* It has no padding, so it is compared and hashed as bytes. */
typedef struct state {
	set_state sets[SETS];
	uint8_t reassignment;
	uint8_t shape;
} state;

/* What a state leaves out, and a call needs. */
typedef struct counters {
	uint64_t version;
	uint64_t generations[SETS];
	uint64_t sqns[USERS];
} counters;

typedef struct snapshot {
	state state;
	counters counters;
} snapshot;

extern const cx_str user_names[USERS];
extern const cx_str identities[SETS][2]; /* the PSI's second is absent */
extern const cx_str server_names[STRANGER];
extern const cx_str server_hosts[STRANGER];
extern const cx_str realm;

size_t sets_in(enum shape shape);
bool is_associated(enum shape shape, enum user user, enum set set);

/* The S-CSCF of the first set that has one. */
enum server stored_server(const state *state);
void swap_servers(state *state);

void observe_set(snapshot *into, enum set set, const cx_set_state *stored);
void observe_pair(snapshot *into, enum set set, enum user user, const cx_pair_state *stored);
snapshot observe(enum shape shape, const cx_state *stored, uint64_t version);

/* The reverse of observe. `restoration` is the bytes of every pair that has some. */
cx_state *realise(cx_arena *arena, const snapshot *snapshot, cx_str restoration);

bool same_content(const snapshot *a, const snapshot *b);
void print_state(const state *state);

/* Ends the program if something that the exploration itself needs has failed. */
void *must_have(void *memory);
void must_succeed(cx_status status, const cx_error *error);

#endif
