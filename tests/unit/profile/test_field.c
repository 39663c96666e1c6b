/* The profiles of real systems among the shared files: what each says, and that it can be sent on.
 */
#include "base/buffer.h"
#include "base/scan.h"
#include "profiles.h"

#define REALM "mnc001.mcc001.3gppnetwork.org"
#define HOME  "@ims." REALM
#define IMSI  "001010000000001" HOME

#define PRESENCE                                                                                   \
	" 0:DNF[0:PUBLISH 0:header=Event~.*presence.* 0:case=0"                                    \
	" 1:PUBLISH 1:header=Event~.*presence.* 1:case=3"                                          \
	" 2:SUBSCRIBE 2:header=Event~.*presence.* 2:case=1"                                        \
	" 3:SUBSCRIBE 3:header=Event~.*presence.* 3:case=2]>"
#define OPEN5GS                 IMSI " {sip:" IMSI "(barred) sip:15555550101" HOME " tel:15555550101"
#define PYHSS                   IMSI " {sip:15555550101" HOME "(alias=1) tel:15555550101(alias=1) sip:" IMSI
#define SMS                     " 20:CNF[0:MESSAGE 1:!header=Server 2:case=0]>sip:smsc."
#define MMTEL(priority, suffix) " " priority ":DNF[0:INVITE]>mmtel.narcissi.example" suffix ".com/0"
#define ANNEX_C                 "IMPI1@homedomain.com {sip:IMPU1@homedomain.com(barred) sip:IMPU2@homedomain.com"

enum {
	INVALID = 1, /* by the Release 18 schema */
	CASE_3 = 2
};

