/* Collecting a subscription. What can be judged by itself is checked here, as it is added. */
#include <cx/identity.h>

#include "base/context.h"
#include "profile/text.h"
#include "subscription/credential.h"
#include "subscription/draft.h"

/* TS 23.003 2.2. */
enum {
	SHORTEST_IMSI = 6,
	LONGEST_IMSI = 15
};

static bool require(cx_subscription_builder *builder, bool holds, cx_status status,
		    const char *cause)
{
	if (!builder)
		return false;
	if (!holds)
		cx__refuse(builder, status, builder->line, "%s", cause);
	return holds && builder->status == CX_OK;
}

static bool working(cx_subscription_builder *builder)
{
	return builder &&
	       require(builder, !builder->finished, CX_ERR_MISUSE, "the builder is finished");
}

static bool has_private(cx_subscription_builder *builder)
{
	return working(builder) && require(builder, builder->private_count, CX_ERR_MISUSE,
					   "a private identity must be added first");
}

static bool has_set(cx_subscription_builder *builder)
{
	return working(builder) &&
	       require(builder, builder->set_count, CX_ERR_MISUSE, "a set must be added first");
}

static bool allocated(cx_subscription_builder *builder, const void *memory)
{
	return require(builder, memory, CX_ERR_NO_MEMORY, "out of memory");
}

static void *grow(cx_subscription_builder *builder, const void *items, size_t count, size_t size)
{
	void *larger = cx__array_grow(builder->arena, items, count, size);

	return allocated(builder, larger) ? larger : NULL;
}

static cx_str keep_optional(cx_subscription_builder *builder, const char *what, cx_str text,
			    cx__text_kind kind)
{
	return text.ptr ? cx__take_text(builder, what, text, kind) : text;
}

static void append(cx_subscription_builder *builder, cx_str_list *list, cx_str text)
{
	cx_str *items = grow(builder, list->items, list->count, sizeof(*items));

	if (items) {
		items[list->count++] = text;
		list->items = items;
	}
}

static cx_str_list keep_all(cx_subscription_builder *builder, const char *what, cx_str_list texts,
			    cx__text_kind kind)
{
	cx_str_list kept = {0};

	for (size_t i = 0; i < texts.count && builder->status == CX_OK; i++)
		append(builder, &kept, cx__take_text(builder, what, texts.items[i], kind));
	return kept;
}

cx_subscription_builder *cx_subscription_begin(cx_context *context, cx_arena *arena, cx_str id)
{
	cx_subscription_builder *builder = arena ? CX_NEW(arena, cx_subscription_builder) : NULL;

	if (!require(builder, context, CX_ERR_MISUSE, "the builder was given no context"))
		return builder;
	builder->context = context;
	builder->arena = builder->locations.arena = arena;
	builder->head.may_register = true;
	builder->head.id = cx__take_text(builder, "the subscription id", id, CX__PHRASE);
	return builder;
}

static bool is_imsi(cx_str text)
{
	for (size_t i = 0; i < text.len; i++)
		if (!cx__is_digit(text.ptr[i]))
			return false;
	return text.len >= SHORTEST_IMSI && text.len <= LONGEST_IMSI;
}

void cx_subscription_add_private(cx_subscription_builder *builder, cx_str name, cx_str imsi)
{
	cx__draft_private added = {0};

	if (!working(builder))
		return;
	if (builder->private_count == builder->context->limits.private_identities)
		cx__refuse(builder, CX_ERR_LIMIT, builder->line,
			   "more than %zu private identities (limit private_identities)",
			   builder->private_count);
	added.line = builder->line;
	added.value.name = cx__take_text(builder, "the private identity", name, CX__WORD);
	added.value.imsi = keep_optional(builder, "the IMSI", imsi, CX__WORD);
	if (!require(builder, !imsi.ptr || is_imsi(imsi), CX_ERR_INVALID,
		     "an IMSI has 6 to 15 digits") ||
	    cx__adopt(builder,
		      cx_private_identity_canonical(builder->context, builder->arena,
						    added.value.name, &added.key, &builder->error),
		      builder->line))
		return;
	builder->privates = grow(builder, builder->privates, builder->private_count, sizeof(added));
	if (builder->privates)
		builder->privates[builder->private_count++] = added;
}

static cx_str keep_bytes(cx_subscription_builder *builder, cx_str bytes)
{
	char *copy = cx_arena_alloc_secret(builder->arena, bytes.len);

	if (!allocated(builder, copy))
		return CX_STR_ABSENT;
	return cx_str_from(memcpy(copy, bytes.ptr, bytes.len), bytes.len);
}

static void keep_credential(cx_subscription_builder *builder, cx_credential *credential)
{
	for (const cx__credential_field *field = cx__credential_fields; field->name; field++) {
		cx_str value = cx__field_get(credential, field);

		if (value.ptr && field->notation == CX__AS_TEXT && !field->secret)
			cx__field_set(credential, field,
				      cx__take_text(builder, field->name, value, CX__PHRASE));
		else if (value.ptr)
			cx__field_set(credential, field, keep_bytes(builder, value));
	}
	credential->line_identifiers =
		keep_all(builder, "LineIdentifier", credential->line_identifiers, CX__PHRASE);
}

