/* The runner's four methods, over the link. */
#include "peer_link.h"

enum {
	MOST_REQUESTS = 256, /* from the HSS in one case */
	QUIET_MS = 200       /* of silence, to believe that no request is coming */
};

typedef struct remote_hss {
	cxctl_link link;
	cx_arena *arena;
	/* The requests of the HSS in this case, oldest first; NULL once answered. */
	struct msg *requests[MOST_REQUESTS];
	size_t request_count;
	size_t taken_count;
	/* Without --reset: the subscribers that the HSS is taken to hold, until one may change. */
	cx_str_list held;
	bool started, changed;
} remote_hss;

static cx_status fail(cx_error *error, const char *cause)
{
	return cx_error_set(error, CX_ERR_FAILED, 0, "%s", cause);
}

/* The message is a copy in `arena`. */
static cx_status decode(cx_arena *arena, struct msg *msg, cx_fd_decoded *decoded, cx_error *error)
{
	cx_error cause;
	void *copy;
	cx_status status = cx_fd_decode(arena, msg, decoded, &cause);

	if (status == CX_OK)
		status = cx_message_copy(arena, decoded->command, decoded->message, &copy);
	if (status == CX_ERR_NO_MEMORY)
		return cx__no_memory(error);
	if (status != CX_OK)
		return cx_error_set(error, CX_ERR_FAILED, 0, "the HSS sent a faulty message: %s",
				    cause.message);
	decoded->message = copy;
	return CX_OK;
}

/* Takes in one message. A request is kept; an answer is given only if it is to our last one. */
static cx_status listen_once(remote_hss *hss, int64_t deadline, struct msg **answer,
			     cx_error *error)
{
	struct msg_hdr header;
	struct msg *msg;

	CX_TRY(cxctl_link_next(&hss->link, deadline, &msg, error));
	header = cxctl_header_of(msg);
	if (!(header.msg_flags & CMD_FLAG_REQUEST)) {
		if (answer && header.msg_hbhid == hss->link.hop_by_hop_id)
			*answer = msg;
		else
			fd_msg_free(msg);
		return CX_OK;
	}
	if (hss->request_count == MOST_REQUESTS) {
		fd_msg_free(msg);
		return fail(error, "the HSS sent more than 256 requests in one case");
	}
	hss->requests[hss->request_count++] = msg;
	return CX_OK;
}

/* A case that sends what Diameter cannot carry is skipped. */
static cx_status unless_unsendable(cx_status status, cx_error *error)
{
	if (status == CX_ERR_INVALID || status == CX_ERR_LIMIT)
		return error->status = CX_ERR_UNSUPPORTED;
	return status;
}

/* Gives a message a string AVP that it lacks. */
static void supply(cx_arena *arena, cx_command command, void *message, uint32_t code, cx_str value)
{
	const cx_field *field = cx_field_find(cx_message_field(command), cx_avp_by_code(code, 0));

	if (value.ptr && !cx_field_count(field, message))
		cx_field_add(arena, field, message, (cx_value){.bytes = value});
}

static cx_status await_answer(remote_hss *hss, cx_arena *arena, cx_fd_decoded *decoded,
			      cx_error *error)
{
	const int64_t deadline = cxctl_now_ms() + hss->link.settings.timeout_ms;
	struct msg *answer = NULL;
	cx_status status = CX_OK;

	while (!answer && status == CX_OK)
		status = listen_once(hss, deadline, &answer, error);
	if (status == CX_ERR_NOT_FOUND)
		return fail(error, "the HSS did not answer in time");
	if (status == CX_OK)
		status = decode(arena, answer, decoded, error);
	fd_msg_free(answer);
	return status;
}

static cx_status send_request(void *self, cx_arena *arena, cx_command command, const void *request,
			      const void **answer, cx_error *error)
{
	remote_hss *hss = self;
	cx_fd_decoded decoded = {0};
	struct msg *msg;
	void *copy;

	CX_TRY(cx_message_copy(arena, command, request, &copy));
	supply(arena, command, copy, AC_DESTINATION_REALM, cx_str_from_c(hss->link.realm));
	CX_TRY(unless_unsendable(cx_fd_encode_request(arena, command, copy, &msg, error), error));
	hss->changed |= command == CX_SAR || command == CX_MAR;
	CX_TRY(cxctl_link_write(&hss->link, msg, error));
	CX_TRY(await_answer(hss, arena, &decoded, error));
	if (decoded.command != command + 1)
		return cx_error_set(error, CX_ERR_FAILED, 0, "the HSS answered a %s with a %s",
				    cx_command_name(command), cx_command_name(decoded.command));
	*answer = decoded.message;
	return CX_OK;
}

/* The token is the request's place in `requests`. */
static cx_status receive(void *self, cx_arena *arena, bool expected, cx_command *command,
			 const void **request, cx_str *token, cx_error *error)
{
	remote_hss *hss = self;
	const int64_t deadline =
		cxctl_now_ms() + (expected ? hss->link.settings.timeout_ms : QUIET_MS);
	struct msg **place = &hss->requests[hss->taken_count];
	cx_fd_decoded decoded;

	while (hss->taken_count == hss->request_count)
		CX_TRY(listen_once(hss, deadline, NULL, error));
	hss->taken_count++;
	CX_TRY(decode(arena, *place, &decoded, error));
	if (decoded.command != CX_RTR && decoded.command != CX_PPR)
		return cx_error_set(error, CX_ERR_FAILED, 0, "the HSS sent a %s",
				    cx_command_name(decoded.command));
	*command = decoded.command;
	*request = decoded.message;
	*token = cx_str_from(place, 0);
	return CX_OK;
}

