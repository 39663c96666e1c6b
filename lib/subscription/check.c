/* What can be judged only once all of a subscription is known. */
#include <cx/identity.h>

#include "base/sort.h"
#include "profile/text.h"
#include "subscription/draft.h"
#include "subscription/format.h"
#include "subscription/ids.h"

#define INVALID(builder, line, ...) cx__refuse(builder, CX_ERR_INVALID, line, __VA_ARGS__)

static int by_key(const void *left, const void *right)
{
	const cx__entry *a = left, *b = right;
	int order = cx__str_compare(a->key, b->key);

	if (order || a->rank != b->rank)
		return order ? order : (a->rank > b->rank) - (a->rank < b->rank);
	return (a->index > b->index) - (a->index < b->index);
}

static bool repeats_key(const cx__entry *sorted, size_t place)
{
	return place && cx_str_equal(sorted[place - 1].key, sorted[place].key);
}

/* Sorts the entries, and returns the index of one whose key an earlier one has; or CX__NONE. */
static size_t sort_and_find_repeat(cx__entry *entries, size_t count)
{
	cx__sort(entries, count, sizeof(*entries), by_key);
	for (size_t i = 1; i < count; i++)
		if (repeats_key(entries, i))
			return entries[i].index;
	return CX__NONE;
}

/* The index in the first entry with `key`, or CX__NONE. */
static size_t find(const cx__entry *sorted, size_t count, cx_str key)
{
	size_t low = 0, high = count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;

		if (cx__str_compare(sorted[middle].key, key) < 0)
			low = middle + 1;
		else
			high = middle;
	}
	return low < count && cx_str_equal(sorted[low].key, key) ? sorted[low].index : CX__NONE;
}

static cx_status finish_services(cx_subscription_builder *builder)
{
	for (size_t i = 0; i < builder->service_count; i++) {
		cx__draft_service *service = &builder->services[i];

		if (service->profile)
			continue;
		CX_TRY(cx_build_finish_service_profile(service->unfinished, &service->profile,
						       &builder->error));
		CX_TRY(cx__count_members(builder, service));
	}
	return CX_OK;
}

static cx_status index_privates(cx_subscription_builder *builder)
{
	size_t repeat;

	for (size_t i = 0; i < builder->private_count; i++)
		builder->private_order[i] = (cx__entry){builder->privates[i].key, 0, i};
	repeat = sort_and_find_repeat(builder->private_order, builder->private_count);
	if (repeat == CX__NONE)
		return CX_OK;
	return INVALID(builder, builder->privates[repeat].line,
		       "the private identity %.*s is held twice",
		       CX_EXCERPT_ARGS(builder->privates[repeat].key));
}

static cx_status index_sets(cx_subscription_builder *builder)
{
	size_t repeat;

	for (size_t i = 0; i < builder->set_count; i++) {
		const cx__draft_set *set = &builder->sets[i];

		if (!set->value.service_count)
			return INVALID(builder, set->line, "set %.*s has no public identity",
				       CX_EXCERPT_ARGS(set->value.id));
		builder->set_order[i] = (cx__entry){set->value.id, 0, i};
	}
	repeat = sort_and_find_repeat(builder->set_order, builder->set_count);
	if (repeat == CX__NONE)
		return CX_OK;
	return INVALID(builder, builder->sets[repeat].line, "two sets have the id %.*s",
		       CX_EXCERPT_ARGS(builder->sets[repeat].value.id));
}

static cx_status describe_member(cx_subscription_builder *builder, cx__member *member)
{
	static const cx__public_kind kinds[] = {[CX_IDENTITY_DISTINCT_IMPU] = CX__DISTINCT_USER,
						[CX_IDENTITY_DISTINCT_PSI] = CX__DISTINCT_PSI,
						[CX_IDENTITY_WILDCARDED_PSI] = CX__WILDCARD_PSI,
						[CX_IDENTITY_NON_DISTINCT_IMPU] = CX__WILDCARD_USER,
						[CX_IDENTITY_WILDCARDED_IMPU] = CX__WILDCARD_USER};
	cx_str wildcard = cx_public_identity_wildcard(member->identity);
	cx_status status;

	member->value.kind = kinds[member->identity->type];
	member->value.barred = member->identity->barred;
	if (wildcard.ptr)
		status = cx_wildcard_canonical(builder->context, builder->arena, wildcard,
					       &member->key, &builder->error);
	else
		status = cx_identity_canonical(builder->context, builder->arena,
					       member->identity->identity, &member->key,
					       &builder->error);
	return cx__adopt(builder, status, member->line);
}

