/* Finding a subscription by whatever a person types. */
#include <cx/identity.h>
#include <cx/store/calls.h>

#include "profile/text.h"

typedef struct search {
	cx_store store;
	cx_context *context;
	cx_arena *arena;
	cx_str text;
	cx_snapshot *snapshot;
	cx_lookup *found;
	cx_error *error;
} search;

typedef cx_status canonicaliser(const cx_context *, cx_arena *, cx_str, cx_str *, cx_error *);

/* Each attempt gives CX_ERR_NOT_FOUND to have the next one made. */
static cx_status try_key(const search *on, cx_key_kind kind, cx_str key)
{
	cx_str kept = cx_arena_copy(on->arena, key);

	if (!kept.ptr)
		return cx__no_memory(on->error);
	CX_TRY(cx_store_find(on->store, on->arena, kind, kept, on->snapshot, on->error));
	*on->found = (cx_lookup){.kind = kind, .key = kept};
	cx_subscription_locate(on->snapshot->subscription, kind, kept, &on->found->index);
	return CX_OK;
}

static cx_status make_key(const search *on, canonicaliser *canonical, cx_str *key)
{
	cx_status status = canonical(on->context, on->arena, on->text, key, on->error);

	return status == CX_OK || status == CX_ERR_NO_MEMORY ? status : CX_ERR_NOT_FOUND;
}

static cx_status try_as(const search *on, cx_key_kind kind, canonicaliser *canonical)
{
	cx_str key;

	CX_TRY(make_key(on, canonical, &key));
	return try_key(on, kind, key);
}

static cx_status try_covering_wildcards(const search *on)
{
	cx_status status = CX_ERR_NOT_FOUND;
	cx_str_list wildcards;
	cx_str identity;

	CX_TRY(make_key(on, cx_identity_canonical, &identity));
	CX_TRY(cx_store_match_wildcards(on->store, on->context, on->arena, identity, &wildcards,
					on->error));
	for (size_t i = 0; i < wildcards.count && status == CX_ERR_NOT_FOUND; i++)
		status = try_key(on, CX_KEY_WILDCARD, wildcards.items[i]);
	return status;
}

cx_status cx_store_lookup(cx_store store, cx_context *context, cx_arena *arena, cx_str text,
			  cx_snapshot *snapshot, cx_lookup *found, cx_error *error)
{
	const search on = {store, context, arena, cx__str_trim(text), snapshot, found, error};
	cx_status status;

	if (!context || !arena || !text.ptr || !snapshot || !found)
		return cx__misuse(error, "cx_store_lookup: a NULL argument");
	status = try_as(&on, CX_KEY_PUBLIC, cx_identity_canonical);
	if (status == CX_ERR_NOT_FOUND)
		status = try_as(&on, CX_KEY_WILDCARD, cx_wildcard_canonical);
	if (status == CX_ERR_NOT_FOUND)
		status = try_covering_wildcards(&on);
	if (status == CX_ERR_NOT_FOUND)
		status = try_as(&on, CX_KEY_PRIVATE, cx_private_identity_canonical);
	if (status == CX_ERR_NOT_FOUND)
		status = try_key(&on, CX_KEY_SUBSCRIPTION, on.text);
	if (status == CX_ERR_NOT_FOUND)
		cx_error_set(error, status, 0, "no subscription has the identity or id %.*s",
			     CX_EXCERPT_ARGS(on.text));
	return status;
}
