/* The values of the subscribers file's attributes. */
#include <arpa/inet.h>
#include <sys/socket.h>

#include "profile/text.h"
#include "subscription/credential.h"
#include "subscription/file.h"

enum {
	SQN_DIGITS = 12,
	AMF_DIGITS = 4
};

cx_str cx__attribute_verbatim(const cx__file *file, const char *name)
{
	const cx_str wanted = cx_str_from_c(name);

	for (size_t i = 0; i < file->tag->attribute_count; i++) {
		const cx__xml_attribute *attribute = &file->tag->attributes[i];

		if (!attribute->name_space.ptr && cx_str_equal(attribute->name, wanted))
			return attribute->value;
	}
	return CX_STR_ABSENT;
}

cx_str cx__attribute(const cx__file *file, const char *name)
{
	return cx__str_trim(cx__attribute_verbatim(file, name));
}

cx_status cx__attribute_required(cx__file *file, const char *name, cx_str *value)
{
	*value = cx__attribute(file, name);
	if (value->ptr)
		return CX_OK;
	return CX__FILE_INVALID(file, "%.*s needs the attribute %s", CX_STR_ARGS(file->tag->name),
				name);
}

/* Never for a secret, since it quotes the value. */
static cx_status refuse(cx__file *file, const char *name, const char *wanted)
{
	cx_str value = cx__attribute(file, name);

	return CX__FILE_INVALID(file, "%s=\"%.*s\" must be %s", name, CX_EXCERPT_ARGS(value),
				wanted);
}

cx_status cx__attribute_flag(cx__file *file, const char *name, bool *value)
{
	cx_str text = cx__attribute(file, name);

	if (cx__str_equal_nocase(text, CX_STR("true")) || cx_str_equal(text, CX_STR("1")))
		*value = true;
	else if (cx__str_equal_nocase(text, CX_STR("false")) || cx_str_equal(text, CX_STR("0")))
		*value = false;
	else if (text.ptr)
		return refuse(file, name, "true or false");
	return CX_OK;
}

static bool parse_number(cx_str text, int base, uint64_t most, uint64_t *value)
{
	*value = 0;
	for (size_t i = 0; i < text.len; i++) {
		int digit = cx__hex_value(text.ptr[i]);

		if (digit < 0 || digit >= base)
			return false;
		*value = *value * (unsigned)base + (unsigned)digit;
		if (*value > most)
			return false;
	}
	return text.len;
}

cx_status cx__attribute_number(cx__file *file, const char *name, uint32_t least, uint32_t most,
			       uint32_t *value)
{
	cx_str text = cx__attribute(file, name);
	uint64_t number;

	if (!text.ptr)
		return CX_OK;
	if (!parse_number(text, 10, most, &number) || number < least)
		return CX__FILE_INVALID(file, "%s=\"%.*s\" must be a number from %lu to %lu", name,
					CX_EXCERPT_ARGS(text), (unsigned long)least,
					(unsigned long)most);
	*value = (uint32_t)number;
	return CX_OK;
}

cx_status cx__attribute_words(cx__file *file, const char *name, cx_str_list *value)
{
	cx_str *words = NULL;
	size_t count = 0;

	for (cx_str rest = cx__attribute(file, name); rest.len; count++) {
		size_t len = 0;

		while (len < rest.len && !cx__is_space(rest.ptr[len]))
			len++;
		words = cx__array_grow(file->scratch, words, count, sizeof(*words));
		if (!words)
			return cx__no_memory(&file->error);
		words[count] = cx_str_from(rest.ptr, len);
		rest = cx__str_trim(cx__str_after(rest, len));
		*value = (cx_str_list){words, count + 1};
	}
	return CX_OK;
}

cx_status cx__attribute_numbers(cx__file *file, const char *name, cx_int_list *value)
{
	cx_str_list words = {0};
	cx_int *numbers;

	CX_TRY(cx__attribute_words(file, name, &words));
	numbers = CX_NEW_ARRAY(file->scratch, cx_int, words.count);
	if (!numbers)
		return cx__no_memory(&file->error);
	for (size_t i = 0; i < words.count; i++) {
		uint64_t number;

		if (!parse_number(words.items[i], 10, UINT32_MAX, &number))
			return refuse(file, name, "numbers up to 4294967295, separated by spaces");
		numbers[i] = (cx_int)number;
	}
	*value = (cx_int_list){numbers, words.count};
	return CX_OK;
}

static cx_str hex_digits(cx_str text)
{
	cx__str_skip_nocase(&text, CX_STR("0x"));
	return text;
}

static cx_status read_hex(cx__file *file, const char *name, cx_str text, cx_str *value)
{
	uint8_t *bytes = cx_arena_alloc_secret(file->scratch, text.len / 2);

	if (!bytes)
		return cx__no_memory(&file->error);
	if (text.len % 2)
		return CX__FILE_INVALID(file,
					"%s has %zu characters, but a byte takes two hex digits",
					name, text.len);
	for (size_t i = 0; i < text.len; i++) {
		int digit = cx__hex_value(text.ptr[i]);

		if (digit < 0)
			return CX__FILE_INVALID(file, "character %zu of %s is not a hex digit",
						i + 1, name);
		bytes[i / 2] = (uint8_t)(bytes[i / 2] << 4 | digit);
	}
	*value = cx_str_from(bytes, text.len / 2);
	return CX_OK;
}

