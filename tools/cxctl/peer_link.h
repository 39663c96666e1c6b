/*
 * One Diameter connection over TCP, as a relay agent. freeDiameter parses and builds the messages.
 * Its own connections would not do: it refuses a request for any host but itself, and does not
 * dial again at once when a reset restarts the HSS. This header comes first, for _GNU_SOURCE.
 */
#ifndef CXCTL_PEER_LINK_H
#define CXCTL_PEER_LINK_H

#define _GNU_SOURCE /* for freeDiameter's headers */

#include <freeDiameter/freeDiameter-host.h>
#include <freeDiameter/libfdcore.h>

#include <cx/freediameter.h>

#include "peer.h"

typedef struct cxctl_link {
	cxctl_peer_settings settings;
	int socket; /* -1 while there is no connection */
	uint32_t hop_by_hop_id;
	char realm[256]; /* the peer's */
} cxctl_link;

/* peer_socket.c. A deadline is on the clock of cxctl_now_ms. A failure closes the connection. */

int64_t cxctl_now_ms(void);

/* CX_ERR_NOT_FOUND for a failure that another attempt will not mend. */
cx_status cxctl_link_dial(cxctl_link *link, int64_t deadline, cx_error *error);
void cxctl_link_drop(cxctl_link *link);

/* Frees `msg`. A request gets the next hop-by-hop identifier. */
cx_status cxctl_link_write(cxctl_link *link, struct msg *msg, cx_error *error);

/* CX_ERR_NOT_FOUND, which keeps the connection, if no message begins before the deadline. */
cx_status cxctl_link_read(cxctl_link *link, int64_t deadline, struct msg **msg, cx_error *error);

/* peer_link.c: the base protocol (RFC 6733 5). */

cx_status cxctl_link_init(cxctl_link *link, const cxctl_peer_settings *settings, cx_error *error);

/* Connects and exchanges capabilities, trying until the time-out. */
cx_status cxctl_link_open(cxctl_link *link, cx_error *error);
void cxctl_link_close(cxctl_link *link);

/* As cxctl_link_read, but answers watchdogs and disconnection itself. */
cx_status cxctl_link_next(cxctl_link *link, int64_t deadline, struct msg **msg, cx_error *error);

static inline struct msg_hdr cxctl_header_of(struct msg *msg)
{
	struct msg_hdr *header;

	return fd_msg_hdr(msg, &header) == 0 ? *header : (struct msg_hdr){0};
}

#endif
