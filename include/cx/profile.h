/* The user profile (TS 29.228 Annexes B and E): its model, and its XML in both directions. */
#ifndef CX_PROFILE_H
#define CX_PROFILE_H

#include <cx/context.h>

CX_BEGIN_DECLS

/*
 * The structs of the model are read-only: do not declare, copy or allocate one, but use
 * <cx/profile_builder.h>. Optional text is absent when its `ptr` is NULL, and an optional cx_int
 * when it is CX_ABSENT.
 */

/** The XML layouts that can be written. */
typedef enum cx_schema {
	CX_SCHEMA_DEFAULT = 0, /* that of the rule set; Release 18 where there is no rule set */
	CX_SCHEMA_REL6 = 1,
	CX_SCHEMA_REL7 = 2,
	CX_SCHEMA_REL8 = 3,
	CX_SCHEMA_REL18 = 4,
	CX_SCHEMA_FLAT = 5 /* table E.2 of the PSI proposal, which has no Extension elements */
} cx_schema;

/** IdentityType. */
typedef enum cx_identity_type {
	CX_IDENTITY_DISTINCT_IMPU = 0,
	CX_IDENTITY_DISTINCT_PSI = 1,
	CX_IDENTITY_WILDCARDED_PSI = 2,
	CX_IDENTITY_NON_DISTINCT_IMPU = 3, /* one identity out of a wildcarded IMPU */
	CX_IDENTITY_WILDCARDED_IMPU = 4
} cx_identity_type;

/** SessionCase. */
typedef enum cx_session_case {
	CX_CASE_ORIGINATING_REGISTERED = 0,
	CX_CASE_TERMINATING_REGISTERED = 1,
	CX_CASE_TERMINATING_UNREGISTERED = 2,
	CX_CASE_ORIGINATING_UNREGISTERED = 3,
	CX_CASE_ORIGINATING_CDIV = 4
} cx_session_case;

/** RegistrationType. */
typedef enum cx_registration_type {
	CX_REGTYPE_INITIAL = 0,
	CX_REGTYPE_REREGISTRATION = 1,
	CX_REGTYPE_DEREGISTRATION = 2
} cx_registration_type;

/** DefaultHandling. Annex E states no default, so absence is a value of its own. */
typedef enum cx_default_handling {
	CX_HANDLING_UNSTATED = -1,
	CX_HANDLING_SESSION_CONTINUED = 0,
	CX_HANDLING_SESSION_TERMINATED = 1
} cx_default_handling;

/** ProfilePartIndicator. */
typedef enum cx_profile_part {
	CX_PART_COMMON = -1, /* absent: the iFC belongs to both parts */
	CX_PART_REGISTERED = 0,
	CX_PART_UNREGISTERED = 1
} cx_profile_part;

/** What a service point trigger looks at. */
typedef enum cx_spt_kind {
	CX_SPT_REQUEST_URI = 0,
	CX_SPT_METHOD = 1,
	CX_SPT_SIP_HEADER = 2,
	CX_SPT_SESSION_CASE = 3,
	CX_SPT_SESSION_DESCRIPTION = 4
} cx_spt_kind;

/**
 * A service point trigger (B.2.3). Patterns are POSIX extended regular expressions. Made by the
 * library; members may be appended.
 */
typedef struct cx_spt {
	cx_spt_kind kind;
	cx_session_case session_case; /* only for CX_SPT_SESSION_CASE */
	cx_str text;                  /* the Method; or the pattern of RequestURI, Header or Line */
	cx_str content;               /* optional pattern for the value of a header or SDP line */
	const uint32_t *groups;       /* one or more */
	size_t group_count;
	unsigned registration_types; /* bit 1 << cx_registration_type for each; 0 means any */
	bool negated;
} cx_spt;

/** A trigger point (B.2.2). Made by the library; members may be appended. */
typedef struct cx_trigger {
	const cx_spt *const *spts; /* one or more */
	size_t spt_count;
	bool cnf; /* true: OR inside a group, AND across groups; false: the reverse */
} cx_trigger;

/**
 * One initial filter criterion with its application server (B.2.2). Made by the library; members
 * may be appended.
 */
typedef struct cx_ifc {
	uint32_t priority; /* the lowest is assessed first */
	cx_profile_part part;
	const cx_trigger *trigger; /* NULL: it always fires */
	cx_str server_name;
	cx_str service_info; /* optional */
	cx_default_handling default_handling;
	bool include_register_request;
	bool include_register_response;
} cx_ifc;

/**
 * The iFCs of a service profile or of a shared set, in the order in which they were given. Made by
 * the library; members may be appended.
 */
typedef struct cx_ifc_list {
	const cx_ifc *const *items;
	size_t count;
	const struct cx__ifc_rendering *rendering; /* the library's own */
} cx_ifc_list;

/** ExtendedPriority (RFC 4412). This struct never grows. */
typedef struct cx_extended_priority {
	cx_str name_space;
	cx_str level;
} cx_extended_priority;

/**
 * What few public identities have. Every member is optional. Made by the library; members may be
 * appended.
 */
typedef struct cx_identity_details {
	cx_str wildcarded_psi;
	cx_str wildcarded_impu;
	cx_str display_name;
	cx_str alias_group;      /* AliasIdentityGroupID */
	cx_str trace_info;       /* ServiceLevelTraceInfo */
	cx_str uri_parameters;   /* SIPURIParameters, which only the Release 8 schema has */
	cx_int service_priority; /* ServicePriorityLevel: 0, the highest, to 4 */
	cx_int max_registrations;
	const cx_extended_priority *extended_priorities;
	size_t extended_priority_count;
} cx_identity_details;

