/* The private half of <cx/field.h>: where in its struct each field is kept. */
#ifndef CX_MESSAGE_TABLE_H
#define CX_MESSAGE_TABLE_H

#include <cx/field.h>

/* What stands at a field's offset in its owner. */
typedef enum cx__storage {
	CX__IN_STRING,       /* cx_str */
	CX__IN_NUMBER,       /* cx_int */
	CX__IN_POINTER,      /* a pointer to the group's own struct */
	CX__IN_STRINGS,      /* cx_str_list */
	CX__IN_NUMBERS,      /* cx_int_list */
	CX__IN_POINTERS,     /* a list of pointers to structs */
	CX__IN_OWNER,        /* nothing: the members of the group are in the owner too */
	CX__IN_FEATURES,     /* cx_features */
	CX__IN_FEATURE_LIST, /* uint32_t */
	CX__IN_BASE_RESULT,  /* cx_result, if it is of that kind */
	CX__IN_EXPERIMENTAL_RESULT,
	CX__IN_TABLE /* nothing: the value is always `constant` */
} cx__storage;

/* A struct that holds a message or a group. */
typedef struct cx__layout {
	const void *absent; /* an instance with every member absent */
	size_t size;
	bool sized; /* it starts with its size, and may grow */
} cx__layout;

typedef struct cx__field {
	cx_field visible; /* first, so that a pointer to it is one to the whole */
	cx__storage storage;
	uint32_t constant;
	size_t offset;
	const struct cx__field *members;
	size_t member_count;
	cx__layout layout; /* of a message, or of what a pointer points to */
} cx__field;

/* Every list of the public structs has this shape. */
typedef struct cx__list {
	const void *items;
	size_t count;
} cx__list;

enum {
	CX__COMMAND_COUNT = CX_PPA + 1
};

extern const cx__field cx__messages[CX__COMMAND_COUNT];

/* The groups that also stand alone, outside any message. */
extern const cx__field cx__auth_item_group, cx__capabilities_group, cx__charging_group,
	cx__restoration_group;

static inline const cx__field *cx__message_group(cx_command command)
{
	return (size_t)command < CX__COMMAND_COUNT ? &cx__messages[command] : NULL;
}

static inline bool cx__is_list(const cx__field *field)
{
	return field->storage == CX__IN_STRINGS || field->storage == CX__IN_NUMBERS ||
	       field->storage == CX__IN_POINTERS;
}

/* The size of one occurrence of a string, a number or a pointer. */
static inline size_t cx__item_size(const cx__field *field)
{
	if (field->visible.kind == CX_FIELD_STRING)
		return sizeof(cx_str);
	return field->visible.kind == CX_FIELD_NUMBER ? sizeof(cx_int) : sizeof(void *);
}

/* Members of many types are reached by offset, so they are read and written as bytes. */
static inline cx__list cx__list_in(const cx__field *field, const void *owner)
{
	cx__list list;

	memcpy(&list, (const char *)owner + field->offset, sizeof(list));
	return list;
}

static inline const void *cx__pointer_at(const void *place)
{
	const void *pointer;

	memcpy(&pointer, place, sizeof(pointer));
	return pointer;
}

/* A struct in `arena` with every member absent; NULL without memory. */
void *cx__group_new(cx_arena *arena, const cx__field *group);

#endif
