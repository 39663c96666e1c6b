/* Profile queries (TS 29.228 6.5.1.1, B.2.1, B.2.1A). */
#include "cscf/procedures.h"

/* The canonical form of a distinct identity; absent for a wildcard or a malformed one. */
static cx_str distinct_name(cx__turn *turn, const cx_public_identity *entry)
{
	cx_str name;

	if (cx_public_identity_wildcard(entry).ptr ||
	    !cx__turn_tolerate(turn, cx_identity_canonical(turn->context, turn->arena,
							   entry->identity, &name, NULL)))
		return CX_STR_ABSENT;
	return name;
}

cx_str cx__default_identity(cx__turn *turn, const cx_service_profile *service)
{
	cx_str name = CX_STR_ABSENT;

	for (size_t i = 0; !name.ptr && i < service->identity_count; i++)
		if (!service->identities[i]->barred)
			name = distinct_name(turn, service->identities[i]);
	return name;
}

static bool is_alias(const cx__held_set *set, const cx_scscf_view *view,
		     const cx_service_profile *service, const cx_public_identity *entry)
{
	cx_str group = view->entry->details->alias_group;

	if (!set->alias_groups)
		return service == view->service_profile;
	return entry == view->entry ||
	       (group.ptr && cx_str_equal(group, entry->details->alias_group));
}

static void list_identities(cx__turn *turn, const cx__held_set *set, cx_scscf_view *view)
{
	const cx_profile *profile = view->profile;

	for (size_t i = 0; !view->default_identity.ptr && i < profile->service_profile_count; i++)
		view->default_identity = cx__default_identity(turn, profile->service_profiles[i]);
	cx__names_add(turn, &view->associated_uris, view->default_identity);
	for (size_t i = 0; i < profile->service_profile_count; i++) {
		const cx_service_profile *service = profile->service_profiles[i];

		for (size_t j = 0; j < service->identity_count; j++) {
			const cx_public_identity *entry = service->identities[j];
			cx_str name = cx_public_identity_wildcard(entry);

			if (!name.ptr)
				name = distinct_name(turn, entry);
			if (!entry->barred && !cx_str_equal(name, view->default_identity))
				cx__names_add(turn, &view->associated_uris, name);
			if (is_alias(set, view, service, entry))
				cx__names_add(turn, &view->aliases, name);
		}
	}
}

/* The model may borrow these from the answer that is being handled. */
static void copy_subscription_data(cx__turn *turn, cx_scscf_view *view)
{
	cx_saa held = CX_SAA_INIT;
	const cx_saa *copy;

	held.charging = &turn->held.charging;
	held.waf_names = turn->held.waf_names;
	held.wwsf_names = turn->held.wwsf_names;
	copy = cx__turn_message(turn, CX_SAA, &held);
	if (!copy)
		return;
	view->charging = copy->charging;
	view->waf_names = copy->waf_names;
	view->wwsf_names = copy->wwsf_names;
	view->privileged_senders = turn->held.privileged;
}

cx_status cx__view_of(cx__turn *turn, const cx__held_set *set, cx_str identity,
		      const cx_scscf_view **made)
{
	cx_scscf_view *view = CX_NEW(turn->arena, cx_scscf_view);

	if (!view)
		return CX_ERR_NO_MEMORY;
	CX_TRY(cx__held_profile(turn, set, &view->profile));
	CX_TRY(cx_profile_find_identity(turn->context, turn->arena, view->profile, identity,
					&view->service_profile, &view->entry, &turn->cause));
	view->identity = identity;
	view->state = cx__held_state(set);
	view->loose_route = set->loose_route;
	list_identities(turn, set, view);
	copy_subscription_data(turn, view);
	CX_EACH (cx__binding, binding, set->bindings)
		cx__names_add(turn,
			      binding->emergency ? &view->emergency_registered : &view->registered,
			      binding->private_identity);
	*made = view;
	return CX_OK;
}

static cx_status look_up(cx__turn *turn, cx_str identity, const cx_scscf_view **view)
{
	cx__held_set *set = cx__held_set_of(turn, identity);

	if (!set)
		CX_TRY(cx__held_set_covering(turn, identity, &set));
	if (set)
		return cx__view_of(turn, set, identity, view);
	return cx_error_set(&turn->cause, CX_ERR_NOT_FOUND, 0,
			    "identity \"%.*s\" is in no profile that this user holds",
			    CX_STR_ARGS(cx__str_excerpt(identity)));
}

cx_status cx_scscf_lookup(const cx_scscf_user *user, cx_arena *arena, cx_str public_identity,
			  const cx_scscf_view **view, cx_error *error)
{
	cx__turn turn;

	if (!view)
		return cx__misuse(error, "a place for the view is needed");
	CX_TRY(cx__turn_open(&turn, user, arena, error));
	if (cx__admit_public(&turn, public_identity, &public_identity))
		cx__turn_check(&turn, look_up(&turn, public_identity, view));
	return turn.status;
}

bool cx_scscf_service_allowed(const cx_scscf_view *view, cx_str service_id)
{
	cx_str_list allowed;

	if (!view)
		return false;
	allowed = view->service_profile->service_ids;
	for (size_t i = 0; i < allowed.count; i++)
		if (cx__str_equal_nocase(allowed.items[i], service_id))
			return true;
	return !allowed.items;
}
