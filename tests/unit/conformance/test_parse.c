/* What the parser refuses, and the forms of a file that it takes. */
#include "playing.h"

#define SENT "case c\nsend SAR\n"

static const struct {
	const char *text;
	uint32_t line;
	const char *cause;
} mistakes[] = {
	{"", 1, "no case"},
	{"# nothing\nrules rel18\n", 2, "no case"},
	{"case\n", 1, "the form is: case TITLE"},
	{"send UAR\ncase c\n", 1, "must come after a case line"},
	{"case c\n\nsned UAR\n", 3, "unknown statement \"sned\""},
	{"case c\nsend UAR\n  User-Name=a\n", 3, "the line before needs a \\"},
	{"case c\nsend UAR \\\n", 2, "ends after a \\"},
	{"case c\nsend UAR # why\n", 2, "a comment needs a line of its own"},
	{"case c\nsend RTR\n", 2, "\"RTR\" is not one of UAR|SAR|LIR|MAR"},
	{"case c\nsend UAR=1\n", 2, "must stand alone"},
	{"case c\nsend UAR Username=a\n", 2, "unknown key \"Username\""},
	{"case c\nsend UAR user-name=a\n", 2, "it is spelled User-Name"},
	{"case c\nsend UAR !Username\n", 2, "unknown key"},
	{"case c\nsend UAR User-Name\n", 2, "needs = and a value"},
	{"case c\nsend UAR User-Name~a\n", 2, "needs = and a value"},
	{"case c\nsend LIR User-Name=a\n", 2, "LIR has no User-Name"},
	{"case c\nsend SAR Server-Assignment-Type=REGISTER\n", 2, "not a value of"},
	{"case c\nsend SAR SAR-Flags=4294967296\n", 2, "a number of 32 bits"},
	{"case c\nsend SAR SAR-Flags=-1\n", 2, "a number of 32 bits"},
	{"case c\nsend SAR Features=SIFC\n", 2, "unknown feature \"SIFC\""},
	{"case c\nsend MAR SIP-Auth-Data-Item=x\n", 2, "is a group"},
	{"case c\nsend MAR SIP-Auth-Data-Item/SIP-Authorization=0x123\n", 2, "pairs of hex"},
	{"case c\nsend MAR SIP-Auth-Data-Item[0]/SIP-Authorization=a\n", 2, "an instance is"},
	{"case c\nsend UAR User-Name=\"a b\n", 2, "not closed"},
	{"case c\nsend UAR User-Name=\"a\"b\n", 2, "a space must follow"},
	{"case c\nsend UAR User-Name=\xe2\x80\x9cx\xe2\x80\x9d\n", 2, "typographic quote"},
	{"case c\nsend UAR User-Name=a\xc2\xa0UAR-Flags=1\n", 2, "no-break space"},
	{"case c\nsend\xc2\xa0UAR\n", 2, "no-break space"},
	{"case caf\xe9\n", 1, "byte 0xe9 is not UTF-8"},
	{"case c\033[2J\n", 1, "control character 0x1b"},
	{"with User-Data=x\n", 1, "no request to the HSS has User-Data"},
	{"with SIP-Authorization=x\n", 1, "it has SIP-Auth-Data-Item/SIP-Authorization"},
	{"rules rel17\n", 1, "unknown rule set \"rel17\""},
	{"policy keep=on\n", 1, "unknown policy \"keep\""},
	{"policy reselect=yes\n", 1, "not one of on|off"},
	{"policy reselect\n", 1, "the form is"},
	{"case c\nexpect DIAMETER_SUCCESS\n", 2, "nothing has been sent"},
	{SENT "case d\nexpect DIAMETER_SUCCESS\n", 4, "nothing has been sent"},
	{SENT "expect\n", 3, "the form is"},
	{SENT "expect SUCCESS\n", 3, "unknown result \"SUCCESS\""},
	{SENT "expect 2001\n", 3, "B:2001 or E:2001"},
	{SENT "expect B:2001 !Server-Nmae\n", 3, "unknown key"},
	{SENT "expect B:2001 Server-Capabilities\n", 3, "SAA has no Server-Capabilities"},
	{SENT "expect B:2001 !Path\n", 3, "it has Restoration-Info/Path"},
	{SENT "expect B:2001 !Charging-Information/User-Name\n", 3, "SAA has no"},
	{SENT "expect B:2001 !User-Name=a\n", 3, "a ! goes only"},
	{SENT "expect B:2001 User-Name!=a\n", 3, "a ! goes only"},
	{SENT "expect B:2001 User-Data~\n", 3, "against nothing"},
	{SENT "expect B:2001 Features=0\n", 3, "against nothing"},
	{SENT "expect B:2001 User-Name#two\n", 3, "needs a count"},
	{SENT "expect B:2001 Charging-Information~a\n", 3, "is a group"},
	{SENT "expect B:2001 Failed-AVP=Nothing\n", 3, "unknown AVP"},
	{SENT "expect refused\n", 3, "must follow an order"},
	{SENT "subscribers a.xml\nsend SAR\n", 3, "before its first action"},
	{SENT "subscribers a.xml\n", 3, "before its first action"},
	{"case c\nstate sip:a@d deregistered\n", 2, "not one of"},
	{"case c\nstate sip:a@d registered sip:s1 sip:s2\n", 2, "the form is"},
	{"case c\npending sip:a@d a@d true\n", 2, "not one of"},
	{"case c\nsqn a@d 0x1000000000000\n", 2, "48 bits"},
	{"case c\nrand 0x00\n", 2, "32 hexadecimal digits"},
	{"case c\nfail disk\n", 2, "not one of store-read|"},
	{"case c\npush User-Name=a Parts=all\n", 2, "not one of profile|"},
	{"case c\nderegister User-Name=a User-Name=b\n", 2, "RTR has only one User-Name"},
	{"case c\nreply DIAMETER_SUCCESS\n", 2, "no request to reply to"},
	{"case c\nexpect-request none User-Name\n", 2, "the form is"},
	{"case c\nexpect-request PPR\nreply B:2001 Associated-Identities/User-Name=a\n", 3,
	 "PPA has no"},
	{"case c\nexpect-request PPR\nreply B:2001 Result-Code=2001\n", 3, "only one result"},
};

