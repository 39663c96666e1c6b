#include <cx/subscription_builder.h>

#include "sample.h"
#include "subscription/subscription.h"

static const cx_str none = {0};

static cx_subscription_builder *begin_alice(cx_context *context, cx_arena *arena)
{
	cx_subscription_builder *builder = cx_subscription_begin(context, arena, CX_STR("alice"));
	cx_profile_builder *service;

	cx_subscription_add_private(builder, CX_STR("alice@h"), none);
	cx_subscription_add_set(builder, CX_STR("s"));
	service = cx_subscription_build_service(builder);
	cx_build_identity(service, CX_STR("sip:alice@h"), CX_IDENTITY_DISTINCT_IMPU, false);
	cx_build_ifc(service, 1, CX_STR("sip:as"), CX_HANDLING_UNSTATED);
	return builder;
}

static cx_subscription_builder *alice(void)
{
	return begin_alice(test_context(), test_arena());
}

static void assert_fails(cx_subscription_builder *builder, cx_status status, const char *cause)
{
	const cx_subscription *made = NULL;
	cx_error error;

	ck_assert_int_eq(cx_subscription_finish(builder, &made, &error), status);
	assert_contains(cx_str_from_c(error.message), cause);
	ck_assert_ptr_null(made);
}

TEST(the_builder_and_the_file_make_the_same_subscription_and_text_is_copied)
{
	char password[] = "secret";
	const cx_credential digest = {.size = sizeof(digest),
				      .scheme = CX_SCHEME_DIGEST,
				      .realm = CX_STR("h"),
				      .password = cx_str_from_c(password)};
	cx_subscription_builder *builder = alice();
	const cx_subscription *made, *read;

	cx_subscription_add_credential(builder, &digest);
	password[0] = 'X';
	assert_ok(cx_subscription_finish(builder, &made, NULL));
	read = sample("alice",
		      "<PrivateIdentity name='alice@h'><Digest realm='h' password='secret'/>"
		      "</PrivateIdentity>" SET("s", IDENTITY("sip:alice@h") IFC(1, "sip:as")));
	ck_assert(cx_str_equal(cx_subscription_pack(test_arena(), made),
			       cx_subscription_pack(test_arena(), read)));
	assert_fails(builder, CX_ERR_MISUSE, "finished");
}

TEST(the_first_error_sticks)
{
	cx_subscription_builder *builder = alice();

	cx_subscription_allow(builder, CX_ALLOW_WAF, CX_STR("a\xff"));
	cx_subscription_add_set(builder, none);
	ck_assert_ptr_null(cx_subscription_build_service(builder));
	assert_fails(builder, CX_ERR_INVALID, "WAF has the byte 0xff");
}

TEST(an_error_in_a_service_profile_is_reported_at_the_end)
{
	cx_subscription_builder *builder = alice();

	cx_subscription_build_service(builder);
	assert_fails(builder, CX_ERR_INVALID, "has no PublicIdentity");
}

TEST(calls_out_of_turn_are_misuse)
{
	cx_subscription_builder *builder[4];

	for (size_t i = 0; i < CX_COUNT(builder); i++)
		builder[i] = cx_subscription_begin(test_context(), test_arena(), CX_STR("a"));
	cx_subscription_associate(builder[0], CX_STR("s"));
	assert_fails(builder[0], CX_ERR_MISUSE, "a private identity must be added first");
	cx_subscription_mark(builder[1], CX_MARK_LOOSE_ROUTE);
	assert_fails(builder[1], CX_ERR_MISUSE, "a set must be added first");
	cx_subscription_mark(builder[2], CX_MARK_PRIVILEGED_SENDER);
	assert_fails(builder[2], CX_ERR_MISUSE, "a private identity must be added first");
	cx_subscription_mark(builder[3], (cx_mark)99);
	assert_fails(builder[3], CX_ERR_MISUSE, "unknown cx_mark");
	assert_fails(begin_alice(NULL, test_arena()), CX_ERR_MISUSE, "no context");
	assert_fails(begin_alice(test_context(), NULL), CX_ERR_NO_MEMORY, "memory");
}

TEST_LOOP(a_credential_that_no_file_could_hold_is_refused, 7)
{
	const size_t size = sizeof(cx_credential);
	const struct {
		cx_credential credential;
		const char *cause;
	} rows[] = {
		{{.scheme = CX_SCHEME_AKA}, "size"},
		{{.size = size}, "scheme is unknown"},
		{{size, CX_SCHEME_AKA, .realm = CX_STR("r")}, "member of another scheme"},
		{{size, CX_SCHEME_AKA, .sqn = (uint64_t)1 << 48}, "more than 48 bits"},
		{{size, CX_SCHEME_DIGEST, .realm = CX_STR("r"), .password = CX_STR("\1")}, "XML"},
		{{size, CX_SCHEME_GIBA, .ip_address = CX_STR("192.0.2.1")}, "4 bytes"},
		{{size, CX_SCHEME_GIBA, .ipv6_prefix = CX_STR("\0\100\1")}, "Framed-IPv6-Prefix"}};
	cx_subscription_builder *builder = alice();

	cx_subscription_add_credential(builder, &rows[_i].credential);
	assert_fails(builder, _i ? CX_ERR_INVALID : CX_ERR_MISUSE, rows[_i].cause);
}

static cx_str numbered(const char *format, size_t number)
{
	return cx_str_from_c(test_format("%s%zu@h", format, number));
}

