/* Every kind of expectation holds when it is right, and fails its case when it is wrong. */
#include "playing.h"

#define SAR        "send SAR\n"
#define MAR        "rand 0x23553cbe9637a89d218ae64dae47bf35\nsend MAR\n"
#define OK         "expect DIAMETER_SUCCESS "
#define XRES       "SIP-Auth-Data-Item/SIP-Authorization"
#define NO_NAME    "send SAR !Server-Name\nexpect DIAMETER_MISSING_AVP "
#define DEREGISTER "deregister User-Name=alice@ims.test Deregistration-Reason/Reason-Code=0\n"
#define LOCATE     "directory sip:alice@ims.test a b\nlocate LIR\nexpect B:3006 "

/* What leads up to it, a right ending, a wrong one, and what the report of that must hold. */
static const char *const pairs[][4] = {
	{SAR "expect ", "DIAMETER_SUCCESS", "E:2001", "actual DIAMETER_SUCCESS (B:2001) by 29.228"},
	{SAR OK, "User-Data", "Server-Name", "expected Server-Name, actual no Server-Name"},
	{SAR OK, "!Server-Name", "!User-Name", "actual User-Name=alice@ims.test"},
	{SAR OK, "User-Name=alice@ims.test", "User-Name=alice", "actual User-Name=alice@ims.test"},
	{SAR OK, "User-Data~plan=a&amp;b", "User-Data~plan=a&b", "actual User-Data=<?xml"},
	{SAR OK, "User-Data!~alice.work", "User-Data!~tel:+1", "actual User-Data=<?xml"},
	{SAR OK, "User-Name!~bob", "Server-Name!~bob", "actual no Server-Name"},
	{SAR OK, "Charging-Information#1", "Charging-Information#2",
	 "actual Charging-Information#1"},
	{SAR OK, "Features=SiFC,AliasInd", "Features=SiFC,bwPSI", "actual Features=SiFC,AliasInd,"},
	{SAR OK, "Supported-Features/Feature-List=15", "Required-Features", "no Required-Features"},
	{SAR OK, "Clause~6.1.2.1", "Clause~6.1.1.1", "actual Clause=29.228 6.1.2.1 step"},
	{SAR OK, "Reason", "Reason~nonsense", "actual Reason="},
	{SAR OK, "Transitions=set", "Transitions#0", "Transitions=set"},
	{SAR OK, "!P-CSCF-Restoration", "P-CSCF-Restoration=alice@ims.test", "no P-CSCF-Rest"},
	{"fail store-read\n" SAR "expect B:5012 ", "Detail~scenario", "!Detail",
	 "made this call fail"},
	{"fail auc\n" MAR "expect ", "B:5012", "B:2001", "Detail: "},
	{"fail store-write\n" SAR "state sip:alice@ims.test ", "not-registered", "unregistered",
	 "no name"},
	{"fail store-unknown\n" SAR "registered sip:alice@ims.test alice@ims.test ", "yes", "no",
	 "actual yes"},
	{"send UAR\nexpect E:2001 Server-Capabilities/Optional-Capability", "=2", "=1",
	 "Capability=2"},
	{MAR OK XRES, "=0xa54211d5e3ba50bf", "=0xa54211d5e3ba50be",
	 "actual " XRES "=(a secret of 8"},
	{MAR OK XRES, "~0x11d5", "~0x1d5e", "~(the 2 secret bytes in the file)"},
	{"send MAR SIP-Number-Auth-Items=2\n" OK "SIP-Auth-Data-Item", "/SIP-Item-Number=2",
	 "[1]/SIP-Item-Number=2", "SIP-Item-Number=1"},
	{NO_NAME, "Failed-AVP=Server-Name", "Failed-AVP=User-Name",
	 "actual Failed-AVP=Server-Name"},
	{"send SAR SAR-Flags=0 SAR-Flags=1\nexpect B:5009 ", "Failed-AVP/SAR-Flags",
	 "Failed-AVP/Required-Features", "no Failed-AVP/"},
	{NO_NAME, "Failed-AVP/Server-Name", "Failed-AVP/User-Name", "no Failed-AVP/User-Name"},
	{"send UAR User-Name=a User-Name=b\nexpect ", "B:5009 Failed-AVP=User-Name", "B:2001",
	 "TOO_MANY"},
	{SAR "state tel:+1-555-555-0101 ", "registered sip:s1.ims.test",
	 "unregistered sip:s1.ims.test", "actual registered sip:s1.ims.test"},
	{SAR "state sip:alice@ims.test registered", " sip:S1.ims.test", " sip:s2.ims.test",
	 "sip:s1"},
	{SAR "state sip:alice@ims.test registered", " sip:s1.ims.test", "", "sip:s1"},
	{"state ", "sip:room-1@ims.test not-registered", "sip:room-x@ims.test not-registered",
	 "no subscription has"},
	{"state ", "sip:bob@ims.test not-registered", "bob@ims.test not-registered",
	 "not a public identity"},
	{MAR "pending sip:alice@ims.test alice@ims.test ", "yes", "no", "actual yes"},
	{"pending sip:alice@ims.test ", "alice@ims.test no", "bob@ims.test no", "no such private"},
	{"reassignment sip:alice@ims.test ", "no", "yes", "actual no"},
	{MAR "sqn alice@ims.test ", "0x20", "0", "actual 0x000000000020"},
	{SAR "expect-request ", "none", "RTR", "expected RTR, actual no request"},
	{SAR DEREGISTER "expect-request ", "RTR", "none", "actual RTR to s1.ims.test for alice@"},
	{SAR DEREGISTER "expect-request ", "RTR\nreply timeout", "PPR\nreply timeout",
	 "expected PPR"},
	{SAR DEREGISTER "expect-request RTR Deregistration-Reason/Reason-Code=",
	 "PERMANENT_TERMINATION", "SERVER_CHANGE", "Reason-Code=PERMANENT_TERMINATION"},
	{"delete ", "alice", "nobody", "test.cx:6: "},
	{"delete ", "nobody\nexpect refused", "alice\nexpect refused", "it was carried out"},
	{"delete nobody\nexpect refused ", "Error", "Error~nonsense", "actual Error="},
	{"provision ", "changes/nothing.xml", "absent.xml\nexpect refused",
	 "test.cx:6: tests/cases/absent.xml: no such file"},
	{"provision changes/misspelt-attribute.xml", "\nexpect refused", "",
	 "changes/misspelt-attribute.xml:"},
	{"subscribers ", "schemes.xml", "absent.xml", "test.cx:6: tests/cases/absent.xml: no such"},
	{LOCATE, "Redirect-Host[2]=b", "Redirect-Host[1]=b", "actual Redirect-Host[1]=a"},
	{SAR "policy keep-server-name=off\nsend SAR Server-Assignment-Type=7\nexpect ", "E:2004",
	 "B:2001", "NAME_NOT_STORED"},
};

