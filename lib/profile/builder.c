#include <cx/profile_builder.h>

#include "base/util.h"
#include "profile/draft.h"
#include "profile/text.h"

struct cx_profile_builder {
	cx__draft draft;
	cx_status status;
	cx_error error;
};

cx_profile_builder *cx_profile_builder_new(cx_context *context, cx_arena *arena)
{
	cx_profile_builder *builder = arena ? CX_NEW(arena, cx_profile_builder) : NULL;

	if (!builder)
		return NULL;
	builder->draft.context = context;
	builder->draft.arena = arena;
	builder->draft.error = &builder->error;
	if (!context)
		builder->status = cx__misuse(&builder->error, "the builder was given no context");
	return builder;
}

static bool working(const cx_profile_builder *builder)
{
	return builder && builder->status == CX_OK;
}

static void require(cx_profile_builder *builder, bool holds, cx_status status, const char *cause)
{
	if (working(builder) && !holds)
		builder->status = cx_error_set(&builder->error, status, 0, "%s", cause);
}

static void open_element(cx_profile_builder *builder, cx__element element)
{
	if (working(builder))
		builder->status = cx__draft_open(&builder->draft, element);
}

static void set_number(cx_profile_builder *builder, cx__element element, int64_t value)
{
	if (working(builder))
		builder->status = cx__draft_set_number(&builder->draft, element, value);
}

/* Padding is refused, not trimmed, so that what is built is what a reader gets back. */
static cx_status check_text(cx__element element, cx_str text, cx_error *error)
{
	const char *name = cx__element_name(element);

	if (!text.ptr)
		return cx_error_set(error, CX_ERR_INVALID, 0, "%s is absent", name);
	CX_TRY(cx__xml_check_text(name, text, error));
	if (cx__draft_unpadded(element, text).len != text.len)
		return cx_error_set(error, CX_ERR_INVALID, 0,
				    "%s \"%.*s\" has white space around it", name,
				    CX_EXCERPT_ARGS(text));
	return CX_OK;
}

static void set_text(cx_profile_builder *builder, cx__element element, cx_str text)
{
	if (working(builder))
		builder->status = check_text(element, text, &builder->error);
	if (working(builder))
		builder->status = cx__draft_set_text(&builder->draft, element, text);
}

static void set_optional(cx_profile_builder *builder, cx__element element, cx_str text)
{
	if (text.ptr)
		set_text(builder, element, text);
}

static void need_service(cx_profile_builder *builder)
{
	if (working(builder) && !builder->draft.service)
		open_element(builder, E_SERVICE_PROFILE);
}

static void need_identity(cx_profile_builder *builder)
{
	require(builder, builder && builder->draft.identity, CX_ERR_MISUSE,
		"cx_build_identity must come before what describes an identity");
}

static void need_ifc(cx_profile_builder *builder)
{
	require(builder, builder && builder->draft.ifc, CX_ERR_MISUSE,
		"cx_build_ifc must come before what describes an iFC");
}

static void need_spt(cx_profile_builder *builder)
{
	require(builder, builder && builder->draft.spt, CX_ERR_MISUSE,
		"an SPT must be added before what describes it");
}

static void close_identity(cx_profile_builder *builder)
{
	if (working(builder) && builder->draft.identity)
		builder->status = cx__draft_close_identity(&builder->draft);
}

static void close_ifc(cx_profile_builder *builder)
{
	if (working(builder) && builder->draft.trigger)
		require(builder, builder->draft.spt, CX_ERR_INVALID, "TriggerPoint has no SPT");
}

static void close_service(cx_profile_builder *builder)
{
	close_identity(builder);
	close_ifc(builder);
	if (working(builder) && builder->draft.service)
		require(builder, builder->draft.identity, CX_ERR_INVALID,
			"ServiceProfile has no PublicIdentity");
}

void cx_build_private_id(cx_profile_builder *builder, cx_str private_id, cx_str imsi)
{
	set_text(builder, E_PRIVATE_ID, private_id);
	set_optional(builder, E_IMSI, imsi);
}

void cx_build_location(cx_profile_builder *builder, cx_str access_type, cx_str access_info,
		       cx_str access_value)
{
	open_element(builder, E_LOCATION);
	set_optional(builder, E_ACCESS_TYPE, access_type);
	set_optional(builder, E_ACCESS_INFO, access_info);
	set_optional(builder, E_ACCESS_VALUE, access_value);
}

