/* What must hold of every step, in the terms of the specification and not of libcx's code. */
#ifndef CX_TESTS_EXPLORE_INVARIANTS_H
#define CX_TESTS_EXPLORE_INVARIANTS_H

#include "world.h"

/* A fault, planted between the HSS and the checker, that an invariant must catch. */
typedef struct plant {
	const char *text;
	void (*corrupt)(step *step);
	size_t steps; /* the length of the shortest trace that shows it */
} plant;

typedef struct invariant {
	const char *text;
	bool (*holds)(const step *step);
	bool about_writes; /* a step that writes nothing cannot break it */
	const plant *plant;
} invariant;

extern const invariant invariants[];
extern const size_t invariant_count;

/* A bit for each set that the step assigns to an S-CSCF, judged without the generations. */
unsigned sets_assigned(const step *step);

extern const plant lost_name, lost_pair, torn_set, second_server, stuck_flag, silent_write,
	refusal_that_writes, refusal_with_vector, unsaved_sqn, shared_logout, unsent_rtr,
	lost_generation, reused_generation, failed_call;

#endif
