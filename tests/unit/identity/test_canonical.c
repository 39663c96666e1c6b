#include <cx/identity.h>

#include "base/buffer.h"
#include "identity/network.h"
#include "support/dice.h"
#include "support/test.h"

typedef cx_status converter(const cx_context *, cx_arena *, cx_str, cx_str *, cx_error *);

#define PUBLIC   cx_identity_canonical
#define PRIVATE  cx_private_identity_canonical
#define DIALLED  cx_identity_from_request_uri
#define DERIVED  cx_private_identity_derive
#define WILDCARD cx_wildcard_canonical

static cx_error error;

static cx_status convert(converter *by, cx_str text, cx_str *result)
{
	return by(test_context(), test_arena(), text, result, &error);
}

static const struct {
	converter *by;
	const char *given, *expected;
} forms[] = {
	{PUBLIC, "sip:alice@ims.test", "sip:alice@ims.test"},
	{PUBLIC, "SIP:Alice@IMS.Test", "sip:Alice@ims.test"},
	{PUBLIC, "SIPS:alice@ims.test", "sips:alice@ims.test"},
	{PUBLIC, "sip:%61lice%2bx@ims.test;transport=tcp?Subject=x", "sip:alice+x@ims.test"},
	{PUBLIC, "sip:+15550100@ims.test;user=phone", "sip:+15550100@ims.test"},
	{PUBLIC, "sip:+1555;npdi@ims.test;user=phone", "sip:+1555;npdi@ims.test"},
	{PUBLIC, "sip:*100%23@ims.test", "sip:*100#@ims.test"},
	{PUBLIC, "sip:a%40b%2541%20%0a%00@ims.test", "sip:a%40b%2541%20%0A%00@ims.test"},
	{PUBLIC, "sip:<\xc3\xa9>@ims.test", "sip:%3C%C3%A9%3E@ims.test"},
	{PUBLIC, "sip:alice@ims.test:05060", "sip:alice@ims.test:5060"},
	{PUBLIC, "sip:alice@[2001:DB8:0:0::1]:5060", "sip:alice@[2001:db8::1]:5060"},
	{PUBLIC, "sip:room!7@ims.test", "sip:room!7@ims.test"},
	{PUBLIC, "sip:conf.ims.test", "sip:conf.ims.test"},
	{PUBLIC, "sip:@conf.ims.test", "sip:conf.ims.test"},
	{PUBLIC, "sip:36013", "sip:36013"},
	{PUBLIC, "sip:+1555", "sip:+1555"},
	{PUBLIC, "tel:+15550100", "tel:+15550100"},
	{PUBLIC, "TEL:+1-(555)-01.00;npdi;phone-context=+1", "tel:+15550100"},
	{PUBLIC, "tel:%2B15550100", "tel:+15550100"},
	{PUBLIC, "tel:15550100", "tel:15550100"},
	{PUBLIC, "tel:70-42;x=y;Phone-Context=IMS.test", "tel:7042;phone-context=ims.test"},
	{PUBLIC, "tel:7042;phone-context=+1-555", "tel:7042;phone-context=+1555"},
	{PUBLIC, "tel:7042;phone-context=%2B1-555", "tel:7042;phone-context=+1555"},
	{PUBLIC, "tel:*1A%23", "tel:*1a#"},
	{PUBLIC, "tel:15550100@IMS.test", "tel:15550100@ims.test"},
	{PRIVATE, "001010000000001@ims.test", "001010000000001@ims.test"},
	{PRIVATE, "Alice@IMS.Test", "Alice@ims.test"},
	{PRIVATE, "Alice_Private", "Alice_Private"},
	{DIALLED, "sip:+1-555-0100;npdi@ims.test;User=Phone", "tel:+15550100"},
	{DIALLED, "sip:%2B15550100@ims.test;lr;user=phone", "tel:+15550100"},
	{DIALLED, "sip:+15550100@ims.test", "sip:+15550100@ims.test"},
	{DIALLED, "sip:15550100@ims.test;user=phone", "sip:15550100@ims.test"},
	{DIALLED, "sip:+alice@ims.test;user=phone", "sip:+alice@ims.test"},
	{DIALLED, "sip:alice@ims.test;gr=x", "sip:alice@ims.test"},
	{DIALLED, "sip:15550100", "sip:15550100"},
	{DIALLED, "tel:555-0100", "tel:5550100"},
	{DERIVED, "sip:Alice@IMS.test:5060;transport=tcp", "Alice@ims.test"},
	{DERIVED, "sips:alice@[::1]:5061", "alice@[::1]"},
	{DERIVED, "tel:+1-555-0100", "+15550100"},
	{DERIVED, "tel:7042;phone-context=ims.test", "7042"},
	{WILDCARD, "sip:room-![0-9]+!@ims.test", "sip:room-![0-9]+!@ims.test"},
	{WILDCARD, "SIP:%52oom![A-Z%41@;]!?!%78@IMS.test;lr", "sip:Room![A-Z%41@;]!?!x@ims.test"},
	{WILDCARD, "tel:+1-555-!(1|2).*!-0;npdi", "tel:+1555!(1|2).*!0"},
	{WILDCARD, "tel:!\\+1.*!", "tel:!\\+1.*!"},
	{WILDCARD, "tel:7!.*!;phone-context=IMS.test", "tel:7!.*!;phone-context=ims.test"},
};

