/* The bytes that are written, and what becomes of what a schema cannot express. */
#include "profile/writer.h"
#include "profiles.h"

static cx_error error;

static cx_status try_write(const cx_profile *profile, cx_schema schema)
{
	cx_str xml;

	return cx_profile_write(test_context(), test_arena(), profile, schema, &xml, &error);
}

static const cx_profile *profile_of(const char *xml)
{
	return read_profile(cx_str_from_c(xml), CX_READ_LENIENT);
}

TEST(the_typical_profile_comes_out_byte_for_byte)
{
	cx_str file = test_read_file("tests/data/volte.xml");

	ck_assert(cx_str_equal(write_profile(profile_of(file.ptr), CX_SCHEMA_DEFAULT),
			       cx__str_trim(file)));
}

TEST(the_flat_layout_follows_its_table)
{
#define MEDIA                                                                                      \
	"<CoreNetworkServicesAuthorization><SubscribedMediaProfileId>3</SubscribedMediaProfileId>" \
	"</CoreNetworkServicesAuthorization>"
#define TYPE     "<IdentityType>2</IdentityType>"
#define REGISTER "<Group>0</Group><Method>REGISTER</Method>"
#define INITIAL  "<RegistrationType>0</RegistrationType>"
#define SET      "<SharedIFCSetID>4</SharedIFCSetID>"
	/* clang-format off */
	const char *nested = DOC(SERVICE(
		PUBLIC(BARRED ALICE EXT(TYPE "<WildcardedPSI>sip:!.!@h</WildcardedPSI>"))
		MEDIA
		IFC(TRIGGER("<SPT>" REGISTER EXT(INITIAL) "</SPT>") SERVER(""))
		EXT(SET)));
	const char *flat = DOC(SERVICE(
		PUBLIC(BARRED "<Identity>sip:!.!@h</Identity>" TYPE)
		IFC(TRIGGER("<SPT><ConditionNegated>0</ConditionNegated>" REGISTER INITIAL "</SPT>")
		    SERVER(""))
		MEDIA
		SET));
	/* clang-format on */

	assert_contains(write_profile(profile_of(nested), CX_SCHEMA_FLAT), flat);
}

static const cx_profile *with_service_info(cx_str text)
{
	const cx_profile *profile = profile_of(WITH_SERVICE(IFC(SERVER(""))));

	/* As damage in a store would: neither the reader nor the builder lets bad text in. */
	((cx_ifc *)profile->service_profiles[0]->ifcs->items[0])->service_info = text;
	return profile;
}

/* The writer looks at eight bytes at a time, so each byte is tried in each place. */
TEST_LOOP(every_byte_is_copied_escaped_or_refused, 9)
{
	static const char *const escapes[128] = {['&'] = "&amp;",  ['<'] = "&lt;", ['>'] = "&gt;",
						 ['\r'] = "&#13;", ['\n'] = "\n",  ['\t'] = "\t"};

	for (int byte = 0; byte < 256; byte++) {
		char text[] = "abcdefghi";
		const char *expected = byte < 128 ? escapes[byte] : NULL;

		if (!expected && byte >= ' ' && byte < 128)
			expected = test_format("%c", byte);
		text[_i] = (char)byte;
		if (expected) {
			assert_contains(write_profile(with_service_info(cx_str_from(text, 9)), 0),
					test_format("<ServiceInfo>%.*s%s%s</", _i, text, expected,
						    text + _i + 1));
			continue;
		}
		ck_assert_int_eq(try_write(with_service_info(cx_str_from(text, 9)), 0),
				 CX_ERR_INVALID);
		assert_contains(cx_str_from_c(error.message), "ServiceInfo has the byte");
	}
}

TEST(only_the_characters_of_xml_are_written)
{
	static const char *const good[] = {"\xc2\x80",     "\xed\x9f\xbf",     "\xee\x80\x80",
					   "\xef\xbf\xbd", "\xf0\x90\x80\x80", "\xf4\x8f\xbf\xbf"};
	static const char *const bad[] = {
		"\xc1\xbf",         "\xe0\x9f\xbf",     "\xed\xa0\x80",
		"\xed\xbf\xbf",     "\xef\xbf\xbe",     "\xe2\x82",
		"\xf0\x8f\xbf\xbf", "\xf4\x90\x80\x80", "\xf8\x90\x80\x80"};

	for (size_t i = 0; i < CX_COUNT(good); i++)
		assert_contains(write_profile(with_service_info(cx_str_from_c(good[i])), 0),
				good[i]);
	for (size_t i = 0; i < CX_COUNT(bad); i++)
		ck_assert_int_eq(try_write(with_service_info(cx_str_from_c(bad[i])), 0),
				 CX_ERR_INVALID);
}

