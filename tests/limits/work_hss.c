/* Every call of the HSS, on one large subscription in which everybody is registered. */
#include <cx/store/calls.h>
#include <cx/store/state.h>
#include <cx/store/subscription.h>

#include "limits/workloads.h"

#define ID CX_STR("large")

static bool not_random(void *user, uint8_t *bytes, size_t len)
{
	(void)user;
	memset(bytes, 7, len);
	return true;
}

void open_hss(work *w)
{
	const cx_auc_config keys = {sizeof(keys), .random = not_random};
	cx_hss_config config = {sizeof(config), .rules = w->rules};

	MUST_OK(w, cx_memory_store_new(w->context, &w->store, &w->error));
	MUST_OK(w, cx_auc_new(w->context, &keys, &w->auc, &w->error));
	config.store = w->store;
	config.auth = cx_auc_auth(w->auc);
	MUST_OK(w, cx_hss_new(w->context, &config, &w->hss, &w->error));
}

void close_hss(work *w)
{
	cx_arena_reset(w->arena);
	cx_hss_free(w->hss);
	cx_auc_free(w->auc);
	cx_memory_store_free(w->store);
}

cx_status load(work *w, cx_str file, const cx_load_report **report)
{
	return cx_hss_load(w->hss, w->arena, &(cx_load){sizeof(cx_load), .text = file}, report,
			   &w->error);
}

cx_sar first_users_sar(cx_int type)
{
	static const cx_str identity = CX_STR_STATIC("sip:u0@ims.test");
	cx_sar sar = CX_SAR_INIT;

	sar.user_name = CX_STR("p0@ims.test");
	sar.public_identities = (cx_str_list){&identity, 1};
	sar.server_name = CX_STR(SERVER);
	sar.type = type;
	sar.user_data_already_available = CX_USER_DATA_NOT_AVAILABLE;
	return sar;
}

static cx_snapshot find(work *w)
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};

	MUST_OK(w,
		cx_store_find(w->store, w->arena, CX_KEY_SUBSCRIPTION, ID, &snapshot, &w->error));
	return snapshot;
}

/* In one write, since a SAR for each would load the subscription as often. */
static void register_everybody(work *w, const shape *of)
{
	size_t sets = at_least_one(of->sets), privates = at_least_one(of->privates);
	cx_snapshot snapshot = find(w);
	cx_state *state = cx_state_new(w->arena, sets, privates);
	const cx_set_state set = {sizeof(set),
				  CX_REGISTERED,
				  0,
				  CX_STR(SERVER),
				  CX_STR("s1.ims.test"),
				  CX_STR("ims.test"),
				  .generation = snapshot.version + 1};
	const cx_pair_state pair = {sizeof(pair), .registered = true, .known = true};
	const cx_commit commit = {sizeof(commit),        ID,
				  snapshot.version,      snapshot.handle,
				  snapshot.subscription, .state = state};

	for (size_t i = 0; i < pair_count(of); i++) {
		MUST_OK(w, cx_state_put_set(state, i % sets, &set));
		MUST_OK(w, cx_state_put_pair(state, i % sets, i % privates, &pair));
	}
	MUST_OK(w, cx_store_put(w->store, w->arena, &commit, &w->error));
	cx_store_release(w->store, &snapshot);
	cx_arena_reset(w->arena);
}

static void store_and_export(work *w, const shape *of)
{
	cx_snapshot snapshot = find(w);
	const cx_subscription *subscription;
	cx_state *state;
	cx_str xml;

	(void)of;
	MUST_OK(w, cx_subscription_unpack(w->arena,
					  cx_subscription_pack(w->arena, snapshot.subscription),
					  &subscription, &w->error));
	MUST_OK(w, cx_state_unpack(w->arena, cx_state_pack(w->arena, snapshot.state), &state,
				   &w->error));
	MUST_OK(w, cx_subscription_write(w->context, w->arena, subscription, state, true, &xml,
					 &w->error));
	cx_store_release(w->store, &snapshot);
}

static void locate(work *w, const shape *of)
{
	cx_uar uar = CX_UAR_INIT;
	cx_lir lir = CX_LIR_INIT;
	const cx_uaa *uaa;
	const cx_lia *lia;

	uar.user_name = CX_STR("p0@ims.test");
	uar.public_identity = CX_STR("sip:u0@ims.test");
	uar.visited_network = CX_STR("ims.test");
	lir.public_identity = of->wildcards ? CX_STR("sip:u1-x@ims.test") : uar.public_identity;
	MUST(w, cx_hss_uar(w->hss, w->arena, &uar, &uaa) == CX_OK && uaa->server_name.ptr);
	MUST(w, cx_hss_lir(w->hss, w->arena, &lir, &lia) == CX_OK && lia->server_name.ptr);
}

/* Answers the first request, of which there must be one. */
static void answer_first(work *w, cx_outgoings requests, cx_result result)
{
	cx_rta rta = CX_RTA_INIT;
	cx_ppa ppa = CX_PPA_INIT;
	const cx_outgoing *first;
	const cx_outcome *outcome;

	MUST(w, requests.count);
	first = requests.items[0];
	rta.result = ppa.result = result;
	if (first->rtr)
		MUST_OK(w, cx_hss_rta(w->hss, w->arena, first->token, &rta, &outcome, &w->error));
	else
		MUST_OK(w, cx_hss_ppa(w->hss, w->arena, first->token, &ppa, &outcome, &w->error));
}

