/* The twelve Cx messages, decoded (TS 29.229 6.1). */
#ifndef CX_MESSAGE_H
#define CX_MESSAGE_H

#include <cx/avp.h>
#include <cx/result.h>

CX_BEGIN_DECLS

/*
 * Start every message from its CX_..._INIT, which sets `size` and marks every member absent. An
 * absent string or group is NULL, an absent list is empty and an absent number is CX_ABSENT.
 * Strings are borrowed. Session-Id and the other AVPs that only the transport reads are not here.
 */

/** The messages. The answer to a request has the next number. */
typedef enum cx_command {
	CX_UAR = 0,
	CX_UAA = 1,
	CX_SAR = 2,
	CX_SAA = 3,
	CX_LIR = 4,
	CX_LIA = 5,
	CX_MAR = 6,
	CX_MAA = 7,
	CX_RTR = 8,
	CX_RTA = 9,
	CX_PPR = 10,
	CX_PPA = 11
} cx_command;

/** What an HSS procedure did and why: see <cx/outcome.h>. */
typedef struct cx_outcome cx_outcome;

/** User-Authorization-Request (6.1.1). */
typedef struct cx_uar {
	size_t size;
	cx_str origin_host;
	cx_str origin_realm;
	cx_str destination_host;
	cx_str destination_realm;
	cx_features features;
	cx_str user_name;
	cx_str public_identity;
	cx_str visited_network;
	cx_int type; /* cx_authorization_type */
	cx_int flags;
} cx_uar;

/** User-Authorization-Answer (6.1.2). */
typedef struct cx_uaa {
	size_t size;
	cx_result result;
	const cx_outcome *outcome; /* from an HSS procedure: why, and what changed; else NULL */
	cx_str origin_host;
	cx_str origin_realm;
	cx_features features;
	const cx_failed_avp *failed_avp;
	cx_str server_name;
	const cx_capabilities *capabilities;
} cx_uaa;

/** Server-Assignment-Request (6.1.3). */
typedef struct cx_sar {
	size_t size;
	cx_str origin_host;
	cx_str origin_realm;
	cx_str destination_host;
	cx_str destination_realm;
	cx_features features;
	cx_str user_name;
	cx_str_list public_identities;
	cx_str wildcarded_identity;
	cx_str server_name;
	cx_int type; /* cx_assignment_type */
	cx_int user_data_already_available;
	const cx_restoration_info *restoration_info;
	cx_int multiple_registration;
	cx_int session_priority;
	cx_int flags;
	cx_str failed_pcscf_fqdn;           /* Failed-PCSCF */
	cx_str_list failed_pcscf_addresses; /* Failed-PCSCF; each a Diameter Address */
} cx_sar;

/** Server-Assignment-Answer (6.1.4). */
typedef struct cx_saa {
	size_t size;
	cx_result result;
	const cx_outcome *outcome; /* from an HSS procedure: why, and what changed; else NULL */
	cx_str origin_host;
	cx_str origin_realm;
	cx_features features;
	const cx_failed_avp *failed_avp;
	cx_str user_name;
	cx_str user_data; /* the profile XML */
	const cx_charging *charging;
	cx_str_list associated_identities;
	cx_int loose_route;
	cx_restoration_infos restoration_infos;
	cx_str_list associated_registered_identities;
	cx_str server_name;
	cx_str wildcarded_identity;
	cx_int privileged_sender;
	cx_str_list waf_names;  /* Allowed-WAF-WWSF-Identities */
	cx_str_list wwsf_names; /* Allowed-WAF-WWSF-Identities */
} cx_saa;

/** Location-Info-Request (6.1.5). */
typedef struct cx_lir {
	size_t size;
	cx_str origin_host;
	cx_str origin_realm;
	cx_str destination_host;
	cx_str destination_realm;
	cx_features features;
	cx_str public_identity;
	cx_int originating;
	cx_int type; /* cx_authorization_type */
	cx_int session_priority;
} cx_lir;

/** Location-Info-Answer (6.1.6). */
typedef struct cx_lia {
	size_t size;
	cx_result result;
	const cx_outcome *outcome; /* from an HSS procedure: why, and what changed; else NULL */
	cx_str origin_host;
	cx_str origin_realm;
	cx_features features;
	const cx_failed_avp *failed_avp;
	cx_str server_name;
	const cx_capabilities *capabilities;
	cx_str wildcarded_identity;
	cx_int flags;
} cx_lia;

