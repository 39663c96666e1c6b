/* The public procedures: each takes its message through the door and runs the loop. */
#include "hss/loop.h"
#include "message/codec.h"

static const cx__procedure *const procedures[] = {
	[CX_UAR] = &cx__uar_procedure, [CX_SAR] = &cx__sar_procedure, [CX_LIR] = &cx__lir_procedure,
	[CX_MAR] = &cx__mar_procedure, [CX_RTR] = &cx__rtr_procedure, [CX_RTA] = &cx__rta_procedure,
	[CX_PPR] = &cx__ppr_procedure, [CX_PPA] = &cx__ppa_procedure,
};

static cx_status accept_push(cx_arena *arena, const cx_push *given, const void **accepted)
{
	cx_push *push = CX_NEW(arena, cx_push);

	if (!push)
		return CX_ERR_NO_MEMORY;
	*accepted = push;
	return given && cx__accept_sized(push, sizeof(*push), given) ? CX_OK : CX_ERR_MISUSE;
}

cx_status cx__job_open(cx__job *job, const cx_hss *hss, cx_arena *arena, cx_command command,
		       const void *message)
{
	bool timed_out = !message && (command == CX_RTA || command == CX_PPA);
	const void *input = NULL;

	if (!hss || !arena || (size_t)command >= CX_COUNT(procedures) || !procedures[command])
		return CX_ERR_MISUSE;
	if (command == CX_PPR)
		CX_TRY(accept_push(arena, message, &input));
	else if (!timed_out)
		CX_TRY(cx__accept_message(arena, command, message, &input));
	return cx__job_init(job, hss, arena, procedures[command], input);
}

/* `answer` points to the caller's pointer, of whichever type. */
static cx_status serve(const cx_hss *hss, cx_arena *arena, cx_command command, const void *request,
		       void *answer)
{
	const void *made = NULL;
	const cx_outcome *outcome;
	cx__job job;

	if (!answer)
		return CX_ERR_MISUSE;
	memcpy(answer, &made, sizeof(made));
	CX_TRY(cx__job_open(&job, hss, arena, command, request));
	CX_TRY(cx__job_run(&job, &outcome, NULL));
	made = job.answer;
	memcpy(answer, &made, sizeof(made));
	return CX_OK;
}

static cx_status carry_out(const cx_hss *hss, cx_arena *arena, cx_command command, cx_str token,
			   const void *message, const cx_outcome **outcome, cx_error *error)
{
	cx__job job;
	cx_status status =
		outcome ? cx__job_open(&job, hss, arena, command, message) : CX_ERR_MISUSE;

	if (outcome)
		*outcome = NULL;
	if (status != CX_OK)
		return cx_error_set(error, status, 0, "%s", cx_status_text(status));
	job.token = token;
	return cx__job_run(&job, outcome, error);
}

cx_status cx_hss_uar(const cx_hss *hss, cx_arena *arena, const cx_uar *request,
		     const cx_uaa **answer)
{
	return serve(hss, arena, CX_UAR, request, answer);
}

cx_status cx_hss_sar(const cx_hss *hss, cx_arena *arena, const cx_sar *request,
		     const cx_saa **answer)
{
	return serve(hss, arena, CX_SAR, request, answer);
}

cx_status cx_hss_lir(const cx_hss *hss, cx_arena *arena, const cx_lir *request,
		     const cx_lia **answer)
{
	return serve(hss, arena, CX_LIR, request, answer);
}

cx_status cx_hss_mar(const cx_hss *hss, cx_arena *arena, const cx_mar *request,
		     const cx_maa **answer)
{
	return serve(hss, arena, CX_MAR, request, answer);
}

cx_status cx_hss_rtr(const cx_hss *hss, cx_arena *arena, const cx_rtr *order,
		     const cx_outcome **outcome, cx_error *error)
{
	return carry_out(hss, arena, CX_RTR, CX_STR_ABSENT, order, outcome, error);
}

cx_status cx_hss_rta(const cx_hss *hss, cx_arena *arena, cx_str token, const cx_rta *answer,
		     const cx_outcome **outcome, cx_error *error)
{
	return carry_out(hss, arena, CX_RTA, token, answer, outcome, error);
}

cx_status cx_hss_ppr(const cx_hss *hss, cx_arena *arena, const cx_push *order,
		     const cx_outcome **outcome, cx_error *error)
{
	return carry_out(hss, arena, CX_PPR, CX_STR_ABSENT, order, outcome, error);
}

cx_status cx_hss_ppa(const cx_hss *hss, cx_arena *arena, cx_str token, const cx_ppa *answer,
		     const cx_outcome **outcome, cx_error *error)
{
	return carry_out(hss, arena, CX_PPA, token, answer, outcome, error);
}
