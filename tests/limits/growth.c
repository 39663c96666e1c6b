/*
 * Usage: growth [-v] [DIMENSION...]
 *
 * Measures each dimension at its usual size and ten times that, and at its largest size and a tenth
 * of that. It fails if a phase grows much faster than the input. -v shows every phase.
 */
#include <limits.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "limits/caps.h"
#include "limits/workloads.h"

enum {
	SIZES = 4,
	MOST_PHASES = 32,
	REPEATS = 3,
	/* For ten times the input, quadratic is 100. Sorting and cache misses take it past 10. */
	WORST_FACTOR = 40
};

/* Below these a factor is noise. */
#define LEAST_MS  0.5
#define LEAST_KIB 256.0

typedef struct cost {
	const char *name;
	double ms[SIZES];  /* CPU time: the least of the repeats */
	double kib[SIZES]; /* the most heap in use at once */
} cost;

static cost phases[MOST_PHASES];
static size_t phase_count, size_index;
static gauge heap;

static double cpu_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static void mark(const char *phase)
{
	static cost *open;
	static double started;
	double taken = cpu_ms() - started;

	if (open) {
		if (open->ms[size_index] == 0 || taken < open->ms[size_index])
			open->ms[size_index] = taken;
		open->kib[size_index] = (double)heap.peak / 1024;
	}
	open = phase ? &phases[phase_count++] : NULL;
	if (open)
		open->name = phase;
	heap.peak = heap.in_use;
	started = cpu_ms();
}

static void measure(const dimension *what, const size_t sizes[SIZES])
{
	work w;

	memset(phases, 0, sizeof(phases));
	for (int repeat = 0; repeat < REPEATS; repeat++)
		for (size_index = 0; size_index < SIZES; size_index++) {
			phase_count = 0;
			start_work(&w, gauge_allocator(&heap));
			w.mark = mark;
			what->run(&w, sizes[size_index]);
			finish_work(&w);
		}
}

/* The greater of the two tenfold steps. */
static double factor(const double value[SIZES], double least)
{
	double most = 0;

	for (size_t i = 1; i < SIZES; i += 2)
		if (value[i] >= least && value[i] / value[i - 1] > most)
			most = value[i] / value[i - 1];
	return most;
}

static void print_cost(const cost *of)
{
	printf("  %-22s", of->name);
	for (size_t i = 0; i < SIZES; i++)
		printf(" %8.2f ms %6.0f KiB", of->ms[i], of->kib[i]);
	printf("\n");
}

static bool report(const dimension *what, bool verbose)
{
	const size_t sizes[SIZES] = {what->usual, 10 * what->usual, what->largest / 10,
				     what->largest};
	cost all = {.name = "all phases"};
	bool sound = true;

	measure(what, sizes);
	printf("%-24s %8zu %22zu %22zu %22zu\n", what->name, sizes[0], sizes[1], sizes[2],
	       sizes[3]);
	for (const cost *phase = phases; phase < phases + phase_count; phase++) {
		bool steep = factor(phase->ms, LEAST_MS) > WORST_FACTOR ||
			     factor(phase->kib, LEAST_KIB) > WORST_FACTOR;

		for (size_t i = 0; i < SIZES; i++) {
			all.ms[i] += phase->ms[i];
			all.kib[i] = phase->kib[i] > all.kib[i] ? phase->kib[i] : all.kib[i];
		}
		if (verbose || steep)
			print_cost(phase);
		if (steep)
			printf("  ^ grows too fast\n");
		sound &= !steep;
	}
	print_cost(&all);
	(void)fflush(stdout);
	return sound;
}

int main(int argc, char **argv)
{
	bool verbose = argc > 1 && strcmp(argv[1], "-v") == 0;
	int first = 1 + verbose, passed = 0, failed = 0;

	/* Else only the large sizes would pay for fresh pages on each repeat. */
	mallopt(M_MMAP_MAX, 0);
	mallopt(M_TRIM_THRESHOLD, INT_MAX);
	for (const dimension *what = dimensions; what < dimensions + DIMENSIONS; what++) {
		bool chosen = argc == first;

		for (int i = first; i < argc; i++)
			chosen |= strcmp(argv[i], what->name) == 0;
		if (chosen)
			++*(report(what, verbose) ? &passed : &failed);
	}
	printf("%d passed, %d failed\n", passed, failed);
	return failed || !passed ? EXIT_FAILURE : EXIT_SUCCESS;
}
