#include "auc/digest.h"

#include <nettle/base16.h>
#include <nettle/md5.h>
#include <nettle/nettle-meta.h>
#include <nettle/sha2.h>

#include "auc/aka.h"
#include "base/util.h"

/* An HA1 is as good as the password, so it is a secret too. */
static cx_status write_hex(cx_arena *arena, cx_str bytes, cx_str *hex, cx_error *error)
{
	size_t len = BASE16_ENCODE_LENGTH(bytes.len);
	char *digits = cx_arena_alloc_secret(arena, len + 1);

	if (!digits)
		return cx__no_memory(error);
	base16_encode_update(digits, bytes.len, (const uint8_t *)bytes.ptr);
	*hex = cx_str_from(digits, len);
	return CX_OK;
}

static cx_status hash_password(cx_arena *arena, const struct nettle_hash *hash,
			       const cx_auth_request *request, cx_str *hex, cx_error *error)
{
	const cx_str a1[] = {request->private_identity, CX_STR(":"), request->credential->realm,
			     CX_STR(":"), request->credential->password};
	struct {
		union {
			struct md5_ctx md5;
			struct sha256_ctx sha256;
		} state;
		uint8_t ha1[SHA256_DIGEST_SIZE];
	} work;
	cx_status status;

	hash->init(&work.state);
	for (size_t i = 0; i < CX_COUNT(a1); i++)
		hash->update(&work.state, a1[i].len, (const uint8_t *)a1[i].ptr);
	hash->digest(&work.state, hash->digest_size, work.ha1);
	status = write_hex(arena, cx_str_from(work.ha1, hash->digest_size), hex, error);
	cx_wipe(&work, sizeof(work));
	return status;
}

static cx_status write_ha1(cx_arena *arena, const struct nettle_hash *hash, cx_str stored,
			   const cx_auth_request *request, cx_str *hex, cx_error *error)
{
	if (request->credential->password.ptr)
		return hash_password(arena, hash, request, hex, error);
	CX_TRY(cx__expect_length("HA1", stored, hash->digest_size, error));
	return write_hex(arena, stored, hex, error);
}

cx_status cx__digest_item(cx_arena *arena, const cx_auth_request *request, bool with_sha256,
			  cx_auth_item *item, cx_error *error)
{
	const cx_credential *credential = request->credential;

	if (!credential->realm.ptr || !request->private_identity.ptr)
		return cx_error_set(error, CX_ERR_INVALID, 0,
				    "SIP Digest needs a realm and a private identity");
	item->digest_realm = cx_arena_copy(arena, credential->realm);
	if (!item->digest_realm.ptr)
		return cx__no_memory(error);
	item->digest_qop = CX_STR("auth");
	/* Note 2: Digest-HA1 is always MD5, and any other hash is the alternate. */
	item->digest_algorithm = CX_STR("MD5");
	CX_TRY(write_ha1(arena, &nettle_md5, credential->ha1, request, &item->digest_ha1, error));
	if (!with_sha256 || (!credential->password.ptr && !credential->ha1_sha256.ptr))
		return CX_OK;
	item->alternate_digest_algorithm = CX_STR("SHA-256");
	return write_ha1(arena, &nettle_sha256, credential->ha1_sha256, request,
			 &item->alternate_digest_ha1, error);
}
