/* A cx_commit as the values that an engine writes. */
#ifndef CX_SQL_CHANGE_H
#define CX_SQL_CHANGE_H

#include "engine.h"

/* The values are in `arena` or borrowed from `commit`. False without memory. */
bool cx__sql_describe(cx_arena *arena, cx__sql_verb verb, const cx_commit *commit,
		      cx__sql_change *change);

/* The error for a change that the engine refused. */
cx_status cx__sql_refusal(const cx__sql_change *change, cx_error *error);

#endif
