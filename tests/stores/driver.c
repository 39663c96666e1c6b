/*
 * An HSS on a database that takes orders a line at a time: store-driver STORE TIMEOUT-MS POOL-SIZE.
 * Each order is answered by any number of lines and then "."; harness.py has the subscribers.
 *
 *     mar USER                  mar USER RESULT SQN-or-"-" SYNCS DETAIL
 *     sar USER DEVICE 0|1       sar USER DEVICE 0|1 RESULT CHANGED DETAIL, after a line "try ..."
 *     lir IDENTITY              lir RESULT DETAIL
 *     race FIRST-DEVICE THREADS REQUESTS-EACH USERS
 *     take                      a line for each request in the outbox
 *     fail-sync 0|1             makes fsync and fdatasync fail
 */
#define _DEFAULT_SOURCE /* syscall */

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cx/auc.h>
#include <cx/hss.h>
#include <cx/postgres.h>
#include <cx/sqlite.h>
#include <cx/store/calls.h>

enum {
	MOST_THREADS = 8,
	MOST_WORDS = 5
};

static cx_store store;
static cx_hss *hss;
static atomic_bool sync_fails;
static _Thread_local unsigned syncs;

/* These take the place of the C library's, for SQLite too. */
CX_API int fsync(int fd)
{
	syncs++;
	errno = EIO;
	return sync_fails ? -1 : (int)syscall(SYS_fsync, fd);
}

CX_API int fdatasync(int fildes)
{
	return fsync(fildes);
}

static void require(bool condition, const char *message)
{
	if (condition)
		return;
	printf("error %s\n.\n", message);
	_exit(1);
}

static cx_str named(cx_arena *arena, const char *before, long user, long device)
{
	char text[64];

	snprintf(text, sizeof(text), "%su%ld.%ld@ims.test", before, user, device);
	return cx_arena_copy(arena, cx_str_from_c(text));
}

/* The SQN as the handset finds it in the vector, not as the HSS says that it is. */
static uint64_t sqn_in(const cx_auth_item *item)
{
	const cx_credential usim = {.size = sizeof(usim),
				    .scheme = CX_SCHEME_AKA,
				    .k = CX_STR("kkkkkkkkkkkkkkkk"),
				    .opc = CX_STR("oooooooooooooooo")};
	cx_aka_vector vector;

	require(cx_usim_answer(&usim, item->authenticate, &vector, NULL) == CX_OK, "a wrong MAC");
	return vector.sqn;
}

static void mar(cx_arena *arena, long user)
{
	cx_mar request = CX_MAR_INIT;
	const cx_maa *answer;
	char sqn[24] = "-";

	request.origin_host = CX_STR("scscf.ims.test");
	request.origin_realm = CX_STR("ims.test");
	request.server_name = CX_STR("sip:scscf.ims.test");
	request.user_name = named(arena, "", user, 0);
	request.public_identity = named(arena, "sip:", user, 0);
	request.scheme = CX_STR(CX_SCHEME_NAME_AKA);
	request.number_of_items = 1;
	syncs = 0;
	require(cx_hss_mar(hss, arena, &request, &answer) == CX_OK, "MAR");
	if (answer->items.count)
		snprintf(sqn, sizeof(sqn), "%llu",
			 (unsigned long long)sqn_in(answer->items.items[0]));
	printf("mar %ld %u %s %u %.*s\n", user, cx_result_code(answer->result), sqn, syncs,
	       CX_STR_ARGS(answer->outcome->detail));
}

static void sar(cx_arena *arena, long user, long device, bool on)
{
	cx_str identity = named(arena, "sip:", user, device);
	cx_sar request = CX_SAR_INIT;
	const cx_saa *answer;

	request.origin_host = CX_STR("scscf.ims.test");
	request.origin_realm = CX_STR("ims.test");
	request.server_name = CX_STR("sip:scscf.ims.test");
	request.user_name = named(arena, "", user, device);
	request.public_identities = (cx_str_list){&identity, 1};
	request.type = on ? CX_SAT_REGISTRATION : CX_SAT_USER_DEREGISTRATION;
	request.user_data_already_available = CX_USER_DATA_NOT_AVAILABLE;
	printf("try %ld %ld\n", user, device);
	require(cx_hss_sar(hss, arena, &request, &answer) == CX_OK, "SAR");
	printf("sar %ld %ld %d %u %d %.*s\n", user, device, on, cx_result_code(answer->result),
	       answer->outcome->transitions.count > 0, CX_STR_ARGS(answer->outcome->detail));
}

static void lir(cx_arena *arena, const char *identity)
{
	cx_lir request = CX_LIR_INIT;
	const cx_lia *answer;

	request.origin_host = CX_STR("icscf.ims.test");
	request.origin_realm = CX_STR("ims.test");
	request.public_identity = cx_str_from_c(identity);
	require(cx_hss_lir(hss, arena, &request, &answer) == CX_OK, "LIR");
	printf("lir %u %.*s\n", cx_result_code(answer->result),
	       CX_STR_ARGS(answer->outcome->detail));
}