static cx_status list_members(cx_subscription_builder *builder)
{
	cx__member *member = builder->members;

	for (size_t i = 0; i < builder->service_count; i++) {
		const cx__draft_service *service = &builder->services[i];

		for (size_t j = 0; j < service->profile->identity_count; j++, member++) {
			member->identity = service->profile->identities[j];
			member->line = service->identity_lines ? service->identity_lines[j]
							       : service->line;
			member->value.set = service->set;
			member->value.service = i;
			CX_TRY(describe_member(builder, member));
		}
	}
	return CX_OK;
}

static bool is_non_distinct(const cx__member *member)
{
	return member->identity->type == CX_IDENTITY_NON_DISTINCT_IMPU;
}

/* A key has one owner. Only non-distinct IMPUs of the owner's set can share it (B.2.1). */
static cx_status index_members(cx_subscription_builder *builder)
{
	cx__entry *order = builder->member_order;
	cx__member *members = builder->members;

	for (size_t i = 0; i < builder->member_count; i++)
		order[i] = (cx__entry){members[i].key, is_non_distinct(&members[i]), i};
	cx__sort(order, builder->member_count, sizeof(*order), by_key);
	for (size_t i = 0; i < builder->member_count; i++) {
		cx__member *member = &members[order[i].index];

		member->owner = repeats_key(order, i) ? members[order[i - 1].index].owner : member;
		if (member->owner != member &&
		    (!is_non_distinct(member) || member->owner->value.set != member->value.set ||
		     member->owner->value.kind != member->value.kind))
			return INVALID(builder, member->line,
				       "the public identity %.*s is held twice",
				       CX_EXCERPT_ARGS(member->key));
	}
	for (size_t i = 0; i < builder->member_count; i++)
		if (members[i].owner == &members[i])
			members[i].public_index = builder->public_count++;
	return CX_OK;
}

/* The first identity that is not barred is the default one, and must be distinct (6.5.1.1). */
static cx_status check_sets(cx_subscription_builder *builder)
{
	const cx__member *first = builder->members, *by_default = NULL;

	for (size_t i = 0; i < builder->member_count; i++) {
		const cx__member *member = &builder->members[i];
		cx_str set_id = builder->sets[member->value.set].value.id;

		if (first->value.set != member->value.set) {
			first = member;
			by_default = NULL;
		}
		if (cx__is_psi(first->value.kind) != cx__is_psi(member->value.kind))
			return INVALID(builder, member->line,
				       "set %.*s has both PSIs and public user identities",
				       CX_EXCERPT_ARGS(set_id));
		if (member->value.barred)
			continue;
		if (!by_default)
			by_default = member;
		if (by_default->value.kind == CX__WILDCARD_USER &&
		    member->value.kind == CX__DISTINCT_USER)
			return INVALID(builder, by_default->line,
				       "the default identity of set %.*s, its first that is not "
				       "barred, must be distinct: put %.*s first",
				       CX_EXCERPT_ARGS(set_id), CX_EXCERPT_ARGS(member->key));
	}
	return CX_OK;
}

/* B.2.1: aliases are in one set and share their service profile. */
static cx_status check_aliases(cx_subscription_builder *builder)
{
	cx__entry *groups = CX_NEW_ARRAY(builder->arena, cx__entry, builder->member_count);
	const cx__member *members = builder->members;
	size_t count = 0;

	if (!groups)
		return cx__no_memory(&builder->error);
	for (size_t i = 0; i < builder->member_count; i++)
		if (members[i].identity->details->alias_group.ptr)
			groups[count++] =
				(cx__entry){members[i].identity->details->alias_group, 0, i};
	cx__sort(groups, count, sizeof(*groups), by_key);
	for (size_t i = 1; i < count; i++) {
		const cx__member *a = &members[groups[i - 1].index], *b = &members[groups[i].index];

		if (repeats_key(groups, i) && a->value.service != b->value.service)
			return INVALID(builder, b->line, "alias group %.*s is in more than one %s",
				       CX_EXCERPT_ARGS(groups[i].key),
				       a->value.set != b->value.set ? "set" : "service profile");
	}
	return CX_OK;
}

