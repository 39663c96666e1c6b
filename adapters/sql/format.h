/* The version of the stored format, and migration. */
#ifndef CX_SQL_FORMAT_H
#define CX_SQL_FORMAT_H

#include "engine.h"

/* Checks that a new connection leads to a store of ours. With `create`, makes or migrates one. */
cx_status cx__sql_check_format(cx__sql_call *call, bool create);

#endif
