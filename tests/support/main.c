/* Runs the tests that registered themselves. A file is a Check test case: test_arena.c, "arena". */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/test.h"

/* The time-out is there to end a hang, not to measure. */
enum {
	MOST_FILES = 128,
	TIMEOUT_SECONDS = 300
};

static struct test_file {
	const char *path;
	char name[64];
	TCase *tests;
} files[MOST_FILES];
static size_t file_count;

/* Tests run in child processes, so each skip is counted as a byte in a file that they share. */
static FILE *skips;

static void give_up(const char *why)
{
	(void)fprintf(stderr, "%s\n", why);
	exit(EXIT_FAILURE);
}

static TCase *tests_of(const char *path)
{
	const char *name = strstr(path, "/test_");
	struct test_file *file;

	for (size_t i = 0; i < file_count; i++)
		if (strcmp(files[i].path, path) == 0)
			return files[i].tests;
	if (file_count == MOST_FILES)
		give_up("too many test files in one folder");
	name = name ? name + strlen("/test_") : path;
	file = &files[file_count++];
	file->path = path;
	(void)snprintf(file->name, sizeof(file->name), "%.*s", (int)strcspn(name, "."), name);
	file->tests = tcase_create(file->name);
	tcase_set_timeout(file->tests, TIMEOUT_SECONDS);
	/* Teardowns run in reverse, so this one follows the file's own. */
	tcase_add_checked_fixture(file->tests, NULL, test_release_helpers);
	return file->tests;
}

void test_register(const char *file, const TTest *test, int count)
{
	tcase_add_loop_test(tests_of(file), test, 0, count);
}

void test_register_fixture(const char *file, SFun setup, SFun teardown)
{
	tcase_add_checked_fixture(tests_of(file), setup, teardown);
}

void test_skip(const char *condition)
{
	printf("%s: skipped for want of: %s\n", tcase_name(), condition);
	ck_assert_int_eq(write(fileno(skips), "s", 1), 1);
}

int main(void)
{
	Suite *suite = suite_create("libcx");
	SRunner *runner = srunner_create(suite);
	int failed, skipped;

	skips = tmpfile();
	if (!skips)
		give_up("cannot create a temporary file");
	for (size_t i = 0; i < file_count; i++)
		suite_add_tcase(suite, files[i].tests);
	srunner_run_all(runner, CK_ENV);
	if (!srunner_ntests_run(runner))
		give_up("no test was selected");
	failed = srunner_ntests_failed(runner);
	skipped = (int)lseek(fileno(skips), 0, SEEK_END);
	printf("%d passed, %d failed, %d skipped\n", srunner_ntests_run(runner) - failed - skipped,
	       failed, skipped);
	srunner_free(runner);
	(void)fclose(skips);
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
