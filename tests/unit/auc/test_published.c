/* The test data of TS 35.208 and TS 35.232, from tab-separated files with a header line. */
#include <stdlib.h>

#include "auc/aka.h"
#include "subscriber.h"

static cx_str table;
static int row;

static void select_row(const char *path, int index)
{
	table = test_read_file(path);
	row = index + 1;
}

static const char *text_in(const char *column)
{
	const char *name = table.ptr, *value = table.ptr;

	for (int i = 0; i < row; i++) {
		value += strcspn(value, "\n");
		ck_assert_msg(*value++ == '\n', "no row %d", row);
	}
	while (!cx_str_equal(cx_str_from(name, strcspn(name, "\t\n")), cx_str_from_c(column))) {
		name += strcspn(name, "\t\n");
		value += strcspn(value, "\t\n");
		ck_assert_msg(*name++ == '\t' && *value++ == '\t', "no column %s", column);
	}
	return test_format("%.*s", (int)strcspn(value, "\t\n"), value);
}

static cx_str bytes_in(const char *column)
{
	return test_hex(text_in(column));
}

static const uint8_t *octets_in(const char *column)
{
	return (const uint8_t *)bytes_in(column).ptr;
}

static uint64_t number_in(const char *column, int base)
{
	return strtoull(text_in(column), NULL, base);
}

static void expect(const uint8_t *actual, const char *column)
{
	ck_assert_uint_gt(bytes_in(column).len, 0);
	assert_hex(cx_str_from(actual, bytes_in(column).len), text_in(column));
}

static cx__aka_input input(void)
{
	cx__aka_input in = {.rand = octets_in("RAND")};

	memcpy(in.sqn_amf, octets_in("SQN"), CX__SQN_SIZE);
	memcpy(in.sqn_amf + CX__SQN_SIZE, octets_in("AMF"), CX__AMF_SIZE);
	return in;
}

static void expect_functions(const cx__aka_output *challenge, const cx__aka_output *resync)
{
	expect(challenge->mac, "f1");
	expect(challenge->res, "f2");
	expect(challenge->ck, "f3");
	expect(challenge->ik, "f4");
	expect(challenge->ak, "f5");
	expect(resync->mac, "f1*");
	expect(resync->ak, "f5*");
}

static cx_credential credential_with(const char *opc_column)
{
	return (cx_credential){.size = sizeof(cx_credential),
			       .scheme = CX_SCHEME_AKA,
			       .k = bytes_in("K"),
			       .opc = bytes_in(opc_column)};
}

/* The same row through the public call. */
static void expect_vector(cx_credential credential)
{
	uint64_t sqn = number_in("SQN", 16);
	cx_aka_vector made;

	credential.amf = (uint16_t)number_in("AMF", 16);
	assert_ok(cx_aka_generate(&credential, sqn, bytes_in("RAND"), &made, NULL));
	assert_hex(cx_str_from(made.challenge + CX_AKA_RAND_SIZE, 8),
		   test_format("%012jx%s", (uintmax_t)(sqn ^ number_in("f5", 16)), text_in("AMF")));
	assert_hex(cx_str_from(made.res, made.res_len), text_in("f2"));
	assert_hex(BYTES(made.ck), text_in("f3"));
	assert_hex(BYTES(made.ik), text_in("f4"));
	if (bytes_in("f1").len == CX__MAC_SIZE)
		expect(made.challenge + sizeof(made.challenge) - CX__MAC_SIZE, "f1");
}

TEST_LOOP(milenage, 20)
{
	const char *path = test_shared("data/vectors/milenage.tsv");
	cx__aka_output challenge, resync;
	cx__milenage keys;
	cx__aka_input in;

	SKIP_UNLESS(path);
	select_row(path, _i);
	in = input();
	cx__milenage_set_keys(&keys, octets_in("K"), octets_in("OP"), true);
	expect(keys.opc.bytes, "OPc");
	cx__milenage_challenge(&keys, &in, &challenge);
	cx__milenage_resync(&keys, &in, &resync);
	expect_functions(&challenge, &resync);
	expect_vector(credential_with("OPc"));
}

TEST_LOOP(milenage_auts, 2)
{
	const char *path = test_shared("data/vectors/milenage_auts.tsv");
	uint8_t auts[CX_AKA_AUTS_SIZE];
	cx_credential credential;
	uint64_t sqn;
	cx__aka aka;

	SKIP_UNLESS(path);
	select_row(path, _i);
	credential = credential_with("OPc");
	credential.amf = 0x8000; /* which an AUTS ignores */
	assert_ok(cx__aka_begin(&aka, &credential, NULL));
	ck_assert(cx__aka_read_auts(&aka, octets_in("RAND"), octets_in("AUTS"), &sqn));
	ck_assert_uint_eq(sqn, number_in("SQN_MS", 16));
	assert_ok(cx_usim_auts(&credential, sqn, bytes_in("RAND"), auts, NULL));
	expect(auts, "AUTS");
}

static void expect_tuak_vector(const cx__tuak *keys)
{
	cx_credential credential = credential_with("TOPc");

	credential.algorithm = CX_TUAK;
	credential.res_bits = (uint16_t)(8 * keys->res_len);
	credential.iterations = (uint16_t)keys->iterations;
	expect_vector(credential);
}

TEST_LOOP(tuak, 6)
{
	const char *path = test_shared("data/vectors/tuak.tsv");
	cx__aka_output challenge, resync;
	cx__aka_input in;
	cx__tuak keys;

	SKIP_UNLESS(path);
	select_row(path, _i);
	in = input();
	keys = (cx__tuak){.k = bytes_in("K"),
			  .mac_len = number_in("MAC_bits", 10) / 8,
			  .res_len = number_in("RES_bits", 10) / 8,
			  .ck_len = number_in("CK_bits", 10) / 8,
			  .ik_len = number_in("IK_bits", 10) / 8,
			  .iterations = (unsigned)number_in("iterations", 10)};
	cx__tuak_set_top(&keys, octets_in("TOP"), true);
	expect(keys.topc, "TOPc");
	cx__tuak_challenge(&keys, &in, &challenge);
	cx__tuak_resync(&keys, &in, &resync);
	expect_functions(&challenge, &resync);
	if (keys.res_len <= 16 && keys.ck_len == 16 && keys.ik_len == 16)
		expect_tuak_vector(&keys);
}

TEST_LOOP(keccak, 6)
{
	const char *path = test_shared("data/vectors/keccak.tsv");
	uint8_t state[CX__KECCAK_SIZE];

	SKIP_UNLESS(path);
	select_row(path, _i);
	memcpy(state, octets_in("IN"), sizeof(state));
	cx__keccak(state, 1);
	assert_hex(BYTES(state), text_in("OUT"));
}
