/* The decide step on its own, for an HSS whose database or AuC is asynchronous. */
#ifndef CX_DECIDE_H
#define CX_DECIDE_H

#include <cx/hss.h>

CX_BEGIN_DECLS

/** One procedure in progress. It lives in its arena, and may be dropped at any step. */
typedef struct cx_decision cx_decision;

/** What a decision waits for. Each stands for one method of the store or the AuC. */
typedef enum cx_need_kind {
	CX_NEED_NOTHING = 0,      /* it is done */
	CX_NEED_SUBSCRIPTION = 1, /* `find` */
	CX_NEED_WILDCARDS = 2,    /* `find_wildcards` */
	CX_NEED_SHARED_SET = 3,   /* `find_shared_set` */
	CX_NEED_VECTORS = 4,      /* `generate` */
	CX_NEED_COMMIT = 5        /* `commit` */
} cx_need_kind;

/**
 * The next step of a decision. It is valid until the next call of cx_decide. Made by the library;
 * members may be appended.
 */
typedef struct cx_need {
	cx_need_kind kind;
	cx_key_kind key_kind;        /* SUBSCRIPTION */
	cx_str key;                  /* SUBSCRIPTION and WILDCARDS */
	uint32_t shared_set;         /* SHARED_SET */
	const cx_auth_request *auth; /* VECTORS */
	const cx_commit *commit;     /* COMMIT */
	const void *answer;          /* NOTHING: a cx_uaa, cx_saa, cx_lia or cx_maa; else NULL */
	const cx_outcome *outcome;   /* NOTHING */
} cx_need;

/** What the host found. The member that goes with the need counts only if `status` is CX_OK. */
typedef struct cx_supply {
	size_t size;
	cx_status status;  /* as the method would return it */
	const char *cause; /* of a failure; or NULL */
	const cx_snapshot *snapshot;
	cx_str_list wildcards;
	const cx_shared_set *shared_set;
	const cx_auth_response *vectors;
} cx_supply;

/**
 * Begin a procedure that uses neither the store nor the AuC of its HSS.
 *
 * `message` is what the procedure's own function takes: a request for CX_UAR, CX_SAR, CX_LIR and
 * CX_MAR; a cx_rtr for CX_RTR and a cx_push for CX_PPR; an answer or NULL for CX_RTA and CX_PPA,
 * which alone use `token`. Both are borrowed until the decision is done.
 *
 * Returns: CX_OK and a decision in `arena`; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_decision_begin(const cx_hss *hss, cx_arena *arena, cx_command command,
				   const void *message, cx_str token, cx_decision **decision);

/**
 * Take a decision one step further.
 *
 * Call it first with a NULL `supply`, and then once for each need, until that is CX_NEED_NOTHING.
 * The structs of a supply are copied; what they point to is borrowed until the decision is done,
 * and vectors for as long as the answer is used. After a commit that gives CX_ERR_CONFLICT it asks
 * for the subscription again, and reuses its vectors if their SQNs are still free. No answer is
 * given out before its commit has succeeded.
 *
 * The supply for a commit has only a status. Nothing releases a snapshot: the host does so when the
 * decision is done or dropped.
 *
 * Returns: CX_OK and the next need; otherwise what the procedure's own function returns, which
 * ends the decision; CX_ERR_MISUSE for a supply that does not fit the need.
 */
CX_API cx_status cx_decide(cx_decision *decision, const cx_supply *supply, const cx_need **need,
			   cx_error *error);

CX_END_DECLS

#endif
