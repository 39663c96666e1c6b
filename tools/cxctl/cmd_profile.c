/* cxctl profile: reads a user profile and prints it in a schema. */
#include <cx/profile.h>

#include "cxctl.h"
#include "warnings.h"

static const char *schema_name = "rel18";
static bool strict;

static const cxctl_option options[] = {
	{"schema", "NAME", "rel6, rel7, rel8, rel18 (the default) or flat", .value = &schema_name},
	{"strict", .help = "refuse what the Release 18 schema forbids", .flag = &strict},
	{0}};

static cx_status read_profile(const cxctl_call *call, const cx_profile **profile, cx_error *error)
{
	cx_warning_list warnings = {0};
	cx_status status;
	cx_str xml;

	CX_TRY(cxctl_read_file(call->arena, call->operands[0], &xml, error));
	status = cx_profile_read(call->context, call->arena, xml,
				 strict ? CX_READ_STRICT : CX_READ_LENIENT, profile, &warnings,
				 error);
	cxctl_print_warnings(call->operands[0], warnings);
	return status;
}

static cx_status convert(const cxctl_call *call, cx_schema schema, cx_error *error)
{
	const cx_profile *profile;
	cx_str_list omitted;
	cx_str xml;

	CX_TRY(read_profile(call, &profile, error));
	CX_TRY(cx_profile_write(call->context, call->arena, profile, schema, &xml, error));
	CX_TRY(cx_profile_omissions(call->arena, profile, schema, &omitted, error));
	for (size_t i = 0; i < omitted.count; i++)
		cxctl_fail(call->operands[0], 0,
			   "warning: %.*s is left out: %s has no such element",
			   CX_STR_ARGS(omitted.items[i]), schema_name);
	puts(xml.ptr);
	return CX_OK;
}

static int run(const cxctl_call *call)
{
	cx_schema schema;
	cx_error error;

	if (!cxctl_schema(schema_name, &schema))
		return CXCTL_USAGE;
	return convert(call, schema, &error) == CX_OK ? CXCTL_OK
						      : cxctl_report(call->operands[0], &error);
}

const cxctl_command cxctl_profile = {
	.summary = "Read a user profile and print it in a schema",
	.operands = "FILE.xml",
	.details =
		"What is forgiven, and what the schema has no place for, goes to standard error.\n",
	.least_operands = 1,
	.most_operands = 1,
	.options = options,
	.run = run};
