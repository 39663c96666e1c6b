/* After a shared iFC set is replaced: PPRs for the S-CSCFs that got it expanded (6.6, 6.6.1). */
#include <cx/provision.h>
#include <cx/store/calls.h>

#include "hss/assignment.h"
#include "hss/download.h"
#include "hss/lookup.h"
#include "hss/loop.h"
#include "hss/outgoing.h"
#include "hss/provision.h"
#include "hss/push.h"

enum {
	BATCH = 64
};

CX__REASON(shared_set_changed, NO_RESULT, "6.6.1", "",
	   "A shared iFC set has changed, and an S-CSCF without SiFC holds it expanded.");

typedef struct target {
	cx_str subscription_id;
	uint32_t shared_set;
	bool stragglers_only;
} target;

/* Notes whether writing a profile asks for the shared set. */
typedef struct watch {
	cx__shared_source source;
	uint32_t id;
	bool used;
} watch;

static cx_status find_and_note(void *user, uint32_t id, const cx_shared_set **set, cx_error *error)
{
	watch *w = user;

	w->used |= id == w->id;
	return w->source.find(w->source.user, id, set, error);
}

static bool holds_expanded(cx__job *job, size_t set, size_t private_index, uint32_t id)
{
	cx__download download =
		cx__plan_download(job, set, private_index, job->now.before->sets[set].features);
	watch w = {download.shared, id, false};

	if (!cx__is_served(job->now.before, set) || !download.expand_shared_sets)
		return false;
	download.shared = (cx__shared_source){find_and_note, &w};
	cx__user_data(job, job->now.subscription, &download);
	return w.used;
}

static const cx_reason *decide_push(cx__job *job)
{
	const target *t = job->input;
	cx__pusher pusher;

	if (!cx__load_subscription(job, t->subscription_id) || !cx__begin_edit(job))
		return &shared_set_changed;
	pusher = cx__begin_pushing(job, &shared_set_changed);
	for (size_t set = 0; set < job->now.before->set_count; set++) {
		size_t user = cx__known_private(job->now.subscription, job->now.before, set);
		bool was_pushed = t->stragglers_only && job->now.before->sets[set].token_issued;

		if (!was_pushed && holds_expanded(job, set, user, t->shared_set))
			cx__push(&pusher, set, user, CX_PUSH_PROFILE);
	}
	return &shared_set_changed;
}

static cx_status push_to(const cx_hss *hss, cx_arena *arena, target t, cx_outcome *total,
			 cx_error *error)
{
	static const cx__procedure procedure = {.decide = decide_push};
	const cx_outcome *outcome;

	CX_TRY(cx__run_procedure(hss, arena, &procedure, &t, &outcome, error));
	total->queued += outcome->queued;
	for (size_t i = 0; i < outcome->outgoing.count; i++)
		if (!cx__append_outgoing(arena, &total->outgoing, outcome->outgoing.items[i]))
			return cx__no_memory(error);
	return CX_OK;
}

cx_status cx__push_shared_set(const cx_hss *hss, cx_arena *arena, uint32_t id, bool stragglers_only,
			      cx_str *cursor, const cx_outcome **outcome, cx_error *error)
{
	cx_list_query query = {.size = sizeof(query), .limit = BATCH, .shared_set = id};
	cx_list_page page;
	cx_outcome *total;

	if (!hss || !hss->store.ops || !arena || !cursor || !outcome)
		return cx__misuse(error, "a required argument is NULL, or the HSS has no store");
	*outcome = NULL;
	total = CX_NEW(arena, cx_outcome);
	if (!total)
		return cx__no_memory(error);
	total->reason = &shared_set_changed;
	query.cursor = *cursor;
	CX_TRY(cx_store_list(hss->store, arena, &query, &page, error));
	for (size_t i = 0; i < page.ids.count; i++)
		CX_TRY(push_to(hss, arena, (target){page.ids.items[i], id, stragglers_only}, total,
			       error));
	*cursor = page.cursor;
	*outcome = total;
	return CX_OK;
}

cx_status cx_hss_push_shared_set(const cx_hss *hss, cx_arena *arena, uint32_t id, cx_str *cursor,
				 const cx_outcome **outcome, cx_error *error)
{
	return cx__push_shared_set(hss, arena, id, false, cursor, outcome, error);
}
