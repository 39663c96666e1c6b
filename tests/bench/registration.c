/* Initial registrations in the store in memory: their time, and how it changes with the load. */
#include <pthread.h>

#include "network.h"

enum {
	MILLION = 1000000,
	BATCH = 10000,
	THREADS = 2
};

static contender registering(const char *label, client *cscf, const network *with)
{
	*cscf = client_new(with, 0, with->size);
	check_thoroughly(cscf, register_next);
	return (contender){label, register_next, cscf, .batch = BATCH};
}

double row_registration(void)
{
	const sample volte = sample_open();
	const network equal = network_in_memory(&volte, MILLION, EQUAL_IFCS);
	const network shared = network_in_memory(&volte, MILLION, SHARED_SET);
	client cscfs[2];
	contender sides[] = {
		text_writer(&volte), registering("UAR, MAR, UAR, SAR", &cscfs[0], &equal),
		registering("the same, expanding a shared iFC set", &cscfs[1], &shared)};

	race(CLOCK_THREAD_CPUTIME_ID, sides, CX_COUNT(sides));
	puts("  RAND comes from a cheap generator in the process");
	return sides[0].ns / sides[1].ns;
}

double row_scale(void)
{
	const sample volte = sample_open();
	const network small = network_in_memory(&volte, MILLION, EQUAL_IFCS);
	const network large = network_in_memory(&volte, 10 * MILLION, EQUAL_IFCS);
	client cscfs[2];
	contender sides[] = {registering("a registration among 1M", &cscfs[0], &small),
			     registering("a registration among 10M", &cscfs[1], &large)};

	race(CLOCK_THREAD_CPUTIME_ID, sides, CX_COUNT(sides));
	return sides[1].ns / sides[0].ns;
}

typedef struct team {
	client *cscfs;
	size_t count;
} team;

/* On a copy, so that the threads' clients share no cache line. */
static void *register_batch(void *cscf)
{
	client own = *(client *)cscf;

	for (size_t i = 0; i < BATCH; i++)
		register_next(&own);
	*(client *)cscf = own;
	return NULL;
}

static void register_batch_each(void *data)
{
	const team *members = data;
	pthread_t threads[THREADS];

	for (size_t i = 0; i < members->count; i++)
		REQUIRE(pthread_create(&threads[i], NULL, register_batch, &members->cscfs[i]) == 0);
	for (size_t i = 0; i < members->count; i++)
		REQUIRE(pthread_join(threads[i], NULL) == 0);
}

/* The third side shares nothing, and so shows what the machine gives two threads. */
double row_threads(void)
{
	const sample volte = sample_open(), other_volte = sample_open();
	const network first = network_in_memory(&volte, MILLION, EQUAL_IFCS);
	const network second = network_in_memory(&other_volte, MILLION, EQUAL_IFCS);
	const size_t share = MILLION / 3;
	client alone[] = {client_new(&second, 0, share)};
	client together[THREADS] = {client_new(&first, 0, share), client_new(&first, share, share)};
	client apart[THREADS] = {client_new(&first, 2 * share, share),
				 client_new(&second, share, share)};
	team teams[] = {{alone, 1}, {together, THREADS}, {apart, THREADS}};
	contender sides[] = {
		{"10,000 registrations on one thread", register_batch_each, &teams[0], .batch = 1},
		{"10,000 on each of two", register_batch_each, &teams[1], .batch = 1},
		{"the same, each with its own HSS", register_batch_each, &teams[2], .batch = 1}};

	for (size_t i = 0; i < CX_COUNT(teams); i++)
		for (size_t member = 0; member < teams[i].count; member++)
			check_thoroughly(&teams[i].cscfs[member], register_next);
	race(CLOCK_MONOTONIC, sides, CX_COUNT(sides));
	printf("  registrations a second: %.0f and %.0f\n", BATCH * 1e9 / sides[0].ns,
	       THREADS * BATCH * 1e9 / sides[1].ns);
	return THREADS * sides[0].ns / sides[1].ns;
}
