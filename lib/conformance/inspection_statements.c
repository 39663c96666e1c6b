/* The statements that look into the store: state, pending, registered, reassignment and sqn. */
#include <inttypes.h>

#include <cx/identity.h>
#include <cx/store/calls.h>
#include <cx/store/subscription.h>

#include "conformance/rig.h"

/* What a statement finds of the identities that it names. */
typedef struct sight {
	cx_snapshot snapshot;
	size_t set;
	size_t private_index;
} sight;

typedef struct inspection {
	bool of_set;             /* the first word must be a public identity */
	cx_str private_identity; /* or absent */
	uint64_t number;
	cx_str server_name;
	/* Gives what is stored, in the words of the statement, if it is not what is expected. */
	cx_status (*compare)(cx_arena *arena, const struct inspection *expected, const sight *seen,
			     cx_str *actual);
} inspection;

static cx_status differs(cx_str *actual, cx_str text)
{
	*actual = text;
	return text.ptr ? CX_OK : CX_ERR_NO_MEMORY;
}

static cx_status compare_state(cx_arena *arena, const inspection *expected, const sight *seen,
			       cx_str *actual)
{
	const cx_set_state *set = cx_state_set(seen->snapshot.state, seen->set);
	cx_str name = set->server_name.ptr ? set->server_name : CX_STR("(no name)");

	if (set->registration == expected->number &&
	    cx_sip_uri_equal(set->server_name, expected->server_name))
		return CX_OK;
	return differs(actual, cx__format(arena, "%s %.*s", cx_registration_name(set->registration),
					  CX_STR_ARGS(name)));
}

static cx_status compare_flag(const inspection *expected, bool flag, cx_str *actual)
{
	if (flag != expected->number)
		*actual = cx_str_from_c(flag ? "yes" : "no");
	return CX_OK;
}

static const cx_pair_state *pair_of(const sight *seen)
{
	return cx_state_pair(seen->snapshot.state, seen->set, seen->private_index);
}

static cx_status compare_pending(cx_arena *arena, const inspection *expected, const sight *seen,
				 cx_str *actual)
{
	(void)arena;
	return compare_flag(expected, pair_of(seen)->authentication_pending, actual);
}

static cx_status compare_registered(cx_arena *arena, const inspection *expected, const sight *seen,
				    cx_str *actual)
{
	(void)arena;
	return compare_flag(expected, pair_of(seen)->registered, actual);
}

static cx_status compare_reassignment(cx_arena *arena, const inspection *expected,
				      const sight *seen, cx_str *actual)
{
	(void)arena;
	return compare_flag(expected, cx_state_reassignment_pending(seen->snapshot.state), actual);
}

static cx_status compare_sqn(cx_arena *arena, const inspection *expected, const sight *seen,
			     cx_str *actual)
{
	const cx_subscription *subscription = seen->snapshot.subscription;
	uint64_t sqn = cx_state_sqn(seen->snapshot.state, seen->private_index);
	const cx_credential *credential;

	for (size_t i = 0;
	     (credential = cx_subscription_credential(subscription, seen->private_index, i)); i++)
		if (credential->scheme == CX_SCHEME_AKA && credential->sqn > sqn)
			sqn = credential->sqn;
	if (sqn == expected->number)
		return CX_OK;
	return differs(actual, cx__format(arena, "0x%012" PRIx64, sqn));
}

static cx_status locate_private(cx__run *run, cx_str name, sight *seen)
{
	cx_status status =
		cx_private_identity_canonical(run->context, run->arena, name, &name, NULL);

	if (status == CX_ERR_NO_MEMORY)
		return status;
	return status == CX_OK && cx_subscription_locate(seen->snapshot.subscription,
							 CX_KEY_PRIVATE, name, &seen->private_index)
		       ? CX_OK
		       : CX_ERR_NOT_FOUND;
}

