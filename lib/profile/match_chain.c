/* The order in which iFCs are assessed: TS 23.218 5.2.3 and TS 29.228 B.2.2. */
#include <inttypes.h>

#include "base/arena.h"
#include "base/sort.h"
#include "profile/match.h"
#include "profile/match_sip.h"
#include "profile/model.h"

/* The profile's own iFCs, or a shared set. */
typedef struct source {
	cx_int shared_set;
	size_t rank; /* its place in the document */
	const cx_ifc_list *ifcs;
} source;

typedef struct chain_link {
	const cx_ifc *ifc;
	const source *from;
	size_t index;
} chain_link;

struct cx_ifc_chain {
	const cx_context *context;
	chain_link *links;
	size_t count;
	size_t position;
	cx_session_case session_case;
	cx_profile_part part;
	bool whole_uri;
};

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

static int by_set(const void *left, const void *right)
{
	const source *a = left, *b = right;

	return a->shared_set != b->shared_set ? ORDER(a->shared_set, b->shared_set)
					      : ORDER(a->rank, b->rank);
}

static int by_priority(const void *left, const void *right)
{
	const chain_link *a = left, *b = right;

	if (a->ifc->priority != b->ifc->priority)
		return ORDER(a->ifc->priority, b->ifc->priority);
	return a->from != b->from ? ORDER(a->from->rank, b->from->rank) : ORDER(a->index, b->index);
}

static cx_status resolve(const cx_ifc_query *query, source *set, cx_error *error)
{
	uint32_t id = (uint32_t)set->shared_set;
	cx_error cause = {.message = "the host gave no cause"};
	cx_status status = CX_ERR_NOT_FOUND;

	if (query->find_shared_set)
		status = query->find_shared_set(query->user, id, &set->ifcs, &cause);
	if (status == CX_ERR_NOT_FOUND)
		return cx_error_set(
			error, CX_ERR_NOT_FOUND, 0,
			"the profile names shared iFC set %" PRIu32 ", which is not supplied", id);
	if (status != CX_OK)
		return cx_error_set(error, status, 0, "shared iFC set %" PRIu32 ": %s", id,
				    cause.message);
	if (!set->ifcs)
		set->ifcs = &cx__no_ifcs;
	return CX_OK;
}

/* `sources` has room for the profile's own iFCs and every set. A set named twice counts once. */
static cx_status gather(const cx_ifc_query *query, source *sources, size_t *count, cx_error *error)
{
	const cx_service_profile *service = query->service_profile;
	size_t named = service->shared_ifc_set_count;

	sources[0] = (source){.shared_set = CX_ABSENT, .ifcs = service->ifcs};
	for (size_t i = 1; i <= named; i++)
		sources[i] = (source){.shared_set = service->shared_ifc_sets[i - 1], .rank = i};
	cx__sort(sources + 1, named, sizeof(*sources), by_set);
	*count = 1;
	for (size_t i = 1; i <= named; i++) {
		if (sources[i].shared_set == sources[*count - 1].shared_set)
			continue;
		sources[*count] = sources[i];
		CX_TRY(resolve(query, &sources[(*count)++], error));
	}
	return CX_OK;
}

static bool merge(cx_arena *arena, const source *sources, size_t count, cx_ifc_chain *chain)
{
	size_t total = 0;

	for (size_t i = 0; i < count; i++)
		total += sources[i].ifcs->count;
	chain->links = CX_NEW_ARRAY(arena, chain_link, total);
	if (!chain->links)
		return false;
	for (const source *from = sources; from < sources + count; from++)
		for (size_t i = 0; i < from->ifcs->count; i++)
			chain->links[chain->count++] = (chain_link){from->ifcs->items[i], from, i};
	cx__sort(chain->links, chain->count, sizeof(chain_link), by_priority);
	return true;
}

static cx_profile_part part_for(const cx_ifc_query *query)
{
	bool unregistered =
		query->session_case == CX_CASE_TERMINATING_UNREGISTERED ||
		query->session_case == CX_CASE_ORIGINATING_UNREGISTERED ||
		(query->session_case == CX_CASE_ORIGINATING_CDIV && query->diverter_unregistered);

	return unregistered ? CX_PART_UNREGISTERED : CX_PART_REGISTERED;
}

static cx_status build(cx_arena *arena, const cx_ifc_query *query, cx_ifc_chain *chain,
		       cx_error *error)
{
	source *sources =
		CX_NEW_ARRAY(arena, source, query->service_profile->shared_ifc_set_count + 1);
	size_t count;

	if (!sources)
		return cx__no_memory(error);
	CX_TRY(gather(query, sources, &count, error));
	if (!merge(arena, sources, count, chain))
		return cx__no_memory(error);
	if (chain->position > chain->count)
		return cx_error_set(error, CX_ERR_INVALID, 0,
				    "position %zu is past the last of %zu iFCs", chain->position,
				    chain->count);
	return CX_OK;
}

