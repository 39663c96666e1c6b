/* The SAR, whose checks are in sar_checks.c, its effects in sar.c and its data in sar_answer.c. */
#ifndef CX_HSS_SAR_H
#define CX_HSS_SAR_H

#include "hss/assignment.h"
#include "hss/lookup.h"

typedef struct cx__sar {
	cx__job *job;
	const cx_sar *request;
	cx_saa *answer;
	const cx__sar_type *type;
	cx__server server;
	cx__identities who;
	cx_str first_key; /* the first Public-Identity, canonical */
	cx_str wildcard_key;
	bool names_wildcard; /* Wildcarded-Public-Identity stands for the identity */
	bool data_available;
	bool restoration; /* IMS restoration applies (ruling 16) */
	bool restores_pcscf;
	bool multiple_registration;
	cx_str restoration_info; /* the request's, packed; or absent */
	size_t set;              /* of the first public identity, if there is one */
	size_t private_index;    /* the request's or, without one, that which the answer names */
} cx__sar;

/* Steps 1 to 4 and 8.1.2. NULL if the request passes, and otherwise job->now.stop. */
const cx_reason *cx__check_sar(cx__sar *sar);

/* Whether the S-CSCF is to get the profile (6.6). */
bool cx__sar_needs_data(const cx__sar *sar);

/* Add to the answer: the profile with what goes with it, and what a serving S-CSCF is told. */
void cx__sar_add_data(cx__sar *sar);
void cx__sar_add_indications(cx__sar *sar);

/* Adds the restoration information of one private identity, or with CX__NONE of all. */
void cx__sar_add_restoration(cx__sar *sar, size_t private_index);

void cx__sar_add_wildcard(cx__sar *sar);
void cx__sar_order_pcscf_restoration(cx__sar *sar);

#endif
