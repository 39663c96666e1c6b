/* The inside of the reader: reader.c follows the structure, read_value.c takes in the values. */
#ifndef CX_PROFILE_READING_H
#define CX_PROFILE_READING_H

#include "base/buffer.h"
#include "profile/draft.h"
#include "profile/reader.h"

enum {
	/* IMSSubscription, ServiceProfile, iFC, TriggerPoint, SPT, SIPHeader, Header */
	DEEPEST_FRAME = 7
};

/* An open element of Annex E. Extension is not one: its children count as those of its parent. */
typedef struct cx__frame {
	cx__element element;
	cx__element latest_child;
	uint32_t line;
	uint64_t seen;           /* the set of its children so far, and E_NONE for anything else */
	size_t extensions;       /* open now */
	size_t extensions_begun; /* the most that have been open */
	size_t registration_types;
} cx__frame;

struct cx__profile_reader {
	cx__draft draft;
	cx_strictness strictness;
	cx__element root;
	cx_str name_space; /* the root's; an element in another is a vendor's */
	cx__frame frames[DEEPEST_FRAME];
	size_t depth;
	size_t skipping;      /* how deep inside an element that is being passed over */
	bool skipping_vendor; /* that element is a vendor's, so the names in it are not ours */
	size_t bytes;         /* at least what the XML so far must have taken */
	cx__buffer text;
	cx_warning_list warnings;
};

/* The least strictness at which something is an error. Below that it is a warning. */
typedef enum cx__gravity {
	GRAVITY_FATAL = CX_READ_LENIENT, /* it has no clear meaning */
	GRAVITY_LOSSY = CX_READ_CAREFUL, /* something that may have been meant is passed over */
	GRAVITY_UNTIDY = CX_READ_STRICT, /* the schema forbids it, but the meaning is clear */
	GRAVITY_DOUBTFUL                 /* the schema allows it */
} cx__gravity;

/* Fails or warns, at the line of the draft. */
cx_status cx__reader_object(cx__profile_reader *reader, cx__gravity gravity, const char *format,
			    ...) CX_PRINTF(3, 4);

/* Returns CX_ERR_LIMIT. */
cx_status cx__profile_too_long(const cx_context *context, uint32_t line, cx_error *error);

/* Takes the text that has been collected as the value of `element`. */
cx_status cx__reader_take_value(cx__profile_reader *reader, cx__element element);

#endif
