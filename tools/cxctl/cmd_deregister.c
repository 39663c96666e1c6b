#include <cx/store/calls.h>

#include "changes.h"

static cxctl_change change;
static const char *reason, *reason_info, *user_name;

static const cxctl_option options[] = {
	{"reason", "CODE", "the Reason-Code; by default PERMANENT_TERMINATION", .value = &reason},
	{"info", "TEXT", "the Reason-Info, which is for the user", .value = &reason_info},
	{"user-name", "PRIVATE", "only this private identity's registration of a public IDENTITY",
	 .value = &user_name},
	CXCTL_CHANGE_OPTIONS(change),
	{0}};

/* NEW_SERVER_ASSIGNED is left out: it is the HSS's own conclusion, never an operator's. */
static cx_int reason_code(void)
{
	static const char *const names[] = {[CX_PERMANENT_TERMINATION] = "PERMANENT_TERMINATION",
					    [CX_SERVER_CHANGE] = "SERVER_CHANGE",
					    [CX_REMOVE_SCSCF] = "REMOVE_S-CSCF",
					    [CX_USER_REAUTHENTICATION] = "USER_REAUTHENTICATION"};

	for (size_t i = 0; reason && i < CX_COUNT(names); i++)
		if (cx__str_equal_nocase(cx_str_from_c(reason), cx_str_from_c(names[i])))
			return (cx_int)i;
	return reason ? CX_ABSENT : CX_PERMANENT_TERMINATION;
}

/* Finds out which kind of identity was given. */
static cx_status name_identity(const cxctl_call *call, const cx_str *identity, cx_rtr *order,
			       cx_error *error)
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};
	cx_lookup found;

	CX_TRY(cx_store_lookup(change.opened.store, call->context, call->arena, *identity,
			       &snapshot, &found, error));
	cx_store_release(change.opened.store, &snapshot);
	if (found.kind == CX_KEY_PUBLIC || found.kind == CX_KEY_WILDCARD)
		order->public_identities = (cx_str_list){identity, 1};
	else if (found.kind == CX_KEY_PRIVATE && !user_name)
		order->user_name = *identity;
	else
		return cx_error_set(error, CX_ERR_INVALID, 0,
				    "%s is not a public %sidentity; cxctl show lists those of its "
				    "subscription",
				    identity->ptr, user_name ? "" : "or private ");
	return CX_OK;
}

/* Two of the reasons leave the state as it is until the S-CSCF has acted (ruling 15). */
static const char *action(cx_int code, const cx_outcome *outcome)
{
	if (!outcome->transitions.count && !outcome->queued && !outcome->outgoing.count)
		return "unchanged";
	return code == CX_REMOVE_SCSCF || code == CX_USER_REAUTHENTICATION ? "requested"
									   : "deregistered";
}

static int deregister(const cxctl_call *call)
{
	const cx_str identity = cx_str_from_c(call->operands[0]);
	cx_rtr order = CX_RTR_INIT;
	const cx_outcome *outcome;
	cx_error error;

	order.reason_code = reason_code();
	order.reason_info = cx_str_from_c(reason_info);
	order.user_name = cx_str_from_c(user_name);
	if (name_identity(call, &identity, &order, &error) != CX_OK ||
	    cx_hss_rtr(change.hss, call->arena, &order, &outcome, &error) != CX_OK)
		return cxctl_report(change.opened.label, &error);
	cxctl_change_report(&change, action(order.reason_code, outcome), outcome);
	return CXCTL_OK;
}

static int run(const cxctl_call *call)
{
	int status;

	if (reason_code() == CX_ABSENT)
		return cxctl_usage_error("unknown reason '%s': it is PERMANENT_TERMINATION, "
					 "SERVER_CHANGE, REMOVE_S-CSCF or USER_REAUTHENTICATION",
					 reason);
	status = cxctl_change_begin(call, &change, false);
	return status == CXCTL_OK ? cxctl_change_end(&change, deregister(call)) : status;
}

const cxctl_command cxctl_deregister = {
	.summary = "De-register a public or private identity",
	.operands = "IDENTITY",
	.details = "The RTRs are queued in the store for a running HSS to send.",
	.least_operands = 1,
	.most_operands = 1,
	.options = options,
	.run = run};
