/* Initial filter criteria: which application servers a SIP request goes to, and why. */
#ifndef CX_IFC_H
#define CX_IFC_H

#include <cx/profile.h>

CX_BEGIN_DECLS

/**
 * One header field as it arrived. The name may be compact; the value may be folded and may be a
 * comma-separated list. This struct never grows.
 */
typedef struct cx_sip_header {
	cx_str name;
	cx_str value;
} cx_sip_header;

/** What triggers see of a SIP request. The host fills it from its own parser; all is borrowed. */
typedef struct cx_sip_request {
	size_t size; /* sizeof(cx_sip_request) */
	cx_str method;
	cx_str uri; /* the whole Request-URI */
	const cx_sip_header *headers;
	size_t header_count;
	cx_str_list sdp; /* each application/sdp body or body part */
	/* For REGISTER, a cx_registration_type; CX_ABSENT if it only asks for the bindings. */
	cx_int registration_type;
} cx_sip_request;

/** A cx_sip_request with nothing in it. */
#define CX_SIP_REQUEST_INIT                                                                        \
	{                                                                                          \
		sizeof(cx_sip_request), {NULL, 0}, {NULL, 0}, NULL, 0, {NULL, 0}, CX_ABSENT        \
	}

/** Whose iFCs to assess, and how. */
typedef struct cx_ifc_query {
	size_t size; /* sizeof(cx_ifc_query) */
	const cx_service_profile *service_profile;
	/*
	 * Supplies a shared iFC set, which must outlive the chain. For one that it lacks it returns
	 * CX_ERR_NOT_FOUND, or to go on without it, CX_OK and a NULL `set`. May be NULL if no
	 * profile names a set.
	 */
	cx_status (*find_shared_set)(void *user, uint32_t id, const cx_ifc_list **set,
				     cx_error *error);
	void *user;
	size_t position;              /* 0, or a cx_ifc_chain_position to go on from */
	cx_session_case session_case; /* for REGISTER, CX_CASE_ORIGINATING_REGISTERED */
	bool diverter_unregistered;   /* CX_CASE_ORIGINATING_CDIV: use the unregistered part */
	bool whole_uri; /* RequestURI sees the whole URI, not the hostport or the number */
} cx_ifc_query;

/** A cx_ifc_query with nothing in it. */
#define CX_IFC_QUERY_INIT                                                                          \
	{                                                                                          \
		sizeof(cx_ifc_query), NULL, NULL, NULL, 0, CX_CASE_ORIGINATING_REGISTERED, false,  \
			false                                                                      \
	}

/** The iFCs for one request in the order of assessment, and how far that has got. */
typedef struct cx_ifc_chain cx_ifc_chain;

/** How one service point trigger came out. Made by the library; members may be appended. */
typedef struct cx_spt_verdict {
	const cx_spt *spt;
	cx_str text; /* one line, for people: what it asks, and what the request has */
	bool holds;  /* after negation */
} cx_spt_verdict;

/** How one iFC came out. Made by the library; members may be appended. */
typedef struct cx_ifc_verdict {
	const cx_ifc *ifc;
	cx_int shared_set; /* the set that it is from; CX_ABSENT for the profile's own */
	cx_str reason;     /* one line, for people */
	cx_int group;      /* the group that decided; CX_ABSENT if no single one did */
	const cx_spt_verdict *const *spts; /* the triggers that decided */
	size_t spt_count;
	bool fires;
} cx_ifc_verdict;

