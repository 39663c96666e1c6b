#include "identity/canonical.h"

#include <arpa/inet.h>

#include "base/buffer.h"
#include "base/context.h"
#include "identity/characters.h"
#include "identity/sip_uri.h"

static void add_lower(cx__buffer *out, cx_str text)
{
	for (size_t i = 0; i < text.len; i++)
		cx__buffer_add_char(out, cx__lower(text.ptr[i]));
}

/* RFC 3261 10.3 undoes every escape. Those kept here make the result its own canonical form. */
static void add_user(cx__buffer *out, cx_str user)
{
	static const char hex[] = "0123456789ABCDEF";

	while (user.len) {
		bool was_escaped;
		char c = cx__take_unescaped(&user, &was_escaped);
		const char escape[] = {'%', hex[(unsigned char)c >> 4], hex[c & 15]};

		if (cx__is_in(c, CX__CANONICAL_USER))
			cx__buffer_add_char(out, c);
		else
			cx__buffer_add(out, cx_str_from(escape, sizeof(escape)));
	}
}

static void add_host(cx__buffer *out, cx_str host)
{
	unsigned char address[CX__IPV6_OCTETS];
	char text[INET6_ADDRSTRLEN];

	if (!cx__ipv6_reference(host, address) ||
	    !inet_ntop(AF_INET6, address, text, sizeof(text))) {
		add_lower(out, host);
		return;
	}
	cx__buffer_add_char(out, '[');
	cx__buffer_add(out, cx_str_from_c(text));
	cx__buffer_add_char(out, ']');
}

static const char *write_sip(cx__buffer *out, cx_str text)
{
	cx__sip_uri uri;
	const char *fault = cx__sip_uri_parse(text, &uri);

	if (fault)
		return fault;
	cx__buffer_add(out, uri.secure ? CX_STR("sips:") : CX_STR("sip:"));
	if (uri.userinfo.len) { /* Kamailio asks for "sip:host" as "sip:@host" */
		add_user(out, uri.userinfo);
		cx__buffer_add_char(out, '@');
	}
	add_host(out, uri.host);
	if (uri.port.ptr) {
		cx__buffer_add_char(out, ':');
		cx__buffer_add(out, uri.port);
	}
	return NULL;
}

/* RFC 3966 3 and 4: visual separators and case do not count. */
static const char *add_number(cx__buffer *out, cx_str number, bool is_wildcard, bool *global)
{
	size_t digits = 0;

	*global = false;
	while (number.len) {
		bool was_escaped;
		char c = cx__lower(cx__take_unescaped(&number, &was_escaped));

		if (cx__is_one_of(c, "-.()"))
			continue;
		if (c == '+' && !digits && !*global)
			*global = true;
		else if (cx__is_digit(c) || (c == '!' && is_wildcard) ||
			 (!*global && cx__is_one_of(c, "abcdef*#")))
			digits++;
		else
			return "its number has a character that is no digit or visual separator";
		cx__buffer_add_char(out, c);
	}
	return digits ? NULL : "its number has no digits";
}

static const char *add_domain(cx__buffer *out, cx_str domain)
{
	add_lower(out, domain);
	return cx__consists_of(domain, CX__HOST) ? NULL : "its domain is no domain name";
}

/* A local number means nothing without its context (RFC 3966 5.1.5). */
static const char *add_phone_context(cx__buffer *out, cx_str context)
{
	const char *fault;
	bool global;

	if (!context.ptr)
		return NULL;
	cx__buffer_add(out, CX_STR(";phone-context="));
	if (!cx__str_starts_with(context, CX_STR("+")) &&
	    !cx__str_starts_with(context, CX_STR("%")))
		return add_domain(out, context);
	fault = add_number(out, context, false, &global);
	return global ? fault : "its phone-context is neither a domain nor a global number";
}

static const char *write_tel(cx__buffer *out, cx_str subscriber, bool is_wildcard)
{
	cx_str parameters = subscriber, domain = cx__str_cut(&parameters, ';');
	cx_str number = cx__str_cut(&domain, '@');
	const char *fault;
	bool global;

	if (subscriber.len && !cx__consists_of(subscriber, CX__VISIBLE))
		return "it has a space or a control character";
	cx__buffer_add(out, CX_STR("tel:"));
	fault = add_number(out, number, is_wildcard, &global);
	if (!fault && domain.ptr) { /* no tel URI has one, but PyHSS provisions them so */
		cx__buffer_add_char(out, '@');
		fault = add_domain(out, domain);
	}
	if (fault || global)
		return fault;
	return add_phone_context(out, cx__uri_parameter(parameters, CX_STR("phone-context")));
}

const char *cx__identity_rewrite(cx_arena *arena, cx_str text, bool is_wildcard, cx_str *canonical)
{
	cx__buffer out = {.arena = arena};
	cx_str rest = text;
	const char *fault = "it does not start with sip:, sips: or tel:";

	if (cx__str_skip_nocase(&rest, CX_STR("tel:")))
		fault = write_tel(&out, rest, is_wildcard);
	else if (cx__str_skip_nocase(&rest, CX_STR("sip")))
		fault = write_sip(&out, text);
	*canonical = cx__buffer_finish(&out);
	return out.failed ? NULL : fault;
}

cx_status cx__identity_admit(const cx_context *context, const char *what, cx_str text,
			     cx_error *error)
{
	if (!text.len)
		return cx_error_set(error, CX_ERR_INVALID, 0, "the %s is %s", what,
				    text.ptr ? "empty" : "absent");
	if (text.len > context->limits.identity_bytes)
		return cx_error_set(error, CX_ERR_LIMIT, 0,
				    "a %s of %zu bytes is past the limit identity_bytes (%zu)",
				    what, text.len, context->limits.identity_bytes);
	return CX_OK;
}

cx_status cx__identity_malformed(const char *what, cx_str text, const char *fault, cx_error *error)
{
	return cx_error_set(error, CX_ERR_INVALID, 0, "%s \"%.*s\" is malformed: %s", what,
			    CX_STR_ARGS(cx__str_excerpt(text)), fault);
}

cx_status cx__identity_deliver(const cx_context *context, const char *what, cx_str text,
			       cx_str rewritten, cx_str *canonical, cx_error *error)
{
	if (!rewritten.ptr)
		return cx__no_memory(error);
	CX_TRY(cx__identity_admit(context, what, rewritten, error));
	*canonical = cx_str_equal(rewritten, text) ? text : rewritten;
	return CX_OK;
}
