#include <cx/auc.h>

#include "fuzz/use.h"

enum {
	MOST_PAIRS = 4, /* of a private identity and a set, to run the procedures for */
	MOST_FOLLOW_UPS = 3
};

cx_store store;
cx_hss *hss;
void (*collect)(form kind, cx_str bytes);
static cx_auc *auc;

static bool not_random(void *user, uint8_t *bytes, size_t len)
{
	(void)user;
	memset(bytes, 7, len);
	return true;
}

void open_hss(cx_rules rules)
{
	const cx_auc_config keys = {sizeof(keys), .random = not_random};
	cx_hss_config config = {sizeof(config), .rules = rules};

	REQUIRE_OK(cx_memory_store_new(context, &store, &error));
	REQUIRE_OK(cx_auc_new(context, &keys, &auc, &error));
	config.store = store;
	config.auth = cx_auc_auth(auc);
	REQUIRE_OK(cx_hss_new(context, &config, &hss, &error));
}

void close_hss(void)
{
	cx_arena_reset(arena);
	cx_hss_free(hss);
	cx_auc_free(auc);
	cx_memory_store_free(store);
}

static cx_status keep_bytes(void *user, cx_arena *scratch, const cx_subscription *subscription,
			    uint32_t line, cx_error *failure)
{
	(void)scratch, (void)line, (void)failure;
	*(cx_str *)user = cx_subscription_pack(arena, subscription);
	return CX_OK;
}

static cx_status keep_set_bytes(void *user, cx_arena *scratch, const cx_shared_set *set,
				uint32_t line, cx_error *failure)
{
	(void)scratch, (void)line, (void)failure;
	((cx_str *)user)[1] = cx_shared_set_pack(arena, set);
	return CX_OK;
}

/* The XML is read once, since it would take most of the time of each input. */
const cx_subscription *load_family(void)
{
	static cx_str packed[2];
	static cx_arena *kept;
	const cx_subscription *family;
	const cx_shared_set *set;

	if (!kept) {
		const cx_subscribers_reader reader = {sizeof(reader), fixture(FAMILY),
						      .shared_set = keep_set_bytes,
						      .subscription = keep_bytes, .user = packed};

		REQUIRE_OK(cx_subscribers_read(context, &reader, &error));
		kept = cx_arena_new(NULL, 0);
		packed[0] = cx_arena_copy(kept, packed[0]);
		packed[1] = cx_arena_copy(kept, packed[1]);
	}
	REQUIRE_OK(cx_subscription_unpack(arena, packed[0], &family, &error));
	REQUIRE_OK(cx_shared_set_unpack(context, arena, packed[1], &set, &error));
	REQUIRE_OK(cx_store_put_shared_set(store, arena, set, &error));
	REQUIRE(put_subscription(family, NULL));
	return family;
}

/* The version of what is stored under `id`, or 0. Its state must have a stored form. */
static uint64_t stored_version(cx_str id)
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	cx_state *again;

	if (cx_store_find(store, arena, CX_KEY_SUBSCRIPTION, id, &snapshot, NULL) != CX_OK)
		return 0;
	if (snapshot.state) {
		cx_str bytes = cx_state_pack(arena, snapshot.state);

		REQUIRE_OK(cx_state_unpack(arena, bytes, &again, &error));
		if (collect)
			collect(FORM_STATE, bytes);
	}
	cx_store_release(store, &snapshot);
	return snapshot.version;
}

bool put_subscription(const cx_subscription *subscription, const cx_state *state)
{
	cx_str id = cx_subscription_id(subscription);
	cx_commit commit = {sizeof(commit), id, stored_version(id), .subscription = subscription,
			    .state = state};

	if (!state)
		commit.state = cx_state_new(arena, cx_subscription_set_count(subscription),
					    cx_subscription_private_count(subscription));
	return cx_store_put(store, arena, &commit, &error) == CX_OK;
}

static void follow(const cx_outcome *outcome, unsigned choice, unsigned depth);

