/* The front end on libxml2: encodings, events, streams, and what it must never do. */
#include <libxml/globals.h>
#include <libxml/parser.h>

#include "base/buffer.h"
#include "profile/xml.h"
#include "profiles.h"

#define DECLARING(encoding) "<?xml version='1.0' encoding='" encoding "'?>"

static cx_error error;

static cx_status log_start(void *log, const cx__xml_element *element)
{
	cx__buffer_add(log, cx_str_from_c(test_format("(%.*s", CX_STR_ARGS(element->name))));
	for (size_t i = 0; i < element->attribute_count; i++)
		cx__buffer_add(log, cx_str_from_c(test_format(
					    " %.*s=%.*s", CX_STR_ARGS(element->attributes[i].name),
					    CX_STR_ARGS(element->attributes[i].value))));
	cx__buffer_add_char(log, ':');
	return cx_str_equal(element->name, CX_STR("stop")) ? CX_ERR_CONFLICT : CX_OK;
}

static cx_status log_text(void *log, cx_str text, uint32_t line)
{
	(void)line;
	cx__buffer_add(log, text);
	return CX_OK;
}

static cx_status log_end(void *log, uint32_t line)
{
	(void)line;
	cx__buffer_add_char(log, ')');
	return CX_OK;
}

static cx_str events_of(cx_str xml, cx_status expected)
{
	cx__buffer log = {.arena = test_arena()};
	const cx__xml_handler handler = {log_start, log_text, log_end, &log};
	cx_status status = cx__xml_parse(test_context(), xml, &handler, &error);

	ck_assert_msg(status == expected, "status %d: %s", (int)status, error.message);
	return cx__buffer_finish(&log);
}

static void assert_refused(const char *xml, cx_status status, const char *message)
{
	events_of(cx_str_from_c(xml), status);
	assert_contains(cx_str_from_c(error.message), message);
}

static cx_str utf16(const char *latin1, bool big_endian, bool mark)
{
	cx__buffer out = {.arena = test_arena()};

	if (mark)
		cx__buffer_add(&out, big_endian ? CX_STR("\xfe\xff") : CX_STR("\xff\xfe"));
	for (; *latin1; latin1++) {
		const char unit[] = {0, *latin1, 0};

		cx__buffer_add(&out, cx_str_from(unit + !big_endian, 2));
	}
	return cx__buffer_finish(&out);
}

TEST(references_in_attributes_are_replaced_once)
{
	assert_str(
		events_of(CX_STR("<a x='1&amp;2&lt;&#38;' y='' z='&amp;#38;'>&amp;lt;</a>"), CX_OK),
		"(a x=1&2<& y= z=&#38;:&lt;)");
}

TEST(every_encoding_comes_out_as_utf8)
{
	static const char *const documents[] = {
		"<a>\xc3\xab</a>",
		"\xef\xbb\xbf<a>\xc3\xab</a>",
		"\xef\xbb\xbf" DECLARING("ISO-8859-1") "<a>\xc3\xab</a>",
		DECLARING("utf-16") "<a>\xc3\xab</a>",
		DECLARING("ISO-8859-1") "<a>\xeb</a>",
		DECLARING("windows-1252") "<a>\xeb</a>",
		DECLARING("IBM850") "<a>\x89</a>",
	};

	for (size_t i = 0; i < CX_COUNT(documents); i++)
		assert_str(events_of(cx_str_from_c(documents[i]), CX_OK), "(a:\xc3\xab)");
}

TEST_LOOP(utf16_is_read_whatever_it_declares, 2)
{
	const char *long_text = repeated("\xeb", 9000);

	assert_str(events_of(utf16("<a>\xeb</a>", _i, true), CX_OK), "(a:\xc3\xab)");
	assert_str(events_of(utf16(DECLARING("UTF-16") "<a/>", _i, false), CX_OK), "(a:)");
	assert_str(events_of(utf16(DECLARING("UTF-8") "<a/>", _i, true), CX_OK), "(a:)");
	assert_str(
		events_of(utf16(test_format(DECLARING("latin1") "<a>%s</a>", long_text), _i, true),
			  CX_OK),
		test_format("(a:%s)", repeated("\xc3\xab", 9000)));
}

TEST(shift_jis_keeps_its_backslashes)
{
	assert_str(events_of(CX_STR(DECLARING("Shift_JIS") "<a>\\.~\x95\x5c</a>"), CX_OK),
		   "(a:\\.~表)");
	assert_str(events_of(cx_str_from_c(test_format(DECLARING("sjis") "<a>%s</a>",
						       repeated("\x95\x5c.", 5000))),
			     CX_OK),
		   test_format("(a:%s)", repeated("表.", 5000)));
}

TEST(a_code_page_is_never_guessed)
{
	assert_refused("<a>\n\xeb...</a>", CX_ERR_INVALID, "declare its code page");
	ck_assert_uint_eq(error.line, 2);
	assert_refused(DECLARING("no-such-page") "<a/>", CX_ERR_INVALID, "no-such-page");
}

TEST(a_doctype_is_refused_before_any_event)
{
	static const char *const documents[] = {
		"<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>",
		"<!DOCTYPE a [<!ENTITY e SYSTEM 'tests/data/volte.xml'>]><a>&e;</a>",
		"<!DOCTYPE a SYSTEM 'tests/data/volte.xml'><a/>",
	};

	/* Not even in a program that has told libxml2 to load and expand by default. */
	xmlSubstituteEntitiesDefaultValue = 1;
	xmlLoadExtDtdDefaultValue = XML_DETECT_IDS;
	for (size_t i = 0; i < CX_COUNT(documents); i++) {
		assert_str(events_of(cx_str_from_c(documents[i]), CX_ERR_INVALID), "");
		assert_contains(cx_str_from_c(error.message), "DOCTYPE");
	}
	ck_assert_int_eq(xmlSubstituteEntitiesDefaultValue, 1);
	xmlSubstituteEntitiesDefaultValue = 0;
	xmlLoadExtDtdDefaultValue = 0;
}

