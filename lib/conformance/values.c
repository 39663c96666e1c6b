/* Values as a scenario file writes them: reading and showing. */
#include <inttypes.h>

#include "conformance/keys.h"

/* A bit is shown by its first name. */
static const struct {
	const char *name;
	uint32_t bit;
} features[] = {
	{"SiFC", CX_FEATURE_SIFC},
	{"AliasInd", CX_FEATURE_ALIAS},
	{"IMSRestorationInd", CX_FEATURE_RESTORATION},
	{"P-CSCF-Restoration", CX_FEATURE_PCSCF_RESTORATION},
	{"P-CSCF-Restoration-mechanism", CX_FEATURE_PCSCF_RESTORATION},
	{"bwPSI", CX_FEATURE_BWPSI},
};

uint32_t cx__feature_named(cx_str name)
{
	for (size_t i = 0; i < CX_COUNT(features); i++)
		if (cx__is(name, features[i].name))
			return features[i].bit;
	return 0;
}

static cx_status parse_features(cx__parser *parser, cx_str rest, cx_int *list)
{
	*list = 0;
	while (rest.len) {
		cx_str name = cx__str_trim(cx__str_cut(&rest, ','));
		uint64_t bits = cx__feature_named(name);

		if (!bits && !cx__text_to_number(name, UINT32_MAX, &bits))
			return cx__reject(parser, "unknown feature \"%.*s\"", CX__QUOTE(name));
		*list |= (cx_int)bits;
	}
	return CX_OK;
}

static cx_status parse_number(cx__parser *parser, const cx_avp *avp, cx_str text, cx_int *number)
{
	cx_str digits = text;
	bool negative = avp->type == CX_AVP_ENUMERATED && cx__str_skip(&digits, CX_STR("-"));
	uint64_t magnitude;

	for (*number = 0; (size_t)*number < avp->value_count; ++*number)
		if (cx__is(text, avp->value_names[*number]))
			return CX_OK;
	if (cx__text_to_number(digits, negative ? (uint64_t)INT32_MAX + 1 : UINT32_MAX,
			       &magnitude)) {
		*number = negative ? -(cx_int)magnitude : (cx_int)magnitude;
		return CX_OK;
	}
	if (avp->value_count)
		return cx__reject(parser, "\"%.*s\" is not a value of %s, such as %s",
				  CX__QUOTE(text), avp->name, avp->value_names[0]);
	return cx__reject(parser, "%s takes a number of 32 bits, not \"%.*s\"", avp->name,
			  CX__QUOTE(text));
}

cx_status cx__read_hex(cx_arena *arena, cx_str text, cx_str *bytes)
{
	char *out;

	if (!cx__str_skip_nocase(&text, CX_STR("0x")) || text.len % 2)
		return CX_ERR_INVALID;
	out = cx_arena_alloc_secret(arena, text.len / 2 + 1);
	if (!out)
		return CX_ERR_NO_MEMORY;
	for (size_t i = 0; i < text.len; i += 2) {
		int high = cx__hex_value(text.ptr[i]), low = cx__hex_value(text.ptr[i + 1]);

		if (high < 0 || low < 0)
			return CX_ERR_INVALID;
		out[i / 2] = (char)(high << 4 | low);
	}
	*bytes = cx_str_from(out, text.len / 2);
	return CX_OK;
}

/* Text may happen to start with 0x, and in quotes it stays text. A binary value may not. */
static cx_status parse_string(cx__parser *parser, const cx_avp *avp, const cx__word *word,
			      cx_str *bytes)
{
	cx_str digits = word->value;
	cx_status status;

	*bytes = word->value;
	if (!cx__str_skip_nocase(&digits, CX_STR("0x")) || (word->quoted && !avp->binary))
		return CX_OK;
	status = cx__read_hex(parser->arena, word->value, bytes);
	if (status != CX_ERR_INVALID)
		return status;
	return avp->binary ? cx__reject(parser, "%s needs pairs of hexadecimal digits after 0x",
					avp->name)
			   : CX_OK;
}

