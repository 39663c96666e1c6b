/* Diameter messages as bytes, written and read without the adapter. It comes first in each file. */
#ifndef CX_TESTS_WIRE_H
#define CX_TESTS_WIRE_H

#define _GNU_SOURCE /* for freeDiameter's headers */

#include <freeDiameter/freeDiameter-host.h>
#include <freeDiameter/libfdcore.h>

#include <cx/freediameter.h>

#include "support/test.h"

enum {
	M = 0x40,
	V = 0x80,
	REQUEST = 0xc0,
	ANSWER = 0x40
};

/* Starts freeDiameter as hss.test, without Cx; then wire_setup does both. Its log is kept. */
void wire_start(void);
void wire_setup(void);
void wire_teardown(void);
cx_str wire_log(void);

/* These give bytes in test_arena(). With the V flag the vendor is 3GPP. */
cx_str avp(uint32_t code, uint8_t flags, cx_str value);
cx_str text(uint32_t code, uint8_t flags, const char *value);
cx_str number(uint32_t code, uint8_t flags, uint32_t value);
cx_str join_all(const cx_str *parts, size_t count);
#define JOIN(...) join_all((cx_str[]){__VA_ARGS__}, CX_COUNT(((cx_str[]){__VA_ARGS__})))

cx_str application(void);
cx_str envelope(void); /* what every request starts with */

/* What `keep` is given is freed after the test, from the place that it returns. */
struct msg *message(uint32_t code, uint8_t flags, cx_str avps);
struct msg *parse(cx_str bytes);
struct msg **keep(struct msg *msg);
cx_str bytes_of(struct msg *msg);

/* The AVPs of a message, byte for byte. */
#define assert_avps(msg, expected) assert_hex(body_of(msg), test_to_hex(expected).ptr)
cx_str body_of(struct msg *msg);

#endif
