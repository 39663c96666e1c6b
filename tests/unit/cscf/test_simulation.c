/* After a storm of lost, repeated and reordered messages, both ends of Cx come to agree. */
#include <stdlib.h>

#include <cx/store/calls.h>

#include "world.h"

enum {
	SEEDS = 150, /* for each rule set; $CX_SEEDS changes it */
	STORM_EVENTS = 100,
	SECOND = 1000
};

static const device devices[] = {
	{"ann@ims.test", "sip:ann@ims.test"},  {"ann@ims.test", "sip:ann.work@ims.test"},
	{"dad@ims.test", "sip:home@ims.test"}, {"dad@ims.test", "sip:dad@ims.test"},
	{"mum@ims.test", "sip:home@ims.test"},
};

/* One identity of each set. */
static const char *const identities[] = {"sip:ann@ims.test",      "sip:ann.work@ims.test",
					 "sip:home@ims.test",     "sip:dad@ims.test",
					 "sip:helpdesk@ims.test", "sip:room-1@ims.test"};

static void operator_deregisters(world *w)
{
	const device *victim = &PICK(&w->dice, devices);
	cx_str identity = cx_str_from_c(victim->public_identity);
	const cx_outcome *outcome;
	cx_rtr order = CX_RTR_INIT;

	order.user_name = cx_str_from_c(victim->private_identity);
	order.public_identities = (cx_str_list){&identity, roll(&w->dice, 2)};
	order.reason_code =
		PICK(&w->dice, ((const int[]){CX_PERMANENT_TERMINATION, CX_SERVER_CHANGE,
					      CX_REMOVE_SCSCF, CX_USER_REAUTHENTICATION}));
	/* Not every reason suits every state and rule set. */
	if (cx_hss_rtr(w->hss, w->scratch, &order, &outcome, NULL) == CX_OK)
		world_follow(w, outcome);
}

static void scscf_deregisters(world *w)
{
	cx_str user = cx_str_from_c(PICK(&w->dice, devices).private_identity);
	const cx_scscf_order order = {sizeof(order), .private_identity = user};

	world_give(&PICK(&w->dice, w->nodes),
		   (cx__stimulus){CX__ON_DEREGISTER, &order, .private_identity = user});
}

static void disturb(world *w)
{
	size_t what = roll(&w->dice, 40);
	uint32_t expires = roll(&w->dice, 5) ? 5 + (uint32_t)roll(&w->dice, 100) : 0;

	if (what < 24)
		world_register(w, &PICK(&w->dice, devices),
			       roll(&w->dice, 3) ? CX_AUTH_NONE : CX_AUTH_PROTECTED, expires,
			       !roll(&w->dice, 8));
	else if (what < 31)
		world_call(w, PICK(&w->dice, identities));
	else if (what < 35)
		operator_deregisters(w);
	else if (what < 37)
		scscf_deregisters(w);
	else if (what < 39)
		world_load(w, what % 2 ? "tests/cases/cscf/renumbered.xml"
				       : "tests/cases/cscf/subscribers.xml");
	else
		MUST_SUCCEED(
			cx__host_restart(&PICK(&w->dice, w->nodes).host, w->scratch, w->now, NULL));
}

/* What the HSS has of one set. */
typedef struct record {
	cx_registration state;
	cx_str server;
	cx_str key;
	bool registered[CX_COUNT(devices)];
	size_t registered_count;
} record;

static record read_hss(world *w, const char *identity)
{
	const cx_set_state *set;
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	record found = {0};
	cx_lookup at;

	MUST_SUCCEED(cx_store_lookup(w->store, test_context(), w->arena, cx_str_from_c(identity),
				     &snapshot, &at, NULL));
	set = cx_state_set(snapshot.state, at.index);
	found.state = set->registration;
	found.server = cx_arena_copy(w->arena, set->server_name);
	found.key = at.key;
	for (size_t i = 0; i < CX_COUNT(devices); i++) {
		size_t private_index;

		if (strcmp(devices[i].public_identity, identity) != 0)
			continue;
		MUST(cx_subscription_locate(snapshot.subscription, CX_KEY_PRIVATE,
					    cx_str_from_c(devices[i].private_identity),
					    &private_index));
		found.registered[i] =
			cx_state_pair(snapshot.state, at.index, private_index)->registered;
		found.registered_count += found.registered[i];
	}
	cx_store_release(w->store, &snapshot);
	return found;
}

static const cx_scscf_view *view_at(node *at, const char *identity)
{
	const cx_scscf_view *view = NULL;
	cx_status status =
		cx__host_lookup(&at->host, at->world->arena, cx_str_from_c(identity), &view, NULL);

	MUST(status == CX_OK || status == CX_ERR_NOT_FOUND);
	return status == CX_OK ? view : NULL;
}

static bool lists(cx_str_list list, const char *name)
{
	for (size_t i = 0; i < list.count; i++)
		if (cx_str_equal(list.items[i], cx_str_from_c(name)))
			return true;
	return false;
}

/*
 * A set that moved to another S-CSCF keeps its state at the HSS (TS 29.228 8.1.1), and Cx has no
 * message that tells the new one. Until a call finds that out, the HSS may have more.
 */
