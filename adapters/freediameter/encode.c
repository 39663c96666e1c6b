/* From libcx's structs to freeDiameter's messages. The first error sticks. */
#include "internal.h"

#include <inttypes.h>

enum {
	NO_STATE_MAINTAINED = 1, /* TS 29.229 5.3 */
	LONGEST_MESSAGE = 0xffffff
};

typedef struct encoder {
	const cx_field *request; /* the fields of the request, or of the one that is answered */
	cx_status status;
	cx_error *error;
} encoder;

static bool check(encoder *out, int code, const char *what)
{
	if (out->status == CX_OK)
		out->status = cx__fd_status(code, what, out->error);
	return out->status == CX_OK;
}

static void refuse_value(encoder *out, const cx_avp *avp)
{
	out->status = cx_error_set(out->error, CX_ERR_INVALID, 0, "%s cannot hold the value given",
				   avp->name);
}

/* The header is `avp`'s whatever `model` says, since dictionaries disagree on flags. */
static struct avp *append(encoder *out, msg_or_avp *parent, const cx_avp *avp,
			  struct dict_object *model, union avp_value *value)
{
	struct avp_hdr *header;
	struct avp *made;

	if (out->status != CX_OK || !check(out, fd_msg_avp_new(model, 0, &made), avp->name))
		return NULL;
	if ((value && !check(out, fd_msg_avp_setvalue(made, value), avp->name)) ||
	    !check(out, fd_msg_avp_hdr(made, &header), avp->name) ||
	    !check(out, fd_msg_avp_add(parent, MSG_BRW_LAST_CHILD, made), avp->name)) {
		fd_msg_free(made);
		return NULL;
	}
	header->avp_code = avp->code;
	header->avp_vendor = avp->vendor;
	header->avp_flags = cx__fd_flags(avp);
	return made;
}

/* NULL after an error. */
static struct dict_object *model_of(encoder *out, const cx_avp *avp, enum dict_avp_basetype *type)
{
	struct dict_object *model = cx__fd_model(avp->code, avp->vendor, type);

	if (!model && out->status == CX_OK)
		out->status = cx__misuse(out->error, "cx_fd_register has not been called");
	return out->status == CX_OK ? model : NULL;
}

/* Writes octets under any header: any OctetString's model will do for that. */
static void put_octets(encoder *out, msg_or_avp *parent, const cx_avp *avp, cx_str bytes)
{
	union avp_value value = {.os = {(uint8_t *)bytes.ptr, bytes.len}};
	enum dict_avp_basetype type;
	struct dict_object *model = model_of(out, &cx__fd_session_id, &type);

	if (model)
		append(out, parent, avp, model, &value);
}

static void put_string(encoder *out, msg_or_avp *parent, const cx_avp *avp, cx_str bytes)
{
	union avp_value value = {.os = {(uint8_t *)bytes.ptr, bytes.len}};
	enum dict_avp_basetype type;
	struct dict_object *model = model_of(out, avp, &type);

	if (!model)
		return;
	if (type == AVP_TYPE_UNSIGNED64 && bytes.len != sizeof(value.u64)) {
		refuse_value(out, avp);
		return;
	}
	if (type == AVP_TYPE_UNSIGNED64) {
		memcpy(&value.u64, bytes.ptr, sizeof(value.u64));
		value.u64 = be64toh(value.u64);
	}
	append(out, parent, avp, model, &value);
}

static void put_number(encoder *out, msg_or_avp *parent, const cx_avp *avp, cx_int number)
{
	uint32_t octets = htonl((uint32_t)number);
	union avp_value value = {.u32 = (uint32_t)number};
	enum dict_avp_basetype type;
	struct dict_object *model = model_of(out, avp, &type);

	if (!model)
		return;
	if (number > UINT32_MAX || number < (avp->type == CX_AVP_ENUMERATED ? INT32_MIN : 0))
		refuse_value(out, avp);
	else if (avp->type == CX_AVP_TIME)
		put_string(out, parent, avp, cx_str_from(&octets, sizeof(octets)));
	else
		append(out, parent, avp, model, &value);
}

static struct avp *open_group(encoder *out, msg_or_avp *parent, const cx_avp *avp)
{
	enum dict_avp_basetype type;
	struct dict_object *model = model_of(out, avp, &type);

	return model ? append(out, parent, avp, model, NULL) : NULL;
}

