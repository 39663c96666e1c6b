/* Choosing among wildcards, for the store's wrapper and the SLF alike. */
#ifndef CX_STORE_WILDCARDS_H
#define CX_STORE_WILDCARDS_H

#include <cx/context.h>

/*
 * Those of `candidates` that cover a canonical identity, each once and the best first (ruling 13).
 * The list is in `arena` and borrows the texts. A candidate that is no wildcard is CX_ERR_FAILED.
 */
cx_status cx__choose_wildcards(const cx_context *context, cx_arena *arena, cx_str identity,
			       cx_str_list candidates, cx_str_list *chosen, cx_error *error);

#endif
