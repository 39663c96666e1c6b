/* The stored format, and the keys by which a store indexes it. */
#include "sample.h"
#include "subscription/subscription.h"

/* Laid out by lib/subscription/format.h and lib/profile/packed.h. These bytes must always open. */
#define IFC_LIST                                                                                   \
	"0b"                                                                                       \
	"01"                                                                                       \
	"00"                                                                                       \
	"05"                                                                                       \
	"077369703a6173" /* one iFC: priority 5, sip:as */
/* clang-format off */
static const char format_1[] =
	"01" "50"                                     /* format, length of the body */
	"0261" "00" "01" "01" "01" "01" "01"          /* id a, flags, the five counts */
	"00" "04614068" "00" "00" "01"                /* a@h, no IMSI, all sets, one credential */
	"01" "11" K "11" OPC "00"                     /* AKA: k, opc, no op */
	"00" "20" "808002" "00" "00"                  /* Milenage, SQN 32, AMF 8000 */
	"0273" "00" "01"                              /* set s with one service */
	"03" "00" "04010000" "01"                     /* iFCs, unregistered services, one member */
	"00" "087369703a614068"                       /* sip:a@h */
	IFC_LIST;
/* clang-format on */
static const char shared_set_format_1[] = "0107" IFC_LIST;

TEST(format_1_is_what_is_written_and_read)
{
	const cx_subscription *read =
		sample("a", "<PrivateIdentity name='a@h'><AKA k='" K "' opc='" OPC
			    "' sqn='20' amf='8000'/></PrivateIdentity>" SET(
				    "s", IDENTITY("sip:a@h") IFC(5, "sip:as")));

	ck_assert(cx_str_equal(cx_subscription_pack(test_arena(), read), test_hex(format_1)));
	assert_ok(cx_subscription_unpack(test_arena(), test_hex(format_1), &read, NULL));
	ck_assert_uint_eq(cx_subscription_credential(read, 0, 0)->amf, 0x8000);
	ck_assert(cx_str_equal(
		cx_shared_set_pack(test_arena(), sample_shared_set(7, IFC(5, "sip:as"))),
		test_hex(shared_set_format_1)));
}

TEST(a_later_format_is_refused_as_such)
{
	const cx_subscription *subscription;
	const cx_shared_set *set;
	cx_error error;

	ck_assert_int_eq(cx_subscription_unpack(test_arena(), CX_STR("\2x"), &subscription, &error),
			 CX_ERR_UNSUPPORTED);
	assert_contains(cx_str_from_c(error.message), "format 2");
	ck_assert_int_eq(
		cx_shared_set_unpack(test_context(), test_arena(), CX_STR("\2x"), &set, NULL),
		CX_ERR_UNSUPPORTED);
}

TEST(a_shared_set_is_unpacked_only_once)
{
	const cx_shared_set *first = sample_shared_set(7, IFC(5, "sip:as")), *again;

	assert_ok(cx_shared_set_unpack(test_context(), test_arena(), test_hex(shared_set_format_1),
				       &again, NULL));
	ck_assert_ptr_eq(cx_shared_set_ifcs(again), cx_shared_set_ifcs(first));
}

/* Whatever opens must bear all that a procedure or a tool does with it. */
static cx_status open_and_use(cx_arena *arena, cx_str bytes)
{
	const cx_subscription *opened;
	cx__download download = {.split_alias_groups = true};
	cx_key_kind kind;
	cx_str xml;

	cx_arena_reset(arena);
	CX_TRY(cx_subscription_unpack(arena, bytes, &opened, NULL));
	for (size_t i = 0; i < cx_subscription_key_count(opened); i++) {
		cx_str key = cx_subscription_key(opened, i, &kind);

		cx_subscription_locate(opened, kind, key, NULL);
	}
	for (; download.set < opened->set_count; download.set++)
		cx__write_user_data(test_context(), arena, opened, &download, &xml, NULL);
	return cx_subscription_write(test_context(), arena, opened, NULL, true, &xml, NULL);
}

