/*
 * A subscription and a shared iFC set in stored format 1, in the numbers and strings of
 * base/pack.h. X* is a count and that many X; X? is there if a flag says so.
 *
 *   subscription  format, body as a string, then each iFC list as a string
 *   body          id, flags, the counts of private identities, sets, services, public identities
 *                 and iFC lists, each private, each set, capabilities?, charging?, lists?, orders?
 *   private       flags, key, name?, IMSI, index list of its sets, credential*
 *   credential    scheme, its members in cx__credential_fields, then for AKA the algorithm, SQN,
 *                 AMF, RES bits and iterations, and for NASS line identifier*
 *   set           id, flags, service*
 *   service       flags, index list of shared set ids, rest as a string, public*
 *   public        flags, key, application server?
 *   locations     access type, info and value of each
 *   rest          member*, settings as in profile/packing.h
 *   member        twice the index of its public identity, plus 1 if a packed identity follows
 *   capabilities  mandatory*, optional*, server name*
 *   charging      primary and secondary event, primary and secondary collection
 *   lists         visited network*, WAF*, WWSF*, shared set id*, locations as a string
 *   orders        index lists of the private identities, public identities and sets by key
 *   shared set    format, id, iFC list as a string
 *
 * The services that have iFCs take the iFC lists in turn. An index list is a string of four-byte
 * numbers, least significant byte first, so that it is searched where it lies.
 */
#ifndef CX_SUBSCRIPTION_FORMAT_H
#define CX_SUBSCRIPTION_FORMAT_H

#include "base/pack.h"
#include "subscription/subscription.h"

/* Each *_END is the first value that this format does not have. */

enum {
	BODY_SUSPENDED = 1,
	BODY_THIRD_PARTY = 2,
	BODY_CAPABILITIES = 4,
	BODY_CHARGING = 8,
	BODY_LISTS = 16,
	BODY_ORDERS = 32,
	BODY_END = 64
};

enum {
	PRIVATE_PRIVILEGED = 1,
	PRIVATE_NAME = 2, /* it differs from the key */
	PRIVATE_END = 4
};

enum {
	SET_LOOSE_ROUTE = 1,
	SET_OVERRIDE_SHIFT = 1, /* a cx__override */
	SET_END = 6
};

enum {
	SERVICE_IFCS = 1,
	SERVICE_UNREGISTERED = 2,
	SERVICE_END = 4
};

enum {
	PUBLIC_KIND_MASK = 3,
	PUBLIC_BARRED = 4,
	PUBLIC_INACTIVE = 8,
	PUBLIC_SERVER = 16,
	PUBLIC_END = 32
};

enum {
	CX__INDEX_BYTES = 4,
	CX__MOST_UNORDERED = 8 /* so few keys are searched one by one */
};

#define CX__STORED_SUBSCRIPTION "the stored subscription"

static inline void cx__index_add(cx__buffer *list, size_t value)
{
	for (unsigned i = 0; i < CX__INDEX_BYTES; i++)
		cx__buffer_add_char(list, (char)(value >> 8 * i & 0xff));
}

static inline size_t cx__index_count(cx_str list)
{
	return list.len / CX__INDEX_BYTES;
}

static inline uint32_t cx__index_at(cx_str list, size_t place)
{
	const uint8_t *at = (const uint8_t *)list.ptr + place * CX__INDEX_BYTES;

	return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static inline bool cx__is_wildcard(cx__public_kind kind)
{
	return kind == CX__WILDCARD_USER || kind == CX__WILDCARD_PSI;
}

static inline bool cx__is_psi(cx__public_kind kind)
{
	return kind == CX__DISTINCT_PSI || kind == CX__WILDCARD_PSI;
}

cx_identity_type cx__type_of_kind(cx__public_kind kind);

void cx__pack_private(cx__buffer *out, cx_str key, const cx__private *impi);

/* Borrows `body` and `ifc_lists`, which must last as long as `arena`. */
cx_status cx__subscription_open(cx_arena *arena, cx_str body, const cx__packed_ifcs *ifc_lists,
				size_t ifc_list_count, const cx_subscription **subscription,
				cx_error *error);

/* A service profile less its iFCs, with the index in `publics` that each identity is found by. */
typedef struct cx__opened_service {
	cx_service_profile profile;
	const cx_public_identity **identities; /* profile.identities, for whoever sifts them */
	size_t *publics;
} cx__opened_service;

cx_status cx__service_open(cx_arena *arena, const cx_subscription *subscription, size_t service,
			   cx__opened_service *opened, cx_error *error);

/* Fills in the locations of `profile`. */
cx_status cx__locations_open(cx_arena *arena, const cx_subscription *subscription,
			     cx_profile *profile, cx_error *error);

/* Describes the failure of a function of profile/packing.h, and any bytes that it left over. */
cx_status cx__unpacked(cx_status status, const cx__unpacker *in, cx_error *error);

#endif
