/* What the S-CSCF's procedures use of each other. */
#ifndef CX_CSCF_PROCEDURES_H
#define CX_CSCF_PROCEDURES_H

#include "cscf/turn.h"

/* sets.c: the sets that are held */

cx_registration cx__held_state(const cx__held_set *set);
/* It has an emergency registration and no normal one. `set` may be NULL. */
bool cx__is_emergency_only(const cx__held_set *set);
/* The set that has this identity or wildcard; NULL if there is none. */
cx__held_set *cx__held_set_of(const cx__turn *turn, cx_str name);
/* The identities and wildcards of all of them, sorted. */
cx_str_list cx__held_names(cx__turn *turn);
/* `set` may be NULL. */
cx__binding *cx__binding_of(const cx__held_set *set, cx_str private_identity, bool emergency);
cx__binding *cx__add_binding(cx__turn *turn, cx__held_set *set, cx_str private_identity,
			     cx_str public_identity, bool emergency);
/* Fails with CX_ERR_INVALID, which only bytes that were never restored can cause. */
cx_status cx__held_profile(cx__turn *turn, const cx__held_set *set, const cx_profile **profile);
/* An action about the contacts of one binding. */
cx_scscf_action *cx__act_on(cx__turn *turn, cx_scscf_action_kind kind, const cx_reason *reason,
			    const cx__held_set *set, const cx__binding *binding);
void cx__drop_set(cx__turn *turn, cx__held_set *set, const cx_reason *reason);

/* wildcards.c: which set covers an identity. Errors are in `cause`. */

typedef struct cx__held_wildcard cx__held_wildcard;
typedef struct cx__wildcard_index {
	cx__held_wildcard *items;
	size_t count;
} cx__wildcard_index;

/* The set with the best wildcard for `identity` (ruling 13), or NULL. */
cx_status cx__held_set_covering(cx__turn *turn, cx_str identity, cx__held_set **covering);
/* The same in two steps, for many identities. */
cx_status cx__index_wildcards(cx__turn *turn, cx__wildcard_index *index);
cx_status cx__indexed_set_covering(cx__turn *turn, const cx__wildcard_index *index, cx_str identity,
				   cx__held_set **covering);

/* user_data.c: profiles from an SAA or a PPR */

typedef enum cx__data_verdict {
	CX__DATA_USABLE,
	CX__DATA_TOO_MUCH, /* with the detail in `turn->cause`, like the next */
	CX__DATA_UNUSABLE
} cx__data_verdict;

typedef struct cx__user_data {
	const cx_profile *profile;
	cx_str_list names;
	cx_str first_distinct; /* absent if it has only wildcards */
} cx__user_data;

cx__data_verdict cx__read_user_data(cx__turn *turn, cx_str xml, cx__user_data *data);
/* The held set that has most of these names; NULL if none has any. */
cx__held_set *cx__held_set_like(const cx__turn *turn, cx_str_list names);
/* Makes `data` the profile of `set`, and takes its identities away from the other sets. */
void cx__install_user_data(cx__turn *turn, cx__held_set *set, const cx__user_data *data);
/* Takes the names of `set` away from the other sets. One left with none hands over its bindings. */
void cx__claim_names(cx__turn *turn, cx__held_set *set);

/* download.c: what an SAA brings */

/*
 * Takes in an SAA that was not a refusal, and returns the set. If that is NULL, the job has been
 * ended or will ask again.
 */
cx__held_set *cx__take_download(cx__turn *turn, cx__job *job, const cx_saa *answer);
/* Returns the answer's information for `wanted`, if it has any. */
const cx_restoration_info *cx__restore_bindings(cx__turn *turn, cx__held_set *set,
						const cx_saa *answer, cx_str wanted);
cx_str cx__pack_restoration(cx__turn *turn, const cx_restoration_info *info);
/* NULL if `packed` is absent or the turn has failed. */
cx_restoration_info *cx__unpack_restoration(cx__turn *turn, cx_str packed);

/* view.c */

/* CX_ERR_NOT_FOUND if the set's profile does not serve `identity`. Errors are in `cause`. */
cx_status cx__view_of(cx__turn *turn, const cx__held_set *set, cx_str identity,
		      const cx_scscf_view **made);
/* The first unbarred distinct identity (6.5.1.1), canonical; absent if there is none. */
cx_str cx__default_identity(cx__turn *turn, const cx_service_profile *service);

/* jobs.c: one Cx request at a time */

cx__job *cx__queue_job(cx__turn *turn, cx__job wanted);
/* The same for a SIP request. NULL if too many are waiting, in which case it has been answered. */
cx__job *cx__queue_transaction(cx__turn *turn, cx__job *wanted);
void cx__run_jobs(cx__turn *turn);
void cx__time_out_jobs(cx__turn *turn);
/* Has the answers to the SARs that are under way distrusted. */
void cx__cross_requests(cx__turn *turn);
cx_str cx__new_request_key(cx__turn *turn);
/* Fill in what every request has, and send it. */
void cx__send_mar(cx__turn *turn, cx__job *job, cx_mar *request, const cx_reason *reason);
void cx__send_sar(cx__turn *turn, cx__job *job, cx_sar *request, const cx_reason *reason);
/* Answers the job's transaction, if that is still waiting. */
cx_scscf_action *cx__respond(cx__turn *turn, cx__job *job, int sip_status, const cx_reason *reason);
/* Has the job start afresh. */
void cx__ask_again(cx__job *job);
/* The same once its deadline has passed. False, with the job ended, if no attempt is left. */
bool cx__retry(cx__turn *turn, cx__job *job);