static cx_status parse(cx_str text, cx_error *error)
{
	const cx_scenario *scenario;

	return cx_scenario_parse(test_arena(), "test.cx", text, &scenario, error);
}

TEST_LOOP(a_mistake_is_refused_with_its_line_and_cause, CX_COUNT(mistakes))
{
	cx_error error;

	ck_assert_int_eq(parse(cx_str_from_c(mistakes[_i].text), &error), CX_ERR_INVALID);
	assert_contains(cx_str_from_c(error.message), mistakes[_i].cause);
	ck_assert_uint_eq(error.line, mistakes[_i].line);
}

TEST(an_error_quotes_no_secret)
{
	static const char *const lines[] = {
		"expect B:2001 SIP-Auth-Data-Item/Integrity-Key=0x5ec2e7g",
		"expect B:2001 SIP-Auth-Data-Item/Integrity-Kye=0x5ec2e7",
		"expect B:2001 SIP-Auth-Data-Item/Integrity-Key= 0x5ec2e7",
		"expect SIP-Auth-Data-Item/Integrity-Key=0x5ec2e7",
		"SIP-Auth-Data-Item/Integrity-Key=0x5ec2e7",
	};
	cx_error error;

	for (size_t i = 0; i < CX_COUNT(lines); i++) {
		const char *text = test_format("case c\nsend MAR\n%s\n", lines[i]);

		ck_assert_int_eq(parse(cx_str_from_c(text), &error), CX_ERR_INVALID);
		ck_assert_ptr_null(strstr(error.message, "5ec2e7"));
	}
}

/* The error on the last line shows that the others were read, and how they were counted. */
static const char *const saved_as[] = {
	"\xef\xbb\xbf# a\ncase c\nsend UAR \\\n UAR-Flags=1\nb\xc3\xa4r",
	"# a\r\ncase c\r\nsend UAR \\\r\n UAR-Flags=1\r\nb\xc3\xa4r\r\n\x1a",
	"# a\rcase c\rsend UAR \\\r UAR-Flags=1\rb\xc3\xa4r\r",
	"# a\r\r\ncase c\r\r\nsend UAR \\\r\r\n UAR-Flags=1\r\r\nb\xc3\xa4r\r\r\n",
	"  # caf\xe9 \\\n\tcase\tc \nsend\tUAR\\ \t\nUAR-Flags=1 \nb\xc3\xa4r \n",
	"case c\nsend UAR \\\n# UAR-Flags=0 \\\n UAR-Flags=1\nb\xc3\xa4r\n",
};

TEST_LOOP(line_ends_and_padding_do_not_matter, CX_COUNT(saved_as))
{
	cx_error error;

	ck_assert_int_eq(parse(cx_str_from_c(saved_as[_i]), &error), CX_ERR_INVALID);
	ck_assert_str_eq(error.message, "unknown statement \"b\xc3\xa4r\"");
	ck_assert_uint_eq(error.line, 5);
}

/* A blank line, then "a", U+00E4 and U+1F4DE. */
static const char *const wide[] = {
	"fffe0a006100e4003dd8dedc",
	"feff000a006100e4d83ddcde",
	"0a006100e4003dd8dedc",
	"000a006100e4d83ddcde",
	"fffe00000a00000061000000e4000000def40100",
	"0000feff0000000a00000061000000e40001f4de",
};

