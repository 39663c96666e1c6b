#include "hss/order.h"

#include <cx/identity.h>

#include "hss/request.h"

CX__REASON(nobody_named, DIAMETER_MISSING_AVP, "6.1.3", "",
	   "the order names neither a private nor a public identity");
CX__REASON(user_unknown, DIAMETER_ERROR_USER_UNKNOWN, "6.1.3", "",
	   "an identity in the order does not exist");
CX__REASON(identities_mismatch, DIAMETER_ERROR_IDENTITIES_DONT_MATCH, "6.1.3", "",
	   "the identities in the order are not associated with each other");

static cx_str read_identity(cx__job *job, cx_str text, bool *is_wildcard)
{
	cx_wildcard parts;
	cx_str key;
	cx_status status = CX_ERR_INVALID;

	if (cx_wildcard_split(text, &parts))
		status = cx_wildcard_canonical(job->hss->context, job->arena, text, &key, NULL);
	if (status == CX_ERR_NO_MEMORY)
		cx__need(job, NULL);
	*is_wildcard = status == CX_OK;
	return *is_wildcard ? key : cx__read_public(job, text);
}

static void read_public_identities(cx__job *job, cx_str_list given, cx__identities *who)
{
	size_t limit = job->hss->limits->public_identities;
	bool *are_wildcards = cx__need(job, CX_NEW_ARRAY(job->arena, bool, given.count));

	if (given.count > limit)
		cx__check(job,
			  cx_error_set(&job->error, CX_ERR_LIMIT, 0,
				       "more than %zu public identities (limit public_identities)",
				       limit));
	for (size_t i = 0; i < given.count && !job->now.stop; i++)
		cx__add_str(job, &who->public_keys,
			    read_identity(job, given.items[i], &are_wildcards[i]));
	who->are_wildcards = are_wildcards;
	who->guessed_wildcards = true;
}

bool cx__identify_order(cx__job *job, cx_str user_name, cx_str_list public_identities,
			cx__identities *who)
{
	*who = (cx__identities){0};
	if (user_name.ptr)
		who->private_key = cx__read_private(job, user_name);
	else if (!public_identities.count)
		cx__reject(job, &nobody_named);
	read_public_identities(job, public_identities, who);
	if (cx__identify(job, who) && who->associated)
		return cx__begin_edit(job);
	cx__reject(job, who->unknown ? &user_unknown : &identities_mismatch);
	return false;
}
