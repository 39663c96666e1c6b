/* The registration state of a subscription (TS 29.228 3.1), and its transitions. */
#ifndef CX_STATE_H
#define CX_STATE_H

#include <cx/error.h>
#include <cx/memory.h>

CX_BEGIN_DECLS

/** The state of an implicit registration set, and so of each identity in it. */
typedef enum cx_registration {
	CX_NOT_REGISTERED = 0, /* a name may still be stored, during authentication */
	CX_UNREGISTERED = 1,   /* not registered, but an S-CSCF holds the profile */
	CX_REGISTERED = 2
} cx_registration;

/** What is stored for an implicit registration set. All zero is not registered, with no name. */
typedef struct cx_set_state {
	size_t size;
	cx_registration registration;
	uint32_t features;  /* those that the HSS and this S-CSCF have in common */
	cx_str server_name; /* the S-CSCF; absent if none is stored */
	cx_str origin_host; /* where its RTRs and PPRs go */
	cx_str origin_realm;
	cx_str matched_identity; /* for a wildcard, the identity by which the S-CSCF asked for it */
	uint64_t generation;     /* tells this assignment from every earlier one */
	bool token_issued;       /* an RTR or PPR went out in this generation */
} cx_set_state;

/** What is stored for one private identity in one set. */
typedef struct cx_pair_state {
	size_t size;
	bool registered;
	bool authentication_pending;
	bool known;         /* the S-CSCF holds the set under this private identity */
	cx_str restoration; /* SCSCF-Restoration-Info as opaque bytes; absent if there is none */
} cx_pair_state;

/** What a transition changes. */
typedef enum cx_transition_kind {
	CX_TRANSITION_SET = 1,
	CX_TRANSITION_PAIR = 2,
	CX_TRANSITION_SQN = 3,
	CX_TRANSITION_REASSIGNMENT = 4
} cx_transition_kind;

/**
 * One change of state. Sets and private identities are numbered in the order of provisioning. Made
 * by the library; members may be appended.
 */
typedef struct cx_transition {
	cx_transition_kind kind;
	/* SET and PAIR */
	size_t set;
	cx_str set_id;
	cx_str_list public_identities; /* those of the set, canonical */
	/* PAIR and SQN */
	size_t private_index;
	cx_str private_identity;
	/* SET */
	const cx_set_state *set_before;
	const cx_set_state *set_after;
	/* PAIR */
	const cx_pair_state *pair_before;
	const cx_pair_state *pair_after;
	/* SQN: the last one used */
	uint64_t sqn_before;
	uint64_t sqn_after;
	/* REASSIGNMENT: the new value of the S-CSCF reassignment pending flag */
	bool reassignment_pending;
} cx_transition;

/** Transitions. This struct never grows. */
typedef struct cx_transitions {
	const cx_transition *const *items;
	size_t count;
} cx_transitions;

/** The whole state of one subscription. It lives in an arena and borrows its strings. */
typedef struct cx_state cx_state;

/**
 * Name a registration state.
 *
 * Returns: "registered", "unregistered" or "not-registered"; NULL for any other value.
 */
CX_API const char *cx_registration_name(cx_registration registration);

/**
 * Get the state of a set.
 *
 * Returns: memory that `state` owns, valid until it is changed; NULL if there is no such set.
 */
CX_API const cx_set_state *cx_state_set(const cx_state *state, size_t set);

/**
 * Get the state of a private identity in a set.
 *
 * Returns: memory that `state` owns, valid until it is changed; all false if nothing is stored.
 */
CX_API const cx_pair_state *cx_state_pair(const cx_state *state, size_t set, size_t private_index);

/**
 * Get the last SQN that the HSS used for a private identity.
 *
 * Returns: the SQN; 0 if it has used none, in which case the credential's own counts.
 */
CX_API uint64_t cx_state_sqn(const cx_state *state, size_t private_index);

/**
 * Get the S-CSCF reassignment pending flag (TS 29.228 8.1.2).
 *
 * Returns: true if the next SAR may overwrite the S-CSCF name.
 */
CX_API bool cx_state_reassignment_pending(const cx_state *state);

CX_END_DECLS

#endif