TEST(an_error_does_not_quote_what_may_be_a_key)
{
	static const char *const documents[] = {
		"<a password='x&secret;'/>", "<a password='x&secret'/>",
		"<a><!-- secret -- --></a>", "<a><!-- secret",
		"<a><![CDATA[secret",        "<a k=secret/>",
	};

	for (size_t i = 0; i < CX_COUNT(documents); i++) {
		assert_refused(documents[i], CX_ERR_INVALID, "not well-formed");
		ck_assert_msg(!strstr(error.message, "secret"), "%s", error.message);
	}
}

static void count_message(void *count, const char *format, ...)
{
	(void)format;
	++*(int *)count;
}

TEST(nothing_is_printed_and_the_handlers_are_left_as_they_were)
{
	int printed = 0;

	xmlSetGenericErrorFunc(&printed, count_message);
	assert_refused("<a>\n<b></a>", CX_ERR_INVALID, "mismatch");
	assert_refused(DECLARING("windows-1252") "<a>\x81</a>", CX_ERR_INVALID, "encoding");
	assert_refused(DECLARING("Shift_JIS") "<a>\xff\xff</a>", CX_ERR_INVALID, "encoding");
	events_of(CX_STR("\xff\xfe<\0a\0>\0\0\xd8x\0<\0/\0a\0>\0"), CX_ERR_INVALID);
	events_of(CX_STR("<a xmlns='relative' xml:space='odd'><b:c/></a>"), CX_OK);
	ck_assert_int_eq(printed, 0);
	ck_assert(!xmlStructuredError && xmlGenericErrorContext == &printed);
	xmlSetGenericErrorFunc(NULL, NULL);
}

TEST(a_second_document_is_not_passed_over)
{
	assert_refused("<a/><a/>", CX_ERR_INVALID, "Extra content");
	events_of(CX_STR("<a/>\0<a/>"), CX_ERR_INVALID);
	events_of(CX_STR("<a>\0</a>"), CX_ERR_INVALID);
}

TEST(a_handler_stops_the_events)
{
	assert_str(events_of(CX_STR("<a><stop/>x<b/></a>"), CX_ERR_CONFLICT), "(a:(stop:");
}

static const char *tag_with(const char *prefix, int count)
{
	cx__buffer out = {.arena = test_arena()};

	for (int i = 0; i < count; i++)
		cx__buffer_add(&out, cx_str_from_c(test_format(" %s%d='u:'", prefix, i)));
	return test_format("<a%s/>", cx__buffer_finish(&out).ptr);
}

TEST_LOOP(an_element_has_up_to_64_attributes_or_namespaces, 2)
{
	const char *prefix = _i ? "xmlns:n" : "a";
	char *cut = (char *)tag_with(prefix, 3000);

	events_of(cx_str_from_c(tag_with(prefix, 64)), CX_OK);
	assert_refused(tag_with(prefix, 65), CX_ERR_LIMIT, "more than 64 attributes");
	if (LIBXML_VERSION >= 21200)
		return;
	/* The refusal comes before the end of the tag, whose attributes libxml2 would then compare.
	 */
	cut[strlen(cut) - 2] = '\0';
	assert_refused(cut, CX_ERR_LIMIT, "more than 64 attributes");
}

static const char *document_with_names(int count)
{
	cx__buffer out = {.arena = test_arena()};

	for (int i = 0; i < count; i++)
		cx__buffer_add(&out, cx_str_from_c(test_format("<n%d/>", i)));
	return test_format("<a>%s%s</a>", cx__buffer_finish(&out).ptr, repeated(" ", 9000));
}

/* libxml2 has a few names of its own. */
TEST(a_document_has_up_to_10000_different_names)
{
	events_of(cx_str_from_c(document_with_names(9990)), CX_OK);
	assert_refused(document_with_names(10000), CX_ERR_LIMIT, "10000 different names");
}

typedef struct trickle {
	cx_str rest;
	ptrdiff_t at_end;
} trickle;

static ptrdiff_t read_one_byte(void *source, void *buffer, size_t size)
{
	trickle *input = source;

	ck_assert(size);
	if (!input->rest.len)
		return input->at_end;
	*(char *)buffer = *input->rest.ptr++;
	input->rest.len--;
	return 1;
}

TEST(a_stream_may_come_a_byte_at_a_time_and_may_fail)
{
	cx_str xml = utf16(test_format("<a>%s</a>", repeated("<b x='\xeb'/>", 500)), false, true);
	cx__buffer log = {.arena = test_arena()};
	const cx__xml_handler handler = {log_start, log_text, log_end, &log};
	trickle whole = {xml, 0};
	trickle failing = {xml, -1};

	assert_ok(cx__xml_pull(test_context(), read_one_byte, &whole, &handler, NULL));
	assert_str(cx__buffer_finish(&log),
		   test_format("(a:%s)", repeated("(b x=\xc3\xab:)", 500)));
	ck_assert_int_eq(cx__xml_pull(test_context(), read_one_byte, &failing, &handler, NULL),
			 CX_ERR_FAILED);
}