static const char *credential_fault(const cx__private *impi, const cx_credential *credential)
{
	for (size_t i = 0; i < impi->credential_count; i++)
		if (impi->credentials[i].scheme == credential->scheme)
			return "it is the second of its scheme";
	return cx__credential_fault(credential);
}

void cx_subscription_add_credential(cx_subscription_builder *builder,
				    const cx_credential *credential)
{
	cx_credential added, *all;
	cx__private *impi;
	const char *fault, *scheme;

	if (!has_private(builder) ||
	    !require(builder, credential && cx__accept_sized(&added, sizeof(added), credential),
		     CX_ERR_MISUSE, "the credential is NULL or has a wrong size"))
		return;
	impi = &builder->privates[builder->private_count - 1].value;
	fault = credential_fault(impi, &added);
	scheme = cx__scheme_element(added.scheme);
	if (fault) {
		cx__refuse(builder, CX_ERR_INVALID, builder->line, "%s credential of %.*s: %s",
			   scheme ? scheme : "a", CX_EXCERPT_ARGS(impi->name), fault);
		return;
	}
	keep_credential(builder, &added);
	all = grow(builder, impi->credentials, impi->credential_count, sizeof(added));
	if (all) {
		all[impi->credential_count++] = added;
		impi->credentials = all;
	}
}

void cx_subscription_associate(cx_subscription_builder *builder, cx_str set_id)
{
	if (has_private(builder))
		append(builder, &builder->privates[builder->private_count - 1].set_ids,
		       cx__take_text(builder, "the set id", set_id, CX__WORD));
}

void cx_subscription_add_set(cx_subscription_builder *builder, cx_str id)
{
	cx__draft_set added = {0};

	if (!working(builder))
		return;
	added.line = builder->line;
	added.value.id = cx__take_text(builder, "the set id", id, CX__WORD);
	added.value.first_service = builder->service_count;
	builder->sets = grow(builder, builder->sets, builder->set_count, sizeof(added));
	if (builder->sets)
		builder->sets[builder->set_count++] = added;
}

static bool add_service(cx_subscription_builder *builder, cx__draft_service added)
{
	added.set = builder->set_count - 1;
	added.line = builder->line;
	if (added.profile)
		cx__count_members(builder, &added);
	builder->services = grow(builder, builder->services, builder->service_count, sizeof(added));
	if (!builder->services)
		return false;
	builder->services[builder->service_count++] = added;
	builder->sets[added.set].value.service_count++;
	return true;
}

cx_profile_builder *cx_subscription_build_service(cx_subscription_builder *builder)
{
	cx__draft_service added = {0};

	if (!has_set(builder))
		return NULL;
	added.unfinished = cx_profile_builder_new(builder->context, builder->arena);
	return allocated(builder, added.unfinished) && add_service(builder, added)
		       ? added.unfinished
		       : NULL;
}

void cx_subscription_add_service(cx_subscription_builder *builder,
				 const cx_service_profile *service)
{
	if (has_set(builder) &&
	    require(builder, service, CX_ERR_MISUSE, "the service profile is NULL"))
		add_service(builder, (cx__draft_service){.profile = service});
}

void cx_subscription_add_psi(cx_subscription_builder *builder, cx_str identity, bool active,
			     cx_str application_server)
{
	cx__draft_psi added = {.active = active};

	if (!working(builder))
		return;
	added.line = builder->line;
	added.identity = cx__take_text(builder, "the identity of a PSI", identity, CX__PHRASE);
	added.application_server =
		keep_optional(builder, "the application server", application_server, CX__SIP_URI);
	builder->psis = grow(builder, builder->psis, builder->psi_count, sizeof(added));
	if (builder->psis)
		builder->psis[builder->psi_count++] = added;
}

static void mark_set(cx_subscription_builder *builder, cx_mark mark)
{
	cx__set *set = &builder->sets[builder->set_count - 1].value;

	if (mark == CX_MARK_LOOSE_ROUTE)
		set->loose_route = true;
	else if (mark == CX_MARK_UNREGISTERED_SERVICES)
		set->unregistered_services = CX__FORCED_ON;
	else
		set->unregistered_services = CX__FORCED_OFF;
}

void cx_subscription_mark(cx_subscription_builder *builder, cx_mark mark)
{
	if (!working(builder) || !require(builder, (size_t)mark <= CX_MARK_NO_UNREGISTERED_SERVICES,
					  CX_ERR_MISUSE, "unknown cx_mark"))
		return;
	if (mark == CX_MARK_SUSPENDED)
		builder->head.may_register = false;
	else if (mark == CX_MARK_THIRD_PARTY)
		builder->head.third_party = true;
	else if (mark == CX_MARK_PRIVILEGED_SENDER && has_private(builder))
		builder->privates[builder->private_count - 1].value.privileged_sender = true;
	else if (has_set(builder))
		mark_set(builder, mark);
}

