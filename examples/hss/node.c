/* The Diameter node: where it listens, whom it admits, and where its requests go. */
#include "server.h"

#include <gnutls/x509.h>

/* libfdcore exports these, but its header leaves them out. */
int fd_servers_stop(void);
int fd_peer_fini(void);

static const name_list *admitted;

static void log_stack(int level, const char *format, va_list arguments) CX_PRINTF(2, 0);

/* Of freeDiameter's many notices, those about a peer's coming and going are kept. */
static void log_stack(int level, const char *format, va_list arguments)
{
	if (level >= FD_LOG_ERROR ||
	    (level == FD_LOG_NOTICE && strncasecmp(format, "peer ", 5) == 0))
		log_va(format, arguments);
}

static bool succeeds(int code, const char *what)
{
	if (code)
		log_line("cannot %s: %s", what, strerror(code));
	return code == 0;
}

/* freeDiameter checks the certificate of a peer that connects to it, but not the name in it. */
static bool owns_certificate(const struct peer_info *peer)
{
	gnutls_x509_crt_t certificate;
	bool owns;

	if (!peer->runtime.pir_cert_list_size || gnutls_x509_crt_init(&certificate) != 0)
		return false;
	owns = gnutls_x509_crt_import(certificate, peer->runtime.pir_cert_list,
				      GNUTLS_X509_FMT_DER) == 0 &&
	       gnutls_x509_crt_check_hostname(certificate, peer->pi_diamid);
	gnutls_x509_crt_deinit(certificate);
	return owns;
}

/* Leaving `verdict` at 0 refuses the peer, unless an extension of the configuration admits it. */
static int admit(struct peer_info *peer, int *verdict, int (**later)(struct peer_info *))
{
	bool plain = fd_g_config->cnf_sec_data.tls_disabled;

	(void)later;
	for (size_t i = 0; i < admitted->count; i++) {
		if (strcasecmp(admitted->items[i], peer->pi_diamid) != 0)
			continue;
		*verdict = plain || owns_certificate(peer) ? 1 : -1;
		peer->config.pic_flags.sec = plain ? PI_SEC_NONE : PI_SEC_DEFAULT;
		/* Longer than such a peer is remembered, so one that has left is never dialled. */
		peer->config.pic_tctimer = 24 * 60 * 60;
	}
	return 0;
}

static bool leads_to(const struct peer_hdr *peer, cx_str host)
{
	return peer->info.runtime.pir_relay ||
	       (host.len == peer->info.pi_diamidlen &&
		strncasecmp(host.ptr, peer->info.pi_diamid, host.len) == 0);
}

bool node_reaches(cx_str host)
{
	bool reaches = false;

	pthread_rwlock_rdlock(&fd_g_peers_rw);
	for (struct fd_list *link = fd_g_peers.next; link != &fd_g_peers; link = link->next) {
		struct peer_hdr *peer = (struct peer_hdr *)link;

		reaches |= fd_peer_get_state(peer) == STATE_OPEN && leads_to(peer, host);
	}
	pthread_rwlock_unlock(&fd_g_peers_rw);
	return reaches;
}

static cx_str destination_of(struct msg *request)
{
	struct avp *avp = NULL;
	struct avp_hdr *header;

	fd_msg_browse(request, MSG_BRW_FIRST_CHILD, &avp, NULL);
	for (; avp && fd_msg_avp_hdr(avp, &header) == 0;
	     fd_msg_browse(avp, MSG_BRW_NEXT, &avp, NULL))
		if (header->avp_code == AC_DESTINATION_HOST && !header->avp_vendor)
			return cx_str_from(header->avp_value->os.data, header->avp_value->os.len);
	return CX_STR("");
}

/*
 * A request goes to its S-CSCF, or else to a relay agent. freeDiameter alone would give it to any
 * peer of the realm, such as the I-CSCF.
 */
