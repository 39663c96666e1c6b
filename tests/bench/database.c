#include "database.h"

#include <cx/store/calls.h>

enum {
	SUBSCRIBERS = 50000,
	BATCH = 200
};

typedef struct bare_client {
	const bare_engine *engine;
	client picks;
} bare_client;

/* The rows hold the same bytes as the store's. */
static void fill_table(const sample *volte, const bare_engine *bare)
{
	cx_str data;
	subscriber user;

	bare->script(bare->link, "BEGIN");
	for (size_t i = 0; i < SUBSCRIBERS; i++) {
		data = cx_subscription_pack(volte->arena, subscriber_build(volte, i, EQUAL_IFCS));
		subscriber_name(&user, i);
		bare->insert(bare->link, TEXT_OF(user.temporary), data);
		cx_arena_reset(volte->arena);
	}
	bare->script(bare->link, "COMMIT");
}

static network fill_store(const sample *volte, cx_store store)
{
	cx_store transaction;

	MUST(cx_store_begin(store, &transaction, NULL));
	add_subscribers(volte, transaction, SUBSCRIBERS, EQUAL_IFCS);
	MUST(cx_store_finish(transaction, true, NULL));
	return network_on(volte, store, SUBSCRIBERS);
}

static void read_and_update(void *data)
{
	bare_client *bare = data;
	const cx_str identity = TEXT_OF(bare->picks.user.temporary);

	client_pick(&bare->picks);
	REQUIRE(bare->engine->select(bare->engine->link, identity) == '0');
	bare->engine->update(bare->engine->link, identity, CX_STR(BARE_STATE("1")));
}

static void assign_next(void *cscf)
{
	client_pick(cscf);
	send_sar(cscf);
}

double race_database(const sample *volte, cx_store store, const bare_engine *engine)
{
	const network all = fill_store(volte, store);
	bare_client bare = {engine, client_new(&all, 0, all.size)};
	client cscf = client_new(&all, 0, all.size);
	contender sides[] = {
		{"an indexed read and a durable update", read_and_update, &bare, .batch = BATCH},
		{"a SAR that registers", assign_next, &cscf, .batch = BATCH}};

	fill_table(volte, engine);
	check_thoroughly(&cscf, assign_next);
	race(CLOCK_MONOTONIC, sides, CX_COUNT(sides));
	/* Both sides did write. */
	REQUIRE(engine->select(engine->link, TEXT_OF(bare.picks.user.temporary)) == '1');
	send_lir(all.hss, cscf.arena, TEXT_OF(cscf.user.sip), CX_STR(SCSCF_NAME));
	return sides[1].ns / sides[0].ns;
}
