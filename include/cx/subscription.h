/* An IMS subscription as provisioned: identities, credentials, profiles and permissions. */
#ifndef CX_SUBSCRIPTION_H
#define CX_SUBSCRIPTION_H

#include <cx/auth.h>
#include <cx/context.h>

CX_BEGIN_DECLS

/** A validated, immutable subscription. It lives in an arena. */
typedef struct cx_subscription cx_subscription;

/** An immutable list of iFCs that service profiles refer to by number. */
typedef struct cx_shared_set cx_shared_set;

/** Gives the next bytes of a file: sets `*got` to at most `room`, and to 0 at the end. */
typedef cx_status (*cx_read_fn)(void *user, void *buffer, size_t room, size_t *got,
				cx_error *error);

CX_END_DECLS

#endif
