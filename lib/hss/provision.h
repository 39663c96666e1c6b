/* What loading a file needs of provisioning. */
#ifndef CX_HSS_PROVISION_H
#define CX_HSS_PROVISION_H

#include <cx/provision.h>

#include "hss/hss.h"

/* What the rule set forbids in a subscription that is valid in itself. */
cx_status cx__check_against_rules(const cx__rule_set *rules, const cx_subscription *subscription,
				  cx_error *error);

/* Whether cx_hss_provision found a subscription to replace. */
bool cx__was_replacement(const cx_outcome *outcome);

/* cx_hss_push_shared_set, or only for the sets assigned since that was last called. */
cx_status cx__push_shared_set(const cx_hss *hss, cx_arena *arena, uint32_t id, bool stragglers_only,
			      cx_str *cursor, const cx_outcome **outcome, cx_error *error);

#endif
