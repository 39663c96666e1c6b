/*
 * One event. The user's bytes are unpacked into the arena, worked on, and packed again only if all
 * went well, so an event that fails changes nothing. The first failure sticks: after it, whatever
 * would be allocated is a spare that nobody looks at, and a procedure reads as straight-line code.
 */
#ifndef CX_CSCF_TURN_H
#define CX_CSCF_TURN_H

#include <cx/identity.h>

#include "cscf/common.h"
#include "cscf/model.h"
#include "registration/machine.h"
#include "registration/rules.h"

struct cx_scscf {
	cx_context *context;
	const cx__rule_set *rules;
	uint32_t features;
	cx_scscf_config config; /* with the defaults filled in */
	char server_name[];
};

struct cx_scscf_user {
	const cx_scscf *scscf;
	uint64_t id;
	char *bytes; /* cx__pack_user's; NULL until the first event */
	size_t len;
};

enum {
	CX__PRIVATE_KEYS,
	CX__PUBLIC_KEYS, /* and wildcards */
	CX__REQUEST_KEYS,
	CX__KEY_LISTS
};

typedef struct cx__turn {
	const cx_scscf_user *user;
	const cx_scscf *scscf;
	const cx_scscf_config *config;
	const cx__rule_set *rules;
	cx_context *context;
	cx_arena *arena;
	cx_time now;
	cx_status status;
	cx_error *error; /* the caller's */
	cx_error cause;  /* for calls that the turn makes */
	cx__user_model held;
	cx_str_list old_keys[CX__KEY_LISTS];
	bool adds_all_keys; /* report the old ones as added, too */
	cx_scscf_action **actions;
	size_t action_count;
	struct {
		cx_scscf_action action;
		cx__binding binding;
		cx__held_set set;
		cx__stock stock;
		cx__challenge challenge;
		cx__hangup hangup;
		cx__job job;
	} spare;
} cx__turn;

/* turn.c */

/* Unpacks the user, for a query. */
cx_status cx__turn_open(cx__turn *turn, const cx_scscf_user *user, cx_arena *arena,
			cx_error *error);
/* The same, for an event. */
cx_status cx__turn_prepare(cx__turn *turn, const cx_scscf_user *user, cx_arena *arena, cx_time now,
			   const cx_scscf_actions **actions, cx_error *error);
/* The same, and does what has fallen due. */
cx_status cx__turn_begin(cx__turn *turn, const cx_scscf_user *user, cx_arena *arena, cx_time now,
			 const cx_scscf_actions **actions, cx_error *error);
/* Starts the next job and, if nothing has failed, stores the user. */
cx_status cx__turn_end(cx__turn *turn, cx_scscf_user *user, const cx_scscf_actions **actions);

/* As cx__unpack_user, from a copy of `bytes` that is wiped with the arena. */
cx_status cx__load_model(cx_arena *arena, cx_str bytes, cx__user_model *model, cx_error *error);
void cx__user_clear(cx_scscf_user *user);

/* True for CX_OK. Any other status fails the turn, with the message in `turn->cause`. */
bool cx__turn_check(cx__turn *turn, cx_status status);
/* True for CX_OK. Only lack of memory fails the turn: the rest is a peer's fault. */
bool cx__turn_tolerate(cx__turn *turn, cx_status status);
/* Passes on the result of an allocation, and fails the turn if that is NULL. */
void *cx__turn_got(cx__turn *turn, void *memory);
cx_str cx__turn_copy(cx__turn *turn, cx_str text);
cx_str cx__turn_bytes(cx__turn *turn, cx__buffer *buffer);
/* A deep copy; NULL if the turn has failed. */
void *cx__turn_message(cx__turn *turn, cx_command command, const void *message);
void *cx__turn_add(cx__turn *turn, cx__chain *chain, void *spare, size_t size);

/* A zeroed item of a kind in `turn->spare`, at the end of a chain. */
#define CX_ADD(turn, chain, kind)                                                                  \
	cx__turn_add(turn, chain, &(turn)->spare.kind, sizeof((turn)->spare.kind))

cx_scscf_action *cx__act(cx__turn *turn, cx_scscf_action_kind kind, const cx_reason *reason);
/* The message of `turn->cause`, as the `detail` of an action. */
cx_str cx__turn_detail(cx__turn *turn);

/* Canonical copies of an event's identities. False if the turn has failed. */
bool cx__admit_public(cx__turn *turn, cx_str identity, cx_str *canonical);
bool cx__admit_private(cx__turn *turn, cx_str identity, cx_str public_identity, cx_str *canonical);

static inline cx_time cx__in_seconds(const cx__turn *turn, uint64_t seconds)
{
	return turn->now + (cx_time)seconds * 1000;
}

/* What is left until `time`, which must not be past. */
static inline uint32_t cx__seconds_until(const cx__turn *turn, cx_time time)
{
	return (uint32_t)((time - turn->now) / 1000);
}

/* The features that this S-CSCF has, less those that the user's HSS is known to lack. */
static inline uint32_t cx__common_features(const cx__turn *turn)
{
	return turn->scscf->features & ~(uint32_t)turn->held.hss_lacks;
}

static inline bool cx__restores(const cx__turn *turn)
{
	return cx__common_features(turn) & CX_FEATURE_RESTORATION;
}

/* names.c: lists of strings. A list that is added to must have begun empty. */

void cx__names_add(cx__turn *turn, cx_str_list *names, cx_str name); /* unless it is absent */
void cx__names_add_all(cx__turn *turn, cx_str_list *names, cx_str_list more);
/* Sorts a list made by adding, and drops repeats. Nothing more may be added to it. */
cx_str_list cx__names_sort(cx_str_list names);
/* The index in a sorted list; its count if it is not there. */
size_t cx__names_find(cx_str_list sorted, cx_str name);
cx_str_list cx__names_union(cx__turn *turn, cx_str_list a, cx_str_list b);
cx_str_list cx__names_minus(cx__turn *turn, cx_str_list names, cx_str_list sorted);
size_t cx__names_shared(cx_str_list names, cx_str_list sorted);

static inline bool cx__names_have(cx_str_list sorted, cx_str name)
{
	return cx__names_find(sorted, name) < sorted.count;
}

/* keys.c */

void cx__list_keys(cx__turn *turn, cx_str_list keys[CX__KEY_LISTS]);
/* The private identities that the user is known by, sorted. */
cx_str_list cx__known_privates(cx__turn *turn);
void cx__report_keys(cx__turn *turn, cx_scscf_actions *report);

/* timers.c */

void cx__run_timers(cx__turn *turn);
cx_time cx__next_deadline(const cx__turn *turn);

#endif
