/* A whole IMSSubscription document, as User-Data or a file has it. */
#include "profile/reading.h"
#include "profile/text.h"

typedef struct document {
	cx__profile_reader *reader;
	uint32_t lines_dropped; /* from before the XML declaration */
} document;

static cx_status on_start(void *user, const cx__xml_element *element)
{
	cx__profile_reader *reader = ((document *)user)->reader;

	if (reader->depth || cx_str_equal(element->name, cx__elements[E_SUBSCRIPTION].name))
		return cx__profile_reader_start(reader, element);
	return cx_error_set(reader->draft.error, CX_ERR_INVALID, element->line,
			    "the root element is %.*s, but must be IMSSubscription",
			    CX_EXCERPT_ARGS(element->name));
}

static cx_status on_text(void *user, cx_str text, uint32_t line)
{
	return cx__profile_reader_text(((document *)user)->reader, text, line);
}

static cx_status on_end(void *user, uint32_t line)
{
	return cx__profile_reader_end(((document *)user)->reader, line);
}

/* XML allows nothing before its declaration, but templates put blank lines there. */
static cx_status drop_leading_space(document *input, cx_str *xml)
{
	cx_str trimmed = cx__str_trim(*xml);

	if (trimmed.ptr == xml->ptr || !cx__str_starts_with(trimmed, CX_STR("<?xml")))
		return CX_OK;
	input->reader->draft.line = 1;
	CX_TRY(cx__reader_object(input->reader, GRAVITY_UNTIDY,
				 "there is white space before the XML declaration"));
	for (const char *c = xml->ptr; c < trimmed.ptr; c++)
		input->lines_dropped += *c == '\n';
	*xml = trimmed;
	return CX_OK;
}

static void restore_lines(const document *input, cx_error *error)
{
	const cx_warning_list *warnings = &input->reader->warnings;

	for (size_t i = 0; i < warnings->count; i++)
		((cx_warning *)warnings->items)[i].line += input->lines_dropped;
	if (error && error->line)
		error->line += input->lines_dropped;
}

cx_status cx_profile_read(cx_context *context, cx_arena *arena, cx_str xml,
			  cx_strictness strictness, const cx_profile **profile,
			  cx_warning_list *warnings, cx_error *error)
{
	document input = {0};
	const cx__xml_handler handler = {on_start, on_text, on_end, &input};
	cx_status status;

	if (!context || !arena || !profile || (unsigned)strictness > CX_READ_STRICT)
		return cx__misuse(error, "cx_profile_read: a NULL argument or unknown strictness");
	if (xml.len > cx_context_limits(context)->profile_bytes)
		return cx__profile_too_long(context, 0, error);
	input.reader = cx__profile_reader_new(context, arena, strictness, error);
	if (!input.reader)
		return cx__no_memory(error);

	CX_TRY(drop_leading_space(&input, &xml));
	status = cx__xml_parse(context, xml, &handler, error);
	restore_lines(&input, status == CX_OK ? NULL : error);
	if (warnings)
		*warnings = input.reader->warnings;
	if (status == CX_OK)
		*profile = &input.reader->draft.profile;
	return status;
}
