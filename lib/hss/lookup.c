#include "hss/lookup.h"

#include <cx/store/calls.h>

/*
 * An identity of another subscription already settles that a request is refused; looking further
 * only picks the code. The bound keeps one request from loading thousands of subscriptions.
 */
enum {
	MOST_STRANGERS = 16
};

typedef struct search {
	cx__job *job;
	cx__identities *who;
	size_t strangers;
} search;

/* A store that has lost a set's name, say, must not make the HSS answer nonsense. */
static bool state_is_sound(cx__job *job, const cx_state *state)
{
	for (size_t set = 0; set < state->set_count; set++)
		if (state->sets[set].registration != CX_NOT_REGISTERED &&
		    !state->sets[set].server_name.ptr)
			return cx__check(job, cx_error_set(&job->error, CX_ERR_FAILED, 0,
							   "the store has a set that is served "
							   "but has no S-CSCF name"));
	return true;
}

/* True with a snapshot, which the caller must adopt or release. */
static bool fetch(cx__job *job, cx_key_kind kind, cx_str key, cx_snapshot *snapshot)
{
	cx_status status;

	*snapshot = (cx_snapshot){.size = sizeof(*snapshot)};
	if (job->now.stop)
		return false;
	status = cx_store_find(job->store, job->arena, kind, key, snapshot, &job->error);
	if (status != CX_ERR_NOT_FOUND)
		return cx__check(job, status);
	job->error.message[0] = '\0';
	return false;
}

static bool adopt(cx__job *job, const cx_snapshot *snapshot)
{
	job->now.loaded = true;
	job->now.snapshot = *snapshot;
	job->now.subscription = snapshot->subscription;
	job->now.before = snapshot->state;
	return state_is_sound(job, snapshot->state);
}

bool cx__load_subscription(cx__job *job, cx_str id)
{
	cx_snapshot snapshot;

	return fetch(job, CX_KEY_SUBSCRIPTION, id, &snapshot) && adopt(job, &snapshot);
}

/* The first subscription found is the request's. Returns `index` if this is it, else CX__NONE. */
static size_t settle_ownership(search *s, const cx_snapshot *snapshot, size_t index)
{
	cx__job *job = s->job;

	if (!job->now.loaded) {
		adopt(job, snapshot);
		return index;
	}
	/* Ours after all: it was provisioned with this identity since we loaded it. */
	if (cx_str_equal(snapshot->subscription->id, job->now.subscription->id))
		cx__check(job, CX_ERR_CONFLICT);
	cx_store_release(job->store, snapshot);
	s->strangers++;
	return CX__NONE;
}

/* Notes what kind of identity was found. False if the rule set has no such kind (ruling 25). */
static bool admit(search *s, const cx_subscription *subscription, size_t index)
{
	cx__public_kind kind = subscription->publics[index].kind;

	if (kind == CX__WILDCARD_USER && !s->job->rules->wildcard_users)
		return false;
	s->who->any_psi |= kind == CX__DISTINCT_PSI || kind == CX__WILDCARD_PSI;
	s->who->any_user |= kind == CX__DISTINCT_USER || kind == CX__WILDCARD_USER;
	s->who->any_wildcard |= cx__is_wildcard(kind);
	return true;
}

/* False if nobody holds the key. */
static bool place_key(search *s, cx_key_kind kind, cx_str key, size_t *index)
{
	size_t (*find)(const cx_subscription *, cx_str) =
		kind == CX_KEY_WILDCARD ? cx__find_wildcard : cx__find_distinct;
	const cx_subscription *own = s->job->now.subscription;
	cx_snapshot snapshot;

	*index = own ? find(own, key) : CX__NONE;
	if (*index != CX__NONE)
		return admit(s, own, *index);
	if (s->strangers >= MOST_STRANGERS)
		return true;
	if (!fetch(s->job, kind, key, &snapshot))
		return false;
	*index = find(snapshot.subscription, key);
	if (!admit(s, snapshot.subscription, *index)) {
		cx_store_release(s->job->store, &snapshot);
		return false;
	}
	*index = settle_ownership(s, &snapshot, *index);
	return true;
}

/* A distinct identity beats a wildcard, and the wildcards come best first (ruling 13). */
static bool place_public(search *s, cx_str key, size_t *index)
{
	cx__job *job = s->job;
	cx_str_list wildcards = {0};

	if (place_key(s, CX_KEY_PUBLIC, key, index))
		return true;
	if (job->now.stop ||
	    !cx__check(job, cx_store_match_wildcards(job->store, job->hss->context, job->arena, key,
						     &wildcards, &job->error)))
		return false;
	for (size_t i = 0; i < wildcards.count; i++)
		if (place_key(s, CX_KEY_WILDCARD, wildcards.items[i], index))
			return true;
	return false;
}

/* A private service identity is one that has PSIs and nothing else (7.3a). */
static bool serves_only_psis(const cx_subscription *subscription, size_t private_index)
{
	bool any = false;

	for (size_t set = 0; set < subscription->set_count; set++) {
		if (!cx__associated(subscription, private_index, set))
			continue;
		if (!subscription->sets[set].holds_psis)
			return false;
		any = true;
	}
	return any;
}

