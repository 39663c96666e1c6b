#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cx/store/calls.h>
#include <cx/subscription_file.h>

#include "describe.h"
#include "stores.h"

enum {
	PAGE_SIZE_IN_IDS = 1000
};

typedef struct exporter {
	cx_context *context;
	cx_store store;
	FILE *out;
	cx_arena *item;    /* reset after each element */
	cx_arena *page;    /* reset after each page of ids */
	cx_arena *cursor;  /* holds the cursor meanwhile */
	const char *comma; /* what goes before the next element of a JSON array */
	cx_error error;
} exporter;

static const char *store_name, *output;
static bool json, with_secrets;

static const cxctl_option options[] = {
	{"store", "STORE", "sqlite:FILE, postgresql://... or plugin:LIB.so", .value = &store_name},
	{"with-secrets", .help = "include keys, passwords and HA1s", .flag = &with_secrets},
	{"output", "FILE", "write a private file, whole or not at all", .value = &output},
	{"json", .help = "print JSON, with the state beside each element", .flag = &json},
	{0}};

static void put_markup(exporter *run, const char *as_xml, const char *as_json)
{
	fputs(json ? as_json : as_xml, run->out);
	run->comma = "\n";
}

static cx_status put_element(exporter *run, cx_str xml)
{
	if (json) {
		fputs(",\"xml\":", run->out);
		cxctl_put_json(run->out, xml);
		fputc('}', run->out);
		run->comma = ",\n";
	} else {
		fwrite(xml.ptr, 1, xml.len, run->out);
	}
	if (ferror(run->out))
		return cx_error_set(&run->error, CX_ERR_FAILED, 0, "cannot write the export: %s",
				    strerror(errno));
	return CX_OK;
}

static cx_status export_shared_sets(exporter *run)
{
	cx_int_list ids = {0};
	cx_status status = cx_store_list_shared_sets(run->store, run->page, &ids, &run->error);

	if (status != CX_OK)
		return status == CX_ERR_UNSUPPORTED ? CX_OK : status;
	for (size_t i = 0; i < ids.count; i++) {
		uint32_t id = (uint32_t)ids.items[i];
		const cx_shared_set *set;
		cx_str xml;

		CX_TRY(cx_store_find_shared_set(run->store, run->item, id, &set, &run->error));
		CX_TRY(cx_shared_set_write(run->context, run->item, set, &xml, &run->error));
		if (json)
			fprintf(run->out, "%s{\"id\":%u", run->comma, id);
		CX_TRY(put_element(run, xml));
		cx_arena_reset(run->item);
	}
	return CX_OK;
}

static cx_status export_subscription(exporter *run, cx_str id)
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	cx_status status = cx_store_find(run->store, run->item, CX_KEY_SUBSCRIPTION, id, &snapshot,
					 &run->error);
	cx_str xml;

	if (status != CX_OK) /* it may have been deleted since it was listed */
		return status == CX_ERR_NOT_FOUND ? CX_OK : status;
	status = cx_subscription_write(run->context, run->item, snapshot.subscription,
				       snapshot.state, with_secrets, &xml, &run->error);
	if (status == CX_OK && json) {
		fprintf(run->out, "%s{", run->comma);
		cxctl_describe_json(run->out, &snapshot);
	}
	if (status == CX_OK)
		status = put_element(run, xml);
	cx_store_release(run->store, &snapshot);
	cx_arena_reset(run->item);
	return status;
}

static cx_status export_subscriptions(exporter *run)
{
	cx_list_query query = {sizeof(query), CX_STR_ABSENT, PAGE_SIZE_IN_IDS, CX_ABSENT};

	do {
		cx_list_page page;

		cx_arena_reset(run->page);
		CX_TRY(cx_store_list(run->store, run->page, &query, &page, &run->error));
		for (size_t i = 0; i < page.ids.count; i++)
			CX_TRY(export_subscription(run, page.ids.items[i]));
		cx_arena_reset(run->cursor);
		query.cursor = cx_arena_copy(run->cursor, page.cursor);
		if (page.cursor.ptr && !query.cursor.ptr)
			return cx__no_memory(&run->error);
	} while (query.cursor.ptr);
	return CX_OK;
}

/* After a failure the end is missing, so that a part cannot be imported as the whole. */
static cx_status export_all(exporter *run)
{
	if (!run->item || !run->page)
		return cx__no_memory(&run->error);
	put_markup(run, CX_SUBSCRIBERS_HEAD, "{\"shared_sets\":[");
	CX_TRY(export_shared_sets(run));
	put_markup(run, "", "],\n\"subscriptions\":[");
	CX_TRY(export_subscriptions(run));
	put_markup(run, CX_SUBSCRIBERS_TAIL, "]}\n");
	return CX_OK;
}

static int export_to(const cxctl_call *call, const cxctl_store *opened, FILE *out)
{
	const cx_allocator *heap = cx_context_allocator(call->context);
	exporter run = {.context = call->context,
			.store = opened->store,
			.out = out,
			.item = cx_arena_new(heap, 0),
			.page = cx_arena_new(heap, 0),
			.cursor = call->arena};
	int status = export_all(&run) == CX_OK ? CXCTL_OK : cxctl_report(opened->label, &run.error);

	cx_arena_free(run.item);
	cx_arena_free(run.page);
	return status;
}

static int fail_on_output(void)
{
	return cxctl_fail(output, 0, "%s", strerror(errno));
}

/* The rename would put a file in the place of a device, a link or the store itself. */
static bool may_replace_output(const cxctl_store *opened)
{
	struct stat old, store;

	return lstat(output, &old) != 0 ||
	       (S_ISREG(old.st_mode) && (stat(opened->label, &store) != 0 ||
					 store.st_dev != old.st_dev || store.st_ino != old.st_ino));
}

/* mkstemp gives mode 0600, and an earlier export is replaced only by a whole one. */
static int export_to_file(const cxctl_call *call, const cxctl_store *opened)
{
	char draft[PATH_MAX];
	FILE *out;
	int file, status;

	if (!may_replace_output(opened))
		return cxctl_fail(output, 0, "it is not a regular file, or is the store itself");
	(void)snprintf(draft, sizeof(draft), "%s.XXXXXX", output);
	file = mkstemp(draft);
	if (file < 0)
		return fail_on_output();
	out = fdopen(file, "w");
	status = out ? export_to(call, opened, out) : fail_on_output();
	if (status == CXCTL_OK && (fflush(out) != 0 || fsync(file) != 0))
		status = fail_on_output();
	if ((out ? fclose(out) : close(file)) != 0 && status == CXCTL_OK)
		status = fail_on_output();
	if (status == CXCTL_OK && rename(draft, output) != 0)
		status = fail_on_output();
	if (status != CXCTL_OK)
		unlink(draft);
	return status;
}

static int run_command(const cxctl_call *call)
{
	cxctl_store opened;
	int status;

	/* An empty file must not pass for a backup, or replace one. */
	if (cxctl_is_memory(store_name))
		return cxctl_usage_error("export needs --store: one in memory is always empty");
	status = cxctl_store_open(call->context, store_name, false, &opened);
	if (status == CXCTL_OK)
		status = output && strcmp(output, "-") != 0 ? export_to_file(call, &opened)
							    : export_to(call, &opened, stdout);
	cxctl_store_close(&opened);
	return status;
}

const cxctl_command cxctl_export = {
	.summary = "Write a store as a subscribers file",
	.operands = "",
	.details = "The file can be imported again. It has each last SQN, but no registration.",
	.options = options,
	.run = run_command};
