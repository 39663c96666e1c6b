/* The state diagram of a set, drawn from the steps that the search saw. */
#ifndef CX_TESTS_EXPLORE_DIAGRAM_H
#define CX_TESTS_EXPLORE_DIAGRAM_H

#include <stdio.h>

#include "world.h"

enum {
	PLACES = 4, /* the registration states, and not registered with a name */
	SAR_TYPES = CX_SAT_RESTORATION + 1,
	CAUSES = SAR_TYPES + 10
};

typedef struct diagram {
	uint8_t seen[PLACES][PLACES][CAUSES]; /* a bit for each setting that has this arrow */
} diagram;

/* `user` is a diagram. */
void diagram_note(void *user, const step *step);

/* In Mermaid. */
void diagram_write(const diagram *diagram, FILE *out);

#endif
