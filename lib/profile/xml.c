#include "profile/xml.h"

#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#include "base/context.h"
#include "base/scan.h"
#include "profile/text.h"

/* libxml2 before 2.12 compares each attribute or namespace in a tag with every other. */
#define MOST_ATTRIBUTES 64

enum {
	MOST_NAMES = 10000, /* its table of names stops growing, and then slows with each one */
	HEAD_BYTES = 128,   /* enough for an XML declaration */
	FIELDS_PER_ATTRIBUTE = 5 /* name, prefix, namespace, start and end of the value */
};

#if LIBXML_VERSION >= 21200
typedef const xmlError *reported_error;
#else
typedef xmlError *reported_error;
#endif

/* The first failure sticks: events are no longer passed on, and the input runs dry. */
typedef struct parse {
	const cx_context *context;
	const cx__xml_handler *handler;
	cx_error *error;
	cx_status status;
	xmlParserCtxt *parser;
	size_t depth;
	cx__xml_source *read;
	void *source;
	cx_str head; /* what was read to tell the encoding, and libxml2 has yet to get */
} parse;

/* As xmlSAX2GetLineNumber, without a call into libxml2 for every event. */
static uint32_t line_of(const parse *state)
{
	int line = state->parser && state->parser->input ? state->parser->input->line : 1;

	return line > 0 ? (uint32_t)line : 0;
}

static cx_str str_of(const xmlChar *text)
{
	return cx_str_from_c((const char *)text);
}

/* A prefix that was never declared, as in a pasted fragment, still marks a vendor's name. */
static cx_str name_space_of(const xmlChar *prefix, const xmlChar *uri)
{
	return str_of(uri && *uri ? uri : prefix);
}

static cx_status too_many_attributes(const parse *state)
{
	return cx_error_set(state->error, CX_ERR_LIMIT, line_of(state),
			    "more than %d attributes or namespaces on one element",
			    MOST_ATTRIBUTES);
}

/* With entity substitution off, libxml2 hands over each & in a value as "&#38;". */
static cx_str restore_ampersands(cx_str value, char *copy)
{
	size_t len = 0;

	while (value.len) {
		copy[len++] = value.ptr[0];
		if (!cx__str_skip(&value, CX_STR("&#38;")))
			value = cx__str_after(value, 1);
	}
	return cx_str_from(copy, len);
}

/* Returns the bytes in the values that need restore_ampersands. */
static size_t list_attributes(const xmlChar **fields, size_t count, cx__xml_attribute *attributes)
{
	size_t escaped = 0;

	for (size_t i = 0; i < count; i++, fields += FIELDS_PER_ATTRIBUTE) {
		cx_str value = cx_str_from(fields[3], (size_t)(fields[4] - fields[3]));

		attributes[i] = (cx__xml_attribute){str_of(fields[0]),
						    name_space_of(fields[1], fields[2]), value};
		if (cx__str_has(value, '&'))
			escaped += value.len;
	}
	return escaped;
}

static cx_status start_with_attributes(const parse *state, cx__xml_element element,
				       const xmlChar **fields)
{
	cx__xml_attribute attributes[MOST_ATTRIBUTES];
	size_t escaped = list_attributes(fields, element.attribute_count, attributes);
	char *copies = escaped ? cx__allocate(state->context, escaped) : NULL;
	cx_status status;

	if (escaped && !copies)
		return cx__no_memory(state->error);
	for (size_t i = 0, used = 0; copies && i < element.attribute_count; i++) {
		cx_str *value = &attributes[i].value;

		if (cx__str_has(*value, '&')) {
			*value = restore_ampersands(*value, copies + used);
			used += value->len;
		}
	}
	element.attributes = attributes;
	status = state->handler->start(state->handler->user, &element);
	cx_wipe(copies, escaped); /* a value may be a password */
	cx__release(state->context, copies);
	return status;
}

static void on_start(void *user, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
		     int name_space_count, const xmlChar **name_spaces, int attribute_count,
		     int defaulted_count, const xmlChar **fields)
{
	parse *state = user;
	size_t deepest = state->context->limits.profile_depth;
	cx__xml_element element = {str_of(name), name_space_of(prefix, uri), NULL,
				   (size_t)attribute_count, line_of(state)};

	(void)name_spaces;
	(void)defaulted_count;
	if (state->status != CX_OK)
		return;
	if (++state->depth > deepest)
		state->status = cx_error_set(
			state->error, CX_ERR_LIMIT, element.line,
			"elements are nested more than %zu deep (limit profile_depth)", deepest);
	else if (attribute_count > MOST_ATTRIBUTES || name_space_count > MOST_ATTRIBUTES)
		state->status = too_many_attributes(state);
	else if (attribute_count)
		state->status = start_with_attributes(state, element, fields);
	else
		state->status = state->handler->start(state->handler->user, &element);
}

