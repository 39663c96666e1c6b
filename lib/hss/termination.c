#include "hss/termination.h"

#include "hss/outgoing.h"

static size_t first_distinct(const cx_subscription *subscription, size_t set)
{
	return cx__first_of_kind(subscription, set,
				 subscription->sets[set].holds_psis ? CX__DISTINCT_PSI
								    : CX__DISTINCT_USER);
}

/*
 * A wildcard's own text never goes into an RTR. A distinct identity of its set stands for it or,
 * if there is none, one that matches it.
 */
static cx_str stand_in(const cx__job *job, size_t set, cx_str matching)
{
	size_t distinct = first_distinct(job->now.subscription, set);

	if (distinct != CX__NONE)
		return job->now.subscription->public_keys[distinct];
	return matching.ptr ? matching : job->now.before->sets[set].matched_identity;
}

static void list_set(cx__job *job, cx_str_list *list, size_t set)
{
	const cx_subscription *subscription = job->now.subscription;
	const cx__set *members = &subscription->sets[set];
	size_t before = list->count;

	for (size_t i = members->first_public; i < members->first_public + members->public_count;
	     i++)
		if (subscription->publics[i].kind == CX__DISTINCT_USER)
			cx__add_str(job, list, subscription->public_keys[i]);
	if (list->count == before)
		cx__add_str(job, list, stand_in(job, set, CX_STR_ABSENT));
}

static void list_named(cx__job *job, cx_str_list *list, const cx__termination *order)
{
	const cx_subscription *subscription = job->now.subscription;
	const cx__identities *named = order->named;

	for (size_t i = 0; i < named->public_keys.count; i++) {
		const cx__public *identity = &subscription->publics[named->publics[i]];
		cx_str key = named->public_keys.items[i];
		bool is_own_text = cx_str_equal(key, subscription->public_keys[named->publics[i]]);

		if (!cx__has_index(order->sets, identity->set))
			continue;
		if (cx__is_wildcard(identity->kind))
			key = stand_in(job, identity->set, is_own_text ? CX_STR_ABSENT : key);
		cx__add_str(job, list, key);
		if (named->any_psi && job->rules->one_psi_per_rtr)
			return;
	}
}

static cx_str_list list_identities(cx__job *job, const cx__termination *order)
{
	cx_str_list list = {0};

	if (order->by_private_alone)
		return list;
	if (order->named)
		list_named(job, &list, order);
	if (!list.count)
		for (size_t i = 0; i < order->sets.count; i++)
			list_set(job, &list, order->sets.items[i]);
	return cx__keep_list(job, list);
}

void cx__send_rtr(cx__job *job, const cx__termination *order)
{
	cx_rtr *rtr = cx__need(job, CX_NEW(job->arena, cx_rtr));
	cx__token token;

	if (job->now.stop)
		return;
	token = cx__issue_token(job, CX_RTR, order->sets);
	*rtr = CX_RTR_INIT;
	rtr->destination_host = cx__keep(job, token.server.origin_host);
	rtr->destination_realm = cx__keep(job, token.server.origin_realm);
	rtr->user_name = cx__keep_private(job, order->privates.items[0]);
	if (job->rules->rtr_extensions)
		rtr->associated_identities = cx__keep_privates(
			job, (cx__indexes){order->privates.items + 1, order->privates.count - 1});
	rtr->public_identities = list_identities(job, order);
	rtr->reason_code = order->code;
	rtr->reason_info = cx__keep(job, order->info);
	if (order->reference_location_changed)
		rtr->flags = CX_RTR_FLAG_REFERENCE_LOCATION_CHANGE;
	token.rtr = rtr;
	cx__send(job, order->why, &token, NULL);
}

/* What the reason does at once to a set that is held. True if the RTR is about this set. */
static bool apply_reason(cx__job *job, cx_reason_code code, size_t set, size_t private_index)
{
	cx_registration registration = job->now.state->sets[set].registration;

	switch (code) {
	case CX_PERMANENT_TERMINATION:
		return cx__deregister(job, set, private_index, false);
	case CX_REMOVE_SCSCF: /* takes effect with the RTA (ruling 15) */
		return registration == CX_UNREGISTERED;
	case CX_USER_REAUTHENTICATION:
		if (registration == CX_REGISTERED)
			cx__pair_to_edit(job, set, private_index)->authentication_pending = true;
		return registration == CX_REGISTERED;
	default: /* NEW_SERVER_ASSIGNED changes nothing, and SERVER_CHANGE whole sets */
		return true;
	}
}

static bool names_private(const cx__termination *order, size_t private_index)
{
	cx__indexes others = {order->privates.items + 1, order->privates.count - 1};

	return private_index == order->privates.items[0] || cx__has_index(others, private_index);
}

