#include "base/buffer.h"
#include "pattern/pattern.h"
#include "support/test.h"

enum {
	SEARCH = CX__PATTERN_SEARCH,
	WHOLE = CX__PATTERN_WHOLE,
	NOCASE = CX__PATTERN_IGNORE_CASE
};

static cx_error error;
static bool matched;

static cx_status match_in(cx_context *context, cx_arena *arena, cx_str expression, unsigned mode,
			  cx_str subject)
{
	cx__pattern pattern;

	CX_TRY(cx__pattern_prepare(context, arena, expression, mode, &pattern, &error));
	return cx__pattern_match(&pattern, &(cx__pattern_room){.arena = arena}, subject, &matched,
				 &error);
}

static cx_status match(const char *expression, unsigned mode, cx_str subject)
{
	return match_in(test_context(), test_arena(), cx_str_from_c(expression), mode, subject);
}

static cx_str repeated(const char *text, size_t count, const char *end)
{
	cx__buffer out = {.arena = test_arena()};

	while (count--)
		cx__buffer_add(&out, cx_str_from_c(text));
	cx__buffer_add(&out, cx_str_from_c(end));
	return cx__buffer_finish(&out);
}

static cx_status validate(cx_str expression)
{
	return cx__pattern_validate(test_context(), test_arena(), expression, &error);
}

static const struct {
	const char *expression;
	unsigned mode;
	const char *hit, *miss;
} meanings[] = {
	{"mmtel", SEARCH, "icsi.mmtel;x", "MMTEL"},
	{"mmtel", NOCASE, "icsi.MMTEL;x", "mmte"},
	{"^audio ", SEARCH, "audio 4", " audio 4"},
	{"\\.test$", SEARCH, "ims.test", "ims.test\n"},
	{"(\\.test)$", SEARCH, "ims.test", "ims.test\n"},
	{"From", WHOLE | NOCASE, "fROM", "X-From"},
	{"a|ab", WHOLE, "ab", "abb"},
	{"a.b", SEARCH, "a\nb", "ab"},
	{"^$", SEARCH, "", "a"},
	{"a\\.*", WHOLE, "a..", "ab"},
	{"a\\\\.*", WHOLE, "a\\b", "ab"},
	{"\\+\\d{3}", WHOLE, "+123", "+ddd"},
	{"\\bsos\\b", SEARCH, "urn:sos", "sosa"},
	{"\\w\\s\\S", WHOLE, "a b", "a  "},
	{"[\\d]", WHOLE, "\\", "1"},
	{"[a\\]]", WHOLE, "\\]", "]"},
	{"[]a]", WHOLE, "]", "b"},
	{"[^]a]", WHOLE, "\n", "]"},
	{"[a-]", WHOLE, "-", "b"},
	{"[[:digit:][.-.][=a=]]+", WHOLE, "1-a", "1=a"},
	{"[:digit:]", WHOLE, ":", "1"},
	{"[[:alpha:]]", SEARCH, "z", "\xe9"},
	{"a)b", WHOLE, "a)b", "ab"},
	{"a)|(b)", SEARCH, "a)", "a"},
	{"a{,2}", WHOLE, "aa", "aaa"},
	{"a.*?b", WHOLE, "axbxb", "axbx"},
	{"a #b+", WHOLE, "a #b", "a"},
	{"\\<sip:", SEARCH, "<sip:", "sip:"},
	{"a{1,32767}", WHOLE, "aaa", ""},
};

TEST_LOOP(an_expression_means_what_posix_says, CX_COUNT(meanings))
{
	assert_ok(
		match(meanings[_i].expression, meanings[_i].mode, cx_str_from_c(meanings[_i].hit)));
	ck_assert_msg(matched, "%s", meanings[_i].expression);
	assert_ok(match(meanings[_i].expression, meanings[_i].mode,
			cx_str_from_c(meanings[_i].miss)));
	ck_assert_msg(!matched, "%s", meanings[_i].expression);
}

static const char *const refusals[][2] = {
	{"(?i)a", "nothing to repeat"},
	{"(?=a)", "nothing to repeat"},
	{"(*UTF)a", "nothing to repeat"},
	{"a++", "nothing to repeat"},
	{"a+?", "nothing to repeat"},
	{"a{2}?", "nothing to repeat"},
	{"+g.3gpp", "nothing to repeat"},
	{"^*", "nothing to repeat"},
	{"(a)\\1", "follow a backslash"},
	{"\\Qa\\E", "follow a backslash"},
	{"\\x41", "follow a backslash"},
	{"a\\", "ends in a backslash"},
	{"(a", "( is not closed"},
	{"[a", "[ is not closed"},
	{"[]", "[ is not closed"},
	{"[z-a]", "backwards"},
	{"[a-c-e]", "another range"},
	{"[a-[:digit:]]", "ends in a character class"},
	{"[[:word:]]", "class is unknown"},
	{"[[.ch.]]", "not one character"},
	{"a{2,1}", "backwards"},
	{"a{x}", "no interval"},
	{"a{32768}", "past 32767"},
	{"a{99999999999999999999}", "past 32767"},
};

TEST_LOOP(what_is_no_posix_is_refused_with_its_cause, CX_COUNT(refusals))
{
	ck_assert_int_eq(validate(cx_str_from_c(refusals[_i][0])), CX_ERR_INVALID);
	assert_contains(cx_str_from_c(error.message), refusals[_i][1]);
}