TEST_LOOP(a_right_expectation_passes_and_a_wrong_one_fails, CX_COUNT(pairs))
{
	playing right = {0}, wrong = {0};

	assert_ok(play(&right, test_format(HEAD "case c\n%s%s\n", pairs[_i][0], pairs[_i][1])));
	assert_tally(right, 1, 0, 0);
	assert_ok(play(&wrong, test_format(HEAD "case c\n%s%s\n", pairs[_i][0], pairs[_i][2])));
	assert_tally(wrong, 0, 1, 0);
	assert_contains(log_of(&wrong), pairs[_i][3]);
	ck_assert_ptr_null(strstr(log_of(&wrong).ptr, "a54211d5e3ba50b"));
}

TEST(every_miss_is_reported_and_the_next_case_starts_afresh)
{
	playing run = {0};

	assert_ok(play(&run, HEAD "case a\n" SAR OK "!User-Name Server-Name\n"
				  "case b\nstate sip:alice@ims.test not-registered\n"));
	assert_contains(log_of(&run), "7: expected !User-Name, actual User-Name=alice@ims.test\n"
				      "7: expected Server-Name, actual no Server-Name\n");
	assert_tally(run, 1, 1, 0);
}

TEST(the_absence_of_an_avp_that_a_message_never_has_holds_with_a_warning)
{
	playing run = {0};

	assert_ok(play(&run, HEAD "case a\n" MAR OK "!Server-Name\n"));
	assert_contains(log_of(&run),
			"test.cx:8: MAA has no Server-Name, so this check cannot fail");
	assert_tally(run, 1, 0, 0);
}

