/* Each clause, the cases that check it, and how they fared under each rule set. */
#include <stdlib.h>

#include "scenarios.h"

enum {
	RULE_SETS = CX_RULES_REL18,
	COLUMN = 13
};

/* One clause of one case under one rule set. */
typedef struct mention {
	cx_str clause;
	const cxctl_verdict *by;
} mention;

static size_t digits_at(cx_str text, size_t at)
{
	size_t end = at;

	while (end < text.len && cx__is_digit(text.ptr[end]))
		end++;
	return end - at;
}

/* 6.9 comes before 6.10: of two numbers, the one with fewer digits is first. */
static int compare_clauses(cx_str a, cx_str b)
{
	for (size_t i = 0; i < a.len && i < b.len; i++) {
		bool starts_number = !i || !cx__is_digit(a.ptr[i - 1]);
		size_t in_a = starts_number ? digits_at(a, i) : 0;
		size_t in_b = starts_number ? digits_at(b, i) : 0;

		if (in_a && in_b && in_a != in_b)
			return in_a < in_b ? -1 : 1;
		if (a.ptr[i] != b.ptr[i])
			break;
	}
	return cx__str_compare(a, b);
}

static int compare_mentions(const void *first, const void *second)
{
	const mention *a = first, *b = second;
	int order = compare_clauses(a->clause, b->clause);

	return order ? order : (a->by > b->by) - (a->by < b->by);
}

static mention *collect(const cxctl_record *record, size_t *count)
{
	mention *all = CX_NEW_ARRAY(record->arena, mention, 0);

	*count = 0;
	for (size_t i = 0; i < record->count; i++) {
		const cxctl_verdict *item = &record->items[i];
		cx_str unnamed = CX_STR("(no clause)");
		cx_str_list clauses = item->test.clauses;

		if (!clauses.count)
			clauses = (cx_str_list){&unnamed, 1};
		for (size_t j = 0; all && item->test.rules && j < clauses.count; j++) {
			all = cx__array_grow(record->arena, all, *count, sizeof(*all));
			if (all)
				all[(*count)++] = (mention){clauses.items[j], item};
		}
	}
	return all;
}

static bool same_case(const mention *a, const mention *b)
{
	return a->by->test.line == b->by->test.line &&
	       strcmp(a->by->test.path, b->by->test.path) == 0;
}

static void put_case(const char *margin, const mention *runs, size_t count)
{
	const char *cells[RULE_SETS] = {0};

	for (size_t i = 0; i < count; i++)
		if (runs[i].by->test.rules <= CX_RULES_REL18)
			cells[runs[i].by->test.rules - 1] = cxctl_verdict_name(runs[i].by->verdict);
	printf("%s", margin);
	for (size_t i = 0; i < RULE_SETS; i++)
		printf("%-*s", COLUMN, cells[i] ? cells[i] : "-");
	printf("  ");
	cxctl_put_text(stdout, runs->by->test.title);
	printf(" (");
	cxctl_put_place(stdout, runs->by->test.path, runs->by->test.line);
	printf(")\n");
}

static void put_clause(const char *margin, const mention *runs, size_t count)
{
	printf("%s%s", margin, cxctl_colour(stdout, CXCTL_BOLD));
	for (cx_rules rules = CX_RULES_CLASSIC; rules <= CX_RULES_REL18; rules++) {
		size_t passed = 0, all = 0;
		int width;

		for (size_t i = 0; i < count; i++) {
			all += runs[i].by->test.rules == rules;
			passed += runs[i].by->test.rules == rules &&
				  runs[i].by->verdict == CX_VERDICT_PASSED;
		}
		width = all ? printf("%zu of %zu", passed, all) : printf("-");
		printf("%*s", width < COLUMN ? COLUMN - width : 1, "");
	}
	cxctl_put_text(stdout, runs->clause);
	printf("%s\n", cxctl_colour(stdout, CXCTL_PLAIN));
	for (size_t first = 0, end = 0; first < count; first = end) {
		while (end < count && same_case(&runs[end], &runs[first]))
			end++;
		put_case(margin, runs + first, end - first);
	}
}

bool cxctl_put_coverage(const cxctl_record *record, const char *margin)
{
	size_t count;
	mention *all = collect(record, &count);

	if (!all)
		return false;
	qsort(all, count, sizeof(*all), compare_mentions);
	printf("%s", margin);
	for (cx_rules rules = CX_RULES_CLASSIC; rules <= CX_RULES_REL18; rules++)
		printf("%-*s", COLUMN, cx_rules_name(rules));
	printf("clause and cases\n");
	for (size_t first = 0, end = 0; first < count; first = end) {
		while (end < count && cx_str_equal(all[end].clause, all[first].clause))
			end++;
		put_clause(margin, all + first, end - first);
	}
	return true;
}
