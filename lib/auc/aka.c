#include "auc/aka.h"

#include <nettle/macros.h>
#include <nettle/memops.h>

#include "base/util.h"

enum {
	AT_AUTN = CX_AKA_RAND_SIZE,
	AT_AMF = AT_AUTN + CX__SQN_SIZE,
	AT_MAC = AT_AMF + CX__AMF_SIZE,
	MILENAGE_RES_SIZE = 8,
	SESSION_KEY_SIZE = 16,
	AUTS_AMF = 0 /* 6.3.3: a dummy, so that AMF need not be sent */
};

static const uint8_t *bytes_of(cx_str str)
{
	return (const uint8_t *)str.ptr;
}

static uint64_t read_48_bits(const uint8_t *bytes)
{
	return (uint64_t)READ_UINT32(bytes) << 16 | (uint64_t)READ_UINT16(bytes + 4);
}

/* SQN, then AMF. */
static void write_pair(uint8_t *bytes, uint64_t sqn, uint16_t amf)
{
	uint64_t both = sqn << 16 | amf;
	const uint8_t pair[] = {(uint8_t)(both >> 56), (uint8_t)(both >> 48), (uint8_t)(both >> 40),
				(uint8_t)(both >> 32), (uint8_t)(both >> 24), (uint8_t)(both >> 16),
				(uint8_t)(both >> 8),  (uint8_t)both};

	memcpy(bytes, pair, sizeof(pair));
}

cx_status cx__expect_length(const char *what, cx_str value, size_t len, cx_error *error)
{
	if (value.ptr && value.len == len)
		return CX_OK;
	if (value.ptr)
		cx_error_set(error, CX_ERR_INVALID, 0, "%s has %zu bytes, not %zu", what, value.len,
			     len);
	else
		cx_error_set(error, CX_ERR_INVALID, 0, "%s is missing", what);
	return CX_ERR_INVALID;
}

cx_status cx__expect_sqn(uint64_t sqn, cx_error *error)
{
	if (sqn > CX_AKA_SQN_MAX)
		return cx_error_set(error, CX_ERR_INVALID, 0, "SQN has more than 48 bits");
	return CX_OK;
}

static cx_status invalid(cx_error *error, const char *why)
{
	cx_error_set(error, CX_ERR_INVALID, 0, "%s", why);
	return CX_ERR_INVALID;
}

static cx_status begin_milenage(cx__aka *aka, const cx_credential *credential, cx_error *error)
{
	bool derive = credential->op.ptr;
	cx_str op = derive ? credential->op : credential->opc;

	CX_TRY(cx__expect_length("K", credential->k, CX__MILENAGE_KEY_SIZE, error));
	CX_TRY(cx__expect_length(derive ? "OP" : "OPc", op, CX__MILENAGE_KEY_SIZE, error));
	cx__milenage_set_keys(&aka->milenage, bytes_of(credential->k), bytes_of(op), derive);
	return CX_OK;
}

/* AUTN has room for a MAC of 64 bits, and IMS takes a CK and an IK of 128 (6.3.7). */
static cx_status begin_tuak(cx__aka *aka, const cx_credential *credential, cx_error *error)
{
	bool derive = credential->op.ptr;
	cx_str top = derive ? credential->op : credential->opc;
	size_t res_bits = credential->res_bits ? credential->res_bits : 64;

	CX_TRY(cx__expect_length("K", credential->k, credential->k.len > 16 ? 32 : 16, error));
	CX_TRY(cx__expect_length(derive ? "TOP" : "TOPc", top, CX__TUAK_TOP_SIZE, error));
	if (res_bits != 32 && res_bits != 64 && res_bits != 128)
		return invalid(error, "RES must have 32, 64 or 128 bits");
	aka->tuak = (cx__tuak){.k = credential->k,
			       .mac_len = CX__MAC_SIZE,
			       .res_len = res_bits / 8,
			       .ck_len = SESSION_KEY_SIZE,
			       .ik_len = SESSION_KEY_SIZE,
			       .iterations = credential->iterations ? credential->iterations : 1};
	cx__tuak_set_top(&aka->tuak, bytes_of(top), derive);
	return CX_OK;
}

cx_status cx__aka_begin(cx__aka *aka, const cx_credential *credential, cx_error *error)
{
	if (credential->scheme != CX_SCHEME_AKA)
		return invalid(error, "the credential is not for AKA");
	if (credential->op.ptr && credential->opc.ptr)
		return invalid(error, "the credential has both OP and OPc");
	aka->algorithm = credential->algorithm;
	aka->amf = credential->amf;
	if (aka->algorithm == CX_MILENAGE)
		return begin_milenage(aka, credential, error);
	if (aka->algorithm == CX_TUAK)
		return begin_tuak(aka, credential, error);
	return invalid(error, "the AKA algorithm is unknown");
}

void cx__aka_end(cx__aka *aka)
{
	cx_wipe(aka, sizeof(*aka));
}

