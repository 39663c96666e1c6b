/* The inside of a subscription, as the procedures read it. */
#ifndef CX_SUBSCRIPTION_SUBSCRIPTION_H
#define CX_SUBSCRIPTION_SUBSCRIPTION_H

#include <cx/profile.h>
#include <cx/subscription.h>

/* The index of something that is not there. */
#define CX__NONE SIZE_MAX

typedef enum cx__public_kind {
	CX__DISTINCT_USER,
	CX__DISTINCT_PSI,
	CX__WILDCARD_USER,
	CX__WILDCARD_PSI
} cx__public_kind;

/* An identity that a request can find. One of IdentityType 3 is found through its wildcard. */
typedef struct cx__public {
	cx_str application_server; /* of a PSI; or absent */
	size_t set;
	size_t service;
	cx__public_kind kind;
	bool barred;
	bool inactive; /* the PSI Activation State */
} cx__public;

/* The iFCs of a service profile, which stay packed until a profile is written. */
typedef struct cx__packed_ifcs {
	cx_str bytes;
	bool rare; /* known to be one subscriber's own, so not worth a place in the cache */
} cx__packed_ifcs;

/* A service profile. */
typedef struct cx__service {
	const cx__packed_ifcs *ifcs; /* NULL if it has none */
	cx_str shared_sets;          /* their ids, packed */
	cx_str rest;                 /* its identities and settings, packed */
	bool serves_unregistered;    /* by its own iFCs (ruling 9) */
} cx__service;

/* The unregistered-services attribute of a set. */
typedef enum cx__override {
	CX__COMPUTED,
	CX__FORCED_ON,
	CX__FORCED_OFF
} cx__override;

/* An implicit registration set: user identities or PSIs, never both. */
typedef struct cx__set {
	cx_str id;
	size_t first_public; /* its identities are consecutive, in document order */
	size_t public_count; /* at least 1 */
	size_t first_service;
	size_t service_count;
	cx__override unregistered_services;
	bool holds_psis;
	bool loose_route;
} cx__set;

typedef struct cx__private {
	cx_str name;                      /* as provisioned */
	cx_str imsi;                      /* or absent */
	const cx_credential *credentials; /* one a scheme, the default first */
	size_t credential_count;
	cx_str sets; /* an index list of its sets, ascending; absent means all */
	bool privileged_sender;
} cx__private;

struct cx_subscription {
	cx_str id;
	bool may_register;
	bool third_party; /* its identities are managed by a third party (6.1.1.1 step 0) */
	size_t private_count;
	const cx__private *privates;
	const cx_str *private_keys; /* canonical, one for each of `privates` */
	size_t set_count;
	const cx__set *sets;
	size_t public_count;
	const cx__public *publics;
	const cx_str *public_keys;           /* canonical, one for each of `publics` */
	const cx_capabilities *capabilities; /* NULL rather than empty */
	const cx_charging *charging;         /* NULL rather than empty */
	cx_str_list visited_networks;        /* empty means any */
	cx_str_list waf_names;
	cx_str_list wwsf_names;
	cx_int_list shared_sets; /* every shared set that it uses, each once */
	/* The rest is for lib/subscription and lib/store. */
	size_t service_count;
	const cx__service *services;
	size_t ifc_list_count;
	const cx__packed_ifcs *ifc_lists;
	cx_str locations;                              /* packed */
	cx_str private_order, public_order, set_order; /* index lists by key; absent if short */
	cx_str packed_privates;                        /* the part of `body` that has them */
	cx_str body; /* the stored format less the iFC lists; the strings above point into it */
};

struct cx_shared_set {
	uint32_t id;
	bool serves_unregistered; /* ruling 9 */
	cx_str packed_ifcs;
	const cx_ifc_list *ifcs;
};

bool cx__shared_set_equal(const cx_shared_set *a, const cx_shared_set *b);

/* Lookups by canonical key or id, in logarithmic time. They give an index or CX__NONE. */
size_t cx__find_private(const cx_subscription *subscription, cx_str key);
size_t cx__find_distinct(const cx_subscription *subscription, cx_str key);
size_t cx__find_wildcard(const cx_subscription *subscription, cx_str key);
size_t cx__find_set(const cx_subscription *subscription, cx_str id);

bool cx__associated(const cx_subscription *subscription, size_t private_index, size_t set);

/* The sets of a private identity, in order, by `number` from 0; CX__NONE after the last. */
size_t cx__associated_set(const cx_subscription *subscription, size_t private_index, size_t number);

/*
 * `fresh`, with the keys or password that `old` has wherever a credential of `fresh` has none, so
 * that importing an export without secrets loses nothing. CX_ERR_INVALID if they no longer fit.
 */
cx_status cx__inherit_keys(cx_context *context, cx_arena *arena, const cx_subscription *fresh,
			   const cx_subscription *old, const cx_subscription **merged,
			   cx_error *error);

/* Where shared iFC sets come from. A failure of `find` is passed on as it is. */
typedef struct cx__shared_source {
	cx_status (*find)(void *user, uint32_t id, const cx_shared_set **set, cx_error *error);
	void *user;
} cx__shared_source;

/* Whether the service profile of an identity has services for the unregistered state (ruling 9). */
cx_status cx__has_unregistered_services(const cx_subscription *subscription, size_t public_index,
					cx__shared_source shared, bool *has, cx_error *error);

/* The profile of one set as one S-CSCF is to get it (6.5.1.4, 6.6). */
typedef struct cx__download {
	size_t set;
	size_t private_index;
	cx_schema schema;
	bool expand_shared_sets;     /* the S-CSCF lacks SiFC */
	bool split_alias_groups;     /* the S-CSCF lacks AliasInd (B.2.1) */
	bool without_wildcard_users; /* the rule set has no IdentityType 3 and 4 */
	cx_str imsi;                 /* to send; or absent */
	const bool *omitted;         /* NULL, or for each of `publics` whether to leave it out */
	cx__shared_source shared;
} cx__download;

/* The XML is in `arena`. */
cx_status cx__write_user_data(cx_context *context, cx_arena *arena,
			      const cx_subscription *subscription, const cx__download *download,
			      cx_str *xml, cx_error *error);

#endif
