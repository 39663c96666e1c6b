/* InitialFilterCriteria as XML, in a form that means the same in the schema that is asked for. */
#include "profile/output.h"
#include "profile/text.h"

enum {
	OLD_CASES = CX_CASE_ORIGINATING_CDIV, /* how many session cases there were before CDIV */
	EVERY_REGISTRATION_TYPE = 7,
	BYTES_PER_IFC = 320,
	BYTES_PER_SPT = 176
};

/* Which copies of its groups an SPT is a member of: group g becomes g * count + first and so on. */
typedef struct group_copies {
	uint32_t count, first, last;
} group_copies;

static cx_session_case last_session_case(cx_schema schema)
{
	if (schema == CX_SCHEMA_REL18)
		return CX_CASE_ORIGINATING_CDIV;
	if (schema == CX_SCHEMA_REL7 || schema == CX_SCHEMA_REL8)
		return CX_CASE_ORIGINATING_UNREGISTERED;
	return CX_CASE_TERMINATING_UNREGISTERED;
}

static bool has_unknown_case(cx_schema schema, const cx_spt *spt)
{
	return spt->kind == CX_SPT_SESSION_CASE && spt->session_case > last_session_case(schema);
}

static void put_content(cx__profile_writer *out, const cx_spt *spt)
{
	if (spt->content.ptr)
		PUT_TEXT(out, "Content", spt->content);
}

static void put_condition(cx__profile_writer *out, const cx_spt *spt)
{
	switch (spt->kind) {
	case CX_SPT_REQUEST_URI:
		PUT_TEXT(out, "RequestURI", spt->text);
		break;
	case CX_SPT_METHOD:
		PUT_TEXT(out, "Method", spt->text);
		break;
	case CX_SPT_SESSION_CASE:
		PUT_NUMBER(out, "SessionCase", spt->session_case);
		break;
	case CX_SPT_SIP_HEADER:
		PUT(out, "<SIPHeader>");
		PUT_TEXT(out, "Header", spt->text);
		put_content(out, spt);
		PUT(out, "</SIPHeader>");
		break;
	case CX_SPT_SESSION_DESCRIPTION:
		PUT(out, "<SessionDescription>");
		PUT_TEXT(out, "Line", spt->text);
		put_content(out, spt);
		PUT(out, "</SessionDescription>");
		break;
	}
}

/* The schemas have room for two; all three mean the same as none (B.2.3). */
static bool lists_registration_types(const cx_spt *spt)
{
	return spt->registration_types && spt->registration_types != EVERY_REGISTRATION_TYPE;
}

static void put_registration_types(cx__profile_writer *out, unsigned types)
{
	unsigned depth = 0;

	cx__output_reach(out, &depth, E_REGISTRATION_TYPE);
	for (unsigned type = 0; type <= CX_REGTYPE_DEREGISTRATION; type++)
		if (types & 1U << type)
			PUT_NUMBER(out, "RegistrationType", type);
	cx__output_nest(out, &depth, 0);
}

static void put_spt(cx__profile_writer *out, const cx_spt *spt, group_copies copies)
{
	PUT(out, "<SPT>");
	PUT_BOOLEAN(out, "ConditionNegated", spt->negated);
	for (size_t i = 0; i < spt->group_count; i++)
		for (uint32_t copy = copies.first; copy <= copies.last; copy++)
			PUT_NUMBER(out, "Group", spt->groups[i] * copies.count + copy);
	put_condition(out, spt);
	if (lists_registration_types(spt))
		put_registration_types(out, spt->registration_types);
	PUT(out, "</SPT>");
}

/*
 * Where the schema has cases 0 to 3, "case 4" is "not 0 AND not 1 AND not 2 AND not 3", and its
 * negation is "0 OR 1 OR 2 OR 3". If that operator is the one inside a group, the four take the
 * place of the one. If not, it is multiplied out: every group is written four times, each copy with
 * one of the four.
 */
static bool needs_multiplying_out(const cx_trigger *trigger, const cx_spt *cdiv)
{
	return trigger->cnf != cdiv->negated;
}

static void put_cdiv_spt(cx__profile_writer *out, const cx_trigger *trigger, const cx_spt *cdiv,
			 group_copies copies)
{
	cx_spt other = *cdiv;

	other.negated = !cdiv->negated;
	for (uint32_t i = 0; i < OLD_CASES; i++) {
		other.session_case = (cx_session_case)i;
		if (needs_multiplying_out(trigger, cdiv))
			copies.first = copies.last = i;
		put_spt(out, &other, copies);
	}
}

static void refuse(cx__profile_writer *out, const cx_ifc *ifc, const cx_spt *spt)
{
	if (out->status != CX_OK)
		return;
	cx__output_fail(out, cx_error_set(out->error, CX_ERR_UNSUPPORTED, 0,
					  "the %s schema cannot express SessionCase %d, which the "
					  "iFC with priority %u for %.*s tests",
					  cx_schema_name(out->schema), (int)spt->session_case,
					  ifc->priority, CX_EXCERPT_ARGS(ifc->server_name)));
}

static bool groups_can_be_copied(const cx_trigger *trigger)
{
	for (size_t i = 0; i < trigger->spt_count; i++)
		for (size_t j = 0; j < trigger->spts[i]->group_count; j++)
			if (trigger->spts[i]->groups[j] > INT32_MAX / OLD_CASES)
				return false;
	return true;
}

