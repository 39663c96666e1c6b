/* The objects of docs/embedding.md: a context, a store, an AuC and the HSS. */
#include "server.h"

#include <fcntl.h>
#include <sys/random.h>

#include <cx/provision.h>
#include <cx/store/memory.h>
#ifdef HAVE_POSTGRES
#include <cx/postgres.h>
#endif
#ifdef HAVE_SQLITE
#include <cx/sqlite.h>
#endif

typedef struct source {
	const char *path;
	int descriptor;
} source;

static cx_status open_store(core *server, const char *name, cx_error *error)
{
	if (strcmp(name, "memory") == 0) {
		server->close_store = cx_memory_store_free;
		return cx_memory_store_new(server->context, &server->store, error);
	}
#ifdef HAVE_SQLITE
	if (strncmp(name, "sqlite:", 7) == 0) {
		const cx_sqlite_config config = {sizeof(config), name + 7, .create = true};

		server->close_store = cx_sqlite_close;
		return cx_sqlite_open(server->context, &config, &server->store, error);
	}
#endif
#ifdef HAVE_POSTGRES
	if (strncmp(name, "postgresql://", 13) == 0 || strncmp(name, "postgres://", 11) == 0) {
		const cx_postgres_config config = {sizeof(config), name, .create = true};

		server->close_store = cx_postgres_close;
		return cx_postgres_open(server->context, &config, &server->store, error);
	}
#endif
	/* The name is not quoted, since it may hold a password. */
	return cx_error_set(
		error, CX_ERR_UNSUPPORTED, 0,
		"unknown, or not built in: it is sqlite:FILE, postgresql://... or memory");
}

static bool system_random(void *user, uint8_t *bytes, size_t len)
{
	(void)user;
	return getentropy(bytes, len) == 0;
}

bool core_open(core *server, const settings *options)
{
	const cx_auc_config auc = {.size = sizeof(auc), .random = system_random};
	/* With the outbox, what cxctl orders and what a crash interrupts are sent too. */
	cx_hss_config config = {.size = sizeof(config),
				.rules = options->rules,
				.schema = options->schema,
				.policy = &options->policy,
				.use_outbox = true};
	cx_error error;

	server->context = cx_context_new(NULL, NULL);
	if (!server->context) {
		log_line("out of memory");
		return false;
	}
	if (open_store(server, options->store, &error) != CX_OK)
		return log_failure("store", &error);
	if (cx_auc_new(server->context, &auc, &server->auc, &error) != CX_OK)
		return log_failure("AuC", &error);
	config.store = server->store;
	config.auth = cx_auc_auth(server->auc);
	return cx_hss_new(server->context, &config, &server->hss, &error) == CX_OK ||
	       log_failure("HSS", &error);
}

static cx_status read_more(void *user, void *buffer, size_t room, size_t *got, cx_error *error)
{
	ssize_t count = read(((source *)user)->descriptor, buffer, room);

	if (count < 0)
		return cx_error_set(error, CX_ERR_FAILED, 0, "%s", strerror(errno));
	*got = (size_t)count;
	return CX_OK;
}

static void warn(void *user, uint32_t line, const char *message)
{
	log_line("%s:%u: warning: %s", ((source *)user)->path, line, message);
}

static cx_status load(const core *server, cx_arena *arena, source *file, cx_error *error)
{
	const cx_load order = {sizeof(order), .read = read_more, .warn = warn, .user = file};
	const cx_load_report *report;
	cx_status status = cx_hss_load(server->hss, arena, &order, &report, error);

	if (status != CX_OK)
		return status;
	log_line("%s: %zu subscriptions added, %zu replaced", file->path, report->added,
		 report->replaced);
	sender_submit(arena, report->outgoing);
	return CX_OK;
}

/* A subscription that the store already has keeps its registrations and sequence numbers. */
bool core_load(const core *server, const char *path)
{
	cx_arena *arena = cx_arena_new(NULL, 0);
	source file = {path, arena ? open(path, O_RDONLY | O_CLOEXEC) : -1};
	cx_status status;
	cx_error error;

	if (file.descriptor < 0) {
		status = cx_error_set(&error, CX_ERR_FAILED, 0, "%s", strerror(errno));
	} else {
		status = load(server, arena, &file, &error);
		close(file.descriptor);
	}
	cx_arena_free(arena);
	return status == CX_OK || log_failure(path, &error);
}

void core_close(core *server)
{
	cx_hss_free(server->hss);
	cx_auc_free(server->auc);
	if (server->close_store)
		server->close_store(server->store);
	cx_context_free(server->context);
}
