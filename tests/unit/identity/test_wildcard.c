#include <cx/identity.h>

#include "support/test.h"

static cx_wildcard split(const char *text)
{
	cx_wildcard wildcard;

	ck_assert(cx_wildcard_split(cx_str_from_c(text), &wildcard));
	return wildcard;
}

static cx_status match(const char *text, const char *identity, bool *matches)
{
	cx_wildcard wildcard = split(text);

	return cx_wildcard_match(test_context(), test_arena(), &wildcard, cx_str_from_c(identity),
				 matches, NULL);
}

TEST(the_outermost_marks_delimit)
{
	cx_wildcard wildcard = split("sip:a!b!c!d@h");

	assert_str(wildcard.prefix, "sip:a");
	assert_str(wildcard.expression, "b!c");
	assert_str(wildcard.suffix, "d@h");
	ck_assert(!cx_wildcard_split(CX_STR("sip:a!b@h"), &wildcard));
	ck_assert(!cx_wildcard_split(CX_STR_ABSENT, &wildcard));
}

static const struct {
	const char *wildcard, *identity;
	bool covered;
} coverage[] = {
	{"sip:room!.*!@h", "sip:room7@h", true},
	{"sip:room!.*!@h", "sip:room!7@h", true},
	{"sip:room!.*!@h", "sip:room@h", true},
	{"sip:room!.*!@h", "sip:Room7@h", false},
	{"sip:room!.*!@h", "sip:room7@h2", false},
	{"sip:room!.*!m@h", "sip:room@h", false},
	{"sip:a.b!.*!@h", "sip:axb@h", false},
	{"sip:r![0-9]+!@h", "sip:r12@h", true},
	{"sip:r![0-9]+!@h", "sip:r12x@h", false},
	{"sip:r![0-9]+!@h", "sip:rx12@h", false},
	{"sip:r!1|2!@h", "sip:r12@h", false},
	{"sip:r!a!@h", "sip:rA@h", false},
	{"tel:+1555!\\d{4}!", "tel:+15550100", true},
	{"tel:+1555!\\d{4}!", "tel:+155501000", false},
};

TEST_LOOP(the_expression_spans_all_between_the_fixed_parts, CX_COUNT(coverage))
{
	bool matches;

	assert_ok(match(coverage[_i].wildcard, coverage[_i].identity, &matches));
	ck_assert_int_eq(matches, coverage[_i].covered);
}

TEST(an_exhausted_budget_is_not_a_no)
{
	bool matches;

	ck_assert_int_eq(match("sip:!(0|00)+!@h", test_format("sip:%0200dx@h", 0), &matches),
			 CX_ERR_LIMIT);
}

TEST(longer_fixed_text_wins_and_then_byte_order)
{
	const cx_wildcard ranked[] = {split("sip:12!.*!9@h"), split("sip:123!.*!@h"),
				      split("sip:12!.*!@h"), split("sip:12![0-9]{1,9}!@h"),
				      split("sip:!.*!@h")};

	for (size_t i = 0; i < CX_COUNT(ranked); i++) {
		for (size_t j = 0; j < CX_COUNT(ranked); j++) {
			int order = cx_wildcard_compare(&ranked[i], &ranked[j]);

			ck_assert(i < j ? order < 0 : i > j ? order > 0 : order == 0);
		}
	}
}
