#include "conformance/compose.h"

#include "conformance/keys.h"

/* For a request that has no Server-Name to take its Origin-Host from. */
#define FALLBACK_HOST "cscf.ims.test"

/* KEY=VALUE, or !KEY. */
typedef struct cx__assignment {
	cx__key key;
	cx_value value;
	bool drop;
} assignment;

/* One Supported-Features AVP that is given member by member. */
typedef struct feature_list {
	cx_int members[3]; /* Vendor-Id, Feature-List-ID, Feature-List */
} feature_list;

typedef struct draft {
	cx__parser *parser;
	cx_command command;
	void *message;
	const cx_avp *repeated;
	feature_list *lists;
	size_t list_count;
} draft;

static cx_status parse_assignments(cx__parser *parser, cx__words words, cx__defaults *given)
{
	assignment *items = CX_NEW_ARRAY(parser->arena, assignment, words.count);

	if (!items)
		return CX_ERR_NO_MEMORY;
	for (size_t i = 0; i < words.count; i++) {
		const cx__word *word = &words.items[i];

		CX_TRY(cx__parse_key(parser, word->key, &items[i].key));
		items[i].drop = word->op == CX__OP_ABSENT;
		if (word->op == CX__OP_EQUALS)
			CX_TRY(cx__parse_value(parser, cx__key_avp(&items[i].key), word,
					       &items[i].value));
		else if (!items[i].drop)
			return cx__reject(parser, "%.*s needs = and a value", CX__QUOTE(word->key));
	}
	*given = (cx__defaults){items, words.count};
	return CX_OK;
}

/* Whether `outer` is `inner`, or a group around it. With no instance, such a group is every one. */
static bool covers(const cx__key *outer, const cx__key *inner)
{
	for (size_t i = 0; i < outer->depth; i++) {
		size_t ours = outer->steps[i].instance, theirs = inner->steps[i].instance;

		if (outer->steps[i].avp != inner->steps[i].avp)
			return false;
		if (!ours && i + 1 == outer->depth)
			break;
		if ((ours ? ours : 1) != (theirs ? theirs : 1))
			return false;
	}
	return true;
}

static const assignment *find_covering(cx__defaults list, const cx__key *key)
{
	for (size_t i = 0; i < list.count; i++)
		if (covers(&list.items[i].key, key))
			return &list.items[i];
	return NULL;
}

/* The defaults that `given` does not replace, and then `given`. */
static cx_status merge(cx__parser *parser, cx__defaults given, cx__defaults *merged)
{
	cx__defaults old = parser->scope->defaults;
	assignment *items = CX_NEW_ARRAY(parser->arena, assignment, old.count + given.count);
	size_t count = 0;
	bool replaced = false;

	if (!items)
		return CX_ERR_NO_MEMORY;
	for (size_t i = 0; i < old.count; i++) {
		/* A long list of one key is looked up once. */
		if (!i || !cx_str_equal(old.items[i].key.text, old.items[i - 1].key.text))
			replaced = find_covering(given, &old.items[i].key);
		if (!replaced)
			items[count++] = old.items[i];
	}
	for (size_t i = 0; i < given.count; i++)
		items[count++] = given.items[i];
	*merged = (cx__defaults){items, count};
	return CX_OK;
}

static cx_status check_request_key(cx__parser *parser, const cx__key *key)
{
	if (cx__some_message_has(key, CX_UAR, CX_MAR, 2))
		return CX_OK;
	for (unsigned command = CX_UAR; command <= CX_MAR; command += 2) {
		const cx_field *message = cx_message_field((cx_command)command);

		if (cx__group_holding(message, cx__key_avp(key)))
			return cx__reject_key(parser, key, message,
					      cx_command_name((cx_command)command));
	}
	return cx__reject(parser, "no request to the HSS has %.*s", CX__QUOTE(key->text));
}

cx_status cx__add_defaults(cx__parser *parser, cx__words words)
{
	cx__defaults given;

	CX_TRY(parse_assignments(parser, words, &given));
	for (size_t i = 0; i < given.count; i++)
		CX_TRY(check_request_key(parser, &given.items[i].key));
	return merge(parser, given, &parser->scope->defaults);
}

