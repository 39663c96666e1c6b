#include "base/pack.h"
#include "support/test.h"

/* These bytes are in stored data, so they may never change. */
static const struct {
	uint64_t value;
	const char *hex;
} numbers[] = {
	{0, "00"},
	{127, "7f"},
	{128, "8001"},
	{624485, "e58e26"},
	{UINT64_MAX, "ffffffffffffffffff01"},
};

static const struct {
	cx_int value;
	const char *hex;
} integers[] = {
	{CX_ABSENT, "00"}, {0, "01"}, {-1, "02"}, {1, "03"}, {INT64_MAX, "ffffffffffffffffff01"},
};

static cx__unpacker reading(const char *hex)
{
	return cx__unpack_begin(test_hex(hex));
}

TEST_LOOP(a_number_is_leb128, CX_COUNT(numbers))
{
	cx__buffer out = {.arena = test_arena()};
	cx__unpacker in = reading(numbers[_i].hex);

	cx__pack_uint(&out, numbers[_i].value);
	assert_hex(cx__buffer_finish(&out), numbers[_i].hex);
	ck_assert_uint_eq(cx__unpack_uint(&in), numbers[_i].value);
	ck_assert(cx__unpack_done(&in));
}

TEST_LOOP(an_integer_may_be_absent_or_negative, CX_COUNT(integers))
{
	cx__buffer out = {.arena = test_arena()};
	cx__unpacker in = reading(integers[_i].hex);

	cx__pack_int(&out, integers[_i].value);
	assert_hex(cx__buffer_finish(&out), integers[_i].hex);
	ck_assert_int_eq(cx__unpack_int(&in), integers[_i].value);
	ck_assert(cx__unpack_done(&in));
}

TEST(an_absent_string_is_not_an_empty_one)
{
	cx__buffer out = {.arena = test_arena()};
	cx__unpacker in = reading("0001036869");

	cx__pack_str(&out, CX_STR_ABSENT);
	cx__pack_str(&out, CX_STR(""));
	cx__pack_str(&out, CX_STR("hi"));
	assert_hex(cx__buffer_finish(&out), "0001036869");
	assert_str(cx__unpack_str(&in), NULL);
	assert_str(cx__unpack_str(&in), "");
	ck_assert_int_eq(cx__unpack_end(&in, "it", NULL), CX_ERR_INVALID);
	assert_str(cx__unpack_str(&in), "hi");
	assert_ok(cx__unpack_end(&in, "it", NULL));
}

static const char *const damaged[] = {"", "80", "046869", "8080808080808080808000",
				      "ffffffffffffffffff0168"};

TEST_LOOP(after_damage_every_value_is_zero_or_absent, CX_COUNT(damaged))
{
	cx__unpacker in = reading(damaged[_i]);
	cx_error error;

	assert_str(cx__unpack_str(&in), NULL);
	ck_assert(in.failed);
	ck_assert_uint_eq(cx__unpack_uint(&in), 0);
	ck_assert_int_eq(cx__unpack_int(&in), CX_ABSENT);
	ck_assert_int_eq(cx__unpack_end(&in, "the state", &error), CX_ERR_INVALID);
	ck_assert_str_eq(error.message, "the state is damaged");
}

TEST(an_index_and_a_count_are_bounded)
{
	cx__unpacker indexes = reading("0203"), counts = reading("020200");

	ck_assert_uint_eq(cx__unpack_below(&indexes, 3), 2);
	ck_assert_uint_eq(cx__unpack_below(&indexes, 3), 0);
	ck_assert(indexes.failed);
	ck_assert_uint_eq(cx__unpack_count(&counts), 2);
	ck_assert_uint_eq(cx__unpack_count(&counts), 0);
	ck_assert(counts.failed);
}

TEST(a_later_format_is_refused_by_name)
{
	cx__unpacker in = reading("0102");
	cx_error error;

	assert_ok(cx__unpack_format(&in, 1, "the state", &error));
	ck_assert_int_eq(cx__unpack_format(&in, 1, "the state", &error), CX_ERR_UNSUPPORTED);
	assert_contains(cx_str_from_c(error.message), "the state has format 2");
}
