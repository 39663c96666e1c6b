/* What the rows of the benchmark share. docs/performance.md gives the method. */
#ifndef CX_BENCH_BENCH_H
#define CX_BENCH_BENCH_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <cx/cx.h>

#include "support/dice.h"

/* Each row gives its VALUE, or SKIPPED after saying why. */
#define SKIPPED NAN

double row_milenage(void);
double row_profile_write(void);
double row_profile_read(void);
double row_ifc_match(void);
double row_registration(void);
double row_heap_calls(void);
double row_bytes_per_subscriber(void);
double row_scale(void);
double row_wildcards(void);
double row_threads(void);
double row_sqlite(void);
double row_postgres(void);

/* Wrong output, or a failure, ends the row. */
_Noreturn void give_up(const char *file, int line, const char *what);

#define REQUIRE(condition) ((condition) ? (void)0 : give_up(__FILE__, __LINE__, #condition))
#define MUST(call)         REQUIRE((call) == CX_OK)

/* One side of a comparison. */
typedef struct contender {
	const char *label;
	void (*operate)(void *data); /* does the work once, and checks its result */
	void *data;
	size_t batch; /* operations in a round */
	double ns;    /* the result: the median round's time for one operation */
} contender;

enum {
	ROUNDS = 31, /* after one more, which warms up */
	BATCHES = ROUNDS + 1
};

/* Gives each contender a batch in turn, for every round, and prints the times. */
void race(clockid_t clock, contender *contenders, size_t count);

/* tests/data/volte.xml, and what the rows need to read and write it. */
typedef struct sample {
	cx_context *context;
	cx_arena *arena; /* for the row to use and reset */
	cx_str xml;      /* less its last newline */
	const cx_profile *profile;
} sample;

sample sample_open(void);

/* The bytes are followed by a NUL, and never freed. */
cx_str read_file(const char *path);

void fill_at_random(dice *from, uint8_t *bytes, size_t len);

/* Writes the last `count` decimal digits of `number`, and no NUL. */
static inline void put_digits(char *text, size_t count, size_t number)
{
	for (; count--; number /= 10)
		text[count] = (char)('0' + number % 10);
}

/* The baseline of profile-write and of registration. */
contender text_writer(const sample *volte);

#endif
