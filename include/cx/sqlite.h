/* A store in an SQLite file (libcx-sqlite). */
#ifndef CX_SQLITE_H
#define CX_SQLITE_H

#include <cx/store/store.h>

CX_BEGIN_DECLS

/** How to open an SQLite store. Apart from `size` and `path`, zero is the default. */
typedef struct cx_sqlite_config {
	size_t size;
	const char *path;     /* a file on a local disk; never a URI or ":memory:" */
	bool create;          /* make the file and its tables, or migrate them, if need be */
	uint32_t timeout_ms;  /* how long a call waits for other writers; default 2000 */
	uint32_t connections; /* the most that are open at once; default 8 */
} cx_sqlite_config;

/**
 * Open a store in an SQLite file.
 *
 * The store has every method. Any number of threads may share it and any number of processes may
 * open the same file, but a store must not be carried across fork. A write has been synced to disk
 * when it returns. The file holds keys, so it and its -wal and -shm files get mode 0600. `context`
 * must outlive the store.
 *
 * Returns: CX_OK and a store for cx_sqlite_close; CX_ERR_NOT_FOUND if there is no store and
 * `create` is false; CX_ERR_INVALID for a file that holds something else, or CX_ERR_UNSUPPORTED
 * for the format of a later release, which are left untouched; CX_ERR_FAILED; CX_ERR_NO_MEMORY;
 * CX_ERR_MISUSE.
 */
CX_API cx_status cx_sqlite_open(cx_context *context, const cx_sqlite_config *config,
				cx_store *store, cx_error *error);

/**
 * Close a store that cx_sqlite_open gave.
 *
 * No call or transaction may be under way. A zeroed `store` is ignored.
 */
CX_API void cx_sqlite_close(cx_store store);

CX_END_DECLS

#endif
