/* The HSS: one function a Cx procedure (TS 29.228 6.1 to 6.3). */
#ifndef CX_HSS_H
#define CX_HSS_H

#include <cx/outcome.h>
#include <cx/policy.h>
#include <cx/profile.h>
#include <cx/rules.h>
#include <cx/store/store.h>

CX_BEGIN_DECLS

/** The HSS's settings. It never changes, so any number of threads may share one. */
typedef struct cx_hss cx_hss;

/** How to make an HSS. Apart from `size`, `rules` and `store`, zero is the default. */
typedef struct cx_hss_config {
	size_t size;
	cx_rules rules;
	cx_store store;             /* not needed if only cx_decide is used */
	cx_auth auth;               /* without one, a MAR for AKA or SIP Digest fails */
	const cx_policy *policy;    /* copied */
	cx_schema schema;           /* of the profile XML; by default the rule set's */
	uint32_t withheld_features; /* CX_FEATURE_* bits of the rule set not to support */
	bool use_outbox; /* queue RTRs and PPRs in the store's commit instead of returning them */
} cx_hss_config;

/** The parts of a PPR. */
enum cx_push_part {
	CX_PUSH_PROFILE = 1,
	CX_PUSH_CHARGING = 2,
	CX_PUSH_DIGEST = 4, /* rel18 */
	CX_PUSH_WEBRTC = 8  /* rel18: the allowed WAF and WWSF identities */
};

/** An order to push data to the S-CSCF. At least one of the identities is needed. */
typedef struct cx_push {
	size_t size;
	cx_str user_name;       /* alone, it means every set of this private identity */
	cx_str public_identity; /* means its implicit set */
	uint32_t parts;         /* cx_push_part bits */
} cx_push;

/**
 * Create an HSS.
 *
 * The context, the store and the AuC must outlive it.
 *
 * Returns: CX_OK and an HSS for cx_hss_free; CX_ERR_MISUSE for a wrong setting; CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_hss_new(cx_context *context, const cx_hss_config *config, cx_hss **hss,
			    cx_error *error);

/**
 * Destroy an HSS.
 *
 * `hss` may be NULL.
 */
CX_API void cx_hss_free(cx_hss *hss);

/**
 * Answer a UAR: may this user register, and where (6.1.1)?
 *
 * The answer and its outcome live in `arena` and borrow nothing from the request or the store. The
 * host adds Origin-Host and Origin-Realm. A refusal is a successful call, and so is a failure of
 * the store, which gives DIAMETER_UNABLE_TO_COMPLY with the cause in the outcome's `detail`.
 *
 * Returns: CX_OK; CX_ERR_NO_MEMORY or CX_ERR_MISUSE, with no answer and nothing changed.
 */
CX_API cx_status cx_hss_uar(const cx_hss *hss, cx_arena *arena, const cx_uar *request,
			    const cx_uaa **answer);

/**
 * Answer a SAR: assign or clear the S-CSCF, and download the profile (6.1.2).
 *
 * The transitions in the outcome are already committed. Ownership is as for cx_hss_uar.
 *
 * Returns: CX_OK; CX_ERR_NO_MEMORY or CX_ERR_MISUSE, with no answer and nothing changed.
 */
CX_API cx_status cx_hss_sar(const cx_hss *hss, cx_arena *arena, const cx_sar *request,
			    const cx_saa **answer);

/**
 * Answer an LIR: where does a request for this identity go (6.1.4)?
 *
 * Ownership is as for cx_hss_uar.
 *
 * Returns: CX_OK; CX_ERR_NO_MEMORY or CX_ERR_MISUSE, with no answer and nothing changed.
 */
CX_API cx_status cx_hss_lir(const cx_hss *hss, cx_arena *arena, const cx_lir *request,
			    const cx_lia **answer);

/**
 * Answer a MAR: give authentication data, and resynchronise (6.3).
 *
 * A vector is returned only once its SQN is committed, and is wiped when the arena is reset. The
 * outcome may hold RTRs for an S-CSCF that this one replaces (8.1.1). Ownership is as for
 * cx_hss_uar.
 *
 * Returns: CX_OK; CX_ERR_NO_MEMORY or CX_ERR_MISUSE, with no answer and nothing changed.
 */
CX_API cx_status cx_hss_mar(const cx_hss *hss, cx_arena *arena, const cx_mar *request,
			    const cx_maa **answer);

/**
 * De-register a user on the operator's order (6.1.3).
 *
 * `order` is the RTR as the operator means it: `reason_code`, and `user_name` or
 * `public_identities` or both; optionally `reason_info` in UTF-8, and under rel18
 * `associated_identities` and `flags`. Without `user_name` it is for every private identity that
 * has those identities. A wildcard is named by its own text or by an identity that matches it. The
 * outcome, in `arena`, has the RTRs to send: none if no S-CSCF holds what was named.
 *
 * Returns: CX_OK; CX_ERR_NOT_FOUND for an unknown identity; CX_ERR_INVALID or CX_ERR_LIMIT for an
 * order that cannot be carried out; CX_ERR_FAILED, CX_ERR_CONFLICT or CX_ERR_OUTCOME_UNKNOWN from
 * the store; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_hss_rtr(const cx_hss *hss, cx_arena *arena, const cx_rtr *order,
			    const cx_outcome **outcome, cx_error *error);

/**
 * Report the answer to an RTR, or with a NULL `answer` its time-out.
 *
 * `token` is that of the RTR's cx_outgoing. The outcome, in `arena`, may have further requests. A
 * late or repeated report never undoes an assignment made since the RTR was issued (ruling 15).
 *
 * Returns: CX_OK; CX_ERR_INVALID if `token` is not that of an RTR; a failure of the store, after
 * which the report may be made again; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_hss_rta(const cx_hss *hss, cx_arena *arena, cx_str token, const cx_rta *answer,
			    const cx_outcome **outcome, cx_error *error);

/**
 * Push what is now provisioned to the S-CSCF (6.2.2).
 *
 * This is for a store that is provisioned by other means: cx_hss_provision pushes by itself. The
 * outcome, in `arena`, has the PPRs to send: none if no S-CSCF holds what was named.
 *
 * Returns: as cx_hss_rtr.
 */
CX_API cx_status cx_hss_ppr(const cx_hss *hss, cx_arena *arena, const cx_push *order,
			    const cx_outcome **outcome, cx_error *error);

/**
 * Report the answer to a PPR, or with a NULL `answer` its time-out.
 *
 * The outcome, in `arena`, may have an RTR or another PPR (6.2.2.1).
 *
 * Returns: as cx_hss_rta.
 */
CX_API cx_status cx_hss_ppa(const cx_hss *hss, cx_arena *arena, cx_str token, const cx_ppa *answer,
			    const cx_outcome **outcome, cx_error *error);

CX_END_DECLS

#endif
