/* Authentication: TS 29.228 6.3.1. The steps are numbered as in Release 18. */
#include <cx/identity.h>

#include "hss/cancellation.h"
#include "hss/lookup.h"
#include "hss/loop.h"
#include "hss/vectors.h"

CX__REASON(user_unknown, DIAMETER_ERROR_USER_UNKNOWN, "6.3.1", "step 1",
	   "The private or the public identity does not exist in the HSS.");
CX__REASON(not_a_distinct_user, DIAMETER_ERROR_USER_UNKNOWN, "6.3.1", "step 2",
	   "Only a distinct public user identity can authenticate, not a PSI or a wildcard.");
CX__REASON(identities_mismatch, DIAMETER_ERROR_IDENTITIES_DONT_MATCH, "6.3.1", "step 3",
	   "The private identity is not associated with the public identity.");
CX__REASON(scheme_unsupported, DIAMETER_ERROR_AUTH_SCHEME_NOT_SUPPORTED, "6.3.1", "step 4",
	   "The authentication scheme is not one that this private identity can use.");
CX__REASON(resync_from_stranger, DIAMETER_UNABLE_TO_COMPLY, "6.3.1", "step 4, ruling 10",
	   "Only the stored S-CSCF may report a synchronisation failure.");
CX__REASON(wrong_auts, DIAMETER_UNABLE_TO_COMPLY, "6.3.1", "step 4, ruling 10",
	   "The MAC-S in the AUTS is wrong.");
CX__REASON(resynchronised, DIAMETER_SUCCESS, "6.3.1", "step 4",
	   "The AUTS is valid, and the new vectors are ones that the USIM will accept.");
CX__REASON(authentication_data, DIAMETER_SUCCESS, "6.3.1", "step 5",
	   "The S-CSCF gets authentication data, and is the one stored for the implicit set.");
CX__REASON(server_replaced, DIAMETER_SUCCESS, "6.3.1", "step 5, and 8.1.1",
	   "A new S-CSCF gets authentication data, and replaces the one that was stored.");

/* RAND and AUTS, or RAND, AUTN and AUTS (ruling 10). */
enum {
	RAND_BYTES = 16,
	AUTN_BYTES = 16,
	AUTS_BYTES = 14
};

/* The names that S-CSCFs send (ruling 11). */
static const struct {
	cx_str name;
	cx_scheme scheme;
} scheme_names[] = {
	{CX_STR_STATIC(CX_SCHEME_NAME_AKA), CX_SCHEME_AKA}, /* the only classic one */
	{CX_STR_STATIC(CX_SCHEME_NAME_DIGEST), CX_SCHEME_DIGEST},
	{CX_STR_STATIC(CX_SCHEME_NAME_NASS), CX_SCHEME_NASS},
	{CX_STR_STATIC(CX_SCHEME_NAME_GIBA), CX_SCHEME_GIBA},
	{CX_STR_STATIC("Digest-AKAv2-MD5"), CX_SCHEME_AKA},
	{CX_STR_STATIC("Digest-MD5"), CX_SCHEME_DIGEST},
	{CX_STR_STATIC("Digest"), CX_SCHEME_DIGEST},
};

typedef struct mar_context {
	cx__job *job;
	const cx_mar *request;
	cx_str public_key;
	cx__identities who;
	cx__server server;
	cx_auth_request wanted;
	size_t set;
} mar_context;

static void read_request(mar_context *mar)
{
	const cx_mar *request = mar->request;
	cx__job *job = mar->job;
	bool has_item = request->authorization.ptr || request->authentication_context.ptr;

	mar->who.private_key = cx__read_private(job, request->user_name);
	mar->public_key = cx__read_public(job, request->public_identity);
	mar->who.public_keys = (cx_str_list){&mar->public_key, 1};
	if (!request->scheme.ptr)
		cx__reject_missing(job, has_item ? CX__SIP_AUTHENTICATION_SCHEME
						 : CX__SIP_AUTH_DATA_ITEM);
	else if (!request->scheme.len)
		cx__reject_invalid(job, CX__SIP_AUTHENTICATION_SCHEME, request->scheme);
	mar->wanted.count = (size_t)cx__read_number(job, CX__SIP_NUMBER_AUTH_ITEMS,
						    request->number_of_items, UINT32_MAX);
	mar->server = cx__read_server(job, request->server_name, request->origin_host,
				      request->origin_realm, request->features);
	cx__read_features(job, request->features);
}

/* "Unknown" asks for the stored scheme, which the text allows only for Digest and NASS-Bundled. */
static const cx_credential *stored_credential(const mar_context *mar, const cx__private *identity)
{
	const cx_credential *stored = identity->credentials;

	if (!identity->credential_count)
		return NULL;
	if (stored->scheme == CX_SCHEME_AKA)
		return mar->job->hss->policy.unknown_selects_aka ? stored : NULL;
	return mar->job->rules->all_schemes && stored->scheme != CX_SCHEME_GIBA ? stored : NULL;
}

