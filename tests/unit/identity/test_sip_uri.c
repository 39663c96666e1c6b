#include <cx/identity.h>

#include "identity/sip_uri.h"
#include "support/test.h"

/* One pair for each rule of RFC 3261 19.1.4. */
static const struct {
	bool equal;
	const char *a, *b;
} pairs[] = {
	{true, "sip:%73cscf@ims.test;transport=TCP", "SIP:scscf@IMS.test;Transport=tcp"},
	{true, "sip:scscf.ims.test", "sip:scscf.ims.test;lr;x=5"},
	{true, "sip:h;transport=tcp;method=INVITE?a=1&b=%32",
	 "sip:h;method=INVITE;transport=tcp?B=2&a=1"},
	{true, "sip:[2001:db8::1]:6060", "sip:[2001:DB8:0::0001]:06060"},
	{true, "sip:a%3bb@h", "sip:a%3Bb@h"},
	{true, "no uri", "no uri"},
	{true, NULL, NULL},
	{false, NULL, "sip:h"},
	{false, "no uri", "No URI"},
	{false, "sip:h", "sips:h"},
	{false, "sip:SCSCF@h", "sip:scscf@h"},
	{false, "sip:scscf@h", "sip:h"},
	{false, "sip:a:pw@h", "sip:a@h"},
	{false, "sip:a%3Bb@h", "sip:a;b@h"},
	{false, "sip:h", "sip:h:5060"},
	{false, "sip:h:6060", "sip:h:6061"},
	{false, "sip:h", "sip:h2"},
	{false, "sip:[::1]", "sip:[::2]"},
	{false, "sip:h", "sip:h;transport=udp"},
	{false, "sip:h", "sip:h;user=ip"},
	{false, "sip:h", "sip:h;ttl=1"},
	{false, "sip:h", "sip:h;method=INVITE"},
	{false, "sip:h", "sip:h;%6Daddr=192.0.2.1"},
	{false, "sip:h;x=on", "sip:h;x=off"},
	{false, "sip:h", "sip:h?Subject=x"},
	{false, "sip:h?a=1&a=2", "sip:h?a=1"},
};

TEST_LOOP(uris_compare_by_the_rfc, CX_COUNT(pairs))
{
	cx_str one = cx_str_from_c(pairs[_i].a), other = cx_str_from_c(pairs[_i].b);

	ck_assert_int_eq(cx_sip_uri_equal(one, other), pairs[_i].equal);
	ck_assert_int_eq(cx_sip_uri_equal(other, one), pairs[_i].equal);
}

TEST(thirty_two_parameters_are_compared_and_no_more)
{
	const char *uri = "sip:h";

	for (int i = 0; i < 32; i++)
		uri = test_format("%s;p%d", uri, i);
	ck_assert(cx_sip_uri_equal(cx_str_from_c(uri), CX_STR("sip:h")));
	ck_assert(!cx_sip_uri_equal(cx_str_from_c(test_format("%s;q", uri)), CX_STR("sip:h")));
}

TEST(a_server_name_is_a_sip_uri_with_a_host)
{
	static const char *const bad[] = {NULL,     "",       "scscf.ims.test", "tel:+1", "sip:",
					  "sip:@h", "sip:+1", "sip:h h",        "sip:h:x"};

	ck_assert(cx__sip_uri_valid(CX_STR("sip:scscf_1.ims.test:6060;transport=tcp")));
	for (size_t i = 0; i < CX_COUNT(bad); i++)
		ck_assert_msg(!cx__sip_uri_valid(cx_str_from_c(bad[i])), "number %zu", i);
}

TEST(the_host_comes_without_user_port_or_parameters)
{
	assert_str(cx__sip_uri_host(CX_STR("sip:a;b@Scscf.test:6060;lr")), "Scscf.test");
	assert_str(cx__sip_uri_host(CX_STR("sips:[::1]:5061")), "[::1]");
	assert_str(cx__sip_uri_host(CX_STR("tel:+1")), NULL);
}
