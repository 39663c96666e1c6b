/* A profile on one line, for comparing. */
#include "base/buffer.h"
#include "profiles.h"

typedef struct description {
	cx__buffer text;
	int release; /* 0 for the flat layout; 99 keeps everything */
} description;

static void say(description *out, const char *text)
{
	cx__buffer_add(&out->text, cx_str_from_c(text));
}

static void say_text(description *out, const char *before, cx_str text)
{
	say(out, before);
	cx__buffer_add(&out->text, text);
}

static void note_text(description *out, int since, const char *name, cx_str text)
{
	if (text.ptr && out->release >= since)
		say(out, test_format("(%s=%.*s)", name, CX_STR_ARGS(text)));
}

static void note_number(description *out, int since, const char *name, cx_int value)
{
	if (value != CX_ABSENT && out->release >= since)
		say(out, test_format("(%s=%lld)", name, (long long)value));
}

static void say_details(description *out, const cx_identity_details *details)
{
	note_text(out, 6, "wpsi", details->wildcarded_psi);
	note_text(out, 8, "wimpu", details->wildcarded_impu);
	note_text(out, 7, "name", details->display_name);
	note_text(out, 8, "alias", details->alias_group);
	note_text(out, 8, "trace", details->trace_info);
	if (out->release != 18)
		note_text(out, 8, "parameters", details->uri_parameters);
	note_number(out, 18, "priority", details->service_priority);
	for (size_t i = 0; i < details->extended_priority_count; i++) {
		note_text(out, 18, "namespace", details->extended_priorities[i].name_space);
		note_text(out, 18, "level", details->extended_priorities[i].level);
	}
	note_number(out, 18, "most", details->max_registrations);
}

static void say_identity(description *out, const cx_public_identity *identity)
{
	bool by_wildcard = !out->release && identity->type == CX_IDENTITY_WILDCARDED_PSI &&
			   identity->details->wildcarded_psi.ptr;

	say_text(out, "", by_wildcard ? identity->details->wildcarded_psi : identity->identity);
	if (identity->barred)
		say(out, "(barred)");
	if (identity->type)
		note_number(out, identity->type < 3 ? 0 : 8, "type", identity->type);
	say_details(out, identity->details);
}

static void say_spt(description *out, const cx_spt *spt)
{
	static const char *const kinds[] = {"uri=", "", "header=", "case=", "sdp="};

	for (size_t i = 0; i < spt->group_count; i++)
		say(out, test_format("%s%u", i ? "," : "", spt->groups[i]));
	say(out, spt->negated ? ":!" : ":");
	say_text(out, kinds[spt->kind], spt->text);
	if (spt->kind == CX_SPT_SESSION_CASE)
		say(out, test_format("%d", (int)spt->session_case));
	if (spt->content.ptr)
		say_text(out, "~", spt->content);
	for (int type = 0; type < 3; type++)
		if (spt->registration_types & 1U << type)
			note_number(out, 0, "reg", type);
}

static void say_ifc(description *out, const cx_ifc *ifc)
{
	say(out, test_format(" %u", ifc->priority));
	if (ifc->trigger) {
		say(out, ifc->trigger->cnf ? ":CNF[" : ":DNF[");
		for (size_t i = 0; i < ifc->trigger->spt_count; i++) {
			say(out, i ? " " : "");
			say_spt(out, ifc->trigger->spts[i]);
		}
		say(out, "]");
	}
	say_text(out, ">", ifc->server_name);
	if (ifc->default_handling != CX_HANDLING_UNSTATED)
		say(out, test_format("/%d", (int)ifc->default_handling));
	note_text(out, 0, "info", ifc->service_info);
	if (ifc->include_register_request && out->release >= 8)
		say(out, "(request)");
	if (ifc->include_register_response && out->release >= 8)
		say(out, "(response)");
	if (ifc->part != CX_PART_COMMON)
		note_number(out, 0, "part", ifc->part);
}

static void say_service(description *out, const cx_service_profile *service)
{
	for (size_t i = 0; i < service->identity_count; i++) {
		say(out, i ? " " : " {");
		say_identity(out, service->identities[i]);
	}
	for (size_t i = 0; i < service->ifcs->count; i++)
		say_ifc(out, service->ifcs->items[i]);
	say(out, "}");
	for (size_t i = 0; i < service->shared_ifc_set_count; i++)
		note_number(out, 0, "set", service->shared_ifc_sets[i]);
	note_number(out, 0, "media", service->media_profile);
	if (service->service_ids.items)
		note_number(out, 7, "services", (cx_int)service->service_ids.count);
	for (size_t i = 0; service->service_ids.items && i < service->service_ids.count; i++)
		note_text(out, 7, "id", service->service_ids.items[i]);
}

cx_str describe_in(const cx_profile *profile, cx_schema schema)
{
	static const int releases[] = {99, 6, 7, 8, 18, 0};
	description out = {{.arena = test_arena()}, releases[schema]};

	say_text(&out, "", profile->private_id.ptr ? profile->private_id : CX_STR("-"));
	note_text(&out, 18, "imsi", profile->imsi);
	for (size_t i = 0; i < profile->location_count; i++) {
		note_number(&out, 18, "location", (cx_int)i);
		note_text(&out, 18, "access", profile->locations[i]->access_type);
		note_text(&out, 18, "info", profile->locations[i]->access_info);
		note_text(&out, 18, "value", profile->locations[i]->access_value);
	}
	for (size_t i = 0; i < profile->service_profile_count; i++)
		say_service(&out, profile->service_profiles[i]);
	return cx__buffer_finish(&out.text);
}

cx_str describe(const cx_profile *profile)
{
	return describe_in(profile, CX_SCHEMA_DEFAULT);
}
