/* `cxctl check --peer`: somebody's HSS, reached over Diameter, as the runner's target. */
#ifndef CXCTL_PEER_H
#define CXCTL_PEER_H

#include "scenarios.h"

typedef struct cxctl_peer_options {
	const char *address;
	const char *reset;
	const char *identity;
	const char *timeout;
} cxctl_peer_options;

/* clang-format off */
#define CXCTL_PEER_OPTIONS(into) \
	{"peer", "HOST:PORT", "test this HSS over Diameter, under --rules or else rel18", \
	 .value = &(into).address}, \
	{"reset", "COMMAND", "with --peer: restores the HSS's subscribers before each case", \
	 .value = &(into).reset}, \
	{"identity", "NAME", "with --peer: our Diameter identity; by default cxctl.ims.test", \
	 .value = &(into).identity}, \
	{"timeout", "SECONDS", "with --peer: how long to wait for the HSS; by default 10", \
	 .value = &(into).timeout}
/* clang-format on */

/* The options, checked. */
typedef struct cxctl_peer_settings {
	const char *host;
	const char *port;
	const char *reset; /* or NULL */
	const char *identity;
	int timeout_ms;
} cxctl_peer_settings;

/* peer.c: cxctl_play_scenarios, against the peer if the options name one. */
int cxctl_play_peer(const cxctl_call *call, const cxctl_peer_options *options, cxctl_play *play);

/* peer_target.c. The target is in `arena`, and connects at its first reset. */
cx_status cxctl_target_open(cx_arena *arena, const cxctl_peer_settings *settings, cx_target *target,
			    cx_error *error);
void cxctl_target_close(cx_target target);

/* peer_reset.c: runs the --reset command for one case. */
cx_status cxctl_run_reset(const char *command, const cx_case_setup *setup, cx_error *error);

#endif
