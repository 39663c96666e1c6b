/* A store that keeps its subscribers in memory. */
#ifndef CX_STORE_MEMORY_H
#define CX_STORE_MEMORY_H

#include <cx/store/store.h>

CX_BEGIN_DECLS

/**
 * Create an empty store in memory.
 *
 * It has every method, and any number of threads may share it. Its memory comes from `context`,
 * which must outlive it. Nothing survives the process, SQNs included.
 *
 * A transaction blocks nobody until it is finished, and nobody else sees its writes before then. If
 * another writer has changed one of its subscriptions meanwhile, or taken one of its identities,
 * finishing gives CX_ERR_CONFLICT and keeps nothing. It cannot begin another, nor take from the
 * outbox.
 *
 * Returns: CX_OK with a store for cx_memory_store_free; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_memory_store_new(cx_context *context, cx_store *store, cx_error *error);

/**
 * Destroy a store in memory, and wipe its keys.
 *
 * Its transactions must have been finished. A zeroed `store` is ignored.
 */
CX_API void cx_memory_store_free(cx_store store);

CX_END_DECLS

#endif