/* Gives an instance of a group, and makes it and those before it if need be. */
static cx_status enter_group(draft *out, const cx_field *field, size_t instance, void **owner)
{
	void *group = NULL;

	if (instance > 1 && !field->repeated)
		return CX_ERR_CONFLICT;
	for (size_t have = cx_field_count(field, *owner); have < (instance ? instance : 1); have++)
		CX_TRY(cx_field_add_group(out->parser->arena, field, *owner, &group));
	*owner = group ? group
		       : (void *)cx_field_get(field, *owner, instance ? instance - 1 : 0).group;
	return CX_OK;
}

static cx_status set_feature_member(draft *out, const cx__key *key, const cx_field *group,
				    cx_int number)
{
	size_t index = key->steps[0].instance ? key->steps[0].instance - 1 : 0;

	for (; out->list_count <= index; out->list_count++) {
		out->lists = cx__array_grow(out->parser->arena, out->lists, out->list_count,
					    sizeof(*out->lists));
		if (!out->lists)
			return CX_ERR_NO_MEMORY;
		out->lists[out->list_count] = (feature_list){{CX_VENDOR_3GPP, 1, 0}};
	}
	for (size_t i = 0; i < CX_COUNT(out->lists->members); i++)
		if (cx_field_member(group, i)->avp == cx__key_avp(key))
			out->lists[index].members[i] = number;
	return CX_OK;
}

static cx_status add_value(draft *out, const assignment *item, const cx_field *field, void *owner)
{
	cx_features features = {(uint32_t)item->value.number, item->key.required_features, false};
	const cx_avp *named = item->value.group;
	cx_value value = item->value;
	cx_failed_avp failed;

	if (field->kind == CX_FIELD_GROUP)
		return enter_group(out, field, item->key.steps[item->key.depth - 1].instance,
				   &owner);
	if (field->kind == CX_FIELD_FEATURES)
		value.group = &features;
	if (field->kind == CX_FIELD_FAILED_AVP) {
		named = named ? named : cx__key_avp(&item->key);
		failed = (cx_failed_avp){named->code, named->vendor, value.bytes, value.number};
		value.group = &failed;
	}
	return cx_field_add(out->parser->arena, field, owner, value);
}

static cx_status assign(draft *out, const assignment *item, const cx__route *route)
{
	void *owner = out->message;
	cx_status status = CX_OK;
	size_t i;

	if (route->depth > 1 && route->fields[0]->kind == CX_FIELD_FEATURES)
		return set_feature_member(out, &item->key, route->fields[0], item->value.number);
	for (i = 0; i < route->depth && status == CX_OK; i++)
		status = i + 1 < route->depth ? enter_group(out, route->fields[i],
							    item->key.steps[i].instance, &owner)
					      : add_value(out, item, route->fields[i], owner);
	if (status == CX_ERR_INVALID)
		return cx__reject(out->parser, "%.*s cannot have that value",
				  CX__QUOTE(item->key.text));
	if (status == CX_ERR_CONFLICT && !out->repeated)
		out->repeated = route->fields[i - 1]->avp;
	return status == CX_ERR_CONFLICT ? CX_OK : status;
}

const cx_field *cx__field_named(cx_command command, const char *name)
{
	return cx_field_find(cx_message_field(command), cx_avp_by_name(cx_str_from_c(name)));
}

cx_status cx__set(cx_arena *arena, cx_command command, void *message, const char *name,
		  cx_value value)
{
	return cx_field_add(arena, cx__field_named(command, name), message, value);
}

cx_status cx__set_result(cx_arena *arena, cx_command command, void *answer, cx_result result)
{
	const cx_field *group = cx__field_named(command, "Experimental-Result");
	const cx_avp *code = cx_avp_by_name(CX_STR("Experimental-Result-Code"));
	cx_value value = {.number = cx_result_code(result)};

	if (cx_result_kind_of(result) == CX_RESULT_BASE)
		return cx__set(arena, command, answer, "Result-Code", value);
	CX_TRY(cx_field_add_group(arena, group, answer, &answer));
	return cx_field_add(arena, cx_field_find(group, code), answer, value);
}

