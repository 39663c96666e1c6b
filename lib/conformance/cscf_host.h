/* A small host for an S-CSCF: its users, their index and their timers. Made for a few users. */
#ifndef CX_CONFORMANCE_CSCF_HOST_H
#define CX_CONFORMANCE_CSCF_HOST_H

#include <cx/scscf.h>

#include "base/util.h"

typedef enum cx__stimulus_kind {
	CX__ON_REGISTER, /* `input` is a cx_scscf_registration */
	CX__ON_SESSION,  /* a cx_scscf_session */
	CX__ON_MAA,      /* a message or NULL, with `request` */
	CX__ON_SAA,
	CX__ON_RTR,
	CX__ON_PPR,
	CX__ON_DEREGISTER, /* a cx_scscf_order */
	CX__ON_REAUTHENTICATE,
	CX__ON_HANG_UP, /* with `leg` and `transaction` */
	CX__ON_HUNG_UP, /* with `request` */
	CX__ON_TICK,
	CX__ON_MERGE,  /* `input` is the other user */
	CX__ON_RESTORE /* `request` has the bytes */
} cx__stimulus_kind;

/* Any event of <cx/scscf.h>, and the identities by which its user is looked for. */
typedef struct cx__stimulus {
	cx__stimulus_kind kind;
	const void *input;
	cx_str request;
	cx_str private_identity;
	cx_str public_identity;
	cx_str wildcard;
	uint64_t transaction;
	cx_session_leg leg;
} cx__stimulus;

typedef struct cx__hosted {
	cx_scscf_user *user; /* NULL if the place is free */
	cx_time deadline;
} cx__hosted;

typedef struct cx__indexed {
	cx_scscf_key key;
	size_t place;
} cx__indexed;

typedef struct cx__host {
	cx_context *context;
	cx_arena *home; /* of the index; it outlives the host */
	cx_scscf *scscf;
	/* Is given each action in order, and must not call the host. */
	cx_status (*act)(void *user, const cx_scscf_action *action);
	void *user;
	bool matches_wildcards; /* a session goes to the user whose wildcard covers it */
	cx__hosted *places;
	size_t place_count;
	cx__indexed *index;
	size_t key_count;
	size_t key_room; /* entries of `index` that exist */
	uint64_t last_id;
} cx__host;

/* Calls the function for `stimulus`. */
cx_status cx__stimulate(cx_scscf_user *user, cx_arena *arena, cx_time now,
			const cx__stimulus *stimulus, const cx_scscf_actions **actions,
			cx_error *error);

/* Finds or makes the user, and does all that the event leads to. The actions are in `arena`. */
cx_status cx__host_handle(cx__host *host, cx_arena *arena, cx_time now,
			  const cx__stimulus *stimulus, cx_error *error);

cx_time cx__host_deadline(const cx__host *host);
cx_status cx__host_tick(cx__host *host, cx_arena *arena, cx_time now, cx_error *error);

/* Saves every user, and restores it into a new one with a new index. */
cx_status cx__host_restart(cx__host *host, cx_arena *arena, cx_time now, cx_error *error);

/* Frees every user. */
void cx__host_clear(cx__host *host);

/* CX_ERR_NOT_FOUND if no user has the identity. */
cx_status cx__host_lookup(const cx__host *host, cx_arena *arena, cx_str identity,
			  const cx_scscf_view **view, cx_error *error);

#endif
