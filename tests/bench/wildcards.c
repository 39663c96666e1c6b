/* LIRs for wildcarded PSIs, each in a subscription of its own and with a server of its own. */
#include <cx/store/memory.h>
#include <cx/subscription_builder.h>

#include "network.h"

enum {
	DIGITS = 6,
	DIGITS_AT = sizeof("sip:conf-") - 1
};

typedef struct service {
	char wildcard[sizeof("sip:conf-000000-![0-9]+!@" HOME_DOMAIN)];
	char identity[sizeof("sip:conf-000000-4711@" HOME_DOMAIN)];
	char server[sizeof("sip:conf-000000.as." HOME_DOMAIN)];
} service;

typedef struct directory {
	const cx_hss *hss;
	cx_arena *arena;
	size_t size;
	dice choices;
} directory;

static service service_numbered(size_t number)
{
	service psi = {"sip:conf-000000-![0-9]+!@" HOME_DOMAIN, "sip:conf-000000-4711@" HOME_DOMAIN,
		       "sip:conf-000000.as." HOME_DOMAIN};

	put_digits(psi.wildcard + DIGITS_AT, DIGITS, number);
	memcpy(psi.identity + DIGITS_AT, psi.wildcard + DIGITS_AT, DIGITS);
	memcpy(psi.server + DIGITS_AT, psi.wildcard + DIGITS_AT, DIGITS);
	return psi;
}

static const cx_subscription *build(const sample *volte, service psi)
{
	cx_subscription_builder *builder = cx_subscription_begin(
		volte->context, volte->arena, cx_str_from(psi.wildcard + DIGITS_AT, DIGITS));
	const cx_subscription *made;

	cx_subscription_add_private(builder, cx_str_from_c(psi.identity + DIGITS_AT),
				    CX_STR_ABSENT);
	cx_subscription_add_set(builder, CX_STR("main"));
	cx_build_identity(cx_subscription_build_service(builder), TEXT_OF(psi.wildcard),
			  CX_IDENTITY_WILDCARDED_PSI, false);
	cx_subscription_add_psi(builder, TEXT_OF(psi.wildcard), true, TEXT_OF(psi.server));
	MUST(cx_subscription_finish(builder, &made, NULL));
	return made;
}

static directory directory_of(const sample *volte, size_t size)
{
	directory made = {.arena = volte->arena, .size = size};
	cx_store store;

	MUST(cx_memory_store_new(volte->context, &store, NULL));
	made.hss = hss_on(volte, store);
	for (size_t i = 0; i < size; i++)
		provision(volte, made.hss, build(volte, service_numbered(i)));
	return made;
}

static void locate_one(void *data)
{
	directory *in = data;
	const service psi = service_numbered(roll(&in->choices, in->size));

	send_lir(in->hss, in->arena, TEXT_OF(psi.identity), TEXT_OF(psi.server));
}

double row_wildcards(void)
{
	const sample volte = sample_open();
	directory few = directory_of(&volte, 1000), many = directory_of(&volte, 100000);
	contender sides[] = {{"an LIR among 1,000", locate_one, &few, .batch = 50000},
			     {"an LIR among 100,000", locate_one, &many, .batch = 50000}};

	race(CLOCK_THREAD_CPUTIME_ID, sides, CX_COUNT(sides));
	return sides[1].ns / sides[0].ns;
}
