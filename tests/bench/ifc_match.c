/*
 * Every iFC of the sample against an originating INVITE that is already parsed. The baseline stops
 * as soon as a group or a trigger point is decided, so it compiles only the patterns that it needs.
 */
#include <regex.h>

#include "bench.h"
#include "cxctl/sip_reader.h"

enum {
	MOST_FIELDS = 32,
	FIRED = 2030 /* the priorities 20 and 30, two digits each */
};

/* Headers or SDP lines, with a NUL behind each name and value. */
typedef struct fields {
	cx_sip_header items[MOST_FIELDS];
	size_t count;
} fields;

typedef struct call {
	sample volte;
	const cx_service_profile *service;
	cx_sip_request request;
	fields headers, sdp;
} call;

static void compile(regex_t *regex, cx_str pattern, int flags)
{
	REQUIRE(regcomp(regex, pattern.ptr, REG_EXTENDED | REG_NOSUB | flags) == 0);
}

static bool has_field(const fields *among, const cx_spt *spt, int name_flags)
{
	regex_t name, content;
	bool found = false;

	compile(&name, spt->text, name_flags);
	compile(&content, spt->content, 0);
	for (size_t i = 0; i < among->count && !found; i++)
		found = regexec(&name, among->items[i].name.ptr, 0, NULL, 0) == 0 &&
			regexec(&content, among->items[i].value.ptr, 0, NULL, 0) == 0;
	regfree(&name);
	regfree(&content);
	return found;
}

static bool is_true(const call *invite, const cx_spt *spt)
{
	if (spt->kind == CX_SPT_METHOD)
		return cx_str_equal(spt->text, invite->request.method);
	if (spt->kind == CX_SPT_SESSION_CASE)
		return spt->session_case == CX_CASE_ORIGINATING_REGISTERED;
	if (spt->kind == CX_SPT_SIP_HEADER)
		return has_field(&invite->headers, spt, REG_ICASE);
	/* This request never gets as far as the sample's RequestURI. */
	REQUIRE(spt->kind == CX_SPT_SESSION_DESCRIPTION);
	return has_field(&invite->sdp, spt, 0);
}

/* The sample's triggers are in the order of their groups, and each is in one. */
static bool fires(const call *invite, const cx_trigger *trigger)
{
	for (size_t i = 0; i < trigger->spt_count;) {
		uint32_t group = trigger->spts[i]->groups[0];
		bool holds = !trigger->cnf;

		for (; i < trigger->spt_count && trigger->spts[i]->groups[0] == group; i++)
			if (holds != trigger->cnf)
				holds = is_true(invite, trigger->spts[i]) !=
					trigger->spts[i]->negated;
		if (holds != trigger->cnf)
			return holds;
	}
	return trigger->cnf;
}

static void match_theirs(void *data)
{
	const call *invite = data;
	const cx_ifc_list *ifcs = invite->service->ifcs;
	uint64_t fired = 0;

	for (size_t i = 0; i < ifcs->count; i++)
		if (fires(invite, ifcs->items[i]->trigger))
			fired = 100 * fired + ifcs->items[i]->priority;
	REQUIRE(fired == FIRED);
}

static void match_ours(void *data)
{
	const call *invite = data;
	cx_arena *arena = invite->volte.arena;
	cx_ifc_query query = CX_IFC_QUERY_INIT;
	cx_ifc_chain *chain;
	uint64_t fired = 0;

	query.service_profile = invite->service;
	MUST(cx_ifc_chain_new(invite->volte.context, arena, &query, &chain, NULL));
	for (;;) {
		const cx_ifc *ifc;

		MUST(cx_ifc_chain_next(chain, arena, &invite->request, &ifc, NULL));
		if (!ifc)
			break;
		fired = 100 * fired + ifc->priority;
	}
	REQUIRE(fired == FIRED);
	cx_arena_reset(arena);
}

static void add_field(cx_arena *arena, fields *to, cx_str name, cx_str value)
{
	REQUIRE(to->count < MOST_FIELDS);
	to->items[to->count++] =
		(cx_sip_header){cx_arena_copy(arena, name), cx_arena_copy(arena, value)};
}

static void parse_invite(call *invite)
{
	cx_arena *arena = cx_arena_new(NULL, 0);
	const cx_sip_request *request = &invite->request;

	MUST(sip_read_request(arena, read_file("tests/data/invite.sip"), &invite->request, NULL));
	for (size_t i = 0; i < request->header_count; i++)
		add_field(arena, &invite->headers, request->headers[i].name,
			  request->headers[i].value);
	REQUIRE(request->sdp.count == 1);
	for (const char *line = request->sdp.items[0].ptr; *line; line += strspn(line, "\r\n")) {
		size_t len = strcspn(line, "\r\n");

		add_field(arena, &invite->sdp, cx_str_from(line, 1),
			  cx_str_from(line + 2, len - 2));
		line += len;
	}
}

double row_ifc_match(void)
{
	call invite = {.volte = sample_open()};
	contender sides[] = {{"regcomp and regexec", match_theirs, &invite, .batch = 500},
			     {"cx_ifc_chain_new and _next", match_ours, &invite, .batch = 10000}};

	invite.service = invite.volte.profile->service_profiles[0];
	parse_invite(&invite);
	race(CLOCK_THREAD_CPUTIME_ID, sides, CX_COUNT(sides));
	return sides[0].ns / sides[1].ns;
}
