/* The ABNF of TS 29.229 6.1 and 6.3, less the AVPs that only the transport reads. */
#include "message/table.h"

#include "base/util.h"
#include "message/dictionary.h"

/* clang-format off */
#define OPTIONAL
#define REQUIRED .visible.required = true,
#define SECRET   .visible.secret = true,
#define ANY      .visible.repeated = true,

#define FIELD(id, what, where) \
	.visible.avp = &cx__avps[CX__AVP_##id], .visible.kind = CX_FIELD_##what, \
	.storage = CX__IN_##where
#define AT(type, member)  .offset = offsetof(type, member)
#define MEMBERS(fields)   .members = (fields), .member_count = CX_COUNT(fields)
#define LAYOUT(name, grows) .layout = {&absent_##name, sizeof(absent_##name), grows}
#define SIZED(name)       MEMBERS(name##_fields), LAYOUT(name, true)
#define FIXED(name)       MEMBERS(name##_fields), LAYOUT(name, false)

#define STRING(id, type, member, rule) {FIELD(id, STRING, STRING), AT(type, member), rule}
#define NUMBER(id, type, member, rule) {FIELD(id, NUMBER, NUMBER), AT(type, member), rule}
#define STRINGS(id, type, member)      {FIELD(id, STRING, STRINGS), AT(type, member), ANY}
#define NUMBERS(id, type, member)      {FIELD(id, NUMBER, NUMBERS), AT(type, member), ANY}
#define GROUP(id, type, member, shape) {FIELD(id, GROUP, POINTER), AT(type, member), shape}
#define GROUPS(id, type, member, shape, rule) \
	{FIELD(id, GROUP, POINTERS), AT(type, member), shape, ANY rule}
#define FLAT(id, fields, rule)         {FIELD(id, GROUP, OWNER), MEMBERS(fields), rule}
#define CONSTANT(id, value)            {FIELD(id, NUMBER, TABLE), .constant = (value), REQUIRED}

#define ORIGIN(type) \
	STRING(ORIGIN_HOST, type, origin_host, REQUIRED), \
	STRING(ORIGIN_REALM, type, origin_realm, REQUIRED)
#define REQUEST(type, needs_host) \
	ORIGIN(type), \
	STRING(DESTINATION_HOST, type, destination_host, .visible.required = (needs_host)), \
	STRING(DESTINATION_REALM, type, destination_realm, REQUIRED)
#define ANSWER(type) \
	{FIELD(RESULT_CODE, NUMBER, BASE_RESULT), AT(type, result)}, \
	FLAT(EXPERIMENTAL_RESULT, experimental_fields, OPTIONAL), \
	ORIGIN(type)
#define FEATURES(type) \
	{FIELD(SUPPORTED_FEATURES, FEATURES, FEATURES), AT(type, features), \
	 MEMBERS(feature_fields), ANY}
#define FAILED(type) \
	{FIELD(FAILED_AVP, FAILED_AVP, POINTER), AT(type, failed_avp), LAYOUT(failed_avp, false)}

/* Zero is a valid number, so each number has to be marked absent. */
#define ABSENT(name, ...) \
	static const cx_##name absent_##name = {.size = sizeof(cx_##name), __VA_ARGS__}
#define NO(member) .member = CX_ABSENT

ABSENT(uar, NO(type), NO(flags));
ABSENT(uaa, );
ABSENT(sar, NO(type), NO(user_data_already_available), NO(multiple_registration),
       NO(session_priority), NO(flags));
ABSENT(saa, NO(loose_route), NO(privileged_sender));
ABSENT(lir, NO(originating), NO(type), NO(session_priority));
ABSENT(lia, NO(flags));
ABSENT(mar, NO(number_of_items));
ABSENT(maa, NO(number_of_items));
ABSENT(rtr, NO(reason_code), NO(flags));
ABSENT(rta, );
ABSENT(ppr, );
ABSENT(ppa, );
ABSENT(auth_item, NO(item_number));
ABSENT(contact_info, NO(initial_cseq));
ABSENT(restoration_info, NO(registration_timeout));
static const cx_failed_avp absent_failed_avp = {NO(number)};
static const cx_capabilities absent_capabilities;
static const cx_charging absent_charging;
static const cx_identity_pair absent_pair;
static const cx_dialog_info absent_dialog;
/* clang-format on */

/* Every answer starts as a cx_ppa does, with its size and its result. */
static const cx__field experimental_fields[] = {
	CONSTANT(VENDOR_ID, CX_VENDOR_3GPP),
	{FIELD(EXPERIMENTAL_CODE, NUMBER, EXPERIMENTAL_RESULT), AT(cx_ppa, result), REQUIRED},
};

static const cx__field feature_fields[] = {
	CONSTANT(VENDOR_ID, CX_VENDOR_3GPP),
	CONSTANT(FEATURE_LIST_ID, 1),
	{FIELD(FEATURE_LIST, NUMBER, FEATURE_LIST), AT(cx_features, list), REQUIRED},
};

static const cx__field capabilities_fields[] = {
	NUMBERS(MANDATORY_CAPABILITY, cx_capabilities, mandatory),
	NUMBERS(OPTIONAL_CAPABILITY, cx_capabilities, optional),
	STRINGS(SERVER_NAME, cx_capabilities, server_names),
};

static const cx__field charging_fields[] = {
	STRING(PRIMARY_EVENT, cx_charging, primary_event, OPTIONAL),
	STRING(SECONDARY_EVENT, cx_charging, secondary_event, OPTIONAL),
	STRING(PRIMARY_COLLECTION, cx_charging, primary_collection, OPTIONAL),
	STRING(SECONDARY_COLLECTION, cx_charging, secondary_collection, OPTIONAL),
};

static const cx__field pair_fields[] = {
	STRING(USER_NAME, cx_identity_pair, user_name, REQUIRED),
	STRING(PUBLIC_IDENTITY, cx_identity_pair, public_identity, REQUIRED),
};

static const cx__field digest_fields[] = {
	STRING(DIGEST_REALM, cx_auth_item, digest_realm, REQUIRED),
	STRING(DIGEST_ALGORITHM, cx_auth_item, digest_algorithm, OPTIONAL),
	STRING(DIGEST_QOP, cx_auth_item, digest_qop, REQUIRED),
	STRING(DIGEST_HA1, cx_auth_item, digest_ha1, REQUIRED SECRET),
	STRING(ALTERNATE_ALGORITHM, cx_auth_item, alternate_digest_algorithm, OPTIONAL),
	STRING(ALTERNATE_HA1, cx_auth_item, alternate_digest_ha1, SECRET),
};

static const cx__field auth_item_fields[] = {
	NUMBER(ITEM_NUMBER, cx_auth_item, item_number, OPTIONAL),
	STRING(SCHEME, cx_auth_item, scheme, OPTIONAL),
	STRING(AUTHENTICATE, cx_auth_item, authenticate, OPTIONAL),
	STRING(AUTHORIZATION, cx_auth_item, authorization, SECRET),
	STRING(CONFIDENTIALITY_KEY, cx_auth_item, confidentiality_key, SECRET),
	STRING(INTEGRITY_KEY, cx_auth_item, integrity_key, SECRET),
	FLAT(DIGEST_AUTHENTICATE, digest_fields, OPTIONAL),
	STRING(FRAMED_IP_ADDRESS, cx_auth_item, framed_ip_address, OPTIONAL),
	STRING(FRAMED_IPV6_PREFIX, cx_auth_item, framed_ipv6_prefix, OPTIONAL),
	STRING(FRAMED_INTERFACE_ID, cx_auth_item, framed_interface_id, OPTIONAL),
	STRINGS(LINE_IDENTIFIER, cx_auth_item, line_identifiers),
};

static const cx__field dialog_fields[] = {
	STRING(CALL_ID, cx_dialog_info, call_id, REQUIRED),
	STRING(FROM, cx_dialog_info, from, REQUIRED),
	STRING(TO, cx_dialog_info, to, REQUIRED),
	STRING(RECORD_ROUTE, cx_dialog_info, record_route, REQUIRED),
	STRING(CONTACT, cx_dialog_info, contact, REQUIRED),
};

static const cx__field pcscf_dialog_fields[] = {
	STRING(CALL_ID, cx_dialog_info, call_id, REQUIRED),
	STRING(FROM, cx_dialog_info, from, REQUIRED),
	STRING(TO, cx_dialog_info, to, REQUIRED),
	STRING(CONTACT, cx_dialog_info, contact, REQUIRED),
};

static const cx__field contact_info_fields[] = {
	STRING(PATH, cx_contact_info, path, REQUIRED),
	STRING(CONTACT, cx_contact_info, contact, REQUIRED),
	NUMBER(INITIAL_CSEQ, cx_contact_info, initial_cseq, OPTIONAL),
	STRING(CALL_ID, cx_contact_info, call_id, OPTIONAL),
	GROUP(SUBSCRIPTION_INFO, cx_contact_info, subscription, FIXED(dialog)),
	{FIELD(PCSCF_SUBSCRIPTION_INFO, GROUP, POINTER), AT(cx_contact_info, pcscf_subscription),
	 MEMBERS(pcscf_dialog_fields), LAYOUT(dialog, false)},
};

static const cx__field restoration_info_fields[] = {
	STRING(USER_NAME, cx_restoration_info, user_name, REQUIRED),
	GROUPS(RESTORATION_INFO, cx_restoration_info, contacts, SIZED(contact_info), REQUIRED),
	NUMBER(REGISTRATION_TIME_OUT, cx_restoration_info, registration_timeout, OPTIONAL),
	STRING(SCHEME, cx_restoration_info, scheme, OPTIONAL),
};

static const cx__field uar_fields[] = {
	REQUEST(cx_uar, false),
	STRING(USER_NAME, cx_uar, user_name, REQUIRED),
	FEATURES(cx_uar),
	STRING(PUBLIC_IDENTITY, cx_uar, public_identity, REQUIRED),
	STRING(VISITED_NETWORK, cx_uar, visited_network, REQUIRED),
	NUMBER(AUTHORIZATION_TYPE, cx_uar, type, OPTIONAL),
	NUMBER(UAR_FLAGS, cx_uar, flags, OPTIONAL),
};

static const cx__field uaa_fields[] = {
	ANSWER(cx_uaa),
	FEATURES(cx_uaa),
	STRING(SERVER_NAME, cx_uaa, server_name, OPTIONAL),
	GROUP(SERVER_CAPABILITIES, cx_uaa, capabilities, FIXED(capabilities)),
	FAILED(cx_uaa),
};

static const cx__field sar_pcscf_fields[] = {
	STRING(PCSCF_FQDN, cx_sar, failed_pcscf_fqdn, OPTIONAL),
	STRINGS(PCSCF_IP_ADDRESS, cx_sar, failed_pcscf_addresses),
};

static const cx__field sar_fields[] = {
	REQUEST(cx_sar, false),
	STRING(USER_NAME, cx_sar, user_name, OPTIONAL),
	FEATURES(cx_sar),
	STRINGS(PUBLIC_IDENTITY, cx_sar, public_identities),
	STRING(WILDCARDED_IDENTITY, cx_sar, wildcarded_identity, OPTIONAL),
	STRING(SERVER_NAME, cx_sar, server_name, REQUIRED),
	NUMBER(ASSIGNMENT_TYPE, cx_sar, type, REQUIRED),
	NUMBER(ALREADY_AVAILABLE, cx_sar, user_data_already_available, REQUIRED),
	GROUP(SCSCF_RESTORATION_INFO, cx_sar, restoration_info, SIZED(restoration_info)),
	NUMBER(MULTIPLE_REGISTRATION, cx_sar, multiple_registration, OPTIONAL),
	NUMBER(SESSION_PRIORITY, cx_sar, session_priority, OPTIONAL),
	NUMBER(SAR_FLAGS, cx_sar, flags, OPTIONAL),
	FLAT(FAILED_PCSCF, sar_pcscf_fields, OPTIONAL),
};

static const cx__field saa_associated_fields[] = {
	STRINGS(USER_NAME, cx_saa, associated_identities),
};

static const cx__field saa_registered_fields[] = {
	STRINGS(USER_NAME, cx_saa, associated_registered_identities),
};

static const cx__field saa_webrtc_fields[] = {
	STRINGS(WAF_NAME, cx_saa, waf_names),
	STRINGS(WWSF_NAME, cx_saa, wwsf_names),
};

static const cx__field saa_fields[] = {
	ANSWER(cx_saa),
	STRING(USER_NAME, cx_saa, user_name, OPTIONAL),
	FEATURES(cx_saa),
	STRING(USER_DATA, cx_saa, user_data, OPTIONAL),
	GROUP(CHARGING_INFORMATION, cx_saa, charging, FIXED(charging)),
	FLAT(ASSOCIATED_IDENTITIES, saa_associated_fields, OPTIONAL),
	NUMBER(LOOSE_ROUTE, cx_saa, loose_route, OPTIONAL),
	GROUPS(SCSCF_RESTORATION_INFO, cx_saa, restoration_infos, SIZED(restoration_info),
	       OPTIONAL),
	FLAT(ASSOCIATED_REGISTERED, saa_registered_fields, OPTIONAL),
	STRING(SERVER_NAME, cx_saa, server_name, OPTIONAL),
	STRING(WILDCARDED_IDENTITY, cx_saa, wildcarded_identity, OPTIONAL),
	NUMBER(PRIVILEGED_SENDER, cx_saa, privileged_sender, OPTIONAL),
	FLAT(WAF_WWSF_IDENTITIES, saa_webrtc_fields, OPTIONAL),
	FAILED(cx_saa),
};

static const cx__field lir_fields[] = {
	REQUEST(cx_lir, false),
	NUMBER(ORIGINATING_REQUEST, cx_lir, originating, OPTIONAL),
	FEATURES(cx_lir),
	STRING(PUBLIC_IDENTITY, cx_lir, public_identity, REQUIRED),
	NUMBER(AUTHORIZATION_TYPE, cx_lir, type, OPTIONAL),
	NUMBER(SESSION_PRIORITY, cx_lir, session_priority, OPTIONAL),
};

static const cx__field lia_fields[] = {
	ANSWER(cx_lia),
	FEATURES(cx_lia),
	STRING(SERVER_NAME, cx_lia, server_name, OPTIONAL),
	GROUP(SERVER_CAPABILITIES, cx_lia, capabilities, FIXED(capabilities)),
	STRING(WILDCARDED_IDENTITY, cx_lia, wildcarded_identity, OPTIONAL),
	NUMBER(LIA_FLAGS, cx_lia, flags, OPTIONAL),
	FAILED(cx_lia),
};

static const cx__field mar_item_fields[] = {
	STRING(SCHEME, cx_mar, scheme, OPTIONAL),
	STRING(AUTHORIZATION, cx_mar, authorization, OPTIONAL),
	STRING(AUTHENTICATION_CONTEXT, cx_mar, authentication_context, OPTIONAL),
};

static const cx__field mar_fields[] = {
	ORIGIN(cx_mar),
	STRING(DESTINATION_REALM, cx_mar, destination_realm, REQUIRED),
	STRING(DESTINATION_HOST, cx_mar, destination_host, OPTIONAL),
	STRING(USER_NAME, cx_mar, user_name, REQUIRED),
	FEATURES(cx_mar),
	STRING(PUBLIC_IDENTITY, cx_mar, public_identity, REQUIRED),
	FLAT(AUTH_DATA_ITEM, mar_item_fields, REQUIRED),
	NUMBER(NUMBER_AUTH_ITEMS, cx_mar, number_of_items, REQUIRED),
	STRING(SERVER_NAME, cx_mar, server_name, REQUIRED),
};

static const cx__field maa_fields[] = {
	ANSWER(cx_maa),
	STRING(USER_NAME, cx_maa, user_name, OPTIONAL),
	FEATURES(cx_maa),
	STRING(PUBLIC_IDENTITY, cx_maa, public_identity, OPTIONAL),
	NUMBER(NUMBER_AUTH_ITEMS, cx_maa, number_of_items, OPTIONAL),
	GROUPS(AUTH_DATA_ITEM, cx_maa, items, SIZED(auth_item), OPTIONAL),
	FAILED(cx_maa),
};

static const cx__field rtr_associated_fields[] = {
	STRINGS(USER_NAME, cx_rtr, associated_identities),
};

static const cx__field rtr_reason_fields[] = {
	NUMBER(REASON_CODE, cx_rtr, reason_code, REQUIRED),
	STRING(REASON_INFO, cx_rtr, reason_info, OPTIONAL),
};

static const cx__field rtr_fields[] = {
	REQUEST(cx_rtr, true),
	STRING(USER_NAME, cx_rtr, user_name, REQUIRED),
	FLAT(ASSOCIATED_IDENTITIES, rtr_associated_fields, OPTIONAL),
	FEATURES(cx_rtr),
	STRINGS(PUBLIC_IDENTITY, cx_rtr, public_identities),
	FLAT(DEREGISTRATION_REASON, rtr_reason_fields, REQUIRED),
	NUMBER(RTR_FLAGS, cx_rtr, flags, OPTIONAL),
};

static const cx__field rta_associated_fields[] = {
	STRINGS(USER_NAME, cx_rta, associated_identities),
};

static const cx__field rta_fields[] = {
	ANSWER(cx_rta),
	FLAT(ASSOCIATED_IDENTITIES, rta_associated_fields, OPTIONAL),
	FEATURES(cx_rta),
	GROUPS(EMERGENCY_REGISTRATION, cx_rta, emergency_registrations, FIXED(pair), OPTIONAL),
	FAILED(cx_rta),
};

static const cx__field ppr_webrtc_fields[] = {
	STRINGS(WAF_NAME, cx_ppr, waf_names),
	STRINGS(WWSF_NAME, cx_ppr, wwsf_names),
};

static const cx__field ppr_fields[] = {
	REQUEST(cx_ppr, true),
	STRING(USER_NAME, cx_ppr, user_name, REQUIRED),
	FEATURES(cx_ppr),
	STRING(USER_DATA, cx_ppr, user_data, OPTIONAL),
	GROUP(CHARGING_INFORMATION, cx_ppr, charging, FIXED(charging)),
	GROUP(AUTH_DATA_ITEM, cx_ppr, auth_item, SIZED(auth_item)),
	FLAT(WAF_WWSF_IDENTITIES, ppr_webrtc_fields, OPTIONAL),
};

static const cx__field ppa_fields[] = {
	ANSWER(cx_ppa),
	FEATURES(cx_ppa),
	FAILED(cx_ppa),
};

/* clang-format off */
#define MESSAGE(name) {.visible.kind = CX_FIELD_GROUP, .storage = CX__IN_POINTER, SIZED(name)}
#define ALONE(id, shape) {FIELD(id, GROUP, POINTER), shape}
/* clang-format on */

const cx__field cx__messages[CX__COMMAND_COUNT] = {
	[CX_UAR] = MESSAGE(uar), [CX_UAA] = MESSAGE(uaa), [CX_SAR] = MESSAGE(sar),
	[CX_SAA] = MESSAGE(saa), [CX_LIR] = MESSAGE(lir), [CX_LIA] = MESSAGE(lia),
	[CX_MAR] = MESSAGE(mar), [CX_MAA] = MESSAGE(maa), [CX_RTR] = MESSAGE(rtr),
	[CX_RTA] = MESSAGE(rta), [CX_PPR] = MESSAGE(ppr), [CX_PPA] = MESSAGE(ppa),
};

const cx__field cx__auth_item_group = ALONE(AUTH_DATA_ITEM, SIZED(auth_item));
const cx__field cx__capabilities_group = ALONE(SERVER_CAPABILITIES, FIXED(capabilities));
const cx__field cx__charging_group = ALONE(CHARGING_INFORMATION, FIXED(charging));
const cx__field cx__restoration_group = ALONE(SCSCF_RESTORATION_INFO, SIZED(restoration_info));
