/* A stand-in for your database: rows of bytes in the order of their numbers, with no index. */
#ifndef TABLE_H
#define TABLE_H

#include <cx/str.h>

struct row {
	struct row *next;
	uint64_t number;
	int64_t value;
	cx_str first, second; /* copies that the row owns */
};

/* A row that is in no table yet; NULL without memory. */
struct row *row_new(uint64_t number, int64_t value, cx_str first, cx_str second);

struct row *table_find(struct row *table, uint64_t number);
size_t table_count(const struct row *table);

/* Takes over a row, or a chain of them; each replaces any with its number. It cannot fail. */
void table_put(struct row **table, struct row *rows);
void table_delete(struct row **table, uint64_t number);

/* False without memory; `copy` then holds a part. */
bool table_copy(const struct row *table, struct row **copy);
void table_free(struct row *table);

#endif