/* Turns the set ids of a private identity into an index list, and marks those sets as `used`. */
static cx_status resolve_sets(cx_subscription_builder *builder, cx__draft_private *impi, bool *used)
{
	const cx_str_list ids = impi->set_ids;
	cx_int *sets = CX_NEW_ARRAY(builder->arena, cx_int, ids.count);
	cx__buffer list = {.arena = builder->arena};

	if (!sets)
		return cx__no_memory(&builder->error);
	for (size_t i = 0; i < ids.count; i++) {
		size_t set = find(builder->set_order, builder->set_count, ids.items[i]);

		if (set == CX__NONE)
			return INVALID(builder, impi->line, "%.*s names the unknown set %.*s",
				       CX_EXCERPT_ARGS(impi->value.name),
				       CX_EXCERPT_ARGS(ids.items[i]));
		sets[i] = (cx_int)set;
		used[set] = true;
	}
	for (size_t i = 0, count = cx__sort_ids(sets, ids.count); i < count; i++)
		cx__index_add(&list, (size_t)sets[i]);
	if (list.failed)
		return cx__no_memory(&builder->error);
	impi->value.sets = cx_str_from(list.data, list.len);
	return CX_OK;
}

static cx_status associate(cx_subscription_builder *builder)
{
	bool *used = CX_NEW_ARRAY(builder->arena, bool, builder->set_count), all_used = false;

	if (!used)
		return cx__no_memory(&builder->error);
	for (size_t i = 0; i < builder->private_count; i++) {
		if (builder->privates[i].set_ids.count)
			CX_TRY(resolve_sets(builder, &builder->privates[i], used));
		else
			all_used = true;
	}
	for (size_t i = 0; i < builder->set_count && !all_used; i++)
		if (!used[i])
			return INVALID(builder, builder->sets[i].line,
				       "set %.*s has no private identity",
				       CX_EXCERPT_ARGS(builder->sets[i].value.id));
	return CX_OK;
}

/* A ! is an ordinary character of a distinct identity too, so `text` is tried as both. */
static cx_status find_member(cx_subscription_builder *builder, cx_str text, size_t *index)
{
	*index = CX__NONE;
	for (int as_wildcard = 0; as_wildcard <= 1 && *index == CX__NONE; as_wildcard++) {
		cx_str key;
		cx_status status = (as_wildcard ? cx_wildcard_canonical : cx_identity_canonical)(
			builder->context, builder->arena, text, &key, NULL);

		if (status == CX_ERR_NO_MEMORY)
			return cx__no_memory(&builder->error);
		if (status == CX_OK)
			*index = find(builder->member_order, builder->member_count, key);
	}
	return CX_OK;
}

static cx_status attach_psi(cx_subscription_builder *builder, const cx__draft_psi *psi)
{
	cx__member *member;
	size_t index;

	CX_TRY(find_member(builder, psi->identity, &index));
	if (index == CX__NONE || !cx__is_psi(builder->members[index].value.kind))
		return INVALID(builder, psi->line,
			       "%.*s is not a PSI (IdentityType 1 or 2) of this subscription",
			       CX_EXCERPT_ARGS(psi->identity));
	member = &builder->members[index];
	if (member->psi)
		return INVALID(builder, psi->line, "the PSI %.*s is described twice",
			       CX_EXCERPT_ARGS(psi->identity));
	member->psi = psi;
	member->value.inactive = !psi->active;
	member->value.application_server = psi->application_server;
	return CX_OK;
}

static cx_status make_room(cx_subscription_builder *builder)
{
	cx_arena *arena = builder->arena;

	if (!builder->private_count || !builder->set_count)
		return INVALID(builder, builder->first_line, "subscription %.*s has no %s",
			       CX_EXCERPT_ARGS(builder->head.id),
			       builder->private_count ? "implicit set" : "private identity");
	builder->members = CX_NEW_ARRAY(arena, cx__member, builder->member_count);
	builder->member_order = CX_NEW_ARRAY(arena, cx__entry, builder->member_count);
	builder->private_order = CX_NEW_ARRAY(arena, cx__entry, builder->private_count);
	builder->set_order = CX_NEW_ARRAY(arena, cx__entry, builder->set_count);
	if (builder->members && builder->member_order && builder->private_order &&
	    builder->set_order)
		return CX_OK;
	return cx__no_memory(&builder->error);
}

cx_status cx__draft_check(cx_subscription_builder *builder)
{
	static cx_status (*const steps[])(cx_subscription_builder *) = {
		finish_services, make_room,  index_privates, index_sets, list_members,
		index_members,   check_sets, check_aliases,  associate};

	for (size_t i = 0; i < CX_COUNT(steps); i++)
		CX_TRY(steps[i](builder));
	for (size_t i = 0; i < builder->psi_count; i++)
		CX_TRY(attach_psi(builder, &builder->psis[i]));
	return CX_OK;
}