/* Private identity p has the sets whose number is p modulo `privates`. */
static cx_subscription_builder *crowd(size_t privates, size_t sets)
{
	cx_subscription_builder *builder =
		cx_subscription_begin(test_context(), test_arena(), CX_STR("crowd"));

	for (size_t i = 0; i < privates; i++) {
		cx_subscription_add_private(builder, numbered("p", i), none);
		for (size_t set = i; set < sets; set += privates)
			cx_subscription_associate(builder, numbered("s", set));
	}
	for (size_t i = 0; i < sets; i++) {
		cx_subscription_add_set(builder, numbered("s", i));
		cx_build_identity(cx_subscription_build_service(builder), numbered("sip:", i),
				  CX_IDENTITY_DISTINCT_IMPU, false);
	}
	return builder;
}

static bool finds_set(const cx_subscription *all, size_t set, size_t privates)
{
	return cx__find_set(all, numbered("s", set)) == set &&
	       cx__find_distinct(all, numbered("sip:", set)) == set &&
	       cx__find_private(all, numbered("p", set % privates)) == set % privates &&
	       cx__associated(all, set % privates, set) &&
	       !cx__associated(all, (set + 1) % privates, set);
}

TEST_LOOP(every_key_is_found_however_many_there_are, 4)
{
	static const size_t sizes[][2] = {
		{8, 8},
		{2, 9},
		{9, 9},
		{CX_DEFAULT_PRIVATE_IDENTITIES, CX_DEFAULT_PUBLIC_IDENTITIES}};
	const size_t privates = sizes[_i][0], sets = sizes[_i][1];
	const cx_subscription *all;
	size_t found = 0;

	assert_ok(cx_subscription_finish(crowd(privates, sets), &all, NULL));
	while (found < sets && finds_set(all, found, privates))
		found++;
	ck_assert_uint_eq(found, sets);
	ck_assert_uint_eq(cx__find_distinct(all, numbered("sip:", sets)), CX__NONE);
	ck_assert_uint_eq(cx__find_private(all, CX_STR("p")), CX__NONE);
}

TEST(one_past_the_default_limits_is_refused)
{
	assert_fails(crowd(CX_DEFAULT_PRIVATE_IDENTITIES + 1, 1), CX_ERR_LIMIT,
		     "private_identities");
	assert_fails(crowd(1, CX_DEFAULT_PUBLIC_IDENTITIES + 1), CX_ERR_LIMIT, "public_identities");
}

static cx_status build_everything(cx_context *context, cx_arena *arena)
{
	static const cx_int numbers[] = {1, 2};
	const cx_str server = CX_STR("sip:scscf");
	const cx_credential aka = {sizeof(aka), CX_SCHEME_AKA, .k = test_hex(K),
				   .opc = test_hex(OPC)};
	cx_subscription_builder *builder = begin_alice(context, arena);
	const cx_subscription *made;
	cx_profile_builder *service;
	cx_str packed;

	cx_subscription_add_credential(builder, &aka);
	cx_subscription_add_private(builder, CX_STR("psi@H"), CX_STR("001010"));
	cx_subscription_associate(builder, CX_STR("t"));
	cx_subscription_add_set(builder, CX_STR("t"));
	service = cx_subscription_build_service(builder);
	cx_build_identity(service, CX_STR("sip:!x!@H"), CX_IDENTITY_WILDCARDED_PSI, false);
	cx_build_shared_ifc_set(service, 7);
	cx_subscription_add_psi(builder, CX_STR("sip:!x!@H"), true, server);
	cx_subscription_allow(builder, CX_ALLOW_VISITED_NETWORK, CX_STR("h"));
	cx_subscription_add_capabilities(
		builder, &(cx_capabilities){{numbers, 2}, {numbers, 1}, {&server, 1}});
	cx_subscription_add_charging(builder, &(cx_charging){.primary_event = CX_STR("aaa://e")});
	cx_subscription_add_location(builder, CX_STR("ADSL"), none, none);
	CX_TRY(cx_subscription_finish(builder, &made, NULL));
	packed = cx_subscription_pack(arena, made);
	return packed.ptr ? cx_subscription_unpack(arena, packed, &made, NULL) : CX_ERR_NO_MEMORY;
}

static cx_status build_with(const cx_allocator *allocator, void *unused)
{
	/* With this limit the profiles are written on trial too. */
	const cx_limits limits = {.size = sizeof(limits), .profile_bytes = 4096};
	cx_context *context = cx_context_new(allocator, &limits);
	cx_arena *arena = cx_arena_new(allocator, 1);
	cx_status status = context ? build_everything(context, arena) : CX_ERR_NO_MEMORY;

	(void)unused;
	cx_arena_free(arena);
	cx_context_free(context);
	return status;
}

TEST(each_allocation_of_building_may_fail)
{
	test_fail_each_allocation(build_with, NULL);
}

TEST(building_in_a_warm_arena_makes_no_heap_call)
{
	test_heap heap;
	cx_context *context = cx_context_new(test_heap_init(&heap, 0), NULL);
	cx_arena *arena = cx_arena_new(&heap.allocator, 0);
	size_t calls;

	assert_ok(build_everything(context, arena));
	cx_arena_reset(arena);
	calls = heap.calls;
	assert_ok(build_everything(context, arena));
	ck_assert_uint_eq(heap.calls, calls);
	cx_arena_free(arena);
	cx_context_free(context);
}
