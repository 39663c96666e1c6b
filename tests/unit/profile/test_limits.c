/* Each limit just inside and just outside, and each allocation failing in turn. */
#include "profile/packing.h"
#include "profile/writer.h"
#include "profiles.h"

static cx_error error;

static cx_status read_and_write(cx_limits limits, const char *xml)
{
	cx_context *context;
	cx_arena *arena = cx_arena_new(NULL, 0);
	const cx_profile *profile;
	cx_status status;
	cx_str written;

	limits.size = sizeof(limits);
	context = cx_context_new(NULL, &limits);
	status = cx_profile_read(context, arena, cx_str_from_c(xml), CX_READ_LENIENT, &profile,
				 NULL, &error);
	if (status == CX_OK)
		status = cx_profile_write(context, arena, profile, CX_SCHEMA_REL18, &written,
					  &error);
	cx_arena_free(arena);
	cx_context_free(context);
	return status;
}

static void assert_past(cx_status status, const char *limit)
{
	ck_assert_int_eq(status, CX_ERR_LIMIT);
	assert_contains(cx_str_from_c(error.message), limit);
}

/* In place of its *, `document` takes `piece` `count` times at the defaults, and not once more. */
static void assert_most_in(const char *document, const char *piece, size_t count, const char *limit)
{
	const char *gap = strchr(document, '*');
	const char *start =
		test_format("%.*s%s", (int)(gap - document), document, repeated(piece, count));

	assert_ok(read_and_write((cx_limits){0}, test_format("%s%s", start, gap + 1)));
	assert_past(read_and_write((cx_limits){0}, test_format("%s%s%s", start, piece, gap + 1)),
		    limit);
}

TEST(profile_bytes_bounds_what_is_read)
{
	assert_most_in(WITH_SERVICE("*"), " ", CX_DEFAULT_PROFILE_BYTES - strlen(WITH_SERVICE("")),
		       "profile_bytes");
}

TEST(profile_bytes_bounds_what_is_written)
{
	const char *xml = WITH_SPT("<Method>INVITE</Method>");
	size_t len = write_profile(read_profile(cx_str_from_c(xml), CX_READ_STRICT), 0).len;

	assert_ok(read_and_write((cx_limits){.profile_bytes = len}, xml));
	assert_past(read_and_write((cx_limits){.profile_bytes = len - 1}, xml), "would be longer");
}

TEST(profile_depth_counts_every_element)
{
	for (size_t depth = CX_DEFAULT_PROFILE_DEPTH; depth <= CX_DEFAULT_PROFILE_DEPTH + 1;
	     depth++) {
		const char *xml =
			test_format(WITH_SERVICE("%s%s"), repeated("<Extension>", depth - 2),
				    repeated("</Extension>", depth - 2));

		if (depth == CX_DEFAULT_PROFILE_DEPTH)
			assert_ok(read_and_write((cx_limits){0}, xml));
		else
			assert_past(read_and_write((cx_limits){0}, xml), "profile_depth");
	}
}

TEST(public_identities_counts_across_service_profiles)
{
	assert_most_in(DOC(SERVICE(PUBLIC(ALICE)) SERVICE("*")), PUBLIC(ALICE),
		       CX_DEFAULT_PUBLIC_IDENTITIES - 1, "public_identities");
}

TEST(identity_bytes_bounds_identities_and_server_names)
{
	static const char *const documents[] = {
		WITH_IDENTITY("<Identity> * </Identity>"),
		WITH_IDENTITY(ALICE "<WildcardedPSI>*</WildcardedPSI>"),
		"<IMSSubscription><PrivateID>*</PrivateID>" SERVICE(
			PUBLIC(ALICE)) "</IMSSubscription>",
		WITH_SERVICE(
			IFC("<ApplicationServer><ServerName>*</ServerName></ApplicationServer>")),
	};

	for (size_t i = 0; i < CX_COUNT(documents); i++)
		assert_most_in(documents[i], "a", CX_DEFAULT_IDENTITY_BYTES, "identity_bytes");
}

TEST(pattern_bytes_bounds_triggers_and_wildcards)
{
	assert_most_in(WITH_SPT("<RequestURI>*</RequestURI>"), "a", CX_DEFAULT_PATTERN_BYTES,
		       "pattern_bytes");
	assert_most_in(
		WITH_IDENTITY("<Identity>sip:!*!@h</Identity><IdentityType>2</IdentityType>"), "a",
		CX_DEFAULT_PATTERN_BYTES, "pattern_bytes");
}

