/* For store authors: indexing a subscription, and keeping it or a shared iFC set as a blob. */
#ifndef CX_STORE_SUBSCRIPTION_H
#define CX_STORE_SUBSCRIPTION_H

#include <cx/store/store.h>

CX_BEGIN_DECLS

/** The stored format that this release writes, and the latest that it reads. */
#define CX_STORED_FORMAT 1

/**
 * Count the keys by which a store must find a subscription.
 *
 * Returns: the number of its private identities, public identities and wildcards, plus one for its
 * id.
 */
CX_API size_t cx_subscription_key_count(const cx_subscription *subscription);

/**
 * Get a key of a subscription, and its kind.
 *
 * Number 0 is the id. No key occurs twice with one kind. cx_wildcard_split gives the fixed parts of
 * a wildcard.
 *
 * Returns: canonical text that `subscription` owns; absent past the last.
 */
CX_API cx_str cx_subscription_key(const cx_subscription *subscription, size_t number,
				  cx_key_kind *kind);

/**
 * Find a canonical key in a subscription.
 *
 * `index` may be NULL. It receives the index of a private identity, that of the set which holds a
 * public identity or a wildcard, or 0 for the id.
 *
 * Returns: true if the subscription holds the key.
 */
CX_API bool cx_subscription_locate(const cx_subscription *subscription, cx_key_kind kind,
				   cx_str key, size_t *index);

/**
 * Turn a subscription into bytes that every later release can read.
 *
 * Equal subscriptions give equal bytes. They hold the keys in clear, and are wiped when `arena` is
 * reset.
 *
 * Returns: bytes in `arena`; absent without memory.
 */
CX_API cx_str cx_subscription_pack(cx_arena *arena, const cx_subscription *subscription);

/**
 * Turn the bytes of cx_subscription_pack back into a subscription.
 *
 * This is quick enough for every request: iFCs stay packed until a profile is written. The
 * subscription is in `arena` and does not refer to `bytes`; its keys are wiped at the reset.
 *
 * Returns: CX_OK; CX_ERR_INVALID for damaged bytes; CX_ERR_UNSUPPORTED for those of a later format;
 * CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_subscription_unpack(cx_arena *arena, cx_str bytes,
					const cx_subscription **subscription, cx_error *error);

/**
 * Turn a shared iFC set into bytes that every later release can read.
 *
 * Equal sets give equal bytes.
 *
 * Returns: bytes in `arena`; absent without memory.
 */
CX_API cx_str cx_shared_set_pack(cx_arena *arena, const cx_shared_set *set);

/**
 * Turn the bytes of cx_shared_set_pack back into a shared iFC set.
 *
 * `context` keeps the iFCs, so bytes that it has seen before are not parsed again. The set is valid
 * until `arena` is reset, and does not refer to `bytes`.
 *
 * Returns: as cx_subscription_unpack; CX_ERR_LIMIT past `profile_bytes`.
 */
CX_API cx_status cx_shared_set_unpack(cx_context *context, cx_arena *arena, cx_str bytes,
				      const cx_shared_set **set, cx_error *error);

CX_END_DECLS

#endif
