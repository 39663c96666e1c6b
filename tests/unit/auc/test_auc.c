/* The vtable: the counter, resynchronisation and SIP Digest. */
#include "subscriber.h"

/* With 5 bits of IND. */
#define SEQ(n)   ((uint64_t)(n) << 5)
#define LAST_SEQ (CX_AKA_SQN_MAX >> 5)
#define WINDOW   (1 << 28)

#define HA1_MD5    "13700cdb38f8fe47675943b1dd3915f2"
#define HA1_SHA256 "6181084a1734202013fdb028555e31a4463307c2aa922860266e07d8c58439f0"

static cx_auc_config config;
static cx_credential credential;
static cx_auth_request request;
static cx_auth_response response;
static cx_error error;
static uint8_t auts[CX_AKA_AUTS_SIZE];
static int draws, failing_draw;

static bool numbered_random(void *user, uint8_t *bytes, size_t len)
{
	memset(bytes, ++*(int *)user, len);
	return draws != failing_draw;
}

static void set_up(void)
{
	config = (cx_auc_config){.size = sizeof(config), .random = numbered_random, .user = &draws};
	credential = aka_credential(CX_MILENAGE);
	request = (cx_auth_request){.size = sizeof(request),
				    .private_identity = CX_STR("alice@ims.test"),
				    .credential = &credential,
				    .count = 1};
	draws = failing_draw = 0;
}

TEST_FIXTURE(set_up, NULL)

static cx_status generate_in(cx_context *context, cx_arena *arena)
{
	cx_status status;
	cx_auc *auc;
	cx_auth auth;

	response = (cx_auth_response){.size = sizeof(response), .sqn = CX_ABSENT};
	CX_TRY(cx_auc_new(context, &config, &auc, &error));
	auth = cx_auc_auth(auc);
	status = auth.ops->generate(auth.self, arena, &request, &response, &error);
	cx_auc_free(auc);
	return status;
}

static cx_status generate(void)
{
	return generate_in(test_context(), test_arena());
}

static void expect_failure(cx_status status, const char *message)
{
	ck_assert_int_eq(generate(), status);
	ck_assert_str_eq(error.message, message);
	ck_assert_uint_eq(response.items.count, 0);
	ck_assert_int_eq(response.sqn, CX_ABSENT);
}

/* The SQN that a USIM finds in an item, having agreed with the rest of it. */
static uint64_t sqn_in(size_t index)
{
	const cx_auth_item *item;
	cx_aka_vector usim;

	ck_assert_uint_lt(index, response.items.count);
	item = response.items.items[index];
	assert_ok(cx_usim_answer(&credential, item->authenticate, &usim, NULL));
	ck_assert(cx_str_equal(item->authorization, cx_str_from(usim.res, usim.res_len)));
	ck_assert(cx_str_equal(item->confidentiality_key, BYTES(usim.ck)));
	ck_assert(cx_str_equal(item->integrity_key, BYTES(usim.ik)));
	return usim.sqn;
}

static void ask_to_resynchronise(uint64_t usims)
{
	request.rand = test_hex(RAND_HEX);
	request.auts = BYTES(auts);
	assert_ok(cx_usim_auts(&credential, usims, request.rand, auts, NULL));
}

TEST_LOOP(each_vector_has_the_next_seq_and_a_rand_of_its_own, 2)
{
	credential = aka_credential(_i);
	request.count = 3;
	request.sqn = SEQ(7);
	assert_ok(generate());
	ck_assert_uint_eq(response.items.count, 3);
	for (size_t i = 0; i < 3; i++) {
		ck_assert_uint_eq(sqn_in(i), SEQ(8 + i));
		ck_assert_uint_eq(response.items.items[i]->authenticate.ptr[15], i + 1);
	}
	ck_assert_int_eq(response.sqn, SEQ(10));
}

static const struct {
	uint32_t ind_bits, ind;
	bool without_ind;
	uint64_t last, next;
} steps[] = {
	{0, 0, false, 0, 32},  {0, 3, false, 32, 67},
	{0, 3, false, 63, 67}, {8, 255, false, 0x1234, 0x13ff},
	{0, 0, true, 41, 42},
};