TEST_LOOP(utf16_and_utf32_are_decoded, CX_COUNT(wide))
{
	cx_str text = test_hex(wide[_i]);
	cx_error error;

	ck_assert_int_eq(parse(text, &error), CX_ERR_INVALID);
	ck_assert_str_eq(error.message, "unknown statement \"a\xc3\xa4\xf0\x9f\x93\x9e\"");
	ck_assert_uint_eq(error.line, 2);
	text.len--;
	ck_assert_int_eq(parse(text, &error), CX_ERR_INVALID);
	assert_contains(cx_str_from_c(error.message), "damaged UTF-");
}

/* The statements of a case, and the last request that they make. */
static const char *const requests[][2] = {
	{"with User-Name=u Server-Name=sip:x@s1.a.test:5060;lr Public-Identity=p\nsend LIR",
	 "LIR Origin-Host=s1.a.test Origin-Realm=a.test Public-Identity=p\n"},
	{"with Public-Identity=a Public-Identity=b\nsend SAR Origin-Host=h",
	 "SAR Origin-Host=h Origin-Realm=h Public-Identity=a Public-Identity=b\n"},
	{"with Public-Identity=a Public-Identity=b\nwith Public-Identity=c !Origin-Realm\nsend SAR",
	 "SAR Origin-Host=cscf.ims.test Public-Identity=c\n"},
	{"with User-Name=u SAR-Flags=1\nsend SAR User-Name=v\nsend SAR !SAR-Flags !Origin-Host",
	 "SAR Origin-Realm=ims.test User-Name=u\n"},
	{"with Features=SiFC\nsend LIR Required-Features=AliasInd,0x100",
	 " Required-Features=AliasInd,0x100\n"},
	{"send LIR Supported-Features/Feature-List=5 Supported-Features[2]/Feature-List=2 \\\n"
	 "Supported-Features[2]/Feature-List-ID=2",
	 " Features=SiFC,IMSRestorationInd\n"},
	{"with SIP-Auth-Data-Item/SIP-Authentication-Scheme=s\n"
	 "send MAR SIP-Auth-Data-Item/SIP-Authorization=0x00fF",
	 " SIP-Auth-Data-Item/SIP-Authentication-Scheme=s "
	 "SIP-Auth-Data-Item/SIP-Authorization=0x00ff\n"},
	{"with SIP-Auth-Data-Item/SIP-Authentication-Scheme=s\nsend MAR !SIP-Auth-Data-Item",
	 "Origin-Realm=ims.test\n"},
	{"send SAR SCSCF-Restoration-Info/Restoration-Info[2]/Path=b \\\n"
	 "SCSCF-Restoration-Info/Restoration-Info/Path=a",
	 " SCSCF-Restoration-Info/Restoration-Info[1]/Path=a "
	 "SCSCF-Restoration-Info/Restoration-Info[2]/Path=b\n"},
	{"send UAR User-Name=\"a \\\"b\\\" \\\\ \\d\" Public-Identity=x=\"y\"~#z",
	 " User-Name=a \"b\" \\ \\d Public-Identity=x=\"y\"~#z\n"},
	{"send UAR User-Name=0x41 Public-Identity=\"0x41\" Visited-Network-Identifier=0xford",
	 " User-Name=A Public-Identity=0x41 Visited-Network-Identifier=0xford\n"},
	{"send UAR User-Name=\"\" User-Authorization-Type=-1",
	 " User-Name= User-Authorization-Type=-1\n"},
};

TEST_LOOP(keys_and_defaults_make_the_request, CX_COUNT(requests))
{
	playing run = {.config.rules = CX_RULES_REL18};

	assert_ok(play(&run, requests[_i][0]));
	assert_contains(log_of(&run), requests[_i][1]);
}

TEST(each_case_starts_from_what_stands_before_the_first)
{
	playing run = {0};

	assert_ok(play(&run, "rules classic\nclause 29.228 6.1\nwith Public-Identity=a\n"
			     "case \"one\"\nrules rel18 classic-psi\nwith Public-Identity=b\n"
			     "clause 29.228 6.2, B.2, ruling 4, 23.228 5.3, E\nclause 7\n"
			     "case two\nsend LIR\n"));
	assert_contains(log_of(&run), "case one [classic-psi] <29.228 6.2> <29.228 B.2> <ruling 4> "
				      "<23.228 5.3> <23.228 E> <7>\ncase one [rel18]");
	assert_contains(log_of(&run), "case two [classic] <29.228 6.1>\n"
				      "LIR Origin-Host=cscf.ims.test Origin-Realm=ims.test "
				      "Public-Identity=a\n");
	assert_tally(run, 3, 0, 0);
}
