/* Making a world, with settings that its seed chooses. */
#include "world.h"

#include <cx/store/memory.h>

/* Each vector is only a number, by which a second use can be seen. */
static cx_status generate(void *self, cx_arena *arena, const cx_auth_request *request,
			  cx_auth_response *response, cx_error *error)
{
	const cx_auth_item **items = CX_NEW_ARRAY(arena, const cx_auth_item *, request->count);
	world *w = self;

	(void)error;
	for (size_t i = 0; i < request->count; i++) {
		cx_auth_item *item = CX_NEW(arena, cx_auth_item);
		char *nonce = cx_arena_alloc(arena, 32, 1);
		cx_str key = cx_str_from(nonce, 16);

		MUST(++w->vectors < CX_COUNT(w->vector_used));
		memcpy(nonce, &w->vectors, sizeof(w->vectors));
		*item = (cx_auth_item){sizeof(cx_auth_item), .authenticate = {nonce, 32},
				       .authorization = key, .confidentiality_key = key,
				       .integrity_key = key};
		items[i] = item;
	}
	response->items = (cx_auth_items){items, request->count};
	return CX_OK;
}

static void add_scscf(world *w, node *at, cx_rules rules)
{
	const cx_scscf_config config = {
		.size = sizeof(config),
		.rules = rules,
		.server_name = cx_str_from_c(at->name),
		.withheld_features = roll(&w->dice, 3) ? 0 : CX_FEATURE_RESTORATION,
		.vectors = 1 + (uint32_t)roll(&w->dice, 3),
		.answer_ms = ANSWER_MS,
		.attempts = w->fault == NO_RETRIES ? 1 : 100,
		.challenge_seconds = 60,
		.idle_seconds = w->fault == NO_AGEING ? UINT32_MAX : LIFETIME,
		.keep_profile = roll(&w->dice, 2),
		.always_download = w->always_downloads,
		.confirm_terminations = w->fault != NO_CONFIRMATION,
	};

	at->world = w;
	at->host = (cx__host){test_context(), w->arena, .act = world_act, .user = at,
			      .matches_wildcards = rules != CX_RULES_REL18};
	MUST_SUCCEED(cx_scscf_new(test_context(), &config, &at->host.scscf, NULL));
}

world *world_new(cx_rules rules, uint64_t seed, fault broken)
{
	static const cx_auth_ops auc = {sizeof(auc), generate};
	static const cx_int capabilities[] = {1, 2};
	static const cx_icscf_server servers[SCSCFS] = {
		{CX_STR_STATIC("sip:s1.ims.test"), {capabilities, 2}},
		{CX_STR_STATIC("sip:s2.ims.test"), {capabilities, 2}}};
	cx_arena *arena = cx_arena_new(NULL, 0);
	world *w = CX_NEW(arena, world);
	cx_policy policy = {.size = sizeof(policy)};

	w->dice.state = w->seed = seed;
	w->fault = broken;
	w->now = START_TIME;
	w->arena = arena;
	w->scratch = cx_arena_new(NULL, 0);
	w->fails_over = roll(&w->dice, 2);
	w->always_downloads = roll(&w->dice, 2);
	policy.discard_server_name = !roll(&w->dice, 4);
	policy.reselect = !roll(&w->dice, 4);
	MUST_SUCCEED(cx_memory_store_new(test_context(), &w->store, NULL));
	MUST_SUCCEED(cx_hss_new(
		test_context(),
		&(cx_hss_config){
			sizeof(cx_hss_config), rules, w->store, {&auc, w}, .policy = &policy},
		&w->hss, NULL));
	MUST_SUCCEED(
		cx_icscf_new(test_context(),
			     &(cx_icscf_config){sizeof(cx_icscf_config), rules, 0, servers, SCSCFS},
			     &w->icscf, NULL));
	for (size_t i = 0; i < SCSCFS; i++) {
		w->nodes[i].name = servers[i].name.ptr;
		w->nodes[i].diameter_host = servers[i].name.ptr + strlen("sip:");
		add_scscf(w, &w->nodes[i], rules);
	}
	world_load(w, "tests/cases/cscf/subscribers.xml");
	return w;
}

void world_free(world *w)
{
	cx_store store = w->store;

	for (size_t i = 0; i < SCSCFS; i++) {
		cx__host_clear(&w->nodes[i].host);
		cx_scscf_free(w->nodes[i].host.scscf);
	}
	cx_icscf_free(w->icscf);
	cx_hss_free(w->hss);
	cx_arena_free(w->scratch);
	cx_arena_free(w->arena);
	cx_memory_store_free(store);
}
