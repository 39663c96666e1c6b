/* The built-in suite: the files of tests/cases, and then the store contract. */
#include <cx/store/contract.h>

#include "conformance/session.h"

static const struct {
	const char *path;
	size_t size;
	const unsigned char *bytes;
} files[] = {
#include "builtin_cases.inc"
};

/* Resolves "." and "..", which a table does not do as a file system would. */
static cx_str normalise(cx_arena *arena, cx_str rest)
{
	cx__buffer out = {.arena = arena};

	while (rest.ptr) {
		cx_str part = cx__str_cut(&rest, '/');

		if (cx__is(part, ".."))
			while (out.len && out.data[--out.len] != '/')
				continue;
		else if (part.len && !cx__is(part, "."))
			cx__add_item(&out, "/", part);
	}
	return cx__buffer_finish(&out);
}

static cx_status read_builtin(void *user, cx_arena *arena, const char *path, cx_str *content,
			      cx_error *error)
{
	cx_str wanted = normalise(arena, cx_str_from_c(path));

	(void)user;
	if (!wanted.ptr)
		return cx__no_memory(error);
	for (size_t i = 0; i < CX_COUNT(files); i++)
		if (cx__is(wanted, files[i].path)) {
			*content = cx_str_from(files[i].bytes, files[i].size);
			return CX_OK;
		}
	return cx_error_set(error, CX_ERR_NOT_FOUND, 0, "the built-in suite has no such file");
}

static cx_status run_file(cx__session *session, cx_arena *arena, size_t index)
{
	const cx_scenario *scenario;
	cx_error error;
	cx_status status = cx_scenario_parse(arena, files[index].path,
					     cx_str_from(files[index].bytes, files[index].size),
					     &scenario, &error);

	if (status == CX_OK)
		return cx__session_run(session, scenario);
	return cx_error_set(&session->error, status, 0, "%s:%u: %s", files[index].path,
			    (unsigned)error.line, error.message);
}

static cx_status run_files(cx__session *session)
{
	cx_arena *arena = cx_arena_new(cx_context_allocator(session->context), 0);
	cx_status status = arena ? CX_OK : CX_ERR_NO_MEMORY;

	session->config.read_file = read_builtin;
	for (size_t i = 0; i < CX_COUNT(files) && status == CX_OK; i++)
		if (cx__str_ends_with(cx_str_from_c(files[i].path), CX_STR(".cx"))) {
			status = run_file(session, arena, i);
			cx_arena_reset(arena);
		}
	cx_arena_free(arena);
	return status;
}

static void count_promise(void *user, const cx_promise_report *report)
{
	static const cx_verdict verdicts[] = {[CX_PROMISE_KEPT] = CX_VERDICT_PASSED,
					      [CX_PROMISE_BROKEN] = CX_VERDICT_FAILED,
					      [CX_PROMISE_SKIPPED] = CX_VERDICT_SKIPPED};
	cx_case test = {.path = "store contract", .title = cx_str_from_c(report->name)};
	cx_event event = {.kind = CX_EVENT_BEGIN, .test = &test, .path = test.path};

	cx__session_emit(user, event);
	event.kind = CX_EVENT_MISS;
	event.expected = cx_str_from_c(report->promise);
	event.actual = cx_str_from_c(report->detail);
	if (report->verdict == CX_PROMISE_BROKEN)
		cx__session_emit(user, event);
	cx__session_conclude(user, &test, verdicts[report->verdict], event.actual);
}

static cx_status run_contract(cx__session *session)
{
	cx_contract contract = {.size = sizeof(contract),
				.store = session->config.store,
				.report = count_promise,
				.user = session,
				.outage = session->config.outage};
	size_t failed = session->tally->failed;
	cx_status status;

	CX_TRY(cx__session_clear(session));
	status = cx_contract_check(session->context, &contract, &session->error);
	if (status != CX_ERR_UNSUPPORTED)
		return status == CX_ERR_INVALID && session->tally->failed > failed ? CX_OK : status;
	count_promise(session, &(cx_promise_report){.name = "every promise",
						    .verdict = CX_PROMISE_SKIPPED,
						    .detail = session->error.message});
	return CX_OK;
}

cx_status cx_conformance_run(cx_context *context, const cx_run_config *config, cx_tally *tally,
			     cx_error *error)
{
	cx__session session;
	cx_status status = cx__session_begin(&session, context, config, NULL, tally);

	if (status == CX_OK)
		status = run_files(&session);
	if (status == CX_OK && session.config.contract && !session.config.target.ops)
		status = run_contract(&session);
	return cx__session_end(&session, status, error);
}
