/* The table against TS 29.229 V16.2.0, and against the structs. */
#include "message/table.h"

#include "base/buffer.h"
#include "samples.h"
#include "support/test.h"

/* Table 6.3.0.1, from code 600 up, with the type of each as the first letter. */
static const char *const table_6_3[] = {
	"O Visited-Network-Identifier",
	"U Public-Identity",
	"U Server-Name",
	"G Server-Capabilities",
	"N Mandatory-Capability",
	"N Optional-Capability",
	"O User-Data",
	"N SIP-Number-Auth-Items",
	"U SIP-Authentication-Scheme",
	"O SIP-Authenticate",
	"O SIP-Authorization",
	"O SIP-Authentication-Context",
	"G SIP-Auth-Data-Item",
	"N SIP-Item-Number",
	"E Server-Assignment-Type",
	"G Deregistration-Reason",
	"E Reason-Code",
	"U Reason-Info",
	"G Charging-Information",
	"R Primary-Event-Charging-Function-Name",
	"R Secondary-Event-Charging-Function-Name",
	"R Primary-Charging-Collection-Function-Name",
	"R Secondary-Charging-Collection-Function-Name",
	"E User-Authorization-Type",
	"E User-Data-Already-Available",
	"O Confidentiality-Key",
	"O Integrity-Key",
	NULL,
	"G Supported-Features",
	"N Feature-List-ID",
	"N Feature-List",
	NULL,
	"G Associated-Identities",
	"E Originating-Request",
	"U Wildcarded-Public-Identity",
	"G SIP-Digest-Authenticate",
	NULL,
	"N UAR-Flags",
	"E Loose-Route-Indication",
	"G SCSCF-Restoration-Info",
	"O Path",
	"O Contact",
	"G Subscription-Info",
	"O Call-ID-SIP-Header",
	"O From-SIP-Header",
	"O To-SIP-Header",
	"O Record-Route",
	"G Associated-Registered-Identities",
	"E Multiple-Registration-Indication",
	"G Restoration-Info",
	"E Session-Priority",
	"G Identity-with-Emergency-Registration",
	"E Priviledged-Sender-Indication",
	"N LIA-Flags",
	"N Initial-CSeq-Sequence-Number",
	"N SAR-Flags",
	"G Allowed-WAF-WWSF-Identities",
	"U WebRTC-Authentication-Function-Name",
	"U WebRTC-Web-Server-Function-Name",
	"N RTR-Flags",
	"G P-CSCF-Subscription-Info",
	"T Registration-Time-Out",
};

TEST(the_dictionary_has_the_codes_types_and_flags_of_the_specification)
{
	for (uint32_t code = 600; code < 600 + CX_COUNT(table_6_3); code++) {
		const cx_avp *avp = cx_avp_by_code(code, 10415);

		ck_assert_int_eq(avp != NULL, table_6_3[code - 600] != NULL);
		if (!avp)
			continue;
		ck_assert_str_eq(test_format("%c %s", "?OUIRANETG"[avp->type], avp -> name),
				 table_6_3[code - 600]);
		ck_assert_int_eq(avp->mandatory, code <= 626 || code == 633);
	}
}

TEST(every_avp_is_found_by_name_and_by_code_with_its_own_vendor_only)
{
	const cx_avp *avp;

	for (size_t i = 0; (avp = cx_avp_at(i)); i++) {
		ck_assert_ptr_eq(cx_avp_by_name(cx_str_from_c(avp->name)), avp);
		ck_assert_ptr_eq(cx_avp_by_code(avp->code, avp->vendor), avp);
		ck_assert_ptr_null(cx_avp_by_code(avp->code, avp->vendor + 1));
		ck_assert_int_eq(avp->value_count > 0, avp->type == CX_AVP_ENUMERATED);
	}
	ck_assert_str_eq(cx_avp_by_code(500, 13019)->name, "Line-Identifier");
	ck_assert_ptr_null(cx_avp_by_code(621, 0)); /* OC-Supported-Features */
	ck_assert_ptr_null(cx_avp_by_code(UINT32_MAX, 10415));
	ck_assert_ptr_null(cx_avp_by_name(CX_STR_ABSENT));
}

TEST(enumerated_names_stand_at_their_numbers)
{
	const cx_avp *type = cx_avp_by_code(614, 10415);

	ck_assert_uint_eq(type->value_count, 15);
	ck_assert_str_eq(type->value_names[3], "UNREGISTERED_USER");
	ck_assert_str_eq(type->value_names[7], "USER_DEREGISTRATION_STORE_SERVER_NAME");
	ck_assert_str_eq(type->value_names[11], "DEREGISTRATION_TOO_MUCH_DATA");
	ck_assert_str_eq(cx_avp_by_code(616, 10415)->value_names[3], "REMOVE_S-CSCF");
	ck_assert_str_eq(cx_avp_by_code(623, 10415)->value_names[1], "DE_REGISTRATION");
}

