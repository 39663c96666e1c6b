/* An authentication centre (libcx-auc): Milenage, TUAK, sequence numbers and SIP Digest. */
#ifndef CX_AUC_H
#define CX_AUC_H

#include <cx/auth.h>
#include <cx/context.h>

CX_BEGIN_DECLS

/** Sizes in bytes (TS 33.102 6.3.7), and the highest sequence number. */
#define CX_AKA_RAND_SIZE 16
#define CX_AKA_AUTN_SIZE 16
#define CX_AKA_AUTS_SIZE 14
#define CX_AKA_SQN_MAX   UINT64_C(0xffffffffffff)

/** An AuC's settings. It holds no keys and never changes, so threads may share one. */
typedef struct cx_auc cx_auc;

/** How to make an AuC. Apart from `size` and `random`, zero is the default. */
typedef struct cx_auc_config {
	size_t size;
	/* Fills `bytes` unpredictably, or returns false. Called once a RAND, from any thread. */
	bool (*random)(void *user, uint8_t *bytes, size_t len);
	void *user;
	uint64_t seq_window; /* how far ahead of its own SEQ a USIM accepts one; 0 means 2^28 */
	uint32_t ind_bits;   /* the low bits of SQN that are IND, up to 16; 0 means 5 */
	uint32_t ind;        /* the IND of every vector; give the EPC another */
	bool without_ind;    /* SQN is a plain counter; `ind_bits` and `ind` must be 0 */
	bool without_sha256; /* send no Alternate-Digest-HA1 */
} cx_auc_config;

/** An authentication vector. Wipe it with cx_wipe after use. This struct never grows. */
typedef struct cx_aka_vector {
	uint8_t challenge[CX_AKA_RAND_SIZE + CX_AKA_AUTN_SIZE]; /* SIP-Authenticate: RAND, AUTN */
	uint8_t ck[16];
	uint8_t ik[16];
	uint8_t res[16];
	size_t res_len;
	uint64_t sqn;
} cx_aka_vector;

/**
 * Create an AuC that works from the keys in each credential.
 *
 * `config` is copied. `context` must outlive the AuC, and its `vectors` limit applies.
 *
 * Returns: CX_OK, with an AuC for cx_auc_free in `*auc`; CX_ERR_MISUSE if `config` lacks its size
 * or `random`; CX_ERR_INVALID if the IND settings do not fit together; CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_auc_new(cx_context *context, const cx_auc_config *config, cx_auc **auc,
			    cx_error *error);

/**
 * Destroy an AuC.
 *
 * `auc` may be NULL.
 */
CX_API void cx_auc_free(cx_auc *auc);

/**
 * Get an AuC's vtable, for the `auth` member of cx_hss_config.
 *
 * Its `generate` puts the items in the arena, where they are wiped at the next reset, and gives
 * the last SQN used for the HSS to commit. Each vector has the next SEQ. An AUTS is checked first;
 * a valid one resets the counter only if the USIM would refuse the next value. `generate` fails
 * with CX_ERR_LIMIT when no SEQ is left, CX_ERR_FAILED when `random` does, and CX_ERR_INVALID for
 * a credential without usable keys.
 *
 * Returns: a vtable that is valid as long as `auc` is.
 */
CX_API cx_auth cx_auc_auth(cx_auc *auc);

/**
 * Compute one vector (TS 33.102 6.3.2).
 *
 * This is for a caller with its own counter and randomness, who must never use an `sqn` twice.
 * `rand` is 16 bytes. It uses no heap, and ignores the `sqn` member of `credential`.
 *
 * Returns: CX_OK; CX_ERR_INVALID for a credential that is not AKA, a key or `rand` of the wrong
 * length, or an `sqn` above CX_AKA_SQN_MAX; CX_ERR_MISUSE.
 */
CX_API cx_status cx_aka_generate(const cx_credential *credential, uint64_t sqn, cx_str rand,
				 cx_aka_vector *vector, cx_error *error);

/**
 * Check a challenge and answer it, as a USIM does (TS 33.102 6.3.3).
 *
 * `challenge` is the 32 bytes of SIP-Authenticate. `vector` gets RES, CK, IK and the SQN that the
 * network used. Whether that SQN is fresh is for the caller to judge.
 *
 * Returns: CX_OK; CX_ERR_INVALID if the MAC is wrong, in which case `vector` is zeroed, or for a
 * credential or a length that cx_aka_generate would refuse; CX_ERR_MISUSE.
 */
CX_API cx_status cx_usim_answer(const cx_credential *credential, cx_str challenge,
				cx_aka_vector *vector, cx_error *error);

/**
 * Make the AUTS with which a USIM asks to resynchronise (TS 33.102 6.3.3).
 *
 * `sqn` is the highest that the USIM has accepted, and `rand` the 16 bytes of the challenge that it
 * refuses. In a MAR, SIP-Authorization is `rand` followed by `auts`.
 *
 * Returns: CX_OK, or the errors of cx_aka_generate.
 */
CX_API cx_status cx_usim_auts(const cx_credential *credential, uint64_t sqn, cx_str rand,
			      uint8_t auts[CX_AKA_AUTS_SIZE], cx_error *error);

CX_END_DECLS

#endif
