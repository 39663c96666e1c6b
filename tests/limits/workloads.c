#include "limits/workloads.h"

#include <stdio.h>
#include <stdlib.h>

void give_up(const work *w, const char *file, int line, const char *expected)
{
	(void)fprintf(stderr, "%s:%d: expected %s; last error: %s\n", file, line, expected,
		      w->error.message);
	exit(EXIT_FAILURE);
}

void start_work(work *w, const cx_allocator *allocator)
{
	*w = (work){.context = cx_context_new(allocator, NULL),
		    .arena = cx_arena_new(allocator, 0),
		    .inputs = cx_arena_new(NULL, 0),
		    .rules = CX_RULES_REL18};
	MUST(w, w->context && w->arena && w->inputs);
}

void finish_work(work *w)
{
	cx_arena_free(w->inputs);
	cx_arena_free(w->arena);
	cx_context_free(w->context);
}

void begin(work *w, const char *phase)
{
	if (w->mark)
		w->mark(phase);
}

void end(work *w)
{
	cx_arena_reset(w->arena);
	begin(w, NULL);
}

static void both_ends(work *w, shape of)
{
	work_hss(w, &of);
	work_scscf(w, &of);
	work_matching(w, &of, 20);
}

static void identities(work *w, size_t size)
{
	both_ends(w, (shape){.identities = size});
}

static void wildcards(work *w, size_t size)
{
	both_ends(w, (shape){.identities = size, .wildcards = true});
}

static void services(work *w, size_t size)
{
	both_ends(w, (shape){.services = size});
}

static void sets(work *w, size_t size)
{
	both_ends(w, (shape){.sets = size});
}

static void privates(work *w, size_t size)
{
	both_ends(w, (shape){.privates = size});
}

static void members(work *w, size_t size)
{
	both_ends(w, (shape){.sets = size, .privates = size / 10, .own_sets = true});
}

static void psis(work *w, size_t size)
{
	work_hss(w, &(shape){.sets = size, .psis = true});
}

/* These rules have an RTR for each PSI. */
static void classic_psis(work *w, size_t size)
{
	w->rules = CX_RULES_CLASSIC;
	psis(w, size);
}

static void wildcarded_psis(work *w, size_t size)
{
	work_hss(w, &(shape){.sets = size, .psis = true, .wildcards = true});
}

static void ifcs(work *w, size_t size)
{
	both_ends(w, (shape){.ifcs = size});
}

static void triggers(work *w, size_t size)
{
	both_ends(w, (shape){.triggers = size});
}

static void headers(work *w, size_t size)
{
	work_matching(w, &(shape){.triggers = 10}, size);
}

const dimension dimensions[DIMENSIONS] = {
	{"identities", 3, CX_DEFAULT_PUBLIC_IDENTITIES, identities},
	{"wildcards", 2, CX_DEFAULT_PUBLIC_IDENTITIES, wildcards},
	{"service-profiles", 2, CX_DEFAULT_PUBLIC_IDENTITIES, services},
	{"sets", 2, CX_DEFAULT_PUBLIC_IDENTITIES, sets},
	{"private-identities", 2, CX_DEFAULT_PRIVATE_IDENTITIES, privates},
	{"sets-ten-a-private", 20, CX_DEFAULT_PUBLIC_IDENTITIES, members},
	{"psis", 2, CX_DEFAULT_PUBLIC_IDENTITIES, psis},
	{"psis-classic", 2, CX_DEFAULT_PUBLIC_IDENTITIES, classic_psis},
	{"wildcarded-psis", 2, CX_DEFAULT_PUBLIC_IDENTITIES, wildcarded_psis},
	{"ifcs", 10, 10000, ifcs},
	{"triggers", 5, 10000, triggers},
	{"headers", 20, 20000, headers},
	{"subscriptions", 100, 10000, work_file},
	{"scenario-lines", 100, 10000, work_scenario_lines},
	{"scenario-cases", 20, 2000, work_scenario_cases},
	{"scenario-words", 5, 10000, work_scenario_words},
};
