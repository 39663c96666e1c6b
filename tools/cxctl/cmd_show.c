#include <cx/store/calls.h>

#include "describe.h"
#include "stores.h"

static const char *store_name;
static bool json;

static const cxctl_option options[] = {{"store", "STORE", CXCTL_STORE_HELP, .value = &store_name},
				       {"json", .help = "print JSON", .flag = &json},
				       {0}};

static int show(const cxctl_call *call, const cxctl_store *opened)
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	cx_lookup found;
	cx_error error;

	if (cx_store_lookup(opened->store, call->context, call->arena,
			    cx_str_from_c(call->operands[0]), &snapshot, &found, &error) != CX_OK)
		return cxctl_report(opened->label, &error);
	if (json) {
		fputs("{\"found_by\":", stdout);
		cxctl_put_json(stdout, found.key);
		fputc(',', stdout);
		cxctl_describe_json(stdout, &snapshot);
		puts("}");
	} else {
		cxctl_describe_text(stdout, &snapshot);
	}
	cx_store_release(opened->store, &snapshot);
	return CXCTL_OK;
}

static int run(const cxctl_call *call)
{
	cxctl_store opened;
	int status = cxctl_store_open(call->context, store_name, false, &opened);

	if (status == CXCTL_OK)
		status = show(call, &opened);
	cxctl_store_close(&opened);
	return status;
}

const cxctl_command cxctl_show = {
	.summary = "Show a subscriber's sets, state and S-CSCF",
	.operands = "IDENTITY",
	.details = "IDENTITY is a public or private identity, a wildcard, or a subscription's id.\n"
		   "Keys are never shown.",
	.least_operands = 1,
	.most_operands = 1,
	.options = options,
	.run = run};
