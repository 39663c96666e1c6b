#include "profile/match_sip.h"

#include "base/scan.h"

/* RFC 3261 7.3.3 and the IANA registry of SIP header fields, from a to z. */
static const cx_str long_names[26] = {
	['a' - 'a'] = CX_STR_STATIC("Accept-Contact"),
	['b' - 'a'] = CX_STR_STATIC("Referred-By"),
	['c' - 'a'] = CX_STR_STATIC("Content-Type"),
	['d' - 'a'] = CX_STR_STATIC("Request-Disposition"),
	['e' - 'a'] = CX_STR_STATIC("Content-Encoding"),
	['f' - 'a'] = CX_STR_STATIC("From"),
	['i' - 'a'] = CX_STR_STATIC("Call-ID"),
	['j' - 'a'] = CX_STR_STATIC("Reject-Contact"),
	['k' - 'a'] = CX_STR_STATIC("Supported"),
	['l' - 'a'] = CX_STR_STATIC("Content-Length"),
	['m' - 'a'] = CX_STR_STATIC("Contact"),
	['n' - 'a'] = CX_STR_STATIC("Identity-Info"),
	['o' - 'a'] = CX_STR_STATIC("Event"),
	['r' - 'a'] = CX_STR_STATIC("Refer-To"),
	['s' - 'a'] = CX_STR_STATIC("Subject"),
	['t' - 'a'] = CX_STR_STATIC("To"),
	['u' - 'a'] = CX_STR_STATIC("Allow-Events"),
	['v' - 'a'] = CX_STR_STATIC("Via"),
	['x' - 'a'] = CX_STR_STATIC("Session-Expires"),
	['y' - 'a'] = CX_STR_STATIC("Identity"),
};

cx_str cx__header_long_name(cx_str name)
{
	char letter;

	name = cx__str_trim(name);
	if (name.len != 1)
		return name;
	letter = cx__lower(name.ptr[0]);
	return letter >= 'a' && letter <= 'z' && long_names[letter - 'a'].ptr
		       ? long_names[letter - 'a']
		       : name;
}

cx_str cx__header_compact_name(cx_str long_name)
{
	static const char letters[] = "abcdefghijklmnopqrstuvwxyz";

	for (size_t i = 0; long_name.len && i < CX_COUNT(long_names); i++)
		if (cx__str_equal_nocase(long_name, long_names[i]))
			return cx_str_from(&letters[i], 1);
	return CX_STR_ABSENT;
}

cx__header_syntax cx__header_syntax_of(cx_str long_name)
{
	static const struct {
		cx_str name;
		cx__header_syntax syntax;
	} no_lists[] = {
		{CX_STR_STATIC("Authorization"), CX__HEADER_CREDENTIALS},
		{CX_STR_STATIC("Proxy-Authorization"), CX__HEADER_CREDENTIALS},
		{CX_STR_STATIC("Date"), CX__HEADER_TEXT},
		{CX_STR_STATIC("Organization"), CX__HEADER_TEXT},
		{CX_STR_STATIC("Server"), CX__HEADER_TEXT},
		{CX_STR_STATIC("Subject"), CX__HEADER_TEXT},
		{CX_STR_STATIC("User-Agent"), CX__HEADER_TEXT},
	};

	for (size_t i = 0; i < CX_COUNT(no_lists); i++)
		if (cx__str_equal_nocase(long_name, no_lists[i].name))
			return no_lists[i].syntax;
	return CX__HEADER_LIST;
}

/* Where in a value a reader stands: separators count only outside quotes and angle brackets. */
typedef struct nesting {
	char closer;
	bool escaped;
} nesting;

static void step_over(nesting *inside, char c)
{
	if (inside->escaped)
		inside->escaped = false;
	else if (!inside->closer)
		inside->closer = (char)(c == '"' ? '"' : c == '<' ? '>' : '\0');
	else if (c == inside->closer)
		inside->closer = '\0';
	else
		inside->escaped = c == '\\' && inside->closer == '"';
}

cx_str cx__header_cut(cx_str *rest, char separator)
{
	cx_str all = *rest;
	nesting inside = {0};

	*rest = CX_STR_ABSENT;
	if (!cx__str_has(all, separator))
		return cx__str_trim(all);
	for (size_t i = 0; i < all.len; i++) {
		if (all.ptr[i] == separator && !inside.closer) {
			*rest = cx__str_after(all, i + 1);
			all.len = i;
			break;
		}
		step_over(&inside, all.ptr[i]);
	}
	return cx__str_trim(all);
}

cx_str cx__header_next_value(cx_str *rest, cx__header_syntax syntax)
{
	cx_str all = *rest;

	if (syntax == CX__HEADER_LIST)
		return cx__header_cut(rest, ',');
	*rest = CX_STR_ABSENT;
	return cx__str_trim(all);
}

/* RFC 3261 25.1. The space in `Joe <sip:...>` belongs to the display name, and is LWS. */
static bool is_sws_between(char before, char after)
{
	return cx__is_one_of(before, ";=/:,>\"") || cx__is_one_of(after, ";=/:,");
}

static bool has_white_space(cx_str value)
{
	return cx__str_has(value, ' ') || cx__str_has(value, '\t') || cx__str_has(value, '\n') ||
	       cx__str_has(value, '\r');
}

cx_str cx__header_fold(cx__buffer *scratch, cx_str value, cx__header_syntax syntax)
{
	nesting inside = {0};
	size_t len = 0;

	if (!has_white_space(value))
		return value;
	scratch->len = 0;
	if (!cx__buffer_reserve(scratch, value.len))
		return CX_STR_ABSENT;
	for (size_t i = 0; i < value.len; i++) {
		char c = value.ptr[i];

		if (!cx__is_space(c)) {
			if (len && cx__is_space(value.ptr[i - 1]) &&
			    (syntax == CX__HEADER_TEXT || inside.closer ||
			     !is_sws_between(scratch->data[len - 1], c)))
				scratch->data[len++] = ' ';
			scratch->data[len++] = c;
		}
		step_over(&inside, c);
	}
	return cx_str_from(scratch->data, len);
}

cx_status cx__sip_request_accept(const cx_sip_request *theirs, cx_sip_request *ours,
				 cx_error *error)
{
	if (!theirs || !cx__accept_sized(ours, sizeof(*ours), theirs))
		return cx__misuse(error, "the request is NULL or lacks its size");
	if ((ours->header_count && !ours->headers) || (ours->sdp.count && !ours->sdp.items))
		return cx__misuse(error,
				  "the request counts headers or bodies that it does not have");
	if (!ours->method.len)
		return cx_error_set(error, CX_ERR_INVALID, 0, "the request has no method");
	return CX_OK;
}
