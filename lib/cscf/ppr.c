/* PPR: the HSS updates the user's data (TS 29.228 6.2.2.1, 6.5.2). */
#include "cscf/procedures.h"

#define TABLE "29.228 6.2.2.1", "table 6.2.2.1.1"

static const cx_reason applied = {CX_DIAMETER_SUCCESS, TABLE, "Every part has been applied."};
static const cx_reason unknown_user = {CX_DIAMETER_ERROR_USER_UNKNOWN, TABLE,
				       "The S-CSCF does not know the private identity."};
static const cx_reason unknown_set = {CX_DIAMETER_ERROR_USER_UNKNOWN, TABLE,
				      "The S-CSCF holds none of the profile's identities."};
static const cx_reason too_much = {CX_DIAMETER_ERROR_TOO_MUCH_DATA, TABLE,
				   "The profile is larger than this S-CSCF accepts."};
static const cx_reason unsupported = {CX_DIAMETER_ERROR_NOT_SUPPORTED_USER_DATA, TABLE,
				      "The data cannot be understood or used."};

typedef struct push {
	cx__turn *turn;
	const cx_ppr *request;
	cx_str_list privates;       /* the User-Name */
	const cx_auth_item *digest; /* if the rule set knows that part */
	bool has_webrtc;            /* likewise */
	cx__refusal refusal;
} push;

static bool check_request(push *ppr)
{
	const cx__rule_set *rules = ppr->turn->rules;
	const cx_ppr *request = ppr->request;

	ppr->digest = rules->all_schemes ? request->auth_item : NULL;
	ppr->has_webrtc =
		rules->saa_indications && (request->waf_names.count || request->wwsf_names.count);
	if (!cx__check_incoming(ppr->turn, request->features, request->user_name, &ppr->privates,
				&ppr->refusal))
		return false;
	if (!request->user_data.ptr && !request->charging && !ppr->digest && !ppr->has_webrtc)
		return cx__refuse_missing(&ppr->refusal, "User-Data");
	return true;
}

/* Changes nothing unless it succeeds, and so comes before the parts that cannot fail. */
static const cx_reason *apply_profile(push *ppr)
{
	cx__user_data data;
	cx__data_verdict verdict = cx__read_user_data(ppr->turn, ppr->request->user_data, &data);
	cx__held_set *set;

	if (verdict != CX__DATA_USABLE) {
		ppr->refusal.detail = cx__turn_detail(ppr->turn);
		return verdict == CX__DATA_TOO_MUCH ? &too_much : &unsupported;
	}
	set = cx__held_set_like(ppr->turn, data.names);
	if (!set)
		return &unknown_set;
	cx__install_user_data(ppr->turn, set, &data);
	return &applied;
}

static const cx_reason *apply(push *ppr)
{
	const cx_ppr *request = ppr->request;
	cx__turn *turn = ppr->turn;
	const cx_reason *reason;

	cx__cross_requests(turn);
	if (!cx__names_shared(ppr->privates, cx__known_privates(turn)))
		return &unknown_user;
	if (ppr->digest && !ppr->digest->digest_ha1.len) {
		ppr->refusal.detail = CX_STR("SIP-Auth-Data-Item has no Digest-HA1");
		return &unsupported;
	}
	reason = request->user_data.ptr ? apply_profile(ppr) : &applied;
	if (reason != &applied)
		return reason;
	if (request->charging)
		turn->held.charging = *request->charging;
	if (ppr->digest)
		cx__replace_digest(turn, ppr->privates.items[0], ppr->digest);
	if (ppr->has_webrtc) {
		turn->held.waf_names = request->waf_names;
		turn->held.wwsf_names = request->wwsf_names;
	}
	return &applied;
}

cx_status cx_scscf_ppr(cx_scscf_user *user, cx_arena *arena, cx_time now, const cx_ppr *request,
		       const cx_scscf_actions **actions, cx_error *error)
{
	const void *accepted = request;
	cx_ppa answer = CX_PPA_INIT;
	cx_scscf_action *action;
	const cx_reason *reason;
	cx__turn turn;
	push ppr;

	CX_TRY(cx__turn_begin(&turn, user, arena, now, actions, error));
	CX_TRY(cx__accept_at_door(arena, CX_PPR, &accepted, error));
	ppr = (push){.turn = &turn, .request = accepted};
	reason = check_request(&ppr) ? apply(&ppr) : ppr.refusal.reason;
	CX_TRY(turn.status);
	answer.result = reason->result;
	answer.features.list = turn.scscf->features;
	answer.failed_avp = ppr.refusal.avp.code ? &ppr.refusal.avp : NULL;
	action = cx__act(&turn, CX_DO_SEND_PPA, reason);
	action->ppa = cx__turn_message(&turn, CX_PPA, &answer);
	action->detail = ppr.refusal.detail;
	return cx__turn_end(&turn, user, actions);
}