/* Annex C, for a request of which bit i of `methods` says whether it has the method "i". */
static bool fires(const cx_trigger *trigger, cx_session_case session_case, unsigned methods)
{
	uint32_t groups = 0;
	uint32_t decided = 0;

	for (size_t i = 0; i < trigger->spt_count; i++) {
		const cx_spt *spt = trigger->spts[i];
		bool holds = spt->kind == CX_SPT_METHOD ? methods >> (spt->text.ptr[0] - '0') & 1
							: spt->session_case == session_case;

		for (size_t g = 0; g < spt->group_count; g++) {
			groups |= 1U << spt->groups[g];
			if ((holds != spt->negated) == trigger->cnf)
				decided |= 1U << spt->groups[g];
		}
	}
	return (decided == groups) == trigger->cnf;
}

static const cx_profile *random_cdiv_trigger(uint32_t *state)
{
	cx_profile_builder *builder = start_profile();

	cx_build_ifc(builder, 1, CX_STR("sip:as"), CX_HANDLING_UNSTATED);
	cx_build_trigger(builder, random_below(state, 2));
	for (uint32_t left = 1 + random_below(state, 5); left; left--) {
		uint32_t group = random_below(state, 3);
		uint32_t kind = left == 1 ? 4 : random_below(state, 8);

		if (kind <= 4)
			cx_build_spt_session_case(builder, group, (cx_session_case)kind);
		else
			cx_build_spt_method(builder, group, cx_str_from(&"012"[kind - 5], 1));
		if (random_below(state, 2))
			cx_build_negated(builder);
		if (random_below(state, 2))
			cx_build_group(builder, random_below(state, 3));
	}
	return finish_profile(builder);
}

static const cx_trigger *first_trigger(const cx_profile *profile)
{
	return profile->service_profiles[0]->ifcs->items[0]->trigger;
}

TEST_LOOP(case_4_is_rewritten_to_fire_on_the_same_requests, 2)
{
	cx_schema schema = _i ? CX_SCHEMA_REL8 : CX_SCHEMA_REL7;
	uint32_t state = (uint32_t)_i;

	for (int round = 0; round < 300; round++) {
		const cx_profile *profile = random_cdiv_trigger(&state);
		cx_str xml = write_profile(profile, schema);
		const cx_trigger *rewritten = first_trigger(read_profile(xml, CX_READ_STRICT));

		ck_assert_ptr_null(strstr(xml.ptr, "<SessionCase>4"));
		for (unsigned request = 0; request < 5 * 8; request++)
			if (fires(rewritten, request / 8, request % 8) !=
			    fires(first_trigger(profile), request / 8, request % 8))
				ck_abort_msg("%s, request %u", describe(profile).ptr, request);
	}
}

TEST(a_rewritten_trigger_is_valid)
{
	uint32_t state = 0;

	SKIP_UNLESS(test_shared("data/xsd"));
	for (int round = 0; round < 10; round++)
		for (cx_schema schema = CX_SCHEMA_REL7; schema <= CX_SCHEMA_REL18; schema++)
			ck_assert(schema_accepts(
				schema, write_profile(random_cdiv_trigger(&state), schema)));
}

TEST(a_trigger_without_an_equivalent_is_refused)
{
	static const char negated_cdiv[] =
		WITH_SPT("<Group>%d</Group><ConditionNegated>1</ConditionNegated><SessionCase>4</"
			 "SessionCase>");

	ck_assert_int_eq(
		try_write(profile_of(WITH_SPT("<SessionCase>3</SessionCase>")), CX_SCHEMA_REL6),
		CX_ERR_UNSUPPORTED);
	assert_contains(cx_str_from_c(error.message), "rel6 schema cannot express SessionCase 3");
	ck_assert_int_eq(
		try_write(profile_of(WITH_SPT("<SessionCase>4</SessionCase>")), CX_SCHEMA_FLAT),
		CX_ERR_UNSUPPORTED);
	assert_contains(
		write_profile(profile_of(test_format(negated_cdiv, 536870911)), CX_SCHEMA_REL8),
		"<Group>2147483647</Group>");
	ck_assert_int_eq(
		try_write(profile_of(test_format(negated_cdiv, 536870912)), CX_SCHEMA_REL8),
		CX_ERR_UNSUPPORTED);
}

