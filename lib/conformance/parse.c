/* From statements to cases. Each kind of statement parses its own words. */
#include "conformance/scenario.h"

static const cx__statement_type *find_type(cx_str name)
{
	static const cx__statement_type *const tables[] = {
		cx__setting_statements,  cx__exchange_statements, cx__inspection_statements,
		cx__operator_statements, cx__slf_statements,      cx__cscf_statements,
	};

	for (size_t i = 0; i < CX_COUNT(tables); i++)
		for (const cx__statement_type *type = tables[i]; type->name; type++)
			if (cx__is(name, type->name))
				return type;
	return NULL;
}

cx_status cx__reject_usage(cx__parser *parser, const cx__statement *statement)
{
	return cx__reject(parser, "the form is: %s %s", statement->type->name,
			  statement->type->usage);
}

cx_str cx__show_statement(cx_arena *arena, const cx__statement *statement)
{
	return cx__format(arena, "%s %.*s", statement->type->name, CX_STR_ARGS(statement->text));
}

cx_status cx__warn(cx__parser *parser, cx_str text)
{
	cx_scenario *scenario = parser->scenario;

	scenario->warnings = cx__array_grow(parser->arena, scenario->warnings,
					    scenario->warning_count, sizeof(cx__warning));
	if (!text.ptr || !scenario->warnings)
		return CX_ERR_NO_MEMORY;
	scenario->warnings[scenario->warning_count++] = (cx__warning){parser->line, text};
	return CX_OK;
}

cx_status cx__attach(cx__parser *parser, cx__statement *statement, const void *data, size_t size)
{
	void *copy = cx_arena_alloc(parser->arena, 1, size);

	if (!copy)
		return CX_ERR_NO_MEMORY;
	statement->data = memcpy(copy, data, size);
	return CX_OK;
}

cx_status cx__parse_file_name(cx__parser *parser, cx_str name, cx_str *path)
{
	const char *scenario = parser->scenario->path;
	const char *slash = strrchr(scenario, '/');
	cx_str folder = cx_str_from(scenario, slash ? (size_t)(slash - scenario) + 1 : 0);

	if (!name.len)
		return cx__reject(parser, "the file name is empty");
	if (name.ptr[0] == '/')
		folder.len = 0;
	*path = cx__format(parser->arena, "%.*s%.*s", CX_STR_ARGS(folder), CX_STR_ARGS(name));
	return path->ptr ? CX_OK : CX_ERR_NO_MEMORY;
}

cx_status cx__parse_choice(cx__parser *parser, cx_str word, const char *choices, size_t *index)
{
	cx_str rest = cx_str_from_c(choices);

	for (*index = 0; rest.ptr; ++*index)
		if (cx_str_equal(cx__str_cut(&rest, '|'), word))
			return CX_OK;
	return cx__reject(parser, "\"%.*s\" is not one of %s", CX__QUOTE(word), choices);
}

cx_status cx__parse_result(cx__parser *parser, cx_str word, cx_result *result)
{
	cx_str digits = word;
	cx_result_kind kind = CX_RESULT_NONE;
	uint64_t code;

	if (cx__str_skip(&digits, CX_STR("B:")))
		kind = CX_RESULT_BASE;
	else if (cx__str_skip(&digits, CX_STR("E:")))
		kind = CX_RESULT_EXPERIMENTAL;
	*result = cx__text_to_number(digits, UINT32_MAX, &code)
			  ? cx_result_make(kind, (uint32_t)code)
			  : cx_result_from_name(word);
	if (*result != CX_NO_RESULT)
		return CX_OK;
	word = cx__str_cut(&word, '=');
	return cx__reject(
		parser,
		"unknown result \"%.*s\": write a name such as DIAMETER_SUCCESS, or B:2001 "
		"or E:2001 for a base or an experimental code",
		CX__QUOTE(word));
}

static cx_status close_case(cx__parser *parser)
{
	cx_scenario *scenario = parser->scenario;

	if (parser->scope != &parser->open)
		return CX_OK;
	scenario->cases = cx__array_grow(parser->arena, scenario->cases, scenario->case_count,
					 sizeof(cx__parsed_case));
	if (!scenario->cases)
		return CX_ERR_NO_MEMORY;
	scenario->cases[scenario->case_count++] = parser->open.test;
	return CX_OK;
}

cx_status cx__open_case(cx__parser *parser, cx_str title)
{
	CX_TRY(close_case(parser));
	parser->file.own_subscribers = parser->file.own_clauses = false;
	parser->open = parser->file;
	parser->open.test.settings = parser->file.settings;
	parser->open.test.about.title = title;
	parser->open.test.about.line = parser->line;
	parser->scope = &parser->open;
	parser->late_subscribers = 0;
	return CX_OK;
}

