/* A store and an AuC that fail when `current` says so. */
#include "faults.h"

typedef cx_status write_method(void *self, cx_arena *arena, const cx_commit *commit,
			       cx_error *error);

fault current;
plant planted;

static cx_store base, transaction;
static cx_auth real_auth;
static cx_context *store_context;

bool strikes(enum fault_kind kind, cx_error *error)
{
	if (++current.occasions[kind] != current.nth || kind != current.kind)
		return false;
	cx_error_set(error, CX_ERR_FAILED, 0, "the test made this call fail");
	return true;
}

/* `self` is the real store. */
#define PASS_ON(method, ...)                                                                       \
	(strikes(STORE_FAILS, error)                                                               \
		 ? CX_ERR_FAILED                                                                   \
		 : ((cx_store *)self)->ops->method(((cx_store *)self)->self, __VA_ARGS__, error))

static cx_status find(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
		      cx_snapshot *snapshot, cx_error *error)
{
	cx_status status = PASS_ON(find, arena, kind, key, snapshot);

	current.open += status == CX_OK;
	if (status == CX_ERR_FAILED && planted == PLANT_LEAK)
		cx_arena_new(cx_context_allocator(store_context), 0);
	return status == CX_ERR_FAILED && planted == PLANT_HIDDEN_FAILURE ? CX_ERR_NOT_FOUND
									  : status;
}

static void release(void *self, const cx_snapshot *snapshot)
{
	current.open--;
	cx_store_release(*(cx_store *)self, snapshot);
}

static cx_status find_wildcards(void *self, cx_arena *arena, cx_str identity,
				cx_str_list *candidates, cx_error *error)
{
	return PASS_ON(find_wildcards, arena, identity, candidates);
}

static cx_status find_shared_set(void *self, cx_arena *arena, uint32_t id,
				 const cx_shared_set **set, cx_error *error)
{
	return PASS_ON(find_shared_set, arena, id, set);
}

static cx_status list(void *self, cx_arena *arena, const cx_list_query *query, cx_list_page *page,
		      cx_error *error)
{
	return PASS_ON(list, arena, query, page);
}

static cx_status put_shared_set(void *self, cx_arena *arena, const cx_shared_set *set,
				cx_error *error)
{
	current.writes += self == &base;
	return PASS_ON(put_shared_set, arena, set);
}

static cx_status take(void *self, cx_arena *arena, size_t limit, int64_t now, int64_t until,
		      cx_outbox_batch *batch, cx_error *error)
{
	return PASS_ON(take, arena, limit, now, until, batch);
}

static cx_status refusal_of_write(cx_error *error)
{
	if (strikes(STORE_FAILS, error))
		return CX_ERR_FAILED;
	return strikes(WRITE_CONFLICTS, error) ? CX_ERR_CONFLICT : CX_OK;
}

static cx_status write_with(write_method *method, cx_store *store, cx_arena *arena,
			    const cx_commit *change, cx_error *error)
{
	cx_status refusal = refusal_of_write(error);

	current.writes++;
	if (refusal == CX_OK || planted == PLANT_PARTIAL_WRITE)
		CX_TRY(method(store->self, arena, change, error));
	CX_TRY(refusal);
	return strikes(WRITE_CUT_OFF, error) ? CX_ERR_OUTCOME_UNKNOWN : CX_OK;
}

static cx_status commit(void *self, cx_arena *arena, const cx_commit *change, cx_error *error)
{
	return write_with(((cx_store *)self)->ops->commit, self, arena, change, error);
}

static cx_status put(void *self, cx_arena *arena, const cx_commit *change, cx_error *error)
{
	return write_with(((cx_store *)self)->ops->put, self, arena, change, error);
}

static cx_status remove_subscription(void *self, cx_arena *arena, const cx_commit *change,
				     cx_error *error)
{
	return write_with(((cx_store *)self)->ops->remove, self, arena, change, error);
}

static cx_status begin(void *self, cx_store *begun, cx_error *error);

static cx_status finish(void *self, bool keep, cx_error *error)
{
	cx_status refusal = keep ? refusal_of_write(error) : CX_OK;

	current.open--;
	current.writes++;
	CX_TRY(cx_store_finish(*(cx_store *)self, keep && refusal == CX_OK, error));
	CX_TRY(refusal);
	return keep && strikes(WRITE_CUT_OFF, error) ? CX_ERR_OUTCOME_UNKNOWN : CX_OK;
}

static const cx_store_ops store_ops = {.size = sizeof(store_ops),
				       .find = find,
				       .commit = commit,
				       .release = release,
				       .find_wildcards = find_wildcards,
				       .find_shared_set = find_shared_set,
				       .put = put,
				       .remove = remove_subscription,
				       .list = list,
				       .put_shared_set = put_shared_set,
				       .begin = begin,
				       .finish = finish,
				       .take = take};

static cx_status begin(void *self, cx_store *begun, cx_error *error)
{
	CX_TRY(PASS_ON(begin, &transaction));
	current.open++;
	*begun = (cx_store){&store_ops, &transaction};
	return CX_OK;
}

cx_store faulty_store(cx_store store, cx_context *context)
{
	base = store;
	store_context = context;
	return (cx_store){&store_ops, &base};
}

/* It fails after it has made the vectors, so that there are some to disclose. */
static cx_status generate(void *self, cx_arena *arena, const cx_auth_request *request,
			  cx_auth_response *response, cx_error *error)
{
	(void)self;
	CX_TRY(real_auth.ops->generate(real_auth.self, arena, request, response, error));
	return strikes(AUC_FAILS, error) ? CX_ERR_FAILED : CX_OK;
}

cx_auth faulty_auth(cx_auth auth)
{
	static const cx_auth_ops ops = {sizeof(ops), generate};

	real_auth = auth;
	return (cx_auth){&ops, NULL};
}
