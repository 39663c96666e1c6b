/* TS 29.228 B.2.3, Annex C, table F.1 and ruling 14. */
#include "helpers.h"

#define TO(uri)           "INVITE " uri " SIP/2.0\n"
#define WITH(headers)     TO("sip:b@h") headers "\n"
#define OFFER(lines)      WITH("Content-Type: application/sdp\n\nv=0\r\n" lines)
#define REGISTER(headers) "REGISTER sip:h SIP/2.0\n" headers "\n"

static cx_ifc_query query_with(const char *spt)
{
	return query_for(test_format(IFC(1, "as", TRIGGER(0, SPT(0, "%s"))), spt));
}

static bool fires(const cx_ifc_query *query, const char *text)
{
	cx_sip_request request = request_from(text);

	return *servers(chain_for(query), &request);
}

static const struct {
	const char *spt, *holds, *fails;
} cases[] = {
	{METHOD("INVITE"), TO("sip:h"), "invite sip:h SIP/2.0"},
	{METHOD("INFO"), "INFO sip:h SIP/2.0", "INFORM sip:h SIP/2.0"},
	{METHOD("INVITE") TYPE(2), TO("sip:h"), REGISTER("m: *\nExpires: 0")},
	{METHOD("REGISTER") TYPE(0), REGISTER("m: <sip:ue>"), REGISTER("m: *\nExpires: 0")},
	/* A REGISTER that only asks for the bindings is no de-registration. */
	{METHOD("REGISTER") TYPE(2), REGISTER("m: *\nExpires: 0"), REGISTER("Expires: 0")},
	{METHOD("REGISTER"), REGISTER(""), TO("sip:h")},
	{URI("^ims\\.test:5060$"), TO("sips:vm@ims.test:5060;lr?a=b"), TO("sip:vm@ims.test")},
	{URI("vm"), TO("sip:a@vm.test"), TO("sip:vm@ims.test;vm")},
	{URI("ims"), TO("sip:a%@ims.test"), TO("sip:a@IMS.test")},
	{URI("^\\+1555\\d+$"), TO("tel:+15550100;npdi"), TO("sip:+15550100@h;user=phone")},
	{URI("^112;phone-context="), TO("TEL:112;phone-context=h"), TO("tel:112")},
	{URI("^urn:service:sos"), TO("urn:service:sos.fire"), TO("sip:sos@h")},
	{PRESENT("Event"), WITH("EVENT :"), WITH("Allow-Events: reg")},
	{PRESENT("P-.*-Identity"), WITH("p-asserted-identity: x"), WITH("P-A-Identity-2: x")},
	{PRESENT("Accept-Contact"), WITH("A: *"), WITH("m: *")},
	{PRESENT("f"), WITH("From: x"), WITH("Refer-To: x")},
	{PRESENT("From|To"), WITH("t: x"), WITH("r: x")},
	{PRESENT("[ft]"), WITH("To: x"), WITH("Refer-To: x")},
	{HEADER("From", "joe"), WITH("f: <sip:joe@h>"), WITH("From: <sip:Joe@h>\nTo: <sip:joe@h>")},
	{HEADER("Via", "^b$"), WITH("Via: a\nVia: b"), WITH("Via: ab")},
	{HEADER("Supported", "^timer$"), WITH("k: 100rel ,\n timer , x"), WITH("k: timers")},
	{HEADER("Supported", "a.*b"), WITH("k: a-b"), WITH("k: a,b")},
	{HEADER("To", "a,b"), WITH("To: \"\\\"a,b\" <sip:h>"), WITH("To: \"\\\\\"a,b")},
	{HEADER("Route", "a,b"), WITH("Route: <sip:a,b@h>"), WITH("Route: <sip:h>;a,b")},
	{HEADER("Accept", "^a/b;q=1$"), WITH("Accept: a / b ;\r\n\tq = 1"),
	 WITH("Accept: a/b;q=1 1")},
	{HEADER("To", "^\"a ; b\"&lt;sip:h>;t"), WITH("To: \"a  ;\n b\" <sip:h> ; t"),
	 WITH("To: \"a;b\"<sip:h>;t")},
	{HEADER("To", "^Joe B &lt;sip"), WITH("To: Joe \t B  <sip:h>"), WITH("To: JoeB <sip:h>")},
	{HEADER("Subject", "^Re: a, b$"), WITH("s: Re:  a,\n\tb"), WITH("s: Re:a,b")},
	{HEADER("Authorization", "^Digest a=1,b=2$"), WITH("Authorization: Digest a=1, b=2"),
	 WITH("Authorization: b=2")},
	{SDP("m", "^video .*AVP$"), OFFER("m=audio 1\r\nm=video 2 RTP/AVP\r\n"),
	 OFFER("a=video 2 AVP")},
	{SDP("[ab]", "^AS"), OFFER("b=AS:41"), OFFER("B=AS:41\nb=as:41")},
	{SDP("m", "audio"), OFFER("m=audio"), WITH("Content-Type: text/plain\n\nm=audio")},
	{"<SessionDescription><Line>k</Line></SessionDescription>", OFFER("k="), OFFER("a=k=")},
};

