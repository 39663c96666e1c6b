/* What import, delete and deregister share: an HSS that leaves its requests in the store. */
#ifndef CXCTL_CHANGES_H
#define CXCTL_CHANGES_H

#include <cx/auc.h>
#include <cx/provision.h>

#include "stores.h"

/* A command sets the first members from its options, and cxctl_change_begin fills in the rest. */
typedef struct cxctl_change {
	const char *store_name;
	const char *rules_name;
	cx_schema schema; /* of the profile in a PPR */
	bool json;
	cxctl_store opened;
	cx_auc *auc;
	cx_hss *hss;
} cxctl_change;

/* clang-format off */
#define CXCTL_CHANGE_OPTIONS(change) \
	{"store", "STORE", CXCTL_STORE_HELP, .value = &(change).store_name}, \
	{"rules", "NAME", "classic, classic-psi or rel18 (the default)", \
	 .value = &(change).rules_name}, \
	{"json", .help = "report in JSON", .flag = &(change).json}
/* clang-format on */

/* Returns an exit status, after a message if it is not CXCTL_OK. */
int cxctl_change_begin(const cxctl_call *call, cxctl_change *change, bool create);

/* Closes what was opened, and returns `status`. */
int cxctl_change_end(cxctl_change *change, int status);

/* Ends a report, and its JSON object, with what became of the requests for the S-CSCF. */
void cxctl_change_report_requests(const cxctl_change *change, size_t queued, size_t unsent);

/* The whole report of a change to one subscription. `verb` is "deleted" or the like. */
void cxctl_change_report(const cxctl_change *change, const char *verb, const cx_outcome *outcome);

#endif
