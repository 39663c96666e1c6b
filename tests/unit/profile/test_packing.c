/* Stored format 1: its bytes, and bytes that are damaged or too new. */
#include "profile/packing.h"
#include "profiles.h"

/* Worked out from the layout in profile/packed.h. These bytes must be readable for ever. */
/* clang-format off */
static const char format_1[] =
	"07" "0270" "0239"                   /* profile: "p", IMSI "9" */
	"01" "07" "0261" "0262" "0263"       /* one location */
	"01" "01"                            /* one service, one identity */
	"1a" "0469213f"                      /* barred, type 2, with details: "i!?" */
	"ff03" "04212e21" "026e" "0267" "0277" "0274" "0275" /* the six texts */
	"04" "01" "0265" "0231" "8001"       /* priority, extended priority, 128 registrations */
	"02"                                 /* two iFCs */
	"db03" "0a" "0273" "01"              /* CNF, handling 1, part 0, both flags, empty info */
	"02" "ba01" "020001" "0248" "0243"   /* two SPTs: a negated header, types 0 and 2 */
	"03" "0102" "04"                     /* session case 4 */
	"00" "00" "0273"                     /* an iFC with nothing optional */
	"07" "0105" "06" "01" "0278";        /* settings */
/* clang-format on */

static cx_status unpack(cx_str bytes, cx_profile *profile)
{
	/* A block of exactly this size, so that a memory checker sees any read past it. */
	void *copy = memcpy(cx_arena_alloc(test_arena(), bytes.len, 1), bytes.ptr, bytes.len);
	cx__unpacker in = cx__unpack_begin(cx_str_from(copy, bytes.len));
	cx_status status = cx__unpack_profile(&in, test_arena(), profile);

	ck_assert(in.failed == (status != CX_OK));
	return status;
}

TEST(format_1_keeps_its_bytes)
{
	cx__buffer out = {.arena = test_arena()};
	cx_profile profile;

	assert_ok(unpack(test_hex(format_1), &profile));
	assert_str(describe(&profile),
		   "p(imsi=9)(location=0)(access=a)(info=b)(value=c) {i!?(barred)(type=2)(wpsi=!.!)"
		   "(wimpu=w)(name=n)(alias=g)(trace=t)(parameters=u)(priority=4)(namespace=e)"
		   "(level=1)(most=128) 10:CNF[0,1:!header=H~C(reg=0)(reg=2) 2:case=4]>s/1(info=)"
		   "(request)(response)(part=0) 0>s}(set=5)(media=6)(services=1)(id=x)");
	cx__pack_profile(&out, &profile);
	ck_assert(cx_str_equal(cx__buffer_finish(&out), test_hex(format_1)));
}

TEST(every_truncation_is_damage)
{
	cx_str whole = test_hex(format_1);
	cx_profile profile;

	for (size_t len = 0; len < whole.len; len++)
		ck_assert_int_eq(unpack(cx_str_from(whole.ptr, len), &profile), CX_ERR_INVALID);
}

TEST(a_changed_byte_gives_a_failure_or_a_model_that_can_be_used)
{
	cx_str whole = test_hex(format_1);
	char *bytes = (char *)whole.ptr;
	size_t usable = 0;

	for (size_t change = 0; change < whole.len * 8; change++) {
		char bit = (char)(1 << change % 8);
		cx_profile profile;
		cx_str xml;

		bytes[change / 8] = (char)(bytes[change / 8] ^ bit);
		if (unpack(whole, &profile) == CX_OK) {
			ck_assert_ptr_nonnull(describe(&profile).ptr);
			usable += cx_profile_write(test_context(), test_arena(), &profile, 0, &xml,
						   NULL) == CX_OK;
		}
		bytes[change / 8] = (char)(bytes[change / 8] ^ bit);
	}
	ck_assert(usable > 0 && usable < whole.len * 8);
}

TEST(values_out_of_range_are_damage_and_unknown_members_are_too_new)
{
	static const struct {
		const char *hex;
		cx_status status;
	} cases[] = {
		{"0001010002690000", CX_OK},
		{"0000", CX_ERR_INVALID},                       /* no service profile */
		{"0001010502690000", CX_ERR_INVALID},           /* IdentityType 5 */
		{"00010100000000", CX_ERR_INVALID},             /* an absent identity */
		{"000101000269010c00027300", CX_ERR_INVALID},   /* DefaultHandling 2 */
		{"00010100026901010002730000", CX_ERR_INVALID}, /* a trigger with no SPT */
		{"00010100026900028080808008", CX_ERR_INVALID}, /* media profile 2^31 */
		{"00ffffffffffffffff7f", CX_ERR_INVALID},       /* a huge count */
		{"0801010002690000", CX_ERR_UNSUPPORTED},
		{"0001012002690000", CX_ERR_UNSUPPORTED},
		{"00010100026901800400027300", CX_ERR_UNSUPPORTED},
		{"0001010002690008", CX_ERR_UNSUPPORTED},
	};
	cx_profile profile;

	for (size_t i = 0; i < CX_COUNT(cases); i++)
		ck_assert_msg(unpack(test_hex(cases[i].hex), &profile) == cases[i].status, "%s",
			      cases[i].hex);
}

TEST(the_parts_of_a_service_profile_can_be_stored_apart)
{
	cx_profile profile;
	const cx_service_profile *whole;
	cx__buffer out = {.arena = test_arena()};
	cx_public_identity identity;
	const cx_public_identity *identities = &identity;
	cx_ifc_list ifcs;
	cx_service_profile service = {
		.identities = &identities, .identity_count = 1, .ifcs = &ifcs};
	const char *expected;
	cx__unpacker in;

	assert_ok(unpack(test_hex(format_1), &profile));
	expected = describe(&profile).ptr;
	whole = profile.service_profiles[0];
	cx__pack_service_settings(&out, whole);
	cx__pack_ifc_list(&out, whole->ifcs);
	cx__pack_public_identity(&out, whole->identities[0]);
	cx__pack_service_profile(&out, whole);

	in = cx__unpack_begin(cx__buffer_finish(&out));
	whole = &service;
	profile.service_profiles = &whole;
	assert_ok(cx__unpack_service_settings(&in, test_arena(), &service));
	assert_ok(cx__unpack_ifc_list(&in, test_arena(), &ifcs));
	assert_ok(cx__unpack_public_identity(&in, test_arena(), &identity));
	assert_str(describe(&profile), expected);
	ck_assert(identity.identity.ptr > out.data && identity.identity.ptr < out.data + out.len);

	service = (cx_service_profile){0};
	assert_ok(cx__unpack_service_profile(&in, test_arena(), &service));
	assert_str(describe(&profile), expected);
	ck_assert(cx__unpack_done(&in));
}