static const char *compare_set(world *w, const char *identity, const bool *alive, bool exactly)
{
	record hss = read_hss(w, identity);
	const cx_scscf_view *view = NULL;

	for (node *at = w->nodes; at < w->nodes + SCSCFS; at++) {
		if (hss.state != CX_NOT_REGISTERED &&
		    cx_str_equal(hss.server, cx_str_from_c(at->name)))
			view = view_at(at, identity);
		else if (view_at(at, identity))
			return "an S-CSCF holds it that the HSS does not name";
	}
	for (size_t i = 0; i < CX_COUNT(devices); i++) {
		bool here = view && lists(view->registered, devices[i].private_identity);

		if (strcmp(devices[i].public_identity, identity) != 0)
			continue;
		if (here != alive[i] || (here && !hss.registered[i]))
			return "a device that refreshes is not registered, or one that is silent "
			       "is";
	}
	if (!exactly && world_inherited(w, hss.key))
		return NULL;
	if (hss.state != (view ? view->state : CX_NOT_REGISTERED))
		return "the states differ";
	return view && view->registered.count != hss.registered_count ? "the devices differ" : NULL;
}

static const char *compare(world *w, const bool *alive, bool exactly)
{
	for (size_t i = 0; i < CX_COUNT(identities); i++) {
		const char *difference = compare_set(w, identities[i], alive, exactly);

		if (difference)
			return test_format("%s: %s", identities[i], difference);
	}
	return NULL;
}

static const char *compare_numbers(world *w)
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	const cx_scscf_view *view = view_at(&w->nodes[0], "sip:ann@ims.test");
	bool renumbered = cx_store_find(w->store, w->arena, CX_KEY_PUBLIC,
					CX_STR("tel:+15555550199"), &snapshot, NULL) == CX_OK;

	if (renumbered)
		cx_store_release(w->store, &snapshot);
	view = view ? view : view_at(&w->nodes[1], "sip:ann@ims.test");
	if (view && w->always_downloads &&
	    lists(view->associated_uris, "tel:+15555550199") != renumbered)
		return "the profiles differ";
	return NULL;
}

/* Some devices go on refreshing, and the others fall silent. */
static const char *calm_down(world *w)
{
	bool alive[CX_COUNT(devices)];
	const char *difference;

	for (size_t i = 0; i < CX_COUNT(devices); i++)
		alive[i] = roll(&w->dice, 2);
	for (int round = 0; round < 5; round++) {
		world_run(w, (int64_t)LIFETIME * SECOND / 2);
		for (size_t i = 0; i < CX_COUNT(devices); i++) {
			if (alive[i])
				world_register(w, &devices[i], CX_AUTH_NONE, LIFETIME, false);
			world_run(w, SECOND);
		}
	}
	difference = compare(w, alive, false);
	return difference ? difference : compare_numbers(w);
}

/* Everybody falls silent, and each set that has moved gets one call. Nothing may be left. */
static const char *fall_silent(world *w)
{
	static const bool nobody[CX_COUNT(devices)];

	world_run(w, (int64_t)3 * LIFETIME * SECOND);
	for (size_t i = 0; i < CX_COUNT(identities); i++) {
		if (world_inherited(w, read_hss(w, identities[i]).key))
			world_call(w, identities[i]);
		world_run(w, SECOND);
	}
	world_run(w, (int64_t)3 * LIFETIME * SECOND);
	for (size_t i = 0; i < w->call_count; i++)
		if (w->calls[i].settled != w->calls[i].handed)
			return "a SIP request did not end exactly once";
	for (size_t i = 0; i < SCSCFS; i++)
		if (w->nodes[i].host.key_count || cx__host_deadline(&w->nodes[i].host) != CX_NEVER)
			return "an S-CSCF has a user or a key left";
	return compare(w, nobody, true);
}

static uint64_t setting(const char *name, uint64_t otherwise)
{
	const char *value = getenv(name);

	return value ? strtoull(value, NULL, 10) : otherwise;
}

/* NULL if both ends agree. $CX_TRACE names a seed whose messages are printed. */
static const char *simulate(cx_rules rules, uint64_t seed, fault broken)
{
	world *w = world_new(rules, seed, broken);
	const char *difference;

	w->traces = !broken && setting("CX_TRACE", 0) == seed;
	w->stormy = true;
	for (int i = 0; i < STORM_EVENTS; i++) {
		disturb(w);
		world_run(w, (int64_t)roll(&w->dice, (size_t)4 * SECOND));
	}
	MUST(w->lost && w->repeated && w->overtaken);
	w->stormy = false;
	difference = calm_down(w);
	if (!difference)
		difference = fall_silent(w);
	world_free(w);
	return difference;
}

TEST_LOOP(both_ends_agree_once_traffic_has_settled, 3)
{
	uint64_t seeds = setting("CX_SEEDS", SEEDS);
	cx_rules rules = (cx_rules)(CX_RULES_CLASSIC + _i);

	for (uint64_t seed = setting("CX_TRACE", 1); seed <= seeds; seed++) {
		const char *difference = simulate(rules, seed, NO_FAULT);

		ck_assert_msg(!difference, "%s, seed %llu: %s", cx_rules_name(rules),
			      (unsigned long long)seed, difference);
	}
}

TEST_LOOP(the_simulation_notices_when_a_safeguard_is_taken_away, NO_AGEING)
{
	for (uint64_t seed = 1; seed <= 2000; seed++)
		if (simulate((cx_rules)(CX_RULES_CLASSIC + seed % 3), seed, (fault)(_i + 1)))
			return;
	ck_abort_msg("fault %d went unnoticed", _i + 1);
}
