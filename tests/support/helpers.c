/* Memory, text, files and assertions for tests. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/buffer.h"
#include "support/test.h"

/* Check refuses a long message. */
enum {
	MOST_BYTES_SHOWN = 1500
};

static cx_context *context;
static cx_arena *arena;

cx_context *test_context(void)
{
	if (!context)
		context = cx_context_new(NULL, NULL);
	if (!context)
		ck_abort_msg("no memory for a context");
	return context;
}

cx_arena *test_arena(void)
{
	if (!arena)
		arena = cx_arena_new(NULL, 1);
	if (!arena)
		ck_abort_msg("no memory for an arena");
	return arena;
}

void test_release_helpers(void)
{
	cx_arena_free(arena);
	cx_context_free(context);
	arena = NULL;
	context = NULL;
}

const char *test_format(const char *format, ...)
{
	va_list arguments;
	size_t size;
	char *text;

	va_start(arguments, format);
	size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
	va_end(arguments);
	text = cx_arena_alloc(test_arena(), size, 1);
	ck_assert_ptr_nonnull(text);
	va_start(arguments, format);
	(void)vsnprintf(text, size, format, arguments);
	va_end(arguments);
	return text;
}

cx_str test_hex(const char *digits)
{
	cx__buffer bytes = {.arena = test_arena()};

	for (const char *pair = digits; *pair; pair += 2) {
		int high = cx__hex_value(pair[0]), low = cx__hex_value(pair[1]);

		if (high < 0 || low < 0)
			ck_abort_msg("not hexadecimal: %s", digits);
		cx__buffer_add_char(&bytes, (char)(high * 16 + low));
	}
	return cx__buffer_finish(&bytes);
}

cx_str test_to_hex(cx_str bytes)
{
	char *digits = cx_arena_alloc(test_arena(), bytes.len + 1, 2);

	ck_assert_ptr_nonnull(digits);
	for (size_t i = 0; i < bytes.len; i++)
		(void)snprintf(digits + 2 * i, 3, "%02x", (unsigned char)bytes.ptr[i]);
	return bytes.ptr ? cx_str_from_c(digits) : CX_STR_ABSENT;
}

cx_str test_read_file(const char *path)
{
	cx__buffer content = {.arena = test_arena()};
	FILE *file = fopen(path, "rb");
	char chunk[4096];
	size_t got;

	ck_assert_msg(file, "cannot open %s", path);
	while ((got = fread(chunk, 1, sizeof(chunk), file)) > 0)
		cx__buffer_add(&content, cx_str_from(chunk, got));
	ck_assert_msg(!ferror(file), "cannot read %s", path);
	(void)fclose(file);
	return cx__buffer_finish(&content);
}

const char *test_shared(const char *name)
{
	const char *folder = getenv("CX_SHARED");

	if (!folder)
		folder = "../shared";
	return access(folder, F_OK) == 0 ? test_format("%s/%s", folder, name) : NULL;
}

static const char *shown(cx_str str)
{
	if (str.len > MOST_BYTES_SHOWN)
		return test_format("\"%.*s\"...", MOST_BYTES_SHOWN, str.ptr);
	return str.ptr ? test_format("\"%.*s\"", CX_STR_ARGS(str)) : "absent";
}

void test_assert_str(const char *file, int line, cx_str actual, const char *expected)
{
	if (!cx_str_equal(actual, cx_str_from_c(expected)))
		ck_abort_msg("%s:%d: expected %s, got %s", file, line,
			     shown(cx_str_from_c(expected)), shown(actual));
}

void test_assert_contains(const char *file, int line, cx_str actual, const char *part)
{
	size_t len = strlen(part);

	for (size_t at = 0; actual.ptr && at + len <= actual.len; at++)
		if (memcmp(actual.ptr + at, part, len) == 0)
			return;
	ck_abort_msg("%s:%d: expected %s in %s", file, line, shown(cx_str_from_c(part)),
		     shown(actual));
}
