/* Large SIP requests, subscribers files and scenarios. */
#include <cx/conformance.h>

#include "limits/workloads.h"
#include "sip_reader.h"

static cx_str invite(cx_arena *arena, size_t headers)
{
	cx__buffer out = {.arena = arena};

	add_text(&out, "INVITE sip:u0@ims.test SIP/2.0\r\n");
	for (size_t i = 0; i < headers; i++)
		add_text(&out, "X-%zu: aa, \"a,a\",\r\n a\r\n", i % 7);
	return cx__buffer_finish(&out);
}

/* No trigger holds, so each is assessed; an iFC without any fires. */
void work_matching(work *w, const shape *of, size_t headers)
{
	cx_str xml = profile_xml(w->inputs, of, 0, 0), text = invite(w->inputs, headers);
	cx_ifc_query query = {.size = sizeof(query)};
	const cx_profile *profile;
	const cx_ifc_verdict *verdict;
	cx_sip_request request;
	cx_ifc_chain *chain;
	const cx_ifc *ifc;
	size_t fired = 0;

	begin(w, "read, match, explain");
	MUST_OK(w, cx_profile_read(w->context, w->arena, xml, CX_READ_STRICT, &profile, NULL,
				   &w->error));
	MUST_OK(w, sip_read_request(w->arena, text, &request, &w->error));
	query.service_profile = profile->service_profiles[0];
	MUST_OK(w, cx_ifc_chain_new(w->context, w->arena, &query, &chain, &w->error));
	do
		MUST_OK(w, cx_ifc_chain_next(chain, w->arena, &request, &ifc, &w->error));
	while (ifc && ++fired);
	MUST(w, fired == (of->triggers ? 0 : at_least_one(of->ifcs)));
	MUST_OK(w, cx_ifc_chain_new(w->context, w->arena, &query, &chain, &w->error));
	do
		MUST_OK(w, cx_ifc_chain_explain(chain, w->arena, &request, &verdict, &w->error));
	while (verdict);
	end(w);
}

/* Each has a shared set of its own, and a wildcard that starts as all the others do. */
static cx_str many_subscriptions(cx_arena *arena, size_t count)
{
	cx__buffer out = {.arena = arena};

	add_text(&out, "<Subscribers>");
	for (size_t i = 0; i < count; i++) {
		add_text(&out,
			 "<SharedIFCSet id='%zu'><InitialFilterCriteria><Priority>1</Priority>"
			 "<ApplicationServer><ServerName>sip:as.test</ServerName></"
			 "ApplicationServer>"
			 "</InitialFilterCriteria></SharedIFCSet>\n",
			 count - i);
		add_text(&out,
			 "<Subscription id='%zu'><PrivateIdentity name='p%zu@ims.test'/>"
			 "<ImplicitSet id='s'><ServiceProfile><PublicIdentity><Identity>"
			 "sip:u%zu@ims.test</Identity></PublicIdentity><PublicIdentity><Identity>"
			 "sip:!.+!@d%zu.test</Identity><Extension><IdentityType>4</IdentityType>"
			 "</Extension></PublicIdentity><Extension><SharedIFCSetID>%zu</"
			 "SharedIFCSetID>"
			 "</Extension></ServiceProfile></ImplicitSet></Subscription>\n",
			 i, i, i, i, count - i);
	}
	add_text(&out, "</Subscribers>");
	return cx__buffer_finish(&out);
}

void work_file(work *w, size_t subscriptions)
{
	cx_str file = many_subscriptions(w->inputs, subscriptions);
	const cx_load_report *report;

	open_hss(w);
	begin(w, "load");
	MUST(w, load(w, file, &report) == CX_OK && report->added == subscriptions);
	end(w);
	begin(w, "load again");
	MUST(w, load(w, file, &report) == CX_OK && report->replaced == subscriptions);
	end(w);
	close_hss(w);
}

static cx_status give_subscribers(void *user, cx_arena *arena, const char *path, cx_str *content,
				  cx_error *error)
{
	(void)user, (void)path, (void)error;
	*content = subscribers_xml(arena, &(shape){0});
	return CX_OK;
}

static cx__buffer start_scenario(work *w)
{
	cx__buffer out = {.arena = w->inputs};

	add_text(&out, "subscribers a.xml\nrules rel18\n");
	return out;
}

static void play(work *w, cx__buffer *text, size_t cases)
{
	const cx_run_config config = {sizeof(config), .read_file = give_subscribers};
	const cx_scenario *scenario;
	cx_tally tally = {0};

	begin(w, "parse");
	MUST_OK(w,
		cx_scenario_parse(w->arena, "a.cx", cx__buffer_finish(text), &scenario, &w->error));
	begin(w, NULL);
	begin(w, "run");
	MUST_OK(w, cx_scenario_run(w->context, scenario, &config, &tally, &w->error));
	MUST(w, tally.passed == cases);
	end(w);
}

static void add_exchange(cx__buffer *out)
{
	add_text(out, "with User-Name=p0@ims.test Public-Identity=sip:u0@ims.test\n"
		      "send SAR Server-Name=" SERVER " Server-Assignment-Type=REGISTRATION "
		      "User-Data-Already-Available=USER_DATA_NOT_AVAILABLE\n"
		      "expect DIAMETER_SUCCESS\n"
		      "deregister User-Name=p0@ims.test "
		      "Deregistration-Reason/Reason-Code=PERMANENT_TERMINATION\n"
		      "expect-request RTR\n");
}

void work_scenario_lines(work *w, size_t lines)
{
	cx__buffer text = start_scenario(w);

	add_text(&text, "case long\n");
	for (size_t i = 0; i < lines; i += 5)
		add_exchange(&text);
	play(w, &text, 1);
}

void work_scenario_cases(work *w, size_t cases)
{
	cx__buffer text = start_scenario(w);

	for (size_t i = 0; i < cases; i++) {
		add_text(&text, "case number %zu\n", i);
		add_exchange(&text);
	}
	play(w, &text, cases);
}

void work_scenario_words(work *w, size_t words)
{
	cx__buffer text = start_scenario(w);

	add_text(&text, "case wide\n");
	for (int statement = 0; statement < 3; statement++) {
		add_text(&text, statement < 2 ? "with User-Name=p0@ims.test"
					      : "send SAR Server-Name=" SERVER
						" Server-Assignment-Type=USER_DEREGISTRATION"
						" User-Data-Already-Available=0");
		for (size_t i = 0; i < words; i++)
			add_text(&text, " \\\n Public-Identity=sip:u0@ims.test");
		add_text(&text, "\n");
	}
	add_text(&text, "expect DIAMETER_SUCCESS\n");
	play(w, &text, 1);
}
