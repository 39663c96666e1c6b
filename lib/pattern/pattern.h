/* POSIX extended regular expressions over bytes, as in the C locale: compiled once, and bounded. */
#ifndef CX_PATTERN_PATTERN_H
#define CX_PATTERN_PATTERN_H

#include <cx/context.h>

/* Modes, to be combined with `|`. */
enum {
	CX__PATTERN_SEARCH = 0, /* anywhere in the subject */
	CX__PATTERN_WHOLE = 1,
	CX__PATTERN_IGNORE_CASE = 2
};

/* Valid while its expression is, and until the arena that prepared it is reset. */
typedef struct cx__pattern {
	cx_str expression;
	const struct cx__regex *regex; /* NULL for plain text, which the rest describes */
	cx_str text;
	bool at_start, at_end, ignore_case;
} cx__pattern;

/*
 * Gets a pattern ready, from the context's cache if it needs the engine.
 * Returns CX_OK, CX_ERR_INVALID, CX_ERR_LIMIT or CX_ERR_NO_MEMORY.
 */
cx_status cx__pattern_prepare(const cx_context *context, cx_arena *arena, cx_str expression,
			      unsigned mode, cx__pattern *pattern, cx_error *error);

/* For provisioning: CX_OK if cx__pattern_prepare takes `expression`, in whatever mode. */
cx_status cx__pattern_validate(const cx_context *context, cx_arena *arena, cx_str expression,
			       cx_error *error);

/*
 * Room for matches too deep for the stack. Start it as {.arena = arena}. Matches that share one
 * reuse it, so a thousand of them take no more of the arena than the deepest.
 */
typedef struct cx__pattern_room {
	cx_arena *arena;
	struct {
		void *memory;
		size_t size;
	} blocks[2]; /* PCRE2 grows by copying from one to the other */
} cx__pattern_room;

/* Returns CX_OK, CX_ERR_NO_MEMORY, or CX_ERR_LIMIT if limits.match_steps ran out. */
cx_status cx__pattern_match(const cx__pattern *pattern, cx__pattern_room *room, cx_str subject,
			    bool *matched, cx_error *error);

#endif
