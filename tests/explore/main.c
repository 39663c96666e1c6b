/*
 * Usage: explore tiny|usual|whole FOLDER
 * Explores the worlds of that size, and shows that each invariant can fail. The generated parts of
 * docs/states.md go to FOLDER/NAME.md.
 */
#include "diagram.h"
#include "search.h"

#define ALL_SETS (BIT(SETS) - 1)

static const scope settings[] = {
	{"`classic`", .rules = CX_RULES_CLASSIC},
	{"`classic-psi`", .rules = CX_RULES_CLASSIC_PSI},
	{"`rel18`", .rules = CX_RULES_REL18},
	{"`rel18`, restoration", .rules = CX_RULES_REL18,
	 .features = CX_FEATURE_RESTORATION | CX_FEATURE_PCSCF_RESTORATION},
};

static const struct extent {
	const char *size;
	const char *name;
	unsigned sets;
	bool late;
} extents[] = {
	{"tiny", "Shared; late", BIT(SHARED), true},
	{"usual", "All; at once", ALL_SETS, false},
	{"usual", "Shared and own; late", BIT(SHARED) | BIT(OWN), true},
	{"usual", "PSI and own; late", BIT(PSI) | BIT(OWN), true},
	{"whole", "All; late", ALL_SETS, true},
};

static size_t passed, failed;

static void count(bool ok)
{
	passed += ok;
	failed += !ok;
}

static FILE *open_part(const char *folder, const char *name)
{
	char path[4096];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s.md", folder, name);
	file = fopen(path, "w");
	if (!file)
		perror(path);
	must_succeed(file ? CX_OK : CX_ERR_FAILED, NULL);
	return file;
}

static void explore_extent(const struct extent *extent, diagram *drawing, FILE *table)
{
	for (size_t i = 0; i < CX_COUNT(settings); i++) {
		scope in = settings[i];
		findings found;

		in.sets = extent->sets;
		in.late = extent->late;
		found = explore((search_config){&in, .watch = diagram_note, .user = drawing});
		count(!found.broken);
		fprintf(table, "| %s | %s | %zu | %zu | %zu | %zu | %zu |\n", extent->name, in.name,
			found.stored_states, found.states, found.transitions, found.calls,
			found.depth);
	}
}

static void catch_planted_faults(FILE *table)
{
	scope in = settings[CX_COUNT(settings) - 1];

	in.sets = BIT(SHARED) | BIT(OWN);
	in.late = true;
	fputs("| Invariant | A planted fault that breaks it | Steps |\n|---|---|--:|\n", table);
	for (const invariant *i = invariants; i < invariants + invariant_count; i++) {
		findings found = explore((search_config){&in, .planted = i});
		bool caught = found.broken == i && found.depth == i->plant->steps;

		if (!caught)
			printf("NOT CAUGHT in %zu steps: %s\n", i->plant->steps, i->plant->text);
		count(caught);
		fprintf(table, "| %s | %s | %zu |\n", i->text, i->plant->text, found.depth);
	}
}

int main(int argc, char **argv)
{
	static diagram drawing;
	FILE *part;

	if (argc != 3)
		return fputs("usage: explore tiny|usual|whole FOLDER\n", stderr), 2;
	part = open_part(argv[2], "invariants");
	catch_planted_faults(part);
	fclose(part);

	part = open_part(argv[2], argv[1]);
	fputs("| Sets; answers | Rules | Stored states | States | Transitions | Calls | Depth |\n"
	      "|---|---|--:|--:|--:|--:|--:|\n",
	      part);
	for (size_t i = 0; i < CX_COUNT(extents); i++)
		if (strcmp(extents[i].size, argv[1]) == 0)
			explore_extent(&extents[i], &drawing, part);
	fclose(part);

	part = open_part(argv[2], "diagram");
	diagram_write(&drawing, part);
	fclose(part);
	printf("%zu passed, %zu failed\n", passed, failed);
	return failed != 0;
}