TEST(subscribers_between_cases_are_for_those_that_follow)
{
	playing run = {0};

	assert_ok(play(&run, HEAD "case a\n" SAR OK "\nsubscribers changes/service-changed.xml\n"
				  "case b\n" SAR));
	assert_contains(log_of(&run), "changes/service-changed.xml:"); /* it needs a shared set */
	assert_tally(run, 1, 1, 0);
}

TEST(a_case_without_rules_runs_under_each_or_the_default_or_the_one_chosen)
{
	static const char text[] = "case any\ncase old\nrules classic\n";
	playing all = {0}, usual = {.config.default_rules = CX_RULES_REL18};
	playing chosen = {
		.config = {.rules = CX_RULES_CLASSIC_PSI, .default_rules = CX_RULES_REL18}};

	assert_ok(play(&all, text));
	assert_tally(all, 4, 0, 0);
	assert_ok(play(&usual, text));
	assert_str(log_of(&usual), "case any [rel18]\ncase old [classic]\n");
	assert_ok(play(&chosen, text));
	assert_str(log_of(&chosen), "case any [classic-psi]\n");
}

TEST(rands_are_taken_in_order_and_the_others_are_the_same_in_every_run)
{
	static const char text[] =
		HEAD "case a\nrand 0x11111111111111111111111111111111\n"
		     "rand 0x22222222222222222222222222222222\nsend MAR SIP-Number-Auth-Items=3\n";
	playing first = {0}, second = {0};

	assert_ok(play(&first, text));
	assert_ok(play(&second, text));
	assert_contains(log_of(&first), "[1]/SIP-Authenticate=0x11111111111111111111111111111111");
	assert_contains(log_of(&first), "[2]/SIP-Authenticate=0x22222222222222222222222222222222");
	ck_assert_ptr_null(strstr(log_of(&first).ptr, "[3]/SIP-Authenticate=0x2222"));
	ck_assert(cx_str_equal(log_of(&first), log_of(&second)));
}

static cx_status play_everything(const cx_allocator *allocator, void *user)
{
	cx_context *context = cx_context_new(allocator, NULL);
	cx_arena *arena = cx_arena_new(allocator, 1);
	playing run = {0};
	cx_status status =
		context && arena ? play_with(context, arena, &run, user) : CX_ERR_NO_MEMORY;

	if (status == CX_OK)
		assert_tally(run, 0, 1, 0);
	cx_arena_free(arena);
	cx_context_free(context);
	return status;
}

TEST(any_allocation_may_fail)
{
	test_fail_each_allocation(
		play_everything,
		"subscribers ../../examples/demo-subscribers.xml\nrules rel18\ncase c\n"
		"clause 29.228 6.1, 6.2\nwith Public-Identity=sip:alice@ims.test Features=SiFC\n"
		"send LIR\nexpect B:2001 Features=bwPSI !User-Data\nsend LIR Session-Priority=0 "
		"Session-Priority=1\ndelete nobody\nexpect refused\n" LOCATE "Redirect-Host#1\n"
		"state sip:alice@ims.test registered\n");
}
