/* Lists of iFCs between their packed form and the model. */
#ifndef CX_SUBSCRIPTION_IFCS_H
#define CX_SUBSCRIPTION_IFCS_H

#include "subscription/subscription.h"

/* Whether one of the iFCs could fire for a call to an unregistered user (ruling 9). */
cx_status cx__ifcs_serve_unregistered(cx_arena *arena, const cx_ifc_list *ifcs, bool *serve,
				      cx_error *error);

/* Absent without memory. */
cx_str cx__ifcs_pack(cx_arena *arena, const cx_ifc_list *ifcs);

/* `packed` may be NULL. The list is valid until `arena` is reset. */
cx_status cx__ifcs_open(const cx_context *context, cx_arena *arena, const cx__packed_ifcs *packed,
			const cx_ifc_list **ifcs, cx_error *error);

/* The set is valid until `arena` is reset, and does not refer to `packed_ifcs`. */
cx_status cx__shared_set_open(const cx_context *context, cx_arena *arena, uint32_t id,
			      cx_str packed_ifcs, const cx_shared_set **set, cx_error *error);

#endif
