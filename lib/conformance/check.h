/* Checks: KEY, !KEY, KEY=VALUE, KEY~TEXT, KEY!~TEXT and KEY#N. */
#ifndef CX_CONFORMANCE_CHECK_H
#define CX_CONFORMANCE_CHECK_H

#include "conformance/keys.h"

typedef struct cx__check {
	cx__word word;
	const char *fact; /* the name of the fact that it is about; else `key` and `route` say */
	cx__key key;
	cx__route route;
	cx_value value;
} cx__check;

typedef struct cx__checks {
	const cx__check *items;
	size_t count;
} cx__checks;

typedef struct cx__fact {
	const char *name;
	cx_str value;
} cx__fact;

/* What checks are judged against. A fact may occur any number of times. */
typedef struct cx__subject {
	const void *message;
	cx_result result;
	cx__fact *facts;
	size_t fact_count;
	bool facts_unknown; /* it is another HSS's, so a check on a fact skips the case */
} cx__subject;

cx_status cx__parse_checks(cx__parser *parser, const cx__vocabulary *vocabulary, cx__words words,
			   cx__checks *checks);

/* Reports a miss for each check that does not hold. */
cx_status cx__judge(cx__run *run, cx__checks checks, const cx__subject *subject);

/* `value` is borrowed; an absent one adds nothing. */
cx_status cx__add_fact(cx__run *run, cx__subject *subject, const char *name, cx_str value);

/* Adds the facts Reason and Clause. `reason` may be NULL. */
cx_status cx__add_reason(cx__run *run, cx__subject *subject, const cx_reason *reason);

#endif
