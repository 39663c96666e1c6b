/* User identity to HSS resolution: TS 29.228 6.4. */
#include <cx/identity.h>
#include <cx/slf.h>
#include <cx/store/calls.h>

#include "hss/request.h"
#include "message/codec.h"

CX__REASON(redirected, DIAMETER_REDIRECT_INDICATION, "6.4", "",
	   "The request is to be sent to the HSS that holds this identity.");
CX__REASON(user_unknown, DIAMETER_ERROR_USER_UNKNOWN, "6.4", "", "No HSS holds this identity.");

/* An SLF has no subscriptions, so it uses a job only to read the request as an HSS would. */
typedef struct slf_context {
	cx__job *job;
	cx_directory directory;
	cx_str_list hosts;
} slf_context;

static bool find(slf_context *slf, cx_key_kind kind, cx_str key)
{
	cx__job *job = slf->job;
	cx_str_list hosts = {0};
	cx_status status;

	if (job->now.stop)
		return false;
	status = slf->directory.find(slf->directory.self, job->arena, kind, key, &hosts,
				     &job->error);
	if (status == CX_ERR_NOT_FOUND || !cx__check(job, status))
		return false;
	slf->hosts = cx__keep_list(job, hosts);
	return hosts.count;
}

static bool find_public(slf_context *slf, cx_str identity)
{
	cx__job *job = slf->job;
	const cx_store_ops ops = {.size = sizeof(ops),
				  .find_wildcards = slf->directory.find_wildcards};
	cx_str key = cx__read_public(job, identity);
	cx_str_list wildcards = {0};

	if (find(slf, CX_KEY_PUBLIC, key))
		return true;
	if (!job->now.stop)
		cx__check(job, cx_store_match_wildcards((cx_store){&ops, slf->directory.self},
							job->hss->context, job->arena, key,
							&wildcards, &job->error));
	for (size_t i = 0; i < wildcards.count; i++)
		if (find(slf, CX_KEY_WILDCARD, wildcards.items[i]))
			return true;
	return false;
}

static bool find_for_sar(slf_context *slf, const cx_sar *sar)
{
	if (sar->wildcarded_identity.ptr)
		return find(slf, CX_KEY_WILDCARD,
			    cx__read_wildcard(slf->job, sar->wildcarded_identity));
	if (sar->public_identities.count)
		return find_public(slf, sar->public_identities.items[0]);
	return find(slf, CX_KEY_PRIVATE, cx__read_private(slf->job, sar->user_name));
}

static bool find_for(slf_context *slf, cx_command command, const void *request)
{
	switch (command) {
	case CX_UAR:
		return find_public(slf, ((const cx_uar *)request)->public_identity);
	case CX_LIR:
		return find_public(slf, ((const cx_lir *)request)->public_identity);
	case CX_MAR:
		return find_public(slf, ((const cx_mar *)request)->public_identity);
	default:
		return find_for_sar(slf, request);
	}
}

static cx_status decide(slf_context *slf, cx_command command, const void *request,
			cx_redirect *answer)
{
	cx__job *job = slf->job;
	bool found = find_for(slf, command, request);

	if (job->now.status == CX_ERR_NO_MEMORY)
		return CX_ERR_NO_MEMORY;
	if (job->now.stop && job->error.message[0])
		answer->detail = cx_arena_copy(job->arena, cx_str_from_c(job->error.message));
	answer->reason = cx__reject(job, found ? &redirected : &user_unknown);
	answer->result = answer->reason->result;
	answer->failed_avp = job->now.failed_avp;
	answer->hosts = slf->hosts;
	return CX_OK;
}

cx_status cx_slf_redirect(cx_context *context, cx_arena *arena, const cx_directory *directory,
			  cx_command command, const void *request, const cx_redirect **answer)
{
	cx_hss settings = {.context = context};
	cx__job job = {.hss = &settings, .arena = arena};
	slf_context slf = {.job = &job};
	bool is_routed =
		command == CX_UAR || command == CX_SAR || command == CX_LIR || command == CX_MAR;
	cx_redirect *made;

	if (!context || !arena || !directory || !answer || !is_routed ||
	    !cx__accept_sized(&slf.directory, sizeof(slf.directory), directory) ||
	    !slf.directory.find)
		return CX_ERR_MISUSE;
	*answer = NULL;
	CX_TRY(cx__accept_message(arena, command, request, &request));
	made = CX_NEW(arena, cx_redirect);
	if (!made)
		return CX_ERR_NO_MEMORY;
	CX_TRY(decide(&slf, command, request, made));
	*answer = made;
	return CX_OK;
}
