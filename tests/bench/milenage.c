/* One AKA vector, with another K, OPc and RAND at each call. */
#include <osmocom/crypt/auth.h>

#include <cx/auc.h>

#include "bench.h"

enum {
	CARDS = 256,
	IND_BITS = 5,
	SQN = 2 << IND_BITS,
	AMF = 0x8000
};

typedef struct card {
	uint8_t k[16], opc[16], rand[16];
} card;

typedef struct deck {
	card cards[CARDS];
	size_t dealt;
	struct osmo_sub_auth_data subscriber;
	struct osmo_auth_vector theirs;
	cx_credential credential;
	cx_aka_vector ours;
} deck;

static void generate_theirs(void *data)
{
	deck *from = data;
	const card *next = &from->cards[from->dealt++ % CARDS];

	memcpy(from->subscriber.u.umts.k, next->k, sizeof(next->k));
	memcpy(from->subscriber.u.umts.opc, next->opc, sizeof(next->opc));
	from->subscriber.u.umts.sqn = SQN - (1 << IND_BITS); /* the last one used */
	REQUIRE(osmo_auth_gen_vec(&from->theirs, &from->subscriber, next->rand) == 0);
}

static void generate_ours(void *data)
{
	deck *from = data;
	const card *next = &from->cards[from->dealt++ % CARDS];

	from->credential.k = cx_str_from(next->k, sizeof(next->k));
	from->credential.opc = cx_str_from(next->opc, sizeof(next->opc));
	MUST(cx_aka_generate(&from->credential, SQN, cx_str_from(next->rand, sizeof(next->rand)),
			     &from->ours, NULL));
}

static void require_agreement(deck *from, size_t number)
{
	const struct osmo_auth_vector *theirs = &from->theirs;
	const cx_aka_vector *ours = &from->ours;

	from->dealt = number;
	generate_theirs(from);
	from->dealt = number;
	generate_ours(from);
	REQUIRE(memcmp(ours->challenge, theirs->rand, CX_AKA_RAND_SIZE) == 0);
	REQUIRE(memcmp(ours->challenge + CX_AKA_RAND_SIZE, theirs->autn, CX_AKA_AUTN_SIZE) == 0);
	REQUIRE(memcmp(ours->ck, theirs->ck, sizeof(ours->ck)) == 0);
	REQUIRE(memcmp(ours->ik, theirs->ik, sizeof(ours->ik)) == 0);
	REQUIRE(cx_str_equal(cx_str_from(ours->res, ours->res_len),
			     cx_str_from(theirs->res, theirs->res_len)));
}

double row_milenage(void)
{
	deck cards = {.subscriber = {.type = OSMO_AUTH_TYPE_UMTS,
				     .algo = OSMO_AUTH_ALG_MILENAGE,
				     .u.umts = {.amf = {AMF >> 8, 0}, .ind_bitlen = IND_BITS}},
		      .credential = {.size = sizeof(cx_credential),
				     .scheme = CX_SCHEME_AKA,
				     .algorithm = CX_MILENAGE,
				     .amf = AMF}};
	contender sides[] = {{"osmo_auth_gen_vec", generate_theirs, &cards, .batch = 10000},
			     {"cx_aka_generate", generate_ours, &cards, .batch = 100000}};

	fill_at_random(&(dice){1}, (uint8_t *)cards.cards, sizeof(cards.cards));
	for (size_t i = 0; i < CARDS; i++)
		require_agreement(&cards, i);
	race(CLOCK_THREAD_CPUTIME_ID, sides, CX_COUNT(sides));
	return sides[0].ns / sides[1].ns;
}
