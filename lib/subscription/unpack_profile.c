/* The parts of format.h that stay packed until a profile is written. */
#include "profile/model.h"
#include "profile/packing.h"
#include "subscription/format.h"

cx_status cx__unpacked(cx_status status, const cx__unpacker *in, cx_error *error)
{
	if (status == CX_ERR_NO_MEMORY)
		return cx__no_memory(error);
	if (status != CX_ERR_UNSUPPORTED)
		return cx__unpack_end(in, "the stored profile", error);
	cx_error_set(error, status, 0, "the stored profile needs a later libcx");
	return status;
}

cx_identity_type cx__type_of_kind(cx__public_kind kind)
{
	static const cx_identity_type types[] = {[CX__DISTINCT_USER] = CX_IDENTITY_DISTINCT_IMPU,
						 [CX__DISTINCT_PSI] = CX_IDENTITY_DISTINCT_PSI,
						 [CX__WILDCARD_USER] = CX_IDENTITY_WILDCARDED_IMPU,
						 [CX__WILDCARD_PSI] = CX_IDENTITY_WILDCARDED_PSI};

	return types[kind];
}

/* Most identities are their key and nothing more, and are not stored a second time. */
static cx_status get_member(cx__unpacker *in, cx_arena *arena, const cx_subscription *subscription,
			    cx_public_identity *identity, size_t *index)
{
	size_t coded = cx__unpack_below(in, 2 * subscription->public_count);
	const cx__public *entry = &subscription->publics[coded / 2];

	*index = coded / 2;
	if (coded % 2)
		return cx__unpack_public_identity(in, arena, identity);
	*identity = (cx_public_identity){.identity = subscription->public_keys[*index],
					 .type = cx__type_of_kind(entry->kind),
					 .barred = entry->barred,
					 .details = &cx__no_identity_details};
	return CX_OK;
}

static cx_status get_members(cx__unpacker *in, cx_arena *arena, const cx_subscription *subscription,
			     cx__opened_service *opened)
{
	size_t count = cx__unpack_count(in);
	cx_public_identity *identities = CX_NEW_ARRAY(arena, cx_public_identity, count);

	opened->identities = CX_NEW_ARRAY(arena, const cx_public_identity *, count);
	opened->publics = CX_NEW_ARRAY(arena, size_t, count);
	if (!identities || !opened->identities || !opened->publics)
		return CX_ERR_NO_MEMORY;
	if (!count)
		cx__unpack_fail(in);
	for (size_t i = 0; i < count; i++) {
		CX_TRY(get_member(in, arena, subscription, &identities[i], &opened->publics[i]));
		opened->identities[i] = &identities[i];
	}
	opened->profile.identities = opened->identities;
	opened->profile.identity_count = count;
	return CX_OK;
}

static cx_status get_shared_ids(cx_arena *arena, cx_str list, cx_service_profile *profile)
{
	size_t count = cx__index_count(list);
	uint32_t *ids = count ? CX_NEW_ARRAY(arena, uint32_t, count) : NULL;

	if (count && !ids)
		return CX_ERR_NO_MEMORY;
	for (size_t i = 0; i < count; i++)
		ids[i] = cx__index_at(list, i);
	profile->shared_ifc_sets = ids;
	profile->shared_ifc_set_count = count;
	return CX_OK;
}

cx_status cx__service_open(cx_arena *arena, const cx_subscription *subscription, size_t service,
			   cx__opened_service *opened, cx_error *error)
{
	const cx__service *stored = &subscription->services[service];
	cx__unpacker in = cx__unpack_begin(stored->rest);
	cx_status status;

	*opened = (cx__opened_service){.profile.ifcs = &cx__no_ifcs};
	status = get_members(&in, arena, subscription, opened);
	if (status == CX_OK)
		status = cx__unpack_service_settings(&in, arena, &opened->profile);
	if (status == CX_OK)
		status = get_shared_ids(arena, stored->shared_sets, &opened->profile);
	return cx__unpacked(status, &in, error);
}

cx_status cx__locations_open(cx_arena *arena, const cx_subscription *subscription,
			     cx_profile *profile, cx_error *error)
{
	cx__unpacker in = cx__unpack_begin(subscription->locations);
	const cx_reference_location **all = NULL;
	size_t count = 0;

	for (; in.left; count++) {
		cx_reference_location *location = CX_NEW(arena, cx_reference_location);

		all = (const cx_reference_location **)cx__array_grow(arena, (const void *)all,
								     count, sizeof(void *));
		if (!location || !all)
			return cx__no_memory(error);
		location->access_type = cx__unpack_str(&in);
		location->access_info = cx__unpack_str(&in);
		location->access_value = cx__unpack_str(&in);
		all[count] = location;
	}
	profile->locations = all;
	profile->location_count = count;
	return cx__unpack_end(&in, CX__STORED_SUBSCRIPTION, error);
}