TEST_LOOP(each_form_becomes_its_canonical_one, CX_COUNT(forms))
{
	cx_str given = cx_str_from_c(forms[_i].given), result;

	assert_ok(convert(forms[_i].by, given, &result));
	assert_str(result, forms[_i].expected);
	if (cx_str_equal(result, given))
		ck_assert_ptr_eq(result.ptr, given.ptr);
}

static const struct {
	converter *by;
	const char *given, *cause;
} faults[] = {
	{PUBLIC, NULL, "absent"},
	{PUBLIC, "", "empty"},
	{PUBLIC, "alice@ims.test", "does not start"},
	{PUBLIC, "<sip:alice@ims.test>", "does not start"},
	{PUBLIC, "mailto:alice@ims.test", "does not start"},
	{PUBLIC, "sip:", "no host"},
	{PUBLIC, "sip:alice@", "no host"},
	{PUBLIC, "sip:a@b@ims.test", "host has a character"},
	{PUBLIC, "sip:alice@ims.test ", "host has a character"},
	{PUBLIC, "sip:al ice@ims.test", "space"},
	{PUBLIC, "sip:alice@ims.test;a\r\nb", "control"},
	{PUBLIC, "sip:al%4@ims.test", "hexadecimal"},
	{PUBLIC, "sip:alice@ims.test:65536", "port"},
	{PUBLIC, "sip:alice@ims.test:", "port"},
	{PUBLIC, "sip:alice@[::1", "IPv6"},
	{PUBLIC, "sip:alice@[::g]", "IPv6"},
	{PUBLIC, "sip:alice@[::1]x", "IPv6"},
	{PUBLIC, "tel:", "no digits"},
	{PUBLIC, "tel:+-", "no digits"},
	{PUBLIC, "tel:+1 555", "space"},
	{PUBLIC, "tel:+15a5", "no digit"},
	{PUBLIC, "tel:1+5", "no digit"},
	{PUBLIC, "tel:+1!5", "no digit"},
	{PUBLIC, "tel:7042;phone-context=", "domain"},
	{PUBLIC, "tel:7042;phone-context=%42#", "global number"}, /* RFC 3966 3: descriptor */
	{PRIVATE, NULL, "absent"},
	{PRIVATE, "", "empty"},
	{PRIVATE, "@ims.test", "side of its @"},
	{PRIVATE, "alice@", "side of its @"},
	{PRIVATE, "a@b@ims.test", "more than one @"},
	{PRIVATE, "al ice@ims.test", "space"},
	{PRIVATE, "alice@ims.test\n", "control"},
	{DIALLED, "urn:service:sos", "does not start"},
	{WILDCARD, "sip:room!.*@ims.test", "no expression"},
	{WILDCARD, "sip:room!!@ims.test", "no expression"},
	{WILDCARD, "sip:room@!.*!.test", "not in the user part"},
	{WILDCARD, "sip:!.*!", "not in the user part"},
	{WILDCARD, "!.*!@ims.test", "does not start"},
	{WILDCARD, "tel:+1;x=!.*!", "not in the number"},
	{WILDCARD, "sip:a%21b!.*!@ims.test", "escaped !"},
	{WILDCARD, "sip:room![0-9!@ims.test", "[ is not closed"},
};

