/* The linker sends the scenario runner's calls here, where each is rehearsed and then made. */
#include "base/hash.h"
#include "faults.h"

WRAP(cx_hss_load);
WRAP(cx_hss_delete);

/* That of the suite's one HSS. */
static cx_hss_config config;
static cx_policy policy;

/* So that every allocation reaches the allocator, also in the arenas that libcx makes itself. */
cx_arena *__wrap_cx_arena_new(const cx_allocator *allocator, size_t block_size)
{
	(void)block_size;
	return __real_cx_arena_new(allocator, 1);
}

cx_status __wrap_cx_hss_new(cx_context *context, const cx_hss_config *given, cx_hss **hss,
			    cx_error *error)
{
	config = *given;
	policy = *given->policy;
	config.policy = &policy;
	return __real_cx_hss_new(context, given, hss, error);
}

#define WRAP_REQUEST(request, answer_name, answer_command)                                         \
	WRAP(cx_hss_##request);                                                                    \
	static cx_status make_##request(const call *c, const cx_hss *hss, cx_arena *arena,         \
					reply *got, cx_error *error)                               \
	{                                                                                          \
		const cx_##answer_name *answer;                                                    \
		cx_status status = __real_cx_hss_##request(hss, arena, c->input, &answer);         \
                                                                                                   \
		(void)error;                                                                       \
		*got = (reply){answer_command, answer,                                             \
			       .outcome = answer ? answer->outcome : NULL};                        \
		return status;                                                                     \
	}                                                                                          \
	cx_status __wrap_cx_hss_##request(const cx_hss *hss, cx_arena *arena,                      \
					  const cx_##request *input,                               \
					  const cx_##answer_name **answer)                         \
	{                                                                                          \
		rehearse(&(call){make_##request, .input = input}, config);                         \
		return __real_cx_hss_##request(hss, arena, input, answer);                         \
	}

#define WRAP_ORDER(order, type)                                                                    \
	WRAP(cx_hss_##order);                                                                      \
	static cx_status make_##order(const call *c, const cx_hss *hss, cx_arena *arena,           \
				      reply *got, cx_error *error)                                 \
	{                                                                                          \
		return __real_cx_hss_##order(hss, arena, c->input, &got->outcome, error);          \
	}                                                                                          \
	cx_status __wrap_cx_hss_##order(const cx_hss *hss, cx_arena *arena, const type *input,     \
					const cx_outcome **outcome, cx_error *error)               \
	{                                                                                          \
		rehearse(&(call){make_##order, .input = input}, config);                           \
		return __real_cx_hss_##order(hss, arena, input, outcome, error);                   \
	}

#define WRAP_ANSWER(answer)                                                                        \
	WRAP(cx_hss_##answer);                                                                     \
	static cx_status make_##answer(const call *c, const cx_hss *hss, cx_arena *arena,          \
				       reply *got, cx_error *error)                                \
	{                                                                                          \
		return __real_cx_hss_##answer(hss, arena, c->text, c->input, &got->outcome,        \
					      error);                                              \
	}                                                                                          \
	cx_status __wrap_cx_hss_##answer(const cx_hss *hss, cx_arena *arena, cx_str token,         \
					 const cx_##answer *input, const cx_outcome **outcome,     \
					 cx_error *error)                                          \
	{                                                                                          \
		rehearse(&(call){make_##answer, input, token}, config);                            \
		return __real_cx_hss_##answer(hss, arena, token, input, outcome, error);           \
	}

WRAP_REQUEST(uar, uaa, CX_UAA)
WRAP_REQUEST(sar, saa, CX_SAA)
WRAP_REQUEST(lir, lia, CX_LIA)
WRAP_REQUEST(mar, maa, CX_MAA)
WRAP_ORDER(rtr, cx_rtr)
WRAP_ORDER(ppr, cx_push)
WRAP_ANSWER(rta)
WRAP_ANSWER(ppa)

static cx_status make_deletion(const call *c, const cx_hss *hss, cx_arena *arena, reply *got,
			       cx_error *error)
{
	return __real_cx_hss_delete(hss, arena, c->text, &got->outcome, error);
}

cx_status __wrap_cx_hss_delete(const cx_hss *hss, cx_arena *arena, cx_str id,
			       const cx_outcome **outcome, cx_error *error)
{
	rehearse(&(call){make_deletion, .text = id}, config);
	return __real_cx_hss_delete(hss, arena, id, outcome, error);
}

static cx_status make_load(const call *c, const cx_hss *hss, cx_arena *arena, reply *got,
			   cx_error *error)
{
	cx_load load = {sizeof(load), .text = c->text};
	const cx_load_report *report;
	cx_status status = __real_cx_hss_load(hss, arena, &load, &report, error);

	if (report)
		got->outgoing = report->outgoing;
	return status;
}

/* Every case starts by loading one of a few files into an empty store. Once each is enough. */
static bool is_repeated_start(cx_arena *arena, cx_str file)
{
	static uint64_t seen[256];
	static size_t count;
	cx_list_query query = {sizeof(query), .limit = 1, .shared_set = CX_ABSENT};
	uint64_t hash = cx__hash(file, 0);
	cx_list_page page;

	require(cx_store_list(suite_store, arena, &query, &page, NULL) == CX_OK, "no listing");
	if (page.ids.count)
		return false;
	for (size_t i = 0; i < count; i++)
		if (seen[i] == hash)
			return true;
	if (count < CX_COUNT(seen))
		seen[count++] = hash;
	return false;
}

cx_status __wrap_cx_hss_load(const cx_hss *hss, cx_arena *arena, const cx_load *load,
			     const cx_load_report **report, cx_error *error)
{
	if (!is_repeated_start(arena, load->text))
		rehearse(&(call){make_load, .text = load->text}, config);
	return __real_cx_hss_load(hss, arena, load, report, error);
}