/* An IPv4 address, or an IPv6 prefix as Framed-IPv6-Prefix has it (RFC 3162 2.3). */
static cx_status read_address(cx__file *file, const cx__credential_field *field, cx_str text,
			      cx_str *value)
{
	uint8_t *bytes = cx_arena_alloc(file->scratch, CX__PREFIX_HEAD_BYTES + CX__IPV6_BYTES, 1);
	cx_str address = cx_arena_copy(file->scratch, cx__str_cut(&text, '/'));
	uint64_t bits;

	if (!bytes || !address.ptr)
		return cx__no_memory(&file->error);
	if (field->notation == CX__AS_IPV4) {
		*value = cx_str_from(bytes, CX__IPV4_BYTES);
		if (text.ptr || inet_pton(AF_INET, address.ptr, bytes) != 1)
			return refuse(file, field->name, "an IPv4 address");
		return CX_OK;
	}
	if (!parse_number(text, 10, (uint64_t)8 * CX__IPV6_BYTES, &bits) ||
	    inet_pton(AF_INET6, address.ptr, bytes + CX__PREFIX_HEAD_BYTES) != 1)
		return refuse(file, field->name, "an IPv6 prefix such as 2001:db8::/64");
	bytes[1] = (uint8_t)bits;
	*value = cx_str_from(bytes, CX__PREFIX_HEAD_BYTES + CX__IPV6_BYTES);
	while (value->len > CX__PREFIX_HEAD_BYTES + (bits + 7) / 8 && !bytes[value->len - 1])
		value->len--;
	return CX_OK;
}

/* TUAK's own names for OPc and OP are TOPc and TOP. */
static cx_status name_in_tag(cx__file *file, const cx__credential_field *field, const char **name)
{
	const char *other = strcmp(field->name, "opc") == 0  ? "topc"
			    : strcmp(field->name, "op") == 0 ? "top"
							     : NULL;

	*name = field->name;
	if (!other || !cx__attribute(file, other).ptr)
		return CX_OK;
	if (cx__attribute(file, field->name).ptr)
		return CX__FILE_INVALID(file, "AKA has both %s and %s", field->name, other);
	*name = other;
	return CX_OK;
}

static cx_status read_field(cx__file *file, const cx__credential_field *field, cx_str *value)
{
	const char *name;

	CX_TRY(name_in_tag(file, field, &name));
	*value = cx__attribute(file, name);
	if (!value->ptr)
		return CX_OK;
	if (field->notation == CX__AS_HEX)
		return read_hex(file, name, hex_digits(*value), value);
	if (field->notation != CX__AS_TEXT)
		return read_address(file, field, *value, value);
	if (field->secret) /* a password may start or end with a space */
		*value = cx__attribute_verbatim(file, name);
	return CX_OK;
}

/* The values are not quoted: a key that is pasted into the wrong attribute is still a key. */
static cx_status read_counters(cx__file *file, cx_credential *aka)
{
	cx_str sqn = hex_digits(cx__attribute(file, "sqn"));
	cx_str amf = hex_digits(cx__attribute(file, "amf"));
	uint64_t number = 0;

	if (sqn.ptr && (sqn.len > SQN_DIGITS || !parse_number(sqn, 16, CX__SQN_END, &aka->sqn)))
		return CX__FILE_INVALID(file, "sqn must be 1 to 12 hex digits");
	if (amf.ptr && (amf.len != AMF_DIGITS || !parse_number(amf, 16, UINT16_MAX, &number)))
		return CX__FILE_INVALID(file, "amf must be 4 hex digits");
	aka->amf = (uint16_t)number;
	return CX_OK;
}

static cx_status read_algorithm(cx__file *file, cx_credential *aka)
{
	cx_str name = cx__attribute(file, "algorithm");
	uint32_t res_bits = 0, iterations = 0;

	if (cx__str_equal_nocase(name, CX_STR("tuak")))
		aka->algorithm = CX_TUAK;
	else if (name.ptr && !cx__str_equal_nocase(name, CX_STR("milenage")))
		return CX__FILE_INVALID(file, "algorithm must be milenage or tuak");
	CX_TRY(cx__attribute_number(file, "res-bits", 1, UINT16_MAX, &res_bits));
	CX_TRY(cx__attribute_number(file, "iterations", 1, UINT16_MAX, &iterations));
	aka->res_bits = (uint16_t)res_bits;
	aka->iterations = (uint16_t)iterations;
	return CX_OK;
}

cx_status cx__read_credential(cx__file *file, cx_scheme scheme, cx_credential *credential)
{
	*credential = (cx_credential){.size = sizeof(*credential), .scheme = scheme};
	for (const cx__credential_field *field = cx__credential_fields; field->name; field++) {
		cx_str value;

		if (field->scheme != scheme)
			continue;
		CX_TRY(read_field(file, field, &value));
		cx__field_set(credential, field, value);
	}
	if (scheme != CX_SCHEME_AKA)
		return CX_OK;
	CX_TRY(read_algorithm(file, credential));
	return read_counters(file, credential);
}