TEST_LOOP(a_trigger_tells_two_requests_apart_and_negation_swaps_them, CX_COUNT(cases))
{
	cx_ifc_query plain = query_with(cases[_i].spt);
	cx_ifc_query negated = query_with(test_format(NOT "%s", cases[_i].spt));

	ck_assert_msg(fires(&plain, cases[_i].holds), "%s", cases[_i].spt);
	ck_assert_msg(!fires(&plain, cases[_i].fails), "%s", cases[_i].spt);
	ck_assert(!fires(&negated, cases[_i].holds));
	ck_assert(fires(&negated, cases[_i].fails));
}

TEST_LOOP(a_negated_session_case_is_every_other_case, 5)
{
	cx_ifc_query query = query_with(NOT CASE(2));

	query.session_case = (cx_session_case)_i;
	ck_assert_int_eq(fires(&query, TO("sip:h")), _i != 2);
}

/* Annex C: INVITE, or MESSAGE, or SUBSCRIBE that is not from joe. */
TEST_LOOP(both_normal_forms_of_annex_c_agree, 2)
{
	cx_ifc_query query =
		query_for(_i ? IFC(0, "as",
				   TRIGGER(1, SPT(1, "<Group>0</Group>" METHOD("INVITE"))
						      SPT(0, "<Group>1</Group>" METHOD("MESSAGE"))
							      SPT(1, NOT HEADER("From", "joe"))
								      SPT(0, METHOD("SUBSCRIBE"))))
			     : IFC(0, "as",
				   TRIGGER(0, SPT(9, METHOD("SUBSCRIBE")) SPT(0, METHOD("INVITE"))
						      SPT(4, METHOD("MESSAGE"))
							      SPT(9, NOT HEADER("From", "joe")))));

	ck_assert(fires(&query, "INVITE sip:h SIP/2.0\nFrom: joe"));
	ck_assert(fires(&query, "MESSAGE sip:h SIP/2.0\nFrom: joe"));
	ck_assert(fires(&query, "SUBSCRIBE sip:h SIP/2.0\nFrom: ann"));
	ck_assert(!fires(&query, "SUBSCRIBE sip:h SIP/2.0\nFrom: joe"));
	ck_assert(!fires(&query, "OPTIONS sip:h SIP/2.0\nFrom: ann"));
}

static const cx_ifc_verdict *verdict_on(const cx_ifc_query *query, const char *text)
{
	cx_sip_request request = request_from(text);
	const cx_ifc_verdict *verdict;

	assert_ok(cx_ifc_chain_explain(chain_for(query), test_arena(), &request, &verdict, NULL));
	return verdict;
}

