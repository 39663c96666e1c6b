/* The registration states and what moves them, as tables that the HSS and the S-CSCF share. */
#ifndef CX_REGISTRATION_MACHINE_H
#define CX_REGISTRATION_MACHINE_H

#include <cx/avp.h>
#include <cx/state.h>

/* What happens to an implicit registration set. */
typedef enum cx__event {
	CX__REGISTER,           /* a private identity registers */
	CX__SERVE_UNREGISTERED, /* an S-CSCF takes it on for a session */
	CX__LEAVE_SHARED,       /* a private identity de-registers, and another stays */
	CX__LEAVE_KEEPING_NAME, /* the last one de-registers, and the S-CSCF keeps the profile */
	CX__CLEAR,              /* the S-CSCF no longer serves it */
	CX__EVENT_COUNT
} cx__event;

cx_registration cx__next_state(cx_registration state, cx__event event);

/* The branches of 6.1.2.1 step 5. */
typedef enum cx__sar_purpose {
	CX__SAR_FETCH,
	CX__SAR_REGISTER,
	CX__SAR_SERVE_UNREGISTERED,
	CX__SAR_DEREGISTER,
	CX__SAR_DEREGISTER_KEEPING_NAME,
	CX__SAR_AUTHENTICATION_FAILED,
	CX__SAR_NOT_FOR_CX
} cx__sar_purpose;

/* What table 6.1.2.1 says of a Server-Assignment-Type. */
typedef struct cx__sar_type {
	cx__sar_purpose purpose;
	bool takes_list; /* any number of public identities, not exactly one */
	bool needs_user_name;
	bool downloads;         /* its answer carries the profile */
	bool may_restore_pcscf; /* the P-CSCF restoration flag has a meaning */
} cx__sar_type;

/* NULL for a value that TS 29.229 does not define. */
const cx__sar_type *cx__sar_type_of(cx_int type);

#endif
