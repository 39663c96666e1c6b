/* What an SAA brings: the user's data (TS 29.228 table 6.1.2.2, 6.6) and restoration (7.21). */
#include "cscf/procedures.h"
#include "message/codec.h"

CX_BECAUSE(too_much, "29.228 6.1.2", "table 6.1.2.2",
	   "The profile is larger than this S-CSCF accepts, so the I-CSCF is to select another.");
CX_BECAUSE(unusable, "29.228 6.1.2", CX_OUR_READING, "The SAA has no profile that can be used.");
CX_BECAUSE(stale, "29.228 6.1.2", CX_OUR_READING,
	   "The user's state changed while the SAR was under way, so it is asked again.");
CX_BECAUSE(restored, "29.228 6.1.2.1", "step 5",
	   "The HSS has a registration that this S-CSCF is to take over.");

/* Seconds from 1900 to 1970. A Diameter Time wraps in 2036 (RFC 6733 4.3.1). */
#define UNIX_EPOCH INT64_C(2208988800)

cx_str cx__pack_restoration(cx__turn *turn, const cx_restoration_info *info)
{
	cx__buffer packed = {.arena = turn->arena};

	cx__pack_restoration_info(&packed, info);
	return cx__turn_bytes(turn, &packed);
}

cx_restoration_info *cx__unpack_restoration(cx__turn *turn, cx_str packed)
{
	cx__unpacker in = cx__unpack_begin(packed);
	cx_restoration_info *info;

	if (!packed.ptr ||
	    !cx__turn_check(turn, cx__unpack_restoration_info(&in, turn->arena, &info)))
		return NULL;
	return info;
}

/* Absent if the HSS sent none, or a malformed one. */
static cx_str private_named(cx__turn *turn, cx_str name)
{
	cx_str canonical;

	if (!cx__turn_tolerate(turn, cx_private_identity_canonical(turn->context, turn->arena, name,
								   &canonical, NULL)))
		return CX_STR_ABSENT;
	return cx__turn_copy(turn, canonical);
}

static cx_time restored_expiry(const cx__turn *turn, cx_int timeout)
{
	if (timeout < 0 || timeout > UINT32_MAX)
		return cx__in_seconds(turn, turn->config->idle_seconds);
	if (timeout <= INT32_MAX)
		timeout += INT64_C(1) << 32;
	return (timeout - UNIX_EPOCH) * 1000;
}

const cx_restoration_info *cx__restore_bindings(cx__turn *turn, cx__held_set *set,
						const cx_saa *answer, cx_str wanted)
{
	const cx_restoration_info *found = NULL;

	for (size_t i = 0; cx__restores(turn) && i < answer->restoration_infos.count; i++) {
		const cx_restoration_info *info = answer->restoration_infos.items[i];
		cx_str name = private_named(turn, info->user_name);
		cx_time expires = restored_expiry(turn, info->registration_timeout);
		cx_scscf_action *action;
		cx__binding *binding;

		if (!name.ptr || cx__binding_of(set, name, false) ||
		    cx__is_leaving(turn, set, name))
			continue;
		if (expires <= turn->now) {
			cx__queue_release(turn, CX_SAT_TIMEOUT_DEREGISTRATION, name, set->identity);
			continue;
		}
		if (cx_str_equal(name, wanted))
			found = info;
		binding = cx__add_binding(turn, set, name, set->identity, false);
		binding->expires = expires;
		action = cx__act_on(turn, CX_DO_RESTORE, &restored, set, binding);
		action->restoration_info =
			cx__unpack_restoration(turn, cx__pack_restoration(turn, info));
		action->expires = cx__seconds_until(turn, binding->expires);
	}
	return found;
}

static void take_privates(cx__turn *turn, cx_str holder, const cx_saa *answer)
{
	cx__user_model *held = &turn->held;
	cx_str_list named = {0}, itself = {&holder, 1};

	if (turn->rules->saa_associated_identities)
		for (size_t i = 0; i < answer->associated_identities.count; i++)
			cx__names_add(turn, &named,
				      private_named(turn, answer->associated_identities.items[i]));
	/* The list is of the whole subscription, so it replaces what was known. */
	held->associated = cx__names_union(turn, named.count ? named : held->associated, itself);
	held->privileged = cx__names_minus(turn, held->privileged, itself);
	if (turn->rules->saa_indications && answer->privileged_sender == CX_PRIVILEGED_SENDER)
		held->privileged = cx__names_union(turn, held->privileged, itself);
}

/* These come with the profile, and an absent one means that there is none. */
static void take_companions(cx__turn *turn, const cx_saa *answer)
{
	turn->held.charging = answer->charging ? *answer->charging : (cx_charging){0};
	if (!turn->rules->saa_indications)
		return;
	turn->held.waf_names = answer->waf_names;
	turn->held.wwsf_names = answer->wwsf_names;
}

