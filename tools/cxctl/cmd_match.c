/* cxctl match: which iFCs of a profile fire for a SIP request. */
#include <inttypes.h>
#include <stdlib.h>

#include <cx/ifc.h>
#include <cx/store/subscription.h>
#include <cx/subscription_file.h>

#include "cxctl.h"
#include "sip_reader.h"
#include "warnings.h"

static bool explain, whole_uri, unregistered;
static const char *registration_type, *sets_path;

static const cxctl_option options[] = {
	{"explain", .help = "also say why each iFC fires or does not", .flag = &explain},
	{"registration-type", "N", "0 initial, 1 re-, 2 de-registration; default: by the request",
	 .value = &registration_type},
	{"shared-sets", "FILE", "take shared iFC sets from this subscribers file",
	 .value = &sets_path},
	{"unregistered", .help = "in case 4, the diverting user is not registered",
	 .flag = &unregistered},
	{"whole-uri", .help = "match RequestURI against the whole URI, as Kamailio does",
	 .flag = &whole_uri},
	{0}};

typedef struct shared_set {
	uint32_t id;
	const cx_ifc_list *ifcs;
} shared_set;

typedef struct job {
	const cxctl_call *call;
	const char *profile_path, *identity, *request_path;
	cx_int stated_type;
	cx_ifc_query query;
	cx_sip_request request;
	shared_set *sets; /* by id */
	size_t set_count;
} job;

static void warn_about_sets(void *user, uint32_t line, const char *message)
{
	(void)user;
	cxctl_fail(sets_path, line, "warning: %s", message);
}

static cx_status keep_set(void *user, cx_arena *scratch, const cx_shared_set *set, uint32_t line,
			  cx_error *error)
{
	job *work = user;
	cx_str packed = cx_shared_set_pack(scratch, set);

	(void)line;
	work->sets =
		cx__array_grow(work->call->arena, work->sets, work->set_count, sizeof(shared_set));
	if (!packed.ptr || !work->sets)
		return cx__no_memory(error);
	CX_TRY(cx_shared_set_unpack(work->call->context, work->call->arena, packed, &set, error));
	work->sets[work->set_count++] =
		(shared_set){cx_shared_set_id(set), cx_shared_set_ifcs(set)};
	return CX_OK;
}

static int by_id(const void *left, const void *right)
{
	const shared_set *a = left, *b = right;

	return (a->id > b->id) - (a->id < b->id);
}

static int read_sets(job *work)
{
	cx_subscribers_reader reader = {.size = sizeof(reader),
					.shared_set = keep_set,
					.warn = warn_about_sets,
					.user = work};
	cx_error error;

	if (cxctl_read_file(work->call->arena, sets_path, &reader.text, &error) != CX_OK ||
	    cx_subscribers_read(work->call->context, &reader, &error) != CX_OK)
		return cxctl_report(sets_path, &error);
	if (work->set_count)
		qsort(work->sets, work->set_count, sizeof(shared_set), by_id);
	return CXCTL_OK;
}

static cx_status find_set(void *user, uint32_t id, const cx_ifc_list **set, cx_error *error)
{
	const job *work = user;
	const shared_set wanted = {.id = id}, *found = NULL;

	(void)error;
	if (work->set_count)
		found = bsearch(&wanted, work->sets, work->set_count, sizeof(wanted), by_id);
	*set = found ? found->ifcs : NULL;
	if (sets_path)
		return found ? CX_OK : CX_ERR_NOT_FOUND;
	cxctl_fail(work->profile_path, 0,
		   "warning: shared iFC set %" PRIu32 " is left out; supply it with --shared-sets",
		   id);
	return CX_OK;
}

static int read_profile(job *work)
{
	const cxctl_call *call = work->call;
	const cx_public_identity *entry;
	const cx_profile *profile;
	cx_warning_list warnings;
	cx_error error;
	cx_str xml;

	if (cxctl_read_file(call->arena, work->profile_path, &xml, &error) != CX_OK ||
	    cx_profile_read(call->context, call->arena, xml, CX_READ_LENIENT, &profile, &warnings,
			    &error) != CX_OK)
		return cxctl_report(work->profile_path, &error);
	cxctl_print_warnings(work->profile_path, warnings);
	if (cx_profile_find_identity(call->context, call->arena, profile,
				     cx_str_from_c(work->identity), &work->query.service_profile,
				     &entry, &error) != CX_OK)
		return cxctl_report(work->profile_path, &error);
	if (entry->barred && !cx_str_equal(work->request.method, CX_STR("REGISTER")))
		cxctl_fail(
			work->profile_path, 0,
			"warning: %s is barred, so an S-CSCF refuses this request before any iFC",
			work->identity);
	return CXCTL_OK;
}

static int read_request(job *work)
{
	cx_error error;
	cx_str text;

	if (cxctl_read_file(work->call->arena, work->request_path, &text, &error) != CX_OK ||
	    sip_read_request(work->call->arena, text, &work->request, &error) != CX_OK)
		return cxctl_report(work->request_path, &error);
	work->request.registration_type = registration_type
						  ? work->stated_type
						  : cx_sip_registration_type(&work->request, false);
	return CXCTL_OK;
}

