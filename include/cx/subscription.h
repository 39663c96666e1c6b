/* An IMS subscription as provisioned: identities, credentials, profiles and permissions. */
#ifndef CX_SUBSCRIPTION_H
#define CX_SUBSCRIPTION_H

#include <cx/auth.h>
#include <cx/profile.h>

CX_BEGIN_DECLS

/**
 * A validated, immutable subscription. It lives in an arena, and owns whatever the functions below
 * return. Its implicit sets and private identities are numbered from 0 in the order of
 * provisioning.
 */
typedef struct cx_subscription cx_subscription;

/** An immutable list of iFCs that service profiles refer to by number. */
typedef struct cx_shared_set cx_shared_set;

/** Gives the next bytes of a file: sets `*got` to at most `room`, and to 0 at the end. */
typedef cx_status (*cx_read_fn)(void *user, void *buffer, size_t room, size_t *got,
				cx_error *error);

/**
 * Get the id of a subscription.
 *
 * Returns: the id, never empty.
 */
CX_API cx_str cx_subscription_id(const cx_subscription *subscription);

/**
 * Tell whether the operator lets a subscription register.
 *
 * Returns: false if it is suspended.
 */
CX_API bool cx_subscription_may_register(const cx_subscription *subscription);

/**
 * Count the private identities of a subscription.
 *
 * Returns: 1 or more.
 */
CX_API size_t cx_subscription_private_count(const cx_subscription *subscription);

/**
 * Get a private identity.
 *
 * Returns: its name as provisioned; absent if there is no such index.
 */
CX_API cx_str cx_subscription_private_name(const cx_subscription *subscription,
					   size_t private_index);

/**
 * Get a credential of a private identity.
 *
 * Number 0 is that of the default scheme. It may hold keys, which are wiped with the arena.
 *
 * Returns: the credential; NULL past the last.
 */
CX_API const cx_credential *cx_subscription_credential(const cx_subscription *subscription,
						       size_t private_index, size_t number);

/**
 * Count the implicit registration sets of a subscription.
 *
 * Returns: 1 or more.
 */
CX_API size_t cx_subscription_set_count(const cx_subscription *subscription);

/**
 * Get the id of an implicit registration set.
 *
 * Returns: the id; absent if there is no such set.
 */
CX_API cx_str cx_subscription_set_id(const cx_subscription *subscription, size_t set);

/**
 * Get the public identities and wildcards of an implicit registration set.
 *
 * They are canonical and in the order of provisioning. A non-distinct IMPU is represented by its
 * wildcard.
 *
 * Returns: one or more; none if there is no such set.
 */
CX_API cx_str_list cx_subscription_identities(const cx_subscription *subscription, size_t set);

/**
 * Get the type and the barring of a public identity.
 *
 * `number` is its place in the list that cx_subscription_identities gives.
 *
 * Returns: false, with `type` and `barred` untouched, if there is no such identity.
 */
CX_API bool cx_subscription_identity_status(const cx_subscription *subscription, size_t set,
					    size_t number, cx_identity_type *type, bool *barred);

/**
 * Tell whether a private identity may use an implicit registration set.
 *
 * Returns: true if they are associated; false if not, or if either does not exist.
 */
CX_API bool cx_subscription_associated(const cx_subscription *subscription, size_t private_index,
				       size_t set);

/**
 * Get the ids of the shared iFC sets that a subscription uses.
 *
 * Returns: each id once, the lowest first.
 */
CX_API cx_int_list cx_subscription_shared_sets(const cx_subscription *subscription);

/**
 * Get the id of a shared iFC set.
 *
 * Returns: its SharedIFCSetID.
 */
CX_API uint32_t cx_shared_set_id(const cx_shared_set *set);

/**
 * Get the iFCs of a shared iFC set.
 *
 * Returns: one or more, valid as long as `set` is.
 */
CX_API const cx_ifc_list *cx_shared_set_ifcs(const cx_shared_set *set);

CX_END_DECLS

#endif
