#include "numbering.h"

#include "base/hash.h"

static uint32_t *slot_for(const numbering *n, cx_str key)
{
	size_t slot = cx__hash(key, 0) & (n->slot_count - 1);

	while (n->slots[slot] && !cx_str_equal(n->keys[n->slots[slot] - 1], key))
		slot = (slot + 1) & (n->slot_count - 1);
	return &n->slots[slot];
}

static void grow(numbering *n)
{
	n->slot_count = n->slot_count ? 2 * n->slot_count : 64;
	n->slots = must_have(CX_NEW_ARRAY(n->arena, uint32_t, n->slot_count));
	for (size_t i = 0; i < n->count; i++)
		*slot_for(n, n->keys[i]) = i + 1;
}

uint32_t number_of(numbering *n, cx_str key)
{
	uint32_t *slot;

	if (2 * n->count >= n->slot_count)
		grow(n);
	slot = slot_for(n, key);
	if (!*slot) {
		n->keys = must_have(cx__array_grow(n->arena, n->keys, n->count, sizeof(key)));
		n->keys[n->count++] = cx_str_from(
			memcpy(must_have(cx_arena_alloc(n->arena, key.len, 1)), key.ptr, key.len),
			key.len);
		*slot = n->count;
	}
	return *slot - 1;
}
