/* Finding the subscription that a request is about, and its identities in it. */
#ifndef CX_HSS_LOOKUP_H
#define CX_HSS_LOOKUP_H

#include "hss/job.h"

/* The identities of a request. */
typedef struct cx__identities {
	/* To fill in, canonical. Either may be absent. */
	cx_str private_key;
	cx_str_list public_keys;
	const bool
		*are_wildcards; /* NULL, or for each public key whether it is a wildcard's text */
	bool guessed_wildcards; /* such a text may also be an identity with two `!` in it */

	/* What cx__identify finds. */
	bool unknown;    /* nobody holds one of them, and nothing below is filled in */
	bool associated; /* they are of one subscription, and every pair is associated (ruling 6) */
	bool any_user;   /* among the public identities */
	bool any_psi;
	bool any_wildcard;
	bool private_service_identity;
	size_t private_index; /* CX__NONE if absent or in another subscription */
	size_t *publics;      /* an index for each public key, likewise */
	size_t only_public;   /* where `publics` points if there is one */
} cx__identities;

/* Loads the subscription of the first identity and places the others. False on failure. */
bool cx__identify(cx__job *job, cx__identities *who);

/* Loads a subscription by its id. False if there is none, or on failure. */
bool cx__load_subscription(cx__job *job, cx_str id);

/* The first public identity of a request that was found. */
static inline const cx__public *cx__first_public(const cx__job *job, const cx__identities *who)
{
	return &job->now.subscription->publics[who->publics[0]];
}

static inline bool cx__is_wildcard(cx__public_kind kind)
{
	return kind == CX__WILDCARD_USER || kind == CX__WILDCARD_PSI;
}

/*
 * The sets that associated identities stand for, each once and in order: those of the public
 * identities or, if there are none, every set of the private one (6.5.1.2).
 */
cx__indexes cx__sets_named(cx__job *job, const cx__identities *who);
cx__indexes cx__sets_of_private(cx__job *job, size_t private_index);
cx__indexes cx__sets_of_privates(cx__job *job, cx__indexes privates);

/* The first identity of a kind in a set, or CX__NONE. */
size_t cx__first_of_kind(const cx_subscription *subscription, size_t set, cx__public_kind kind);

/* Lets the host have the last word on what the settings propose. */
bool cx__ask(const cx__job *job, const cx__identities *who, cx_question question);

/* Shared iFC sets from the job's store. */
cx__shared_source cx__shared_sets(cx__job *job);

#endif