/* Walks the shorter list: either may be long for each of many sets or orders. */
static bool end_registrations(cx__job *job, const cx__termination *order, size_t set)
{
	cx__indexes named = order->privates;
	cx__pairs pairs = cx__pairs_of(job->now.state, set);
	bool by_pairs = pairs.count < named.count, affected = false;

	for (size_t i = 0; i < (by_pairs ? pairs.count : named.count); i++) {
		size_t user = by_pairs ? pairs.items[i].private_index : named.items[i];

		if (names_private(order, user) &&
		    cx_state_pair(job->now.state, set, user)->registered)
			affected |= apply_reason(job, order->code, set, user);
	}
	return affected;
}

/* An unregistered set has no owner, so it is held for every private identity that has it. */
static cx__indexes terminate_sets(cx__job *job, const cx__termination *order)
{
	const cx_state *state = job->now.state;
	size_t user = order->privates.items[0];
	cx__indexes others = {order->privates.items + 1, order->privates.count - 1};
	cx__indexes sets_of_others = cx__sets_of_privates(job, others);
	cx__indexes affected = {0};

	for (size_t i = 0; i < order->sets.count; i++) {
		size_t set = order->sets.items[i];
		bool held = false;

		if (state->sets[set].registration != CX_UNREGISTERED)
			held = end_registrations(job, order, set);
		else if (cx__associated(job->now.subscription, user, set) ||
			 cx__has_index(sets_of_others, set))
			held = apply_reason(job, order->code, set, user);
		if (order->code == CX_SERVER_CHANGE && (held || !cx__is_served(state, set)))
			cx__abandon_set(job, set);
		if (held)
			cx__add_index(job, &affected, set);
	}
	return affected;
}

/* The classic SERVER_CHANGE, whatever the RTR names. */
static cx__indexes terminate_subscription(cx__job *job)
{
	cx__indexes affected = {0};

	for (size_t set = 0; set < job->now.state->set_count; set++) {
		if (cx__is_served(job->now.state, set))
			cx__add_index(job, &affected, set);
		cx__abandon_set(job, set);
	}
	return affected;
}

/*
 * In the classic text only the private service identity can name a wildcarded PSI. In any, it is
 * all that can name a wildcard for which the S-CSCF never gave a matching identity.
 */
static bool needs_private_alone(const cx__job *job, cx__indexes sets)
{
	const cx_subscription *subscription = job->now.subscription;

	for (size_t i = 0; i < sets.count; i++) {
		size_t set = sets.items[i];

		if (first_distinct(subscription, set) == CX__NONE &&
		    cx__is_served(job->now.before, set) &&
		    (job->rules->rtr_ends_wildcard_by_private ||
		     !job->now.before->sets[set].matched_identity.ptr))
			return true;
	}
	return false;
}

/* Without a list, a REMOVE_S-CSCF would also take what the HSS goes on counting as registered. */
static bool would_remove_registered(const cx__job *job, const cx__termination *order)
{
	for (size_t i = 0; order->code == CX_REMOVE_SCSCF && i < order->sets.count; i++)
		if (job->now.state->sets[order->sets.items[i]].registration == CX_REGISTERED)
			return true;
	return false;
}

/* One that a move has left registered counts too: in another's name, the RTR would end that other.
 */
static bool may_name(const cx_pair_state *pair)
{
	return pair->known || pair->registered;
}

/* `set` is where to look first. */
static bool is_known(const cx_state *state, size_t set, size_t private_index)
{
	if (may_name(cx_state_pair(state, set, private_index)))
		return true;
	for (size_t i = 0; i < state->pairs.count; i++)
		if (state->pairs.items[i].private_index == private_index &&
		    may_name(&state->pairs.items[i].value))
			return true;
	return false;
}

/* Those that the S-CSCF knows, in their order; if it knows none, the first. */
static cx__indexes known_among(cx__job *job, cx__indexes privates)
{
	cx__pairs pairs = job->now.before->pairs;
	cx__indexes known = {0}, kept = {0};

	for (size_t i = 0; i < pairs.count; i++)
		if (may_name(&pairs.items[i].value))
			cx__add_index(job, &known, pairs.items[i].private_index);
	cx__sort_indexes(&known);
	for (size_t i = 0; i < privates.count; i++)
		if (cx__has_index(known, privates.items[i]))
			cx__add_index(job, &kept, privates.items[i]);
	return kept.count ? kept : (cx__indexes){privates.items, 1};
}

/*
 * User-Name must be one that the S-CSCF knows (table 6.1.3.1), which the operator's need not be.
 * Another's name comes with a list, lest it stand for all that this other has registered.
 */
