/* The PPRs that a replaced subscription calls for: TS 29.228 6.5.2.1, 6.5.2.3 to 5, and 6.6.1. */
#include "hss/assignment.h"
#include "hss/download.h"
#include "hss/push.h"
#include "hss/replacement.h"
#include "hss/vectors.h"

CX__REASON(changed, NO_RESULT, "6.5.2", "and 6.6.1", "What the S-CSCF holds has been changed.");

typedef struct comparison {
	const cx__replacement *change;
	cx__pusher pusher;
	uint32_t common_parts; /* those that changed for the whole subscription */
	bool *moved_in;        /* for each new public identity: it was in another served set */
} comparison;

static bool lists_equal(cx_str_list a, cx_str_list b)
{
	bool equal = a.count == b.count;

	for (size_t i = 0; equal && i < a.count; i++)
		equal = cx_str_equal(a.items[i], b.items[i]);
	return equal;
}

static bool charging_equal(const cx_charging *a, const cx_charging *b)
{
	if (!a || !b)
		return a == b;
	return cx_str_equal(a->primary_event, b->primary_event) &&
	       cx_str_equal(a->secondary_event, b->secondary_event) &&
	       cx_str_equal(a->primary_collection, b->primary_collection) &&
	       cx_str_equal(a->secondary_collection, b->secondary_collection);
}

static uint32_t changed_common_parts(const cx_subscription *old, const cx_subscription *fresh)
{
	bool same_webrtc = lists_equal(old->waf_names, fresh->waf_names) &&
			   lists_equal(old->wwsf_names, fresh->wwsf_names);

	return (charging_equal(old->charging, fresh->charging) ? 0U : CX_PUSH_CHARGING) |
	       (same_webrtc ? 0U : CX_PUSH_WEBRTC);
}

/* The old index of a private identity that has state, and so was there before. */
static size_t old_private(const cx__replacement *change, size_t private_index)
{
	return cx__find_private(change->old, change->fresh->private_keys[private_index]);
}

static uint32_t changed_digest(const cx__replacement *change, size_t private_index)
{
	cx__job *job = change->job;
	size_t before = old_private(change, private_index);
	const cx_credential *fresh =
		cx__credential_for(&change->fresh->privates[private_index], CX_SCHEME_DIGEST);
	const cx_credential *old =
		before == CX__NONE
			? NULL
			: cx__credential_for(&change->old->privates[before], CX_SCHEME_DIGEST);
	cx_str old_bytes;
	cx_str fresh_bytes;

	if (!old || !fresh)
		return 0;
	old_bytes = cx__credential_bytes(job->arena, old);
	fresh_bytes = cx__credential_bytes(job->arena, fresh);
	cx__need(job, old_bytes.ptr);
	cx__need(job, fresh_bytes.ptr);
	return cx_str_equal(old_bytes, fresh_bytes) ? 0U : CX_PUSH_DIGEST;
}

/* Compares what this S-CSCF would be sent, so a change that it cannot see pushes nothing. */
static uint32_t changed_profile(const cx__replacement *change, size_t old_set, size_t private_index)
{
	cx__job *job = change->job;
	size_t set = change->new_set[old_set];
	cx__download download =
		cx__plan_download(job, set, private_index, job->now.state->sets[set].features);
	cx_str old_xml = CX_STR_ABSENT;
	cx_str fresh_xml;
	cx_status status = CX_OK;

	if (!cx__is_served(job->now.state, set))
		return 0;
	fresh_xml = cx__user_data(job, change->fresh, &download);
	download.set = old_set;
	download.private_index = old_private(change, private_index);
	if (download.private_index != CX__NONE && !job->now.stop)
		status = cx__write_user_data(job->hss->context, job->arena, change->old, &download,
					     &old_xml, &job->error);
	/* An old profile that can no longer be written must not stand in the way of its repair. */
	if (status == CX_ERR_NO_MEMORY || status == CX_ERR_FAILED)
		cx__check(job, status);
	return status == CX_OK && cx_str_equal(old_xml, fresh_xml) ? 0U : CX_PUSH_PROFILE;
}

static void push_set(comparison *c, size_t old_set)
{
	const cx__replacement *change = c->change;
	const cx_state *state = change->job->now.state;
	size_t set = change->new_set[old_set];
	size_t user = cx__known_private(change->fresh, state, set);
	cx__pairs pairs = cx__pairs_of(state, set);

	cx__push(&c->pusher, set, user,
		 changed_profile(change, old_set, user) | c->common_parts |
			 changed_digest(change, user));
	for (size_t i = 0; i < pairs.count; i++)
		cx__push(&c->pusher, set, pairs.items[i].private_index,
			 changed_digest(change, pairs.items[i].private_index));
}

static bool loses_identity(const cx__replacement *change, size_t old_set)
{
	const cx__set *members = &change->old->sets[old_set];

	for (size_t i = 0; i < members->public_count; i++)
		if (cx__set_holding(change->fresh, change->old, members->first_public + i) !=
		    change->new_set[old_set])
			return true;
	return false;
}

/* Marks the identities that come to a set from another served one. True if there are any. */
static bool mark_moved_in(comparison *c, size_t old_set)
{
	const cx__replacement *change = c->change;
	const cx__set *members = &change->fresh->sets[change->new_set[old_set]];
	bool any = false;

	for (size_t i = members->first_public; i < members->first_public + members->public_count;
	     i++) {
		size_t from = cx__set_holding(change->old, change->fresh, i);

		c->moved_in[i] = from != CX__NONE && from != old_set &&
				 cx__is_served(change->old_state, from);
		any |= c->moved_in[i];
	}
	return any;
}

/*
 * An identity moves in two steps, leaving its old set before it joins the new (6.5.2.1). True if
 * this first step was all that the set needs.
 */
static bool push_removals(comparison *c, size_t old_set)
{
	const cx__replacement *change = c->change;
	size_t set = change->new_set[old_set];

	if (!loses_identity(change, old_set))
		return false;
	if (!mark_moved_in(c, old_set)) {
		push_set(c, old_set);
		return true;
	}
	c->pusher.omitted = c->moved_in;
	cx__push(&c->pusher, set, cx__known_private(change->fresh, change->job->now.state, set),
		 CX_PUSH_PROFILE);
	c->pusher.omitted = NULL;
	return false;
}

void cx__push_differences(const cx__replacement *change)
{
	cx__job *job = change->job;
	cx__indexes later = {0};
	comparison c = {
		.change = change,
		.pusher = cx__begin_pushing(job, &changed),
		.common_parts = changed_common_parts(change->old, change->fresh),
		.moved_in =
			cx__need(job, CX_NEW_ARRAY(job->arena, bool, change->fresh->public_count)),
	};

	for (size_t old_set = 0; old_set < change->old->set_count && !job->now.stop; old_set++) {
		size_t set = change->new_set[old_set];

		if (set != CX__NONE && job->now.state->sets[set].server_name.ptr &&
		    !push_removals(&c, old_set))
			cx__add_index(job, &later, old_set);
	}
	for (size_t i = 0; i < later.count; i++)
		push_set(&c, later.items[i]);
}
