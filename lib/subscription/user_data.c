/* The profile of one implicit registration set, as one S-CSCF is to get it. */
#include "base/sort.h"
#include "profile/text.h"
#include "profile/writer.h"
#include "subscription/format.h"
#include "subscription/ifcs.h"

typedef struct job {
	const cx_context *context;
	cx_arena *arena;
	const cx_subscription *subscription;
	const cx__download *download;
	cx_error *error;
	cx__profile_writer writer;
	bool wrote_any;
} job;

/* The iFCs that follow a service profile's own. */
typedef struct expansion {
	const cx_ifc_list **lists;
	size_t count;
} expansion;

/* Something to be sorted by `rank`, and within a rank as it came. */
typedef struct ranked {
	size_t rank;
	size_t place;
	const void *item;
} ranked;

static int by_rank(const void *left, const void *right)
{
	const ranked *a = left, *b = right;

	if (a->rank != b->rank)
		return a->rank < b->rank ? -1 : 1;
	return (a->place > b->place) - (a->place < b->place);
}

static void sift_identities(const cx__download *download, cx__opened_service *service)
{
	size_t kept = 0;

	for (size_t i = 0; i < service->profile.identity_count; i++) {
		const cx_public_identity *identity = service->identities[i];

		if (download->omitted && download->omitted[service->publics[i]])
			continue;
		if (download->without_wildcard_users &&
		    identity->type >= CX_IDENTITY_NON_DISTINCT_IMPU)
			continue;
		service->identities[kept++] = identity;
	}
	service->profile.identity_count = kept;
}

/* Also counts them. */
static bool in_priority_order(const cx_ifc_list *const *lists, size_t count, size_t *total)
{
	uint32_t last = 0;
	bool ordered = true;

	*total = 0;
	for (size_t i = 0; i < count; i++) {
		for (size_t j = 0; j < lists[i]->count; j++) {
			ordered &= lists[i]->items[j]->priority >= last;
			last = lists[i]->items[j]->priority;
		}
		*total += lists[i]->count;
	}
	return ordered;
}

/* Equal priorities stay in document order (ruling 14). NULL without memory. */
static const cx_ifc_list *merge(cx_arena *arena, const cx_ifc_list *const *lists, size_t count,
				size_t total)
{
	ranked *all = CX_NEW_ARRAY(arena, ranked, total);
	const cx_ifc **items = CX_NEW_ARRAY(arena, const cx_ifc *, total);
	cx_ifc_list *merged = CX_NEW(arena, cx_ifc_list);
	size_t place = 0;

	if (!all || !items || !merged)
		return NULL;
	for (size_t i = 0; i < count; i++)
		for (size_t j = 0; j < lists[i]->count; j++, place++)
			all[place] =
				(ranked){lists[i]->items[j]->priority, place, lists[i]->items[j]};
	cx__sort(all, total, sizeof(*all), by_rank);
	for (size_t i = 0; i < total; i++)
		items[i] = all[i].item;
	*merged = (cx_ifc_list){.items = items, .count = total};
	return merged;
}

/* Lists that are in order as they stand are kept apart, since each is already rendered. */
static cx_status expand(job *on, cx_service_profile *profile, expansion *expanded)
{
	const cx__shared_source *shared = &on->download->shared;
	size_t count = profile->shared_ifc_set_count, total;
	const cx_ifc_list **lists = CX_NEW_ARRAY(on->arena, const cx_ifc_list *, count + 1);

	if (!lists)
		return cx__no_memory(on->error);
	lists[0] = profile->ifcs;
	for (size_t i = 0; i < count; i++) {
		const cx_shared_set *set;

		CX_TRY(shared->find(shared->user, profile->shared_ifc_sets[i], &set, on->error));
		lists[i + 1] = set->ifcs;
	}
	profile->shared_ifc_set_count = 0;
	if (in_priority_order(lists, count + 1, &total)) {
		*expanded = (expansion){lists + 1, count};
		return CX_OK;
	}
	profile->ifcs = merge(on->arena, lists, count + 1, total);
	return profile->ifcs ? CX_OK : cx__no_memory(on->error);
}

static cx_str alias_group(const ranked *member)
{
	return ((const cx_public_identity *)member->item)->details->alias_group;
}

