#include <cx/result.h>

#include "base/util.h"

/* A cx_result is its kind times this, plus its code. */
enum {
	KIND_FACTOR = 1000000
};

#define NAMED(name)                                                                                \
	{                                                                                          \
		CX_##name, #name                                                                   \
	}

static const struct {
	cx_result result;
	const char *name;
} names[] = {
	NAMED(DIAMETER_SUCCESS),
	NAMED(DIAMETER_LIMITED_SUCCESS),
	NAMED(DIAMETER_UNABLE_TO_DELIVER),
	NAMED(DIAMETER_TOO_BUSY),
	NAMED(DIAMETER_REDIRECT_INDICATION),
	NAMED(DIAMETER_AVP_UNSUPPORTED),
	NAMED(DIAMETER_AUTHORIZATION_REJECTED),
	NAMED(DIAMETER_INVALID_AVP_VALUE),
	NAMED(DIAMETER_MISSING_AVP),
	NAMED(DIAMETER_AVP_NOT_ALLOWED),
	NAMED(DIAMETER_AVP_OCCURS_TOO_MANY_TIMES),
	NAMED(DIAMETER_UNABLE_TO_COMPLY),
	NAMED(DIAMETER_FIRST_REGISTRATION),
	NAMED(DIAMETER_SUBSEQUENT_REGISTRATION),
	NAMED(DIAMETER_UNREGISTERED_SERVICE),
	NAMED(DIAMETER_SUCCESS_SERVER_NAME_NOT_STORED),
	NAMED(DIAMETER_SERVER_SELECTION),
	NAMED(DIAMETER_ERROR_USER_UNKNOWN),
	NAMED(DIAMETER_ERROR_IDENTITIES_DONT_MATCH),
	NAMED(DIAMETER_ERROR_IDENTITY_NOT_REGISTERED),
	NAMED(DIAMETER_ERROR_ROAMING_NOT_ALLOWED),
	NAMED(DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED),
	NAMED(DIAMETER_ERROR_AUTH_SCHEME_NOT_SUPPORTED),
	NAMED(DIAMETER_ERROR_IN_ASSIGNMENT_TYPE),
	NAMED(DIAMETER_ERROR_TOO_MUCH_DATA),
	NAMED(DIAMETER_ERROR_NOT_SUPPORTED_USER_DATA),
	NAMED(DIAMETER_MISSING_USER_ID),
	NAMED(DIAMETER_ERROR_FEATURE_UNSUPPORTED),
	NAMED(DIAMETER_ERROR_SERVING_NODE_FEATURE_UNSUPPORTED),
};

cx_result cx_result_make(cx_result_kind kind, uint32_t code)
{
	if ((kind != CX_RESULT_BASE && kind != CX_RESULT_EXPERIMENTAL) || code >= KIND_FACTOR)
		return CX_NO_RESULT;
	return (cx_result)((uint32_t)kind * KIND_FACTOR + code);
}

cx_result_kind cx_result_kind_of(cx_result result)
{
	uint32_t kind = (uint32_t)result / KIND_FACTOR;

	return kind <= CX_RESULT_EXPERIMENTAL ? (cx_result_kind)kind : CX_RESULT_NONE;
}

uint32_t cx_result_code(cx_result result)
{
	return (uint32_t)result % KIND_FACTOR;
}

bool cx_result_is_success(cx_result result)
{
	return cx_result_kind_of(result) != CX_RESULT_NONE && cx_result_code(result) / 1000 == 2;
}

const char *cx_result_name(cx_result result)
{
	for (size_t i = 0; i < CX_COUNT(names); i++)
		if (names[i].result == result)
			return names[i].name;
	return NULL;
}

cx_result cx_result_from_name(cx_str name)
{
	for (size_t i = 0; i < CX_COUNT(names); i++)
		if (cx_str_equal(name, cx_str_from_c(names[i].name)))
			return names[i].result;
	return CX_NO_RESULT;
}
