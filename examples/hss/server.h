/* cx-hss, an HSS on libcx and freeDiameter: see cx-hss(1). This header comes first in each file. */
#ifndef SERVER_H
#define SERVER_H

#define _GNU_SOURCE /* for freeDiameter's headers */

#include <freeDiameter/freeDiameter-host.h>
#include <freeDiameter/libfdcore.h>

#include <cx/auc.h>
#include <cx/freediameter.h>
#include <cx/hss.h>

#define MOST_NAMES 64

typedef struct name_list {
	const char *items[MOST_NAMES];
	size_t count;
} name_list;

/* The command line. */
typedef struct settings {
	const char *store;
	const char *config; /* freeDiameter's; or NULL */
	const char *identity;
	name_list addresses;
	name_list peers;
	long port;
	long timeout; /* seconds to wait for an RTA or PPA */
	long hold;    /* seconds to keep a request for an S-CSCF that is not connected */
	cx_rules rules;
	cx_schema schema;
	cx_policy policy;
	char **files; /* ends with NULL */
} settings;

typedef struct core {
	cx_context *context;
	cx_store store;
	void (*close_store)(cx_store store);
	cx_auc *auc;
	cx_hss *hss;
} core;

/* A function that returns false has logged why. */

/* options.c. Exits after --help or a usage error. */
void options_parse(int argc, char **argv, settings *options);

/* core.c: libcx's objects, and the subscribers. */
bool core_open(core *server, const settings *options);
bool core_load(const core *server, const char *path);
void core_close(core *server);

/* node.c: freeDiameter, and who may connect. */
bool node_configure(const settings *options);
bool node_start(void);
bool node_reaches(cx_str host);
void node_stop(void);

/* requests.c: UAR, SAR, LIR and MAR. */
bool requests_register(const core *server);
void requests_stop(void);

/* sender.c: RTR and PPR. Any thread may submit requests or wake the sender. */
bool sender_open(const core *server, const settings *options);
bool sender_start(void);
void sender_submit(cx_arena *arena, cx_outgoings outgoing);
void sender_wake(void);
void sender_stop(void);
void sender_close(void);

/* log.c. A line goes to standard error, with control characters escaped. */
void log_va(const char *format, va_list arguments) CX_PRINTF(1, 0);
void log_line(const char *format, ...) CX_PRINTF(1, 2);
bool log_failure(const char *what, const cx_error *error); /* returns false */
/* `reason` and `detail` may be absent. */
void log_request(cx_command command, const void *request, const char *verdict,
		 const cx_reason *reason, cx_str detail);
void log_exchange(cx_command command, const void *request, cx_result result,
		  const cx_reason *reason, cx_str detail);

#endif
