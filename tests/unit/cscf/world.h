/* One HSS, an I-CSCF and two S-CSCFs, on a network that loses, repeats and reorders messages. */
#ifndef CX_TESTS_CSCF_WORLD_H
#define CX_TESTS_CSCF_WORLD_H

#include <cx/hss.h>
#include <cx/icscf.h>

#include "conformance/cscf_host.h"
#include "support/dice.h"
#include "support/test.h"

/* Check's assertions make a system call each time that they hold. */
#define MUST(condition)                                                                            \
	do {                                                                                       \
		if (!(condition))                                                                  \
			ck_abort_msg("%s", #condition);                                            \
	} while (0)
#define MUST_SUCCEED(call) MUST((call) == CX_OK)

#define START_TIME INT64_C(1893456000000)

enum {
	SCSCFS = 2,
	ANSWER_MS = 5000,
	LIFETIME = 600, /* seconds: the longest registration, and an idle profile */
	MOST_CALLS = 2000
};

/* Ways to break the world on purpose. */
typedef enum fault {
	NO_FAULT,
	NO_RETRIES,
	NO_CONFIRMATION,
	NO_DUPLICATE_DETECTION,
	NO_AGEING
} fault;

typedef struct device {
	const char *private_identity;
	const char *public_identity;
} device;

/* A SIP request. */
typedef struct call {
	const device *from; /* a REGISTER; else NULL */
	const char *to;
	cx_authentication authentication;
	uint32_t expires;
	bool emergency;
	int challenges; /* before this request, in the same attempt */
	cx_icscf_route *route;
	const cx_icscf_step *step;
	int handed;  /* how often to an S-CSCF */
	int settled; /* how often by one */
} call;

typedef struct world world;

typedef struct node {
	world *world;
	const char *name;
	const char *diameter_host;
	cx__host host;
	size_t answers;            /* RTAs and PPAs */
	struct exchange *handling; /* the RTR or PPR */
} node;

struct world {
	uint64_t seed;
	dice dice;
	fault fault;
	bool stormy; /* the network and the users misbehave */
	bool fails_over;
	bool traces;
	cx_time now;
	cx_arena *arena;
	cx_arena *scratch;
	cx_store store;
	cx_hss *hss;
	cx_icscf *icscf;
	node nodes[SCSCFS];
	struct packet *packets; /* by time of arrival */
	call calls[MOST_CALLS];
	size_t call_count;
	uint32_t vectors;
	bool vector_used[MOST_CALLS * 8];
	bool always_downloads;
	/* Sets that an S-CSCF was assigned without being told, by one of their identities */
	cx_str inherited[32];
	size_t inherited_count;
	size_t lost, repeated, overtaken;
};

world *world_new(cx_rules rules, uint64_t seed, fault broken);
void world_free(world *w);
void world_run(world *w, int64_t milliseconds);

void world_register(world *w, const device *from, cx_authentication authentication,
		    uint32_t expires, bool emergency);
void world_call(world *w, const char *to);
void world_give(node *at, cx__stimulus stimulus);
/* Carries out an action of the S-CSCF whose node is `user`. */
cx_status world_act(void *user, const cx_scscf_action *action);
void world_load(world *w, const char *path);
/* Sends the requests of an outcome, and notes its transitions. */
void world_follow(world *w, const cx_outcome *outcome);
bool world_inherited(const world *w, cx_str identity);

#endif
