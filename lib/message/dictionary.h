/*
 * Every AVP that libcx knows: TS 29.229 V16.2.0 table 6.3.0.1, and what it reuses. The codes from
 * 662 up are of later releases.
 */
#ifndef CX_MESSAGE_DICTIONARY_H
#define CX_MESSAGE_DICTIONARY_H

#include <cx/field.h>

/* X(id, name, code, vendor, type, more): `more` holds the M bit and whatever else applies. */
/* clang-format off */
#define CX__AVPS(X) \
	X(USER_NAME, "User-Name", 1, IETF, UTF8_STRING, M) \
	X(FRAMED_IP_ADDRESS, "Framed-IP-Address", 8, IETF, OCTET_STRING, M BINARY) \
	X(FRAMED_INTERFACE_ID, "Framed-Interface-Id", 96, IETF, OCTET_STRING, M BINARY) \
	X(FRAMED_IPV6_PREFIX, "Framed-IPv6-Prefix", 97, IETF, OCTET_STRING, M BINARY) \
	X(DIGEST_REALM, "Digest-Realm", 104, IETF, UTF8_STRING, M) \
	X(DIGEST_QOP, "Digest-QoP", 110, IETF, UTF8_STRING, M) \
	X(DIGEST_ALGORITHM, "Digest-Algorithm", 111, IETF, UTF8_STRING, M) \
	X(DIGEST_HA1, "Digest-HA1", 121, IETF, UTF8_STRING, M) \
	X(ORIGIN_HOST, "Origin-Host", 264, IETF, DIAMETER_IDENTITY, M) \
	X(VENDOR_ID, "Vendor-Id", 266, IETF, UNSIGNED32, M) \
	X(RESULT_CODE, "Result-Code", 268, IETF, UNSIGNED32, M) \
	X(FAILED_AVP, "Failed-AVP", 279, IETF, GROUPED, M) \
	X(DESTINATION_REALM, "Destination-Realm", 283, IETF, DIAMETER_IDENTITY, M) \
	X(REDIRECT_HOST, "Redirect-Host", 292, IETF, DIAMETER_URI, M) \
	X(DESTINATION_HOST, "Destination-Host", 293, IETF, DIAMETER_IDENTITY, M) \
	X(ORIGIN_REALM, "Origin-Realm", 296, IETF, DIAMETER_IDENTITY, M) \
	X(EXPERIMENTAL_RESULT, "Experimental-Result", 297, IETF, GROUPED, M) \
	X(EXPERIMENTAL_CODE, "Experimental-Result-Code", 298, IETF, UNSIGNED32, M) \
	X(LINE_IDENTIFIER, "Line-Identifier", 500, ETSI, OCTET_STRING, ) \
	X(VISITED_NETWORK, "Visited-Network-Identifier", 600, TGPP, OCTET_STRING, M) \
	X(PUBLIC_IDENTITY, "Public-Identity", 601, TGPP, UTF8_STRING, M) \
	X(SERVER_NAME, "Server-Name", 602, TGPP, UTF8_STRING, M) \
	X(SERVER_CAPABILITIES, "Server-Capabilities", 603, TGPP, GROUPED, M) \
	X(MANDATORY_CAPABILITY, "Mandatory-Capability", 604, TGPP, UNSIGNED32, M) \
	X(OPTIONAL_CAPABILITY, "Optional-Capability", 605, TGPP, UNSIGNED32, M) \
	X(USER_DATA, "User-Data", 606, TGPP, OCTET_STRING, M) \
	X(NUMBER_AUTH_ITEMS, "SIP-Number-Auth-Items", 607, TGPP, UNSIGNED32, M) \
	X(SCHEME, "SIP-Authentication-Scheme", 608, TGPP, UTF8_STRING, M) \
	X(AUTHENTICATE, "SIP-Authenticate", 609, TGPP, OCTET_STRING, M BINARY) \
	X(AUTHORIZATION, "SIP-Authorization", 610, TGPP, OCTET_STRING, M BINARY) \
	X(AUTHENTICATION_CONTEXT, "SIP-Authentication-Context", 611, TGPP, OCTET_STRING, M) \
	X(AUTH_DATA_ITEM, "SIP-Auth-Data-Item", 612, TGPP, GROUPED, M) \
	X(ITEM_NUMBER, "SIP-Item-Number", 613, TGPP, UNSIGNED32, M) \
	X(ASSIGNMENT_TYPE, "Server-Assignment-Type", 614, TGPP, ENUMERATED, \
	  M NAMES(assignment_types)) \
	X(DEREGISTRATION_REASON, "Deregistration-Reason", 615, TGPP, GROUPED, M) \
	X(REASON_CODE, "Reason-Code", 616, TGPP, ENUMERATED, M NAMES(reason_codes)) \
	X(REASON_INFO, "Reason-Info", 617, TGPP, UTF8_STRING, M) \
	X(CHARGING_INFORMATION, "Charging-Information", 618, TGPP, GROUPED, M) \
	X(PRIMARY_EVENT, "Primary-Event-Charging-Function-Name", 619, TGPP, DIAMETER_URI, M) \
	X(SECONDARY_EVENT, "Secondary-Event-Charging-Function-Name", 620, TGPP, DIAMETER_URI, M) \
	X(PRIMARY_COLLECTION, "Primary-Charging-Collection-Function-Name", 621, TGPP, \
	  DIAMETER_URI, M) \
	X(SECONDARY_COLLECTION, "Secondary-Charging-Collection-Function-Name", 622, TGPP, \
	  DIAMETER_URI, M) \
	X(AUTHORIZATION_TYPE, "User-Authorization-Type", 623, TGPP, ENUMERATED, \
	  M NAMES(authorization_types)) \
	X(ALREADY_AVAILABLE, "User-Data-Already-Available", 624, TGPP, ENUMERATED, \
	  M NAMES(availabilities)) \
	X(CONFIDENTIALITY_KEY, "Confidentiality-Key", 625, TGPP, OCTET_STRING, M BINARY) \
	X(INTEGRITY_KEY, "Integrity-Key", 626, TGPP, OCTET_STRING, M BINARY) \
	X(SUPPORTED_FEATURES, "Supported-Features", 628, TGPP, GROUPED, ) \
	X(FEATURE_LIST_ID, "Feature-List-ID", 629, TGPP, UNSIGNED32, ) \
	X(FEATURE_LIST, "Feature-List", 630, TGPP, UNSIGNED32, ) \
	X(ASSOCIATED_IDENTITIES, "Associated-Identities", 632, TGPP, GROUPED, ) \
	X(ORIGINATING_REQUEST, "Originating-Request", 633, TGPP, ENUMERATED, \
	  M NAMES(originating)) \
	X(WILDCARDED_IDENTITY, "Wildcarded-Public-Identity", 634, TGPP, UTF8_STRING, ) \
	X(DIGEST_AUTHENTICATE, "SIP-Digest-Authenticate", 635, TGPP, GROUPED, ) \
	X(UAR_FLAGS, "UAR-Flags", 637, TGPP, UNSIGNED32, ) \
	X(LOOSE_ROUTE, "Loose-Route-Indication", 638, TGPP, ENUMERATED, NAMES(loose_routes)) \
	X(SCSCF_RESTORATION_INFO, "SCSCF-Restoration-Info", 639, TGPP, GROUPED, ) \
	X(PATH, "Path", 640, TGPP, OCTET_STRING, ) \
	X(CONTACT, "Contact", 641, TGPP, OCTET_STRING, ) \
	X(SUBSCRIPTION_INFO, "Subscription-Info", 642, TGPP, GROUPED, ) \
	X(CALL_ID, "Call-ID-SIP-Header", 643, TGPP, OCTET_STRING, ) \
	X(FROM, "From-SIP-Header", 644, TGPP, OCTET_STRING, ) \
	X(TO, "To-SIP-Header", 645, TGPP, OCTET_STRING, ) \
	X(RECORD_ROUTE, "Record-Route", 646, TGPP, OCTET_STRING, ) \
	X(ASSOCIATED_REGISTERED, "Associated-Registered-Identities", 647, TGPP, GROUPED, ) \
	X(MULTIPLE_REGISTRATION, "Multiple-Registration-Indication", 648, TGPP, ENUMERATED, \
	  NAMES(multiplicities)) \
	X(RESTORATION_INFO, "Restoration-Info", 649, TGPP, GROUPED, ) \
	X(SESSION_PRIORITY, "Session-Priority", 650, TGPP, ENUMERATED, NAMES(priorities)) \
	X(EMERGENCY_REGISTRATION, "Identity-with-Emergency-Registration", 651, TGPP, GROUPED, ) \
	X(PRIVILEGED_SENDER, "Priviledged-Sender-Indication", 652, TGPP, ENUMERATED, \
	  NAMES(privileges)) \
	X(LIA_FLAGS, "LIA-Flags", 653, TGPP, UNSIGNED32, ) \
	X(INITIAL_CSEQ, "Initial-CSeq-Sequence-Number", 654, TGPP, UNSIGNED32, ) \
	X(SAR_FLAGS, "SAR-Flags", 655, TGPP, UNSIGNED32, ) \
	X(WAF_WWSF_IDENTITIES, "Allowed-WAF-WWSF-Identities", 656, TGPP, GROUPED, ) \
	X(WAF_NAME, "WebRTC-Authentication-Function-Name", 657, TGPP, UTF8_STRING, ) \
	X(WWSF_NAME, "WebRTC-Web-Server-Function-Name", 658, TGPP, UTF8_STRING, ) \
	X(RTR_FLAGS, "RTR-Flags", 659, TGPP, UNSIGNED32, ) \
	X(PCSCF_SUBSCRIPTION_INFO, "P-CSCF-Subscription-Info", 660, TGPP, GROUPED, ) \
	X(REGISTRATION_TIME_OUT, "Registration-Time-Out", 661, TGPP, TIME, ) \
	X(ALTERNATE_ALGORITHM, "Alternate-Digest-Algorithm", 662, TGPP, UTF8_STRING, ) \
	X(ALTERNATE_HA1, "Alternate-Digest-HA1", 663, TGPP, UTF8_STRING, ) \
	X(FAILED_PCSCF, "Failed-PCSCF", 664, TGPP, GROUPED, ) \
	X(PCSCF_FQDN, "PCSCF-FQDN", 665, TGPP, DIAMETER_IDENTITY, ) \
	X(PCSCF_IP_ADDRESS, "PCSCF-IP-Address", 666, TGPP, ADDRESS, BINARY)

#define CX__AVP_ID(id, name, code, vendor, type, more) CX__AVP_##id,
enum { CX__AVPS(CX__AVP_ID) CX__AVP_COUNT };
/* clang-format on */

extern const cx_avp cx__avps[CX__AVP_COUNT];

/* An entry by its id, such as CX__AVP(USER_NAME)->code. */
#define CX__AVP(id) (&cx__avps[CX__AVP_##id])

#endif