TEST(a_nul_is_an_ordinary_byte)
{
	assert_ok(match("a.b$", SEARCH, CX_STR("\0a\0b")));
	ck_assert(matched);
	assert_ok(match("a$", SEARCH, CX_STR("a\0b")));
	ck_assert(!matched);
}

TEST(pattern_bytes_is_exact)
{
	assert_ok(validate(repeated("a", CX_DEFAULT_PATTERN_BYTES - 1, "+")));
	ck_assert_int_eq(validate(repeated("a", CX_DEFAULT_PATTERN_BYTES + 1, "")), CX_ERR_LIMIT);
	assert_contains(cx_str_from_c(error.message), "pattern_bytes");
}

TEST(a_pattern_that_would_compile_huge_or_deep_is_refused)
{
	ck_assert_int_eq(validate(CX_STR("(((ab){255}){255}){255}")), CX_ERR_LIMIT);
	ck_assert_int_eq(validate(repeated("(", 400, repeated(")", 400, "").ptr)), CX_ERR_LIMIT);
}

TEST(an_exhausted_budget_is_an_error)
{
	ck_assert_int_eq(match("(a|aa)+", WHOLE, repeated("a", 200, "!")), CX_ERR_LIMIT);
	assert_contains(cx_str_from_c(error.message), "match_steps");
}

/* No single start takes a million steps, but together they would take 200 million. */
TEST(a_search_has_one_budget_for_all_its_starts)
{
	ck_assert_int_eq(match("a+[bc]", SEARCH, repeated("a", 20000, "")), CX_ERR_LIMIT);
}

TEST(a_leading_dot_star_is_not_paid_for_twice)
{
	assert_ok(match("(.*)[bc](.*)", SEARCH, repeated("a", 20000, "")));
	ck_assert(!matched);
}

TEST(match_steps_is_the_budget)
{
	cx_context *tight =
		cx_context_new(NULL, &(cx_limits){sizeof(cx_limits), .match_steps = 100});
	cx_arena *arena = cx_arena_new(NULL, 0);

	assert_ok(match_in(tight, arena, CX_STR("[bc]"), SEARCH, repeated("a", 90, "")));
	ck_assert_int_eq(match_in(tight, arena, CX_STR("[bc]"), SEARCH, repeated("a", 110, "")),
			 CX_ERR_LIMIT);
	cx_arena_free(arena);
	cx_context_free(tight);
}

TEST(plain_text_needs_no_engine)
{
	static const char *const plain[] = {
		"", "INVITE", "^audio ", "ims\\.test$", ".*presence.*", "^.*$"};
	cx__pattern pattern;

	for (size_t i = 0; i < CX_COUNT(plain); i++) {
		assert_ok(cx__pattern_prepare(test_context(), test_arena(), cx_str_from_c(plain[i]),
					      SEARCH, &pattern, NULL));
		ck_assert_ptr_null(pattern.regex);
	}
}

/* Deep enough to leave the stack's scratch space for the arena. */
static cx_status deep_match(cx_context *context, cx_arena *arena)
{
	CX_TRY(match_in(context, arena, CX_STR("(a|b)*c"), WHOLE, repeated("ab", 200, "c")));
	ck_assert(matched);
	return match_in(context, arena, CX_STR("a\\.b"), SEARCH, CX_STR("a.b"));
}

TEST(a_warm_match_makes_no_heap_call)
{
	test_heap heap;
	cx_context *context = cx_context_new(test_heap_init(&heap, 0), NULL);
	cx_arena *arena = cx_arena_new(&heap.allocator, 0);
	size_t calls = 0;

	for (int i = 0; i < 4; i++) {
		calls = heap.calls;
		assert_ok(deep_match(context, arena));
		cx_arena_reset(arena);
	}
	ck_assert_uint_eq(heap.calls, calls);
	cx_arena_free(arena);
	cx_context_free(context);
}

TEST(deep_matches_reuse_their_room)
{
	test_heap heap;
	cx__pattern_room room = {.arena = cx_arena_new(test_heap_init(&heap, 0), 1)};
	cx__pattern pattern;
	size_t calls = 0;

	assert_ok(cx__pattern_prepare(test_context(), test_arena(), CX_STR("(a|b)*c"), WHOLE,
				      &pattern, NULL));
	for (int i = 0; i < 2; i++) {
		calls = heap.calls;
		assert_ok(cx__pattern_match(&pattern, &room, repeated("ab", 1000, "c"), &matched,
					    NULL));
		ck_assert(matched);
	}
	ck_assert_uint_gt(calls, 1);
	ck_assert_uint_eq(heap.calls, calls);
	cx_arena_free(room.arena);
}

static cx_status attempt(const cx_allocator *allocator, void *user)
{
	cx_context *context = cx_context_new(allocator, NULL);
	cx_arena *arena = cx_arena_new(allocator, 1);
	cx_status status = context && arena ? deep_match(context, arena) : CX_ERR_NO_MEMORY;

	(void)user;
	cx_arena_free(arena);
	cx_context_free(context);
	return status;
}

TEST(any_allocation_may_fail)
{
	test_fail_each_allocation(attempt, NULL);
}
