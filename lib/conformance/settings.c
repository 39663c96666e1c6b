/* The statements that say what a case is and what it starts from. */
#include "conformance/compose.h"
#include "conformance/rig.h"

static cx_status append(cx__parser *parser, cx_str_list *list, cx_str item)
{
	cx_str *items = cx__array_grow(parser->arena, list->items, list->count, sizeof(*items));

	if (!items || !item.ptr)
		return CX_ERR_NO_MEMORY;
	items[list->count] = item;
	*list = (cx_str_list){items, list->count + 1};
	return CX_OK;
}

static cx_str without_quotes(cx_str text)
{
	cx_str inner = text;

	if (!cx__str_skip(&inner, CX_STR("\"")) || !cx__str_ends_with(inner, CX_STR("\"")))
		return text;
	inner.len--;
	return cx__str_has(inner, '"') ? text : inner;
}

static cx_status parse_case(cx__parser *parser, cx__statement *statement)
{
	if (!parser->untitled_case)
		return cx__open_case(parser, without_quotes(statement->text));
	parser->line = parser->open.test.about.line;
	return cx__reject(parser, "this statement must come after a case line");
}

static cx_status parse_subscribers(cx__parser *parser, cx__statement *statement)
{
	cx__scope *scope = parser->scope;
	cx_str path;

	if (scope->test.statement_count) {
		scope = &parser->file;
		parser->late_subscribers = parser->line;
	}
	if (!scope->own_subscribers)
		scope->test.subscribers = (cx_str_list){0};
	scope->own_subscribers = true;
	CX_TRY(cx__parse_file_name(parser, statement->words.items[0].text, &path));
	scope->test.subscribers_line = parser->line;
	return append(parser, &scope->test.subscribers, path);
}

static cx_status parse_rules(cx__parser *parser, cx__statement *statement)
{
	parser->scope->test.rules = 0;
	for (size_t i = 0; i < statement->words.count; i++) {
		cx_str name = statement->words.items[i].text;
		cx_rules rules = cx_rules_from_name(name);

		if (rules == CX_RULES_NONE)
			return cx__reject(
				parser,
				"unknown rule set \"%.*s\": it is classic, classic-psi or "
				"rel18",
				CX__QUOTE(name));
		parser->scope->test.rules |= 1U << rules;
	}
	return CX_OK;
}

/* A number such as 29.228 that starts a clause; else absent. */
static cx_str specification_of(cx_str clause)
{
	cx_str word = cx__str_cut(&clause, ' ');

	if (word.len != sizeof("29.228") - 1)
		return CX_STR_ABSENT;
	for (size_t i = 0; i < word.len; i++)
		if (i == 2 ? word.ptr[i] != '.' : !cx__is_digit(word.ptr[i]))
			return CX_STR_ABSENT;
	return word;
}

/* The number of a specification carries on to the clauses after it, but not to other words. */
static cx_str qualified(cx_arena *arena, cx_str clause, cx_str *specification)
{
	cx_str own = specification_of(clause);
	bool numbered = cx__is_digit(clause.ptr[0]) || clause.len == 1 || clause.ptr[1] == '.' ||
			cx__str_starts_with(clause, CX_STR("Annex"));

	if (own.ptr)
		*specification = own;
	if (own.ptr || !specification->ptr || !numbered)
		return clause;
	return cx__format(arena, "%.*s %.*s", CX_STR_ARGS(*specification), CX_STR_ARGS(clause));
}

static cx_status parse_clause(cx__parser *parser, cx__statement *statement)
{
	cx_str_list *clauses = &parser->scope->test.about.clauses;
	cx_str rest = without_quotes(statement->text), specification = CX_STR_ABSENT;

	if (!parser->scope->own_clauses)
		*clauses = (cx_str_list){0};
	parser->scope->own_clauses = true;
	while (rest.ptr) {
		cx_str clause = cx__str_trim(cx__str_cut(&rest, ','));

		if (clause.len)
			CX_TRY(append(parser, clauses,
				      qualified(parser->arena, clause, &specification)));
	}
	return CX_OK;
}

static cx_status set_policy(cx__parser *parser, cx__hss_settings *settings, cx_str key, bool on)
{
	cx_policy *policy = &settings->policy;
	uint32_t feature = cx__feature_named(key);

	if (feature && on)
		settings->withheld_features &= ~feature;
	else if (feature)
		settings->withheld_features |= feature;
	else if (cx__is(key, "keep-server-name"))
		policy->discard_server_name = !on;
	else if (cx__is(key, "reselect"))
		policy->reselect = on;
	else if (cx__is(key, "unknown-selects-aka"))
		policy->unknown_selects_aka = on;
	else if (cx__is(key, "resend-profile"))
		policy->resend_profile = on;
	else if (cx__is(key, "serving-node-restoration"))
		policy->no_serving_node_restoration = !on;
	else
		return cx__reject(parser, "unknown policy \"%.*s\"", CX__QUOTE(key));
	settings->given = true;
	return CX_OK;
}

static cx_status run_policy(cx__run *run, const cx__statement *statement)
{
	CX_TRY(cx__narrate_order(run, statement));
	return cx__rig_configure(run, statement->data);
}

static cx_status parse_policy(cx__parser *parser, cx__statement *statement)
{
	static const cx__statement_type change = {"policy", .run = run_policy,
						  .reach = CX__ACTS_INSIDE};
	cx__scope *scope = parser->scope;

	for (size_t i = 0; i < statement->words.count; i++) {
		const cx__word *word = &statement->words.items[i];
		size_t off;

		if (word->op != CX__OP_EQUALS)
			return cx__reject_usage(parser, statement);
		CX_TRY(cx__parse_choice(parser, word->value, "on|off", &off));
		CX_TRY(set_policy(parser, &scope->settings, word->key, !off));
	}
	if (!scope->test.statement_count) {
		scope->test.settings = scope->settings;
		return CX_OK;
	}
	statement->type = &change;
	return cx__attach(parser, statement, &scope->settings, sizeof(scope->settings));
}

static cx_status parse_with(cx__parser *parser, cx__statement *statement)
{
	return cx__add_defaults(parser, statement->words);
}

const cx__statement_type cx__setting_statements[] = {
	{"case", "TITLE", 1, CX__FREE_TEXT, .parse = parse_case},
	{"subscribers", "FILE", 1, 1, .parse = parse_subscribers},
	{"rules", "NAME...", 1, CX__ANY_WORDS, .parse = parse_rules},
	{"clause", "TEXT", 1, CX__FREE_TEXT, .parse = parse_clause},
	{"policy", "KEY=on|off...", 1, CX__ANY_WORDS, .parse = parse_policy},
	{"with", "KEY=VALUE...", 1, CX__ANY_WORDS, .parse = parse_with},
	{0},
};