static void answer(cx_str token, cx_command command, unsigned choice, unsigned depth)
{
	static const cx_result results[] = {CX_DIAMETER_SUCCESS, CX_DIAMETER_ERROR_USER_UNKNOWN,
					    CX_DIAMETER_ERROR_TOO_MUCH_DATA, CX_NO_RESULT};
	cx_rta rta = CX_RTA_INIT;
	cx_ppa ppa = CX_PPA_INIT;
	const cx_outcome *outcome;
	bool comes;
	cx_status status;

	rta.result = ppa.result = results[choice % CX_COUNT(results)];
	comes = rta.result != CX_NO_RESULT;
	if (command == CX_RTR)
		status = cx_hss_rta(hss, arena, token, comes ? &rta : NULL, &outcome, &error);
	else
		status = cx_hss_ppa(hss, arena, token, comes ? &ppa : NULL, &outcome, &error);
	if (accepted(status))
		follow(outcome, choice + 1, depth + 1);
}

/* Each request goes through its stored form, and is answered. */
static void follow(const cx_outcome *outcome, unsigned choice, unsigned depth)
{
	REQUIRE(outcome && outcome->reason && printable(outcome->detail));
	for (size_t i = 0; i < outcome->outgoing.count && i + depth < MOST_FOLLOW_UPS; i++) {
		cx_str bytes = cx_outgoing_pack(arena, outcome->outgoing.items[i]);
		const cx_outgoing *request;

		REQUIRE_OK(cx_outgoing_unpack(arena, bytes, &request, &error));
		if (collect) {
			collect(FORM_QUEUED_REQUEST, bytes);
			collect(FORM_TOKEN, request->token);
		}
		answer(request->token, request->command, choice, depth);
	}
}

void use_token(cx_str token, unsigned first)
{
	for (unsigned i = 0; i < 2; i++) {
		answer(token, CX_RTR, first + i, 0);
		answer(token, CX_PPR, first + i, 0);
	}
}

typedef struct party {
	const cx_subscription *subscription;
	cx_str private_identity;
	cx_str public_identity;
	unsigned choice;
} party;

static const cx_outcome *locate(const party *who, cx_int type)
{
	cx_uar uar = CX_UAR_INIT;
	cx_lir lir = CX_LIR_INIT;
	const cx_uaa *uaa;
	const cx_lia *lia;

	uar.user_name = who->private_identity;
	uar.public_identity = lir.public_identity = who->public_identity;
	uar.visited_network = CX_STR("ims.test");
	uar.type = type;
	REQUIRE_OK(cx_hss_uar(hss, arena, &uar, &uaa));
	REQUIRE_OK(cx_hss_lir(hss, arena, &lir, &lia));
	REQUIRE(!uaa->server_name.ptr || cx_result_is_success(uaa->result));
	return lia->outcome;
}

static const cx_outcome *authenticate(const party *who, cx_int count)
{
	cx_mar mar = CX_MAR_INIT;
	const cx_maa *maa;

	mar.user_name = who->private_identity;
	mar.public_identity = who->public_identity;
	mar.server_name = cx_str_from_c(who->choice % 2 ? "sip:s2.ims.test" : SERVER);
	mar.scheme = cx_str_from_c(count == 1 ? "Unknown" : CX_SCHEME_NAME_AKA);
	mar.number_of_items = count;
	REQUIRE_OK(cx_hss_mar(hss, arena, &mar, &maa));
	REQUIRE(cx_result_is_success(maa->result) == (maa->items.count > 0));
	return maa->outcome;
}

static const cx_outcome *assign(const party *who, cx_int type)
{
	static const cx_contact_info contact = {sizeof(contact), CX_ABSENT,
						CX_STR_STATIC("<sip:p.ims.test>"),
						.contact = CX_STR_STATIC("<sip:192.0.2.1>")};
	static const cx_contact_info *const contacts[] = {&contact};
	const cx_restoration_info backup = {sizeof(backup), CX_ABSENT, who->private_identity,
					    .contacts = {contacts, 1}};
	cx_sar sar = CX_SAR_INIT;
	const cx_saa *saa;

	sar.user_name = who->private_identity;
	sar.public_identities = (cx_str_list){&who->public_identity, 1};
	sar.server_name = CX_STR(SERVER);
	sar.type = type;
	sar.user_data_already_available = CX_USER_DATA_NOT_AVAILABLE;
	if (who->choice % 4 < 2) {
		sar.features.list = CX_FEATURE_SIFC | CX_FEATURE_ALIAS | CX_FEATURE_RESTORATION;
		sar.restoration_info = type == CX_SAT_REGISTRATION ? &backup : NULL;
	}
	REQUIRE_OK(cx_hss_sar(hss, arena, &sar, &saa));
	REQUIRE(saa->result != CX_DIAMETER_UNABLE_TO_COMPLY || !saa->user_data.ptr);
	return saa->outcome;
}

