/* Which service profile serves an identity: TS 23.003 13.5 and ruling 13. */
#include <cx/identity.h>
#include <cx/ifc.h>

#include "base/scan.h"

typedef struct search {
	const cx_context *context;
	cx_arena *arena;
	cx_error *error;
	cx_str identity; /* canonical */
	const cx_service_profile *service;
	const cx_public_identity *entry;
	cx_wildcard best;
} search;

typedef cx_status test(search *on, const cx_public_identity *entry, bool *wins);

static cx_status is_first_equal(search *on, const cx_public_identity *entry, bool *wins)
{
	cx_str canonical;
	cx_status status;

	if (on->entry)
		return CX_OK;
	status = cx_identity_canonical(on->context, on->arena, entry->identity, &canonical, NULL);
	*wins = status == CX_OK && cx_str_equal(canonical, on->identity);
	/* One that has no canonical form is equal to nothing, and must not hide the others. */
	return status == CX_ERR_NO_MEMORY ? cx__no_memory(on->error) : CX_OK;
}

static cx_status covers_better(search *on, const cx_public_identity *entry, bool *wins)
{
	cx_str text = cx_public_identity_wildcard(entry);
	cx_wildcard wildcard;

	if (!cx_wildcard_split(text, &wildcard))
		return CX_OK;
	CX_TRY(cx_wildcard_canonical(on->context, on->arena, text, &text, on->error));
	cx_wildcard_split(text, &wildcard);
	if (on->entry && cx_wildcard_compare(&wildcard, &on->best) >= 0)
		return CX_OK;
	CX_TRY(cx_wildcard_match(on->context, on->arena, &wildcard, on->identity, wins, on->error));
	if (*wins)
		on->best = wildcard;
	return CX_OK;
}

static cx_status look_through(search *on, const cx_profile *profile, test *passes)
{
	for (size_t i = 0; i < profile->service_profile_count; i++) {
		const cx_service_profile *service = profile->service_profiles[i];

		for (size_t j = 0; j < service->identity_count; j++) {
			bool wins = false;

			CX_TRY(passes(on, service->identities[j], &wins));
			if (wins) {
				on->service = service;
				on->entry = service->identities[j];
			}
		}
	}
	return CX_OK;
}

cx_status cx_profile_find_identity(const cx_context *context, cx_arena *arena,
				   const cx_profile *profile, cx_str identity,
				   const cx_service_profile **service_profile,
				   const cx_public_identity **entry, cx_error *error)
{
	search on = {.context = context, .arena = arena, .error = error};

	if (!profile || !service_profile)
		return cx__misuse(error,
				  "a profile and a place for the service profile are needed");
	CX_TRY(cx_identity_canonical(context, arena, identity, &on.identity, error));
	CX_TRY(look_through(&on, profile, is_first_equal));
	if (!on.entry)
		CX_TRY(look_through(&on, profile, covers_better));
	*service_profile = on.service;
	if (entry)
		*entry = on.entry;
	if (on.entry)
		return CX_OK;
	return cx_error_set(
		error, CX_ERR_NOT_FOUND, 0,
		"identity \"%.*s\" is not in the profile, and no wildcard there covers it",
		CX_STR_ARGS(cx__str_excerpt(on.identity)));
}
