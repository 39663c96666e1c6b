#include "profile/output.h"

#include "base/arena.h"
#include "profile/text.h"

void cx__output_fail(cx__profile_writer *out, cx_status status)
{
	out->status = status;
	out->capacity = out->len;
}

static size_t smaller(size_t a, size_t b)
{
	return a < b ? a : b;
}

void cx__output_expect(cx__profile_writer *out, size_t extra)
{
	size_t capacity;
	char *data;

	if (out->status != CX_OK || extra <= out->capacity - out->len ||
	    out->capacity == out->most_bytes)
		return;
	capacity = smaller(2 * out->len + smaller(extra, out->most_bytes), out->most_bytes);
	data = cx__arena_take(out->arena, capacity + 1);
	if (!data) {
		cx__output_fail(out, cx__no_memory(out->error));
		return;
	}
	if (out->len)
		memcpy(data, out->data, out->len);
	out->data = data;
	out->capacity = capacity;
}

bool cx__output_grow(cx__profile_writer *out, size_t extra)
{
	if (out->status == CX_OK && extra > out->most_bytes - out->len)
		cx__output_fail(out, cx_error_set(out->error, CX_ERR_LIMIT, 0,
						  "the profile would be longer than %zu bytes "
						  "(limit profile_bytes)",
						  out->most_bytes));
	cx__output_expect(out, extra);
	return out->status == CX_OK;
}

/* Whether all eight bytes are printable ASCII other than &, < and >. */
static bool is_plain_word(const char *bytes)
{
	const uint64_t each = UINT64_C(0x0101010101010101);
	uint64_t word;
	uint64_t below;

	memcpy(&word, bytes, sizeof(word));
	/* Each subtraction sets the top bit of a byte that is below its operand. */
	below = (word - each * ' ') | ((word ^ each * '&') - each) |
		(((word | each * 2) ^ each * '>') - each);
	return !((word | below) & each * 0x80);
}

static bool is_plain(char c)
{
	return c >= ' ' && (unsigned char)c < 0x80 && c != '&' && c != '<' && c != '>';
}

static size_t plain_length(cx_str text)
{
	size_t len = 0;

	while (text.len - len >= 8 && is_plain_word(text.ptr + len))
		len += 8;
	while (len < text.len && is_plain(text.ptr[len]))
		len++;
	return len;
}

/* Returns the bytes used of `text`, or 0. A reader would take a bare CR for a line feed. */
static size_t put_special(cx__profile_writer *out, cx_str text)
{
	size_t len = cx__xml_char_length(text);

	if (text.ptr[0] == '&')
		PUT(out, "&amp;");
	else if (text.ptr[0] == '<')
		PUT(out, "&lt;");
	else if (text.ptr[0] == '>')
		PUT(out, "&gt;");
	else if (text.ptr[0] == '\r')
		PUT(out, "&#13;");
	else if (len)
		cx__output_bytes(out, text.ptr, len);
	return len;
}

void cx__output_text(cx__profile_writer *out, const char *element, cx_str text)
{
	for (size_t at = 0; at < text.len && out->status == CX_OK;) {
		cx_str rest = cx__str_after(text, at);
		size_t len = plain_length(rest);

		if (len)
			cx__output_bytes(out, rest.ptr, len);
		else
			len = put_special(out, rest);
		if (!len)
			cx__output_fail(out, cx__xml_check_text(element, text, out->error));
		at += len;
	}
}

void cx__output_number(cx__profile_writer *out, uint32_t value)
{
	uint32_t unit = 1;

	while (unit <= value / 10)
		unit *= 10;
	for (; unit > 1; unit /= 10) {
		cx__output_bytes(out, &"0123456789"[value / unit], 1);
		value %= unit;
	}
	cx__output_bytes(out, &"0123456789"[value], 1);
}

void cx__output_nest(cx__profile_writer *out, unsigned *depth, unsigned wanted)
{
	for (; *depth < wanted; ++*depth)
		PUT(out, "<Extension>");
	for (; *depth > wanted; --*depth)
		PUT(out, "</Extension>");
}

cx_status cx__output_finish(cx__profile_writer *out, cx_str *xml)
{
	if (out->status != CX_OK)
		return out->status;
	out->data[out->len] = '\0';
	*xml = cx_str_from(out->data, out->len);
	return CX_OK;
}
