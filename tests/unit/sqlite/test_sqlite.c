/* What only a C caller can reach. The pool and the transactions are PostgreSQL's too. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <sqlite3.h>

#include <cx/provision.h>
#include <cx/sqlite.h>
#include <cx/store/calls.h>

#include "support/test.h"

#define SUBSCRIBER(id, identity)                                                                   \
	"<Subscribers><Subscription id='" id "'><PrivateIdentity name='" id "@ims.test'/>"         \
	"<ImplicitSet id='s'><ServiceProfile><PublicIdentity><Identity>" identity "</Identity>"    \
	"</PublicIdentity></ServiceProfile></ImplicitSet></Subscription></Subscribers>"

static char path[32];
static cx_sqlite_config config;

static void setup(void)
{
	snprintf(path, sizeof(path), "/tmp/cx-sqlite-XXXXXX");
	ck_assert_int_eq(close(mkstemp(path)), 0);
	config = (cx_sqlite_config){.size = sizeof(config), .path = path, .create = true};
}

static void teardown(void)
{
	ck_assert_int_eq(unlink(path), 0);
	ck_assert_msg(access(test_format("%s-wal", path), F_OK) != 0, "a connection is still open");
}

TEST_FIXTURE(setup, teardown)

static cx_store open_store(void)
{
	cx_store store;

	assert_ok(cx_sqlite_open(test_context(), &config, &store, NULL));
	return store;
}

static cx_status load(cx_context *context, cx_arena *arena, cx_store store, const char *xml)
{
	const cx_hss_config settings = {
		.size = sizeof(settings), .rules = CX_RULES_REL18, .store = store};
	const cx_load file = {.size = sizeof(file), .text = cx_str_from_c(xml)};
	cx_status status;
	cx_hss *hss;

	CX_TRY(cx_hss_new(context, &settings, &hss, NULL));
	status = cx_hss_load(hss, arena, &file, NULL, NULL);
	cx_hss_free(hss);
	return status;
}

static cx_status find(cx_store store, const char *id, cx_error *error)
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};

	return cx_store_find(store, test_arena(), CX_KEY_SUBSCRIPTION, cx_str_from_c(id), &snapshot,
			     error);
}

static cx_status open_and_load(const cx_allocator *allocator, void *user)
{
	cx_context *context = cx_context_new(allocator, NULL);
	cx_arena *arena = cx_arena_new(allocator, 1);
	cx_status status = CX_ERR_NO_MEMORY;
	cx_store store = {0};

	(void)user;
	if (context && arena)
		status = cx_sqlite_open(context, &config, &store, NULL);
	if (status == CX_OK)
		status = load(context, arena, store, SUBSCRIBER("a", "sip:a@ims.test"));
	cx_sqlite_close(store);
	cx_arena_free(arena);
	cx_context_free(context);

	store = open_store();
	ck_assert_int_eq(find(store, "a", NULL), status == CX_OK ? CX_OK : CX_ERR_NOT_FOUND);
	cx_sqlite_close(store);
	ck_assert_int_eq(truncate(path, 0), 0);
	return status;
}

TEST(each_allocation_may_fail_and_leaves_nothing)
{
	test_fail_each_allocation(open_and_load, NULL);
}

TEST(a_call_waits_for_a_connection_only_until_the_timeout)
{
	cx_store store, transaction;
	cx_error error;

	config.connections = 1;
	config.timeout_ms = 20;
	store = open_store();
	assert_ok(cx_store_begin(store, &transaction, NULL));
	ck_assert_int_eq(find(store, "a", &error), CX_ERR_FAILED);
	assert_contains(cx_str_from_c(error.message), "all 1 connections");
	assert_ok(cx_store_finish(transaction, false, NULL));
	ck_assert_int_eq(find(store, "a", NULL), CX_ERR_NOT_FOUND);
	cx_sqlite_close(store);
}

static cx_status load_into(cx_store store, const char *xml)
{
	return load(test_context(), test_arena(), store, xml);
}

TEST(a_transaction_is_unseen_until_kept_and_survives_a_refusal)
{
	cx_store store = open_store(), transaction;

	assert_ok(cx_store_begin(store, &transaction, NULL));
	assert_ok(load_into(transaction, SUBSCRIBER("a", "sip:a@ims.test")));
	ck_assert_int_eq(load_into(transaction, SUBSCRIBER("b", "sip:a@ims.test")), CX_ERR_INVALID);
	ck_assert_int_eq(find(store, "a", NULL), CX_ERR_NOT_FOUND);
	assert_ok(cx_store_finish(transaction, true, NULL));
	assert_ok(find(store, "a", NULL));
	ck_assert_int_eq(find(store, "b", NULL), CX_ERR_NOT_FOUND);
	cx_sqlite_close(store);
}

TEST(nothing_is_written_after_sqlite_has_rolled_a_transaction_back)
{
	cx_store store = open_store(), transaction;
	cx_error error;
	sqlite3 *db;

	ck_assert_int_eq(sqlite3_open(path, &db), SQLITE_OK);
	ck_assert_int_eq(
		sqlite3_exec(db,
			     "CREATE TRIGGER trap AFTER INSERT ON cx_subscription"
			     " WHEN new.id = x'61' BEGIN SELECT raise(ROLLBACK, 'trap'); END",
			     NULL, NULL, NULL),
		SQLITE_OK);
	sqlite3_close(db);

	assert_ok(cx_store_begin(store, &transaction, NULL));
	ck_assert_int_eq(load_into(transaction, SUBSCRIBER("a", "sip:a@ims.test")), CX_ERR_FAILED);
	ck_assert_int_eq(load_into(transaction, SUBSCRIBER("b", "sip:b@ims.test")), CX_ERR_FAILED);
	ck_assert_int_eq(cx_store_finish(transaction, true, &error), CX_ERR_FAILED);
	assert_contains(cx_str_from_c(error.message), "trap");
	ck_assert_int_eq(find(store, "b", NULL), CX_ERR_NOT_FOUND);
	assert_ok(load_into(store, SUBSCRIBER("b", "sip:b@ims.test")));
	cx_sqlite_close(store);
}

TEST(open_says_what_is_wrong)
{
	cx_store store;

	config.size = offsetof(cx_sqlite_config, create); /* an older caller's, so no `create` */
	ck_assert_int_eq(cx_sqlite_open(test_context(), &config, &store, NULL), CX_ERR_NOT_FOUND);
	config.path = "/tmp";
	ck_assert_int_eq(cx_sqlite_open(test_context(), &config, &store, NULL), CX_ERR_FAILED);
	config.path = NULL;
	ck_assert_int_eq(cx_sqlite_open(test_context(), &config, &store, NULL), CX_ERR_MISUSE);
}
