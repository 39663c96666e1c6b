/* Every kind of event at an S-CSCF that holds all of one large subscription. */
#include "limits/workloads.h"

#define NOW INT64_C(1893456000000)

typedef struct host {
	work *w;
	const shape *of;
	cx_scscf *scscf;
	cx_scscf_user *user;
	const cx_scscf_actions *actions;
	cx_str changed_profile;
} host;

/* The first action of a kind, which must be there. */
static const cx_scscf_action *action(const host *at, cx_scscf_action_kind kind)
{
	for (size_t i = 0;; i++) {
		MUST(at->w, i < at->actions->count);
		if (at->actions->items[i]->kind == kind)
			return at->actions->items[i];
	}
}

static void register_pair(host *at, cx_scscf_user *user, size_t pair, cx_authentication how)
{
	work *w = at->w;
	size_t set = pair % at_least_one(at->of->sets);
	size_t owner = pair % at_least_one(at->of->privates);
	const cx_scscf_registration request = {
		sizeof(request),
		1,
		private_name(w->arena, owner),
		public_name(w->arena, at->of, set * identities_in_set(at->of)),
		how,
		.expires = 600};
	cx_saa saa = CX_SAA_INIT;

	saa.result = CX_DIAMETER_SUCCESS;
	saa.user_data = profile_xml(w->arena, at->of, set, owner);
	MUST_OK(w, cx_scscf_register(user, w->arena, NOW, &request, &at->actions, &w->error));
	MUST_OK(w, cx_scscf_saa(user, w->arena, NOW, action(at, CX_DO_SEND_SAR)->request, &saa,
				&at->actions, &w->error));
	MUST(w, action(at, CX_DO_RESPOND)->sip_status == 200);
}

/* Halves are merged, since each event costs as much as the user holds. */
/* NOLINTNEXTLINE(misc-no-recursion): the count halves */
static cx_scscf_user *gather(host *at, size_t first, size_t count)
{
	cx_scscf_user *user, *other;

	if (count == 1) {
		user = cx_scscf_user_new(at->scscf, first);
		register_pair(at, user, first, CX_AUTH_TRUSTED);
	} else {
		user = gather(at, first, count / 2);
		other = gather(at, first + count / 2, count - count / 2);
		MUST_OK(at->w, cx_scscf_merge(user, at->w->arena, NOW, other, &at->actions,
					      &at->w->error));
		cx_scscf_user_free(other);
	}
	cx_arena_reset(at->w->arena);
	return user;
}

static void refresh(host *at)
{
	register_pair(at, at->user, 0, CX_AUTH_PROTECTED);
}

static void serve(host *at)
{
	cx_scscf_session session = {sizeof(session), 2,
				    .public_identity = CX_STR("sip:u0@ims.test")};

	if (at->of->wildcards) {
		session.public_identity = CX_STR("sip:u1-x@ims.test");
		session.wildcard = CX_STR("sip:u1-!.+!@ims.test");
	}
	MUST_OK(at->w,
		cx_scscf_serve(at->user, at->w->arena, NOW, &session, &at->actions, &at->w->error));
	action(at, CX_DO_SERVE);
}

static void take_ppr(host *at)
{
	cx_ppr ppr = CX_PPR_INIT;

	ppr.user_name = CX_STR("p0@ims.test");
	ppr.user_data = at->changed_profile;
	MUST_OK(at->w,
		cx_scscf_ppr(at->user, at->w->arena, NOW, &ppr, &at->actions, &at->w->error));
	MUST(at->w, action(at, CX_DO_SEND_PPA)->ppa->result == CX_DIAMETER_SUCCESS);
}

static void take_rtr(host *at, cx_str_list identities, cx_str_list associated)
{
	cx_rtr rtr = CX_RTR_INIT;

	rtr.user_name = CX_STR("p0@ims.test");
	rtr.associated_identities = associated;
	rtr.public_identities = identities;
	rtr.reason_code = CX_PERMANENT_TERMINATION;
	MUST_OK(at->w,
		cx_scscf_rtr(at->user, at->w->arena, NOW, &rtr, &at->actions, &at->w->error));
	MUST(at->w, action(at, CX_DO_SEND_RTA)->rta->result == CX_DIAMETER_SUCCESS);
}

