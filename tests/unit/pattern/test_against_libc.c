/* Random expressions and subjects, with the C library's regexec as the judge. */
#include <regex.h>

#include "base/buffer.h"
#include "pattern/pattern.h"
#include "support/dice.h"
#include "support/test.h"

static void add(cx__buffer *out, const char *text)
{
	cx__buffer_add(out, cx_str_from_c(text));
}

/* Anchors stay outside groups, where glibc has faults of its own. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void add_alternatives(dice *luck, cx__buffer *out, int depth)
{
	static const char *const atoms[] = {"a",
					    "a",
					    "b",
					    "B",
					    "1",
					    "-",
					    ".",
					    "\\.",
					    "\\\\",
					    "\\+",
					    "]",
					    "[ab]",
					    "[^a]",
					    "[a-c]",
					    "[\\.]",
					    "[]1]",
					    "[^]-]",
					    "[[:digit:]]",
					    "[[:upper:]b]",
					    "\\w",
					    " "};
	static const char *const repeats[] = {"*", "+", "?", "{2}", "{0,1}", "{1,}"};

	add(out, !depth && !roll(luck, 4) ? "^" : "");
	add(out, roll(luck, 8) ? "" : ".*");
	for (size_t count = 1 + roll(luck, 3); count; count--) {
		if (depth < 2 && !roll(luck, 6)) {
			add(out, "(");
			add_alternatives(luck, out, depth + 1);
			add(out, ")");
		} else {
			add(out, PICK(luck, atoms));
		}
		add(out, roll(luck, 4) ? "" : PICK(luck, repeats));
	}
	add(out, roll(luck, 8) ? "" : ".*");
	add(out, !depth && !roll(luck, 4) ? "$" : "");
	if (!roll(luck, 5)) {
		add(out, "|");
		add_alternatives(luck, out, depth);
	}
}

/* POSIX finds the longest of the leftmost matches, so it finds a whole one if there is any. */
static bool libc_matches(const regex_t *regex, const char *subject, bool whole)
{
	regmatch_t found;

	return regexec(regex, subject, 1, &found, 0) == 0 &&
	       (!whole || (found.rm_so == 0 && !subject[found.rm_eo]));
}

static size_t compare_on_subjects(dice *luck, cx_str expression, unsigned mode)
{
	int flags = REG_EXTENDED | (mode & CX__PATTERN_IGNORE_CASE ? REG_ICASE : 0);
	cx__pattern_room room = {.arena = test_arena()};
	cx__pattern pattern;
	regex_t regex;
	size_t hits = 0;

	ck_assert_int_eq(regcomp(&regex, expression.ptr, flags), 0);
	assert_ok(cx__pattern_prepare(test_context(), test_arena(), expression, mode, &pattern,
				      NULL));
	for (int i = 0; i < 30; i++) {
		char subject[8] = {0};
		bool ours;

		for (size_t len = roll(luck, 7); len--;)
			subject[len] = "aaabbAB1.-\\+] "[roll(luck, 14)];
		if (cx__pattern_match(&pattern, &room, cx_str_from_c(subject), &ours, NULL) !=
			    CX_OK ||
		    ours != libc_matches(&regex, subject, mode & CX__PATTERN_WHOLE))
			ck_abort_msg("/%s/ in mode %u on \"%s\"", expression.ptr, mode, subject);
		hits += ours;
	}
	regfree(&regex);
	return hits;
}

TEST_LOOP(each_mode_agrees_with_regexec, 4)
{
	dice luck = {(uint64_t)_i};
	size_t hits = 0;

	for (int i = 0; i < 1000; i++) {
		cx__buffer out = {.arena = test_arena()};

		add_alternatives(&luck, &out, 0);
		hits += compare_on_subjects(&luck, cx__buffer_finish(&out), (unsigned)_i);
		cx_arena_reset(test_arena());
	}
	ck_assert_uint_gt(hits, 1500);
	ck_assert_uint_lt(hits, 25000);
}
