/* Wildcards indexed by their fixed prefix and suffix together. */
#include <cx/identity.h>

#include "base/arena.h"
#include "base/scan.h"
#include "store/memory.h"

/* `room` has a byte more than the two parts. */
static cx_str join(char *room, cx_str prefix, cx_str suffix)
{
	memcpy(room, prefix.ptr, prefix.len);
	room[prefix.len] = '!';
	memcpy(room + prefix.len + 1, suffix.ptr, suffix.len);
	return cx_str_from(room, prefix.len + 1 + suffix.len);
}

cx__wild *cx__wild_new(const cx_context *context, const cx__record *record, cx_str text)
{
	cx_wildcard parts = {.prefix = text, .suffix = CX_STR("")}; /* if it is damaged */
	size_t len;
	cx__wild *wild;

	cx_wildcard_split(text, &parts);
	len = parts.prefix.len + 1 + parts.suffix.len;
	wild = cx__allocate(context, sizeof(*wild) + CX__KEY_HEAD_BYTES + len + text.len);
	if (!wild)
		return NULL;
	*wild = (cx__wild){
		.record = record, .prefix_len = parts.prefix.len, .suffix_len = parts.suffix.len};
	join(cx__key_begin(wild->key, len), parts.prefix, parts.suffix);
	wild->text = cx_str_from(memcpy(wild->key + CX__KEY_HEAD_BYTES + len, text.ptr, text.len),
				 text.len);
	return wild;
}

bool cx__wild_reserve(const cx_context *context, cx__wild_index *index, size_t extra)
{
	void *shapes = index->shapes;
	bool reserved = cx__reserve_array(context, &shapes, &index->shape_capacity,
					  index->shape_count, extra, sizeof(cx__shape));

	index->shapes = shapes;
	return reserved && cx__table_reserve(context, &index->chains, extra);
}

/* Where the shape of `wild` is, or belongs. */
static size_t seek_shape(const cx__wild_index *index, const cx__wild *wild)
{
	size_t low = 0, high = index->shape_count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;
		const cx__shape *shape = &index->shapes[middle];

		if (shape->prefix_len < wild->prefix_len ||
		    (shape->prefix_len == wild->prefix_len && shape->suffix_len < wild->suffix_len))
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

void cx__wild_link(cx__wild_index *index, cx__wild *wild)
{
	size_t at = seek_shape(index, wild);
	cx__shape *shape = &index->shapes[at];

	if (at == index->shape_count || shape->prefix_len != wild->prefix_len ||
	    shape->suffix_len != wild->suffix_len) {
		memmove(shape + 1, shape, (index->shape_count++ - at) * sizeof(*shape));
		*shape = (cx__shape){wild->prefix_len, wild->suffix_len, 0};
	}
	shape->count++;
	wild->previous = NULL;
	wild->next = cx__table_put(&index->chains, wild, offsetof(cx__wild, key));
	if (wild->next)
		wild->next->previous = wild;
}

void cx__wild_unlink(cx__wild_index *index, cx__wild *wild)
{
	size_t at = seek_shape(index, wild);
	cx__shape *shape = &index->shapes[at];

	if (!--shape->count)
		memmove(shape, shape + 1, (--index->shape_count - at) * sizeof(*shape));
	if (wild->next)
		wild->next->previous = wild->previous;
	if (wild->previous)
		wild->previous->next = wild->next;
	else if (wild->next)
		cx__table_put(&index->chains, wild->next, offsetof(cx__wild, key));
	else
		cx__table_remove(&index->chains, cx__key_at(wild->key, 0));
}

static bool append_copy(cx_arena *arena, cx_str_list *texts, cx_str text)
{
	cx_str *items = cx__array_grow(arena, texts->items, texts->count, sizeof(*items));

	if (!items)
		return false;
	texts->items = items;
	items[texts->count] = cx_arena_copy(arena, text);
	return items[texts->count++].ptr;
}

bool cx__wild_collect(const cx__wild_index *index, const cx__table *hidden, cx_arena *arena,
		      cx_str identity, cx_str_list *texts)
{
	char *room = cx__arena_take(arena, identity.len + 1);

	for (size_t i = 0; room && i < index->shape_count; i++) {
		const cx__shape *shape = &index->shapes[i];
		cx_str key;

		if (shape->prefix_len + shape->suffix_len > identity.len)
			continue;
		key = join(room, cx_str_from(identity.ptr, shape->prefix_len),
			   cx__str_after(identity, identity.len - shape->suffix_len));
		for (const cx__wild *wild = cx__table_find(&index->chains, key); wild;
		     wild = wild->next) {
			cx__fetch_ahead(wild->record); /* for the find that follows */
			if (!(hidden && cx__table_find(hidden, cx__record_id(wild->record))) &&
			    !append_copy(arena, texts, wild->text))
				return false;
		}
	}
	return room;
}
