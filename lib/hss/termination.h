/* De-registration by the HSS: what each reason does to the state, and the RTR (6.1.3.1). */
#ifndef CX_HSS_TERMINATION_H
#define CX_HSS_TERMINATION_H

#include "hss/assignment.h"
#include "hss/lookup.h"

typedef struct cx__termination {
	const cx_reason *why;
	cx_reason_code code;
	cx_str info;
	bool reference_location_changed;
	cx__indexes privates;        /* User-Name, then Associated-Identities in order */
	cx__indexes sets;            /* in order, each once */
	bool by_private_alone;       /* the RTR has no Public-Identity */
	const cx__identities *named; /* what the RTR is to list; if NULL, all that the sets have */
} cx__termination;

/*
 * Changes the state as the reason says and, if the S-CSCF held any of the sets, sends the RTR. True
 * if the order had to be widened to every set of its first private identity.
 */
bool cx__terminate(cx__job *job, cx__termination order);

/* Sends the RTR and changes nothing. The sets must have been served when they were loaded. */
void cx__send_rtr(cx__job *job, const cx__termination *order);

/* Who holds which set at the S-CSCF, as numbers that sort by private identity and then by set. */
typedef cx__indexes cx__holdings;

void cx__add_holding(cx__job *job, cx__holdings *holdings, size_t private_index, size_t set);

/* Adds those registered with a set, or the one by which it is known if it is unregistered. */
void cx__add_holders(cx__job *job, cx__holdings *holdings, size_t set);

/* Fills in the private identities and sets of an order that covers all the holdings. */
void cx__cover_holdings(cx__job *job, cx__holdings holdings, cx__termination *order);

/* Carries out `order` for the holdings, with as few RTRs as are sure to reach all of them. */
void cx__terminate_holdings(cx__job *job, cx__holdings holdings, cx__termination order);

#endif
