/* Reading files and standard input. */
#include <errno.h>
#include <sys/stat.h>

#include "base/buffer.h"
#include "cxctl.h"

/* What is read whole has a bound, so that a device or a wrong file cannot fill the memory. */
enum {
	MOST_MEBIBYTES = 256,
	CHUNK_BYTES = 64 * 1024
};

static cx_status system_error(cx_error *error, int number)
{
	return cx_error_set(error, number == ENOENT ? CX_ERR_NOT_FOUND : CX_ERR_FAILED, 0, "%s",
			    strerror(number));
}

static cx_status open_file(const char *path, FILE **file, cx_error *error)
{
	struct stat about;

	if (stat(path, &about) == 0 && S_ISDIR(about.st_mode))
		return system_error(error, EISDIR);
	*file = fopen(path, "rb");
	return *file ? CX_OK : system_error(error, errno);
}

FILE *cxctl_open(const char *path, cx_error *error)
{
	FILE *file = NULL;

	if (strcmp(path, "-") == 0)
		return stdin;
	open_file(path, &file, error);
	return file;
}

static cx_status read_stream(cx_arena *arena, FILE *file, cx_str *content, cx_error *error)
{
	cx__buffer buffer = {.arena = arena, .secret = true};

	while (!feof(file) && cx__buffer_reserve(&buffer, CHUNK_BYTES)) {
		buffer.len += fread(buffer.data + buffer.len, 1, CHUNK_BYTES, file);
		if (ferror(file))
			return system_error(error, errno);
		if (buffer.len > (size_t)MOST_MEBIBYTES << 20)
			return cx_error_set(error, CX_ERR_LIMIT, 0,
					    "larger than the limit of %d MiB", MOST_MEBIBYTES);
	}
	*content = cx__buffer_finish(&buffer);
	return content->ptr ? CX_OK : cx__no_memory(error);
}

cx_status cxctl_read_file(cx_arena *arena, const char *path, cx_str *content, cx_error *error)
{
	FILE *file = NULL;
	cx_status status;

	if (strcmp(path, "-") == 0)
		return read_stream(arena, stdin, content, error);
	status = open_file(path, &file, error);
	if (!file)
		return status;
	status = read_stream(arena, file, content, error);
	(void)fclose(file);
	return status;
}
