#include "fuzz/use.h"

enum {
	MOST_EXCHANGES = 3 /* that one event leads to, one after another */
};

#define ANN     CX_STR("ann@ims.test")
#define SIP_ANN CX_STR("sip:ann@ims.test")

typedef struct host {
	cx_scscf_user *user;
	cx_time now;
	const cx_scscf_actions *actions; /* of the last event */
} host;

cx_scscf *new_scscf(cx_rules rules)
{
	const cx_scscf_config config = {sizeof(config), rules, .server_name = CX_STR(SERVER),
					.vectors = 2, .keep_profile = rules != CX_RULES_CLASSIC};
	cx_scscf *scscf;

	REQUIRE_OK(cx_scscf_new(context, &config, &scscf, &error));
	return scscf;
}

static cx_status ask_hss(host *at, const cx_scscf_action *action)
{
	const cx_maa *maa;
	const cx_saa *saa;

	if (action->mar) {
		REQUIRE_OK(cx_hss_mar(hss, arena, action->mar, &maa));
		return cx_scscf_maa(at->user, arena, at->now, action->request, maa, &at->actions,
				    &error);
	}
	REQUIRE_OK(cx_hss_sar(hss, arena, action->sar, &saa));
	return cx_scscf_saa(at->user, arena, at->now, action->request, saa, &at->actions, &error);
}

static void carry_out(host *at, cx_status status, unsigned depth)
{
	const cx_scscf_actions *actions = at->actions;
	cx_str bytes;

	if (!accepted(status))
		return;
	if (collect) {
		REQUIRE_OK(cx_scscf_save(at->user, arena, &bytes, &error));
		collect(FORM_SCSCF_USER, bytes);
	}
	for (size_t i = 0; i < actions->count; i++) {
		const cx_scscf_action *action = actions->items[i];

		REQUIRE(action->reason && printable(action->detail));
		REQUIRE((action->kind == CX_DO_SEND_MAR) == (action->mar != NULL));
		REQUIRE((action->kind == CX_DO_SEND_SAR) == (action->sar != NULL));
		REQUIRE(action->kind != CX_DO_CHALLENGE || action->auth_item);
		REQUIRE(action->kind != CX_DO_SERVE || action->view);
		if ((action->mar || action->sar) && depth++ < MOST_EXCHANGES)
			carry_out(at, ask_hss(at, action), depth);
	}
}

static cx_status registers(host *at, int how)
{
	const cx_scscf_registration request = {
		sizeof(request),
		1,
		ANN,
		SIP_ANN,
		(cx_authentication)how,
		.expires = 600,
		.auts = how == CX_AUTH_RESYNC ? CX_STR("fourteen bytes") : CX_STR_ABSENT};

	return cx_scscf_register(at->user, arena, at->now, &request, &at->actions, &error);
}

static cx_status leaves(host *at, int how)
{
	const cx_scscf_registration request = {sizeof(request), 2, ANN, SIP_ANN,
					       .authentication = (cx_authentication)how};

	return cx_scscf_register(at->user, arena, at->now, &request, &at->actions, &error);
}

static cx_status is_called(host *at, int room)
{
	const cx_scscf_session session = {sizeof(session), 3,
					  .public_identity =
						  room ? CX_STR("sip:room-1@ims.test") : SIP_ANN};

	return cx_scscf_serve(at->user, arena, at->now, &session, &at->actions, &error);
}

static cx_status is_ordered(host *at, int out)
{
	const cx_scscf_order order = {.size = sizeof(order)};

	return (out ? cx_scscf_deregister : cx_scscf_reauthenticate)(at->user, arena, at->now,
								     &order, &at->actions, &error);
}

static cx_status gets_rtr(host *at, int reason)
{
	cx_rtr rtr = CX_RTR_INIT;

	rtr.user_name = ANN;
	rtr.reason_code = reason;
	return cx_scscf_rtr(at->user, arena, at->now, &rtr, &at->actions, &error);
}

static cx_status gets_ppr(host *at, int unused)
{
	cx_ppr ppr = CX_PPR_INIT;

	(void)unused;
	ppr.user_name = ANN;
	ppr.user_data =
		CX_STR("<IMSSubscription><PrivateID>ann@ims.test</PrivateID><ServiceProfile>"
		       "<PublicIdentity><Identity>sip:ann@ims.test</Identity>"
		       "</PublicIdentity></ServiceProfile></IMSSubscription>");
	return cx_scscf_ppr(at->user, arena, at->now, &ppr, &at->actions, &error);
}

static cx_status hangs_up(host *at, int leg)
{
	return cx_scscf_hang_up(at->user, arena, at->now, 4, (cx_session_leg)leg, &at->actions,
				&error);
}

static cx_status waits(host *at, int seconds)
{
	at->now += (cx_time)seconds * 1000;
	return cx_scscf_tick(at->user, arena, at->now, &at->actions, &error);
}

static const struct event {
	cx_status (*happen)(host *at, int detail);
	int detail;
} events[] = {{registers, CX_AUTH_NONE},
	      {registers, CX_AUTH_PASSED},
	      {is_called, true},
	      {hangs_up, CX_LEG_NEAR},
	      {gets_ppr, 0},
	      {is_ordered, false},
	      {registers, CX_AUTH_RESYNC},
	      {waits, 700},
	      {is_called, false},
	      {registers, CX_AUTH_TRUSTED},
	      {gets_rtr, CX_PERMANENT_TERMINATION},
	      {registers, CX_AUTH_TRUSTED},
	      {leaves, CX_AUTH_PROTECTED},
	      {is_ordered, true}};

/* Answers a request that was under way when the user was saved. Its key does not tell its kind. */
static cx_status answer_request(host *at, cx_str key, bool succeeds)
{
	cx_saa saa = CX_SAA_INIT;
	cx_maa maa = CX_MAA_INIT;
	cx_status status;

	saa.result = maa.result = succeeds ? CX_DIAMETER_SUCCESS : CX_DIAMETER_ERROR_USER_UNKNOWN;
	carry_out(at, cx_scscf_hung_up(at->user, arena, at->now, key, &at->actions, &error), 0);
	status = cx_scscf_saa(at->user, arena, at->now, key, &saa, &at->actions, &error);
	if (status != CX_ERR_MISUSE)
		return status;
	return cx_scscf_maa(at->user, arena, at->now, key, &maa, &at->actions, &error);
}

static void use_key(host *at, const cx_scscf_key *key, bool succeeds)
{
	const cx_scscf_view *view;
	const cx_auth_item *item;

	if (key->index == CX_INDEX_REQUEST)
		carry_out(at, answer_request(at, key->text, succeeds), 0);
	else if (key->index == CX_INDEX_PRIVATE)
		accepted(cx_scscf_challenge(at->user, arena, key->text, SIP_ANN, &item, &error));
	else if (accepted(cx_scscf_lookup(at->user, arena, key->text, &view, &error)))
		use_service_profile(view->service_profile, CX_CASE_TERMINATING_REGISTERED, NULL);
}

void use_scscf_user(cx_scscf_user *user, const cx_scscf_actions *restored, unsigned first)
{
	host at = {user, START_TIME, restored};

	carry_out(&at, CX_OK, 0);
	for (size_t i = 0; i < restored->added_key_count && i < 8; i++)
		use_key(&at, &restored->added_keys[i], first % 2);
	for (unsigned i = first; i < first + 5; i++) {
		const struct event *event = &events[i % CX_COUNT(events)];

		carry_out(&at, event->happen(&at, event->detail), 0);
	}
}