TEST(damaged_bytes_do_no_harm)
{
	static const uint8_t values[] = {0x00, 0x01, 0x09, 0x7f, 0x80, 0xff};
	cx_str good = cx_subscription_pack(
		test_arena(),
		sample_read(test_context(), test_read_file(EVERYTHING)).subscriptions[0]);
	cx_arena *arena = cx_arena_new(NULL, 1);
	uint8_t *bytes = cx_arena_alloc(test_arena(), good.len, 1);

	assert_ok(open_and_use(arena, good));
	for (size_t at = 0; at < good.len; at++) {
		ck_assert_int_eq(open_and_use(arena, cx_str_from(good.ptr, at)), CX_ERR_INVALID);
		for (size_t i = 0; i < CX_COUNT(values); i++) {
			cx_status status;

			memcpy(bytes, good.ptr, good.len);
			bytes[at] = values[i];
			status = open_and_use(arena, cx_str_from(bytes, good.len));
			ck_assert(status == CX_OK || status == CX_ERR_INVALID ||
				  status == CX_ERR_UNSUPPORTED);
		}
	}
	cx_arena_free(arena);
}

TEST(a_cut_shared_set_is_refused)
{
	cx_str good = test_hex(shared_set_format_1);
	const cx_shared_set *set;

	for (size_t len = 0; len < good.len; len++)
		ck_assert_int_eq(cx_shared_set_unpack(test_context(), test_arena(),
						      cx_str_from(good.ptr, len), &set, NULL),
				 CX_ERR_INVALID);
}

TEST(the_keys_of_an_unpacked_or_packed_subscription_are_wiped)
{
	cx_arena *arena = cx_arena_new(NULL, 0); /* whose one block outlives the reset */
	const cx_subscription *opened;
	cx_str key, packed;

	assert_ok(cx_subscription_unpack(arena, test_hex(format_1), &opened, NULL));
	key = cx_subscription_credential(opened, 0, 0)->k;
	packed = cx_subscription_pack(arena, opened);
	cx_arena_reset(arena);
	ck_assert_mem_eq(key.ptr, cx_arena_alloc(test_arena(), key.len, 1), key.len);
	ck_assert_mem_eq(packed.ptr, cx_arena_alloc(test_arena(), packed.len, 1), packed.len);
	cx_arena_free(arena);
}

TEST(a_store_gets_every_key_with_its_kind)
{
	static const struct {
		cx_key_kind kind;
		const char *key;
		size_t index;
	} keys[] = {{CX_KEY_SUBSCRIPTION, "a", 0},     {CX_KEY_PRIVATE, "a@h", 0},
		    {CX_KEY_PRIVATE, "b@h", 1},        {CX_KEY_PUBLIC, "tel:+12", 0},
		    {CX_KEY_WILDCARD, "sip:!.!@h", 0}, {CX_KEY_PUBLIC, "sip:b@h", 1}};
	const cx_subscription *read =
		sample("a", PRIVATE("a@H") PRIVATE("b@h")
				    SET("s", IDENTITY("tel:+1-2") TYPED("sip:!.!@H", 4))
					    SET("t", IDENTITY("sip:b@h")));
	cx_key_kind kind;
	size_t index;

	ck_assert_uint_eq(cx_subscription_key_count(read), CX_COUNT(keys));
	for (size_t i = 0; i < CX_COUNT(keys); i++) {
		cx_str key = cx_subscription_key(read, i, &kind);

		assert_str(key, keys[i].key);
		ck_assert_int_eq(kind, keys[i].kind);
		ck_assert(cx_subscription_locate(read, kind, key, &index) &&
			  index == keys[i].index);
		ck_assert(!cx_subscription_locate(read, (cx_key_kind)(kind ^ 1), key, NULL));
	}
	assert_str(cx_subscription_key(read, CX_COUNT(keys), &kind), NULL);
}
