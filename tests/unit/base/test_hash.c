#include <stdio.h>

#include "base/hash.h"
#include "support/test.h"

TEST(every_byte_the_length_and_the_seed_count)
{
	char bytes[70] = {0};

	for (size_t len = 1; len <= sizeof(bytes); len++) {
		cx_str key = cx_str_from(bytes, len);
		uint64_t plain = cx__hash(key, 0);

		ck_assert(plain != cx__hash(key, 1));
		ck_assert(plain != cx__hash(cx_str_from(bytes, len - 1), 0));
		for (size_t i = 0; i < len; i++) {
			bytes[i] = (char)0x80;
			ck_assert(plain != cx__hash(key, 0));
			bytes[i] = 0;
		}
	}
}

/* 64 keys a bucket on average; by chance alone, 110 would be nearly six deviations out. */
TEST_LOOP(consecutive_identities_spread_over_low_and_high_bits, 2)
{
	unsigned buckets[1024] = {0}, fullest = 0;

	for (unsigned i = 0; i < 64 * CX_COUNT(buckets); i++) {
		char key[64];
		uint64_t hash;

		snprintf(key, sizeof(key), "sip:+1555%07u@ims.mnc001.mcc001.3gppnetwork.org", i);
		hash = cx__hash(cx_str_from_c(key), 0);
		buckets[_i ? hash >> 54 : hash & 1023]++;
	}
	for (size_t i = 0; i < CX_COUNT(buckets); i++)
		fullest = buckets[i] > fullest ? buckets[i] : fullest;
	ck_assert_uint_lt(fullest, 110);
}
