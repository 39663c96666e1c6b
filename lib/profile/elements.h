/* The elements of TS 29.228 Annex E as one table, which the reader, builder and writer share. */
#ifndef CX_PROFILE_ELEMENTS_H
#define CX_PROFILE_ELEMENTS_H

#include <cx/profile.h>

/* The children of each element are adjacent, in the order of the Release 18 schema. */
typedef enum cx__element {
	E_NONE,
	E_SUBSCRIPTION,

	E_PRIVATE_ID,
	E_SERVICE_PROFILE,
	E_IMSI,
	E_LOCATION,

	E_ACCESS_TYPE,
	E_ACCESS_INFO,
	E_ACCESS_VALUE,

	E_PUBLIC_IDENTITY,
	E_AUTHORIZATION,
	E_IFC,
	E_SHARED_SET,

	E_BARRING,
	E_IDENTITY,
	E_IDENTITY_TYPE,
	E_WILDCARDED_PSI,
	E_DISPLAY_NAME,
	E_ALIAS_GROUP,
	E_WILDCARDED_IMPU,
	E_TRACE_INFO,
	E_URI_PARAMETERS,
	E_SERVICE_PRIORITY,
	E_EXTENDED_PRIORITY,
	E_MAX_REGISTRATIONS,

	E_PRIORITY_NAMESPACE,
	E_PRIORITY_LEVEL,

	E_MEDIA_PROFILE,
	E_SERVICE_IDS,

	E_SERVICE_ID,

	E_PRIORITY,
	E_TRIGGER,
	E_SERVER,
	E_PROFILE_PART,

	E_CNF,
	E_SPT,

	E_NEGATED,
	E_GROUP,
	E_REQUEST_URI,
	E_METHOD,
	E_SIP_HEADER,
	E_SESSION_CASE,
	E_SDP,
	E_REGISTRATION_TYPE,

	E_HEADER,
	E_HEADER_CONTENT,

	E_LINE,
	E_LINE_CONTENT,

	E_SERVER_NAME,
	E_DEFAULT_HANDLING,
	E_SERVICE_INFO,
	E_INCLUDE_REQUEST,
	E_INCLUDE_RESPONSE,

	E_COUNT
} cx__element;

typedef enum cx__content {
	CONTENT_ELEMENTS,
	CONTENT_TEXT,    /* every character counts */
	CONTENT_URI,     /* not empty; the schema itself ignores white space around it */
	CONTENT_TOKEN,   /* white space around it could only stop it from matching */
	CONTENT_PATTERN, /* for a value: spaces around it count, line breaks cannot */
	CONTENT_BOOLEAN,
	CONTENT_NUMBER
} cx__content;

enum {
	ELEMENT_REQUIRED = 1,
	ELEMENT_REPEATS = 2,
	ELEMENT_VITAL = 4, /* to lose it could unbar, lose an identity or change what fires */
	ELEMENT_CHOICE = 8 /* an SPT has exactly one of these */
};

typedef struct cx__element_rule {
	cx_str name;
	cx__content content;
	unsigned flags;
	unsigned extensions; /* how many Extension elements lie between it and its parent */
	unsigned lacking;    /* the schemas that do not have it, as bits 1 << cx_schema */
	cx__element first_child, last_child;
	uint32_t least, most;
} cx__element_rule;

extern const cx__element_rule cx__elements[E_COUNT];

/* The name as a C string. */
static inline const char *cx__element_name(cx__element element)
{
	return cx__elements[element].name.ptr;
}

static inline cx_schema cx__schema_or_default(cx_schema schema)
{
	return schema == CX_SCHEMA_DEFAULT ? CX_SCHEMA_REL18 : schema;
}

static inline bool cx__schema_has(cx_schema schema, cx__element element)
{
	return !(cx__elements[element].lacking & 1U << schema);
}

/* A set of elements is a uint64_t of these. */
static inline uint64_t cx__element_bit(cx__element element)
{
	return UINT64_C(1) << element;
}

/* The element of that name among `first` to `last`, or E_NONE. */
cx__element cx__element_find(cx__element first, cx__element last, cx_str name);
cx__element cx__element_find_nocase(cx__element first, cx__element last, cx_str name);

/* Whether `value` is one that an element with a boolean or a number may have. */
static inline bool cx__element_admits(cx__element element, uint64_t value)
{
	return value >= cx__elements[element].least && value <= cx__elements[element].most;
}

/* The elements of cx_identity_details that are text are adjacent, from E_WILDCARDED_PSI. */
enum {
	DETAIL_TEXT_COUNT = E_URI_PARAMETERS - E_WILDCARDED_PSI + 1
};

cx_str *cx__detail_slot(cx_identity_details *details, cx__element element);
cx_str cx__detail_text(const cx_identity_details *details, cx__element element);

/* The set of elements that `details` has. */
uint64_t cx__details_present(const cx_identity_details *details);

#endif
