/*
 * A hash table of items that carry their own keys, each as a string of base/pack.h. Room is
 * reserved first, so that a change of several tables cannot fail half way. The caller locks.
 */
#ifndef CX_STORE_TABLE_H
#define CX_STORE_TABLE_H

#include "base/context.h"
#include "base/pack.h"

typedef struct cx__slot {
	void *item; /* NULL in a free slot */
	uint32_t hash;
	uint32_t key_at; /* the offset of the key in the item */
} cx__slot;

typedef struct cx__table {
	cx__slot *slots;
	size_t capacity; /* 0 or a power of two */
	size_t count;
} cx__table;

enum {
	CX__KEY_HEAD_BYTES = 10 /* the most that the length of a key takes */
};

static inline cx_str cx__key_at(const void *item, size_t offset)
{
	cx__unpacker in = {(const char *)item + offset, SIZE_MAX, false};

	return cx__unpack_str(&in);
}

/* Writes the length of a key to `room`, and returns where its `len` bytes go. */
char *cx__key_begin(char *room, size_t len);

/* `room` has CX__KEY_HEAD_BYTES more than the key. */
static inline void cx__key_write(char *room, cx_str key)
{
	memcpy(cx__key_begin(room, key.len), key.ptr, key.len);
}

/* Makes room for `extra` more keys. False without memory, and then nothing has changed. */
bool cx__table_reserve(const cx_context *context, cx__table *table, size_t extra);

/* Starts to load the first few hundred bytes of an item, so that its cache misses overlap. */
void cx__fetch_ahead(const void *item);

/* NULL if no item has `key`. */
void *cx__table_find(const cx__table *table, cx_str key);

/* Enters the key at `key_at` in `item`. Returns the item that had that key until now, or NULL. */
void *cx__table_put(cx__table *table, void *item, size_t key_at);

void cx__table_remove(cx__table *table, cx_str key);

/* The items are the caller's. */
void cx__table_free(const cx_context *context, cx__table *table);

/* The same reserving for a plain array, of which `count` items are in use. */
bool cx__reserve_array(const cx_context *context, void **items, size_t *capacity, size_t count,
		       size_t extra, size_t size);

#endif
