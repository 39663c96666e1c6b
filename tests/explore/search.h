/* A breadth-first search of every state that the small world can reach. */
#ifndef CX_TESTS_EXPLORE_SEARCH_H
#define CX_TESTS_EXPLORE_SEARCH_H

#include "invariants.h"

typedef struct findings {
	size_t stored_states;
	size_t states;      /* with the request that is outstanding */
	size_t transitions; /* from each state, each action and each answer that can come */
	size_t calls;       /* those of them that were not replayed */
	size_t depth;       /* the most steps that a state needs; or those of the trace */
	const invariant *broken;
} findings;

typedef struct search_config {
	const scope *scope;
	const invariant *planted; /* plant its fault, and check nothing else; or NULL */
	void (*watch)(void *user, const step *step); /* sees each step that writes; or NULL */
	void *user;
} search_config;

/* Stops at the first step that breaks an invariant, and prints the shortest trace to it. */
findings explore(search_config config);

#endif