static void take(cx_arena *arena)
{
	cx_outbox_batch batch;
	cx_error error;

	require(cx_store_take(store, arena, 100, 1, 2, &batch, &error) == CX_OK, error.message);
	for (size_t i = 0; i < batch.count; i++) {
		const cx_outgoing *out;

		require(cx_outgoing_unpack(arena, batch.items[i].bytes, &out, &error) == CX_OK &&
				cx_store_acknowledge(store, batch.items[i].id, &error) == CX_OK,
			error.message);
		if (out->rtr)
			printf("RTR %.*s %d %.*s\n", CX_STR_ARGS(out->rtr->user_name),
			       (int)out->rtr->reason_code, CX_STR_ARGS(out->rtr->reason_info));
		else
			printf("PPR %.*s %.*s\n", CX_STR_ARGS(out->ppr->user_name),
			       CX_STR_ARGS(out->ppr->user_data));
	}
}

typedef struct racer {
	pthread_t thread;
	long device, requests, users;
} racer;

/* All authenticate as device 0. Each registers and de-registers a device of its own. */
static void *run_racer(void *user)
{
	const racer *self = user;
	cx_arena *arena = cx_arena_new(NULL, 0);

	for (long i = 0; i < self->requests; i++) {
		long turn = i / 2;

		if (i % 2)
			mar(arena, turn % self->users);
		else
			sar(arena, turn % self->users, self->device, turn / self->users % 2 == 0);
		cx_arena_reset(arena);
	}
	cx_arena_free(arena);
	return NULL;
}

static void race(long first_device, long threads, long requests, long users)
{
	racer racers[MOST_THREADS];

	require(threads <= MOST_THREADS && users > 0, "usage");
	for (long i = 0; i < threads; i++) {
		racers[i] =
			(racer){.device = first_device + i, .requests = requests, .users = users};
		require(pthread_create(&racers[i].thread, NULL, run_racer, &racers[i]) == 0,
			"thread");
	}
	for (long i = 0; i < threads; i++)
		pthread_join(racers[i].thread, NULL);
}

static void obey(cx_arena *arena, char *line)
{
	const char *words[MOST_WORDS];
	long numbers[MOST_WORDS];

	for (size_t i = 0; i < MOST_WORDS; i++) {
		const char *word = strtok(i ? NULL : line, " \n");

		words[i] = word ? word : "";
		numbers[i] = strtol(words[i], NULL, 10);
	}
	if (strcmp(words[0], "mar") == 0)
		mar(arena, numbers[1]);
	else if (strcmp(words[0], "sar") == 0)
		sar(arena, numbers[1], numbers[2], numbers[3]);
	else if (strcmp(words[0], "lir") == 0)
		lir(arena, words[1]);
	else if (strcmp(words[0], "race") == 0)
		race(numbers[1], numbers[2], numbers[3], numbers[4]);
	else if (strcmp(words[0], "take") == 0)
		take(arena);
	else if (strcmp(words[0], "fail-sync") == 0)
		sync_fails = numbers[1];
	else
		require(false, "no such order");
}

typedef void close_fn(cx_store store);

static close_fn *open_store(cx_context *context, char **argv)
{
	uint32_t timeout = (uint32_t)strtoul(argv[2], NULL, 10);
	uint32_t pool = (uint32_t)strtoul(argv[3], NULL, 10);
	cx_error error = {.message = "no such store"};

#ifdef HAVE_SQLITE
	const cx_sqlite_config file = {sizeof(file), strchr(argv[1], ':') + 1, false, timeout,
				       pool};

	if (argv[1][0] == 's' && cx_sqlite_open(context, &file, &store, &error) == CX_OK)
		return cx_sqlite_close;
#endif
#ifdef HAVE_POSTGRES
	const cx_postgres_config server = {sizeof(server), argv[1], false, timeout, pool};

	if (argv[1][0] == 'p' && cx_postgres_open(context, &server, &store, &error) == CX_OK)
		return cx_postgres_close;
#endif
	(void)context, (void)timeout, (void)pool;
	require(false, error.message);
	return NULL;
}

static bool constant_rand(void *user, uint8_t *bytes, size_t len)
{
	(void)user;
	memset(bytes, 7, len);
	return true;
}

int main(int argc, char **argv)
{
	/* However the threads are scheduled, no request of a race runs out of attempts. */
	const cx_limits limits = {.size = sizeof(limits), .commit_attempts = 100000};
	const cx_auc_config keys = {.size = sizeof(keys), .random = constant_rand};
	cx_hss_config config = {.size = sizeof(config), .rules = CX_RULES_REL18};
	cx_context *context = cx_context_new(NULL, &limits);
	cx_arena *arena = cx_arena_new(NULL, 0);
	close_fn *close_store;
	char line[256];
	cx_auc *auc = NULL;

	setvbuf(stdout, NULL, _IOLBF, 0);
	require(argc == 4 && cx_auc_new(context, &keys, &auc, NULL) == CX_OK, "usage");
	close_store = open_store(context, argv);
	config.store = store;
	config.auth = cx_auc_auth(auc);
	require(cx_hss_new(context, &config, &hss, NULL) == CX_OK, "HSS");
	while (puts(".") >= 0 && fgets(line, sizeof(line), stdin)) {
		obey(arena, line);
		cx_arena_reset(arena);
	}
	cx_arena_free(arena);
	cx_hss_free(hss);
	cx_auc_free(auc);
	close_store(store);
	cx_context_free(context);
	return 0;
}