/* Leaves out what the message has no AVP for. */
static cx_status fill(draft *out, cx__defaults list)
{
	cx_features features = {0};
	cx__route route;

	out->message = cx_message_new(out->parser->arena, out->command);
	if (!out->message)
		return CX_ERR_NO_MEMORY;
	for (size_t i = 0; i < list.count; i++)
		if (!list.items[i].drop &&
		    cx__find_route(&list.items[i].key, cx_message_field(out->command), &route))
			CX_TRY(assign(out, &list.items[i], &route));
	for (const feature_list *raw = out->lists; raw && raw < out->lists + out->list_count; raw++)
		cx_features_add(&features, (uint32_t)raw->members[0], (uint32_t)raw->members[1],
				(uint32_t)raw->members[2], false);
	return cx__set(out->parser->arena, out->command, out->message, "Supported-Features",
		       (cx_value){.group = &features});
}

static cx_status check_key(const draft *out, const cx__key *key)
{
	const cx_field *message = cx_message_field(out->command);
	cx__route route;

	if (cx__find_route(key, message, &route))
		return CX_OK;
	return cx__reject_key(out->parser, key, message, cx_command_name(out->command));
}

cx_status cx__compose(cx__parser *parser, cx_command command, cx__words words, void **message)
{
	draft out = {.parser = parser, .command = command};
	cx__defaults given;

	CX_TRY(parse_assignments(parser, words, &given));
	for (size_t i = 0; i < given.count; i++)
		CX_TRY(check_key(&out, &given.items[i].key));
	CX_TRY(fill(&out, given));
	if (out.repeated)
		return cx__reject(parser, "%s has only one %s", cx_command_name(command),
				  out.repeated->name);
	*message = out.message;
	return CX_OK;
}

cx_str cx__host_of(cx_str uri)
{
	size_t length = 0;

	if (!cx__str_skip_nocase(&uri, CX_STR("sip:")))
		cx__str_skip_nocase(&uri, CX_STR("sips:"));
	if (cx__str_has(uri, '@'))
		cx__str_cut(&uri, '@');
	if (cx__str_skip(&uri, CX_STR("[")))
		return cx__str_cut(&uri, ']');
	while (length < uri.len &&
	       (cx__is_alnum(uri.ptr[length]) || cx__is_one_of(uri.ptr[length], "-._")))
		length++;
	return length ? cx_str_from(uri.ptr, length) : CX_STR_ABSENT;
}

cx_str cx__realm_of(cx_str host)
{
	cx_str rest = host;

	cx__str_cut(&rest, '.');
	return rest.len ? rest : host;
}

static const assignment *find_named(cx__defaults list, const char *name)
{
	cx__key key = {.steps = {{cx_avp_by_name(cx_str_from_c(name)), 0}}, .depth = 1};

	return find_covering(list, &key);
}

static cx_status add_unless_given(draft *out, cx__defaults list, const char *name, cx_str text)
{
	if (find_named(list, name))
		return CX_OK;
	return cx__set(out->parser->arena, out->command, out->message, name,
		       (cx_value){.bytes = text});
}

static cx_status add_origin(draft *out, cx__defaults list)
{
	const assignment *server = find_named(list, "Server-Name");
	const assignment *origin = find_named(list, "Origin-Host");
	cx_str host = origin ? origin->value.bytes : CX_STR_ABSENT;

	if (!host.len && server)
		host = cx__host_of(server->value.bytes);
	if (!host.len)
		host = CX_STR(FALLBACK_HOST);
	CX_TRY(add_unless_given(out, list, "Origin-Host", host));
	return add_unless_given(out, list, "Origin-Realm", cx__realm_of(host));
}

cx_status cx__compose_request(cx__parser *parser, cx__words words, cx__request *request)
{
	draft out = {.parser = parser};
	cx__defaults given, merged;
	size_t choice;

	CX_TRY(cx__parse_choice(parser, words.items[0].key, "UAR|SAR|LIR|MAR", &choice));
	if (words.items[0].op != CX__OP_PRESENT)
		return cx__reject(parser, "the command must stand alone, before the keys");
	out.command = (cx_command)(CX_UAR + 2 * choice);
	CX_TRY(parse_assignments(parser, cx__words_after(words, 1), &given));
	for (size_t i = 0; i < given.count; i++)
		CX_TRY(given.items[i].drop ? check_request_key(parser, &given.items[i].key)
					   : check_key(&out, &given.items[i].key));
	CX_TRY(merge(parser, given, &merged));
	CX_TRY(fill(&out, merged));
	CX_TRY(add_origin(&out, merged));
	*request = (cx__request){out.command, out.message, out.repeated};
	return CX_OK;
}
