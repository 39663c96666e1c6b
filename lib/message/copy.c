/* Deep copies, and the door at which a caller's structs are brought to today's layout. */
#include "base/arena.h"
#include "message/codec.h"
#include "message/table.h"

static size_t size_of(const cx__field *group, const void *instance)
{
	return group->layout.sized ? *(const size_t *)instance : group->layout.size;
}

static cx_status own_string(cx_arena *arena, cx_str *str, bool secret)
{
	char *copy;

	if (!str->ptr)
		return CX_OK;
	copy = secret ? cx_arena_alloc_secret(arena, str->len + 1)
		      : cx__arena_take(arena, str->len + 1);
	if (!copy)
		return CX_ERR_NO_MEMORY;
	copy[str->len] = '\0';
	str->ptr = memcpy(copy, str->ptr, str->len);
	return CX_OK;
}

static cx_status copy_group(cx_arena *arena, const cx__field *group, const void *instance,
			    void **copy);

/* Each of the own_ functions replaces what a shallow copy still borrows. */
static cx_status own_group(cx_arena *arena, const cx__field *field, void *place)
{
	void *copy;

	CX_TRY(copy_group(arena, field, cx__pointer_at(place), &copy));
	memcpy(place, (const void *)&copy, sizeof(copy));
	if (field->visible.kind == CX_FIELD_FAILED_AVP)
		return own_string(arena, &((cx_failed_avp *)copy)->bytes, false);
	return CX_OK;
}

static cx_status own_list(cx_arena *arena, const cx__field *field, void *owner)
{
	cx__list list = cx__list_in(field, owner);
	size_t size = cx__item_size(field);
	char *items = NULL;

	if (list.count) {
		if (!list.items)
			return CX_ERR_MISUSE;
		items = cx_arena_alloc(arena, list.count, size);
		if (!items)
			return CX_ERR_NO_MEMORY;
		memcpy(items, list.items, list.count * size);
	}
	for (size_t i = 0; i < list.count; i++) {
		void *item = items + i * size;

		if (field->storage == CX__IN_STRINGS)
			CX_TRY(own_string(arena, item, field->visible.secret));
		else if (field->storage == CX__IN_POINTERS)
			CX_TRY(own_group(arena, field, item));
	}
	list.items = items;
	memcpy((char *)owner + field->offset, &list, sizeof(list));
	return CX_OK;
}

static cx_status own_members(cx_arena *arena, const cx__field *group, void *owner)
{
	for (size_t i = 0; i < group->member_count; i++) {
		const cx__field *field = &group->members[i];
		void *place = (char *)owner + field->offset;

		if (field->storage == CX__IN_STRING)
			CX_TRY(own_string(arena, place, field->visible.secret));
		else if (field->storage == CX__IN_OWNER)
			CX_TRY(own_members(arena, field, owner));
		else if (field->storage == CX__IN_POINTER && cx__pointer_at(place))
			CX_TRY(own_group(arena, field, place));
		else if (cx__is_list(field))
			CX_TRY(own_list(arena, field, owner));
	}
	return CX_OK;
}

/* A size must end between two members, and what lies past ours must be unused. */
static bool size_is_usable(const cx__field *group, const void *instance)
{
	size_t size = size_of(group, instance);

	if (!size || size % sizeof(size_t))
		return false;
	for (size_t i = group->layout.size; i < size; i++)
		if (((const char *)instance)[i])
			return false;
	return true;
}

static cx_status copy_group(cx_arena *arena, const cx__field *group, const void *instance,
			    void **copy)
{
	size_t ours = group->layout.size, theirs;

	if (!instance || !size_is_usable(group, instance))
		return CX_ERR_MISUSE;
	theirs = size_of(group, instance);
	*copy = theirs < ours ? cx__group_new(arena, group) : cx__arena_take(arena, ours);
	if (!*copy)
		return CX_ERR_NO_MEMORY;
	memcpy(*copy, instance, theirs < ours ? theirs : ours);
	if (group->layout.sized)
		memcpy(*copy, &ours, sizeof(ours));
	return own_members(arena, group, *copy);
}

