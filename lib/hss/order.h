/* Whom an operator's order is about. */
#ifndef CX_HSS_ORDER_H
#define CX_HSS_ORDER_H

#include "hss/lookup.h"

/*
 * Finds the identities, of which there must be one at least, and begins the edit. A public identity
 * may be a wildcard's own text. False if the attempt has ended.
 */
bool cx__identify_order(cx__job *job, cx_str user_name, cx_str_list public_identities,
			cx__identities *who);

#endif