static void print_note(const char *lead, cx_str text)
{
	printf("%s#   %s", cxctl_colour(stdout, CXCTL_DIM), lead);
	cxctl_put_text(stdout, text);
	printf("%s\n", cxctl_colour(stdout, CXCTL_PLAIN));
}

static void print_treatment(const cx_ifc *ifc, const cx_sip_request *request)
{
	if (ifc->default_handling != CX_HANDLING_UNSTATED)
		print_note("DefaultHandling: ",
			   ifc->default_handling == CX_HANDLING_SESSION_CONTINUED
				   ? CX_STR("SESSION_CONTINUED")
				   : CX_STR("SESSION_TERMINATED"));
	if (!cx_str_equal(request->method, CX_STR("REGISTER")))
		return;
	if (ifc->service_info.ptr)
		print_note("ServiceInfo: ", ifc->service_info);
	if (ifc->include_register_request)
		print_note("", CX_STR("IncludeRegisterRequest"));
	if (ifc->include_register_response)
		print_note("", CX_STR("IncludeRegisterResponse"));
}

static void print_server(const cx_ifc *ifc)
{
	printf("%" PRIu32 " ", ifc->priority);
	cxctl_put_text(stdout, ifc->server_name);
}

/* Every line but the result starts with #, so a script can read either kind of output. */
static void print_verdict(const cx_ifc_verdict *verdict, const cx_sip_request *request)
{
	printf("%s", verdict->fires ? cxctl_colour(stdout, CXCTL_GREEN) : "# ");
	print_server(verdict->ifc);
	printf("%s\n", verdict->fires ? cxctl_colour(stdout, CXCTL_PLAIN) : " is passed over");
	if (verdict->shared_set != CX_ABSENT)
		printf("#   from shared iFC set %" PRId64 "\n", verdict->shared_set);
	print_note("because ", verdict->reason);
	for (size_t i = 0; i < verdict->spt_count; i++)
		print_note(verdict->spts[i]->holds ? "  true:  " : "  false: ",
			   verdict->spts[i]->text);
	if (verdict->fires)
		print_treatment(verdict->ifc, request);
}

static cx_status print_chain(const job *work, cx_error *error)
{
	cx_arena *arena = work->call->arena;
	const cx_ifc_verdict *verdict;
	cx_ifc_chain *chain;

	CX_TRY(cx_ifc_chain_new(work->call->context, arena, &work->query, &chain, error));
	for (;;) {
		CX_TRY(cx_ifc_chain_explain(chain, arena, &work->request, &verdict, error));
		if (!verdict)
			return CX_OK;
		if (explain) {
			print_verdict(verdict, &work->request);
		} else if (verdict->fires) {
			print_server(verdict->ifc);
			putchar('\n');
		}
	}
}

static bool is_standard_input(const char *path)
{
	return path && strcmp(path, "-") == 0;
}

static bool read_arguments(job *work)
{
	uint64_t session_case, type = 0;

	if (!cxctl_number("CASE", work->call->operands[2], CX_CASE_ORIGINATING_CDIV,
			  &session_case) ||
	    (registration_type && !cxctl_number("--registration-type", registration_type,
						CX_REGTYPE_DEREGISTRATION, &type)))
		return false;
	if (is_standard_input(work->profile_path) + is_standard_input(work->request_path) +
		    is_standard_input(sets_path) >
	    1) {
		cxctl_usage_error("only one file can be standard input");
		return false;
	}
	if (unregistered && session_case != CX_CASE_ORIGINATING_CDIV) {
		cxctl_usage_error("--unregistered is for CASE 4; the others say it themselves");
		return false;
	}
	work->stated_type = (cx_int)type;
	work->query = (cx_ifc_query){.size = sizeof(cx_ifc_query),
				     .find_shared_set = find_set,
				     .user = work,
				     .session_case = (cx_session_case)session_case,
				     .diverter_unregistered = unregistered,
				     .whole_uri = whole_uri};
	return true;
}

static int run(const cxctl_call *call)
{
	job work = {.call = call,
		    .profile_path = call->operands[0],
		    .identity = call->operands[1],
		    .request_path = call->operands[3]};
	cx_error error;

	if (!read_arguments(&work))
		return CXCTL_USAGE;
	if (read_request(&work) != CXCTL_OK || read_profile(&work) != CXCTL_OK ||
	    (sets_path && read_sets(&work) != CXCTL_OK))
		return CXCTL_FAILED;
	return print_chain(&work, &error) == CX_OK ? CXCTL_OK
						   : cxctl_report(work.profile_path, &error);
}

const cxctl_command cxctl_match = {.summary = "Show which iFCs of a profile fire for a SIP request",
				   .operands = "PROFILE.xml IDENTITY CASE REQUEST.sip",
				   .details = "Prints PRIORITY SERVER for each, in order. CASE is "
					      "the SessionCase: 0 originating,\n"
					      "1 terminating, 2 terminating unregistered, 3 "
					      "originating unregistered, 4 diverted.",
				   .least_operands = 4,
				   .most_operands = 4,
				   .options = options,
				   .run = run};
