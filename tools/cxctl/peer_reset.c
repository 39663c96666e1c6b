/* Running the --reset command. What it needs to know is in its environment, never in its text. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cx/subscription_file.h>

#include "peer.h"

enum {
	EXIT_SKIP = 77,
	LONGEST_NAME = 32
};

extern char **environ;

typedef struct folder {
	char path[PATH_MAX - LONGEST_NAME];
	size_t file_count;
} folder;

static cx_status system_failure(const char *what, int code, cx_error *error)
{
	return cx_error_set(error, CX_ERR_FAILED, 0, "--reset: %s: %s", what, strerror(code));
}

/* The names sort in the order of loading. */
static const char *file_path(char path[PATH_MAX], const folder *within, size_t index)
{
	snprintf(path, PATH_MAX, "%s/%04zu.xml", within->path, index + 1);
	return path;
}

static cx_status add_file(folder *into, cx_str content, cx_error *error)
{
	char path[PATH_MAX];
	FILE *file = fopen(file_path(path, into, into->file_count), "w");
	bool written;

	if (!file)
		return system_failure(path, errno, error);
	into->file_count++;
	written = fwrite(content.ptr, 1, content.len, file) == content.len;
	return fclose(file) == 0 && written ? CX_OK : system_failure(path, errno, error);
}

static void remove_folder(const folder *made)
{
	char path[PATH_MAX];

	for (size_t i = 0; i < made->file_count; i++)
		unlink(file_path(path, made, i));
	rmdir(made->path);
}

/* The command's output goes to standard error, which keeps a report on standard output whole. */
static int spawn(const char *command, pid_t *child)
{
	char *const arguments[] = {(char *)"sh", (char *)"-c", (char *)command, NULL};
	posix_spawn_file_actions_t actions;
	int code = posix_spawn_file_actions_init(&actions);

	if (code)
		return code;
	code = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	if (!code)
		code = posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
	if (!code)
		code = posix_spawn(child, "/bin/sh", &actions, NULL, arguments, environ);
	posix_spawn_file_actions_destroy(&actions);
	return code;
}

static cx_status run(const char *command, cx_error *error)
{
	pid_t child;
	int status, code = spawn(command, &child);

	if (code)
		return system_failure("/bin/sh", code, error);
	while (waitpid(child, &status, 0) < 0)
		if (errno != EINTR)
			return system_failure("waitpid", errno, error);
	if (!WIFEXITED(status))
		return cx_error_set(error, CX_ERR_FAILED, 0, "--reset was ended by signal %d",
				    WTERMSIG(status));
	if (WEXITSTATUS(status) == EXIT_SKIP)
		return cx_error_set(error, CX_ERR_UNSUPPORTED, 0, "--reset declined this case");
	if (WEXITSTATUS(status) != 0)
		return cx_error_set(error, CX_ERR_FAILED, 0, "--reset failed with exit status %d",
				    WEXITSTATUS(status));
	return CX_OK;
}

static cx_status fill_and_run(folder *files, const char *command, const cx_case_setup *setup,
			      cx_error *error)
{
	for (size_t i = 0; i < setup->files.count; i++)
		CX_TRY(add_file(files, setup->files.items[i], error));
	if (setup->files.count == 0)
		CX_TRY(add_file(files, CX_STR(CX_SUBSCRIBERS_HEAD CX_SUBSCRIBERS_TAIL), error));
	if (setenv("CX_SUBSCRIBERS", files->path, 1) != 0 ||
	    setenv("CX_RULES", cx_rules_name(setup->rules), 1) != 0)
		return system_failure("setenv", errno, error);
	return run(command, error);
}

cx_status cxctl_run_reset(const char *command, const cx_case_setup *setup, cx_error *error)
{
	const char *parent = getenv("TMPDIR");
	folder files = {0};
	cx_status status;

	if (!parent || !*parent)
		parent = "/tmp";
	/* Only we can read the folder, since the files hold keys. */
	snprintf(files.path, sizeof(files.path), "%s/cxctl-XXXXXX", parent);
	if (!mkdtemp(files.path))
		return system_failure(parent, errno, error);
	status = fill_and_run(&files, command, setup, error);
	remove_folder(&files);
	return status;
}
