/* What an HSS procedure did, why, and what the host must now send. */
#ifndef CX_OUTCOME_H
#define CX_OUTCOME_H

#include <cx/message.h>
#include <cx/state.h>

CX_BEGIN_DECLS

/**
 * An RTR or PPR for the host to send. The host adds its own Origin-Host and Origin-Realm. Made by
 * the library; members may be appended.
 */
typedef struct cx_outgoing {
	cx_command command; /* CX_RTR or CX_PPR */
	const cx_rtr *rtr;  /* NULL for a PPR */
	const cx_ppr *ppr;  /* NULL for an RTR */
	cx_str token;       /* bytes to copy, keep anywhere, and hand to cx_hss_rta or cx_hss_ppa */
	const cx_reason *reason; /* why it is sent */
} cx_outgoing;

/** Requests, in the order in which they must be sent. This struct never grows. */
typedef struct cx_outgoings {
	const cx_outgoing *const *items;
	size_t count;
} cx_outgoings;

/**
 * An order to have the serving nodes restore a user's P-CSCF (TS 23.380 5.4). Made by the library;
 * members may be appended.
 */
typedef struct cx_pcscf_restoration {
	cx_str private_identity;
	cx_str imsi; /* absent if none is provisioned */
	cx_str failed_pcscf_fqdn;
	cx_str_list failed_pcscf_addresses;
} cx_pcscf_restoration;

/**
 * The rest of what a procedure returns. It lives in the arena of the call. Made by the library;
 * members may be appended.
 */
struct cx_outcome {
	const cx_reason *reason; /* never NULL */
	cx_str detail;           /* for the log, never for the peer: a fault's cause; or absent */
	cx_str subscription_id;  /* absent if none was found */
	cx_transitions transitions; /* what was committed; for provisioning, what it ended */
	cx_outgoings outgoing;      /* what to send, unless the HSS uses the outbox */
	size_t queued;              /* how many requests went into the outbox instead */
	const cx_pcscf_restoration *pcscf_restoration; /* for the host to carry out; or NULL */
};

/**
 * Turn an outgoing request into bytes that every later release can read.
 *
 * This is what an outbox holds. `outgoing` must be one that the library made. A PPR may have a
 * Digest HA1 in it, so the bytes are a secret.
 *
 * Returns: bytes in `arena`; absent without memory.
 */
CX_API cx_str cx_outgoing_pack(cx_arena *arena, const cx_outgoing *outgoing);

/**
 * Turn the bytes of cx_outgoing_pack back into a request.
 *
 * The request is in `arena` and borrows from `bytes`.
 *
 * Returns: CX_OK; CX_ERR_INVALID for damaged bytes; CX_ERR_UNSUPPORTED for those of a later
 * release; CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_outgoing_unpack(cx_arena *arena, cx_str bytes, const cx_outgoing **outgoing,
				    cx_error *error);

CX_END_DECLS

#endif
