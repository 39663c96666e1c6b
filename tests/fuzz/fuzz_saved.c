/* Every stored form. The first byte picks the form, the rule set and the order of events. */
#include <cx/store/subscription.h>

#include "fuzz/use.h"

typedef struct choice {
	cx_rules rules;
	unsigned first_step;
} choice;

/* Whatever a user goes through, what it saves can be restored. */
static void check_saves(const cx_scscf *scscf, const cx_scscf_user *user)
{
	cx_scscf_user *copy = cx_scscf_user_new(scscf, 2);
	const cx_scscf_actions *actions;
	cx_str bytes;

	REQUIRE_OK(cx_scscf_save(user, arena, &bytes, &error));
	REQUIRE_OK(cx_scscf_restore(copy, arena, START_TIME, isolated(bytes), &actions, &error));
	cx_scscf_user_free(copy);
}

static void scscf_user(cx_str bytes, choice how)
{
	cx_scscf *scscf = new_scscf(how.rules);
	cx_scscf_user *user = cx_scscf_user_new(scscf, 1);
	const cx_scscf_actions *actions;

	if (accepted(cx_scscf_restore(user, arena, START_TIME, bytes, &actions, &error))) {
		load_family();
		use_scscf_user(user, actions, how.first_step);
		check_saves(scscf, user);
	}
	cx_scscf_user_free(user);
	cx_scscf_free(scscf);
}

static void state(cx_str bytes, choice how)
{
	const cx_subscription *family;
	cx_state *read, *again;

	if (!accepted(cx_state_unpack(arena, bytes, &read, &error)))
		return;
	bytes = isolated(cx_state_pack(arena, read));
	REQUIRE_OK(cx_state_unpack(arena, bytes, &again, &error));
	REQUIRE(cx_str_equal(bytes, cx_state_pack(arena, again)));
	family = load_family();
	if (put_subscription(family, read))
		use_subscription(family, how.first_step);
}

static void subscription(cx_str bytes, choice how)
{
	const cx_subscription *read, *again;
	cx_str xml;

	if (!accepted(cx_subscription_unpack(arena, bytes, &read, &error)))
		return;
	bytes = isolated(cx_subscription_pack(arena, read));
	REQUIRE_OK(cx_subscription_unpack(arena, bytes, &again, &error));
	REQUIRE(cx_str_equal(bytes, cx_subscription_pack(arena, again)));
	accepted(cx_subscription_write(context, arena, read, NULL, true, &xml, &error));
	load_family();
	if (put_subscription(read, NULL))
		use_subscription(read, how.first_step);
}

static void shared_set(cx_str bytes, choice how)
{
	const cx_subscription *family;
	const cx_shared_set *read, *again;
	cx_service_profile services = {0};
	cx_str xml;

	if (!accepted(cx_shared_set_unpack(context, arena, bytes, &read, &error)))
		return;
	bytes = isolated(cx_shared_set_pack(arena, read));
	REQUIRE_OK(cx_shared_set_unpack(context, arena, bytes, &again, &error));
	REQUIRE(cx_str_equal(bytes, cx_shared_set_pack(arena, again)));
	accepted(cx_shared_set_write(context, arena, read, &xml, &error));
	services.ifcs = cx_shared_set_ifcs(read);
	use_service_profile(&services, (cx_session_case)(how.first_step % 5), NULL);
	family = load_family();
	if (accepted(cx_store_put_shared_set(store, arena, read, &error)))
		use_subscription(family, how.first_step);
}

/* Registers both of the family in its shared set, so that a token has something to act on. */
static void register_family(void)
{
	const cx_subscription *family = load_family();
	cx_sar sar = CX_SAR_INIT;
	const cx_saa *saa;

	sar.public_identities = cx_subscription_identities(family, 0);
	sar.server_name = CX_STR(SERVER);
	sar.type = CX_SAT_REGISTRATION;
	sar.user_data_already_available = CX_USER_DATA_NOT_AVAILABLE;
	for (size_t i = 0; i < cx_subscription_private_count(family); i++) {
		sar.user_name = cx_subscription_private_name(family, i);
		REQUIRE_OK(cx_hss_sar(hss, arena, &sar, &saa));
		REQUIRE(saa->result == CX_DIAMETER_SUCCESS);
	}
}

static void token(cx_str bytes, choice how)
{
	register_family();
	use_token(bytes, how.first_step);
}

static void queued_request(cx_str bytes, choice how)
{
	const cx_outgoing *read, *again;
	void *copy;

	if (!accepted(cx_outgoing_unpack(arena, bytes, &read, &error)))
		return;
	bytes = isolated(cx_outgoing_pack(arena, read));
	REQUIRE_OK(cx_outgoing_unpack(arena, bytes, &again, &error));
	REQUIRE(cx_str_equal(bytes, cx_outgoing_pack(arena, again)));
	REQUIRE(read->command == (read->rtr ? CX_RTR : CX_PPR) && !read->rtr != !read->ppr);
	REQUIRE_OK(cx_message_copy(arena, read->command,
				   read->rtr ? (const void *)read->rtr : read->ppr, &copy));
	if (read->token.ptr)
		token(read->token, how);
}

void fuzz(cx_str input)
{
	static void (*const readers[FORMS])(cx_str,
					    choice) = {[FORM_SCSCF_USER] = scscf_user,
						       [FORM_STATE] = state,
						       [FORM_SUBSCRIPTION] = subscription,
						       [FORM_SHARED_SET] = shared_set,
						       [FORM_TOKEN] = token,
						       [FORM_QUEUED_REQUEST] = queued_request};
	unsigned selector;
	choice how;

	if (!input.len)
		return;
	selector = (unsigned char)input.ptr[0];
	how = (choice){(cx_rules)(CX_RULES_CLASSIC + selector / FORMS % 3), selector / FORMS / 3};
	store_may_be_damaged = true;
	open_hss(how.rules);
	readers[selector % FORMS](cx__str_after(input, 1), how);
	close_hss();
}
