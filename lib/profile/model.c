#include "profile/model.h"

#include "base/util.h"

const cx_identity_details cx__no_identity_details = {.service_priority = CX_ABSENT,
						     .max_registrations = CX_ABSENT};

const cx_ifc_list cx__no_ifcs = {0};

cx_str cx_public_identity_wildcard(const cx_public_identity *identity)
{
	cx_str stated;

	if (identity->type < CX_IDENTITY_WILDCARDED_PSI)
		return CX_STR_ABSENT;
	stated = identity->type == CX_IDENTITY_WILDCARDED_PSI ? identity->details->wildcarded_psi
							      : identity->details->wildcarded_impu;
	return stated.ptr ? stated : identity->identity;
}
