/* AUTN and AUTS (TS 33.102 6.3), over either algorithm. */
#ifndef CX_AUC_AKA_H
#define CX_AUC_AKA_H

#include "auc/functions.h"

/* One subscriber's keys, ready for use, and scratch space. It borrows from the credential. */
typedef struct cx__aka {
	union {
		cx__milenage milenage;
		cx__tuak tuak;
	};
	cx__aka_output out;
	cx_aka_algorithm algorithm;
	uint16_t amf;
} cx__aka;

/* After success, cx__aka_end must wipe `aka`. */
cx_status cx__aka_begin(cx__aka *aka, const cx_credential *credential, cx_error *error);
void cx__aka_end(cx__aka *aka);

/* Fills in the rest of a vector from its RAND and SQN. */
void cx__aka_complete(cx__aka *aka, cx_aka_vector *vector);

/* True, with the USIM's SQN in `*sqn`, if MAC-S is right. */
bool cx__aka_read_auts(cx__aka *aka, const uint8_t *rand, const uint8_t *auts, uint64_t *sqn);

/* CX_ERR_INVALID, naming `what` and never showing it, unless `value` has `len` bytes. */
cx_status cx__expect_length(const char *what, cx_str value, size_t len, cx_error *error);

/* CX_ERR_INVALID unless `sqn` fits in 48 bits. */
cx_status cx__expect_sqn(uint64_t sqn, cx_error *error);

#endif
