/* One case while it runs: what a statement can see and do. */
#ifndef CX_CONFORMANCE_RUN_H
#define CX_CONFORMANCE_RUN_H

#include <cx/hss.h>

#include "conformance/check.h"

/* A request of the HSS that has been taken. */
typedef struct cx__taken {
	cx_command command; /* CX_RTR or CX_PPR */
	const void *message;
	cx_str token;
	const cx_reason *reason; /* NULL if it is another HSS's */
} cx__taken;

struct cx__run {
	cx_context *context;
	cx_arena *arena; /* is reset when the case ends */
	const cx_run_config *config;
	cx_case about;
	uint32_t line;          /* of the statement that is running */
	cx_error error;         /* why it failed */
	const char *error_path; /* the file that `error` has a line of; NULL for the statement */

	struct cx__rig *rig; /* libcx's HSS; NULL if config->target is tested instead */
	cx__subject answer;  /* what `expect` is about */
	cx__taken taken;     /* what `reply` answers */
	cx__subject refusal; /* what `expect refused` is about: no fact if there was none */
	bool rand_ignored;   /* the target chose its own RAND, so its vectors cannot be foreseen */
	struct cx__directory *directory;

	void *cscf;                   /* for cx__cscf_statements; NULL at the start of a case */
	void (*end_cscf)(void *cscf); /* if set, is called before the arena is reset */

	bool failed;
	bool stopped; /* no further statement is to run */
	cx_str skip_reason;
};

/* Fills in the case, and the path and line unless `event` has a path. */
void cx__emit(cx__run *run, cx_event event);

/* The texts of the next three may come straight from cx__format: absent gives CX_ERR_NO_MEMORY. */

/* Tells `cxctl run` what somebody does. `reason` may be NULL. */
cx_status cx__narrate(cx__run *run, const char *actor, cx_str text, const cx_reason *reason);

/* Narrates a statement as the operator's order. */
cx_status cx__narrate_order(cx__run *run, const cx__statement *statement);

/* Fails the case, which goes on. */
cx_status cx__miss(cx__run *run, cx_str expected, cx_str actual);

/* Keeps the case from passing; it goes on. The first reason counts. */
cx_status cx__skip(cx__run *run, cx_str reason);

/* Runs the statements of a case that has been set up. Only CX_ERR_NO_MEMORY is a failure. */
cx_status cx__play(cx__run *run, const cx__parsed_case *test);

/* Ends a case for the failure `status`, as skipped or as failed. Returns as cx__play. */
cx_status cx__abandon(cx__run *run, cx_status status);

/* Reads a file into the run's arena. `path` is from cx__parse_file_name. */
cx_status cx__read_file(cx__run *run, cx_str path, cx_str *content);

/* exchange.c: the HSS under test, whichever it is. Each reports its events, and sets run->error. */

/* Sends a UAR, SAR, LIR or MAR. The answer, in the run's arena, becomes run->answer. */
cx_status cx__exchange(cx__run *run, cx_command command, const void *request, const void **answer);

/* Reports an answer, and makes it run->answer. */
void cx__note_answer(cx__run *run, cx_command command, const void *answer);

/* Takes the oldest request into run->taken; CX_ERR_NOT_FOUND if there is none. */
cx_status cx__take_request(cx__run *run, bool expected);

/* Answers run->taken with an RTA or PPA, or with NULL lets it time out. */
cx_status cx__reply(cx__run *run, const void *answer);

/* What checks on a message of the HSS may name. For `expect`, put it in parser->scope->answer. */
cx__vocabulary cx__vocabulary_of(cx_command command);

#endif
