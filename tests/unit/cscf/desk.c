#include "desk.h"

static desk desks[4];
static size_t desk_count;

desk *desk_open(cx_scscf_config config, const cx_allocator *allocator, const cx_limits *limits)
{
	desk *d = &desks[desk_count++];

	config.size = sizeof(config);
	config.rules = config.rules ? config.rules : CX_RULES_REL18;
	config.server_name = CX_STR("sip:s1.ims.test");
	*d = (desk){cx_context_new(allocator, limits), cx_arena_new(allocator, 1), .now = NOW};
	assert_ok(cx_scscf_new(d->context, &config, &d->scscf, NULL));
	d->user = cx_scscf_user_new(d->scscf, 7);
	return d;
}

void desks_close(void)
{
	while (desk_count) {
		desk *d = &desks[--desk_count];

		cx_scscf_user_free(d->user);
		cx_scscf_free(d->scscf);
		cx_arena_free(d->arena);
		cx_context_free(d->context);
	}
}

const cx_scscf_action *action_of(const desk *d, cx_scscf_action_kind kind)
{
	for (size_t i = 0; i < d->actions->count; i++)
		if (d->actions->items[i]->kind == kind)
			return d->actions->items[i];
	ck_abort_msg("no action of kind %d", kind);
	return NULL;
}

size_t count_of(const desk *d, cx_scscf_action_kind kind)
{
	size_t count = 0;

	for (size_t i = 0; i < d->actions->count; i++)
		count += d->actions->items[i]->kind == kind;
	return count;
}

cx_str profile_with(const char *content)
{
	return cx_str_from_c(test_format("<IMSSubscription><PrivateID>" PRIVATE "</PrivateID>"
					 "<ServiceProfile>%s</ServiceProfile></IMSSubscription>",
					 content));
}

cx_scscf_registration registration_of(cx_authentication authentication)
{
	return (cx_scscf_registration){sizeof(cx_scscf_registration),
				       42,
				       CX_STR(PRIVATE),
				       CX_STR(PUBLIC),
				       authentication,
				       .expires = 600};
}

void answer_with(desk *d, cx_str user_data)
{
	cx_saa saa = CX_SAA_INIT;

	saa.result = CX_DIAMETER_SUCCESS;
	saa.features.list = CX_FEATURE_SIFC | CX_FEATURE_RESTORATION;
	saa.origin_host = CX_STR("hss.ims.test");
	saa.user_name = CX_STR(PRIVATE);
	saa.user_data = user_data;
	assert_ok(cx_scscf_saa(AT(d), action_of(d, CX_DO_SEND_SAR)->request, &saa, OUT(d)));
}

void register_with(desk *d, cx_str user_data)
{
	cx_scscf_registration registration = registration_of(CX_AUTH_TRUSTED);

	assert_ok(cx_scscf_register(AT(d), &registration, OUT(d)));
	answer_with(d, user_data);
}

void challenge_with(desk *d, const cx_auth_item *const *items, size_t count)
{
	cx_scscf_registration registration = registration_of(CX_AUTH_NONE);
	cx_maa maa = CX_MAA_INIT;

	maa.result = CX_DIAMETER_SUCCESS;
	maa.items = (cx_auth_items){items, count};
	assert_ok(cx_scscf_register(AT(d), &registration, OUT(d)));
	assert_ok(cx_scscf_maa(AT(d), action_of(d, CX_DO_SEND_MAR)->request, &maa, OUT(d)));
}

cx_str saved(desk *d)
{
	cx_str bytes;

	assert_ok(cx_scscf_save(d->user, d->arena, &bytes, NULL));
	return bytes;
}
