/*
 * Reading the AVPs of a request (TS 29.228 clause 6, ruling 5). An absent mandatory one is
 * DIAMETER_MISSING_AVP, an empty or malformed one DIAMETER_INVALID_AVP_VALUE; both name the AVP.
 * The first fault sticks in the job.
 */
#ifndef CX_HSS_REQUEST_H
#define CX_HSS_REQUEST_H

#include "hss/job.h"

typedef enum cx__avp_code {
	CX__USER_NAME = 1,
	CX__ORIGIN_HOST = 264,
	CX__ORIGIN_REALM = 296,
	CX__VISITED_NETWORK_IDENTIFIER = 600,
	CX__PUBLIC_IDENTITY = 601,
	CX__SERVER_NAME = 602,
	CX__SIP_NUMBER_AUTH_ITEMS = 607,
	CX__SIP_AUTHENTICATION_SCHEME = 608,
	CX__SIP_AUTHORIZATION = 610,
	CX__SIP_AUTH_DATA_ITEM = 612,
	CX__SERVER_ASSIGNMENT_TYPE = 614,
	CX__REASON_CODE = 616,
	CX__USER_AUTHORIZATION_TYPE = 623,
	CX__USER_DATA_ALREADY_AVAILABLE = 624,
	CX__ORIGINATING_REQUEST = 633,
	CX__WILDCARDED_PUBLIC_IDENTITY = 634,
	CX__SCSCF_RESTORATION_INFO = 639,
	CX__PATH = 640,
	CX__CONTACT = 641,
	CX__MULTIPLE_REGISTRATION_INDICATION = 648,
	CX__RESTORATION_INFO = 649
} cx__avp_code;

/* One of the functions of <cx/identity.h> that give a canonical form. */
typedef cx_status cx__canonicalise_fn(const cx_context *context, cx_arena *arena, cx_str identity,
				      cx_str *canonical, cx_error *error);

/* The S-CSCF that sent a request. */
typedef struct cx__server {
	cx_str name;
	cx_str host;
	cx_str realm;
	uint32_t features; /* in common with the HSS */
} cx__server;

/* These end the attempt, naming the AVP, and return job->now.stop. */
const cx_reason *cx__reject_avp(cx__job *job, const cx_reason *reason, cx__avp_code avp,
				cx_str value);
const cx_reason *cx__reject_missing(cx__job *job, cx__avp_code avp);
const cx_reason *cx__reject_invalid(cx__job *job, cx__avp_code avp, cx_str value);

/* These take mandatory AVPs, and give the canonical form. */
cx_str cx__read_private(cx__job *job, cx_str user_name);
cx_str cx__read_public(cx__job *job, cx_str public_identity);
cx_str cx__read_wildcard(cx__job *job, cx_str wildcarded_identity);
cx_str cx__read_visited_network(cx__job *job, cx_str identifier);

/* A mandatory number or enumerated value, from 0 to `highest`. */
cx_int cx__read_number(cx__job *job, cx__avp_code avp, cx_int value, cx_int highest);

/* An optional enumerated value; absent means 0. */
cx_int cx__read_option(cx__job *job, cx__avp_code avp, cx_int value, cx_int highest);

/* Without Origin-Host, the host of Server-Name stands for it. */
cx__server cx__read_server(cx__job *job, cx_str name, cx_str host, cx_str realm,
			   cx_features features);

/* Refuses a request that requires a feature which the HSS lacks (TS 29.229 7.2.1). */
void cx__read_features(cx__job *job, cx_features features);

/* Bits that a *-Flags AVP does not define are ignored. */
static inline bool cx__has_flag(cx_int flags, cx_int flag)
{
	return flags != CX_ABSENT && (flags & flag);
}

#endif
