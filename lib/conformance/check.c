/* Parsing checks. judge.c judges them. */
#include "conformance/check.h"

static const char *find_fact(const cx__vocabulary *vocabulary, cx_str name)
{
	for (const char *const *fact = vocabulary->facts; fact && *fact; fact++)
		if (cx__is(name, *fact))
			return *fact;
	return NULL;
}

/*
 * Any message may carry any AVP, so to ask for the absence of one that this message never has is
 * well formed, if idle. One that it has in some group is a mistake that must not pass.
 */
static bool is_idle(const cx__vocabulary *vocabulary, const cx__check *check)
{
	return check->word.op == CX__OP_ABSENT &&
	       cx__some_message_has(&check->key, CX_UAR, CX_PPA, 1) &&
	       !(vocabulary->message && check->key.depth == 1 &&
		 cx__group_holding(vocabulary->message, cx__key_avp(&check->key)));
}

static cx_status parse_target(cx__parser *parser, const cx__vocabulary *vocabulary,
			      cx__check *check)
{
	cx_str rest = check->word.key, name;

	CX_TRY(cx__parse_instance(parser, cx__str_cut(&rest, '/'), &name,
				  &check->key.steps[0].instance));
	check->fact = rest.ptr ? NULL : find_fact(vocabulary, name);
	if (check->fact)
		return CX_OK;
	CX_TRY(cx__parse_key(parser, check->word.key, &check->key));
	if (cx__find_route(&check->key, vocabulary->message, &check->route))
		return CX_OK;
	if (!is_idle(vocabulary, check))
		return cx__reject_key(parser, &check->key, vocabulary->message, vocabulary->name);
	check->route.depth = 0;
	return cx__warn(parser,
			cx__format(parser->arena, "%s has no %.*s, so this check cannot fail",
				   vocabulary->name, CX__QUOTE(check->word.key)));
}

static cx_status parse_count(cx__parser *parser, cx__check *check)
{
	uint64_t count;

	if (!cx__text_to_number(check->word.value, UINT32_MAX, &count))
		return cx__reject(parser, "%.*s# needs a count", CX__QUOTE(check->word.key));
	check->value.number = (cx_int)count;
	return CX_OK;
}

static cx_status parse_operand(cx__parser *parser, cx__check *check)
{
	const cx__word *word = &check->word;
	const cx_avp *avp = check->fact ? NULL : cx__key_avp(&check->key);
	bool is_string = avp && avp->type != CX_AVP_GROUPED && !cx__is_number(avp);
	const cx_field *field = avp ? check->route.fields[check->route.depth - 1] : NULL;

	if (word->op == CX__OP_COUNT)
		return parse_count(parser, check);
	if (field && field->kind == CX_FIELD_GROUP)
		return cx__reject(parser, "%s is a group: check %s/MEMBER", avp->name, avp->name);
	if (is_string || (avp && word->op == CX__OP_EQUALS))
		CX_TRY(cx__parse_value(parser, avp, word, &check->value));
	else
		check->value.bytes = word->value;
	if (word->op == CX__OP_EQUALS
		    ? field && field->kind == CX_FIELD_FEATURES && !check->value.number
		    : !check->value.bytes.len)
		return cx__reject(parser, "%.*s is checked against nothing", CX__QUOTE(word->key));
	return CX_OK;
}

cx_status cx__parse_checks(cx__parser *parser, const cx__vocabulary *vocabulary, cx__words words,
			   cx__checks *checks)
{
	cx__check *items = CX_NEW_ARRAY(parser->arena, cx__check, words.count);

	if (!items)
		return CX_ERR_NO_MEMORY;
	for (size_t i = 0; i < words.count; i++) {
		items[i].word = words.items[i];
		items[i].value.number = CX_ABSENT;
		CX_TRY(parse_target(parser, vocabulary, &items[i]));
		if (words.items[i].value.ptr)
			CX_TRY(parse_operand(parser, &items[i]));
	}
	*checks = (cx__checks){items, words.count};
	return CX_OK;
}