/* 6.3.2: AUTN = SQN xor AK, AMF, MAC */
void cx__aka_complete(cx__aka *aka, cx_aka_vector *vector)
{
	cx__aka_input in = {.rand = vector->challenge};
	const cx__aka_output *out = &aka->out;

	write_pair(in.sqn_amf, vector->sqn, aka->amf);
	memset(aka->out.res, 0, sizeof(vector->res));
	if (aka->algorithm == CX_TUAK)
		cx__tuak_challenge(&aka->tuak, &in, &aka->out);
	else
		cx__milenage_challenge(&aka->milenage, &in, &aka->out);
	write_pair(vector->challenge + AT_AUTN, vector->sqn ^ read_48_bits(out->ak), aka->amf);
	memcpy(vector->challenge + AT_MAC, out->mac, CX__MAC_SIZE);
	memcpy(vector->ck, out->ck, sizeof(vector->ck));
	memcpy(vector->ik, out->ik, sizeof(vector->ik));
	memcpy(vector->res, out->res, sizeof(vector->res));
	vector->res_len = aka->algorithm == CX_TUAK ? aka->tuak.res_len : MILENAGE_RES_SIZE;
}

/* 6.3.3: AUTS = SQN xor AK, MAC-S */
static void make_auts(cx__aka *aka, const uint8_t *rand, uint64_t sqn, uint8_t *auts)
{
	cx__aka_input in = {.rand = rand};

	write_pair(in.sqn_amf, sqn, AUTS_AMF);
	if (aka->algorithm == CX_TUAK)
		cx__tuak_resync(&aka->tuak, &in, &aka->out);
	else
		cx__milenage_resync(&aka->milenage, &in, &aka->out);
	memxor3(auts, in.sqn_amf, aka->out.ak, CX__SQN_SIZE);
	memcpy(auts + CX__SQN_SIZE, aka->out.mac, CX__MAC_SIZE);
}

/* AK does not depend on SQN, so a first run with any SQN uncovers the real one. */
bool cx__aka_read_auts(cx__aka *aka, const uint8_t *rand, const uint8_t *auts, uint64_t *sqn)
{
	uint8_t expected[CX_AKA_AUTS_SIZE];
	bool genuine;

	make_auts(aka, rand, 0, expected);
	*sqn = read_48_bits(auts) ^ read_48_bits(aka->out.ak);
	make_auts(aka, rand, *sqn, expected);
	genuine = memeql_sec(expected, auts, sizeof(expected));
	cx_wipe(expected, sizeof(expected));
	return genuine;
}

/* The door of the public calls below. A credential of this release needs no conversion. */
static cx_status enter(cx__aka *aka, const cx_credential *credential, const void *output,
		       cx_error *error)
{
	cx_credential converted;

	if (!credential || !output)
		return cx__misuse(error, "an argument is NULL");
	if (credential->size == sizeof(converted))
		return cx__aka_begin(aka, credential, error);
	if (!cx__accept_sized(&converted, sizeof(converted), credential))
		return cx__misuse(error, "the credential lacks its size");
	return cx__aka_begin(aka, &converted, error);
}

cx_status cx_aka_generate(const cx_credential *credential, uint64_t sqn, cx_str rand,
			  cx_aka_vector *vector, cx_error *error)
{
	cx__aka aka;

	CX_TRY(cx__expect_length("RAND", rand, CX_AKA_RAND_SIZE, error));
	CX_TRY(cx__expect_sqn(sqn, error));
	CX_TRY(enter(&aka, credential, vector, error));
	memmove(vector->challenge, rand.ptr, CX_AKA_RAND_SIZE);
	vector->sqn = sqn;
	cx__aka_complete(&aka, vector);
	cx__aka_end(&aka);
	return CX_OK;
}

cx_status cx_usim_answer(const cx_credential *credential, cx_str challenge, cx_aka_vector *vector,
			 cx_error *error)
{
	uint8_t received[sizeof(vector->challenge)]; /* `challenge` may point into `vector` */
	cx__aka aka;

	CX_TRY(cx__expect_length("the challenge", challenge, sizeof(received), error));
	CX_TRY(enter(&aka, credential, vector, error));
	memcpy(received, challenge.ptr, sizeof(received));
	memcpy(vector->challenge, received, sizeof(received));
	aka.amf = (uint16_t)READ_UINT16(received + AT_AMF);
	vector->sqn = 0;
	cx__aka_complete(&aka, vector);
	vector->sqn = read_48_bits(received + AT_AUTN) ^ read_48_bits(aka.out.ak);
	cx__aka_complete(&aka, vector);
	cx__aka_end(&aka);
	if (memeql_sec(vector->challenge, received, sizeof(received)))
		return CX_OK;
	cx_wipe(vector, sizeof(*vector));
	return invalid(error, "the MAC in AUTN is wrong");
}

cx_status cx_usim_auts(const cx_credential *credential, uint64_t sqn, cx_str rand,
		       uint8_t auts[CX_AKA_AUTS_SIZE], cx_error *error)
{
	cx__aka aka;

	CX_TRY(cx__expect_length("RAND", rand, CX_AKA_RAND_SIZE, error));
	CX_TRY(cx__expect_sqn(sqn, error));
	CX_TRY(enter(&aka, credential, auts, error));
	make_auts(&aka, bytes_of(rand), sqn, auts);
	cx__aka_end(&aka);
	return CX_OK;
}
