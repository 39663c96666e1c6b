#include <cx/store/calls.h>

#include "changes.h"

static cxctl_change change;
static const cxctl_option options[] = {CXCTL_CHANGE_OPTIONS(change), {0}};

/* An identity is not taken for its subscription: that may hold other people's too. */
static int explain_not_found(const cxctl_call *call)
{
	const char *text = call->operands[0], *label = change.opened.label;
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	cx_lookup found;

	if (cx_store_lookup(change.opened.store, call->context, call->arena, cx_str_from_c(text),
			    &snapshot, &found, NULL) != CX_OK)
		return cxctl_fail(label, 0, "no subscription has the id %s", text);
	cxctl_fail(label, 0,
		   "%s is an identity; to delete its whole subscription, give the id %.*s", text,
		   CX_STR_ARGS(cx_subscription_id(snapshot.subscription)));
	cx_store_release(change.opened.store, &snapshot);
	return CXCTL_FAILED;
}

static int delete_subscription(const cxctl_call *call)
{
	const cx_outcome *outcome;
	cx_error error;
	cx_status status = cx_hss_delete(change.hss, call->arena, cx_str_from_c(call->operands[0]),
					 &outcome, &error);

	if (status == CX_ERR_NOT_FOUND)
		return explain_not_found(call);
	if (status != CX_OK)
		return cxctl_report(change.opened.label, &error);
	cxctl_change_report(&change, "deleted", outcome);
	return CXCTL_OK;
}

static int run(const cxctl_call *call)
{
	int status = cxctl_change_begin(call, &change, false);

	return status == CXCTL_OK ? cxctl_change_end(&change, delete_subscription(call)) : status;
}

const cxctl_command cxctl_delete = {
	.summary = "Delete a subscription from a store",
	.operands = "SUBSCRIPTION-ID",
	.details = "RTRs for what an S-CSCF holds of it are queued for a running HSS to send.",
	.least_operands = 1,
	.most_operands = 1,
	.options = options,
	.run = run};
