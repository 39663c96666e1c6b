/* The stored format. A released script never changes: a new format appends one. */
#include "internal.h"

const char *const cx__sqlite_migrations[CX__SQL_FORMAT] = {
	"CREATE TABLE cx_format (version INTEGER NOT NULL);"
	"INSERT INTO cx_format VALUES (1);"

	/* The highest version that a deleted subscription had. A new one starts above it. */
	"CREATE TABLE cx_retired (version INTEGER NOT NULL);"
	"INSERT INTO cx_retired VALUES (0);"

	/* Apart, since an update rewrites all of a row, and the data may be large. */
	"CREATE TABLE cx_subscription (id BLOB NOT NULL PRIMARY KEY, data BLOB NOT NULL);"
	"CREATE TABLE cx_state (id BLOB PRIMARY KEY, version INTEGER NOT NULL,"
	" state BLOB NOT NULL) WITHOUT ROWID;"

	"CREATE TABLE cx_key (kind INTEGER, key BLOB, subscription BLOB NOT NULL,"
	" prefix BLOB NOT NULL, suffix BLOB NOT NULL, PRIMARY KEY (kind, key)) WITHOUT ROWID;"
	"CREATE INDEX cx_key_subscription ON cx_key (subscription);"
	"CREATE INDEX cx_key_wildcard ON cx_key (prefix, suffix) WHERE kind = 3;"
	"CREATE TABLE cx_shape (prefix_length INTEGER, suffix_length INTEGER,"
	" PRIMARY KEY (prefix_length, suffix_length)) WITHOUT ROWID;"

	"CREATE TABLE cx_shared_set (id INTEGER PRIMARY KEY, data BLOB NOT NULL);"
	"CREATE TABLE cx_shared_use (subscription BLOB, shared_set INTEGER,"
	" PRIMARY KEY (subscription, shared_set)) WITHOUT ROWID;"
	"CREATE INDEX cx_shared_use_set ON cx_shared_use (shared_set);"

	/* An id is never used again, so a late acknowledgement cannot delete a newer request. */
	"CREATE TABLE cx_outbox (id INTEGER PRIMARY KEY AUTOINCREMENT, hidden_until INTEGER,"
	" request BLOB NOT NULL);",
};
