/* What the S-CSCF and the I-CSCF have in common. */
#ifndef CX_CSCF_COMMON_H
#define CX_CSCF_COMMON_H

#include <cx/context.h>
#include <cx/field.h>

#include "base/scan.h"

/* A reason that is not an answer's. */
#define CX_BECAUSE(name, clause, step, text)                                                       \
	static const cx_reason name = {CX_NO_RESULT, clause, step, text}

/* The `step` of a reason that is our reading of its clause, and not quoted from it. */
#define CX_OUR_READING "our reading"

/* True if there is no answer, or one that refuses nothing for good (RFC 6733 7.1.3, 7.1.4). */
static inline bool cx__is_transient(cx_result result)
{
	return !cx_result_is_success(result) && cx_result_code(result) < 5000;
}

/* As cx_message_accept, in place and with a cause. */
static inline cx_status cx__accept_at_door(cx_arena *arena, cx_command command,
					   const void **message, cx_error *error)
{
	cx_status status = cx_message_accept(arena, command, *message, message);

	if (status == CX_ERR_MISUSE)
		return cx__misuse(error, "a message is needed that began as its CX_..._INIT");
	return status == CX_OK ? CX_OK : cx__no_memory(error);
}

/* For a name in a config. */
static inline cx_status cx__check_server_name(const cx_context *context, cx_str name,
					      cx_error *error)
{
	cx_str rest = name;

	if (!name.ptr || name.len > cx_context_limits(context)->identity_bytes ||
	    !(cx__str_skip_nocase(&rest, CX_STR("sip:")) ||
	      cx__str_skip_nocase(&rest, CX_STR("sips:"))) ||
	    !rest.len)
		return cx__misuse(error,
				  "an S-CSCF's name must be a SIP URI within identity_bytes");
	return CX_OK;
}

#endif
