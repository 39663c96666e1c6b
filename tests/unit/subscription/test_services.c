/* Unregistered services (ruling 9), and the profile that an S-CSCF gets. */
#include "sample.h"
#include "subscription/subscription.h"

#define SPT(negated, groups, condition)                                                            \
	"<SPT><ConditionNegated>" #negated "</ConditionNegated>" groups condition "</SPT>"
#define G0           "<Group>0</Group>"
#define G1           "<Group>1</Group>"
#define METHOD(name) "<Method>" name "</Method>"
#define CASE(number) "<SessionCase>" #number "</SessionCase>"
#define HEADER       "<SIPHeader><Header>Subject</Header></SIPHeader>"
#define DNF(spts)    "<TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF>" spts "</TriggerPoint>"
#define CNF(spts)    "<TriggerPoint><ConditionTypeCNF>1</ConditionTypeCNF>" spts "</TriggerPoint>"
#define PART(number) "<ProfilePartIndicator>" #number "</ProfilePartIndicator>"

/* Shared set 1 serves only the registered; set 2 serves all. */
static cx_status find_shared(void *user, uint32_t id, const cx_shared_set **set, cx_error *error)
{
	(void)user;
	if (id == 1)
		*set = sample_shared_set(1, IFC_WITH(20, "sip:one", PART(0)));
	else if (id == 2)
		*set = sample_shared_set(2, IFC(20, "sip:two") IFC(5, "sip:early"));
	else
		return cx_error_set(error, CX_ERR_FAILED, 0, "no such set");
	return CX_OK;
}

static const cx__shared_source shared = {find_shared, NULL};

static bool has_services(const char *sets, size_t public_index)
{
	bool has;

	assert_ok(cx__has_unregistered_services(sample("a", test_format(PRIVATE("a@h") "%s", sets)),
						public_index, shared, &has, NULL));
	return has;
}

/* clang-format off */
static const struct {
	const char *trigger;
	bool can_fire;
} triggers[] = {
	{"", true},
	{PART(0), false},
	{PART(1), true},
	{DNF(SPT(0, G0, METHOD("INVITE"))), true},
	{DNF(SPT(1, G0, METHOD("INVITE"))), true},
	{DNF(SPT(0, G0, METHOD("REGISTER"))), false},
	{DNF(SPT(1, G0, METHOD("REGISTER"))), true},
	{DNF(SPT(0, G0, CASE(2))), true},
	{DNF(SPT(1, G0, CASE(2))), false},
	{DNF(SPT(0, G0, CASE(3))), false},
	{DNF(SPT(1, G0, CASE(0))), true},
	{DNF(SPT(1, G0, HEADER)), true},
	{DNF(SPT(0, G0, HEADER) SPT(0, G0, CASE(0))), false},
	{CNF(SPT(0, G0, HEADER) SPT(0, G0, CASE(0))), true},
	{DNF(SPT(0, G0, HEADER) SPT(0, G1, CASE(0))), true},
	{CNF(SPT(0, G0, HEADER) SPT(0, G1, CASE(0))), false},
	{DNF(SPT(0, G0, HEADER) SPT(0, G1, HEADER) SPT(0, G0 G1, CASE(1))), false},
	{CNF(SPT(0, G0, CASE(0)) SPT(0, G1, CASE(1)) SPT(0, G1 G0, CASE(2))), true},
	{DNF(SPT(0, G1, HEADER) SPT(0, G0, CASE(0)) SPT(0, G1, METHOD("REGISTER"))), false},
};
/* clang-format on */

TEST_LOOP(an_ifc_counts_if_it_could_fire, CX_COUNT(triggers))
{
	const char *set = test_format(SET("s", IDENTITY("sip:a@h") IFC_WITH(1, "sip:as", "%s")),
				      triggers[_i].trigger);

	ck_assert_int_eq(has_services(set, 0), triggers[_i].can_fire);
}

TEST(services_are_those_of_the_identity_and_not_of_its_set)
{
	const char *set = SET_OF("s", SERVICE(IDENTITY("sip:a@h"))
					      SERVICE(IDENTITY("sip:b@h") IFC(1, "sip:as")));

	ck_assert(!has_services(set, 0) && has_services(set, 1));
}

TEST(shared_sets_count_and_their_failure_is_no_answer)
{
	const cx_subscription *broken =
		sample("a", PRIVATE("a@h") SET("s", IDENTITY("sip:a@h") SHARED(3)));
	bool has;

	ck_assert(!has_services(SET("s", IDENTITY("sip:a@h") SHARED(1)), 0));
	ck_assert(has_services(SET("s", IDENTITY("sip:a@h") SHARED(1) SHARED(2)), 0));
	ck_assert_int_eq(cx__has_unregistered_services(broken, 0, shared, &has, NULL),
			 CX_ERR_FAILED);
}

TEST(the_attribute_overrides_the_ifcs)
{
	ck_assert(has_services(SET("s' unregistered-services='true", IDENTITY("sip:a@h")), 0));
	ck_assert(!has_services(
		SET("s' unregistered-services='false", IDENTITY("sip:a@h") IFC(1, "sip:as")), 0));
}

/* The profile read back: each service as its identities, servers and shared ids, then a bar. */
static const char *outline(const char *sets, cx__download download)
{
	const cx_profile *profile;
	const char *text = "";
	cx_str xml;

	download.shared = shared;
	assert_ok(cx__write_user_data(test_context(), test_arena(),
				      sample("a", test_format(PRIVATE("a@h") "%s", sets)),
				      &download, &xml, NULL));
	assert_ok(cx_profile_read(test_context(), test_arena(), xml, CX_READ_STRICT, &profile, NULL,
				  NULL));
	for (size_t i = 0; i < profile->service_profile_count; i++) {
		const cx_service_profile *service = profile->service_profiles[i];

		for (size_t j = 0; j < service->identity_count; j++)
			text = test_format("%s%s ", text, service->identities[j]->identity.ptr);
		for (size_t j = 0; j < service->ifcs->count; j++)
			text = test_format("%s%s ", text, service->ifcs->items[j]->server_name.ptr);
		for (size_t j = 0; j < service->shared_ifc_set_count; j++)
			text = test_format("%s%u ", text, service->shared_ifc_sets[j]);
		text = test_format("%s|", text);
	}
	return text;
}

