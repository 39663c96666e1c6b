/* Milenage (TS 35.206 4.1) with the default constants, on Nettle's AES. */
#include "auc/functions.h"

#include "base/util.h"

/* The rotation r in words and the constant c of OUT1 to OUT5. */
static const struct {
	unsigned rotation;
	cx__block constant;
} outputs[] = {
	{2, {.bytes = {0}}},        {0, {.bytes = {[15] = 1}}}, {1, {.bytes = {[15] = 2}}},
	{2, {.bytes = {[15] = 4}}}, {3, {.bytes = {[15] = 8}}},
};

enum {
	OUT1,
	OUT2,
	OUT3,
	OUT4,
	OUT5
};

static inline cx__block load(const uint8_t *bytes)
{
	cx__block block;

	memcpy(block.bytes, bytes, sizeof(block));
	return block;
}

static inline cx__block add(cx__block a, cx__block b)
{
	for (unsigned i = 0; i < CX_COUNT(a.words); i++)
		a.words[i] ^= b.words[i];
	return a;
}

/* rot(x xor OPc, r) xor c */
static inline cx__block prepare(const cx__milenage *milenage, cx__block x, unsigned output)
{
	unsigned r = outputs[output].rotation;

	x = add(x, milenage->opc);
	return add((cx__block){.words = {x.words[r], x.words[(r + 1) % 4], x.words[(r + 2) % 4],
					 x.words[(r + 3) % 4]}},
		   outputs[output].constant);
}

static inline void encrypt(const cx__milenage *milenage, cx__block *blocks, size_t count)
{
	aes128_encrypt(&milenage->cipher, count * sizeof(*blocks), (uint8_t *)blocks,
		       (const uint8_t *)blocks);
}

/* Sets TEMP, and gives what is encrypted for OUT1. */
static inline cx__block begin(const cx__milenage *milenage, const cx__aka_input *in,
			      cx__block *temp)
{
	cx__block in1;

	*temp = add(load(in->rand), milenage->opc);
	encrypt(milenage, temp, 1);
	memcpy(in1.bytes, in->sqn_amf, sizeof(in->sqn_amf));
	memcpy(in1.bytes + sizeof(in->sqn_amf), in->sqn_amf, sizeof(in->sqn_amf));
	return add(*temp, prepare(milenage, in1, OUT1));
}

/* The outputs depend only on TEMP, so one call takes them all and the cipher overlaps them. */
static inline void finish(const cx__milenage *milenage, cx__block *blocks, size_t count)
{
	encrypt(milenage, blocks, count);
	for (size_t i = 0; i < count; i++)
		blocks[i] = add(blocks[i], milenage->opc);
}

void cx__milenage_set_keys(cx__milenage *milenage, const uint8_t *k, const uint8_t *op, bool derive)
{
	aes128_set_encrypt_key(&milenage->cipher, k);
	milenage->opc = load(op);
	if (derive) {
		encrypt(milenage, &milenage->opc, 1);
		milenage->opc = add(milenage->opc, load(op));
	}
}

void cx__milenage_challenge(const cx__milenage *milenage, const cx__aka_input *in,
			    cx__aka_output *out)
{
	struct {
		cx__block temp, out[4];
	} work;

	work.out[OUT1] = begin(milenage, in, &work.temp);
	work.out[OUT2] = prepare(milenage, work.temp, OUT2);
	work.out[OUT3] = prepare(milenage, work.temp, OUT3);
	work.out[OUT4] = prepare(milenage, work.temp, OUT4);
	finish(milenage, work.out, CX_COUNT(work.out));
	memcpy(out->mac, work.out[OUT1].bytes, CX__MAC_SIZE);
	memcpy(out->ak, work.out[OUT2].bytes, CX__SQN_SIZE);
	memcpy(out->res, work.out[OUT2].bytes + 8, 8);
	memcpy(out->ck, work.out[OUT3].bytes, AES_BLOCK_SIZE);
	memcpy(out->ik, work.out[OUT4].bytes, AES_BLOCK_SIZE);
	cx_wipe(&work, sizeof(work));
}

void cx__milenage_resync(const cx__milenage *milenage, const cx__aka_input *in, cx__aka_output *out)
{
	struct {
		cx__block temp, out[2];
	} work;

	work.out[0] = begin(milenage, in, &work.temp);
	work.out[1] = prepare(milenage, work.temp, OUT5);
	finish(milenage, work.out, CX_COUNT(work.out));
	memcpy(out->mac, work.out[0].bytes + 8, CX__MAC_SIZE);
	memcpy(out->ak, work.out[1].bytes, CX__SQN_SIZE);
	cx_wipe(&work, sizeof(work));
}
