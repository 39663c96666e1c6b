/* A parsed scenario, and the table of statements by which it is parsed and run. */
#ifndef CX_CONFORMANCE_SCENARIO_H
#define CX_CONFORMANCE_SCENARIO_H

#include <cx/conformance.h>
#include <cx/field.h>
#include <cx/policy.h>

#include "conformance/text.h"

typedef struct cx__parser cx__parser;
typedef struct cx__run cx__run;
typedef struct cx__statement cx__statement;

/* What a statement needs of the HSS, and so what becomes of it against somebody else's. */
typedef enum cx__reach {
	CX__OUTSIDE,     /* runs */
	CX__SEES_INSIDE, /* is left out, and the case goes on but cannot pass */
	CX__ACTS_INSIDE  /* ends the case, since what follows would no longer be sound */
} cx__reach;

/* A table of these ends with {0}. */
typedef struct cx__statement_type {
	const char *name;
	const char *usage; /* what follows the name, for errors */
	size_t least_words;
	size_t most_words; /* or CX__ANY_WORDS, or CX__FREE_TEXT to leave the text unsplit */
	/* Checks everything that can be checked without running, and sets `data`. */
	cx_status (*parse)(cx__parser *parser, cx__statement *statement);
	/* NULL for a setting. A failure, with run->error set, fails the case and ends it. */
	cx_status (*run)(cx__run *run, const cx__statement *statement);
	cx__reach reach;
	bool refusable; /* `expect refused` may follow it, and then its failure is no fault */
} cx__statement_type;

#define CX__ANY_WORDS (SIZE_MAX - 1)
#define CX__FREE_TEXT SIZE_MAX

extern const cx__statement_type cx__setting_statements[], cx__exchange_statements[],
	cx__inspection_statements[], cx__operator_statements[], cx__slf_statements[],
	cx__cscf_statements[];

struct cx__statement {
	const cx__statement_type *type;
	uint32_t line;
	cx_str text;     /* after the name */
	cx__words words; /* after the name */
	const void *data;
	bool refusal_expected;
};

/* What `policy` sets. */
typedef struct cx__hss_settings {
	cx_policy policy;
	uint32_t withheld_features;
	bool given;
} cx__hss_settings;

typedef struct cx__parsed_case {
	cx_case about;
	unsigned rules; /* a bit for each cx_rules; 0 if it names none */
	cx_str_list subscribers;
	uint32_t subscribers_line;
	cx__hss_settings settings; /* at its start */
	cx__statement *statements;
	size_t statement_count;
} cx__parsed_case;

typedef struct cx__warning {
	uint32_t line;
	cx_str text;
} cx__warning;

struct cx_scenario {
	const char *path;
	cx__parsed_case *cases;
	size_t case_count;
	cx__warning *warnings;
	size_t warning_count;
};

/* What checks may name: the AVPs of a message, and facts that are in no message. */
typedef struct cx__vocabulary {
	const char *name;         /* such as "UAA", for errors; NULL if there is nothing to check */
	const cx_field *message;  /* or NULL */
	const char *const *facts; /* ends with NULL */
} cx__vocabulary;

/* The `with` lines in force. */
typedef struct cx__defaults {
	const struct cx__assignment *items;
	size_t count;
} cx__defaults;

/* What the parser knows at one point of a case. Each case starts from a copy of the file's. */
typedef struct cx__scope {
	cx__parsed_case test;
	cx__defaults defaults;
	cx__hss_settings settings;
	cx__vocabulary answer; /* what `expect` is about */
	cx_command taken;      /* what `reply` answers: CX_RTR or CX_PPR; else CX_UAR */
	bool own_subscribers;  /* whether a further line adds to these or replaces them */
	bool own_clauses;
	void *cscf; /* for cx__cscf_statements; NULL at the start of a case */
} cx__scope;

struct cx__parser {
	cx_arena *arena;
	cx_error *error;
	uint32_t line;
	cx_scenario *scenario;
	cx__scope file;
	cx__scope open;
	cx__scope *scope;          /* `file` before the first case, then `open` */
	uint32_t late_subscribers; /* the line of a `subscribers` that is for the cases after it */
	bool untitled_case;        /* an action came before any `case` line */
};

/* A parse error at the current line. Returns CX_ERR_INVALID. */
#define cx__reject(parser, ...)                                                                    \
	(cx_error_set((parser)->error, CX_ERR_INVALID, (parser)->line, __VA_ARGS__), CX_ERR_INVALID)

/* The arguments of "%.*s" for a user's word in an error. */
#define CX__QUOTE(str) CX_STR_ARGS(cx__str_excerpt(str))

cx_status cx__reject_usage(cx__parser *parser, const cx__statement *statement);

/* A statement as it was written; absent without memory. */
cx_str cx__show_statement(cx_arena *arena, const cx__statement *statement);

/* `text` comes from cx__format. */
cx_status cx__warn(cx__parser *parser, cx_str text);

/* Gives a statement a copy of `data`, in the arena. */
cx_status cx__attach(cx__parser *parser, cx__statement *statement, const void *data, size_t size);

/* The path of a file that the scenario names. */
cx_status cx__parse_file_name(cx__parser *parser, cx_str name, cx_str *path);

/* The place of `word` in `choices`, which is written like "yes|no". */
cx_status cx__parse_choice(cx__parser *parser, cx_str word, const char *choices, size_t *index);

/* A name such as DIAMETER_SUCCESS, or B:5012 or E:5001. */
cx_status cx__parse_result(cx__parser *parser, cx_str word, cx_result *result);

/* Closes the open case, if any, and opens another. */
cx_status cx__open_case(cx__parser *parser, cx_str title);

#endif
