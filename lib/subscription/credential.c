#include "subscription/credential.h"

#include "profile/text.h"

enum {
	SHORT_KEY = 16,
	LONG_KEY = 32,
	MD5_BYTES = 16,
	SHA256_BYTES = 32,
	INTERFACE_ID_BYTES = 8
};

const cx__credential_field cx__credential_fields[] = {
	{"k", offsetof(cx_credential, k), CX_SCHEME_AKA, CX__AS_HEX, true},
	{"opc", offsetof(cx_credential, opc), CX_SCHEME_AKA, CX__AS_HEX, true},
	{"op", offsetof(cx_credential, op), CX_SCHEME_AKA, CX__AS_HEX, true},
	{"realm", offsetof(cx_credential, realm), CX_SCHEME_DIGEST, CX__AS_TEXT, false},
	{"password", offsetof(cx_credential, password), CX_SCHEME_DIGEST, CX__AS_TEXT, true},
	{"ha1", offsetof(cx_credential, ha1), CX_SCHEME_DIGEST, CX__AS_HEX, true},
	{"ha1-sha256", offsetof(cx_credential, ha1_sha256), CX_SCHEME_DIGEST, CX__AS_HEX, true},
	{"ip", offsetof(cx_credential, ip_address), CX_SCHEME_GIBA, CX__AS_IPV4, false},
	{"prefix", offsetof(cx_credential, ipv6_prefix), CX_SCHEME_GIBA, CX__AS_IPV6_PREFIX, false},
	{"interface-id", offsetof(cx_credential, interface_id), CX_SCHEME_GIBA, CX__AS_HEX, false},
	{0}};

const char *cx__scheme_element(cx_scheme scheme)
{
	static const char *const names[] = {[CX_SCHEME_AKA] = "AKA",
					    [CX_SCHEME_DIGEST] = "Digest",
					    [CX_SCHEME_NASS] = "NASS",
					    [CX_SCHEME_GIBA] = "GIBA"};

	return (size_t)scheme < CX_COUNT(names) ? names[scheme] : NULL;
}

static bool absent_or_sized(cx_str value, size_t bytes)
{
	return !value.ptr || value.len == bytes;
}

static const char *milenage_fault(const cx_credential *aka)
{
	if (!absent_or_sized(aka->k, SHORT_KEY))
		return "k must have 128 bits (32 hex digits)";
	if (!absent_or_sized(aka->opc, SHORT_KEY) || !absent_or_sized(aka->op, SHORT_KEY))
		return "opc or op must have 128 bits (32 hex digits)";
	return aka->res_bits || aka->iterations ? "res-bits and iterations are only for TUAK"
						: NULL;
}

static const char *tuak_fault(const cx_credential *aka)
{
	if (!absent_or_sized(aka->k, SHORT_KEY) && aka->k.len != LONG_KEY)
		return "k must have 128 or 256 bits (32 or 64 hex digits)";
	if (!absent_or_sized(aka->opc, LONG_KEY) || !absent_or_sized(aka->op, LONG_KEY))
		return "TUAK's opc or op must have 256 bits (64 hex digits)";
	if (aka->res_bits && aka->res_bits != 32 && aka->res_bits != 64 && aka->res_bits != 128)
		return "res-bits must be 32, 64 or 128";
	return NULL;
}

static const char *aka_fault(const cx_credential *aka)
{
	if (aka->opc.ptr && aka->op.ptr)
		return "it has both opc and op";
	if (aka->k.ptr && !aka->opc.ptr && !aka->op.ptr)
		return "k needs opc or op";
	if (!aka->k.ptr && (aka->opc.ptr || aka->op.ptr))
		return "opc or op needs k";
	if (aka->sqn >= CX__SQN_END)
		return "sqn has more than 48 bits";
	if (aka->algorithm == CX_MILENAGE)
		return milenage_fault(aka);
	return aka->algorithm == CX_TUAK ? tuak_fault(aka) : "the algorithm is unknown";
}

