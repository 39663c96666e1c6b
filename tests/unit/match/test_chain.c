/* TS 23.218 5.2.3 and TS 29.228 B.2.2. */
#include "helpers.h"

#define INVITE       "INVITE sip:b@h SIP/2.0\n"
#define PART(number) "<ProfilePartIndicator>" #number "</ProfilePartIndicator>"
#define SET(id)      "<Extension><SharedIFCSetID>" #id "</SharedIFCSetID></Extension>"

static const char *servers_for(const cx_ifc_query *query, const char *text)
{
	cx_sip_request request = request_from(text);

	return servers(chain_for(query), &request);
}

/* Sets 1 and 2 exist, 3 is left out, and looking for 4 fails. */
static cx_status find_set(void *user, uint32_t id, const cx_ifc_list **set, cx_error *error)
{
	(void)user;
	*set = NULL;
	if (id == 1)
		*set = query_for(IFC(5, "one", "") IFC(1, "first", "")).service_profile->ifcs;
	if (id == 2)
		*set = query_for(IFC(5, "two", "")).service_profile->ifcs;
	if (id == 4)
		return cx_error_set(error, CX_ERR_FAILED, 0, "disk");
	return id <= 3 ? CX_OK : CX_ERR_NOT_FOUND;
}

TEST(sets_merge_by_priority_and_ties_keep_document_order)
{
	cx_ifc_query query = query_for(IFC(2147483647, "last", "") IFC(5, "b", "") IFC(5, "a", "")
					       SET(2) SET(3) SET(1) SET(2));
	cx_sip_request request = request_from(INVITE);
	const cx_ifc_verdict *verdict;

	query.find_shared_set = find_set;
	ck_assert_str_eq(servers_for(&query, INVITE), "first b a two one last ");
	assert_ok(cx_ifc_chain_explain(chain_for(&query), test_arena(), &request, &verdict, NULL));
	ck_assert_int_eq(verdict->shared_set, 1);
}

static void assert_refused(const cx_ifc_query *query, cx_status status, const char *cause)
{
	cx_ifc_chain *chain;
	cx_error error;

	ck_assert_int_eq(cx_ifc_chain_new(test_context(), test_arena(), query, &chain, &error),
			 status);
	assert_contains(cx_str_from_c(error.message), cause);
}

TEST(a_set_that_is_not_supplied_is_an_error)
{
	cx_ifc_query query = query_for(SET(9));

	assert_refused(&query, CX_ERR_NOT_FOUND, "set 9");
	query.find_shared_set = find_set;
	assert_refused(&query, CX_ERR_NOT_FOUND, "set 9");
	query.service_profile = query_for(SET(4)).service_profile;
	assert_refused(&query, CX_ERR_FAILED, "set 4: disk");
}

TEST(a_bad_query_or_request_is_refused)
{
	cx_ifc_query query = query_for(IFC(1, "as", ""));
	cx_sip_request request = CX_SIP_REQUEST_INIT;
	cx_ifc_chain *chain = chain_for(&query);
	const cx_ifc *ifc;

	ck_assert_int_eq(cx_ifc_chain_next(chain, test_arena(), &request, &ifc, NULL),
			 CX_ERR_INVALID);
	request.method = CX_STR("REGISTER");
	request.registration_type = 3;
	ck_assert_int_eq(cx_ifc_chain_next(chain, test_arena(), &request, &ifc, NULL),
			 CX_ERR_INVALID);
	request.size = 0;
	ck_assert_int_eq(cx_ifc_chain_next(chain, test_arena(), &request, &ifc, NULL),
			 CX_ERR_MISUSE);
	query.position = 2;
	assert_refused(&query, CX_ERR_INVALID, "position");
	query.session_case = (cx_session_case)5;
	assert_refused(&query, CX_ERR_INVALID, "SessionCase");
	query.size = 0;
	assert_refused(&query, CX_ERR_MISUSE, "size");
}

TEST_LOOP(the_session_case_picks_the_profile_part, 6)
{
	static const char *const expected[] = {"r c ", "r c ", "u c ", "u c ", "r c ", "u c "};
	cx_ifc_query query = query_for(IFC(1, "r", PART(0)) IFC(2, "u", PART(1)) IFC(3, "c", ""));

	query.session_case = _i < 5 ? (cx_session_case)_i : CX_CASE_ORIGINATING_CDIV;
	query.diverter_unregistered = _i == 5;
	ck_assert_str_eq(servers_for(&query, INVITE), expected[_i]);
}

TEST(a_chain_goes_on_with_the_request_as_the_last_server_left_it)
{
	cx_ifc_query query = query_for(IFC(1, "early", TRIGGER(0, SPT(0, PRESENT("X")))) IFC(
		2, "adds", "") IFC(3, "late", TRIGGER(0, SPT(0, PRESENT("X")))));
	cx_sip_request before = request_from(INVITE), after = request_from(INVITE "X: 1");
	cx_ifc_chain *chain = chain_for(&query);
	const cx_ifc *ifc;

	assert_ok(cx_ifc_chain_next(chain, test_arena(), &before, &ifc, NULL));
	assert_str(ifc->server_name, "sip:adds");
	query.position = cx_ifc_chain_position(chain);
	ck_assert_str_eq(servers(chain, &after), "late ");
	ck_assert_str_eq(servers(chain, &after), "");
	ck_assert_str_eq(servers(chain_for(&query), &after), "late ");
	ck_assert_str_eq(servers(chain_for(&query), &before), "");
}

