/*
 * Random profiles and requests, judged by an evaluator on the C library's regexec. It shares no
 * parsing with the library: a request is made from its parts, which the judge sees, and is then
 * written out in any of the ways that SIP allows, which the library sees.
 */
#include <regex.h>

#include "base/buffer.h"
#include "helpers.h"
#include "support/dice.h"

enum {
	GROUPS = 3,
	FIELDS = 4,
	IFCS = 6
};

static const char *const methods[] = {"INVITE", "REGISTER", "MESSAGE"};
static const char *const names[][2] = {{"From", "f"},
				       {"Supported", "k"},
				       {"Contact", "M"},
				       {"Accept-Contact", "a"},
				       {"P-Hint", "p-hint"}};
static const char *const name_patterns[] = {"From",        "contact", "k",        ".*Contact",
					    "(From|P-.*)", "[fm]",    "^P-Hint$", "Hint"};
static const char *const words[] = {"audio", "Audio",    "a.b",        "axb",
				    "12",    "\"x, y\"", "<sip:a,b@h>"};
static const char *const patterns[] = {"audio",
				       "^a",
				       "o$",
				       "a.b",
				       "a\\.b",
				       "^[0-9]+$",
				       "x, y",
				       ";(a|1)",
				       "^.*b.*$",
				       "[[:upper:]]",
				       "^(12|audio)(;.*)?$",
				       ","};
static const char *const hosts[] = {"audio", "a.b", "axb:12", "12"};
static const char *const line_patterns[] = {"m", "a", "[ab]", "^.$", "M"};

typedef struct facts {
	const char *hostport;
	const char *const *header_names[FIELDS];
	const char *values[FIELDS][2];
	char line_types[FIELDS];
	const char *line_values[FIELDS];
	cx_sip_request request;
	cx_ifc_query query;
} facts;

static bool found(cx_str pattern, bool is_name, const char *subject)
{
	const char *framed = is_name ? test_format("^(%.*s)$", CX_STR_ARGS(pattern))
				     : test_format("%.*s", CX_STR_ARGS(pattern));
	regex_t regex;
	bool result;

	if (regcomp(&regex, framed, REG_EXTENDED | REG_NOSUB | (is_name ? REG_ICASE : 0)) != 0)
		ck_abort_msg("%s", framed);
	result = regexec(&regex, subject, 0, NULL, 0) == 0;
	regfree(&regex);
	return result;
}

static bool field_matches(const cx_spt *spt, const facts *known, size_t i)
{
	if (spt->kind == CX_SPT_SESSION_DESCRIPTION)
		return found(spt->text, false, test_format("%c", known->line_types[i])) &&
		       found(spt->content, false, known->line_values[i]);
	return (found(spt->text, true, known->header_names[i][0]) ||
		found(spt->text, true, known->header_names[i][1])) &&
	       (found(spt->content, false, known->values[i][0]) ||
		found(spt->content, false, known->values[i][1]));
}

static bool spt_matches(const cx_spt *spt, const facts *known)
{
	const cx_sip_request *request = &known->request;
	bool any = false;

	if (spt->kind == CX_SPT_SESSION_CASE)
		return spt->session_case == known->query.session_case;
	if (spt->kind == CX_SPT_REQUEST_URI)
		return found(spt->text, false,
			     known->query.whole_uri ? request->uri.ptr : known->hostport);
	if (spt->kind == CX_SPT_METHOD)
		return cx_str_equal(spt->text, request->method) &&
		       (request->method.ptr[0] != 'R' || !spt->registration_types ||
			(spt->registration_types & 1u << request->registration_type));
	for (size_t i = 0; i < FIELDS; i++)
		any |= field_matches(spt, known, i);
	return any;
}

static bool trigger_holds(const cx_trigger *trigger, const facts *known)
{
	unsigned used = 0, some_true = 0, some_false = 0; /* a bit for each group */

	for (size_t i = 0; i < trigger->spt_count; i++) {
		const cx_spt *spt = trigger->spts[i];
		bool holds = spt_matches(spt, known) != spt->negated;

		for (size_t j = 0; j < spt->group_count; j++) {
			used |= 1u << spt->groups[j];
			*(holds ? &some_true : &some_false) |= 1u << spt->groups[j];
		}
	}
	return trigger->cnf ? some_true == used : some_false != used;
}

static const char *naive_servers(const facts *known)
{
	const cx_ifc_list *ifcs = known->query.service_profile->ifcs;
	int other_part = known->query.session_case == 2 || known->query.session_case == 3 ? 0 : 1;
	const char *fired = "";

	for (uint32_t priority = 0; priority < IFCS; priority++)
		for (size_t i = 0; i < ifcs->count; i++)
			if (ifcs->items[i]->priority == priority &&
			    ifcs->items[i]->part != other_part &&
			    (!ifcs->items[i]->trigger ||
			     trigger_holds(ifcs->items[i]->trigger, known)))
				fired = test_format("%sas%zu ", fired, i);
	return fired;
}

#define PICK_STR(luck, array) cx_str_from_c(PICK(luck, array))

static void add_spt(dice *luck, cx_profile_builder *builder)
{
	uint32_t group = (uint32_t)roll(luck, GROUPS);
	cx_str content = roll(luck, 4) ? PICK_STR(luck, patterns) : CX_STR_ABSENT;
	size_t kind = roll(luck, 6);

	if (kind == 0)
		cx_build_spt_method(builder, group, PICK_STR(luck, methods));
	else if (kind == 1)
		cx_build_spt_request_uri(builder, group, PICK_STR(luck, patterns));
	else if (kind == 2)
		cx_build_spt_session_case(builder, group, (cx_session_case)roll(luck, 5));
	else if (kind == 3)
		cx_build_spt_sdp(builder, group, PICK_STR(luck, line_patterns), content);
	else
		cx_build_spt_header(builder, group, PICK_STR(luck, name_patterns), content);
	if (!roll(luck, 3))
		cx_build_negated(builder);
	if (!roll(luck, 3))
		cx_build_group(builder, (group + 1) % GROUPS);
	if (roll(luck, 2))
		cx_build_registration_type(builder, (cx_registration_type)roll(luck, 3));
}

