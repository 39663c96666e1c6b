/* What XML can hold (XML 1.0 section 2.2), its encodings, and users' text in messages. */
#ifndef CX_PROFILE_TEXT_H
#define CX_PROFILE_TEXT_H

#include "base/scan.h"

/* The bytes of the character that starts `text`; 0 if it is not UTF-8 or XML excludes it. */
size_t cx__xml_char_length(cx_str text);

/* CX_OK, or CX_ERR_INVALID with a message that names `element`. */
cx_status cx__xml_check_text(const char *element, cx_str text, cx_error *error);

/* How a document is to be decoded. */
typedef struct cx__encoding_choice {
	bool ignore_declaration;
	const char *name; /* NULL: what its first bytes or its declaration say */
} cx__encoding_choice;

/* `head` is the start of the document. */
cx__encoding_choice cx__choose_encoding(cx_str head);

/* The two arguments that "%.*s" takes, for as much of `text` as a message should quote. */
#define CX_EXCERPT_ARGS(text) CX_STR_ARGS(cx__str_excerpt(text))

#endif
