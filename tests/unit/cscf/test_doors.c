/* Misuse, bad input and the limits: each is refused by name, and changes nothing. */
#include "desk.h"

TEST_FIXTURE(NULL, desks_close)

static void assert_refused(desk *d, cx_status status, cx_status expected, const char *cause)
{
	ck_assert_int_eq(status, expected);
	ck_assert_int_eq(d->error.status, expected);
	assert_contains(cx_str_from_c(d->error.message), cause);
}

TEST(a_config_needs_its_size_its_rules_and_a_sip_uri)
{
	const char *const names[] = {NULL, "", "s1.ims.test", "sip:", test_format("sip:%3000d", 1)};
	cx_scscf_config config = {sizeof(config), .server_name = CX_STR("SIPS:s1.ims.test")};
	cx_scscf *scscf;

	assert_misuse(cx_scscf_new(test_context(), &config, &scscf, NULL));
	config.rules = CX_RULES_CLASSIC;
	assert_misuse(cx_scscf_new(NULL, &config, &scscf, NULL));
	assert_misuse(cx_scscf_new(test_context(), NULL, &scscf, NULL));
	assert_misuse(cx_scscf_new(test_context(), &config, NULL, NULL));
	assert_misuse(cx_scscf_new(test_context(), &(cx_scscf_config){0}, &scscf, NULL));
	assert_ok(cx_scscf_new(test_context(), &config, &scscf, NULL));
	cx_scscf_free(scscf);
	for (size_t i = 0; i < CX_COUNT(names); i++) {
		config.server_name = cx_str_from_c(names[i]);
		assert_misuse(cx_scscf_new(test_context(), &config, &scscf, NULL));
	}
	ck_assert_ptr_null(cx_scscf_user_new(NULL, 1));
	cx_scscf_user_free(NULL);
	cx_scscf_free(NULL);
}

static cx_status make_user(const cx_allocator *allocator, void *unused)
{
	const cx_scscf_config config = {sizeof(config), CX_RULES_REL18,
					.server_name = CX_STR("sip:s")};
	cx_context *context = cx_context_new(allocator, NULL);
	cx_scscf_user *user = NULL;
	cx_scscf *scscf = NULL;
	cx_status status =
		context ? cx_scscf_new(context, &config, &scscf, NULL) : CX_ERR_NO_MEMORY;

	(void)unused;
	if (status == CX_OK && !(user = cx_scscf_user_new(scscf, 1)))
		status = CX_ERR_NO_MEMORY;
	cx_scscf_user_free(user);
	cx_scscf_free(scscf);
	cx_context_free(context);
	return status;
}

TEST(making_a_user_survives_lack_of_memory)
{
	test_fail_each_allocation(make_user, NULL);
}

TEST(every_event_needs_its_arguments)
{
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);
	const cx_scscf_view *view;
	const cx_auth_item *item;
	cx_str bytes;

	assert_misuse(cx_scscf_tick(NULL, d->arena, NOW, OUT(d)));
	assert_misuse(cx_scscf_tick(d->user, NULL, NOW, OUT(d)));
	assert_misuse(cx_scscf_tick(d->user, d->arena, -1, OUT(d)));
	assert_misuse(cx_scscf_tick(d->user, d->arena, CX_NEVER, OUT(d)));
	assert_misuse(cx_scscf_tick(AT(d), NULL, NULL));
	assert_misuse(cx_scscf_register(AT(d), NULL, OUT(d)));
	assert_misuse(cx_scscf_register(AT(d), &(cx_scscf_registration){0}, OUT(d)));
	assert_misuse(cx_scscf_serve(AT(d), NULL, OUT(d)));
	assert_misuse(cx_scscf_serve(AT(d), &(cx_scscf_session){0}, OUT(d)));
	assert_misuse(cx_scscf_deregister(AT(d), NULL, OUT(d)));
	assert_misuse(cx_scscf_reauthenticate(AT(d), &(cx_scscf_order){0}, OUT(d)));
	assert_misuse(cx_scscf_rtr(AT(d), NULL, OUT(d)));
	assert_misuse(cx_scscf_ppr(AT(d), &(cx_ppr){0}, OUT(d)));
	assert_misuse(cx_scscf_saa(AT(d), CX_STR_ABSENT, NULL, OUT(d)));
	assert_misuse(cx_scscf_maa(AT(d), CX_STR("7;1"), &(cx_maa){0}, OUT(d)));
	assert_misuse(cx_scscf_hang_up(AT(d), 1, (cx_session_leg)2, OUT(d)));
	assert_misuse(cx_scscf_restore(AT(d), CX_STR_ABSENT, OUT(d)));
	assert_misuse(cx_scscf_merge(AT(d), NULL, OUT(d)));
	assert_misuse(cx_scscf_merge(AT(d), d->user, OUT(d)));
	assert_misuse(
		cx_scscf_merge(AT(d), desk_open((cx_scscf_config){0}, NULL, NULL)->user, OUT(d)));
	assert_misuse(cx_scscf_save(d->user, d->arena, NULL, NULL));
	assert_misuse(cx_scscf_save(NULL, d->arena, &bytes, NULL));
	assert_misuse(cx_scscf_lookup(d->user, d->arena, CX_STR(PUBLIC), NULL, NULL));
	assert_misuse(cx_scscf_lookup(NULL, d->arena, CX_STR(PUBLIC), &view, NULL));
	assert_misuse(
		cx_scscf_challenge(d->user, d->arena, CX_STR_ABSENT, CX_STR(PUBLIC), NULL, NULL));
	assert_misuse(
		cx_scscf_challenge(NULL, d->arena, CX_STR_ABSENT, CX_STR(PUBLIC), &item, NULL));
}

