#include "fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/utf8.h"

cx_context *context;
cx_arena *arena;
cx_error error;
bool store_may_be_damaged;

void broken(const char *file, int line, const char *property)
{
	(void)fprintf(stderr, "%s:%d: does not hold: %s\nlast error: line %u: %s\n", file, line,
		      property, error.line, error.message);
	abort();
}

bool printable(cx_str text)
{
	while (text.len) {
		uint32_t character;
		size_t len = cx__utf8_decode(text, &character);

		if (!len || cx__is_control(character))
			return false;
		text = cx__str_after(text, len);
	}
	return true;
}

bool accepted(cx_status status)
{
	if (status == CX_OK)
		return true;
	REQUIRE(status == CX_ERR_INVALID || status == CX_ERR_LIMIT ||
		status == CX_ERR_UNSUPPORTED || status == CX_ERR_NOT_FOUND ||
		(status == CX_ERR_FAILED && store_may_be_damaged));
	REQUIRE(error.status == status);
	REQUIRE(error.message[0] && printable(cx_str_from_c(error.message)));
	error.status = CX_OK;
	return false;
}

cx_str isolated(cx_str text)
{
	char *copy = cx_arena_alloc(arena, text.len, 1);

	REQUIRE(copy);
	if (text.len)
		memcpy(copy, text.ptr, text.len);
	return cx_str_from(copy, text.len);
}

cx_str take_line(cx_str *input)
{
	return isolated(cx__str_cut(input, '\n'));
}

cx_str fixture(const char *path)
{
	static struct {
		const char *path;
		char text[16384];
		size_t len;
	} files[4];
	size_t i = 0;

	while (files[i].path && strcmp(files[i].path, path) != 0)
		REQUIRE(++i < CX_COUNT(files));
	if (!files[i].path) {
		FILE *file = fopen(path, "rb");

		REQUIRE(file);
		files[i].path = path;
		files[i].len = fread(files[i].text, 1, sizeof(files[i].text), file);
		REQUIRE(feof(file) && fclose(file) == 0);
	}
	return cx_str_from(files[i].text, files[i].len);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	/* Few steps, or hopeless matches would take all the time. */
	const cx_limits limits = {.size = sizeof(limits), .match_steps = 20000};

	context = cx_context_new(NULL, &limits);
	arena = cx_arena_new(NULL, 1); /* a heap block for each allocation */
	error = (cx_error){0};
	REQUIRE(context && arena);
	fuzz(cx_str_from(data, size));
	cx_arena_free(arena);
	cx_context_free(context);
	return 0;
}
