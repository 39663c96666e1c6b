/* Cancellation of the old S-CSCF: TS 29.228 8.1.1. */
#ifndef CX_HSS_CANCELLATION_H
#define CX_HSS_CANCELLATION_H

#include "hss/termination.h"

/*
 * For a MAR from a new S-CSCF, before its name is stored: sends the RTRs, and clears the sets that
 * do not move with the MAR's own (ruling 3).
 */
void cx__cancel_old_server(cx__job *job, const cx__identities *who, const cx__server *server);

#endif
