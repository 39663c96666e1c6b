/*
 * Bytes that grow in an arena. The first failure sticks, so a writer is straight-line code that
 * checks once, at the end. Inline and built on the public API, like util.h.
 */
#ifndef CX_BASE_BUFFER_H
#define CX_BASE_BUFFER_H

#include "base/util.h"

typedef struct cx__buffer {
	cx_arena *arena;
	bool secret; /* wipe the bytes when the arena is reset */
	bool failed;
	char *data;
	size_t len;
	size_t capacity;
} cx__buffer;

static inline bool cx__buffer_grow(cx__buffer *buffer, size_t extra)
{
	size_t capacity = 2 * buffer->len + extra + 128;
	char *data = NULL;

	if (!buffer->failed && extra < SIZE_MAX / 4)
		data = buffer->secret ? cx_arena_alloc_secret(buffer->arena, capacity)
				      : cx_arena_alloc(buffer->arena, capacity, 1);
	if (!data) {
		buffer->failed = true;
		return false;
	}
	if (buffer->data)
		memcpy(data, buffer->data, buffer->len);
	buffer->data = data;
	buffer->capacity = capacity;
	return true;
}

/* Makes room for `extra` more bytes and a NUL. */
static inline bool cx__buffer_reserve(cx__buffer *buffer, size_t extra)
{
	return (buffer->data && buffer->capacity - buffer->len > extra) ||
	       cx__buffer_grow(buffer, extra);
}

static inline void cx__buffer_add(cx__buffer *buffer, cx_str bytes)
{
	if (!bytes.len || !cx__buffer_reserve(buffer, bytes.len))
		return;
	memcpy(buffer->data + buffer->len, bytes.ptr, bytes.len);
	buffer->len += bytes.len;
}

static inline void cx__buffer_add_char(cx__buffer *buffer, char c)
{
	if (cx__buffer_reserve(buffer, 1))
		buffer->data[buffer->len++] = c;
}

/* What was written, followed by a NUL; absent if memory ran out at any point. */
static inline cx_str cx__buffer_finish(cx__buffer *buffer)
{
	if (!cx__buffer_reserve(buffer, 0) || buffer->failed)
		return CX_STR_ABSENT;
	buffer->data[buffer->len] = '\0';
	return cx_str_from(buffer->data, buffer->len);
}

#endif
