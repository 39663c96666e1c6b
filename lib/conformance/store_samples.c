/* The subscriptions, states and commits that the contract checks write. */
#include <cx/identity.h>
#include <cx/subscription_builder.h>

#include "conformance/store_probe.h"

enum {
	SETS = 2,
	PRIVATES = SETS,
	/* For each set itself, one pair and one SQN; and the reassignment flag. */
	TRANSITIONS = 3 * SETS + 1
};

/* High enough to show a column that is narrower than the 48 bits of an SQN. */
#define SQN_BASE UINT64_C(0xfff000000000)

cx_str cx__sample_id(cx__probe *probe, const char *name)
{
	return cx__probe_text(probe, "contract-%s", name);
}

static bool built(cx__probe *probe, cx_status status)
{
	return cx__probe_expect(probe, status, CX_OK, "building a sample");
}

static void add_set(cx__probe *probe, cx_subscription_builder *builder, cx__sample sample, int set)
{
	cx_str extra = cx_str_from_c(sample.extra);
	cx_profile_builder *service;

	cx_subscription_add_set(builder, cx__probe_text(probe, "set%d", set));
	service = cx_subscription_build_service(builder);
	cx_build_identity(service,
			  cx__probe_text(probe, "sip:%s%d@contract.test", sample.name, set),
			  CX_IDENTITY_DISTINCT_IMPU, false);
	if (set == 0 && extra.ptr)
		cx_build_identity(service, extra,
				  cx_wildcard_split(extra, &(cx_wildcard){0})
					  ? CX_IDENTITY_WILDCARDED_IMPU
					  : CX_IDENTITY_DISTINCT_IMPU,
				  false);
	if (sample.shared_set)
		cx_build_shared_ifc_set(service, sample.shared_set);
}

const cx_subscription *cx__sample_build(cx__probe *probe, cx__sample sample)
{
	const cx_credential aka = {.size = sizeof(aka), .scheme = CX_SCHEME_AKA};
	const cx_subscription *subscription = NULL;
	cx_subscription_builder *builder = cx_subscription_begin(probe->context, probe->arena,
								 cx__sample_id(probe, sample.name));

	for (int i = 0; i < PRIVATES; i++) {
		cx_subscription_add_private(
			builder, cx__probe_text(probe, "%s%d@contract.test", sample.name, i),
			CX_STR_ABSENT);
		cx_subscription_add_credential(builder, &aka);
	}
	for (int i = 0; i < SETS; i++)
		add_set(probe, builder, sample, i);
	built(probe, cx_subscription_finish(builder, &subscription, &probe->cause));
	return cx__probe_ok(probe) ? subscription : NULL;
}

const cx_shared_set *cx__sample_shared_set(cx__probe *probe, uint32_t id, uint32_t priority)
{
	cx_profile_builder *builder = cx_profile_builder_new(probe->context, probe->arena);
	const cx_shared_set *set = NULL;
	const cx_ifc_list *ifcs = NULL;

	cx_build_ifc(builder, priority, CX_STR("sip:as.contract.test"), CX_HANDLING_UNSTATED);
	if (built(probe, cx_build_finish_ifcs(builder, &ifcs, &probe->cause)))
		built(probe, cx_shared_set_new(probe->context, probe->arena, id, ifcs, &set,
					       &probe->cause));
	return cx__probe_ok(probe) ? set : NULL;
}

/* Private identity number `set` is the one that has registered it. */
static void fill_set(cx__probe *probe, cx_state *state, size_t set, int change)
{
	const cx_set_state assigned = {
		.size = sizeof(assigned),
		.registration = CX_REGISTERED,
		.features = CX_FEATURE_BWPSI | CX_FEATURE_SIFC,
		.server_name = cx__probe_text(probe, "sip:scscf%d.contract.test", change),
		.origin_host = cx__probe_text(probe, "scscf%d.contract.test", change),
		.origin_realm = CX_STR("contract.test"),
		.matched_identity = set ? CX_STR_ABSENT : CX_STR("sip:o'matched@contract.test"),
		.generation = SQN_BASE + (uint64_t)change,
		.token_issued = change % 2};
	cx_str binary = cx__probe_text(probe, "\xff'%d", change);
	const cx_pair_state pair = {.size = sizeof(pair),
				    .registered = true,
				    .authentication_pending = change % 2,
				    .known = true,
				    .restoration = cx_str_from(binary.ptr, binary.len + 1)};

	built(probe, cx_state_put_set(state, set, &assigned));
	built(probe, cx_state_put_pair(state, set, set, &pair));
	built(probe, cx_state_put_sqn(state, set, SQN_BASE + (uint64_t)change));
}

