/* The empty values of the model, for code that makes its structs. */
#ifndef CX_PROFILE_MODEL_H
#define CX_PROFILE_MODEL_H

#include <cx/profile.h>

/* What cx_public_identity.details points to when there are none. */
extern const cx_identity_details cx__no_identity_details;

/* What cx_service_profile.ifcs points to when there are none. */
extern const cx_ifc_list cx__no_ifcs;

#endif
