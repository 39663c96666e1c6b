#include "table.h"

#include <stdlib.h>

#include <cx/memory.h>

static cx_str place(char *room, cx_str bytes)
{
	if (bytes.len)
		memcpy(room, bytes.ptr, bytes.len);
	return cx_str_from(room, bytes.len);
}

struct row *row_new(uint64_t number, int64_t value, cx_str first, cx_str second)
{
	struct row *row = malloc(sizeof(*row) + first.len + second.len);

	if (row)
		*row = (struct row){NULL, number, value, place((char *)(row + 1), first),
				    place((char *)(row + 1) + first.len, second)};
	return row;
}

struct row *table_find(struct row *table, uint64_t number)
{
	while (table && table->number != number)
		table = table->next;
	return table;
}

size_t table_count(const struct row *table)
{
	size_t count = 0;

	for (; table; table = table->next)
		count++;
	return count;
}

static struct row **position(struct row **table, uint64_t number)
{
	while (*table && (*table)->number < number)
		table = &(*table)->next;
	return table;
}

void table_delete(struct row **table, uint64_t number)
{
	struct row **at = position(table, number), *row = *at;

	if (!row || row->number != number)
		return;
	*at = row->next;
	row->next = NULL;
	table_free(row);
}

void table_put(struct row **table, struct row *rows)
{
	while (rows) {
		struct row *row = rows, **at = position(table, row->number);

		rows = row->next;
		table_delete(at, row->number);
		row->next = *at;
		*at = row;
	}
}

bool table_copy(const struct row *table, struct row **copy)
{
	for (*copy = NULL; table; table = table->next, copy = &(*copy)->next) {
		*copy = row_new(table->number, table->value, table->first, table->second);
		if (!*copy)
			return false;
	}
	return true;
}

void table_free(struct row *table)
{
	while (table) {
		struct row *next = table->next;

		cx_wipe(table, sizeof(*table) + table->first.len + table->second.len);
		free(table);
		table = next;
	}
}
