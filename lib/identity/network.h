/* The name of a visited network. */
#ifndef CX_IDENTITY_NETWORK_H
#define CX_IDENTITY_NETWORK_H

#include <cx/error.h>
#include <cx/memory.h>

/*
 * The name in a Visited-Network-Identifier, which may be bare, quoted, or a P-Visited-Network-ID
 * list with parameters, whose first entry counts (ruling 12). `name` points into `avp` or `arena`
 * and keeps its case. Returns CX_OK, CX_ERR_INVALID if empty or malformed, or CX_ERR_NO_MEMORY.
 */
cx_status cx__visited_network(cx_arena *arena, cx_str avp, cx_str *name);

#endif
