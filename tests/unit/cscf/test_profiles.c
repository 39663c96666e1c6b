/* Shared iFC sets, service authorisation, and profiles that cannot be matched. */
#include "desk.h"

TEST_FIXTURE(NULL, desks_close)

#define IFC(priority, trigger, server)                                                             \
	"<InitialFilterCriteria><Priority>" #priority "</Priority>" trigger                        \
	"<ApplicationServer><ServerName>" server "</ServerName></ApplicationServer>"               \
	"</InitialFilterCriteria>"
#define SET_7 "<Extension><SharedIFCSetID>7</SharedIFCSetID></Extension>"
#define SLOW  "(a|aa)+(a|aa)+[bc]"
#define AAAA  "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"

/* `user` points to the status to give. */
static cx_status find_shared_set(void *user, uint32_t id, const cx_ifc_list **set, cx_error *error)
{
	static const cx_ifc ifc = {1, CX_PART_COMMON,
				   .server_name = CX_STR_STATIC("sip:shared.ims.test")};
	static const cx_ifc *const items[] = {&ifc};
	static const cx_ifc_list list = {items, 1, NULL};

	(void)error;
	*set = &list;
	return id == 7 ? *(cx_status *)user : CX_ERR_NOT_FOUND;
}

static cx_status expire(desk *d)
{
	d->now = NOW + 600000;
	return cx_scscf_tick(AT(d), OUT(d));
}

TEST_LOOP(shared_sets_hear_of_an_expiry_and_a_withdrawn_one_blocks_nothing, 2)
{
	cx_status status = CX_OK;
	desk *d = desk_open((cx_scscf_config){.find_shared_set = find_shared_set, .user = &status},
			    NULL, NULL);

	register_with(d, profile_with(IDENTITY(PUBLIC) IFC(2, "", "sip:own.ims.test") SET_7));
	status = CX_ERR_NO_MEMORY;
	ck_assert_int_eq(expire(d), CX_ERR_NO_MEMORY);
	status = _i ? CX_ERR_NOT_FOUND : CX_OK;
	assert_ok(expire(d));
	assert_str(action_of(d, CX_DO_DEREGISTER_AT_AS)->server_name,
		   _i ? "sip:own.ims.test" : "sip:shared.ims.test");
	ck_assert_uint_eq(count_of(d, CX_DO_LOG), (size_t)_i);
	ck_assert(action_of(d, CX_DO_SEND_SAR)->sar->features.list & CX_FEATURE_SIFC);
}

TEST(a_user_restored_where_no_shared_sets_are_known_still_expires)
{
	cx_status status = CX_OK;
	desk *d = desk_open((cx_scscf_config){.find_shared_set = find_shared_set, .user = &status},
			    NULL, NULL);
	desk *other = desk_open((cx_scscf_config){0}, NULL, NULL);

	register_with(d, profile_with(IDENTITY(PUBLIC) SET_7));
	ck_assert_uint_eq(count_of(d, CX_DO_SERVICE_CONTROL), 1);
	assert_ok(cx_scscf_restore(AT(other), saved(d), OUT(other)));
	assert_ok(expire(other));
	assert_contains(action_of(other, CX_DO_LOG)->detail, "shared iFC set 7");
	ck_assert(!(action_of(other, CX_DO_SEND_SAR)->sar->features.list & CX_FEATURE_SIFC));
}

TEST(a_ppr_with_an_unknown_shared_set_is_unsupported_data)
{
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);
	cx_ppr ppr = CX_PPR_INIT;

	register_with(d, profile_with(IDENTITY(PUBLIC)));
	ppr.user_name = CX_STR(PRIVATE);
	ppr.user_data = profile_with(IDENTITY(PUBLIC) SET_7);
	assert_ok(cx_scscf_ppr(AT(d), &ppr, OUT(d)));
	ck_assert_int_eq(action_of(d, CX_DO_SEND_PPA)->ppa->result,
			 CX_DIAMETER_ERROR_NOT_SUPPORTED_USER_DATA);
	assert_contains(action_of(d, CX_DO_SEND_PPA)->detail, "shared iFC set 7");
}

TEST(user_data_is_read_by_its_length)
{
	cx_str xml = profile_with(IDENTITY(PUBLIC));
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);

	register_with(d, cx_str_from(test_format("%s<<more bytes", xml.ptr), xml.len));
	ck_assert_int_eq(action_of(d, CX_DO_RESPOND)->sip_status, 200);
	assert_str(d->actions->registered.items[0], PUBLIC);
}

