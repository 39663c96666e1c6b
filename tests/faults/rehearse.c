/*
 * A call is made once without a fault, and then once for each fault that can strike it. Each time
 * it must come to the same end, or fail and leave no trace.
 */
#include <cx/auc.h>

#include "faults.h"
#include "message/codec.h"

size_t calls_rehearsed, faults_made[FAULT_KINDS], faults_absorbed;

/* How a call ended. */
typedef struct ending {
	cx_status status;
	cx_str reply; /* as bytes */
	cx_str store;
	bool sends;
} ending;

typedef struct rehearsal {
	const call *call;
	cx_hss_config config;
	test_heap heap;
	cx_context *store_context;
	cx_store copy;
	cx_arena *lasting;
	cx_arena *notes; /* for one attempt */
	cx_str before;
	ending expected;
} rehearsal;

static void make_copy(rehearsal *r)
{
	r->store_context = cx_context_new(test_heap_init(&r->heap, 0), NULL);
	require(cx_memory_store_new(r->store_context, &r->copy, NULL) == CX_OK, "no store");
	copy_store(suite_store, r->copy, r->notes);
}

static void drop_copy(rehearsal *r)
{
	cx_arena_reset(r->notes);
	cx_memory_store_free(r->copy);
	cx_context_free(r->store_context);
	require(!r->heap.live, "memory leaked");
}

static bool fixed_rand(void *user, uint8_t *bytes, size_t len)
{
	(void)user;
	memset(bytes, 7, len);
	return true;
}

static cx_str describe(const reply *got, cx_arena *arena)
{
	static const cx_outcome none;
	const cx_outcome *outcome = got->outcome ? got->outcome : &none;
	cx_outgoings outgoing = got->outcome ? outcome->outgoing : got->outgoing;
	cx__buffer out = {.arena = arena};

	if (got->answer)
		cx__pack_message(&out, got->command, got->answer);
	cx__pack_uint(&out, (uintptr_t)outcome->reason);
	cx__pack_uint(&out, outcome->transitions.count);
	cx__pack_uint(&out, outcome->queued);
	cx__pack_uint(&out, outcome->pcscf_restoration != NULL);
	for (size_t i = 0; i < outgoing.count; i++)
		cx__pack_str(&out, cx_outgoing_pack(arena, outgoing.items[i]));
	return cx__buffer_finish(&out);
}

/* Besides its result, it may repeat the identities of the request and list the HSS's features. */
static void require_bare_answer(const reply *got)
{
	const cx_field *message = cx_message_field(got->command);
	const cx_outcome *outcome = got->outcome;
	const cx_field *field;

	require(cx_message_result(got->command, got->answer) == CX_DIAMETER_UNABLE_TO_COMPLY,
		"a failure changed the answer, and not to DIAMETER_UNABLE_TO_COMPLY");
	for (size_t i = 0; (field = cx_field_member(message, i)); i++)
		require(!cx_field_count(field, got->answer) ||
				strstr("Result-Code Supported-Features User-Name Public-Identity",
				       field->avp->name),
			"DIAMETER_UNABLE_TO_COMPLY discloses something");
	require(!outcome->transitions.count && !outcome->outgoing.count && !outcome->queued &&
			!outcome->pcscf_restoration,
		"DIAMETER_UNABLE_TO_COMPLY has something in its outcome");
}

static void require_clean_failure(const rehearsal *r, ending end, const reply *got)
{
	static const cx_status reported[] = {[NO_MEMORY] = CX_ERR_NO_MEMORY,
					     [STORE_FAILS] = CX_ERR_FAILED,
					     [WRITE_CUT_OFF] = CX_ERR_OUTCOME_UNKNOWN,
					     [AUC_FAILS] = CX_ERR_FAILED};

	require(cx_str_equal(end.store, r->before) || (current.kind == WRITE_CUT_OFF &&
						       cx_str_equal(end.store, r->expected.store)),
		"a call that failed has changed the store");
	require(current.kind != WRITE_CONFLICTS, "one conflict changed the end of a call");
	if (got->answer && current.kind != NO_MEMORY)
		require_bare_answer(got);
	else
		require(end.status == reported[current.kind] && !got->answer && !got->outcome &&
				!got->outgoing.count,
			"a failure was not reported as what it is");
}

