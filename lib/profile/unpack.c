#include "base/arena.h"
#include "profile/elements.h"
#include "profile/model.h"
#include "profile/packed.h"
#include "profile/packing.h"

/* After any failure `in` has failed, so every later count is 0 and every loop ends. */
typedef struct source {
	cx__unpacker *in;
	cx_arena *arena;
	cx_status cause; /* of a failure that is not damage */
} source;

static void stop(source *from, cx_status cause)
{
	if (!from->in->failed)
		from->cause = cause;
	cx__unpack_fail(from->in);
}

static cx_status outcome(const source *from)
{
	if (!from->in->failed)
		return CX_OK;
	return from->cause != CX_OK ? from->cause : CX_ERR_INVALID;
}

static void demand(source *from, bool holds)
{
	if (!holds)
		cx__unpack_fail(from->in);
}

static unsigned get_head(source *from, unsigned first_unknown)
{
	uint64_t head = cx__unpack_uint(from->in);

	if (head < first_unknown)
		return (unsigned)head;
	stop(from, CX_ERR_UNSUPPORTED);
	return 0;
}

static cx_str get_str(source *from)
{
	cx_str text = cx__unpack_str(from->in);

	demand(from, text.ptr);
	return text;
}

static cx_str get_str_if(source *from, bool present)
{
	return present ? get_str(from) : CX_STR_ABSENT;
}

static uint32_t get_number(source *from, cx__element element)
{
	uint64_t value = cx__unpack_uint(from->in);

	demand(from, cx__element_admits(element, value));
	return (uint32_t)value;
}

static cx_int get_number_if(source *from, bool present, cx__element element)
{
	return present ? get_number(from, element) : CX_ABSENT;
}

/* Not zeroed. NULL once anything has failed. */
static void *take(source *from, size_t count, size_t size)
{
	void *memory = NULL;

	if (!from->in->failed && count <= SIZE_MAX / size)
		memory = cx__arena_take(from->arena, count * size);
	if (!memory)
		stop(from, CX_ERR_NO_MEMORY);
	return memory;
}

/* Reads a count, which must be `least` or more, and takes room for that many items. */
static void *get_array(source *from, size_t least, size_t size, size_t *count)
{
	size_t wanted = cx__unpack_count(from->in);
	void *items;

	demand(from, wanted >= least);
	items = take(from, wanted, size);
	*count = items ? wanted : 0;
	return items;
}

static const uint32_t *get_numbers(source *from, cx__element element, size_t *count)
{
	uint32_t *numbers = get_array(from, 1, sizeof(*numbers), count);

	for (size_t i = 0; i < *count; i++)
		numbers[i] = get_number(from, element);
	return numbers;
}

/* Defines `name`, which reads a list of records with `get_one` into an array of pointers. */
#define LIST_GETTER(name, type, get_one, least)                                                    \
	static const type *const *name(source *from, size_t *count)                                \
	{                                                                                          \
		const type **items = (const type **)get_array(from, least, sizeof(void *), count); \
		void *records = take(from, *count, sizeof(type));                                  \
                                                                                                   \
		for (size_t i = 0; records && i < *count && !from->in->failed; i++) {              \
			get_one(from, (type *)records + i);                                        \
			items[i] = (type *)records + i;                                            \
		}                                                                                  \
		return items;                                                                      \
	}

static void get_extended_priorities(source *from, cx_identity_details *details)
{
	cx_extended_priority *items =
		get_array(from, 1, sizeof(*items), &details->extended_priority_count);

	for (size_t i = 0; i < details->extended_priority_count; i++) {
		items[i].name_space = get_str(from);
		items[i].level = get_str(from);
	}
	details->extended_priorities = items;
}

static const cx_identity_details *get_details(source *from)
{
	unsigned head = get_head(from, DETAILS_HEADS);
	cx_identity_details *details = take(from, 1, sizeof(*details));

	if (!details)
		return &cx__no_identity_details;
	*details = cx__no_identity_details;
	details->wildcarded_psi = get_str_if(from, head & DETAILS_WILDCARDED_PSI);
	details->display_name = get_str_if(from, head & DETAILS_DISPLAY_NAME);
	details->alias_group = get_str_if(from, head & DETAILS_ALIAS_GROUP);
	details->wildcarded_impu = get_str_if(from, head & DETAILS_WILDCARDED_IMPU);
	details->trace_info = get_str_if(from, head & DETAILS_TRACE_INFO);
	details->uri_parameters = get_str_if(from, head & DETAILS_URI_PARAMETERS);
	details->service_priority =
		get_number_if(from, head & DETAILS_SERVICE_PRIORITY, E_SERVICE_PRIORITY);
	if (head & DETAILS_EXTENDED_PRIORITIES)
		get_extended_priorities(from, details);
	details->max_registrations =
		get_number_if(from, head & DETAILS_MAX_REGISTRATIONS, E_MAX_REGISTRATIONS);
	return details;
}

static void get_identity(source *from, cx_public_identity *identity)
{
	unsigned head = get_head(from, IDENTITY_HEADS);

	demand(from, cx__element_admits(E_IDENTITY_TYPE, head & IDENTITY_TYPE_MASK));
	identity->type = (cx_identity_type)(head & IDENTITY_TYPE_MASK);
	identity->barred = head & IDENTITY_BARRED;
	identity->identity = get_str(from);
	identity->details = head & IDENTITY_DETAILS ? get_details(from) : &cx__no_identity_details;
}

LIST_GETTER(get_identities, cx_public_identity, get_identity, 1)

