/* Running the statements of one case, and reporting what becomes of them. */
#include "conformance/rig.h"

void cx__emit(cx__run *run, cx_event event)
{
	event.test = &run->about;
	if (!event.path) {
		event.path = run->about.path;
		event.line = run->line;
	}
	if (run->config->event)
		run->config->event(run->config->user, &event);
}

cx_status cx__narrate(cx__run *run, const char *actor, cx_str text, const cx_reason *reason)
{
	if (!text.ptr)
		return CX_ERR_NO_MEMORY;
	cx__emit(run,
		 (cx_event){
			 .kind = CX_EVENT_ACTION, .actor = actor, .text = text, .reason = reason});
	return CX_OK;
}

cx_status cx__narrate_order(cx__run *run, const cx__statement *statement)
{
	return cx__narrate(run, "operator", cx__show_statement(run->arena, statement), NULL);
}

cx_status cx__miss(cx__run *run, cx_str expected, cx_str actual)
{
	if (!expected.ptr || !actual.ptr)
		return CX_ERR_NO_MEMORY;
	run->failed = true;
	cx__emit(run, (cx_event){.kind = CX_EVENT_MISS, .expected = expected, .actual = actual});
	return CX_OK;
}

cx_status cx__skip(cx__run *run, cx_str reason)
{
	if (!run->skip_reason.ptr)
		run->skip_reason = reason;
	return reason.ptr ? CX_OK : CX_ERR_NO_MEMORY;
}

static const char *cause_of(const cx__run *run, cx_status status)
{
	return run->error.message[0] ? run->error.message : cx_status_text(status);
}

cx_status cx__read_file(cx__run *run, cx_str path, cx_str *content)
{
	const cx_run_config *config = run->config;
	cx_error error = {0};
	cx_status status;

	if (!config->read_file)
		return cx__misuse(&run->error, "there is no read_file to get a file with");
	status = config->read_file(config->user, run->arena, path.ptr, content, &error);
	if (status == CX_OK || status == CX_ERR_NO_MEMORY)
		return status;
	return cx_error_set(&run->error, CX_ERR_FAILED, 0, "%s: %s", path.ptr,
			    error.message[0] ? error.message : cx_status_text(status));
}

static const char *lacking_method(const cx__run *run)
{
	return run->rig ? run->rig->guard.lacks : NULL;
}

cx_status cx__abandon(cx__run *run, cx_status status)
{
	const char *cause = cause_of(run, status);

	run->stopped = true;
	if (status == CX_ERR_NO_MEMORY)
		return status;
	if (lacking_method(run))
		return cx__skip(run,
				cx__format(run->arena, "the store has no %s", lacking_method(run)));
	/* From libcx's own HSS, this status is a refusal like any other. */
	if (status == CX_ERR_UNSUPPORTED && !run->rig)
		return cx__skip(run, cx_arena_copy(run->arena, cx_str_from_c(cause)));
	run->failed = true;
	cx__emit(run, (cx_event){.kind = CX_EVENT_FAULT,
				 .path = run->error_path,
				 .line = run->error.line,
				 .text = cx_str_from_c(cause)});
	return CX_OK;
}

static cx_status note_refusal(cx__run *run, cx_status status)
{
	cx_str cause = cx_arena_copy(run->arena, cx_str_from_c(cause_of(run, status)));

	if (!cause.ptr)
		return CX_ERR_NO_MEMORY;
	CX_TRY(cx__add_fact(run, &run->refusal, "Error", cause));
	return cx__narrate(run, "HSS", cx__format(run->arena, "refuses: %s", cause.ptr), NULL);
}

static cx_status leave_out(cx__run *run, const cx__statement_type *type)
{
	run->stopped = type->reach == CX__ACTS_INSIDE;
	return cx__skip(run, cx__format(run->arena, "%s cannot be %s from outside the HSS",
					type->name, run->stopped ? "done" : "seen"));
}

static cx_status play_statement(cx__run *run, const cx__statement *statement)
{
	cx_status status;

	run->line = statement->line;
	run->error = (cx_error){0};
	run->error_path = NULL;
	if (statement->refusal_expected)
		run->refusal = (cx__subject){0};
	if (!run->rig && statement->type->reach != CX__OUTSIDE)
		return leave_out(run, statement->type);
	status = statement->type->run(run, statement);
	if (status == CX_ERR_NO_MEMORY || lacking_method(run))
		return cx__abandon(run, status);
	if (status == CX_OK)
		return CX_OK;
	return statement->refusal_expected ? note_refusal(run, status) : cx__abandon(run, status);
}

cx_status cx__play(cx__run *run, const cx__parsed_case *test)
{
	for (size_t i = 0; i < test->statement_count && !run->stopped; i++)
		CX_TRY(play_statement(run, &test->statements[i]));
	return CX_OK;
}
