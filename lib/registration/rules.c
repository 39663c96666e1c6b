#include "registration/rules.h"

#include <cx/avp.h>

#include "base/util.h"

#define TYPE(name) (1U << CX_SAT_##name)

/* Types that only a user can cause (6.1.2.1 step 4). */
#define USER_INITIATED_TYPES                                                                       \
	(TYPE(REGISTRATION) | TYPE(RE_REGISTRATION) | TYPE(USER_DEREGISTRATION) |                  \
	 TYPE(USER_DEREGISTRATION_STORE_SERVER_NAME) | TYPE(AUTHENTICATION_FAILURE) |              \
	 TYPE(AUTHENTICATION_TIMEOUT))

/* The two classic rule sets differ only in the SAR and in what follows from it. */
#define CLASSIC_SWITCHES                                                                           \
	.server_selection = true, .failed_authentication_deregisters = true,                       \
	.reauthentication = true, .one_psi_per_rtr = true, .rtr_ends_wildcard_by_private = true,   \
	.reasons_cover_subscription = true, .matches_held_wildcards = true,                        \
	.always_releases_sessions = true, .resync_sends_nonce = true

static const cx__rule_set classic = {
	.name = "classic",
	.features = CX_FEATURE_SIFC,
	.schema = CX_SCHEMA_REL7,
	.types_barred_for_psi = USER_INITIATED_TYPES,
	.saa_associated_identities = true,
	CLASSIC_SWITCHES,
};

static const cx__rule_set classic_psi = {
	.name = "classic-psi",
	.features = CX_FEATURE_SIFC | CX_FEATURE_BWPSI,
	.schema = CX_SCHEMA_FLAT,
	.one_wildcarded_psi = true,
	.needs_collection_address = true,
	.psi_checks_first = true,
	.types_barred_for_psi = TYPE(NO_ASSIGNMENT) | TYPE(REGISTRATION) | TYPE(RE_REGISTRATION) |
				TYPE(TIMEOUT_DEREGISTRATION_STORE_SERVER_NAME) |
				TYPE(USER_DEREGISTRATION_STORE_SERVER_NAME) |
				TYPE(AUTHENTICATION_FAILURE) | TYPE(AUTHENTICATION_TIMEOUT),
	.wildcard_needs_bwpsi = true,
	.sar_ends_wildcard_by_private = true,
	CLASSIC_SWITCHES,
};

static const cx__rule_set rel18 = {
	.name = "rel18",
	.features = CX_FEATURE_SIFC | CX_FEATURE_ALIAS | CX_FEATURE_RESTORATION |
		    CX_FEATURE_PCSCF_RESTORATION,
	.schema = CX_SCHEMA_REL18,
	.wildcard_users = true,
	.wildcard_avp = true,
	.refuses_unsupported_feature = true,
	.third_party_identities = true,
	.deregisters_during_authentication = true,
	.types_barred_for_psi = USER_INITIATED_TYPES,
	.shared_needs_user_name = true,
	.saa_associated_identities = true,
	.saa_indications = true,
	.names_server_to_no_assignment = true,
	.may_resend_profile = true,
	.locates_any_unregistered = true,
	.routes_psi_directly = true,
	.originating_request = true,
	.all_schemes = true,
	.rtr_extensions = true,
	.unsupported_data_changes_server = true,
	.retries_push = true,
	.emergency_registrations = true,
};

static const cx__rule_set *const rule_sets[] = {
	[CX_RULES_CLASSIC] = &classic,
	[CX_RULES_CLASSIC_PSI] = &classic_psi,
	[CX_RULES_REL18] = &rel18,
};

const cx__rule_set *cx__rule_set_of(cx_rules rules)
{
	return (size_t)rules < CX_COUNT(rule_sets) ? rule_sets[rules] : NULL;
}

const char *cx_rules_name(cx_rules rules)
{
	const cx__rule_set *set = cx__rule_set_of(rules);

	return set ? set->name : NULL;
}

cx_rules cx_rules_from_name(cx_str name)
{
	for (size_t i = CX_RULES_CLASSIC; i < CX_COUNT(rule_sets); i++)
		if (cx_str_equal(name, cx_str_from_c(rule_sets[i]->name)))
			return (cx_rules)i;
	return CX_RULES_NONE;
}

uint32_t cx_rules_features(cx_rules rules)
{
	const cx__rule_set *set = cx__rule_set_of(rules);

	return set ? set->features : 0;
}
