/*
 * Conjunctive and disjunctive normal form (TS 29.228 B.2.2, Annex C), which mirror each other. One
 * SPT settles its group: in CNF by holding, in DNF by failing. A group that nothing settles decides
 * the whole trigger: against it in CNF, for it in DNF.
 */
#include "base/arena.h"
#include "base/sort.h"
#include "profile/match.h"

typedef struct member {
	uint32_t group;
	cx__finding *finding;
} member;

typedef struct roster {
	member *members; /* by group, then in document order */
	size_t count;
} roster;

static int by_group(const void *left, const void *right)
{
	const member *a = left, *b = right;

	if (a->group != b->group)
		return a->group < b->group ? -1 : 1;
	return (a->finding > b->finding) - (a->finding < b->finding);
}

static bool make_roster(cx_arena *arena, const cx_trigger *trigger, cx__finding *findings,
			roster *all)
{
	size_t count = 0;

	for (size_t i = 0; i < trigger->spt_count; i++)
		count += trigger->spts[i]->group_count;
	*all = (roster){.members = cx__arena_take(arena, count * sizeof(member))};
	if (!all->members)
		return false;
	for (size_t i = 0; i < trigger->spt_count; i++) {
		const cx_spt *spt = trigger->spts[i];

		findings[i] = (cx__finding){.spt = spt};
		for (size_t j = 0; j < spt->group_count; j++)
			all->members[all->count++] = (member){spt->groups[j], &findings[i]};
	}
	cx__sort(all->members, all->count, sizeof(member), by_group);
	return true;
}

static roster take_group(roster *rest)
{
	roster group = {rest->members, 1};

	while (group.count < rest->count &&
	       group.members[group.count].group == group.members->group)
		group.count++;
	*rest = (roster){rest->members + group.count, rest->count - group.count};
	return group;
}

/* An SPT is assessed only when it is needed, and once however many groups it is in. */
static cx_status try_to_settle(cx__assessment *on, roster group, bool cnf, bool *settled)
{
	*settled = false;
	for (size_t i = 0; i < group.count && !*settled; i++) {
		cx__finding *finding = group.members[i].finding;

		if (!finding->assessed)
			CX_TRY(cx__spt_assess(on, finding));
		if (finding->holds == cnf)
			*settled = finding->decided = true;
	}
	return CX_OK;
}

static void decide_by(roster group, const cx_trigger *trigger, cx__decision *decision)
{
	decision->fires = !trigger->cnf;
	decision->group = group.members->group;
	for (size_t i = 0; i < trigger->spt_count; i++)
		decision->findings[i].decided = false;
	for (size_t i = 0; i < group.count; i++)
		group.members[i].finding->decided = true;
}

cx_status cx__trigger_assess(cx__assessment *on, const cx_trigger *trigger, cx__decision *decision)
{
	cx__finding *findings = cx__arena_take(on->arena, trigger->spt_count * sizeof(*findings));
	roster rest;

	*decision = (cx__decision){.findings = findings, .group = CX_ABSENT, .fires = trigger->cnf};
	if (!findings || !make_roster(on->arena, trigger, findings, &rest))
		return cx__no_memory(on->error);
	while (rest.count) {
		roster group = take_group(&rest);
		bool settled;

		CX_TRY(try_to_settle(on, group, trigger->cnf, &settled));
		if (!settled) {
			decide_by(group, trigger, decision);
			break;
		}
	}
	return CX_OK;
}
