/* What provisioning refuses, with its cause and line, and what it must not refuse. */
#include "sample.h"
#include "subscription/subscription.h"

#define A_SET         SET("s", IDENTITY("sip:a@h"))
#define VALID         PRIVATE("a@h") A_SET "\n"
#define WITH(content) "<PrivateIdentity name='a@h'>\n" content "</PrivateIdentity>" A_SET
#define KEYS          " k='" K "' opc='" OPC "'"

typedef struct refusal {
	const char *content; /* starts on line 2; the fault is on line 3 */
	const char *cause;
} refusal;

/* clang-format off */
static const refusal refusals[] = {
	{VALID PRIVATE("a@H"), "private identity a@h is held twice"},
	{VALID SET("t", IDENTITY("SIP:%61@H;user=ip")), "public identity sip:a@h is held twice"},
	{PRIVATE("a@h") SET("s", IDENTITY("tel:+12") "\n" IDENTITY("tel:+1-2")), "tel:+12 is held twice"},
	{PRIVATE("a@h") SET("s", TYPED("sip:!.*!@h", 4) "\n" TYPED("sip:!.*!@H", 4)), "held twice"},
	{PRIVATE("a@h") SET("s", TYPED("sip:!.*!@h", 4)) "\n" SET("t", NON_DISTINCT("sip:b@h", "sip:!.*!@h")), "held twice"},
	{VALID SET("s", IDENTITY("sip:b@h")), "two sets have the id s"},
	{VALID "<ImplicitSet id='t'/>", "set t has no public identity"},
	{VALID SET("t", IFC(1, "sip:as")), "has no PublicIdentity"},
	{VALID SET("a b", IDENTITY("sip:b@h")), "has a space"},
	{VALID "<ImplicitSet/>", "ImplicitSet needs the attribute id"},
	{"<PrivateIdentity name='a@h' sets='s'/>" A_SET "\n" SET("t", IDENTITY("sip:b@h")), "set t has no private identity"},
	{VALID "<PrivateIdentity name='b@h' sets='s t'/>", "b@h names the unknown set t"},
	{VALID "<PrivateIdentity name='b@h' sets=' '/>", "sets is empty"},
	{VALID PRIVATE("b@h@h"), "more than one @"},
	{VALID PRIVATE(""), "private identity is empty"},
	{VALID "<PrivateIdentity name='b@h' imsi='0010100000000001'/>", "6 to 15 digits"},
	{VALID "<PrivateIdentity name='b@h' imsi='00101x'/>", "6 to 15 digits"},
	{VALID SET("t", IDENTITY("mailto:b@h")), "mailto:b@h"},
	{VALID SET("t", TYPED("sip:!(!@h", 2)), "("},
	{PRIVATE("a@h") SET("s", IDENTITY("sip:a@h") "\n" TYPED("sip:b@h", 1)), "both PSIs and public user identities"},
	{PRIVATE("a@h") SET("s", BARRED("sip:b@h") "\n" TYPED("sip:!.*!@h", 4) "\n" IDENTITY("sip:a@h")), "must be distinct: put sip:a@h first"},
	{PRIVATE("a@h") SET("s", ALIAS("sip:a@h", "1")) "\n" SET("t", ALIAS("sip:b@h", "1")), "alias group 1 is in more than one set"},
	{PRIVATE("a@h") SET_OF("s", SERVICE(ALIAS("sip:a@h", "1")) "\n" SERVICE(ALIAS("sip:b@h", "1"))), "more than one service profile"},
	{VALID "<PSI identity='sip:a@h'/>", "sip:a@h is not a PSI"},
	{VALID "<PSI identity='nonsense'/>", "nonsense is not a PSI"},
	{PRIVATE("a@h") SET("s", TYPED("sip:a@h", 1)) "<PSI identity='sip:a@h'/>\n<PSI identity='sip:a@H'/>", "described twice"},
	{VALID "<PSI identity='sip:a@h' application-server='as.test'/>", "is not a SIP URI"},
	{VALID "<PSI identity='sip:a@h' active='flase'/>", "active=\"flase\" must be true or false"},
	{VALID "<Charging secondary-event='aaa://e'/>", "no primary one"},
	{VALID "<Charging primary-event=''/>", "charging address is empty"},
	{VALID "<Charging/><Charging/>", "Charging is given twice"},
	{VALID "<Capabilities/><Capabilities/>", "given twice"},
	{VALID "<Capabilities mandatory='1,2'/>", "separated by spaces"},
	{VALID "<Capabilities optional='4294967296'/>", "numbers up to 4294967295"},
	{VALID "<Capabilities servers='scscf.test'/>", "is not a SIP URI"},
	{VALID "<VisitedNetwork>ims.test&#160;</VisitedNetwork>", "has a no-break space"},
	{VALID "<VisitedNetwork/>", "VisitedNetwork is empty"},
	{VALID "<VisitedNetwork>a&#10;b</VisitedNetwork>", "control character"},
	{VALID "<ReferenceLocationInformation><AccessType/><AccessType/></ReferenceLocationInformation>", "more than one AccessType"},
	/* A typing error must not unbar or unblock anyone. */
	{VALID "<VisitedNetworks>x</VisitedNetworks>", "unknown element VisitedNetworks in Subscription"},
	{VALID "<visitednetwork>x</visitednetwork>", "must be spelt VisitedNetwork"},
	{VALID "<v:VisitedNetwork xmlns:v='urn:v'>x</v:VisitedNetwork>", "namespace urn:v"},
	{VALID "<AKA/>", "AKA does not belong in Subscription"},
	{VALID "<PSI identity='sip:a@h' activ='false'/>", "unknown attribute activ on PSI"},
	{VALID "<PSI identity='sip:a@h' xmlns:v='urn:v' v:active='false'/>", "unknown attribute active"},
	{VALID SET("t", IDENTITY_WITH("sip:b@h", "<BaringIndication>1</BaringIndication>")), "unknown element BaringIndication"},
	{VALID "stray\n\n", "Subscription takes no text"},
	/* Credentials. */
	{WITH("<AKA k='" K "00' opc='" OPC "'/>"), "AKA credential of a@h: k must have 128 bits"},
	{WITH("<AKA k='" K K "' opc='" OPC "'/>"), "k must have 128 bits"},
	{WITH("<AKA k='' opc='" OPC "'/>"), "k must have 128 bits"},
	{WITH("<AKA k='" K "0' opc='" OPC "'/>"), "k has 33 characters"},
	{WITH("<AKA k='" K "' opc='" OPC "0g'/>"), "character 34 of opc is not a hex digit"},
	{WITH("<AKA k='" K "' op='" OPC OPC "'/>"), "opc or op must have 128 bits"},
	{WITH("<AKA k='" K "'/>"), "k needs opc or op"},
	{WITH("<AKA opc='" OPC "'/>"), "opc or op needs k"},
	{WITH("<AKA" KEYS " op='" OPC "'/>"), "both opc and op"},
	{WITH("<AKA" KEYS " topc='" OPC "'/>"), "both opc and topc"},
	{WITH("<AKA" KEYS " algorithm='tuak'/>"), "must have 256 bits"},
	{WITH("<AKA algorithm='tuak' k='" K "00' op='" OPC OPC "'/>"), "128 or 256 bits"},
	{WITH("<AKA algorithm='tuak' res-bits='48'/>"), "32, 64 or 128"},
	{WITH("<AKA algorithm='tuak' iterations='0'/>"), "from 1 to 65535"},
	{WITH("<AKA algorithm='xor'/>"), "milenage or tuak"},
	{WITH("<AKA res-bits='64'/>"), "only for TUAK"},
	{WITH("<AKA sqn='1000000000000'/>"), "sqn must be 1 to 12 hex digits"},
	{WITH("<AKA sqn='" K "'/>"), "sqn must be"},
	{WITH("<AKA amf='80'/>"), "amf must be 4 hex digits"},
	{WITH("<AKA/><AKA/>"), "second of its scheme"},
	{WITH("<AKA>" K "</AKA>"), "AKA takes no text"},
	{WITH("<AKA k=" K "/>"), "not well-formed"},
	{WITH("<Digest realm='r' password='a' hunter2'/>"), "put each value in quotes"},
	{WITH("<Digest realm='r' password='a&hunter2;'/>"), "&amp;"},
	{WITH("<Digest password='hunter2'/>"), "it has no realm"},
	{WITH("<Digest realm='r' password=''/>"), "password is empty"},
	{WITH("<Digest realm='r' password='hunter2' ha1='" K "'/>"), "both a password and an HA1"},
	{WITH("<Digest realm='r' ha1='" K K "'/>"), "ha1 must have 128 bits"},
	{WITH("<Digest realm='r' ha1='" K "' ha1-sha256='" K "'/>"), "ha1-sha256 must have 256 bits"},
	{WITH("<Digest realm='r' ha1-sha256='" K K "'/>"), "needs ha1"},
	{WITH("<NASS/>"), "no LineIdentifier"},
	{WITH("<GIBA/>"), "needs ip or prefix"},
	{WITH("<GIBA ip='192.0.2'/>"), "an IPv4 address"},
	{WITH("<GIBA prefix='2001:db8::'/>"), "an IPv6 prefix"},
	{WITH("<GIBA prefix='2001:db8::/129'/>"), "an IPv6 prefix"},
	{WITH("<GIBA prefix='2001:db8::1/64'/>"), "bits set beyond its length"},
	{WITH("<GIBA ip='192.0.2.1' interface-id='0011223344556677'/>"), "interface-id needs prefix"},
};

