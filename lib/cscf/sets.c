/* The implicit registration sets that the S-CSCF holds, and who is registered with them. */
#include "cscf/procedures.h"
#include "profile/packing.h"

cx_registration cx__held_state(const cx__held_set *set)
{
	CX_EACH (cx__binding, binding, set->bindings)
		if (!binding->emergency)
			return CX_REGISTERED;
	return CX_UNREGISTERED;
}

bool cx__is_emergency_only(const cx__held_set *set)
{
	return set && !cx__chain_empty(set->bindings) && cx__held_state(set) != CX_REGISTERED;
}

cx__held_set *cx__held_set_of(const cx__turn *turn, cx_str name)
{
	CX_EACH (cx__held_set, set, turn->held.sets)
		if (cx__names_have(set->names, name))
			return set;
	return NULL;
}

cx_str_list cx__held_names(cx__turn *turn)
{
	cx_str_list names = {0};

	CX_EACH (cx__held_set, set, turn->held.sets)
		cx__names_add_all(turn, &names, set->names);
	return cx__names_sort(names);
}

cx__binding *cx__binding_of(const cx__held_set *set, cx_str private_identity, bool emergency)
{
	if (!set)
		return NULL;
	CX_EACH (cx__binding, binding, set->bindings)
		if (binding->emergency == emergency &&
		    cx_str_equal(binding->private_identity, private_identity))
			return binding;
	return NULL;
}

cx__binding *cx__add_binding(cx__turn *turn, cx__held_set *set, cx_str private_identity,
			     cx_str public_identity, bool emergency)
{
	cx__binding *binding = CX_ADD(turn, &set->bindings, binding);

	binding->private_identity = private_identity;
	binding->public_identity = public_identity;
	binding->emergency = emergency;
	return binding;
}

cx_status cx__held_profile(cx__turn *turn, const cx__held_set *set, const cx_profile **profile)
{
	cx__unpacker in = cx__unpack_begin(set->profile);
	cx_profile *unpacked = CX_NEW(turn->arena, cx_profile);
	cx_status status =
		unpacked ? cx__unpack_profile(&in, turn->arena, unpacked) : CX_ERR_NO_MEMORY;

	*profile = unpacked;
	if (status == CX_OK || status == CX_ERR_INVALID)
		return cx__unpack_end(&in, "a saved profile", &turn->cause);
	return cx_error_set(&turn->cause, status, 0, "a saved profile: %s", cx_status_text(status));
}

cx_scscf_action *cx__act_on(cx__turn *turn, cx_scscf_action_kind kind, const cx_reason *reason,
			    const cx__held_set *set, const cx__binding *binding)
{
	cx_scscf_action *action = cx__act(turn, kind, reason);

	action->identities = set->names;
	action->private_identity = binding->private_identity;
	action->public_identity = binding->public_identity;
	action->emergency = binding->emergency;
	return action;
}

void cx__drop_set(cx__turn *turn, cx__held_set *set, const cx_reason *reason)
{
	cx__act(turn, CX_DO_FORGET, reason)->identities = set->names;
	set->link.gone = true;
}
