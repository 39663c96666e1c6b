/* The inside of a cx_hss. */
#ifndef CX_HSS_HSS_H
#define CX_HSS_HSS_H

#include <cx/hss.h>

#include "registration/rules.h"

struct cx_hss {
	cx_context *context;
	const cx_limits *limits;
	const cx__rule_set *rules;
	cx_store store;
	cx_auth auth; /* its methods are `auth_ops`, or NULL */
	cx_auth_ops auth_ops;
	cx_policy policy;
	cx_schema schema;
	uint32_t features;
	bool use_outbox;
};

#endif
