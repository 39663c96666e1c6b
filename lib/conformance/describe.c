/* A message as the keys and values of a scenario file. */
#include "conformance/keys.h"

typedef struct description {
	cx_arena *arena;
	cx_avp_text *items;
	size_t count;
} description;

static cx_status add(description *out, cx_str key, cx_str value)
{
	out->items = cx__array_grow(out->arena, out->items, out->count, sizeof(*out->items));
	if (!out->items || !value.ptr)
		return CX_ERR_NO_MEMORY;
	out->items[out->count++] = (cx_avp_text){key, value};
	return CX_OK;
}

static cx_str key_of(cx_arena *arena, cx_str group, const cx_field *field, cx_value value,
		     size_t instance)
{
	const char *slash = group.len ? "/" : "";

	if (field->kind == CX_FIELD_FEATURES)
		return ((const cx_features *)value.group)->mandatory ? CX_STR("Required-Features")
								     : CX_STR("Features");
	if (field->kind == CX_FIELD_GROUP && instance)
		return cx__format(arena, "%.*s%s%s[%zu]", CX_STR_ARGS(group), slash,
				  field->avp->name, instance);
	return cx__format(arena, "%.*s%s%s", CX_STR_ARGS(group), slash, field->avp->name);
}

static bool is_result(const cx_field *field)
{
	return field->avp == cx_avp_by_name(CX_STR("Result-Code")) ||
	       field->avp == cx_avp_by_name(CX_STR("Experimental-Result"));
}

static cx_status describe_group(description *out, cx_str name, const cx_field *group,
				const void *owner)
{
	const cx_field *field;

	for (size_t i = 0; (field = cx_field_member(group, i)); i++) {
		size_t count = cx_field_count(field, owner);

		for (size_t j = 0; j < count && !is_result(field); j++) {
			cx_value value = cx_field_get(field, owner, j);
			cx_str key = key_of(out->arena, name, field, value, count > 1 ? j + 1 : 0);
			size_t before = out->count;

			if (!key.ptr)
				return CX_ERR_NO_MEMORY;
			if (field->kind == CX_FIELD_GROUP)
				CX_TRY(describe_group(out, key, field, value.group));
			if (out->count == before) /* no group, or an empty one */
				CX_TRY(add(out, key, cx__show_value(out->arena, field, value)));
		}
	}
	return CX_OK;
}

cx_status cx_scenario_describe(cx_arena *arena, cx_command command, const void *message,
			       cx_avp_texts *avps)
{
	description out = {.arena = arena};

	if (!avps)
		return CX_ERR_MISUSE;
	CX_TRY(cx_message_accept(arena, command, message, &message));
	CX_TRY(describe_group(&out, CX_STR(""), cx_message_field(command), message));
	*avps = (cx_avp_texts){out.items, out.count};
	return CX_OK;
}
