#include "profile/packed.h"
#include "profile/packing.h"

static unsigned bit_if(bool set, unsigned bit)
{
	return set ? bit : 0;
}

static void pack_optional_str(cx__buffer *out, cx_str text)
{
	if (text.ptr)
		cx__pack_str(out, text);
}

static void pack_optional_number(cx__buffer *out, cx_int value)
{
	if (value != CX_ABSENT)
		cx__pack_uint(out, (uint64_t)value);
}

static void pack_numbers(cx__buffer *out, const uint32_t *numbers, size_t count)
{
	cx__pack_uint(out, count);
	for (size_t i = 0; i < count; i++)
		cx__pack_uint(out, numbers[i]);
}

static unsigned details_head(const cx_identity_details *details)
{
	return bit_if(details->wildcarded_psi.ptr, DETAILS_WILDCARDED_PSI) |
	       bit_if(details->display_name.ptr, DETAILS_DISPLAY_NAME) |
	       bit_if(details->alias_group.ptr, DETAILS_ALIAS_GROUP) |
	       bit_if(details->wildcarded_impu.ptr, DETAILS_WILDCARDED_IMPU) |
	       bit_if(details->trace_info.ptr, DETAILS_TRACE_INFO) |
	       bit_if(details->uri_parameters.ptr, DETAILS_URI_PARAMETERS) |
	       bit_if(details->service_priority != CX_ABSENT, DETAILS_SERVICE_PRIORITY) |
	       bit_if(details->extended_priority_count, DETAILS_EXTENDED_PRIORITIES) |
	       bit_if(details->max_registrations != CX_ABSENT, DETAILS_MAX_REGISTRATIONS);
}

static void pack_details(cx__buffer *out, const cx_identity_details *details)
{
	cx__pack_uint(out, details_head(details));
	pack_optional_str(out, details->wildcarded_psi);
	pack_optional_str(out, details->display_name);
	pack_optional_str(out, details->alias_group);
	pack_optional_str(out, details->wildcarded_impu);
	pack_optional_str(out, details->trace_info);
	pack_optional_str(out, details->uri_parameters);
	pack_optional_number(out, details->service_priority);
	if (details->extended_priority_count)
		cx__pack_uint(out, details->extended_priority_count);
	for (size_t i = 0; i < details->extended_priority_count; i++) {
		cx__pack_str(out, details->extended_priorities[i].name_space);
		cx__pack_str(out, details->extended_priorities[i].level);
	}
	pack_optional_number(out, details->max_registrations);
}

void cx__pack_public_identity(cx__buffer *out, const cx_public_identity *identity)
{
	bool has_details = details_head(identity->details);

	cx__pack_uint(out, (unsigned)identity->type | bit_if(identity->barred, IDENTITY_BARRED) |
				   bit_if(has_details, IDENTITY_DETAILS));
	cx__pack_str(out, identity->identity);
	if (has_details)
		pack_details(out, identity->details);
}

static void pack_spt(cx__buffer *out, const cx_spt *spt)
{
	cx__pack_uint(out, (unsigned)spt->kind | bit_if(spt->negated, SPT_NEGATED) |
				   bit_if(spt->content.ptr, SPT_CONTENT) |
				   spt->registration_types << SPT_REGISTRATION_TYPES_SHIFT);
	pack_numbers(out, spt->groups, spt->group_count);
	if (spt->kind == CX_SPT_SESSION_CASE)
		cx__pack_uint(out, spt->session_case);
	else
		cx__pack_str(out, spt->text);
	pack_optional_str(out, spt->content);
}

static void pack_ifc(cx__buffer *out, const cx_ifc *ifc)
{
	const cx_trigger *trigger = ifc->trigger;

	cx__pack_uint(out, bit_if(trigger, IFC_TRIGGER) | bit_if(trigger && trigger->cnf, IFC_CNF) |
				   (unsigned)(ifc->default_handling + 1) << IFC_HANDLING_SHIFT |
				   (unsigned)(ifc->part + 1) << IFC_PART_SHIFT |
				   bit_if(ifc->service_info.ptr, IFC_SERVICE_INFO) |
				   bit_if(ifc->include_register_request, IFC_INCLUDE_REQUEST) |
				   bit_if(ifc->include_register_response, IFC_INCLUDE_RESPONSE));
	cx__pack_uint(out, ifc->priority);
	cx__pack_str(out, ifc->server_name);
	pack_optional_str(out, ifc->service_info);
	if (!trigger)
		return;
	cx__pack_uint(out, trigger->spt_count);
	for (size_t i = 0; i < trigger->spt_count; i++)
		pack_spt(out, trigger->spts[i]);
}

void cx__pack_ifc_list(cx__buffer *out, const cx_ifc_list *ifcs)
{
	cx__pack_uint(out, ifcs->count);
	for (size_t i = 0; i < ifcs->count; i++)
		pack_ifc(out, ifcs->items[i]);
}

void cx__pack_service_settings(cx__buffer *out, const cx_service_profile *service)
{
	const cx_str_list *ids = &service->service_ids;

	cx__pack_uint(out,
		      bit_if(service->shared_ifc_set_count, SETTINGS_SHARED_SETS) |
			      bit_if(service->media_profile != CX_ABSENT, SETTINGS_MEDIA_PROFILE) |
			      bit_if(ids->items, SETTINGS_SERVICE_IDS));
	if (service->shared_ifc_set_count)
		pack_numbers(out, service->shared_ifc_sets, service->shared_ifc_set_count);
	pack_optional_number(out, service->media_profile);
	if (!ids->items)
		return;
	cx__pack_uint(out, ids->count);
	for (size_t i = 0; i < ids->count; i++)
		cx__pack_str(out, ids->items[i]);
}

void cx__pack_service_profile(cx__buffer *out, const cx_service_profile *service)
{
	cx__pack_uint(out, service->identity_count);
	for (size_t i = 0; i < service->identity_count; i++)
		cx__pack_public_identity(out, service->identities[i]);
	cx__pack_ifc_list(out, service->ifcs);
	cx__pack_service_settings(out, service);
}

static void pack_location(cx__buffer *out, const cx_reference_location *location)
{
	cx__pack_uint(out, bit_if(location->access_type.ptr, LOCATION_TYPE) |
				   bit_if(location->access_info.ptr, LOCATION_INFO) |
				   bit_if(location->access_value.ptr, LOCATION_VALUE));
	pack_optional_str(out, location->access_type);
	pack_optional_str(out, location->access_info);
	pack_optional_str(out, location->access_value);
}

void cx__pack_profile(cx__buffer *out, const cx_profile *profile)
{
	cx__pack_uint(out, bit_if(profile->private_id.ptr, PROFILE_PRIVATE_ID) |
				   bit_if(profile->imsi.ptr, PROFILE_IMSI) |
				   bit_if(profile->location_count, PROFILE_LOCATIONS));
	pack_optional_str(out, profile->private_id);
	pack_optional_str(out, profile->imsi);
	if (profile->location_count)
		cx__pack_uint(out, profile->location_count);
	for (size_t i = 0; i < profile->location_count; i++)
		pack_location(out, profile->locations[i]);
	cx__pack_uint(out, profile->service_profile_count);
	for (size_t i = 0; i < profile->service_profile_count; i++)
		cx__pack_service_profile(out, profile->service_profiles[i]);
}
