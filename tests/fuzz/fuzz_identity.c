/* Two lines, each read as every kind of identity, and then compared. */
#include "fuzz/fuzz.h"
#include "identity/network.h"

typedef cx_status canonical_fn(const cx_context *context, cx_arena *arena, cx_str text,
			       cx_str *canonical, cx_error *error);

/* What `make` gives, or absent. `keep` must then leave it as it is. */
static cx_str canonical(canonical_fn *make, canonical_fn *keep, cx_str text)
{
	cx_str once, twice;

	if (!accepted(make(context, arena, text, &once, &error)))
		return CX_STR_ABSENT;
	/* The expression of a wildcard is left as it is. */
	REQUIRE(once.len && (make == cx_wildcard_canonical ||
			     (!cx__str_has(once, '\0') && !cx__str_has(once, '\n'))));
	once = isolated(once);
	REQUIRE_OK(keep(context, arena, once, &twice, &error));
	REQUIRE(cx_str_equal(once, twice));
	return once;
}

/* A network's name, put in quotes, is the same name. */
static void check_network(cx_str text)
{
	char *quoted = CX_NEW_ARRAY(arena, char, 2 * text.len + 2);
	cx_str name, again;
	size_t len = 0;

	if (cx__visited_network(arena, text, &name) != CX_OK)
		return;
	REQUIRE(name.len && name.len <= text.len);
	quoted[len++] = '"';
	for (size_t i = 0; i < name.len; i++) {
		quoted[len++] = '\\';
		quoted[len++] = name.ptr[i];
	}
	quoted[len++] = '"';
	REQUIRE_OK(cx__visited_network(arena, cx_str_from(quoted, len), &again));
	REQUIRE(cx_str_equal(name, again));
}

static cx_str check_alone(cx_str text)
{
	canonical(cx_private_identity_canonical, cx_private_identity_canonical, text);
	canonical(cx_private_identity_derive, cx_private_identity_canonical, text);
	canonical(cx_identity_from_request_uri, cx_identity_canonical, text);
	check_network(text);
	REQUIRE(cx_sip_uri_equal(text, isolated(text)));
	return canonical(cx_identity_canonical, cx_identity_canonical, text);
}

static void check_coverage(const cx_wildcard *wildcard, cx_str identity)
{
	bool matches = false;
	cx_status status = cx_wildcard_match(context, arena, wildcard, identity, &matches, &error);

	REQUIRE(status != CX_ERR_INVALID);
	if (!accepted(status) || !matches)
		return;
	REQUIRE(identity.len >= wildcard->prefix.len + wildcard->suffix.len);
	REQUIRE(cx__str_starts_with(identity, wildcard->prefix));
	REQUIRE(cx_str_equal(cx__str_after(identity, identity.len - wildcard->suffix.len),
			     wildcard->suffix));
}

static void check_wildcards(cx_str first, cx_str second, cx_str identity)
{
	cx_wildcard a, b;
	int order;

	first = canonical(cx_wildcard_canonical, cx_wildcard_canonical, first);
	second = canonical(cx_wildcard_canonical, cx_wildcard_canonical, second);
	if (!first.ptr)
		return;
	REQUIRE(cx_wildcard_split(first, &a));
	REQUIRE(a.prefix.len + a.expression.len + a.suffix.len + 2 == first.len);
	if (identity.ptr)
		check_coverage(&a, identity);
	if (!second.ptr)
		return;
	REQUIRE(cx_wildcard_split(second, &b));
	order = cx_wildcard_compare(&a, &b);
	REQUIRE((order == 0) == cx_str_equal(first, second));
	REQUIRE((order < 0) == (cx_wildcard_compare(&b, &a) > 0));
}

void fuzz(cx_str input)
{
	cx_str first = take_line(&input), second = isolated(input);
	cx_str a = check_alone(first), b = check_alone(second);
	bool equal = cx_sip_uri_equal(first, second);

	REQUIRE(equal == cx_sip_uri_equal(second, first));
	/* Equivalent URIs must find the same subscriber. */
	REQUIRE(!equal || !a.ptr || !b.ptr || cx_str_equal(a, b));
	check_wildcards(first, second, b);
}
