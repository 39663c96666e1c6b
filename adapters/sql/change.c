#include "change.h"

#include <cx/identity.h>
#include <cx/store/state.h>
#include <cx/store/subscription.h>

#include "base/scan.h"

static cx__sql_value *make_column(cx_arena *arena, size_t count, cx__sql_values *column)
{
	cx__sql_value *values = CX_NEW_ARRAY(arena, cx__sql_value, count);

	*column = (cx__sql_values){values, count};
	return values;
}

/* Key 0, the id, has no row in cx_key. Only a wildcard has fixed parts. */
static bool describe_keys(cx_arena *arena, const cx_subscription *subscription,
			  cx__sql_change *change)
{
	size_t count = cx_subscription_key_count(subscription) - 1;
	cx__sql_value *kinds = make_column(arena, count, &change->kinds);
	cx__sql_value *keys = make_column(arena, count, &change->keys);
	cx__sql_value *prefixes = make_column(arena, count, &change->prefixes);
	cx__sql_value *suffixes = make_column(arena, count, &change->suffixes);

	if (!kinds || !keys || !prefixes || !suffixes)
		return false;
	for (size_t i = 0; i < count; i++) {
		cx_wildcard fixed = {0};
		cx_key_kind kind;
		cx_str key = cx_subscription_key(subscription, i + 1, &kind);

		if (kind == CX_KEY_WILDCARD)
			cx_wildcard_split(key, &fixed);
		kinds[i] = cx__sql_number(kind);
		keys[i] = cx__sql_bytes(key);
		prefixes[i] = cx__sql_bytes(fixed.prefix);
		suffixes[i] = cx__sql_bytes(fixed.suffix);
	}
	return true;
}

static bool describe_provisioned(cx_arena *arena, const cx_subscription *subscription,
				 cx__sql_change *change)
{
	cx_int_list ids = cx_subscription_shared_sets(subscription);
	cx__sql_value *uses = make_column(arena, ids.count, &change->shared_sets);

	for (size_t i = 0; uses && i < ids.count; i++)
		uses[i] = cx__sql_number(ids.items[i]);
	change->data.bytes = cx_subscription_pack(arena, subscription);
	return uses && change->data.bytes.ptr && describe_keys(arena, subscription, change);
}

bool cx__sql_describe(cx_arena *arena, cx__sql_verb verb, const cx_commit *commit,
		      cx__sql_change *change)
{
	cx__sql_value *outbox;

	*change = (cx__sql_change){.verb = verb,
				   .id = cx__sql_bytes(commit->subscription_id),
				   .version = cx__sql_number((int64_t)commit->version),
				   .state = cx__sql_bytes(CX_STR_ABSENT)};
	if (commit->state && verb != CX__SQL_REMOVE)
		change->state.bytes = cx_state_pack(arena, commit->state);
	outbox = make_column(arena, commit->outbox.count, &change->outbox);
	if (!outbox || !change->state.bytes.ptr)
		return false;
	for (size_t i = 0; i < commit->outbox.count; i++)
		outbox[i] = cx__sql_bytes(commit->outbox.items[i]);
	return verb == CX__SQL_COMMIT || verb == CX__SQL_REMOVE ||
	       describe_provisioned(arena, commit->subscription, change);
}

cx_status cx__sql_refusal(const cx__sql_change *change, cx_error *error)
{
	if (change->taken_key.ptr)
		return cx_error_set(error, CX_ERR_INVALID, 0,
				    "the identity %.*s already belongs to subscription %.*s",
				    CX_STR_ARGS(cx__str_excerpt(change->taken_key)),
				    CX_STR_ARGS(cx__str_excerpt(change->holder)));
	return cx_error_set(error, CX_ERR_CONFLICT, 0,
			    "somebody else changed subscription %.*s first",
			    CX_STR_ARGS(cx__str_excerpt(change->id.bytes)));
}
