/* H(A1) for SIP Digest (RFC 7616 3.4.2; TS 29.228 table 6.3.7). */
#ifndef CX_AUC_DIGEST_H
#define CX_AUC_DIGEST_H

#include <cx/auth.h>

/* Fills in the members of SIP-Digest-Authenticate, with strings of the arena. */
cx_status cx__digest_item(cx_arena *arena, const cx_auth_request *request, bool with_sha256,
			  cx_auth_item *item, cx_error *error);

#endif
