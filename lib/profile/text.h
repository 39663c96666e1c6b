/* What XML can hold (XML 1.0 section 2.2), and users' text in messages. */
#ifndef CX_PROFILE_TEXT_H
#define CX_PROFILE_TEXT_H

#include "base/scan.h"

/* The bytes of the character that starts `text`; 0 if it is not UTF-8 or XML excludes it. */
size_t cx__xml_char_length(cx_str text);

/* CX_OK, or CX_ERR_INVALID with a message that names `element`. */
cx_status cx__xml_check_text(const char *element, cx_str text, cx_error *error);

/* The two arguments that "%.*s" takes, for as much of `text` as a message should quote. */
#define CX_EXCERPT_ARGS(text) CX_STR_ARGS(cx__str_excerpt(text))

#endif