static inline void cx__finish(cx__job *job)
{
	job->link.gone = true;
}

/* A job starts by sending a request, by ending, or by becoming a job of another kind. */
void cx__start_authentication(cx__turn *turn, cx__job *job);
void cx__start_registration(cx__turn *turn, cx__job *job);
void cx__start_deregistration(cx__turn *turn, cx__job *job);
void cx__start_serving(cx__turn *turn, cx__job *job);
void cx__start_release(cx__turn *turn, cx__job *job);
/* An answer that never came has CX_NO_RESULT. */
void cx__authentication_answered(cx__turn *turn, cx__job *job, const cx_maa *answer);
void cx__registration_answered(cx__turn *turn, cx__job *job, const cx_saa *answer);
void cx__serving_answered(cx__turn *turn, cx__job *job, const cx_saa *answer);
void cx__release_answered(cx__turn *turn, cx__job *job, const cx_saa *answer);

/* authenticate.c */

cx__challenge *cx__challenge_of(const cx__turn *turn, cx_str private_identity,
				cx_str public_identity);
void cx__fail_authentication(cx__turn *turn, cx__challenge *challenge, cx_assignment_type cause);
/* The SIP-Authorization for `auts`; absent if the challenge was not AKA. */
cx_str cx__resync_data(cx__turn *turn, const cx__challenge *challenge, cx_str auts);
void cx__replace_digest(cx__turn *turn, cx_str private_identity, const cx_auth_item *item);
void cx__drop_idle_stocks(cx__turn *turn, cx_str_list registered);
/* NULL if the turn has failed. */
const cx_auth_item *cx__unpack_item(cx__turn *turn, cx_str packed);

/* register.c */

/* Ends a REGISTER that did not succeed, and clears what it may have left at the HSS. */
cx_scscf_action *cx__refuse_registration(cx__turn *turn, cx__job *job, int sip_status,
					 const cx_reason *reason);
/* The same, for a refusal by the HSS or its silence. */
void cx__registration_refused(cx__turn *turn, cx__job *job, cx_result result);

/* release.c */

cx__job *cx__queue_release(cx__turn *turn, cx_assignment_type cause, cx_str private_identity,
			   cx_str public_identity);
/* This private identity has left the set, and the HSS is yet to be told. */
bool cx__is_leaving(const cx__turn *turn, const cx__held_set *set, cx_str private_identity);

/* flow.c: the steps that every de-registration shares */

/* One figure of TS 23.228 5.3.2. A step whose reason is NULL is left out. */
typedef struct cx__flow {
	const cx_reason *sessions;
	const cx_reason *services;
	const cx_reason *notify;
	const cx_reason *forget; /* never NULL */
	cx_reg_event event;
	cx_assignment_type cause; /* of the SAR; CX_SAT_NO_ASSIGNMENT for none */
	bool may_keep_profile;
	cx_str text;
	const cx__job *by_user; /* the REGISTER, if the user asked */
} cx__flow;

static inline void cx__end_binding(cx__held_set *set, cx__binding *binding)
{
	set->ending = binding->ending = true;
}

void cx__end_set(cx__held_set *set);
/* Ends whatever is marked as `ending`. A marked set goes if nobody is left and it is not kept. */
void cx__run_flow(cx__turn *turn, const cx__flow *flow);
/* The HSS says that another S-CSCF serves the subscription (8.1.2). */
void cx__yield_subscription(cx__turn *turn);
void cx__act_service_control(cx__turn *turn, const cx__held_set *set, const cx__job *job,
			     cx_registration_type type, const cx_reason *reason);

/* orders.c */

void cx__shorten_binding(cx__turn *turn, cx__held_set *set, cx__binding *binding, cx_str text,
			 const cx_reason *reason);

/* hangup.c */

void cx__time_out_hangups(cx__turn *turn);

/* incoming.c: what RTR and PPR check alike */

typedef struct cx__refusal {
	const cx_reason *reason; /* NULL if there is none */
	cx_failed_avp avp;       /* its `code` is 0 if there is none */
	cx_str detail;
} cx__refusal;

/* Here and below, false if the request is refused. */
bool cx__refuse_missing(cx__refusal *refusal, const char *avp);
bool cx__refuse_value(cx__refusal *refusal, const char *avp, cx_str bytes, cx_int number);
/* Adds the canonical User-Name to `privates`. */
bool cx__check_incoming(cx__turn *turn, cx_features features, cx_str user_name,
			cx_str_list *privates, cx__refusal *refusal);
/* Adds the canonical forms of `given` to `names`. */
bool cx__check_identities(cx__turn *turn, cx_str_list given, bool are_private, cx_str_list *names,
			  cx__refusal *refusal);

#endif
