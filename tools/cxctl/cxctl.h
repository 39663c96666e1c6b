/* What the commands of cxctl share. */
#ifndef CXCTL_H
#define CXCTL_H

#include <stdio.h>

#include <cx/profile.h>

#include "base/util.h"

enum {
	CXCTL_OK = 0,
	CXCTL_FAILED = 1, /* a check failed or the input was refused */
	CXCTL_USAGE = 2
};

/* With `flag` it takes no value; with `value`, one, as --name VALUE or --name=VALUE. */
typedef struct cxctl_option {
	const char *name; /* without the dashes */
	const char *value_name;
	const char *help;
	bool *flag;
	const char **value;
} cxctl_option;

/* One call of a command. The context and the arena are freed when the command returns. */
typedef struct cxctl_call {
	const struct cxctl_command *command;
	cx_context *context;
	cx_arena *arena;
	char **operands;
	int operand_count;
} cxctl_call;

/* The file cmd_NAME.c defines `const cxctl_command cxctl_NAME`. */
typedef struct cxctl_command {
	const char *summary;  /* one line, for cxctl --help */
	const char *operands; /* as the usage line shows them */
	const char *details;  /* more lines for cxctl NAME --help, or NULL */
	int least_operands;
	int most_operands;           /* -1 for any number */
	const cxctl_option *options; /* ends with {0}; or NULL */
	int (*run)(const cxctl_call *call);
} cxctl_command;

/* options.c */

/* Fills in the options and operands. False if the command is not to run; `*status` says why. */
bool cxctl_parse(cxctl_call *call, int argc, char **argv, int *status);

/* Reads a decimal number of at most `most`. False, after a usage error, if `text` is not one. */
bool cxctl_number(const char *what, const char *text, uint64_t most, uint64_t *number);

/* Reads the name of a schema. False, after a usage error, if `name` is not one. */
bool cxctl_schema(const char *name, cx_schema *schema);

/* input.c. A `path` of "-" is standard input. */

/* Opens a file for fclose. NULL, with `error` set, if it cannot. */
FILE *cxctl_open(const char *path, cx_error *error);

/* Reads a whole file into the arena, with a NUL after it. It is wiped with the arena. */
cx_status cxctl_read_file(cx_arena *arena, const char *path, cx_str *content, cx_error *error);

/* output.c. Messages go to standard error, with control characters escaped. */

/* "cxctl: message", and where help is. Returns CXCTL_USAGE. */
int cxctl_usage_error(const char *format, ...) CX_PRINTF(1, 2);

/* "path:line: message"; a line of 0 is left out, a NULL path is "cxctl". Returns CXCTL_FAILED. */
int cxctl_fail(const char *path, uint32_t line, const char *format, ...) CX_PRINTF(3, 4);

/* cxctl_fail with the line and message of `error`. */
int cxctl_report(const char *path, const cx_error *error);

typedef enum cxctl_style {
	CXCTL_PLAIN = 0,
	CXCTL_BOLD,
	CXCTL_DIM,
	CXCTL_RED,
	CXCTL_GREEN,
	CXCTL_YELLOW,
	CXCTL_CYAN
} cxctl_style;

/* The escape sequence for a style; "" unless `stream` is a terminal and NO_COLOR is unset. */
const char *cxctl_colour(FILE *stream, cxctl_style style);

/* Writes users' text with \xNN for control characters and for bytes that are not UTF-8. */
void cxctl_put_text(FILE *stream, cx_str text);

/* Writes a JSON string with its quotes, or null if absent. Bytes that are not UTF-8 are U+FFFD. */
void cxctl_put_json(FILE *stream, cx_str text);

/* Closes a stream that was written. False, after a message, if any of it was lost. */
bool cxctl_close_output(FILE *stream, const char *name);

#endif