static bool place_private(search *s)
{
	cx__identities *who = s->who;
	const cx_subscription *own = s->job->now.subscription;
	size_t index = own ? cx__find_private(own, who->private_key) : CX__NONE;
	cx_snapshot snapshot;

	if (index != CX__NONE) {
		who->private_service_identity = serves_only_psis(own, index);
		who->private_index = index;
		return true;
	}
	if (!fetch(s->job, CX_KEY_PRIVATE, who->private_key, &snapshot))
		return false;
	index = cx__find_private(snapshot.subscription, who->private_key);
	who->private_service_identity = serves_only_psis(snapshot.subscription, index);
	who->private_index = settle_ownership(s, &snapshot, index);
	return true;
}

static bool place_nth_public(search *s, size_t n)
{
	cx__identities *who = s->who;
	cx_str key = who->public_keys.items[n];

	if (!who->are_wildcards || !who->are_wildcards[n])
		return place_public(s, key, &who->publics[n]);
	return place_key(s, CX_KEY_WILDCARD, key, &who->publics[n]) ||
	       (who->guessed_wildcards && place_public(s, key, &who->publics[n]));
}

static bool place_all(search *s)
{
	cx__identities *who = s->who;
	cx_str missing = CX_STR_ABSENT;

	for (size_t i = 0; i < who->public_keys.count && !missing.ptr; i++)
		if (!place_nth_public(s, i))
			missing = who->public_keys.items[i];
	if (!missing.ptr && who->private_key.ptr && !place_private(s))
		missing = who->private_key;
	if (missing.ptr && !s->job->now.stop)
		cx_error_set(&s->job->error, CX_ERR_NOT_FOUND, 0, "nobody holds the identity %.*s",
			     CX_STR_ARGS(missing));
	return !missing.ptr;
}

static bool pairs_are_associated(const cx_subscription *subscription, const cx__identities *who)
{
	for (size_t i = 0; who->private_key.ptr && i < who->public_keys.count; i++)
		if (!cx__associated(subscription, who->private_index,
				    subscription->publics[who->publics[i]].set))
			return false;
	return true;
}

bool cx__identify(cx__job *job, cx__identities *who)
{
	search s = {job, who, 0};
	size_t count = who->public_keys.count;

	who->private_index = CX__NONE;
	who->publics = count > 1 ? cx__need(job, CX_NEW_ARRAY(job->arena, size_t, count))
				 : &who->only_public;
	if (job->now.stop)
		return false;
	who->unknown = !place_all(&s);
	who->associated = !job->now.stop && !who->unknown && !s.strangers &&
			  pairs_are_associated(job->now.subscription, who);
	return !job->now.stop;
}

cx__indexes cx__sets_of_private(cx__job *job, size_t private_index)
{
	cx__indexes sets = {0};
	size_t set;

	for (size_t i = 0;
	     (set = cx__associated_set(job->now.subscription, private_index, i)) != CX__NONE; i++)
		cx__add_index(job, &sets, set);
	return sets;
}

cx__indexes cx__sets_of_privates(cx__job *job, cx__indexes privates)
{
	cx__indexes sets = {0};

	for (size_t i = 0; i < privates.count; i++) {
		cx__indexes own = cx__sets_of_private(job, privates.items[i]);

		if (privates.count == 1 || own.count == job->now.subscription->set_count)
			return own;
		for (size_t j = 0; j < own.count; j++)
			cx__add_index(job, &sets, own.items[j]);
	}
	cx__sort_indexes(&sets);
	return sets;
}

cx__indexes cx__sets_named(cx__job *job, const cx__identities *who)
{
	cx__indexes sets = {0};

	if (!who->public_keys.count)
		return cx__sets_of_private(job, who->private_index);
	for (size_t i = 0; i < who->public_keys.count; i++)
		cx__add_index(job, &sets, job->now.subscription->publics[who->publics[i]].set);
	cx__sort_indexes(&sets);
	return sets;
}

size_t cx__first_of_kind(const cx_subscription *subscription, size_t set, cx__public_kind kind)
{
	const cx__set *members = &subscription->sets[set];

	for (size_t i = 0; i < members->public_count; i++)
		if (subscription->publics[members->first_public + i].kind == kind)
			return members->first_public + i;
	return CX__NONE;
}

bool cx__ask(const cx__job *job, const cx__identities *who, cx_question question)
{
	const cx_policy *policy = &job->hss->policy;

	if (!policy->ask)
		return question.proposal;
	question.subscription = job->now.subscription;
	question.private_identity = who->private_key;
	if (who->public_keys.count)
		question.public_identity = who->public_keys.items[0];
	return policy->ask(policy->user, &question);
}

static cx_status find_shared_set(void *user, uint32_t id, const cx_shared_set **set,
				 cx_error *error)
{
	cx__job *job = user;
	cx_status status = cx_store_find_shared_set(job->store, job->arena, id, set, error);

	if (status == CX_ERR_NOT_FOUND)
		return cx_error_set(error, CX_ERR_INVALID, 0, "there is no shared iFC set %u", id);
	return status;
}

cx__shared_source cx__shared_sets(cx__job *job)
{
	return (cx__shared_source){find_shared_set, job};
}
