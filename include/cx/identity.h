/* Identities: canonical forms, SIP URI comparison and wildcards. */
#ifndef CX_IDENTITY_H
#define CX_IDENTITY_H

#include <cx/context.h>

CX_BEGIN_DECLS

/**
 * Put a public identity in the form in which it is looked up (TS 29.228 clause 6).
 *
 * A SIP or SIPS URI loses its parameters, headers and needless escapes, and its scheme and host
 * become lower case. A tel URI loses its visual separators and its parameters, except that a local
 * number keeps its phone-context. A tel URI and a SIP URI are never the same identity.
 *
 * If `identity` is canonical already, `canonical` is `identity` itself; otherwise it is in `arena`.
 *
 * Returns: CX_OK; CX_ERR_INVALID if it is absent, empty or malformed; CX_ERR_LIMIT past
 * `identity_bytes`; CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_identity_canonical(const cx_context *context, cx_arena *arena, cx_str identity,
				       cx_str *canonical, cx_error *error);

/**
 * Put a private identity in the form in which it is looked up.
 *
 * It is an NAI (TS 23.003 13.3): the realm, if there is one, becomes lower case, and the user name
 * stays as it is. `canonical` is `identity` itself or is in `arena`.
 *
 * Returns: as cx_identity_canonical.
 */
CX_API cx_status cx_private_identity_canonical(const cx_context *context, cx_arena *arena,
					       cx_str identity, cx_str *canonical, cx_error *error);

/**
 * Get the canonical public identity that a Request-URI addresses.
 *
 * A SIP URI with `user=phone` whose user part is a global number becomes a tel URI (TS 24.229
 * 5.3.2.1). Any other URI keeps its scheme, and no `+` is ever added. `identity` is `uri` itself
 * or is in `arena`.
 *
 * Returns: as cx_identity_canonical.
 */
CX_API cx_status cx_identity_from_request_uri(const cx_context *context, cx_arena *arena,
					      cx_str uri, cx_str *identity, cx_error *error);

/**
 * Derive a private identity from a public one, for a REGISTER that names none.
 *
 * It is the canonical public identity without its scheme, port and parameters. Where the request
 * has credentials, use their user name instead: the two need not resemble each other.
 * `private_identity` is canonical, and points into `public_identity` or `arena`.
 *
 * Returns: as cx_identity_canonical.
 */
CX_API cx_status cx_private_identity_derive(const cx_context *context, cx_arena *arena,
					    cx_str public_identity, cx_str *private_identity,
					    cx_error *error);

/**
 * Compare two SIP URIs, such as S-CSCF names, by RFC 3261 19.1.4.
 *
 * Strings with the same bytes are equal, as are two absent ones. Otherwise both must be SIP or SIPS
 * URIs, with at most 32 parameters and 32 headers. The relation is not transitive, because most
 * parameters are ignored when only one side has them.
 *
 * Returns: true if they are equivalent.
 */
CX_API bool cx_sip_uri_equal(cx_str a, cx_str b);

/**
 * A wildcarded PSI or public user identity (TS 23.003 13.5), in parts that point into `text`. Every
 * identity that it covers starts with `prefix` and ends with `suffix`, so a store can index by
 * them. This struct never grows.
 */
typedef struct cx_wildcard {
	cx_str text;       /* sip:room-![0-9]+!@ims.test */
	cx_str prefix;     /* sip:room- */
	cx_str expression; /* [0-9]+ */
	cx_str suffix;     /* @ims.test */
} cx_wildcard;

/**
 * Split a wildcard at its outermost pair of `!`.
 *
 * Nothing else is checked, so this suits a wildcard that is known to be canonical. `wildcard`
 * borrows from `text`.
 *
 * Returns: false, with `wildcard` untouched, if `text` has fewer than two `!`.
 */
CX_API bool cx_wildcard_split(cx_str text, cx_wildcard *wildcard);

/**
 * Check a wildcard and put it in canonical form.
 *
 * The fixed parts are treated as by cx_identity_canonical. The expression is left as it is; it must
 * be a POSIX extended regular expression, in the user part of a SIP URI or the number of a tel URI.
 * `canonical` is `text` itself or is in `arena`.
 *
 * Returns: CX_OK; CX_ERR_INVALID; CX_ERR_LIMIT past `identity_bytes` or `pattern_bytes`;
 * CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_wildcard_canonical(const cx_context *context, cx_arena *arena, cx_str text,
				       cx_str *canonical, cx_error *error);

/**
 * Test whether a canonical wildcard covers a canonical identity.
 *
 * The expression must match everything between the fixed parts. It is compiled once and kept by
 * `context`; `arena` gives scratch space.
 *
 * Returns: CX_OK with the answer in `matches`; CX_ERR_LIMIT if `match_steps` ran out, which is not
 * a "no"; CX_ERR_INVALID for a bad expression; CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_wildcard_match(const cx_context *context, cx_arena *arena,
				   const cx_wildcard *wildcard, cx_str identity, bool *matches,
				   cx_error *error);

/**
 * Order two canonical wildcards by which one wins an identity that both cover.
 *
 * The one with more fixed text wins, and then the lower in byte order (ruling 13).
 *
 * Returns: less than 0 if `a` wins, more than 0 if `b` does, 0 if they are the same.
 */
CX_API int cx_wildcard_compare(const cx_wildcard *a, const cx_wildcard *b);

CX_END_DECLS

#endif
