/* What can be said of a message as a whole. */
#include "base/arena.h"
#include "message/table.h"

void cx_message_init(cx_command command, void *message, size_t size)
{
	const cx__field *group = cx__message_group(command);
	size_t known = group ? group->layout.size : 0;

	if (!message || size < sizeof(size))
		return;
	if (size > known)
		memset((char *)message + known, 0, size - known);
	if (!group)
		return;
	memcpy(message, group->layout.absent, size < known ? size : known);
	memcpy(message, &size, sizeof(size));
}

void *cx__group_new(cx_arena *arena, const cx__field *group)
{
	void *instance = cx__arena_take(arena, group->layout.size);

	return instance ? memcpy(instance, group->layout.absent, group->layout.size) : NULL;
}

void *cx_message_new(cx_arena *arena, cx_command command)
{
	const cx__field *group = cx__message_group(command);

	return group ? cx__group_new(arena, group) : NULL;
}

const cx_field *cx_message_field(cx_command command)
{
	const cx__field *group = cx__message_group(command);

	return group ? &group->visible : NULL;
}

const char *cx_command_name(cx_command command)
{
	static const char names[CX__COMMAND_COUNT][4] = {"UAR", "UAA", "SAR", "SAA", "LIR", "LIA",
							 "MAR", "MAA", "RTR", "RTA", "PPR", "PPA"};

	return cx__message_group(command) ? names[command] : NULL;
}

uint32_t cx_command_code(cx_command command)
{
	return cx__message_group(command) ? 300 + (uint32_t)command / 2 : 0;
}

static bool is_answer(cx_command command)
{
	return cx__message_group(command) && command % 2 == 1;
}

cx_result cx_message_result(cx_command command, const void *message)
{
	cx_result result = CX_NO_RESULT;

	if (is_answer(command))
		memcpy(&result, (const char *)message + offsetof(cx_uaa, result), sizeof(result));
	return result;
}

const cx_outcome *cx_message_outcome(cx_command command, const void *message)
{
	if (!is_answer(command) || command > CX_MAA)
		return NULL;
	return cx__pointer_at((const char *)message + offsetof(cx_uaa, outcome));
}

void cx_features_add(cx_features *features, uint32_t vendor, uint32_t list_id, uint32_t list,
		     bool mandatory)
{
	if (vendor == CX_VENDOR_3GPP && list_id == 1) {
		features->list |= list;
		features->mandatory |= mandatory;
	} else if (mandatory && list) {
		/* 7.2.1: only a feature that is listed can be unsupported. */
		features->unknown_mandatory = true;
	}
}
