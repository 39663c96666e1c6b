/* Reading and building any message through the table. */
#include "base/util.h"
#include "message/table.h"

static const cx__field *whole(const cx_field *field)
{
	return (const cx__field *)field;
}

const cx_field *cx_field_member(const cx_field *group, size_t index)
{
	return index < whole(group)->member_count ? &whole(group)->members[index].visible : NULL;
}

const cx_field *cx_field_find(const cx_field *group, const cx_avp *avp)
{
	const cx_field *member;

	for (size_t i = 0; (member = cx_field_member(group, i)); i++)
		if (member->avp == avp)
			return member;
	return NULL;
}

static cx_result_kind result_kind(const cx__field *field)
{
	return field->storage == CX__IN_BASE_RESULT ? CX_RESULT_BASE : CX_RESULT_EXPERIMENTAL;
}

/* A member that the table supplies, such as Vendor-Id, does not make its group present. */
static bool has_members(const cx__field *group, const void *owner)
{
	for (size_t i = 0; i < group->member_count; i++)
		if (group->members[i].storage != CX__IN_TABLE &&
		    cx_field_count(&group->members[i].visible, owner))
			return true;
	return false;
}

static cx_value value_at(const cx__field *field, const void *owner, const void *place)
{
	cx_value value = {.number = CX_ABSENT};

	switch (field->storage) {
	case CX__IN_STRING:
	case CX__IN_STRINGS:
		value.bytes = *(const cx_str *)place;
		break;
	case CX__IN_NUMBER:
	case CX__IN_NUMBERS:
		value.number = *(const cx_int *)place;
		break;
	case CX__IN_POINTER:
	case CX__IN_POINTERS:
		value.group = cx__pointer_at(place);
		break;
	case CX__IN_OWNER:
		value.group = has_members(field, owner) ? owner : NULL;
		break;
	case CX__IN_FEATURES:
		value.group = ((const cx_features *)place)->list ? place : NULL;
		break;
	case CX__IN_FEATURE_LIST:
		value.number = *(const uint32_t *)place;
		break;
	case CX__IN_BASE_RESULT:
	case CX__IN_EXPERIMENTAL_RESULT:
		if (cx_result_kind_of(*(const cx_result *)place) == result_kind(field))
			value.number = cx_result_code(*(const cx_result *)place);
		break;
	case CX__IN_TABLE:
		value.number = field->constant;
		break;
	}
	return value;
}

static bool is_present(const cx_field *field, cx_value value)
{
	if (field->kind == CX_FIELD_STRING)
		return value.bytes.ptr;
	return field->kind == CX_FIELD_NUMBER ? value.number != CX_ABSENT : value.group != NULL;
}

cx_value cx_field_get(const cx_field *field, const void *owner, size_t index)
{
	const cx__field *entry = whole(field);
	cx__list list = {(const char *)owner + entry->offset, 1};

	if (cx__is_list(entry))
		list = cx__list_in(entry, owner);
	if (index >= list.count)
		return (cx_value){.number = CX_ABSENT};
	return value_at(entry, owner, (const char *)list.items + index * cx__item_size(entry));
}

size_t cx_field_count(const cx_field *field, const void *owner)
{
	if (cx__is_list(whole(field)))
		return cx__list_in(whole(field), owner).count;
	return is_present(field, cx_field_get(field, owner, 0));
}

/* Stores a string, a number or a pointer as the field's next occurrence. */
static cx_status store(cx_arena *arena, const cx__field *field, void *owner, const void *item)
{
	char *place = (char *)owner + field->offset;
	size_t size = cx__item_size(field);

	if (cx__is_list(field)) {
		cx__list list = cx__list_in(field, owner);
		char *items = cx__array_grow(arena, list.items, list.count, size);

		if (!items)
			return CX_ERR_NO_MEMORY;
		memcpy(place, &(cx__list){items, list.count + 1}, sizeof(list));
		place = items + list.count * size;
	}
	memcpy(place, item, size);
	return CX_OK;
}

static cx_status store_group(cx_arena *arena, const cx__field *field, void *owner, void **group)
{
	*group = cx__group_new(arena, field);
	return *group ? store(arena, field, owner, (const void *)group) : CX_ERR_NO_MEMORY;
}

static cx_status store_result(const cx__field *field, cx_result *result, cx_int code)
{
	if (*result != CX_NO_RESULT)
		return CX_ERR_CONFLICT;
	if (code >= 0 && code <= UINT32_MAX)
		*result = cx_result_make(result_kind(field), (uint32_t)code);
	return *result == CX_NO_RESULT ? CX_ERR_INVALID : CX_OK;
}

static cx_status store_failed_avp(cx_arena *arena, const cx__field *field, void *owner,
				  const cx_failed_avp *failed)
{
	void *copy;

	CX_TRY(store_group(arena, field, owner, &copy));
	memcpy(copy, failed, sizeof(*failed));
	return CX_OK;
}

static cx_status merge_features(cx_features *features, const cx_features *more)
{
	cx_features_add(features, CX_VENDOR_3GPP, 1, more->list, more->mandatory);
	features->unknown_mandatory |= more->unknown_mandatory;
	return CX_OK;
}

static bool is_full(const cx_field *field, const void *owner)
{
	return !field->repeated && cx_field_count(field, owner);
}

cx_status cx_field_add(cx_arena *arena, const cx_field *field, void *owner, cx_value value)
{
	const cx__field *entry = whole(field);
	void *place = (char *)owner + entry->offset;

	if (field->kind == CX_FIELD_GROUP || !is_present(field, value))
		return CX_ERR_MISUSE;
	if (entry->storage == CX__IN_TABLE)
		return value.number == entry->constant ? CX_OK : CX_ERR_INVALID;
	if (entry->storage == CX__IN_FEATURE_LIST)
		return CX_ERR_MISUSE;
	if (entry->storage == CX__IN_BASE_RESULT || entry->storage == CX__IN_EXPERIMENTAL_RESULT)
		return store_result(entry, place, value.number);
	if (is_full(field, owner))
		return CX_ERR_CONFLICT;
	if (field->kind == CX_FIELD_FEATURES)
		return merge_features(place, value.group);
	if (field->kind == CX_FIELD_FAILED_AVP)
		return store_failed_avp(arena, entry, owner, value.group);
	if (field->kind == CX_FIELD_NUMBER)
		return store(arena, entry, owner, &value.number);
	return store(arena, entry, owner, &value.bytes);
}

cx_status cx_field_add_group(cx_arena *arena, const cx_field *field, void *owner, void **group)
{
	if (field->kind != CX_FIELD_GROUP || !field->avp)
		return CX_ERR_MISUSE;
	if (is_full(field, owner))
		return CX_ERR_CONFLICT;
	if (whole(field)->storage != CX__IN_OWNER)
		return store_group(arena, whole(field), owner, group);
	*group = owner;
	return CX_OK;
}
