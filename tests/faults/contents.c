/* Reading all that a store holds. */
#include <cx/store/state.h>

#include "base/pack.h"
#include "faults.h"

enum {
	EVERYTHING = 1000
};

typedef struct contents {
	const cx_shared_set **sets;
	size_t set_count;
	cx_snapshot *snapshots;
	size_t count;
} contents;

static void must(cx_status status)
{
	require(status == CX_OK, "the store cannot be read or copied");
}

static contents read_contents(cx_store store, cx_arena *arena)
{
	cx_list_query query = {sizeof(query), .limit = EVERYTHING, .shared_set = CX_ABSENT};
	cx_list_page page;
	cx_int_list ids;
	contents all;

	must(cx_store_list(store, arena, &query, &page, NULL));
	must(cx_store_list_shared_sets(store, arena, &ids, NULL));
	all = (contents){CX_NEW_ARRAY(arena, const cx_shared_set *, ids.count), ids.count,
			 CX_NEW_ARRAY(arena, cx_snapshot, page.ids.count), page.ids.count};
	require(all.sets && all.snapshots && all.count < EVERYTHING, "the store is too large");
	for (size_t i = 0; i < all.set_count; i++)
		must(cx_store_find_shared_set(store, arena, ids.items[i], &all.sets[i], NULL));
	for (size_t i = 0; i < all.count; i++) {
		all.snapshots[i].size = sizeof(cx_snapshot);
		must(cx_store_find(store, arena, CX_KEY_SUBSCRIPTION, page.ids.items[i],
				   &all.snapshots[i], NULL));
	}
	return all;
}

cx_str dump_store(cx_store store, cx_arena *arena, bool with_versions)
{
	contents all = read_contents(store, arena);
	cx__buffer out = {.arena = arena};
	cx_outbox_batch queued;

	for (size_t i = 0; i < all.set_count; i++)
		cx__pack_str(&out, cx_shared_set_pack(arena, all.sets[i]));
	for (const cx_snapshot *one = all.snapshots; one < all.snapshots + all.count; one++) {
		cx__pack_str(&out, cx_subscription_pack(arena, one->subscription));
		cx__pack_str(&out, cx_state_pack(arena, one->state));
		cx__pack_uint(&out, with_versions ? one->version : 0);
		cx_store_release(store, one);
	}
	must(cx_store_take(store, arena, EVERYTHING, 0, 0, &queued, NULL));
	for (size_t i = 0; i < queued.count; i++)
		cx__pack_str(&out, queued.items[i].bytes);
	return cx__buffer_finish(&out);
}

void copy_store(cx_store from, cx_store to, cx_arena *arena)
{
	contents all = read_contents(from, arena);

	for (size_t i = 0; i < all.set_count; i++)
		must(cx_store_put_shared_set(to, arena, all.sets[i], NULL));
	for (const cx_snapshot *one = all.snapshots; one < all.snapshots + all.count; one++) {
		cx_commit copy = {sizeof(copy), cx_subscription_id(one->subscription),
				  .subscription = one->subscription, .state = one->state};

		must(cx_store_put(to, arena, &copy, NULL));
		cx_store_release(from, one);
	}
}
