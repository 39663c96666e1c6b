/* The four things that can be done to an HSS from outside, whether it is libcx's or a target. */
#include "conformance/rig.h"

cx__vocabulary cx__vocabulary_of(cx_command command)
{
	static const char *const of_answer[] = {
		"Reason", "Clause", "Detail", "Transitions", "P-CSCF-Restoration", NULL};
	static const char *const of_request[] = {"Reason", "Clause", NULL};

	return (cx__vocabulary){cx_command_name(command), cx_message_field(command),
				command % 2 ? of_answer : of_request};
}

static cx_status call_hss(const cx_hss *hss, cx_arena *arena, cx_command command,
			  const void *request, const void **answer)
{
	union {
		const cx_uaa *uaa;
		const cx_saa *saa;
		const cx_lia *lia;
		const cx_maa *maa;
	} out;

	if (command == CX_UAR)
		CX_TRY(cx_hss_uar(hss, arena, request, &out.uaa));
	else if (command == CX_SAR)
		CX_TRY(cx_hss_sar(hss, arena, request, &out.saa));
	else if (command == CX_LIR)
		CX_TRY(cx_hss_lir(hss, arena, request, &out.lia));
	else
		CX_TRY(cx_hss_mar(hss, arena, request, &out.maa));
	*answer = out.uaa; /* all pointers to structs have one representation */
	return CX_OK;
}

static cx_str transition_name(const cx_transition *transition)
{
	static const char *const names[] = {[CX_TRANSITION_SET] = "set",
					    [CX_TRANSITION_PAIR] = "pair",
					    [CX_TRANSITION_SQN] = "sqn",
					    [CX_TRANSITION_REASSIGNMENT] = "reassignment"};

	return cx_str_from_c(transition->kind < CX_COUNT(names) ? names[transition->kind]
								: "other");
}

static cx_status add_outcome(cx__run *run, cx__subject *subject, const cx_outcome *outcome)
{
	CX_TRY(cx__add_reason(run, subject, outcome->reason));
	CX_TRY(cx__add_fact(run, subject, "Detail", outcome->detail));
	for (size_t i = 0; i < outcome->transitions.count; i++)
		CX_TRY(cx__add_fact(run, subject, "Transitions",
				    transition_name(outcome->transitions.items[i])));
	if (!outcome->pcscf_restoration)
		return CX_OK;
	return cx__add_fact(run, subject, "P-CSCF-Restoration",
			    outcome->pcscf_restoration->private_identity);
}

void cx__note_answer(cx__run *run, cx_command command, const void *answer)
{
	run->answer = (cx__subject){.message = answer,
				    .result = cx_message_result(command, answer),
				    .facts_unknown = !run->rig};
	cx__emit(run, (cx_event){.kind = CX_EVENT_ANSWER, .command = command, .message = answer});
}

cx_status cx__exchange(cx__run *run, cx_command command, const void *request, const void **answer)
{
	cx_target target = run->config->target;
	cx_command answered = (cx_command)(command + 1);
	const cx_outcome *outcome;

	cx__emit(run, (cx_event){.kind = CX_EVENT_SENT, .command = command, .message = request});
	if (run->rig)
		CX_TRY(call_hss(run->rig->hss, run->arena, command, request, answer));
	else
		CX_TRY(target.ops->send(target.self, run->arena, command, request, answer,
					&run->error));
	CX_TRY(cx_message_accept(run->arena, answered, *answer, answer));
	cx__note_answer(run, answered, *answer);
	if (!run->rig)
		return CX_OK;
	outcome = cx_message_outcome(answered, *answer);
	CX_TRY(add_outcome(run, &run->answer, outcome));
	return cx__rig_accept(run, outcome);
}

static cx_status receive_from_target(cx__run *run, bool expected)
{
	cx_target target = run->config->target;
	cx__taken taken = {0};

	CX_TRY(target.ops->receive(target.self, run->arena, expected, &taken.command,
				   &taken.message, &taken.token, &run->error));
	if (taken.command != CX_RTR && taken.command != CX_PPR)
		return cx__misuse(&run->error, "the target gave neither an RTR nor a PPR");
	CX_TRY(cx_message_accept(run->arena, taken.command, taken.message, &taken.message));
	run->taken = taken;
	cx__emit(run, (cx_event){.kind = CX_EVENT_ISSUED,
				 .command = taken.command,
				 .message = taken.message});
	return CX_OK;
}

cx_status cx__take_request(cx__run *run, bool expected)
{
	cx__rig *rig = run->rig;
	const cx_outgoing *request;

	if (!rig)
		return receive_from_target(run, expected);
	if (rig->taken_count == rig->issued_count)
		return cx_error_set(&run->error, CX_ERR_NOT_FOUND, 0,
				    "the HSS has issued no request");
	request = rig->issued[rig->taken_count++];
	run->taken = (cx__taken){request->command, cx__message_of(request), request->token,
				 request->reason};
	return CX_OK;
}

cx_status cx__reply(cx__run *run, const void *answer)
{
	cx_target target = run->config->target;
	cx_command command = (cx_command)(run->taken.command + 1);
	cx_str token = run->taken.token;
	const cx_outcome *outcome;

	if (!run->taken.message)
		return cx__misuse(&run->error, "no request has been taken");
	cx__emit(run, (cx_event){.kind = CX_EVENT_SENT, .command = command, .message = answer});
	if (!run->rig)
		return target.ops->reply(target.self, run->arena, token, command, answer,
					 &run->error);
	if (command == CX_RTA)
		CX_TRY(cx_hss_rta(run->rig->hss, run->arena, token, answer, &outcome, &run->error));
	else
		CX_TRY(cx_hss_ppa(run->rig->hss, run->arena, token, answer, &outcome, &run->error));
	return cx__rig_accept(run, outcome);
}
