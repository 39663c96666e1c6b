#include "invariants.h"

static bool served_implies_name(const step *s)
{
	for (enum set set = 0; set < SETS; set++)
		if (s->after.state.sets[set].registration != CX_NOT_REGISTERED &&
		    !s->after.state.sets[set].server)
			return false;
	return true;
}

static bool registered_iff_a_pair_is(const step *s)
{
	for (enum set set = 0; set < SETS; set++) {
		const set_state *now = &s->after.state.sets[set];

		if ((now->registration == CX_REGISTERED) != (now->registered != 0) ||
		    (now->restoration & ~now->registered))
			return false;
	}
	return true;
}

static bool one_server(const step *s)
{
	enum server first = stored_server(&s->after.state);

	for (enum set set = 0; set < SETS; set++)
		if (s->after.state.sets[set].server && s->after.state.sets[set].server != first)
			return false;
	return first != STRANGER;
}

static bool reassignment_needs_name(const step *s)
{
	return !s->after.state.reassignment || stored_server(&s->after.state);
}

/* 6.1.4.1 step 3. Only the shared set has no services for the unregistered state. */
static bool locates_by_set(const step *s, enum set set)
{
	const state *now = &s->before.state;
	cx_registration registration = now->sets[set].registration;
	enum server server = stored_server(now);

	if (set >= sets_in(now->shape))
		return s->result == CX_DIAMETER_ERROR_USER_UNKNOWN;
	if (set == SHARED && registration != CX_REGISTERED &&
	    (registration == CX_NOT_REGISTERED || s->scope->rules != CX_RULES_REL18))
		return s->result == CX_DIAMETER_ERROR_IDENTITY_NOT_REGISTERED;
	return s->result == (server ? CX_DIAMETER_SUCCESS : CX_DIAMETER_UNREGISTERED_SERVICE) &&
	       cx_str_equal(s->server_name, server_names[server]);
}

static bool names_whole_set(const cx_transition *transition)
{
	cx_str_list named = transition->public_identities;
	bool whole = named.count == (transition->set == PSI ? 1 : 2);

	for (size_t i = 0; whole && i < named.count; i++)
		whole = cx_str_equal(named.items[i], identities[transition->set][i]);
	return whole;
}

static bool set_moves_as_one(const step *s)
{
	cx_transitions made = s->outcome->transitions;

	for (size_t i = 0; i < made.count; i++)
		if (made.items[i]->kind <= CX_TRANSITION_PAIR && !names_whole_set(made.items[i]))
			return false;
	if (s->action->kind != LIR || s->action->type != CX_UAT_REGISTRATION)
		return true;
	return locates_by_set(s, __builtin_ctz(s->action->sets));
}

static void apply(snapshot *to, const cx_transition *t, bool forwards)
{
	if (t->kind == CX_TRANSITION_SET)
		observe_set(to, t->set, forwards ? t->set_after : t->set_before);
	else if (t->kind == CX_TRANSITION_PAIR)
		observe_pair(to, t->set, t->private_index,
			     forwards ? t->pair_after : t->pair_before);
	else if (t->kind == CX_TRANSITION_SQN)
		to->counters.sqns[t->private_index] = forwards ? t->sqn_after : t->sqn_before;
	else
		to->state.reassignment = t->reassignment_pending == forwards;
}

/* Provisioning reports what ends. What it removes is gone, and its PPRs mark their sets later. */
static void reshape(snapshot *expected, const snapshot *after)
{
	expected->state.shape = after->state.shape;
	for (enum set set = 0; set < SETS; set++) {
		set_state *kept = &expected->state.sets[set];

		kept->token_issued |= after->state.sets[set].token_issued;
		if (!is_associated(after->state.shape, BOB, set))
			kept->pending &= ~BIT(BOB);
		if (set >= sets_in(after->state.shape)) {
			*kept = (set_state){0};
			expected->counters.generations[set] = 0;
		}
	}
	expected->state.reassignment &= stored_server(&expected->state) != NO_SERVER;
	if (after->state.shape == DELETED)
		memset(expected->counters.sqns, 0, sizeof(expected->counters.sqns));
}

static bool transitions_are_the_change(const step *s)
{
	cx_transitions made = s->outcome->transitions;
	bool provisions = s->action->kind == PROVISION && s->status == CX_OK;
	snapshot expected;

	if (s->writes != (made.count || provisions))
		return false;
	if (!s->writes)
		return true;
	expected = s->before;
	for (size_t i = 0; i < made.count; i++) {
		snapshot start = expected;

		apply(&expected, made.items[i], false);
		if (!same_content(&expected, &start))
			return false;
		apply(&expected, made.items[i], true);
		if (same_content(&expected, &start))
			return false;
	}
	if (provisions)
		reshape(&expected, &s->after);
	return same_content(&expected, &s->after);
}