/* Kamailio drops a whole message for an AVP without content. */
static void close_group(struct avp *group)
{
	struct avp *first = NULL;

	if (group && fd_msg_browse(group, MSG_BRW_FIRST_CHILD, &first, NULL) == 0 && !first)
		fd_msg_free(group);
}

static void put_application(encoder *out, msg_or_avp *parent)
{
	static const cx_avp auth_application = {"Auth-Application-Id", AC_AUTH_APPLICATION_ID,
						.type = CX_AVP_UNSIGNED32, .mandatory = true};
	struct avp *group = open_group(out, parent, &cx__fd_application);

	put_number(out, group, cx_avp_by_code(AC_VENDOR_ID, 0), CX_VENDOR_3GPP);
	put_number(out, group, &auth_application, CX_APPLICATION_ID);
}

static const cx_field *find_anywhere(const cx_field *group, const cx_avp *avp)
{
	const cx_field *member, *found = NULL;

	for (size_t i = 0; !found && (member = cx_field_member(group, i)); i++)
		found = member->avp == avp ? member : find_anywhere(member, avp);
	return found;
}

/* RFC 6733 7.5: an AVP without a value to show is zero-filled. A group shows its first member. */
static void put_example(encoder *out, msg_or_avp *parent, const cx_avp *avp)
{
	static const char zeros[8];
	enum dict_avp_basetype type = AVP_TYPE_OCTETSTRING;
	const cx_field *group;

	cx__fd_model(avp->code, avp->vendor, &type);
	if (avp->vendor == 0 && avp->code == cx__fd_application.code)
		put_application(out, parent);
	else if (type == AVP_TYPE_GROUPED && (group = find_anywhere(out->request, avp)))
		put_example(out, open_group(out, parent, avp), cx_field_member(group, 0)->avp);
	else if (type == AVP_TYPE_OCTETSTRING && avp->type != CX_AVP_TIME)
		put_octets(out, parent, avp, cx_str_from(zeros, 1));
	else
		put_octets(out, parent, avp,
			   cx_str_from(zeros, type == AVP_TYPE_UNSIGNED64 ? 8 : 4));
}

static void put_failed(encoder *out, struct avp *group, const cx_failed_avp *failed)
{
	const cx_avp other = {"Failed-AVP", failed->code, failed->vendor, .mandatory = true};
	const cx_avp *known = cx_avp_by_code(failed->code, failed->vendor);
	const cx_avp *avp = known ? known : &other;
	uint32_t octets = htonl((uint32_t)failed->number);

	if (failed->bytes.ptr)
		put_octets(out, group, avp, failed->bytes);
	else if (failed->number != CX_ABSENT)
		put_octets(out, group, avp, cx_str_from(&octets, sizeof(octets)));
	else
		put_example(out, group, avp);
}

static void put_members(encoder *out, msg_or_avp *parent, const cx_field *group, const void *owner);

static void put_value(encoder *out, msg_or_avp *parent, const cx_field *field, cx_value value)
{
	cx_avp avp = *field->avp;
	struct avp *group;

	if (field->kind == CX_FIELD_STRING) {
		put_string(out, parent, &avp, value.bytes);
		return;
	}
	if (field->kind == CX_FIELD_NUMBER) {
		put_number(out, parent, &avp, value.number);
		return;
	}
	if (field->kind == CX_FIELD_FEATURES)
		avp.mandatory = ((const cx_features *)value.group)->mandatory;
	group = open_group(out, parent, &avp);
	if (field->kind == CX_FIELD_FAILED_AVP)
		put_failed(out, group, value.group);
	else
		put_members(out, group, field, value.group);
	close_group(group);
}

static void put_own_origin(encoder *out, msg_or_avp *parent, const cx_avp *avp)
{
	const char *own = NULL;

	if (avp->code == AC_ORIGIN_HOST)
		own = fd_g_config->cnf_diamid;
	else if (avp->code == AC_ORIGIN_REALM)
		own = fd_g_config->cnf_diamrlm;
	if (own)
		put_string(out, parent, avp, cx_str_from_c(own));
}

