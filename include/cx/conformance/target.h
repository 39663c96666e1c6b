/* The HSS under test, as the scenario runner sees it from outside. */
#ifndef CX_CONFORMANCE_TARGET_H
#define CX_CONFORMANCE_TARGET_H

#include <cx/outcome.h>
#include <cx/rules.h>

CX_BEGIN_DECLS

/**
 * What a case starts from. It is valid during the call that gives it. Made by the library; members
 * may be appended.
 */
typedef struct cx_case_setup {
	cx_rules rules;
	cx_str_list paths; /* of the subscribers files, in loading order; each ends in a NUL */
	cx_str_list files; /* the content of each */
} cx_case_setup;

/**
 * The methods of a target, all required. They are called from the runner's thread, never with a
 * NULL `error`. What they give is in `arena`, which lives as long as the case.
 *
 * CX_ERR_UNSUPPORTED from any of them skips the case, and the message says why. Another failure of
 * `reset` ends the run; one of the other methods fails the case.
 */
typedef struct cx_target_ops {
	size_t size;
	/* Gives the HSS these subscribers with nobody registered, and forgets its requests. */
	cx_status (*reset)(void *self, const cx_case_setup *setup, cx_error *error);
	/* Sends a UAR, SAR, LIR or MAR and awaits its answer. Destination-Realm may be absent. */
	cx_status (*send)(void *self, cx_arena *arena, cx_command command, const void *request,
			  const void **answer, cx_error *error);
	/*
	 * Takes the oldest RTR or PPR that is not yet taken, as CX_RTR or CX_PPR, with a token of
	 * its own choice. CX_ERR_NOT_FOUND if none comes; it need not wait long unless `expected`.
	 */
	cx_status (*receive)(void *self, cx_arena *arena, bool expected, cx_command *command,
			     const void **request, cx_str *token, cx_error *error);
	/* Answers the request with that token, as CX_RTA or CX_PPA. NULL is a time-out. */
	cx_status (*reply)(void *self, cx_arena *arena, cx_str token, cx_command command,
			   const void *answer, cx_error *error);
} cx_target_ops;

/** A target: its methods and their first argument. This struct never grows. */
typedef struct cx_target {
	const cx_target_ops *ops;
	void *self;
} cx_target;

CX_END_DECLS

#endif