TEST(an_exhausted_budget_stops_the_chain_at_its_ifc)
{
	cx_ifc_query query = query_for(IFC(
		1, "slow", TRIGGER(0, SPT(0, NOT HEADER("X", "^(0|00)+$")))) IFC(2, "next", ""));
	cx_sip_request request = request_from(test_format(INVITE "X: %0200d!", 0));
	cx_ifc_chain *chain = chain_for(&query);
	const cx_ifc *ifc;

	ck_assert_int_eq(cx_ifc_chain_next(chain, test_arena(), &request, &ifc, NULL),
			 CX_ERR_LIMIT);
	assert_str(ifc->server_name, "sip:slow");
	cx_ifc_chain_skip(chain);
	ck_assert_str_eq(servers(chain, &request), "next ");
}

#define SERVICE(identity, type)                                                                    \
	"<ServiceProfile><PublicIdentity><Identity>" identity                                      \
	"</Identity><Extension><IdentityType>" #type                                               \
	"</IdentityType></Extension></PublicIdentity></ServiceProfile>"

static const cx_profile *overlapping_wildcards(void)
{
	return profile_from(CX_STR("<IMSSubscription><PrivateID>a</PrivateID>" SERVICE(
		"sip:conf-!.*!@H", 2) SERVICE("sip:conf-1![0-9]+!@h", 4)
					   SERVICE("sip:conf-12@h;lr", 1) "</IMSSubscription>"));
}

TEST_LOOP(a_distinct_identity_beats_the_best_wildcard, 4)
{
	static const char *const asked[] = {"sip:conf-1@h", "sip:conf-13@h", "SIP:conf-%312@H",
					    "sip:conf1@h"};
	const cx_profile *profile = overlapping_wildcards();
	const cx_service_profile *service;
	const cx_public_identity *entry;
	cx_error error;
	cx_status status =
		cx_profile_find_identity(test_context(), test_arena(), profile,
					 cx_str_from_c(asked[_i]), &service, &entry, &error);

	if (_i == 3) {
		ck_assert_int_eq(status, CX_ERR_NOT_FOUND);
		assert_contains(cx_str_from_c(error.message), "not in the profile");
		return;
	}
	assert_ok(status);
	ck_assert_ptr_eq(service, profile->service_profiles[_i]);
	ck_assert_ptr_eq(entry, service->identities[0]);
}

typedef struct call {
	const cx_profile *profile;
	cx_str identity;
	cx_sip_request request;
	uint32_t priorities; /* the sum of those that must fire */
} call;

static call volte_call(void)
{
	return (call){profile_from(test_read_file("tests/data/volte.xml")),
		      CX_STR("tel:+1-555-0100123"),
		      request_from(test_read_file("tests/data/invite.sip").ptr), 20 + 30};
}

/* Everything that a host does for one request. */
static cx_status serve(cx_context *context, cx_arena *arena, const call *incoming)
{
	cx_ifc_query query = CX_IFC_QUERY_INIT;
	const cx_sip_request *leaving;
	const cx_ifc_verdict *verdict;
	cx_ifc_chain *chain;
	uint32_t sum = 0;

	CX_TRY(cx_profile_find_identity(context, arena, incoming->profile, incoming->identity,
					&query.service_profile, NULL, NULL));
	CX_TRY(cx_ifc_chain_new(context, arena, &query, &chain, NULL));
	do {
		CX_TRY(cx_ifc_chain_explain(chain, arena, &incoming->request, &verdict, NULL));
		sum += verdict && verdict->fires ? verdict->ifc->priority : 0;
	} while (verdict);
	ck_assert_uint_eq(sum, incoming->priorities);
	return cx_sip_network_deregistration(context, arena, incoming->identity, CX_STR("h"),
					     &leaving, NULL);
}

static call call_with_patterns(void)
{
	return (call){
		profile_from(CX_STR(
			"<IMSSubscription><ServiceProfile><PublicIdentity><Identity>sip:![a-z]+!@h<"
			"/Identity><Extension><IdentityType>4</IdentityType></Extension></"
			"PublicIdentity>" IFC(
				7, "as",
				TRIGGER(1, SPT(0, URI("s.p")) SPT(0, HEADER("X|Y", "a;[bc]"))))
				IFC(8, "as", TRIGGER(1, SPT(0, URI("s.p")))) "</ServiceProfile></"
									     "IMSSubscription>")),
		CX_STR("sip:a@H"), request_from(INVITE "Y: a ; b"), 7};
}

TEST_LOOP(warm_matching_makes_no_heap_call, 2)
{
	call incoming = _i ? volte_call() : call_with_patterns();
	test_heap heap;
	cx_context *context = cx_context_new(test_heap_init(&heap, 0), NULL);
	cx_arena *arena = cx_arena_new(&heap.allocator, 0);
	size_t calls = 0;

	for (int i = 0; i < 4; i++) {
		calls = heap.calls;
		assert_ok(serve(context, arena, &incoming));
		cx_arena_reset(arena);
	}
	ck_assert_uint_eq(heap.calls, calls);
	cx_arena_free(arena);
	cx_context_free(context);
}

static cx_status attempt(const cx_allocator *allocator, void *incoming)
{
	cx_context *context = cx_context_new(allocator, NULL);
	cx_arena *arena = cx_arena_new(allocator, 1);
	cx_status status = context && arena ? serve(context, arena, incoming) : CX_ERR_NO_MEMORY;

	cx_arena_free(arena);
	cx_context_free(context);
	return status;
}

TEST_LOOP(any_allocation_may_fail, 2)
{
	call incoming = _i ? volte_call() : call_with_patterns();

	test_fail_each_allocation(attempt, &incoming);
}
