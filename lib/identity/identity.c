#include <cx/identity.h>

#include "base/arena.h"
#include "base/buffer.h"
#include "base/context.h"
#include "identity/canonical.h"
#include "identity/characters.h"
#include "identity/sip_uri.h"

static const char public_name[] = "public identity", private_name[] = "private identity";

/* The two shapes that nearly every request has: sip:user@host and tel:+digits. */
static bool is_plainly_canonical(cx_str text)
{
	if (cx__str_skip(&text, CX_STR("sip:")))
		return cx__consists_of(cx__str_cut(&text, '@'), CX__CANONICAL_USER) &&
		       cx__consists_of(text, CX__CANONICAL_HOST);
	return cx__str_skip(&text, CX_STR("tel:+")) && cx__consists_of(text, CX__DIGIT);
}

cx_status cx_identity_canonical(const cx_context *context, cx_arena *arena, cx_str identity,
				cx_str *canonical, cx_error *error)
{
	const char *fault;
	cx_str rewritten;

	if (!context || !arena || !canonical)
		return cx__misuse(error,
				  "a context, an arena and a place for the result are needed");
	if (identity.len <= context->limits.identity_bytes && is_plainly_canonical(identity)) {
		*canonical = identity;
		return CX_OK;
	}
	CX_TRY(cx__identity_admit(context, public_name, identity, error));
	fault = cx__identity_rewrite(arena, identity, false, &rewritten);
	if (fault)
		return cx__identity_malformed(public_name, identity, fault, error);
	return cx__identity_deliver(context, public_name, identity, rewritten, canonical, error);
}

static cx_status lower_realm(cx_arena *arena, cx_str identity, size_t realm_at, cx_str *canonical,
			     cx_error *error)
{
	char *copy = cx__arena_take(arena, identity.len);

	if (!copy)
		return cx__no_memory(error);
	memcpy(copy, identity.ptr, realm_at);
	for (size_t i = realm_at; i < identity.len; i++)
		copy[i] = cx__lower(identity.ptr[i]);
	*canonical = cx_str_from(copy, identity.len);
	return CX_OK;
}

cx_status cx_private_identity_canonical(const cx_context *context, cx_arena *arena, cx_str identity,
					cx_str *canonical, cx_error *error)
{
	cx_str realm = identity, user = cx__str_cut(&realm, '@');
	unsigned realm_classes;

	if (!context || !arena || !canonical)
		return cx__misuse(error,
				  "a context, an arena and a place for the result are needed");
	CX_TRY(cx__identity_admit(context, private_name, identity, error));
	if (!user.len || (realm.ptr && !realm.len))
		return cx__identity_malformed(private_name, identity, "one side of its @ is empty",
					      error);
	realm_classes = cx__common_classes(realm);
	if (!(cx__common_classes(user) & realm_classes & CX__VISIBLE))
		return cx__identity_malformed(private_name, identity,
					      "it has a space or a control character", error);
	if (!(realm_classes & CX__HOST) && cx__str_has(realm, '@'))
		return cx__identity_malformed(private_name, identity, "it has more than one @",
					      error);
	if (!(realm_classes & CX__NOT_UPPER))
		return lower_realm(arena, identity, user.len, canonical, error);
	*canonical = identity;
	return CX_OK;
}

/* The global number that a SIP URI with user=phone holds, or absent. */
static cx_str global_number_in(cx_str text)
{
	cx__sip_uri uri;
	cx_str number, probe;
	bool was_escaped;

	if (cx__sip_uri_parse(text, &uri) || !uri.userinfo.len ||
	    !cx__str_equal_nocase(cx__uri_parameter(uri.parameters, CX_STR("user")),
				  CX_STR("phone")))
		return CX_STR_ABSENT;
	probe = uri.userinfo;
	number = cx__str_cut(&uri.userinfo, ';');
	return cx__take_unescaped(&probe, &was_escaped) == '+' ? number : CX_STR_ABSENT;
}

cx_status cx_identity_from_request_uri(const cx_context *context, cx_arena *arena, cx_str uri,
				       cx_str *identity, cx_error *error)
{
	cx__buffer out = {.arena = arena};
	cx_str number, tel;

	CX_TRY(cx_identity_canonical(context, arena, uri, identity, error));
	number = global_number_in(uri);
	if (!number.ptr)
		return CX_OK;
	cx__buffer_add(&out, CX_STR("tel:"));
	cx__buffer_add(&out, number);
	tel = cx__buffer_finish(&out);
	if (tel.ptr && cx__identity_rewrite(arena, tel, false, &tel))
		return CX_OK; /* "+" and no number: it stays a SIP URI */
	if (!tel.ptr)
		return cx__no_memory(error);
	*identity = tel;
	return CX_OK;
}

cx_status cx_private_identity_derive(const cx_context *context, cx_arena *arena,
				     cx_str public_identity, cx_str *private_identity,
				     cx_error *error)
{
	cx__sip_uri uri;
	cx_str rest;

	CX_TRY(cx_identity_canonical(context, arena, public_identity, private_identity, error));
	rest = *private_identity;
	cx__str_cut(&rest, ':');
	if (cx__sip_uri_parse(*private_identity, &uri))
		rest = cx__str_cut(&rest, ';'); /* a tel URI */
	else
		rest.len -= uri.hostport.len - uri.host.len;
	*private_identity = rest;
	return CX_OK;
}
