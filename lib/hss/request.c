#include "hss/request.h"

#include <cx/identity.h>

#include "identity/characters.h"
#include "identity/network.h"
#include "identity/sip_uri.h"

CX__REASON(missing_avp, DIAMETER_MISSING_AVP, "6", "ruling 5",
	   "An AVP that this request needs is absent.");
CX__REASON(invalid_avp, DIAMETER_INVALID_AVP_VALUE, "6", "rulings 4 and 5",
	   "An AVP is empty, malformed, too long, or has a value that is not defined.");
static const cx_reason feature_unsupported = {
	CX_DIAMETER_ERROR_FEATURE_UNSUPPORTED, "29.229 7.2.1", "",
	"The request requires a feature that the HSS does not support."};

static const cx_reason *refuse(cx__job *job, const cx_reason *reason, cx__avp_code avp,
			       cx_str bytes, cx_int number)
{
	bool of_base_protocol = avp < CX__VISITED_NETWORK_IDENTIFIER;
	cx_failed_avp *failed;

	if (job->now.stop)
		return job->now.stop;
	failed = cx__need(job, CX_NEW(job->arena, cx_failed_avp));
	if (failed)
		*failed = (cx_failed_avp){avp, of_base_protocol ? 0 : CX_VENDOR_3GPP,
					  cx__keep(job, bytes), number};
	job->now.failed_avp = failed;
	return cx__reject(job, reason);
}

const cx_reason *cx__reject_avp(cx__job *job, const cx_reason *reason, cx__avp_code avp,
				cx_str value)
{
	return refuse(job, reason, avp, value, CX_ABSENT);
}

const cx_reason *cx__reject_missing(cx__job *job, cx__avp_code avp)
{
	return cx__reject_avp(job, &missing_avp, avp, CX_STR_ABSENT);
}

const cx_reason *cx__reject_invalid(cx__job *job, cx__avp_code avp, cx_str value)
{
	return cx__reject_avp(job, &invalid_avp, avp, value);
}

/* Whether to go on and parse a mandatory AVP. */
static bool is_there(cx__job *job, cx__avp_code avp, cx_str value)
{
	if (!value.ptr)
		cx__reject_missing(job, avp);
	return !job->now.stop;
}

static void note_parsing(cx__job *job, cx__avp_code avp, cx_str value, cx_status status)
{
	if (status == CX_ERR_NO_MEMORY)
		cx__check(job, status);
	else if (status != CX_OK)
		cx__reject_invalid(job, avp, value);
}

static cx_str read_identity(cx__job *job, cx__avp_code avp, cx_str value,
			    cx__canonicalise_fn *canonicalise)
{
	cx_str key = CX_STR_ABSENT;

	if (is_there(job, avp, value))
		note_parsing(job, avp, value,
			     canonicalise(job->hss->context, job->arena, value, &key, &job->error));
	return key;
}

cx_str cx__read_private(cx__job *job, cx_str user_name)
{
	return read_identity(job, CX__USER_NAME, user_name, cx_private_identity_canonical);
}

cx_str cx__read_public(cx__job *job, cx_str public_identity)
{
	return read_identity(job, CX__PUBLIC_IDENTITY, public_identity, cx_identity_canonical);
}

cx_str cx__read_wildcard(cx__job *job, cx_str wildcarded_identity)
{
	return read_identity(job, CX__WILDCARDED_PUBLIC_IDENTITY, wildcarded_identity,
			     cx_wildcard_canonical);
}

static bool fits(cx__job *job, cx__avp_code avp, cx_str value)
{
	size_t limit = job->hss->limits->identity_bytes;

	if (value.len <= limit)
		return true;
	cx_error_set(&job->error, CX_ERR_LIMIT, 0,
		     "AVP %d is longer than %zu bytes (limit identity_bytes)", (int)avp, limit);
	cx__reject_invalid(job, avp, value);
	return false;
}

cx_str cx__read_visited_network(cx__job *job, cx_str identifier)
{
	const cx__avp_code avp = CX__VISITED_NETWORK_IDENTIFIER;
	cx_str name = CX_STR_ABSENT;

	if (is_there(job, avp, identifier) && fits(job, avp, identifier))
		note_parsing(job, avp, identifier,
			     cx__visited_network(job->arena, identifier, &name));
	return name;
}

cx_int cx__read_number(cx__job *job, cx__avp_code avp, cx_int value, cx_int highest)
{
	if (value == CX_ABSENT)
		cx__reject_missing(job, avp);
	else if (value < 0 || value > highest)
		refuse(job, &invalid_avp, avp, CX_STR_ABSENT, value);
	else
		return value;
	return 0;
}

cx_int cx__read_option(cx__job *job, cx__avp_code avp, cx_int value, cx_int highest)
{
	return value == CX_ABSENT ? 0 : cx__read_number(job, avp, value, highest);
}

/* It is stored, and later becomes the destination of an RTR or PPR. */
static void read_diameter_identity(cx__job *job, cx__avp_code avp, cx_str value)
{
	if (job->now.stop || !value.ptr || !fits(job, avp, value))
		return;
	if (!cx__consists_of(value, CX__VISIBLE_ASCII))
		cx__reject_invalid(job, avp, value);
}

cx__server cx__read_server(cx__job *job, cx_str name, cx_str host, cx_str realm,
			   cx_features features)
{
	if (is_there(job, CX__SERVER_NAME, name) && fits(job, CX__SERVER_NAME, name) &&
	    !cx__sip_uri_valid(name))
		cx__reject_invalid(job, CX__SERVER_NAME, name);
	read_diameter_identity(job, CX__ORIGIN_HOST, host);
	read_diameter_identity(job, CX__ORIGIN_REALM, realm);
	if (!host.ptr && !job->now.stop)
		host = cx__sip_uri_host(name);
	return (cx__server){name, host, realm, features.list & job->hss->features};
}

void cx__read_features(cx__job *job, cx_features features)
{
	bool lacking = features.mandatory && (features.list & ~job->hss->features);

	if (job->rules->refuses_unsupported_feature && (lacking || features.unknown_mandatory))
		cx__reject(job, &feature_unsupported);
}
