#include "conformance/text.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/utf8.h"

/* UTF-16 or UTF-32. */
typedef struct wide_form {
	size_t unit; /* in bytes; 1 if the file is not wide */
	bool big_endian;
} wide_form;

static uint32_t unit_at(cx_str bytes, size_t at, wide_form form)
{
	uint32_t value = 0;

	for (size_t i = 0; i < form.unit; i++)
		value = value << 8 |
			(uint8_t)bytes.ptr[at + (form.big_endian ? i : form.unit - 1 - i)];
	return value;
}

/* A scenario starts with a byte-order mark or with ASCII, and either gives the form away. */
static wide_form detect_form(cx_str bytes)
{
	static const wide_form forms[] = {{4, false}, {4, true}, {2, false}, {2, true}};

	for (size_t i = 0; i < CX_COUNT(forms); i++) {
		uint32_t first = bytes.len < forms[i].unit ? 0 : unit_at(bytes, 0, forms[i]);

		if (first == 0xfeff || (first > 0 && first < 0x80))
			return forms[i];
	}
	return (wide_form){1, false};
}

static void add_utf8(cx__buffer *out, uint32_t point)
{
	static const uint8_t lead[] = {0x00, 0xc0, 0xe0, 0xf0};
	unsigned trail = (unsigned)(point >= 0x80) + (point >= 0x800) + (point >= 0x10000);

	cx__buffer_add_char(out, (char)(lead[trail] | point >> 6 * trail));
	while (trail--)
		cx__buffer_add_char(out, (char)(0x80 | (point >> 6 * trail & 0x3f)));
}

static bool is_scalar(uint32_t point)
{
	return point < 0xd800 || (point > 0xdfff && point <= 0x10ffff);
}

static cx_status narrow(cx__buffer *out, cx_str bytes, wide_form form, cx_error *error)
{
	uint32_t line = 1;

	for (size_t at = 0; at < bytes.len; at += form.unit) {
		size_t left = (bytes.len - at) / form.unit;
		uint32_t point = left ? unit_at(bytes, at, form) : UINT32_MAX;
		uint32_t low = left > 1 && form.unit == 2 ? unit_at(bytes, at + 2, form) : 0;

		if (point >> 10 == 0xd800 >> 10 && low >> 10 == 0xdc00 >> 10) {
			point = 0x10000 + ((point & 0x3ff) << 10 | (low & 0x3ff));
			at += form.unit;
		}
		if (!is_scalar(point))
			return cx_error_set(error, CX_ERR_INVALID, line,
					    "the file is damaged UTF-%zu", form.unit * 8);
		line += point == '\n';
		add_utf8(out, point);
	}
	return CX_OK;
}

cx_status cx__lines_begin(cx_arena *arena, cx_str bytes, cx__lines *lines, cx_error *error)
{
	cx__buffer out = {.arena = arena, .secret = true};
	wide_form form = detect_form(bytes);

	if (form.unit == 1)
		cx__buffer_add(&out, bytes);
	else
		CX_TRY(narrow(&out, bytes, form, error));
	*lines = (cx__lines){cx__buffer_finish(&out), 0};
	if (!lines->rest.ptr)
		return cx__no_memory(error);
	/* Old Windows tools end a file with Ctrl-Z. */
	if (cx__str_ends_with(lines->rest, CX_STR("\x1a")))
		lines->rest.len--;
	return CX_OK;
}

static cx_status check_characters(cx_str text, uint32_t line, cx_error *error)
{
	while (text.len) {
		uint32_t character;
		size_t length = cx__utf8_decode(text, &character);

		if (!length)
			return cx_error_set(error, CX_ERR_INVALID, line,
					    "byte 0x%02x is not UTF-8: save the file as UTF-8, or "
					    "write the value as 0x...",
					    (uint8_t)text.ptr[0]);
		if (cx__is_control(character) && character != '\t')
			return cx_error_set(error, CX_ERR_INVALID, line,
					    "control character 0x%02x: write the value as 0x...",
					    (unsigned)character);
		text = cx__str_after(text, length);
	}
	return CX_OK;
}

static cx_str take_line(cx__lines *lines)
{
	cx_str line = cx_str_from(lines->rest.ptr, 0);

	while (line.len < lines->rest.len && !cx__is_one_of(line.ptr[line.len], "\r\n"))
		line.len++;
	lines->rest = cx__str_after(lines->rest, line.len);
	/* CR CR LF is what a second conversion to CR LF leaves. */
	if (!cx__str_skip(&lines->rest, CX_STR("\r\r\n"))) {
		cx__str_skip(&lines->rest, CX_STR("\r"));
		cx__str_skip(&lines->rest, CX_STR("\n"));
	}
	lines->taken++;
	/* Not only on the first line, since files get concatenated. */
	while (cx__str_skip(&line, CX_STR("\xef\xbb\xbf")))
		continue;
	return cx__str_trim(line);
}