static void on_end(void *user, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
	parse *state = user;

	(void)name;
	(void)prefix;
	(void)uri;
	if (state->status != CX_OK)
		return;
	state->depth--;
	state->status = state->handler->end(state->handler->user, line_of(state));
}

static void on_text(void *user, const xmlChar *text, int len)
{
	parse *state = user;

	if (state->status == CX_OK)
		state->status = state->handler->text(
			state->handler->user, cx_str_from(text, (size_t)len), line_of(state));
}

/* Called before the internal subset is parsed, so no entity is ever so much as declared. */
static void on_doctype(void *user, const xmlChar *name, const xmlChar *public_id,
		       const xmlChar *system_id)
{
	parse *state = user;

	(void)name;
	(void)public_id;
	(void)system_id;
	if (state->status == CX_OK)
		state->status = cx_error_set(state->error, CX_ERR_INVALID, line_of(state),
					     "a DOCTYPE is not allowed: DTDs and entities are "
					     "never loaded or expanded");
	xmlStopParser(state->parser);
}

/* Where libxml2's own words would mislead, or would quote text that may hold a key. */
static const char *own_words(reported_error report)
{
	if (report->domain == XML_FROM_I18N || report->code == XML_IO_ENCODER)
		return "the bytes are not valid in the document's encoding";
	if (report->message && strstr(report->message, "not proper UTF-8"))
		return "the text is not UTF-8; save it so, or declare its code page, as in "
		       "<?xml version=\"1.0\" encoding=\"windows-1252\"?>";
	switch (report->code) {
	case XML_ERR_UNDECLARED_ENTITY:
	case XML_ERR_ENTITYREF_SEMICOL_MISSING:
		return "an unknown entity; write & as &amp;";
	case XML_ERR_HYPHEN_IN_COMMENT:
		return "-- inside a comment";
	case XML_ERR_DOCUMENT_EMPTY:
		return "the document does not start with an element";
	default:
		return NULL;
	}
}

static void on_error(void *user, reported_error report)
{
	parse *state = user;
	const char *message;

	if (state->status != CX_OK)
		return;
	if (report->code == XML_ERR_NO_MEMORY) {
		state->status = cx__no_memory(state->error);
		return;
	}
	if (report->level < XML_ERR_ERROR || report->domain == XML_FROM_NAMESPACE)
		return;
	message = own_words(report);
	if (!message)
		message = report->message ? report->message : "";
	state->status =
		cx_error_set(state->error, CX_ERR_INVALID, line_of(state),
			     "not well-formed XML: %.*s", (int)strcspn(message, "\n"), message);
}

static ptrdiff_t read_memory(void *source, void *buffer, size_t size)
{
	cx_str *rest = source;

	if (size > rest->len)
		size = rest->len;
	if (size) {
		memcpy(buffer, rest->ptr, size);
		*rest = cx__str_after(*rest, size);
	}
	return (ptrdiff_t)size;
}

/* Fills `buffer` unless the input ends: libxml2 takes a short read for the end in places. */
static size_t read_fully(parse *state, char *buffer, size_t size)
{
	size_t len = (size_t)read_memory(&state->head, buffer, size);

	while (state->read && len < size) {
		ptrdiff_t got = state->read(state->source, buffer + len, size - len);

		if (got < 0)
			state->status = cx_error_set(state->error, CX_ERR_FAILED, 0,
						     "the document could not be read");
		if (got <= 0)
			state->read = NULL;
		else
			len += (size_t)got;
	}
	return len;
}

/* Stops a tag with very many attributes while it is being read, before the comparing begins. */
static bool tag_is_overfull(const xmlParserCtxt *parser)
{
#if LIBXML_VERSION < 21200
	/* The first grows by doubling; the second has two entries for each namespace in scope. */
	return parser && (parser->maxatts > 4 * FIELDS_PER_ATTRIBUTE * MOST_ATTRIBUTES ||
			  parser->nsNr > 8 * MOST_ATTRIBUTES);
#else
	(void)parser;
	return false;
#endif
}

