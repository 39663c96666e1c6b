/* TUAK (TS 35.231) on Nettle's Keccak permutation. */
#include <nettle/macros.h>
#include <nettle/sha3.h>

#include "auc/functions.h"

/* Where each field lies in the state, before and after the permutation. */
enum {
	AT_TOP = 0,
	AT_INSTANCE = 32,
	AT_NAME = 33,
	AT_RAND = 40,
	AT_AMF_SQN = 56,
	AT_K = 64,
	AT_PADDING_START = 96,
	AT_PADDING_END = 135,

	AT_FIRST_OUTPUT = 0, /* TOPc, MAC or RES */
	AT_CK = 32,
	AT_IK = 64,
	AT_AK = 96
};

/* The bits of INSTANCE: which function, and which lengths are 256 bits. */
enum {
	TOPC_OR_F1 = 0x00,
	F2_TO_F5 = 0x40,
	F1_STAR = 0x80,
	F5_STAR = 0xc0,
	LONG_K = 0x01,
	LONG_IK = 0x02,
	LONG_CK = 0x04
};

/* For a MAC or RES of 8, 16 or 32 bytes the flag has the value of the length; for 4 it is 0. */
static size_t length_flag(size_t len)
{
	return len == 4 ? 0 : len;
}

static size_t flag_if_long(size_t len, size_t flag)
{
	return len == CX__LONGEST_OUTPUT ? flag : 0;
}

/* 3GPP writes the most significant byte first, and Keccak the least. */
static void copy_reversed(uint8_t *to, const void *from, size_t len)
{
	for (size_t i = 0; i < len; i++)
		to[i] = ((const uint8_t *)from)[len - 1 - i];
}

void cx__keccak(uint8_t state[CX__KECCAK_SIZE], unsigned iterations)
{
	struct sha3_state lanes;

	for (size_t i = 0; i < SHA3_STATE_LENGTH; i++)
		lanes.a[i] = LE_READ_UINT64(state + 8 * i);
	while (iterations--)
		sha3_permute(&lanes);
	for (size_t i = 0; i < CX__KECCAK_SIZE; i++)
		state[i] = (uint8_t)(lanes.a[i / 8] >> i % 8 * 8);
	cx_wipe(&lanes, sizeof(lanes));
}

/* TOPc takes no input, and only f1 and f1* take SQN and AMF. */
static void run(const cx__tuak *tuak, size_t instance, const cx__aka_input *in, uint8_t *state)
{
	static const char name[] = "TUAK1.0";

	memset(state, 0, CX__KECCAK_SIZE);
	copy_reversed(state + AT_TOP, tuak->topc, sizeof(tuak->topc));
	state[AT_INSTANCE] = (uint8_t)(instance | flag_if_long(tuak->k.len, LONG_K));
	copy_reversed(state + AT_NAME, name, sizeof(name) - 1);
	if (in)
		copy_reversed(state + AT_RAND, in->rand, CX_AKA_RAND_SIZE);
	if (in && !(instance & F2_TO_F5))
		copy_reversed(state + AT_AMF_SQN, in->sqn_amf, sizeof(in->sqn_amf));
	copy_reversed(state + AT_K, tuak->k.ptr, tuak->k.len);
	state[AT_PADDING_START] = 0x1f;
	state[AT_PADDING_END] = 0x80;
	cx__keccak(state, tuak->iterations);
}

void cx__tuak_set_top(cx__tuak *tuak, const uint8_t *top, bool derive)
{
	uint8_t state[CX__KECCAK_SIZE];

	memcpy(tuak->topc, top, sizeof(tuak->topc));
	if (!derive)
		return;
	run(tuak, TOPC_OR_F1, NULL, state);
	copy_reversed(tuak->topc, state + AT_FIRST_OUTPUT, sizeof(tuak->topc));
	cx_wipe(state, sizeof(state));
}

void cx__tuak_challenge(const cx__tuak *tuak, const cx__aka_input *in, cx__aka_output *out)
{
	size_t lengths = length_flag(tuak->res_len) | flag_if_long(tuak->ck_len, LONG_CK) |
			 flag_if_long(tuak->ik_len, LONG_IK);
	uint8_t state[CX__KECCAK_SIZE];

	run(tuak, TOPC_OR_F1 | length_flag(tuak->mac_len), in, state);
	copy_reversed(out->mac, state + AT_FIRST_OUTPUT, tuak->mac_len);
	run(tuak, F2_TO_F5 | lengths, in, state);
	copy_reversed(out->res, state + AT_FIRST_OUTPUT, tuak->res_len);
	copy_reversed(out->ck, state + AT_CK, tuak->ck_len);
	copy_reversed(out->ik, state + AT_IK, tuak->ik_len);
	copy_reversed(out->ak, state + AT_AK, sizeof(out->ak));
	cx_wipe(state, sizeof(state));
}

void cx__tuak_resync(const cx__tuak *tuak, const cx__aka_input *in, cx__aka_output *out)
{
	uint8_t state[CX__KECCAK_SIZE];

	run(tuak, F1_STAR | length_flag(tuak->mac_len), in, state);
	copy_reversed(out->mac, state + AT_FIRST_OUTPUT, tuak->mac_len);
	run(tuak, F5_STAR, in, state);
	copy_reversed(out->ak, state + AT_AK, sizeof(out->ak));
	cx_wipe(state, sizeof(state));
}
