/*
 * From freeDiameter's messages to libcx's structs. The first fault counts, and decoding goes on
 * after it, so that the refusal and the log can name the user.
 */
#include "internal.h"

#include <inttypes.h>

#define INVALID_AVP_LENGTH cx_result_make(CX_RESULT_BASE, 5014)

typedef struct decoder {
	cx_arena *arena;
	bool no_memory;
	cx_result fault;
	cx_failed_avp failed;
	const char *cause; /* follows the AVP's name */
} decoder;

/* Where the members of one group go. */
typedef struct scope {
	const cx_field *group;
	void *owner;
	uint64_t seen;  /* a bit for each member */
	bool mandatory; /* RFC 6733 4.4: a member's M bit counts only if its groups have it too */
} scope;

static const cx_avp *const transport[] = {&cx__fd_session_id, &cx__fd_application,
					  &cx__fd_session_state};

static struct avp *browse(msg_or_avp *from, enum msg_brw_dir direction)
{
	struct avp *found = NULL;

	fd_msg_browse(from, direction, &found, NULL);
	return found;
}

#define CX_EACH(avp, parent)                                                                       \
	for (struct avp * (avp) = browse(parent, MSG_BRW_FIRST_CHILD); (avp);                      \
	     (avp) = browse(avp, MSG_BRW_NEXT))

static const struct avp_hdr *header_of(struct avp *avp)
{
	static const struct avp_hdr none;
	struct avp_hdr *header;

	return fd_msg_avp_hdr(avp, &header) == 0 ? header : &none;
}

static bool is(struct avp *avp, const cx_avp *kind)
{
	return header_of(avp)->avp_code == kind->code && header_of(avp)->avp_vendor == kind->vendor;
}

static cx_str copy_u64(decoder *in, uint64_t number)
{
	uint64_t octets = htobe64(number);
	cx_str copy = cx_arena_copy(in->arena, cx_str_from(&octets, sizeof(octets)));

	in->no_memory |= !copy.ptr;
	return copy;
}

/* Wholly absent for a group, and for an AVP that freeDiameter could not parse. */
static cx_value value_of(decoder *in, struct avp *avp)
{
	const union avp_value *raw = header_of(avp)->avp_value;
	cx_value value = {.number = CX_ABSENT};
	struct dict_object *model = NULL;
	struct dict_avp_data data;

	if (!raw || fd_msg_model(avp, &model) != 0 || !model || fd_dict_getval(model, &data) != 0)
		return value;
	if (data.avp_basetype == AVP_TYPE_OCTETSTRING)
		value.bytes = raw->os.len ? cx_str_from(raw->os.data, raw->os.len) : CX_STR("");
	else if (data.avp_basetype == AVP_TYPE_UNSIGNED64)
		value.bytes = copy_u64(in, raw->u64);
	else if (data.avp_basetype == AVP_TYPE_UNSIGNED32)
		value.number = raw->u32;
	else if (data.avp_basetype == AVP_TYPE_INTEGER32)
		value.number = raw->i32;
	return value;
}

static cx_failed_avp describe(decoder *in, struct avp *avp)
{
	cx_value value = value_of(in, avp);

	return (cx_failed_avp){header_of(avp)->avp_code, header_of(avp)->avp_vendor, value.bytes,
			       value.number};
}

static void refuse(decoder *in, cx_result result, cx_failed_avp failed, const char *cause)
{
	if (in->fault == CX_NO_RESULT) {
		in->fault = result;
		in->failed = failed;
		in->cause = cause;
	}
}

static void refuse_missing(decoder *in, const cx_avp *avp)
{
	refuse(in, CX_DIAMETER_MISSING_AVP,
	       (cx_failed_avp){avp->code, avp->vendor, .number = CX_ABSENT}, "is missing");
}

static void refuse_repeated(decoder *in, struct avp *avp)
{
	refuse(in, CX_DIAMETER_AVP_OCCURS_TOO_MANY_TIMES, describe(in, avp), "occurs too often");
}

static void refuse_invalid(decoder *in, struct avp *avp)
{
	refuse(in, CX_DIAMETER_INVALID_AVP_VALUE, describe(in, avp), "has an invalid value");
}

static void note_status(decoder *in, struct avp *avp, cx_status status)
{
	if (status == CX_ERR_NO_MEMORY)
		in->no_memory = true;
	else if (status == CX_ERR_CONFLICT)
		refuse_repeated(in, avp);
	else if (status != CX_OK)
		refuse_invalid(in, avp);
}