static int on_read(void *user, char *buffer, int size)
{
	parse *state = user;

	if (state->status == CX_OK && tag_is_overfull(state->parser))
		state->status = too_many_attributes(state);
	if (state->status == CX_OK && state->parser &&
	    xmlDictSize(state->parser->dict) > MOST_NAMES)
		state->status =
			cx_error_set(state->error, CX_ERR_LIMIT, line_of(state),
				     "more than %d different names in one document", MOST_NAMES);
	return state->status == CX_OK ? (int)read_fully(state, buffer, (size_t)size) : 0;
}

static bool is_padding(cx_str bytes)
{
	for (size_t i = 0; i < bytes.len; i++)
		if (bytes.ptr[i] && !cx__is_space(bytes.ptr[i]))
			return false;
	return true;
}

/* libxml2 stops at a NUL after the root. Some senders end with one, but nothing may follow it. */
static void check_remainder(parse *state)
{
	const xmlParserInput *input = state->parser->input;
	cx_str rest = cx_str_from(input->cur, (size_t)(input->end - input->cur));
	char more[HEAD_BYTES];

	while (rest.len && is_padding(rest))
		rest = cx_str_from(more, read_fully(state, more, sizeof(more)));
	if (rest.len && state->status == CX_OK)
		state->status = cx_error_set(state->error, CX_ERR_INVALID, line_of(state),
					     "not well-formed XML: there is more after a NUL byte");
}

static void run_parser(parse *state)
{
	/* With no handler for them, entities and external subsets cannot be fetched. */
	xmlSAXHandler events = {.initialized = XML_SAX2_MAGIC,
				.startElementNs = on_start,
				.endElementNs = on_end,
				.characters = on_text,
				.ignorableWhitespace = on_text,
				.cdataBlock = on_text,
				.internalSubset = on_doctype,
				.serror = on_error};
	cx__encoding_choice encoding = cx__choose_encoding(state->head);

	state->parser =
		xmlCreateIOParserCtxt(&events, state, on_read, NULL, state, XML_CHAR_ENCODING_NONE);
	if (!state->parser) {
		state->status = cx__no_memory(state->error);
		return;
	}
	/* This also undoes the process-wide defaults that the host program may have set. */
	xmlCtxtUseOptions(state->parser,
			  XML_PARSE_NONET |
				  (encoding.ignore_declaration ? XML_PARSE_IGNORE_ENC : 0));
	if (encoding.name &&
	    xmlSwitchToEncoding(state->parser, xmlFindCharEncodingHandler(encoding.name)) < 0)
		state->status = cx_error_set(state->error, CX_ERR_INVALID, 1,
					     "the encoding %s is not available", encoding.name);
	if (xmlParseDocument(state->parser) != 0 && state->status == CX_OK)
		state->status = cx_error_set(state->error, CX_ERR_INVALID, line_of(state),
					     "not well-formed XML");
	if (state->status == CX_OK)
		check_remainder(state);
	xmlFreeParserCtxt(state->parser);
}

/*
 * libxml2 reports encoding errors without their parser, and prints them unless the thread has a
 * handler. So ours stands in for the thread's own for the length of the call.
 */
static void run_parser_silently(parse *state)
{
	xmlStructuredErrorFunc handler = xmlStructuredError;
	void *handler_user = xmlStructuredErrorContext;

	xmlSetStructuredErrorFunc(state, on_error);
	run_parser(state);
	xmlSetStructuredErrorFunc(handler_user, handler);
}

cx_status cx__xml_pull(const cx_context *context, cx__xml_source *read, void *source,
		       const cx__xml_handler *handler, cx_error *error)
{
	parse state = {.context = context,
		       .handler = handler,
		       .error = error,
		       .read = read,
		       .source = source};
	char head[HEAD_BYTES];

	state.head = cx_str_from(head, read_fully(&state, head, sizeof(head)));
	if (state.status == CX_OK && !state.head.len)
		state.status = cx_error_set(error, CX_ERR_INVALID, 1, "the document is empty");
	if (state.status == CX_OK) {
		xmlInitParser();
		run_parser_silently(&state);
	}
	cx_wipe(head, sizeof(head));
	return state.status;
}

cx_status cx__xml_parse(const cx_context *context, cx_str document, const cx__xml_handler *handler,
			cx_error *error)
{
	return cx__xml_pull(context, read_memory, &document, handler, error);
}
