#include <stdlib.h>

#include "scenarios.h"

/* Through a stream, so that the lines are escaped as everything else that cxctl prints is. */
static bool add_detail(cxctl_record *record, const cx_event *event)
{
	char *text = NULL;
	size_t size = 0;
	FILE *out = open_memstream(&text, &size);
	bool written;

	if (!out)
		return false;
	cxctl_put_place(out, event->path, event->line);
	(void)fputs(event->kind == CX_EVENT_MISS ? ":\n  expected: " : ": ", out);
	cxctl_put_text(out, event->kind == CX_EVENT_MISS ? event->expected : event->text);
	if (event->kind == CX_EVENT_MISS) {
		(void)fputs("\n  actual:   ", out);
		cxctl_put_text(out, event->actual);
	}
	written = fputc('\n', out) != EOF && !ferror(out);
	written &= fclose(out) == 0;
	if (written)
		cx__buffer_add(&record->detail, cx_str_from(text, size));
	free(text);
	return written;
}

static bool copy_case(cx_arena *arena, const cx_case *test, cx_case *copy)
{
	cx_str *clauses = CX_NEW_ARRAY(arena, cx_str, test->clauses.count);
	bool copied = clauses != NULL;

	*copy = *test;
	copy->path = cx_arena_copy(arena, cx_str_from_c(test->path)).ptr;
	copy->title = cx_arena_copy(arena, test->title);
	copy->clauses.items = clauses;
	for (size_t i = 0; copied && i < test->clauses.count; i++) {
		clauses[i] = cx_arena_copy(arena, test->clauses.items[i]);
		copied = clauses[i].ptr != NULL;
	}
	return copied && copy->path && copy->title.ptr;
}

static bool add_verdict(cxctl_record *record, const cx_event *event)
{
	cxctl_verdict added = {.verdict = event->verdict};
	cxctl_verdict *items =
		cx__array_grow(record->arena, record->items, record->count, sizeof(added));

	cx__buffer_add(&record->detail, event->text);
	added.detail = cx__buffer_finish(&record->detail);
	added.name = cxctl_case_name(record->arena, event->test);
	if (!items || !added.detail.ptr || !added.name.ptr ||
	    !copy_case(record->arena, event->test, &added.test))
		return false;
	record->items = items;
	items[record->count++] = added;
	return true;
}

bool cxctl_record_event(cxctl_record *record, const cx_event *event)
{
	if (event->kind == CX_EVENT_BEGIN)
		record->detail = (cx__buffer){.arena = record->arena};
	if (event->kind == CX_EVENT_MISS || event->kind == CX_EVENT_FAULT)
		return add_detail(record, event);
	return event->kind != CX_EVENT_END || add_verdict(record, event);
}
