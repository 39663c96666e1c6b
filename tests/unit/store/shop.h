/* A store in memory for each test, and short ways to call a store. */
#ifndef CX_TESTS_STORE_SHOP_H
#define CX_TESTS_STORE_SHOP_H

#include <cx/store/calls.h>
#include <cx/store/memory.h>
#include <cx/store/state.h>

#include "unit/subscription/sample.h"

extern cx_store store;

void open_store(void);
void close_store(void);

/* Has the private identity ID@h, an iFC that all share, and one public identity or wildcard. */
const cx_subscription *user(const char *id, const char *identity);

cx_status put(cx_store to, const cx_subscription *subscription, uint64_t version);
cx_status drop(cx_store from, const char *id, uint64_t version);

/* Commits a new SQN and, unless it is NULL, one request. */
cx_status commit_sqn(cx_store to, cx_arena *arena, const cx_snapshot *snapshot, uint64_t sqn,
		     const char *request);

/* The snapshot has version 0 if there is no such subscription. */
cx_snapshot load(cx_store from, const char *id);

/* The id of the subscription that cx_store_lookup finds, or "". */
const char *holder(cx_store in, const char *text);

/* Each followed by a space. */
const char *list_all(cx_store from, size_t limit);
const char *wildcards_for(cx_store in, const char *identity);
const char *take_all(int64_t now, int64_t until);

#endif
