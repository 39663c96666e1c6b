/* A store as a shared object, for the option --store plugin:LIB.so of cxctl. */
#ifndef CX_STORE_PLUGIN_H
#define CX_STORE_PLUGIN_H

#include <cx/store/store.h>

CX_BEGIN_DECLS

/** How to open and close the store of a plugin. Only `size` and `open` are required. */
typedef struct cx_store_plugin {
	size_t size;
	/*
	 * `argument` is what follows the first ? in plugin:LIB.so?ARGUMENT, or "". Unless `create`
	 * is true, a database that is not there is CX_ERR_NOT_FOUND. `context` outlives the store.
	 */
	cx_status (*open)(cx_context *context, const char *argument, bool create, cx_store *store,
			  cx_error *error);
	void (*close)(cx_store store);
	/* For the contract checks: cuts the store off from its database, or joins it again. */
	void (*outage)(cx_store store, bool down);
} cx_store_plugin;

/** The entry point, which the plugin defines and no library of libcx does. */
extern CX_API const cx_store_plugin cx_plugin;

CX_END_DECLS

#endif