static bool is_refusal(const step *s)
{
	return s->status != CX_OK || (s->result && !cx_result_is_success(s->result));
}

/* 6.1.2.1: with restoration, this error hands a registration over to the S-CSCF that asks. */
static bool orders_restoration(const step *s)
{
	const action *a = s->action;
	const set_state *set;

	if (s->result != CX_DIAMETER_ERROR_IN_ASSIGNMENT_TYPE || a->kind != SAR || !a->sets ||
	    !(s->scope->features & CX_FEATURE_RESTORATION))
		return false;
	set = &s->before.state.sets[__builtin_ctz(a->sets)];
	if (a->type == CX_SAT_UNREGISTERED_USER)
		return set->registration == CX_REGISTERED;
	return a->type == CX_SAT_REGISTRATION && (set->restoration & BIT(a->user)) &&
	       ((const cx_sar *)a->message)->multiple_registration == CX_MULTIPLE_REGISTRATION;
}

static bool refusal_changes_nothing(const step *s)
{
	if (!is_refusal(s))
		return true;
	if (!orders_restoration(s))
		return !s->writes && !s->outcome->outgoing.count;
	for (enum set set = 0; set < SETS; set++)
		if (s->after.state.sets[set].registered != s->before.state.sets[set].registered ||
		    s->after.state.sets[set].restoration != s->before.state.sets[set].restoration)
			return false;
	return true;
}

static bool refusal_discloses_nothing(const step *s)
{
	return !is_refusal(s) || (!s->has_vector && (!s->has_profile || orders_restoration(s)));
}

static bool vector_spends_sqn(const step *s)
{
	enum user user = s->action->user;

	return !s->has_vector || s->after.counters.sqns[user] > s->before.counters.sqns[user];
}

static unsigned user_named(cx_str name)
{
	return BIT(cx_str_equal(name, user_names[ANN]) ? ANN : BOB);
}

static unsigned users_of(const cx_rtr *rtr)
{
	return rtr->associated_identities.count ? BIT(ANN) | BIT(BOB) : user_named(rtr->user_name);
}

/* The users whose registration with a set this step has the right to end. */
static unsigned may_end(const step *s, enum set set)
{
	const action *a = s->action;
	const unsigned all = BIT(ANN) | BIT(BOB);
	unsigned registered = s->before.state.sets[set].registered;
	bool named = !a->sets || (a->sets & BIT(set));

	switch (a->kind) {
	case SAR: /* type 3 says that the S-CSCF has lost the whole set */
		if (!named || a->type == CX_SAT_UNREGISTERED_USER)
			return named ? all : 0;
		return a->user != NOBODY ? BIT(a->user) : registered == all ? 0 : registered;
	case MAR: /* 8.1.1: the other sets stay behind at the old S-CSCF */
		return !named && a->server != s->before.state.sets[set].server ? all : 0;
	case ORDER:
		if (a->type != CX_PERMANENT_TERMINATION || !named)
			return a->type == CX_SERVER_CHANGE ? all : 0;
		return a->user == NOBODY ? all : users_of(a->message);
	case PPA:
		return a->type == CX_DIAMETER_ERROR_USER_UNKNOWN
			       ? user_named(s->request->ppr->user_name)
			       : all;
	case PROVISION:
		return a->type == UNSHARED ? BIT(BOB) : all;
	default:
		return 0;
	}
}

static unsigned ended(const step *s, enum set set)
{
	return s->before.state.sets[set].registered & ~s->after.state.sets[set].registered;
}

static bool nobody_ends_anothers_registration(const step *s)
{
	for (enum set set = 0; set < SETS; set++)
		if (ended(s, set) & ~may_end(s, set))
			return false;
	return true;
}

static bool rtr_covers(const cx_rtr *rtr, enum set set)
{
	for (size_t i = 0; i < rtr->public_identities.count; i++)
		if (cx_str_equal(rtr->public_identities.items[i], identities[set][0]) ||
		    cx_str_equal(rtr->public_identities.items[i], identities[set][1]))
			return true;
	return !rtr->public_identities.count &&
	       (set == SHARED || (users_of(rtr) & BIT(set == OWN ? ANN : BOB)));
}

