/* A store in a PostgreSQL database (libcx-postgres). */
#ifndef CX_POSTGRES_H
#define CX_POSTGRES_H

#include <cx/store/store.h>

CX_BEGIN_DECLS

/** How to open a PostgreSQL store. Apart from `size` and `uri`, zero is the default. */
typedef struct cx_postgres_config {
	size_t size;
	const char *uri;      /* a libpq URI or connection string, with any number of hosts */
	bool create;          /* make the tables, or migrate them, if need be */
	uint32_t timeout_ms;  /* for a whole call, connecting included; default 2000 */
	uint32_t connections; /* the most that are open at once; default 8 */
} cx_postgres_config;

/**
 * Open a store in a PostgreSQL database.
 *
 * The store has every method. Any number of threads may share it and any number of processes may
 * open the same database, but a store must not be carried across fork. Its tables are in the
 * connection's current schema, which must hold nothing else when they are created. `context` must
 * outlive the store. No message ever quotes the password.
 *
 * Of the hosts in `uri` it uses the one that takes writes. While none does, each call gives
 * CX_ERR_FAILED within `timeout_ms`, and service resumes by itself. Only the resolving of a host's
 * name can take longer. A write whose confirmation does not arrive, from the server or from its
 * synchronous standby, gives CX_ERR_OUTCOME_UNKNOWN.
 *
 * Returns: CX_OK and a store for cx_postgres_close; CX_ERR_NOT_FOUND if there is no store and
 * `create` is false; CX_ERR_INVALID for a malformed URI; CX_ERR_INVALID for a schema that holds
 * something else, or CX_ERR_UNSUPPORTED for the format of a later release, which are left
 * untouched; CX_ERR_FAILED; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_postgres_open(cx_context *context, const cx_postgres_config *config,
				  cx_store *store, cx_error *error);

/**
 * Close a store that cx_postgres_open gave.
 *
 * No call or transaction may be under way. A zeroed `store` is ignored.
 */
CX_API void cx_postgres_close(cx_store store);

CX_END_DECLS

#endif