static cx_status reject_late_subscribers(cx__parser *parser)
{
	parser->line = parser->late_subscribers;
	return cx__reject(parser, "subscribers must come before a case or before its first action; "
				  "provision adds some later");
}

/* Actions need no `case` line in a file that is all one case. */
static cx_status prepare_action(cx__parser *parser)
{
	if (parser->late_subscribers)
		return reject_late_subscribers(parser);
	if (parser->scope == &parser->open)
		return CX_OK;
	parser->untitled_case = true;
	return cx__open_case(parser, cx_str_from_c(parser->scenario->path));
}

static cx_status add_statement(cx__parser *parser, const cx__statement *statement)
{
	cx__parsed_case *test = &parser->open.test;

	test->statements = cx__array_grow(parser->arena, test->statements, test->statement_count,
					  sizeof(*statement));
	if (!test->statements)
		return CX_ERR_NO_MEMORY;
	test->statements[test->statement_count++] = *statement;
	return CX_OK;
}

static cx_status split_statement(cx__parser *parser, cx_str text, cx__statement *statement)
{
	cx_str name = cx_str_from(text.ptr, 0);
	size_t count;

	while (name.len < text.len && !cx__is_space(text.ptr[name.len]))
		name.len++;
	statement->type = find_type(name);
	if (!statement->type && cx__str_has(name, '=')) {
		name = cx__str_cut(&name, '=');
		return cx__reject(parser,
				  "a line starts with the key \"%.*s\": the line before needs a \\",
				  CX__QUOTE(name));
	}
	if (!statement->type) {
		/* This names what a quotation would not show, such as a no-break space. */
		CX_TRY(cx__split_words(parser->arena, name, parser->line, &statement->words,
				       parser->error));
		return cx__reject(parser, "unknown statement \"%.*s\"", CX__QUOTE(name));
	}
	statement->line = parser->line;
	statement->text = cx__str_trim(cx__str_after(text, name.len));
	if (statement->type->most_words == CX__FREE_TEXT) {
		count = statement->text.len;
	} else {
		CX_TRY(cx__split_words(parser->arena, statement->text, parser->line,
				       &statement->words, parser->error));
		count = statement->words.count;
	}
	if (count < statement->type->least_words || count > statement->type->most_words)
		return cx__reject_usage(parser, statement);
	return CX_OK;
}

static cx_status parse_statement(cx__parser *parser, cx_str text)
{
	cx__statement statement = {0};

	CX_TRY(split_statement(parser, text, &statement));
	if (statement.type->run)
		CX_TRY(prepare_action(parser));
	if (statement.type->parse)
		CX_TRY(statement.type->parse(parser, &statement));
	/* Parsing may have changed the type, as it does for a `policy` in mid-case. */
	return statement.type->run ? add_statement(parser, &statement) : CX_OK;
}

static cx_status parse_file(cx__parser *parser, cx_str text)
{
	cx__lines lines;

	CX_TRY(cx__lines_begin(parser->arena, text, &lines, parser->error));
	for (;;) {
		cx_str statement;

		CX_TRY(cx__lines_next(parser->arena, &lines, &statement, &parser->line,
				      parser->error));
		if (!statement.ptr)
			break;
		CX_TRY(parse_statement(parser, statement));
	}
	if (parser->late_subscribers)
		return reject_late_subscribers(parser);
	parser->line = lines.taken ? lines.taken : 1;
	if (parser->scope != &parser->open)
		return cx__reject(parser, "the file has no case");
	return close_case(parser);
}

cx_status cx_scenario_parse(cx_arena *arena, const char *path, cx_str text,
			    const cx_scenario **scenario, cx_error *error)
{
	cx__parser parser = {.arena = arena, .error = error};
	cx_status status;

	if (!arena || !path || !text.ptr || !scenario)
		return cx__misuse(error, "cx_scenario_parse needs an arena, a path and a text");
	parser.scope = &parser.file;
	parser.scenario = CX_NEW(arena, cx_scenario);
	path = cx_arena_copy(arena, cx_str_from_c(path)).ptr;
	if (!parser.scenario || !path)
		return cx__no_memory(error);
	parser.scenario->path = parser.file.test.about.path = path;
	parser.file.settings.policy.size = sizeof(cx_policy);
	status = parse_file(&parser, text);
	if (status == CX_OK)
		*scenario = parser.scenario;
	return status == CX_ERR_NO_MEMORY ? cx__no_memory(error) : status;
}
