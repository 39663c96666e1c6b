/* Sorted lists of identities, so that nothing compares each of one list with each of another. */
#include "base/sort.h"
#include "cscf/turn.h"

void cx__names_add(cx__turn *turn, cx_str_list *names, cx_str name)
{
	cx_str *items;

	if (!name.ptr)
		return;
	items = cx__array_grow(turn->arena, names->items, names->count, sizeof(*items));
	if (!cx__turn_got(turn, items))
		return;
	items[names->count++] = name;
	names->items = items;
}

void cx__names_add_all(cx__turn *turn, cx_str_list *names, cx_str_list more)
{
	for (size_t i = 0; i < more.count; i++)
		cx__names_add(turn, names, more.items[i]);
}

static int compare(const void *a, const void *b)
{
	return cx__str_compare(*(const cx_str *)a, *(const cx_str *)b);
}

cx_str_list cx__names_sort(cx_str_list names)
{
	cx_str *items = (cx_str *)names.items;
	size_t kept = 0;

	cx__sort(items, names.count, sizeof(*items), compare);
	for (size_t i = 0; i < names.count; i++)
		if (!kept || !cx_str_equal(items[kept - 1], items[i]))
			items[kept++] = items[i];
	return (cx_str_list){items, kept};
}

size_t cx__names_find(cx_str_list sorted, cx_str name)
{
	size_t low = 0, high = sorted.count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;
		int order = cx__str_compare(name, sorted.items[middle]);

		if (!order)
			return middle;
		if (order < 0)
			high = middle;
		else
			low = middle + 1;
	}
	return sorted.count;
}

cx_str_list cx__names_union(cx__turn *turn, cx_str_list a, cx_str_list b)
{
	cx_str_list both = {0};

	cx__names_add_all(turn, &both, a);
	cx__names_add_all(turn, &both, b);
	return cx__names_sort(both);
}

cx_str_list cx__names_minus(cx__turn *turn, cx_str_list names, cx_str_list sorted)
{
	cx_str_list rest = {0};

	for (size_t i = 0; i < names.count; i++)
		if (!cx__names_have(sorted, names.items[i]))
			cx__names_add(turn, &rest, names.items[i]);
	return rest;
}

size_t cx__names_shared(cx_str_list names, cx_str_list sorted)
{
	size_t count = 0;

	for (size_t i = 0; i < names.count; i++)
		count += cx__names_have(sorted, names.items[i]);
	return count;
}
