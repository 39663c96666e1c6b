/* Whole Diameter messages over a TCP socket, each call within a deadline. */
#include "peer_link.h"

#include <netinet/tcp.h>
#include <poll.h>

enum {
	HEADER_SIZE = 20
};

int64_t cxctl_now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

void cxctl_link_drop(cxctl_link *link)
{
	if (link->socket >= 0)
		close(link->socket);
	link->socket = -1;
}

static cx_status lose(cxctl_link *link, const char *cause, cx_error *error)
{
	cxctl_link_drop(link);
	cx_error_set(error, CX_ERR_FAILED, 0, "%s port %s: %s", link->settings.host,
		     link->settings.port, cause);
	return CX_ERR_FAILED;
}

static bool await(int socket, short events, int64_t deadline)
{
	struct pollfd wanted = {socket, events, 0};
	int ready;

	do {
		int64_t left = deadline - cxctl_now_ms();

		ready = poll(&wanted, 1, left > 0 ? (int)left : 0);
	} while (ready < 0 && errno == EINTR);
	return ready > 0;
}

/* Returns an errno value. */
static int connect_to(cxctl_link *link, const struct addrinfo *address, int64_t deadline)
{
	const int on = 1;
	int code;

	cxctl_link_drop(link);
	link->socket = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	if (link->socket < 0)
		return errno;
	setsockopt(link->socket, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on));
	if (connect(link->socket, address->ai_addr, address->ai_addrlen) != 0 &&
	    errno != EINPROGRESS)
		return errno;
	if (!await(link->socket, POLLOUT, deadline))
		return ETIMEDOUT;
	if (getsockopt(link->socket, SOL_SOCKET, SO_ERROR, &code, &(socklen_t){sizeof(code)}) != 0)
		return errno;
	return code;
}

cx_status cxctl_link_dial(cxctl_link *link, int64_t deadline, cx_error *error)
{
	const struct addrinfo hints = {.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
	struct addrinfo *found;
	int code = getaddrinfo(link->settings.host, link->settings.port, &hints, &found);

	if (code)
		return cx_error_set(error, CX_ERR_NOT_FOUND, 0, "%s: %s", link->settings.host,
				    gai_strerror(code));
	code = ENOENT;
	for (const struct addrinfo *address = found; address && code; address = address->ai_next)
		code = connect_to(link, address, deadline);
	freeaddrinfo(found);
	return code ? lose(link, strerror(code), error) : CX_OK;
}

/* Reads or writes exactly `size` bytes, as `direction` is POLLIN or POLLOUT. */
static cx_status transfer(cxctl_link *link, short direction, uint8_t *bytes, size_t size,
			  cx_error *error)
{
	const int64_t deadline = cxctl_now_ms() + link->settings.timeout_ms;

	if (link->socket < 0)
		return lose(link, "the connection is lost", error);
	while (size) {
		ssize_t count;

		if (!await(link->socket, direction, deadline))
			return lose(link, "it stalled in the middle of a message", error);
		count = direction == POLLIN ? recv(link->socket, bytes, size, 0)
					    : send(link->socket, bytes, size, MSG_NOSIGNAL);
		if (count < 0 && (errno == EAGAIN || errno == EINTR))
			continue;
		if (count <= 0)
			return lose(link, count ? strerror(errno) : "it closed the connection",
				    error);
		bytes += count;
		size -= (size_t)count;
	}
	return CX_OK;
}

cx_status cxctl_link_write(cxctl_link *link, struct msg *msg, cx_error *error)
{
	struct msg_hdr *header;
	uint8_t *bytes = NULL;
	cx_status status;
	size_t size;

	if (fd_msg_hdr(msg, &header) == 0 && header->msg_flags & CMD_FLAG_REQUEST)
		header->msg_hbhid = ++link->hop_by_hop_id;
	status = fd_msg_bufferize(msg, &bytes, &size) == 0
			 ? transfer(link, POLLOUT, bytes, size, error)
			 : cx__no_memory(error);
	free(bytes);
	fd_msg_free(msg);
	return status;
}

static cx_status read_rest(cxctl_link *link, const uint8_t *start, size_t size, struct msg **msg,
			   cx_error *error)
{
	uint8_t *bytes = malloc(size);
	cx_status status;

	if (!bytes)
		return cx__no_memory(error);
	memcpy(bytes, start, HEADER_SIZE);
	status = transfer(link, POLLIN, bytes + HEADER_SIZE, size - HEADER_SIZE, error);
	if (status == CX_OK && fd_msg_parse_buffer(&bytes, size, msg) != 0)
		status = lose(link, "it sent a malformed message", error);
	free(bytes); /* NULL once the message owns it */
	return status;
}

cx_status cxctl_link_read(cxctl_link *link, int64_t deadline, struct msg **msg, cx_error *error)
{
	uint8_t start[HEADER_SIZE] = {0};
	size_t size;

	if (link->socket >= 0 &&
	    (cxctl_now_ms() > deadline || !await(link->socket, POLLIN, deadline))) {
		cx_error_set(error, CX_ERR_NOT_FOUND, 0, "nothing came from the HSS in time");
		return CX_ERR_NOT_FOUND;
	}
	CX_TRY(transfer(link, POLLIN, start, sizeof(start), error));
	size = (size_t)start[1] << 16 | (size_t)start[2] << 8 | start[3];
	if (start[0] != DIAMETER_VERSION || size < HEADER_SIZE)
		return lose(link, "it does not speak Diameter over plain TCP", error);
	return read_rest(link, start, size, msg, error);
}
