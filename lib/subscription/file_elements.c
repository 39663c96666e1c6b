/* What each element of the subscribers file means. The builder judges the values. */
#include "profile/text.h"
#include "subscription/file.h"

static cx_status check_first_use(cx__file *file, cx__seen_ids *seen, cx_str id)
{
	cx_str as_given = cx__attribute(file, "id");
	uint32_t earlier;

	if (!cx__seen_ids_add(file->context, seen, id, file->line, &earlier))
		return cx__no_memory(&file->error);
	if (!earlier)
		return CX_OK;
	return CX__FILE_INVALID(file, "%.*s %.*s is in this file already, on line %lu",
				CX_STR_ARGS(file->tag->name), CX_EXCERPT_ARGS(as_given),
				(unsigned long)earlier);
}

/* Ends a shared set or a subscription, with the status of making it and handing it over. */
static cx_status end_item(cx__file *file, cx_status status)
{
	if (status != CX_OK && !file->error.message[0])
		cx_error_set(&file->error, status, 0, "%s", cx_status_text(status));
	if (status != CX_OK && !file->error.line)
		file->error.line = file->line;
	if (status == CX_OK)
		file->error.message[0] = '\0';
	file->item = (cx__file_item){0};
	cx_arena_reset(file->scratch);
	return status;
}

static cx_status start_shared_set(cx__file *file)
{
	uint32_t *id = &file->item.shared_set_id;
	cx_str text;

	CX_TRY(cx__attribute_required(file, "id", &text));
	CX_TRY(cx__attribute_number(file, "id", 0, INT32_MAX, id));
	return check_first_use(file, &file->shared_set_ids, cx_str_from(id, sizeof(*id)));
}

static cx_status end_ifc(cx__file *file)
{
	cx_ifc_list *list = &file->item.ifcs;
	const cx_ifc **items = (const cx_ifc **)cx__array_grow(
		file->scratch, (const void *)list->items, list->count, sizeof(void *));

	if (!items)
		return cx__no_memory(&file->error);
	items[list->count++] = cx__profile_reader_ifc(file->item.profile);
	list->items = items;
	return CX_OK;
}

static cx_status end_shared_set(cx__file *file)
{
	const cx_shared_set *set;
	cx_status status = cx_shared_set_new(file->context, file->scratch, file->item.shared_set_id,
					     &file->item.ifcs, &set, &file->error);

	if (status == CX_OK && file->host.shared_set)
		status = file->host.shared_set(file->host.user, file->scratch, set, file->line,
					       &file->error);
	return end_item(file, status);
}

/* Sets `mark` if the attribute is there and says `when`. */
static cx_status read_mark(cx__file *file, const char *name, bool when, cx_mark mark)
{
	bool value = !when;

	CX_TRY(cx__attribute_flag(file, name, &value));
	if (value == when)
		cx_subscription_mark(file->item.builder, mark);
	return CX_OK;
}

static cx_status start_subscription(cx__file *file)
{
	cx_subscription_builder *builder;
	cx_str id;

	CX_TRY(cx__attribute_required(file, "id", &id));
	CX_TRY(check_first_use(file, &file->subscription_ids, id));
	builder = file->item.builder = cx_subscription_begin(file->context, file->scratch, id);
	if (!builder)
		return cx__no_memory(&file->error);
	builder->first_line = file->line;
	CX_TRY(read_mark(file, "may-register", false, CX_MARK_SUSPENDED));
	return read_mark(file, "third-party", true, CX_MARK_THIRD_PARTY);
}

static cx_status end_subscription(cx__file *file)
{
	const cx_subscription *subscription;
	cx_status status = cx_subscription_finish(file->item.builder, &subscription, &file->error);

	if (status == CX_OK && file->host.subscription)
		status = file->host.subscription(file->host.user, file->scratch, subscription,
						 file->line, &file->error);
	return end_item(file, status);
}

static cx_status start_private(cx__file *file)
{
	cx_str_list sets = {0};
	cx_str name;

	CX_TRY(cx__attribute_required(file, "name", &name));
	CX_TRY(cx__attribute_words(file, "sets", &sets));
	if (!sets.count && cx__attribute(file, "sets").ptr)
		return CX__FILE_INVALID(file, "sets is empty; leave it out to mean every set");
	cx_subscription_add_private(file->item.builder, name, cx__attribute(file, "imsi"));
	for (size_t i = 0; i < sets.count; i++)
		cx_subscription_associate(file->item.builder, sets.items[i]);
	return read_mark(file, "privileged-sender", true, CX_MARK_PRIVILEGED_SENDER);
}

