/* The rule sets: which edition of TS 29.228 is followed. */
#ifndef CX_RULES_H
#define CX_RULES_H

#include <cx/str.h>

CX_BEGIN_DECLS

/** A rule set. There is no default: the editions disagree, so the caller must choose. */
typedef enum cx_rules {
	CX_RULES_NONE = 0,
	CX_RULES_CLASSIC = 1,     /* TS 29.228 of about Release 6 and 7 */
	CX_RULES_CLASSIC_PSI = 2, /* the same with a PSI proposal, not adopted in this form */
	CX_RULES_REL18 = 3        /* TS 29.228 V18.0.0: the one for a live network */
} cx_rules;

/**
 * Name a rule set.
 *
 * Returns: a static string such as "rel18", or NULL if there is no such rule set.
 */
CX_API const char *cx_rules_name(cx_rules rules);

/**
 * Find a rule set by its name.
 *
 * Returns: the rule set, or CX_RULES_NONE.
 */
CX_API cx_rules cx_rules_from_name(cx_str name);

/**
 * Get the features that a rule set knows.
 *
 * Returns: CX_FEATURE_* bits; 0 if there is no such rule set.
 */
CX_API uint32_t cx_rules_features(cx_rules rules);

CX_END_DECLS

#endif
