/* Linear probing. With the hash in the slot, a lookup touches no item but the one it finds. */
#include "store/table.h"

#include "base/hash.h"

enum {
	FIRST_CAPACITY = 16,
	CACHE_LINE = 64,
	BYTES_FETCHED_AHEAD = 11 * CACHE_LINE /* a typical subscription and its state */
};

char *cx__key_begin(char *room, size_t len)
{
	cx__buffer out = {.data = room, .capacity = CX__KEY_HEAD_BYTES + 1};

	cx__pack_uint(&out, (uint64_t)len + 1);
	return room + out.len;
}

static uint32_t hash_of(cx_str key)
{
	return (uint32_t)cx__hash(key, 0);
}

static size_t next(const cx__table *table, size_t at)
{
	return (at + 1) & (table->capacity - 1);
}

static size_t home(const cx__table *table, uint32_t hash)
{
	return hash & (table->capacity - 1);
}

/* A prefetch past the end of the item is harmless. */
void cx__fetch_ahead(const void *item)
{
	for (uintptr_t offset = 0; offset < BYTES_FETCHED_AHEAD; offset += CACHE_LINE)
		/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
		__builtin_prefetch((const void *)((uintptr_t)item + offset));
}

/* The slot that has `key`, or the free one that would. */
static cx__slot *probe(const cx__table *table, cx_str key, uint32_t hash)
{
	for (size_t at = home(table, hash);; at = next(table, at)) {
		cx__slot *slot = &table->slots[at];

		if (!slot->item)
			return slot;
		if (slot->hash != hash)
			continue;
		cx__fetch_ahead(slot->item);
		if (cx_str_equal(cx__key_at(slot->item, slot->key_at), key))
			return slot;
	}
}

static void move_all(const cx__table *from, cx__table *to)
{
	for (size_t i = 0; i < from->capacity; i++) {
		size_t at = home(to, from->slots[i].hash);

		if (!from->slots[i].item)
			continue;
		while (to->slots[at].item)
			at = next(to, at);
		to->slots[at] = from->slots[i];
	}
}

bool cx__table_reserve(const cx_context *context, cx__table *table, size_t extra)
{
	cx__table larger = {NULL, FIRST_CAPACITY, table->count};
	size_t wanted = table->count + extra;

	if (wanted <= table->capacity / 4 * 3)
		return true;
	if (wanted > UINT32_MAX / 2 || wanted > SIZE_MAX / 4 / sizeof(cx__slot))
		return false;
	while (wanted > larger.capacity / 4 * 3)
		larger.capacity *= 2;
	larger.slots = cx__allocate(context, larger.capacity * sizeof(cx__slot));
	if (!larger.slots)
		return false;
	memset(larger.slots, 0, larger.capacity * sizeof(cx__slot));
	move_all(table, &larger);
	cx__release(context, table->slots);
	*table = larger;
	return true;
}

void *cx__table_find(const cx__table *table, cx_str key)
{
	return table->count ? probe(table, key, hash_of(key))->item : NULL;
}

void *cx__table_put(cx__table *table, void *item, size_t key_at)
{
	cx_str key = cx__key_at(item, key_at);
	uint32_t hash = hash_of(key);
	cx__slot *slot = probe(table, key, hash);
	void *before = slot->item;

	*slot = (cx__slot){item, hash, (uint32_t)key_at};
	table->count += !before;
	return before;
}

/* Later slots move back into the hole, so that no probe ends there too early. */
void cx__table_remove(cx__table *table, cx_str key)
{
	size_t hole = (size_t)(probe(table, key, hash_of(key)) - table->slots);
	size_t mask = table->capacity - 1;

	table->count -= table->slots[hole].item != NULL;
	for (size_t at = next(table, hole); table->slots[at].item; at = next(table, at)) {
		if (((at - table->slots[at].hash) & mask) < ((at - hole) & mask))
			continue;
		table->slots[hole] = table->slots[at];
		hole = at;
	}
	table->slots[hole].item = NULL;
}

void cx__table_free(const cx_context *context, cx__table *table)
{
	cx__release(context, table->slots);
	*table = (cx__table){0};
}

bool cx__reserve_array(const cx_context *context, void **items, size_t *capacity, size_t count,
		       size_t extra, size_t size)
{
	size_t wanted = count + (extra > count ? extra : count) + FIRST_CAPACITY;
	void *larger;

	if (extra <= *capacity - count)
		return true;
	larger = wanted < SIZE_MAX / size ? cx__allocate(context, wanted * size) : NULL;
	if (!larger)
		return false;
	if (count)
		memcpy(larger, *items, count * size);
	cx__release(context, *items);
	*items = larger;
	*capacity = wanted;
	return true;
}