static const refusal file_refusals[] = {
	{"\n\n<IMSSubscription/>", "starts with Subscribers"},
	{"<Subscribers>\n\n<Subscription id='a'>" A_SET "</Subscription></Subscribers>", "has no private identity"},
	{"<Subscribers>\n\n<Subscription id='a'>" PRIVATE("a@h") "</Subscription></Subscribers>", "has no implicit set"},
	{"<Subscribers>\n\n<Subscription id=''/></Subscribers>", "subscription id is empty"},
	{"<Subscribers>\n\n<Subscription id='a' may-registr='false'/></Subscribers>", "unknown attribute may-registr"},
	{"<Subscribers>\n<Subscription id='a'>" VALID "</Subscription><Subscription id='a'/>", "Subscription a is in this file already, on line 2"},
	{"<Subscribers>\n<SharedIFCSet id='7'>" IFC(1, "sip:a") "</SharedIFCSet>\n<SharedIFCSet id='07'/>", "already, on line 2"},
	{"<Subscribers>\n\n<SharedIFCSet id='7'/></Subscribers>", "has no InitialFilterCriteria"},
	{"<Subscribers>\n\n<SharedIFCSet id='2147483648'/></Subscribers>", "from 0 to 2147483647"},
	{"<Subscribers>\n<Subscription id='a'>" VALID, "not well-formed"},
};

