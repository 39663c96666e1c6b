/* Result codes (TS 29.229 6.2, RFC 6733 7.1) and the reason that goes with each answer. */
#ifndef CX_RESULT_H
#define CX_RESULT_H

#include <cx/str.h>

CX_BEGIN_DECLS

/** Which AVP carries a result. The two number spaces collide, so a number alone means nothing. */
typedef enum cx_result_kind {
	CX_RESULT_NONE = 0,        /* absent */
	CX_RESULT_BASE = 1,        /* Result-Code */
	CX_RESULT_EXPERIMENTAL = 2 /* Experimental-Result-Code, vendor 10415 */
} cx_result_kind;

/**
 * A kind and a code in one value that can be compared and switched on. Use cx_result_code for the
 * number on the wire. Codes without a name here come from cx_result_make.
 */
typedef enum cx_result {
	CX_NO_RESULT = 0,

	CX_DIAMETER_SUCCESS = 1000000 + 2001,
	CX_DIAMETER_LIMITED_SUCCESS = 1000000 + 2002,
	CX_DIAMETER_UNABLE_TO_DELIVER = 1000000 + 3002,
	CX_DIAMETER_TOO_BUSY = 1000000 + 3004,
	CX_DIAMETER_REDIRECT_INDICATION = 1000000 + 3006,
	CX_DIAMETER_AVP_UNSUPPORTED = 1000000 + 5001,
	CX_DIAMETER_AUTHORIZATION_REJECTED = 1000000 + 5003,
	CX_DIAMETER_INVALID_AVP_VALUE = 1000000 + 5004,
	CX_DIAMETER_MISSING_AVP = 1000000 + 5005,
	CX_DIAMETER_AVP_NOT_ALLOWED = 1000000 + 5008,
	CX_DIAMETER_AVP_OCCURS_TOO_MANY_TIMES = 1000000 + 5009,
	CX_DIAMETER_UNABLE_TO_COMPLY = 1000000 + 5012,

	CX_DIAMETER_FIRST_REGISTRATION = 2000000 + 2001,
	CX_DIAMETER_SUBSEQUENT_REGISTRATION = 2000000 + 2002,
	CX_DIAMETER_UNREGISTERED_SERVICE = 2000000 + 2003,
	CX_DIAMETER_SUCCESS_SERVER_NAME_NOT_STORED = 2000000 + 2004,
	CX_DIAMETER_SERVER_SELECTION = 2000000 + 2005,
	CX_DIAMETER_ERROR_USER_UNKNOWN = 2000000 + 5001,
	CX_DIAMETER_ERROR_IDENTITIES_DONT_MATCH = 2000000 + 5002,
	CX_DIAMETER_ERROR_IDENTITY_NOT_REGISTERED = 2000000 + 5003,
	CX_DIAMETER_ERROR_ROAMING_NOT_ALLOWED = 2000000 + 5004,
	CX_DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED = 2000000 + 5005,
	CX_DIAMETER_ERROR_AUTH_SCHEME_NOT_SUPPORTED = 2000000 + 5006,
	CX_DIAMETER_ERROR_IN_ASSIGNMENT_TYPE = 2000000 + 5007,
	CX_DIAMETER_ERROR_TOO_MUCH_DATA = 2000000 + 5008,
	CX_DIAMETER_ERROR_NOT_SUPPORTED_USER_DATA = 2000000 + 5009,
	CX_DIAMETER_MISSING_USER_ID = 2000000 + 5010,
	CX_DIAMETER_ERROR_FEATURE_UNSUPPORTED = 2000000 + 5011,
	CX_DIAMETER_ERROR_SERVING_NODE_FEATURE_UNSUPPORTED = 2000000 + 5012,

	CX_RESULT_MAX = 2999999 /* no result: it makes the type hold every code */
} cx_result;

/** Why an answer is what it is. Static data. Made by the library; members may be appended. */
typedef struct cx_reason {
	cx_result result;   /* the result that it leads to; CX_NO_RESULT if it is not an answer's */
	const char *clause; /* such as "29.228 6.1.2.1" */
	const char *step;   /* such as "step 2" or "ruling 4"; may be empty */
	const char *text;   /* one sentence */
} cx_reason;

/**
 * Make a result from what a Diameter message holds.
 *
 * Returns: the result; CX_NO_RESULT for an unknown kind or a code above 999999.
 */
CX_API cx_result cx_result_make(cx_result_kind kind, uint32_t code);

/**
 * Tell which AVP carries a result.
 *
 * Returns: the kind; CX_RESULT_NONE for CX_NO_RESULT.
 */
CX_API cx_result_kind cx_result_kind_of(cx_result result);

/**
 * Get the number that goes on the wire.
 *
 * Returns: the value of Result-Code or Experimental-Result-Code.
 */
CX_API uint32_t cx_result_code(cx_result result);

/**
 * Tell whether a result, of either kind, is in the success class.
 *
 * Returns: true for the codes 2000 to 2999.
 */
CX_API bool cx_result_is_success(cx_result result);

/**
 * Name a result as the specifications do.
 *
 * Returns: a static string such as "DIAMETER_SUCCESS", or NULL if Cx does not use the code.
 */
CX_API const char *cx_result_name(cx_result result);

/**
 * Find a result by its name.
 *
 * Returns: the result, or CX_NO_RESULT.
 */
CX_API cx_result cx_result_from_name(cx_str name);

CX_END_DECLS

#endif
