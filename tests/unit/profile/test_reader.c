/* What the reader takes, forgives and refuses at each strictness. */
#include "profile/reader.h"
#include "profiles.h"

#define INVITE             "<Method>INVITE</Method>"
#define SET(id)            "<SharedIFCSetID>" id "</SharedIFCSetID>"
#define TYPE(n)            EXT("<IdentityType>" n "</IdentityType>")
#define REG(n)             "<RegistrationType>" n "</RegistrationType>"
#define HEADER(text)       "<SIPHeader><Header>To</Header><Content>" text "</Content></SIPHeader>"
#define VENDOR(tag, inner) "<v:" tag " xmlns:v='urn:v'>" inner "</v:" tag ">"

#define PLAIN           "p {sip:a@h}"
#define IS_BARRED       "p {sip:a@h(barred)}"
#define FIRES(triggers) "p {sip:a@h 1:DNF[" triggers "]>sip:as}"

enum {
	ALWAYS = CX_READ_LENIENT,
	CAREFUL = CX_READ_CAREFUL,
	STRICT = CX_READ_STRICT,
	NEVER
};

static const struct {
	int refused_from;
	const char *message; /* part of the error or of the first warning; NULL for none */
	const char *xml;
	const char *content;
} cases[] = {
	{NEVER, NULL, WITH_IDENTITY("<BarringIndication> true\n</BarringIndication>" ALICE),
	 IS_BARRED},
	{NEVER, NULL, WITH_IDENTITY("<BarringIndication>false</BarringIndication>" ALICE), PLAIN},
	{NEVER, NULL, WITH_IDENTITY("<Identity>\n sip:<!--x-->a<![CDATA[@]]>&#104; </Identity>"),
	 PLAIN},
	{NEVER, NULL, WITH_IDENTITY(ALICE "<Extension/><?note x?>" VENDOR("X", "<v:SPT/>t<Y/>")),
	 PLAIN},
	{NEVER, NULL, WITH_SERVICE("<undeclared:X/>"), PLAIN},
	{NEVER, NULL, WITH_SERVICE(EXT(SET(" +007 ") SET("2147483647"))),
	 PLAIN "(set=7)(set=2147483647)"},
	{NEVER, NULL, WITH_SPT(HEADER(" a ")), FIRES("0:header=To~ a ")},
	{NEVER, NULL, WITH_SPT(HEADER("")), FIRES("0:header=To~")},

	{NEVER, "white space around Content", WITH_SPT(HEADER("\n a\n")), FIRES("0:header=To~a")},
	{NEVER, "white space around Method", WITH_SPT("<Method> INVITE </Method>"),
	 FIRES("0:INVITE")},
	{NEVER, "looks like a wildcard", WITH_IDENTITY("<Identity>sip:!.*!@h</Identity>"),
	 "p {sip:!.*!@h}"},
	{NEVER, "PrivateID is empty",
	 "<IMSSubscription><PrivateID/>" SERVICE(PUBLIC(ALICE)) "</IMSSubscription>",
	 "- {sip:a@h}"},

	{STRICT, "BarringIndication is out of order", WITH_IDENTITY(ALICE BARRED), IS_BARRED},
	{STRICT, "BarringIndication is inside 1 Extension", WITH_IDENTITY(ALICE EXT(BARRED)),
	 IS_BARRED},
	{STRICT, "Identity is out of order", WITH_IDENTITY(EXT("") ALICE), PLAIN},
	{STRICT, "Identity is out of order", WITH_IDENTITY(VENDOR("X", "") ALICE), PLAIN},
	{STRICT, "belongs inside 1", WITH_SERVICE(SET("1")), PLAIN "(set=1)"},
	{STRICT, "is inside 2 Extension", WITH_SERVICE(EXT(EXT(SET("1")))), PLAIN "(set=1)"},
	{STRICT, "Extension is repeated", WITH_SERVICE(EXT(SET("1")) EXT(SET("2"))),
	 PLAIN "(set=1)(set=2)"},
	{STRICT, "should be spelt BarringIndication",
	 WITH_IDENTITY("<barringindication>1</barringindication>" ALICE), IS_BARRED},
	{STRICT, "\"TRUE\", but should be",
	 WITH_IDENTITY("<BarringIndication>TRUE</BarringIndication>" ALICE), IS_BARRED},
	{STRICT, "in the namespace urn:cx",
	 "<IMSSubscription xmlns='urn:cx'><PrivateID>p</PrivateID>" SERVICE(
		 PUBLIC(BARRED ALICE)) "</IMSSubscription>",
	 IS_BARRED},
	{STRICT, "before the XML declaration", "\n<?xml version='1.0'?>" WITH_SERVICE(""), PLAIN},
	{STRICT, "has no PrivateID",
	 "<IMSSubscription>" SERVICE(PUBLIC(ALICE)) "</IMSSubscription>", "- {sip:a@h}"},
	{STRICT, "InitialFilterCriteria is empty",
	 WITH_SERVICE("<InitialFilterCriteria/>" IFC(SERVER(""))), "p {sip:a@h 1>sip:as}"},
	{STRICT, "attribute index", WITH_IDENTITY("<Identity index='0'>sip:a@h</Identity>"), PLAIN},
	{STRICT, "more than two", WITH_SPT(INVITE EXT(REG("0") REG("1") REG("2"))),
	 FIRES("0:INVITE(reg=0)(reg=1)(reg=2)")},
	{STRICT, "has no ConditionTypeCNF",
	 WITH_SERVICE(IFC("<TriggerPoint>" SPT(INVITE) "</TriggerPoint>" SERVER(""))),
	 FIRES("0:INVITE")},
	{STRICT, "has no PriorityLevel",
	 WITH_IDENTITY(ALICE EXT(EXT(EXT(EXT("<ExtendedPriority><PriorityNamespace>wps"
					     "</PriorityNamespace></ExtendedPriority>"))))),
	 "p {sip:a@h(namespace=wps)(level=)}"},

	{CAREFUL, "unknown element BarringIndicaton in PublicIdentity",
	 WITH_IDENTITY("<BarringIndicaton>1</BarringIndicaton>" ALICE), PLAIN},
	{CAREFUL, "unknown element Barred", WITH_IDENTITY(ALICE EXT(EXT("<Barred><X/></Barred>"))),
	 PLAIN},
	{CAREFUL, "attribute barred",
	 DOC(SERVICE("<PublicIdentity barred='1'>" ALICE "</PublicIdentity>")), PLAIN},
	{CAREFUL, "takes no text, but has \"barred\"", WITH_IDENTITY(ALICE " barred "), PLAIN},
	{CAREFUL, "BarringIndication is empty", WITH_IDENTITY("<BarringIndication/>" ALICE), PLAIN},
	{CAREFUL, "namespace urn:v", WITH_IDENTITY(ALICE VENDOR("BarringIndication", "1")), PLAIN},
	{CAREFUL, "inside a vendor's", WITH_IDENTITY(ALICE VENDOR("X", BARRED)), PLAIN},
	{CAREFUL, "IMSI does not belong", WITH_SERVICE("<IMSI>1</IMSI>"), PLAIN},

	{ALWAYS, "BarringIndication does not belong in ServiceProfile", WITH_SERVICE(BARRED), NULL},
	{ALWAYS, "inside an unknown", WITH_SERVICE("<PublicIdentiy>" ALICE "</PublicIdentiy>"),
	 NULL},
	{ALWAYS, "inside an unknown",
	 WITH_SERVICE(IFC("<Trigger>" SPT(INVITE) "</Trigger>" SERVER(""))), NULL},
	{ALWAYS, "SPT does not belong", WITH_SERVICE(IFC(SPT(INVITE) SERVER(""))), NULL},
	{ALWAYS, "more than one Identity", WITH_IDENTITY(ALICE ALICE), NULL},
	{ALWAYS, "more than one BarringIndication", WITH_IDENTITY(BARRED ALICE EXT(BARRED)), NULL},
	{ALWAYS, "\"yes\"", WITH_IDENTITY("<BarringIndication>yes</BarringIndication>" ALICE),
	 NULL},
	{ALWAYS, "has no Identity", WITH_IDENTITY(BARRED), NULL},
	{ALWAYS, "Identity is empty", WITH_IDENTITY("<Identity> </Identity>"), NULL},
	{ALWAYS, "several lines", WITH_IDENTITY("<Identity>sip:a\nsip:b</Identity>"), NULL},
	{ALWAYS, "takes only text", WITH_IDENTITY("<Identity>sip:<b/>a</Identity>"), NULL},
	{ALWAYS, "has no PublicIdentity", DOC(SERVICE("")), NULL},
	{ALWAYS, "has no ServiceProfile", DOC(""), NULL},
	{ALWAYS, "from 0 to 4", WITH_IDENTITY(ALICE TYPE("5")), NULL},
	{ALWAYS, "needs a wildcard", WITH_IDENTITY(ALICE TYPE("3")), NULL},
	{ALWAYS, "pattern \"(\"", WITH_IDENTITY("<Identity>sip:!(!@h</Identity>" TYPE("2")), NULL},
	{ALWAYS, "is -1", WITH_SERVICE(EXT(SET("-1"))), NULL},
	{ALWAYS, "is 2147483648", WITH_SERVICE(EXT(SET("2147483648"))), NULL},
	{ALWAYS, "must be a number", WITH_SERVICE(EXT(SET("18446744073709551617"))), NULL},
	{ALWAYS, "must be a number", WITH_SERVICE(EXT(SET("1,2"))), NULL},
	{ALWAYS, "must be a number", WITH_SERVICE(EXT(SET("+"))), NULL},
	{ALWAYS, "has no ApplicationServer", WITH_SERVICE(IFC("")), NULL},
	{ALWAYS, "has no SPT", WITH_SERVICE(IFC(TRIGGER("") SERVER(""))), NULL},
	{ALWAYS, "has no Group", WITH_SERVICE(IFC(TRIGGER("<SPT>" INVITE "</SPT>") SERVER(""))),
	 NULL},
	{ALWAYS, "has no ConditionTypeCNF",
	 WITH_SERVICE(IFC("<TriggerPoint>" SPT(INVITE) SPT(INVITE) "</TriggerPoint>" SERVER(""))),
	 NULL},
	{ALWAYS, "SPT has none of", WITH_SPT(""), NULL},
	{ALWAYS, "has a condition already", WITH_SPT(INVITE HEADER("a")), NULL},
	{ALWAYS, "SessionCase is empty", WITH_SPT("<SessionCase/>"), NULL},
	{ALWAYS, "Content: pattern \"a[\"", WITH_SPT(HEADER("a[")), NULL},
	{ALWAYS, "takes no text",
	 WITH_SERVICE(IFC(SERVER(EXT("<IncludeRegisterRequest>0</IncludeRegisterRequest>")))),
	 NULL},
	{ALWAYS, "root element is ServiceProfile", SERVICE(PUBLIC(ALICE)), NULL},
};

