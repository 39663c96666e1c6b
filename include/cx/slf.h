/* Dx: which HSS holds a user (TS 29.228 6.4). */
#ifndef CX_SLF_H
#define CX_SLF_H

#include <cx/message.h>
#include <cx/store/store.h>

CX_BEGIN_DECLS

/** The SLF's directory. Its methods are called from any thread, never with a NULL `error`. */
typedef struct cx_directory {
	size_t size;
	/* Gives the HSSs of a canonical key as DiameterURIs, best first; or CX_ERR_NOT_FOUND. */
	cx_status (*find)(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
			  cx_str_list *hosts, cx_error *error);
	/* Optional, and as the store's method of this name. */
	cx_status (*find_wildcards)(void *self, cx_arena *arena, cx_str identity,
				    cx_str_list *candidates, cx_error *error);
	void *self;
} cx_directory;

/** The SLF's answer. Made by the library; members may be appended. */
typedef struct cx_redirect {
	cx_result result;  /* DIAMETER_REDIRECT_INDICATION, or a refusal */
	cx_str_list hosts; /* a Redirect-Host each, to be tried in this order */
	const cx_failed_avp *failed_avp;
	const cx_reason *reason;
	cx_str detail; /* for the log: a fault's cause; or absent */
} cx_redirect;

/**
 * Decide where to redirect a UAR, SAR, LIR or MAR.
 *
 * The public identity counts, a distinct one before a wildcard; the private identity only in a SAR
 * that has no other. The answer lives in `arena`. A failure of the directory gives
 * DIAMETER_UNABLE_TO_COMPLY.
 *
 * Returns: CX_OK, CX_ERR_NO_MEMORY or CX_ERR_MISUSE.
 */
CX_API cx_status cx_slf_redirect(cx_context *context, cx_arena *arena,
				 const cx_directory *directory, cx_command command,
				 const void *request, const cx_redirect **answer);

CX_END_DECLS

#endif