static const cx_credential *choose_credential(const mar_context *mar)
{
	const cx__private *identity = &mar->job->now.subscription->privates[mar->who.private_index];
	size_t known = mar->job->rules->all_schemes ? CX_COUNT(scheme_names) : 1;

	for (size_t i = 0; i < known; i++)
		if (cx__str_equal_nocase(mar->request->scheme, scheme_names[i].name))
			return cx__credential_for(identity, scheme_names[i].scheme);
	if (cx__str_equal_nocase(mar->request->scheme, CX_STR(CX_SCHEME_NAME_UNKNOWN)))
		return stored_credential(mar, identity);
	return NULL;
}

static bool is_stored_server(const mar_context *mar)
{
	const cx_set_state *assigned = cx__stored_assignment(mar->job->now.before);

	return assigned && cx_sip_uri_equal(assigned->server_name, mar->server.name);
}

static const cx_reason *check_resynchronisation(mar_context *mar)
{
	cx_str given = mar->request->authorization;

	if (given.len != RAND_BYTES + AUTS_BYTES &&
	    given.len != RAND_BYTES + AUTN_BYTES + AUTS_BYTES)
		return cx__reject_invalid(mar->job, CX__SIP_AUTHORIZATION, given);
	mar->wanted.rand = cx_str_from(given.ptr, RAND_BYTES);
	mar->wanted.auts = cx_str_from(given.ptr + given.len - AUTS_BYTES, AUTS_BYTES);
	return is_stored_server(mar) ? NULL : &resync_from_stranger;
}

/* Steps 1 to 4. */
static const cx_reason *check_request(mar_context *mar)
{
	const cx__identities *who = &mar->who;

	if (who->unknown)
		return &user_unknown;
	if (who->any_psi || who->any_wildcard)
		return &not_a_distinct_user;
	if (!who->associated)
		return &identities_mismatch;
	mar->wanted.credential = choose_credential(mar);
	if (!mar->wanted.credential)
		return &scheme_unsupported;
	if (mar->wanted.credential->scheme == CX_SCHEME_AKA && mar->request->authorization.ptr)
		return check_resynchronisation(mar);
	return NULL;
}

/* NASS-Bundled and GIBA have no challenge whose answer could be awaited. */
static void await_authentication(const mar_context *mar)
{
	cx__job *job = mar->job;
	cx_scheme scheme = mar->wanted.credential->scheme;

	if (job->now.state->sets[mar->set].token_issued)
		cx__renew(job, mar->set);
	if (scheme == CX_SCHEME_AKA || scheme == CX_SCHEME_DIGEST)
		cx__pair_to_edit(job, mar->set, mar->who.private_index)->authentication_pending =
			true;
}

/* Step 5. A MAR changes no registration state of its own set. */
static const cx_reason *store_server(const mar_context *mar)
{
	cx__job *job = mar->job;
	const cx_set_state *own = &job->now.before->sets[mar->set];
	bool replaces = cx__stored_assignment(job->now.before) && !is_stored_server(mar);

	if (replaces)
		cx__cancel_old_server(job, &mar->who, &mar->server);
	if (replaces || !own->server_name.ptr)
		cx__store_server(job, mar->set, &mar->server);
	if (replaces || own->registration != CX_REGISTERED)
		await_authentication(mar);
	if (replaces)
		return &server_replaced;
	return mar->wanted.auts.ptr ? &resynchronised : &authentication_data;
}

static const cx_reason *decide_mar(cx__job *job)
{
	mar_context mar = {.job = job, .request = job->input};
	const cx_auth_response *response;

	read_request(&mar);
	if (!cx__identify(job, &mar.who) || cx__reject(job, check_request(&mar)) ||
	    !cx__begin_edit(job))
		return job->now.stop;
	mar.set = cx__first_public(job, &mar.who)->set;
	response = cx__authenticate(job, mar.who.private_index, mar.wanted);
	if (!response || response->auts_rejected)
		return cx__reject(job, &wrong_auts);
	job->answer->maa.items = response->items;
	job->answer->maa.number_of_items = (cx_int)response->items.count;
	return store_server(&mar);
}

/* Table 6.3.4 needs the identities only on success, but Kamailio misreads a refusal without. */
static void echo_mar(cx__job *job)
{
	const cx_mar *request = job->input;

	if (request->user_name.len)
		job->answer->maa.user_name = cx__keep(job, request->user_name);
	if (request->public_identity.len)
		job->answer->maa.public_identity = cx__keep(job, request->public_identity);
}

const cx__procedure cx__mar_procedure = {
	.decide = decide_mar, .answer = CX_MAA, .answer_size = sizeof(cx_maa), .echo = echo_mar};
