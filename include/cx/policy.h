/* What TS 29.228 leaves to the operator: its "may" and "the HSS decides". */
#ifndef CX_POLICY_H
#define CX_POLICY_H

#include <cx/subscription.h>

CX_BEGIN_DECLS

/** A choice that may differ by subscriber. Answer one that you do not know with its `proposal`. */
typedef enum cx_question_kind {
	CX_ASK_MAY_ROAM = 1,                /* UAR: is the visited network allowed? */
	CX_ASK_MAY_REGISTER = 2,            /* UAR: is the user authorised to register? */
	CX_ASK_RESELECT = 3,                /* UAR: see cx_policy.reselect */
	CX_ASK_KEEP_SERVER_NAME = 4,        /* SAR: see cx_policy.discard_server_name */
	CX_ASK_RESEND_PROFILE = 5,          /* SAR: see cx_policy.resend_profile */
	CX_ASK_SERVING_NODE_RESTORATION = 6 /* SAR: can a serving node restore the P-CSCF? */
} cx_question_kind;

/** A question to the host, valid during the call. Made by the library; members may be appended. */
typedef struct cx_question {
	cx_question_kind kind;
	bool proposal; /* the answer that the settings and the subscription give */
	const cx_subscription *subscription;
	cx_str private_identity; /* canonical; absent if the request has none */
	cx_str public_identity;  /* canonical; absent if the request has none */
	cx_str visited_network;  /* for CX_ASK_MAY_ROAM */
} cx_question;

/** The operator's choices. Apart from `size`, zero is the default. */
typedef struct cx_policy {
	size_t size;
	/* Answers a question, from any thread, perhaps several times for one request. */
	bool (*ask)(void *user, const cx_question *question);
	void *user;
	bool discard_server_name; /* decline when a SAR asks for the name to be kept (6.1.2.1) */
	bool reselect;            /* classic: let an unregistered user get a new S-CSCF (6.1.1.1) */
	bool unknown_selects_aka; /* let the scheme "Unknown" select AKA (ruling 11) */
	bool resend_profile;      /* rel18: send a profile that the S-CSCF already has (6.6) */
	bool no_serving_node_restoration; /* rel18: no MME, SGSN or SMF can restore a P-CSCF */
} cx_policy;

CX_END_DECLS

#endif
