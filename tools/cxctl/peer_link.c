/* The base protocol on the link: capabilities exchange, watchdog and disconnection. */
#include "peer_link.h"

enum {
	SUCCESS = 2001,
	UNKNOWN_PEER = 3010,
	NO_COMMON_APPLICATION = 5010,
	NO_COMMON_SECURITY = 5017,
	RETRY_NS = 5000000,
	DISCONNECT_MS = 1000
};

/* A message of the base protocol. The first error sticks. */
typedef struct draft {
	struct msg *msg;
	int code;
} draft;

static struct dict_object *look_up(draft *out, enum dict_object_type type, int by, uint32_t code)
{
	struct dict_object *model = NULL;

	if (!out->code)
		out->code = fd_dict_search(fd_g_config->cnf_dict, type, by, &code, &model, ENOENT);
	return model;
}

/* A NULL `value` makes a group. */
static struct avp *add(draft *out, msg_or_avp *parent, uint32_t code, union avp_value *value)
{
	struct dict_object *model = look_up(out, DICT_AVP, AVP_BY_CODE, code);
	struct avp *avp = NULL;

	if (!out->code)
		out->code = fd_msg_avp_new(model, 0, &avp);
	if (!out->code)
		out->code = fd_msg_avp_add(parent, MSG_BRW_LAST_CHILD, avp);
	if (!out->code && value)
		out->code = fd_msg_avp_setvalue(avp, value);
	return avp;
}

static void add_number(draft *out, msg_or_avp *parent, uint32_t code, uint32_t number)
{
	add(out, parent, code, &(union avp_value){.u32 = number});
}

static void add_bytes(draft *out, uint32_t code, cx_str bytes)
{
	add(out, out->msg, code, &(union avp_value){.os = {(uint8_t *)bytes.ptr, bytes.len}});
}

static void add_origin(draft *out)
{
	add_bytes(out, AC_ORIGIN_HOST, cx_str_from_c(fd_g_config->cnf_diamid));
	add_bytes(out, AC_ORIGIN_REALM, cx_str_from_c(fd_g_config->cnf_diamrlm));
}

static void add_own_address(draft *out, const cxctl_link *link)
{
	struct sockaddr_storage address;
	struct avp *avp = add(out, out->msg, AC_HOST_IP_ADDRESS, NULL);

	if (!out->code)
		out->code = getsockname(link->socket, (struct sockaddr *)&address,
					&(socklen_t){sizeof(address)}) == 0
				    ? fd_msg_avp_value_encode(&address, avp)
				    : errno;
}

static draft begin_request(uint32_t command)
{
	draft out = {0};
	struct dict_object *model = look_up(&out, DICT_COMMAND, CMD_BY_CODE_R, command);

	if (!out.code)
		out.code = fd_msg_new(model, MSGFL_ALLOC_ETEID, &out.msg);
	add_origin(&out);
	return out;
}

static cx_status send_draft(cxctl_link *link, draft out, cx_error *error)
{
	if (!out.code)
		return cxctl_link_write(link, out.msg, error);
	fd_msg_free(out.msg);
	return cx_error_set(error, CX_ERR_FAILED, 0, "freeDiameter: %s", strerror(out.code));
}

/* As a relay agent, we can speak for every CSCF of a scenario, and get the requests for each. */
static cx_status send_capabilities(cxctl_link *link, cx_error *error)
{
	draft out = begin_request(CC_CAPABILITIES_EXCHANGE);
	struct avp *application;

	add_own_address(&out, link);
	add_number(&out, out.msg, AC_VENDOR_ID, 0);
	add_bytes(&out, AC_PRODUCT_NAME, CX_STR("cxctl"));
	add_number(&out, out.msg, AC_SUPPORTED_VENDOR_ID, CX_VENDOR_3GPP);
	add_number(&out, out.msg, AC_AUTH_APPLICATION_ID, AI_RELAY);
	application = add(&out, out.msg, AC_VENDOR_SPECIFIC_APPLICATION_ID, NULL);
	add_number(&out, application, AC_VENDOR_ID, CX_VENDOR_3GPP);
	add_number(&out, application, AC_AUTH_APPLICATION_ID, CX_APPLICATION_ID);
	return send_draft(link, out, error);
}

static const union avp_value *value_in(struct msg *msg, uint32_t code)
{
	struct avp *avp = NULL;
	struct avp_hdr *header;
	struct fd_pei fault;

	fd_msg_browse(msg, MSG_BRW_FIRST_CHILD, &avp, NULL);
	for (; avp && fd_msg_avp_hdr(avp, &header) == 0;
	     fd_msg_browse(avp, MSG_BRW_NEXT, &avp, NULL))
		if (header->avp_code == code && !header->avp_vendor &&
		    fd_msg_parse_dict(avp, fd_g_config->cnf_dict, &fault) == 0)
			return header->avp_value;
	return NULL;
}

