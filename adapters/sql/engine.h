/*
 * What the SQL stores share, and what each engine adds. This folder has the vtable, the pool and
 * the format check; it is compiled into both libraries.
 */
#ifndef CX_SQL_ENGINE_H
#define CX_SQL_ENGINE_H

#include <cx/store/store.h>

#include "base/util.h"

/* The stored format that this release writes. */
#define CX__SQL_FORMAT 1

/* More than the statements that the shared code and either engine have together. */
#define CX__SQL_MOST_STATEMENTS 40

/* A parameter or a result: bytes if they are present, else a number. NULL reads as 0. */
typedef struct cx__sql_value {
	cx_str bytes;
	int64_t number;
} cx__sql_value;

typedef struct cx__sql_values {
	const cx__sql_value *items;
	size_t count;
} cx__sql_values;

static inline cx__sql_value cx__sql_bytes(cx_str bytes)
{
	return (cx__sql_value){.bytes = bytes.ptr ? bytes : CX_STR("")};
}

static inline cx__sql_value cx__sql_number(int64_t number)
{
	return (cx__sql_value){.number = number};
}

#define CX__SQL_VALUES(...)                                                                        \
	((cx__sql_values){(const cx__sql_value[]){__VA_ARGS__},                                    \
			  sizeof((const cx__sql_value[]){__VA_ARGS__}) / sizeof(cx__sql_value)})

/*
 * `text` is static, and a connection prepares it once. SQLite numbers $1, $2... as it first meets
 * them, so text that it runs must bring them in that order.
 */
typedef struct cx__sql_statement {
	const char *text;
	cx__sql_values parameters;
	bool writes; /* so a lost answer is CX_ERR_OUTCOME_UNKNOWN */
} cx__sql_statement;

/* What a statement gave, in the arena. The bytes are wiped with it. */
typedef struct cx__sql_result {
	cx__sql_value **rows;
	size_t count;
	bool changed; /* an UPDATE or INSERT found a row */
} cx__sql_result;

/* One connection. An engine's own struct starts with this. */
typedef struct cx__sql_link {
	struct cx__sql_link *next; /* while idle */
	bool broken;               /* set by the engine: close it, and distrust the others */
	const char *prepared[CX__SQL_MOST_STATEMENTS];
} cx__sql_link;

typedef struct cx__sql_engine cx__sql_engine;

/* One call of a method of the store. */
typedef struct cx__sql_call {
	const cx__sql_engine *engine;
	cx__sql_link *link;
	cx_arena *arena; /* may be NULL if no rows come back */
	int64_t deadline;
	cx_error *error;
} cx__sql_call;

typedef enum cx__sql_verb {
	CX__SQL_COMMIT,
	CX__SQL_INSERT,
	CX__SQL_REPLACE,
	CX__SQL_REMOVE
} cx__sql_verb;

/* A write to one subscription, as values. What its verb does not need is empty. */
typedef struct cx__sql_change {
	cx__sql_verb verb;
	cx__sql_value id, version, state, data;
	cx__sql_values kinds, keys, prefixes, suffixes; /* the columns of its rows in cx_key */
	cx__sql_values shared_sets;
	cx__sql_values outbox;
	/* The engine's verdict. If refused, nothing was written and a transaction can go on. */
	bool refused;
	cx_str taken_key, holder; /* absent if it was the version that did not hold */
} cx__sql_change;

/* Where the database is, and how to treat it. */
typedef struct cx__sql_settings {
	const cx__sql_engine *engine;
	void *target; /* the engine's own, for `forget` */
	bool create;
	uint32_t timeout_ms;
	uint32_t connections;
} cx__sql_settings;

struct cx__sql_engine {
	size_t link_size;
	/* Fills in a zeroed link. `disconnect` follows even if this fails. */
	cx_status (*connect)(cx__sql_call *call, const cx__sql_settings *settings);
	/* Optional: settings that change the database, made once it is known to be ours. */
	cx_status (*adopt)(cx__sql_call *call, bool empty);
	void (*disconnect)(cx__sql_link *link);
	void (*forget)(void *target);
	/* Runs statements that have no parameters and are not worth preparing. */
	cx_status (*script)(cx__sql_call *call, const char *text, bool writes);
	cx_status (*run)(cx__sql_call *call, const cx__sql_statement *statement,
			 cx__sql_result *result);
	/* All or nothing, in the transaction that is open or in one of its own. */
	cx_status (*write)(cx__sql_call *call, cx__sql_change *change);

	/* Where the dialects differ. */
	const char *begin;
	const char *begin_migration;   /* also keeps out any other */
	const char *count_tables;      /* gives how many there are, and how many are cx_format */
	const char *find_by_id;        /* id; gives version, state and data, of one moment */
	const char *find_by_key;       /* key, kind; likewise */
	const char *find_wildcards;    /* identity */
	const char *take;              /* until, now, limit; gives id and request, in any order */
	const char *const *migrations; /* [n] makes format n + 1 of format n; 0 is no tables */
};

/* The id that a key leads to, for `find_by_key`. */
#define CX__SQL_OWNER_OF_KEY "(SELECT subscription FROM cx_key WHERE key = $1 AND kind = $2)"

/* Takes over `settings->target`, also if it fails. */
cx_status cx__sql_open(cx_context *context, const cx__sql_settings *settings, cx_store *store,
		       cx_error *error);
void cx__sql_close(cx_store store);

/* Milliseconds on the monotonic clock, which deadlines are on. */
int64_t cx__sql_now(void);

/* The place of `text` in `link->prepared`, or the free one where it belongs. */
static inline size_t cx__sql_slot(const cx__sql_link *link, const char *text)
{
	size_t slot = 0;

	while (slot + 1 < CX__SQL_MOST_STATEMENTS && link->prepared[slot] &&
	       link->prepared[slot] != text)
		slot++;
	return slot;
}

/* For engines: add a zeroed row to a result, and fill a value with a copy of `bytes`. */
cx_status cx__sql_add_row(cx__sql_call *call, cx__sql_result *result, size_t columns);
cx_status cx__sql_copy(cx__sql_call *call, cx_str bytes, cx__sql_value *value);

#endif