static const char *const allowed[] = {
	PRIVATE("a@h") SET("s", TYPED("sip:!.*!@h", 4)),
	PRIVATE("a@h") SET("s", TYPED("sip:!.*!@h", 4) BARRED("sip:a@h")),
	PRIVATE("a@h") SET("s", TYPED("sip:!.*!@h", 2) TYPED("sip:a@h", 1)),
	PRIVATE("a@h") A_SET SET("t", TYPED("sip:b@h", 1)),
	PRIVATE("a@h") SET("s", TYPED("sip:a!b!@h", 1)) "<PSI identity='sip:a!b!@h'/>",
	PRIVATE("a@h") PRIVATE("A@h") SET("s", IDENTITY("sip:a@h") IDENTITY("sip:A@h")),
	PRIVATE("a@h") SET("s", IDENTITY("sip:+12@h") IDENTITY("tel:+12")),
	VALID "<Charging primary-event='aaa://e' secondary-collection='aaa://c'/>",
	WITH("<AKA sqn='ffffffffffff'/><Digest realm='r'/><GIBA prefix='::/0'/>"),
};
/* clang-format on */

static void assert_refused(cx_str text, const char *cause)
{
	static const char *const secrets[] = {"465b5ce8", "cd63cb71", "hunter2"};
	sample_file file = sample_read(test_context(), text);

	ck_assert_int_eq(file.status, CX_ERR_INVALID);
	assert_contains(cx_str_from_c(file.error.message), cause);
	ck_assert_uint_eq(file.error.line, 3);
	for (size_t i = 0; i < CX_COUNT(secrets); i++)
		ck_assert_ptr_null(strstr(file.error.message, secrets[i]));
}

