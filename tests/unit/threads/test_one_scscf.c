/* Many threads share one S-CSCF and its compiled patterns. Each has a user of its own. */
#include <pthread.h>

#include <cx/scscf.h>

#include "support/test.h"

enum {
	USERS = 6,
	ROUNDS = 50
};

#define NOW INT64_C(1893456000000)
#define PROFILE                                                                                    \
	"<IMSSubscription><PrivateID>%s</PrivateID><ServiceProfile>"                               \
	"<PublicIdentity><Identity>sip:%s</Identity></PublicIdentity>"                             \
	"<InitialFilterCriteria><Priority>1</Priority><TriggerPoint>"                              \
	"<ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group><Method>REGISTER</Method>"     \
	"</SPT><SPT><Group>1</Group><RequestURI>[a-z]+[0-9]</RequestURI></SPT></TriggerPoint>"     \
	"<ApplicationServer><ServerName>sip:as.ims.test</ServerName></ApplicationServer>"          \
	"</InitialFilterCriteria></ServiceProfile></IMSSubscription>"

typedef struct worker {
	pthread_t thread;
	cx_scscf_user *user;
	cx_str private_identity, public_identity, profile;
	cx_arena *arena;
	int rounds_done;
} worker;

static const cx_scscf_action *find(const cx_scscf_actions *actions, cx_scscf_action_kind kind)
{
	for (size_t i = 0; i < actions->count; i++)
		if (actions->items[i]->kind == kind)
			return actions->items[i];
	return NULL;
}

/* Sends a REGISTER and answers its SAR. True if the UE gets 200 and the set is as it asked. */
static bool registers(const worker *self, uint32_t expires)
{
	const cx_scscf_registration request = {sizeof(request),        1,
					       self->private_identity, self->public_identity,
					       CX_AUTH_TRUSTED,        .expires = expires};
	const cx_scscf_actions *actions;
	const cx_scscf_action *action;
	cx_saa saa = CX_SAA_INIT;

	saa.result = CX_DIAMETER_SUCCESS;
	saa.user_data = expires ? self->profile : CX_STR_ABSENT;
	if (cx_scscf_register(self->user, self->arena, NOW, &request, &actions, NULL) != CX_OK)
		return false;
	action = find(actions, CX_DO_SEND_SAR);
	if (!action || cx_scscf_saa(self->user, self->arena, NOW, action->request, &saa, &actions,
				    NULL) != CX_OK)
		return false;
	action = find(actions, CX_DO_RESPOND);
	return action && action->sip_status == 200 &&
	       actions->registered.count == (expires ? 1 : 0) &&
	       (!expires || cx_str_equal(actions->registered.items[0], self->public_identity));
}

static void *run_worker(void *user)
{
	worker *self = user;

	self->arena = cx_arena_new(NULL, 0);
	while (self->rounds_done < ROUNDS && registers(self, 600) && registers(self, 0)) {
		self->rounds_done++;
		cx_arena_reset(self->arena);
	}
	cx_arena_free(self->arena);
	return NULL;
}

TEST(users_of_one_scscf_register_at_once)
{
	const cx_scscf_config config = {sizeof(config), CX_RULES_REL18,
					.server_name = CX_STR("sip:s1.ims.test")};
	cx_context *context = cx_context_new(NULL, NULL);
	worker workers[USERS];
	cx_scscf *scscf;

	assert_ok(cx_scscf_new(context, &config, &scscf, NULL));
	for (size_t i = 0; i < USERS; i++) {
		const char *name = test_format("u%zu@ims.test", i);

		workers[i] = (worker){.user = cx_scscf_user_new(scscf, i),
				      .private_identity = cx_str_from_c(name),
				      .public_identity = cx_str_from_c(test_format("sip:%s", name)),
				      .profile = cx_str_from_c(test_format(PROFILE, name, name))};
	}
	for (worker *one = workers; one < workers + USERS; one++)
		ck_assert_int_eq(pthread_create(&one->thread, NULL, run_worker, one), 0);
	for (worker *one = workers; one < workers + USERS; one++) {
		pthread_join(one->thread, NULL);
		ck_assert_int_eq(one->rounds_done, ROUNDS);
		cx_scscf_user_free(one->user);
	}
	cx_scscf_free(scscf);
	cx_context_free(context);
}
