/*
 * A user's Cx requests go one at a time, so that the HSS sees them in the order of their causes. An
 * answer counts only if it is to the request under way.
 */
#include "cscf/procedures.h"

enum {
	MOST_WAITING = 256
};

CX_BECAUSE(overloaded, "24.229 5.4", CX_OUR_READING,
	   "Too many requests of this user are waiting for the HSS.");
CX_BECAUSE(unexpected, "RFC 6733 6.2.1", "",
	   "The answer is to no request that is under way: it is late or a duplicate.");
CX_BECAUSE(fewer_features, "29.229 7.2.1", "",
	   "The HSS lacks a feature, so the request is sent again without it.");
CX_BECAUSE(given_up, "29.228 6.1.2", CX_OUR_READING,
	   "The HSS has answered no attempt, and may still name this S-CSCF.");

cx__job *cx__queue_job(cx__turn *turn, cx__job wanted)
{
	cx__job *job = CX_ADD(turn, &turn->held.jobs, job);

	*job = wanted;
	return job;
}

cx__job *cx__queue_transaction(cx__turn *turn, cx__job *wanted)
{
	bool is_new =
		!turn->old_keys[CX__PRIVATE_KEYS].count && !turn->old_keys[CX__PUBLIC_KEYS].count;
	size_t waiting = 0;

	/* One key for a new user ties it to nobody else, and brings later requests to this queue.
	 */
	if (wanted->private_identity.ptr)
		wanted->private_is_key = is_new || cx__names_have(turn->old_keys[CX__PRIVATE_KEYS],
								  wanted->private_identity);
	else
		wanted->public_is_key = is_new;
	CX_EACH (cx__job, earlier, turn->held.jobs)
		waiting += earlier->waiting;
	if (waiting <= MOST_WAITING)
		return cx__queue_job(turn, *wanted);
	cx__respond(turn, wanted, 500, &overloaded);
	return NULL;
}

void cx__run_jobs(cx__turn *turn)
{
	static void (*const start[CX__JOB_KINDS])(cx__turn *, cx__job *) = {
		[CX__JOB_AUTHENTICATE] = cx__start_authentication,
		[CX__JOB_REGISTER] = cx__start_registration,
		[CX__JOB_DEREGISTER] = cx__start_deregistration,
		[CX__JOB_SERVE] = cx__start_serving,
		[CX__JOB_RELEASE] = cx__start_release,
	};
	cx__job *job;

	/* After a merge, more than the first may be under way. */
	CX_EACH (cx__job, any, turn->held.jobs)
		if (any->request.ptr)
			return;
	job = cx__chain_from(turn->held.jobs.first);
	while (job && !job->request.ptr && turn->status == CX_OK) {
		start[job->kind](turn, job);
		job = cx__chain_from(&job->link);
	}
}

void cx__cross_requests(cx__turn *turn)
{
	CX_EACH (cx__job, job, turn->held.jobs)
		job->crossed = true;
}

static void add_decimal(cx__buffer *out, uint64_t number)
{
	if (number >= 10)
		add_decimal(out, number / 10);
	cx__buffer_add_char(out, (char)('0' + number % 10));
}

cx_str cx__new_request_key(cx__turn *turn)
{
	cx__buffer key = {.arena = turn->arena};

	add_decimal(&key, turn->user->id);
	cx__buffer_add_char(&key, ';');
	add_decimal(&key, ++turn->held.serial);
	return cx__turn_bytes(turn, &key);
}

static cx_scscf_action *send_request(cx__turn *turn, cx__job *job, cx_scscf_action_kind kind,
				     const cx_reason *reason)
{
	cx_scscf_action *action = cx__act(turn, kind, reason);

	action->request = job->request = cx__new_request_key(turn);
	job->deadline = turn->now + turn->config->answer_ms;
	job->attempts++;
	job->crossed = false;
	return action;
}

void cx__send_mar(cx__turn *turn, cx__job *job, cx_mar *request, const cx_reason *reason)
{
	request->destination_host = turn->held.hss_host;
	request->destination_realm = turn->held.hss_realm;
	request->server_name = turn->config->server_name;
	request->features.list = cx__common_features(turn);
	send_request(turn, job, CX_DO_SEND_MAR, reason)->mar =
		cx__turn_message(turn, CX_MAR, request);
}

void cx__send_sar(cx__turn *turn, cx__job *job, cx_sar *request, const cx_reason *reason)
{
	request->destination_host = turn->held.hss_host;
	request->destination_realm = turn->held.hss_realm;
	request->server_name = turn->config->server_name;
	request->user_name = job->private_identity;
	request->type = (cx_int)job->type;
	request->user_data_already_available =
		job->downloads ? CX_USER_DATA_NOT_AVAILABLE : CX_USER_DATA_ALREADY_AVAILABLE;
	if (turn->rules->wildcard_avp)
		request->wildcarded_identity = job->wildcard;
	/* TS 29.229 7.2.1: the M bit is for a request that itself uses a feature. */
	request->features.list = cx__common_features(turn);
	request->features.mandatory =
		request->restoration_info || request->multiple_registration != CX_ABSENT;
	send_request(turn, job, CX_DO_SEND_SAR, reason)->sar =
		cx__turn_message(turn, CX_SAR, request);
}