TEST(a_bad_register_is_refused_with_its_cause_and_fires_no_timer)
{
	const cx_limits limits = {sizeof(limits), .restoration_bytes = 8};
	cx_restoration_info info = {sizeof(info), CX_ABSENT, .user_name = CX_STR(PRIVATE)};
	desk *d = desk_open((cx_scscf_config){0}, NULL, &limits);
	cx_scscf_registration bad = registration_of(CX_AUTH_RESYNC);
	cx_str before;

	register_with(d, profile_with(IDENTITY(PUBLIC)));
	before = saved(d);
	d->now = d->actions->deadline;
	assert_refused(d, cx_scscf_register(AT(d), &bad, OUT(d)), CX_ERR_INVALID, "AUTS");
	bad.auts = CX_STR("13 bytes only");
	assert_refused(d, cx_scscf_register(AT(d), &bad, OUT(d)), CX_ERR_INVALID, "AUTS");
	bad = registration_of((cx_authentication)6);
	assert_misuse(cx_scscf_register(AT(d), &bad, OUT(d)));
	bad = registration_of(CX_AUTH_NONE);
	bad.restoration_info = &info;
	assert_refused(d, cx_scscf_register(AT(d), &bad, OUT(d)), CX_ERR_LIMIT,
		       "restoration_bytes");
	info.size = 0;
	assert_misuse(cx_scscf_register(AT(d), &bad, OUT(d)));
	bad.private_identity = CX_STR("");
	assert_refused(d, cx_scscf_register(AT(d), &bad, OUT(d)), CX_ERR_INVALID, "private");
	bad.public_identity = CX_STR("ann");
	ck_assert_int_eq(cx_scscf_register(AT(d), &bad, &d->actions, NULL), CX_ERR_INVALID);
	bad.scheme = cx_str_from_c(test_format("%3000d", 1));
	assert_refused(d, cx_scscf_register(AT(d), &bad, OUT(d)), CX_ERR_LIMIT, "identity_bytes");
	ck_assert(cx_str_equal(saved(d), before));
}

TEST(a_bad_session_order_or_query_is_refused)
{
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);
	cx_scscf_session session = {sizeof(session), .public_identity = CX_STR("room")};
	const cx_scscf_order order = {sizeof(order), .public_identity = CX_STR("room")};
	const cx_scscf_view *view;
	const cx_auth_item *item;

	assert_refused(d, cx_scscf_serve(AT(d), &session, OUT(d)), CX_ERR_INVALID, "room");
	assert_refused(d, cx_scscf_deregister(AT(d), &order, OUT(d)), CX_ERR_INVALID, "room");
	assert_refused(d, cx_scscf_lookup(d->user, d->arena, CX_STR("room"), &view, &d->error),
		       CX_ERR_INVALID, "room");
	assert_refused(d, cx_scscf_lookup(d->user, d->arena, CX_STR(PUBLIC), &view, &d->error),
		       CX_ERR_NOT_FOUND, "in no profile");
	ck_assert_int_eq(
		cx_scscf_challenge(d->user, d->arena, CX_STR_ABSENT, CX_STR("x"), &item, NULL),
		CX_ERR_INVALID);
	ck_assert_int_eq(
		cx_scscf_challenge(d->user, d->arena, CX_STR(""), CX_STR(PUBLIC), &item, NULL),
		CX_ERR_INVALID);
	session.public_identity = CX_STR("sip:room-x@ims.test");
	session.wildcard = CX_STR("sip:room-![0-9]+!@ims.test");
	assert_refused(d, cx_scscf_serve(AT(d), &session, OUT(d)), CX_ERR_INVALID,
		       "does not cover");
	session.wildcard = CX_STR("sip:room@ims.test");
	ck_assert_int_eq(cx_scscf_serve(AT(d), &session, OUT(d)), CX_ERR_INVALID);
	session.direction = (cx_direction)3;
	assert_misuse(cx_scscf_serve(AT(d), &session, OUT(d)));
}

TEST(an_answer_must_be_of_its_requests_command)
{
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);
	cx_scscf_registration registration = registration_of(CX_AUTH_NONE);

	registration.private_identity = CX_STR_ABSENT;
	assert_ok(cx_scscf_register(AT(d), &registration, OUT(d)));
	assert_str(action_of(d, CX_DO_SEND_MAR)->mar->user_name, "ann@ims.test");
	assert_str(action_of(d, CX_DO_SEND_MAR)->request, "7;1");
	assert_misuse(cx_scscf_saa(AT(d), CX_STR("7;1"), NULL, OUT(d)));
}