TEST_LOOP(a_range_of_user_identities_is_refused_before_release_8, 2)
{
	const cx_profile *profile =
		profile_of(test_format(WITH_IDENTITY("<Identity>sip:!.*!@h</Identity>" EXT(
					       "<IdentityType>%d</IdentityType>")),
				       3 + _i));

	assert_ok(try_write(profile, CX_SCHEMA_REL8));
	ck_assert_int_eq(try_write(profile, CX_SCHEMA_REL7), CX_ERR_UNSUPPORTED);
	assert_contains(cx_str_from_c(error.message), "sip:!.*!@h");
}

TEST(all_three_registration_types_are_written_as_none)
{
	const cx_profile *profile = profile_of(test_format(
		WITH_SPT("<Method>REGISTER</Method>%s"),
		EXT("<RegistrationType>2</RegistrationType><RegistrationType>1</RegistrationType>"
		    "<RegistrationType>0</RegistrationType>")));

	assert_contains(write_profile(profile, CX_SCHEMA_REL18), "<Method>REGISTER</Method></SPT>");
}

TEST(omissions_are_named_once_each)
{
	cx_profile_builder *builder = start_profile();
	const cx_profile *profile;
	cx_str_list names;

	cx_build_identity_text(builder, CX_TEXT_DISPLAY_NAME, CX_STR("A"));
	cx_build_identity(builder, CX_STR("tel:1"), CX_IDENTITY_DISTINCT_IMPU, false);
	cx_build_identity_text(builder, CX_TEXT_DISPLAY_NAME, CX_STR("B"));
	cx_build_service_ids(builder, NULL, 0);
	cx_build_ifc(builder, 1, CX_STR("sip:as"), CX_HANDLING_UNSTATED);
	cx_build_register_body(builder, CX_STR_ABSENT, false, true);
	profile = finish_profile(builder);

	assert_ok(cx_profile_omissions(test_arena(), profile, CX_SCHEMA_REL6, &names, NULL));
	ck_assert_uint_eq(names.count, 3);
	assert_str(names.items[0], "DisplayName");
	assert_str(names.items[1], "ListOfServiceIds");
	assert_str(names.items[2], "IncludeRegisterResponse");
	assert_ok(cx_profile_omissions(test_arena(), profile, CX_SCHEMA_DEFAULT, &names, NULL));
	ck_assert_uint_eq(names.count, 0);
}

TEST(pieces_make_one_document)
{
	const cx_service_profile *service =
		profile_of(WITH_SERVICE(IFC(SERVER(""))))->service_profiles[0];
	cx_ifc_list shared =
		*profile_of(WITH_SPT("<Method>BYE</Method>"))->service_profiles[0]->ifcs;
	const cx_ifc_list *expanded = &shared;
	cx__profile_writer writer;
	cx_str xml;

	assert_ok(cx__ifc_list_render(test_context(), test_arena(), &shared, NULL));
	shared.count = 0; /* so only the rendering can supply it */
	cx__profile_write_begin(&writer, test_context(), test_arena(), CX_SCHEMA_REL7, CX_STR("q"),
				NULL);
	cx__profile_write_service(&writer, service, &expanded, 1);
	cx__profile_write_service(&writer, service, NULL, 0);
	assert_ok(cx__profile_write_end(&writer, NULL, &xml));
	assert_str(describe(read_profile(xml, CX_READ_STRICT)),
		   "q {sip:a@h 1>sip:as 1:DNF[0:BYE]>sip:as} {sip:a@h 1>sip:as}");
}

TEST(the_typical_profile_takes_one_allocation)
{
	const cx_profile *profile = profile_of(test_read_file("tests/data/volte.xml").ptr);
	test_heap heap;
	cx_arena *arena = cx_arena_new(test_heap_init(&heap, 0), 1);
	size_t before = heap.calls;
	cx_str xml;

	assert_ok(cx_profile_write(test_context(), arena, profile, CX_SCHEMA_REL18, &xml, NULL));
	ck_assert_uint_eq(heap.calls - before, 1);
	cx_arena_free(arena);
}

TEST(schemas_go_by_name)
{
	ck_assert_int_eq(cx_schema_from_name(CX_STR("rel7")), CX_SCHEMA_REL7);
	ck_assert_int_eq(cx_schema_from_name(CX_STR("rel9")), CX_SCHEMA_DEFAULT);
	ck_assert_str_eq(cx_schema_name(CX_SCHEMA_FLAT), "flat");
	ck_assert_ptr_null(cx_schema_name(CX_SCHEMA_DEFAULT));
	ck_assert_int_eq(try_write(profile_of(WITH_SERVICE("")), (cx_schema)99), CX_ERR_MISUSE);
	ck_assert_int_eq(try_write(NULL, CX_SCHEMA_REL18), CX_ERR_MISUSE);
}