static const struct {
	const char *name;
	unsigned traits;
	const char *content; /* as describe() has it */
} files[] = {
	{"3gdb-readme", 0,
	 "001010000000001@001.001.imsi.3gppnetwork.org"
	 " {sip:001010000000001@001.001.imsi.3gppnetwork.org(barred) sip:alex@example.com"
	 " tel:+15555550101 0>sip:as.acme.net}"},
	{"clearwater-prov-empty-ifc", INVALID, "Unspecified {sip:6505550101@example.com}"},
	{"clearwater-prov-ifc-first", INVALID,
	 "Unspecified {sip:6505550101@example.com 1:DNF[0:INVITE]>sip:as1.example.com/0"
	 " 1:DNF[0:INVITE]>sip:as2.example.com/0}"},
	{"docker-open5gs", 0, PYHSS SMS "ims." REALM ":5060/0}"},
	{"ericsson-extensions", 0,
	 IMSI " {tel:+15555550101 sip:+15555550101" HOME " sip:" IMSI "(barred)}"
	      "(set=1)(set=2)(set=3)(set=6)"},
	{"fhoss-337-hostless-sip", CASE_3,
	 "001010000036013" HOME " {sip:001010000036013" HOME "(barred) sip:36013 tel:36013" PRESENCE
	 "sip:127.0.0.1:5065/0}"},
	{"fhoss-captured-saa", CASE_3,
	 "alice@open-ims.test {sip:alice@open-ims.test" PRESENCE "sip:presence.open-ims.test:5065/0"
	 " 10:CNF[0:MESSAGE 1:!case=0]>sip:opense.open-ims.test:10060/0"
	 " 20:CNF[0:SUBSCRIBE 1:header=Event~.*xcap-diff.* 2:case=1 2:case=2]"
	 ">sip:xdms.open-ims.test:11060/0}"},
	{"fhoss-shared-ifc-nested", INVALID,
	 "alice@open-ims.test {sip:alice@open-ims.test}(set=1)(set=2)"},
	{"fhoss-three-impus", CASE_3,
	 "user1@example.com {sip:user1@example.com sip:user1_a@example.com"
	 " sip:user1_b@example.com" PRESENCE "sip:127.0.0.1:5065/0}"},
	{"homestead-barring-after-identity", INVALID,
	 "_impi@example.com {sip:impu@example.com(barred) sip:impu2@example.com}"},
	{"littleims-comments", 0, "alice_private {sip:alice@cipango.org} {tel:1234}"},
	{"littleims-trace-cdata", 0, "alice_private {sip:alice-fixe@cipango.org(trace=...)}"},
	{"open5gs-default", 0, OPEN5GS "}"},
	{"open5gs-sms-over-ims", 0,
	 OPEN5GS " 2:CNF[1:MESSAGE(reg=0) 2:header=Content-Type~application/vnd.3gpp.sms(reg=0)"
		 " 3:case=0(reg=0)]>sip:smsc.epc." REALM ":7060;transport=tcp/0}"},
	{"pyhss-2022", 0,
	 PYHSS "(alias=1) tel:15555550101" HOME "(alias=1)"
	       " 30:CNF[0:INVITE]>sip:mo.invite.ifc." REALM ":5060/0" SMS REALM ":5060/0"
	       " 10:DNF[0:REGISTER]>sip:smsc." REALM ":5060/0(request)(response)}"},
	{"pyhss-default", 0,
	 PYHSS " 10:DNF[0:REGISTER]>sip:applicationserver." REALM ":5060/0(request)(response)"
	       " 11:DNF[0:REGISTER]>sip:smsc." REALM ":5060/0(request)(response)" SMS REALM
	       ":5060/0"
	       " 25:CNF[1:header=Recv-Info~\"g.3gpp.ussd\"]>sip:ussd.ims." REALM ":5060/0"
	       " 30:CNF[0:INVITE 0:case=0]>sip:applicationserver.ims." REALM "/0}"},
	{"rcs-platform-bom-late-extensions", INVALID,
	 IMSI "(imsi=001010000000001)(location=0)"
	      " {sip:+15550100001" HOME "(trace=x)(namespace=wps)(level=)}"},
	{"rcs-platform-full", INVALID,
	 IMSI " {sip:+15550100001" HOME "(name=Alice)(alias=alias-1) tel:+15550100001(barred)"
	      " 10:CNF[0:MESSAGE 0:INVITE"
	      " 1:header=Accept-Contact~3gpp-service\\.ims\\.icsi\\.oma\\.cpm 2:!case=2]"
	      ">sip:rcs-as.ims." REALM ";lr/1(info= chat )(part=0)"
	      " 20:DNF[0,1:REGISTER(reg=0)(reg=2) 1:uri=^chatbot\\. 2:sdp=m~^message .* TCP/MSRP"
	      " 3:header=Contact]>sip:chatbot-as.ims." REALM "(request)(response)"
	      " 30>sip:rcs-as.ims." REALM ";lr(part=1)}(set=3)(set=7)(media=0)"
	      " {sip:chatbot!.*!" HOME "(type=2)(wpsi=sip:chatbot!.*!" HOME ")"
	      "(wimpu=sip:bot!.*!" HOME ")}"},
	{"sprout-1778-wildcarded-psi", 0,
	 "wildcard-psi@gdr.clearwater.test {sip:wildcarded-psi!.*!@gdr.clearwater.test(type=2)"
	 " 0:CNF[0:INVITE]>sip:192.0.2.11/0(part=1)}"},
	/* clang-format off */
	{"sprout-ambiguous-wildcards", INVALID,
	 "- {sip:123@example.com sip:12!.*!@example.com" MMTEL("1", "") "}"
	 " {sip:1235@example.com sip:123!.*!@example.com" MMTEL("1", "") "}"},
	{"sprout-equal-priorities", INVALID,
	 "- {sip:123@example.com" MMTEL("1", "") MMTEL("1", "2") MMTEL("2", "3") MMTEL("3", "4")
	 MMTEL("3", "5") MMTEL("4", "6") "}(set=3)(set=4)"},
	{"sprout-repeated-extension", INVALID, "- {sip:123@example.com}(set=1)(set=2)(set=10)"},
	{"sprout-wildcarded-impu", INVALID,
	 "- {sip:123@example.com sip:11!.*!@example.com"
	 " sip:124@example.com(type=3)(wimpu=sip:11!.*!@example.com)" MMTEL("1", "") "}"
	 " {sip:1235@example.com sip:123!.*!@example.com" MMTEL("1", "") "}"},
	/* clang-format on */
	{"ts29228-annex-c-cnf", 0,
	 ANNEX_C " 0:CNF[0:INVITE 0:MESSAGE 0:SUBSCRIBE 1:INVITE 1:MESSAGE 1:!header=From~\"joe\"]"
		 ">sip:AS1@homedomain.com/0}"},
	{"ts29228-annex-c-dnf", INVALID,
	 ANNEX_C " 0:DNF[0:INVITE 1:MESSAGE 2:SUBSCRIBE 2:!header=From~\"joe\"]"
		 ">sip:AS1@homedomain.com/0}"},
};

