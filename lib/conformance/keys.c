#include "conformance/keys.h"

/* As many instances of a group as a subscription may have private identities. */
enum {
	MAX_INSTANCE = CX_DEFAULT_PRIVATE_IDENTITIES
};

static const cx_avp *find_avp(cx_str name, cx__key *key)
{
	key->required_features = cx__is(name, "Required-Features");
	if (key->required_features || cx__is(name, "Features"))
		name = CX_STR("Supported-Features");
	return cx_avp_by_name(name);
}

static cx_status reject_name(cx__parser *parser, cx_str name)
{
	const cx_avp *avp;

	for (size_t i = 0; (avp = cx_avp_at(i)); i++)
		if (cx__str_equal_nocase(name, cx_str_from_c(avp->name)))
			return cx__reject(parser, "unknown key \"%.*s\": it is spelled %s",
					  CX__QUOTE(name), avp->name);
	if (cx__str_starts_with(name, CX_STR("0x")))
		return cx__reject(parser, "a value stands where a key should");
	if (cx__str_starts_with(name, CX_STR("!")) || cx__str_ends_with(name, CX_STR("!")))
		return cx__reject(parser, "\"%.*s\": a ! goes only in !KEY and KEY!~TEXT",
				  CX__QUOTE(name));
	return cx__reject(parser, "unknown key \"%.*s\"", CX__QUOTE(name));
}

cx_status cx__parse_instance(cx__parser *parser, cx_str text, cx_str *name, size_t *instance)
{
	cx_str rest = text, digits;
	uint64_t number;

	*name = cx__str_cut(&rest, '[');
	*instance = 0;
	if (!rest.ptr)
		return CX_OK;
	digits = cx__str_cut(&rest, ']');
	if (!rest.ptr || rest.len || !cx__text_to_number(digits, MAX_INSTANCE, &number) || !number)
		return cx__reject(parser, "%.*s: an instance is [1] to [%d]", CX__QUOTE(text),
				  MAX_INSTANCE);
	*instance = (size_t)number;
	return CX_OK;
}

static cx_status parse_step(cx__parser *parser, cx_str text, cx__key *key)
{
	cx_str name;

	if (key->depth == CX__MAX_KEY_DEPTH)
		return cx__reject(parser, "no AVP is as deep as %.*s", CX__QUOTE(key->text));
	CX_TRY(cx__parse_instance(parser, text, &name, &key->steps[key->depth].instance));
	key->steps[key->depth].avp = find_avp(name, key);
	return key->steps[key->depth++].avp ? CX_OK : reject_name(parser, name);
}

cx_status cx__parse_key(cx__parser *parser, cx_str text, cx__key *key)
{
	*key = (cx__key){.text = text};
	while (text.ptr)
		CX_TRY(parse_step(parser, cx__str_cut(&text, '/'), key));
	return CX_OK;
}

bool cx__find_route(const cx__key *key, const cx_field *message, cx__route *route)
{
	const cx_field *field = message;

	for (route->depth = 0; field && route->depth < key->depth; route->depth++) {
		if (field->kind == CX_FIELD_FAILED_AVP)
			return true;
		field = cx_field_find(field, key->steps[route->depth].avp);
		route->fields[route->depth] = field;
	}
	return field != NULL;
}

bool cx__some_message_has(const cx__key *key, cx_command first, cx_command last, unsigned stride)
{
	cx__route route;

	for (unsigned command = first; command <= last; command += stride)
		if (cx__find_route(key, cx_message_field((cx_command)command), &route))
			return true;
	return false;
}

const cx_field *cx__group_holding(const cx_field *message, const cx_avp *avp)
{
	const cx_field *member, *found = cx_field_find(message, avp) ? message : NULL;

	for (size_t i = 0; !found && (member = cx_field_member(message, i)); i++)
		found = cx__group_holding(member, avp);
	return found;
}

cx_status cx__reject_key(cx__parser *parser, const cx__key *key, const cx_field *message,
			 const char *message_name)
{
	const cx_avp *avp = cx__key_avp(key);
	const cx_field *group = message ? cx__group_holding(message, avp) : NULL;

	if (group && group->avp)
		return cx__reject(parser, "%s has no %.*s, but it has %s/%s", message_name,
				  CX__QUOTE(key->text), group->avp->name, avp->name);
	return cx__reject(parser, "%s has no %.*s", message_name, CX__QUOTE(key->text));
}
