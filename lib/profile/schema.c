/* The schemas by name, and what each of them leaves out of a profile. */
#include "base/util.h"
#include "profile/elements.h"
#include "profile/model.h"

static const char *const schema_names[] = {
	[CX_SCHEMA_REL6] = "rel6",   [CX_SCHEMA_REL7] = "rel7", [CX_SCHEMA_REL8] = "rel8",
	[CX_SCHEMA_REL18] = "rel18", [CX_SCHEMA_FLAT] = "flat",
};

const char *cx_schema_name(cx_schema schema)
{
	return (size_t)schema < CX_COUNT(schema_names) ? schema_names[schema] : NULL;
}

cx_schema cx_schema_from_name(cx_str name)
{
	for (size_t i = CX_SCHEMA_REL6; i < CX_COUNT(schema_names); i++)
		if (cx_str_equal(name, cx_str_from_c(schema_names[i])))
			return (cx_schema)i;
	return CX_SCHEMA_DEFAULT;
}

static uint64_t bit_if(bool present, cx__element element)
{
	return present ? cx__element_bit(element) : 0;
}

uint64_t cx__details_present(const cx_identity_details *details)
{
	uint64_t present;

	if (details == &cx__no_identity_details)
		return 0;
	present = bit_if(details->service_priority != CX_ABSENT, E_SERVICE_PRIORITY) |
		  bit_if(details->extended_priority_count, E_EXTENDED_PRIORITY) |
		  bit_if(details->max_registrations != CX_ABSENT, E_MAX_REGISTRATIONS);
	for (cx__element text = E_WILDCARDED_PSI; text <= E_URI_PARAMETERS; text++)
		present |= bit_if(cx__detail_text(details, text).ptr, text);
	return present;
}

/* Of the elements that some schema lacks, those that `service` has. */
static uint64_t present_in_service(const cx_service_profile *service)
{
	uint64_t present = bit_if(service->service_ids.items, E_SERVICE_IDS);

	for (size_t i = 0; i < service->identity_count; i++)
		present |= cx__details_present(service->identities[i]->details);
	for (size_t i = 0; i < service->ifcs->count; i++) {
		const cx_ifc *ifc = service->ifcs->items[i];

		present |= bit_if(ifc->include_register_request, E_INCLUDE_REQUEST) |
			   bit_if(ifc->include_register_response, E_INCLUDE_RESPONSE);
	}
	return present;
}

cx_status cx_profile_omissions(cx_arena *arena, const cx_profile *profile, cx_schema schema,
			       cx_str_list *names, cx_error *error)
{
	uint64_t present;
	cx_str *items;

	schema = cx__schema_or_default(schema);
	if (!arena || !profile || !names || !cx_schema_name(schema))
		return cx__misuse(error, "cx_profile_omissions: a NULL argument or unknown schema");
	items = CX_NEW_ARRAY(arena, cx_str, E_COUNT);
	if (!items)
		return cx__no_memory(error);

	present = bit_if(profile->imsi.ptr, E_IMSI) | bit_if(profile->location_count, E_LOCATION);
	for (size_t i = 0; i < profile->service_profile_count; i++)
		present |= present_in_service(profile->service_profiles[i]);

	*names = (cx_str_list){items, 0};
	for (cx__element element = E_SUBSCRIPTION; element < E_COUNT; element++)
		if (present & cx__element_bit(element) && !cx__schema_has(schema, element))
			items[names->count++] = cx__elements[element].name;
	return CX_OK;
}