static const cx_state *make_state(cx__probe *probe, int change)
{
	cx_state *state = cx_state_new(probe->arena, SETS, PRIVATES);

	if (!cx__probe_allocated(probe, state))
		return NULL;
	for (size_t set = 0; change && set < SETS; set++)
		fill_set(probe, state, set, change);
	cx_state_put_reassignment(state, change % 2);
	return cx__probe_ok(probe) ? state : NULL;
}

int cx__sample_change_of(cx__probe *probe, const cx_state *state)
{
	uint64_t sqn = cx_state_sqn(state, 0);
	int change = sqn > SQN_BASE && sqn < SQN_BASE + INT16_MAX ? (int)(sqn - SQN_BASE) : 0;
	const cx_state *whole = make_state(probe, change);
	cx_str expected = whole ? cx_state_pack(probe->arena, whole) : CX_STR_ABSENT;
	cx_str found = cx_state_pack(probe->arena, state);

	if (!cx__probe_allocated(probe, expected.ptr) || !cx__probe_allocated(probe, found.ptr))
		return CX__PROBE_MIXED;
	return cx_str_equal(found, expected) ? change : CX__PROBE_MIXED;
}

/* Three transitions: of set number `i`, of its pair, and of that private identity's SQN. */
static void describe_set(const cx_snapshot *from, const cx_state *to, size_t i, cx_transition *out)
{
	const cx_transition common = {
		.set = i,
		.set_id = cx_subscription_set_id(from->subscription, i),
		.public_identities = cx_subscription_identities(from->subscription, i),
		.private_index = i,
		.private_identity = cx_subscription_private_name(from->subscription, i)};

	out[0] = out[1] = out[2] = common;
	out[0].kind = CX_TRANSITION_SET;
	out[0].set_before = cx_state_set(from->state, i);
	out[0].set_after = cx_state_set(to, i);
	out[1].kind = CX_TRANSITION_PAIR;
	out[1].pair_before = cx_state_pair(from->state, i, i);
	out[1].pair_after = cx_state_pair(to, i, i);
	out[2].kind = CX_TRANSITION_SQN;
	out[2].sqn_before = cx_state_sqn(from->state, i);
	out[2].sqn_after = cx_state_sqn(to, i);
}

static cx_commit *start_commit(cx__probe *probe, const cx_snapshot *snapshot,
			       const cx_subscription *subscription, int change)
{
	const cx_state *state = make_state(probe, change);
	cx_commit *commit = CX_NEW(probe->arena, cx_commit);

	if (!cx__probe_allocated(probe, commit))
		return NULL;
	*commit = (cx_commit){.size = sizeof(*commit),
			      .subscription_id = cx_subscription_id(subscription),
			      .version = snapshot ? snapshot->version : 0,
			      .handle = snapshot ? snapshot->handle : NULL,
			      .subscription = subscription,
			      .state = state};
	return commit;
}

cx_commit *cx__sample_commit(cx__probe *probe, const cx_snapshot *snapshot, int change)
{
	cx_commit *commit =
		snapshot ? start_commit(probe, snapshot, snapshot->subscription, change) : NULL;
	cx_transition *all = CX_NEW_ARRAY(probe->arena, cx_transition, TRANSITIONS);
	const cx_transition **items =
		CX_NEW_ARRAY(probe->arena, const cx_transition *, TRANSITIONS);

	if (!commit || !cx__probe_allocated(probe, all) || !cx__probe_allocated(probe, items))
		return NULL;
	for (size_t i = 0; i < SETS; i++)
		describe_set(snapshot, commit->state, i, &all[3 * i]);
	all[TRANSITIONS - 1] = (cx_transition){
		.kind = CX_TRANSITION_REASSIGNMENT,
		.reassignment_pending = cx_state_reassignment_pending(commit->state)};
	for (size_t i = 0; i < TRANSITIONS; i++)
		items[i] = &all[i];
	commit->transitions = (cx_transitions){items, TRANSITIONS};
	return commit;
}

cx_commit *cx__sample_put(cx__probe *probe, const cx_snapshot *snapshot, cx__sample sample,
			  int change)
{
	const cx_subscription *subscription = cx__sample_build(probe, sample);

	return subscription ? start_commit(probe, snapshot, subscription, change) : NULL;
}