static cx_status add_credential(cx__file *file, cx_scheme scheme)
{
	cx_credential credential;

	CX_TRY(cx__read_credential(file, scheme, &credential));
	cx_subscription_add_credential(file->item.builder, &credential);
	return CX_OK;
}

static cx_status start_aka(cx__file *file)
{
	return add_credential(file, CX_SCHEME_AKA);
}

static cx_status start_digest(cx__file *file)
{
	return add_credential(file, CX_SCHEME_DIGEST);
}

static cx_status start_giba(cx__file *file)
{
	return add_credential(file, CX_SCHEME_GIBA);
}

/* The text of the element that is ending. It is absent only without memory. */
static cx_status take_text(cx__file *file, cx_str *text)
{
	*text = cx__str_trim(cx__buffer_finish(&file->item.text));
	return text->ptr ? CX_OK : cx__no_memory(&file->error);
}

static cx_status end_line_identifier(cx__file *file)
{
	cx_str_list *list = &file->item.line_identifiers;
	cx_str *items = cx__array_grow(file->scratch, list->items, list->count, sizeof(*items));

	if (!items)
		return cx__no_memory(&file->error);
	list->items = items;
	return take_text(file, &items[list->count++]);
}

static cx_status end_nass(cx__file *file)
{
	const cx_credential nass = {.size = sizeof(nass),
				    .scheme = CX_SCHEME_NASS,
				    .line_identifiers = file->item.line_identifiers};

	cx_subscription_add_credential(file->item.builder, &nass);
	file->item.line_identifiers = (cx_str_list){0};
	return CX_OK;
}

static cx_status start_set(cx__file *file)
{
	cx_str id;

	CX_TRY(cx__attribute_required(file, "id", &id));
	cx_subscription_add_set(file->item.builder, id);
	CX_TRY(read_mark(file, "unregistered-services", true, CX_MARK_UNREGISTERED_SERVICES));
	CX_TRY(read_mark(file, "unregistered-services", false, CX_MARK_NO_UNREGISTERED_SERVICES));
	return read_mark(file, "loose-route", true, CX_MARK_LOOSE_ROUTE);
}

static cx_status end_service(cx__file *file)
{
	const cx_service_profile *service = cx__profile_reader_service(file->item.profile);
	cx_subscription_builder *builder = file->item.builder;

	cx_subscription_add_service(builder, service);
	if (builder->status == CX_OK && file->item.identity_line_count == service->identity_count)
		builder->services[builder->service_count - 1].identity_lines =
			file->item.identity_lines;
	return CX_OK;
}

static cx_status start_psi(cx__file *file)
{
	bool active = true;
	cx_str identity;

	CX_TRY(cx__attribute_required(file, "identity", &identity));
	CX_TRY(cx__attribute_flag(file, "active", &active));
	cx_subscription_add_psi(file->item.builder, identity, active,
				cx__attribute(file, "application-server"));
	return CX_OK;
}

static cx_status start_capabilities(cx__file *file)
{
	cx_capabilities capabilities = {0};

	CX_TRY(cx__attribute_numbers(file, "mandatory", &capabilities.mandatory));
	CX_TRY(cx__attribute_numbers(file, "optional", &capabilities.optional));
	CX_TRY(cx__attribute_words(file, "servers", &capabilities.server_names));
	cx_subscription_add_capabilities(file->item.builder, &capabilities);
	return CX_OK;
}

static cx_status start_charging(cx__file *file)
{
	const cx_charging charging = {
		.primary_event = cx__attribute(file, "primary-event"),
		.secondary_event = cx__attribute(file, "secondary-event"),
		.primary_collection = cx__attribute(file, "primary-collection"),
		.secondary_collection = cx__attribute(file, "secondary-collection")};

	cx_subscription_add_charging(file->item.builder, &charging);
	return CX_OK;
}

static cx_status allow(cx__file *file, cx_allowance list)
{
	cx_str name;

	CX_TRY(take_text(file, &name));
	cx_subscription_allow(file->item.builder, list, name);
	return CX_OK;
}