/* CX_ERR_NOT_FOUND for a refusal that will not change. */
static cx_status read_capabilities(cxctl_link *link, struct msg *answer, cx_error *error)
{
	const union avp_value *result = value_in(answer, AC_RESULT_CODE);
	const union avp_value *realm = value_in(answer, AC_ORIGIN_REALM);
	const char *lasting = NULL;

	if (cxctl_header_of(answer).msg_code != CC_CAPABILITIES_EXCHANGE || !result || !realm)
		return cx_error_set(error, CX_ERR_FAILED, 0, "the HSS sent no valid CEA");
	snprintf(link->realm, sizeof(link->realm), "%.*s", (int)realm->os.len, realm->os.data);
	if (result->u32 == SUCCESS)
		return CX_OK;
	if (result->u32 == UNKNOWN_PEER)
		lasting = ": it must admit that peer";
	else if (result->u32 == NO_COMMON_APPLICATION)
		lasting = ": it does not serve Cx";
	else if (result->u32 == NO_COMMON_SECURITY)
		lasting = ": it must allow plain TCP";
	return cx_error_set(error, lasting ? CX_ERR_NOT_FOUND : CX_ERR_FAILED, 0,
			    "the HSS refuses %s with Result-Code %u%s", fd_g_config->cnf_diamid,
			    result->u32, lasting ? lasting : "");
}

static cx_status try_to_open(cxctl_link *link, int64_t deadline, cx_error *error)
{
	struct msg *answer;
	cx_status status;

	CX_TRY(cxctl_link_dial(link, deadline, error));
	CX_TRY(send_capabilities(link, error));
	CX_TRY(cxctl_link_read(link, cxctl_now_ms() + link->settings.timeout_ms, &answer, error));
	status = read_capabilities(link, answer, error);
	fd_msg_free(answer);
	return status;
}

cx_status cxctl_link_open(cxctl_link *link, cx_error *error)
{
	const int64_t deadline = cxctl_now_ms() + link->settings.timeout_ms;
	cx_status status;

	while ((status = try_to_open(link, deadline, error)) != CX_OK) {
		cxctl_link_drop(link);
		if (status != CX_ERR_FAILED || cxctl_now_ms() >= deadline)
			return error->status = CX_ERR_FAILED;
		nanosleep(&(struct timespec){0, RETRY_NS}, NULL);
	}
	return CX_OK;
}

/* Answers a DWR or a DPR, and frees it. */
static cx_status agree(cxctl_link *link, struct msg *request, cx_error *error)
{
	draft out = {request, 0};

	out.code = fd_msg_new_answer_from_req(fd_g_config->cnf_dict, &out.msg, 0);
	add_number(&out, out.msg, AC_RESULT_CODE, SUCCESS);
	add_origin(&out);
	return send_draft(link, out, error);
}

cx_status cxctl_link_next(cxctl_link *link, int64_t deadline, struct msg **msg, cx_error *error)
{
	for (;;) {
		struct msg_hdr header;

		CX_TRY(cxctl_link_read(link, deadline, msg, error));
		header = cxctl_header_of(*msg);
		if (!(header.msg_flags & CMD_FLAG_REQUEST) ||
		    (header.msg_code != CC_DEVICE_WATCHDOG &&
		     header.msg_code != CC_DISCONNECT_PEER))
			return CX_OK;
		CX_TRY(agree(link, *msg, error));
		if (header.msg_code == CC_DISCONNECT_PEER)
			cxctl_link_drop(link);
	}
}

/* Without a DPR, an HSS may hold the next connection on probation (RFC 3539 3.4.1). */
void cxctl_link_close(cxctl_link *link)
{
	const int64_t deadline = cxctl_now_ms() + DISCONNECT_MS;
	struct msg *msg;
	draft out;

	if (link->socket < 0)
		return;
	out = begin_request(CC_DISCONNECT_PEER);
	add_number(&out, out.msg, AC_DISCONNECT_CAUSE, ACV_DC_REBOOTING);
	send_draft(link, out, NULL);
	while (cxctl_link_next(link, deadline, &msg, NULL) == CX_OK) {
		if (cxctl_header_of(msg).msg_code == CC_DISCONNECT_PEER)
			cxctl_link_drop(link);
		fd_msg_free(msg);
	}
	cxctl_link_drop(link);
}

/* Every failure is reported through a cx_error instead. */
static void log_nothing(int level, const char *format, va_list arguments)
{
	(void)level;
	(void)format;
	(void)arguments;
}

cx_status cxctl_link_init(cxctl_link *link, const cxctl_peer_settings *settings, cx_error *error)
{
	*link = (cxctl_link){.settings = *settings, .socket = -1};
	if (fd_log_handler_register(log_nothing) != 0 || fd_core_initialize() != 0)
		return cx_error_set(error, CX_ERR_FAILED, 0, "freeDiameter does not start");
	fd_g_config->cnf_diamid = (char *)settings->identity;
	fd_g_config->cnf_diamrlm = strchr(settings->identity, '.') + 1;
	return cx_fd_register(error);
}