static const char *digest_fault(const cx_credential *digest)
{
	if (!digest->realm.ptr)
		return "it has no realm";
	if (digest->password.ptr && (digest->ha1.ptr || digest->ha1_sha256.ptr))
		return "it has both a password and an HA1";
	if (digest->password.ptr && !digest->password.len)
		return "the password is empty";
	if (digest->password.ptr && cx__xml_check_text("", digest->password, NULL) != CX_OK)
		return "the password is not UTF-8 text that XML can hold";
	if (!absent_or_sized(digest->ha1, MD5_BYTES))
		return "ha1 must have 128 bits (32 hex digits)";
	if (!absent_or_sized(digest->ha1_sha256, SHA256_BYTES))
		return "ha1-sha256 must have 256 bits (64 hex digits)";
	return digest->ha1_sha256.ptr && !digest->ha1.ptr ? "ha1-sha256 needs ha1" : NULL;
}

/* RFC 3162 2.3. */
static const char *prefix_fault(cx_str value)
{
	const uint8_t *bytes = (const uint8_t *)value.ptr;
	size_t bits;

	if (value.len < CX__PREFIX_HEAD_BYTES || value.len > CX__PREFIX_HEAD_BYTES + CX__IPV6_BYTES)
		return "the prefix is not in the form of Framed-IPv6-Prefix";
	bits = 8 * (value.len - CX__PREFIX_HEAD_BYTES);
	if (bytes[0] || bytes[1] > bits)
		return "the prefix is not in the form of Framed-IPv6-Prefix";
	for (size_t bit = bytes[1]; bit < bits; bit++)
		if (bytes[CX__PREFIX_HEAD_BYTES + bit / 8] & 0x80 >> bit % 8)
			return "the prefix has bits set beyond its length";
	return NULL;
}

static const char *giba_fault(const cx_credential *giba)
{
	if (!giba->ip_address.ptr && !giba->ipv6_prefix.ptr)
		return "it needs ip or prefix";
	if (!absent_or_sized(giba->ip_address, CX__IPV4_BYTES))
		return "ip must have 4 bytes";
	if (!absent_or_sized(giba->interface_id, INTERFACE_ID_BYTES))
		return "interface-id must have 64 bits (16 hex digits)";
	if (giba->ipv6_prefix.ptr)
		return prefix_fault(giba->ipv6_prefix);
	return giba->interface_id.ptr ? "interface-id needs prefix" : NULL;
}

static bool has_foreign_member(const cx_credential *credential)
{
	for (const cx__credential_field *field = cx__credential_fields; field->name; field++)
		if (field->scheme != credential->scheme && cx__field_get(credential, field).ptr)
			return true;
	if (credential->scheme != CX_SCHEME_NASS && credential->line_identifiers.count)
		return true;
	return credential->scheme != CX_SCHEME_AKA &&
	       (credential->algorithm || credential->sqn || credential->amf ||
		credential->res_bits || credential->iterations);
}

const char *cx__credential_fault(const cx_credential *credential)
{
	if (has_foreign_member(credential))
		return "it has a member of another scheme";
	switch (credential->scheme) {
	case CX_SCHEME_AKA:
		return aka_fault(credential);
	case CX_SCHEME_DIGEST:
		return digest_fault(credential);
	case CX_SCHEME_NASS:
		return credential->line_identifiers.count ? NULL : "it has no LineIdentifier";
	case CX_SCHEME_GIBA:
		return giba_fault(credential);
	}
	return "its scheme is unknown";
}

void cx__pack_credential(cx__buffer *out, const cx_credential *credential)
{
	cx__pack_uint(out, credential->scheme);
	for (const cx__credential_field *field = cx__credential_fields; field->name; field++)
		if (field->scheme == credential->scheme)
			cx__pack_str(out, cx__field_get(credential, field));
	if (credential->scheme == CX_SCHEME_AKA) {
		cx__pack_uint(out, credential->algorithm);
		cx__pack_uint(out, credential->sqn);
		cx__pack_uint(out, credential->amf);
		cx__pack_uint(out, credential->res_bits);
		cx__pack_uint(out, credential->iterations);
	} else if (credential->scheme == CX_SCHEME_NASS) {
		cx__pack_uint(out, credential->line_identifiers.count);
		for (size_t i = 0; i < credential->line_identifiers.count; i++)
			cx__pack_str(out, credential->line_identifiers.items[i]);
	}
}
