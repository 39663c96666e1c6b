#include "profile/draft.h"

#include <cx/identity.h>

#include "base/util.h"
#include "pattern/pattern.h"
#include "profile/model.h"
#include "profile/text.h"

/* Appends `item` to an arena array of `type`, or leaves the function for lack of memory. */
#define APPEND(draft, type, array, count, item)                                                    \
	do {                                                                                       \
		void *grown = cx__array_grow((draft)->arena, (const void *)(array), count,         \
					     sizeof(type));                                        \
		if (!grown)                                                                        \
			return cx__no_memory((draft)->error);                                      \
		((type *)grown)[(count)++] = (item);                                               \
		(array) = (type const *)grown;                                                     \
	} while (0)

enum {
	MOST_PATTERNS_HELD = 256
};

static const cx_str empty = CX_STR_STATIC("");

static cx_status open_location(cx__draft *draft)
{
	cx_profile *profile = &draft->profile;

	draft->location = CX_NEW(draft->arena, cx_reference_location);
	if (!draft->location)
		return cx__no_memory(draft->error);
	APPEND(draft, const cx_reference_location *, profile->locations, profile->location_count,
	       draft->location);
	return CX_OK;
}

static cx_status open_service(cx__draft *draft)
{
	cx_profile *profile = &draft->profile;

	draft->service = CX_NEW(draft->arena, cx_service_profile);
	draft->ifcs = CX_NEW(draft->arena, cx_ifc_list);
	if (!draft->service || !draft->ifcs)
		return cx__no_memory(draft->error);
	draft->service->ifcs = draft->ifcs;
	draft->service->media_profile = CX_ABSENT;
	draft->identity = NULL;
	draft->ifc = NULL;
	draft->trigger = NULL;
	draft->spt = NULL;
	APPEND(draft, const cx_service_profile *, profile->service_profiles,
	       profile->service_profile_count, draft->service);
	return CX_OK;
}

static cx_status open_identity(cx__draft *draft)
{
	size_t most = cx_context_limits(draft->context)->public_identities;

	if (++draft->identity_total > most)
		return cx_error_set(draft->error, CX_ERR_LIMIT, draft->line,
				    "more than %zu public identities (limit public_identities)",
				    most);
	draft->identity = CX_NEW(draft->arena, cx_public_identity);
	if (!draft->identity)
		return cx__no_memory(draft->error);
	draft->identity->details = &cx__no_identity_details;
	draft->details = NULL;
	APPEND(draft, const cx_public_identity *, draft->service->identities,
	       draft->service->identity_count, draft->identity);
	return CX_OK;
}

static cx_status need_details(cx__draft *draft)
{
	if (draft->details)
		return CX_OK;
	draft->details = CX_NEW(draft->arena, cx_identity_details);
	if (!draft->details)
		return cx__no_memory(draft->error);
	*draft->details = cx__no_identity_details;
	draft->identity->details = draft->details;
	return CX_OK;
}

static cx_status open_extended_priority(cx__draft *draft)
{
	const cx_extended_priority blank = {empty, empty};
	cx_identity_details *details;

	CX_TRY(need_details(draft));
	details = draft->details;
	APPEND(draft, cx_extended_priority, details->extended_priorities,
	       details->extended_priority_count, blank);
	draft->extended_priority = (cx_extended_priority *)details->extended_priorities +
				   details->extended_priority_count - 1;
	return CX_OK;
}

static cx_status open_ifc(cx__draft *draft)
{
	draft->ifc = CX_NEW(draft->arena, cx_ifc);
	if (!draft->ifc)
		return cx__no_memory(draft->error);
	draft->ifc->part = CX_PART_COMMON;
	draft->ifc->default_handling = CX_HANDLING_UNSTATED;
	draft->trigger = NULL;
	draft->spt = NULL;
	APPEND(draft, const cx_ifc *, draft->ifcs->items, draft->ifcs->count, draft->ifc);
	return CX_OK;
}

static cx_status open_trigger(cx__draft *draft)
{
	draft->trigger = CX_NEW(draft->arena, cx_trigger);
	draft->ifc->trigger = draft->trigger;
	return draft->trigger ? CX_OK : cx__no_memory(draft->error);
}

static cx_status open_spt(cx__draft *draft)
{
	draft->spt = CX_NEW(draft->arena, cx_spt);
	if (!draft->spt)
		return cx__no_memory(draft->error);
	APPEND(draft, const cx_spt *, draft->trigger->spts, draft->trigger->spt_count, draft->spt);
	return CX_OK;
}