static void judge(rehearsal *r, ending end, const reply *got)
{
	bool same = end.status == r->expected.status &&
		    cx_str_equal(end.reply, r->expected.reply) &&
		    cx_str_equal(end.store, r->expected.store);

	faults_made[current.kind]++;
	faults_absorbed += same && current.kind != WRITE_CONFLICTS;
	if (!same)
		require_clean_failure(r, end, got);
}

static void expect(rehearsal *r, ending end)
{
	r->expected = end;
	r->expected.reply = cx_arena_copy(r->lasting, end.reply);
	r->expected.store = cx_arena_copy(r->lasting, end.store);
}

/* The context is new each time, so that a warm cache hides no allocation. True if `f` struck. */
static bool attempt(rehearsal *r, fault f)
{
	cx_context *context = cx_context_new(&r->heap.allocator, NULL);
	cx_arena *arena = cx_arena_new(&r->heap.allocator, 1);
	cx_auc_config auc_config = {sizeof(auc_config), .random = fixed_rand};
	cx_auc *auc = NULL;
	cx_hss *hss = NULL;
	reply got = {0};
	ending end;
	cx_error error;
	bool struck;

	require(cx_auc_new(context, &auc_config, &auc, NULL) == CX_OK, "no AuC");
	r->config.store = faulty_store(r->copy, r->store_context);
	r->config.auth = faulty_auth(cx_auc_auth(auc));
	require(__real_cx_hss_new(context, &r->config, &hss, NULL) == CX_OK, "no HSS");

	current = f;
	r->heap.failed = false;
	r->heap.fail_at = f.kind == NO_MEMORY && f.nth ? r->heap.calls + f.nth : 0;
	end.status = r->call->make(r->call, hss, arena, &got, &error);
	r->heap.fail_at = 0;
	struck = r->heap.failed || (f.nth && current.occasions[f.kind] >= f.nth);

	require(!current.open, "a snapshot or a transaction was left open");
	end.reply = describe(&got, r->notes);
	end.store = current.writes ? dump_store(r->copy, r->notes, true) : r->before;
	end.sends = got.outgoing.count || (got.outcome && got.outcome->outgoing.count);
	if (struck)
		judge(r, end, &got);
	else if (!f.nth)
		expect(r, end);

	cx_arena_free(arena);
	cx_hss_free(hss);
	cx_auc_free(auc);
	cx_context_free(context);
	cx_arena_reset(r->notes);
	if (current.writes) {
		drop_copy(r);
		make_copy(r);
	}
	return struck;
}

/* Returns whether the call issues requests. */
static bool rehearse_once(const call *call, cx_hss_config config)
{
	rehearsal r = {call, config, .lasting = __real_cx_arena_new(NULL, 0),
		       .notes = __real_cx_arena_new(NULL, 0)};
	size_t occasions[FAULT_KINDS];

	make_copy(&r);
	r.before = cx_arena_copy(r.lasting, dump_store(r.copy, r.notes, true));
	attempt(&r, (fault){0});
	memcpy(occasions, current.occasions, sizeof(occasions));
	for (size_t nth = 1; attempt(&r, (fault){NO_MEMORY, .nth = nth});)
		nth++;
	for (enum fault_kind kind = STORE_FAILS; kind < FAULT_KINDS; kind++)
		for (size_t nth = 1; nth <= occasions[kind]; nth++)
			require(attempt(&r, (fault){kind, .nth = nth}),
				"a call did not repeat itself");
	require(cx_str_equal(dump_store(r.copy, r.notes, true), r.before),
		"the store changed without a write");
	drop_copy(&r);
	cx_arena_free(r.notes);
	cx_arena_free(r.lasting);
	calls_rehearsed++;
	return r.expected.sends;
}

void rehearse(const call *call, cx_hss_config config)
{
	config.use_outbox = rehearse_once(call, config);
	if (config.use_outbox)
		rehearse_once(call, config);
}
