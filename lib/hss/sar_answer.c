/* The conditional elements of an SAA: TS 29.228 table 6.1.2.2 and 6.6. */
#include "hss/download.h"
#include "hss/sar.h"
#include "message/codec.h"

bool cx__sar_needs_data(const cx__sar *sar)
{
	const cx__job *job = sar->job;

	if (!sar->data_available)
		return true;
	return job->rules->may_resend_profile &&
	       cx__ask(job, &sar->who,
		       (cx_question){.kind = CX_ASK_RESEND_PROFILE,
				     .proposal = job->hss->policy.resend_profile});
}

void cx__sar_add_data(cx__sar *sar)
{
	cx__job *job = sar->job;
	const cx_subscription *subscription = job->now.subscription;
	cx__download download =
		cx__plan_download(job, sar->set, sar->private_index, sar->server.features);

	download.imsi = subscription->privates[sar->private_index].imsi;
	sar->answer->user_data = cx__user_data(job, subscription, &download);
	sar->answer->charging = cx__keep_charging(job);
	if (job->rules->saa_indications) {
		sar->answer->waf_names = cx__keep_list(job, subscription->waf_names);
		sar->answer->wwsf_names = cx__keep_list(job, subscription->wwsf_names);
	}
}

static void add_associated_identities(cx__sar *sar)
{
	cx__job *job = sar->job;
	size_t count = job->now.subscription->private_count;

	for (size_t i = 0; count > 1 && i < count; i++)
		cx__add_str(job, &sar->answer->associated_identities, cx__keep_private(job, i));
	if (sar->restoration && sar->type->purpose == CX__SAR_REGISTER &&
	    cx__count_registered(job->now.state, sar->set) > 1)
		sar->answer->associated_registered_identities = cx__keep_privates(
			job, cx__registered_privates(job, job->now.state, sar->set));
}

void cx__sar_add_indications(cx__sar *sar)
{
	const cx_subscription *subscription = sar->job->now.subscription;

	if (sar->job->rules->saa_associated_identities)
		add_associated_identities(sar);
	if (!sar->job->rules->saa_indications)
		return;
	if (subscription->sets[sar->set].loose_route)
		sar->answer->loose_route = CX_LOOSE_ROUTE_REQUIRED;
	if (subscription->privates[sar->private_index].privileged_sender)
		sar->answer->privileged_sender = CX_PRIVILEGED_SENDER;
}

static const cx_restoration_info *unpack_restoration(cx__job *job, cx_str stored)
{
	cx__unpacker in = cx__unpack_begin(cx__keep(job, stored));
	cx_restoration_info *info = NULL;
	cx_status status = cx__unpack_restoration_info(&in, job->arena, &info);

	if (status == CX_ERR_INVALID)
		cx_error_set(&job->error, status, 0,
			     "the stored restoration information is damaged");
	cx__check(job, status);
	return info;
}

void cx__sar_add_restoration(cx__sar *sar, size_t private_index)
{
	cx__job *job = sar->job;
	cx__pairs pairs = cx__pairs_of(job->now.before, sar->set);
	const cx_restoration_info **infos =
		cx__need(job, CX_NEW_ARRAY(job->arena, const cx_restoration_info *, pairs.count));
	size_t count = 0;

	for (size_t i = 0; infos && i < pairs.count; i++) {
		const cx__pair *pair = &pairs.items[i];

		if (pair->value.restoration.ptr &&
		    (private_index == CX__NONE || private_index == pair->private_index))
			infos[count++] = unpack_restoration(job, pair->value.restoration);
	}
	sar->answer->restoration_infos = (cx_restoration_infos){infos, count};
}

/* Only for a wildcarded public user identity, which the S-CSCF could not know it had hit. */
void cx__sar_add_wildcard(cx__sar *sar)
{
	if (sar->who.any_wildcard && sar->who.any_user && !sar->names_wildcard)
		sar->answer->wildcarded_identity = cx__keep(
			sar->job, sar->job->now.subscription->public_keys[sar->who.publics[0]]);
}

void cx__sar_order_pcscf_restoration(cx__sar *sar)
{
	cx__job *job = sar->job;
	cx_pcscf_restoration *order =
		sar->restores_pcscf ? cx__need(job, CX_NEW(job->arena, cx_pcscf_restoration))
				    : NULL;

	if (!order)
		return;
	order->private_identity = cx__keep_private(job, sar->private_index);
	order->imsi = cx__keep(job, job->now.subscription->privates[sar->private_index].imsi);
	order->failed_pcscf_fqdn = cx__keep(job, sar->request->failed_pcscf_fqdn);
	order->failed_pcscf_addresses = cx__keep_list(job, sar->request->failed_pcscf_addresses);
	job->outcome->pcscf_restoration = order;
}
