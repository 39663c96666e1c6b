/* The statements that drive the I-CSCF. */
#include "conformance/cscf_stage.h"

enum {
	PRIVATE,
	VISITED,
	EXPIRES,
	EMERGENCY,
	PROTECTED,
	PRIORITY,
	SPREAD,
	RESTORATION
};

static const cx__option options[] = {
	[PRIVATE] = {"private", CX__TEXT},
	[VISITED] = {"visited", CX__TEXT},
	[EXPIRES] = {"expires", CX__NUMBER},
	[EMERGENCY] = {"emergency", CX__SWITCH},
	[PROTECTED] = {"protected", CX__SWITCH},
	[PRIORITY] = {"priority", CX__NUMBER},
	[SPREAD] = {"spread", CX__NUMBER},
	[RESTORATION] = {"restoration", "on|off"},
	{0},
};

cx_status cx__parse_route(cx__parser *parser, cx__statement *statement)
{
	CX_TRY(cx__parse_first_choice(parser, statement, "register|to|for"));
	return cx__parse_options(parser, statement, 2, options);
}

/* The I-CSCF is made anew for each route, and knows the S-CSCFs that the case has by then. */
static cx_status make_icscf(cx__stage *stage, bool without_restoration)
{
	cx__run *run = stage->run;
	cx_icscf_config config = {sizeof(config), .rules = run->about.rules};
	cx_icscf_server *servers = NULL;
	cx__node *node;

	CX_TRY(cx__current_node(stage, &node));
	for (node = stage->nodes; node; node = node->next) {
		servers =
			cx__array_grow(run->arena, servers, config.server_count, sizeof(*servers));
		if (!servers)
			return CX_ERR_NO_MEMORY;
		servers[config.server_count++] = node->about;
	}
	config.servers = servers;
	config.withheld_features = without_restoration ? CX_FEATURE_RESTORATION : 0;
	cx_icscf_free(stage->icscf);
	stage->icscf = NULL;
	stage->route = NULL;
	return cx_icscf_new(run->context, &config, &stage->icscf, &run->error);
}

static cx_status follow(cx__stage *stage, const cx_icscf_step *step)
{
	CX_TRY(cx__record_step(stage, step));
	return cx__relay(stage);
}

cx_status cx__run_route(cx__run *run, const cx__statement *statement)
{
	const cx__choice *given = statement->data;
	const cx__word *words = statement->words.items;
	const cx_icscf_request request = {
		.size = sizeof(request),
		.uri = words[1].text,
		.spread = given[SPREAD].number,
		.is_register = cx__is(words[0].text, "register"),
		.deregistration = given[EXPIRES].text.ptr && !given[EXPIRES].number,
		.emergency = given[EMERGENCY].number,
		.integrity_protected = given[PROTECTED].number,
		.private_identity = given[PRIVATE].text,
		.visited_network =
			given[VISITED].text.ptr ? given[VISITED].text : CX_STR("ims.test"),
		.originating = cx__is(words[0].text, "for"),
		.has_priority = given[PRIORITY].text.ptr,
		.priority = given[PRIORITY].number,
	};
	const cx_icscf_step *step;
	cx__stage *stage;

	CX_TRY(cx__stage_begin(run, &stage));
	CX_TRY(make_icscf(stage, given[RESTORATION].number));
	CX_TRY(cx_icscf_begin(stage->icscf, run->arena, &request, &stage->route, &step,
			      &run->error));
	return follow(stage, step);
}

cx_status cx__parse_route_failed(cx__parser *parser, cx__statement *statement)
{
	cx_str word = statement->words.items[0].text;
	uint64_t status = 0;

	if (!cx__is(word, "silent") && (!cx__text_to_number(word, 699, &status) || status < 300))
		return cx__reject_usage(parser, statement);
	return cx__attach(parser, statement, &status, sizeof(status));
}

cx_status cx__run_route_failed(cx__run *run, const cx__statement *statement)
{
	const uint64_t *status = statement->data;
	const cx_icscf_step *step;
	cx__stage *stage;

	CX_TRY(cx__stage_begin(run, &stage));
	CX_TRY(cx_icscf_failed(stage->route, (int)*status, &step, &run->error));
	return follow(stage, step);
}

cx_status cx__run_not_preferred(cx__run *run, const cx__statement *statement)
{
	const cx_icscf_step *step;
	cx__stage *stage;

	(void)statement;
	CX_TRY(cx__stage_begin(run, &stage));
	CX_TRY(cx_icscf_not_preferred(stage->route, &step, &run->error));
	return follow(stage, step);
}
