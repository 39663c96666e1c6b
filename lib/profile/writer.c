/* IMSSubscription, ServiceProfile and PublicIdentity as XML. */
#include "profile/output.h"
#include "profile/text.h"

enum {
	BYTES_PER_SERVICE = 384, /* with the start and end of the document */
	BYTES_PER_IDENTITY = 176,
	BYTES_PER_SHARED_SET = 48
};

/* For the rare elements, whose tags can come from the table. */
static void put_tag(cx__profile_writer *out, bool closing, cx__element element)
{
	cx__output_bytes(out, "</", closing ? 2 : 1);
	cx__output_bytes(out, cx__elements[element].name.ptr, cx__elements[element].name.len);
	PUT(out, ">");
}

static void put_optional_text(cx__profile_writer *out, unsigned *depth, cx__element element,
			      cx_str text)
{
	if (!text.ptr || !cx__output_reach(out, depth, element))
		return;
	put_tag(out, false, element);
	cx__output_text(out, cx__element_name(element), text);
	put_tag(out, true, element);
}

static void put_optional_number(cx__profile_writer *out, unsigned *depth, cx__element element,
				cx_int value)
{
	if (value == CX_ABSENT || !cx__output_reach(out, depth, element))
		return;
	put_tag(out, false, element);
	cx__output_number(out, (uint32_t)value);
	put_tag(out, true, element);
}

static void put_extended_priority(cx__profile_writer *out, const cx_extended_priority *priority)
{
	PUT(out, "<ExtendedPriority>");
	PUT_TEXT(out, "PriorityNamespace", priority->name_space);
	PUT_TEXT(out, "PriorityLevel", priority->level);
	PUT(out, "</ExtendedPriority>");
}

static void put_details(cx__profile_writer *out, unsigned *depth,
			const cx_identity_details *details)
{
	for (cx__element text = E_WILDCARDED_PSI; text <= E_URI_PARAMETERS; text++)
		put_optional_text(out, depth, text, cx__detail_text(details, text));
	put_optional_number(out, depth, E_SERVICE_PRIORITY, details->service_priority);
	for (size_t i = 0; i < details->extended_priority_count; i++)
		if (cx__output_reach(out, depth, E_EXTENDED_PRIORITY))
			put_extended_priority(out, &details->extended_priorities[i]);
	put_optional_number(out, depth, E_MAX_REGISTRATIONS, details->max_registrations);
}

/*
 * Before Release 8 there are no wildcarded IMPUs. One identity out of such a range is an ordinary
 * one there, but the range itself would be taken for a single identity with '!' in it.
 */
static cx_identity_type type_in_schema(cx__profile_writer *out, const cx_public_identity *identity)
{
	bool is_range;

	if (identity->type < CX_IDENTITY_NON_DISTINCT_IMPU ||
	    cx__schema_has(out->schema, E_WILDCARDED_IMPU))
		return identity->type;
	is_range = identity->type == CX_IDENTITY_WILDCARDED_IMPU ||
		   cx_str_equal(identity->identity, cx_public_identity_wildcard(identity));
	if (is_range && out->status == CX_OK)
		cx__output_fail(out, cx_error_set(out->error, CX_ERR_UNSUPPORTED, 0,
						  "the %s schema cannot express the wildcarded "
						  "public user identity %.*s",
						  cx_schema_name(out->schema),
						  CX_EXCERPT_ARGS(identity->identity)));
	return CX_IDENTITY_DISTINCT_IMPU;
}

/* The flat layout has no WildcardedPSI: Identity holds the wildcard (table E.1). */
static cx_str identity_in_schema(cx_schema schema, const cx_public_identity *identity)
{
	if (identity->type == CX_IDENTITY_WILDCARDED_PSI &&
	    !cx__schema_has(schema, E_WILDCARDED_PSI))
		return cx_public_identity_wildcard(identity);
	return identity->identity;
}

static void put_identity(cx__profile_writer *out, const cx_public_identity *identity)
{
	unsigned depth = 0;

	PUT(out, "<PublicIdentity>");
	PUT_BOOLEAN(out, "BarringIndication", identity->barred);
	PUT_TEXT(out, "Identity", identity_in_schema(out->schema, identity));
	cx__output_reach(out, &depth, E_IDENTITY_TYPE);
	PUT_NUMBER(out, "IdentityType", type_in_schema(out, identity));
	if (cx__details_present(identity->details))
		put_details(out, &depth, identity->details);
	cx__output_nest(out, &depth, 0);
	PUT(out, "</PublicIdentity>");
}

static void put_authorization(cx__profile_writer *out, const cx_service_profile *service)
{
	bool lists_ids = service->service_ids.items && cx__schema_has(out->schema, E_SERVICE_IDS);
	unsigned depth = 0;

	if (service->media_profile == CX_ABSENT && !lists_ids)
		return;
	PUT(out, "<CoreNetworkServicesAuthorization>");
	put_optional_number(out, &depth, E_MEDIA_PROFILE, service->media_profile);
	if (lists_ids) {
		PUT(out, "<Extension><ListOfServiceIds>");
		for (size_t i = 0; i < service->service_ids.count; i++)
			PUT_TEXT(out, "ServiceId", service->service_ids.items[i]);
		PUT(out, "</ListOfServiceIds></Extension>");
	}
	PUT(out, "</CoreNetworkServicesAuthorization>");
}

