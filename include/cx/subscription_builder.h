/* Making a subscription or a shared iFC set without XML. */
#ifndef CX_SUBSCRIPTION_BUILDER_H
#define CX_SUBSCRIPTION_BUILDER_H

#include <cx/profile_builder.h>
#include <cx/subscription.h>

CX_BEGIN_DECLS

/**
 * Collects the parts of a subscription, in any order. A call that adds a private identity or a set
 * makes it the one that later calls describe. Text and keys are copied. The first error sticks and
 * is reported by cx_subscription_finish, so no other call needs a check, and each accepts a NULL
 * builder.
 */
typedef struct cx_subscription_builder cx_subscription_builder;

/** What cx_subscription_mark can say. */
typedef enum cx_mark {
	/* Of the subscription. */
	CX_MARK_SUSPENDED = 0,   /* it may not register */
	CX_MARK_THIRD_PARTY = 1, /* a third party manages its identities (TS 29.228 6.1.1.1) */
	/* Of the current private identity. */
	CX_MARK_PRIVILEGED_SENDER = 2,
	/* Of the current set. Unless one is marked, its iFCs decide on unregistered services. */
	CX_MARK_LOOSE_ROUTE = 3,
	CX_MARK_UNREGISTERED_SERVICES = 4,
	CX_MARK_NO_UNREGISTERED_SERVICES = 5
} cx_mark;

/** The lists that cx_subscription_allow adds to. */
typedef enum cx_allowance {
	CX_ALLOW_VISITED_NETWORK = 0, /* with none, the user may register in any */
	CX_ALLOW_WAF = 1,             /* WebRTC authentication functions */
	CX_ALLOW_WWSF = 2             /* WebRTC web server functions */
} cx_allowance;

/**
 * Start a subscription.
 *
 * The builder and what it makes live in `arena`; there is nothing to free, and keys are wiped at
 * the reset. With a warm arena it makes no heap call, so a store may build one for each request.
 * `context` gives the limits.
 *
 * Returns: a builder, or NULL without memory, which cx_subscription_finish then reports.
 */
CX_API cx_subscription_builder *cx_subscription_begin(cx_context *context, cx_arena *arena,
						      cx_str id);

/**
 * Add a private identity.
 *
 * `imsi` may be absent. It is associated with every set unless cx_subscription_associate names
 * some.
 */
CX_API void cx_subscription_add_private(cx_subscription_builder *builder, cx_str name, cx_str imsi);

/**
 * Give the current private identity a credential.
 *
 * It may have one for each scheme, and the first is its default. Leave out the keys or the password
 * if the AuC holds them.
 */
CX_API void cx_subscription_add_credential(cx_subscription_builder *builder,
					   const cx_credential *credential);

/**
 * Associate the current private identity with a set, which may be added later.
 */
CX_API void cx_subscription_associate(cx_subscription_builder *builder, cx_str set_id);

/**
 * Add an implicit registration set.
 *
 * It needs one or more service profiles, and holds user identities or PSIs but not both. Its first
 * identity that is not barred is the default one. A set keeps its state across provisioning by its
 * `id`, which has no white space.
 */
CX_API void cx_subscription_add_set(cx_subscription_builder *builder, cx_str id);

/**
 * Add a service profile to the current set, to be described by the cx_build functions.
 *
 * Give it public identities and iFCs, but do not finish it: cx_subscription_finish does.
 *
 * Returns: its builder; or NULL after an error, which those functions accept.
 */
CX_API cx_profile_builder *cx_subscription_build_service(cx_subscription_builder *builder);

/**
 * Add a finished service profile to the current set.
 *
 * `service` comes from cx_profile_read or a cx_profile_builder, and is borrowed until
 * cx_subscription_finish.
 */
CX_API void cx_subscription_add_service(cx_subscription_builder *builder,
					const cx_service_profile *service);

/**
 * Set the activation state and the application server of a PSI.
 *
 * `identity` is a distinct or wildcarded PSI of one of the sets. Without this call a PSI is active
 * and has no server. `application_server` is a SIP URI, or absent.
 */
CX_API void cx_subscription_add_psi(cx_subscription_builder *builder, cx_str identity, bool active,
				    cx_str application_server);

/**
 * Set a flag of the subscription, the current private identity or the current set.
 */
CX_API void cx_subscription_mark(cx_subscription_builder *builder, cx_mark mark);

/**
 * Allow a visited network, a WAF or a WWSF.
 */
CX_API void cx_subscription_allow(cx_subscription_builder *builder, cx_allowance list, cx_str name);

/**
 * Give the subscription its Server-Capabilities, once.
 *
 * The numbers are Unsigned32 and the names SIP URIs.
 */
CX_API void cx_subscription_add_capabilities(cx_subscription_builder *builder,
					     const cx_capabilities *capabilities);

/**
 * Give the subscription its charging addresses, once.
 *
 * They are DiameterURIs. If any is present, one of the primary ones must be.
 */
CX_API void cx_subscription_add_charging(cx_subscription_builder *builder,
					 const cx_charging *charging);

/**
 * Add ReferenceLocationInformation, which goes into the profile of every set.
 *
 * Any of the three strings may be absent.
 */
CX_API void cx_subscription_add_location(cx_subscription_builder *builder, cx_str access_type,
					 cx_str access_info, cx_str access_value);

/**
 * Check a subscription and finish it.
 *
 * It needs a private identity and a set. What depends on the rule set, on shared iFC sets or on
 * other subscriptions is left to cx_hss_provision. The subscription lives in the builder's arena.
 *
 * Returns: CX_OK, or the first error of any call: CX_ERR_INVALID with the cause, CX_ERR_LIMIT,
 * CX_ERR_NO_MEMORY, or CX_ERR_MISUSE for a call out of turn.
 */
CX_API cx_status cx_subscription_finish(cx_subscription_builder *builder,
					const cx_subscription **subscription, cx_error *error);

/**
 * Make a shared iFC set.
 *
 * `ifcs` comes from cx_build_finish_ifcs and is copied. The set is valid until `arena` is reset.
 *
 * Returns: CX_OK; CX_ERR_INVALID if there is no iFC or `id` is past 2147483647; CX_ERR_LIMIT;
 * CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_shared_set_new(cx_context *context, cx_arena *arena, uint32_t id,
				   const cx_ifc_list *ifcs, const cx_shared_set **set,
				   cx_error *error);

CX_END_DECLS

#endif
