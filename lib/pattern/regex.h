/* Patterns that need the engine. Only regex.c knows PCRE2. */
#ifndef CX_PATTERN_REGEX_H
#define CX_PATTERN_REGEX_H

#include "pattern/pattern.h"

typedef struct cx__regex cx__regex;

/* From the context's cache; valid until `arena` is reset. */
cx_status cx__regex_get(const cx_context *context, cx_arena *arena, cx_str expression,
			unsigned mode, const cx__regex **regex, cx_error *error);

cx_status cx__regex_match(const cx__regex *regex, cx__pattern_room *room, cx_str subject,
			  bool *matched, cx_error *error);

#endif
