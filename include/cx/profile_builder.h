/* Making a profile, a service profile or a shared iFC set without XML. */
#ifndef CX_PROFILE_BUILDER_H
#define CX_PROFILE_BUILDER_H

#include <cx/profile.h>

CX_BEGIN_DECLS

/**
 * Collects the parts of a profile. A call that adds something makes it the one that later calls
 * describe. Text is copied. The first error sticks and is reported by the call that finishes, so
 * no other call needs a check, and each accepts a NULL builder. It can be finished once.
 */
typedef struct cx_profile_builder cx_profile_builder;

/** The optional text of a public identity. */
typedef enum cx_identity_text {
	CX_TEXT_WILDCARDED_PSI = 0,
	CX_TEXT_WILDCARDED_IMPU = 1,
	CX_TEXT_DISPLAY_NAME = 2,
	CX_TEXT_ALIAS_GROUP = 3,
	CX_TEXT_TRACE_INFO = 4,
	CX_TEXT_URI_PARAMETERS = 5
} cx_identity_text;

/**
 * Create a builder.
 *
 * The builder and all that it makes live in `arena`; there is nothing to free. `context` gives the
 * limits, and keeps the patterns that are compiled to check them.
 *
 * Returns: a builder, or NULL without memory, which the call that finishes then reports.
 */
CX_API cx_profile_builder *cx_profile_builder_new(cx_context *context, cx_arena *arena);

/**
 * Set the private identity of the profile, and its IMSI.
 *
 * `imsi` may be absent.
 */
CX_API void cx_build_private_id(cx_profile_builder *builder, cx_str private_id, cx_str imsi);

/**
 * Add ReferenceLocationInformation to the profile.
 *
 * Any of the three strings may be absent.
 */
CX_API void cx_build_location(cx_profile_builder *builder, cx_str access_type, cx_str access_info,
			      cx_str access_value);

/**
 * Start a service profile.
 *
 * The first one also starts by itself when something is added to it.
 */
CX_API void cx_build_service_profile(cx_profile_builder *builder);

/**
 * Set the SubscribedMediaProfileId of the current service profile.
 */
CX_API void cx_build_media_profile(cx_profile_builder *builder, uint32_t id);

/**
 * Set the ListOfServiceIds of the current service profile.
 *
 * An empty list authorises no service, whereas without a list there is no restriction.
 */
CX_API void cx_build_service_ids(cx_profile_builder *builder, const cx_str *ids, size_t count);

/**
 * Add a SharedIFCSetID to the current service profile.
 */
CX_API void cx_build_shared_ifc_set(cx_profile_builder *builder, uint32_t id);

/**
 * Add a public identity to the current service profile.
 */
CX_API void cx_build_identity(cx_profile_builder *builder, cx_str identity, cx_identity_type type,
			      bool barred);

/**
 * Set optional text of the current public identity.
 *
 * `text` may be absent. A non-distinct IMPU needs CX_TEXT_WILDCARDED_IMPU.
 */
CX_API void cx_build_identity_text(cx_profile_builder *builder, cx_identity_text which,
				   cx_str text);

/**
 * Set the ServicePriorityLevel of the current public identity.
 *
 * `level` goes from 0, the highest, to 4.
 */
CX_API void cx_build_service_priority(cx_profile_builder *builder, uint32_t level);

/**
 * Add an ExtendedPriority to the current public identity.
 */
CX_API void cx_build_extended_priority(cx_profile_builder *builder, cx_str name_space,
				       cx_str level);

/**
 * Set the MaxNumOfAllowedSimultRegistrations of the current public identity.
 *
 * `count` is 1 or more.
 */
CX_API void cx_build_max_registrations(cx_profile_builder *builder, uint32_t count);

/**
 * Add an iFC to the current service profile.
 *
 * Until it is given a trigger it always fires.
 */
CX_API void cx_build_ifc(cx_profile_builder *builder, uint32_t priority, cx_str server_name,
			 cx_default_handling handling);

/**
 * Confine the current iFC to the registered or the unregistered part of the profile.
 */
CX_API void cx_build_profile_part(cx_profile_builder *builder, cx_profile_part part);

/**
 * Say what a third-party REGISTER carries to the server of the current iFC.
 *
 * `service_info` may be absent. The flags are IncludeRegisterRequest and IncludeRegisterResponse.
 */
CX_API void cx_build_register_body(cx_profile_builder *builder, cx_str service_info,
				   bool include_request, bool include_response);

/**
 * Give the current iFC a trigger point, to which one or more SPTs must be added.
 *
 * With `cnf` it fires when every group has an SPT that holds; without, when all SPTs of some group
 * hold.
 */
CX_API void cx_build_trigger(cx_profile_builder *builder, bool cnf);

/**
 * Add an SPT on the method to the current trigger.
 */
CX_API void cx_build_spt_method(cx_profile_builder *builder, uint32_t group, cx_str method);

/**
 * Add an SPT on the Request-URI to the current trigger.
 */
CX_API void cx_build_spt_request_uri(cx_profile_builder *builder, uint32_t group, cx_str pattern);

/**
 * Add an SPT on a SIP header to the current trigger.
 *
 * Both strings are patterns. With `content` absent it tests that the header is present.
 */
CX_API void cx_build_spt_header(cx_profile_builder *builder, uint32_t group, cx_str header,
				cx_str content);

/**
 * Add an SPT on the session case to the current trigger.
 */
CX_API void cx_build_spt_session_case(cx_profile_builder *builder, uint32_t group,
				      cx_session_case session_case);

/**
 * Add an SPT on the session description to the current trigger.
 *
 * Both strings are patterns. With `content` absent it tests that such a line is present.
 */
CX_API void cx_build_spt_sdp(cx_profile_builder *builder, uint32_t group, cx_str line,
			     cx_str content);

/**
 * Make the current SPT a negated one.
 */
CX_API void cx_build_negated(cx_profile_builder *builder);

/**
 * Make the current SPT a member of one more group.
 */
CX_API void cx_build_group(cx_profile_builder *builder, uint32_t group);

/**
 * Add a RegistrationType to the current SPT.
 *
 * It has an effect only on an SPT for the method REGISTER.
 */
CX_API void cx_build_registration_type(cx_profile_builder *builder, cx_registration_type type);

/**
 * Finish a whole profile.
 *
 * It needs a private identity and one or more service profiles, each with a public identity. It
 * lives in the builder's arena.
 *
 * Returns: CX_OK, or the first error of any call: CX_ERR_INVALID for a bad value or pattern or for
 * text that XML cannot hold, CX_ERR_LIMIT, CX_ERR_NO_MEMORY, CX_ERR_MISUSE for a call out of turn.
 */
CX_API cx_status cx_build_finish_profile(cx_profile_builder *builder, const cx_profile **profile,
					 cx_error *error);

/**
 * Finish a lone service profile, as a subscription needs.
 *
 * The builder must hold exactly one and nothing else. It lives in the builder's arena.
 *
 * Returns: as cx_build_finish_profile.
 */
CX_API cx_status cx_build_finish_service_profile(cx_profile_builder *builder,
						 const cx_service_profile **service,
						 cx_error *error);

/**
 * Finish a lone list of iFCs, as a shared iFC set needs.
 *
 * The builder must hold iFCs and nothing else. The list lives in the builder's arena.
 *
 * Returns: as cx_build_finish_profile.
 */
CX_API cx_status cx_build_finish_ifcs(cx_profile_builder *builder, const cx_ifc_list **ifcs,
				      cx_error *error);

CX_END_DECLS

#endif
