/*
 * Changing a subscription. Each change is one statement, so it takes one round trip and needs no
 * savepoint. Its part `written` is the compare-and-swap, and all the rest follows from that row.
 *
 * $1 id, $2 version, $3 state, $4 outbox, $5 data, $6 to $9 the keys, $10 shared sets.
 */
#include "base/buffer.h"
#include "internal.h"

#define SWAP(more_columns)                                                                         \
	"UPDATE cx_subscription SET version = nextval('cx_version'), state = $3" more_columns      \
	" WHERE id = $1 AND version = $2"

/* OFFSET 0 keeps the planner to one index lookup a key. */
#define FIND_TAKEN_KEY                                                                             \
	"given AS (SELECT * FROM unnest($6::bigint[], $7::bytea[], $8::bytea[], $9::bytea[])"      \
	" AS g (kind, key, prefix, suffix)),"                                                      \
	"taken AS (SELECT g.key, k.subscription FROM given g, LATERAL (SELECT subscription"        \
	" FROM cx_key WHERE kind = g.kind AND key = g.key OFFSET 0) k"                             \
	" WHERE k.subscription <> $1 LIMIT 1),"

#define DROP_KEYS                                                                                  \
	"old_keys AS (DELETE FROM cx_key"                                                          \
	" WHERE subscription = (SELECT id FROM written) RETURNING 1),"                             \
	"old_uses AS (DELETE FROM cx_shared_use"                                                   \
	" WHERE subscription = (SELECT id FROM written) RETURNING 1),"

#define ADD_KEYS(source)                                                                           \
	"new_keys AS (INSERT INTO cx_key SELECT kind, key, id, prefix, suffix"                     \
	" FROM " source ", given),"                                                                \
	"new_shapes AS (INSERT INTO cx_shape SELECT length(prefix), length(suffix)"                \
	" FROM " source ", given WHERE kind = 3 ON CONFLICT DO NOTHING),"                          \
	"new_uses AS (INSERT INTO cx_shared_use SELECT id, shared_set"                             \
	" FROM " source ", unnest($10::bigint[]) AS shared_set),"

/* Ids are drawn while the subscription's row is locked, so its requests keep their order. */
#define QUEUE_REQUESTS                                                                             \
	"queued AS (INSERT INTO cx_outbox (request) SELECT request FROM written,"                  \
	" unnest($4::bytea[]) WITH ORDINALITY AS o (request, place) ORDER BY place) "

/* Only a refusal gives a row, so nothing is left to allocate once a change is committed. */
#define REFUSAL(columns) "SELECT " columns " WHERE NOT EXISTS (SELECT FROM written)"
#define STALE            REFUSAL("NULL::bytea, NULL::bytea")
#define STALE_OR_TAKEN   REFUSAL("(SELECT key FROM taken), (SELECT subscription FROM taken)")

/* clang-format off */
static const char commit_text[] =
	"WITH written AS (" SWAP("") " RETURNING id),"
	QUEUE_REQUESTS STALE;

static const char insert_text[] =
	"WITH " FIND_TAKEN_KEY
	"written AS (INSERT INTO cx_subscription"
	" SELECT $1::bytea, nextval('cx_version'), $3::bytea, $5::bytea"
	" WHERE NOT EXISTS (SELECT FROM taken) ON CONFLICT DO NOTHING RETURNING id),"
	ADD_KEYS("written") QUEUE_REQUESTS STALE_OR_TAKEN;

static const char replace_text[] =
	"WITH " FIND_TAKEN_KEY
	"written AS (" SWAP(", data = $5") " AND NOT EXISTS (SELECT FROM taken) RETURNING id),"
	DROP_KEYS
	/* Counting the old rows makes sure that they are gone before the new ones come. */
	"cleared AS (SELECT id FROM written"
	" WHERE (SELECT count(*) FROM old_keys) + (SELECT count(*) FROM old_uses) >= 0),"
	ADD_KEYS("cleared") QUEUE_REQUESTS STALE_OR_TAKEN;

static const char remove_text[] =
	"WITH written AS (DELETE FROM cx_subscription WHERE id = $1 AND version = $2"
	" RETURNING id, $3::bytea)," /* every parameter must be given a type */
	DROP_KEYS QUEUE_REQUESTS STALE;
/* clang-format on */

static void add_number(cx__buffer *out, uint64_t number, size_t size)
{
	char bytes[sizeof(number)];

	cx__pg_put_number(bytes, number, size);
	cx__buffer_add(out, cx_str_from(bytes, size));
}

/* An array in the binary form of array_recv. Absent without memory. */
static cx_str encode_array(cx_arena *arena, Oid type, cx__sql_values values)
{
	cx__buffer out = {.arena = arena, .secret = true};

	add_number(&out, 1, 4); /* dimensions */
	add_number(&out, 0, 4); /* no NULLs */
	add_number(&out, type, 4);
	add_number(&out, values.count, 4);
	add_number(&out, 1, 4); /* the first index */
	for (size_t i = 0; i < values.count; i++) {
		const cx__sql_value *value = &values.items[i];

		add_number(&out, type == CX__PG_BYTEA ? value->bytes.len : sizeof(int64_t), 4);
		if (type == CX__PG_BYTEA)
			cx__buffer_add(&out, value->bytes);
		else
			add_number(&out, (uint64_t)value->number, sizeof(int64_t));
	}
	return cx__buffer_finish(&out);
}

static bool encode_arrays(cx_arena *arena, const cx__sql_change *change, cx__sql_value *values,
			  size_t count)
{
	const struct {
		size_t place;
		Oid type;
		cx__sql_values items;
	} arrays[] = {{3, CX__PG_BYTEA, change->outbox},   {5, CX__PG_INT8, change->kinds},
		      {6, CX__PG_BYTEA, change->keys},     {7, CX__PG_BYTEA, change->prefixes},
		      {8, CX__PG_BYTEA, change->suffixes}, {9, CX__PG_INT8, change->shared_sets}};

	for (size_t i = 0; i < CX_COUNT(arrays) && arrays[i].place < count; i++) {
		cx_str *array = &values[arrays[i].place].bytes;

		*array = encode_array(arena, arrays[i].type, arrays[i].items);
		if (!array->ptr)
			return false;
	}
	return true;
}

cx_status cx__pg_write(cx__sql_call *call, cx__sql_change *change)
{
	static const struct form {
		const char *text;
		size_t parameters;
	} bare = {SWAP(""), 3}, forms[] = {[CX__SQL_COMMIT] = {commit_text, 4},
					   [CX__SQL_INSERT] = {insert_text, 10},
					   [CX__SQL_REPLACE] = {replace_text, 10},
					   [CX__SQL_REMOVE] = {remove_text, 4}};
	bool is_bare = change->verb == CX__SQL_COMMIT && !change->outbox.count;
	const struct form *form = is_bare ? &bare : &forms[change->verb];
	cx__sql_value values[10] = {change->id, change->version, change->state, [4] = change->data};
	const cx__sql_statement statement = {form->text, {values, form->parameters}, true};
	cx__sql_result result = {0};

	if (!encode_arrays(call->arena, change, values, form->parameters))
		return cx__no_memory(call->error);
	CX_TRY(cx__pg_run(call, &statement, &result));
	change->refused = is_bare ? !result.changed : result.count > 0;
	if (result.count) {
		change->taken_key = result.rows[0][0].bytes;
		change->holder = result.rows[0][1].bytes;
	}
	return CX_OK;
}
