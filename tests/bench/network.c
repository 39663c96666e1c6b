/* Provisioning the subscribers, and what they are known by. */
#include "network.h"

#include <cx/store/calls.h>
#include <cx/store/memory.h>
#include <cx/subscription_builder.h>

enum {
	DIGITS = 7,
	SET_ID = 1
};

void subscriber_name(subscriber *user, size_t number)
{
	char *digits = user->tel + sizeof("tel:+1555") - 1;

	*user = (subscriber){number, "sip:001010123456789@" HOME_DOMAIN,
			     "sip:+15550100123@" HOME_DOMAIN, "tel:+15550100123"};
	put_digits(digits, DIGITS, number);
	memcpy(user->sip + sizeof("sip:+1555") - 1, digits, DIGITS);
	memcpy(user->temporary + sizeof("sip:00101012") - 1, digits, DIGITS);
}

cx_credential subscriber_credential(const subscriber *user, uint8_t keys[KEY_BYTES])
{
	fill_at_random(&(dice){cx__hash_number(user->number)}, keys, KEY_BYTES);
	return (cx_credential){.size = sizeof(cx_credential),
			       .scheme = CX_SCHEME_AKA,
			       .algorithm = CX_MILENAGE,
			       .k = cx_str_from(keys, KEY_BYTES / 2),
			       .opc = cx_str_from(keys + KEY_BYTES / 2, KEY_BYTES / 2),
			       .amf = 0x8000};
}

static void build_spt(cx_profile_builder *to, const cx_spt *spt)
{
	uint32_t group = spt->groups[0];

	if (spt->kind == CX_SPT_METHOD)
		cx_build_spt_method(to, group, spt->text);
	else if (spt->kind == CX_SPT_REQUEST_URI)
		cx_build_spt_request_uri(to, group, spt->text);
	else if (spt->kind == CX_SPT_SIP_HEADER)
		cx_build_spt_header(to, group, spt->text, spt->content);
	else if (spt->kind == CX_SPT_SESSION_CASE)
		cx_build_spt_session_case(to, group, spt->session_case);
	else
		cx_build_spt_sdp(to, group, spt->text, spt->content);
	if (spt->negated)
		cx_build_negated(to);
	for (unsigned type = 0; type <= CX_REGTYPE_DEREGISTRATION; type++)
		if (spt->registration_types >> type & 1)
			cx_build_registration_type(to, (cx_registration_type)type);
}

static void build_ifcs(cx_profile_builder *to, const cx_ifc_list *ifcs)
{
	for (size_t i = 0; i < ifcs->count; i++) {
		const cx_ifc *ifc = ifcs->items[i];

		cx_build_ifc(to, ifc->priority, ifc->server_name, ifc->default_handling);
		cx_build_register_body(to, ifc->service_info, false, false);
		cx_build_trigger(to, ifc->trigger->cnf);
		for (size_t j = 0; j < ifc->trigger->spt_count; j++)
			build_spt(to, ifc->trigger->spts[j]);
	}
}

static const cx_ifc_list *ifcs_of(const sample *volte)
{
	return volte->profile->service_profiles[0]->ifcs;
}

const cx_subscription *subscriber_build(const sample *volte, size_t number, sharing ifcs)
{
	const cx_subscription *made;
	cx_subscription_builder *builder;
	cx_profile_builder *service;
	uint8_t keys[KEY_BYTES];
	cx_credential credential;
	subscriber user;

	subscriber_name(&user, number);
	credential = subscriber_credential(&user, keys);
	builder = cx_subscription_begin(volte->context, volte->arena,
					cx_str_from(private_identity(&user).ptr, IMSI_DIGITS));
	cx_subscription_add_private(builder, private_identity(&user), CX_STR_ABSENT);
	cx_subscription_add_credential(builder, &credential);
	cx_subscription_add_set(builder, CX_STR("main"));
	service = cx_subscription_build_service(builder);
	cx_build_identity(service, TEXT_OF(user.sip), CX_IDENTITY_DISTINCT_IMPU, false);
	cx_build_identity(service, TEXT_OF(user.tel), CX_IDENTITY_DISTINCT_IMPU, false);
	cx_build_identity(service, TEXT_OF(user.temporary), CX_IDENTITY_DISTINCT_IMPU, true);
	if (ifcs == SHARED_SET)
		cx_build_shared_ifc_set(service, SET_ID);
	else
		build_ifcs(service, ifcs_of(volte));
	MUST(cx_subscription_finish(builder, &made, NULL));
	return made;
}

/* Not fit for real RANDs. The cost of a host's generator is the host's to add. */
static bool cheap_random(void *user, uint8_t *bytes, size_t len)
{
	static _Thread_local dice source;

	(void)user;
	fill_at_random(&source, bytes, len);
	return true;
}

cx_hss *hss_on(const sample *volte, cx_store store)
{
	const cx_auc_config auc_config = {.size = sizeof(auc_config), .random = cheap_random};
	cx_hss_config config = {.size = sizeof(config), .rules = CX_RULES_REL18, .store = store};
	cx_auc *auc;
	cx_hss *hss;

	MUST(cx_auc_new(volte->context, &auc_config, &auc, NULL));
	config.auth = cx_auc_auth(auc);
	MUST(cx_hss_new(volte->context, &config, &hss, NULL));
	return hss;
}

void provision(const sample *volte, const cx_hss *hss, const cx_subscription *subscription)
{
	const cx_outcome *outcome;

	MUST(cx_hss_provision(hss, volte->arena, subscription, &outcome, NULL));
	cx_arena_reset(volte->arena);
}

void add_subscribers(const sample *volte, cx_store store, size_t count, sharing ifcs)
{
	const cx_hss *hss = hss_on(volte, store);
	const cx_shared_set *set;

	if (ifcs == SHARED_SET) {
		MUST(cx_shared_set_new(volte->context, volte->arena, SET_ID, ifcs_of(volte), &set,
				       NULL));
		MUST(cx_store_put_shared_set(store, volte->arena, set, NULL));
	}
	for (size_t i = 0; i < count; i++)
		provision(volte, hss, subscriber_build(volte, i, ifcs));
}

network network_on(const sample *volte, cx_store store, size_t size)
{
	uint32_t *order = calloc(size, sizeof(*order));
	dice shuffle = {size};

	REQUIRE(order);
	for (size_t i = 0; i < size; i++) {
		size_t other = roll(&shuffle, i + 1);

		order[i] = order[other];
		order[other] = (uint32_t)i;
	}
	return (network){volte, hss_on(volte, store), size, order};
}

network network_in_memory(const sample *volte, size_t size, sharing ifcs)
{
	cx_store store;

	MUST(cx_memory_store_new(volte->context, &store, NULL));
	add_subscribers(volte, store, size, ifcs);
	return network_on(volte, store, size);
}
