#include "base/context.h"
#include "cscf/procedures.h"

/* Far enough off, and near enough that no sum of a time and a lifetime overflows. */
#define LATEST_TIME ((cx_time)1 << 60)

bool cx__turn_check(cx__turn *turn, cx_status status)
{
	if (status == CX_OK || turn->status != CX_OK)
		return status == CX_OK;
	turn->status = status;
	if (status == CX_ERR_NO_MEMORY)
		cx__no_memory(turn->error);
	else if (turn->error)
		*turn->error = turn->cause;
	return false;
}

bool cx__turn_tolerate(cx__turn *turn, cx_status status)
{
	return status == CX_ERR_NO_MEMORY ? cx__turn_check(turn, status) : status == CX_OK;
}

void *cx__turn_got(cx__turn *turn, void *memory)
{
	if (!memory)
		cx__turn_check(turn, CX_ERR_NO_MEMORY);
	return memory;
}

cx_str cx__turn_copy(cx__turn *turn, cx_str text)
{
	cx_str copy = cx_arena_copy(turn->arena, text);

	return text.ptr && cx__turn_got(turn, (void *)copy.ptr) ? copy : text;
}

cx_str cx__turn_bytes(cx__turn *turn, cx__buffer *buffer)
{
	cx_str bytes = cx__buffer_finish(buffer);

	return cx__turn_got(turn, (void *)bytes.ptr) ? bytes : CX_STR("");
}

void *cx__turn_message(cx__turn *turn, cx_command command, const void *message)
{
	void *copy;

	return cx__turn_check(turn, cx_message_copy(turn->arena, command, message, &copy)) ? copy
											   : NULL;
}

void *cx__turn_add(cx__turn *turn, cx__chain *chain, void *spare, size_t size)
{
	cx__link *link = cx__turn_got(turn, cx_arena_alloc(turn->arena, 1, size));

	if (!link)
		return memset(spare, 0, size);
	cx__chain_append(chain, link);
	return link;
}

cx_scscf_action *cx__act(cx__turn *turn, cx_scscf_action_kind kind, const cx_reason *reason)
{
	cx_scscf_action *action = CX_NEW(turn->arena, cx_scscf_action);
	void *items = cx__array_grow(turn->arena, (const void *)turn->actions, turn->action_count,
				     sizeof(cx_scscf_action *));

	if (!cx__turn_got(turn, action) || !cx__turn_got(turn, items))
		return &turn->spare.action;
	action->kind = kind;
	action->reason = reason;
	turn->actions = (cx_scscf_action **)items;
	turn->actions[turn->action_count++] = action;
	return action;
}

cx_str cx__turn_detail(cx__turn *turn)
{
	return cx__turn_copy(turn, cx_str_from_c(turn->cause.message));
}

bool cx__admit_public(cx__turn *turn, cx_str identity, cx_str *canonical)
{
	if (cx__turn_check(turn, cx_identity_canonical(turn->context, turn->arena, identity,
						       canonical, &turn->cause)))
		*canonical = cx__turn_copy(turn, *canonical);
	return turn->status == CX_OK;
}

bool cx__admit_private(cx__turn *turn, cx_str identity, cx_str public_identity, cx_str *canonical)
{
	cx_status status =
		identity.ptr ? cx_private_identity_canonical(turn->context, turn->arena, identity,
							     canonical, &turn->cause)
			     : cx_private_identity_derive(turn->context, turn->arena,
							  public_identity, canonical, &turn->cause);

	if (cx__turn_check(turn, status))
		*canonical = cx__turn_copy(turn, *canonical);
	return turn->status == CX_OK;
}

cx_status cx__load_model(cx_arena *arena, cx_str bytes, cx__user_model *model, cx_error *error)
{
	char *copy = cx_arena_alloc_secret(arena, bytes.len);

	if (!copy)
		return cx__no_memory(error);
	if (bytes.len)
		memcpy(copy, bytes.ptr, bytes.len);
	return cx__unpack_user(arena, cx_str_from(copy, bytes.len), model, error);
}

cx_status cx__turn_open(cx__turn *turn, const cx_scscf_user *user, cx_arena *arena, cx_error *error)
{
	if (!user || !arena)
		return cx__misuse(error, "a user and an arena are needed");
	*turn = (cx__turn){.user = user,
			   .scscf = user->scscf,
			   .config = &user->scscf->config,
			   .rules = user->scscf->rules,
			   .context = user->scscf->context,
			   .arena = arena,
			   .error = error};
	if (!user->bytes)
		return CX_OK;
	return cx__load_model(arena, cx_str_from(user->bytes, user->len), &turn->held, error);
}

