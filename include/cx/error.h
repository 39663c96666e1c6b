/* How a call fails. A Cx refusal is no failure: it is a cx_result in a successful call. */
#ifndef CX_ERROR_H
#define CX_ERROR_H

#include <cx/common.h>

CX_BEGIN_DECLS

/** What a call returns. Later releases may add values: treat an unknown one as a failure. */
typedef enum cx_status {
	CX_OK = 0,
	CX_ERR_NO_MEMORY = 1,
	CX_ERR_MISUSE = 2,    /* a NULL argument, a struct without its size, a call out of turn */
	CX_ERR_INVALID = 3,   /* bad input */
	CX_ERR_LIMIT = 4,     /* input past one of cx_limits */
	CX_ERR_NOT_FOUND = 5, /* certainly not there, as opposed to "could not look" */
	CX_ERR_CONFLICT = 6,  /* somebody else wrote first; nothing was written */
	CX_ERR_FAILED = 7,    /* a store, AuC or callback failed; nothing was written */
	CX_ERR_OUTCOME_UNKNOWN = 8, /* a write was cut off; it may have happened, whole */
	CX_ERR_UNSUPPORTED = 9      /* an optional method is missing, or a format is too new */
} cx_status;

#define CX_ERROR_MESSAGE_SIZE 320

/**
 * The cause of a failure. Every `cx_error *` argument may be NULL, and has a meaning only after a
 * call that failed. This struct never grows.
 */
typedef struct cx_error {
	cx_status status;
	uint32_t line;                       /* in the input, from 1; 0 if there is none */
	char message[CX_ERROR_MESSAGE_SIZE]; /* one line, no control characters, never a key */
} cx_error;

/**
 * Describe a status in a few words.
 *
 * Returns: a static string, also for a value that this release does not know.
 */
CX_API const char *cx_status_text(cx_status status);

/**
 * Record the cause of a failure, as a store or a callback does.
 *
 * The message is formatted as by printf and cut to fit. Control characters in it become \xNN, so
 * it is safe to log. `error` may be NULL.
 *
 * Returns: `status`.
 */
CX_API cx_status cx_error_set(cx_error *error, cx_status status, uint32_t line, const char *format,
			      ...) CX_PRINTF(4, 5);

CX_END_DECLS

#endif
