#include "diagram.h"

/* A SAR's cause is its type. */
enum cause {
	BY_MAR = SAR_TYPES,
	BY_MAR_ELSEWHERE,
	BY_PROVISIONING,
	BY_RTA,
	BY_PPA,
	BY_ORDER /* plus the Reason-Code */
};

enum setting {
	CLASSIC = 1,
	CLASSIC_PSI = 2,
	REL18 = 4,
	RESTORATION = 8,
	EVERY_SETTING = 15
};

static int place_of(const set_state *set)
{
	return set->registration == CX_NOT_REGISTERED ? set->server != NO_SERVER
						      : set->registration + 1;
}

static int cause_of(const action *action, enum set set)
{
	static const int by_kind[] = {
		[PROVISION] = BY_PROVISIONING, [RTA] = BY_RTA, [PPA] = BY_PPA};

	if (action->kind == MAR)
		return action->sets & BIT(set) ? BY_MAR : BY_MAR_ELSEWHERE;
	if (action->kind == ORDER)
		return BY_ORDER + action->type;
	return action->kind == SAR ? action->type : by_kind[action->kind];
}

void diagram_note(void *user, const step *step)
{
	diagram *d = user;
	const scope *in = step->scope;
	unsigned setting = in->features ? RESTORATION : BIT(in->rules - CX_RULES_CLASSIC);

	for (enum set set = 0; set < SETS; set++) {
		int from = place_of(&step->before.state.sets[set]);
		int to = place_of(&step->after.state.sets[set]);

		if (from != to)
			d->seen[from][to][cause_of(step->action, set)] |= setting;
	}
}

static void write_settings(unsigned settings, FILE *out)
{
	static const struct {
		unsigned settings;
		const char *name;
	} names[] = {{CLASSIC, "classic"},
		     {CLASSIC_PSI, "classic-psi"},
		     {REL18 | RESTORATION, "rel18"},
		     {REL18, "rel18 without restoration"},
		     {RESTORATION, "rel18 with restoration"}};
	const char *separator = " (";

	if (settings == EVERY_SETTING)
		return;
	for (size_t i = 0; i < CX_COUNT(names); i++) {
		if ((settings & names[i].settings) == names[i].settings) {
			fprintf(out, "%s%s", separator, names[i].name);
			settings &= ~names[i].settings;
			separator = ", ";
		}
	}
	fputc(')', out);
}

/* The types that the same settings have go on one line, and are struck from `seen`. */
static void write_sar_types(uint8_t *seen, int first, FILE *out)
{
	fprintf(out, "SAR %d", first);
	for (int type = first + 1; type < SAR_TYPES; type++) {
		if (seen[type] == seen[first]) {
			fprintf(out, ", %d", type);
			seen[type] = 0;
		}
	}
}

static void write_arrow(const diagram *d, int from, int to, FILE *out)
{
	static const char *const places[] = {"NotRegistered", "Authenticating", "Unregistered",
					     "Registered"};
	static const char *const causes[] = {"MAR", "MAR for another set", "provisioning", "RTA",
					     "PPA"};
	uint8_t seen[CAUSES];
	bool begun = false;

	memcpy(seen, d->seen[from][to], sizeof(seen));
	for (int cause = 0; cause < CAUSES; cause++) {
		if (!seen[cause])
			continue;
		if (!begun)
			fprintf(out, "    %s --> %s: ", places[from], places[to]);
		fputs(begun ? "<br>" : "", out);
		begun = true;
		if (cause < SAR_TYPES)
			write_sar_types(seen, cause, out);
		else
			fputs(cause < BY_ORDER ? causes[cause - BY_MAR]
					       : reason_name(cause - BY_ORDER),
			      out);
		write_settings(seen[cause], out);
	}
	fputs(begun ? "\n" : "", out);
}

void diagram_write(const diagram *d, FILE *out)
{
	fputs("```mermaid\nstateDiagram-v2\n    [*] --> NotRegistered\n", out);
	for (int from = 0; from < PLACES; from++)
		for (int to = 0; to < PLACES; to++)
			write_arrow(d, from, to, out);
	fputs("```\n", out);
}
