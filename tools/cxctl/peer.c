/* The options of `cxctl check --peer`. */
#include "peer.h"

#include "base/scan.h"

static bool is_host_name(cx_str name)
{
	for (size_t i = 0; i < name.len; i++)
		if (!cx__is_alnum(name.ptr[i]) && !cx__is_one_of(name.ptr[i], "-."))
			return false;
	return name.len <= 255 && cx__str_cut(&name, '.').len && name.len;
}

/* HOST:PORT, with an IPv6 address in brackets. */
static int read_address(cx_arena *arena, const char *address, cxctl_peer_settings *settings)
{
	const char *colon = strrchr(address, ':');
	cx_str host = cx_str_from(address, colon ? (size_t)(colon - address) : 0);
	bool bracketed = cx__str_ends_with(host, CX_STR("]")) && cx__str_skip(&host, CX_STR("["));
	uint64_t port;

	host.len -= bracketed;
	if (!colon || !host.len || (!bracketed && cx__str_has(host, ':')))
		return cxctl_usage_error("--peer takes HOST:PORT, or [ADDRESS]:PORT for IPv6");
	if (!cxctl_number("the port of --peer", colon + 1, UINT16_MAX, &port))
		return CXCTL_USAGE;
	settings->host = cx_arena_copy(arena, host).ptr;
	settings->port = colon + 1;
	return settings->host ? CXCTL_OK : cxctl_fail(NULL, 0, "out of memory");
}

static int read_settings(cx_arena *arena, const cxctl_peer_options *options,
			 cxctl_peer_settings *settings)
{
	uint64_t seconds = 10;

	if (options->timeout && !cxctl_number("--timeout", options->timeout, 3600, &seconds))
		return CXCTL_USAGE;
	if (seconds == 0)
		return cxctl_usage_error("--timeout is at least 1");
	settings->timeout_ms = (int)seconds * 1000;
	settings->reset = options->reset;
	settings->identity = options->identity ? options->identity : "cxctl.ims.test";
	if (!is_host_name(cx_str_from_c(settings->identity)))
		return cxctl_usage_error("--identity takes a name such as host.realm");
	return read_address(arena, options->address, settings);
}

#ifdef HAVE_FREEDIAMETER
static int play_against(const cxctl_call *call, const cxctl_peer_settings *settings,
			cxctl_play *play)
{
	cx_error error;
	int status;

	if (cxctl_target_open(call->arena, settings, &play->config.target, &error) != CX_OK)
		return cxctl_report(NULL, &error);
	status = cxctl_play_scenarios(call, play);
	cxctl_target_close(play->config.target);
	return status;
}
#else
#define play_against(...) cxctl_fail(NULL, 0, "--peer: cxctl was built without freeDiameter")
#endif

int cxctl_play_peer(const cxctl_call *call, const cxctl_peer_options *options, cxctl_play *play)
{
	cxctl_peer_settings settings = {0};
	int status;

	if (!options->address && (options->reset || options->identity || options->timeout))
		return cxctl_usage_error("--reset, --identity and --timeout go with --peer");
	if (!options->address)
		return cxctl_play_scenarios(call, play);
	if (play->store)
		return cxctl_usage_error("--peer and --store exclude each other");
	/* An HSS follows one edition. */
	if (!play->rules)
		play->rules = cx_rules_name(CX_RULES_REL18);
	status = read_settings(call->arena, options, &settings);
	return status == CXCTL_OK ? play_against(call, &settings, play) : status;
}
