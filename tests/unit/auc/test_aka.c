/* Single vectors, and the USIM's side. */
#include "subscriber.h"

#define SQN UINT64_C(0x0123456789a0)

/*
 * Milenage's are from libosmocore's osmo-auc-gen. TUAK's are from Python's SHAKE256, which with one
 * iteration pads and permutes 96 bytes just as TUAK does.
 */
static const struct {
	const char *autn, *res, *ck, *ik;
} expected[] = {
	[CX_MILENAGE] = {"cfcd928b66de80010f983483ca275256", "0f71b2ac81f79b2f",
			 "a02a3ad41854ba08bea8306edf69fb16", "dbb4a316d49a1db2ac9dc1e66b8cd010"},
	[CX_TUAK] = {"eda48c1b1f778001f4dceb6fd2c0d145", "cb733e7fd4aa5102",
		     "0652a6c1eee848571ca6093a64103ce2", "c65e996b1e673caeff56f7dcdce20b01"},
};

static cx_str challenge_of(int algorithm)
{
	return test_hex(test_format(RAND_HEX "%s", expected[algorithm].autn));
}

static void expect_vector(const cx_aka_vector *vector, int algorithm)
{
	assert_hex(BYTES(vector->challenge), test_format(RAND_HEX "%s", expected[algorithm].autn));
	assert_hex(cx_str_from(vector->res, vector->res_len), expected[algorithm].res);
	assert_hex(BYTES(vector->ck), expected[algorithm].ck);
	assert_hex(BYTES(vector->ik), expected[algorithm].ik);
	ck_assert_uint_eq(vector->sqn, SQN);
}

TEST_LOOP(a_vector_agrees_with_another_implementation, CX_COUNT(expected))
{
	cx_credential credential = aka_credential(_i);
	cx_aka_vector vector;

	assert_ok(cx_aka_generate(&credential, SQN, test_hex(RAND_HEX), &vector, NULL));
	expect_vector(&vector, _i);
}

TEST_LOOP(a_usim_answers_with_the_amf_of_the_challenge, CX_COUNT(expected))
{
	cx_credential credential = aka_credential(_i);
	cx_aka_vector vector;

	credential.amf = 0;
	assert_ok(cx_usim_answer(&credential, challenge_of(_i), &vector, NULL));
	expect_vector(&vector, _i);
}

TEST_LOOP(a_usim_refuses_a_challenge_with_any_bit_changed, CX_COUNT(expected))
{
	static const cx_aka_vector nothing;
	cx_credential credential = aka_credential(_i);
	cx_aka_vector vector;
	cx_error error;

	for (size_t bit = 0; bit < 8 * sizeof(vector.challenge); bit++) {
		memcpy(vector.challenge, challenge_of(_i).ptr, sizeof(vector.challenge));
		vector.challenge[bit / 8] ^= 1 << bit % 8;
		ck_assert_int_eq(
			cx_usim_answer(&credential, BYTES(vector.challenge), &vector, &error),
			CX_ERR_INVALID);
		ck_assert_str_eq(error.message, "the MAC in AUTN is wrong");
		ck_assert_mem_eq(&vector, &nothing, sizeof(vector));
	}
}

static const char zeros[40];

static const struct {
	cx_credential credential;
	const char *message;
} unusable[] = {
	{{.opc = {zeros, 16}}, "K is missing"},
	{{.k = {zeros, 16}}, "OPc is missing"},
	{{.k = {zeros, 32}, .opc = {zeros, 16}}, "K has 32 bytes, not 16"},
	{{.k = {zeros, 16}, .op = {zeros, 15}}, "OP has 15 bytes, not 16"},
	{{.k = {zeros, 16}, .op = {zeros, 16}, .opc = {zeros, 16}},
	 "the credential has both OP and OPc"},
	{{.algorithm = CX_TUAK, .k = {zeros, 33}, .opc = {zeros, 32}}, "K has 33 bytes, not 32"},
	{{.algorithm = CX_TUAK, .k = {zeros, 16}, .opc = {zeros, 16}}, "TOPc has 16 bytes, not 32"},
	{{.algorithm = CX_TUAK, .k = {zeros, 16}, .opc = {zeros, 32}, .res_bits = 256},
	 "RES must have 32, 64 or 128 bits"},
	{{.algorithm = (cx_aka_algorithm)2}, "the AKA algorithm is unknown"},
};

TEST_LOOP(an_unusable_credential_is_refused_by_name, CX_COUNT(unusable))
{
	cx_credential credential = unusable[_i].credential;
	cx_aka_vector vector;
	cx_error error;

	credential.size = sizeof(credential);
	credential.scheme = CX_SCHEME_AKA;
	ck_assert_int_eq(cx_aka_generate(&credential, 1, test_hex(RAND_HEX), &vector, &error),
			 CX_ERR_INVALID);
	ck_assert_str_eq(error.message, unusable[_i].message);
}

TEST(other_arguments_are_checked)
{
	cx_credential credential = aka_credential(CX_MILENAGE);
	cx_str rand = test_hex(RAND_HEX);
	uint8_t auts[CX_AKA_AUTS_SIZE];
	cx_aka_vector vector;

	assert_ok(cx_aka_generate(&credential, CX_AKA_SQN_MAX, rand, &vector, NULL));
	ck_assert_int_eq(cx_aka_generate(&credential, CX_AKA_SQN_MAX + 1, rand, &vector, NULL),
			 CX_ERR_INVALID);
	ck_assert_int_eq(cx_usim_auts(&credential, CX_AKA_SQN_MAX + 1, rand, auts, NULL),
			 CX_ERR_INVALID);
	ck_assert_int_eq(cx_aka_generate(&credential, 1, CX_STR("short"), &vector, NULL),
			 CX_ERR_INVALID);
	ck_assert_int_eq(cx_usim_answer(&credential, rand, &vector, NULL), CX_ERR_INVALID);
	ck_assert_int_eq(cx_aka_generate(NULL, 1, rand, &vector, NULL), CX_ERR_MISUSE);
	ck_assert_int_eq(cx_usim_auts(&credential, 1, rand, NULL, NULL), CX_ERR_MISUSE);
	credential.size = 0;
	ck_assert_int_eq(cx_aka_generate(&credential, 1, rand, &vector, NULL), CX_ERR_MISUSE);
}

TEST(a_shorter_credential_works)
{
	cx_credential credential = aka_credential(CX_TUAK);
	cx_aka_vector vector;

	credential.size = offsetof(cx_credential, res_bits);
	credential.res_bits = 7;
	assert_ok(cx_aka_generate(&credential, SQN, test_hex(RAND_HEX), &vector, NULL));
	expect_vector(&vector, CX_TUAK);
}
