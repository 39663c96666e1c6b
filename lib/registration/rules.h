/* A rule set is one row of switches, read by one body of procedure code at both ends of Cx. */
#ifndef CX_REGISTRATION_RULES_H
#define CX_REGISTRATION_RULES_H

#include <cx/profile.h>
#include <cx/result.h>
#include <cx/rules.h>

typedef struct cx__rule_set {
	const char *name;
	uint32_t features;
	cx_schema schema;

	/* Provisioning */
	bool one_wildcarded_psi;          /* a subscription has at most one */
	bool needs_collection_address;    /* the primary event address alone will not do */
	bool wildcard_users;              /* wildcarded public user identities exist */
	bool wildcard_avp;                /* Wildcarded-Public-Identity exists */
	bool refuses_unsupported_feature; /* DIAMETER_ERROR_FEATURE_UNSUPPORTED exists */

	/* UAR */
	bool third_party_identities; /* step 0, for WebRTC */
	bool server_selection;       /* DIAMETER_SERVER_SELECTION exists */
	bool deregisters_during_authentication;

	/* SAR */
	bool psi_checks_first;         /* the order and codes of the PSI proposal */
	unsigned types_barred_for_psi; /* a bit for each Server-Assignment-Type */
	bool wildcard_needs_bwpsi;
	bool sar_ends_wildcard_by_private; /* a matching identity cannot de-register a wildcard */
	bool shared_needs_user_name;       /* to de-register what several have registered */
	bool failed_authentication_deregisters;
	bool saa_associated_identities;
	bool saa_indications;               /* loose route, privileged sender, WAF and WWSF */
	bool names_server_to_no_assignment; /* also the refusal of NO_ASSIGNMENT has the name */
	bool may_resend_profile;

	/* LIR */
	bool locates_any_unregistered; /* even one without unregistered services */
	bool routes_psi_directly;      /* the AS name comes before any test of state */
	bool originating_request;      /* Originating-Request exists */

	/* MAR */
	bool all_schemes; /* not only AKA */

	/* RTR and PPR */
	bool reauthentication;             /* USER_REAUTHENTICATION exists */
	bool rtr_ends_wildcard_by_private; /* an RTR for a wildcarded PSI has no Public-Identity */
	bool one_psi_per_rtr;
	bool reasons_cover_subscription; /* NEW_SERVER_ASSIGNED and SERVER_CHANGE clear all of it */
	bool rtr_extensions;             /* Associated-Identities, RTR-Flags, emergency pairs */
	bool unsupported_data_changes_server;
	bool retries_push; /* with another private identity */

	/* S-CSCF */
	bool resync_sends_nonce; /* RAND and AUTN go before AUTS, not RAND alone (table 6.3.3) */
	bool emergency_registrations;  /* Annex G */
	bool matches_held_wildcards;   /* and so may skip the SAR */
	bool always_releases_sessions; /* on de-registration; otherwise it is policy */
} cx__rule_set;

/* NULL if there is no such rule set. */
const cx__rule_set *cx__rule_set_of(cx_rules rules);

#endif