static void get_spt(source *from, cx_spt *spt)
{
	unsigned head = get_head(from, SPT_HEADS);

	*spt = (cx_spt){.kind = (cx_spt_kind)(head & SPT_KIND_MASK),
			.negated = head & SPT_NEGATED,
			.registration_types = head >> SPT_REGISTRATION_TYPES_SHIFT};
	demand(from, spt->kind <= CX_SPT_SESSION_DESCRIPTION);
	spt->groups = get_numbers(from, E_GROUP, &spt->group_count);
	if (spt->kind == CX_SPT_SESSION_CASE)
		spt->session_case = (cx_session_case)get_number(from, E_SESSION_CASE);
	else
		spt->text = get_str(from);
	spt->content = get_str_if(from, head & SPT_CONTENT);
}

LIST_GETTER(get_spts, cx_spt, get_spt, 1)

static const cx_trigger *get_trigger(source *from, bool cnf)
{
	cx_trigger *trigger = take(from, 1, sizeof(*trigger));

	if (trigger) {
		trigger->cnf = cnf;
		trigger->spts = get_spts(from, &trigger->spt_count);
	}
	return trigger;
}

/* Two bits of a head that hold -1, 0 or 1. */
static int get_choice(source *from, unsigned bits)
{
	int value = (int)(bits & IFC_CHOICE_MASK) - 1;

	demand(from, value <= 1);
	return value;
}

static void get_ifc(source *from, cx_ifc *ifc)
{
	unsigned head = get_head(from, IFC_HEADS);

	ifc->default_handling = (cx_default_handling)get_choice(from, head >> IFC_HANDLING_SHIFT);
	ifc->part = (cx_profile_part)get_choice(from, head >> IFC_PART_SHIFT);
	ifc->include_register_request = head & IFC_INCLUDE_REQUEST;
	ifc->include_register_response = head & IFC_INCLUDE_RESPONSE;
	ifc->priority = get_number(from, E_PRIORITY);
	ifc->server_name = get_str(from);
	ifc->service_info = get_str_if(from, head & IFC_SERVICE_INFO);
	ifc->trigger = head & IFC_TRIGGER ? get_trigger(from, head & IFC_CNF) : NULL;
}

LIST_GETTER(get_ifcs, cx_ifc, get_ifc, 0)

static void get_ifc_list(source *from, cx_ifc_list *ifcs)
{
	ifcs->items = get_ifcs(from, &ifcs->count);
	ifcs->rendering = NULL;
}

static cx_str_list get_service_ids(source *from)
{
	size_t count;
	cx_str *ids = get_array(from, 0, sizeof(*ids), &count);

	for (size_t i = 0; i < count; i++)
		ids[i] = get_str(from);
	return (cx_str_list){ids, count};
}

static void get_settings(source *from, cx_service_profile *service)
{
	unsigned head = get_head(from, SETTINGS_HEADS);

	service->shared_ifc_sets = NULL;
	service->shared_ifc_set_count = 0;
	if (head & SETTINGS_SHARED_SETS)
		service->shared_ifc_sets =
			get_numbers(from, E_SHARED_SET, &service->shared_ifc_set_count);
	service->media_profile =
		get_number_if(from, head & SETTINGS_MEDIA_PROFILE, E_MEDIA_PROFILE);
	service->service_ids =
		head & SETTINGS_SERVICE_IDS ? get_service_ids(from) : (cx_str_list){0};
}

static void get_service(source *from, cx_service_profile *service)
{
	cx_ifc_list *ifcs = take(from, 1, sizeof(*ifcs));

	if (!ifcs)
		return;
	service->identities = get_identities(from, &service->identity_count);
	service->ifcs = ifcs;
	get_ifc_list(from, ifcs);
	get_settings(from, service);
}

LIST_GETTER(get_services, cx_service_profile, get_service, 1)

static void get_location(source *from, cx_reference_location *location)
{
	unsigned head = get_head(from, LOCATION_HEADS);

	location->access_type = get_str_if(from, head & LOCATION_TYPE);
	location->access_info = get_str_if(from, head & LOCATION_INFO);
	location->access_value = get_str_if(from, head & LOCATION_VALUE);
}

LIST_GETTER(get_locations, cx_reference_location, get_location, 1)

cx_status cx__unpack_public_identity(cx__unpacker *in, cx_arena *arena,
				     cx_public_identity *identity)
{
	source from = {in, arena, CX_OK};

	get_identity(&from, identity);
	return outcome(&from);
}

cx_status cx__unpack_ifc_list(cx__unpacker *in, cx_arena *arena, cx_ifc_list *ifcs)
{
	source from = {in, arena, CX_OK};

	get_ifc_list(&from, ifcs);
	return outcome(&from);
}

cx_status cx__unpack_service_settings(cx__unpacker *in, cx_arena *arena,
				      cx_service_profile *service)
{
	source from = {in, arena, CX_OK};

	get_settings(&from, service);
	return outcome(&from);
}

cx_status cx__unpack_service_profile(cx__unpacker *in, cx_arena *arena, cx_service_profile *service)
{
	source from = {in, arena, CX_OK};

	get_service(&from, service);
	return outcome(&from);
}

cx_status cx__unpack_profile(cx__unpacker *in, cx_arena *arena, cx_profile *profile)
{
	source from = {in, arena, CX_OK};
	unsigned head = get_head(&from, PROFILE_HEADS);

	*profile = (cx_profile){0};
	profile->private_id = get_str_if(&from, head & PROFILE_PRIVATE_ID);
	profile->imsi = get_str_if(&from, head & PROFILE_IMSI);
	if (head & PROFILE_LOCATIONS)
		profile->locations = get_locations(&from, &profile->location_count);
	profile->service_profiles = get_services(&from, &profile->service_profile_count);
	return outcome(&from);
}
