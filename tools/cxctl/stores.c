#include "stores.h"

#include <cx/store/memory.h>

int cxctl_store_open(cx_context *context, const char *name, cxctl_store *opened)
{
	cx_error error;

	*opened = (cxctl_store){0};
	/* The name is not quoted, since it may hold a password. */
	if (name && strcmp(name, "memory") != 0)
		return cxctl_usage_error("unknown store: it is " CXCTL_STORE_HELP);
	if (cx_memory_store_new(context, &opened->store, &error) != CX_OK)
		return cxctl_report(NULL, &error);
	opened->close = cx_memory_store_free;
	return CXCTL_OK;
}

void cxctl_store_close(cxctl_store *opened)
{
	if (opened->close)
		opened->close(opened->store);
	*opened = (cxctl_store){0};
}