cx_scscf_action *cx__respond(cx__turn *turn, cx__job *job, int sip_status, const cx_reason *reason)
{
	cx_scscf_action *action;

	if (!job->waiting)
		return &turn->spare.action;
	job->waiting = false;
	action = cx__act(turn, CX_DO_RESPOND, reason);
	action->transaction = job->transaction;
	action->sip_status = sip_status;
	return action;
}

void cx__ask_again(cx__job *job)
{
	job->request = CX_STR_ABSENT;
	job->attempts = 0;
}

bool cx__retry(cx__turn *turn, cx__job *job)
{
	if (job->attempts >= turn->config->attempts) {
		cx__act(turn, CX_DO_LOG, &given_up)->public_identity = job->public_identity;
		cx__finish(job);
		return false;
	}
	if (job->deadline <= turn->now)
		job->request = CX_STR_ABSENT;
	return true;
}

/* Table 6.1.2.1: the HSS's name is the Origin-Host of its answers, but not of an agent's error. */
static void remember_hss(cx__turn *turn, cx_result result, cx_str host, cx_str realm)
{
	size_t most = cx_context_limits(turn->context)->identity_bytes;

	if (result == CX_DIAMETER_UNABLE_TO_DELIVER)
		turn->held.hss_host = CX_STR_ABSENT;
	if (cx__is_transient(result) || !host.len || host.len > most || realm.len > most)
		return;
	turn->held.hss_host = host;
	turn->held.hss_realm = realm;
}

/* True if the request is to be sent again, with the features that both ends have. */
static bool learn_features(cx__turn *turn, const cx_saa *answer)
{
	uint32_t lacking = turn->scscf->features & ~answer->features.list;
	bool news = lacking & ~turn->held.hss_lacks;

	if (cx_result_is_success(answer->result))
		turn->held.hss_lacks = lacking;
	if (!news || (answer->result != CX_DIAMETER_ERROR_FEATURE_UNSUPPORTED &&
		      answer->result != CX_DIAMETER_AVP_UNSUPPORTED))
		return false;
	turn->held.hss_lacks |= lacking;
	return true;
}

static void take_saa(cx__turn *turn, cx__job *job, const cx_saa *answer)
{
	remember_hss(turn, answer->result, answer->origin_host, answer->origin_realm);
	if (learn_features(turn, answer)) {
		cx__act(turn, CX_DO_LOG, &fewer_features);
		cx__ask_again(job);
	} else if (job->kind == CX__JOB_REGISTER) {
		cx__registration_answered(turn, job, answer);
	} else if (job->kind == CX__JOB_SERVE) {
		cx__serving_answered(turn, job, answer);
	} else {
		cx__release_answered(turn, job, answer);
	}
}

static void take_maa(cx__turn *turn, cx__job *job, const cx_maa *answer)
{
	remember_hss(turn, answer->result, answer->origin_host, answer->origin_realm);
	cx__authentication_answered(turn, job, answer);
}

/* `answer` is of the kind that the job waits for, or NULL. */
static void take_answer(cx__turn *turn, cx__job *job, const void *answer)
{
	cx_maa no_maa = CX_MAA_INIT;
	cx_saa no_saa = CX_SAA_INIT;

	if (job->kind == CX__JOB_AUTHENTICATE)
		take_maa(turn, job, answer ? answer : &no_maa);
	else
		take_saa(turn, job, answer ? answer : &no_saa);
}

void cx__time_out_jobs(cx__turn *turn)
{
	CX_EACH (cx__job, job, turn->held.jobs)
		if (job->request.ptr && job->deadline <= turn->now)
			take_answer(turn, job, NULL);
}

static cx_status handle_answer(cx__turn *turn, cx_command command, cx_str request,
			       const void *answer)
{
	if (!request.ptr)
		return cx__misuse(turn->error, "the key of the request is needed");
	if (answer)
		CX_TRY(cx__accept_at_door(turn->arena, command, &answer, turn->error));
	CX_EACH (cx__job, job, turn->held.jobs) {
		if (!cx_str_equal(job->request, request))
			continue;
		if ((job->kind == CX__JOB_AUTHENTICATE) != (command == CX_MAA))
			return cx__misuse(turn->error,
					  "the answer is not of the request's command");
		take_answer(turn, job, answer);
		return CX_OK;
	}
	cx__act(turn, CX_DO_LOG, &unexpected);
	return CX_OK;
}

cx_status cx_scscf_maa(cx_scscf_user *user, cx_arena *arena, cx_time now, cx_str request,
		       const cx_maa *answer, const cx_scscf_actions **actions, cx_error *error)
{
	cx__turn turn;

	CX_TRY(cx__turn_begin(&turn, user, arena, now, actions, error));
	CX_TRY(handle_answer(&turn, CX_MAA, request, answer));
	return cx__turn_end(&turn, user, actions);
}

cx_status cx_scscf_saa(cx_scscf_user *user, cx_arena *arena, cx_time now, cx_str request,
		       const cx_saa *answer, const cx_scscf_actions **actions, cx_error *error)
{
	cx__turn turn;

	CX_TRY(cx__turn_begin(&turn, user, arena, now, actions, error));
	CX_TRY(handle_answer(&turn, CX_SAA, request, answer));
	return cx__turn_end(&turn, user, actions);
}
