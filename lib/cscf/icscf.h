/* The inside of the I-CSCF. */
#ifndef CX_CSCF_ICSCF_H
#define CX_CSCF_ICSCF_H

#include <cx/icscf.h>

#include "cscf/common.h"
#include "registration/rules.h"

struct cx_icscf {
	cx_context *context;
	cx_arena *home; /* of itself and its servers */
	const cx__rule_set *rules;
	uint32_t features;
	cx_icscf_server *servers; /* each with its capabilities sorted */
	size_t server_count;
};

/* What a selection has to go by. */
typedef struct cx__selection {
	cx_capabilities wanted;
	cx_str_list tried;
	cx_str favourite; /* wins among equals; or absent */
	uint32_t spread;
} cx__selection;

/* TS 29.228 6.7. Absent if no server that fits is left. */
cx_str cx__select_scscf(const cx_icscf *icscf, const cx__selection *selection);

#endif
