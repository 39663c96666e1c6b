#include "server.h"

#include <getopt.h>

static const char usage[] =
	"usage: cx-hss --peer NAME... [OPTION...] [SUBSCRIBERS.xml...]\n"
	"  --peer NAME        admit the Diameter peer with this identity; may be repeated\n"
	"  --identity NAME    our Origin-Host, whose tail is the realm (hss.ims.test)\n"
	"  --listen ADDRESS   listen on this IP address; may be repeated (127.0.0.1)\n"
	"  --port NUMBER      the TCP port (3868)\n"
	"  --config FILE      a freeDiameter configuration, for TLS, SCTP or peers to dial\n"
	"  --store STORE      sqlite:FILE, postgresql://... or memory (sqlite:cx-hss.db)\n"
	"  --rules NAME       classic, classic-psi or rel18 (rel18)\n"
	"  --schema NAME      of profiles: rel6, rel7, rel8, rel18 or flat (the rule set's)\n"
	"  --unknown-is-aka   let the authentication scheme \"Unknown\" select AKA\n"
	"  --timeout SECONDS  how long to wait for an RTA or PPA (10)\n"
	"  --hold SECONDS     how long to keep a request for an S-CSCF that is away (60)\n"
	"  --help, --version\n";

static const struct option known[] = {
	{"peer", required_argument, NULL, 'p'},     {"identity", required_argument, NULL, 'i'},
	{"listen", required_argument, NULL, 'l'},   {"port", required_argument, NULL, 'P'},
	{"config", required_argument, NULL, 'c'},   {"store", required_argument, NULL, 's'},
	{"rules", required_argument, NULL, 'r'},    {"schema", required_argument, NULL, 'x'},
	{"unknown-is-aka", no_argument, NULL, 'a'}, {"timeout", required_argument, NULL, 't'},
	{"hold", required_argument, NULL, 'H'},     {"help", no_argument, NULL, 'h'},
	{"version", no_argument, NULL, 'v'},        {0}};

static void insist(bool condition, const char *complaint)
{
	if (!condition) {
		fprintf(stderr, "cx-hss: %s\n", complaint);
		exit(2);
	}
}

static long number(const char *text, long most, const char *complaint)
{
	char *end;
	long value = strtol(text, &end, 10);

	insist(!*end && value >= 1 && value <= most, complaint);
	return value;
}

static const char *host_name(const char *text)
{
	insist(*text && fd_os_is_valid_DiameterIdentity((uint8_t *)text, strlen(text)),
	       "--peer and --identity take a host name, without wildcards");
	return text;
}

static void add(name_list *list, const char *name)
{
	insist(list->count < MOST_NAMES, "--peer and --listen may each be given 64 times at most");
	list->items[list->count++] = name;
}

static void apply(settings *options, int option, const char *value)
{
	switch (option) {
	case 'p':
		add(&options->peers, host_name(value));
		break;
	case 'i':
		options->identity = host_name(value);
		break;
	case 'l':
		add(&options->addresses, value);
		break;
	case 'P':
		options->port = number(value, 65535, "--port takes 1 to 65535");
		break;
	case 'c':
		options->config = value;
		break;
	case 's':
		options->store = value;
		break;
	case 'r':
		options->rules = cx_rules_from_name(cx_str_from_c(value));
		insist(options->rules, "--rules takes classic, classic-psi or rel18");
		break;
	case 'x':
		options->schema = cx_schema_from_name(cx_str_from_c(value));
		insist(options->schema, "--schema takes rel6, rel7, rel8, rel18 or flat");
		break;
	case 'a':
		options->policy.unknown_selects_aka = true;
		break;
	case 't':
		options->timeout = number(value, 3600, "--timeout takes 1 to 3600");
		break;
	case 'H':
		options->hold = number(value, 86400, "--hold takes 1 to 86400");
		break;
	case 'h':
	case 'v':
		fputs(option == 'h' ? usage : "cx-hss " CX_VERSION "\n", stdout);
		exit(0);
	default:
		insist(false, "try --help");
	}
}

void options_parse(int argc, char **argv, settings *options)
{
	int option;

	*options = (settings){.store = "sqlite:cx-hss.db",
			      .identity = "hss.ims.test",
			      .port = 3868,
			      .timeout = 10,
			      .hold = 60,
			      .rules = CX_RULES_REL18,
			      .policy = {.size = sizeof(cx_policy)}};
	while ((option = getopt_long(argc, argv, "", known, NULL)) != -1)
		apply(options, option, optarg);
	options->files = argv + optind;
	insist(options->peers.count || options->config,
	       "no peer could connect: name each with --peer, or try --help");
}
