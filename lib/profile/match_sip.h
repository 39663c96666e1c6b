/* SIP header fields as triggers see them (TS 29.228 table F.1). */
#ifndef CX_PROFILE_MATCH_SIP_H
#define CX_PROFILE_MATCH_SIP_H

#include <cx/ifc.h>

#include "base/buffer.h"

/* How the value of a header is built. */
typedef enum cx__header_syntax {
	CX__HEADER_LIST,
	CX__HEADER_CREDENTIALS, /* its commas are inside one value (RFC 3261 7.3.1) */
	CX__HEADER_TEXT         /* neither commas nor quotes mean anything */
} cx__header_syntax;

/* The name without white space, and spelt out if it is a compact form. */
cx_str cx__header_long_name(cx_str name);

/* The compact form of a long name, or absent. */
cx_str cx__header_compact_name(cx_str long_name);

cx__header_syntax cx__header_syntax_of(cx_str long_name);

/* As cx__str_cut, but it trims, and passes over what is in quotes or angle brackets. */
cx_str cx__header_cut(cx_str *rest, char separator);

/* Takes the next value off `rest`, which becomes absent after the last. */
cx_str cx__header_next_value(cx_str *rest, cx__header_syntax syntax);

/*
 * A trimmed value without SWS and with each LWS as one space: `value` itself, or the new content of
 * `scratch`. Absent without memory.
 */
cx_str cx__header_fold(cx__buffer *scratch, cx_str value, cx__header_syntax syntax);

/* Converts the host's request at the door. */
cx_status cx__sip_request_accept(const cx_sip_request *theirs, cx_sip_request *ours,
				 cx_error *error);

#endif
