/*
 * Every way in which a procedure reads or changes who serves whom. The edits go to job->now.state,
 * after cx__begin_edit, and move a whole implicit set at once (6.5.1).
 */
#ifndef CX_HSS_ASSIGNMENT_H
#define CX_HSS_ASSIGNMENT_H

#include "hss/request.h"
#include "registration/machine.h"

/* Whether an S-CSCF holds the profile of a set: it is registered or unregistered. */
static inline bool cx__is_served(const cx_state *state, size_t set)
{
	return state->sets[set].registration != CX_NOT_REGISTERED;
}

/*
 * The set that has "the stored name" (ruling 3): a registered one before an unregistered one before
 * one that is being authenticated. NULL if no name is stored.
 */
const cx_set_state *cx__stored_assignment(const cx_state *state);

/* Whether the features remembered with the assignment include restoration (ruling 16). */
bool cx__remembers_restoration(const cx__job *job);

size_t cx__count_registered(const cx_state *state, size_t set);
cx__indexes cx__registered_privates(cx__job *job, const cx_state *state, size_t set);

/* A private identity by which the S-CSCF knows a set or, failing that, any that has it. */
size_t cx__known_private(const cx_subscription *subscription, const cx_state *state, size_t set);

/* The name of a private identity, as provisioned, copied for an answer. */
cx_str cx__keep_private(cx__job *job, size_t private_index);
cx_str_list cx__keep_privates(cx__job *job, cx__indexes privates);

const cx_credential *cx__credential_for(const cx__private *identity, cx_scheme scheme);
uint64_t cx__sqn_in_force(const cx_subscription *subscription, const cx_state *state,
			  size_t private_index);

/* The highest generation so far. Any assignment made later has a higher one. */
uint64_t cx__horizon(cx__job *job);

/* The pair to edit. If there is no memory, the attempt fails and this is a scratch one. */
cx_pair_state *cx__pair_to_edit(cx__job *job, size_t set, size_t private_index);

void cx__move(cx__job *job, size_t set, cx__event event);

/* Stores the S-CSCF for a set. Every other set that has a name follows (ruling 3). */
void cx__store_server(cx__job *job, size_t set, const cx__server *server);

/* Starts a new generation, so that no answer to an earlier RTR or PPR undoes this (ruling 15). */
void cx__renew(cx__job *job, size_t set);

/* Ends every registration with a set, and leaves its state and name to the caller. */
void cx__drop_registrations(cx__job *job, size_t set);

/* Makes a set not registered, with no name. */
void cx__clear_set(cx__job *job, size_t set);

/* As cx__clear_set, for an S-CSCF that is replaced: no authentication can complete there. */
void cx__abandon_set(cx__job *job, size_t set);

/*
 * De-registers one private identity from a set, or with CX__NONE the only one registered. True if
 * the S-CSCF held the set for that identity.
 */
bool cx__deregister(cx__job *job, size_t set, size_t private_index, bool keep_name);

#endif
