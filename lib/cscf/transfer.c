/* Moving a user's state: to bytes, from bytes, and into another user. */
#include "cscf/procedures.h"

cx_status cx_scscf_save(const cx_scscf_user *user, cx_arena *arena, cx_str *bytes, cx_error *error)
{
	cx__turn turn;

	if (!bytes)
		return cx__misuse(error, "a place for the bytes is needed");
	CX_TRY(cx__turn_open(&turn, user, arena, error));
	*bytes = cx__pack_user(arena, &turn.held);
	return bytes->ptr ? CX_OK : cx__no_memory(error);
}

static void require(cx__turn *turn, bool holds)
{
	cx__turn_check(turn, holds ? CX_OK : CX_ERR_INVALID);
}

/* Events rely on what is checked here, so damage must show now and not in the middle of one. */
static void check_contents(cx__turn *turn)
{
	const cx_profile *profile;

	cx_error_set(&turn->cause, CX_ERR_INVALID, 0, "the saved S-CSCF user is damaged");
	CX_EACH (cx__held_set, set, turn->held.sets) {
		require(turn, set->names.count);
		cx__turn_check(turn, cx__held_profile(turn, set, &profile));
	}
	CX_EACH (cx__stock, stock, turn->held.stocks)
		for (size_t i = 0; i < stock->items.count; i++)
			cx__unpack_item(turn, stock->items.items[i]);
	CX_EACH (cx__challenge, challenge, turn->held.challenges)
		cx__unpack_item(turn, challenge->item);
	CX_EACH (cx__job, job, turn->held.jobs) {
		require(turn, job->kind >= CX__JOB_SERVE ||
				      (job->private_identity.ptr && job->scheme.ptr));
		cx__unpack_restoration(turn, job->restoration);
	}
}

cx_status cx_scscf_restore(cx_scscf_user *user, cx_arena *arena, cx_time now, cx_str bytes,
			   const cx_scscf_actions **actions, cx_error *error)
{
	cx__turn turn;

	CX_TRY(cx__turn_prepare(&turn, user, arena, now, actions, error));
	if (!bytes.ptr)
		return cx__misuse(error, "the saved bytes are needed");
	CX_TRY(cx__load_model(arena, bytes, &turn.held, error));
	check_contents(&turn);
	CX_TRY(turn.status);
	cx__run_timers(&turn);
	return cx__turn_end(&turn, user, actions);
}

/* Where both have a challenge for a pair, either may be the one that the UE will not answer. */
static void merge_challenges(cx__turn *turn, cx__user_model *other)
{
	CX_EACH (cx__challenge, challenge, other->challenges)
		challenge->link.gone = cx__challenge_of(turn, challenge->private_identity,
							challenge->public_identity);
	cx__chain_move(&turn->held.challenges, &other->challenges);
}

static void merge_sets(cx__turn *turn, cx__user_model *other)
{
	cx__user_model *held = &turn->held;
	const cx__link *theirs = cx__chain_from(other->sets.first);
	cx_str_list names = {0};

	if (cx__chain_empty(held->sets)) {
		held->charging = other->charging;
		held->waf_names = other->waf_names;
		held->wwsf_names = other->wwsf_names;
	}
	held->associated = cx__names_union(turn, held->associated, other->associated);
	held->privileged = cx__names_union(turn, held->privileged, other->privileged);
	CX_EACH (cx__held_set, set, other->sets)
		cx__names_add_all(turn, &names, set->names);
	names = cx__names_sort(names);
	cx__chain_move(&held->sets, &other->sets);
	for (cx__link *ours = held->sets.first; ours != theirs; ours = ours->next)
		if (!ours->gone && cx__names_shared(((cx__held_set *)ours)->names, names))
			cx__claim_names(turn, (cx__held_set *)ours);
}

/* The vectors of `other` are dropped: the order of the two batches is not known. */
cx_status cx_scscf_merge(cx_scscf_user *user, cx_arena *arena, cx_time now, cx_scscf_user *other,
			 const cx_scscf_actions **actions, cx_error *error)
{
	cx_str_list keys[CX__KEY_LISTS];
	cx__turn turn, theirs;

	CX_TRY(cx__turn_prepare(&turn, user, arena, now, actions, error));
	if (!other || other == user || other->scscf != user->scscf)
		return cx__misuse(error, "two different users of one S-CSCF are needed");
	CX_TRY(cx__turn_open(&theirs, other, arena, error));
	cx__list_keys(&theirs, keys);
	CX_TRY(theirs.status);
	for (size_t i = 0; i < CX__KEY_LISTS; i++)
		turn.old_keys[i] = cx__names_union(&turn, turn.old_keys[i], keys[i]);
	turn.adds_all_keys = true;
	if (!turn.held.hss_host.ptr) {
		turn.held.hss_host = theirs.held.hss_host;
		turn.held.hss_realm = theirs.held.hss_realm;
	}
	merge_sets(&turn, &theirs.held);
	merge_challenges(&turn, &theirs.held);
	cx__chain_move(&turn.held.hangups, &theirs.held.hangups);
	cx__chain_move(&turn.held.jobs, &theirs.held.jobs);
	/* The HSS may have seen the requests of the two in any order. */
	cx__cross_requests(&turn);
	CX_TRY(turn.status);
	cx__run_timers(&turn);
	CX_TRY(cx__turn_end(&turn, user, actions));
	cx__user_clear(other);
	return CX_OK;
}
