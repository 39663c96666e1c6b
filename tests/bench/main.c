/* bench [ROW...]: measures each row in a process of its own, so that none inherits a heap. */
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"

typedef struct row {
	const char *name;
	double (*measure)(void);
	enum {
		AT_LEAST,
		AT_MOST
	} sense;
	double target;
} row;

static const row rows[] = {
	{"milenage", row_milenage, AT_LEAST, 7},
	{"profile-write", row_profile_write, AT_LEAST, 12},
	{"profile-read", row_profile_read, AT_LEAST, 2.5},
	{"ifc-match", row_ifc_match, AT_LEAST, 20},
	{"registration", row_registration, AT_LEAST, 3},
	{"heap-calls", row_heap_calls, AT_MOST, 0},
	{"bytes-per-subscriber", row_bytes_per_subscriber, AT_MOST, 1000},
	{"scale", row_scale, AT_MOST, 1.5},
	{"wildcards", row_wildcards, AT_MOST, 3},
	{"threads", row_threads, AT_LEAST, 1.7},
	{"sqlite", row_sqlite, AT_MOST, 1.5},
	{"postgres", row_postgres, AT_MOST, 1.5},
};

static void report(const row *measured, double value)
{
	bool at_least = measured->sense == AT_LEAST;
	bool met = at_least ? value >= measured->target : value <= measured->target;

	printf("  target: at %s %g, %s\n", at_least ? "least" : "most", measured->target,
	       met ? "met" : "MISSED");
	printf("%s\t%.4g\n", measured->name, value);
}

/* False if the row could not be measured. A missed target is a result, not a failure. */
static bool run(const row *chosen)
{
	pid_t child;
	int status;

	printf("\n== %s\n", chosen->name);
	child = fork();
	REQUIRE(child >= 0);
	if (!child) {
		double value = chosen->measure();

		if (!isnan(value))
			report(chosen, value);
		exit(EXIT_SUCCESS);
	}
	REQUIRE(waitpid(child, &status, 0) == child);
	if (WIFSIGNALED(status))
		fprintf(stderr, "bench: signal %d ended %s\n", WTERMSIG(status), chosen->name);
	return status == 0;
}

static const row *row_named(const char *name)
{
	for (size_t i = 0; i < CX_COUNT(rows); i++)
		if (strcmp(rows[i].name, name) == 0)
			return &rows[i];
	fprintf(stderr, "bench: there is no row '%s'; the rows are", name);
	for (size_t i = 0; i < CX_COUNT(rows); i++)
		fprintf(stderr, " %s", rows[i].name);
	fputc('\n', stderr);
	exit(2);
}

int main(int argc, char **argv)
{
	bool measured = true;

	setvbuf(stdout, NULL, _IOLBF, 0);
	for (int i = 1; i < argc; i++)
		row_named(argv[i]);
	for (int i = 1; i < argc; i++)
		measured &= run(row_named(argv[i]));
	for (size_t i = 0; argc == 1 && i < CX_COUNT(rows); i++)
		measured &= run(&rows[i]);
	return measured ? EXIT_SUCCESS : EXIT_FAILURE;
}