cx_status cx__turn_prepare(cx__turn *turn, const cx_scscf_user *user, cx_arena *arena, cx_time now,
			   const cx_scscf_actions **actions, cx_error *error)
{
	if (!actions)
		return cx__misuse(error, "a place for the actions is needed");
	if (now < 0 || now > LATEST_TIME)
		return cx__misuse(error, "the time must be in milliseconds since 1970");
	CX_TRY(cx__turn_open(turn, user, arena, error));
	turn->now = now;
	cx__list_keys(turn, turn->old_keys);
	return turn->status;
}

cx_status cx__turn_begin(cx__turn *turn, const cx_scscf_user *user, cx_arena *arena, cx_time now,
			 const cx_scscf_actions **actions, cx_error *error)
{
	CX_TRY(cx__turn_prepare(turn, user, arena, now, actions, error));
	cx__run_timers(turn);
	return turn->status;
}

/* The private identities that have any registration, sorted. */
static cx_str_list registered_privates(cx__turn *turn)
{
	cx_str_list names = {0};

	CX_EACH (cx__held_set, set, turn->held.sets)
		CX_EACH (cx__binding, binding, set->bindings)
			cx__names_add(turn, &names, binding->private_identity);
	return cx__names_sort(names);
}

static cx_str_list registered_publics(cx__turn *turn)
{
	cx_str_list names = {0};

	CX_EACH (cx__held_set, set, turn->held.sets)
		if (cx__held_state(set) == CX_REGISTERED)
			cx__names_add_all(turn, &names, set->names);
	return cx__names_sort(names);
}

/* The last NOTIFY of a private identity that has nothing left ends its reg-event subscription. */
static void end_subscriptions(cx__turn *turn, cx_str_list registered)
{
	cx_str_list leaving = {0};
	bool *ended;

	for (size_t i = 0; i < turn->action_count; i++)
		if (turn->actions[i]->kind == CX_DO_NOTIFY)
			cx__names_add(turn, &leaving, turn->actions[i]->private_identity);
	leaving = cx__names_minus(turn, cx__names_sort(leaving), registered);
	ended = cx__turn_got(turn, CX_NEW_ARRAY(turn->arena, bool, leaving.count));
	for (size_t i = turn->action_count; ended && i--;) {
		cx_scscf_action *action = turn->actions[i];
		size_t at = cx__names_find(leaving, action->private_identity);

		if (action->kind == CX_DO_NOTIFY && at < leaving.count && !ended[at])
			action->subscription_ends = ended[at] = true;
	}
}

/* What came with the profiles goes with the last of them (6.6.2). */
static void forget_subscription_data(cx__user_model *held)
{
	if (!cx__chain_empty(held->sets))
		return;
	held->associated = held->privileged = (cx_str_list){0};
	held->waf_names = held->wwsf_names = (cx_str_list){0};
	held->charging = (cx_charging){0};
}

void cx__user_clear(cx_scscf_user *user)
{
	cx_wipe(user->bytes, user->len);
	cx__release(user->scscf->context, user->bytes);
	user->bytes = NULL;
	user->len = 0;
}

/* The one step that changes the user, and the last that can fail. */
static cx_status store(cx__turn *turn, cx_scscf_user *user, cx_str bytes)
{
	if (bytes.len != user->len) {
		char *room = cx__allocate(turn->context, bytes.len);

		if (!room)
			return cx__no_memory(turn->error);
		cx__user_clear(user);
		user->bytes = room;
		user->len = bytes.len;
	}
	memcpy(user->bytes, bytes.ptr, bytes.len);
	return CX_OK;
}

cx_status cx__turn_end(cx__turn *turn, cx_scscf_user *user, const cx_scscf_actions **actions)
{
	cx_scscf_actions *report;
	cx_str_list registered;
	cx_str bytes;

	cx__run_jobs(turn);
	registered = registered_privates(turn);
	end_subscriptions(turn, registered);
	cx__drop_idle_stocks(turn, registered);
	forget_subscription_data(&turn->held);
	report = cx__turn_got(turn, CX_NEW(turn->arena, cx_scscf_actions));
	CX_TRY(turn->status);
	report->items = (const cx_scscf_action *const *)turn->actions;
	report->count = turn->action_count;
	report->registered = registered_publics(turn);
	report->deadline = cx__next_deadline(turn);
	cx__report_keys(turn, report);
	bytes = cx__pack_user(turn->arena, &turn->held);
	cx__turn_got(turn, (void *)bytes.ptr);
	CX_TRY(turn->status);
	CX_TRY(store(turn, user, bytes));
	*actions = report;
	return CX_OK;
}
