/* Judging checks, and saying what was there instead. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT: for memmem */
#endif

#include "conformance/run.h"

/* The occurrences of a check's key in its subject. */
typedef struct findings {
	cx_arena *arena;
	const cx__check *check;
	cx_field field; /* what they are, for comparing and showing */
	cx_value *values;
	size_t count;
} findings;

cx_status cx__add_fact(cx__run *run, cx__subject *subject, const char *name, cx_str value)
{
	if (!value.ptr)
		return CX_OK;
	subject->facts =
		cx__array_grow(run->arena, subject->facts, subject->fact_count, sizeof(cx__fact));
	if (!subject->facts)
		return CX_ERR_NO_MEMORY;
	subject->facts[subject->fact_count++] = (cx__fact){name, value};
	return CX_OK;
}

cx_status cx__add_reason(cx__run *run, cx__subject *subject, const cx_reason *reason)
{
	cx_str clause;

	if (!reason)
		return CX_OK;
	clause = cx__format(run->arena, "%s %s", reason->clause, reason->step);
	if (!clause.ptr)
		return CX_ERR_NO_MEMORY;
	CX_TRY(cx__add_fact(run, subject, "Clause", cx__str_trim(clause)));
	return cx__add_fact(run, subject, "Reason", cx_str_from_c(reason->text));
}

static cx_status add_finding(findings *found, cx_value value)
{
	found->values = cx__array_grow(found->arena, found->values, found->count, sizeof(value));
	if (!found->values)
		return CX_ERR_NO_MEMORY;
	found->values[found->count++] = value;
	return CX_OK;
}

static bool names_avp(const cx_failed_avp *failed, const cx_avp *avp)
{
	return failed->code == avp->code && failed->vendor == avp->vendor;
}

static cx_status find_at_end(findings *found, cx_value value)
{
	const cx__key *key = &found->check->key;
	const cx_failed_avp *failed = value.group;

	if (found->field.kind == CX_FIELD_FEATURES && key->required_features &&
	    !((const cx_features *)value.group)->mandatory)
		return CX_OK;
	if (key->depth == found->check->route.depth)
		return add_finding(found, value);
	/* The key goes on inside Failed-AVP. */
	if (!names_avp(failed, cx__key_avp(key)))
		return CX_OK;
	return add_finding(found, (cx_value){failed->bytes, failed->number, NULL});
}

static cx_status find_in(findings *found, const void *owner, size_t depth)
{
	const cx__check *check = found->check;
	const cx_field *field = check->route.fields[depth];
	size_t instance = check->key.steps[depth].instance, count = cx_field_count(field, owner);

	for (size_t i = 0; i < count; i++) {
		cx_value value = cx_field_get(field, owner, i);

		if (!instance || instance == i + 1)
			CX_TRY(depth + 1 < check->route.depth
				       ? find_in(found, value.group, depth + 1)
				       : find_at_end(found, value));
	}
	return CX_OK;
}

static cx_status find_facts(findings *found, const cx__subject *subject)
{
	size_t instance = found->check->key.steps[0].instance, seen = 0;

	for (size_t i = 0; i < subject->fact_count; i++) {
		if (strcmp(subject->facts[i].name, found->check->fact) != 0)
			continue;
		if (++seen == instance || !instance)
			CX_TRY(add_finding(found,
					   (cx_value){subject->facts[i].value, CX_ABSENT, NULL}));
	}
	return CX_OK;
}

static cx_status find(findings *found, const cx__subject *subject)
{
	const cx__check *check = found->check;

	found->field.kind = CX_FIELD_STRING;
	if (check->fact)
		return find_facts(found, subject);
	if (!check->route.depth) /* an AVP that this message never has */
		return CX_OK;
	found->field.avp = cx__key_avp(&check->key);
	if (check->key.depth == check->route.depth)
		found->field = *check->route.fields[check->route.depth - 1];
	return subject->message ? find_in(found, subject->message, 0) : CX_OK;
}

