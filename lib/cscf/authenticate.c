/* MAR and MAA, the vectors and the open challenges (TS 29.228 6.3; TS 33.203 6.1). */
#include "base/sort.h"
#include "cscf/procedures.h"
#include "message/codec.h"

enum {
	RAND_BYTES = 16,
	NONCE_BYTES = 32 /* RAND, AUTN */
};

CX_BECAUSE(needs_items, "29.228 6.3", "", "The S-CSCF has no unused authentication data.");
CX_BECAUSE(resynchronises, "33.203 6.1.3", "",
	   "The UE reports a synchronisation failure, so the old vectors are discarded.");
CX_BECAUSE(challenged, "33.203 6.1.1", "", "The user is challenged with the next item in order.");
CX_BECAUSE(no_items, "29.228 6.3", CX_OUR_READING, "The MAA has no item that can be used.");
CX_BECAUSE(ends_registration, "29.228 6.1.2.1", "AUTHENTICATION_FAILURE",
	   "Under this rule set a failed authentication ends the registration.");

static cx_str pack_item(cx__turn *turn, const cx_auth_item *item)
{
	cx__buffer packed = {.arena = turn->arena, .secret = true};
	cx_ppr carrier = CX_PPR_INIT;

	carrier.auth_item = item;
	cx__pack_message(&packed, CX_PPR, &carrier);
	return cx__turn_bytes(turn, &packed);
}

const cx_auth_item *cx__unpack_item(cx__turn *turn, cx_str packed)
{
	cx__unpacker in = cx__unpack_begin(packed);
	void *carrier;

	if (!cx__turn_check(turn, cx__unpack_message(&in, turn->arena, CX_PPR, &carrier)))
		return NULL;
	cx__turn_check(turn, ((cx_ppr *)carrier)->auth_item ? CX_OK : CX_ERR_INVALID);
	return ((cx_ppr *)carrier)->auth_item;
}

static cx__stock *stock_of(const cx__turn *turn, cx_str private_identity)
{
	CX_EACH (cx__stock, stock, turn->held.stocks)
		if (cx_str_equal(stock->private_identity, private_identity))
			return stock;
	return NULL;
}

cx__challenge *cx__challenge_of(const cx__turn *turn, cx_str private_identity,
				cx_str public_identity)
{
	CX_EACH (cx__challenge, challenge, turn->held.challenges)
		if (cx_str_equal(challenge->private_identity, private_identity) &&
		    cx_str_equal(challenge->public_identity, public_identity))
			return challenge;
	return NULL;
}

/* A vector is used once. SIP Digest data lasts, and an address is asked for each time. */
static void challenge_from(cx__turn *turn, cx__job *job, cx__stock *stock)
{
	cx_str packed = stock->items.items[0];
	const cx_auth_item *item = cx__unpack_item(turn, packed);
	cx__challenge *challenge = CX_ADD(turn, &turn->held.challenges, challenge);
	cx_scscf_action *action = cx__act(turn, CX_DO_CHALLENGE, &challenged);

	cx__finish(job);
	if (!item)
		return;
	if (!item->digest_ha1.ptr)
		stock->items = (cx_str_list){stock->items.items + 1, stock->items.count - 1};
	challenge->private_identity = action->private_identity = job->private_identity;
	challenge->public_identity = action->public_identity = job->public_identity;
	challenge->item = packed;
	challenge->deadline = cx__in_seconds(turn, turn->config->challenge_seconds);
	action->transaction = job->transaction;
	action->auth_item = item;
	action->sip_status = item->authenticate.ptr || item->digest_ha1.ptr ? 401 : 0;
}

void cx__start_authentication(cx__turn *turn, cx__job *job)
{
	cx__challenge *old = cx__challenge_of(turn, job->private_identity, job->public_identity);
	cx__stock *stock = stock_of(turn, job->private_identity);
	/* Only a MAR tells the HSS of a pair that it does not know to be here (6.3.1 step 5). */
	bool known = old || cx__binding_of(cx__held_set_of(turn, job->public_identity),
					   job->private_identity, false);
	cx_mar request = CX_MAR_INIT;

	/* TS 33.203 6.1.2.3: a new challenge voids the last. */
	if (old)
		old->link.gone = job->challenged = job->private_is_key = true;
	if (stock && job->resync.ptr)
		stock->link.gone = true;
	else if (known && stock && stock->items.count &&
		 cx__str_equal_nocase(stock->scheme, job->scheme)) {
		challenge_from(turn, job, stock);
		return;
	}
	request.user_name = job->private_identity;
	request.public_identity = job->public_identity;
	request.scheme = job->scheme;
	request.number_of_items = turn->config->vectors;
	request.authorization = job->resync;
	cx__send_mar(turn, job, &request, job->resync.ptr ? &resynchronises : &needs_items);
}

static bool is_usable(const cx_auth_item *item)
{
	if (item->authenticate.ptr)
		return item->authenticate.len >= NONCE_BYTES && item->authorization.len &&
		       item->integrity_key.len;
	return item->digest_ha1.len || item->line_identifiers.count ||
	       item->framed_ip_address.len || item->framed_ipv6_prefix.len;
}

/* By SIP-Item-Number, and otherwise as they came. */
static int compare_places(const void *a, const void *b)
{
	const cx_auth_item *const *x = *(const cx_auth_item *const *const *)a;
	const cx_auth_item *const *y = *(const cx_auth_item *const *const *)b;

	if ((*x)->item_number != (*y)->item_number)
		return (*x)->item_number < (*y)->item_number ? -1 : 1;
	return (x > y) - (x < y);
}

