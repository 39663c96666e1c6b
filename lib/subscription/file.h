/* What the files of the subscribers file's reader share. */
#ifndef CX_SUBSCRIPTION_FILE_READER_H
#define CX_SUBSCRIPTION_FILE_READER_H

#include <cx/subscription_file.h>

#include "profile/reader.h"
#include "subscription/draft.h"

/* The ids met so far, by 96-bit fingerprints: two of 10^9 ids share one at odds of 10^-11. */
typedef struct cx__seen_ids {
	struct cx__seen_id *slots;
	size_t capacity; /* 0 or a power of two */
	size_t count;
} cx__seen_ids;

/* Notes an id. `*earlier` is the line on which it was first met, or 0. False without memory. */
bool cx__seen_ids_add(const cx_context *context, cx__seen_ids *seen, cx_str id, uint32_t line,
		      uint32_t *earlier);
void cx__seen_ids_free(const cx_context *context, cx__seen_ids *seen);

typedef struct cx__file cx__file;

typedef enum cx__file_content {
	CX__HOLDS_ELEMENTS,
	CX__HOLDS_TEXT,
	CX__HOLDS_ANNEX_E /* the profile's reader takes the whole element */
} cx__file_content;

/* An element of the format. */
typedef struct cx__file_element {
	const char *name;
	const char *parent;     /* "" for the root */
	const char *attributes; /* all that it may have, separated by spaces */
	cx__file_content content;
	cx_status (*start)(cx__file *file); /* either may be NULL */
	cx_status (*end)(cx__file *file);
} cx__file_element;

/* The last has no name. */
extern const cx__file_element cx__file_elements[];

enum {
	CX__FILE_DEPTH = 5 /* Subscribers, Subscription, PrivateIdentity, NASS, LineIdentifier */
};

/* What is gathered for one shared set or subscription. It refers to the scratch arena. */
typedef struct cx__file_item {
	cx_subscription_builder *builder;
	uint32_t shared_set_id;
	cx_ifc_list ifcs;
	cx_str_list line_identifiers;
	cx_reference_location location;
	cx__buffer text;
	cx__profile_reader *profile; /* while it is inside an element of Annex E */
	uint32_t *identity_lines;
	size_t identity_line_count;
} cx__file_item;

struct cx__file {
	cx_context *context;
	cx_subscribers_reader host;
	cx_arena *scratch;
	cx_error error;
	bool stopped; /* by us or the host, rather than by the parser */
	cx_status read_status;
	cx_error read_error;
	cx__seen_ids subscription_ids, shared_set_ids;

	struct {
		const cx__file_element *element;
		uint32_t line;
	} open[CX__FILE_DEPTH];
	size_t depth;
	const cx__xml_element *tag; /* during `start` */
	uint32_t line;              /* where the element that is starting or ending began */
	cx__file_item item;
};

/* Records CX_ERR_INVALID at the current line, and returns it. */
#define CX__FILE_INVALID(file, ...)                                                                \
	(cx_error_set(&(file)->error, CX_ERR_INVALID, (file)->line, __VA_ARGS__), CX_ERR_INVALID)

/* From file_values.c: the attributes of the current tag. Padding is no part of a value. */
cx_str cx__attribute_verbatim(const cx__file *file, const char *name);
cx_str cx__attribute(const cx__file *file, const char *name);
cx_status cx__attribute_required(cx__file *file, const char *name, cx_str *value);

/* These leave `value` as it is if the attribute is absent. */
cx_status cx__attribute_flag(cx__file *file, const char *name, bool *value);
cx_status cx__attribute_number(cx__file *file, const char *name, uint32_t least, uint32_t most,
			       uint32_t *value);
cx_status cx__attribute_words(cx__file *file, const char *name, cx_str_list *value);
cx_status cx__attribute_numbers(cx__file *file, const char *name, cx_int_list *value);

/* Reads the tag of an AKA, Digest or GIBA element. It borrows from the tag and from `scratch`. */
cx_status cx__read_credential(cx__file *file, cx_scheme scheme, cx_credential *credential);

#endif
