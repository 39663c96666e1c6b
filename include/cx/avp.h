/* The values and the grouped AVPs that Cx messages are made of (TS 29.229 6.3). */
#ifndef CX_AVP_H
#define CX_AVP_H

#include <cx/str.h>

CX_BEGIN_DECLS

#define CX_APPLICATION_ID 16777216
#define CX_VENDOR_3GPP    10415

/** Server-Assignment-Type (6.3.15). The last three belong to SWx, and Cx refuses them. */
typedef enum cx_assignment_type {
	CX_SAT_NO_ASSIGNMENT = 0,
	CX_SAT_REGISTRATION = 1,
	CX_SAT_RE_REGISTRATION = 2,
	CX_SAT_UNREGISTERED_USER = 3,
	CX_SAT_TIMEOUT_DEREGISTRATION = 4,
	CX_SAT_USER_DEREGISTRATION = 5,
	CX_SAT_TIMEOUT_DEREGISTRATION_STORE_SERVER_NAME = 6,
	CX_SAT_USER_DEREGISTRATION_STORE_SERVER_NAME = 7,
	CX_SAT_ADMINISTRATIVE_DEREGISTRATION = 8,
	CX_SAT_AUTHENTICATION_FAILURE = 9,
	CX_SAT_AUTHENTICATION_TIMEOUT = 10,
	CX_SAT_DEREGISTRATION_TOO_MUCH_DATA = 11,
	CX_SAT_AAA_USER_DATA_REQUEST = 12,
	CX_SAT_PGW_UPDATE = 13,
	CX_SAT_RESTORATION = 14
} cx_assignment_type;

/** User-Authorization-Type (6.3.24). */
typedef enum cx_authorization_type {
	CX_UAT_REGISTRATION = 0,
	CX_UAT_DE_REGISTRATION = 1,
	CX_UAT_REGISTRATION_AND_CAPABILITIES = 2
} cx_authorization_type;

/** Reason-Code (6.3.17). Only the classic rule sets have the last; TS 29.229 never assigned it. */
typedef enum cx_reason_code {
	CX_PERMANENT_TERMINATION = 0,
	CX_NEW_SERVER_ASSIGNED = 1,
	CX_SERVER_CHANGE = 2,
	CX_REMOVE_SCSCF = 3,
	CX_USER_REAUTHENTICATION = 4
} cx_reason_code;

/** The values of the remaining enumerated AVPs, and the one bit of each *-Flags AVP. */
enum cx_avp_value {
	CX_USER_DATA_NOT_AVAILABLE = 0,
	CX_USER_DATA_ALREADY_AVAILABLE = 1,
	CX_ORIGINATING = 0,
	CX_LOOSE_ROUTE_NOT_REQUIRED = 0,
	CX_LOOSE_ROUTE_REQUIRED = 1,
	CX_NOT_MULTIPLE_REGISTRATION = 0,
	CX_MULTIPLE_REGISTRATION = 1,
	CX_NOT_PRIVILEGED_SENDER = 0,
	CX_PRIVILEGED_SENDER = 1,
	CX_UAR_FLAG_EMERGENCY = 1,
	CX_SAR_FLAG_PCSCF_RESTORATION = 1,
	CX_LIA_FLAG_PSI_DIRECT_ROUTING = 1,
	CX_RTR_FLAG_REFERENCE_LOCATION_CHANGE = 1
};

/* The bits of Feature-List-ID 1 (table 7.1.1). No bit was ever assigned to bwPSI: 31 is ours. */
#define CX_FEATURE_SIFC              0x00000001U
#define CX_FEATURE_ALIAS             0x00000002U
#define CX_FEATURE_RESTORATION       0x00000004U
#define CX_FEATURE_PCSCF_RESTORATION 0x00000008U
#define CX_FEATURE_BWPSI             0x80000000U

/** Every Supported-Features AVP of a message (6.3.29), summed up. This struct never grows. */
typedef struct cx_features {
	uint32_t list;          /* CX_FEATURE_* bits; with 0 no AVP is sent */
	bool mandatory;         /* the AVP has the M bit */
	bool unknown_mandatory; /* some other feature list came with the M bit */
} cx_features;

/** Server-Capabilities (6.3.4). This struct never grows. */
typedef struct cx_capabilities {
	cx_int_list mandatory;
	cx_int_list optional;
	cx_str_list server_names;
} cx_capabilities;