static int by_alias_group(const void *left, const void *right)
{
	int order = cx__str_compare(alias_group(left), alias_group(right));

	return order ? order : by_rank(left, right);
}

static bool has_several_alias_groups(const cx_service_profile *profile)
{
	for (size_t i = 1; i < profile->identity_count; i++)
		if (!cx_str_equal(profile->identities[i]->details->alias_group,
				  profile->identities[0]->details->alias_group))
			return true;
	return false;
}

/*
 * Orders the identities by group, and the groups as they first appear, except that the group of the
 * first identity that is not barred leads: that one may be the default identity (6.5.1.1).
 */
static void rank_by_alias_group(const cx_service_profile *profile, ranked *members)
{
	size_t count = profile->identity_count, leader = 0;

	while (leader + 1 < count && profile->identities[leader]->barred)
		leader++;
	for (size_t i = 0; i < count; i++)
		members[i] = (ranked){0, i, profile->identities[i]};
	cx__sort(members, count, sizeof(*members), by_alias_group);
	for (size_t i = 0; i < count; i++) {
		cx_str group = alias_group(&members[i]);

		if (i && cx_str_equal(group, alias_group(&members[i - 1])))
			members[i].rank = members[i - 1].rank;
		else if (!cx_str_equal(group, profile->identities[leader]->details->alias_group))
			members[i].rank = 1 + members[i].place;
	}
	cx__sort(members, count, sizeof(*members), by_rank);
}

/* Without AliasInd, identities that share a service profile are taken for aliases (B.2.1). */
static cx_status write_alias_groups(job *on, cx__opened_service *service, expansion expanded)
{
	size_t count = service->profile.identity_count, start = 0;
	ranked *members = CX_NEW_ARRAY(on->arena, ranked, count);
	cx_service_profile group = service->profile;

	if (!members)
		return cx__no_memory(on->error);
	rank_by_alias_group(&service->profile, members);
	for (size_t i = 0; i < count; i++) {
		service->identities[i] = members[i].item;
		if (i + 1 < count && members[i + 1].rank == members[i].rank)
			continue;
		group.identities = service->identities + start;
		group.identity_count = i + 1 - start;
		cx__profile_write_service(&on->writer, &group, expanded.lists, expanded.count);
		start = i + 1;
	}
	return on->writer.status;
}

static cx_status write_service(job *on, size_t index)
{
	expansion expanded = {0};
	cx__opened_service service;

	CX_TRY(cx__service_open(on->arena, on->subscription, index, &service, on->error));
	sift_identities(on->download, &service);
	if (!service.profile.identity_count)
		return CX_OK;
	CX_TRY(cx__ifcs_open(on->context, on->arena, on->subscription->services[index].ifcs,
			     &service.profile.ifcs, on->error));
	if (on->download->expand_shared_sets && service.profile.shared_ifc_set_count)
		CX_TRY(expand(on, &service.profile, &expanded));
	on->wrote_any = true;
	if (on->download->split_alias_groups && has_several_alias_groups(&service.profile))
		return write_alias_groups(on, &service, expanded);
	cx__profile_write_service(&on->writer, &service.profile, expanded.lists, expanded.count);
	return on->writer.status;
}

cx_status cx__write_user_data(cx_context *context, cx_arena *arena,
			      const cx_subscription *subscription, const cx__download *download,
			      cx_str *xml, cx_error *error)
{
	const cx__set *set = &subscription->sets[download->set];
	cx_profile tail = {.imsi = download->imsi};
	job on = {.context = context,
		  .arena = arena,
		  .subscription = subscription,
		  .download = download,
		  .error = error};

	cx__profile_write_begin(&on.writer, context, arena, download->schema,
				subscription->privates[download->private_index].name, error);
	for (size_t i = 0; i < set->service_count; i++)
		CX_TRY(write_service(&on, set->first_service + i));
	if (!on.wrote_any)
		return cx_error_set(error, CX_ERR_UNSUPPORTED, 0,
				    "set %.*s has no identity that this S-CSCF can be given",
				    CX_EXCERPT_ARGS(set->id));
	CX_TRY(cx__locations_open(arena, subscription, &tail, error));
	return cx__profile_write_end(&on.writer, &tail, xml);
}