TEST_LOOP(a_faulty_subscription_is_refused, CX_COUNT(refusals))
{
	assert_refused(sample_text("a", refusals[_i].content), refusals[_i].cause);
}

TEST_LOOP(a_faulty_file_is_refused, CX_COUNT(file_refusals))
{
	assert_refused(cx_str_from_c(file_refusals[_i].content), file_refusals[_i].cause);
}

TEST_LOOP(an_unusual_subscription_is_taken, CX_COUNT(allowed))
{
	assert_str(sample("a", allowed[_i])->id, "a");
}

TEST(a_non_distinct_identity_is_found_by_its_wildcard)
{
	const cx_subscription *pbx =
		sample("a", PRIVATE("a@h") SET_OF("s", SERVICE(NON_DISTINCT("sip:1@h", "sip:!.!@h"))
							       SERVICE(TYPED("sip:!.!@h", 4)))
				    SET("t", NON_DISTINCT("sip:22@h", "sip:!..!@h")));

	ck_assert_uint_eq(pbx->public_count, 2);
	ck_assert_uint_eq(pbx->publics[0].service, 1);
	ck_assert_uint_eq(cx__find_wildcard(pbx, CX_STR("sip:!..!@h")), 1);
	ck_assert_uint_eq(cx__find_distinct(pbx, CX_STR("sip:!..!@h")), CX__NONE);
	ck_assert_uint_eq(cx__find_distinct(pbx, CX_STR("sip:1@h")), CX__NONE);
}

static sample_file read_within(cx_limits limits, const char *content)
{
	cx_context *context;
	sample_file file;

	limits.size = sizeof(limits);
	context = cx_context_new(NULL, &limits);
	file = sample_read(context, sample_text("a", content));
	cx_context_free(context);
	return file;
}

static void assert_limit(cx_limits enough, cx_limits too_little, const char *content,
			 const char *name)
{
	sample_file file = read_within(too_little, content);

	assert_ok(read_within(enough, content).status);
	ck_assert_int_eq(file.status, CX_ERR_LIMIT);
	assert_contains(cx_str_from_c(file.error.message), name);
	ck_assert_uint_eq(file.error.line, 3);
}

TEST(each_limit_holds_to_the_unit)
{
	assert_limit((cx_limits){.private_identities = 2}, (cx_limits){.private_identities = 1},
		     VALID PRIVATE("b@h"), "private_identities");
	assert_limit((cx_limits){.public_identities = 2}, (cx_limits){.public_identities = 1},
		     VALID SET("t", IDENTITY("sip:b@h")), "public_identities");
	assert_limit((cx_limits){.identity_bytes = 10}, (cx_limits){.identity_bytes = 9},
		     VALID PRIVATE("12345678@h"), "identity_bytes");
}

TEST(a_set_whose_profile_could_never_be_sent_is_refused)
{
	const char *content = PRIVATE("a@h") "\n" SET_OF("s", SERVICE(IDENTITY("sip:a@h"))
								      SERVICE(IDENTITY("sip:b@h")));
	const cx__download download = {0};
	cx_str xml;

	assert_ok(cx__write_user_data(test_context(), test_arena(), sample("a", content), &download,
				      &xml, NULL));
	assert_limit((cx_limits){.profile_bytes = xml.len},
		     (cx_limits){.profile_bytes = xml.len - 1}, content, "profile_bytes");
}
