/* Reading User-Data, and making it the profile of a set (TS 29.228 6.5.2.1, 6.6). */
#include "cscf/procedures.h"
#include "profile/packing.h"

CX_BECAUSE(removed, "29.228 6.5.2.1", "", "The new profile of the set no longer has them.");
CX_BECAUSE(added, "29.228 6.5.2.1", "", "An identity added to a set gets the state of the set.");

static cx_status add_name(cx__turn *turn, const cx_public_identity *entry, cx__user_data *data)
{
	cx_str wildcard = cx_public_identity_wildcard(entry), name;
	cx_status status = wildcard.ptr
				   ? cx_wildcard_canonical(turn->context, turn->arena, wildcard,
							   &name, &turn->cause)
				   : cx_identity_canonical(turn->context, turn->arena,
							   entry->identity, &name, &turn->cause);

	/* No request can be for a malformed identity, and it must not cost the user the others. */
	if (status == CX_ERR_INVALID && !wildcard.ptr)
		return CX_OK;
	CX_TRY(status);
	cx__names_add(turn, &data->names, name);
	if (!wildcard.ptr && !data->first_distinct.ptr)
		data->first_distinct = name;
	return CX_OK;
}

static cx_status check_shared_sets(cx__turn *turn, const cx_service_profile *service)
{
	const cx_scscf_config *config = turn->config;

	for (size_t i = 0; i < service->shared_ifc_set_count; i++) {
		uint32_t id = service->shared_ifc_sets[i];
		const cx_ifc_list *set;
		cx_status status = CX_ERR_NOT_FOUND;

		if (config->find_shared_set)
			status = config->find_shared_set(config->user, id, &set, &turn->cause);
		if (status != CX_OK)
			return cx_error_set(&turn->cause, status, 0, "shared iFC set %lu: %s",
					    (unsigned long)id, cx_status_text(status));
	}
	return CX_OK;
}

static cx_status read_profile(cx__turn *turn, cx_str xml, cx__user_data *data)
{
	if (xml.len > turn->config->profile_bytes)
		return cx_error_set(&turn->cause, CX_ERR_LIMIT, 0,
				    "the profile has %zu bytes, and profile_bytes is %zu", xml.len,
				    turn->config->profile_bytes);
	CX_TRY(cx_profile_read(turn->context, turn->arena, xml, CX_READ_LENIENT, &data->profile,
			       NULL, &turn->cause));
	for (size_t i = 0; i < data->profile->service_profile_count; i++) {
		const cx_service_profile *service = data->profile->service_profiles[i];

		CX_TRY(check_shared_sets(turn, service));
		for (size_t j = 0; j < service->identity_count; j++)
			CX_TRY(add_name(turn, service->identities[j], data));
	}
	data->names = cx__names_sort(data->names);
	if (!data->names.count)
		return cx_error_set(&turn->cause, CX_ERR_INVALID, 0,
				    "the profile has no well-formed public identity");
	return CX_OK;
}

cx__data_verdict cx__read_user_data(cx__turn *turn, cx_str xml, cx__user_data *data)
{
	cx_status status;

	*data = (cx__user_data){0};
	status = read_profile(turn, xml, data);
	if (cx__turn_tolerate(turn, status))
		return CX__DATA_USABLE;
	return status == CX_ERR_LIMIT ? CX__DATA_TOO_MUCH : CX__DATA_UNUSABLE;
}

cx__held_set *cx__held_set_like(const cx__turn *turn, cx_str_list names)
{
	cx__held_set *best = NULL;
	size_t most = 0;

	CX_EACH (cx__held_set, set, turn->held.sets) {
		size_t shared = cx__names_shared(set->names, names);

		if (shared > most) {
			most = shared;
			best = set;
		}
	}
	return best;
}

/* Later SARs must name the set by an identity that it still has. */
static void rename_set(cx__held_set *set, cx_str distinct)
{
	set->wildcard = distinct.ptr ? CX_STR_ABSENT : set->names.items[0];
	if (distinct.ptr)
		set->identity = distinct;
	CX_EACH (cx__binding, binding, set->bindings)
		if (!cx__names_have(set->names, binding->public_identity))
			binding->public_identity = set->identity;
}

static cx_str any_distinct(cx_str_list names)
{
	cx_wildcard wildcard;

	for (size_t i = 0; i < names.count; i++)
		if (!cx_wildcard_split(names.items[i], &wildcard))
			return names.items[i];
	return CX_STR_ABSENT;
}

static void hand_over_bindings(cx__held_set *from, cx__held_set *to)
{
	CX_EACH (cx__binding, binding, from->bindings) {
		cx__binding *twin =
			cx__binding_of(to, binding->private_identity, binding->emergency);

		if (!twin)
			continue;
		if (twin->expires < binding->expires)
			twin->expires = binding->expires;
		binding->link.gone = true;
	}
	cx__chain_move(&to->bindings, &from->bindings);
	from->link.gone = true;
}

void cx__claim_names(cx__turn *turn, cx__held_set *set)
{
	CX_EACH (cx__held_set, other, turn->held.sets) {
		if (other == set || !cx__names_shared(other->names, set->names))
			continue;
		other->names = cx__names_minus(turn, other->names, set->names);
		if (other->names.count)
			rename_set(other, any_distinct(other->names));
		else
			hand_over_bindings(other, set);
	}
}

static void announce(cx__turn *turn, const cx__held_set *set, cx_str_list names, cx_reg_event event)
{
	bool active = event == CX_REG_EVENT_CREATED;

	if (!names.count)
		return;
	CX_EACH (cx__binding, binding, set->bindings) {
		cx_scscf_action *action =
			cx__act_on(turn, CX_DO_NOTIFY, active ? &added : &removed, set, binding);

		action->identities = names;
		action->event = event;
		action->registration_active = active;
		action->expires = active ? cx__seconds_until(turn, binding->expires) : 0;
	}
	if (!active)
		cx__act(turn, CX_DO_FORGET, &removed)->identities = names;
}

void cx__install_user_data(cx__turn *turn, cx__held_set *set, const cx__user_data *data)
{
	cx__buffer packed = {.arena = turn->arena};

	announce(turn, set, cx__names_minus(turn, set->names, data->names), CX_REG_EVENT_REJECTED);
	announce(turn, set, cx__names_minus(turn, data->names, set->names), CX_REG_EVENT_CREATED);
	cx__pack_profile(&packed, data->profile);
	set->profile = cx__turn_bytes(turn, &packed);
	set->names = data->names;
	set->alias_groups = cx__common_features(turn) & CX_FEATURE_ALIAS;
	cx__claim_names(turn, set);
	rename_set(set, data->first_distinct);
}
