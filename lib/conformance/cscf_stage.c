/* The CSCFs of one case, and their wire to the HSS. */
#include "conformance/cscf_stage.h"

#include "conformance/compose.h"

#define DEFAULT_SCSCF "sip:s1.ims.test"
#define ICSCF_HOST    "icscf.ims.test"
#define HSS_HOST      "hss.ims.test"

/* 2030-01-01, in milliseconds. */
#define START_TIME INT64_C(1893456000000)

static void end_stage(void *data)
{
	cx__stage *stage = data;

	for (cx__node *node = stage->nodes; node; node = node->next) {
		cx__host_clear(&node->host);
		cx_scscf_free(node->host.scscf);
	}
	cx_icscf_free(stage->icscf);
}

cx_status cx__stage_of(cx__run *run, cx__stage **stage)
{
	*stage = run->cscf ? run->cscf : CX_NEW(run->arena, cx__stage);
	if (!*stage)
		return CX_ERR_NO_MEMORY;
	if (!run->cscf)
		**stage = (cx__stage){.run = run, .now = START_TIME};
	run->cscf = *stage;
	run->end_cscf = end_stage;
	return CX_OK;
}

cx_status cx__stage_begin(cx__run *run, cx__stage **stage)
{
	CX_TRY(cx__stage_of(run, stage));
	(*stage)->deeds = NULL;
	(*stage)->deed_count = (*stage)->taken = (*stage)->relayed = 0;
	return CX_OK;
}

cx_status cx__add_node(cx__stage *stage, cx_scscf_config config, cx_int_list capabilities)
{
	cx__run *run = stage->run;
	cx__node *node = CX_NEW(run->arena, cx__node), **end = &stage->nodes;

	if (!node)
		return CX_ERR_NO_MEMORY;
	config.size = sizeof(config);
	config.rules = run->about.rules;
	node->stage = stage;
	node->about = (cx_icscf_server){config.server_name, capabilities};
	node->host = (cx__host){.context = run->context,
				.home = run->arena,
				.act = cx__record_action,
				.user = node,
				.matches_wildcards = config.rules != CX_RULES_REL18};
	CX_TRY(cx_scscf_new(run->context, &config, &node->host.scscf, &run->error));
	while (*end)
		end = &(*end)->next;
	stage->current = *end = node;
	return CX_OK;
}

cx_status cx__current_node(cx__stage *stage, cx__node **node)
{
	if (!stage->current)
		CX_TRY(cx__add_node(stage, (cx_scscf_config){.server_name = CX_STR(DEFAULT_SCSCF)},
				    (cx_int_list){0}));
	*node = stage->current;
	return CX_OK;
}

cx__stimulus cx__stimulus_of(cx_command command, const void *request)
{
	if (command == CX_RTR)
		return (cx__stimulus){CX__ON_RTR, request,
				      .private_identity = ((const cx_rtr *)request)->user_name};
	return (cx__stimulus){CX__ON_PPR, request,
			      .private_identity = ((const cx_ppr *)request)->user_name};
}

cx_status cx__answer_route(cx__stage *stage, cx_command command, const void *answer)
{
	cx_error *error = &stage->run->error;
	const cx_icscf_step *step;

	if (command == CX_UAA)
		CX_TRY(cx_icscf_uaa(stage->route, answer, &step, error));
	else
		CX_TRY(cx_icscf_lia(stage->route, answer, &step, error));
	return cx__record_step(stage, step);
}

/* As a Diameter stack would. A message that has its origin keeps it. */
static cx_status with_origin(cx__run *run, cx_command command, cx_str host, const void **message)
{
	const char *const names[] = {"Origin-Host", "Origin-Realm"};
	const cx_str values[] = {host, cx__realm_of(host)};
	void *copy;

	CX_TRY(cx_message_copy(run->arena, command, *message, &copy));
	for (size_t i = 0; i < CX_COUNT(names); i++)
		if (cx__set(run->arena, command, copy, names[i], (cx_value){.bytes = values[i]}) ==
		    CX_ERR_NO_MEMORY)
			return CX_ERR_NO_MEMORY;
	*message = copy;
	return CX_OK;
}

static cx_status exchange(cx__stage *stage, cx__deed deed)
{
	cx__run *run = stage->run;
	cx_command answered = (cx_command)(deed.command + 1);
	cx_str host = deed.node ? cx__host_of(deed.node->about.name) : CX_STR(ICSCF_HOST);
	const void *request = deed.subject.message, *answer;

	CX_TRY(with_origin(run, deed.command, host, &request));
	CX_TRY(cx__exchange(run, deed.command, request, &answer));
	CX_TRY(with_origin(run, answered, CX_STR(HSS_HOST), &answer));
	if (!deed.node)
		return cx__answer_route(stage, answered, answer);
	return cx__host_handle(&deed.node->host, run->arena, stage->now,
			       &(cx__stimulus){answered == CX_MAA ? CX__ON_MAA : CX__ON_SAA, answer,
					       .request = deed.request},
			       &run->error);
}

cx_status cx__relay(cx__stage *stage)
{
	enum {
		MOST_EXCHANGES = 10000
	};
	size_t exchanges = 0;

	while (stage->wired && stage->relayed < stage->deed_count) {
		cx__deed deed = stage->deeds[stage->relayed++];

		if (!deed.subject.message || deed.command >= CX_RTR)
			continue;
		if (++exchanges > MOST_EXCHANGES)
			return cx_error_set(&stage->run->error, CX_ERR_LIMIT, 0,
					    "the exchange with the HSS does not end");
		CX_TRY(exchange(stage, deed));
	}
	return CX_OK;
}

cx_status cx__give(cx__node *node, const cx__stimulus *stimulus)
{
	cx__stage *stage = node->stage;

	CX_TRY(cx__host_handle(&node->host, stage->run->arena, stage->now, stimulus,
			       &stage->run->error));
	return cx__relay(stage);
}
