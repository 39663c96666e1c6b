#include "world.h"

#include <stdio.h>
#include <stdlib.h>

#include <cx/store/subscription.h>

struct world {
	cx_context *context;
	cx_arena *lasting;
	cx_arena *for_state;
	cx_arena *for_step;
	cx_hss *hss;
	const cx_subscription *editions[EDITIONS];
	size_t editions_read;
	cx_str restoration; /* as the HSS stores what every registering SAR carries */
	const cx_state *stored;
	step step;
};

#define IDENTITY(user) "<PublicIdentity><Identity>sip:" user "@x</Identity></PublicIdentity>"

static int write_edition(char *xml, size_t room, int edition)
{
	const char *moved = IDENTITY("shared2");
	char own[512] = "";

	if (edition != WITHOUT_OWN_SET)
		snprintf(own, sizeof(own),
			 "<ImplicitSet id='own' unregistered-services='true'><ServiceProfile>%s%s"
			 "</ServiceProfile></ImplicitSet>",
			 edition == NEW_DEFAULT_IDENTITY ? IDENTITY("own2") IDENTITY("own")
							 : IDENTITY("own") IDENTITY("own2"),
			 edition == IDENTITY_MOVED ? moved : "");
	return snprintf(
		xml, room,
		"<Subscribers><Subscription id='home'>"
		"<PrivateIdentity name='ann@x' sets='shared%s'><AKA/></PrivateIdentity>"
		"<PrivateIdentity name='bob@x' sets='psi%s'><AKA/></PrivateIdentity>"
		"<ImplicitSet id='shared' loose-route='%s'><ServiceProfile>%s%s</ServiceProfile>"
		"</ImplicitSet><ImplicitSet id='psi' unregistered-services='true'><ServiceProfile>"
		"<PublicIdentity><Identity>sip:psi@x</Identity><Extension><IdentityType>1"
		"</IdentityType></Extension></PublicIdentity></ServiceProfile></ImplicitSet>%s"
		"<Charging primary-collection='aaa://%s.x'/></Subscription></Subscribers>",
		*own ? " own" : "", edition == UNSHARED ? "" : " shared",
		edition == NEW_LOOSE_ROUTE ? "true" : "false", IDENTITY("shared"),
		edition == IDENTITY_MOVED ? "" : moved, own,
		edition == NEW_CHARGING ? "new" : "cdf");
}

static cx_status keep_edition(void *user, cx_arena *scratch, const cx_subscription *subscription,
			      uint32_t line, cx_error *error)
{
	world *w = user;

	(void)line;
	return cx_subscription_unpack(w->lasting, cx_subscription_pack(scratch, subscription),
				      &w->editions[w->editions_read++], error);
}

static void read_editions(world *w)
{
	for (int edition = 0; edition < EDITIONS; edition++) {
		char xml[2048];
		cx_subscribers_reader reader = {
			.size = sizeof(reader),
			.text = {xml, write_edition(xml, sizeof(xml), edition)},
			.subscription = keep_edition,
			.user = w};
		cx_error error;

		must_succeed(cx_subscribers_read(w->context, &reader, &error), &error);
	}
}

static cx_status find(void *self, cx_arena *arena, cx_key_kind kind, cx_str key, cx_snapshot *found,
		      cx_error *error)
{
	const world *w = self;
	enum shape shape = w->step.before.state.shape;

	(void)arena, (void)error;
	if (shape == DELETED || !cx_subscription_locate(w->editions[shape], kind, key, NULL))
		return CX_ERR_NOT_FOUND;
	found->subscription = w->editions[shape];
	found->state = w->stored;
	found->version = w->step.before.counters.version;
	return CX_OK;
}

static void note_restoration(world *w, cx_transitions transitions)
{
	for (size_t i = 0; i < transitions.count && !w->restoration.ptr; i++)
		if (transitions.items[i]->kind == CX_TRANSITION_PAIR)
			w->restoration = cx_arena_copy(
				w->lasting, transitions.items[i]->pair_after->restoration);
}

/* Serves as `commit`, `put` and `remove`. It keeps the state, and ignores the transitions. */
static cx_status write_state(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error)
{
	world *w = self;
	step *s = &w->step;
	int shape = s->action->kind == PROVISION ? s->action->type : s->before.state.shape;

	(void)arena, (void)error;
	s->writes++;
	s->after = observe(shape < SHAPES ? shape : WHOLE, commit->state,
			   s->before.counters.version + 1);
	note_restoration(w, commit->transitions);
	return CX_OK;
}

