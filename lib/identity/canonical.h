/* Writing the canonical form of a public identity or a wildcard (TS 23.003 13.4, 13.5). */
#ifndef CX_IDENTITY_CANONICAL_H
#define CX_IDENTITY_CANONICAL_H

#include <cx/context.h>

/* What every door of <cx/identity.h> checks first. `what` names `text` in a message. */
cx_status cx__identity_admit(const cx_context *context, const char *what, cx_str text,
			     cx_error *error);

/* Sets and returns CX_ERR_INVALID. */
cx_status cx__identity_malformed(const char *what, cx_str text, const char *fault, cx_error *error);

/*
 * Rewrites `text` in canonical form. A `!` in a tel number is taken only if `is_wildcard`.
 * Returns NULL, with `canonical` absent if there was no memory; or what is wrong with `text`.
 */
const char *cx__identity_rewrite(cx_arena *arena, cx_str text, bool is_wildcard, cx_str *canonical);

/* Hands out `rewritten`, or `text` itself if that is the same. Escapes may have made it too long.
 */
cx_status cx__identity_deliver(const cx_context *context, const char *what, cx_str text,
			       cx_str rewritten, cx_str *canonical, cx_error *error);

#endif
