/* Every event of the S-CSCF behind one call, at which a test can step in. */
#include "conformance/cscf_host.h"

cx_status cx__stimulate(cx_scscf_user *user, cx_arena *arena, cx_time now,
			const cx__stimulus *stimulus, const cx_scscf_actions **actions,
			cx_error *error)
{
	const void *input = stimulus->input;
	cx_str request = stimulus->request;

	switch (stimulus->kind) {
	case CX__ON_REGISTER:
		return cx_scscf_register(user, arena, now, input, actions, error);
	case CX__ON_SESSION:
		return cx_scscf_serve(user, arena, now, input, actions, error);
	case CX__ON_MAA:
		return cx_scscf_maa(user, arena, now, request, input, actions, error);
	case CX__ON_SAA:
		return cx_scscf_saa(user, arena, now, request, input, actions, error);
	case CX__ON_RTR:
		return cx_scscf_rtr(user, arena, now, input, actions, error);
	case CX__ON_PPR:
		return cx_scscf_ppr(user, arena, now, input, actions, error);
	case CX__ON_DEREGISTER:
		return cx_scscf_deregister(user, arena, now, input, actions, error);
	case CX__ON_REAUTHENTICATE:
		return cx_scscf_reauthenticate(user, arena, now, input, actions, error);
	case CX__ON_HANG_UP:
		return cx_scscf_hang_up(user, arena, now, stimulus->transaction, stimulus->leg,
					actions, error);
	case CX__ON_HUNG_UP:
		return cx_scscf_hung_up(user, arena, now, request, actions, error);
	case CX__ON_MERGE:
		return cx_scscf_merge(user, arena, now, (cx_scscf_user *)input, actions, error);
	case CX__ON_RESTORE:
		return cx_scscf_restore(user, arena, now, request, actions, error);
	case CX__ON_TICK:
		break;
	}
	return cx_scscf_tick(user, arena, now, actions, error);
}
