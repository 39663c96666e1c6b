/* The requests of a VoLTE registration, which names the temporary public identity. */
#include "network.h"

#define ICSCF_HOST "icscf1." HOME_DOMAIN

/* What every request has. */
#define ADDRESS(request, host)                                                                     \
	((request).origin_host = CX_STR(host),                                                     \
	 (request).origin_realm = (request).destination_realm = CX_STR(HOME_DOMAIN))

enum {
	THOROUGH_CHECKS = 100
};

client client_new(const network *to, size_t first, size_t count)
{
	REQUIRE(first + count <= to->size);
	return (client){
		.to = to, .arena = cx_arena_new(NULL, 0), .next = first, .end = first + count};
}

void client_pick(client *cscf)
{
	REQUIRE(cscf->next < cscf->end);
	subscriber_name(&cscf->user, cscf->to->order[cscf->next++]);
}

static void send_uar(client *cscf, bool assigned)
{
	cx_uar uar = CX_UAR_INIT;
	const cx_uaa *uaa;

	ADDRESS(uar, ICSCF_HOST);
	uar.user_name = private_identity(&cscf->user);
	uar.public_identity = TEXT_OF(cscf->user.temporary);
	uar.visited_network = CX_STR(HOME_DOMAIN);
	MUST(cx_hss_uar(cscf->to->hss, cscf->arena, &uar, &uaa));
	REQUIRE(uaa->result ==
		(assigned ? CX_DIAMETER_SUBSEQUENT_REGISTRATION : CX_DIAMETER_FIRST_REGISTRATION));
	REQUIRE(!assigned || cx_str_equal(uaa->server_name, CX_STR(SCSCF_NAME)));
	cx_arena_reset(cscf->arena);
}

static void require_usim_accepts(const subscriber *user, const cx_auth_item *item)
{
	uint8_t keys[KEY_BYTES];
	const cx_credential credential = subscriber_credential(user, keys);
	cx_aka_vector usim;

	MUST(cx_usim_answer(&credential, item->authenticate, &usim, NULL));
	REQUIRE(cx_str_equal(item->authorization, cx_str_from(usim.res, usim.res_len)));
}

static void send_mar(client *cscf)
{
	cx_mar mar = CX_MAR_INIT;
	const cx_maa *maa;

	ADDRESS(mar, SCSCF_HOST);
	mar.user_name = private_identity(&cscf->user);
	mar.public_identity = TEXT_OF(cscf->user.temporary);
	mar.server_name = CX_STR(SCSCF_NAME);
	mar.scheme = CX_STR(CX_SCHEME_NAME_AKA);
	mar.number_of_items = 1;
	MUST(cx_hss_mar(cscf->to->hss, cscf->arena, &mar, &maa));
	REQUIRE(maa->result == CX_DIAMETER_SUCCESS && maa->items.count == 1);
	if (cscf->thorough)
		require_usim_accepts(&cscf->user, maa->items.items[0]);
	cx_arena_reset(cscf->arena);
}

/* The sample, with the subscriber's identities in place of its own. */
static void require_own_profile(const client *cscf, cx_str user_data)
{
	const subscriber *user = &cscf->user;
	const cx_str own[] = {private_identity(user), TEXT_OF(user->sip), TEXT_OF(user->tel),
			      TEXT_OF(user->temporary)};
	cx_str expected = cx_arena_copy(cscf->arena, cscf->to->volte->xml);
	char *at = (char *)expected.ptr;

	for (size_t i = 0; i < CX_COUNT(own); i++) {
		at = strchr(strstr(at, i ? "<Identity>" : "<PrivateID>"), '>') + 1;
		memcpy(at, own[i].ptr, own[i].len);
	}
	REQUIRE(cx_str_equal(user_data, expected));
}

void send_sar(client *cscf)
{
	const cx_str identity = TEXT_OF(cscf->user.temporary);
	cx_sar sar = CX_SAR_INIT;
	const cx_saa *saa;

	ADDRESS(sar, SCSCF_HOST);
	sar.user_name = private_identity(&cscf->user);
	sar.public_identities = (cx_str_list){&identity, 1};
	sar.server_name = CX_STR(SCSCF_NAME);
	sar.type = cscf->registered ? CX_SAT_RE_REGISTRATION : CX_SAT_REGISTRATION;
	sar.user_data_already_available = CX_USER_DATA_NOT_AVAILABLE;
	MUST(cx_hss_sar(cscf->to->hss, cscf->arena, &sar, &saa));
	REQUIRE(saa->result == CX_DIAMETER_SUCCESS);
	REQUIRE(saa->user_data.len == cscf->to->volte->xml.len);
	REQUIRE(cscf->registered || saa->outcome->transitions.count);
	if (cscf->thorough)
		require_own_profile(cscf, saa->user_data);
	cx_arena_reset(cscf->arena);
}

void send_lir(const cx_hss *hss, cx_arena *arena, cx_str identity, cx_str expected_server)
{
	cx_lir lir = CX_LIR_INIT;
	const cx_lia *lia;

	ADDRESS(lir, ICSCF_HOST);
	lir.public_identity = identity;
	MUST(cx_hss_lir(hss, arena, &lir, &lia));
	REQUIRE(lia->result == CX_DIAMETER_SUCCESS);
	REQUIRE(cx_str_equal(lia->server_name, expected_server));
	cx_arena_reset(arena);
}

void register_next(void *data)
{
	client *cscf = data;

	client_pick(cscf);
	send_uar(cscf, cscf->registered);
	send_mar(cscf);
	send_uar(cscf, true);
	send_sar(cscf);
}

void check_thoroughly(client *cscf, void (*operate)(void *cscf))
{
	cscf->thorough = true;
	for (size_t i = 0; i < THOROUGH_CHECKS; i++)
		operate(cscf);
	cscf->thorough = false;
}
