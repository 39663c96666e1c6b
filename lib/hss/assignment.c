#include "hss/assignment.h"

#include <cx/identity.h>

const cx_set_state *cx__stored_assignment(const cx_state *state)
{
	const cx_set_state *best = NULL;

	for (const cx_set_state *set = state->sets; set < state->sets + state->set_count; set++)
		if (set->server_name.ptr && (!best || set->registration > best->registration))
			best = set;
	return best;
}

bool cx__remembers_restoration(const cx__job *job)
{
	const cx_state *state = job->now.before;
	uint32_t features = 0;

	for (size_t set = 0; set < state->set_count; set++)
		features |= state->sets[set].features;
	return cx__both_support(job, features, CX_FEATURE_RESTORATION);
}

size_t cx__count_registered(const cx_state *state, size_t set)
{
	cx__pairs pairs = cx__pairs_of(state, set);
	size_t count = 0;

	for (size_t i = 0; i < pairs.count; i++)
		count += pairs.items[i].value.registered;
	return count;
}

cx__indexes cx__registered_privates(cx__job *job, const cx_state *state, size_t set)
{
	cx__pairs pairs = cx__pairs_of(state, set);
	cx__indexes privates = {0};

	for (size_t i = 0; i < pairs.count; i++)
		if (pairs.items[i].value.registered)
			cx__add_index(job, &privates, pairs.items[i].private_index);
	return privates;
}

size_t cx__known_private(const cx_subscription *subscription, const cx_state *state, size_t set)
{
	cx__pairs pairs = cx__pairs_of(state, set);
	size_t any = 0;

	for (size_t i = 0; i < pairs.count; i++)
		if (pairs.items[i].value.known)
			return pairs.items[i].private_index;
	for (size_t i = 0; i < pairs.count; i++)
		if (pairs.items[i].value.registered)
			return pairs.items[i].private_index;
	/* Provisioning has made sure that every set has one, but stored bytes may be damaged. */
	while (any + 1 < subscription->private_count && !cx__associated(subscription, any, set))
		any++;
	return any;
}

cx_str cx__keep_private(cx__job *job, size_t private_index)
{
	return cx__keep(job, job->now.subscription->privates[private_index].name);
}

cx_str_list cx__keep_privates(cx__job *job, cx__indexes privates)
{
	cx_str_list names = {0};

	for (size_t i = 0; i < privates.count; i++)
		cx__add_str(job, &names, cx__keep_private(job, privates.items[i]));
	return names;
}

const cx_credential *cx__credential_for(const cx__private *identity, cx_scheme scheme)
{
	for (size_t i = 0; i < identity->credential_count; i++)
		if (identity->credentials[i].scheme == scheme)
			return &identity->credentials[i];
	return NULL;
}

uint64_t cx__sqn_in_force(const cx_subscription *subscription, const cx_state *state,
			  size_t private_index)
{
	const cx_credential *aka =
		cx__credential_for(&subscription->privates[private_index], CX_SCHEME_AKA);

	return state->sqns[private_index] || !aka ? state->sqns[private_index] : aka->sqn;
}

/* The version never repeats, so neither does a generation, even after a set is deleted. */
uint64_t cx__horizon(cx__job *job)
{
	cx__attempt *now = &job->now;

	if (now->horizon)
		return now->horizon;
	now->horizon = now->snapshot.version;
	for (size_t set = 0; set < now->before->set_count; set++)
		if (now->before->sets[set].generation > now->horizon)
			now->horizon = now->before->sets[set].generation;
	return now->horizon;
}

cx_pair_state *cx__pair_to_edit(cx__job *job, size_t set, size_t private_index)
{
	cx_pair_state *pair = cx__need(job, cx__edit_pair(job->now.state, set, private_index));

	return pair ? pair : &job->now.scratch_pair;
}

void cx__move(cx__job *job, size_t set, cx__event event)
{
	cx_set_state *state = &job->now.state->sets[set];

	state->registration = cx__next_state(state->registration, event);
}

void cx__renew(cx__job *job, size_t set)
{
	job->now.state->sets[set].generation = cx__horizon(job) + 1;
	job->now.state->sets[set].token_issued = false;
}

/* An S-CSCF that is replaced can complete no authentication, and cannot report that either. */
static void drop_authentications(cx__job *job, size_t set)
{
	cx__pairs pairs = cx__pairs_of(job->now.state, set);

	for (size_t i = 0; i < pairs.count; i++)
		pairs.items[i].value.authentication_pending = false;
}

static void name_set(cx__job *job, size_t set, const cx__server *server)
{
	cx_set_state *state = &job->now.state->sets[set];

	if (!cx_sip_uri_equal(state->server_name, server->name)) {
		/* Under another name, the same Diameter node still has all that it had. */
		if (!cx__str_equal_nocase(state->origin_host, server->host)) {
			state->features = server->features;
			drop_authentications(job, set);
		}
		state->server_name = server->name;
		cx__renew(job, set);
	}
	state->origin_host = server->host;
	state->origin_realm = server->realm;
}

void cx__store_server(cx__job *job, size_t set, const cx__server *server)
{
	cx_state *state = job->now.state;

	for (size_t other = 0; other < state->set_count; other++)
		if (other == set || state->sets[other].server_name.ptr)
			name_set(job, other, server);
}

static void drop_registration(cx_pair_state *pair)
{
	pair->registered = false;
	pair->known = false;
	pair->restoration = CX_STR_ABSENT;
}

void cx__drop_registrations(cx__job *job, size_t set)
{
	cx__pairs pairs = cx__pairs_of(job->now.state, set);

	for (size_t i = 0; i < pairs.count; i++)
		drop_registration(&pairs.items[i].value);
}

void cx__clear_set(cx__job *job, size_t set)
{
	cx_set_state *state = &job->now.state->sets[set];

	cx__drop_registrations(job, set);
	*state = (cx_set_state){.size = sizeof(*state),
				.registration = cx__next_state(state->registration, CX__CLEAR),
				.generation = state->generation,
				.token_issued = state->token_issued};
}

void cx__abandon_set(cx__job *job, size_t set)
{
	cx__clear_set(job, set);
	drop_authentications(job, set);
}

static bool leave_registered_set(cx__job *job, size_t set, size_t private_index, bool keep_name)
{
	const cx_state *state = job->now.state;
	bool shared = cx__count_registered(state, set) > 1;
	cx_pair_state *pair;

	if (private_index == CX__NONE && !shared)
		private_index = cx__known_private(job->now.subscription, state, set);
	/* One private identity never ends another's registration (ruling 1). */
	if (!cx_state_pair(state, set, private_index)->registered)
		return false;
	pair = cx__pair_to_edit(job, set, private_index);
	drop_registration(pair);
	if (shared) {
		cx__move(job, set, CX__LEAVE_SHARED);
	} else if (keep_name) {
		cx__move(job, set, CX__LEAVE_KEEPING_NAME);
		pair->known = true;
	} else {
		cx__clear_set(job, set);
	}
	return true;
}

bool cx__deregister(cx__job *job, size_t set, size_t private_index, bool keep_name)
{
	cx_registration registration = job->now.state->sets[set].registration;

	if (registration == CX_REGISTERED)
		return leave_registered_set(job, set, private_index, keep_name);
	/* An unregistered set has no owner, and one that is not registered stays as it is. */
	if (registration == CX_UNREGISTERED && !keep_name)
		cx__clear_set(job, set);
	return registration == CX_UNREGISTERED;
}
