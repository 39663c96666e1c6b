/* The functions f1 to f5* (TS 33.102 6.3), as Milenage and TUAK each compute them. */
#ifndef CX_AUC_FUNCTIONS_H
#define CX_AUC_FUNCTIONS_H

#include <nettle/aes.h>

#include <cx/auc.h>

enum {
	CX__SQN_SIZE = 6,
	CX__AMF_SIZE = 2,
	CX__MAC_SIZE = 8,
	CX__MILENAGE_KEY_SIZE = 16,
	CX__TUAK_TOP_SIZE = 32,
	CX__LONGEST_OUTPUT = 32
};

/* What is fed to the functions besides the keys. */
typedef struct cx__aka_input {
	const uint8_t *rand;
	uint8_t sqn_amf[CX__SQN_SIZE + CX__AMF_SIZE];
} cx__aka_input;

/* f1 to f5; or, to resynchronise, only f1* in `mac` and f5* in `ak`. */
typedef struct cx__aka_output {
	uint8_t mac[CX__LONGEST_OUTPUT];
	uint8_t res[CX__LONGEST_OUTPUT];
	uint8_t ck[CX__LONGEST_OUTPUT];
	uint8_t ik[CX__LONGEST_OUTPUT];
	uint8_t ak[CX__SQN_SIZE];
} cx__aka_output;

/* An AES block. Milenage rotates only by whole words, so their byte order does not matter. */
typedef union cx__block {
	uint8_t bytes[AES_BLOCK_SIZE];
	uint32_t words[4];
} cx__block;

typedef struct cx__milenage {
	struct aes128_ctx cipher;
	cx__block opc;
} cx__milenage;

/* `op` is OPc, unless `derive` says to make that from it. */
void cx__milenage_set_keys(cx__milenage *milenage, const uint8_t *k, const uint8_t *op,
			   bool derive);
void cx__milenage_challenge(const cx__milenage *milenage, const cx__aka_input *in,
			    cx__aka_output *out);
void cx__milenage_resync(const cx__milenage *milenage, const cx__aka_input *in,
			 cx__aka_output *out);

/* The lengths, in bytes, are inputs of TUAK: a shorter output is not a part of a longer one. */
typedef struct cx__tuak {
	cx_str k;
	uint8_t topc[CX__TUAK_TOP_SIZE];
	size_t mac_len;
	size_t res_len;
	size_t ck_len;
	size_t ik_len;
	unsigned iterations;
} cx__tuak;

/* Needs `k` and `iterations`. `top` is TOPc, unless `derive` says to make that from it. */
void cx__tuak_set_top(cx__tuak *tuak, const uint8_t *top, bool derive);
void cx__tuak_challenge(const cx__tuak *tuak, const cx__aka_input *in, cx__aka_output *out);
void cx__tuak_resync(const cx__tuak *tuak, const cx__aka_input *in, cx__aka_output *out);

/* Keccak-f[1600] on a state in SHA-3's byte order. */
enum {
	CX__KECCAK_SIZE = 200
};
void cx__keccak(uint8_t state[CX__KECCAK_SIZE], unsigned iterations);

#endif