void cx_subscription_allow(cx_subscription_builder *builder, cx_allowance list, cx_str name)
{
	if (!working(builder))
		return;
	if (list == CX_ALLOW_VISITED_NETWORK)
		append(builder, &builder->head.visited_networks,
		       cx__take_text(builder, "VisitedNetwork", name, CX__PHRASE));
	else if (list == CX_ALLOW_WAF)
		append(builder, &builder->head.waf_names,
		       cx__take_text(builder, "WAF", name, CX__PHRASE));
	else if (require(builder, list == CX_ALLOW_WWSF, CX_ERR_MISUSE, "unknown cx_allowance"))
		append(builder, &builder->head.wwsf_names,
		       cx__take_text(builder, "WWSF", name, CX__PHRASE));
}

static cx_int_list keep_capabilities(cx_subscription_builder *builder, cx_int_list numbers)
{
	cx_int *copy = CX_NEW_ARRAY(builder->arena, cx_int, numbers.count);

	for (size_t i = 0; allocated(builder, copy) && i < numbers.count; i++) {
		copy[i] = numbers.items[i];
		require(builder, copy[i] >= 0 && copy[i] <= UINT32_MAX, CX_ERR_INVALID,
			"a capability goes from 0 to 4294967295");
	}
	return (cx_int_list){copy, numbers.count};
}

void cx_subscription_add_capabilities(cx_subscription_builder *builder,
				      const cx_capabilities *capabilities)
{
	cx_capabilities *kept;

	if (!working(builder) ||
	    !require(builder, capabilities, CX_ERR_MISUSE, "the capabilities are NULL") ||
	    !require(builder, !builder->capabilities_given, CX_ERR_INVALID,
		     "Capabilities are given twice"))
		return;
	builder->capabilities_given = true;
	kept = CX_NEW(builder->arena, cx_capabilities);
	if (!allocated(builder, kept))
		return;
	kept->mandatory = keep_capabilities(builder, capabilities->mandatory);
	kept->optional = keep_capabilities(builder, capabilities->optional);
	kept->server_names =
		keep_all(builder, "the S-CSCF name", capabilities->server_names, CX__SIP_URI);
	if (kept->mandatory.count || kept->optional.count || kept->server_names.count)
		builder->head.capabilities = kept;
}

void cx_subscription_add_charging(cx_subscription_builder *builder, const cx_charging *charging)
{
	const char *what = "the charging address";
	cx_charging *kept;

	if (!working(builder) ||
	    !require(builder, charging, CX_ERR_MISUSE, "the charging addresses are NULL") ||
	    !require(builder, !builder->charging_given, CX_ERR_INVALID, "Charging is given twice"))
		return;
	builder->charging_given = true;
	kept = CX_NEW(builder->arena, cx_charging);
	if (!allocated(builder, kept))
		return;
	kept->primary_event = keep_optional(builder, what, charging->primary_event, CX__WORD);
	kept->secondary_event = keep_optional(builder, what, charging->secondary_event, CX__WORD);
	kept->primary_collection =
		keep_optional(builder, what, charging->primary_collection, CX__WORD);
	kept->secondary_collection =
		keep_optional(builder, what, charging->secondary_collection, CX__WORD);
	if (kept->primary_event.ptr || kept->primary_collection.ptr)
		builder->head.charging = kept;
	else
		require(builder, !kept->secondary_event.ptr && !kept->secondary_collection.ptr,
			CX_ERR_INVALID, "Charging has a secondary address but no primary one");
}

static void add_location_text(cx_subscription_builder *builder, const char *what, cx_str text)
{
	cx__pack_str(&builder->locations,
		     text.ptr && text.len ? cx__take_text(builder, what, text, CX__PHRASE) : text);
	allocated(builder, builder->locations.failed ? NULL : builder);
}

void cx_subscription_add_location(cx_subscription_builder *builder, cx_str access_type,
				  cx_str access_info, cx_str access_value)
{
	if (!working(builder))
		return;
	add_location_text(builder, "AccessType", access_type);
	add_location_text(builder, "AccessInfo", access_info);
	add_location_text(builder, "AccessValue", access_value);
}

cx_status cx_subscription_finish(cx_subscription_builder *builder,
				 const cx_subscription **subscription, cx_error *error)
{
	if (!builder)
		return cx__no_memory(error);
	if (working(builder) &&
	    require(builder, subscription, CX_ERR_MISUSE, "no place for the subscription")) {
		builder->status = cx__draft_check(builder);
		if (builder->status == CX_OK)
			builder->status = cx__draft_pack(builder, subscription);
	}
	builder->finished = true;
	if (error && builder->status != CX_OK)
		*error = builder->error;
	return builder->status;
}
