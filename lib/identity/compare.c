/* RFC 3261 19.1.4, as RFC 5954 amends it for IPv6. */
#include <cx/identity.h>

#include "identity/characters.h"
#include "identity/sip_uri.h"

enum {
	MOST_FIELDS = 32 /* each is sought among the other side's, which must not grow quadratic */
};

typedef struct field {
	cx_str name, value;
} field;

typedef struct field_list {
	field items[MOST_FIELDS];
	size_t count;
} field_list;

/* An escape equals its character, unless that is reserved. */
static bool same_text(cx_str a, cx_str b, bool ignore_case)
{
	while (a.len && b.len) {
		bool a_escaped, b_escaped;
		char from_a = cx__take_unescaped(&a, &a_escaped);
		char from_b = cx__take_unescaped(&b, &b_escaped);

		if (ignore_case ? cx__lower(from_a) != cx__lower(from_b) : from_a != from_b)
			return false;
		if (a_escaped != b_escaped && cx__is_one_of(from_a, ";/?:@&=+$,"))
			return false;
	}
	return a.len == b.len;
}

static bool same_host(cx_str a, cx_str b)
{
	unsigned char a_address[CX__IPV6_OCTETS], b_address[CX__IPV6_OCTETS];

	if (cx__ipv6_reference(a, a_address) && cx__ipv6_reference(b, b_address))
		return memcmp(a_address, b_address, sizeof(a_address)) == 0;
	return cx__str_equal_nocase(a, b);
}

static bool split_fields(cx_str text, char separator, field_list *list)
{
	for (list->count = 0; text.len; list->count++) {
		field *next = list->items + list->count;

		if (list->count == MOST_FIELDS)
			return false;
		next->value = cx__str_cut(&text, separator);
		next->name = cx__str_cut(&next->value, '=');
	}
	return true;
}

/* The clause's list leaves out transport, but its text and its examples have it. */
static bool counts_when_one_sided(cx_str parameter)
{
	static const cx_str names[] = {CX_STR_STATIC("user"), CX_STR_STATIC("ttl"),
				       CX_STR_STATIC("method"), CX_STR_STATIC("maddr"),
				       CX_STR_STATIC("transport")};

	for (size_t i = 0; i < CX_COUNT(names); i++)
		if (same_text(parameter, names[i], true))
			return true;
	return false;
}

static bool agrees_with(const field *ours, const field_list *theirs, bool is_header)
{
	bool named = false;

	for (size_t i = 0; i < theirs->count; i++) {
		if (!same_text(ours->name, theirs->items[i].name, true))
			continue;
		if (same_text(ours->value, theirs->items[i].value, true))
			return true;
		named = true;
	}
	return !named && !is_header && !counts_when_one_sided(ours->name);
}

static bool same_fields(cx_str a, cx_str b, char separator)
{
	field_list sides[2];

	if (!split_fields(a, separator, &sides[0]) || !split_fields(b, separator, &sides[1]))
		return false;
	for (size_t side = 0; side < 2; side++)
		for (size_t i = 0; i < sides[side].count; i++)
			if (!agrees_with(&sides[side].items[i], &sides[1 - side], separator == '&'))
				return false;
	return true;
}

bool cx_sip_uri_equal(cx_str a, cx_str b)
{
	cx__sip_uri left, right;

	if (cx_str_equal(a, b))
		return true;
	if (cx__sip_uri_parse(a, &left) || cx__sip_uri_parse(b, &right))
		return false;
	return left.secure == right.secure && same_host(left.host, right.host) &&
	       cx_str_equal(left.port, right.port) &&
	       same_text(left.userinfo, right.userinfo, false) &&
	       same_fields(left.parameters, right.parameters, ';') &&
	       same_fields(left.headers, right.headers, '&');
}
