#include "format.h"

#include <inttypes.h>

static cx_status not_ours(cx__sql_call *call, const char *why)
{
	return cx_error_set(call->error, CX_ERR_INVALID, 0, "not a libcx store: %s", why);
}

/* Only reads, so what is refused stays untouched. A database without tables has format 0. */
static cx_status read_format(cx__sql_call *call, int64_t *format)
{
	const cx__sql_statement count = {.text = call->engine->count_tables};
	const cx__sql_statement select = {.text = "SELECT version FROM cx_format"};
	cx__sql_result tables = {0}, version = {0};

	*format = 0;
	CX_TRY(call->engine->run(call, &count, &tables));
	if (!tables.count || !tables.rows[0][0].number)
		return CX_OK;
	if (!tables.rows[0][1].number)
		return not_ours(call, "it has other tables, and no cx_format");
	CX_TRY(call->engine->run(call, &select, &version));
	if (version.count != 1 || version.rows[0][0].number < 1)
		return not_ours(call, "its cx_format does not hold one version");
	*format = version.rows[0][0].number;
	if (*format > CX__SQL_FORMAT)
		return cx_error_set(call->error, CX_ERR_UNSUPPORTED, 0,
				    "the store has format %" PRId64 ", from a later release; libcx "
				    "%s reads up to format %d",
				    *format, CX_VERSION, CX__SQL_FORMAT);
	return CX_OK;
}

/* After a failure the connection is closed, which rolls back. */
static cx_status migrate(cx__sql_call *call)
{
	const cx__sql_engine *engine = call->engine;
	int64_t format;

	CX_TRY(engine->script(call, engine->begin_migration, false));
	CX_TRY(read_format(call, &format)); /* another process may have come first */
	for (; format < CX__SQL_FORMAT; format++)
		CX_TRY(engine->script(call, engine->migrations[format], false));
	return engine->script(call, "COMMIT", true) == CX_OK ? CX_OK : CX_ERR_FAILED;
}

cx_status cx__sql_check_format(cx__sql_call *call, bool create)
{
	int64_t format;

	CX_TRY(read_format(call, &format));
	if (format < CX__SQL_FORMAT && !create)
		return cx_error_set(call->error, CX_ERR_NOT_FOUND, 0,
				    "the database has no libcx store of format %d", CX__SQL_FORMAT);
	if (call->engine->adopt)
		CX_TRY(call->engine->adopt(call, format == 0));
	return format < CX__SQL_FORMAT ? migrate(call) : CX_OK;
}