static void authenticate_elsewhere(work *w, const shape *of)
{
	cx_mar mar = CX_MAR_INIT;
	const cx_maa *maa;

	(void)of;
	mar.user_name = CX_STR("p0@ims.test");
	mar.public_identity = CX_STR("sip:u0@ims.test");
	mar.server_name = CX_STR("sip:s2.ims.test");
	mar.scheme = CX_STR(CX_SCHEME_NAME_AKA);
	mar.number_of_items = 1;
	MUST(w, cx_hss_mar(w->hss, w->arena, &mar, &maa) == CX_OK && maa->items.count);
	for (size_t i = 0; i < maa->outcome->outgoing.count; i++)
		answer_first(w, (cx_outgoings){maa->outcome->outgoing.items + i, 1},
			     CX_DIAMETER_SUCCESS);
}

static void download(work *w, const shape *of)
{
	cx_sar sar = first_users_sar(CX_SAT_REGISTRATION);
	const cx_saa *saa;

	(void)of;
	sar.features.list = CX_FEATURE_ALIAS | CX_FEATURE_RESTORATION;
	MUST(w, cx_hss_sar(w->hss, w->arena, &sar, &saa) == CX_OK && saa->user_data.ptr);
}

static cx_str_list first_users_names(work *w, const shape *of)
{
	return every_public_name(w->arena, of->own_sets || of->wildcards ? &(shape){0} : of);
}

static void deregister_each(work *w, const shape *of)
{
	cx_sar sar = first_users_sar(CX_SAT_USER_DEREGISTRATION);
	const cx_saa *saa;

	if (!of->psis)
		sar.public_identities = first_users_names(w, of);
	MUST_OK(w, cx_hss_sar(w->hss, w->arena, &sar, &saa));
	MUST(w, saa->result == CX_DIAMETER_SUCCESS && saa->outcome->transitions.count);
}

static void push(work *w, const shape *of)
{
	const cx_push order = {sizeof(order), CX_STR("p0@ims.test"), .parts = CX_PUSH_PROFILE};
	const cx_outcome *outcome;

	(void)of;
	MUST_OK(w, cx_hss_ppr(w->hss, w->arena, &order, &outcome, &w->error));
	answer_first(w, outcome->outgoing, CX_DIAMETER_ERROR_TOO_MUCH_DATA);
}

static void terminate(work *w, cx_rtr order, cx_int reason)
{
	const cx_outcome *outcome;

	order.user_name = CX_STR("p0@ims.test");
	order.reason_code = reason;
	MUST_OK(w, cx_hss_rtr(w->hss, w->arena, &order, &outcome, &w->error));
	answer_first(w, outcome->outgoing, CX_DIAMETER_SUCCESS);
}

static void terminate_each(work *w, const shape *of)
{
	cx_rtr order = CX_RTR_INIT;

	order.public_identities = first_users_names(w, of);
	terminate(w, order, CX_PERMANENT_TERMINATION);
}

/* The RTA confirms none of the other private identities, so the RTR is repeated for each. */
static void change_server(work *w, const shape *of)
{
	cx_rtr order = CX_RTR_INIT;

	order.associated_identities = other_private_names(w->arena, of);
	terminate(w, order, CX_SERVER_CHANGE);
}

static void delete_subscription(work *w, const shape *of)
{
	const cx_outcome *outcome;

	(void)of;
	MUST_OK(w, cx_hss_delete(w->hss, w->arena, ID, &outcome, &w->error));
	answer_first(w, outcome->outgoing, CX_DIAMETER_SUCCESS);
}

static void provision(work *w, shape of, const char *phase)
{
	cx_str file = subscribers_xml(w->inputs, &of);
	const cx_load_report *report;

	begin(w, phase);
	MUST_OK(w, load(w, file, &report));
	if (of.changed)
		answer_first(w, report->outgoing, CX_DIAMETER_SUCCESS);
	end(w);
}

static void take(work *w, const shape *of, const char *phase, void (*call)(work *, const shape *))
{
	register_everybody(w, of);
	begin(w, phase);
	call(w, of);
	end(w);
}

void work_hss(work *w, const shape *of)
{
	shape changed = *of;

	changed.changed = true;
	open_hss(w);
	provision(w, *of, "load");
	take(w, of, "pack, export", store_and_export);
	take(w, of, "UAR, LIR", locate);
	take(w, of, "MAR, RTA", authenticate_elsewhere);
	take(w, of, "SAR", download);
	take(w, of, "SAR naming all", deregister_each);
	take(w, of, "PPR, PPA", push);
	take(w, of, "RTR naming all", terminate_each);
	take(w, of, "RTR, RTA", change_server);
	register_everybody(w, of);
	provision(w, changed, "provision");
	take(w, of, "delete", delete_subscription);
	close_hss(w);
}
