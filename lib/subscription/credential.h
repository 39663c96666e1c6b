/* Credentials: their strings as one table, their checks, and their stored form. */
#ifndef CX_SUBSCRIPTION_CREDENTIAL_H
#define CX_SUBSCRIPTION_CREDENTIAL_H

#include <cx/auth.h>

#include "base/pack.h"

#define CX__SQN_END ((uint64_t)1 << 48)

enum {
	CX__IPV4_BYTES = 4,
	CX__IPV6_BYTES = 16,
	CX__PREFIX_HEAD_BYTES = 2 /* RFC 3162 2.3: a reserved byte and the length in bits */
};

/* How the subscribers file spells a value. */
typedef enum cx__notation {
	CX__AS_TEXT,
	CX__AS_HEX,
	CX__AS_IPV4,
	CX__AS_IPV6_PREFIX
} cx__notation;

typedef struct cx__credential_field {
	const char *name; /* its attribute */
	size_t offset;    /* of its cx_str in a cx_credential */
	cx_scheme scheme;
	cx__notation notation;
	bool secret;
} cx__credential_field;

/* In the order of the stored format. The last has no name. */
extern const cx__credential_field cx__credential_fields[];

static inline cx_str cx__field_get(const cx_credential *credential,
				   const cx__credential_field *field)
{
	cx_str value;

	memcpy(&value, (const char *)credential + field->offset, sizeof(value));
	return value;
}

static inline void cx__field_set(cx_credential *credential, const cx__credential_field *field,
				 cx_str value)
{
	memcpy((char *)credential + field->offset, &value, sizeof(value));
}

/* The element of the subscribers file; NULL for an unknown scheme. */
const char *cx__scheme_element(cx_scheme scheme);

/* Returns what is wrong with `credential`, in words that quote none of it; or NULL. */
const char *cx__credential_fault(const cx_credential *credential);

void cx__pack_credential(cx__buffer *out, const cx_credential *credential);

#endif
