#include "world.h"

#include <stdio.h>

test_world world;

static void call_once(void (**hook)(void))
{
	void (*call)(void) = *hook;

	*hook = NULL;
	if (call)
		call();
}

static cx_status watched_find(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
			      cx_snapshot *snapshot, cx_error *error)
{
	cx_status status = world.memory.ops->find(self, arena, kind, key, snapshot, error);

	world.snapshots += status == CX_OK;
	call_once(&world.after_find);
	return status;
}

static void watched_release(void *self, const cx_snapshot *snapshot)
{
	world.snapshots--;
	if (world.memory.ops->release)
		world.memory.ops->release(self, snapshot);
}

static cx_status watched_commit(void *self, cx_arena *arena, const cx_commit *commit,
				cx_error *error)
{
	world.commits++;
	call_once(&world.before_commit);
	if (world.commit_status != CX_OK)
		return cx_error_set(error, world.commit_status, 0, "the disk is full");
	return world.memory.ops->commit(self, arena, commit, error);
}

cx_status world_generate(void *self, cx_arena *arena, const cx_auth_request *request,
			 cx_auth_response *response, cx_error *error)
{
	size_t count = request->count + world.surplus_items;
	const cx_auth_item **items = CX_NEW_ARRAY(arena, const cx_auth_item *, count);

	(void)self;
	for (size_t i = 0; items && i < count; i++) {
		cx_auth_item *item = CX_NEW(arena, cx_auth_item);
		char *text = CX_NEW_ARRAY(arena, char, 24);

		if (!item || !text)
			return cx__no_memory(error);
		(void)snprintf(text, 24, "%zu", (size_t)request->sqn + i + 1);
		*item = (cx_auth_item){.size = sizeof(*item), .authenticate = cx_str_from_c(text)};
		items[i] = item;
	}
	world.generations++;
	response->items = (cx_auth_items){items, count};
	if (!world.auc_keeps_sqn)
		response->sqn = (cx_int)(request->sqn + count);
	return items ? CX_OK : cx__no_memory(error);
}

void world_rebuild(void)
{
	cx_hss_config bare = world.config;

	cx_hss_free(world.hss);
	cx_hss_free(world.rival);
	bare.store = world.memory;
	assert_ok(cx_hss_new(world.context ? world.context : test_context(), &world.config,
			     &world.hss, NULL));
	assert_ok(cx_hss_new(test_context(), &bare, &world.rival, NULL));
}

void world_limit(cx_limits limits)
{
	limits.size = sizeof(limits);
	world.context = cx_context_new(NULL, &limits);
	world_rebuild();
}

void world_create(void)
{
	static const cx_auth_ops auth = {.size = sizeof(auth), .generate = world_generate};

	world = (test_world){0};
	assert_ok(cx_memory_store_new(test_context(), &world.memory, NULL));
	world.ops = *world.memory.ops;
	world.ops.find = watched_find;
	world.ops.release = watched_release;
	world.ops.commit = watched_commit;
	world.config = (cx_hss_config){.size = sizeof(world.config),
				       .rules = CX_RULES_REL18,
				       .store = {&world.ops, world.memory.self},
				       .auth = {&auth, NULL}};
	world_rebuild();
	load(FILE_OF(SHARED_SET("old.ims.test") USER("alice", AKA("aa"), "") USER(
		"bob", "<Digest realm='ims.test' password='x'/>",
		USES_SHARED_SET) "<Subscription id='chat'><PrivateIdentity name='chat@ims.test'/>"
				 "<ImplicitSet "
				 "id='rooms'><ServiceProfile><PublicIdentity><Identity>"
				 "sip:room!.+!@ims.test</Identity><Extension><IdentityType>2</"
				 "IdentityType>"
				 "</Extension></PublicIdentity></ServiceProfile></ImplicitSet></"
				 "Subscription>"));
}

void world_destroy(void)
{
	ck_assert_uint_eq(world.snapshots, 0);
	cx_arena_reset(test_arena());
	cx_hss_free(world.hss);
	cx_hss_free(world.rival);
	cx_memory_store_free(world.memory);
	cx_context_free(world.context);
}

const cx_load_report *load(const char *xml)
{
	cx_load file = {.size = sizeof(file), .text = cx_str_from_c(xml)};
	const cx_load_report *report;
	cx_error error = {0};

	ck_assert_msg(cx_hss_load(world.rival, test_arena(), &file, &report, &error) == CX_OK, "%s",
		      error.message);
	return report;
}

static cx_str private_of(const char *name)
{
	return cx_str_from_c(test_format("%s@ims.test", name));
}

static cx_str public_of(const char *name)
{
	return cx_str_from_c(test_format("sip:%s@ims.test", name));
}

cx_uar uar_for(const char *name)
{
	cx_uar uar = CX_UAR_INIT;

	uar.user_name = private_of(name);
	uar.public_identity = public_of(name);
	uar.visited_network = CX_STR("ims.test");
	return uar;
}

cx_lir lir_for(const char *name)
{
	cx_lir lir = CX_LIR_INIT;

	lir.public_identity = public_of(name);
	return lir;
}

cx_mar mar_for(const char *name, const char *server)
{
	cx_mar mar = CX_MAR_INIT;

	mar.user_name = private_of(name);
	mar.public_identity = public_of(name);
	mar.server_name = cx_str_from_c(server);
	mar.scheme = CX_STR(CX_SCHEME_NAME_AKA);
	mar.number_of_items = 1;
	return mar;
}

cx_sar sar_for(const char *name, const char *server, cx_int type)
{
	cx_sar sar = CX_SAR_INIT;
	cx_str *identity = CX_NEW(test_arena(), cx_str);

	*identity = public_of(name);
	if (type != CX_SAT_UNREGISTERED_USER)
		sar.user_name = private_of(name);
	sar.public_identities = (cx_str_list){identity, 1};
	sar.server_name = cx_str_from_c(server);
	sar.type = type;
	sar.user_data_already_available = CX_USER_DATA_NOT_AVAILABLE;
	return sar;
}

cx_rtr order_for(const char *name, cx_int reason)
{
	cx_rtr order = CX_RTR_INIT;

	order.user_name = private_of(name);
	order.reason_code = reason;
	return order;
}

#define DEFINE_SEND(request_name, answer_name)                                                     \
	const cx_##answer_name *send_##request_name(cx_##request_name request)                     \
	{                                                                                          \
		const cx_##answer_name *answer;                                                    \
                                                                                                   \
		assert_ok(cx_hss_##request_name(world.hss, test_arena(), &request, &answer));      \
		return answer;                                                                     \
	}

DEFINE_SEND(uar, uaa)
DEFINE_SEND(lir, lia)
DEFINE_SEND(mar, maa)
DEFINE_SEND(sar, saa)

const cx_outcome *send_order(cx_rtr order)
{
	const cx_outcome *outcome;

	assert_ok(cx_hss_rtr(world.hss, test_arena(), &order, &outcome, NULL));
	return outcome;
}

const cx_outcome *push_profile(const char *name)
{
	cx_push order = {
		.size = sizeof(order), .user_name = private_of(name), .parts = CX_PUSH_PROFILE};
	const cx_outcome *outcome;

	assert_ok(cx_hss_ppr(world.hss, test_arena(), &order, &outcome, NULL));
	return outcome;
}

cx_snapshot stored(const char *name)
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};

	assert_ok(cx_store_find(world.memory, test_arena(), CX_KEY_SUBSCRIPTION,
				cx_str_from_c(name), &snapshot, NULL));
	return snapshot;
}
