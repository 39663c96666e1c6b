#include "server.h"

#include <signal.h>

static bool prepare(core *server, const settings *options)
{
	if (!node_configure(options) || !core_open(server, options) ||
	    !sender_open(server, options) || !requests_register(server))
		return false;
	for (char **file = options->files; *file; file++)
		if (!core_load(server, *file))
			return false;
	return true;
}

static bool serve(const settings *options, const sigset_t *signals)
{
	int received;

	if (!node_start() || !sender_start())
		return false;
	log_line("ready: %s, rules %s", fd_g_config->cnf_diamid, cx_rules_name(options->rules));
	sigwait(signals, &received);
	log_line("stopping on %s", received == SIGINT ? "SIGINT" : "SIGTERM");
	sender_stop();
	node_stop();
	return true;
}

int main(int argc, char **argv)
{
	static settings options;
	static core server;
	sigset_t signals;
	bool served;

	options_parse(argc, argv, &options);

	/* Every later thread inherits the mask, so only sigwait sees these. */
	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	pthread_sigmask(SIG_BLOCK, &signals, NULL);
	signal(SIGPIPE, SIG_IGN);

	served = prepare(&server, &options) && serve(&options, &signals);
	requests_stop();
	sender_close();
	core_close(&server);
	if (served)
		log_line("stopped");
	return served ? EXIT_SUCCESS : EXIT_FAILURE;
}
