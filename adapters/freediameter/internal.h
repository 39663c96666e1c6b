/* What the files of the adapter share. It comes first, since it sets _GNU_SOURCE. */
#ifndef CX_FREEDIAMETER_INTERNAL_H
#define CX_FREEDIAMETER_INTERNAL_H

#define _GNU_SOURCE /* for freeDiameter's headers */

#include <freeDiameter/freeDiameter-host.h>
#include <freeDiameter/libfdcore.h>

#include <cx/freediameter.h>

#include "base/util.h"

/* The AVPs of RFC 6733 that every Cx message has and that only the transport reads. */
extern const cx_avp cx__fd_session_id, cx__fd_application, cx__fd_session_state;

/* Turns the errno value that freeDiameter gave for `what` into a status. */
cx_status cx__fd_status(int code, const char *what, cx_error *error);

/* The dictionary's entry for an AVP, or NULL. `*type` is how freeDiameter holds its value. */
struct dict_object *cx__fd_model(uint32_t code, uint32_t vendor, enum dict_avp_basetype *type);

/* The dictionary's entry for a message, or NULL. */
struct dict_object *cx__fd_command_model(cx_command command);

/* False if `msg` is not a Cx message. */
bool cx__fd_command_of(struct msg *msg, cx_command *command);

static inline bool cx__fd_is_request(cx_command command)
{
	return command % 2 == 0;
}

static inline uint8_t cx__fd_flags(const cx_avp *avp)
{
	return (avp->vendor ? AVP_FLAG_VENDOR : 0) | (avp->mandatory ? AVP_FLAG_MANDATORY : 0);
}

static inline const cx_field *cx__fd_member(const cx_field *group, uint32_t code, uint32_t vendor)
{
	return cx_field_find(group, cx_avp_by_code(code, vendor));
}

#endif
