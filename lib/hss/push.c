#include "hss/push.h"

#include "hss/assignment.h"
#include "hss/download.h"
#include "hss/outgoing.h"
#include "hss/vectors.h"

cx__pusher cx__begin_pushing(cx__job *job, const cx_reason *why)
{
	size_t count = job->now.subscription->private_count;

	return (cx__pusher){.job = job,
			    .why = why,
			    .sent = cx__need(job, CX_NEW_ARRAY(job->arena, uint32_t, count))};
}

/* 6.6.1 and 6.5.2.3 to 6.5.2.5 each name the states in which their part is pushed. */
static uint32_t parts_due(const cx__job *job, size_t set, size_t private_index)
{
	const cx_subscription *subscription = job->now.subscription;
	const cx_set_state *state = &job->now.state->sets[set];
	const cx_pair_state *pair = cx_state_pair(job->now.state, set, private_index);
	uint32_t parts = 0;

	if (state->registration != CX_NOT_REGISTERED)
		parts |= CX_PUSH_PROFILE | (subscription->charging ? CX_PUSH_CHARGING : 0U);
	if (job->rules->all_schemes && state->server_name.ptr &&
	    (pair->registered || pair->authentication_pending) &&
	    cx__credential_for(&subscription->privates[private_index], CX_SCHEME_DIGEST))
		parts |= CX_PUSH_DIGEST;
	if (job->rules->saa_indications && state->registration == CX_REGISTERED &&
	    subscription->waf_names.count + subscription->wwsf_names.count)
		parts |= CX_PUSH_WEBRTC;
	return parts;
}

/* It uses only features that this S-CSCF has, and never carries the IMSI (6.2.2). */
static void add_profile(const cx__pusher *pusher, cx_ppr *ppr, size_t set, size_t private_index)
{
	cx__job *job = pusher->job;
	uint32_t features = job->now.state->sets[set].features & job->hss->features;
	cx__download download = cx__plan_download(job, set, private_index, features);

	download.omitted = pusher->omitted;
	ppr->user_data = cx__user_data(job, job->now.subscription, &download);
	ppr->features.list = features & (CX_FEATURE_SIFC | CX_FEATURE_ALIAS | CX_FEATURE_BWPSI);
	ppr->features.mandatory = ppr->features.list;
}

static void add_digest(cx__job *job, cx_ppr *ppr, size_t private_index)
{
	const cx__private *identity = &job->now.subscription->privates[private_index];
	const cx_auth_response *response = cx__authenticate(
		job, private_index,
		(cx_auth_request){.credential = cx__credential_for(identity, CX_SCHEME_DIGEST),
				  .count = 1});

	if (response)
		ppr->auth_item = response->items.items[0];
}

static void fill(const cx__pusher *pusher, cx_ppr *ppr, size_t set, size_t private_index,
		 uint32_t parts)
{
	cx__job *job = pusher->job;

	*ppr = CX_PPR_INIT;
	ppr->destination_host = cx__keep(job, job->now.state->sets[set].origin_host);
	ppr->destination_realm = cx__keep(job, job->now.state->sets[set].origin_realm);
	ppr->user_name = cx__keep_private(job, private_index);
	if (parts & CX_PUSH_PROFILE)
		add_profile(pusher, ppr, set, private_index);
	if (parts & CX_PUSH_CHARGING)
		ppr->charging = cx__keep_charging(job);
	if (parts & CX_PUSH_DIGEST)
		add_digest(job, ppr, private_index);
	if (parts & CX_PUSH_WEBRTC) {
		ppr->waf_names = cx__keep_list(job, job->now.subscription->waf_names);
		ppr->wwsf_names = cx__keep_list(job, job->now.subscription->wwsf_names);
	}
}

void cx__push(cx__pusher *pusher, size_t set, size_t private_index, uint32_t parts)
{
	cx__job *job = pusher->job;
	cx_ppr *ppr;
	cx__token token;

	if (job->now.stop)
		return;
	parts &= parts_due(job, set, private_index) & ~pusher->sent[private_index];
	ppr = parts ? cx__need(job, CX_NEW(job->arena, cx_ppr)) : NULL;
	if (!ppr)
		return;
	/* A profile is a set's; the other parts are a private identity's, and once is enough. */
	pusher->sent[private_index] |= parts & ~(uint32_t)CX_PUSH_PROFILE;
	fill(pusher, ppr, set, private_index, parts);
	token = cx__issue_token(job, CX_PPR, (cx__indexes){&set, 1});
	token.parts = parts;
	for (size_t i = 0; i < pusher->tried.count; i++)
		cx__add_str(job, &token.tried, pusher->tried.items[i]);
	cx__add_str(job, &token.tried, job->now.subscription->private_keys[private_index]);
	cx__send(job, pusher->why, &token, ppr);
}
