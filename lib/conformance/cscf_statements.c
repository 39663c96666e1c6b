/* The statements that drive an S-CSCF and an I-CSCF. */
#include "conformance/scenario.h"

const cx__statement_type cx__cscf_statements[] = {
	{0},
};