cx_status cx__lines_next(cx_arena *arena, cx__lines *lines, cx_str *statement, uint32_t *line,
			 cx_error *error)
{
	cx__buffer joined = {.arena = arena, .secret = true};
	bool continued = true;

	*statement = CX_STR_ABSENT;
	while (continued && lines->rest.len) {
		cx_str part = take_line(lines);

		if (cx__str_starts_with(part, CX_STR("#")) || (!part.len && !joined.len))
			continue;
		CX_TRY(check_characters(part, lines->taken, error));
		if (joined.len)
			cx__buffer_add_char(&joined, ' ');
		else
			*line = lines->taken;
		continued = cx__str_ends_with(part, CX_STR("\\"));
		cx__buffer_add(&joined, cx__str_trim(cx_str_from(part.ptr, part.len - continued)));
	}
	if (joined.failed)
		return cx__no_memory(error);
	if (joined.len && continued)
		return cx_error_set(error, CX_ERR_INVALID, lines->taken,
				    "the file ends after a \\ that continues a line");
	if (joined.len)
		*statement = cx__str_trim(cx_str_from(joined.data, joined.len));
	return CX_OK;
}

/* The first operator in a word is the one that counts. */
static void find_operator(cx__word *word)
{
	cx_str text = word->text;
	size_t at = 0;

	while (at < text.len && !cx__is_one_of(text.ptr[at], "=~#"))
		at++;
	word->key = cx_str_from(text.ptr, at);
	word->value = at < text.len ? cx__str_after(text, at + 1) : CX_STR_ABSENT;
	if (at == text.len) {
		word->op = cx__str_skip(&word->key, CX_STR("!")) ? CX__OP_ABSENT : CX__OP_PRESENT;
	} else if (text.ptr[at] != '~') {
		word->op = text.ptr[at] == '=' ? CX__OP_EQUALS : CX__OP_COUNT;
	} else if (cx__str_ends_with(word->key, CX_STR("!"))) {
		word->op = CX__OP_LACKS;
		word->key.len--;
	} else {
		word->op = CX__OP_CONTAINS;
	}
}

/* Each of the take_ functions moves text from `rest` to `out`, and returns a complaint or NULL. */
static const char *take_quoted(cx_str *rest, cx__buffer *out)
{
	while (!cx__str_skip(rest, CX_STR("\""))) {
		if (!rest->len)
			return "a quotation is not closed";
		if (cx__str_starts_with(*rest, CX_STR("\\\"")) ||
		    cx__str_starts_with(*rest, CX_STR("\\\\")))
			*rest = cx__str_after(*rest, 1);
		cx__buffer_add_char(out, rest->ptr[0]);
		*rest = cx__str_after(*rest, 1);
	}
	if (rest->len && !cx__is_space(rest->ptr[0]))
		return "a space must follow a closing quote; write a quote in a value as \\\"";
	return NULL;
}

/* A quote opens at the start of a word or of its value. Elsewhere it is an ordinary character. */
static const char *take_word(cx_str *rest, cx__buffer *out, bool *quoted)
{
	bool may_open = true, in_value = false;

	for (; rest->len && !cx__is_space(rest->ptr[0]); *rest = cx__str_after(*rest, 1)) {
		if (may_open && cx__str_skip(rest, CX_STR("\""))) {
			*quoted = true;
			return take_quoted(rest, out);
		}
		if (may_open && cx__str_starts_with(*rest, CX_STR("\xe2\x80\x9c")))
			return "a typographic quote: write \" instead";
		if (cx__str_starts_with(*rest, CX_STR("\xc2\xa0")))
			return "a no-break space: write a plain space, or put the value in quotes";
		may_open = !in_value && cx__is_one_of(rest->ptr[0], "=~#");
		in_value |= may_open;
		cx__buffer_add_char(out, rest->ptr[0]);
	}
	return NULL;
}

cx_status cx__split_words(cx_arena *arena, cx_str text, uint32_t line, cx__words *words,
			  cx_error *error)
{
	cx__buffer out = {.arena = arena, .secret = true};
	cx__word *items = CX_NEW_ARRAY(arena, cx__word, 0);
	size_t count = 0;

	/* With room for every word, the buffer never moves. */
	if (!items || !cx__buffer_reserve(&out, text.len))
		return cx__no_memory(error);
	for (text = cx__str_trim(text); text.len; text = cx__str_trim(text), count++) {
		size_t start = out.len;
		const char *complaint;

		items = cx__array_grow(arena, items, count, sizeof(*items));
		if (!items)
			return cx__no_memory(error);
		complaint = text.ptr[0] == '#' ? "a comment needs a line of its own"
					       : take_word(&text, &out, &items[count].quoted);
		if (complaint)
			return cx_error_set(error, CX_ERR_INVALID, line, "%s", complaint);
		items[count].text = cx_str_from(out.data + start, out.len - start);
		find_operator(&items[count]);
	}
	*words = (cx__words){items, count};
	return CX_OK;
}

bool cx__text_to_number(cx_str text, uint64_t most, uint64_t *number)
{
	uint64_t base = cx__str_skip_nocase(&text, CX_STR("0x")) ? 16 : 10;

	*number = 0;
	for (size_t i = 0; i < text.len; i++) {
		uint64_t digit = (uint64_t)cx__hex_value(text.ptr[i]);

		if (digit >= base || digit > most || *number > (most - digit) / base)
			return false;
		*number = *number * base + digit;
	}
	return text.len > 0;
}

cx_str cx__format(cx_arena *arena, const char *format, ...)
{
	va_list arguments;
	char *text;
	int length;

	va_start(arguments, format);
	length = vsnprintf(NULL, 0, format, arguments);
	va_end(arguments);
	text = length < 0 ? NULL : cx_arena_alloc(arena, (size_t)length + 1, 1);
	if (!text)
		return CX_STR_ABSENT;
	va_start(arguments, format);
	(void)vsnprintf(text, (size_t)length + 1, format, arguments);
	va_end(arguments);
	return cx_str_from(text, (size_t)length);
}
