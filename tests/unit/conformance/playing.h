/* Playing a scenario that stands in a string, for the tests of the runner. */
#ifndef CX_TESTS_CONFORMANCE_PLAYING_H
#define CX_TESTS_CONFORMANCE_PLAYING_H

#include <cx/conformance.h>

#include "base/buffer.h"
#include "support/test.h"

/* Four lines: the starter's subscribers, rel18, and defaults that suit Alice. */
#define HEAD                                                                                       \
	"subscribers subscribers.xml\n"                                                            \
	"rules rel18\n"                                                                            \
	"with User-Name=alice@ims.test Public-Identity=sip:alice@ims.test "                        \
	"Server-Name=sip:s1.ims.test Visited-Network-Identifier=ims.test\n"                        \
	"with User-Data-Already-Available=0 Server-Assignment-Type=REGISTRATION "                  \
	"SIP-Number-Auth-Items=1 SIP-Auth-Data-Item/SIP-Authentication-Scheme=Digest-AKAv1-MD5\n"

typedef struct playing {
	cx_run_config config; /* `size`, `read_file`, `event` and `user` are filled in */
	void *own;            /* for a test's loader, which is given the whole struct */
	cx_tally tally;
	cx_error error;
	cx__buffer log;
} playing;

/* The scenario is taken to be in tests/cases. It must parse. */
cx_status play(playing *run, const char *text);
cx_status play_with(cx_context *context, cx_arena *arena, playing *run, const char *text);

/* A line for each case, message, miss, fault and warning; a message is "UAR KEY=VALUE...". */
cx_str log_of(playing *run);

#define assert_tally(run, p, f, s)                                                                 \
	ck_assert_msg((run).tally.passed == (p) && (run).tally.failed == (f) &&                    \
			      (run).tally.skipped == (s),                                          \
		      "%zu passed, %zu failed, %zu skipped:\n%.1500s", (run).tally.passed,         \
		      (run).tally.failed, (run).tally.skipped, log_of(&(run)).ptr)

#endif
