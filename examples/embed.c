/*
 * An HSS without its Diameter stack: one subscriber registers.
 *
 *   cc embed.c $(pkg-config --cflags --libs cx-procedures cx-auc) && ./a.out
 */
#include <stdio.h>
#include <stdlib.h>
#include <sys/random.h>

#include <cx/auc.h>
#include <cx/cx.h>

static const char subscribers[] =
	"<Subscribers><Subscription id='alice'><PrivateIdentity name='alice@ims.test'>"
	"<AKA k='000102030405060708090a0b0c0d0e0f' op='101112131415161718191a1b1c1d1e1f'/>"
	"</PrivateIdentity><ImplicitSet id='main'><ServiceProfile>"
	"<PublicIdentity><Identity>sip:alice@ims.test</Identity></PublicIdentity>"
	"</ServiceProfile></ImplicitSet></Subscription></Subscribers>";

/* libcx reads no random source, clock or file: they come from you. */
static bool random_bytes(void *user, uint8_t *bytes, size_t len)
{
	(void)user;
	return getentropy(bytes, len) == 0;
}

/* A Cx refusal is an answer. A call fails only for lack of memory, or bad settings or files. */
static void must(cx_status status)
{
	if (status != CX_OK) {
		fprintf(stderr, "%s\n", cx_status_text(status));
		exit(EXIT_FAILURE);
	}
}

/* The strings of a request are borrowed, as they would be from your decoder. */
static bool register_alice(const cx_hss *hss, cx_arena *arena)
{
	cx_mar mar = CX_MAR_INIT; /* every member absent */
	cx_sar sar = CX_SAR_INIT;
	const cx_maa *maa;
	const cx_saa *saa;

	mar.user_name = sar.user_name = CX_STR("alice@ims.test");
	mar.server_name = sar.server_name = CX_STR("sip:scscf1.ims.test");
	mar.public_identity = CX_STR("sip:alice@ims.test");
	mar.scheme = CX_STR(CX_SCHEME_NAME_AKA);
	mar.number_of_items = 1;
	must(cx_hss_mar(hss, arena, &mar, &maa));
	printf("%s: %s\n", cx_result_name(maa->result), maa->outcome->reason->text);

	sar.public_identities = (cx_str_list){&mar.public_identity, 1};
	sar.type = CX_SAT_REGISTRATION;
	sar.user_data_already_available = CX_USER_DATA_NOT_AVAILABLE;
	must(cx_hss_sar(hss, arena, &sar, &saa));
	printf("%s: %s\n", cx_result_name(saa->result), saa->outcome->reason->text);
	printf("%.*s\n", CX_STR_ARGS(saa->user_data));
	/* A real host now sends the answers and each outcome's `outgoing`, and resets the arena. */
	return maa->items.count == 1 && saa->result == CX_DIAMETER_SUCCESS;
}

int main(void)
{
	cx_context *context = cx_context_new(NULL, NULL); /* malloc, and the default limits */
	cx_arena *arena = cx_arena_new(NULL, 0);          /* one for each thread */
	cx_auc_config auc_config = {.size = sizeof(auc_config), .random = random_bytes};
	cx_hss_config config = {.size = sizeof(config), .rules = CX_RULES_REL18};
	cx_load load = {.size = sizeof(load), .text = cx_str_from_c(subscribers)};
	cx_auc *auc;
	cx_hss *hss;
	bool registered;

	must(context && arena ? CX_OK : CX_ERR_NO_MEMORY);
	must(cx_memory_store_new(context, &config.store, NULL)); /* or your own: see store.c */
	must(cx_auc_new(context, &auc_config, &auc, NULL));
	config.auth = cx_auc_auth(auc);
	must(cx_hss_new(context, &config, &hss, NULL));
	must(cx_hss_load(hss, arena, &load, NULL, NULL)); /* a cx_error would name the line */

	registered = register_alice(hss, arena);

	cx_arena_free(arena);
	cx_hss_free(hss);
	cx_auc_free(auc);
	cx_memory_store_free(config.store);
	cx_context_free(context);
	return registered ? EXIT_SUCCESS : EXIT_FAILURE;
}