static cx_status generate(void *self, cx_arena *arena, const cx_auth_request *request,
			  cx_auth_response *response, cx_error *error)
{
	static const cx_auth_item item = {sizeof(item), .authenticate = CX_STR_STATIC("RAND")};
	static const cx_auth_item *const items[] = {&item};

	(void)self, (void)arena, (void)error;
	response->auts_rejected = request->auts.ptr && !strstr(request->auts.ptr, "valid");
	response->items = (cx_auth_items){items, 1};
	response->sqn = (cx_int)request->sqn + 1;
	return CX_OK;
}

world *world_new(const scope *scope)
{
	static const cx_store_ops store = {.size = sizeof(store),
					   .find = find,
					   .commit = write_state,
					   .put = write_state,
					   .remove = write_state};
	static const cx_auth_ops auth = {sizeof(auth), generate};
	world *w = must_have(calloc(1, sizeof(*w)));
	cx_hss_config config = {sizeof(config), scope->rules, {&store, w}, .auth = {&auth, NULL}};
	cx_error error;

	w->context = must_have(cx_context_new(NULL, NULL));
	w->lasting = must_have(cx_arena_new(NULL, 0));
	w->for_state = must_have(cx_arena_new(NULL, 0));
	w->for_step = must_have(cx_arena_new(NULL, 0));
	w->step.scope = scope;
	read_editions(w);
	must_succeed(cx_hss_new(w->context, &config, &w->hss, &error), &error);
	return w;
}

void world_free(world *w)
{
	cx_hss_free(w->hss);
	cx_arena_free(w->for_step);
	cx_arena_free(w->for_state);
	cx_arena_free(w->lasting);
	cx_context_free(w->context);
	free(w);
}

void world_enter(world *w, const snapshot *snapshot)
{
	cx_arena_reset(w->for_state);
	w->step.before = *snapshot;
	w->stored = realise(w->for_state, snapshot, w->restoration);
}

static cx_status send_request(world *w, step *s)
{
	const void *request = s->action->message;
	union {
		const cx_uaa *uaa;
		const cx_lia *lia;
		const cx_maa *maa;
		const cx_saa *saa;
	} answer;

	if (s->action->kind == UAR) {
		CX_TRY(cx_hss_uar(w->hss, w->for_step, request, &answer.uaa));
		s->outcome = answer.uaa->outcome;
		s->result = answer.uaa->result;
	} else if (s->action->kind == LIR) {
		CX_TRY(cx_hss_lir(w->hss, w->for_step, request, &answer.lia));
		s->outcome = answer.lia->outcome;
		s->result = answer.lia->result;
		s->server_name = answer.lia->server_name;
	} else if (s->action->kind == MAR) {
		CX_TRY(cx_hss_mar(w->hss, w->for_step, request, &answer.maa));
		s->outcome = answer.maa->outcome;
		s->result = answer.maa->result;
		s->has_vector = answer.maa->items.count;
	} else {
		CX_TRY(cx_hss_sar(w->hss, w->for_step, request, &answer.saa));
		s->outcome = answer.saa->outcome;
		s->result = answer.saa->result;
		s->has_profile = answer.saa->user_data.ptr || answer.saa->charging ||
				 answer.saa->restoration_infos.count;
	}
	return CX_OK;
}

static cx_status call(world *w, step *s)
{
	const action *a = s->action;
	cx_arena *arena = w->for_step;

	switch (a->kind) {
	case ORDER:
		return cx_hss_rtr(w->hss, arena, a->message, &s->outcome, NULL);
	case PUSH:
		return cx_hss_ppr(w->hss, arena, a->message, &s->outcome, NULL);
	case PROVISION:
		if (a->type == DELETED)
			return cx_hss_delete(w->hss, arena, CX_STR("home"), &s->outcome, NULL);
		return cx_hss_provision(w->hss, arena, w->editions[a->type], &s->outcome, NULL);
	case RTA:
		return cx_hss_rta(w->hss, arena, s->request->token, a->message, &s->outcome, NULL);
	case PPA:
		return cx_hss_ppa(w->hss, arena, s->request->token, a->message, &s->outcome, NULL);
	default:
		return send_request(w, s);
	}
}

step *world_step(world *w, const action *action, const cx_outgoing *request)
{
	static const cx_outcome nothing;
	step *s = &w->step;

	cx_arena_reset(w->for_step);
	s->action = action;
	s->request = request;
	s->after = s->before;
	s->assigned_since = s->writes = 0;
	s->result = CX_NO_RESULT;
	s->server_name = CX_STR_ABSENT;
	s->has_profile = s->has_vector = false;
	s->status = call(w, s);
	if (s->status != CX_OK)
		s->outcome = &nothing;
	return s;
}
