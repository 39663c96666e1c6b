#include "profile/elements.h"

#include "base/util.h"

_Static_assert(E_COUNT <= 64, "a set of elements must fit a uint64_t");

enum {
	REQUIRED = ELEMENT_REQUIRED | ELEMENT_VITAL,
	REPEATS = ELEMENT_REPEATS,
	VITAL = ELEMENT_VITAL,
	CHOICE = ELEMENT_CHOICE | ELEMENT_VITAL,

	ALL = 0,
	NOT_FLAT = 1 << CX_SCHEMA_FLAT,
	SINCE_REL7 = NOT_FLAT | 1 << CX_SCHEMA_REL6,
	SINCE_REL8 = SINCE_REL7 | 1 << CX_SCHEMA_REL7,
	ONLY_REL8 = SINCE_REL8 | 1 << CX_SCHEMA_REL18,
	ONLY_REL18 = SINCE_REL8 | 1 << CX_SCHEMA_REL8
};

/* clang-format off */
#define ROW(tag, depth, schemas, bits, ...) \
	{.name = CX_STR_STATIC(tag), .extensions = (depth), .lacking = (schemas), .flags = (bits), \
	 __VA_ARGS__}
#define CHILDREN(first, last) .content = CONTENT_ELEMENTS, .first_child = (first), .last_child = (last)
#define EMPTY                 CHILDREN(E_COUNT, E_NONE)
#define NUMBER(from, to)      .content = CONTENT_NUMBER, .least = (from), .most = (to)
#define INT                   NUMBER(0, INT32_MAX)
#define BOOLEAN               .content = CONTENT_BOOLEAN, .most = 1
#define TEXT                  .content = CONTENT_TEXT
#define URI                   .content = CONTENT_URI
#define TOKEN                 .content = CONTENT_TOKEN
#define PATTERN               .content = CONTENT_PATTERN