void cx_build_service_profile(cx_profile_builder *builder)
{
	close_service(builder);
	open_element(builder, E_SERVICE_PROFILE);
}

void cx_build_media_profile(cx_profile_builder *builder, uint32_t id)
{
	need_service(builder);
	set_number(builder, E_MEDIA_PROFILE, id);
}

void cx_build_service_ids(cx_profile_builder *builder, const cx_str *ids, size_t count)
{
	require(builder, ids || !count, CX_ERR_MISUSE, "the list of service ids is NULL");
	need_service(builder);
	open_element(builder, E_SERVICE_IDS);
	for (size_t i = 0; ids && i < count; i++)
		set_text(builder, E_SERVICE_ID, ids[i]);
}

void cx_build_shared_ifc_set(cx_profile_builder *builder, uint32_t id)
{
	need_service(builder);
	set_number(builder, E_SHARED_SET, id);
}

void cx_build_identity(cx_profile_builder *builder, cx_str identity, cx_identity_type type,
		       bool barred)
{
	need_service(builder);
	close_identity(builder);
	open_element(builder, E_PUBLIC_IDENTITY);
	set_text(builder, E_IDENTITY, identity);
	set_number(builder, E_IDENTITY_TYPE, type);
	set_number(builder, E_BARRING, barred);
}

void cx_build_identity_text(cx_profile_builder *builder, cx_identity_text which, cx_str text)
{
	static const cx__element elements[] = {
		[CX_TEXT_WILDCARDED_PSI] = E_WILDCARDED_PSI,
		[CX_TEXT_WILDCARDED_IMPU] = E_WILDCARDED_IMPU,
		[CX_TEXT_DISPLAY_NAME] = E_DISPLAY_NAME,
		[CX_TEXT_ALIAS_GROUP] = E_ALIAS_GROUP,
		[CX_TEXT_TRACE_INFO] = E_TRACE_INFO,
		[CX_TEXT_URI_PARAMETERS] = E_URI_PARAMETERS,
	};
	bool known = (size_t)which < CX_COUNT(elements);

	require(builder, known, CX_ERR_MISUSE, "unknown cx_identity_text");
	need_identity(builder);
	if (known)
		set_optional(builder, elements[which], text);
}

void cx_build_service_priority(cx_profile_builder *builder, uint32_t level)
{
	need_identity(builder);
	set_number(builder, E_SERVICE_PRIORITY, level);
}

void cx_build_extended_priority(cx_profile_builder *builder, cx_str name_space, cx_str level)
{
	need_identity(builder);
	open_element(builder, E_EXTENDED_PRIORITY);
	set_text(builder, E_PRIORITY_NAMESPACE, name_space);
	set_text(builder, E_PRIORITY_LEVEL, level);
}

void cx_build_max_registrations(cx_profile_builder *builder, uint32_t count)
{
	need_identity(builder);
	set_number(builder, E_MAX_REGISTRATIONS, count);
}

void cx_build_ifc(cx_profile_builder *builder, uint32_t priority, cx_str server_name,
		  cx_default_handling handling)
{
	need_service(builder);
	close_ifc(builder);
	open_element(builder, E_IFC);
	set_number(builder, E_PRIORITY, priority);
	set_text(builder, E_SERVER_NAME, server_name);
	if (handling != CX_HANDLING_UNSTATED)
		set_number(builder, E_DEFAULT_HANDLING, handling);
}

void cx_build_profile_part(cx_profile_builder *builder, cx_profile_part part)
{
	need_ifc(builder);
	if (part != CX_PART_COMMON)
		set_number(builder, E_PROFILE_PART, part);
}

void cx_build_register_body(cx_profile_builder *builder, cx_str service_info, bool include_request,
			    bool include_response)
{
	need_ifc(builder);
	set_optional(builder, E_SERVICE_INFO, service_info);
	if (include_request)
		open_element(builder, E_INCLUDE_REQUEST);
	if (include_response)
		open_element(builder, E_INCLUDE_RESPONSE);
}

void cx_build_trigger(cx_profile_builder *builder, bool cnf)
{
	need_ifc(builder);
	require(builder, builder && !builder->draft.trigger, CX_ERR_MISUSE,
		"the iFC has a trigger already");
	open_element(builder, E_TRIGGER);
	set_number(builder, E_CNF, cnf);
}

