#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "changes.h"

enum {
	BAR_WIDTH = 30,
	MEBIBYTE = 1 << 20
};

typedef struct source {
	const char *path;
	FILE *file;
	uint64_t size; /* 0 if it is not known */
	uint64_t done;
	bool on_terminal;
	int64_t shown; /* what the bar says, in percent or MiB; -1 while there is none */
} source;

static cxctl_change change;
static const char *schema_name;
static bool dry_run;

static const cxctl_option options[] = {
	{"dry-run", .help = "check everything against the store, and keep nothing",
	 .flag = &dry_run},
	{"schema", "NAME", "of the profile in a PPR, if the HSS does not use its rule set's",
	 .value = &schema_name},
	CXCTL_CHANGE_OPTIONS(change),
	{0}};

static void show_progress(source *in)
{
	bool in_percent = in->size && in->done <= in->size;
	int64_t amount = (int64_t)(in_percent ? in->done * 100 / in->size : in->done / MEBIBYTE);

	if (!in->on_terminal || amount == in->shown)
		return;
	in->shown = amount;
	if (!in_percent) {
		fprintf(stderr, "\r%lld MiB", (long long)amount);
		return;
	}
	fputs("\r[", stderr);
	for (int i = 0; i < BAR_WIDTH; i++)
		fputc(i < amount * BAR_WIDTH / 100 ? '#' : '-', stderr);
	fprintf(stderr, "] %3d%%", (int)amount);
}

static void hide_progress(source *in)
{
	if (in->shown >= 0)
		fprintf(stderr, "\r%*s\r", BAR_WIDTH + (int)sizeof("[] 100%"), "");
	in->shown = -1;
}

static cx_status read_more(void *user, void *buffer, size_t room, size_t *got, cx_error *error)
{
	source *in = user;

	*got = fread(buffer, 1, room, in->file);
	if (ferror(in->file))
		return cx_error_set(error, CX_ERR_FAILED, 0, "%s", strerror(errno));
	in->done += *got;
	show_progress(in);
	return CX_OK;
}

static void warn(void *user, uint32_t line, const char *message)
{
	source *in = user;

	hide_progress(in);
	cxctl_fail(in->path, line, "warning: %s", message);
}

static void print_report(const cx_load_report *report)
{
	if (change.json)
		printf("{\"dry_run\":%s,\"added\":%zu,\"replaced\":%zu,\"shared_sets\":%zu,",
		       dry_run ? "true" : "false", report->added, report->replaced,
		       report->shared_sets);
	else
		printf("%s%zu added, %zu replaced, %zu shared iFC set%s",
		       dry_run ? "dry run, nothing kept: " : "", report->added, report->replaced,
		       report->shared_sets, report->shared_sets == 1 ? "" : "s");
	cxctl_change_report_requests(&change, report->queued, report->outgoing.count);
}

static int import(const cxctl_call *call, source *in)
{
	const cx_load load = {.size = sizeof(load),
			      .read = read_more,
			      .warn = warn,
			      .user = in,
			      .dry_run = dry_run};
	const cx_load_report *report;
	cx_error error;
	cx_status status = cx_hss_load(change.hss, call->arena, &load, &report, &error);

	hide_progress(in);
	if (status != CX_OK) {
		cxctl_report(in->path, &error);
		if (!dry_run && !change.opened.methods.begin)
			cxctl_fail(
				change.opened.label, 0,
				"the store has no transactions, so what came before that is kept");
		return CXCTL_FAILED;
	}
	print_report(report);
	if (!dry_run && cxctl_is_memory(change.store_name))
		cxctl_fail(NULL, 0, "warning: a store in memory keeps nothing; see --store");
	return CXCTL_OK;
}

/* A dry run creates no database: one that is not there yet is as good as an empty one. */
static int begin(const cxctl_call *call)
{
	int status = cxctl_change_begin(call, &change, !dry_run);

	if (!dry_run || !change.opened.missing)
		return status;
	cxctl_fail(change.opened.label, 0, "the dry run uses an empty store in memory instead");
	change.store_name = "memory";
	return cxctl_change_begin(call, &change, false);
}

static int run(const cxctl_call *call)
{
	source in = {.path = call->operands[0], .on_terminal = isatty(STDERR_FILENO), .shown = -1};
	struct stat facts;
	cx_error error;
	int status;

	if (schema_name && !cxctl_schema(schema_name, &change.schema))
		return CXCTL_USAGE;
	in.file = cxctl_open(in.path, &error);
	if (!in.file)
		return cxctl_report(in.path, &error);
	setvbuf(in.file, NULL, _IONBF, 0); /* so that no key stays behind in its buffer */
	if (fstat(fileno(in.file), &facts) == 0 && S_ISREG(facts.st_mode))
		in.size = (uint64_t)facts.st_size;
	status = begin(call);
	if (status == CXCTL_OK)
		status = cxctl_change_end(&change, import(call, &in));
	fclose(in.file);
	return status;
}

const cxctl_command cxctl_import = {
	.summary = "Add or replace the subscriptions of a file in a store",
	.operands = "FILE.xml",
	.details = "It is all or nothing. Registrations and SQNs are kept, and the PPRs and RTRs\n"
		   "that the changes call for are queued for a running HSS to send.",
	.least_operands = 1,
	.most_operands = 1,
	.options = options,
	.run = run};
