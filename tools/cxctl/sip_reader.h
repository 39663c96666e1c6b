/* Reads a SIP request from text, as far as iFC matching needs it. No I/O. */
#ifndef CXCTL_SIP_READER_H
#define CXCTL_SIP_READER_H

#include <cx/ifc.h>

enum {
	SIP_MOST_MULTIPART_DEPTH = 8
};

/*
 * Lines may end in CRLF or LF. The body is all that follows the first empty line, whatever
 * Content-Length says, since an edited file seldom has it right. `request` points into `text` and
 * `arena`, and has no registration type.
 *
 * Returns CX_OK; CX_ERR_INVALID or CX_ERR_LIMIT, with the line; or CX_ERR_NO_MEMORY.
 */
cx_status sip_read_request(cx_arena *arena, cx_str text, cx_sip_request *request, cx_error *error);

#endif
