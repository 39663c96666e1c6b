#include <cx/result.h>

#include "support/test.h"

/* RFC 6733 7.1 and TS 29.229 6.2: the numbers that mean one thing in each AVP. */
static const struct {
	uint32_t code;
	const char *base, *experimental;
} collisions[] = {
	{2001, "DIAMETER_SUCCESS", "DIAMETER_FIRST_REGISTRATION"},
	{2002, "DIAMETER_LIMITED_SUCCESS", "DIAMETER_SUBSEQUENT_REGISTRATION"},
	{5001, "DIAMETER_AVP_UNSUPPORTED", "DIAMETER_ERROR_USER_UNKNOWN"},
	{5003, "DIAMETER_AUTHORIZATION_REJECTED", "DIAMETER_ERROR_IDENTITY_NOT_REGISTERED"},
	{5004, "DIAMETER_INVALID_AVP_VALUE", "DIAMETER_ERROR_ROAMING_NOT_ALLOWED"},
	{5005, "DIAMETER_MISSING_AVP", "DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED"},
	{5008, "DIAMETER_AVP_NOT_ALLOWED", "DIAMETER_ERROR_TOO_MUCH_DATA"},
	{5009, "DIAMETER_AVP_OCCURS_TOO_MANY_TIMES", "DIAMETER_ERROR_NOT_SUPPORTED_USER_DATA"},
	{5012, "DIAMETER_UNABLE_TO_COMPLY", "DIAMETER_ERROR_SERVING_NODE_FEATURE_UNSUPPORTED"},
};

static void expect_result(cx_result_kind kind, uint32_t code, const char *name)
{
	cx_result result = cx_result_make(kind, code);

	ck_assert_int_eq(cx_result_kind_of(result), kind);
	ck_assert_uint_eq(cx_result_code(result), code);
	ck_assert_str_eq(cx_result_name(result), name);
	ck_assert_int_eq(cx_result_from_name(cx_str_from_c(name)), result);
}

TEST_LOOP(a_result_knows_its_kind, CX_COUNT(collisions))
{
	expect_result(CX_RESULT_BASE, collisions[_i].code, collisions[_i].base);
	expect_result(CX_RESULT_EXPERIMENTAL, collisions[_i].code, collisions[_i].experimental);
}

TEST(success_is_the_codes_from_2000_to_2999)
{
	ck_assert(!cx_result_is_success(cx_result_make(CX_RESULT_BASE, 1999)));
	ck_assert(cx_result_is_success(cx_result_make(CX_RESULT_BASE, 2000)));
	ck_assert(cx_result_is_success(cx_result_make(CX_RESULT_EXPERIMENTAL, 2999)));
	ck_assert(!cx_result_is_success(cx_result_make(CX_RESULT_BASE, 3000)));
	ck_assert(!cx_result_is_success((cx_result)2001));
}

TEST(what_is_no_result_does_not_become_one)
{
	ck_assert_int_eq(cx_result_make(CX_RESULT_NONE, 2001), CX_NO_RESULT);
	ck_assert_int_eq(cx_result_make(CX_RESULT_BASE, 1002001), CX_NO_RESULT);
	ck_assert_int_eq(cx_result_from_name(CX_STR("DIAMETER_SUCCES")), CX_NO_RESULT);
	ck_assert_int_eq(cx_result_from_name(CX_STR_ABSENT), CX_NO_RESULT);
	ck_assert_ptr_null(cx_result_name(cx_result_make(CX_RESULT_BASE, 4001)));
}
