/* The held wildcards, sorted by their fixed parts: an identity is tried only against its own. */
#include "base/scan.h"
#include "base/sort.h"
#include "cscf/procedures.h"

struct cx__held_wildcard {
	cx_wildcard parts; /* first, so that an item is its own key */
	cx__held_set *set;
};

static int by_lengths(const void *left, const void *right)
{
	const cx_wildcard *a = left, *b = right;

	if (a->prefix.len != b->prefix.len)
		return a->prefix.len < b->prefix.len ? -1 : 1;
	return (a->suffix.len > b->suffix.len) - (a->suffix.len < b->suffix.len);
}

static int by_fixed_parts(const void *left, const void *right)
{
	const cx_wildcard *a = left, *b = right;
	int order = by_lengths(a, b);

	order = order ? order : cx__str_compare(a->prefix, b->prefix);
	return order ? order : cx__str_compare(a->suffix, b->suffix);
}

cx_status cx__index_wildcards(cx__turn *turn, cx__wildcard_index *index)
{
	cx_wildcard parts;

	*index = (cx__wildcard_index){0};
	CX_EACH (cx__held_set, set, turn->held.sets) {
		for (size_t i = 0; i < set->names.count; i++) {
			if (!cx_wildcard_split(set->names.items[i], &parts))
				continue;
			index->items = cx__array_grow(turn->arena, index->items, index->count,
						      sizeof(*index->items));
			if (!index->items)
				return cx__no_memory(&turn->cause);
			index->items[index->count++] = (cx__held_wildcard){parts, set};
		}
	}
	cx__sort(index->items, index->count, sizeof(*index->items), by_fixed_parts);
	return CX_OK;
}

/* How many items come before `key` or are equal to it. */
static size_t count_up_to(const cx__wildcard_index *index, const cx_wildcard *key,
			  int (*compare)(const void *, const void *))
{
	size_t low = 0, high = index->count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;

		if (compare(&index->items[middle], key) <= 0)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

/* Tries the wildcards whose fixed parts are as long as those of `shape` and fit `identity`. */
static cx_status try_shape(cx__turn *turn, const cx__wildcard_index *index,
			   const cx_wildcard *shape, cx_str identity,
			   const cx__held_wildcard **best)
{
	cx_wildcard key;

	if (shape->prefix.len + shape->suffix.len > identity.len)
		return CX_OK;
	key = (cx_wildcard){.prefix = cx_str_from(identity.ptr, shape->prefix.len),
			    .suffix = cx__str_after(identity, identity.len - shape->suffix.len)};
	for (size_t i = count_up_to(index, &key, by_fixed_parts);
	     i-- && !by_fixed_parts(&index->items[i], &key);) {
		const cx__held_wildcard *item = &index->items[i];
		bool matches;

		if (*best && cx_wildcard_compare(&item->parts, &(*best)->parts) >= 0)
			continue;
		CX_TRY(cx_wildcard_match(turn->context, turn->arena, &item->parts, identity,
					 &matches, &turn->cause));
		*best = matches ? item : *best;
	}
	return CX_OK;
}

cx_status cx__indexed_set_covering(cx__turn *turn, const cx__wildcard_index *index, cx_str identity,
				   cx__held_set **covering)
{
	const cx__held_wildcard *best = NULL;

	*covering = NULL;
	for (size_t i = 0; i < index->count;
	     i = count_up_to(index, &index->items[i].parts, by_lengths))
		CX_TRY(try_shape(turn, index, &index->items[i].parts, identity, &best));
	*covering = best ? best->set : NULL;
	return CX_OK;
}

cx_status cx__held_set_covering(cx__turn *turn, cx_str identity, cx__held_set **covering)
{
	cx__wildcard_index index;

	*covering = NULL;
	CX_TRY(cx__index_wildcards(turn, &index));
	return cx__indexed_set_covering(turn, &index, identity, covering);
}