TEST(a_pattern_for_the_whole_uri_needs_the_option_and_the_explanation_says_so)
{
	cx_ifc_query query = query_with(URI("sip:vm@ims.test"));
	const cx_ifc_verdict *verdict = verdict_on(&query, TO("sip:vm@ims.test"));

	ck_assert(!verdict->fires);
	assert_contains(verdict->spts[0]->text,
			"does not match \"ims.test\"; it would match the whole URI");
	ck_assert_ptr_null(strstr(verdict_on(&query, TO("sip:a@b"))->spts[0]->text.ptr, "whole"));
	query.whole_uri = true;
	ck_assert(fires(&query, TO("sip:vm@ims.test")));
}

TEST(an_explanation_has_just_the_triggers_that_decided)
{
	cx_ifc_query query =
		query_for(IFC(1, "as",
			      TRIGGER(1, SPT(0, METHOD("BYE")) SPT(0, METHOD("INVITE"))
						 SPT(7, CASE(1)) SPT(7, NOT HEADER("To", "bob")))));
	const cx_ifc_verdict *verdict = verdict_on(&query, WITH("To: bob\x1b[0m"));

	ck_assert(!verdict->fires && verdict->group == 7 && verdict->spt_count == 2);
	assert_str(verdict->reason, "no trigger of group 7 holds (CNF)");
	assert_str(verdict->spts[0]->text, "SessionCase 1: the case is 0");
	assert_str(verdict->spts[1]->text,
		   "NOT SIPHeader \"To\" with Content \"bob\": found \"bob\\x1b[0m\"");
	verdict = verdict_on(&query, TO("sip:h"));
	ck_assert(verdict->fires && verdict->group == CX_ABSENT && verdict->spt_count == 2);
	assert_str(verdict->spts[0]->spt->text, "INVITE");
	assert_contains(verdict->spts[1]->text, "there is no such header");
}

static const struct {
	const char *request;
	cx_int type;
} registrations[] = {
	{REGISTER("Contact: <sip:ue>\nExpires: 600"), CX_REGTYPE_REREGISTRATION},
	{REGISTER("Contact: <sip:ue>;expires=600\nExpires: 0"), CX_REGTYPE_REREGISTRATION},
	{REGISTER("Contact: <sip:ue;expires=0>;x=\";expires=0\""), CX_REGTYPE_REREGISTRATION},
	{REGISTER("m: <sip:a>;expires=0, <sip:b>"), CX_REGTYPE_REREGISTRATION},
	{REGISTER("m: <sip:a> ; Expires = 00\nm: sip:b;expires=0\nExpires: 9"),
	 CX_REGTYPE_DEREGISTRATION},
	{REGISTER("Contact: *\nexpires: 0"), CX_REGTYPE_DEREGISTRATION},
	{REGISTER("Expires: 0"), CX_ABSENT},
	{WITH("Contact: <sip:ue>;expires=0"), CX_ABSENT},
};

TEST_LOOP(contact_and_expires_give_the_registration_type, CX_COUNT(registrations))
{
	cx_sip_request request = request_from(registrations[_i].request);

	ck_assert_int_eq(cx_sip_registration_type(&request, true), registrations[_i].type);
}

TEST(servers_hear_of_a_deregistration_by_the_network)
{
	cx_ifc_query query = query_for(
		IFC(1, "initial", TRIGGER(0, SPT(0, METHOD("REGISTER") TYPE(0)))) IFC(
			2, "leaving",
			TRIGGER(0,
				SPT(0, METHOD("REGISTER") TYPE(2)) SPT(0, HEADER("To", "sip:a@h"))))
			IFC(3, "any", TRIGGER(0, SPT(0, METHOD("REGISTER")) SPT(0, URI("^h$")))));
	const cx_sip_request *request;

	assert_ok(cx_sip_network_deregistration(test_context(), test_arena(), CX_STR("sip:a@H"),
						CX_STR_ABSENT, &request, NULL));
	ck_assert_str_eq(servers(chain_for(&query), request), "leaving any ");
	assert_ok(cx_sip_network_deregistration(test_context(), test_arena(), CX_STR("tel:+1"),
						CX_STR("h"), &request, NULL));
	ck_assert_str_eq(servers(chain_for(&query), request), "any ");
}
