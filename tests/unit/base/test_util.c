#include "support/test.h"

TEST(absent_equals_only_absent)
{
	ck_assert(cx_str_equal(CX_STR_ABSENT, cx_str_from_c(NULL)));
	ck_assert(!cx_str_equal(CX_STR_ABSENT, CX_STR("")));
	ck_assert(!cx__str_equal_nocase(CX_STR(""), CX_STR_ABSENT));
	ck_assert(!cx_str_equal(CX_STR("a\0b"), CX_STR("a\0c")));
}

TEST(case_is_folded_only_in_ascii_letters)
{
	ck_assert(cx__str_equal_nocase(CX_STR("AZ az"), CX_STR("az AZ")));
	ck_assert(!cx__str_equal_nocase(CX_STR("@"), CX_STR("`")));
	ck_assert(!cx__str_equal_nocase(CX_STR("["), CX_STR("{")));
	ck_assert(!cx__str_equal_nocase(CX_STR("\xc4"), CX_STR("\xe4")));
}

TEST(strings_order_by_unsigned_bytes_then_length)
{
	ck_assert_int_lt(cx__str_compare(CX_STR("ab"), CX_STR("b")), 0);
	ck_assert_int_lt(cx__str_compare(CX_STR("a"), CX_STR("ab")), 0);
	ck_assert_int_gt(cx__str_compare(CX_STR("\x80"), CX_STR("z")), 0);
	ck_assert_int_eq(cx__str_compare(CX_STR("ab"), CX_STR("ab")), 0);
}

TEST(trimming_takes_only_the_ends)
{
	assert_str(cx__str_trim(CX_STR(" \t\r\na b\n ")), "a b");
	assert_str(cx__str_trim(CX_STR("  ")), "");
	assert_str(cx__str_trim(CX_STR_ABSENT), NULL);
}

TEST(only_hexadecimal_digits_have_a_value)
{
	static const char lower[] = "0123456789abcdef", upper[] = "0123456789ABCDEF";
	int digits = 0;

	for (int value = 0; value < 16; value++) {
		ck_assert_int_eq(cx__hex_value(lower[value]), value);
		ck_assert_int_eq(cx__hex_value(upper[value]), value);
	}
	for (int c = 0; c < 256; c++)
		digits += cx__hex_value((char)c) >= 0;
	ck_assert_int_eq(digits, 22);
}

TEST(a_sized_struct_may_be_older_or_newer)
{
	static size_t older[] = {sizeof(size_t) * 2, 7, 5, 5}; /* the fives are not its own */
	static size_t newer[] = {sizeof(size_t) * 4, 7, 8, 0};
	size_t ours[] = {9, 9, 9};

	ck_assert(cx__accept_sized(ours, sizeof(ours), older));
	ck_assert(ours[0] == sizeof(ours) && ours[1] == 7 && ours[2] == 0);
	ck_assert(cx__accept_sized(ours, sizeof(ours), newer));
	ck_assert(ours[0] == sizeof(ours) && ours[1] == 7 && ours[2] == 8);
	newer[3] = 1;
	ck_assert(!cx__accept_sized(ours, sizeof(ours), newer));
	older[0] = 0;
	ck_assert(!cx__accept_sized(ours, sizeof(ours), older));
}

TEST(an_array_moves_only_when_it_doubles)
{
	size_t *items = NULL;
	int moves = 0;

	for (size_t count = 0; count < 128; count++) {
		size_t *grown = cx__array_grow(test_arena(), items, count, sizeof(*items));

		moves += grown != items;
		items = grown;
		items[count] = count;
	}
	ck_assert_int_eq(moves, 6); /* to 4, 8, 16, 32, 64 and 128 */
	for (size_t i = 0; i < 128; i++)
		ck_assert_uint_eq(items[i], i);
}
