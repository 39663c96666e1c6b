/* What `cxctl run` and `cxctl check` share: playing scenario files, and the ways to report them. */
#ifndef CXCTL_SCENARIOS_H
#define CXCTL_SCENARIOS_H

#include <cx/conformance.h>

#include "base/buffer.h"
#include "cxctl.h"

#define CXCTL_RULES_HELP "keep to one rule set: classic, classic-psi or rel18"

/* scenarios.c */

typedef struct cxctl_play {
	const char *store;
	const char *rules;
	cx_run_config config; /* what the command decides; `event` and `user` are set here */
	void (*show)(struct cxctl_play *play, const cx_event *event);
	void *user;

	cx_context *context;
	cx_arena *scratch; /* for `show`; it is reset after each event */
	cx_tally tally;
	bool started;        /* the files parsed and the store opened */
	bool out_of_memory;  /* set by whoever could not show an event */
	const char *stopped; /* why the run ended early; else NULL */
	struct cxctl_complaint *complaints;
} cxctl_play;

/*
 * Plays the operands, or with none the built-in suite. Faults and warnings go to standard error.
 * Returns the exit status.
 */
int cxctl_play_scenarios(const cxctl_call *call, cxctl_play *play);

/* "N passed, N failed[, N skipped]" and a newline. */
void cxctl_put_tally(const cx_tally *tally);

/* "passed", "failed" or "skipped". */
const char *cxctl_verdict_name(cx_verdict verdict);

/* "TITLE [RULES]", in `arena`; absent without memory. */
cx_str cxctl_case_name(cx_arena *arena, const cx_case *test);

/* "PATH:LINE", escaped. */
void cxctl_put_place(FILE *stream, const char *path, uint32_t line);

/* The AVPs of an event's message, in play->scratch; none for a time-out. */
cx_avp_texts cxctl_event_avps(cxctl_play *play, const cx_event *event);

/* scenario_text.c: an event for a reader. */
void cxctl_show_event(cxctl_play *play, const cx_event *event, bool whole_profiles);

/* scenario_json.c: one document, written as the events come. */

typedef struct cxctl_json_report {
	size_t cases;
	size_t events; /* of the open case */
	bool in_case;
} cxctl_json_report;

void cxctl_json_event(cxctl_json_report *report, cxctl_play *play, const cx_event *event);
void cxctl_json_end(const cxctl_json_report *report, const cxctl_play *play);

/* scenario_record.c: the verdicts, kept for reports that need them all. */

typedef struct cxctl_verdict {
	cx_case test;
	cx_str name; /* as cxctl_case_name gives it */
	cx_verdict verdict;
	cx_str detail; /* the misses and faults, a line each; or why it was skipped */
} cxctl_verdict;

typedef struct cxctl_record {
	cx_arena *arena;
	cxctl_verdict *items;
	size_t count;
	cx__buffer detail; /* of the open case */
} cxctl_record;

/* False without memory. */
bool cxctl_record_event(cxctl_record *record, const cx_event *event);

/* scenario_junit.c. `stopped` is as in cxctl_play. */
void cxctl_write_junit(FILE *out, const cxctl_record *record, const char *stopped);

/* scenario_coverage.c. Each line starts with `margin`. False without memory. */
bool cxctl_put_coverage(const cxctl_record *record, const char *margin);

#endif