/* Clause 6.1 as codes, from UAR to PPA. Failed-PCSCF (664) is of a later release. */
static const char *const abnf[COMMAND_COUNT] = {
	"{264}{296}[293]{283}{1}*[628]{601}{600}[623][637]",
	"[268][297]{264}{296}*[628][602][603][279]",
	"{264}{296}[293]{283}[1]*[628]*[601][634]{602}{614}{624}[639][648][650][655][664]",
	"[268][297]{264}{296}[1]*[628][606][618][632][638]*[639][647][602][634][652][656][279]",
	"{264}{296}[293]{283}[633]*[628]{601}[623][650]",
	"[268][297]{264}{296}*[628][602][603][634][653][279]",
	"{264}{296}{283}[293]{1}*[628]{601}{612}{607}{602}",
	"[268][297]{264}{296}[1]*[628][601][607]*[612][279]",
	"{264}{296}{293}{283}{1}[632]*[628]*[601]{615}[659]",
	"[268][297]{264}{296}[632]*[628]*[651][279]",
	"{264}{296}{293}{283}{1}*[628][606][618][612][656]",
	"[268][297]{264}{296}*[628][279]",
};

TEST_LOOP(each_message_follows_its_abnf, COMMAND_COUNT)
{
	const char *text = "";
	const cx_field *field;

	for (size_t i = 0; (field = cx_field_member(cx_message_field(_i), i)); i++)
		text = test_format("%s%s%c%u%c", text, field->repeated ? "*" : "",
				   field->required ? '{' : '[', field->avp->code,
				   field->required ? '}' : ']');
	ck_assert_str_eq(text, abnf[_i]);
	ck_assert_mem_eq(cx_command_name(_i),
			 &"UARUAASARSAALIRLIAMARMAARTRRTAPPRPPA"[3 * (size_t)_i], 3);
	ck_assert_uint_eq(cx_command_code(_i), 300 + _i / 2);
}

static void check_kinds(const cx_field *group)
{
	const cx_field *field;

	for (size_t i = 0; (field = cx_field_member(group, i)); i++) {
		cx_avp_type type = field->avp->type;

		ck_assert_int_eq(field->kind == CX_FIELD_STRING, type <= CX_AVP_ADDRESS);
		ck_assert_int_eq(field->kind >= CX_FIELD_GROUP, type == CX_AVP_GROUPED);
		check_kinds(field);
	}
}

TEST_LOOP(each_field_is_of_the_kind_of_its_avp, COMMAND_COUNT)
{
	check_kinds(cx_message_field(_i));
}

TEST_LOOP(a_new_message_has_nothing, COMMAND_COUNT)
{
	ck_assert_str_eq(listing(_i, cx_message_new(test_arena(), _i)), "");
}

/* A member that the table forgot would stay absent, and be lost on the wire. */
static void check_filled(const cx__field *group, const void *instance, size_t unused_words)
{
	size_t same = 0;

	for (size_t at = sizeof(size_t); at < group->layout.size; at += sizeof(uint64_t))
		same += memcmp((const char *)instance + at, (const char *)group->layout.absent + at,
			       sizeof(uint64_t)) == 0;
	ck_assert_uint_eq(same, unused_words);
}

TEST_LOOP(the_table_reaches_every_member, COMMAND_COUNT)
{
	const void *message = full_message(test_arena(), _i);
	const cx_sar *sar = message;

	SKIP_UNLESS(sizeof(void *) == sizeof(uint64_t));
	check_filled(&cx__messages[_i], message, _i % 2 && _i <= CX_MAA); /* all but `outcome` */
	if (_i == CX_PPR)
		check_filled(&cx__auth_item_group, ((const cx_ppr *)message)->auth_item, 0);
	if (_i == CX_SAR)
		check_filled(&cx__restoration_group, sar->restoration_info, 0);
}

TEST(only_the_keys_xres_and_ha1_are_secret)
{
	const cx_field *answer = member_named(cx_message_field(CX_MAA), "SIP-Auth-Data-Item");
	const cx_field *request = member_named(cx_message_field(CX_MAR), "SIP-Auth-Data-Item");
	const cx_field *digest = member_named(answer, "SIP-Digest-Authenticate");

	ck_assert(member_named(answer, "SIP-Authorization")->secret);
	ck_assert(member_named(answer, "Confidentiality-Key")->secret);
	ck_assert(member_named(answer, "Integrity-Key")->secret);
	ck_assert(member_named(digest, "Digest-HA1")->secret);
	ck_assert(member_named(digest, "Alternate-Digest-HA1")->secret);
	ck_assert(!member_named(answer, "SIP-Authenticate")->secret);
	ck_assert(!member_named(request, "SIP-Authorization")->secret);
}

TEST(an_unknown_command_has_no_name_code_or_fields)
{
	ck_assert_ptr_null(cx_command_name(COMMAND_COUNT));
	ck_assert_uint_eq(cx_command_code(COMMAND_COUNT), 0);
	ck_assert_ptr_null(cx_message_field(COMMAND_COUNT));
	ck_assert_ptr_null(cx_message_new(test_arena(), COMMAND_COUNT));
}