TEST_LOOP(seq_moves_on_whichever_ind_was_last_used, CX_COUNT(steps))
{
	config.ind_bits = steps[_i].ind_bits;
	config.ind = steps[_i].ind;
	config.without_ind = steps[_i].without_ind;
	request.sqn = steps[_i].last;
	assert_ok(generate());
	ck_assert_uint_eq(sqn_in(0), steps[_i].next);
	ck_assert_int_eq(response.sqn, steps[_i].next);
}

TEST(a_request_for_too_many_gets_the_limit)
{
	request.count = SIZE_MAX;
	assert_ok(generate());
	ck_assert_uint_eq(response.items.count, CX_DEFAULT_VECTORS);
}

TEST(the_counter_ends_and_never_wraps)
{
	request.count = 5;
	request.sqn = SEQ(LAST_SEQ - 2);
	assert_ok(generate());
	ck_assert_uint_eq(response.items.count, 2);
	ck_assert_uint_eq(sqn_in(1), SEQ(LAST_SEQ));
	request.sqn = SEQ(LAST_SEQ);
	expect_failure(CX_ERR_LIMIT, "the sequence numbers are used up");
	request.sqn = CX_AKA_SQN_MAX + 1;
	expect_failure(CX_ERR_INVALID, "SQN has more than 48 bits");
}

TEST(without_randomness_no_vector_leaves)
{
	request.count = 3;
	failing_draw = 2;
	expect_failure(CX_ERR_FAILED, "the random source failed");
}

static const struct {
	uint64_t ours, usims, next;
} resyncs[] = {
	{0, SEQ(1000) + 9, SEQ(1001)},    /* the USIM is ahead */
	{SEQ(999), SEQ(1000), SEQ(1001)}, /* our next is what it has seen */
	{SEQ(1000), SEQ(1000), SEQ(1001)},
	{SEQ(2000), SEQ(1000), SEQ(2001)}, /* a replayed AUTS takes nothing back */
	{SEQ(1000 + WINDOW - 1), SEQ(1000), SEQ(1000 + WINDOW)},
	{SEQ(1000 + WINDOW), SEQ(1000), SEQ(1001)}, /* we are too far ahead */
	{SEQ(LAST_SEQ), SEQ(LAST_SEQ - 5), SEQ(LAST_SEQ - 4)},
};

TEST_LOOP(an_auts_resets_the_counter_only_if_the_usim_would_refuse_it, 2 * CX_COUNT(resyncs))
{
	credential = aka_credential(_i % 2);
	request.sqn = resyncs[_i / 2].ours;
	ask_to_resynchronise(resyncs[_i / 2].usims);
	assert_ok(generate());
	ck_assert(!response.auts_rejected);
	ck_assert_uint_eq(sqn_in(0), resyncs[_i / 2].next);
	ck_assert_int_eq(response.sqn, resyncs[_i / 2].next);
}

TEST(the_window_can_be_set)
{
	config.seq_window = 10;
	request.sqn = SEQ(20);
	ask_to_resynchronise(SEQ(10));
	assert_ok(generate());
	ck_assert_uint_eq(sqn_in(0), SEQ(11));
}

TEST(an_auts_can_be_checked_without_a_vector)
{
	request.count = 0;
	ask_to_resynchronise(SEQ(50));
	assert_ok(generate());
	ck_assert_uint_eq(response.items.count, 0);
	ck_assert_int_eq(response.sqn, SEQ(50));
}

TEST_LOOP(an_auts_with_any_bit_changed_moves_nothing, 2)
{
	credential = aka_credential(_i);
	request.sqn = SEQ(2000);
	for (size_t bit = 0; bit < 8 * sizeof(auts); bit++) {
		ask_to_resynchronise(SEQ(1000));
		auts[bit / 8] ^= 1 << bit % 8;
		assert_ok(generate());
		ck_assert(response.auts_rejected);
		ck_assert_uint_eq(response.items.count, 0);
		ck_assert_int_eq(response.sqn, SEQ(2000));
	}
}

