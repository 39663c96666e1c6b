/*
 * The stored form of a message or group: entries, then FORM_END. An entry is its form, its AVP's
 * code and vendor, and a value of that form. A reader skips the AVPs that it does not know.
 */
#include "message/codec.h"
#include "message/table.h"

typedef enum form {
	FORM_END = 0,
	FORM_STRING = 1,
	FORM_NUMBER = 2,
	FORM_GROUP = 3,      /* entries, then FORM_END */
	FORM_FEATURES = 4,   /* the list, `mandatory`, `unknown_mandatory` */
	FORM_FAILED_AVP = 5, /* code, vendor, bytes, number */
	FORM_COUNT
} form;

_Static_assert((int)FORM_STRING == CX_FIELD_STRING && (int)FORM_NUMBER == CX_FIELD_NUMBER &&
		       (int)FORM_GROUP == CX_FIELD_GROUP &&
		       (int)FORM_FEATURES == CX_FIELD_FEATURES &&
		       (int)FORM_FAILED_AVP == CX_FIELD_FAILED_AVP,
	       "the form of a field is its kind");

/* No message nests half as deep; the bound is for damaged bytes. */
enum {
	MAX_DEPTH = 16
};

static void pack_members(cx__buffer *out, const cx_field *group, const void *owner);

static void pack_value(cx__buffer *out, const cx_field *field, cx_value value)
{
	const cx_features *features = value.group;
	const cx_failed_avp *failed = value.group;

	cx__pack_uint(out, field->kind);
	cx__pack_uint(out, field->avp->code);
	cx__pack_uint(out, field->avp->vendor);
	switch (field->kind) {
	case CX_FIELD_STRING:
		cx__pack_str(out, value.bytes);
		break;
	case CX_FIELD_NUMBER:
		cx__pack_int(out, value.number);
		break;
	case CX_FIELD_GROUP:
		pack_members(out, field, value.group);
		break;
	case CX_FIELD_FEATURES:
		cx__pack_uint(out, features->list);
		cx__pack_uint(out, features->mandatory);
		cx__pack_uint(out, features->unknown_mandatory);
		break;
	case CX_FIELD_FAILED_AVP:
		cx__pack_uint(out, failed->code);
		cx__pack_uint(out, failed->vendor);
		cx__pack_str(out, failed->bytes);
		cx__pack_int(out, failed->number);
		break;
	}
}

static void pack_members(cx__buffer *out, const cx_field *group, const void *owner)
{
	const cx_field *field;

	for (size_t i = 0; (field = cx_field_member(group, i)); i++) {
		size_t count = cx_field_count(field, owner);

		for (size_t j = 0; j < count; j++) {
			cx_value value = cx_field_get(field, owner, j);

			if (value.bytes.ptr || value.number != CX_ABSENT || value.group)
				pack_value(out, field, value);
		}
	}
	cx__pack_uint(out, FORM_END);
}

void cx__pack_message(cx__buffer *out, cx_command command, const void *message)
{
	pack_members(out, cx_message_field(command), message);
}

void cx__pack_restoration_info(cx__buffer *out, const cx_restoration_info *info)
{
	pack_members(out, &cx__restoration_group.visible, info);
}

static uint32_t unpack_uint32(cx__unpacker *in)
{
	uint64_t value = cx__unpack_uint(in);

	return (uint32_t)(value <= UINT32_MAX ? value : cx__unpack_fail(in));
}

/* Here and below, a NULL field is an unknown AVP, which is read and dropped. */
static cx_status unpack_value(cx__unpacker *in, cx_arena *arena, form shape, const cx_field *field,
			      void *owner)
{
	cx_value value = {.number = CX_ABSENT};
	cx_features features;
	cx_failed_avp failed;

	if (shape == FORM_STRING) {
		value.bytes = cx__unpack_str(in);
	} else if (shape == FORM_NUMBER) {
		value.number = cx__unpack_int(in);
	} else if (shape == FORM_FEATURES) {
		features.list = unpack_uint32(in);
		features.mandatory = cx__unpack_below(in, 2);
		features.unknown_mandatory = cx__unpack_below(in, 2);
		value.group = &features;
	} else {
		failed.code = unpack_uint32(in);
		failed.vendor = unpack_uint32(in);
		failed.bytes = cx__unpack_str(in);
		failed.number = cx__unpack_int(in);
		value.group = &failed;
	}
	return field ? cx_field_add(arena, field, owner, value) : CX_OK;
}

static cx_status unpack_members(cx__unpacker *in, cx_arena *arena, const cx_field *group,
				void *owner, unsigned depth)
{
	form shape;

	while ((shape = (form)cx__unpack_below(in, FORM_COUNT)) != FORM_END) {
		uint32_t code = unpack_uint32(in);
		const cx_avp *avp = cx_avp_by_code(code, unpack_uint32(in));
		const cx_field *field = group ? cx_field_find(group, avp) : NULL;
		void *inner = NULL;

		if (depth == MAX_DEPTH || (field && (form)field->kind != shape))
			return CX_ERR_INVALID;
		if (shape != FORM_GROUP) {
			CX_TRY(unpack_value(in, arena, shape, field, owner));
			continue;
		}
		if (field)
			CX_TRY(cx_field_add_group(arena, field, owner, &inner));
		CX_TRY(unpack_members(in, arena, field, inner, depth + 1));
	}
	return in->failed ? CX_ERR_INVALID : CX_OK;
}

static cx_status unpack_group(cx__unpacker *in, cx_arena *arena, const cx__field *group,
			      void **instance)
{
	cx_status status;

	if (!group)
		return CX_ERR_INVALID;
	*instance = cx__group_new(arena, group);
	if (!*instance)
		return CX_ERR_NO_MEMORY;
	status = unpack_members(in, arena, &group->visible, *instance, 0);
	return status == CX_OK || status == CX_ERR_NO_MEMORY ? status : CX_ERR_INVALID;
}

cx_status cx__unpack_message(cx__unpacker *in, cx_arena *arena, cx_command command, void **message)
{
	return unpack_group(in, arena, cx__message_group(command), message);
}

cx_status cx__unpack_restoration_info(cx__unpacker *in, cx_arena *arena, cx_restoration_info **info)
{
	void *instance;

	CX_TRY(unpack_group(in, arena, &cx__restoration_group, &instance));
	*info = instance;
	return CX_OK;
}