TEST_LOOP(a_malformed_one_is_refused_with_its_cause, CX_COUNT(faults))
{
	cx_str result;

	ck_assert_int_eq(convert(faults[_i].by, cx_str_from_c(faults[_i].given), &result),
			 CX_ERR_INVALID);
	assert_contains(cx_str_from_c(error.message), faults[_i].cause);
}

TEST(a_nul_does_not_end_an_identity)
{
	cx_str result;

	ck_assert_int_eq(convert(PUBLIC, CX_STR("sip:a@ims.test\0x"), &result), CX_ERR_INVALID);
	ck_assert_int_eq(convert(PUBLIC, CX_STR("sip:a@[::1\0]"), &result), CX_ERR_INVALID);
	ck_assert_int_eq(convert(PRIVATE, CX_STR("a\0@ims.test"), &result), CX_ERR_INVALID);
}

static converter *const converters[] = {PUBLIC, PRIVATE, DIALLED, DERIVED, WILDCARD};

static cx_str padded(const char *user, int len)
{
	return cx_str_from_c(test_format("sip:%s%0*d@h", user, len - 6 - (int)strlen(user), 0));
}

TEST_LOOP(identity_bytes_is_exact, CX_COUNT(converters))
{
	cx_str result;

	assert_ok(convert(converters[_i], padded("!.!", CX_DEFAULT_IDENTITY_BYTES), &result));
	ck_assert_int_eq(
		convert(converters[_i], padded("!.!", CX_DEFAULT_IDENTITY_BYTES + 1), &result),
		CX_ERR_LIMIT);
	assert_contains(cx_str_from_c(error.message), "identity_bytes");
}

TEST(escaping_cannot_carry_an_identity_past_the_limit)
{
	cx_str result;

	assert_ok(convert(PUBLIC, padded("<", CX_DEFAULT_IDENTITY_BYTES - 2), &result));
	ck_assert_int_eq(convert(PUBLIC, padded("<", CX_DEFAULT_IDENTITY_BYTES - 1), &result),
			 CX_ERR_LIMIT);
}

static cx_status attempt(const cx_allocator *allocator, void *index)
{
	size_t i = (size_t) * (int *)index;
	cx_arena *arena = cx_arena_new(allocator, 1);
	cx_status status = CX_ERR_NO_MEMORY;
	cx_str result;

	if (arena)
		status = forms[i].by(test_context(), arena, cx_str_from_c(forms[i].given), &result,
				     NULL);
	if (status == CX_OK)
		assert_str(result, forms[i].expected);
	cx_arena_free(arena);
	return status;
}

TEST(any_allocation_may_fail)
{
	for (int i = 0; i < (int)CX_COUNT(forms); i++)
		test_fail_each_allocation(attempt, &i);
}