TEST(checked_patterns_are_not_all_kept_alive)
{
	const size_t count = 3000;
	test_heap heap;
	cx_context *context = cx_context_new(test_heap_init(&heap, 0),
					     &(cx_limits){sizeof(cx_limits), .cache_bytes = 1});
	cx_arena *arena = cx_arena_new(NULL, 0);
	cx_profile_builder *builder = cx_profile_builder_new(context, arena);
	const cx_ifc_list *ifcs;

	cx_build_ifc(builder, 1, CX_STR("sip:as"), CX_HANDLING_UNSTATED);
	cx_build_trigger(builder, true);
	for (size_t i = 0; i < count; i++)
		cx_build_spt_request_uri(builder, 0, cx_str_from_c(test_format("(a|%zu)+", i)));
	ck_assert_uint_lt(heap.live, count);
	cx_build_spt_request_uri(builder, 0, CX_STR("("));
	ck_assert_int_eq(cx_build_finish_ifcs(builder, &ifcs, &error), CX_ERR_INVALID);
	assert_contains(cx_str_from_c(error.message), "pattern \"(\"");
	cx_arena_free(arena);
	cx_context_free(context);
}

typedef struct attempt {
	cx_status (*work)(cx_context *context, cx_arena *arena, const cx_profile *sample);
	const cx_profile *sample;
} attempt;

static cx_status run_attempt(const cx_allocator *allocator, void *user)
{
	const attempt *what = user;
	cx_context *context = cx_context_new(allocator, NULL);
	cx_arena *arena = cx_arena_new(allocator, 1);
	cx_status status =
		context && arena ? what->work(context, arena, what->sample) : CX_ERR_NO_MEMORY;

	cx_arena_free(arena);
	cx_context_free(context);
	return status;
}

static cx_status reading(cx_context *context, cx_arena *arena, const cx_profile *sample)
{
	cx_str xml = write_profile(sample, CX_SCHEMA_REL18);
	const char *body = strstr(xml.ptr, "<PrivateID>");
	const cx_profile *profile;

	xml = cx_str_from_c(test_format("<IMSSubscription xmlns='urn:x' a='&amp;'>%s", body));
	CX_TRY(cx_profile_read(context, arena, xml, CX_READ_LENIENT, &profile, NULL, NULL));
	assert_str(describe(profile), describe_in(sample, CX_SCHEMA_REL18).ptr);
	return CX_OK;
}

static cx_status writing(cx_context *context, cx_arena *arena, const cx_profile *sample)
{
	cx_ifc_list ifcs = *sample->service_profiles[0]->ifcs;
	cx_str_list omitted;
	cx_str xml;

	CX_TRY(cx__ifc_list_render(context, arena, &ifcs, NULL));
	CX_TRY(cx_profile_omissions(arena, sample, CX_SCHEMA_REL6, &omitted, NULL));
	CX_TRY(cx_profile_write(context, arena, sample, CX_SCHEMA_REL18, &xml, NULL));
	assert_str(xml, write_profile(sample, CX_SCHEMA_REL18).ptr);
	return CX_OK;
}

static cx_status packing(cx_context *context, cx_arena *arena, const cx_profile *sample)
{
	cx__buffer out = {.arena = arena};
	cx__unpacker in;
	cx_profile profile;

	(void)context;
	cx__pack_profile(&out, sample);
	in = cx__unpack_begin(cx__buffer_finish(&out));
	if (out.failed)
		return CX_ERR_NO_MEMORY;
	CX_TRY(cx__unpack_profile(&in, arena, &profile));
	assert_str(describe(&profile), describe(sample).ptr);
	return CX_OK;
}

TEST_LOOP(any_allocation_may_fail, 8)
{
	const cx_profile *sample = random_profile((uint32_t)_i);
	attempt attempts[] = {{reading, sample}, {writing, sample}, {packing, sample}};

	for (size_t i = 0; i < CX_COUNT(attempts); i++)
		test_fail_each_allocation(run_attempt, &attempts[i]);
}

static cx_status building(cx_context *context, cx_arena *arena, const cx_profile *sample)
{
	const cx_profile *profile;

	CX_TRY(cx_build_finish_profile(random_builder(context, arena, 1), &profile, NULL));
	assert_str(describe(profile), describe(sample).ptr);
	return CX_OK;
}

TEST(any_allocation_of_the_builder_may_fail)
{
	attempt build = {building, random_profile(1)};

	test_fail_each_allocation(run_attempt, &build);
}
