/* The KEY=VALUE words of the CSCF statements that are no AVPs. */
#include "conformance/cscf_stage.h"

static cx_status read_value(cx__parser *parser, const cx__option *option, cx_str value,
			    cx__choice *choice)
{
	cx_str takes = cx_str_from_c(option->takes);
	cx_status status = CX_OK;
	uint64_t number = 0;
	size_t place = 0;

	choice->text = value;
	if (cx__is(takes, CX__NUMBER))
		status = cx__text_to_number(value, UINT32_MAX, &number) ? CX_OK : CX_ERR_INVALID;
	else if (cx__is(takes, CX__BYTES))
		status = cx__read_hex(parser->arena, value, &choice->text);
	else if (!cx__is(takes, CX__TEXT))
		CX_TRY(cx__parse_choice(parser, value, option->takes, &place));
	choice->number = (uint32_t)(number + place);
	if (status == CX_ERR_INVALID)
		return cx__reject(parser, "%s takes %s", option->name, option->takes);
	return status;
}

cx_status cx__parse_options(cx__parser *parser, cx__statement *statement, size_t skipped,
			    const cx__option *options)
{
	cx__words words = cx__words_after(statement->words, skipped);
	cx__choice *choices;
	size_t count = 0;

	while (options[count].name)
		count++;
	statement->data = choices = CX_NEW_ARRAY(parser->arena, cx__choice, count);
	if (!choices)
		return CX_ERR_NO_MEMORY;
	for (const cx__word *word = words.items; word < words.items + words.count; word++) {
		size_t i = 0;

		while (i < count && !cx__is(word->key, options[i].name))
			i++;
		if (i == count)
			return cx__reject(parser, "%s has no option \"%.*s\"",
					  statement->type->name, CX__QUOTE(word->key));
		if (word->op != CX__OP_EQUALS || choices[i].text.ptr)
			return cx__reject(parser, "%s needs = and one value", options[i].name);
		CX_TRY(read_value(parser, &options[i], word->value, &choices[i]));
	}
	return CX_OK;
}

cx_status cx__parse_first_choice(cx__parser *parser, cx__statement *statement, const char *choices)
{
	size_t place;

	CX_TRY(cx__parse_choice(parser, statement->words.items[0].text, choices, &place));
	return cx__attach(parser, statement, &place, sizeof(place));
}
