/* Putting what was read to work. Each requires what must hold whatever the input was. */
#ifndef CX_TESTS_FUZZ_USE_H
#define CX_TESTS_FUZZ_USE_H

#include <cx/scscf.h>
#include <cx/store/calls.h>
#include <cx/store/state.h>

#include "fuzz/fuzz.h"

/* The subscribers that saved states, tokens and scenarios are about. */
#define FAMILY "tests/fuzz/seeds/subscribers/family.xml"
#define SERVER "sip:s1.ims.test"

/* Assesses the iFCs on `request`, or if that is NULL on an INVITE. */
void use_service_profile(const cx_service_profile *services, cx_session_case session_case,
			 const cx_sip_request *request);

/* One HSS at a time, on a store in memory. */
extern cx_store store;
extern cx_hss *hss;
void open_hss(cx_rules rules);
void close_hss(void);

/* Stores the subscribers of FAMILY, with nobody registered, and returns the subscription. */
const cx_subscription *load_family(void);

/* Replaces what is stored under the subscription's id. False if the store refuses. */
bool put_subscription(const cx_subscription *subscription, const cx_state *state);

/* Runs every procedure on a stored subscription, from the step `first` on, and deletes it. */
void use_subscription(const cx_subscription *subscription, unsigned first);

/* Answers the request of a token in every way. */
void use_token(cx_str token, unsigned first);

/* Gives an S-CSCF's user every kind of event, from the step `first` on. The HSS must be open. */
#define START_TIME INT64_C(1893456000000)
cx_scscf *new_scscf(cx_rules rules);
void use_scscf_user(cx_scscf_user *user, const cx_scscf_actions *restored, unsigned first);

/* The first byte of an input of fuzz-saved is form + FORMS * (rule set - 1 + 3 * first step). */
typedef enum form {
	FORM_SCSCF_USER,
	FORM_STATE,
	FORM_SUBSCRIPTION,
	FORM_SHARED_SET,
	FORM_TOKEN,
	FORM_QUEUED_REQUEST,
	FORMS
} form;

/* If set, is shown each stored form that comes up. */
extern void (*collect)(form kind, cx_str bytes);

#endif