/* A schema that lacks both cases 3 and 4 cannot tell them apart, so there is no equivalent. */
static group_copies plan_groups(cx__profile_writer *out, const cx_ifc *ifc)
{
	const cx_trigger *trigger = ifc->trigger;

	for (size_t i = 0; i < trigger->spt_count; i++) {
		const cx_spt *spt = trigger->spts[i];

		if (!has_unknown_case(out->schema, spt))
			continue;
		if (last_session_case(out->schema) != CX_CASE_ORIGINATING_UNREGISTERED)
			refuse(out, ifc, spt);
		if (!needs_multiplying_out(trigger, spt))
			continue;
		if (!groups_can_be_copied(trigger))
			refuse(out, ifc, spt);
		return (group_copies){OLD_CASES, 0, OLD_CASES - 1};
	}
	return (group_copies){1, 0, 0};
}

static void put_trigger(cx__profile_writer *out, const cx_ifc *ifc)
{
	const cx_trigger *trigger = ifc->trigger;
	group_copies copies = plan_groups(out, ifc);

	PUT(out, "<TriggerPoint>");
	PUT_BOOLEAN(out, "ConditionTypeCNF", trigger->cnf);
	for (size_t i = 0; i < trigger->spt_count; i++) {
		if (has_unknown_case(out->schema, trigger->spts[i]))
			put_cdiv_spt(out, trigger, trigger->spts[i], copies);
		else
			put_spt(out, trigger->spts[i], copies);
	}
	PUT(out, "</TriggerPoint>");
}

static void put_server(cx__profile_writer *out, const cx_ifc *ifc)
{
	unsigned depth = 0;

	PUT(out, "<ApplicationServer>");
	PUT_TEXT(out, "ServerName", ifc->server_name);
	if (ifc->default_handling != CX_HANDLING_UNSTATED)
		PUT_BOOLEAN(out, "DefaultHandling", ifc->default_handling);
	if (ifc->service_info.ptr)
		PUT_TEXT(out, "ServiceInfo", ifc->service_info);
	if (ifc->include_register_request && cx__output_reach(out, &depth, E_INCLUDE_REQUEST))
		PUT(out, "<IncludeRegisterRequest/>");
	if (ifc->include_register_response && cx__output_reach(out, &depth, E_INCLUDE_RESPONSE))
		PUT(out, "<IncludeRegisterResponse/>");
	cx__output_nest(out, &depth, 0);
	PUT(out, "</ApplicationServer>");
}

static void put_ifc(cx__profile_writer *out, const cx_ifc *ifc)
{
	PUT(out, "<InitialFilterCriteria>");
	PUT_NUMBER(out, "Priority", ifc->priority);
	if (ifc->trigger)
		put_trigger(out, ifc);
	put_server(out, ifc);
	if (ifc->part != CX_PART_COMMON)
		PUT_BOOLEAN(out, "ProfilePartIndicator", ifc->part);
	PUT(out, "</InitialFilterCriteria>");
}

static bool is_rendered(const cx_ifc_list *ifcs, cx_schema schema)
{
	return ifcs->rendering && ifcs->rendering->schemas & 1U << schema;
}

void cx__output_ifcs(cx__profile_writer *out, const cx_ifc_list *ifcs)
{
	if (is_rendered(ifcs, out->schema)) {
		cx__output_bytes(out, ifcs->rendering->xml.ptr, ifcs->rendering->xml.len);
		return;
	}
	for (size_t i = 0; i < ifcs->count && out->status == CX_OK; i++)
		put_ifc(out, ifcs->items[i]);
}

size_t cx__output_ifcs_estimate(const cx__profile_writer *out, const cx_ifc_list *ifcs)
{
	size_t bytes = ifcs->count * BYTES_PER_IFC;

	if (is_rendered(ifcs, out->schema))
		return ifcs->rendering->xml.len;
	for (size_t i = 0; i < ifcs->count; i++)
		if (ifcs->items[i]->trigger)
			bytes += ifcs->items[i]->trigger->spt_count * BYTES_PER_SPT;
	return bytes;
}

static bool ifc_is_as_in_rel18(const cx_ifc *ifc, cx_schema schema)
{
	if ((ifc->include_register_request || ifc->include_register_response) &&
	    !cx__schema_has(schema, E_INCLUDE_REQUEST))
		return false;
	for (size_t i = 0; ifc->trigger && i < ifc->trigger->spt_count; i++) {
		const cx_spt *spt = ifc->trigger->spts[i];

		if (has_unknown_case(schema, spt) ||
		    (schema == CX_SCHEMA_FLAT && lists_registration_types(spt)))
			return false;
	}
	return true;
}

static unsigned schemas_as_rel18(const cx_ifc_list *ifcs)
{
	unsigned schemas = 0;

	for (cx_schema schema = CX_SCHEMA_REL6; schema <= CX_SCHEMA_FLAT; schema++) {
		size_t same = 0;

		while (same < ifcs->count && ifc_is_as_in_rel18(ifcs->items[same], schema))
			same++;
		if (same == ifcs->count)
			schemas |= 1U << schema;
	}
	return schemas;
}

cx_status cx__ifc_list_render(const cx_context *context, cx_arena *arena, cx_ifc_list *ifcs,
			      cx_error *error)
{
	cx__profile_writer out;
	cx__ifc_rendering *rendering;

	if (!ifcs->count)
		return CX_OK;
	rendering = CX_NEW(arena, cx__ifc_rendering);
	if (!rendering)
		return cx__no_memory(error);
	cx__profile_write_begin(&out, context, arena, CX_SCHEMA_REL18, CX_STR_ABSENT, error);
	cx__output_expect(&out, cx__output_ifcs_estimate(&out, ifcs));
	cx__output_ifcs(&out, ifcs);
	CX_TRY(cx__output_finish(&out, &rendering->xml));
	rendering->schemas = schemas_as_rel18(ifcs);
	ifcs->rendering = rendering;
	return CX_OK;
}
