/* A regular expression on the first line, and then its subject. */
#include "fuzz/fuzz.h"
#include "pattern/pattern.h"
#include "pattern/regex.h"

typedef enum answer {
	NO,
	YES,
	PAST_A_LIMIT
} answer;

static answer match(const cx__pattern *pattern, cx_str subject)
{
	cx__pattern_room room = {.arena = arena};
	bool matched = false;
	cx_status status = cx__pattern_match(pattern, &room, subject, &matched, &error);

	REQUIRE(status == CX_OK || status == CX_ERR_LIMIT);
	return accepted(status) ? (answer)matched : PAST_A_LIMIT;
}

static bool agree(answer a, answer b)
{
	return a == b || a == PAST_A_LIMIT || b == PAST_A_LIMIT;
}

/* The short cut for plain text must answer as the engine does. */
static answer match_both_ways(cx_str expression, unsigned mode, cx_str subject)
{
	cx__pattern pattern;
	answer first;

	REQUIRE_OK(cx__pattern_prepare(context, arena, expression, mode, &pattern, &error));
	first = match(&pattern, subject);
	if (!pattern.regex) {
		REQUIRE_OK(cx__regex_get(context, arena, expression, mode, &pattern.regex, &error));
		REQUIRE(agree(first, match(&pattern, subject)));
	}
	return first;
}

static cx_str with_case_swapped(cx_str text)
{
	char *copy = CX_NEW_ARRAY(arena, char, text.len);

	for (size_t i = 0; i < text.len; i++) {
		char lower = cx__lower(text.ptr[i]);

		copy[i] = (char)(lower >= 'a' && lower <= 'z' ? text.ptr[i] ^ 0x20 : text.ptr[i]);
	}
	return cx_str_from(copy, text.len);
}

void fuzz(cx_str input)
{
	cx_str expression = take_line(&input), subject = isolated(input);
	answer answers[4];

	if (!accepted(cx__pattern_validate(context, arena, expression, &error)))
		return;
	for (unsigned mode = 0; mode < CX_COUNT(answers); mode++)
		answers[mode] = match_both_ways(expression, mode, subject);
	/* What matches the whole is found by a search. */
	for (unsigned mode = 0; mode <= CX__PATTERN_IGNORE_CASE; mode += CX__PATTERN_IGNORE_CASE)
		REQUIRE(answers[mode | CX__PATTERN_WHOLE] != YES || answers[mode] != NO);
	REQUIRE(agree(
		answers[CX__PATTERN_IGNORE_CASE],
		match_both_ways(expression, CX__PATTERN_IGNORE_CASE, with_case_swapped(subject))));
}
