#include "engine.h"

cx_status cx__sql_add_row(cx__sql_call *call, cx__sql_result *result, size_t columns)
{
	cx__sql_value **rows =
		cx__array_grow(call->arena, result->rows, result->count, sizeof(*rows));

	if (!rows)
		return cx__no_memory(call->error);
	result->rows = rows;
	rows[result->count] = CX_NEW_ARRAY(call->arena, cx__sql_value, columns);
	if (!rows[result->count])
		return cx__no_memory(call->error);
	result->count++;
	return CX_OK;
}

cx_status cx__sql_copy(cx__sql_call *call, cx_str bytes, cx__sql_value *value)
{
	char *copy = cx_arena_alloc_secret(call->arena, bytes.len + 1);

	if (!copy)
		return cx__no_memory(call->error);
	if (bytes.len)
		memcpy(copy, bytes.ptr, bytes.len);
	value->bytes = cx_str_from(copy, bytes.len);
	return CX_OK;
}