/** Charging-Information (6.3.19). This struct never grows. */
typedef struct cx_charging {
	cx_str primary_event;
	cx_str secondary_event;
	cx_str primary_collection;
	cx_str secondary_collection;
} cx_charging;

/** Identity-with-Emergency-Registration (6.3.57). This struct never grows. */
typedef struct cx_identity_pair {
	cx_str user_name;
	cx_str public_identity;
} cx_identity_pair;

/** Pairs of identities. This struct never grows. */
typedef struct cx_identity_pairs {
	const cx_identity_pair *const *items;
	size_t count;
} cx_identity_pairs;

/** SIP-Auth-Data-Item (6.3.13) as the HSS sends it. Binary values are binary, not hex. */
typedef struct cx_auth_item {
	size_t size;
	cx_int item_number;
	cx_str scheme;
	/* AKA */
	cx_str authenticate;  /* RAND, AUTN */
	cx_str authorization; /* XRES */
	cx_str confidentiality_key;
	cx_str integrity_key;
	/* SIP-Digest-Authenticate; each HA1 is lower-case hex */
	cx_str digest_realm;
	cx_str digest_algorithm;
	cx_str digest_qop;
	cx_str digest_ha1;
	cx_str alternate_digest_algorithm;
	cx_str alternate_digest_ha1;
	/* GIBA */
	cx_str framed_ip_address;
	cx_str framed_ipv6_prefix;
	cx_str framed_interface_id;
	/* NASS-Bundled */
	cx_str_list line_identifiers;
} cx_auth_item;

/** Authentication items, in the order of their use. This struct never grows. */
typedef struct cx_auth_items {
	const cx_auth_item *const *items;
	size_t count;
} cx_auth_items;

/** Subscription-Info or P-CSCF-Subscription-Info: a reg-event dialog. This struct never grows. */
typedef struct cx_dialog_info {
	cx_str call_id;
	cx_str from;
	cx_str to;
	cx_str record_route; /* not in P-CSCF-Subscription-Info */
	cx_str contact;
} cx_dialog_info;

/** Restoration-Info (6.3.52): one registered contact. */
typedef struct cx_contact_info {
	size_t size;
	cx_int initial_cseq;
	cx_str path;
	cx_str contact;
	cx_str call_id;
	const cx_dialog_info *subscription;
	const cx_dialog_info *pcscf_subscription;
} cx_contact_info;

/** A cx_contact_info with every member absent. */
#define CX_CONTACT_INFO_INIT                                                                       \
	{                                                                                          \
		sizeof(cx_contact_info), CX_ABSENT, {NULL, 0}, {NULL, 0}, {NULL, 0}, NULL, NULL    \
	}

/** Registered contacts. This struct never grows. */
typedef struct cx_contact_infos {
	const cx_contact_info *const *items;
	size_t count;
} cx_contact_infos;

/** SCSCF-Restoration-Info (6.3.46): what an S-CSCF needs to take over one private identity. */
typedef struct cx_restoration_info {
	size_t size;
	cx_int registration_timeout; /* a Diameter Time: seconds since 1900 */
	cx_str user_name;
	cx_contact_infos contacts;
	cx_str scheme;
} cx_restoration_info;

/** A cx_restoration_info with every member absent. */
#define CX_RESTORATION_INFO_INIT                                                                   \
	{                                                                                          \
		sizeof(cx_restoration_info), CX_ABSENT, {NULL, 0}, {NULL, 0},                      \
		{                                                                                  \
			NULL, 0                                                                    \
		}                                                                                  \
	}

/** Restoration information of several private identities. This struct never grows. */
typedef struct cx_restoration_infos {
	const cx_restoration_info *const *items;
	size_t count;
} cx_restoration_infos;

/** Failed-AVP (RFC 6733 7.5): the AVP that a refusal is about. This struct never grows. */
typedef struct cx_failed_avp {
	uint32_t code;
	uint32_t vendor;
	cx_str bytes;  /* its value, if it was present and is a string */
	cx_int number; /* its value, if it was present and is a number */
} cx_failed_avp;

/**
 * Add one decoded Supported-Features AVP to the features of a message.
 *
 * `mandatory` is the M bit of the AVP.
 */
CX_API void cx_features_add(cx_features *features, uint32_t vendor, uint32_t list_id, uint32_t list,
			    bool mandatory);

CX_END_DECLS

#endif