/** Multimedia-Auth-Request (6.1.7). */
typedef struct cx_mar {
	size_t size;
	cx_str origin_host;
	cx_str origin_realm;
	cx_str destination_host;
	cx_str destination_realm;
	cx_features features;
	cx_str user_name;
	cx_str public_identity;
	cx_str server_name;
	cx_int number_of_items;
	cx_str scheme;                 /* SIP-Auth-Data-Item */
	cx_str authorization;          /* SIP-Auth-Data-Item: RAND and AUTS, to resynchronise */
	cx_str authentication_context; /* SIP-Auth-Data-Item */
} cx_mar;

/** Multimedia-Auth-Answer (6.1.8). */
typedef struct cx_maa {
	size_t size;
	cx_result result;
	const cx_outcome *outcome; /* from an HSS procedure: why, and what changed; else NULL */
	cx_str origin_host;
	cx_str origin_realm;
	cx_features features;
	const cx_failed_avp *failed_avp;
	cx_str user_name;
	cx_str public_identity;
	cx_int number_of_items;
	cx_auth_items items;
} cx_maa;

/** Registration-Termination-Request (6.1.9). */
typedef struct cx_rtr {
	size_t size;
	cx_str origin_host;
	cx_str origin_realm;
	cx_str destination_host;
	cx_str destination_realm;
	cx_features features;
	cx_str user_name;
	cx_str_list associated_identities;
	cx_str_list public_identities;
	cx_int reason_code; /* Deregistration-Reason: cx_reason_code */
	cx_str reason_info; /* Deregistration-Reason: text for the user */
	cx_int flags;
} cx_rtr;

/** Registration-Termination-Answer (6.1.10). */
typedef struct cx_rta {
	size_t size;
	cx_result result;
	cx_str origin_host;
	cx_str origin_realm;
	cx_features features;
	const cx_failed_avp *failed_avp;
	cx_str_list associated_identities;
	cx_identity_pairs emergency_registrations;
} cx_rta;

/** Push-Profile-Request (6.1.13). */
typedef struct cx_ppr {
	size_t size;
	cx_str origin_host;
	cx_str origin_realm;
	cx_str destination_host;
	cx_str destination_realm;
	cx_features features;
	cx_str user_name;
	cx_str user_data; /* the profile XML */
	const cx_charging *charging;
	const cx_auth_item *auth_item;
	cx_str_list waf_names;  /* Allowed-WAF-WWSF-Identities */
	cx_str_list wwsf_names; /* Allowed-WAF-WWSF-Identities */
} cx_ppr;

/** Push-Profile-Answer (6.1.14). */
typedef struct cx_ppa {
	size_t size;
	cx_result result;
	cx_str origin_host;
	cx_str origin_realm;
	cx_features features;
	const cx_failed_avp *failed_avp;
} cx_ppa;

/**
 * Mark every member of a message absent.
 *
 * `size` is that of the struct as the caller was compiled. The CX_..._INIT macros call this.
 */
CX_API void cx_message_init(cx_command command, void *message, size_t size);

/* What is behind the macros below. A function, so that they serve C and C++ alike. */
#define CX_DEFINE_INIT(type, command)                                                              \
	static inline type type##_absent_(void)                                                    \
	{                                                                                          \
		type message;                                                                      \
		cx_message_init(command, &message, sizeof(message));                               \
		return message;                                                                    \
	}

/* clang-format off */
CX_DEFINE_INIT(cx_uar, CX_UAR)
CX_DEFINE_INIT(cx_uaa, CX_UAA)
CX_DEFINE_INIT(cx_sar, CX_SAR)
CX_DEFINE_INIT(cx_saa, CX_SAA)
CX_DEFINE_INIT(cx_lir, CX_LIR)
CX_DEFINE_INIT(cx_lia, CX_LIA)
CX_DEFINE_INIT(cx_mar, CX_MAR)
CX_DEFINE_INIT(cx_maa, CX_MAA)
CX_DEFINE_INIT(cx_rtr, CX_RTR)
CX_DEFINE_INIT(cx_rta, CX_RTA)
CX_DEFINE_INIT(cx_ppr, CX_PPR)
CX_DEFINE_INIT(cx_ppa, CX_PPA)
/* clang-format on */
#undef CX_DEFINE_INIT

#define CX_UAR_INIT cx_uar_absent_()
#define CX_UAA_INIT cx_uaa_absent_()
#define CX_SAR_INIT cx_sar_absent_()
#define CX_SAA_INIT cx_saa_absent_()
#define CX_LIR_INIT cx_lir_absent_()
#define CX_LIA_INIT cx_lia_absent_()
#define CX_MAR_INIT cx_mar_absent_()
#define CX_MAA_INIT cx_maa_absent_()
#define CX_RTR_INIT cx_rtr_absent_()
#define CX_RTA_INIT cx_rta_absent_()
#define CX_PPR_INIT cx_ppr_absent_()
#define CX_PPA_INIT cx_ppa_absent_()

CX_END_DECLS

#endif