/** A public user or service identity (B.2.1). Made by the library; members may be appended. */
typedef struct cx_public_identity {
	cx_str identity; /* as given, not canonical */
	cx_identity_type type;
	bool barred;
	const cx_identity_details *details; /* never NULL */
} cx_public_identity;

/** A service profile (B.2). Made by the library; members may be appended. */
typedef struct cx_service_profile {
	const cx_public_identity *const *identities; /* one or more */
	size_t identity_count;
	const cx_ifc_list *ifcs; /* never NULL */
	const uint32_t *shared_ifc_sets;
	size_t shared_ifc_set_count;
	cx_int media_profile;    /* optional SubscribedMediaProfileId */
	cx_str_list service_ids; /* NULL `items`: no list, so no restriction (B.2.1A) */
} cx_service_profile;

/**
 * ReferenceLocationInformation. Every member is optional. Made by the library; members may be
 * appended.
 */
typedef struct cx_reference_location {
	cx_str access_type;
	cx_str access_info;
	cx_str access_value;
} cx_reference_location;

/**
 * An IMSSubscription document: what User-Data holds (B.1). Made by the library; members may be
 * appended.
 */
typedef struct cx_profile {
	cx_str private_id; /* absent only if a document that was read had none */
	const cx_service_profile *const *service_profiles; /* one or more */
	size_t service_profile_count;
	cx_str imsi; /* optional */
	const cx_reference_location *const *locations;
	size_t location_count;
} cx_profile;

/** How much the reader forgives. */
typedef enum cx_strictness {
	CX_READ_LENIENT = 0, /* whatever has one clear meaning, with a warning */
	CX_READ_CAREFUL = 1, /* the same, but nothing unknown outside a vendor's namespace */
	CX_READ_STRICT = 2   /* nor anything that the Release 18 schema forbids */
} cx_strictness;

/** Something that the reader forgave, or found doubtful. This struct never grows. */
typedef struct cx_warning {
	uint32_t line;       /* from 1 */
	const char *message; /* one line, no control characters */
} cx_warning;

/** The warnings about one document, in the order found. This struct never grows. */
typedef struct cx_warning_list {
	const cx_warning *items;
	size_t count;
	size_t dropped; /* how many more there were; the first 100 are kept */
} cx_warning_list;

/**
 * Read an IMSSubscription document.
 *
 * `xml` may be UTF-8, UTF-16 or in any code page that it declares and libxml2 knows, and need not
 * end in a NUL. The profile and the warnings live in `arena` and do not refer to `xml`. All text in
 * them is UTF-8. `warnings` may be NULL.
 *
 * Barring, an identity or a trigger that cannot be understood is an error at every `strictness`,
 * and so is a pattern that does not compile. No DTD or entity is ever loaded or expanded.
 *
 * Returns: CX_OK; CX_ERR_INVALID or CX_ERR_LIMIT, with the line; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_profile_read(cx_context *context, cx_arena *arena, cx_str xml,
				 cx_strictness strictness, const cx_profile **profile,
				 cx_warning_list *warnings, cx_error *error);

/**
 * Write a profile as an IMSSubscription document.
 *
 * `xml` receives UTF-8 with no white space between elements. It lives in `arena`, and is followed
 * by a NUL that its length does not count. An absent private identity is written as an empty one.
 *
 * A trigger that `schema` cannot express is rewritten to an equivalent one, or else refused, and so
 * is an identity. Other elements that `schema` lacks are left out: see cx_profile_omissions.
 *
 * Returns: CX_OK; CX_ERR_UNSUPPORTED if `schema` cannot express a trigger or an identity;
 * CX_ERR_INVALID for text that XML cannot hold; CX_ERR_LIMIT; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_profile_write(const cx_context *context, cx_arena *arena,
				  const cx_profile *profile, cx_schema schema, cx_str *xml,
				  cx_error *error);

/**
 * Name the elements of a profile that a schema has no place for.
 *
 * These are what cx_profile_write leaves out. Each name, such as "DisplayName", is given once. The
 * list lives in `arena`.
 *
 * Returns: CX_OK, CX_ERR_NO_MEMORY or CX_ERR_MISUSE.
 */
CX_API cx_status cx_profile_omissions(cx_arena *arena, const cx_profile *profile, cx_schema schema,
				      cx_str_list *names, cx_error *error);

/**
 * Get the wildcard that a public identity stands for.
 *
 * For a wildcarded PSI or IMPU that is WildcardedPSI or WildcardedIMPU if present, and otherwise
 * Identity (B.2.1). For a non-distinct IMPU it is the wildcard that the identity came from.
 *
 * Returns: text with its two exclamation marks, owned by `identity`; absent for a distinct one.
 */
CX_API cx_str cx_public_identity_wildcard(const cx_public_identity *identity);

/**
 * Name a schema.
 *
 * Returns: a static string: "rel6", "rel7", "rel8", "rel18" or "flat"; NULL for any other value,
 * CX_SCHEMA_DEFAULT included.
 */
CX_API const char *cx_schema_name(cx_schema schema);

/**
 * Find a schema by its name.
 *
 * Returns: the schema, or CX_SCHEMA_DEFAULT if none has that name.
 */
CX_API cx_schema cx_schema_from_name(cx_str name);

CX_END_DECLS

#endif
