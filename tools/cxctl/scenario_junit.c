/* Verdicts as JUnit XML: a testsuite for each file, a testcase for each case and rule set. */
#include "base/scan.h"
#include "scenarios.h"

/* What stands for the start of `text` in XML, or NULL. U+FFFE and U+FFFF cannot be in it at all. */
static const char *replacement(cx_str text, size_t *length)
{
	static const struct {
		cx_str from;
		const char *to;
	} table[] = {{CX_STR_STATIC("&"), "&amp;"},
		     {CX_STR_STATIC("<"), "&lt;"},
		     {CX_STR_STATIC(">"), "&gt;"},
		     {CX_STR_STATIC("\""), "&quot;"},
		     {CX_STR_STATIC("\n"), "\n"},
		     {CX_STR_STATIC("\xef\xbf\xbe"), "&#xfffd;"},
		     {CX_STR_STATIC("\xef\xbf\xbf"), "&#xfffd;"}};

	for (size_t i = 0; i < CX_COUNT(table); i++)
		if (cx__str_starts_with(text, table[i].from)) {
			*length = table[i].from.len;
			return table[i].to;
		}
	return NULL;
}

static void put_xml(FILE *out, const char *markup, cx_str text)
{
	size_t plain = 0, length;

	(void)fputs(markup, out);
	while (plain < text.len) {
		const char *instead = replacement(cx__str_after(text, plain), &length);

		if (!instead) {
			plain++;
			continue;
		}
		cxctl_put_text(out, cx_str_from(text.ptr, plain));
		(void)fputs(instead, out);
		text = cx__str_after(text, plain + length);
		plain = 0;
	}
	cxctl_put_text(out, text);
}

static void put_counts(FILE *out, const cxctl_verdict *items, size_t count, size_t errors)
{
	size_t failed = 0, skipped = 0;

	for (size_t i = 0; i < count; i++) {
		failed += items[i].verdict == CX_VERDICT_FAILED;
		skipped += items[i].verdict == CX_VERDICT_SKIPPED;
	}
	(void)fprintf(out, "\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\">\n",
		      count + errors, failed, errors, skipped);
}

static void put_case(FILE *out, const cxctl_verdict *item)
{
	put_xml(out, "    <testcase classname=\"", cx_str_from_c(item->test.path));
	put_xml(out, "\" name=\"", item->name);
	if (item->verdict == CX_VERDICT_PASSED) {
		(void)fputs("\"/>\n", out);
	} else if (item->verdict == CX_VERDICT_SKIPPED) {
		put_xml(out, "\"><skipped message=\"", item->detail);
		(void)fputs("\"/></testcase>\n", out);
	} else {
		put_xml(out, "\"><failure message=\"a check failed\">", item->detail);
		(void)fputs("</failure></testcase>\n", out);
	}
}

/* A run that ended early must not look like a shorter one that passed. */
static void put_error(FILE *out, const char *cause)
{
	(void)fputs("  <testsuite name=\"cxctl", out);
	put_counts(out, NULL, 0, 1);
	put_xml(out, "    <testcase classname=\"cxctl\" name=\"the run\"><error message=\"",
		cx_str_from_c(cause));
	(void)fputs("\"/></testcase>\n  </testsuite>\n", out);
}

void cxctl_write_junit(FILE *out, const cxctl_record *record, const char *stopped)
{
	const cxctl_verdict *items = record->items;

	(void)fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"cxctl check",
		    out);
	put_counts(out, items, record->count, stopped != NULL);
	for (size_t first = 0, end = 0; first < record->count; first = end) {
		while (end < record->count &&
		       strcmp(items[end].test.path, items[first].test.path) == 0)
			end++;
		put_xml(out, "  <testsuite name=\"", cx_str_from_c(items[first].test.path));
		put_counts(out, items + first, end - first, 0);
		for (size_t i = first; i < end; i++)
			put_case(out, &items[i]);
		(void)fputs("  </testsuite>\n", out);
	}
	if (stopped)
		put_error(out, stopped);
	(void)fputs("</testsuites>\n", out);
}
