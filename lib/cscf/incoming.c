/* The checks that RTR and PPR share (TS 29.228 clause 6; TS 29.229 7.2.1). */
#include "cscf/procedures.h"

static const cx_reason missing = {CX_DIAMETER_MISSING_AVP, "29.228 6", "ruling 5",
				  "A mandatory element is absent."};
static const cx_reason invalid = {CX_DIAMETER_INVALID_AVP_VALUE, "29.228 6", "ruling 5",
				  "An element is empty, malformed or undefined."};
static const cx_reason too_many = {CX_DIAMETER_AVP_OCCURS_TOO_MANY_TIMES, "29.228 6", "",
				   "The request has more identities than the limits allow."};
static const cx_reason unsupported = {CX_DIAMETER_ERROR_FEATURE_UNSUPPORTED, "29.229 7.2.1", "",
				      "The request needs a feature that this S-CSCF lacks."};

static bool refuse(cx__refusal *refusal, const cx_reason *reason, const char *name, cx_str bytes,
		   cx_int number)
{
	const cx_avp *avp = cx_avp_by_name(cx_str_from_c(name));

	refusal->reason = reason;
	refusal->avp = (cx_failed_avp){avp->code, avp->vendor, bytes, number};
	return false;
}

bool cx__refuse_missing(cx__refusal *refusal, const char *avp)
{
	return refuse(refusal, &missing, avp, CX_STR_ABSENT, CX_ABSENT);
}

bool cx__refuse_value(cx__refusal *refusal, const char *avp, cx_str bytes, cx_int number)
{
	return refuse(refusal, &invalid, avp, bytes, number);
}

bool cx__check_identities(cx__turn *turn, cx_str_list given, bool are_private, cx_str_list *names,
			  cx__refusal *refusal)
{
	const cx_limits *limits = cx_context_limits(turn->context);
	const char *avp = are_private ? "User-Name" : "Public-Identity";
	size_t most = are_private ? limits->private_identities : limits->public_identities;

	if (given.count > most) {
		refusal->detail =
			are_private ? CX_STR("private_identities") : CX_STR("public_identities");
		return refuse(refusal, &too_many, avp, given.items[most], CX_ABSENT);
	}
	for (size_t i = 0; i < given.count; i++) {
		cx_str name;
		cx_status status =
			(are_private ? cx_private_identity_canonical : cx_identity_canonical)(
				turn->context, turn->arena, given.items[i], &name, &turn->cause);

		if (!cx__turn_tolerate(turn, status)) {
			refusal->detail = cx__turn_detail(turn);
			return cx__refuse_value(refusal, avp, given.items[i], CX_ABSENT);
		}
		cx__names_add(turn, names, name);
	}
	return turn->status == CX_OK;
}

bool cx__check_incoming(cx__turn *turn, cx_features features, cx_str user_name,
			cx_str_list *privates, cx__refusal *refusal)
{
	if (turn->rules->refuses_unsupported_feature &&
	    (features.unknown_mandatory ||
	     (features.mandatory && (features.list & ~turn->scscf->features)))) {
		refusal->reason = &unsupported;
		return false;
	}
	if (!user_name.ptr)
		return cx__refuse_missing(refusal, "User-Name");
	return cx__check_identities(turn, (cx_str_list){&user_name, 1}, true, privates, refusal);
}
