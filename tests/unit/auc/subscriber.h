/* The subscriber of these tests. */
#ifndef CX_TESTS_AUC_SUBSCRIBER_H
#define CX_TESTS_AUC_SUBSCRIBER_H

#include <cx/auc.h>

#include "support/test.h"

#define K_HEX    "000102030405060708090a0b0c0d0e0f"
#define OP_HEX   "101112131415161718191a1b1c1d1e1f"
#define RAND_HEX "202122232425262728292a2b2c2d2e2f"

#define BYTES(array) cx_str_from(array, sizeof(array))

/* TUAK gets keys of 256 bits. */
static inline cx_credential aka_credential(cx_aka_algorithm algorithm)
{
	return (cx_credential){.size = sizeof(cx_credential),
			       .scheme = CX_SCHEME_AKA,
			       .algorithm = algorithm,
			       .k = test_hex(algorithm == CX_TUAK ? K_HEX RAND_HEX : K_HEX),
			       .op = test_hex(algorithm == CX_TUAK ? OP_HEX K_HEX : OP_HEX),
			       .amf = 0x8001};
}

#endif
