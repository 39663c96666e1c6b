/* Making a message from KEY=VALUE words. */
#ifndef CX_CONFORMANCE_COMPOSE_H
#define CX_CONFORMANCE_COMPOSE_H

#include "conformance/scenario.h"

/* Applies the words of a `with` line to the defaults in force. */
cx_status cx__add_defaults(cx__parser *parser, cx__words words);

/* A message in the parser's arena that has what `words` give and no more. */
cx_status cx__compose(cx__parser *parser, cx_command command, cx__words words, void **message);

typedef struct cx__request {
	cx_command command;
	const void *message;
	const cx_avp *repeated; /* a single AVP that was given twice; else NULL */
} cx__request;

/* A request from "UAR|SAR|LIR|MAR KEY=VALUE...", the `with` lines and the default origin. */
cx_status cx__compose_request(cx__parser *parser, cx__words words, cx__request *request);

/* A field at the top of a message, by the name of its AVP; NULL if there is none. */
const cx_field *cx__field_named(cx_command command, const char *name);

/* cx_field_add for such a field, which must exist. */
cx_status cx__set(cx_arena *arena, cx_command command, void *message, const char *name,
		  cx_value value);
cx_status cx__set_result(cx_arena *arena, cx_command command, void *answer, cx_result result);

/* The host of a SIP URI; absent if it has none. */
cx_str cx__host_of(cx_str uri);

/* A host less its first label. */
cx_str cx__realm_of(cx_str host);

#endif