cx_status cx_ifc_chain_new(const cx_context *context, cx_arena *arena, const cx_ifc_query *query,
			   cx_ifc_chain **chain, cx_error *error)
{
	cx_ifc_query asked;
	cx_ifc_chain *made;

	if (!context || !arena || !query || !chain)
		return cx__misuse(
			error, "a context, an arena, a query and a place for the chain are needed");
	*chain = NULL;
	if (!cx__accept_sized(&asked, sizeof(asked), query) || !asked.service_profile)
		return cx__misuse(error, "the query lacks its size or its service profile");
	if ((unsigned)asked.session_case > CX_CASE_ORIGINATING_CDIV)
		return cx_error_set(error, CX_ERR_INVALID, 0, "SessionCase %d is not 0 to 4",
				    (int)asked.session_case);
	made = cx__arena_take(arena, sizeof(*made));
	if (!made)
		return cx__no_memory(error);
	*made = (cx_ifc_chain){.context = context,
			       .position = asked.position,
			       .session_case = asked.session_case,
			       .part = part_for(&asked),
			       .whole_uri = asked.whole_uri};
	CX_TRY(build(arena, &asked, made, error));
	*chain = made;
	return CX_OK;
}

static cx_status begin(const cx_ifc_chain *chain, cx_arena *arena, const cx_sip_request *request,
		       cx__assessment *on, cx_error *error)
{
	cx_int type;

	*on = (cx__assessment){.context = chain->context,
			       .arena = arena,
			       .error = error,
			       .session_case = chain->session_case,
			       .whole_uri = chain->whole_uri,
			       .room = {.arena = arena},
			       .folded = {.arena = arena}};
	CX_TRY(cx__sip_request_accept(request, &on->request, error));
	type = on->request.registration_type;
	if (type != CX_ABSENT && (type < CX_REGTYPE_INITIAL || type > CX_REGTYPE_DEREGISTRATION))
		return cx_error_set(error, CX_ERR_INVALID, 0,
				    "RegistrationType %" PRId64 " is not 0 to 2", type);
	return CX_OK;
}

static bool in_part(const cx_ifc_chain *chain, const cx_ifc *ifc)
{
	return ifc->part == CX_PART_COMMON || ifc->part == chain->part;
}

/* `findings` stays NULL if no trigger had a say. */
static cx_status assess(const cx_ifc_chain *chain, cx__assessment *on, const cx_ifc *ifc,
			cx__decision *decision)
{
	*decision = (cx__decision){.fires = in_part(chain, ifc)};
	return decision->fires && ifc->trigger ? cx__trigger_assess(on, ifc->trigger, decision)
					       : CX_OK;
}

static const cx_ifc *upcoming(const cx_ifc_chain *chain)
{
	return chain->position < chain->count ? chain->links[chain->position].ifc : NULL;
}

cx_status cx_ifc_chain_next(cx_ifc_chain *chain, cx_arena *arena, const cx_sip_request *request,
			    const cx_ifc **ifc, cx_error *error)
{
	cx__decision decision = {0};
	cx__assessment on;

	if (!chain || !arena || !ifc)
		return cx__misuse(error, "a chain, an arena and a place for the iFC are needed");
	*ifc = upcoming(chain);
	CX_TRY(begin(chain, arena, request, &on, error));
	for (; *ifc; *ifc = upcoming(chain)) {
		CX_TRY(assess(chain, &on, *ifc, &decision));
		chain->position++;
		if (decision.fires)
			break;
	}
	return CX_OK;
}

static cx_status judge(const cx_ifc_chain *chain, cx__assessment *on, cx_ifc_verdict *verdict)
{
	const chain_link *next = &chain->links[chain->position];
	cx__decision decision;

	CX_TRY(assess(chain, on, next->ifc, &decision));
	*verdict = (cx_ifc_verdict){.ifc = next->ifc,
				    .shared_set = next->from->shared_set,
				    .group = CX_ABSENT,
				    .fires = decision.fires};
	if (decision.findings)
		return cx__trigger_explain(on, next->ifc->trigger, &decision, verdict);
	if (decision.fires)
		verdict->reason = CX_STR("it has no trigger point");
	else if (next->ifc->part == CX_PART_REGISTERED)
		verdict->reason = CX_STR("it belongs to the registered part of the profile");
	else
		verdict->reason = CX_STR("it belongs to the unregistered part of the profile");
	return CX_OK;
}

cx_status cx_ifc_chain_explain(cx_ifc_chain *chain, cx_arena *arena, const cx_sip_request *request,
			       const cx_ifc_verdict **verdict, cx_error *error)
{
	cx_ifc_verdict *made;
	cx__assessment on;

	if (!chain || !arena || !verdict)
		return cx__misuse(error,
				  "a chain, an arena and a place for the verdict are needed");
	*verdict = NULL;
	CX_TRY(begin(chain, arena, request, &on, error));
	if (!upcoming(chain))
		return CX_OK;
	made = CX_NEW(arena, cx_ifc_verdict);
	if (!made)
		return cx__no_memory(error);
	CX_TRY(judge(chain, &on, made));
	chain->position++;
	*verdict = made;
	return CX_OK;
}

void cx_ifc_chain_skip(cx_ifc_chain *chain)
{
	if (chain && upcoming(chain))
		chain->position++;
}

size_t cx_ifc_chain_position(const cx_ifc_chain *chain)
{
	return chain ? chain->position : 0;
}
