/* Every bound on input. Past one, a call is refused quickly and names it. */
#ifndef CX_LIMITS_H
#define CX_LIMITS_H

#include <cx/common.h>

CX_BEGIN_DECLS

#define CX_DEFAULT_IDENTITY_BYTES     2048
#define CX_DEFAULT_PROFILE_BYTES      4194304
#define CX_DEFAULT_PROFILE_DEPTH      32
#define CX_DEFAULT_PUBLIC_IDENTITIES  10000
#define CX_DEFAULT_PRIVATE_IDENTITIES 1000
#define CX_DEFAULT_PATTERN_BYTES      1024
#define CX_DEFAULT_MATCH_STEPS        1000000
#define CX_DEFAULT_VECTORS            32
#define CX_DEFAULT_RESTORATION_BYTES  65536
#define CX_DEFAULT_COMMIT_ATTEMPTS    32
#define CX_DEFAULT_CACHE_BYTES        16777216

/** The limits of a cx_context. A member left at 0 takes its default. */
typedef struct cx_limits {
	size_t size;               /* sizeof(cx_limits) */
	size_t identity_bytes;     /* an identity, a server name or a Diameter host */
	size_t profile_bytes;      /* a profile as XML */
	size_t profile_depth;      /* nesting of XML elements */
	size_t public_identities;  /* in a subscription, a profile or a request */
	size_t private_identities; /* in a subscription or a request */
	size_t pattern_bytes;      /* a regular expression */
	size_t match_steps;        /* work for one match; exhausting it is an error, not a "no" */
	size_t vectors;            /* in one MAA; a request for more gets this many */
	size_t restoration_bytes;  /* restoration information of one private identity and set */
	size_t commit_attempts;    /* tries of one procedure that meets write conflicts */
	size_t cache_bytes;        /* compiled patterns and shared iFC sets kept by a context */
} cx_limits;

CX_END_DECLS

#endif