static void make_query(dice *luck, cx_ifc_query *query)
{
	cx_profile_builder *builder = cx_profile_builder_new(test_context(), test_arena());

	cx_build_identity(builder, CX_STR("sip:a@h"), CX_IDENTITY_DISTINCT_IMPU, false);
	for (int i = 0; i < IFCS; i++) {
		size_t spts = roll(luck, 6);

		cx_build_ifc(builder, (uint32_t)roll(luck, IFCS),
			     cx_str_from_c(test_format("sip:as%d", i)), CX_HANDLING_UNSTATED);
		if (!roll(luck, 4))
			cx_build_profile_part(builder, (cx_profile_part)roll(luck, 2));
		if (spts)
			cx_build_trigger(builder, roll(luck, 2));
		while (spts--)
			add_spt(luck, builder);
	}
	*query = (cx_ifc_query)CX_IFC_QUERY_INIT;
	query->session_case = (cx_session_case)roll(luck, 5);
	query->whole_uri = !roll(luck, 4);
	assert_ok(cx_build_finish_service_profile(builder, &query->service_profile, NULL));
}

static void write_spaced(dice *luck, cx__buffer *out, const char *text)
{
	static const char *const spaces[] = {"", "", " ", "\t ", "\r\n "};

	cx__buffer_add(out, PICK_STR(luck, spaces));
	cx__buffer_add(out, cx_str_from_c(text));
}

/* Returns the value as table F.1 has it. */
static const char *write_value(dice *luck, cx__buffer *out)
{
	const char *word = PICK(luck, words), *parameter = PICK(luck, words);

	write_spaced(luck, out, word);
	if (roll(luck, 2))
		return word;
	write_spaced(luck, out, ";");
	write_spaced(luck, out, parameter);
	return test_format("%s;%s", word, parameter);
}

static void write_header(dice *luck, cx__buffer *out, facts *known, size_t i)
{
	known->header_names[i] = PICK(luck, names);
	cx__buffer_add(out, cx_str_from_c(known->header_names[i][roll(luck, 2)]));
	cx__buffer_add_char(out, ':');
	known->values[i][0] = known->values[i][1] = write_value(luck, out);
	if (roll(luck, 2)) {
		write_spaced(luck, out, ",");
		known->values[i][1] = write_value(luck, out);
	}
	cx__buffer_add(out, CX_STR("\r\n"));
}

static void make_request(dice *luck, facts *known)
{
	cx__buffer out = {.arena = test_arena()};
	const char *uri;

	known->hostport = PICK(luck, hosts);
	uri = test_format("sip:Audio@%s;audio", known->hostport);
	cx__buffer_add(&out,
		       cx_str_from_c(test_format("%s %s SIP/2.0\r\n", PICK(luck, methods), uri)));
	for (size_t i = 0; i < FIELDS; i++)
		write_header(luck, &out, known, i);
	cx__buffer_add(&out, CX_STR("\r\n"));
	for (size_t i = 0; i < FIELDS; i++) {
		known->line_types[i] = "vmab"[i ? roll(luck, 4) : 0];
		known->line_values[i] = PICK(luck, words);
		cx__buffer_add(&out, cx_str_from_c(test_format("%c=%s\r\n", known->line_types[i],
							       known->line_values[i])));
	}
	known->request = request_from(cx__buffer_finish(&out).ptr);
	known->request.uri = cx_str_from_c(uri);
	known->request.registration_type = (cx_int)roll(luck, 3);
}

static const char *explained_servers(const facts *known)
{
	cx_ifc_chain *chain = chain_for(&known->query);
	const cx_ifc_verdict *verdict;
	const char *fired = "";

	while (cx_ifc_chain_explain(chain, test_arena(), &known->request, &verdict, NULL) ==
		       CX_OK &&
	       verdict) {
		for (size_t i = 0; i < verdict->spt_count; i++) {
			const cx_spt *spt = verdict->spts[i]->spt;

			if (verdict->spts[i]->holds != verdict->fires ||
			    (spt_matches(spt, known) != spt->negated) != verdict->fires)
				ck_abort_msg("%s did not decide", verdict->spts[i]->text.ptr);
		}
		if (verdict->fires)
			fired = test_format("%sas%c ", fired, verdict->ifc->server_name.ptr[6]);
	}
	return fired;
}

TEST_LOOP(the_chain_and_its_explanation_agree_with_a_naive_evaluator, 4)
{
	dice luck = {(uint64_t)_i};
	size_t fired = 0;

	for (int i = 0; i < 250; i++) {
		const char *expected;
		facts known;

		make_query(&luck, &known.query);
		make_request(&luck, &known);
		expected = naive_servers(&known);
		ck_assert_str_eq(servers(chain_for(&known.query), &known.request), expected);
		ck_assert_str_eq(explained_servers(&known), expected);
		fired += strlen(expected) / strlen("as0 ");
		cx_arena_reset(test_arena());
	}
	ck_assert_uint_gt(fired, 250 * IFCS / 4);
	ck_assert_uint_lt(fired, 250 * IFCS * 3 / 4);
}