/* 6.1.2.1 asks for the AVP only in the answer to a registration, so elsewhere none means nothing.
 */
static void take_loose_route(cx__held_set *set, const cx__job *job, const cx_saa *answer)
{
	bool registers = job->type == CX_SAT_REGISTRATION || job->type == CX_SAT_RE_REGISTRATION;

	if (answer->loose_route != CX_ABSENT || (registers && answer->user_data.ptr))
		set->loose_route = answer->loose_route == CX_LOOSE_ROUTE_REQUIRED;
}

static cx__data_verdict read_download(cx__turn *turn, const cx__job *job, const cx_saa *answer,
				      cx__user_data *data)
{
	const cx_service_profile *service;
	cx__data_verdict verdict;

	if (!answer->user_data.ptr) {
		cx_error_set(&turn->cause, CX_ERR_INVALID, 0,
			     "User-Data was asked for and is absent");
		return CX__DATA_UNUSABLE;
	}
	verdict = cx__read_user_data(turn, answer->user_data, data);
	if (verdict == CX__DATA_USABLE &&
	    !cx__turn_tolerate(turn, cx_profile_find_identity(turn->context, turn->arena,
							      data->profile, job->public_identity,
							      &service, NULL, &turn->cause)))
		return CX__DATA_UNUSABLE;
	return verdict;
}

/* The HSS has made an assignment that cannot be served: undo it, and any that it refreshed. */
static void refuse_download(cx__turn *turn, cx__job *job, cx_str holder, cx__data_verdict verdict)
{
	bool large = verdict == CX__DATA_TOO_MUCH;
	const cx_reason *reason = large ? &too_much : &unusable;
	cx_str detail = cx__turn_detail(turn);
	cx__held_set *set = cx__held_set_of(turn, job->public_identity);
	cx__binding *binding = cx__binding_of(set, holder, false);
	cx__job *release;

	cx__finish(job);
	if (binding && job->kind == CX__JOB_REGISTER) {
		cx__end_binding(set, binding);
		cx__run_flow(turn, &(cx__flow){.sessions = reason,
					       .services = reason,
					       .notify = reason,
					       .forget = reason,
					       .event = CX_REG_EVENT_DEACTIVATED});
	}
	release = cx__queue_release(turn,
				    large ? CX_SAT_DEREGISTRATION_TOO_MUCH_DATA
					  : CX_SAT_ADMINISTRATIVE_DEREGISTRATION,
				    holder, job->public_identity);
	release->wildcard = job->wildcard;
	release->private_is_key = true;
	cx__respond(turn, job, large ? 480 : 500, reason)->detail = detail;
}

static bool within_limits(cx__turn *turn, const cx_saa *answer)
{
	size_t most = cx_context_limits(turn->context)->private_identities;

	if (answer->associated_identities.count <= most && answer->restoration_infos.count <= most)
		return true;
	cx_error_set(&turn->cause, CX_ERR_LIMIT, 0, "the SAA is past private_identities (%zu)",
		     most);
	return false;
}

static cx__held_set *set_for(cx__turn *turn, const cx__job *job, const cx__user_data *data)
{
	cx__held_set *set = cx__held_set_of(turn, job->public_identity);

	if (!set)
		set = cx__held_set_like(turn, data->names);
	if (!set) {
		set = CX_ADD(turn, &turn->held.sets, set);
		set->identity = job->public_identity;
	}
	return set;
}

cx__held_set *cx__take_download(cx__turn *turn, cx__job *job, const cx_saa *answer)
{
	cx__held_set *set = cx__held_set_of(turn, job->public_identity);
	cx_str holder = job->private_identity;
	bool has_data = job->downloads || answer->user_data.ptr;
	cx__data_verdict verdict = CX__DATA_USABLE;
	cx__user_data data = {0};

	job->in_doubt = true;
	if (job->crossed || (!has_data && !set)) {
		cx__act(turn, CX_DO_LOG, &stale);
		cx__ask_again(job);
		return NULL;
	}
	if (!holder.ptr)
		holder = private_named(turn, answer->user_name);
	if (!within_limits(turn, answer))
		verdict = CX__DATA_TOO_MUCH;
	else if (has_data)
		verdict = read_download(turn, job, answer, &data);
	if (verdict != CX__DATA_USABLE) {
		refuse_download(turn, job, holder, verdict);
		return NULL;
	}
	if (has_data) {
		set = set_for(turn, job, &data);
		cx__install_user_data(turn, set, &data);
		take_companions(turn, answer);
	}
	if (turn->rules->saa_indications)
		take_loose_route(set, job, answer);
	set->holder = holder;
	set->idle_until = cx__in_seconds(turn, turn->config->idle_seconds);
	take_privates(turn, holder, answer);
	return turn->status == CX_OK ? set : NULL;
}
