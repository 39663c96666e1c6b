/*
 * A program from a release whose structs were shorter, linked with today's shared library. Each
 * struct is cut off before one of its members and put just in front of a page that cannot be
 * touched, so the library crashes if it reads or writes past the caller's `size`.
 */
#define _DEFAULT_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cx/cx.h>
#include <cx/store/calls.h>
#include <cx/store/state.h>

#define PRIVATE CX_STR("alice@ims.test")
#define PUBLIC  CX_STR("sip:alice@ims.test")
#define SERVER  CX_STR("sip:scscf.ims.test")

#define EXPECT(condition) expect(condition, #condition, __LINE__)

/* The struct as it was before it had the member `newer`. */
#define BEFORE(type, newer, ...) ((type *)cut(&(type){__VA_ARGS__}, offsetof(type, newer)))

static cx_context *context;
static cx_arena *arena;
static cx_error error;

static void expect(bool holds, const char *text, int line)
{
	if (holds)
		return;
	printf("line %d: %s (%s)\n", line, text, error.message);
	exit(1);
}

static void *cut(const void *whole, size_t size)
{
	size_t page = (size_t)sysconf(_SC_PAGESIZE);
	char *end = mmap(NULL, 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	if (end == MAP_FAILED || mprotect(end, page, PROT_READ | PROT_WRITE) != 0)
		expect(false, "two pages are mapped", __LINE__);
	end += page;
	memcpy(end - size, whole, size);
	return memcpy(end - size, &size, sizeof(size));
}

/* The one subscriber of the store. */
static struct {
	const cx_subscription *subscription;
	const cx_state *state;
	uint64_t version;
} row = {.version = 1};

static cx_status find(void *self, cx_arena *scratch, cx_key_kind kind, cx_str key,
		      cx_snapshot *snapshot, cx_error *cause)
{
	(void)self, (void)scratch, (void)cause;
	snapshot->subscription = row.subscription;
	snapshot->state = row.state;
	snapshot->version = row.version;
	return cx_subscription_locate(row.subscription, kind, key, NULL) ? CX_OK : CX_ERR_NOT_FOUND;
}

static cx_status commit(void *self, cx_arena *scratch, const cx_commit *change, cx_error *cause)
{
	cx_state *state = NULL;
	cx_status status =
		cx_state_unpack(arena, cx_state_pack(scratch, change->state), &state, cause);

	(void)self;
	row.state = state;
	row.version++;
	return status;
}

static cx_status generate(void *self, cx_arena *scratch, const cx_auth_request *request,
			  cx_auth_response *response, cx_error *cause)
{
	static const cx_auth_item *item;

	(void)self, (void)scratch, (void)request, (void)cause;
	item = BEFORE(cx_auth_item, digest_realm,
		      .authenticate = CX_STR("RAND............AUTN............"),
		      .authorization = CX_STR("XRES...."),
		      .confidentiality_key = CX_STR("CK.............."),
		      .integrity_key = CX_STR("IK.............."));
	response->items = (cx_auth_items){&item, 1};
	return CX_OK;
}

static cx_hss *make_hss(cx_store store)
{
	cx_subscription_builder *builder = cx_subscription_begin(context, arena, CX_STR("alice"));
	const cx_policy *policy = BEFORE(cx_policy, discard_server_name, 0);
	static const cx_auth_ops auc = {.size = sizeof(auc), .generate = generate};
	cx_profile_builder *service;
	cx_hss *hss;

	cx_subscription_add_private(builder, PRIVATE, CX_STR_ABSENT);
	cx_subscription_add_credential(builder,
				       BEFORE(cx_credential, realm, .scheme = CX_SCHEME_AKA));
	cx_subscription_add_set(builder, CX_STR("main"));
	service = cx_subscription_build_service(builder);
	cx_build_identity(service, PUBLIC, CX_IDENTITY_DISTINCT_IMPU, false);
	cx_build_ifc(service, 1, CX_STR("sip:as.ims.test"), CX_HANDLING_UNSTATED);
	EXPECT(cx_subscription_finish(builder, &row.subscription, &error) == CX_OK);
	EXPECT(cx_hss_new(context,
			  BEFORE(cx_hss_config, schema, .rules = CX_RULES_REL18, .store = store,
				 .auth = {&auc, NULL}, .policy = policy),
			  &hss, &error) == CX_OK);
	return hss;
}

static const cx_scscf_action *first(const cx_scscf_actions *actions, cx_scscf_action_kind kind)
{
	EXPECT(actions->count > 0 && actions->items[0]->kind == kind);
	return actions->items[0];
}

static const cx_scscf_registration *registration(cx_authentication authentication)
{
	return BEFORE(cx_scscf_registration, scheme, .public_identity = PUBLIC,
		      .authentication = authentication, .expires = 600);
}

static void challenge(const cx_hss *hss, cx_scscf_user *user)
{
	const cx_scscf_actions *actions;
	const cx_scscf_action *send;
	const cx_maa *maa;

	EXPECT(cx_scscf_register(user, arena, 0, registration(CX_AUTH_NONE), &actions, &error) ==
	       CX_OK);
	send = first(actions, CX_DO_SEND_MAR);
	EXPECT(cx_hss_mar(hss, arena, cut(send->mar, offsetof(cx_mar, authorization)), &maa) ==
	       CX_OK);
	EXPECT(maa->result == CX_DIAMETER_SUCCESS && !maa->items.items[0]->digest_realm.ptr);
	EXPECT(cx_scscf_maa(user, arena, 0, send->request, maa, &actions, &error) == CX_OK);
	EXPECT(cx_str_equal(first(actions, CX_DO_CHALLENGE)->auth_item->authorization,
			    CX_STR("XRES....")));
}

static void assign(const cx_hss *hss, cx_scscf_user *user)
{
	const cx_scscf_actions *actions;
	const cx_scscf_action *send;
	const cx_saa *saa;
	cx_sar *sar;

	EXPECT(cx_scscf_register(user, arena, 0, registration(CX_AUTH_PASSED), &actions, &error) ==
	       CX_OK);
	send = first(actions, CX_DO_SEND_SAR);
	sar = cut(send->sar, offsetof(cx_sar, restoration_info));
	sar->origin_host = CX_STR("scscf.ims.test");
	sar->origin_realm = CX_STR("ims.test");
	EXPECT(cx_hss_sar(hss, arena, sar, &saa) == CX_OK && saa->result == CX_DIAMETER_SUCCESS);
	EXPECT(cx_scscf_saa(user, arena, 0, send->request, cut(saa, offsetof(cx_saa, charging)),
			    &actions, &error) == CX_OK);
	EXPECT(first(actions, CX_DO_RESPOND)->sip_status == 200);
	EXPECT(cx_state_set(row.state, 0)->registration == CX_REGISTERED);
}

static void route_call(const cx_hss *hss)
{
	const cx_icscf_step *step;
	cx_icscf_route *route;
	const cx_lia *lia;
	cx_icscf *icscf;

	EXPECT(cx_icscf_new(context, BEFORE(cx_icscf_config, servers, .rules = CX_RULES_REL18),
			    &icscf, &error) == CX_OK);
	EXPECT(cx_icscf_begin(icscf, arena, BEFORE(cx_icscf_request, spread, .uri = PUBLIC), &route,
			      &step, &error) == CX_OK);
	EXPECT(cx_hss_lir(hss, arena, cut(step->lir, offsetof(cx_lir, originating)), &lia) ==
	       CX_OK);
	EXPECT(cx_icscf_lia(route, cut(lia, offsetof(cx_lia, capabilities)), &step, &error) ==
	       CX_OK);
	EXPECT(step->kind == CX_STEP_FORWARD && cx_str_equal(step->server_name, SERVER));
	cx_icscf_free(icscf);
}

static void serve_call(cx_scscf_user *user)
{
	const cx_scscf_actions *actions;
	const cx_scscf_view *view;
	cx_ifc_chain *chain;
	const cx_ifc *ifc;

	EXPECT(cx_scscf_serve(user, arena, 0,
			      BEFORE(cx_scscf_session, wildcard, .public_identity = PUBLIC),
			      &actions, &error) == CX_OK);
	view = first(actions, CX_DO_SERVE)->view;
	EXPECT(cx_ifc_chain_new(context, arena,
				BEFORE(cx_ifc_query, find_shared_set,
				       .service_profile = view->service_profile),
				&chain, &error) == CX_OK);
	EXPECT(cx_ifc_chain_next(
		       chain, arena,
		       BEFORE(cx_sip_request, headers, .method = CX_STR("INVITE"), .uri = PUBLIC),
		       &ifc, &error) == CX_OK);
	EXPECT(ifc && cx_str_equal(ifc->server_name, CX_STR("sip:as.ims.test")));
}

static void push_by_steps(const cx_hss *hss)
{
	const cx_snapshot *snapshot = BEFORE(cx_snapshot, handle, .subscription = row.subscription,
					     .state = row.state, .version = row.version);
	const cx_push order = {
		.size = sizeof(order), .user_name = PRIVATE, .parts = CX_PUSH_PROFILE};
	cx_decision *decision;
	const cx_need *need;

	EXPECT(cx_decision_begin(hss, arena, CX_PPR, &order, CX_STR_ABSENT, &decision) == CX_OK);
	EXPECT(cx_decide(decision, NULL, &need, &error) == CX_OK);
	EXPECT(need->kind == CX_NEED_SUBSCRIPTION);
	EXPECT(cx_decide(decision, BEFORE(cx_supply, wildcards, .snapshot = snapshot), &need,
			 &error) == CX_OK);
	if (need->kind == CX_NEED_COMMIT)
		EXPECT(cx_decide(decision, BEFORE(cx_supply, cause, .status = CX_OK), &need,
				 &error) == CX_OK);
	EXPECT(need->kind == CX_NEED_NOTHING && need->outcome->outgoing.count == 1);
}

static void terminate(const cx_hss *hss, cx_scscf_user *user)
{
	const cx_scscf_actions *actions;
	const cx_outgoing *outgoing;
	const cx_outcome *outcome;
	const cx_rta *rta;

	EXPECT(cx_hss_rtr(hss, arena,
			  BEFORE(cx_rtr, reason_info, .user_name = PRIVATE,
				 .reason_code = CX_PERMANENT_TERMINATION),
			  &outcome, &error) == CX_OK);
	EXPECT(outcome->outgoing.count == 1);
	outgoing = outcome->outgoing.items[0];
	EXPECT(cx_scscf_rtr(user, arena, 0, cut(outgoing->rtr, offsetof(cx_rtr, reason_info)),
			    &actions, &error) == CX_OK);
	rta = actions->items[actions->count - 1]->rta;
	EXPECT(rta && rta->result == CX_DIAMETER_SUCCESS && actions->deadline == CX_NEVER);
	EXPECT(cx_hss_rta(hss, arena, outgoing->token, cut(rta, offsetof(cx_rta, origin_host)),
			  &outcome, &error) == CX_OK);
	EXPECT(cx_state_set(row.state, 0)->registration == CX_NOT_REGISTERED);
}

/* What an old program lacks is absent, which for a number is not 0. */
static void check_defaults(cx_store store)
{
	cx_snapshot *snapshot =
		cut(&(cx_snapshot){0}, offsetof(cx_snapshot, handle) + sizeof(void *));
	const cx_list_query query = CX_LIST_QUERY_INIT;
	const void *accepted;
	cx_list_page page;

	EXPECT(cx_context_limits(context)->identity_bytes == 100);
	EXPECT(cx_context_limits(context)->vectors == CX_DEFAULT_VECTORS);
	EXPECT(cx_message_accept(arena, CX_UAR, BEFORE(cx_uar, type, 0), &accepted) == CX_OK);
	EXPECT(((const cx_uar *)accepted)->type == CX_ABSENT);
	EXPECT(cx_store_list(store, arena, &query, &page, &error) == CX_ERR_UNSUPPORTED);
	EXPECT(cx_store_find(store, arena, CX_KEY_PUBLIC, PUBLIC, snapshot, &error) == CX_OK);
	cx_store_release(store, snapshot);
}

int main(void)
{
	cx_store store = {BEFORE(cx_store_ops, release, .find = find, .commit = commit), NULL};
	cx_scscf_user *user;
	cx_scscf *scscf;
	cx_hss *hss;

	context = cx_context_new(NULL, BEFORE(cx_limits, profile_bytes, .identity_bytes = 100));
	arena = cx_arena_new(NULL, 0);
	EXPECT(context && arena);
	hss = make_hss(store);
	EXPECT(cx_scscf_new(context,
			    BEFORE(cx_scscf_config, find_shared_set, .rules = CX_RULES_REL18,
				   .server_name = SERVER),
			    &scscf, &error) == CX_OK);
	user = cx_scscf_user_new(scscf, 1);
	check_defaults(store);
	challenge(hss, user);
	assign(hss, user);
	route_call(hss);
	serve_call(user);
	push_by_steps(hss);
	terminate(hss, user);
	cx_scscf_user_free(user);
	cx_scscf_free(scscf);
	cx_hss_free(hss);
	cx_arena_free(arena);
	cx_context_free(context);
	return 0;
}
