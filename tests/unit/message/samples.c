#include "samples.h"

#include "base/buffer.h"
#include "support/test.h"

const cx_field *member_named(const cx_field *group, const char *name)
{
	const cx_field *member = cx_field_find(group, cx_avp_by_name(cx_str_from_c(name)));

	ck_assert_msg(member, "no member %s", name);
	return member;
}

static void fill(cx_arena *arena, const cx_field *group, void *owner, int *serial);

static void add_one(cx_arena *arena, const cx_field *field, void *owner, int *serial)
{
	cx_features features = {CX_FEATURE_SIFC | CX_FEATURE_BWPSI, true, false};
	cx_failed_avp failed = {601, CX_VENDOR_3GPP, CX_STR("sip:"), 7};
	cx_value value = {cx_str_from_c(test_format("text%d", ++*serial)), *serial, &features};
	void *inner;

	if (field->kind == CX_FIELD_FAILED_AVP)
		value.group = &failed;
	if (field->kind != CX_FIELD_GROUP) {
		assert_ok(cx_field_add(arena, field, owner, value));
		return;
	}
	assert_ok(cx_field_add_group(arena, field, owner, &inner));
	fill(arena, field, inner, serial);
}

static void fill(cx_arena *arena, const cx_field *group, void *owner, int *serial)
{
	const cx_field *field;

	for (size_t i = 0; (field = cx_field_member(group, i)); i++) {
		/* An answer has Result-Code already. */
		if (strcmp(field->avp->name, "Experimental-Result") == 0)
			continue;
		for (int n = field->repeated ? 5 : 1; n > 0; n--)
			add_one(arena, field, owner, serial);
	}
}

void *full_message(cx_arena *arena, cx_command command)
{
	void *message = cx_message_new(arena, command);
	int serial = 0;

	ck_assert_ptr_nonnull(message);
	fill(arena, cx_message_field(command), message, &serial);
	return message;
}

static const char *shown(const cx_field *field, cx_value value)
{
	const cx_failed_avp *failed = value.group;

	if (field->kind == CX_FIELD_STRING)
		return test_format("%.*s", CX_STR_ARGS(value.bytes));
	if (field->kind == CX_FIELD_NUMBER)
		return test_format("%lld", (long long)value.number);
	if (field->kind == CX_FIELD_FEATURES)
		return ((const cx_features *)value.group)->mandatory ? "M" : "";
	return test_format("%u %u %.*s %lld", failed->code, failed->vendor,
			   CX_STR_ARGS(failed->bytes), (long long)failed->number);
}

static void list(cx__buffer *out, const char *path, const cx_field *group, const void *owner)
{
	const cx_field *field;

	for (size_t i = 0; (field = cx_field_member(group, i)); i++)
		for (size_t j = 0; j < cx_field_count(field, owner); j++) {
			cx_value value = cx_field_get(field, owner, j);
			const char *key = test_format("%s%s", path, field->avp->name);

			if (field->kind != CX_FIELD_GROUP)
				cx__buffer_add(out, cx_str_from_c(test_format(
							    "%s=%s\n", key, shown(field, value))));
			list(out, test_format("%s/", key), field, value.group);
		}
}

const char *listing(cx_command command, const void *message)
{
	cx__buffer out = {.arena = test_arena()};

	list(&out, "", cx_message_field(command), message);
	return cx__buffer_finish(&out).ptr;
}