TEST(only_so_many_requests_wait_for_the_hss)
{
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);
	const cx_scscf_session session = {sizeof(session), 9, .public_identity = CX_STR(PUBLIC)};
	const cx_scscf_registration registration = registration_of(CX_AUTH_NONE);

	for (int i = 0; i < 1 + 256; i++) {
		cx_arena_reset(d->arena);
		assert_ok(cx_scscf_serve(AT(d), &session, OUT(d)));
		ck_assert_uint_eq(d->actions->count, i == 0);
	}
	assert_ok(cx_scscf_register(AT(d), &registration, OUT(d)));
	ck_assert_int_eq(action_of(d, CX_DO_RESPOND)->sip_status, 500);
	ck_assert_uint_eq(action_of(d, CX_DO_RESPOND)->transaction, 42);
}

TEST(an_rtr_past_a_limit_or_with_a_strange_value_is_answered)
{
	const cx_limits limits = {sizeof(limits), .public_identities = 1, .private_identities = 1};
	const cx_str two[] = {CX_STR(PUBLIC), CX_STR("sip:b@ims.test")};
	desk *d = desk_open((cx_scscf_config){0}, NULL, &limits);
	cx_rtr rtr = CX_RTR_INIT;

	rtr.user_name = CX_STR(PRIVATE);
	rtr.reason_code = CX_SERVER_CHANGE;
	rtr.associated_identities = (cx_str_list){two, 2};
	assert_ok(cx_scscf_rtr(AT(d), &rtr, OUT(d)));
	assert_str(action_of(d, CX_DO_SEND_RTA)->detail, "private_identities");
	rtr.public_identities = (cx_str_list){two, 2};
	assert_ok(cx_scscf_rtr(AT(d), &rtr, OUT(d)));
	assert_str(action_of(d, CX_DO_SEND_RTA)->detail, "public_identities");
	ck_assert_int_eq(action_of(d, CX_DO_SEND_RTA)->rta->result,
			 CX_DIAMETER_AVP_OCCURS_TOO_MANY_TIMES);
	rtr.reason_code = -1;
	assert_ok(cx_scscf_rtr(AT(d), &rtr, OUT(d)));
	ck_assert_int_eq(action_of(d, CX_DO_SEND_RTA)->rta->failed_avp->number, -1);
	rtr.features.unknown_mandatory = true;
	assert_ok(cx_scscf_rtr(AT(d), &rtr, OUT(d)));
	ck_assert_int_eq(action_of(d, CX_DO_SEND_RTA)->rta->result,
			 CX_DIAMETER_ERROR_FEATURE_UNSUPPORTED);
	ck_assert_int_eq(d->actions->deadline, CX_NEVER);
}

TEST_LOOP(an_saa_past_a_limit_is_too_much_data, 2)
{
	const cx_limits limits = {sizeof(limits), .private_identities = 1};
	const cx_restoration_info info = {sizeof(info), .registration_timeout = CX_ABSENT};
	const cx_restoration_info *infos[] = {&info, &info};
	const cx_str two[] = {CX_STR(PRIVATE), CX_STR("b@ims.test")};
	const cx_scscf_registration registration = registration_of(CX_AUTH_TRUSTED);
	desk *d = desk_open((cx_scscf_config){0}, NULL, &limits);
	cx_saa saa = CX_SAA_INIT;

	saa.result = CX_DIAMETER_SUCCESS;
	saa.user_data = profile_with(IDENTITY(PUBLIC));
	saa.origin_host = _i ? CX_STR("hss.ims.test") : cx_str_from_c(test_format("%3000d", 1));
	saa.origin_realm = cx_str_from_c(test_format("%3000d", 1));
	saa.associated_identities = (cx_str_list){two, _i ? 2 : 0};
	saa.restoration_infos = (cx_restoration_infos){infos, _i ? 0 : 2};
	assert_ok(cx_scscf_register(AT(d), &registration, OUT(d)));
	assert_ok(cx_scscf_saa(AT(d), CX_STR("7;1"), &saa, OUT(d)));
	ck_assert_int_eq(action_of(d, CX_DO_RESPOND)->sip_status, 480);
	assert_contains(action_of(d, CX_DO_RESPOND)->detail, "private_identities");
	assert_str(action_of(d, CX_DO_SEND_SAR)->sar->destination_host, NULL);
}

TEST(reg_events_have_the_names_of_rfc_3680)
{
	ck_assert_str_eq(cx_reg_event_name(CX_REG_EVENT_DEACTIVATED), "deactivated");
	ck_assert_ptr_null(cx_reg_event_name(CX_REG_EVENT_NONE));
	ck_assert_ptr_null(cx_reg_event_name((cx_reg_event)9));
}