static cx_str_list items_in_order(cx__turn *turn, cx_auth_items items)
{
	size_t most = cx_context_limits(turn->context)->vectors;
	const cx_auth_item *const **places =
		CX_NEW_ARRAY(turn->arena, const cx_auth_item *const *, items.count);
	cx_str_list packed = {0};

	if (!cx__turn_got(turn, (void *)places))
		return packed;
	for (size_t i = 0; i < items.count; i++)
		places[i] = &items.items[i];
	cx__sort((void *)places, items.count, sizeof(*places), compare_places);
	for (size_t i = 0; i < items.count && packed.count < most; i++)
		if (is_usable(*places[i]))
			cx__names_add(turn, &packed, pack_item(turn, *places[i]));
	return packed;
}

/* Older vectors have lower sequence numbers, so they go (TS 33.203 6.1.3). */
static cx__stock *restock(cx__turn *turn, cx_str private_identity, cx_str scheme, cx_str_list items)
{
	cx__stock *stock = stock_of(turn, private_identity);

	if (!stock)
		stock = CX_ADD(turn, &turn->held.stocks, stock);
	stock->private_identity = private_identity;
	stock->scheme = scheme;
	stock->items = items;
	return stock;
}

void cx__authentication_answered(cx__turn *turn, cx__job *job, const cx_maa *answer)
{
	cx_str_list items;

	if (!cx_result_is_success(answer->result)) {
		job->challenged |= cx__is_transient(answer->result);
		cx__registration_refused(turn, job, answer->result);
		return;
	}
	job->challenged = job->private_is_key = true;
	items = items_in_order(turn, answer->items);
	if (items.count)
		challenge_from(turn, job, restock(turn, job->private_identity, job->scheme, items));
	else
		cx__refuse_registration(turn, job, 500, &no_items);
}

void cx__fail_authentication(cx__turn *turn, cx__challenge *challenge, cx_assignment_type cause)
{
	cx__held_set *set = cx__held_set_of(turn, challenge->public_identity);
	cx__binding *binding = cx__binding_of(set, challenge->private_identity, false);

	challenge->link.gone = true;
	if (binding && turn->rules->failed_authentication_deregisters) {
		cx__end_binding(set, binding);
		cx__run_flow(turn, &(cx__flow){.sessions = &ends_registration,
					       .services = &ends_registration,
					       .notify = &ends_registration,
					       .forget = &ends_registration,
					       .event = CX_REG_EVENT_DEACTIVATED});
	}
	cx__queue_release(turn, cause, challenge->private_identity, challenge->public_identity)
		->private_is_key = true;
}

cx_str cx__resync_data(cx__turn *turn, const cx__challenge *challenge, cx_str auts)
{
	const cx_auth_item *item = cx__unpack_item(turn, challenge->item);
	cx__buffer data = {.arena = turn->arena, .secret = true};

	if (!item || item->authenticate.len < NONCE_BYTES)
		return CX_STR_ABSENT;
	cx__buffer_add(&data,
		       cx_str_from(item->authenticate.ptr,
				   turn->rules->resync_sends_nonce ? NONCE_BYTES : RAND_BYTES));
	cx__buffer_add(&data, auts);
	return cx__turn_bytes(turn, &data);
}

static bool is_digest(cx__turn *turn, cx_str packed)
{
	const cx_auth_item *item = cx__unpack_item(turn, packed);

	return item && item->digest_ha1.ptr;
}

/* 6.5.2.4: from now on the old password must not pass, not even for an open challenge. */
void cx__replace_digest(cx__turn *turn, cx_str private_identity, const cx_auth_item *item)
{
	cx__stock *stock = stock_of(turn, private_identity);
	cx_str packed = pack_item(turn, item);

	if (stock && stock->items.count && is_digest(turn, stock->items.items[0])) {
		stock->items = (cx_str_list){0};
		cx__names_add(turn, &stock->items, packed);
	}
	CX_EACH (cx__challenge, challenge, turn->held.challenges)
		if (cx_str_equal(challenge->private_identity, private_identity) &&
		    is_digest(turn, challenge->item))
			challenge->item = packed;
}

void cx__drop_idle_stocks(cx__turn *turn, cx_str_list registered)
{
	cx_str_list busy = {0};

	CX_EACH (cx__challenge, challenge, turn->held.challenges)
		cx__names_add(turn, &busy, challenge->private_identity);
	CX_EACH (cx__job, job, turn->held.jobs)
		if (job->kind == CX__JOB_REGISTER)
			cx__names_add(turn, &busy, job->private_identity);
	busy = cx__names_union(turn, busy, registered);
	CX_EACH (cx__stock, stock, turn->held.stocks)
		stock->link.gone =
			!stock->items.count || !cx__names_have(busy, stock->private_identity);
}

cx_status cx_scscf_challenge(const cx_scscf_user *user, cx_arena *arena, cx_str private_identity,
			     cx_str public_identity, const cx_auth_item **item, cx_error *error)
{
	const cx__challenge *challenge;
	cx__turn turn;

	if (!item)
		return cx__misuse(error, "a place for the item is needed");
	CX_TRY(cx__turn_open(&turn, user, arena, error));
	if (!cx__admit_public(&turn, public_identity, &public_identity) ||
	    !cx__admit_private(&turn, private_identity, public_identity, &private_identity))
		return turn.status;
	challenge = cx__challenge_of(&turn, private_identity, public_identity);
	if (!challenge)
		return cx_error_set(error, CX_ERR_NOT_FOUND, 0, "no challenge is open for \"%.*s\"",
				    CX_STR_ARGS(cx__str_excerpt(private_identity)));
	*item = cx__unpack_item(&turn, challenge->item);
	return turn.status;
}
