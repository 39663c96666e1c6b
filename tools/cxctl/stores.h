/* Opening the STORE of a command line. */
#ifndef CXCTL_STORES_H
#define CXCTL_STORES_H

#include <cx/rules.h>
#include <cx/store/store.h>

#include "cxctl.h"

#define CXCTL_STORE_HELP "memory (the default), sqlite:FILE, postgresql://... or plugin:LIB.so"

typedef struct cxctl_store {
	cx_store store;
	cx_store_ops methods; /* its own, with NULL for those that it is too old to have */
	const char *label; /* for messages: never a URI or an argument, which may hold a password */
	bool missing;      /* it did not open because it has not been created */
	void (*outage)(cx_store store, bool down);
	void (*close)(cx_store store);
} cxctl_store;

static inline bool cxctl_is_memory(const char *name)
{
	return !name || strcmp(name, "memory") == 0;
}

/* A NULL `name` is "memory". Returns an exit status, after a message if it is not CXCTL_OK. */
int cxctl_store_open(cx_context *context, const char *name, bool create, cxctl_store *opened);

/* Does nothing to a store that did not open. */
void cxctl_store_close(cxctl_store *opened);

/* A NULL `name` is "rel18". Returns an exit status, after a message if it is not CXCTL_OK. */
int cxctl_rules(const char *name, cx_rules *rules);

#endif
