/*
 * A store over your own structs, with no XML: the two methods that an HSS needs.
 *
 *     cc store.c $(pkg-config --cflags --libs cx-procedures) -pthread
 *
 * store-plugin/plugin.c has every optional method too.
 */
#include <pthread.h>
#include <stdio.h>

#include <cx/hss.h>
#include <cx/store/state.h>
#include <cx/subscription_builder.h>

/* What you have already, with a version and the bytes of the Cx state added. */
struct customer {
	const char *account, *login, *address, *voicemail;
	uint64_t version;
	size_t state_len;
	char state[1024];
};

struct database {
	cx_context *context;
	pthread_mutex_t lock; /* guards each version and state */
	struct customer customers[2];
};

/* Keys are canonical, so keep your identities that way: see cx_identity_canonical. */
static bool holds(const struct customer *customer, cx_key_kind kind, cx_str key)
{
	return (kind == CX_KEY_SUBSCRIPTION &&
		cx_str_equal(key, cx_str_from_c(customer->account))) ||
	       (kind == CX_KEY_PRIVATE && cx_str_equal(key, cx_str_from_c(customer->login))) ||
	       (kind == CX_KEY_PUBLIC && cx_str_equal(key, cx_str_from_c(customer->address)));
}

/* The first error sticks in the builder, so only the last call needs a check. */
static cx_status describe(cx_context *context, cx_arena *arena, const struct customer *customer,
			  const cx_subscription **subscription, cx_error *error)
{
	cx_subscription_builder *builder =
		cx_subscription_begin(context, arena, cx_str_from_c(customer->account));
	cx_profile_builder *service;

	cx_subscription_add_private(builder, cx_str_from_c(customer->login), CX_STR_ABSENT);
	cx_subscription_add_set(builder, CX_STR("main"));
	service = cx_subscription_build_service(builder);
	cx_build_identity(service, cx_str_from_c(customer->address), CX_IDENTITY_DISTINCT_IMPU,
			  false);
	if (customer->voicemail) {
		cx_build_ifc(service, 10, cx_str_from_c(customer->voicemail), CX_HANDLING_UNSTATED);
		cx_build_profile_part(service, CX_PART_UNREGISTERED);
	}
	return cx_subscription_finish(builder, subscription, error);
}

static cx_status load(struct database *db, cx_arena *arena, struct customer *customer,
		      cx_snapshot *snapshot, cx_error *error)
{
	cx_state *state = NULL; /* stays so until somebody has registered */
	cx_status status = CX_OK;
	cx_str bytes;

	/* The version and the state are of one moment, and are copied out of a writer's reach. */
	pthread_mutex_lock(&db->lock);
	snapshot->version = customer->version;
	bytes = cx_arena_copy(arena, cx_str_from(customer->state, customer->state_len));
	pthread_mutex_unlock(&db->lock);
	if (!bytes.ptr)
		return cx_error_set(error, CX_ERR_NO_MEMORY, 0, "out of memory");
	if (bytes.len)
		status = cx_state_unpack(arena, bytes, &state, error);
	if (status != CX_OK)
		return status;
	snapshot->state = state;
	snapshot->handle = customer; /* comes back in the commit */
	return describe(db->context, arena, customer, &snapshot->subscription, error);
}

static cx_status find(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
		      cx_snapshot *snapshot, cx_error *error)
{
	struct database *db = self;

	for (size_t i = 0; i < sizeof(db->customers) / sizeof(db->customers[0]); i++)
		if (holds(&db->customers[i], kind, key))
			return load(db, arena, &db->customers[i], snapshot, error);
	return CX_ERR_NOT_FOUND; /* only when it is certain; a database that is down has FAILED */
}

/* Compare and swap. After a conflict, libcx loads and decides again. */
static cx_status commit(void *self, cx_arena *arena, const cx_commit *change, cx_error *error)
{
	struct database *db = self;
	struct customer *customer = change->handle;
	cx_str bytes = cx_state_pack(arena, change->state);
	cx_status status = CX_ERR_CONFLICT;

	if (!bytes.ptr)
		return cx_error_set(error, CX_ERR_NO_MEMORY, 0, "out of memory");
	if (bytes.len > sizeof(customer->state))
		return cx_error_set(error, CX_ERR_FAILED, 0, "the state does not fit");
	pthread_mutex_lock(&db->lock);
	if (customer->version == change->version) {
		memcpy(customer->state, bytes.ptr, bytes.len);
		customer->state_len = bytes.len;
		customer->version++;
		status = CX_OK;
	}
	pthread_mutex_unlock(&db->lock);
	return status;
}

static const cx_store_ops methods = {.size = sizeof(methods), .find = find, .commit = commit};

/* The rest tries it out. */

static bool register_alice(const cx_hss *hss, cx_arena *arena)
{
	const cx_str address = CX_STR("sip:alice@ims.test");
	cx_sar request = CX_SAR_INIT;
	const cx_saa *answer;

	request.origin_host = CX_STR("scscf.ims.test");
	request.origin_realm = CX_STR("ims.test");
	request.type = CX_SAT_REGISTRATION;
	request.user_name = CX_STR("alice@ims.test");
	request.public_identities = (cx_str_list){&address, 1};
	request.server_name = CX_STR("sip:scscf.ims.test");
	request.user_data_already_available = CX_USER_DATA_NOT_AVAILABLE;
	if (cx_hss_sar(hss, arena, &request, &answer) != CX_OK)
		return false;
	printf("SAR: %s\n%.*s\n", cx_result_name(answer->result), CX_STR_ARGS(answer->user_data));
	return answer->result == CX_DIAMETER_SUCCESS;
}

static bool call(const cx_hss *hss, cx_arena *arena, const char *address, cx_result expected)
{
	cx_lir request = CX_LIR_INIT;
	const cx_lia *answer;

	request.origin_host = CX_STR("icscf.ims.test");
	request.origin_realm = CX_STR("ims.test");
	request.public_identity = cx_str_from_c(address);
	if (cx_hss_lir(hss, arena, &request, &answer) != CX_OK)
		return false;
	printf("LIR %s: %s %.*s\n", address, cx_result_name(answer->result),
	       CX_STR_ARGS(answer->server_name));
	return answer->result == expected;
}

int main(void)
{
	static struct database db = {
		.lock = PTHREAD_MUTEX_INITIALIZER,
		.customers = {{"1001", "alice@ims.test", "sip:alice@ims.test", NULL, .version = 1},
			      {"1002", "bob@ims.test", "sip:bob@ims.test", "sip:voicemail.ims.test",
			       .version = 1}}};
	const cx_hss_config config = {
		.size = sizeof(config), .rules = CX_RULES_REL18, .store = {&methods, &db}};
	cx_arena *arena = cx_arena_new(NULL, 0);
	cx_hss *hss = NULL;
	bool ok;

	db.context = cx_context_new(NULL, NULL);
	ok = arena && db.context && cx_hss_new(db.context, &config, &hss, NULL) == CX_OK &&
	     call(hss, arena, "sip:alice@ims.test", CX_DIAMETER_ERROR_IDENTITY_NOT_REGISTERED) &&
	     register_alice(hss, arena) &&
	     call(hss, arena, "sip:alice@ims.test", CX_DIAMETER_SUCCESS) &&
	     call(hss, arena, "sip:bob@ims.test", CX_DIAMETER_UNREGISTERED_SERVICE) &&
	     call(hss, arena, "sip:carol@ims.test", CX_DIAMETER_ERROR_USER_UNKNOWN);
	cx_arena_free(arena);
	cx_hss_free(hss);
	cx_context_free(db.context);
	return ok ? 0 : 1;
}
