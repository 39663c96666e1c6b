#include "stores.h"

#include <dlfcn.h>
#include <limits.h>

#include <cx/postgres.h>
#include <cx/sqlite.h>
#include <cx/store/memory.h>
#include <cx/store/plugin.h>

#include "base/scan.h"

/* An operator can wait longer than a Diameter peer. */
#define TIMEOUT_MS 10000

typedef struct request {
	cx_context *context;
	const char *name;
	const char *rest; /* of the name, after its scheme */
	bool create;
} request;

static cx_status open_memory(const request *wanted, cxctl_store *opened, cx_error *error)
{
	opened->label = "memory";
	opened->close = cx_memory_store_free;
	return cx_memory_store_new(wanted->context, &opened->store, error);
}

static cx_status open_sqlite(const request *wanted, cxctl_store *opened, cx_error *error)
{
	const cx_sqlite_config config = {sizeof(config), wanted->rest, wanted->create, TIMEOUT_MS,
					 0};

	opened->label = config.path;
#ifdef HAVE_SQLITE
	opened->close = cx_sqlite_close;
	return cx_sqlite_open(wanted->context, &config, &opened->store, error);
#else
	return cx_error_set(error, CX_ERR_UNSUPPORTED, 0, "cxctl was built without SQLite");
#endif
}

static cx_status open_postgres(const request *wanted, cxctl_store *opened, cx_error *error)
{
	const cx_postgres_config config = {sizeof(config), wanted->name, wanted->create, TIMEOUT_MS,
					   0};

	opened->label = "postgresql";
#ifdef HAVE_POSTGRES
	opened->close = cx_postgres_close;
	return cx_postgres_open(wanted->context, &config, &opened->store, error);
#else
	(void)config;
	return cx_error_set(error, CX_ERR_UNSUPPORTED, 0, "cxctl was built without PostgreSQL");
#endif
}

/* The library is never unloaded: the context's cache may hold objects that its code made. */
static cx_status open_plugin(const request *wanted, cxctl_store *opened, cx_error *error)
{
	cx_str argument = cx_str_from_c(wanted->rest), file = cx__str_cut(&argument, '?');
	const cx_store_plugin *entry;
	cx_store_plugin plugin;
	char path[PATH_MAX];
	void *library;

	opened->label = "plugin";
	/* A bare name is a file here, as for any other option, and not one on the library path. */
	if (snprintf(path, sizeof(path), "%s%.*s", cx__str_has(file, '/') ? "" : "./",
		     CX_STR_ARGS(file)) >= (int)sizeof(path))
		return cx_error_set(error, CX_ERR_INVALID, 0, "the path is too long");
	library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
	if (!library)
		return cx_error_set(error, CX_ERR_FAILED, 0, "%s", dlerror());
	entry = dlsym(library, "cx_plugin");
	if (!entry || !cx__accept_sized(&plugin, sizeof(plugin), entry) || !plugin.open)
		return cx_error_set(
			error, CX_ERR_INVALID, 0,
			"%s has no cx_plugin with `size` and `open` that libcx %s can use", path,
			CX_VERSION);
	opened->close = plugin.close;
	opened->outage = plugin.outage;
	cx_error_set(error, CX_ERR_FAILED, 0, "it did not open, and gave no cause");
	return plugin.open(wanted->context, argument.ptr ? argument.ptr : "", wanted->create,
			   &opened->store, error);
}

typedef cx_status opener(const request *wanted, cxctl_store *opened, cx_error *error);

static opener *choose(request *wanted)
{
	static const struct {
		const char *prefix;
		opener *open;
		bool needs_more;
	} schemes[] = {{"sqlite:", open_sqlite, true},
		       {"postgresql://", open_postgres, false},
		       {"postgres://", open_postgres, false},
		       {"plugin:", open_plugin, true}};

	if (cxctl_is_memory(wanted->name))
		return open_memory;
	for (size_t i = 0; i < CX_COUNT(schemes); i++) {
		cx_str rest = cx_str_from_c(wanted->name);

		if (cx__str_skip(&rest, cx_str_from_c(schemes[i].prefix)) &&
		    (rest.len || !schemes[i].needs_more)) {
			wanted->rest = rest.ptr;
			return schemes[i].open;
		}
	}
	return NULL;
}

int cxctl_store_open(cx_context *context, const char *name, bool create, cxctl_store *opened)
{
	request wanted = {.context = context, .name = name, .create = create};
	opener *open = choose(&wanted);
	cx_status status;
	cx_error error;

	*opened = (cxctl_store){0};
	/* The name is not quoted, since it may hold a password. */
	if (!open)
		return cxctl_usage_error("unknown store: it is " CXCTL_STORE_HELP);
	status = open(&wanted, opened, &error);
	if (status == CX_OK && opened->store.ops &&
	    cx__accept_sized(&opened->methods, sizeof(opened->methods), opened->store.ops))
		return CXCTL_OK;
	if (status == CX_OK)
		cx_error_set(&error, CX_ERR_INVALID, 0,
			     "its vtable lacks its size, or is from a later release");
	*opened = (cxctl_store){.label = opened->label, .missing = status == CX_ERR_NOT_FOUND};
	return cxctl_report(opened->label, &error);
}

void cxctl_store_close(cxctl_store *opened)
{
	if (opened->close)
		opened->close(opened->store);
	*opened = (cxctl_store){0};
}

int cxctl_rules(const char *name, cx_rules *rules)
{
	*rules = name ? cx_rules_from_name(cx_str_from_c(name)) : CX_RULES_REL18;
	if (*rules == CX_RULES_NONE)
		return cxctl_usage_error(
			"unknown rule set '%s': it is classic, classic-psi or rel18", name);
	return CXCTL_OK;
}