/* The one member of a group that is `kind`; NULL, after a fault, if there is none. */
static struct avp *only(decoder *in, msg_or_avp *parent, const cx_avp *kind)
{
	struct avp *found = NULL;

	CX_EACH (avp, parent) {
		if (is(avp, kind) && found)
			refuse_repeated(in, avp);
		else if (is(avp, kind))
			found = avp;
	}
	if (!found)
		refuse_missing(in, kind);
	return found;
}

/* The members are Vendor-Id, Feature-List-ID and Feature-List (TS 29.229 6.3.29). */
static void read_features(decoder *in, const cx_field *field, void *owner, struct avp *avp)
{
	cx_features features = {0};
	uint32_t numbers[3];

	for (size_t i = 0; i < CX_COUNT(numbers); i++) {
		struct avp *member = only(in, avp, cx_field_member(field, i)->avp);

		if (!member)
			return;
		numbers[i] = (uint32_t)value_of(in, member).number;
	}
	cx_features_add(&features, numbers[0], numbers[1], numbers[2],
			header_of(avp)->avp_flags & AVP_FLAG_MANDATORY);
	note_status(in, avp, cx_field_add(in->arena, field, owner, (cx_value){.group = &features}));
}

/* What it holds is faulty by definition, so only its first AVP is looked at, and never refused. */
static void read_failed(decoder *in, const cx_field *field, void *owner, struct avp *avp)
{
	struct fd_pei ignored;
	struct avp *first;
	cx_failed_avp failed;

	in->no_memory |= fd_msg_parse_dict(avp, fd_g_config->cnf_dict, &ignored) == ENOMEM;
	first = browse(avp, MSG_BRW_FIRST_CHILD);
	if (!first || cx_field_count(field, owner))
		return;
	failed = describe(in, first);
	note_status(in, avp, cx_field_add(in->arena, field, owner, (cx_value){.group = &failed}));
}

static void read_value(decoder *in, const cx_field *field, void *owner, struct avp *avp)
{
	cx_value value = value_of(in, avp);
	uint32_t seconds;

	if (field->avp->type == CX_AVP_TIME) {
		if (value.bytes.len != sizeof(seconds)) {
			refuse(in, INVALID_AVP_LENGTH, describe(in, avp), "has the wrong length");
			return;
		}
		memcpy(&seconds, value.bytes.ptr, sizeof(seconds));
		value.number = ntohl(seconds);
	}
	note_status(in, avp, cx_field_add(in->arena, field, owner, value));
}

static void read_members(decoder *in, scope *into, msg_or_avp *parent);

static void read_group(decoder *in, const cx_field *field, const scope *outer, struct avp *avp)
{
	scope inner = {.group = field,
		       .mandatory =
			       outer->mandatory && header_of(avp)->avp_flags & AVP_FLAG_MANDATORY};
	cx_status status = cx_field_add_group(in->arena, field, outer->owner, &inner.owner);

	note_status(in, avp, status);
	if (status == CX_OK)
		read_members(in, &inner, avp);
}

/* Has freeDiameter parse an AVP, unless it has done so. False if there is nothing to read. */
static bool parse(decoder *in, const scope *within, struct avp *avp)
{
	struct dict_object *model = NULL;
	struct fd_pei fault; /* without it, freeDiameter would log the value */
	int code = fd_msg_parse_dict(avp, fd_g_config->cnf_dict, &fault);
	struct avp *culprit = code && fault.pei_avp ? fault.pei_avp : avp;

	if (code == ENOMEM)
		in->no_memory = true;
	else if (code && fault.pei_errcode && strstr(fault.pei_errcode, "INVALID_AVP_LENGTH"))
		refuse(in, INVALID_AVP_LENGTH, describe(in, culprit), "has the wrong length");
	else if (code)
		refuse_invalid(in, culprit);
	else if (fd_msg_model(avp, &model) == 0 && !model && within->mandatory &&
		 header_of(avp)->avp_flags & AVP_FLAG_MANDATORY)
		refuse(in, CX_DIAMETER_AVP_UNSUPPORTED, describe(in, avp),
		       "is unknown and has the M bit");
	return model;
}

