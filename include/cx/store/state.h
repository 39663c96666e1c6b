/* For store authors: making a cx_state from columns or from a blob. */
#ifndef CX_STORE_STATE_H
#define CX_STORE_STATE_H

#include <cx/state.h>

CX_BEGIN_DECLS

/*
 * A store keeps the state in one of two ways. As a blob, it packs the `state` of each commit and
 * unpacks it in `find`. As columns, it writes what each transition has after the change, and fills
 * a new state in `find`. It must then keep every member of cx_set_state and cx_pair_state: without
 * `generation` and `token_issued`, for one, a late RTA can undo a newer registration.
 */

/**
 * Create the state of a subscription in which nobody has registered.
 *
 * The counts are those of the subscription.
 *
 * Returns: a state in `arena`, or NULL without memory.
 */
CX_API cx_state *cx_state_new(cx_arena *arena, size_t set_count, size_t private_count);

/**
 * Fill in the state of a set.
 *
 * The struct is copied; its strings are borrowed.
 *
 * Returns: CX_OK, or CX_ERR_MISUSE for an index out of range or a struct without its size.
 */
CX_API cx_status cx_state_put_set(cx_state *state, size_t set, const cx_set_state *value);

/**
 * Fill in the state of a private identity in a set.
 *
 * The struct is copied; its strings are borrowed.
 *
 * Returns: CX_OK; CX_ERR_MISUSE for an index out of range or a struct without its size;
 * CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_state_put_pair(cx_state *state, size_t set, size_t private_index,
				   const cx_pair_state *value);

/**
 * Fill in the last SQN used for a private identity.
 *
 * Returns: CX_OK, or CX_ERR_MISUSE for an index out of range.
 */
CX_API cx_status cx_state_put_sqn(cx_state *state, size_t private_index, uint64_t sqn);

/**
 * Fill in the S-CSCF reassignment pending flag.
 */
CX_API void cx_state_put_reassignment(cx_state *state, bool pending);

/**
 * Apply transitions to a state.
 *
 * They come from a commit or an outcome, and their strings are borrowed. A commit also carries the
 * state that results, ready to be packed.
 *
 * Returns: CX_OK; CX_ERR_MISUSE if they are another subscription's; CX_ERR_NO_MEMORY. After a
 * failure the state is as it was.
 */
CX_API cx_status cx_state_apply(cx_state *state, cx_transitions transitions);

/**
 * Turn a state into bytes that every later release can read.
 *
 * Equal states give equal bytes.
 *
 * Returns: bytes in `arena`; absent without memory.
 */
CX_API cx_str cx_state_pack(cx_arena *arena, const cx_state *state);

/**
 * Turn the bytes of cx_state_pack back into a state.
 *
 * The state is in `arena` and borrows from `bytes`.
 *
 * Returns: CX_OK; CX_ERR_INVALID for damaged bytes; CX_ERR_UNSUPPORTED for those of a later
 * release; CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_state_unpack(cx_arena *arena, cx_str bytes, cx_state **state, cx_error *error);

CX_END_DECLS

#endif