static void take_rtr_for_publics(host *at)
{
	take_rtr(at, every_public_name(at->w->arena, at->of), (cx_str_list){0});
}

/* After the first, no identity is held: each must be tried against the wildcards. */
static void take_rtr_for_covered(host *at)
{
	const cx_str_list names = every_public_name(at->w->arena, at->of);

	for (size_t i = 1; i < names.count; i++) {
		cx__buffer name = {.arena = at->w->arena};

		add_text(&name, "sip:u%zu-x@ims.test", i);
		((cx_str *)names.items)[i - 1] = cx__buffer_finish(&name);
	}
	take_rtr(at, names, (cx_str_list){0});
	action(at, CX_DO_FORGET);
}

static void take_rtr_for_privates(host *at)
{
	take_rtr(at, (cx_str_list){0}, other_private_names(at->w->arena, at->of));
}

static void reauthenticate(host *at)
{
	const cx_scscf_order order = {.size = sizeof(order)};

	MUST_OK(at->w, cx_scscf_reauthenticate(at->user, at->w->arena, NOW, &order, &at->actions,
					       &at->w->error));
	action(at, CX_DO_NOTIFY);
}

static void deregister(host *at)
{
	const cx_scscf_order order = {.size = sizeof(order)};

	MUST_OK(at->w, cx_scscf_deregister(at->user, at->w->arena, NOW, &order, &at->actions,
					   &at->w->error));
	action(at, CX_DO_SEND_SAR);
}

static void expire(host *at)
{
	MUST_OK(at->w,
		cx_scscf_tick(at->user, at->w->arena, NOW + 601000, &at->actions, &at->w->error));
	action(at, CX_DO_FORGET);
}

static void take(host *at, cx_str saved, const char *phase, void (*event)(host *))
{
	work *w = at->w;

	at->user = cx_scscf_user_new(at->scscf, 0);
	begin(w, event ? NULL : phase);
	MUST_OK(w, cx_scscf_restore(at->user, w->arena, NOW, saved, &at->actions, &w->error));
	end(w);
	if (event) {
		begin(w, phase);
		event(at);
		end(w);
	}
	cx_scscf_user_free(at->user);
}

void work_scscf(work *w, const shape *of)
{
	const cx_scscf_config config = {sizeof(config), CX_RULES_REL18,
					.server_name = CX_STR(SERVER)};
	shape changed = *of;
	host at = {.w = w, .of = of};
	cx_str saved;

	changed.changed = true;
	at.changed_profile = profile_xml(w->inputs, &changed, 0, 0);
	MUST_OK(w, cx_scscf_new(w->context, &config, &at.scscf, &w->error));
	begin(w, "S-CSCF SAA, merge");
	at.user = gather(&at, 0, pair_count(of));
	MUST_OK(w, cx_scscf_save(at.user, w->inputs, &saved, &w->error));
	end(w);
	cx_scscf_user_free(at.user);
	take(&at, saved, "S-CSCF restore", NULL);
	take(&at, saved, "S-CSCF REGISTER", refresh);
	take(&at, saved, "S-CSCF INVITE", serve);
	take(&at, saved, "S-CSCF PPR", take_ppr);
	take(&at, saved, "S-CSCF RTR, publics", take_rtr_for_publics);
	take(&at, saved, "S-CSCF RTR, covered", take_rtr_for_covered);
	take(&at, saved, "S-CSCF RTR, privates", take_rtr_for_privates);
	take(&at, saved, "S-CSCF reauthenticate", reauthenticate);
	take(&at, saved, "S-CSCF deregister", deregister);
	take(&at, saved, "S-CSCF expiry", expire);
	cx_scscf_free(at.scscf);
}
