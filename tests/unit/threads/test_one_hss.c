/* Many threads share one HSS, one AuC and one subscription. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#include <cx/auc.h>
#include <cx/cx.h>
#include <cx/store/calls.h>

#include "support/test.h"

enum {
	DEVICES = 6,
	ROUNDS = 150,
	SQN_STEP = 32 /* the AuC's five IND bits */
};

#define SERVER  "sip:s1.ims.test"
#define KEY     "0123456789abcdef"
#define HEX_KEY "30313233343536373839616263646566"

/* Each registers the shared set under its own name, and takes vectors under that of device 0. */
typedef struct device {
	pthread_t thread;
	cx_str name;
	uint64_t sqns[ROUNDS];
	const char *complaint;
} device;

static cx_hss *hss;
static cx_store store;
static device devices[DEVICES];
static cx_str files[2];
static atomic_int devices_at_work = DEVICES;
static const cx_str shared_identity = CX_STR_STATIC("sip:home@ims.test");

/* The two editions differ in a shared iFC set, the profile and the charging address. */
static cx_str subscribers_file(int edition)
{
	const char *privates = "";

	for (int i = 0; i < DEVICES; i++)
		privates = test_format("%s<PrivateIdentity name='d%d@ims.test'><AKA k='" HEX_KEY
				       "' opc='" HEX_KEY "'/></PrivateIdentity>",
				       privates, i);
	return cx_str_from_c(test_format(
		"<Subscribers><SharedIFCSet id='7'><InitialFilterCriteria><Priority>1</Priority>"
		"<ApplicationServer><ServerName>sip:as%d</ServerName></ApplicationServer>"
		"</InitialFilterCriteria></SharedIFCSet>"
		"<Subscription id='home'>%s<ImplicitSet id='home'><ServiceProfile>"
		"<PublicIdentity><Identity>sip:home@ims.test</Identity></PublicIdentity>"
		"<PublicIdentity><Identity>tel:+1555%d</Identity></PublicIdentity>"
		"<Extension><SharedIFCSetID>7</SharedIFCSetID></Extension></ServiceProfile>"
		"</ImplicitSet><Charging primary-collection='aaa://cdf%d'/></Subscription>"
		"</Subscribers>",
		edition, privates, edition, edition));
}

static cx_status provision(cx_arena *arena, int edition)
{
	cx_load load = {sizeof(load), .text = files[edition]};
	const cx_load_report *report;

	return cx_hss_load(hss, arena, &load, &report, NULL);
}

/* Returns the SQN that a USIM finds in the vector; 0 if there is none. */
static uint64_t authenticate(cx_arena *arena)
{
	static const cx_credential usim = {sizeof(usim), CX_SCHEME_AKA, .k = CX_STR_STATIC(KEY),
					   .opc = CX_STR_STATIC(KEY)};
	cx_mar mar = CX_MAR_INIT;
	const cx_maa *maa;
	cx_aka_vector vector;

	mar.user_name = devices[0].name;
	mar.public_identity = shared_identity;
	mar.server_name = CX_STR(SERVER);
	mar.scheme = CX_STR(CX_SCHEME_NAME_AKA);
	mar.number_of_items = 1;
	if (cx_hss_mar(hss, arena, &mar, &maa) != CX_OK || maa->items.count != 1 ||
	    cx_usim_answer(&usim, maa->items.items[0]->authenticate, &vector, NULL) != CX_OK)
		return 0;
	return vector.sqn;
}

/* Only this device changes its pair, so each SAR must find what the last one left. */
static bool changes_own_pair(const device *self, cx_arena *arena, bool registers)
{
	cx_sar sar = CX_SAR_INIT;
	const cx_saa *saa;

	sar.user_name = self->name;
	sar.public_identities = (cx_str_list){&shared_identity, 1};
	sar.server_name = CX_STR(SERVER);
	sar.type = registers ? CX_SAT_REGISTRATION : CX_SAT_USER_DEREGISTRATION;
	sar.user_data_already_available = CX_USER_DATA_NOT_AVAILABLE;
	if (cx_hss_sar(hss, arena, &sar, &saa) != CX_OK || saa->result != CX_DIAMETER_SUCCESS)
		return false;
	for (size_t i = 0; i < saa->outcome->transitions.count; i++) {
		const cx_transition *made = saa->outcome->transitions.items[i];

		if (made->kind == CX_TRANSITION_PAIR &&
		    cx_str_equal(made->private_identity, self->name))
			return made->pair_before->registered != registers &&
			       made->pair_after->registered == registers;
	}
	return false;
}

