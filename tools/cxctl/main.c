/* Finds the command and runs it. The build lists the commands in commands.inc. */
#include "cxctl.h"

#define COMMAND(name) extern const cxctl_command cxctl_##name;
#include "commands.inc"
#undef COMMAND

static const struct entry {
	const char *name;
	const cxctl_command *command;
} commands[] = {
#define COMMAND(name) {#name, &cxctl_##name},
#include "commands.inc"
#undef COMMAND
	{NULL, NULL}};

static void print_help(FILE *out)
{
	(void)fputs("Usage: cxctl COMMAND [OPTION...] [OPERAND...]\n"
		    "       cxctl --help | --version\n\n"
		    "Play, check and provision the 3GPP Cx procedures of libcx.\n\nCommands:\n",
		    out);
	for (const struct entry *entry = commands; entry->name; entry++)
		(void)fprintf(out, "  %-12s%s\n", entry->name, entry->command->summary);
	(void)fputs("\nA file named - is standard input. 'cxctl COMMAND --help' tells more.\n"
		    "Exit status: 0 success, 1 a check failed or the input was refused, "
		    "2 wrong usage.\n",
		    out);
}

static int run(const cxctl_command *command, int argc, char **argv)
{
	cxctl_call call = {.command = command};
	int status;

	if (!cxctl_parse(&call, argc, argv, &status))
		return status;
	call.context = cx_context_new(NULL, NULL);
	call.arena = cx_arena_new(NULL, 0);
	status = call.context && call.arena ? command->run(&call)
					    : cxctl_fail(NULL, 0, "out of memory");
	cx_arena_free(call.arena);
	cx_context_free(call.context);
	return status;
}

static int dispatch(int argc, char **argv)
{
	if (argc < 1) {
		print_help(stderr);
		return CXCTL_USAGE;
	}
	if (strcmp(argv[0], "--help") == 0 || strcmp(argv[0], "-h") == 0) {
		print_help(stdout);
		return CXCTL_OK;
	}
	if (strcmp(argv[0], "--version") == 0) {
		printf("cxctl %s\n", cx_version());
		return CXCTL_OK;
	}
	for (const struct entry *entry = commands; entry->name; entry++)
		if (strcmp(argv[0], entry->name) == 0)
			return run(entry->command, argc, argv);
	return cxctl_usage_error("unknown %s '%s'", argv[0][0] == '-' ? "option" : "command",
				 argv[0]);
}

int main(int argc, char **argv)
{
	int status = dispatch(argc - 1, argv + 1);

	if (!cxctl_close_output(stdout, "standard output") && status == CXCTL_OK)
		return CXCTL_FAILED;
	return status;
}
