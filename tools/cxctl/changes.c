#include "changes.h"

#ifdef HAVE_AUC
/* No command makes an AKA vector. */
static bool no_random(void *user, uint8_t *bytes, size_t len)
{
	(void)user;
	(void)bytes;
	(void)len;
	return false;
}
#endif

/* The PPR for a changed password holds its HA1, which the AuC works out. */
static cx_status create_hss(cx_context *context, cxctl_change *change, cx_hss_config *config,
			    cx_error *error)
{
#ifdef HAVE_AUC
	const cx_auc_config auc = {.size = sizeof(auc), .random = no_random};

	CX_TRY(cx_auc_new(context, &auc, &change->auc, error));
	config->auth = cx_auc_auth(change->auc);
#endif
	return cx_hss_new(context, config, &change->hss, error);
}

int cxctl_change_begin(const cxctl_call *call, cxctl_change *change, bool create)
{
	cx_hss_config config = {.size = sizeof(config), .schema = change->schema};
	int status = cxctl_rules(change->rules_name, &config.rules);
	cx_error error;

	if (status == CXCTL_OK)
		status = cxctl_store_open(call->context, change->store_name, create,
					  &change->opened);
	if (status != CXCTL_OK)
		return status;
	config.store = change->opened.store;
	config.use_outbox = change->opened.methods.take && change->opened.methods.acknowledge;
	if (create_hss(call->context, change, &config, &error) != CX_OK)
		return cxctl_change_end(change, cxctl_report(change->opened.label, &error));
	return CXCTL_OK;
}

int cxctl_change_end(cxctl_change *change, int status)
{
	cx_hss_free(change->hss);
	change->hss = NULL;
#ifdef HAVE_AUC
	cx_auc_free(change->auc);
	change->auc = NULL;
#endif
	cxctl_store_close(&change->opened);
	return status;
}

void cxctl_change_report_requests(const cxctl_change *change, size_t queued, size_t unsent)
{
	if (change->json)
		printf("\"queued\":%zu,\"unsent\":%zu}\n", queued, unsent);
	else
		printf("; %zu request%s queued for the S-CSCF\n", queued, queued == 1 ? "" : "s");
	if (unsent)
		cxctl_fail(
			change->opened.label, 0,
			"warning: the store has no outbox, so no S-CSCF will be told (%zu unsent)",
			unsent);
}

void cxctl_change_report(const cxctl_change *change, const char *verb, const cx_outcome *outcome)
{
	if (change->json) {
		printf("{\"subscription\":");
		cxctl_put_json(stdout, outcome->subscription_id);
		printf(",\"action\":\"%s\",", verb);
	} else {
		cxctl_put_text(stdout, outcome->subscription_id);
		printf(": %s", verb);
	}
	cxctl_change_report_requests(change, outcome->queued, outcome->outgoing.count);
}