/* The struct cannot tell an empty group from an absent one, so occurrences are counted here. */
static bool comes_again(scope *within, const cx_field *field)
{
	uint64_t bit = 1, before = within->seen;

	for (size_t i = 0; cx_field_member(within->group, i) != field; i++)
		bit <<= 1;
	within->seen |= bit;
	return !field->repeated && before & bit;
}

static void read_member(decoder *in, scope *into, struct avp *avp)
{
	const cx_field *field =
		cx__fd_member(into->group, header_of(avp)->avp_code, header_of(avp)->avp_vendor);

	if (field && field->kind == CX_FIELD_FAILED_AVP)
		read_failed(in, field, into->owner, avp);
	else if (!parse(in, into, avp) || !field)
		return;
	else if (comes_again(into, field))
		refuse_repeated(in, avp);
	else if (field->kind == CX_FIELD_GROUP)
		read_group(in, field, into, avp);
	else if (field->kind == CX_FIELD_FEATURES)
		read_features(in, field, into->owner, avp);
	else
		read_value(in, field, into->owner, avp);
}

static void read_members(decoder *in, scope *into, msg_or_avp *parent)
{
	CX_EACH (avp, parent)
		read_member(in, into, avp);
}

/* What no procedure of libcx insists on, since a host may have other means of transport. */
static void check_envelope(decoder *in, struct msg *request)
{
	for (size_t i = 0; i < CX_COUNT(transport); i++)
		only(in, request, transport[i]);
	only(in, request, cx_avp_by_code(AC_ORIGIN_HOST, 0));
	only(in, request, cx_avp_by_code(AC_ORIGIN_REALM, 0));
}

static const void *make_refusal(decoder *in, cx_command command, const void *request)
{
	const cx_field *fields = cx_message_field(command);
	void *answer = cx_message_new(in->arena, command);
	const cx_value result = {.number = cx_result_code(in->fault)};
	const cx_value failed = {.group = &in->failed};

	if (!answer ||
	    cx_field_add(in->arena, cx__fd_member(fields, AC_RESULT_CODE, 0), answer, result) ||
	    cx_field_add(in->arena, cx__fd_member(fields, AC_FAILED_AVP, 0), answer, failed))
		return NULL;
	/* Kamailio looks at the result of an MAA only if it has both identities. */
	if (command == CX_MAA) {
		((cx_maa *)answer)->user_name = ((const cx_mar *)request)->user_name;
		((cx_maa *)answer)->public_identity = ((const cx_mar *)request)->public_identity;
	}
	return answer;
}

static cx_status report_fault(const decoder *in, cx_error *error)
{
	enum dict_avp_basetype type;
	struct dict_object *model = cx__fd_model(in->failed.code, in->failed.vendor, &type);
	struct dict_avp_data data;

	if (model && fd_dict_getval(model, &data) == 0)
		return cx_error_set(error, CX_ERR_INVALID, 0, "%s %s", data.avp_name, in->cause);
	return cx_error_set(error, CX_ERR_INVALID, 0, "AVP %" PRIu32 " of vendor %" PRIu32 " %s",
			    in->failed.code, in->failed.vendor, in->cause);
}

cx_status cx_fd_decode(cx_arena *arena, struct msg *msg, cx_fd_decoded *decoded, cx_error *error)
{
	decoder in = {.arena = arena};
	scope top = {.mandatory = true};
	cx_command command;

	if (!arena || !msg || !decoded)
		return cx__misuse(error, "an arena, a message and a place for it are needed");
	*decoded = (cx_fd_decoded){0};
	if (!cx__fd_command_of(msg, &command))
		return cx_error_set(error, CX_ERR_UNSUPPORTED, 0, "it is not a Cx message");
	if (!cx__fd_command_model(command))
		return cx__misuse(error, "cx_fd_register has not been called");
	top.group = cx_message_field(command);
	top.owner = cx_message_new(arena, command);
	if (!top.owner)
		return cx__no_memory(error);
	read_members(&in, &top, msg);
	if (cx__fd_is_request(command))
		check_envelope(&in, msg);
	*decoded = (cx_fd_decoded){command, top.owner, NULL};
	if (in.fault && cx__fd_is_request(command) && !in.no_memory) {
		decoded->refusal = make_refusal(&in, (cx_command)(command + 1), top.owner);
		in.no_memory = !decoded->refusal;
	}
	if (in.no_memory)
		return cx__no_memory(error);
	return in.fault ? report_fault(&in, error) : CX_OK;
}