cx_status cx__draft_open(cx__draft *draft, cx__element element)
{
	switch (element) {
	case E_LOCATION:
		return open_location(draft);
	case E_SERVICE_PROFILE:
		return open_service(draft);
	case E_PUBLIC_IDENTITY:
		return open_identity(draft);
	case E_EXTENDED_PRIORITY:
		return open_extended_priority(draft);
	case E_IFC:
		return open_ifc(draft);
	case E_TRIGGER:
		return open_trigger(draft);
	case E_SPT:
		return open_spt(draft);
	case E_SERVICE_IDS:
		/* Any pointer but NULL says that there is a list. */
		draft->service->service_ids = (cx_str_list){&empty, 0};
		return CX_OK;
	case E_INCLUDE_REQUEST:
		draft->ifc->include_register_request = true;
		return CX_OK;
	case E_INCLUDE_RESPONSE:
		draft->ifc->include_register_response = true;
		return CX_OK;
	default:
		return CX_OK;
	}
}

static bool has_line_break(cx_str text)
{
	return cx__str_has(text, '\n') || cx__str_has(text, '\r');
}

cx_str cx__draft_unpadded(cx__element element, cx_str text)
{
	cx__content content = cx__elements[element].content;
	cx_str trimmed = cx__str_trim(text);

	if (content == CONTENT_TEXT)
		return text;
	if (content == CONTENT_PATTERN && !has_line_break(text))
		return text;
	return trimmed;
}

static cx_status check_uri(const cx__draft *draft, cx__element element, cx_str text)
{
	size_t most = cx_context_limits(draft->context)->identity_bytes;
	const char *name = cx__element_name(element);

	if (!text.len)
		return cx_error_set(draft->error, CX_ERR_INVALID, draft->line, "%s is empty", name);
	if (text.len > most)
		return cx_error_set(draft->error, CX_ERR_LIMIT, draft->line,
				    "%s is longer than %zu bytes (limit identity_bytes)", name,
				    most);
	if (has_line_break(text))
		return cx_error_set(draft->error, CX_ERR_INVALID, draft->line,
				    "%s \"%.*s\" is broken over several lines", name,
				    CX_EXCERPT_ARGS(text));
	return CX_OK;
}

/* An arena keeps each compiled pattern alive, so only the first few go through the caller's. */
static cx_status validate_pattern(cx__draft *draft, cx_str pattern, cx_error *error)
{
	cx_arena *scratch;
	cx_status status;

	if (++draft->pattern_total <= MOST_PATTERNS_HELD)
		return cx__pattern_validate(draft->context, draft->arena, pattern, error);
	scratch = cx_arena_new(cx_context_allocator(draft->context), 0);
	if (!scratch)
		return cx__no_memory(error);
	status = cx__pattern_validate(draft->context, scratch, pattern, error);
	cx_arena_free(scratch);
	return status;
}

static cx_status check_pattern(cx__draft *draft, cx__element element, cx_str pattern)
{
	cx_error cause;
	cx_status status = validate_pattern(draft, pattern, &cause);

	if (status == CX_OK)
		return CX_OK;
	return cx_error_set(draft->error, status, draft->line, "%s: %s", cx__element_name(element),
			    cause.message);
}

static cx_status set_spt_text(cx__draft *draft, cx__element element, cx_spt_kind kind, cx_str text)
{
	draft->spt->kind = kind;
	draft->spt->text = text;
	return kind == CX_SPT_METHOD ? CX_OK : check_pattern(draft, element, text);
}

static cx_status add_service_id(cx__draft *draft, cx_str id)
{
	cx_str_list *ids = &draft->service->service_ids;

	APPEND(draft, cx_str, ids->items, ids->count, id);
	return CX_OK;
}

/* Where text goes that needs nothing but keeping. */
static cx_str *plain_slot(cx__draft *draft, cx__element element)
{
	switch (element) {
	case E_PRIVATE_ID:
		return &draft->profile.private_id;
	case E_IMSI:
		return &draft->profile.imsi;
	case E_ACCESS_TYPE:
		return &draft->location->access_type;
	case E_ACCESS_INFO:
		return &draft->location->access_info;
	case E_ACCESS_VALUE:
		return &draft->location->access_value;
	case E_IDENTITY:
		return &draft->identity->identity;
	case E_PRIORITY_NAMESPACE:
		return &draft->extended_priority->name_space;
	case E_PRIORITY_LEVEL:
		return &draft->extended_priority->level;
	case E_SERVER_NAME:
		return &draft->ifc->server_name;
	case E_SERVICE_INFO:
		return &draft->ifc->service_info;
	default:
		return cx__detail_slot(draft->details, element);
	}
}