static bool is_current(const cx__field *group, const void *instance);

static bool list_is_current(const cx__field *field, cx__list list)
{
	if (list.count && !list.items)
		return false;
	for (size_t i = 0; field->storage == CX__IN_POINTERS && i < list.count; i++)
		if (!is_current(field,
				cx__pointer_at((const char *)list.items + i * sizeof(void *))))
			return false;
	return true;
}

static bool member_is_current(const cx__field *field, const void *owner)
{
	const void *group;

	if (field->storage == CX__IN_OWNER)
		return is_current(field, owner);
	if (cx__is_list(field))
		return list_is_current(field, cx__list_in(field, owner));
	if (field->storage != CX__IN_POINTER)
		return true;
	group = cx__pointer_at((const char *)owner + field->offset);
	return !group || is_current(field, group);
}

/* Whatever is not, misuse included, is left to copy_group. */
static bool is_current(const cx__field *group, const void *instance)
{
	if (!instance || size_of(group, instance) != group->layout.size)
		return false;
	for (size_t i = 0; i < group->member_count; i++)
		if (!member_is_current(&group->members[i], instance))
			return false;
	return true;
}

static cx_status accept_group(cx_arena *arena, const cx__field *group, const void *instance,
			      const void **accepted)
{
	void *copy;

	if (is_current(group, instance)) {
		*accepted = instance;
		return CX_OK;
	}
	CX_TRY(copy_group(arena, group, instance, &copy));
	*accepted = copy;
	return CX_OK;
}

/* The requests of every registration and call have next to nothing for a walk to find. */
static bool is_plain_request(cx_command command, const void *message)
{
	const cx_sar *sar = message;

	if (command != CX_SAR)
		return command == CX_UAR || command == CX_LIR || command == CX_MAR;
	return !sar->restoration_info && !sar->failed_pcscf_addresses.count &&
	       (sar->public_identities.items || !sar->public_identities.count);
}

cx_status cx_message_accept(cx_arena *arena, cx_command command, const void *message,
			    const void **accepted)
{
	const cx__field *group = cx__message_group(command);

	if (!arena || !group || !message || !accepted)
		return CX_ERR_MISUSE;
	if (*(const size_t *)message != group->layout.size || !is_plain_request(command, message))
		return accept_group(arena, group, message, accepted);
	*accepted = message;
	return CX_OK;
}

cx_status cx_message_copy(cx_arena *arena, cx_command command, const void *message, void **copy)
{
	const cx__field *group = cx__message_group(command);

	return arena && group && copy ? copy_group(arena, group, message, copy) : CX_ERR_MISUSE;
}

cx_status cx__accept_auth_item(cx_arena *arena, const cx_auth_item *item,
			       const cx_auth_item **accepted)
{
	const void *current;

	CX_TRY(accept_group(arena, &cx__auth_item_group, item, &current));
	*accepted = current;
	return CX_OK;
}

static void *copy_or_null(cx_arena *arena, const cx__field *group, const void *instance)
{
	void *copy;

	return copy_group(arena, group, instance, &copy) == CX_OK ? copy : NULL;
}

const cx_charging *cx__copy_charging(cx_arena *arena, const cx_charging *charging)
{
	return copy_or_null(arena, &cx__charging_group, charging);
}

const cx_capabilities *cx__copy_capabilities(cx_arena *arena, const cx_capabilities *capabilities)
{
	return copy_or_null(arena, &cx__capabilities_group, capabilities);
}

cx_auth_item *cx__copy_auth_item(cx_arena *arena, const cx_auth_item *item)
{
	return copy_or_null(arena, &cx__auth_item_group, item);
}

bool cx__copy_str_list(cx_arena *arena, cx_str_list list, cx_str_list *copy)
{
	static const cx__field strings = {.visible.kind = CX_FIELD_STRING,
					  .storage = CX__IN_STRINGS};

	if (own_list(arena, &strings, &list) != CX_OK)
		return false;
	*copy = list;
	return true;
}
