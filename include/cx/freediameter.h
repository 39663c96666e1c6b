/* Cx messages to and from those of freeDiameter (libcx-freediameter). */
#ifndef CX_FREEDIAMETER_H
#define CX_FREEDIAMETER_H

#include <cx/field.h>

CX_BEGIN_DECLS

/* freeDiameter's message, from <freeDiameter/libfdproto.h>. */
struct msg;

/** A message that has been decoded. This struct never grows. */
typedef struct cx_fd_decoded {
	cx_command command;
	const void *message; /* the struct of that command */
	const void *refusal; /* for a faulty request, the answer to send; else NULL */
} cx_fd_decoded;

/**
 * Add Cx to freeDiameter's dictionary, and to the applications that it advertises.
 *
 * Call it once before the functions below: after fd_core_parseconf, which loads the dictionary
 * extensions, and before fd_core_start. What is defined already is kept. The commands get no
 * rules, so that a request which lacks an AVP reaches libcx and gets a Cx answer.
 *
 * Returns: CX_OK; CX_ERR_CONFLICT if the dictionary has a Cx AVP with another type; CX_ERR_FAILED;
 * CX_ERR_NO_MEMORY; CX_ERR_MISUSE before fd_core_initialize.
 */
CX_API cx_status cx_fd_register(cx_error *error);

/**
 * Keep the content of messages out of freeDiameter's log.
 *
 * Left to itself, freeDiameter logs the whole of a message that it cannot parse or deliver, and an
 * MAA or a PPR holds keys. After this call it logs one line with the command, the peer and the
 * cause. An extension that dumps messages, such as dbg_msg_dumps, still does so.
 *
 * Returns: CX_OK; CX_ERR_FAILED; CX_ERR_NO_MEMORY; CX_ERR_MISUSE before fd_core_initialize.
 */
CX_API cx_status cx_fd_hide_messages(cx_error *error);

/**
 * Decode any of the twelve Cx messages.
 *
 * The result is in `arena` and borrows its strings from `msg`. An AVP that the message has no
 * member for is ignored, unless it has the M bit and is not in the dictionary. These are faults:
 *
 * - a single AVP that is repeated: 5009
 * - an unknown AVP with the M bit: 5001
 * - a value of the wrong length or form: 5014 or 5004
 * - an incomplete Supported-Features, or a request without Session-Id, Origin-Host, Origin-Realm,
 *   Vendor-Specific-Application-Id or Auth-Session-State: 5005
 *
 * After a fault `message` holds what could be decoded, for the log. For a request, `refusal` is
 * then the answer to send, with that result and a Failed-AVP. libcx checks everything else.
 *
 * Returns: CX_OK; CX_ERR_INVALID for a fault; CX_ERR_UNSUPPORTED if `msg` is not a Cx message;
 * CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_fd_decode(cx_arena *arena, struct msg *msg, cx_fd_decoded *decoded,
			      cx_error *error);

/**
 * Encode a request.
 *
 * It gets a new Session-Id and end-to-end identifier, Vendor-Specific-Application-Id and
 * Auth-Session-State. An absent Origin-Host or Origin-Realm becomes freeDiameter's own, and a group
 * without members is left out. `arena` is scratch space. The caller sends or frees `*msg`, which
 * borrows nothing.
 *
 * Returns: CX_OK; CX_ERR_INVALID for a value that its AVP cannot hold; CX_ERR_LIMIT for a message
 * longer than Diameter's 16 MiB; CX_ERR_FAILED; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_fd_encode_request(cx_arena *arena, cx_command command, const void *request,
				      struct msg **msg, cx_error *error);

/**
 * Encode the answer to a request.
 *
 * `*msg` is the request, and `answer` the struct that answers its command. On success `*msg` is the
 * answer and owns the request, as with fd_msg_new_answer_from_req; on failure it is unchanged. A
 * result from 3000 to 3999 sets the E bit. The rest is as for cx_fd_encode_request.
 *
 * Returns: as cx_fd_encode_request.
 */
CX_API cx_status cx_fd_encode_answer(cx_arena *arena, const void *answer, struct msg **msg,
				     cx_error *error);

CX_END_DECLS

#endif