static cx_status end_visited_network(cx__file *file)
{
	return allow(file, CX_ALLOW_VISITED_NETWORK);
}

static cx_status end_waf(cx__file *file)
{
	return allow(file, CX_ALLOW_WAF);
}

static cx_status end_wwsf(cx__file *file)
{
	return allow(file, CX_ALLOW_WWSF);
}

static cx_status take_text_once(cx__file *file, cx_str *text)
{
	if (text->ptr)
		return CX__FILE_INVALID(file, "ReferenceLocationInformation has more than one %s",
					file->open[file->depth].element->name);
	return take_text(file, text);
}

static cx_status end_access_type(cx__file *file)
{
	return take_text_once(file, &file->item.location.access_type);
}

static cx_status end_access_info(cx__file *file)
{
	return take_text_once(file, &file->item.location.access_info);
}

static cx_status end_access_value(cx__file *file)
{
	return take_text_once(file, &file->item.location.access_value);
}

static cx_status end_location(cx__file *file)
{
	cx_reference_location *location = &file->item.location;

	cx_subscription_add_location(file->item.builder, location->access_type,
				     location->access_info, location->access_value);
	*location = (cx_reference_location){0};
	return CX_OK;
}

#define LOCATION "ReferenceLocationInformation"

const cx__file_element cx__file_elements[] = {
	{"Subscription", "Subscribers", "id may-register third-party", CX__HOLDS_ELEMENTS,
	 start_subscription, end_subscription},
	{"PrivateIdentity", "Subscription", "name sets imsi privileged-sender", CX__HOLDS_ELEMENTS,
	 start_private, NULL},
	{"AKA", "PrivateIdentity", "algorithm k opc op topc top amf sqn res-bits iterations",
	 CX__HOLDS_ELEMENTS, start_aka, NULL},
	{"Digest", "PrivateIdentity", "realm password ha1 ha1-sha256", CX__HOLDS_ELEMENTS,
	 start_digest, NULL},
	{"NASS", "PrivateIdentity", "", CX__HOLDS_ELEMENTS, NULL, end_nass},
	{"LineIdentifier", "NASS", "", CX__HOLDS_TEXT, NULL, end_line_identifier},
	{"GIBA", "PrivateIdentity", "ip prefix interface-id", CX__HOLDS_ELEMENTS, start_giba, NULL},
	{"ImplicitSet", "Subscription", "id unregistered-services loose-route", CX__HOLDS_ELEMENTS,
	 start_set, NULL},
	{"ServiceProfile", "ImplicitSet", "", CX__HOLDS_ANNEX_E, NULL, end_service},
	{"PSI", "Subscription", "identity active application-server", CX__HOLDS_ELEMENTS, start_psi,
	 NULL},
	{"Capabilities", "Subscription", "mandatory optional servers", CX__HOLDS_ELEMENTS,
	 start_capabilities, NULL},
	{"Charging", "Subscription",
	 "primary-collection secondary-collection primary-event secondary-event",
	 CX__HOLDS_ELEMENTS, start_charging, NULL},
	{"VisitedNetwork", "Subscription", "", CX__HOLDS_TEXT, NULL, end_visited_network},
	{"WAF", "Subscription", "", CX__HOLDS_TEXT, NULL, end_waf},
	{"WWSF", "Subscription", "", CX__HOLDS_TEXT, NULL, end_wwsf},
	{LOCATION, "Subscription", "", CX__HOLDS_ELEMENTS, NULL, end_location},
	{"AccessType", LOCATION, "", CX__HOLDS_TEXT, NULL, end_access_type},
	{"AccessInfo", LOCATION, "", CX__HOLDS_TEXT, NULL, end_access_info},
	{"AccessValue", LOCATION, "", CX__HOLDS_TEXT, NULL, end_access_value},
	{"SharedIFCSet", "Subscribers", "id", CX__HOLDS_ELEMENTS, start_shared_set, end_shared_set},
	{"InitialFilterCriteria", "SharedIFCSet", "", CX__HOLDS_ANNEX_E, NULL, end_ifc},
	{"Subscribers", "", "", CX__HOLDS_ELEMENTS, NULL, NULL},
	{0}};
