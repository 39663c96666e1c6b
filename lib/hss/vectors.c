#include "hss/vectors.h"

#include "hss/assignment.h"
#include "message/codec.h"

static const char *const scheme_names[] = {
	[CX_SCHEME_AKA] = CX_SCHEME_NAME_AKA,
	[CX_SCHEME_DIGEST] = CX_SCHEME_NAME_DIGEST,
	[CX_SCHEME_NASS] = CX_SCHEME_NAME_NASS,
	[CX_SCHEME_GIBA] = CX_SCHEME_NAME_GIBA,
};

cx_str cx__credential_bytes(cx_arena *arena, const cx_credential *credential)
{
	const cx_str parts[] = {credential->k,       credential->opc, credential->op,
				credential->realm,   credential->ha1, credential->ha1_sha256,
				credential->password};
	const unsigned numbers[] = {credential->scheme, credential->algorithm, credential->amf,
				    credential->res_bits, credential->iterations};
	cx__buffer out = {.arena = arena, .secret = true};

	for (size_t i = 0; i < CX_COUNT(parts); i++)
		cx__pack_str(&out, parts[i]);
	for (size_t i = 0; i < CX_COUNT(numbers); i++)
		cx__pack_uint(&out, numbers[i]);
	return cx__buffer_finish(&out);
}

void cx__detach_vectors(cx__job *job)
{
	cx__vectors *vectors = &job->vectors;

	if (!vectors->held || !vectors->credential)
		return;
	vectors->credential_bytes = cx__credential_bytes(job->arena, vectors->credential);
	vectors->credential = NULL;
	vectors->held = vectors->credential_bytes.ptr;
}

/* If whoever wrote first took SQNs too, ours may have been handed out already. */
static bool can_reuse(cx__job *job, const cx_auth_request *request)
{
	const cx__vectors *vectors = &job->vectors;

	if (!vectors->held ||
	    (vectors->response.sqn != CX_ABSENT && vectors->sqn_before != request->sqn))
		return false;
	return !vectors->credential &&
	       cx_str_equal(vectors->credential_bytes,
			    cx__credential_bytes(job->arena, request->credential));
}

/* Copies the items, with the scheme and, where their order matters, numbers (table 6.3.5). */
static cx_auth_items label_items(cx__job *job, cx_auth_items given, cx_scheme scheme)
{
	const cx_auth_item **items =
		cx__need(job, CX_NEW_ARRAY(job->arena, const cx_auth_item *, given.count));

	for (size_t i = 0; i < given.count && !job->now.stop; i++) {
		const cx_auth_item *accepted;
		cx_auth_item *item = cx__need(job, CX_NEW(job->arena, cx_auth_item));

		if (!item ||
		    !cx__check(job, cx__accept_auth_item(job->arena, given.items[i], &accepted)))
			break;
		*item = *accepted;
		item->scheme = cx_str_from_c(scheme_names[scheme]);
		item->item_number = given.count > 1 ? (cx_int)i + 1 : CX_ABSENT;
		items[i] = item;
	}
	return (cx_auth_items){items, given.count};
}

static cx_status call_auc(cx__job *job, const cx_auth_request *request, cx_auth_response *response)
{
	size_t count;

	if (!job->auth.ops)
		return cx_error_set(&job->error, CX_ERR_UNSUPPORTED, 0, "the HSS has no AuC");
	CX_TRY(job->auth.ops->generate(job->auth.self, job->arena, request, response, &job->error));
	count = response->items.count;
	if (response->auts_rejected) {
		response->items.count = 0;
		response->sqn = CX_ABSENT;
	} else if (count > request->count || (!count && request->count)) {
		return cx_error_set(&job->error, CX_ERR_FAILED, 0,
				    "the AuC gave %zu items when asked for %zu", count,
				    request->count);
	}
	return CX_OK;
}

/* Tables 6.3.6 and 6.3.7: what is provisioned is what is sent. */
static cx_auth_items items_without_keys(cx__job *job, const cx_auth_request *request)
{
	const cx_credential *credential = request->credential;
	const cx_auth_item borrowed = {.size = sizeof(borrowed),
				       .line_identifiers = credential->line_identifiers,
				       .framed_ip_address = credential->ip_address,
				       .framed_ipv6_prefix = credential->ipv6_prefix,
				       .framed_interface_id = credential->interface_id};
	const cx_auth_item *item = cx__need(job, cx__copy_auth_item(job->arena, &borrowed));

	return label_items(job, (cx_auth_items){&item, request->count}, credential->scheme);
}

static void generate(cx__job *job, const cx_auth_request *request)
{
	cx__vectors *vectors = &job->vectors;
	cx_auth_response *response = &vectors->response;
	cx_scheme scheme = request->credential->scheme;
	bool needs_keys = scheme == CX_SCHEME_AKA || scheme == CX_SCHEME_DIGEST;

	*response = (cx_auth_response){.size = sizeof(*response), .sqn = CX_ABSENT};
	if (!needs_keys)
		response->items = items_without_keys(job, request);
	else if ((request->count || request->auts.ptr) &&
		 cx__check(job, call_auc(job, request, response)))
		response->items = label_items(job, response->items, scheme);
	/* Only AKA vectors are spent by being made. */
	vectors->held = scheme == CX_SCHEME_AKA && !job->now.stop;
	vectors->credential = request->credential;
	vectors->sqn_before = request->sqn;
}

const cx_auth_response *cx__authenticate(cx__job *job, size_t private_index,
					 cx_auth_request request)
{
	const cx_subscription *subscription = job->now.subscription;
	const cx_auth_response *response = &job->vectors.response;
	bool is_aka = request.credential->scheme == CX_SCHEME_AKA;
	size_t most = is_aka ? job->hss->limits->vectors : 1;

	request.size = sizeof(request);
	request.private_identity = subscription->privates[private_index].name;
	request.sqn = cx__sqn_in_force(subscription, job->now.before, private_index);
	if (request.count > most)
		request.count = most;
	if (job->now.stop)
		return NULL;
	if (!can_reuse(job, &request))
		generate(job, &request);
	if (is_aka && response->sqn != CX_ABSENT && (uint64_t)response->sqn != request.sqn)
		job->now.state->sqns[private_index] = (uint64_t)response->sqn;
	return job->now.stop ? NULL : response;
}