TEST(an_auts_needs_its_length_and_its_rand)
{
	ask_to_resynchronise(0);
	request.auts.len--;
	expect_failure(CX_ERR_INVALID, "AUTS has 13 bytes, not 14");
	request.rand = CX_STR_ABSENT;
	expect_failure(CX_ERR_INVALID, "RAND is missing");
}

TEST(settings_that_do_not_fit_are_refused)
{
	config.ind = 32;
	expect_failure(CX_ERR_INVALID, "IND 32 does not fit in 5 bits");
	config.ind_bits = 17;
	expect_failure(CX_ERR_INVALID, "ind_bits is above 16");
	config.without_ind = true;
	expect_failure(CX_ERR_INVALID, "without_ind excludes ind_bits");
	config.random = NULL;
	expect_failure(CX_ERR_MISUSE, "the configuration lacks its size or a random source");
}

TEST(a_request_needs_a_credential_with_keys)
{
	credential.scheme = CX_SCHEME_NASS;
	expect_failure(CX_ERR_INVALID, "the credential is not for AKA");
	request.credential = NULL;
	expect_failure(CX_ERR_MISUSE, "the request lacks its size or its credential");
}

static void use_digest(void)
{
	credential = (cx_credential){.size = sizeof(credential),
				     .scheme = CX_SCHEME_DIGEST,
				     .realm = CX_STR("ims.test"),
				     .password = CX_STR("open sesame")};
}

/* The hashes are md5sum's and sha256sum's, of "alice@ims.test:ims.test:open sesame". */
static void expect_digest(bool with_sha256)
{
	const cx_auth_item *item;

	assert_ok(generate());
	ck_assert_uint_eq(response.items.count, 1);
	ck_assert_int_eq(response.sqn, CX_ABSENT);
	item = response.items.items[0];
	assert_str(item->digest_realm, "ims.test");
	assert_str(item->digest_qop, "auth");
	assert_str(item->digest_algorithm, "MD5");
	assert_str(item->digest_ha1, HA1_MD5);
	assert_str(item->alternate_digest_algorithm, with_sha256 ? "SHA-256" : NULL);
	assert_str(item->alternate_digest_ha1, with_sha256 ? HA1_SHA256 : NULL);
}

TEST(a_password_gives_one_item_with_both_hashes)
{
	use_digest();
	request.count = 5;
	expect_digest(true);
	config.without_sha256 = true;
	expect_digest(false);
}

TEST(stored_hashes_are_sent_as_they_are)
{
	use_digest();
	credential.password = CX_STR_ABSENT;
	expect_failure(CX_ERR_INVALID, "HA1 is missing");
	credential.ha1 = test_hex(HA1_MD5);
	expect_digest(false);
	credential.ha1_sha256 = test_hex(HA1_SHA256);
	expect_digest(true);
	credential.realm = CX_STR_ABSENT;
	expect_failure(CX_ERR_INVALID, "SIP Digest needs a realm and a private identity");
}

TEST_LOOP(secrets_go_with_the_reset_and_a_warm_arena_needs_no_heap, 2)
{
	test_heap heap;
	cx_arena *arena = cx_arena_new(test_heap_init(&heap, 0), 0);
	const cx_auth_item *item;
	cx_str secret;

	if (_i)
		use_digest();
	assert_ok(generate_in(test_context(), arena));
	item = response.items.items[0];
	secret = _i ? item->digest_ha1 : item->integrity_key;
	cx_arena_reset(arena);
	ck_assert_mem_eq(secret.ptr, (char[32]){0}, secret.len);
	heap.calls = 0;
	assert_ok(generate_in(test_context(), arena));
	ck_assert_uint_eq(heap.calls, 0);
	cx_arena_free(arena);
}

static cx_status generate_with(const cx_allocator *allocator, void *unused)
{
	cx_context *context = cx_context_new(allocator, NULL);
	cx_arena *arena = cx_arena_new(allocator, 1);
	cx_status status = context && arena ? generate_in(context, arena) : CX_ERR_NO_MEMORY;

	(void)unused;
	cx_arena_free(arena);
	cx_context_free(context);
	return status;
}

TEST(any_allocation_may_fail)
{
	test_fail_each_allocation(generate_with, NULL);
	use_digest();
	test_fail_each_allocation(generate_with, NULL);
}
