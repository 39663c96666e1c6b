/*
 * A model in the making, element by element. The reader and the builder both go through it, so
 * they apply the same checks. An element belongs to whichever of its parents was opened last, and
 * the caller sees to it that there is one.
 */
#ifndef CX_PROFILE_DRAFT_H
#define CX_PROFILE_DRAFT_H

#include "profile/elements.h"

typedef struct cx__draft {
	const cx_context *context;
	cx_arena *arena;
	cx_error *error;
	uint32_t line; /* for errors */
	size_t identity_total;
	size_t pattern_total;
	cx_profile profile;

	/* The latest of each kind; NULL from when its parent is opened. */
	cx_reference_location *location;
	cx_service_profile *service;
	cx_public_identity *identity;
	cx_identity_details *details;
	cx_extended_priority *extended_priority;
	cx_ifc_list *ifcs;
	cx_ifc *ifc;
	cx_trigger *trigger;
	cx_spt *spt;
} cx__draft;

/* Begins an element that has children, or is empty. */
cx_status cx__draft_open(cx__draft *draft, cx__element element);

/* Checks `text`, which must be text that XML can hold, and keeps a copy. */
cx_status cx__draft_set_text(cx__draft *draft, cx__element element, cx_str text);

/* For booleans too. */
cx_status cx__draft_set_number(cx__draft *draft, cx__element element, int64_t value);

/* Checks what can be judged only once all of the current public identity is known. */
cx_status cx__draft_close_identity(cx__draft *draft);

/* `text` without the white space that is no part of the value of `element`. */
cx_str cx__draft_unpadded(cx__element element, cx_str text);

#endif
