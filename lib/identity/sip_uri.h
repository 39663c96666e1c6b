/* SIP and SIPS URIs (RFC 3261 19.1), taken apart without allocation. */
#ifndef CX_IDENTITY_SIP_URI_H
#define CX_IDENTITY_SIP_URI_H

#include <cx/str.h>

/* Parts of the text, without their delimiters. One that the URI lacks is absent. */
typedef struct cx__sip_uri {
	bool secure;
	cx_str userinfo;
	cx_str hostport;
	cx_str host; /* an IPv6 reference keeps its brackets */
	cx_str port; /* without leading zeros */
	cx_str parameters;
	cx_str headers;
} cx__sip_uri;

/*
 * Returns NULL, or what is wrong with `text`. The user part may be empty, as in "sip:@host". If the
 * scheme is right, the userinfo and the hostport are found even in a malformed URI.
 */
const char *cx__sip_uri_parse(cx_str text, cx__sip_uri *uri);

/* The value of the first parameter called `name`: empty if it has none, absent if there is none. */
cx_str cx__uri_parameter(cx_str parameters, cx_str name);

enum {
	CX__IPV6_OCTETS = 16
};

/* Reads a host of the form "[address]". */
bool cx__ipv6_reference(cx_str host, unsigned char address[CX__IPV6_OCTETS]);

/* Whether `text` can be the name of an S-CSCF or AS. The caller checks limits.identity_bytes. */
bool cx__sip_uri_valid(cx_str text);

/* The host, as written and without the port; absent if `text` is no SIP URI. */
cx_str cx__sip_uri_host(cx_str text);

#endif