/* This and the next two give NULL for an order that is refused. */
static const cx_outcome *push(const party *who, cx_int parts)
{
	const cx_push order = {sizeof(order), who->private_identity, .parts = (uint32_t)parts};
	const cx_outcome *outcome;

	return accepted(cx_hss_ppr(hss, arena, &order, &outcome, &error)) ? outcome : NULL;
}

static const cx_outcome *terminate(const party *who, cx_int reason)
{
	cx_rtr order = CX_RTR_INIT;
	const cx_outcome *outcome;

	order.user_name = who->private_identity;
	order.public_identities = (cx_str_list){&who->public_identity, who->choice % 2};
	order.reason_code = reason;
	return accepted(cx_hss_rtr(hss, arena, &order, &outcome, &error)) ? outcome : NULL;
}

static const cx_outcome *provision(const party *who, cx_int unused)
{
	const cx_outcome *outcome;

	(void)unused;
	return accepted(cx_hss_provision(hss, arena, who->subscription, &outcome, &error)) ? outcome
											   : NULL;
}

static const struct step {
	const cx_outcome *(*take)(const party *who, cx_int detail);
	cx_int detail;
} steps[] = {{authenticate, 1},
	     {assign, CX_SAT_REGISTRATION},
	     {locate, CX_ABSENT},
	     {push, CX_PUSH_PROFILE},
	     {assign, CX_SAT_RESTORATION},
	     {provision, 0},
	     {terminate, CX_SERVER_CHANGE},
	     {assign, CX_SAT_UNREGISTERED_USER},
	     {assign, CX_SAT_NO_ASSIGNMENT},
	     {authenticate, 2},
	     {terminate, CX_PERMANENT_TERMINATION},
	     {assign, CX_SAT_RE_REGISTRATION},
	     {assign, CX_SAT_USER_DEREGISTRATION_STORE_SERVER_NAME},
	     {assign, CX_SAT_TIMEOUT_DEREGISTRATION}};

/* Four steps for each party, so that several parties take them all. */
static void take_steps(const party *who, unsigned first)
{
	cx_str id = cx_subscription_id(who->subscription);

	for (unsigned i = first; i < first + 4; i++) {
		const struct step *step = &steps[i % CX_COUNT(steps)];
		uint64_t before = stored_version(id);
		const cx_outcome *outcome = step->take(who, step->detail);

		/* A refused order writes nothing, and every transition is written. */
		REQUIRE(outcome || stored_version(id) == before);
		if (!outcome)
			continue;
		/* Damaged identities may have led to another subscription. */
		if (outcome->transitions.count && cx_str_equal(outcome->subscription_id, id))
			REQUIRE(stored_version(id) > before);
		follow(outcome, who->choice + i, 0);
	}
}

void use_subscription(const cx_subscription *subscription, unsigned first)
{
	size_t sets = cx_subscription_set_count(subscription);
	size_t privates = cx_subscription_private_count(subscription);
	cx_str id = cx_subscription_id(subscription);
	const cx_outcome *outcome;

	for (unsigned i = 0; i < sets * privates && i < MOST_PAIRS; i++) {
		cx_str_list identities = cx_subscription_identities(subscription, i % sets);
		party who = {subscription, cx_subscription_private_name(subscription, i / sets),
			     .choice = first + i};

		REQUIRE(identities.count);
		who.public_identity = identities.items[first % identities.count];
		take_steps(&who, first + 4 * i);
	}
	if (!accepted(cx_hss_delete(hss, arena, id, &outcome, &error)))
		return;
	follow(outcome, first, 0);
	REQUIRE(!stored_version(id));
}