/**
 * Find the service profile that serves a public identity.
 *
 * `identity` need not be canonical. A distinct identity beats a wildcard, and wildcards rank as by
 * cx_wildcard_compare. `entry`, which may be NULL, receives the PublicIdentity element that matched
 * and tells whether it is barred. Both results belong to `profile`. Every identity of the profile
 * is looked at, so a host with very large profiles keeps the result.
 *
 * Returns: CX_OK; CX_ERR_NOT_FOUND if the profile does not have the identity; CX_ERR_INVALID;
 * CX_ERR_LIMIT; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_profile_find_identity(const cx_context *context, cx_arena *arena,
					  const cx_profile *profile, cx_str identity,
					  const cx_service_profile **service_profile,
					  const cx_public_identity **entry, cx_error *error);

/**
 * Fix the order of the iFCs for a request (TS 23.218 5.2.3).
 *
 * The profile's own iFCs and those of its shared sets are merged by priority. Equal priorities keep
 * document order: the profile's own, then the sets as it lists them. The chain lives in `arena` and
 * borrows `context`, the service profile and the sets. One thread at a time may use it.
 *
 * Returns: CX_OK; CX_ERR_NOT_FOUND if a shared set is not supplied, or any other error of
 * `find_shared_set`; CX_ERR_INVALID for an unknown session case or a position past the end;
 * CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_ifc_chain_new(const cx_context *context, cx_arena *arena,
				  const cx_ifc_query *query, cx_ifc_chain **chain, cx_error *error);

/**
 * Go on to the next iFC that fires.
 *
 * Pass the request as the last application server left it. `ifc` receives an iFC that belongs to
 * the profile or a shared set, or NULL at the end. `arena` gives scratch space, and need not be the
 * chain's. Once it is warm and the patterns are in the context's cache, there is no heap call.
 *
 * After an error the chain stands at the iFC that could not be assessed, and `ifc` points to it.
 * The host may fail the request, or apply its default handling and call cx_ifc_chain_skip.
 *
 * Returns: CX_OK; CX_ERR_LIMIT if a pattern ran out of `match_steps`; CX_ERR_INVALID for a request
 * without a method or with an unknown registration type; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_ifc_chain_next(cx_ifc_chain *chain, cx_arena *arena,
				   const cx_sip_request *request, const cx_ifc **ifc,
				   cx_error *error);

/**
 * Assess the next iFC, whether or not it fires, and say why.
 *
 * It decides as cx_ifc_chain_next does, and the two may be mixed. `verdict` lives in `arena`, and
 * is NULL at the end. Its texts have no control characters; their wording may change.
 *
 * Returns: as cx_ifc_chain_next.
 */
CX_API cx_status cx_ifc_chain_explain(cx_ifc_chain *chain, cx_arena *arena,
				      const cx_sip_request *request, const cx_ifc_verdict **verdict,
				      cx_error *error);

/**
 * Pass over the next iFC without assessing it.
 *
 * At the end of the chain it does nothing.
 */
CX_API void cx_ifc_chain_skip(cx_ifc_chain *chain);

/**
 * Get how far a chain has got.
 *
 * A host that keeps no chain while an application server has the request can put this number in
 * the original dialog identifier. It is good for the same service profile and shared sets.
 *
 * Returns: a value for `position` in cx_ifc_query.
 */
CX_API size_t cx_ifc_chain_position(const cx_ifc_chain *chain);

/**
 * Work out the RegistrationType of a REGISTER from its Contact and Expires headers.
 *
 * `registered` says whether the user was registered before it. The request is a de-registration if
 * every contact in it expires at once. A host that knows of other bindings that remain overrides
 * that.
 *
 * Returns: a cx_registration_type; CX_ABSENT for another method, or for a REGISTER without Contact,
 * which changes nothing (RFC 3261 10.2.3).
 */
CX_API cx_int cx_sip_registration_type(const cx_sip_request *request, bool registered);

/**
 * Make the REGISTER that stands for a de-registration by the network (TS 23.218 5.2.3).
 *
 * On expiry or an RTR no REGISTER arrives, yet the iFCs are assessed as if one had. This one has
 * From and To `identity`, `Contact: *` and `Expires: 0`. It is addressed to `home_domain`, or if
 * that is absent to the host of `identity`. It lives in `arena`.
 *
 * Returns: CX_OK; CX_ERR_INVALID or CX_ERR_LIMIT for a bad identity; CX_ERR_NO_MEMORY;
 * CX_ERR_MISUSE.
 */
CX_API cx_status cx_sip_network_deregistration(const cx_context *context, cx_arena *arena,
					       cx_str identity, cx_str home_domain,
					       const cx_sip_request **request, cx_error *error);

CX_END_DECLS

#endif
