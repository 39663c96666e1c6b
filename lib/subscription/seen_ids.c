#include "base/context.h"
#include "base/hash.h"
#include "subscription/file.h"

typedef struct cx__seen_id {
	uint64_t hash;
	uint32_t more_hash;
	uint32_t line; /* 0 in a free slot */
} slot;

enum {
	FIRST_CAPACITY = 64
};

/* The slot that has `id`, or the free one that would. */
static slot *place_of(const cx__seen_ids *seen, const slot *id)
{
	for (size_t at = (size_t)id->hash;; at++) {
		slot *here = &seen->slots[at & (seen->capacity - 1)];

		if (!here->line || (here->hash == id->hash && here->more_hash == id->more_hash))
			return here;
	}
}

static bool grow(const cx_context *context, cx__seen_ids *seen)
{
	cx__seen_ids larger = {NULL, seen->capacity ? 2 * seen->capacity : FIRST_CAPACITY,
			       seen->count};

	if (larger.capacity < SIZE_MAX / sizeof(slot))
		larger.slots = cx__allocate(context, larger.capacity * sizeof(slot));
	if (!larger.slots)
		return false;
	memset(larger.slots, 0, larger.capacity * sizeof(slot));
	for (size_t i = 0; i < seen->capacity; i++)
		if (seen->slots[i].line)
			*place_of(&larger, &seen->slots[i]) = seen->slots[i];
	cx__release(context, seen->slots);
	*seen = larger;
	return true;
}

/* Byte by byte, so that it does not collide where cx__hash does. */
static uint32_t second_hash(cx_str id)
{
	uint64_t state = id.len;

	for (size_t i = 0; i < id.len; i++)
		state = cx__hash_number(state + (unsigned char)id.ptr[i] + 1);
	return (uint32_t)state;
}

bool cx__seen_ids_add(const cx_context *context, cx__seen_ids *seen, cx_str id, uint32_t line,
		      uint32_t *earlier)
{
	const slot added = {cx__hash(id, 0), second_hash(id), line ? line : 1};
	slot *place;

	if (seen->count >= seen->capacity / 4 * 3 && !grow(context, seen))
		return false;
	place = place_of(seen, &added);
	*earlier = place->line;
	if (!place->line) {
		*place = added;
		seen->count++;
	}
	return true;
}

void cx__seen_ids_free(const cx_context *context, cx__seen_ids *seen)
{
	cx__release(context, seen->slots);
}
