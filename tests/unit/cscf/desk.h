/* One S-CSCF and one user, for tests that call <cx/scscf.h> directly. */
#ifndef CX_TESTS_CSCF_DESK_H
#define CX_TESTS_CSCF_DESK_H

#include <cx/scscf.h>

#include "support/test.h"

#define NOW     INT64_C(1893456000000)
#define PRIVATE "ann@ims.test"
#define PUBLIC  "sip:ann@ims.test"

typedef struct desk {
	cx_context *context;
	cx_arena *arena;
	cx_scscf *scscf;
	cx_scscf_user *user;
	cx_time now;
	const cx_scscf_actions *actions; /* of the last event */
	cx_error error;
} desk;

#define assert_misuse(call) ck_assert_int_eq(call, CX_ERR_MISUSE)

/* The arguments that every event begins and ends with. */
#define AT(d)  (d)->user, (d)->arena, (d)->now
#define OUT(d) &(d)->actions, &(d)->error

/* What `config` leaves out is filled in. `allocator` and `limits` may be NULL. */
desk *desk_open(cx_scscf_config config, const cx_allocator *allocator, const cx_limits *limits);
/* Closes every desk; a fixture. */
void desks_close(void);

/* The first action of that kind, which must exist; and how many there are. */
const cx_scscf_action *action_of(const desk *d, cx_scscf_action_kind kind);
size_t count_of(const desk *d, cx_scscf_action_kind kind);

/* A profile with one service profile, which has `content`. */
cx_str profile_with(const char *content);
#define IDENTITY(uri) "<PublicIdentity><Identity>" uri "</Identity></PublicIdentity>"

cx_scscf_registration registration_of(cx_authentication authentication);
/* Answers the SAR of the last event with success and this User-Data. */
void answer_with(desk *d, cx_str user_data);
void register_with(desk *d, cx_str user_data);
/* Has a REGISTER challenged, with these items from the HSS. */
void challenge_with(desk *d, const cx_auth_item *const *items, size_t count);
cx_str saved(desk *d);

#endif
