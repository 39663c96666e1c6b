#include "support/test.h"

TEST(an_error_records_its_status_line_and_message)
{
	cx_error error;

	ck_assert_int_eq(cx_error_set(&error, CX_ERR_INVALID, 7, "%d keys", 2), CX_ERR_INVALID);
	ck_assert_int_eq(error.status, CX_ERR_INVALID);
	ck_assert_uint_eq(error.line, 7);
	ck_assert_str_eq(error.message, "2 keys");
}