static void *run_device(void *user)
{
	device *self = user;
	cx_arena *arena = cx_arena_new(NULL, 0);

	for (int round = 0; round < ROUNDS && !self->complaint; round++) {
		self->sqns[round] = authenticate(arena);
		if (!self->sqns[round])
			self->complaint = "a MAR gave no valid vector";
		else if (!changes_own_pair(self, arena, round % 2 == 0))
			self->complaint = "a SAR failed, or an earlier one was lost";
		cx_arena_reset(arena);
	}
	cx_arena_free(arena);
	devices_at_work--;
	return NULL;
}

static bool fixed_rand(void *user, uint8_t *bytes, size_t len)
{
	(void)user;
	memset(bytes, 7, len);
	return true;
}

static void run_devices_while_provisioning(void)
{
	cx_arena *arena = cx_arena_new(NULL, 0);
	int edition = 0;

	for (int i = 0; i < DEVICES; i++)
		devices[i].name = cx_str_from_c(test_format("d%d@ims.test", i));
	for (device *one = devices; one < devices + DEVICES; one++)
		ck_assert_int_eq(pthread_create(&one->thread, NULL, run_device, one), 0);
	do {
		assert_ok(provision(arena, ++edition % 2));
		cx_arena_reset(arena);
	} while (devices_at_work && edition < DEVICES * ROUNDS);
	for (device *one = devices; one < devices + DEVICES; one++) {
		pthread_join(one->thread, NULL);
		ck_assert_msg(!one->complaint, "%s", one->complaint);
	}
	cx_arena_free(arena);
}

static void assert_each_sqn_was_used_once(void)
{
	bool used[DEVICES * ROUNDS + 1] = {true};
	cx_snapshot stored = {.size = sizeof(stored)};

	for (const device *one = devices; one < devices + DEVICES; one++) {
		for (int round = 0; round < ROUNDS; round++) {
			uint64_t seq = one->sqns[round] / SQN_STEP;

			ck_assert_msg(seq < CX_COUNT(used) && !used[seq], "SEQ %d", (int)seq);
			used[seq] = true;
		}
	}
	assert_ok(
		cx_store_find(store, test_arena(), CX_KEY_PUBLIC, shared_identity, &stored, NULL));
	ck_assert_uint_eq(cx_state_sqn(stored.state, 0), DEVICES * ROUNDS * SQN_STEP);
	ck_assert_int_eq(cx_state_set(stored.state, 0)->registration, CX_NOT_REGISTERED);
	cx_store_release(store, &stored);
}

static cx_status (*real_commit)(void *, cx_arena *, const cx_commit *, cx_error *);

/* So that writers overtake each other even on one core. */
static cx_status commit_after_yielding(void *self, cx_arena *arena, const cx_commit *commit,
				       cx_error *error)
{
	static atomic_int commits;

	if (atomic_fetch_add_explicit(&commits, 1, memory_order_relaxed) % 16 == 0)
		sched_yield();
	return real_commit(self, arena, commit, error);
}

TEST(no_sqn_is_used_twice_and_no_update_is_lost)
{
	/* However the threads are scheduled, none runs out of attempts. */
	const cx_limits limits = {sizeof(limits), .commit_attempts = 100 * DEVICES * ROUNDS};
	const cx_auc_config auc_config = {sizeof(auc_config), .random = fixed_rand};
	cx_context *context = cx_context_new(NULL, &limits);
	cx_hss_config config = {sizeof(config), .rules = CX_RULES_REL18};
	cx_store_ops ops;
	cx_auc *auc;

	assert_ok(cx_memory_store_new(context, &store, NULL));
	assert_ok(cx_auc_new(context, &auc_config, &auc, NULL));
	ops = *store.ops;
	real_commit = ops.commit;
	ops.commit = commit_after_yielding;
	config.store = (cx_store){&ops, store.self};
	config.auth = cx_auc_auth(auc);
	assert_ok(cx_hss_new(context, &config, &hss, NULL));
	files[0] = subscribers_file(0);
	files[1] = subscribers_file(1);
	assert_ok(provision(test_arena(), 0));

	run_devices_while_provisioning();
	assert_each_sqn_was_used_once();

	cx_arena_reset(test_arena());
	cx_hss_free(hss);
	cx_auc_free(auc);
	cx_memory_store_free(store);
	cx_context_free(context);
}
