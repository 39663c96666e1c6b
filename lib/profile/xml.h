/*
 * The one place that calls libxml2. It turns a document in any encoding into events in UTF-8,
 * enforces profile_depth, refuses a DOCTYPE, prints nothing and changes no global setting.
 * Comments and processing instructions are passed over; CDATA is text.
 */
#ifndef CX_PROFILE_XML_H
#define CX_PROFILE_XML_H

#include <cx/context.h>

/* Every string of an event is valid only during the call that delivers it. */
typedef struct cx__xml_attribute {
	cx_str name;       /* without its prefix */
	cx_str name_space; /* absent if there is none */
	cx_str value;      /* with references replaced */
} cx__xml_attribute;

typedef struct cx__xml_element {
	cx_str name;
	cx_str name_space;
	const cx__xml_attribute *attributes; /* xmlns declarations are not among them */
	size_t attribute_count;
	uint32_t line;
} cx__xml_element;

/*
 * A handler that returns anything but CX_OK stops the parse, which returns that status; the handler
 * describes the cause itself. The text of one element may come in several pieces.
 */
typedef struct cx__xml_handler {
	cx_status (*start)(void *user, const cx__xml_element *element);
	cx_status (*text)(void *user, cx_str text, uint32_t line);
	cx_status (*end)(void *user, uint32_t line);
	void *user;
} cx__xml_handler;

/* Puts up to `size` bytes in `buffer`. Returns how many, 0 at the end, or -1 on failure. */
typedef ptrdiff_t cx__xml_source(void *source, void *buffer, size_t size);

/* Returns CX_OK, a handler's status, CX_ERR_INVALID, CX_ERR_LIMIT or CX_ERR_NO_MEMORY. */
cx_status cx__xml_parse(const cx_context *context, cx_str document, const cx__xml_handler *handler,
			cx_error *error);

/* The same for a document of any size, in bounded memory. CX_ERR_FAILED if `read` fails. */
cx_status cx__xml_pull(const cx_context *context, cx__xml_source *read, void *source,
		       const cx__xml_handler *handler, cx_error *error);

#endif