static cx_status compare_in(cx__run *run, const inspection *expected, sight *seen, cx_lookup found,
			    cx_str *actual)
{
	cx_status status = CX_OK;

	if (expected->of_set && found.kind != CX_KEY_PUBLIC && found.kind != CX_KEY_WILDCARD)
		return differs(actual, CX_STR("that is not a public identity"));
	seen->set = found.index;
	if (expected->private_identity.ptr)
		status = locate_private(run, expected->private_identity, seen);
	if (status == CX_ERR_NOT_FOUND)
		return differs(actual, CX_STR("the subscription has no such private identity"));
	return status == CX_OK ? expected->compare(run->arena, expected, seen, actual) : status;
}

static cx_status run_inspection(cx__run *run, const cx__statement *statement)
{
	const inspection *expected = statement->data;
	cx_store store = run->rig->guarded;
	sight seen = {.snapshot.size = sizeof(cx_snapshot)};
	size_t *faults = &run->rig->guard.faults[CX__FAULT_READ], ordered = *faults;
	cx_str actual = CX_STR_ABSENT;
	cx_lookup found;
	cx_status status;

	*faults = 0; /* they are for the HSS */
	status = cx_store_lookup(store, run->context, run->arena, statement->words.items[0].text,
				 &seen.snapshot, &found, &run->error);
	*faults = ordered;
	if (status == CX_OK) {
		status = compare_in(run, expected, &seen, found, &actual);
		cx_store_release(store, &seen.snapshot);
	} else if (status == CX_ERR_NOT_FOUND) {
		status = differs(&actual, CX_STR("no subscription has that identity"));
	}
	if (status != CX_OK || !actual.ptr)
		return status;
	return cx__miss(run, cx__show_statement(run->arena, statement), actual);
}

static cx_status keep_choice(cx__parser *parser, cx__statement *statement, size_t at,
			     const char *choices, inspection expected)
{
	size_t choice;

	CX_TRY(cx__parse_choice(parser, statement->words.items[at].text, choices, &choice));
	expected.number = choice;
	return cx__attach(parser, statement, &expected, sizeof(expected));
}

static cx_status parse_state(cx__parser *parser, cx__statement *statement)
{
	inspection expected = {.of_set = true, .compare = compare_state};

	if (statement->words.count == 3)
		expected.server_name = statement->words.items[2].text;
	/* In the order of cx_registration. */
	return keep_choice(parser, statement, 1, "not-registered|unregistered|registered",
			   expected);
}

static cx_status parse_pair_flag(cx__parser *parser, cx__statement *statement)
{
	bool pending = strcmp(statement->type->name, "pending") == 0;

	return keep_choice(parser, statement, 2, "no|yes",
			   (inspection){.of_set = true,
					.private_identity = statement->words.items[1].text,
					.compare = pending ? compare_pending : compare_registered});
}

static cx_status parse_reassignment(cx__parser *parser, cx__statement *statement)
{
	return keep_choice(parser, statement, 1, "no|yes",
			   (inspection){.compare = compare_reassignment});
}

static cx_status parse_sqn(cx__parser *parser, cx__statement *statement)
{
	inspection expected = {.private_identity = statement->words.items[0].text,
			       .compare = compare_sqn};

	if (!cx__text_to_number(statement->words.items[1].text, CX_AKA_SQN_MAX, &expected.number))
		return cx__reject(parser, "an SQN is a number of 48 bits, such as 0x20");
	return cx__attach(parser, statement, &expected, sizeof(expected));
}

#define INSPECTS .run = run_inspection, .reach = CX__SEES_INSIDE

const cx__statement_type cx__inspection_statements[] = {
	{"state", "IDENTITY registered|unregistered|not-registered [NAME]", 2, 3, parse_state,
	 INSPECTS},
	{"pending", "PUBLIC PRIVATE yes|no", 3, 3, parse_pair_flag, INSPECTS},
	{"registered", "PUBLIC PRIVATE yes|no", 3, 3, parse_pair_flag, INSPECTS},
	{"reassignment", "IDENTITY yes|no", 2, 2, parse_reassignment, INSPECTS},
	{"sqn", "PRIVATE 0x...", 2, 2, parse_sqn, INSPECTS},
	{0},
};