/* The answer comes from the host that the request was for. */
static cx_status answer_request(remote_hss *hss, cx_arena *arena, struct msg **place,
				cx_command command, const void *answer, cx_error *error)
{
	struct msg *msg = *place;
	cx_fd_decoded request;
	const cx_field *fields = cx_message_field((cx_command)(command - 1));
	void *copy;

	CX_TRY(decode(arena, msg, &request, error));
	CX_TRY(cx_message_copy(arena, command, answer, &copy));
	supply(arena, command, copy, AC_ORIGIN_HOST,
	       cx_field_get(cx_field_find(fields, cx_avp_by_code(AC_DESTINATION_HOST, 0)),
			    request.message, 0)
		       .bytes);
	CX_TRY(unless_unsendable(cx_fd_encode_answer(arena, copy, &msg, error), error));
	*place = NULL;
	return cxctl_link_write(&hss->link, msg, error);
}

static cx_status reply(void *self, cx_arena *arena, cx_str token, cx_command command,
		       const void *answer, cx_error *error)
{
	struct msg **place = (struct msg **)token.ptr;

	if (!answer)
		return cx_error_set(error, CX_ERR_UNSUPPORTED, 0,
				    "the HSS's time-out cannot be seen from outside");
	if (!*place)
		return cx_error_set(error, CX_ERR_UNSUPPORTED, 0,
				    "a request cannot be answered twice over Diameter");
	return answer_request(self, arena, place, command, answer, error);
}

/* Answers what the case left open, or the HSS would send it again during the next. */
static void settle_requests(remote_hss *hss)
{
	cx_arena *arena = cx_arena_new(NULL, 0);
	cx_rta rta = CX_RTA_INIT;
	cx_ppa ppa = CX_PPA_INIT;
	cx_error ignored;

	rta.result = ppa.result = CX_DIAMETER_SUCCESS;
	for (size_t i = 0; i < hss->request_count; i++) {
		struct msg **place = &hss->requests[i];
		uint32_t code = *place && arena ? cxctl_header_of(*place).msg_code : 0;

		if (code == cx_command_code(CX_RTR))
			answer_request(hss, arena, place, CX_RTA, &rta, &ignored);
		else if (code == cx_command_code(CX_PPR))
			answer_request(hss, arena, place, CX_PPA, &ppa, &ignored);
		fd_msg_free(*place);
	}
	hss->request_count = hss->taken_count = 0;
	cx_arena_free(arena);
}

static cx_status remember_files(remote_hss *hss, cx_str_list files, cx_error *error)
{
	cx_str *copies = CX_NEW_ARRAY(hss->arena, cx_str, files.count);

	for (size_t i = 0; copies && i < files.count; i++) {
		void *bytes = cx_arena_alloc_secret(hss->arena, files.items[i].len);

		if (!bytes)
			return cx__no_memory(error);
		copies[i] = cx_str_from(memcpy(bytes, files.items[i].ptr, files.items[i].len),
					files.items[i].len);
	}
	hss->held = (cx_str_list){copies, files.count};
	hss->started = true;
	return copies ? CX_OK : cx__no_memory(error);
}

/* Without --reset, a case can run only while the HSS is as the first case found it. */
static cx_status check_untouched(remote_hss *hss, cx_str_list files, cx_error *error)
{
	bool same = files.count == hss->held.count;

	if (!hss->started)
		return remember_files(hss, files, error);
	for (size_t i = 0; same && i < files.count; i++)
		same = cx_str_equal(files.items[i], hss->held.items[i]);
	if (same && !hss->changed)
		return CX_OK;
	return cx_error_set(error, CX_ERR_UNSUPPORTED, 0, "%s, and there is no --reset",
			    same ? "an earlier case may have changed the HSS"
				 : "the case needs other subscribers");
}

static cx_status reset(void *self, const cx_case_setup *setup, cx_error *error)
{
	remote_hss *hss = self;
	const char *command = hss->link.settings.reset;

	settle_requests(hss);
	if (command) {
		cxctl_link_close(&hss->link);
		CX_TRY(cxctl_run_reset(command, setup, error));
	} else {
		CX_TRY(check_untouched(hss, setup->files, error));
	}
	return hss->link.socket < 0 ? cxctl_link_open(&hss->link, error) : CX_OK;
}

cx_status cxctl_target_open(cx_arena *arena, const cxctl_peer_settings *settings, cx_target *target,
			    cx_error *error)
{
	static const cx_target_ops methods = {sizeof(methods), reset, send_request, receive, reply};
	remote_hss *hss = CX_NEW(arena, remote_hss);

	if (!hss)
		return cx__no_memory(error);
	hss->arena = arena;
	*target = (cx_target){&methods, hss};
	return cxctl_link_init(&hss->link, settings, error);
}

void cxctl_target_close(cx_target target)
{
	remote_hss *hss = target.self;

	settle_requests(hss);
	cxctl_link_close(&hss->link);
}
