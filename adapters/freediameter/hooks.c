/* freeDiameter dumps a message to its log only for an event that has no hook. */
#include "internal.h"

static const char *name_of(struct msg *msg)
{
	cx_command command;

	return msg && cx__fd_command_of(msg, &command) ? cx_command_name(command) : "message";
}

/* The peer at the other end: for an answer of ours, the one that sent the request. */
static const char *peer_of(struct msg *msg, const struct peer_hdr *peer)
{
	struct msg_hdr *header;
	struct msg *request = NULL;
	DiamId_t source = NULL;

	if (peer)
		return peer->info.pi_diamid;
	if (!msg || fd_msg_hdr(msg, &header) != 0)
		return "-";
	fd_msg_source_get(msg, &source, NULL);
	if (!source && !(header->msg_flags & CMD_FLAG_REQUEST) &&
	    fd_msg_answ_getq(msg, &request) == 0 && request)
		fd_msg_source_get(request, &source, NULL);
	return source ? source : "-";
}

static void log_event(enum fd_hook_type type, struct msg *msg, struct peer_hdr *peer, void *other,
		      struct fd_hook_permsgdata *data, void *user)
{
	const char *cause = other ? other : "no cause given";

	(void)data;
	(void)user;
	switch (type) {
	case HOOK_MESSAGE_PARSING_ERROR:
		/* Without a message, `other` is the raw buffer. */
		fd_log(FD_LOG_ERROR, "%s %s: refused: %s", name_of(msg), peer_of(msg, peer),
		       msg ? cause : "it is not Diameter");
		break;
	case HOOK_MESSAGE_ROUTING_ERROR:
		fd_log(FD_LOG_ERROR, "%s %s: no route: %s", name_of(msg), peer_of(msg, peer),
		       cause);
		break;
	case HOOK_MESSAGE_DROPPED:
		fd_log(FD_LOG_ERROR, "%s %s: dropped: %s", name_of(msg), peer_of(msg, peer), cause);
		break;
	case HOOK_PEER_CONNECT_FAILED:
		fd_log(FD_LOG_NOTICE, "peer %s: not connected: %s", peer_of(msg, peer), cause);
		break;
	case HOOK_PEER_CONNECT_SUCCESS:
		fd_log(FD_LOG_NOTICE, "peer %s: connected", peer_of(msg, peer));
		break;
	default:
		break;
	}
}

cx_status cx_fd_hide_messages(cx_error *error)
{
	const uint32_t every_event = (1U << (HOOK_LAST + 1)) - 1;
	struct fd_hook_hdl *hook;

	if (!fd_g_config)
		return cx__misuse(error, "freeDiameter is not initialised");
	return cx__fd_status(fd_hook_register(every_event, log_event, NULL, NULL, &hook), "a hook",
			     error);
}