static int route(void *user, struct msg **request, struct fd_list *candidates)
{
	cx_str host = destination_of(*request);

	(void)user;
	for (struct fd_list *link = candidates->next; link != candidates; link = link->next) {
		struct rtd_candidate *candidate = (struct rtd_candidate *)link;
		struct peer_hdr *peer = NULL;

		fd_peer_getbyid(candidate->diamid, candidate->diamidlen, 0, &peer);
		candidate->score +=
			peer && leads_to(peer, host) ? FD_SCORE_DEFAULT : FD_SCORE_NO_DELIVERY;
	}
	return 0;
}

/* ListenOn ignores a loopback address without a word, and freeDiameter then listens on all. */
static bool listen_on(const char *address)
{
	const struct addrinfo hints = {.ai_flags = AI_NUMERICHOST, .ai_socktype = SOCK_STREAM};
	struct addrinfo *found;
	int code;

	if (getaddrinfo(address, NULL, &hints, &found) != 0) {
		log_line("cannot listen on %s: it is not an IP address", address);
		return false;
	}
	code = fd_ep_add_merge(&fd_g_config->cnf_endpoints, found->ai_addr, found->ai_addrlen,
			       EP_FL_CONF | EP_ACCEPTALL);
	freeaddrinfo(found);
	return succeeds(code, "add an address");
}

/* What a configuration file says overrides these settings. */
static bool read_configuration(const settings *options)
{
	fd_g_config->cnf_diamid = strdup(options->identity);
	fd_g_config->cnf_port = (uint16_t)options->port;
	fd_g_config->cnf_flags.no_fwd = 1;
	if (!options->config) {
		fd_g_config->cnf_port_tls = 0;
		fd_g_config->cnf_flags.no_sctp = 1;
	}
	return succeeds(fd_g_config->cnf_diamid
				? fd_core_parseconf(options->config ? options->config : "/dev/null")
				: ENOMEM,
			"configure freeDiameter");
}

bool node_configure(const settings *options)
{
	cx_error error;

	admitted = &options->peers;
	if (!succeeds(fd_log_handler_register(log_stack), "take over freeDiameter's log") ||
	    !succeeds(fd_core_initialize(), "initialise freeDiameter") ||
	    !read_configuration(options))
		return false;
	if (cx_fd_hide_messages(&error) != CX_OK || cx_fd_register(&error) != CX_OK)
		return log_failure("freeDiameter", &error);
	for (size_t i = 0; i < options->addresses.count; i++)
		if (!listen_on(options->addresses.items[i]))
			return false;
	if (FD_IS_LIST_EMPTY(&fd_g_config->cnf_endpoints) && !listen_on("127.0.0.1"))
		return false;
	return succeeds(fd_peer_validate_register(admit), "register the peers") &&
	       succeeds(fd_rt_out_register(route, NULL, 0, NULL), "register the routes");
}

/* freeDiameter shuts itself down after an error that it cannot recover from. */
static void *watch(void *unused)
{
	fd_core_wait_shutdown_complete();
	log_line("freeDiameter has failed");
	_exit(EXIT_FAILURE);
	return unused;
}

bool node_start(void)
{
	pthread_t watcher;

	if (fd_core_start() != 0) {
		log_line("cannot listen: is the port in use, or the address not this host's?");
		return false;
	}
	return succeeds(pthread_create(&watcher, NULL, watch, NULL), "start a thread");
}

static void *disconnect(void *unused)
{
	fd_peer_fini();
	return unused;
}

/*
 * Closes the ports, and sends each peer a DPR. These are the first steps of fd_core_shutdown, which
 * goes on to abort the process if an idle thread takes 20 ms to wake, as it may on a busy host.
 */
void node_stop(void)
{
	/* freeDiameter would wait 15 s for each DPA, and Kamailio's does not come. */
	const struct timespec deadline = {time(NULL) + 3, 0};
	pthread_t thread;

	fd_servers_stop();
	if (pthread_create(&thread, NULL, disconnect, NULL) == 0)
		pthread_timedjoin_np(thread, NULL, &deadline);
}