_Static_assert(CX_COUNT(files) == 25, "every file is listed");

static cx_str content_of(int file)
{
	return test_read_file(test_shared(test_format("data/profiles/%s.xml", files[file].name)));
}

/* Fills the "..." with the file's trace text: its CDATA and the white space around that. */
static const char *expected_of(int file)
{
	const char *content = files[file].content;
	const char *gap = strstr(content, "...");
	cx__buffer trace = {.arena = test_arena()};
	cx_str rest;

	if (!gap)
		return content;
	rest = cx_str_from_c(strstr(content_of(file).ptr, "<ServiceLevelTraceInfo>"));
	cx__str_cut(&rest, '>');
	while (rest.len && !cx__str_starts_with(rest, CX_STR("</ServiceLevelTraceInfo>"))) {
		if (cx__str_skip(&rest, CX_STR("<![CDATA[")) ||
		    cx__str_skip(&rest, CX_STR("]]>")) || cx__str_skip(&rest, CX_STR("\r")))
			continue;
		cx__buffer_add_char(&trace, rest.ptr[0]);
		rest = cx__str_after(rest, 1);
	}
	return test_format("%.*s%s%s", (int)(gap - content), content, cx__buffer_finish(&trace).ptr,
			   gap + strlen("..."));
}

TEST_LOOP(is_read_as_it_is_meant, CX_COUNT(files))
{
	SKIP_UNLESS(test_shared("data/profiles"));
	assert_str(describe(read_profile(content_of(_i), CX_READ_LENIENT)), expected_of(_i));
	assert_str(describe(read_profile(content_of(_i), CX_READ_CAREFUL)), expected_of(_i));
}

TEST_LOOP(is_warned_of_and_strictly_refused_just_if_invalid, CX_COUNT(files))
{
	bool invalid = files[_i].traits & INVALID;
	const cx_profile *profile;
	cx_warning_list warnings;

	SKIP_UNLESS(test_shared("data/profiles"));
	ck_assert(schema_accepts(CX_SCHEMA_REL18, content_of(_i)) != invalid);
	assert_ok(cx_profile_read(test_context(), test_arena(), content_of(_i), CX_READ_LENIENT,
				  &profile, &warnings, NULL));
	ck_assert((warnings.count > 0) == invalid);
	ck_assert_int_eq(cx_profile_read(test_context(), test_arena(), content_of(_i),
					 CX_READ_STRICT, &profile, NULL, NULL),
			 invalid ? CX_ERR_INVALID : CX_OK);
}

TEST_LOOP(is_written_validly_in_every_schema_that_can_hold_it, CX_COUNT(files))
{
	const cx_profile *profile;

	SKIP_UNLESS(test_shared("data/profiles"));
	profile = read_profile(content_of(_i), CX_READ_LENIENT);
	for (cx_schema schema = CX_SCHEMA_REL6; schema <= CX_SCHEMA_FLAT; schema++) {
		bool refused = files[_i].traits & CASE_3 &&
			       (schema == CX_SCHEMA_REL6 || schema == CX_SCHEMA_FLAT);
		cx_str xml;

		ck_assert_int_eq(
			cx_profile_write(test_context(), test_arena(), profile, schema, &xml, NULL),
			refused ? CX_ERR_UNSUPPORTED : CX_OK);
		if (refused)
			continue;
		ck_assert(schema == CX_SCHEMA_FLAT || schema_accepts(schema, xml));
		assert_str(describe(read_profile(xml, CX_READ_CAREFUL)),
			   describe_in(profile, schema).ptr);
	}
}
