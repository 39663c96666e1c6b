/* Telling whether a store is empty, and making it so. Both need `list`. */
#ifndef CX_CONFORMANCE_EMPTY_H
#define CX_CONFORMANCE_EMPTY_H

#include <cx/store/store.h>

cx_status cx__store_is_empty(cx_store store, cx_arena *arena, bool *empty, cx_error *error);

/* Removes every subscription, and fails if any is left. */
cx_status cx__empty_store(cx_store store, cx_arena *arena, cx_error *error);

#endif
