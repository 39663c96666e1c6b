/* The SLF and the I-CSCF, which have no store. tests/unit/cscf does the same for the S-CSCF. */
#include <cx/icscf.h>
#include <cx/slf.h>

#include "faults.h"

WRAP(cx_slf_redirect);
WRAP(cx_icscf_begin);
WRAP(cx_icscf_uaa);
WRAP(cx_icscf_lia);
WRAP(cx_icscf_failed);
WRAP(cx_icscf_not_preferred);

static void fail_allocation(size_t nth)
{
	current = (fault){NO_MEMORY, .nth = nth};
	calls_rehearsed += nth == 1;
	suite_heap.failed = false;
	suite_heap.fail_at = suite_heap.calls + nth;
}

static bool must_repeat(cx_status status)
{
	suite_heap.fail_at = 0;
	require(suite_heap.failed || status != CX_ERR_NO_MEMORY, "memory ran out by itself");
	faults_made[NO_MEMORY] += suite_heap.failed;
	faults_absorbed += suite_heap.failed && status != CX_ERR_NO_MEMORY;
	return status == CX_ERR_NO_MEMORY;
}

/* A failure that left a trace shows in the case, which goes on from the last attempt. */
#define UNTIL_IT_SUCCEEDS(status, call)                                                            \
	do {                                                                                       \
		size_t nth = 0;                                                                    \
		do                                                                                 \
			fail_allocation(++nth);                                                    \
		while (must_repeat((status) = (call)));                                            \
	} while (0)

#define WRAP_ICSCF(name, parameters, ...)                                                          \
	cx_status __wrap_cx_icscf_##name parameters                                                \
	{                                                                                          \
		cx_status status;                                                                  \
                                                                                                   \
		UNTIL_IT_SUCCEEDS(status, __real_cx_icscf_##name(__VA_ARGS__, step, error));       \
		return status;                                                                     \
	}
#define RESULTS const cx_icscf_step **step, cx_error *error

/* clang-format off */
WRAP_ICSCF(begin, (const cx_icscf *icscf, cx_arena *arena, const cx_icscf_request *request,
		   cx_icscf_route **route, RESULTS), icscf, arena, request, route)
WRAP_ICSCF(uaa, (cx_icscf_route *route, const cx_uaa *answer, RESULTS), route, answer)
WRAP_ICSCF(lia, (cx_icscf_route *route, const cx_lia *answer, RESULTS), route, answer)
WRAP_ICSCF(failed, (cx_icscf_route *route, int sip_status, RESULTS), route, sip_status)
WRAP_ICSCF(not_preferred, (cx_icscf_route *route, RESULTS), route)

static cx_status find(void *self, cx_arena *arena, cx_key_kind kind, cx_str key, cx_str_list *hosts,
		      cx_error *error)
/* clang-format on */
{
	const cx_directory *real = self;

	CX_TRY(strikes(DIRECTORY_FAILS, error) ? CX_ERR_FAILED : CX_OK);
	return real->find(real->self, arena, kind, key, hosts, error);
}

static cx_status find_wildcards(void *self, cx_arena *arena, cx_str identity,
				cx_str_list *candidates, cx_error *error)
{
	const cx_directory *real = self;

	CX_TRY(strikes(DIRECTORY_FAILS, error) ? CX_ERR_FAILED : CX_OK);
	return real->find_wildcards(real->self, arena, identity, candidates, error);
}

/* The real call comes first, since the case may have ordered a failure of its own. */
cx_status __wrap_cx_slf_redirect(cx_context *context, cx_arena *arena,
				 const cx_directory *directory, cx_command command,
				 const void *request, const cx_redirect **answer)
{
	cx_directory faulty = {sizeof(faulty), find, find_wildcards, (void *)directory};
	const cx_redirect *again;
	cx_status status;
	size_t lookups;

	CX_TRY(__real_cx_slf_redirect(context, arena, directory, command, request, answer));
	UNTIL_IT_SUCCEEDS(
		status, __real_cx_slf_redirect(context, arena, &faulty, command, request, &again));
	require(status == CX_OK && ((*answer)->result == again->result ||
				    (*answer)->result == CX_DIAMETER_UNABLE_TO_COMPLY),
		"a lack of memory changed the SLF's answer");
	lookups = current.occasions[DIRECTORY_FAILS];
	for (size_t nth = 1; nth <= lookups; nth++, faults_made[DIRECTORY_FAILS]++) {
		current = (fault){DIRECTORY_FAILS, .nth = nth};
		CX_TRY(__real_cx_slf_redirect(context, arena, &faulty, command, request, &again));
		require(again->result == CX_DIAMETER_UNABLE_TO_COMPLY && !again->hosts.count,
			"the SLF hid a failure of its directory");
	}
	return CX_OK;
}
