/* Requests for the host to send. */
#ifndef CX_HSS_OUTGOING_H
#define CX_HSS_OUTGOING_H

#include "hss/token.h"

/* Adds the token's RTR, or else `ppr`, to the outcome. It must be in the arena already. */
void cx__send(cx__job *job, const cx_reason *why, const cx__token *token, const cx_ppr *ppr);

/* For a list that began empty and grows only here. False without memory. */
bool cx__append_outgoing(cx_arena *arena, cx_outgoings *list, const cx_outgoing *outgoing);

#endif
