/* The authentication vtable, and the counter: SQN is SEQ, then IND (TS 33.102 Annex C). */
#include "auc/aka.h"
#include "auc/digest.h"
#include "base/util.h"

enum {
	DEFAULT_IND_BITS = 5,
	MOST_IND_BITS = 16,
	DEFAULT_SEQ_WINDOW = 1 << 28
};

struct cx_auc {
	cx_context *context;
	cx_auc_config config; /* with the defaults filled in */
};

static uint64_t seq_of(const cx_auc *auc, uint64_t sqn)
{
	return sqn >> auc->config.ind_bits;
}

static uint64_t next_sqn(const cx_auc *auc, uint64_t sqn)
{
	return (seq_of(auc, sqn) + 1) << auc->config.ind_bits | auc->config.ind;
}

static uint64_t seqs_left(const cx_auc *auc, uint64_t sqn)
{
	return seq_of(auc, CX_AKA_SQN_MAX) - seq_of(auc, sqn);
}

/* AUTS tells only the USIM's highest SQN, so only a SEQ above that is sure to be fresh (C.2). */
static bool usim_accepts_next(const cx_auc *auc, uint64_t ours, uint64_t usims)
{
	uint64_t next = seq_of(auc, ours) + 1, highest = seq_of(auc, usims);

	return seqs_left(auc, ours) && next > highest && next - highest <= auc->config.seq_window;
}

/* 6.3.5, but with MAC-S checked before anything is believed (ruling 10). */
static cx_status resynchronise(const cx_auc *auc, cx__aka *aka, const cx_auth_request *request,
			       cx_auth_response *response, cx_error *error)
{
	uint64_t usims;

	CX_TRY(cx__expect_length("RAND", request->rand, CX_AKA_RAND_SIZE, error));
	CX_TRY(cx__expect_length("AUTS", request->auts, CX_AKA_AUTS_SIZE, error));
	response->auts_rejected = !cx__aka_read_auts(aka, (const uint8_t *)request->rand.ptr,
						     (const uint8_t *)request->auts.ptr, &usims);
	if (!response->auts_rejected && !usim_accepts_next(auc, request->sqn, usims))
		response->sqn = (cx_int)usims;
	return CX_OK;
}

/* Empty items, which the response then lists. NULL without memory. */
static cx_auth_item *new_items(cx_arena *arena, size_t count, cx_auth_response *response)
{
	cx_auth_item *items = CX_NEW_ARRAY(arena, cx_auth_item, count);
	const cx_auth_item **list = CX_NEW_ARRAY(arena, const cx_auth_item *, count);

	if (!items || !list)
		return NULL;
	for (size_t i = 0; i < count; i++) {
		items[i].size = sizeof(items[i]);
		items[i].item_number = CX_ABSENT;
		list[i] = &items[i];
	}
	response->items = (cx_auth_items){list, count};
	return items;
}

static void describe_vector(const cx_aka_vector *vector, cx_auth_item *item)
{
	item->authenticate = cx_str_from(vector->challenge, sizeof(vector->challenge));
	item->authorization = cx_str_from(vector->res, vector->res_len);
	item->confidentiality_key = cx_str_from(vector->ck, sizeof(vector->ck));
	item->integrity_key = cx_str_from(vector->ik, sizeof(vector->ik));
}

static cx_status add_vectors(const cx_auc *auc, cx_arena *arena, cx__aka *aka, size_t count,
			     cx_auth_response *response, cx_error *error)
{
	cx_auth_item *items = new_items(arena, count, response);
	cx_aka_vector *vectors =
		items ? cx_arena_alloc_secret(arena, count * sizeof(*vectors)) : NULL;

	if (!vectors)
		return cx__no_memory(error);
	for (size_t i = 0; i < count; i++) {
		if (!auc->config.random(auc->config.user, vectors[i].challenge, CX_AKA_RAND_SIZE))
			return cx_error_set(error, CX_ERR_FAILED, 0, "the random source failed");
		vectors[i].sqn = next_sqn(auc, (uint64_t)response->sqn);
		response->sqn = (cx_int)vectors[i].sqn;
		cx__aka_complete(aka, &vectors[i]);
		describe_vector(&vectors[i], &items[i]);
	}
	return CX_OK;
}

static uint64_t smaller(uint64_t a, uint64_t b)
{
	return a < b ? a : b;
}