static void check_refused(cx_str xml, int strictness, const char *message)
{
	const cx_profile *profile = NULL;
	cx_error error;

	ck_assert_int_eq(cx_profile_read(test_context(), test_arena(), xml,
					 (cx_strictness)strictness, &profile, NULL, &error),
			 CX_ERR_INVALID);
	assert_contains(cx_str_from_c(error.message), message);
	ck_assert_ptr_null(profile);
}

static cx_warning_list warnings_of(const char *xml, int strictness)
{
	const cx_profile *profile;
	cx_warning_list warnings;

	assert_ok(cx_profile_read(test_context(), test_arena(), cx_str_from_c(xml),
				  (cx_strictness)strictness, &profile, &warnings, NULL));
	return warnings;
}

TEST_LOOP(each_fault_is_a_warning_up_to_a_strictness_and_then_an_error, CX_COUNT(cases))
{
	cx_str xml = cx_str_from_c(cases[_i].xml);

	for (int level = 0; level < cases[_i].refused_from; level++) {
		cx_warning_list warnings = warnings_of(xml.ptr, level);

		assert_str(describe(read_profile(xml, (cx_strictness)level)), cases[_i].content);
		ck_assert_uint_eq(warnings.count, cases[_i].message ? 1 : 0);
		if (cases[_i].message)
			assert_contains(cx_str_from_c(warnings.items[0].message),
					cases[_i].message);
	}
	if (cases[_i].refused_from != NEVER)
		check_refused(xml, cases[_i].refused_from, cases[_i].message);
	if (cases[_i].refused_from != NEVER)
		check_refused(xml, STRICT, "");
}

