/* From the bytes of a scenario file to its statements' words. */
#ifndef CX_CONFORMANCE_TEXT_H
#define CX_CONFORMANCE_TEXT_H

#include "base/buffer.h"
#include "base/scan.h"

typedef enum cx__operator {
	CX__OP_PRESENT,  /* KEY, or a word that is no key at all */
	CX__OP_ABSENT,   /* !KEY */
	CX__OP_EQUALS,   /* KEY=VALUE */
	CX__OP_CONTAINS, /* KEY~TEXT */
	CX__OP_LACKS,    /* KEY!~TEXT */
	CX__OP_COUNT     /* KEY#N */
} cx__operator;

typedef struct cx__word {
	cx_str text; /* all of it, without quotes */
	cx_str key;
	cx__operator op;
	cx_str value; /* absent unless the operator takes one */
	bool quoted;
} cx__word;

typedef struct cx__words {
	const cx__word *items;
	size_t count;
} cx__words;

/* What is left of a file. */
typedef struct cx__lines {
	cx_str rest;
	uint32_t taken;
} cx__lines;

/* Decodes a file to UTF-8 in `arena`. */
cx_status cx__lines_begin(cx_arena *arena, cx_str bytes, cx__lines *lines, cx_error *error);

/* Gives the next statement, joined and trimmed, and its first line; absent at the end. */
cx_status cx__lines_next(cx_arena *arena, cx__lines *lines, cx_str *statement, uint32_t *line,
			 cx_error *error);

cx_status cx__split_words(cx_arena *arena, cx_str text, uint32_t line, cx__words *words,
			  cx_error *error);

static inline cx__words cx__words_after(cx__words words, size_t count)
{
	return (cx__words){words.items + count, words.count - count};
}

static inline bool cx__is(cx_str str, const char *text)
{
	return cx_str_equal(str, cx_str_from_c(text));
}

/* Adds to a list that is being written. An absent `item` means that memory ran out. */
static inline void cx__add_item(cx__buffer *out, const char *separator, cx_str item)
{
	if (out->len)
		cx__buffer_add(out, cx_str_from_c(separator));
	cx__buffer_add(out, item);
	out->failed |= !item.ptr;
}

/* A decimal or 0x number of at most `most`. */
bool cx__text_to_number(cx_str text, uint64_t most, uint64_t *number);

/* As printf, into `arena`; absent without memory. */
cx_str cx__format(cx_arena *arena, const char *format, ...) CX_PRINTF(2, 3);

#endif