static void send_as_known(cx__job *job, cx__termination order)
{
	size_t holder;

	if (order.privates.count > 1)
		order.privates = known_among(job, order.privates);
	if (order.privates.count == 1 &&
	    !is_known(job->now.before, order.sets.items[0], order.privates.items[0])) {
		holder = cx__known_private(job->now.subscription, job->now.before,
					   order.sets.items[0]);
		order.privates.items = &holder;
		order.by_private_alone = needs_private_alone(job, order.sets);
	}
	cx__send_rtr(job, &order);
}

/*
 * The S-CSCF knows an unregistered set by one private identity, and cannot tell which others are
 * associated with it. If the order lacks that one, the set gets an RTR of its own (ruling 22).
 */
static bool send_to_holder(cx__job *job, cx__termination order, size_t set)
{
	size_t holder;

	if (order.code == CX_SERVER_CHANGE ||
	    job->now.before->sets[set].registration != CX_UNREGISTERED)
		return false;
	holder = cx__known_private(job->now.subscription, job->now.before, set);
	if (names_private(&order, holder))
		return false;
	order.privates = (cx__indexes){&holder, 1};
	order.sets = (cx__indexes){&set, 1};
	order.by_private_alone = needs_private_alone(job, order.sets);
	order.named = NULL;
	cx__send_rtr(job, &order);
	return true;
}

static void send_rtrs(cx__job *job, cx__termination order)
{
	cx__indexes rest = {0};

	for (size_t i = 0; i < order.sets.count; i++)
		if (!send_to_holder(job, order, order.sets.items[i]))
			cx__add_index(job, &rest, order.sets.items[i]);
	order.sets = rest;
	if (rest.count)
		send_as_known(job, order);
}

bool cx__terminate(cx__job *job, cx__termination order)
{
	bool widens;

	if (job->now.stop)
		return false;
	widens = needs_private_alone(job, order.sets);
	if (widens) {
		order.sets = cx__sets_of_privates(job, order.privates);
		order.by_private_alone = true;
	}
	if (would_remove_registered(job, &order))
		order.by_private_alone = false;
	if (order.code == CX_SERVER_CHANGE && job->rules->reasons_cover_subscription)
		order.sets = terminate_subscription(job);
	else
		order.sets = terminate_sets(job, &order);
	send_rtrs(job, order);
	return widens;
}

void cx__add_holding(cx__job *job, cx__holdings *holdings, size_t private_index, size_t set)
{
	cx__add_index(job, holdings, private_index * job->now.subscription->set_count + set);
}

void cx__add_holders(cx__job *job, cx__holdings *holdings, size_t set)
{
	const cx_state *state = job->now.before;
	cx__indexes registered = cx__registered_privates(job, state, set);

	for (size_t i = 0; i < registered.count; i++)
		cx__add_holding(job, holdings, registered.items[i], set);
	if (state->sets[set].registration == CX_UNREGISTERED)
		cx__add_holding(job, holdings, cx__known_private(job->now.subscription, state, set),
				set);
}

void cx__cover_holdings(cx__job *job, cx__holdings holdings, cx__termination *order)
{
	size_t set_count = job->now.subscription->set_count;

	order->privates = order->sets = (cx__indexes){0};
	for (size_t i = 0; i < holdings.count; i++) {
		cx__add_index(job, &order->privates, holdings.items[i] / set_count);
		cx__add_index(job, &order->sets, holdings.items[i] % set_count);
	}
	cx__sort_indexes(&order->privates);
	cx__sort_indexes(&order->sets);
}

/*
 * An S-CSCF may overlook Associated-Identities, and only for SERVER_CHANGE does the text then
 * repeat the RTR. So any other reason gets an RTR for each private identity, and for each PSI.
 */
static bool share_rtr(const cx__job *job, cx_reason_code code, size_t a, size_t b)
{
	const cx_subscription *subscription = job->now.subscription;
	size_t set_count = subscription->set_count;

	return code == CX_SERVER_CHANGE ||
	       (a / set_count == b / set_count && !subscription->sets[a % set_count].holds_psis &&
		!subscription->sets[b % set_count].holds_psis);
}

void cx__terminate_holdings(cx__job *job, cx__holdings holdings, cx__termination order)
{
	size_t set_count = job->now.subscription->set_count;

	cx__sort_indexes(&holdings);
	for (size_t first = 0, end = 1; first < holdings.count; first = end++) {
		while (end < holdings.count &&
		       share_rtr(job, order.code, holdings.items[first], holdings.items[end]))
			end++;
		cx__cover_holdings(job, (cx__holdings){holdings.items + first, end - first},
				   &order);
		if (!cx__terminate(job, order))
			continue;
		/* That covered the other holdings of this private identity too. */
		while (end < holdings.count &&
		       holdings.items[end] / set_count == order.privates.items[0])
			end++;
	}
}