TEST(the_typical_profile_is_read_whole)
{
	cx_str text =
		describe(read_profile(test_read_file("tests/data/volte.xml"), CX_READ_STRICT));

	assert_contains(text,
			" tel:+15550100123 sip:001010123456789@ims.mnc001.mcc001.3gppnetwork.org"
			"(barred) 10:DNF[0:REGISTER(reg=0)(reg=2)]>sip:mmtel.");
	assert_contains(text,
			";lr/0(info=plan=volte&tier=<gold>) 20:CNF[0:INVITE 1:sdp=m~^audio ]>");
	assert_contains(text, " 50:DNF[0:INVITE 0:case=2 0:!uri=^conf-factory\\.]>sip:voicemail.");
}

TEST(warnings_have_the_line_where_their_cause_starts)
{
	cx_warning_list warnings = warnings_of("\n\n<?xml version='1.0'?>\r\n" WITH_IDENTITY(
						       ALICE "\n" BARRED "\nstray\n\n<X>\n</X>"),
					       CX_READ_LENIENT);

	ck_assert_uint_eq(warnings.count, 4);
	ck_assert_uint_eq(warnings.items[0].line, 3);
	ck_assert_uint_eq(warnings.items[1].line, 5);
	ck_assert_uint_eq(warnings.items[2].line, 6);
	ck_assert_uint_eq(warnings.items[3].line, 8);
}

