/* The I-CSCF's end of Cx: where a SIP request goes (TS 29.228 6.1.1, 6.1.4, 6.7). */
#ifndef CX_ICSCF_H
#define CX_ICSCF_H

#include <cx/context.h>
#include <cx/message.h>
#include <cx/rules.h>

CX_BEGIN_DECLS

/** The I-CSCF's settings. It never changes, so any number of threads may share one. */
typedef struct cx_icscf cx_icscf;

/** How far the routing of one SIP request has got. It lives in the arena of that request. */
typedef struct cx_icscf_route cx_icscf_route;

/** An S-CSCF that the I-CSCF can select. This struct never grows. */
typedef struct cx_icscf_server {
	cx_str name;
	cx_int_list capabilities;
} cx_icscf_server;

/** How to make an I-CSCF. Apart from `size` and `rules`, zero is the default. */
typedef struct cx_icscf_config {
	size_t size;
	cx_rules rules;
	uint32_t withheld_features;     /* CX_FEATURE_* bits of the rule set not to support */
	const cx_icscf_server *servers; /* copied */
	size_t server_count;
} cx_icscf_config;

/** A SIP request to route. Members that do not apply stay zero. */
typedef struct cx_icscf_request {
	size_t size;
	cx_str uri;      /* To, for REGISTER; the served user if `originating`; else Request-URI */
	uint32_t spread; /* picks among equally good S-CSCFs: a counter, or a hash of the user */
	bool is_register;
	/* REGISTER */
	bool deregistration;
	bool emergency;
	bool integrity_protected;
	cx_str private_identity; /* from the credentials; if absent, it is derived */
	cx_str visited_network;
	/* Other requests */
	bool originating; /* rel18: from an application server, on the user's behalf */
	bool has_priority;
	uint32_t priority; /* rel18: Session-Priority */
} cx_icscf_request;

/** What the host is to do next. */
typedef enum cx_icscf_step_kind {
	CX_STEP_SEND_UAR = 1, /* then call cx_icscf_uaa */
	CX_STEP_SEND_LIR = 2, /* then call cx_icscf_lia */
	CX_STEP_FORWARD = 3,  /* to `server_name`; if that goes wrong, call cx_icscf_failed */
	CX_STEP_RESPOND = 4   /* with `sip_status`; this ends the route */
} cx_icscf_step_kind;

/** The next step. Made by the library; members may be appended. */
typedef struct cx_icscf_step {
	cx_icscf_step_kind kind;
	const cx_reason *reason; /* never NULL */
	const cx_uar *uar;       /* the host adds its origin and the realm of the HSS */
	const cx_lir *lir;
	cx_str server_name;
	cx_str wildcard; /* to pass on to the S-CSCF; or absent */
	int sip_status;
	bool selected;           /* the I-CSCF chose the server; the HSS did not name it */
	bool application_server; /* the HSS says that it is the server of a PSI */
	bool alert_operator;     /* no S-CSCF has the mandatory capabilities (6.7) */
} cx_icscf_step;

/**
 * Create an I-CSCF.
 *
 * The context must outlive it.
 *
 * Returns: CX_OK and an I-CSCF for cx_icscf_free; CX_ERR_MISUSE for a wrong setting;
 * CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_icscf_new(cx_context *context, const cx_icscf_config *config, cx_icscf **icscf,
			      cx_error *error);

/**
 * Destroy an I-CSCF.
 *
 * `icscf` may be NULL.
 */
CX_API void cx_icscf_free(cx_icscf *icscf);

/**
 * Begin to route a request.
 *
 * The first step is a UAR or an LIR. The route and all its steps live in `arena`, and borrow only
 * from `icscf`. One thread at a time may use a route, and a call that fails leaves it as it was.
 *
 * Returns: CX_OK; CX_ERR_INVALID or CX_ERR_LIMIT for a bad identity or a REGISTER without a visited
 * network; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_icscf_begin(const cx_icscf *icscf, cx_arena *arena,
				const cx_icscf_request *request, cx_icscf_route **route,
				const cx_icscf_step **step, cx_error *error);

/**
 * Handle the answer to a UAR, or with a NULL `answer` its time-out.
 *
 * Returns: CX_OK; CX_ERR_MISUSE if the route is not waiting for one, as with a repeated answer;
 * CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_icscf_uaa(cx_icscf_route *route, const cx_uaa *answer,
			      const cx_icscf_step **step, cx_error *error);

/**
 * Handle the answer to an LIR, or with a NULL `answer` its time-out.
 *
 * Returns: as cx_icscf_uaa.
 */
CX_API cx_status cx_icscf_lia(cx_icscf_route *route, const cx_lia *answer,
			      const cx_icscf_step **step, cx_error *error);

/**
 * Handle a server that refused the request with `sip_status`, or with 0 did not answer.
 *
 * Where the rules allow it another S-CSCF is selected, after asking the HSS for the capabilities if
 * they are not yet known. No server is tried twice. Any other refusal is passed on.
 *
 * Returns: CX_OK; CX_ERR_MISUSE if the last step was not CX_STEP_FORWARD, or the status is not 0 or
 * from 300 to 699; CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_icscf_failed(cx_icscf_route *route, int sip_status, const cx_icscf_step **step,
				 cx_error *error);

/**
 * Look for a better S-CSCF than the assigned one, instead of forwarding a REGISTER to it.
 *
 * This is for an S-CSCF that the host knows not to be the preferred one (TS 29.228 table 6.1.1.1).
 * The HSS is asked for the capabilities. If they lead to no other server, or the request cannot be
 * moved, the route comes back to the assigned one.
 *
 * Returns: CX_OK; CX_ERR_MISUSE if the last step was not CX_STEP_FORWARD; CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_icscf_not_preferred(cx_icscf_route *route, const cx_icscf_step **step,
					cx_error *error);

CX_END_DECLS

#endif
