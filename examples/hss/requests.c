/* Answering a request: decode, call libcx, encode. It runs in each of freeDiameter's threads. */
#include "server.h"

/* Shared while a request is served; requests_stop takes it for good. */
static pthread_rwlock_t serving = PTHREAD_RWLOCK_INITIALIZER;

static cx_status call_procedure(const cx_hss *hss, cx_arena *arena, const cx_fd_decoded *request,
				const void **answer)
{
	switch (request->command) {
	case CX_UAR:
		return cx_hss_uar(hss, arena, request->message, (const cx_uaa **)answer);
	case CX_SAR:
		return cx_hss_sar(hss, arena, request->message, (const cx_saa **)answer);
	case CX_LIR:
		return cx_hss_lir(hss, arena, request->message, (const cx_lia **)answer);
	case CX_MAR:
		return cx_hss_mar(hss, arena, request->message, (const cx_maa **)answer);
	default:
		return CX_ERR_UNSUPPORTED;
	}
}

static void follow_up(cx_arena *arena, const cx_outcome *outcome)
{
	sender_submit(arena, outcome->outgoing);
	if (outcome->queued)
		sender_wake();
	/* A real HSS would now tell the MME, SGSN or SMF (TS 23.380 5.4). */
	if (outcome->pcscf_restoration)
		log_line("P-CSCF restoration for %.*s: cx-hss has no serving node to tell",
			 CX_STR_ARGS(outcome->pcscf_restoration->private_identity));
}

/* Replaces `*msg` by its answer. */
static cx_status answer_request(const cx_hss *hss, cx_arena *arena, struct msg **msg,
				cx_error *error)
{
	cx_fd_decoded request;
	cx_status status = cx_fd_decode(arena, *msg, &request, error);
	cx_command answered = (cx_command)(request.command + 1);
	const void *answer = request.refusal;
	const cx_outcome *outcome;

	if (answer) {
		log_exchange(request.command, request.message, cx_message_result(answered, answer),
			     NULL, cx_str_from_c(error->message));
		return cx_fd_encode_answer(arena, answer, msg, error);
	}
	if (status != CX_OK)
		return status;
	status = call_procedure(hss, arena, &request, &answer);
	if (status != CX_OK)
		return cx_error_set(error, status, 0, "%s: %s", cx_command_name(request.command),
				    cx_status_text(status));
	outcome = cx_message_outcome(answered, answer);
	log_exchange(request.command, request.message, cx_message_result(answered, answer),
		     outcome->reason, outcome->detail);
	follow_up(arena, outcome);
	return cx_fd_encode_answer(arena, answer, msg, error);
}

static int dispatch(struct msg **msg, struct avp *avp, struct session *session, void *hss,
		    enum disp_action *action)
{
	cx_error error = {.status = CX_ERR_NO_MEMORY, .message = "out of memory"};
	cx_status status = error.status;
	cx_arena *arena;

	(void)avp;
	(void)session;
	pthread_rwlock_rdlock(&serving);
	arena = cx_arena_new(NULL, 0);
	if (arena)
		status = answer_request(hss, arena, msg, &error);
	cx_arena_free(arena);
	if (status != CX_OK)
		log_failure("request not served", &error);
	pthread_rwlock_unlock(&serving);

	/* For the last two, freeDiameter answers 3001 and 5012. */
	*action = status == CX_OK                ? DISP_ACT_SEND
		  : status == CX_ERR_UNSUPPORTED ? DISP_ACT_CONT
						 : DISP_ACT_ERROR;
	return 0;
}

bool requests_register(const core *server)
{
	const application_id_t id = CX_APPLICATION_ID;
	struct disp_when when = {0};

	if (fd_dict_search(fd_g_config->cnf_dict, DICT_APPLICATION, APPLICATION_BY_ID, &id,
			   &when.app, ENOENT) == 0 &&
	    fd_disp_register(dispatch, DISP_HOW_APPID, &when, server->hss, NULL) == 0)
		return true;
	log_line("cannot register for Cx requests");
	return false;
}

void requests_stop(void)
{
	pthread_rwlock_wrlock(&serving);
}
