/*
 * The model in stored format 1; packed.h has the layout. Equal models give equal bytes, and each
 * item delimits itself.
 *
 * Unpacking fills the caller's struct, takes what hangs from it from `arena`, and borrows strings
 * from the input. It returns CX_OK, CX_ERR_NO_MEMORY, CX_ERR_INVALID for damage, or
 * CX_ERR_UNSUPPORTED for a member that a later release added; `in` has then failed too.
 */
#ifndef CX_PROFILE_PACKING_H
#define CX_PROFILE_PACKING_H

#include <cx/profile.h>

#include "base/pack.h"

/* An identity without details is unpacked without touching the arena. */
void cx__pack_public_identity(cx__buffer *out, const cx_public_identity *identity);
cx_status cx__unpack_public_identity(cx__unpacker *in, cx_arena *arena,
				     cx_public_identity *identity);

/* The rendering is not packed. */
void cx__pack_ifc_list(cx__buffer *out, const cx_ifc_list *ifcs);
cx_status cx__unpack_ifc_list(cx__unpacker *in, cx_arena *arena, cx_ifc_list *ifcs);

/*
 * A service profile less its identities and iFCs, for a store that keeps those apart. Unpacking
 * leaves `identities`, `identity_count` and `ifcs` as they are.
 */
void cx__pack_service_settings(cx__buffer *out, const cx_service_profile *service);
cx_status cx__unpack_service_settings(cx__unpacker *in, cx_arena *arena,
				      cx_service_profile *service);

void cx__pack_service_profile(cx__buffer *out, const cx_service_profile *service);
cx_status cx__unpack_service_profile(cx__unpacker *in, cx_arena *arena,
				     cx_service_profile *service);

void cx__pack_profile(cx__buffer *out, const cx_profile *profile);
cx_status cx__unpack_profile(cx__unpacker *in, cx_arena *arena, cx_profile *profile);

#endif
