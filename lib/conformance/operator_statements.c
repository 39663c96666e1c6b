/* What is done to the HSS from within: deregister, push, provision, delete, fail and rand. */
#include <cx/provision.h>

#include "conformance/compose.h"
#include "conformance/rig.h"

static cx_status parse_deregister(cx__parser *parser, cx__statement *statement)
{
	void *order;

	CX_TRY(cx__compose(parser, CX_RTR, statement->words, &order));
	statement->data = order;
	return CX_OK;
}

static cx_status run_deregister(cx__run *run, const cx__statement *statement)
{
	const cx_outcome *outcome;

	CX_TRY(cx__narrate_order(run, statement));
	CX_TRY(cx_hss_rtr(run->rig->hss, run->arena, statement->data, &outcome, &run->error));
	return cx__rig_accept(run, outcome);
}

static cx_status parse_parts(cx__parser *parser, cx_str rest, uint32_t *parts)
{
	while (rest.len) {
		size_t bit; /* in the order of cx_push_part */

		CX_TRY(cx__parse_choice(parser, cx__str_cut(&rest, ','),
					"profile|charging|digest|webrtc", &bit));
		*parts |= 1U << bit;
	}
	return CX_OK;
}

static cx_status parse_push(cx__parser *parser, cx__statement *statement)
{
	cx_push order = {.size = sizeof(order)};
	cx_str parts = CX_STR_ABSENT;
	cx_str *values[] = {&order.user_name, &order.public_identity, &parts};

	for (size_t i = 0; i < statement->words.count; i++) {
		const cx__word *word = &statement->words.items[i];
		size_t key;

		CX_TRY(cx__parse_choice(parser, word->key, "User-Name|Public-Identity|Parts",
					&key));
		if (word->op != CX__OP_EQUALS || values[key]->ptr)
			return cx__reject_usage(parser, statement);
		*values[key] = word->value;
	}
	CX_TRY(parse_parts(parser, parts, &order.parts));
	return cx__attach(parser, statement, &order, sizeof(order));
}

static cx_status run_push(cx__run *run, const cx__statement *statement)
{
	const cx_outcome *outcome;

	CX_TRY(cx__narrate_order(run, statement));
	CX_TRY(cx_hss_ppr(run->rig->hss, run->arena, statement->data, &outcome, &run->error));
	return cx__rig_accept(run, outcome);
}

static cx_status parse_provision(cx__parser *parser, cx__statement *statement)
{
	cx_str path;

	CX_TRY(cx__parse_file_name(parser, statement->words.items[0].text, &path));
	return cx__attach(parser, statement, &path, sizeof(path));
}

static cx_status run_provision(cx__run *run, const cx__statement *statement)
{
	const cx_str *path = statement->data;
	cx_str file;
	cx_status status = cx__read_file(run, *path, &file);

	/* A file that cannot be read is a fault of the scenario, not a refusal by the HSS. */
	if (status != CX_OK)
		return cx__abandon(run, status);
	CX_TRY(cx__narrate_order(run, statement));
	return cx__rig_load(run, *path, file);
}

static cx_status run_delete(cx__run *run, const cx__statement *statement)
{
	const cx_outcome *outcome;

	CX_TRY(cx__narrate_order(run, statement));
	CX_TRY(cx_hss_delete(run->rig->hss, run->arena, statement->words.items[0].text, &outcome,
			     &run->error));
	return cx__rig_accept(run, outcome);
}

static cx_status parse_fail(cx__parser *parser, cx__statement *statement)
{
	size_t fault;

	CX_TRY(cx__parse_choice(parser, statement->words.items[0].text, statement->type->usage,
				&fault));
	return cx__attach(parser, statement, &fault, sizeof(fault));
}

static cx_status run_fail(cx__run *run, const cx__statement *statement)
{
	run->rig->guard.faults[*(const size_t *)statement->data]++;
	return cx__narrate(run, "scenario", cx__show_statement(run->arena, statement), NULL);
}

static cx_status parse_rand(cx__parser *parser, cx__statement *statement)
{
	cx_str bytes = CX_STR_ABSENT;

	if (cx__read_hex(parser->arena, statement->words.items[0].text, &bytes) == CX_ERR_NO_MEMORY)
		return CX_ERR_NO_MEMORY;
	if (bytes.len != CX_AKA_RAND_SIZE)
		return cx__reject(parser, "a RAND is 0x and %d hexadecimal digits",
				  2 * CX_AKA_RAND_SIZE);
	return cx__attach(parser, statement, &bytes, sizeof(bytes));
}

/* Nothing but the vectors depends on it, so against a target the rest of the case still runs. */
static cx_status run_rand(cx__run *run, const cx__statement *statement)
{
	cx__rig *rig = run->rig;

	if (!rig) {
		run->rand_ignored = true;
		return cx__skip(run, CX_STR("rand cannot be done from outside the HSS"));
	}
	rig->rands = cx__array_grow(run->arena, rig->rands, rig->rand_count, sizeof(cx_str));
	if (!rig->rands)
		return CX_ERR_NO_MEMORY;
	rig->rands[rig->rand_count++] = *(const cx_str *)statement->data;
	return CX_OK;
}

#define ORDER .reach = CX__ACTS_INSIDE, .refusable = true

const cx__statement_type cx__operator_statements[] = {
	{"deregister", "KEY=VALUE...", 1, CX__ANY_WORDS, parse_deregister, run_deregister, ORDER},
	{"push", "[User-Name=...] [Public-Identity=...] Parts=profile,charging,digest,webrtc", 1, 3,
	 parse_push, run_push, ORDER},
	{"provision", "FILE", 1, 1, parse_provision, run_provision, ORDER},
	{"delete", "SUBSCRIPTION-ID", 1, 1, NULL, run_delete, ORDER},
	{"fail", "store-read|store-write|store-unknown|auc", 1, 1, parse_fail, run_fail,
	 .reach = CX__ACTS_INSIDE},
	{"rand", "0x...", 1, 1, parse_rand, .run = run_rand},
	{0},
};