TEST(an_error_has_its_line_even_beyond_65535)
{
	const char *xml =
		test_format(WITH_IDENTITY(ALICE "%s" TYPE("\n9\n")), repeated("\n", 70000));
	const cx_profile *profile;
	cx_error error;

	ck_assert_int_eq(cx_profile_read(test_context(), test_arena(), cx_str_from_c(xml),
					 CX_READ_LENIENT, &profile, NULL, &error),
			 CX_ERR_INVALID);
	ck_assert_uint_eq(error.line, 70001);
}

TEST(warnings_past_a_hundred_are_only_counted)
{
	cx_warning_list warnings = warnings_of(
		test_format(WITH_SERVICE("%s"), repeated("<X/>", 103)), CX_READ_LENIENT);

	ck_assert_uint_eq(warnings.count, 100);
	ck_assert_uint_eq(warnings.dropped, 3);
}

TEST(a_warning_cannot_forge_a_log_line)
{
	cx_warning_list warnings = warnings_of(WITH_IDENTITY(ALICE "a\nb"), CX_READ_LENIENT);

	assert_contains(cx_str_from_c(warnings.items[0].message), "a\\x0ab");
}

TEST(the_input_needs_no_nul_and_may_have_one)
{
	const cx_str whole = CX_STR(WITH_SERVICE("") "\0");
	char *exact =
		memcpy(cx_arena_alloc(test_arena(), whole.len - 1, 1), whole.ptr, whole.len - 1);
	const cx_profile *profile = read_profile(cx_str_from(exact, whole.len - 1), CX_READ_STRICT);

	memset(exact, 'x', whole.len - 1);
	assert_str(describe(profile), PLAIN);
	assert_str(describe(read_profile(whole, CX_READ_LENIENT)), PLAIN);
}

TEST(no_part_of_a_document_is_taken_for_the_whole)
{
	const cx_str whole = CX_STR(WITH_SPT(INVITE));

	for (size_t len = 0; len < whole.len; len++)
		check_refused(cx_str_from(whole.ptr, len), CX_READ_LENIENT, "");
}

TEST(wrong_arguments_are_misuse)
{
	const cx_profile *profile;

	ck_assert_int_eq(cx_profile_read(NULL, test_arena(), CX_STR(""), 0, &profile, NULL, NULL),
			 CX_ERR_MISUSE);
	ck_assert_int_eq(cx_profile_read(test_context(), test_arena(), CX_STR(""), (cx_strictness)3,
					 &profile, NULL, NULL),
			 CX_ERR_MISUSE);
	check_refused(CX_STR_ABSENT, CX_READ_LENIENT, "empty");
}

static cx_status feed_start(void *reader, const cx__xml_element *element)
{
	ck_assert(!cx__profile_reader_done(reader));
	return cx__profile_reader_start(reader, element);
}

static cx_status feed_text(void *reader, cx_str text, uint32_t line)
{
	return cx__profile_reader_text(reader, text, line);
}

static cx_status feed_end(void *reader, uint32_t line)
{
	return cx__profile_reader_end(reader, line);
}

static cx__profile_reader *read_fragment(const char *xml, cx_status expected)
{
	cx__profile_reader *reader =
		cx__profile_reader_new(test_context(), test_arena(), CX_READ_CAREFUL, NULL);
	const cx__xml_handler handler = {feed_start, feed_text, feed_end, reader};

	ck_assert_int_eq(cx__xml_parse(test_context(), cx_str_from_c(xml), &handler, NULL),
			 expected);
	return reader;
}

TEST(a_lone_service_profile_or_ifc_is_read)
{
	cx__profile_reader *reader = read_fragment(SERVICE(PUBLIC(ALICE BARRED)), CX_OK);

	ck_assert(cx__profile_reader_done(reader));
	ck_assert(cx__profile_reader_service(reader)->identities[0]->barred);
	ck_assert_ptr_null(cx__profile_reader_ifc(reader));
	ck_assert_uint_eq(cx__profile_reader_warnings(reader).count, 1);

	reader = read_fragment(IFC(SERVER("")), CX_OK);
	assert_str(cx__profile_reader_ifc(reader)->server_name, "sip:as");
	ck_assert_ptr_null(cx__profile_reader_service(reader));

	read_fragment("<InitialFilterCriteria/>", CX_ERR_INVALID);
	read_fragment(PUBLIC(ALICE), CX_ERR_INVALID);
}

TEST(a_fragment_is_bounded_like_a_document)
{
	const char *filler = repeated("        ", CX_DEFAULT_PROFILE_BYTES / 8);

	read_fragment(test_format(SERVICE(PUBLIC(ALICE) "%s"), filler + 128), CX_OK);
	read_fragment(test_format(SERVICE(PUBLIC(ALICE) "%s"), filler), CX_ERR_LIMIT);
}