static cx_status parse_group(cx__parser *parser, const cx_avp *avp, cx_str text, cx_value *value)
{
	if (avp == cx_avp_by_name(CX_STR("Supported-Features")))
		return parse_features(parser, text, &value->number);
	if (avp != cx_avp_by_name(CX_STR("Failed-AVP")))
		return text.len ? cx__reject(parser, "%s is a group: write %s/MEMBER=VALUE",
					     avp->name, avp->name)
				: CX_OK;
	value->group = cx_avp_by_name(text);
	return value->group ? CX_OK : cx__reject(parser, "unknown AVP \"%.*s\"", CX__QUOTE(text));
}

cx_status cx__parse_value(cx__parser *parser, const cx_avp *avp, const cx__word *word,
			  cx_value *value)
{
	*value = (cx_value){.number = CX_ABSENT};
	if (avp->type == CX_AVP_GROUPED)
		return parse_group(parser, avp, word->value, value);
	if (cx__is_number(avp))
		return parse_number(parser, avp, word->value, &value->number);
	return parse_string(parser, avp, word, &value->bytes);
}

cx_str cx__show_features(cx_arena *arena, uint32_t list)
{
	cx__buffer out = {.arena = arena};

	for (size_t i = 0; i < CX_COUNT(features); i++)
		if (list & features[i].bit) {
			cx__add_item(&out, ",", cx_str_from_c(features[i].name));
			list &= ~features[i].bit;
		}
	if (list)
		cx__add_item(&out, ",", cx__format(arena, "0x%" PRIx32, list));
	return cx__buffer_finish(&out);
}

static cx_str show_hex(cx_arena *arena, cx_str bytes)
{
	static const char digits[] = "0123456789abcdef";
	cx__buffer out = {.arena = arena};

	cx__buffer_add(&out, CX_STR("0x"));
	for (size_t i = 0; i < bytes.len; i++) {
		cx__buffer_add_char(&out, digits[(uint8_t)bytes.ptr[i] >> 4]);
		cx__buffer_add_char(&out, digits[bytes.ptr[i] & 15]);
	}
	return cx__buffer_finish(&out);
}

cx_str cx__show_failed_avp(cx_arena *arena, const cx_failed_avp *failed)
{
	const cx_avp *avp = cx_avp_by_code(failed->code, failed->vendor);

	if (avp)
		return cx_str_from_c(avp->name);
	return cx__format(arena, "AVP %" PRIu32 " of vendor %" PRIu32, failed->code,
			  failed->vendor);
}

cx_str cx__show_value(cx_arena *arena, const cx_field *field, cx_value value)
{
	const cx_avp *avp = field->avp;

	if (field->kind == CX_FIELD_FEATURES)
		return cx__show_features(arena, ((const cx_features *)value.group)->list);
	if (field->kind == CX_FIELD_FAILED_AVP)
		return cx__show_failed_avp(arena, value.group);
	if (field->secret)
		return cx__format(arena, "(a secret of %zu bytes)", value.bytes.len);
	if (value.bytes.ptr)
		return avp && avp->binary ? show_hex(arena, value.bytes) : value.bytes;
	if (value.number == CX_ABSENT)
		return CX_STR("");
	if (value.number >= 0 && (uint64_t)value.number < avp->value_count)
		return cx_str_from_c(avp->value_names[value.number]);
	return cx__format(arena, "%" PRId64, value.number);
}

cx_str cx__show_result(cx_arena *arena, cx_result result)
{
	const char *name = cx_result_name(result);
	char kind = cx_result_kind_of(result) == CX_RESULT_BASE ? 'B' : 'E';

	if (result == CX_NO_RESULT)
		return CX_STR("no result");
	return cx__format(arena, "%s (%c:%" PRIu32 ")", name ? name : "a result without a name",
			  kind, cx_result_code(result));
}