TEST(only_the_set_is_sent_with_its_identities_as_given)
{
	ck_assert_str_eq(outline(SET("s", IDENTITY("sip:a@h")) SET("t", IDENTITY("tel:+1-2")),
				 (cx__download){.set = 1}),
			 "tel:+1-2 |");
}

TEST(shared_sets_are_sent_as_ids_or_merged_by_priority)
{
	const char *set = SET("s", IDENTITY("sip:a@h") IFC(30, "sip:late") IFC(20, "sip:own")
					   SHARED(2) SHARED(1) SHARED(2));
	const cx__download expanded = {.expand_shared_sets = true};

	ck_assert_str_eq(outline(set, (cx__download){0}), "sip:a@h sip:late sip:own 2 1 |");
	ck_assert_str_eq(outline(set, expanded),
			 "sip:a@h sip:early sip:own sip:two sip:one sip:late |");
	ck_assert_str_eq(
		outline(SET("s", IDENTITY("sip:a@h") IFC(20, "sip:own") SHARED(1)), expanded),
		"sip:a@h sip:own sip:one |");
}

#define MIXED_ALIASES                                                                              \
	SET("s",                                                                                   \
	    IDENTITY_WITH("sip:barred@h",                                                          \
			  "<BarringIndication>1</BarringIndication>" ALIAS_ID("x"))                \
		    ALIAS("sip:default@h", "y") IDENTITY("sip:c@h") ALIAS("sip:d@h", "x")          \
			    ALIAS("sip:e@h", "y") IDENTITY("sip:f@h") IFC(1, "sip:as") SHARED(2))

TEST(without_aliasind_each_group_gets_a_profile_and_the_default_identity_stays)
{
	ck_assert_str_eq(outline(MIXED_ALIASES, (cx__download){0}),
			 "sip:barred@h sip:default@h sip:c@h sip:d@h sip:e@h sip:f@h sip:as 2 |");
	ck_assert_str_eq(outline(MIXED_ALIASES, (cx__download){.split_alias_groups = true}),
			 "sip:default@h sip:e@h sip:as 2 |sip:barred@h sip:d@h sip:as 2 |"
			 "sip:c@h sip:f@h sip:as 2 |");
}

TEST(identities_that_are_left_out_take_an_emptied_profile_with_them)
{
	static const bool omitted[] = {false, true, false};
	const char *set =
		SET_OF("s", SERVICE(IDENTITY("sip:a@h") NON_DISTINCT("sip:1@h", "sip:!.!@h"))
				    SERVICE(TYPED("sip:!.!@h", 4)) SERVICE(IDENTITY("sip:b@h")));

	ck_assert_str_eq(outline(set, (cx__download){0}), "sip:a@h sip:1@h |sip:!.!@h |sip:b@h |");
	ck_assert_str_eq(outline(set, (cx__download){.omitted = omitted}), "sip:a@h |sip:b@h |");
	ck_assert_str_eq(outline(set, (cx__download){.without_wildcard_users = true}),
			 "sip:a@h |sip:b@h |");
}

TEST(a_profile_with_no_identity_left_is_an_error)
{
	const cx__download download = {.without_wildcard_users = true};
	const cx_subscription *pbx = sample("a", PRIVATE("a@h") SET("s", TYPED("sip:!.!@h", 4)));
	cx_str xml;

	ck_assert_int_eq(
		cx__write_user_data(test_context(), test_arena(), pbx, &download, &xml, NULL),
		CX_ERR_UNSUPPORTED);
}

TEST(the_private_identity_imsi_settings_and_location_are_sent)
{
	const cx__download download = {.imsi = CX_STR("001010")};
	sample_file file = sample_read(test_context(), test_read_file(EVERYTHING));
	cx_str xml;

	assert_ok(cx__write_user_data(test_context(), test_arena(), file.subscriptions[0],
				      &download, &xml, NULL));
	assert_contains(xml, "<PrivateID>Zoe@IMS.test</PrivateID>");
	assert_contains(xml, "<BarringIndication>1</BarringIndication><Identity>sip:00101");
	assert_contains(xml, "<DisplayName>Zoë</DisplayName>");
	assert_contains(xml, "<SubscribedMediaProfileId>3<");
	assert_contains(xml, "<IMSI>001010</IMSI>");
	assert_contains(xml, "<AccessInfo>dsl-location</AccessInfo><AccessValue>port 7<");
}

static cx_status download_with(const cx_allocator *allocator, void *subscription)
{
	const cx__download download = {
		.expand_shared_sets = true, .split_alias_groups = true, .shared = shared};
	cx_context *context = cx_context_new(allocator, NULL);
	cx_arena *arena = cx_arena_new(allocator, 1);
	cx_status status = CX_ERR_NO_MEMORY;
	cx_str xml;

	if (context && arena)
		status = cx__write_user_data(context, arena, subscription, &download, &xml, NULL);
	cx_arena_free(arena);
	cx_context_free(context);
	return status;
}

TEST(each_allocation_of_a_download_may_fail)
{
	test_fail_each_allocation(download_with, (void *)sample("a", PRIVATE("a@h") MIXED_ALIASES
								"<ReferenceLocationInformation/>"));
}
