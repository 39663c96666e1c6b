/* The secrets: which one is handed out, and that none is left in freed memory. */
#include <stdlib.h>

#include "desk.h"

TEST_FIXTURE(NULL, desks_close)

#define VECTOR(xres)                                                                               \
	(&(const cx_auth_item){sizeof(cx_auth_item), CX_ABSENT, CX_STR("Digest-AKAv1-MD5"),        \
			       CX_STR("RAND456789abcdefAUTN456789abcdef"), CX_STR(xres),           \
			       CX_STR("SECRET-CK"), .integrity_key = CX_STR("SECRET-IK")})

#define DIGEST(ha1)                                                                                \
	(&(const cx_auth_item){sizeof(cx_auth_item), CX_ABSENT, .digest_ha1 = CX_STR(ha1)})

static const cx_auth_item *open_challenge(desk *d)
{
	const cx_auth_item *item;
	cx_status status =
		cx_scscf_challenge(d->user, d->arena, CX_STR_ABSENT, CX_STR(PUBLIC), &item, NULL);

	ck_assert(status == CX_OK || status == CX_ERR_NOT_FOUND);
	return status == CX_OK ? item : NULL;
}

TEST(vectors_without_numbers_keep_their_order_and_the_limit_holds)
{
	const cx_auth_item *items[] = {VECTOR("first"), VECTOR("second"), VECTOR("third")};
	const cx_scscf_registration again = registration_of(CX_AUTH_NONE);
	desk *d = desk_open((cx_scscf_config){0}, NULL,
			    &(cx_limits){sizeof(cx_limits), .vectors = 2});

	ck_assert_ptr_null(open_challenge(d));
	challenge_with(d, items, 3);
	ck_assert_uint_eq(action_of(d, CX_DO_CHALLENGE)->transaction, 42);
	assert_str(open_challenge(d)->authorization, "first");
	assert_ok(cx_scscf_register(AT(d), &again, OUT(d)));
	assert_str(open_challenge(d)->authorization, "second");
	assert_ok(cx_scscf_register(AT(d), &again, OUT(d)));
	ck_assert_uint_eq(count_of(d, CX_DO_SEND_MAR), 1);
	ck_assert_ptr_null(open_challenge(d));
}

static void push_digest(desk *d, const cx_auth_item *item)
{
	cx_ppr ppr = CX_PPR_INIT;

	ppr.user_name = CX_STR(PRIVATE);
	ppr.auth_item = item;
	assert_ok(cx_scscf_ppr(AT(d), &ppr, OUT(d)));
	ck_assert_int_eq(action_of(d, CX_DO_SEND_PPA)->ppa->result, CX_DIAMETER_SUCCESS);
}

TEST(a_new_password_replaces_the_old_even_in_an_open_challenge)
{
	const cx_scscf_registration again = registration_of(CX_AUTH_NONE);
	const cx_auth_item *items[] = {DIGEST("0123")};
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);

	challenge_with(d, items, 1);
	push_digest(d, DIGEST("4567"));
	assert_str(open_challenge(d)->digest_ha1, "4567");
	assert_ok(cx_scscf_register(AT(d), &again, OUT(d)));
	assert_str(action_of(d, CX_DO_CHALLENGE)->auth_item->digest_ha1, "4567");
}

TEST(a_new_password_leaves_aka_alone)
{
	const cx_auth_item *items[] = {VECTOR("first"), VECTOR("second")};
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);

	challenge_with(d, items, 2);
	push_digest(d, DIGEST("4567"));
	assert_str(open_challenge(d)->authorization, "first");
}

/* An allocator that looks at what it gets back. */
static size_t secrets_freed;

static void *allocate(void *user, size_t size)
{
	max_align_t *block = calloc(1, sizeof(*block) + size);

	(void)user;
	memcpy(block, &size, sizeof(size));
	return block + 1;
}

static void release(void *user, void *memory)
{
	max_align_t *block = (max_align_t *)memory - 1;
	size_t size;

	(void)user;
	memcpy(&size, block, sizeof(size));
	for (size_t i = 0; i + 6 <= size; i++)
		secrets_freed += !memcmp((char *)memory + i, "SECRET", 6);
	free(block);
}

TEST(no_secret_is_left_in_freed_memory)
{
	const cx_auth_item *items[] = {VECTOR("SECRET-1"), VECTOR("SECRET-2")};
	desk *d = desk_open((cx_scscf_config){0}, &(cx_allocator){allocate, release, NULL}, NULL);

	challenge_with(d, items, 2);
	assert_str(open_challenge(d)->integrity_key, "SECRET-IK");
	assert_ok(cx_scscf_restore(AT(d), saved(d), OUT(d)));
	push_digest(d, DIGEST("SECRET-HA1"));
	desks_close();
	ck_assert_uint_eq(secrets_freed, 0);

	/* The allocator does see one that is not wiped. */
	d = desk_open((cx_scscf_config){0}, &(cx_allocator){allocate, release, NULL}, NULL);
	cx_arena_copy(d->arena, CX_STR("SECRET"));
	desks_close();
	ck_assert_uint_eq(secrets_freed, 1);
}

TEST(vectors_go_when_nobody_is_registered_or_challenged)
{
	const cx_auth_item *items[] = {VECTOR("SECRET-1"), VECTOR("SECRET-2")};
	desk *d = desk_open((cx_scscf_config){0}, NULL, NULL);
	cx_str bytes;

	challenge_with(d, items, 2);
	assert_contains(saved(d), "SECRET-2");
	d->now = d->actions->deadline;
	assert_ok(cx_scscf_tick(AT(d), OUT(d)));
	bytes = saved(d);
	for (size_t i = 0; i + 6 <= bytes.len; i++)
		ck_assert(memcmp(bytes.ptr + i, "SECRET", 6) != 0);
}
