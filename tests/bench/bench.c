/* Timing, and the input of the rows. */
#include "bench.h"

enum {
	MOST_CONTENDERS = 4,
	MOST_FILE_BYTES = 16 * 1024
};

void give_up(const char *file, int line, const char *what)
{
	fprintf(stderr, "bench: %s:%d: not true: %s\n", file, line, what);
	exit(EXIT_FAILURE);
}

static double now(clockid_t clock)
{
	struct timespec time;

	REQUIRE(clock_gettime(clock, &time) == 0);
	return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

static double time_batch(clockid_t clock, const contender *side)
{
	double start = now(clock);

	for (size_t i = 0; i < side->batch; i++)
		side->operate(side->data);
	return (now(clock) - start) / (double)side->batch;
}

static int ascending(const void *a, const void *b)
{
	double left = *(const double *)a, right = *(const double *)b;

	return (left > right) - (left < right);
}

void race(clockid_t clock, contender *contenders, size_t count)
{
	double times[MOST_CONTENDERS][BATCHES];

	REQUIRE(count <= MOST_CONTENDERS);
	for (size_t round = 0; round < BATCHES; round++)
		for (size_t i = 0; i < count; i++)
			times[i][round] = time_batch(clock, &contenders[i]);
	for (size_t i = 0; i < count; i++) {
		double *warm = times[i] + 1;

		qsort(warm, ROUNDS, sizeof(*warm), ascending);
		contenders[i].ns = warm[ROUNDS / 2];
		printf("  %-48s %9.0f ns  (quartiles %.0f, %.0f)\n", contenders[i].label,
		       contenders[i].ns, warm[ROUNDS / 4], warm[ROUNDS * 3 / 4]);
	}
}

cx_str read_file(const char *path)
{
	FILE *file = fopen(path, "rb");
	char *bytes = calloc(1, MOST_FILE_BYTES + 1);
	size_t len;

	if (!file)
		perror(path);
	REQUIRE(file && bytes);
	len = fread(bytes, 1, MOST_FILE_BYTES, file);
	REQUIRE(len && feof(file));
	fclose(file);
	return cx_str_from(bytes, len);
}

sample sample_open(void)
{
	sample volte = {.context = cx_context_new(NULL, NULL),
			.arena = cx_arena_new(NULL, 0),
			.xml = read_file("tests/data/volte.xml")};

	volte.xml.len--;
	MUST(cx_profile_read(volte.context, cx_arena_new(NULL, 0), volte.xml, CX_READ_STRICT,
			     &volte.profile, NULL, NULL));
	return volte;
}

void fill_at_random(dice *from, uint8_t *bytes, size_t len)
{
	size_t word = 0;

	for (size_t i = 0; i < len; i++, word >>= 8) {
		if (i % sizeof(word) == 0)
			word = roll(from, SIZE_MAX);
		bytes[i] = (uint8_t)word;
	}
}
