/* What an S-CSCF holds of one subscription, unpacked into an arena for the length of one event. */
#ifndef CX_CSCF_MODEL_H
#define CX_CSCF_MODEL_H

#include <cx/scscf.h>

#include "base/pack.h"

/* The first member of whatever is in a chain. Removal only marks it, so it is safe in a loop. */
typedef struct cx__link {
	struct cx__link *next;
	bool gone;
} cx__link;

typedef struct cx__chain {
	cx__link *first;
	cx__link *last;
} cx__chain;

static inline void *cx__chain_from(cx__link *link)
{
	while (link && link->gone)
		link = link->next;
	return link;
}

static inline bool cx__chain_empty(cx__chain chain)
{
	return !cx__chain_from(chain.first);
}

static inline void cx__chain_append(cx__chain *chain, cx__link *link)
{
	*(chain->last ? &chain->last->next : &chain->first) = link;
	chain->last = link;
}

/* Moves everything in `from` to the end of `to`. */
static inline void cx__chain_move(cx__chain *to, cx__chain *from)
{
	if (!from->first)
		return;
	cx__chain_append(to, from->first);
	to->last = from->last;
	*from = (cx__chain){NULL, NULL};
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `type` and `item` make a declaration */
#define CX_EACH(type, item, chain)                                                                 \
	for (type *item = cx__chain_from((chain).first); item;                                     \
	     item = cx__chain_from(item->link.next))
/* NOLINTEND(bugprone-macro-parentheses) */

/* One private identity's registration of a set. It may have an emergency one beside it. */
typedef struct cx__binding {
	cx__link link;
	cx_str private_identity;
	cx_str public_identity; /* the one that it registered */
	cx_time expires;
	bool emergency;
	bool must_authenticate;
	bool ending; /* not stored: the next flow ends it */
} cx__binding;

/* An implicit registration set whose profile is held. With no binding it is unregistered. */
typedef struct cx__held_set {
	cx__link link;
	cx_str_list names; /* its canonical identities and wildcards, sorted; never empty */
	cx_str profile;    /* packed */
	cx_str holder;     /* the private identity under which the HSS knows that it is held */
	cx_str identity;   /* names the set in a SAR */
	cx_str wildcard;   /* only if the set has no distinct identity; it covers `identity` */
	cx_time idle_until;
	bool loose_route;
	bool alias_groups; /* AliasInd was in force when the profile came */
	cx__chain bindings;
	bool ending;    /* not stored: the next flow concerns it */
	bool hss_knows; /* not stored: and the HSS needs no SAR to learn of it */
} cx__held_set;

/* The unused authentication items of a private identity. */
typedef struct cx__stock {
	cx__link link;
	cx_str private_identity;
	cx_str scheme;     /* as asked for */
	cx_str_list items; /* each packed, in the order of use */
} cx__stock;

typedef struct cx__challenge {
	cx__link link;
	cx_str private_identity;
	cx_str public_identity;
	cx_str item; /* packed */
	cx_time deadline;
} cx__challenge;

/* A BYE on its way to the UE. */
typedef struct cx__hangup {
	cx__link link;
	cx_str request;
	uint64_t transaction;
	cx_time deadline;
} cx__hangup;

/* These values are stored. */
typedef enum cx__job_kind {
	CX__JOB_AUTHENTICATE = 0,
	CX__JOB_REGISTER = 1,
	CX__JOB_DEREGISTER = 2,
	CX__JOB_SERVE = 3,
	CX__JOB_RELEASE = 4, /* tell the HSS that something has ended */
	CX__JOB_KINDS
} cx__job_kind;

/* Work that may need a Cx request. What to send is decided only when its turn comes. */
typedef struct cx__job {
	cx__link link;
	uint64_t kind; /* cx__job_kind */
	uint64_t transaction;
	bool waiting; /* `transaction` has not been answered */
	cx_str private_identity;
	cx_str public_identity;
	cx_str wildcard;
	bool private_is_key; /* see keys.c */
	bool public_is_key;

	/* The request under way */
	cx_str request;
	cx_time deadline;
	uint64_t attempts;
	uint64_t type;  /* cx_assignment_type */
	bool downloads; /* it said USER_DATA_NOT_AVAILABLE */
	bool crossed;   /* an RTR, PPR, order or merge came since, so its answer may be stale */
	bool in_doubt;  /* an earlier request may have left an assignment at the HSS */

	/* REGISTER */
	uint64_t expires;
	cx_str scheme;
	cx_str resync;      /* SIP-Authorization */
	cx_str restoration; /* packed */
	bool authenticated;
	bool challenged; /* the HSS may have the name and the pending flag from a MAR */
	bool multiple;
	bool emergency; /* in SERVE: no SIP request, only the name for an emergency registration */

	/* SERVE */
	uint64_t direction; /* cx_direction */
	cx_int priority;
	bool fetch; /* ask with NO_ASSIGNMENT, even if the profile is held */

	/* RELEASE */
	uint64_t cause; /* a cx_assignment_type; not one that keeps the name */
	bool whole_set; /* it gives up a set, and ends no normal registration */
} cx__job;

typedef struct cx__user_model {
	uint64_t serial; /* of the last request */
	cx_str hss_host;
	cx_str hss_realm;
	uint64_t hss_lacks;     /* features */
	cx_str_list associated; /* the private identities that SAAs have named, sorted */
	cx_str_list privileged; /* sorted */
	cx_charging charging;
	cx_str_list waf_names;
	cx_str_list wwsf_names;
	cx__chain sets;
	cx__chain stocks;
	cx__chain challenges;
	cx__chain hangups;
	cx__chain jobs;
} cx__user_model;

/* Stored format 1. Absent without memory. The bytes are wiped with the arena. */
cx_str cx__pack_user(cx_arena *arena, const cx__user_model *model);

/* Strings are borrowed. What is packed inside, such as a profile, is not looked at. */
cx_status cx__unpack_user(cx_arena *arena, cx_str bytes, cx__user_model *model, cx_error *error);

#endif
