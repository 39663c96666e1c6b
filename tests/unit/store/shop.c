#include "shop.h"

#include <cx/subscription_builder.h>

cx_store store;

void open_store(void)
{
	assert_ok(cx_memory_store_new(test_context(), &store, NULL));
}

void close_store(void)
{
	cx_memory_store_free(store);
}

const cx_subscription *user(const char *id, const char *identity)
{
	cx_subscription_builder *builder =
		cx_subscription_begin(test_context(), test_arena(), cx_str_from_c(id));
	const cx_subscription *made;
	cx_profile_builder *service;

	cx_subscription_add_private(builder, cx_str_from_c(test_format("%s@h", id)), CX_STR_ABSENT);
	cx_subscription_add_set(builder, CX_STR("s"));
	service = cx_subscription_build_service(builder);
	cx_build_identity(service, cx_str_from_c(identity),
			  strchr(identity, '!') ? CX_IDENTITY_WILDCARDED_IMPU
						: CX_IDENTITY_DISTINCT_IMPU,
			  false);
	cx_build_ifc(service, 1, CX_STR("sip:as"), CX_HANDLING_UNSTATED);
	assert_ok(cx_subscription_finish(builder, &made, NULL));
	return made;
}

cx_status put(cx_store to, const cx_subscription *subscription, uint64_t version)
{
	const cx_commit commit = {
		.size = sizeof(commit), .version = version, .subscription = subscription};

	return cx_store_put(to, test_arena(), &commit, NULL);
}

cx_status drop(cx_store from, const char *id, uint64_t version)
{
	const cx_commit commit = {
		.size = sizeof(commit), .subscription_id = cx_str_from_c(id), .version = version};

	return cx_store_remove(from, test_arena(), &commit, NULL);
}

cx_status commit_sqn(cx_store to, cx_arena *arena, const cx_snapshot *snapshot, uint64_t sqn,
		     const char *request)
{
	const cx_str bytes = cx_str_from_c(request);
	cx_state *state = cx_state_new(arena, 1, 1);
	const cx_commit commit = {.size = sizeof(commit),
				  .version = snapshot->version,
				  .subscription = snapshot->subscription,
				  .state = state,
				  .outbox = {&bytes, request ? 1 : 0}};

	if (!state)
		return CX_ERR_NO_MEMORY;
	cx_state_put_sqn(state, 0, sqn);
	return cx_store_commit(to, arena, &commit, NULL);
}

cx_snapshot load(cx_store from, const char *id)
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	cx_status status = cx_store_find(from, test_arena(), CX_KEY_SUBSCRIPTION, cx_str_from_c(id),
					 &snapshot, NULL);

	ck_assert(status == CX_OK || status == CX_ERR_NOT_FOUND);
	return snapshot;
}

const char *holder(cx_store in, const char *text)
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	cx_lookup found;
	cx_status status = cx_store_lookup(in, test_context(), test_arena(), cx_str_from_c(text),
					   &snapshot, &found, NULL);

	if (status == CX_ERR_NOT_FOUND)
		return "";
	assert_ok(status);
	return test_format("%.*s", CX_STR_ARGS(cx_subscription_id(snapshot.subscription)));
}

static const char *join(const char *text, cx_str_list more)
{
	for (size_t i = 0; i < more.count; i++)
		text = test_format("%s%.*s ", text, CX_STR_ARGS(more.items[i]));
	return text;
}

const char *list_all(cx_store from, size_t limit)
{
	cx_list_query query = {.size = sizeof(query), .limit = limit, .shared_set = CX_ABSENT};
	const char *text = "";

	do {
		cx_list_page page;

		assert_ok(cx_store_list(from, test_arena(), &query, &page, NULL));
		ck_assert_uint_le(page.ids.count, limit);
		text = join(text, page.ids);
		query.cursor = page.cursor;
	} while (query.cursor.ptr);
	return text;
}

const char *wildcards_for(cx_store in, const char *identity)
{
	cx_str_list wildcards;

	assert_ok(cx_store_match_wildcards(in, test_context(), test_arena(),
					   cx_str_from_c(identity), &wildcards, NULL));
	return join("", wildcards);
}

const char *take_all(int64_t now, int64_t until)
{
	const char *text = "";
	cx_outbox_batch batch;

	assert_ok(cx_store_take(store, test_arena(), SIZE_MAX, now, until, &batch, NULL));
	for (size_t i = 0; i < batch.count; i++)
		text = join(text, (cx_str_list){&batch.items[i].bytes, 1});
	return text;
}
