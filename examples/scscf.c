/*
 * An S-CSCF without its SIP and Diameter stacks: a user registers, and the registration expires.
 *
 *   cc scscf.c $(pkg-config --cflags --libs cx-procedures) && ./a.out
 */
#include <stdio.h>
#include <stdlib.h>

#include <cx/scscf.h>

static const char profile[] =
	"<IMSSubscription><PrivateID>alice@ims.test</PrivateID><ServiceProfile>"
	"<PublicIdentity><Identity>sip:alice@ims.test</Identity></PublicIdentity>"
	"<InitialFilterCriteria><Priority>0</Priority><ApplicationServer>"
	"<ServerName>sip:presence.ims.test</ServerName>"
	"</ApplicationServer></InitialFilterCriteria></ServiceProfile></IMSSubscription>";

static cx_error error;

static void must(bool succeeded)
{
	if (!succeeded) {
		fprintf(stderr, "failed: %s\n", error.message);
		exit(EXIT_FAILURE);
	}
}

/* A real host switches on each action's kind, in order. This one shows why, and picks one out. */
static const cx_scscf_action *carry_out(const cx_scscf_actions *actions,
					cx_scscf_action_kind wanted)
{
	const cx_scscf_action *found = NULL;

	for (size_t i = 0; i < actions->count; i++) {
		const cx_scscf_action *action = actions->items[i];

		printf("%-17s %s\n", action->reason->clause, action->reason->text);
		if (action->kind == wanted)
			found = action;
	}
	must(found != NULL);
	return found;
}

/* Stands in for the Diameter stack and the HSS. */
static const cx_scscf_actions *exchange(cx_scscf_user *user, cx_arena *arena, cx_time now,
					const cx_scscf_action *sent)
{
	const cx_scscf_actions *actions;
	cx_saa saa = CX_SAA_INIT;

	saa.result = CX_DIAMETER_SUCCESS;
	saa.origin_host = CX_STR("hss.ims.test");
	if (sent->sar->type == CX_SAT_REGISTRATION)
		saa.user_data = cx_str_from_c(profile);
	must(cx_scscf_saa(user, arena, now, sent->request, &saa, &actions, &error) == CX_OK);
	return actions;
}

static void register_and_expire(cx_scscf_user *user, cx_arena *arena, cx_time now)
{
	cx_scscf_registration sip = {.size = sizeof(sip), .transaction = 1, .expires = 600};
	const cx_scscf_actions *actions;
	const cx_scscf_action *action;

	/* With CX_AUTH_NONE there would first be a MAR, and then a CX_DO_CHALLENGE. */
	sip.authentication = CX_AUTH_TRUSTED;
	sip.public_identity = CX_STR("sip:alice@ims.test");
	must(cx_scscf_register(user, arena, now, &sip, &actions, &error) == CX_OK);
	actions = exchange(user, arena, now, carry_out(actions, CX_DO_SEND_SAR));
	must(carry_out(actions, CX_DO_RESPOND)->sip_status == 200);

	/* Here a real host updates its index from the keys in `actions`, and sets the timer. */
	now = actions->deadline;
	cx_arena_reset(arena);

	/* Session release, the application server, the P-CSCF, and last the HSS. */
	must(cx_scscf_tick(user, arena, now, &actions, &error) == CX_OK);
	action = carry_out(actions, CX_DO_SEND_SAR);
	must(action->sar->type == CX_SAT_TIMEOUT_DEREGISTRATION);
	must(exchange(user, arena, now, action)->deadline == CX_NEVER); /* empty: free it */
}

int main(void)
{
	cx_scscf_config config = {.size = sizeof(config), .rules = CX_RULES_REL18};
	cx_context *context = cx_context_new(NULL, NULL);
	cx_arena *arena = cx_arena_new(NULL, 0); /* one for each thread */
	cx_scscf_user *user;
	cx_scscf *scscf = NULL; /* one for all threads */

	config.server_name = CX_STR("sip:scscf1.ims.test");
	must(context && arena && cx_scscf_new(context, &config, &scscf, &error) == CX_OK);
	user = cx_scscf_user_new(scscf, 1);
	must(user != NULL);
	register_and_expire(user, arena, 1893456000000 /* the caller's clock, in milliseconds */);

	cx_scscf_user_free(user);
	cx_scscf_free(scscf);
	cx_arena_free(arena);
	cx_context_free(context);
	return EXIT_SUCCESS;
}
