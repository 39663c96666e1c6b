/* What libcx does to any message or grouped AVP by walking the field table. */
#ifndef CX_MESSAGE_CODEC_H
#define CX_MESSAGE_CODEC_H

#include <cx/field.h>

#include "base/pack.h"

/* The door: see cx_message_accept. */
static inline cx_status cx__accept_message(cx_arena *arena, cx_command command, const void *message,
					   const void **accepted)
{
	return cx_message_accept(arena, command, message, accepted);
}

cx_status cx__accept_auth_item(cx_arena *arena, const cx_auth_item *item,
			       const cx_auth_item **accepted);

/* Stored forms, keyed by AVP code so that they outlive changes to the structs. */
void cx__pack_message(cx__buffer *out, cx_command command, const void *message);
void cx__pack_restoration_info(cx__buffer *out, const cx_restoration_info *info);

/* Strings are borrowed. CX_ERR_INVALID for damaged bytes, or CX_ERR_NO_MEMORY. */
cx_status cx__unpack_message(cx__unpacker *in, cx_arena *arena, cx_command command, void **message);
cx_status cx__unpack_restoration_info(cx__unpacker *in, cx_arena *arena,
				      cx_restoration_info **info);

/* Deep copies into `arena`; NULL without memory. */
const cx_charging *cx__copy_charging(cx_arena *arena, const cx_charging *charging);
const cx_capabilities *cx__copy_capabilities(cx_arena *arena, const cx_capabilities *capabilities);
/* Its keys are wiped when the arena is reset. */
cx_auth_item *cx__copy_auth_item(cx_arena *arena, const cx_auth_item *item);
/* False without memory. `copy` may be the list's own home. */
bool cx__copy_str_list(cx_arena *arena, cx_str_list list, cx_str_list *copy);

#endif
