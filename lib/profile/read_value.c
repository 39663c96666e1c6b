/* The text of one element as a value of the model. */
#include "profile/reading.h"
#include "profile/text.h"

static inline bool is_word(cx_str text, cx_str digit, cx_str word)
{
	return cx_str_equal(text, digit) || cx_str_equal(text, word);
}

static cx_status take_boolean(cx__profile_reader *reader, cx__element element, cx_str text)
{
	const char *name = cx__element_name(element);
	bool value = is_word(text, CX_STR("1"), CX_STR("true"));

	if (!value && !is_word(text, CX_STR("0"), CX_STR("false"))) {
		value = cx__str_equal_nocase(text, CX_STR("true"));
		CX_TRY(cx__reader_object(reader,
					 value || cx__str_equal_nocase(text, CX_STR("false"))
						 ? GRAVITY_UNTIDY
						 : GRAVITY_FATAL,
					 "%s is \"%.*s\", but should be 0, 1, false or true", name,
					 CX_EXCERPT_ARGS(text)));
	}
	return cx__draft_set_number(&reader->draft, element, value);
}

/* An xs:int. Returns false for anything else, and for digits that no element could take. */
static bool parse_number(cx_str text, int64_t *value)
{
	bool negative = text.ptr[0] == '-';
	size_t first = negative || text.ptr[0] == '+' ? 1 : 0;

	*value = 0;
	for (size_t i = first; i < text.len; i++) {
		if (!cx__is_digit(text.ptr[i]) || *value > INT32_MAX)
			return false;
		*value = *value * 10 + (text.ptr[i] - '0');
	}
	if (negative)
		*value = -*value;
	return text.len > first;
}

static cx_status take_number(cx__profile_reader *reader, cx__element element, cx_str text)
{
	const cx__element_rule *rule = &cx__elements[element];
	int64_t value;

	if (!parse_number(text, &value))
		return cx__reader_object(
			reader, GRAVITY_FATAL, "%s is \"%.*s\", but must be a number from %u to %u",
			rule->name.ptr, CX_EXCERPT_ARGS(text), rule->least, rule->most);
	return cx__draft_set_number(&reader->draft, element, value);
}

/* Templates leave an element empty when they have no value for it. */
static cx_status take_nothing(cx__profile_reader *reader, cx__element element)
{
	const cx__element_rule *rule = &cx__elements[element];

	if (element == E_PRIVATE_ID)
		return cx__reader_object(reader, GRAVITY_DOUBTFUL, "PrivateID is empty");
	if (rule->flags & (ELEMENT_REQUIRED | ELEMENT_CHOICE))
		return cx__reader_object(reader, GRAVITY_FATAL, "%s is empty", rule->name.ptr);
	return cx__reader_object(
		reader, rule->flags & ELEMENT_VITAL ? GRAVITY_LOSSY : GRAVITY_UNTIDY,
		"%s is empty, which is no different from leaving it out", rule->name.ptr);
}

cx_status cx__reader_take_value(cx__profile_reader *reader, cx__element element)
{
	cx__content content = cx__elements[element].content;
	cx_str whole =
		reader->text.len ? cx_str_from(reader->text.data, reader->text.len) : CX_STR("");
	cx_str text = cx__draft_unpadded(element, whole);
	bool is_string =
		content == CONTENT_TEXT || content == CONTENT_TOKEN || content == CONTENT_PATTERN;

	if (!text.len && !is_string)
		return take_nothing(reader, element);
	if (content == CONTENT_BOOLEAN)
		return take_boolean(reader, element, text);
	if (content == CONTENT_NUMBER)
		return take_number(reader, element, text);
	if (is_string && text.len != whole.len)
		CX_TRY(cx__reader_object(reader, GRAVITY_DOUBTFUL,
					 "the white space around %s \"%.*s\" is not kept",
					 cx__element_name(element), CX_EXCERPT_ARGS(text)));
	return cx__draft_set_text(&reader->draft, element, text);
}