const cx__element_rule cx__elements[E_COUNT] = {
	[E_NONE]               = ROW("", 0, ALL, 0, EMPTY),
	[E_SUBSCRIPTION]       = ROW("IMSSubscription", 0, ALL, VITAL,
				     CHILDREN(E_PRIVATE_ID, E_LOCATION)),

	[E_PRIVATE_ID]         = ROW("PrivateID", 0, ALL, REQUIRED, URI),
	[E_SERVICE_PROFILE]    = ROW("ServiceProfile", 0, ALL, REQUIRED | REPEATS,
				     CHILDREN(E_PUBLIC_IDENTITY, E_SHARED_SET)),
	[E_IMSI]               = ROW("IMSI", 1, ONLY_REL18, 0, TOKEN),
	[E_LOCATION]           = ROW("ReferenceLocationInformation", 2, ONLY_REL18, REPEATS,
				     CHILDREN(E_ACCESS_TYPE, E_ACCESS_VALUE)),

	[E_ACCESS_TYPE]        = ROW("AccessType", 0, ONLY_REL18, 0, TEXT),
	[E_ACCESS_INFO]        = ROW("AccessInfo", 0, ONLY_REL18, 0, TEXT),
	[E_ACCESS_VALUE]       = ROW("AccessValue", 0, ONLY_REL18, 0, TEXT),

	[E_PUBLIC_IDENTITY]    = ROW("PublicIdentity", 0, ALL, REQUIRED | REPEATS,
				     CHILDREN(E_BARRING, E_MAX_REGISTRATIONS)),
	[E_AUTHORIZATION]      = ROW("CoreNetworkServicesAuthorization", 0, ALL, VITAL,
				     CHILDREN(E_MEDIA_PROFILE, E_SERVICE_IDS)),
	[E_IFC]                = ROW("InitialFilterCriteria", 0, ALL, VITAL | REPEATS,
				     CHILDREN(E_PRIORITY, E_PROFILE_PART)),
	[E_SHARED_SET]         = ROW("SharedIFCSetID", 1, ALL, VITAL | REPEATS, INT),

	[E_BARRING]            = ROW("BarringIndication", 0, ALL, VITAL, BOOLEAN),
	[E_IDENTITY]           = ROW("Identity", 0, ALL, REQUIRED, URI),
	[E_IDENTITY_TYPE]      = ROW("IdentityType", 1, ALL, VITAL, NUMBER(0, 4)),
	[E_WILDCARDED_PSI]     = ROW("WildcardedPSI", 1, NOT_FLAT, VITAL, URI),
	[E_DISPLAY_NAME]       = ROW("DisplayName", 2, SINCE_REL7, 0, TEXT),
	[E_ALIAS_GROUP]        = ROW("AliasIdentityGroupID", 2, SINCE_REL8, 0, TOKEN),
	[E_WILDCARDED_IMPU]    = ROW("WildcardedIMPU", 3, SINCE_REL8, VITAL, URI),
	[E_TRACE_INFO]         = ROW("ServiceLevelTraceInfo", 3, SINCE_REL8, 0, TEXT),
	[E_URI_PARAMETERS]     = ROW("SIPURIParameters", 3, ONLY_REL8, 0, TEXT),
	[E_SERVICE_PRIORITY]   = ROW("ServicePriorityLevel", 3, ONLY_REL18, 0, NUMBER(0, 4)),
	[E_EXTENDED_PRIORITY]  = ROW("ExtendedPriority", 4, ONLY_REL18, REPEATS,
				     CHILDREN(E_PRIORITY_NAMESPACE, E_PRIORITY_LEVEL)),
	[E_MAX_REGISTRATIONS]  = ROW("MaxNumOfAllowedSimultRegistrations", 5, ONLY_REL18, 0,
				     NUMBER(1, INT32_MAX)),

	[E_PRIORITY_NAMESPACE] = ROW("PriorityNamespace", 0, ONLY_REL18, ELEMENT_REQUIRED, TOKEN),
	[E_PRIORITY_LEVEL]     = ROW("PriorityLevel", 0, ONLY_REL18, ELEMENT_REQUIRED, TOKEN),

	[E_MEDIA_PROFILE]      = ROW("SubscribedMediaProfileId", 0, ALL, VITAL, INT),
	[E_SERVICE_IDS]        = ROW("ListOfServiceIds", 1, SINCE_REL7, VITAL,
				     CHILDREN(E_SERVICE_ID, E_SERVICE_ID)),

	[E_SERVICE_ID]         = ROW("ServiceId", 0, SINCE_REL7, VITAL | REPEATS, TOKEN),

	[E_PRIORITY]           = ROW("Priority", 0, ALL, REQUIRED, INT),
	[E_TRIGGER]            = ROW("TriggerPoint", 0, ALL, VITAL, CHILDREN(E_CNF, E_SPT)),
	[E_SERVER]             = ROW("ApplicationServer", 0, ALL, REQUIRED,
				     CHILDREN(E_SERVER_NAME, E_INCLUDE_RESPONSE)),
	[E_PROFILE_PART]       = ROW("ProfilePartIndicator", 0, ALL, VITAL, NUMBER(0, 1)),

	[E_CNF]                = ROW("ConditionTypeCNF", 0, ALL, REQUIRED, BOOLEAN),
	[E_SPT]                = ROW("SPT", 0, ALL, REQUIRED | REPEATS,
				     CHILDREN(E_NEGATED, E_REGISTRATION_TYPE)),

	[E_NEGATED]            = ROW("ConditionNegated", 0, ALL, VITAL, BOOLEAN),
	[E_GROUP]              = ROW("Group", 0, ALL, REQUIRED | REPEATS, INT),
	[E_REQUEST_URI]        = ROW("RequestURI", 0, ALL, CHOICE, TOKEN),
	[E_METHOD]             = ROW("Method", 0, ALL, CHOICE, TOKEN),
	[E_SIP_HEADER]         = ROW("SIPHeader", 0, ALL, CHOICE,
				     CHILDREN(E_HEADER, E_HEADER_CONTENT)),
	[E_SESSION_CASE]       = ROW("SessionCase", 0, ALL, CHOICE, NUMBER(0, 4)),
	[E_SDP]                = ROW("SessionDescription", 0, ALL, CHOICE,
				     CHILDREN(E_LINE, E_LINE_CONTENT)),
	[E_REGISTRATION_TYPE]  = ROW("RegistrationType", 1, ALL, VITAL | REPEATS, NUMBER(0, 2)),

	[E_HEADER]             = ROW("Header", 0, ALL, REQUIRED, TOKEN),
	[E_HEADER_CONTENT]     = ROW("Content", 0, ALL, VITAL, PATTERN),

	[E_LINE]               = ROW("Line", 0, ALL, REQUIRED, TOKEN),
	[E_LINE_CONTENT]       = ROW("Content", 0, ALL, VITAL, PATTERN),

	[E_SERVER_NAME]        = ROW("ServerName", 0, ALL, REQUIRED, URI),
	[E_DEFAULT_HANDLING]   = ROW("DefaultHandling", 0, ALL, VITAL, NUMBER(0, 1)),
	[E_SERVICE_INFO]       = ROW("ServiceInfo", 0, ALL, 0, TEXT),
	[E_INCLUDE_REQUEST]    = ROW("IncludeRegisterRequest", 1, SINCE_REL8, 0, EMPTY),
	[E_INCLUDE_RESPONSE]   = ROW("IncludeRegisterResponse", 1, SINCE_REL8, 0, EMPTY),
};
/* clang-format on */

cx__element cx__element_find(cx__element first, cx__element last, cx_str name)
{
	for (cx__element element = first; element <= last; element++)
		if (cx_str_equal(cx__elements[element].name, name))
			return element;
	return E_NONE;
}

cx__element cx__element_find_nocase(cx__element first, cx__element last, cx_str name)
{
	for (cx__element element = first; element <= last; element++)
		if (cx__str_equal_nocase(cx__elements[element].name, name))
			return element;
	return E_NONE;
}

static const size_t detail_offsets[DETAIL_TEXT_COUNT] = {
	offsetof(cx_identity_details, wildcarded_psi),
	offsetof(cx_identity_details, display_name),
	offsetof(cx_identity_details, alias_group),
	offsetof(cx_identity_details, wildcarded_impu),
	offsetof(cx_identity_details, trace_info),
	offsetof(cx_identity_details, uri_parameters),
};

cx_str *cx__detail_slot(cx_identity_details *details, cx__element element)
{
	return (void *)((char *)details + detail_offsets[element - E_WILDCARDED_PSI]);
}

cx_str cx__detail_text(const cx_identity_details *details, cx__element element)
{
	return *cx__detail_slot((cx_identity_details *)details, element);
}
