/* Making an HSS from its settings. */
#include "hss/hss.h"

#include "base/context.h"
#include "base/util.h"

static cx_status accept_vtables(cx_hss *hss, const cx_hss_config *config, cx_error *error)
{
	cx_store_ops store = {0};

	if (config->store.ops && (!cx__accept_sized(&store, sizeof(store), config->store.ops) ||
				  !store.find || !store.commit))
		return cx__misuse(error, "a store needs its size, `find` and `commit`");
	if (config->use_outbox && config->store.ops && !store.take)
		return cx__misuse(error, "use_outbox is set, but the store has no outbox");
	if (config->auth.ops &&
	    (!cx__accept_sized(&hss->auth_ops, sizeof(hss->auth_ops), config->auth.ops) ||
	     !hss->auth_ops.generate))
		return cx__misuse(error, "an AuC needs its size and `generate`");
	hss->store = config->store;
	hss->auth = config->auth;
	return CX_OK;
}

static cx_status accept_config(cx_hss *hss, const cx_hss_config *given, cx_error *error)
{
	cx_hss_config config;

	if (!cx__accept_sized(&config, sizeof(config), given))
		return cx__misuse(error,
				  "cx_hss_config lacks its size, or is from a later release");
	if (config.policy && !cx__accept_sized(&hss->policy, sizeof(hss->policy), config.policy))
		return cx__misuse(error, "cx_policy lacks its size, or is from a later release");
	hss->rules = cx__rule_set_of(config.rules);
	if (!hss->rules)
		return cx__misuse(error,
				  "cx_hss_config names no rule set, and there is no default");
	if ((unsigned)config.schema > CX_SCHEMA_FLAT)
		return cx__misuse(error, "cx_hss_config names an unknown schema");
	hss->schema = config.schema ? config.schema : hss->rules->schema;
	hss->features = hss->rules->features & ~config.withheld_features;
	hss->use_outbox = config.use_outbox;
	return accept_vtables(hss, &config, error);
}

cx_status cx_hss_new(cx_context *context, const cx_hss_config *config, cx_hss **hss,
		     cx_error *error)
{
	cx_hss settings = {.context = context};
	cx_hss *made;

	if (!context || !config || !hss)
		return cx__misuse(error, "cx_hss_new was given NULL");
	*hss = NULL;
	CX_TRY(accept_config(&settings, config, error));
	made = cx__allocate(context, sizeof(*made));
	if (!made)
		return cx__no_memory(error);
	*made = settings;
	made->limits = cx_context_limits(context);
	if (made->auth.ops)
		made->auth.ops = &made->auth_ops;
	*hss = made;
	return CX_OK;
}

void cx_hss_free(cx_hss *hss)
{
	if (hss)
		cx__release(hss->context, hss);
}
