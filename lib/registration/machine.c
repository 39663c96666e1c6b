#include "registration/machine.h"

#include "base/util.h"

/* clang-format off */
static const cx_registration next_states[CX__EVENT_COUNT][3] = {
	/* from:                     not registered     unregistered       registered */
	[CX__REGISTER]           = { CX_REGISTERED,     CX_REGISTERED,     CX_REGISTERED },
	[CX__SERVE_UNREGISTERED] = { CX_UNREGISTERED,   CX_UNREGISTERED,   CX_UNREGISTERED },
	[CX__LEAVE_SHARED]       = { CX_NOT_REGISTERED, CX_UNREGISTERED,   CX_REGISTERED },
	[CX__LEAVE_KEEPING_NAME] = { CX_NOT_REGISTERED, CX_UNREGISTERED,   CX_UNREGISTERED },
	[CX__CLEAR]              = { CX_NOT_REGISTERED, CX_NOT_REGISTERED, CX_NOT_REGISTERED },
};

static const cx__sar_type sar_types[] = {
	[CX_SAT_NO_ASSIGNMENT] =
		{ CX__SAR_FETCH, .downloads = true },
	[CX_SAT_REGISTRATION] =
		{ CX__SAR_REGISTER, .needs_user_name = true, .downloads = true },
	[CX_SAT_RE_REGISTRATION] =
		{ CX__SAR_REGISTER, .needs_user_name = true, .downloads = true },
	[CX_SAT_UNREGISTERED_USER] =
		{ CX__SAR_SERVE_UNREGISTERED, .downloads = true, .may_restore_pcscf = true },
	[CX_SAT_TIMEOUT_DEREGISTRATION] =
		{ CX__SAR_DEREGISTER, .takes_list = true },
	[CX_SAT_USER_DEREGISTRATION] =
		{ CX__SAR_DEREGISTER, .takes_list = true },
	[CX_SAT_TIMEOUT_DEREGISTRATION_STORE_SERVER_NAME] =
		{ CX__SAR_DEREGISTER_KEEPING_NAME, .takes_list = true },
	[CX_SAT_USER_DEREGISTRATION_STORE_SERVER_NAME] =
		{ CX__SAR_DEREGISTER_KEEPING_NAME, .takes_list = true },
	[CX_SAT_ADMINISTRATIVE_DEREGISTRATION] =
		{ CX__SAR_DEREGISTER, .takes_list = true, .may_restore_pcscf = true },
	[CX_SAT_AUTHENTICATION_FAILURE] =
		{ CX__SAR_AUTHENTICATION_FAILED, .needs_user_name = true },
	[CX_SAT_AUTHENTICATION_TIMEOUT] =
		{ CX__SAR_AUTHENTICATION_FAILED, .needs_user_name = true },
	[CX_SAT_DEREGISTRATION_TOO_MUCH_DATA] =
		{ CX__SAR_DEREGISTER, .takes_list = true },
	[CX_SAT_AAA_USER_DATA_REQUEST] = { .purpose = CX__SAR_NOT_FOR_CX },
	[CX_SAT_PGW_UPDATE]            = { .purpose = CX__SAR_NOT_FOR_CX },
	[CX_SAT_RESTORATION]           = { .purpose = CX__SAR_NOT_FOR_CX },
};
/* clang-format on */

cx_registration cx__next_state(cx_registration state, cx__event event)
{
	return next_states[event][state];
}

const cx__sar_type *cx__sar_type_of(cx_int type)
{
	return (uint64_t)type < CX_COUNT(sar_types) ? &sar_types[type] : NULL;
}

const char *cx_registration_name(cx_registration registration)
{
	static const char *const names[] = {"not-registered", "unregistered", "registered"};

	return (size_t)registration < CX_COUNT(names) ? names[registration] : NULL;
}