static cx_status run_aka(const cx_auc *auc, cx_arena *arena, cx__aka *aka,
			 const cx_auth_request *request, cx_auth_response *response,
			 cx_error *error)
{
	uint64_t count = smaller(request->count, cx_context_limits(auc->context)->vectors);

	CX_TRY(cx__expect_sqn(request->sqn, error));
	response->sqn = (cx_int)request->sqn;
	if (request->auts.ptr)
		CX_TRY(resynchronise(auc, aka, request, response, error));
	if (response->auts_rejected || !count)
		return CX_OK;
	/* A counter that wrapped would repeat every SQN. */
	count = smaller(count, seqs_left(auc, (uint64_t)response->sqn));
	if (!count)
		return cx_error_set(error, CX_ERR_LIMIT, 0, "the sequence numbers are used up");
	return add_vectors(auc, arena, aka, (size_t)count, response, error);
}

static cx_status generate_aka(const cx_auc *auc, cx_arena *arena, const cx_auth_request *request,
			      cx_auth_response *response, cx_error *error)
{
	cx__aka aka;
	cx_status status;

	CX_TRY(cx__aka_begin(&aka, request->credential, error));
	status = run_aka(auc, arena, &aka, request, response, error);
	cx__aka_end(&aka);
	return status;
}

static cx_status generate_digest(const cx_auc *auc, cx_arena *arena, const cx_auth_request *request,
				 cx_auth_response *response, cx_error *error)
{
	cx_auth_item *item;

	if (!request->count)
		return CX_OK;
	item = new_items(arena, 1, response);
	return item ? cx__digest_item(arena, request, !auc->config.without_sha256, item, error)
		    : cx__no_memory(error);
}

static cx_status generate(void *self, cx_arena *arena, const cx_auth_request *given,
			  cx_auth_response *response, cx_error *error)
{
	cx_auth_response result = {.sqn = CX_ABSENT};
	cx_auth_request request;
	cx_credential credential;

	if (!self || !arena || !given || !response)
		return cx__misuse(error, "an argument is NULL");
	if (!cx__accept_sized(&request, sizeof(request), given) || !request.credential ||
	    !cx__accept_sized(&credential, sizeof(credential), request.credential))
		return cx__misuse(error, "the request lacks its size or its credential");
	request.credential = &credential;
	if (credential.scheme == CX_SCHEME_DIGEST)
		CX_TRY(generate_digest(self, arena, &request, &result, error));
	else
		CX_TRY(generate_aka(self, arena, &request, &result, error));
	response->items = result.items;
	response->sqn = result.sqn;
	response->auts_rejected = result.auts_rejected;
	return CX_OK;
}

static cx_status settle_config(cx_auc_config *config, cx_error *error)
{
	if (config->without_ind && config->ind_bits)
		return cx_error_set(error, CX_ERR_INVALID, 0, "without_ind excludes ind_bits");
	if (!config->without_ind && !config->ind_bits)
		config->ind_bits = DEFAULT_IND_BITS;
	if (!config->seq_window)
		config->seq_window = DEFAULT_SEQ_WINDOW;
	if (config->ind_bits > MOST_IND_BITS)
		return cx_error_set(error, CX_ERR_INVALID, 0, "ind_bits is above %d",
				    MOST_IND_BITS);
	if (config->ind >> config->ind_bits)
		return cx_error_set(error, CX_ERR_INVALID, 0, "IND %u does not fit in %u bits",
				    (unsigned)config->ind, (unsigned)config->ind_bits);
	return CX_OK;
}

cx_status cx_auc_new(cx_context *context, const cx_auc_config *config, cx_auc **auc,
		     cx_error *error)
{
	cx_auc settings = {.context = context};
	const cx_allocator *allocator;

	if (auc)
		*auc = NULL;
	if (!context || !config || !auc)
		return cx__misuse(error, "an argument is NULL");
	if (!cx__accept_sized(&settings.config, sizeof(settings.config), config) ||
	    !settings.config.random)
		return cx__misuse(error, "the configuration lacks its size or a random source");
	CX_TRY(settle_config(&settings.config, error));
	allocator = cx_context_allocator(context);
	*auc = allocator->allocate(allocator->user, sizeof(settings));
	if (!*auc)
		return cx__no_memory(error);
	**auc = settings;
	return CX_OK;
}

void cx_auc_free(cx_auc *auc)
{
	if (auc) {
		const cx_allocator *allocator = cx_context_allocator(auc->context);

		allocator->release(allocator->user, auc);
	}
}

cx_auth cx_auc_auth(cx_auc *auc)
{
	static const cx_auth_ops ops = {sizeof(ops), generate};

	return (cx_auth){&ops, auc};
}
