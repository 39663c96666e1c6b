#include "conformance/rig.h"

#include <cx/provision.h>

/* RANDs that differ from one another and are the same in every run. This is no randomness. */
static bool next_rand(void *user, uint8_t *bytes, size_t len)
{
	cx__rig *rig = user;

	if (rig->rands_used < rig->rand_count && len == CX_AKA_RAND_SIZE) {
		memcpy(bytes, rig->rands[rig->rands_used++].ptr, len);
		return true;
	}
	for (size_t i = 0; i < len; i++) {
		rig->rand_state = rig->rand_state * 6364136223846793005U + 1442695040888963407U;
		bytes[i] = (uint8_t)(rig->rand_state >> 56);
	}
	return true;
}

static cx_status generate(void *self, cx_arena *arena, const cx_auth_request *request,
			  cx_auth_response *response, cx_error *error)
{
	cx__rig *rig = self;
	cx_auth auth = cx_auc_auth(rig->auc);

	if (cx__guard_strikes(&rig->guard, CX__FAULT_AUC, error))
		return CX_ERR_FAILED;
	return auth.ops->generate(auth.self, arena, request, response, error);
}

cx_status cx__rig_configure(cx__run *run, const cx__hss_settings *settings)
{
	static const cx_auth_ops auth_ops = {sizeof(auth_ops), generate};
	cx__rig *rig = run->rig;
	cx_hss_config config = {.size = sizeof(config),
				.rules = run->about.rules,
				.store = rig->guarded,
				.auth = {&auth_ops, rig},
				.policy = &settings->policy,
				.withheld_features = settings->withheld_features &
						     cx_rules_features(run->about.rules)};

	cx_hss_free(rig->hss);
	rig->hss = NULL;
	return cx_hss_new(run->context, &config, &rig->hss, &run->error);
}

cx_status cx__rig_open(cx__run *run, cx_store store, bool hide_sets,
		       const cx__hss_settings *settings)
{
	cx__rig *rig = CX_NEW(run->arena, cx__rig);
	cx_auc_config auc = {.size = sizeof(auc), .random = next_rand, .user = rig};

	if (!rig)
		return CX_ERR_NO_MEMORY;
	run->rig = rig;
	rig->guarded = cx__guard_init(&rig->guard, run->arena, store, hide_sets);
	CX_TRY(cx_auc_new(run->context, &auc, &rig->auc, &run->error));
	return cx__rig_configure(run, settings);
}

void cx__rig_close(cx__rig *rig)
{
	if (!rig)
		return;
	cx_hss_free(rig->hss);
	cx_auc_free(rig->auc);
}

static cx_status queue(cx__run *run, cx_outgoings requests)
{
	cx__rig *rig = run->rig;

	for (size_t i = 0; i < requests.count; i++) {
		const cx_outgoing *request = requests.items[i];

		rig->issued = (const cx_outgoing **)cx__array_grow(
			run->arena, (const void *)rig->issued, rig->issued_count, sizeof(void *));
		if (!rig->issued)
			return CX_ERR_NO_MEMORY;
		rig->issued[rig->issued_count++] = request;
		cx__emit(run, (cx_event){.kind = CX_EVENT_ISSUED,
					 .command = request->command,
					 .message = cx__message_of(request),
					 .reason = request->reason});
	}
	return CX_OK;
}

cx_status cx__rig_accept(cx__run *run, const cx_outcome *outcome)
{
	cx__emit(run, (cx_event){.kind = CX_EVENT_OUTCOME,
				 .outcome = outcome,
				 .reason = outcome->reason});
	return queue(run, outcome->outgoing);
}

typedef struct loading {
	cx__run *run;
	const char *path;
} loading;

static void report_warning(void *user, uint32_t line, const char *message)
{
	const loading *file = user;

	cx__emit(file->run, (cx_event){.kind = CX_EVENT_WARNING,
				       .path = file->path,
				       .line = line,
				       .text = cx_str_from_c(message)});
}

cx_status cx__rig_load(cx__run *run, cx_str path, cx_str file)
{
	loading user = {run, path.ptr};
	cx_load load = {.size = sizeof(load), .text = file, .warn = report_warning, .user = &user};
	const cx_load_report *report;
	cx_status status;

	CX_TRY(cx__guard_note_file(&run->rig->guard, run->context, file));
	status = cx_hss_load(run->rig->hss, run->arena, &load, &report, &run->error);
	if (status == CX_OK)
		return queue(run, report->outgoing);
	run->error_path = path.ptr;
	return status;
}