static bool equals(const findings *found, cx_value actual)
{
	cx_value expected = found->check->value;

	if (found->field.kind == CX_FIELD_FEATURES)
		return (((const cx_features *)actual.group)->list & expected.number) ==
		       expected.number;
	if (found->field.kind == CX_FIELD_FAILED_AVP)
		return names_avp(actual.group, expected.group);
	return cx_str_equal(actual.bytes, expected.bytes) && actual.number == expected.number;
}

/* Strings are searched as bytes, and anything else as it is shown. */
static cx_status count_matches(const findings *found, size_t *matches)
{
	cx_str part = found->check->value.bytes;

	*matches = 0;
	for (size_t i = 0; i < found->count; i++) {
		cx_str text = found->values[i].bytes;

		if (found->check->word.op == CX__OP_EQUALS) {
			*matches += equals(found, found->values[i]);
			continue;
		}
		if (!text.ptr)
			text = cx__show_value(found->arena, &found->field, found->values[i]);
		if (!text.ptr)
			return CX_ERR_NO_MEMORY;
		*matches += memmem(text.ptr, text.len, part.ptr, part.len) != NULL;
	}
	return CX_OK;
}

static cx_status decide(const findings *found, bool *holds)
{
	cx__operator op = found->check->word.op;
	size_t matches = found->count;

	if (op == CX__OP_EQUALS || op == CX__OP_CONTAINS || op == CX__OP_LACKS)
		CX_TRY(count_matches(found, &matches));
	if (op == CX__OP_COUNT)
		*holds = (cx_int)matches == found->check->value.number;
	else if (op == CX__OP_LACKS)
		*holds = found->count && !matches;
	else
		*holds = op == CX__OP_ABSENT ? !matches : matches > 0;
	return CX_OK;
}

/* What a file expects of a secret is as secret as what came. */
static cx_str show_expected(const findings *found)
{
	const cx__word *word = &found->check->word;

	if (!found->field.secret || !found->check->value.bytes.ptr)
		return word->text;
	return cx__format(found->arena, "%.*s(the %zu secret bytes in the file)",
			  (int)(word->text.len - word->value.len), word->text.ptr,
			  found->check->value.bytes.len);
}

static cx_str show_actual(const findings *found)
{
	cx_str key = found->check->word.key;
	cx__buffer out = {.arena = found->arena};

	if (!found->count)
		return cx__format(found->arena, "no %.*s", CX_STR_ARGS(key));
	if (found->field.kind == CX_FIELD_GROUP || found->check->word.op == CX__OP_COUNT)
		cx__add_item(&out, "",
			     cx__format(found->arena, "%.*s#%zu", CX_STR_ARGS(key), found->count));
	for (size_t i = 0; found->field.kind != CX_FIELD_GROUP && i < found->count; i++) {
		cx__add_item(&out, " ", key);
		cx__add_item(&out, "=",
			     cx__show_value(found->arena, &found->field, found->values[i]));
	}
	return cx__buffer_finish(&out);
}

/* RAND, AUTN, XRES, CK and IK: the binary members of an answer's SIP-Auth-Data-Item. */
static bool depends_on_rand(const findings *found)
{
	const cx_avp *avp = found->field.avp;

	return avp && avp->binary && avp->vendor == CX_VENDOR_3GPP && found->check->value.bytes.ptr;
}

static cx_status judge_one(cx__run *run, const cx__check *check, const cx__subject *subject)
{
	findings found = {.arena = run->arena, .check = check};
	bool holds;

	if (check->fact && subject->facts_unknown)
		return cx__skip(run,
				cx__format(run->arena, "%s cannot be seen from outside the HSS",
					   check->fact));
	CX_TRY(find(&found, subject));
	if (run->rand_ignored && found.count && depends_on_rand(&found))
		return CX_OK; /* `rand` has already kept the case from passing */
	CX_TRY(decide(&found, &holds));
	return holds ? CX_OK : cx__miss(run, show_expected(&found), show_actual(&found));
}

cx_status cx__judge(cx__run *run, cx__checks checks, const cx__subject *subject)
{
	for (size_t i = 0; i < checks.count; i++)
		CX_TRY(judge_one(run, &checks.items[i], subject));
	return CX_OK;
}
