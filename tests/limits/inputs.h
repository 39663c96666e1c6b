/* Inputs of any size, made in `arena`. */
#ifndef CX_TESTS_LIMITS_INPUTS_H
#define CX_TESTS_LIMITS_INPUTS_H

#include <cx/cx.h>

#include "base/buffer.h"

/* A subscription. Identities are numbered through all sets, and a count of 0 means 1. */
typedef struct shape {
	size_t sets;
	size_t services;   /* service profiles in each set */
	size_t identities; /* in each service profile */
	size_t privates;
	size_t ifcs;     /* in each service profile */
	size_t triggers; /* in each iFC */
	bool wildcards;  /* every identity but the first */
	bool psis;       /* likewise */
	bool own_sets;   /* the sets are dealt out to the private identities, not shared */
	bool changed;    /* other application servers, and the upper half of identities renamed */
} shape;

static inline size_t at_least_one(size_t count)
{
	return count ? count : 1;
}

static inline size_t identities_in_set(const shape *of)
{
	return at_least_one(of->services) * at_least_one(of->identities);
}

/* The ways in which a private identity can register a set, if one is single or sets are dealt out.
 */
static inline size_t pair_count(const shape *of)
{
	return at_least_one(of->sets > of->privates ? of->sets : of->privates);
}

void add_text(cx__buffer *out, const char *format, ...) CX_PRINTF(2, 3);
cx_str private_name(cx_arena *arena, size_t number);
cx_str public_name(cx_arena *arena, const shape *of, size_t number);
cx_str_list every_public_name(cx_arena *arena, const shape *of);
cx_str_list other_private_names(cx_arena *arena, const shape *of); /* all but the first */
cx_str profile_xml(cx_arena *arena, const shape *of, size_t set, size_t private_number);
cx_str subscribers_xml(cx_arena *arena, const shape *of);

#endif
