/* Which of several held sets covers an identity (ruling 13). */
#include "desk.h"

TEST_FIXTURE(NULL, desks_close)

static const char *const wildcards[] = {
	"sip:ab!.*!@ims.test",     "sip:a!.*!@ims.test",   "sip:ab![0-9]+!@ims.test",
	"sip:ac!.*!@ims.test",     "sip:a!.*!z@ims.test",  "sip:abcdefgh!.+!@ims.test",
	"sip:ad![0-9]+!@ims.test", "sip:ad!x+!@ims.test",  "sip:a!.*!yy@ims.test",
	"sip:aba!.*!ab@ims.test",  "sip:ab!.*!@other.test"};

static const struct {
	const char *identity;
	int winner; /* -1 for none */
} lookups[] = {{"sip:a1@ims.test", 1},
	       {"sip:abx@ims.test", 0},
	       {"sip:ac1@ims.test", 3},
	       {"sip:ab1@other.test", 10},
	       {"sip:ab1@ims.test", 0},  /* the same fixed parts: the lower in byte order */
	       {"sip:abz@ims.test", 4},  /* as much fixed text: likewise */
	       {"sip:abyy@ims.test", 8}, /* more fixed text, though a shorter prefix */
	       {"sip:ad1@ims.test", 6},  /* the expression decides */
	       {"sip:adxx@ims.test", 7},
	       {"sip:adq@ims.test", 1},
	       {"sip:abcdefgh@ims.test", 0}, /* the best candidate does not match */
	       {"sip:abab@ims.test", 0},     /* a prefix and a suffix cannot overlap */
	       {"sip:abaab@ims.test", 9},
	       {"sip:b@ims.test", -1},
	       {"tel:+1", -1}};

static const char *owner(size_t set)
{
	return test_format("sip:set%zu@ims.test", set);
}

static void register_set(desk *d, size_t set)
{
	cx_scscf_registration registration = registration_of(CX_AUTH_TRUSTED);

	registration.public_identity = cx_str_from_c(owner(set));
	assert_ok(cx_scscf_register(AT(d), &registration, OUT(d)));
	answer_with(d, profile_with(test_format(
			       IDENTITY("%s") "<PublicIdentity><Identity>%s</Identity><Extension>"
					      "<IdentityType>4</IdentityType></Extension>"
					      "</PublicIdentity>",
			       owner(set), wildcards[set])));
}

TEST_LOOP(the_best_wildcard_of_all_held_sets_wins, CX_COUNT(lookups))
{
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);
	const cx_scscf_view *view;
	cx_status status;

	for (size_t set = 0; set < CX_COUNT(wildcards); set++)
		register_set(d, set);
	status = cx_scscf_lookup(d->user, d->arena, cx_str_from_c(lookups[_i].identity), &view,
				 NULL);
	ck_assert_int_eq(status, lookups[_i].winner < 0 ? CX_ERR_NOT_FOUND : CX_OK);
	if (status == CX_OK)
		assert_str(view->default_identity, owner((size_t)lookups[_i].winner));
}