static cx_str jumble(dice *luck)
{
	static const char *const starts[] = {
		"sip:", "SIPS:", "tel:", "tel:+", "sip:!a!", "tel:1!2!"};
	static const char *const pieces[] = {"a",     "B",
					     "1",     "2",
					     "0",     "@",
					     "@h",    "%",
					     "%25",   "%41",
					     "%2B",   "%21",
					     "%40",   "%3b",
					     ":",     ";",
					     "?",     "-",
					     ".",     "+",
					     "!",     "#",
					     "<",     "\xe9",
					     "[::A]", ";phone-context="};
	cx__buffer out = {.arena = test_arena()};

	cx__buffer_add(&out, cx_str_from_c(PICK(luck, starts)));
	for (size_t count = roll(luck, 7); count; count--)
		cx__buffer_add(&out, cx_str_from_c(PICK(luck, pieces)));
	return cx__buffer_finish(&out);
}

TEST_LOOP(a_result_is_its_own_canonical_form, CX_COUNT(converters))
{
	converter *again = converters[_i] == DERIVED ? PRIVATE : converters[_i];
	dice luck = {(uint64_t)_i};
	size_t accepted = 0;

	for (int i = 0; i < 30000; i++) {
		cx_str given = jumble(&luck), once, twice;

		if (convert(converters[_i], given, &once) == CX_OK) {
			accepted++;
			if (convert(again, once, &twice) != CX_OK || twice.ptr != once.ptr ||
			    twice.len != once.len)
				ck_abort_msg("%s became %.*s", given.ptr, CX_STR_ARGS(once));
		}
		cx_arena_reset(test_arena());
	}
	ck_assert_uint_gt(accepted, 1000);
}

/* Another spelling of a canonical SIP URI, by the rules of RFC 3261 19.1.4. */
static cx_str respelt(dice *luck, const char *user, const char *host)
{
	cx__buffer out = {.arena = test_arena()};

	cx__buffer_add(&out, roll(luck, 2) ? CX_STR("sip:") : CX_STR("SiP:"));
	for (; *user; user++)
		cx__buffer_add(&out,
			       cx_str_from_c(test_format(roll(luck, 3) ? "%c" : "%%%02x", *user)));
	cx__buffer_add_char(&out, '@');
	for (; *host; host++)
		cx__buffer_add_char(
			&out, (char)(*host >= 'a' && roll(luck, 2) ? *host - 'a' + 'A' : *host));
	cx__buffer_add(&out, roll(luck, 2) ? CX_STR(";lr;x=Y") : CX_STR(""));
	return cx__buffer_finish(&out);
}

TEST(every_spelling_comes_back_to_one_form)
{
	dice luck = {7};

	for (int i = 0; i < 500; i++) {
		char user[7] = {0};
		cx_str spelling, result;

		for (size_t len = 1 + roll(&luck, 6); len--;)
			user[len] = "aAzZ09-_.!~*'()"[roll(&luck, 15)];
		spelling = respelt(&luck, user, "ims-1.test");
		assert_ok(convert(PUBLIC, spelling, &result));
		assert_str(result, test_format("sip:%s@ims-1.test", user));
		ck_assert(cx_sip_uri_equal(spelling, result));
	}
}

static const char *const networks[][2] = {
	{"visited.test", "visited.test"},
	{" \"visited.test\" ", "visited.test"},
	{"\"Visited, net;1\";p=1, other.test", "Visited, net;1"},
	{"\"a\\\"b\"", "a\"b"},
	{"first.test ;p=\"a,b\", other.test", "first.test"},
	{"first.test, other.test;p", "first.test"},
	{"\"open", NULL},
	{"\"open\\\"", NULL},
	{"\"a\"b", NULL},
	{"\"\"", NULL},
	{";p", NULL},
	{"", NULL},
};

TEST_LOOP(the_first_visited_network_counts, CX_COUNT(networks))
{
	cx_str name;
	cx_status status = cx__visited_network(test_arena(), cx_str_from_c(networks[_i][0]), &name);

	ck_assert_int_eq(status, networks[_i][1] ? CX_OK : CX_ERR_INVALID);
	if (status == CX_OK)
		assert_str(name, networks[_i][1]);
}
