/* A command's options and operands, and the help that is made from the same table. */
#include <getopt.h>

#include "cxctl.h"

enum {
	MOST_OPTIONS = 32,
	FIRST_OPTION = 256, /* what getopt_long returns for options[0]; above any character */
	HELP_COLUMN = 26
};

static void print_option(const cxctl_option *option)
{
	int width = printf("  --%s %s", option->name, option->value ? option->value_name : "");

	printf("%*s %s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 0, "", option->help);
}

static void print_help(const char *name, const cxctl_command *command)
{
	printf("Usage: cxctl %s [OPTION...] %s\n\n%s\n", name,
	       command->operands ? command->operands : "", command->summary);
	if (command->details)
		printf("\n%s\n", command->details);
	printf("\nOptions:\n");
	for (const cxctl_option *option = command->options; option && option->name; option++)
		print_option(option);
	print_option(&(cxctl_option){.name = "help", .help = "show this help"});
}

static void fill_getopt_table(struct option *table, const cxctl_option *options)
{
	*table++ = (struct option){"help", no_argument, NULL, 'h'};
	for (int i = 0; options && options[i].name && i < MOST_OPTIONS; i++)
		table[i] = (struct option){options[i].name,
					   options[i].value ? required_argument : no_argument, NULL,
					   FIRST_OPTION + i};
}

static int refuse_option(int code, const char *word)
{
	if (code == ':')
		return cxctl_usage_error("%s needs a value", word);
	if (optopt >= FIRST_OPTION)
		return cxctl_usage_error("%.*s takes no value", (int)strcspn(word, "="), word);
	if (optopt)
		return cxctl_usage_error("unknown option '-%c'", optopt);
	/* The value may hold a password. */
	return cxctl_usage_error("unknown option '%.*s'", (int)strcspn(word, "="), word);
}

static int check_operands(const char *name, const cxctl_call *call)
{
	const cxctl_command *command = call->command;

	if (call->operand_count < command->least_operands)
		return cxctl_usage_error("%s needs %s", name, command->operands);
	if (command->most_operands >= 0 && call->operand_count > command->most_operands)
		return cxctl_usage_error("unexpected operand '%s'",
					 call->operands[command->most_operands]);
	return CXCTL_OK;
}

static void set_option(const cxctl_option *option)
{
	if (option->value)
		*option->value = optarg;
	else
		*option->flag = true;
}

bool cxctl_parse(cxctl_call *call, int argc, char **argv, int *status)
{
	struct option table[MOST_OPTIONS + 2] = {{0}};
	int code;

	fill_getopt_table(table, call->command->options);
	while ((code = getopt_long(argc, argv, ":h", table, NULL)) >= FIRST_OPTION)
		set_option(&call->command->options[code - FIRST_OPTION]);
	if (code == 'h') {
		print_help(argv[0], call->command);
		*status = CXCTL_OK;
		return false;
	}
	call->operands = argv + optind;
	call->operand_count = argc - optind;
	*status =
		code == -1 ? check_operands(argv[0], call) : refuse_option(code, argv[optind - 1]);
	return *status == CXCTL_OK;
}

bool cxctl_number(const char *what, const char *text, uint64_t most, uint64_t *number)
{
	const char *next = text;
	uint64_t value = 0;

	for (; cx__is_digit(*next); next++) {
		uint64_t digit = (uint64_t)(*next - '0');

		if (digit > most || value > (most - digit) / 10)
			break;
		value = value * 10 + digit;
	}
	if (*next || next == text) {
		cxctl_usage_error("%s must be a number from 0 to %ju, not '%s'", what,
				  (uintmax_t)most, text);
		return false;
	}
	*number = value;
	return true;
}

bool cxctl_schema(const char *name, cx_schema *schema)
{
	*schema = cx_schema_from_name(cx_str_from_c(name));
	if (*schema == CX_SCHEMA_DEFAULT)
		cxctl_usage_error("unknown schema '%s'; use rel6, rel7, rel8, rel18 or flat", name);
	return *schema != CX_SCHEMA_DEFAULT;
}