cx_status cx__draft_set_text(cx__draft *draft, cx__element element, cx_str text)
{
	if (cx__elements[element].content == CONTENT_URI)
		CX_TRY(check_uri(draft, element, text));
	if (element >= E_WILDCARDED_PSI && element <= E_URI_PARAMETERS)
		CX_TRY(need_details(draft));
	text = cx_arena_copy(draft->arena, text);
	if (!text.ptr)
		return cx__no_memory(draft->error);

	switch (element) {
	case E_SERVICE_ID:
		return add_service_id(draft, text);
	case E_REQUEST_URI:
		return set_spt_text(draft, element, CX_SPT_REQUEST_URI, text);
	case E_METHOD:
		return set_spt_text(draft, element, CX_SPT_METHOD, text);
	case E_HEADER:
		return set_spt_text(draft, element, CX_SPT_SIP_HEADER, text);
	case E_LINE:
		return set_spt_text(draft, element, CX_SPT_SESSION_DESCRIPTION, text);
	case E_HEADER_CONTENT:
	case E_LINE_CONTENT:
		draft->spt->content = text;
		return check_pattern(draft, element, text);
	default:
		*plain_slot(draft, element) = text;
		return CX_OK;
	}
}

static cx_status set_identity_number(cx__draft *draft, cx__element element, uint32_t value)
{
	if (element == E_BARRING) {
		draft->identity->barred = value;
	} else if (element == E_IDENTITY_TYPE) {
		draft->identity->type = (cx_identity_type)value;
	} else {
		CX_TRY(need_details(draft));
		if (element == E_SERVICE_PRIORITY)
			draft->details->service_priority = value;
		else
			draft->details->max_registrations = value;
	}
	return CX_OK;
}

static cx_status set_spt_number(cx__draft *draft, cx__element element, uint32_t value)
{
	cx_spt *spt = draft->spt;

	if (element == E_NEGATED) {
		spt->negated = value;
	} else if (element == E_GROUP) {
		APPEND(draft, uint32_t, spt->groups, spt->group_count, value);
	} else if (element == E_SESSION_CASE) {
		spt->kind = CX_SPT_SESSION_CASE;
		spt->session_case = (cx_session_case)value;
	} else {
		spt->registration_types |= 1U << value;
	}
	return CX_OK;
}

static cx_status set_service_number(cx__draft *draft, cx__element element, uint32_t value)
{
	cx_service_profile *service = draft->service;

	if (element == E_SHARED_SET)
		APPEND(draft, uint32_t, service->shared_ifc_sets, service->shared_ifc_set_count,
		       value);
	else if (element == E_MEDIA_PROFILE)
		service->media_profile = value;
	else if (element == E_PRIORITY)
		draft->ifc->priority = value;
	else if (element == E_PROFILE_PART)
		draft->ifc->part = (cx_profile_part)value;
	else if (element == E_DEFAULT_HANDLING)
		draft->ifc->default_handling = (cx_default_handling)value;
	else
		draft->trigger->cnf = value;
	return CX_OK;
}

static bool is_child(cx__element element, cx__element parent)
{
	return element >= cx__elements[parent].first_child &&
	       element <= cx__elements[parent].last_child;
}

cx_status cx__draft_set_number(cx__draft *draft, cx__element element, int64_t value)
{
	const cx__element_rule *rule = &cx__elements[element];

	if (!cx__element_admits(element, (uint64_t)value))
		return cx_error_set(draft->error, CX_ERR_INVALID, draft->line,
				    "%s is %lld, but must be from %u to %u", rule->name.ptr,
				    (long long)value, rule->least, rule->most);
	if (is_child(element, E_PUBLIC_IDENTITY))
		return set_identity_number(draft, element, (uint32_t)value);
	if (is_child(element, E_SPT))
		return set_spt_number(draft, element, (uint32_t)value);
	return set_service_number(draft, element, (uint32_t)value);
}

cx_status cx__draft_close_identity(cx__draft *draft)
{
	const cx_public_identity *identity = draft->identity;
	cx_str text = cx_public_identity_wildcard(identity);
	cx_wildcard wildcard;

	if (!text.ptr)
		return CX_OK;
	if (cx_wildcard_split(text, &wildcard))
		return check_pattern(draft, E_PUBLIC_IDENTITY, wildcard.expression);
	return cx_error_set(draft->error, CX_ERR_INVALID, draft->line,
			    "IdentityType %d needs a wildcard between two '!', in %s or Identity, "
			    "but \"%.*s\" has none",
			    (int)identity->type,
			    cx__element_name(identity->type == CX_IDENTITY_WILDCARDED_PSI
						     ? E_WILDCARDED_PSI
						     : E_WILDCARDED_IMPU),
			    CX_EXCERPT_ARGS(text));
}