static void open_spt(cx_profile_builder *builder, uint32_t group)
{
	require(builder, builder && builder->draft.trigger, CX_ERR_MISUSE,
		"cx_build_trigger must come before an SPT");
	open_element(builder, E_SPT);
	set_number(builder, E_GROUP, group);
}

void cx_build_spt_method(cx_profile_builder *builder, uint32_t group, cx_str method)
{
	open_spt(builder, group);
	set_text(builder, E_METHOD, method);
}

void cx_build_spt_request_uri(cx_profile_builder *builder, uint32_t group, cx_str pattern)
{
	open_spt(builder, group);
	set_text(builder, E_REQUEST_URI, pattern);
}

void cx_build_spt_header(cx_profile_builder *builder, uint32_t group, cx_str header, cx_str content)
{
	open_spt(builder, group);
	set_text(builder, E_HEADER, header);
	set_optional(builder, E_HEADER_CONTENT, content);
}

void cx_build_spt_session_case(cx_profile_builder *builder, uint32_t group,
			       cx_session_case session_case)
{
	open_spt(builder, group);
	set_number(builder, E_SESSION_CASE, session_case);
}

void cx_build_spt_sdp(cx_profile_builder *builder, uint32_t group, cx_str line, cx_str content)
{
	open_spt(builder, group);
	set_text(builder, E_LINE, line);
	set_optional(builder, E_LINE_CONTENT, content);
}

void cx_build_negated(cx_profile_builder *builder)
{
	need_spt(builder);
	set_number(builder, E_NEGATED, true);
}

void cx_build_group(cx_profile_builder *builder, uint32_t group)
{
	need_spt(builder);
	set_number(builder, E_GROUP, group);
}

void cx_build_registration_type(cx_profile_builder *builder, cx_registration_type type)
{
	need_spt(builder);
	set_number(builder, E_REGISTRATION_TYPE, type);
}

/* Reports the first error. What is handed out is read-only, so the builder stops for good. */
static cx_status finish(cx_profile_builder *builder, const void *result, cx_error *error)
{
	require(builder, result, CX_ERR_MISUSE, "there is nowhere to put what was built");
	if (builder->status != CX_OK) {
		if (error)
			*error = builder->error;
		return builder->status;
	}
	builder->status = cx__misuse(&builder->error, "the builder has been finished");
	return CX_OK;
}

cx_status cx_build_finish_profile(cx_profile_builder *builder, const cx_profile **profile,
				  cx_error *error)
{
	if (!builder)
		return cx__no_memory(error);
	require(builder, builder->draft.profile.private_id.ptr, CX_ERR_INVALID,
		"IMSSubscription has no PrivateID");
	need_service(builder);
	close_service(builder);
	CX_TRY(finish(builder, (const void *)profile, error));
	*profile = &builder->draft.profile;
	return CX_OK;
}

static bool holds_one_service(const cx_profile *profile)
{
	return profile->service_profile_count == 1 && !profile->private_id.ptr &&
	       !profile->location_count;
}

cx_status cx_build_finish_service_profile(cx_profile_builder *builder,
					  const cx_service_profile **service, cx_error *error)
{
	if (!builder)
		return cx__no_memory(error);
	need_service(builder);
	close_service(builder);
	require(builder, holds_one_service(&builder->draft.profile), CX_ERR_MISUSE,
		"the builder holds more than one service profile");
	CX_TRY(finish(builder, (const void *)service, error));
	*service = builder->draft.service;
	return CX_OK;
}

static bool holds_only_ifcs(const cx__draft *draft)
{
	const cx_service_profile *service = draft->service;

	return holds_one_service(&draft->profile) && !service->identity_count &&
	       !service->shared_ifc_set_count && service->media_profile == CX_ABSENT &&
	       !service->service_ids.items;
}

cx_status cx_build_finish_ifcs(cx_profile_builder *builder, const cx_ifc_list **ifcs,
			       cx_error *error)
{
	if (!builder)
		return cx__no_memory(error);
	need_service(builder);
	close_ifc(builder);
	require(builder, holds_only_ifcs(&builder->draft), CX_ERR_MISUSE,
		"the builder holds more than iFCs");
	CX_TRY(finish(builder, (const void *)ifcs, error));
	*ifcs = builder->draft.ifcs;
	return CX_OK;
}
