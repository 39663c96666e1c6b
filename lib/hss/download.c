#include "hss/download.h"

#include "hss/lookup.h"

cx__download cx__plan_download(cx__job *job, size_t set, size_t private_index, uint32_t features)
{
	bool aliases_exist = job->rules->features & CX_FEATURE_ALIAS;

	return (cx__download){
		.set = set,
		.private_index = private_index,
		.schema = job->hss->schema,
		.expand_shared_sets = !cx__both_support(job, features, CX_FEATURE_SIFC),
		.split_alias_groups =
			aliases_exist && !cx__both_support(job, features, CX_FEATURE_ALIAS),
		.without_wildcard_users = !job->rules->wildcard_users,
		.shared = cx__shared_sets(job),
	};
}

cx_str cx__user_data(cx__job *job, const cx_subscription *subscription,
		     const cx__download *download)
{
	cx_str xml = CX_STR_ABSENT;

	if (job->now.stop ||
	    !cx__check(job, cx__write_user_data(job->hss->context, job->arena, subscription,
						download, &xml, &job->error)))
		return CX_STR_ABSENT;
	return xml;
}
