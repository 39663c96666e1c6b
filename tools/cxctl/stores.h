/* Opening the STORE of a command line. */
#ifndef CXCTL_STORES_H
#define CXCTL_STORES_H

#include <cx/store/store.h>

#include "cxctl.h"

#define CXCTL_STORE_HELP "memory (the default), sqlite:FILE, postgresql://... or plugin:LIB.so"

typedef struct cxctl_store {
	cx_store store;
	void (*close)(cx_store store);
} cxctl_store;

/* A NULL `name` is "memory". Returns an exit status, after a message if it is not CXCTL_OK. */
int cxctl_store_open(cx_context *context, const char *name, cxctl_store *opened);

/* Does nothing to a store that did not open. */
void cxctl_store_close(cxctl_store *opened);

#endif