static void put_members(encoder *out, msg_or_avp *parent, const cx_field *group, const void *owner)
{
	const cx_field *field;

	for (size_t i = 0; (field = cx_field_member(group, i)); i++) {
		size_t count = cx_field_count(field, owner);

		/* In the ABNF of every message, Auth-Session-State comes just before the origin. */
		if (field->avp->code == AC_ORIGIN_HOST)
			put_number(out, parent, &cx__fd_session_state, NO_STATE_MAINTAINED);
		if (count == 0)
			put_own_origin(out, parent, field->avp);
		for (size_t n = 0; n < count && out->status == CX_OK; n++)
			put_value(out, parent, field, cx_field_get(field, owner, n));
	}
}

static void put_message(encoder *out, struct msg *msg, cx_command command, const void *message)
{
	cx_result result = cx_message_result(command, message);
	struct msg_hdr *header;

	put_application(out, msg);
	put_members(out, msg, cx_message_field(command), message);
	if (!check(out, fd_msg_hdr(msg, &header), "the message") ||
	    !check(out, fd_msg_update_length(msg), "the message"))
		return;
	header->msg_appl = CX_APPLICATION_ID;
	if (cx_result_code(result) / 1000 == 3)
		header->msg_flags |= CMD_FLAG_ERROR;
	if (header->msg_length > LONGEST_MESSAGE)
		out->status = cx_error_set(out->error, CX_ERR_LIMIT, 0,
					   "the %s is longer than a Diameter message can be",
					   cx_command_name(command));
}

static cx_status accept_message(cx_arena *arena, cx_command command, const void **message,
				cx_error *error)
{
	cx_status status;

	if (!cx__fd_command_model(command))
		return cx__misuse(error, "cx_fd_register has not been called");
	status = cx_message_accept(arena, command, *message, message);
	if (status == CX_ERR_NO_MEMORY)
		return cx__no_memory(error);
	return status == CX_OK ? CX_OK : cx__misuse(error, "the message is not a valid struct");
}

/* RFC 6733 8.8. The time of the start and the end-to-end identifier make it unique. */
static void put_session_id(encoder *out, struct msg *msg, const void *request)
{
	cx_str host =
		cx_field_get(cx__fd_member(out->request, AC_ORIGIN_HOST, 0), request, 0).bytes;
	struct msg_hdr *header;
	char id[288];

	if (!host.ptr)
		host = cx_str_from_c(fd_g_config->cnf_diamid);
	if (host.len > 255)
		host.len = 255;
	if (!check(out, fd_msg_hdr(msg, &header), "the message"))
		return;
	snprintf(id, sizeof(id), "%.*s;%" PRIu32 ";%" PRIu32, CX_STR_ARGS(host),
		 fd_g_config->cnf_orstateid, header->msg_eteid);
	put_string(out, msg, &cx__fd_session_id, cx_str_from_c(id));
}

cx_status cx_fd_encode_request(cx_arena *arena, cx_command command, const void *request,
			       struct msg **msg, cx_error *error)
{
	encoder out = {cx_message_field(command), CX_OK, error};
	struct msg *made;

	if (!arena || !msg || !out.request || !cx__fd_is_request(command))
		return cx__misuse(error, "an arena, a request and a place for it are needed");
	CX_TRY(accept_message(arena, command, &request, error));
	if (!check(&out, fd_msg_new(cx__fd_command_model(command), MSGFL_ALLOC_ETEID, &made),
		   "a new request"))
		return out.status;
	put_session_id(&out, made, request);
	put_message(&out, made, command, request);
	if (out.status == CX_OK)
		*msg = made;
	else
		fd_msg_free(made);
	return out.status;
}

cx_status cx_fd_encode_answer(cx_arena *arena, const void *answer, struct msg **msg,
			      cx_error *error)
{
	encoder out = {NULL, CX_OK, error};
	cx_command command;
	struct msg *made;

	if (!arena || !msg || !*msg || !cx__fd_command_of(*msg, &command) ||
	    !cx__fd_is_request(command))
		return cx__misuse(error, "an arena and a Cx request are needed");
	out.request = cx_message_field(command++);
	CX_TRY(accept_message(arena, command, &answer, error));
	made = *msg;
	if (!check(&out, fd_msg_new_answer_from_req(fd_g_config->cnf_dict, &made, 0), "an answer"))
		return out.status;
	put_message(&out, made, command, answer);
	if (out.status == CX_OK) {
		*msg = made;
	} else {
		fd_msg_answ_detach(made);
		fd_msg_free(made);
	}
	return out.status;
}
