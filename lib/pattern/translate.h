/* From a POSIX ERE to the PCRE2 pattern with the same meaning. */
#ifndef CX_PATTERN_TRANSLATE_H
#define CX_PATTERN_TRANSLATE_H

#include "base/buffer.h"

/*
 * Appends the translation to `out`, and gives the sum of the minimums of its intervals.
 * Returns NULL, or what is wrong with `expression`.
 */
const char *cx__pattern_translate(cx_str expression, cx__buffer *out, size_t *forced_repeats);

#endif
