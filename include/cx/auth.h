/* The authentication vtable, behind which keys can stay in a vendor's AuC or HSM. */
#ifndef CX_AUTH_H
#define CX_AUTH_H

#include <cx/avp.h>
#include <cx/error.h>
#include <cx/memory.h>

CX_BEGIN_DECLS

/** An authentication scheme (TS 29.229 6.3.9). */
typedef enum cx_scheme {
	CX_SCHEME_AKA = 1,
	CX_SCHEME_DIGEST = 2,
	CX_SCHEME_NASS = 3,
	CX_SCHEME_GIBA = 4
} cx_scheme;

#define CX_SCHEME_NAME_AKA     "Digest-AKAv1-MD5"
#define CX_SCHEME_NAME_DIGEST  "SIP Digest"
#define CX_SCHEME_NAME_NASS    "NASS-Bundled"
#define CX_SCHEME_NAME_GIBA    "Early-IMS-Security"
#define CX_SCHEME_NAME_UNKNOWN "Unknown"

/** The functions behind AKA. */
typedef enum cx_aka_algorithm {
	CX_MILENAGE = 0, /* TS 35.206 */
	CX_TUAK = 1      /* TS 35.231 */
} cx_aka_algorithm;

/**
 * How a private identity authenticates with one scheme. Values are binary, and members of other
 * schemes stay zero. Keys and passwords are absent when a vendor's AuC holds them.
 */
typedef struct cx_credential {
	size_t size;
	cx_scheme scheme;
	/* AKA */
	cx_aka_algorithm algorithm;
	cx_str k;     /* 16 bytes; TUAK also 32 */
	cx_str opc;   /* 16 bytes; TUAK's TOPc 32 */
	cx_str op;    /* instead of `opc` */
	uint64_t sqn; /* the last one used when this was provisioned; the state may be further on */
	uint16_t amf;
	uint16_t res_bits;   /* TUAK: 32, 64 or 128; 0 means 64 */
	uint16_t iterations; /* TUAK; 0 means 1 */
	/* SIP Digest */
	cx_str realm;
	cx_str password;
	cx_str ha1;        /* instead of `password`: 16 bytes */
	cx_str ha1_sha256; /* optional beside `ha1`: 32 bytes */
	/* NASS-Bundled */
	cx_str_list line_identifiers;
	/* GIBA: the values of Framed-IP-Address, Framed-IPv6-Prefix and Framed-Interface-Id */
	cx_str ip_address;
	cx_str ipv6_prefix;
	cx_str interface_id;
} cx_credential;

/** What the HSS asks of an AuC. The scheme is AKA or SIP Digest: the others need no keys. */
typedef struct cx_auth_request {
	size_t size;
	cx_str private_identity; /* as provisioned */
	const cx_credential *credential;
	size_t count; /* the most items wanted; 0 only to check an AUTS */
	uint64_t sqn; /* the last one used, as far as the store knows */
	cx_str rand;  /* to resynchronise first: 16 bytes; else absent */
	cx_str auts;  /* with `rand`: 14 bytes */
} cx_auth_request;

/**
 * What an AuC gives back. It arrives with `size` set, no items and an absent `sqn`. For a
 * cx_supply, start from CX_AUTH_RESPONSE_INIT: an `sqn` of 0 is not absent.
 */
typedef struct cx_auth_response {
	size_t size;
	cx_auth_items items; /* in the arena; the HSS sets `scheme` and `item_number` */
	cx_int sqn;          /* the last one now used, to commit; absent if the AuC keeps its own */
	bool auts_rejected;  /* MAC-S was wrong, so there are no items */
} cx_auth_response;

/** A cx_auth_response with nothing in it. */
#define CX_AUTH_RESPONSE_INIT                                                                      \
	{                                                                                          \
		sizeof(cx_auth_response), {NULL, 0}, CX_ABSENT, false                              \
	}

/** The methods of an AuC. They are called from any thread. */
typedef struct cx_auth_ops {
	size_t size;
	/* Any status but CX_OK and CX_ERR_NO_MEMORY becomes DIAMETER_UNABLE_TO_COMPLY. */
	cx_status (*generate)(void *self, cx_arena *arena, const cx_auth_request *request,
			      cx_auth_response *response, cx_error *error);
} cx_auth_ops;

/** An AuC: its methods and their first argument. This struct never grows. */
typedef struct cx_auth {
	const cx_auth_ops *ops;
	void *self;
} cx_auth;

CX_END_DECLS

#endif