/* Whether an RTR about a set goes to the S-CSCF that had it before the step. */
static bool sends_rtr_about(const step *s, enum set set)
{
	for (size_t i = 0; i < s->outcome->outgoing.count; i++) {
		const cx_rtr *rtr = s->outcome->outgoing.items[i]->rtr;

		/* The classic SERVER_CHANGE is about the subscription, whatever it names. */
		if (rtr &&
		    cx_str_equal(rtr->destination_host,
				 server_hosts[s->before.state.sets[set].server]) &&
		    (rtr_covers(rtr, set) ||
		     (rtr->reason_code == CX_SERVER_CHANGE && s->scope->rules != CX_RULES_REL18)))
			return true;
	}
	return false;
}

static bool scscf_is_told(const step *s)
{
	if (s->action->kind == SAR ||
	    (s->action->kind == PPA && s->action->type == CX_DIAMETER_ERROR_USER_UNKNOWN))
		return true;
	for (enum set set = 0; set < SETS; set++)
		if (ended(s, set) && !sends_rtr_about(s, set))
			return false;
	return true;
}

static bool asks_for_assignment(const step *s, const set_state *before)
{
	const action *a = s->action;

	if (a->kind == MAR)
		return before->registration != CX_REGISTERED;
	return a->kind == SAR &&
	       (a->type == CX_SAT_REGISTRATION || a->type == CX_SAT_UNREGISTERED_USER ||
		(a->type == CX_SAT_RE_REGISTRATION && !(before->registered & BIT(a->user))));
}

unsigned sets_assigned(const step *s)
{
	bool granted = !is_refusal(s) || orders_restoration(s);
	unsigned sets = 0;

	for (enum set set = 0; set < SETS; set++) {
		const set_state *before = &s->before.state.sets[set];
		enum server server = s->after.state.sets[set].server;

		if ((server && server != before->server) ||
		    (granted && (s->action->sets & BIT(set)) && asks_for_assignment(s, before)))
			sets |= BIT(set);
	}
	return sets;
}

static bool no_answer_undoes_an_assignment(const step *s)
{
	for (enum set set = 0; set < SETS; set++) {
		set_state before = s->before.state.sets[set];
		set_state after = s->after.state.sets[set];

		before.token_issued = after.token_issued;
		if ((s->assigned_since & BIT(set)) &&
		    (memcmp(&before, &after, sizeof(after)) != 0 || sends_rtr_about(s, set)))
			return false;
	}
	return true;
}

/* This is what lets the search forget their values. */
static bool generations_are_fresh(const step *s)
{
	for (enum set set = 0; set < sets_in(s->after.state.shape); set++) {
		uint64_t generation = s->after.counters.generations[set];

		if (generation != s->before.counters.generations[set] &&
		    generation != s->after.counters.version)
			return false;
	}
	return true;
}

static bool call_is_answered(const step *s)
{
	enum kind kind = s->action->kind;

	return s->status == CX_OK ||
	       (kind >= ORDER && kind <= PROVISION &&
		(s->status == CX_ERR_INVALID || s->status == CX_ERR_NOT_FOUND));
}

const invariant invariants[] = {
	{"A registered or unregistered set has an S-CSCF name", served_implies_name, true,
	 &lost_name},
	{"A set is registered exactly if a private identity has it registered, and only those have "
	 "restoration information",
	 registered_iff_a_pair_is, true, &lost_pair},
	{"One S-CSCF serves the subscription (ruling 3)", one_server, true, &second_server},
	{"The reassignment flag is set only while a name is stored (ruling 19)",
	 reassignment_needs_name, true, &stuck_flag},
	{"A set moves as one: a transition names all its identities, and an LIR for each gives the "
	 "set's state",
	 set_moves_as_one, false, &torn_set},
	{"The transitions are exactly the store's change, made in one write",
	 transitions_are_the_change, false, &silent_write},
	{"A refusal changes and sends nothing", refusal_changes_nothing, false,
	 &refusal_that_writes},
	{"A refusal has no profile or vector", refusal_discloses_nothing, false,
	 &refusal_with_vector},
	{"A vector leaves only with its SQN stored", vector_spends_sqn, false, &unsaved_sqn},
	{"No private identity ends another's registration (ruling 1)",
	 nobody_ends_anothers_registration, true, &shared_logout},
	{"An S-CSCF is sent an RTR for each registered set that it loses unasked", scscf_is_told,
	 true, &unsent_rtr},
	{"No RTA or PPA changes a set assigned since its request, or sends an RTR about it (ruling "
	 "15)",
	 no_answer_undoes_an_assignment, false, &lost_generation},
	{"A new generation is higher than every earlier one", generations_are_fresh, true,
	 &reused_generation},
	{"Every request is answered, and every answer is accepted", call_is_answered, false,
	 &failed_call},
};
const size_t invariant_count = CX_COUNT(invariants);
