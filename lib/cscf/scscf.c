/* Making the S-CSCF and its users. */
#include "base/context.h"
#include "cscf/turn.h"

static uint32_t or_default(uint32_t value, uint32_t otherwise)
{
	return value ? value : otherwise;
}

static void fill_defaults(cx_scscf_config *config, const cx_limits *limits)
{
	if (!config->profile_bytes)
		config->profile_bytes = limits->profile_bytes;
	config->vectors = or_default(config->vectors, 1);
	config->answer_ms = or_default(config->answer_ms, 5000);
	config->attempts = or_default(config->attempts, 3);
	config->challenge_seconds = or_default(config->challenge_seconds, 240);
	config->idle_seconds = or_default(config->idle_seconds, 3600);
}

/* A feature is offered only if it is carried out. */
static uint32_t features_of(const cx_scscf_config *config)
{
	uint32_t lacking = config->withheld_features | CX_FEATURE_PCSCF_RESTORATION;

	if (!config->find_shared_set)
		lacking |= CX_FEATURE_SIFC;
	return cx_rules_features(config->rules) & ~lacking;
}

cx_status cx_scscf_new(cx_context *context, const cx_scscf_config *config, cx_scscf **scscf,
		       cx_error *error)
{
	cx_scscf_config ours;
	cx_scscf *made;

	if (!context || !config || !scscf || !cx__accept_sized(&ours, sizeof(ours), config))
		return cx__misuse(error, "a context, a sized config and a place for the S-CSCF are "
					 "needed");
	if (!cx__rule_set_of(ours.rules))
		return cx__misuse(error, "the config names no rule set");
	CX_TRY(cx__check_server_name(context, ours.server_name, error));
	made = cx__allocate(context, sizeof(*made) + ours.server_name.len);
	if (!made)
		return cx__no_memory(error);
	memcpy(made->server_name, ours.server_name.ptr, ours.server_name.len);
	ours.server_name.ptr = made->server_name;
	fill_defaults(&ours, &context->limits);
	made->context = context;
	made->rules = cx__rule_set_of(ours.rules);
	made->features = features_of(&ours);
	made->config = ours;
	*scscf = made;
	return CX_OK;
}

void cx_scscf_free(cx_scscf *scscf)
{
	if (scscf)
		cx__release(scscf->context, scscf);
}

cx_scscf_user *cx_scscf_user_new(const cx_scscf *scscf, uint64_t id)
{
	cx_scscf_user *user = scscf ? cx__allocate(scscf->context, sizeof(*user)) : NULL;

	if (user)
		*user = (cx_scscf_user){.scscf = scscf, .id = id};
	return user;
}

void cx_scscf_user_free(cx_scscf_user *user)
{
	if (!user)
		return;
	cx__user_clear(user);
	cx__release(user->scscf->context, user);
}

const char *cx_reg_event_name(cx_reg_event event)
{
	static const char *const names[] = {NULL,          "registered",   "created",
					    "refreshed",   "shortened",    "expired",
					    "deactivated", "unregistered", "rejected"};

	return (size_t)event < CX_COUNT(names) ? names[event] : NULL;
}