static void put_shared_sets(cx__profile_writer *out, const cx_service_profile *service)
{
	unsigned depth = 0;

	for (size_t i = 0; i < service->shared_ifc_set_count; i++)
		put_optional_number(out, &depth, E_SHARED_SET, service->shared_ifc_sets[i]);
	cx__output_nest(out, &depth, 0);
}

static void put_location(cx__profile_writer *out, const cx_reference_location *location)
{
	unsigned depth = 0;

	put_tag(out, false, E_LOCATION);
	put_optional_text(out, &depth, E_ACCESS_TYPE, location->access_type);
	put_optional_text(out, &depth, E_ACCESS_INFO, location->access_info);
	put_optional_text(out, &depth, E_ACCESS_VALUE, location->access_value);
	put_tag(out, true, E_LOCATION);
}

static void put_tail(cx__profile_writer *out, const cx_profile *tail)
{
	unsigned depth = 0;

	put_optional_text(out, &depth, E_IMSI, tail->imsi);
	for (size_t i = 0; i < tail->location_count; i++)
		if (cx__output_reach(out, &depth, E_LOCATION))
			put_location(out, tail->locations[i]);
	cx__output_nest(out, &depth, 0);
}

/* Nothing is put out before the first service profile, which shows how much room to take. */
void cx__profile_write_begin(cx__profile_writer *writer, const cx_context *context, cx_arena *arena,
			     cx_schema schema, cx_str private_id, cx_error *error)
{
	*writer = (cx__profile_writer){.arena = arena,
				       .error = error,
				       .most_bytes = cx_context_limits(context)->profile_bytes,
				       .schema = cx__schema_or_default(schema),
				       .private_id = private_id};
	if (!cx_schema_name(writer->schema))
		cx__output_fail(writer, cx__misuse(error, "unknown cx_schema"));
}

static size_t estimate(const cx__profile_writer *out, const cx_service_profile *service,
		       const cx_ifc_list *const *expanded, size_t expanded_count)
{
	size_t bytes = BYTES_PER_SERVICE + service->shared_ifc_set_count * BYTES_PER_SHARED_SET +
		       cx__output_ifcs_estimate(out, service->ifcs);

	for (size_t i = 0; i < service->identity_count; i++)
		bytes += BYTES_PER_IDENTITY + service->identities[i]->identity.len;
	for (size_t i = 0; i < expanded_count; i++)
		bytes += cx__output_ifcs_estimate(out, expanded[i]);
	return bytes;
}

void cx__profile_write_service(cx__profile_writer *writer, const cx_service_profile *service,
			       const cx_ifc_list *const *expanded, size_t expanded_count)
{
	/* Table E.2 of the flat layout has the authorisation after the iFCs. */
	bool flat = writer->schema == CX_SCHEMA_FLAT;

	if (writer->status != CX_OK)
		return;
	cx__output_expect(writer, estimate(writer, service, expanded, expanded_count));
	if (!writer->len) {
		PUT(writer, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<IMSSubscription>");
		PUT_TEXT(writer, "PrivateID", writer->private_id);
	}
	PUT(writer, "<ServiceProfile>");
	for (size_t i = 0; i < service->identity_count; i++)
		put_identity(writer, service->identities[i]);
	if (!flat)
		put_authorization(writer, service);
	cx__output_ifcs(writer, service->ifcs);
	for (size_t i = 0; i < expanded_count; i++)
		cx__output_ifcs(writer, expanded[i]);
	if (flat)
		put_authorization(writer, service);
	put_shared_sets(writer, service);
	PUT(writer, "</ServiceProfile>");
}

cx_status cx__profile_write_end(cx__profile_writer *writer, const cx_profile *tail, cx_str *xml)
{
	if (writer->status != CX_OK)
		return writer->status;
	if (!writer->len)
		return cx__misuse(writer->error, "a profile needs a service profile");
	if (tail)
		put_tail(writer, tail);
	PUT(writer, "</IMSSubscription>");
	return cx__output_finish(writer, xml);
}

cx_status cx_profile_write(const cx_context *context, cx_arena *arena, const cx_profile *profile,
			   cx_schema schema, cx_str *xml, cx_error *error)
{
	cx__profile_writer writer;

	if (!context || !arena || !profile || !xml)
		return cx__misuse(error, "cx_profile_write: a NULL argument");
	cx__profile_write_begin(&writer, context, arena, schema, profile->private_id, error);
	for (size_t i = 0; i < profile->service_profile_count; i++)
		cx__profile_write_service(&writer, profile->service_profiles[i], NULL, 0);
	return cx__profile_write_end(&writer, profile, xml);
}