TEST(services_are_allowed_by_the_list_or_by_its_absence)
{
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);
	const cx_scscf_view *view;

	register_with(d, profile_with(IDENTITY(PUBLIC)));
	ck_assert(cx_scscf_service_allowed(action_of(d, CX_DO_RESPOND)->view, CX_STR("urn:any")));
	register_with(
		d, profile_with(IDENTITY(
			   PUBLIC) "<CoreNetworkServicesAuthorization>"
				   "<SubscribedMediaProfileId>3</SubscribedMediaProfileId>"
				   "<Extension><ListOfServiceIds><ServiceId>urn:mmtel</ServiceId>"
				   "</ListOfServiceIds></Extension></"
				   "CoreNetworkServicesAuthorization>"));
	assert_ok(cx_scscf_lookup(d->user, d->arena, CX_STR("SIP:ann@IMS.test;x=y"), &view, NULL));
	ck_assert_int_eq(view->service_profile->media_profile, 3);
	ck_assert(cx_scscf_service_allowed(view, CX_STR("URN:mmtel")));
	ck_assert(!cx_scscf_service_allowed(view, CX_STR("urn:any")));
	ck_assert(!cx_scscf_service_allowed(NULL, CX_STR("urn:any")));
}

TEST(a_trigger_that_runs_out_of_steps_does_not_block_an_expiry)
{
	const cx_limits limits = {sizeof(limits), .match_steps = 20};
	cx_scscf_registration registration = registration_of(CX_AUTH_TRUSTED);
	desk *d = desk_open((cx_scscf_config){0}, NULL, &limits);

	registration.public_identity = CX_STR("sip:ann@b" AAAA ".test");
	assert_ok(cx_scscf_register(AT(d), &registration, OUT(d)));
	answer_with(
		d,
		profile_with(IDENTITY("sip:ann@b" AAAA ".test") IFC(
			1,
			"<TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF><SPT><Group>0</Group>"
			"<RequestURI>" SLOW "</RequestURI></SPT></TriggerPoint>",
			"sip:slow.ims.test") IFC(2, "", "sip:own.ims.test")));
	assert_ok(expire(d));
	assert_contains(action_of(d, CX_DO_LOG)->detail, "match_steps");
	assert_str(action_of(d, CX_DO_DEREGISTER_AT_AS)->server_name, "sip:own.ims.test");
}

TEST(a_wildcard_that_runs_out_of_steps_is_an_error_and_not_a_no)
{
	const cx_limits limits = {sizeof(limits), .match_steps = 20};
	const cx_scscf_session call = {sizeof(call),
				       .public_identity = CX_STR("sip:" AAAA "@ims.test")};
	desk *d = desk_open((cx_scscf_config){.rules = CX_RULES_CLASSIC}, NULL, &limits);
	const cx_scscf_view *view;

	register_with(
		d, profile_with(IDENTITY(
			   PUBLIC) "<PublicIdentity><Identity>sip:!" SLOW
				   "!@ims.test</Identity><Extension><IdentityType>2</IdentityType>"
				   "</Extension></PublicIdentity>"));
	assert_ok(cx_scscf_serve(AT(d), &call, OUT(d)));
	ck_assert_int_eq(action_of(d, CX_DO_RESPOND)->sip_status, 500);
	assert_contains(action_of(d, CX_DO_RESPOND)->detail, "match_steps");
	ck_assert_int_eq(cx_scscf_lookup(d->user, d->arena, call.public_identity, &view, NULL),
			 CX_ERR_LIMIT);
}

TEST(a_malformed_identity_does_not_cost_the_user_the_others)
{
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);

	register_with(d, profile_with(IDENTITY("sip:a@b@")));
	ck_assert_int_eq(action_of(d, CX_DO_RESPOND)->sip_status, 500);
	answer_with(d, CX_STR_ABSENT);
	register_with(d, profile_with(IDENTITY("sip:a@b@") IDENTITY(PUBLIC)));
	assert_str(action_of(d, CX_DO_RESPOND)->view->default_identity, PUBLIC);
	ck_assert_uint_eq(action_of(d, CX_DO_RESPOND)->view->associated_uris.count, 1);
}
