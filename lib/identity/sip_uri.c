#include "identity/sip_uri.h"

#include <arpa/inet.h>

#include "identity/characters.h"

bool cx__ipv6_reference(cx_str host, unsigned char address[CX__IPV6_OCTETS])
{
	char text[INET6_ADDRSTRLEN];

	if (!cx__str_skip(&host, CX_STR("[")) || !cx__str_ends_with(host, CX_STR("]")) ||
	    host.len > sizeof(text) || cx__str_has(host, '\0'))
		return false;
	memcpy(text, host.ptr, host.len);
	text[host.len - 1] = '\0';
	return inet_pton(AF_INET6, text, address) == 1;
}

static const char *parse_port(cx_str port, cx__sip_uri *uri)
{
	while (port.len > 1 && port.ptr[0] == '0')
		port = cx__str_after(port, 1);
	if (!cx__consists_of(port, CX__DIGIT) || port.len > 5 ||
	    (port.len == 5 && cx__str_compare(port, CX_STR("65535")) > 0))
		return "its port is no number from 0 to 65535";
	uri->port = port;
	return NULL;
}

static const char *parse_ipv6_hostport(cx__sip_uri *uri)
{
	unsigned char address[CX__IPV6_OCTETS];
	cx_str rest = uri->hostport;

	uri->host = cx__str_cut(&rest, ']');
	uri->host.len++;
	if (!rest.ptr || !cx__ipv6_reference(uri->host, address))
		return "its IPv6 address is malformed";
	if (cx__str_skip(&rest, CX_STR(":")))
		return parse_port(rest, uri);
	return rest.len ? "text follows its IPv6 address" : NULL;
}

static const char *parse_hostport(cx__sip_uri *uri)
{
	cx_str rest = uri->hostport, name;

	if (cx__str_starts_with(rest, CX_STR("[")))
		return parse_ipv6_hostport(uri);
	name = uri->host = cx__str_cut(&rest, ':');
	/* Handsets dial "sip:+1555", and Kamailio cuts "sip:+1555;npdi@host" down to it. */
	if (!uri->userinfo.ptr)
		cx__str_skip(&name, CX_STR("+"));
	if (!cx__consists_of(name, CX__HOST))
		return name.len ? "its host has a character that no host name has"
				: "it has no host";
	return rest.ptr ? parse_port(rest, uri) : NULL;
}

static const char *check_characters(cx_str part)
{
	if (!part.len)
		return NULL;
	if (!cx__consists_of(part, CX__VISIBLE))
		return "it has a space or a control character";
	return cx__escapes_valid(part) ? NULL : "a % is not followed by two hexadecimal digits";
}

const char *cx__sip_uri_parse(cx_str text, cx__sip_uri *uri)
{
	const char *fault;

	*uri = (cx__sip_uri){0};
	if (!cx__str_skip(&text, CX_STR("sip:")) && !cx__str_skip_nocase(&text, CX_STR("sip:"))) {
		if (!cx__str_skip_nocase(&text, CX_STR("sips:")))
			return "it does not start with sip: or sips:";
		uri->secure = true;
	}
	/* A user part may hold ; and ?, and nothing after it may hold @. */
	if (cx__str_has(text, '@'))
		uri->userinfo = cx__str_cut(&text, '@');
	uri->headers = text;
	uri->parameters = cx__str_cut(&uri->headers, '?');
	uri->hostport = cx__str_cut(&uri->parameters, ';');
	fault = check_characters(uri->userinfo);
	if (!fault)
		fault = check_characters(cx__str_after(text, uri->hostport.len));
	return fault ? fault : parse_hostport(uri);
}

cx_str cx__uri_parameter(cx_str parameters, cx_str name)
{
	while (parameters.ptr) {
		cx_str value = cx__str_cut(&parameters, ';');

		if (cx__str_equal_nocase(cx__str_cut(&value, '='), name))
			return value.ptr ? value : CX_STR("");
	}
	return CX_STR_ABSENT;
}

bool cx__sip_uri_valid(cx_str text)
{
	cx__sip_uri uri;

	/* A name is routed to, so what is forgiven in an identity is not forgiven here. */
	return !cx__sip_uri_parse(text, &uri) && uri.host.ptr[0] != '+' &&
	       (uri.userinfo.len || !uri.userinfo.ptr);
}

cx_str cx__sip_uri_host(cx_str text)
{
	cx__sip_uri uri;

	return cx__sip_uri_parse(text, &uri) ? CX_STR_ABSENT : uri.host;
}
