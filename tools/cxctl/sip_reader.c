/* RFC 3261 7, and RFC 2046 5.1 for multipart bodies. */
#include "sip_reader.h"

#include "base/scan.h"

typedef struct reader {
	cx_arena *arena;
	cx_error *error;
	cx_str text;
	cx_str *sdp;
	size_t sdp_count;
} reader;

/* Headers and a body: the request, or one part of a multipart body. */
typedef struct entity {
	cx_sip_header *headers;
	size_t header_count;
	cx_str body;
	unsigned depth;
} entity;

static uint32_t line_of(const reader *in, const char *place)
{
	uint32_t line = 1;

	for (const char *at = in->text.ptr; at < place; at++)
		line += *at == '\n';
	return line;
}

static cx_status refuse(const reader *in, cx_str culprit, const char *cause)
{
	return cx_error_set(in->error, CX_ERR_INVALID, line_of(in, culprit.ptr), "%s: \"%.*s\"",
			    cause, CX_STR_ARGS(cx__str_excerpt(culprit)));
}

static cx_str trim_end(cx_str text)
{
	while (text.len && cx__is_space(text.ptr[text.len - 1]))
		text.len--;
	return text;
}

static cx_str take_line(cx_str *rest)
{
	return trim_end(cx__str_cut(rest, '\n'));
}

static cx_str take_word(cx_str *rest)
{
	cx_str word = cx_str_from(rest->ptr, 0);

	while (word.len < rest->len && !cx__is_space(rest->ptr[word.len]))
		word.len++;
	*rest = cx__str_trim(cx__str_after(*rest, word.len));
	return word;
}

static cx_str from_to(const char *start, const char *end)
{
	return cx_str_from(start, (size_t)(end - start));
}

static bool is_token(cx_str text)
{
	for (size_t i = 0; i < text.len; i++)
		if (!cx__is_alnum(text.ptr[i]) && !cx__is_one_of(text.ptr[i], "-.!%*_+`'~"))
			return false;
	return text.len > 0;
}

static cx_status read_request_line(reader *in, cx_str *rest, cx_sip_request *request)
{
	cx_str line, words;

	do
		line = words = cx__str_trim(take_line(rest));
	while (!line.len && rest->len); /* RFC 3261 7.5 */
	if (!line.len)
		return cx_error_set(in->error, CX_ERR_INVALID, 1, "there is no request");
	if (cx__str_has(line, '\0') || cx__str_has(line, '\r'))
		return cx_error_set(in->error, CX_ERR_INVALID, line_of(in, line.ptr), "%s",
				    cx__str_has(line, '\0')
					    ? "the request is binary or UTF-16; SIP is UTF-8"
					    : "lines end in CR alone; use CRLF or LF");
	if (cx__str_starts_with(line, CX_STR("SIP/")))
		return refuse(in, line, "this is a response, and iFCs apply to requests");
	request->method = take_word(&words);
	request->uri = take_word(&words);
	if (!is_token(request->method) || !cx__str_has(request->uri, ':') ||
	    !cx__str_equal_nocase(words, CX_STR("SIP/2.0")))
		return refuse(in, line, "the request line is not METHOD URI SIP/2.0");
	return CX_OK;
}

static cx_status add_header(reader *in, cx_str line, entity *part)
{
	cx_str value = line, name = trim_end(cx__str_cut(&value, ':'));

	if (!value.ptr || !is_token(name))
		return refuse(in, line,
			      "this is neither a header nor the empty line before a body");
	part->headers =
		cx__array_grow(in->arena, part->headers, part->header_count, sizeof(cx_sip_header));
	if (!part->headers)
		return cx__no_memory(in->error);
	part->headers[part->header_count++] = (cx_sip_header){name, cx__str_trim(value)};
	return CX_OK;
}

static cx_status read_entity(reader *in, cx_str rest, entity *part)
{
	for (cx_str line = take_line(&rest); line.len; line = take_line(&rest)) {
		cx_str *value =
			part->header_count ? &part->headers[part->header_count - 1].value : NULL;

		if (!cx__is_space(line.ptr[0]))
			CX_TRY(add_header(in, line, part));
		else if (value)
			*value = cx__str_trim(from_to(value->ptr, line.ptr + line.len));
		else
			return refuse(in, line,
				      "the first header is indented, so it continues nothing");
	}
	part->body = rest;
	return CX_OK;
}

static cx_str header_value(const entity *part, cx_str name, cx_str other_name)
{
	for (size_t i = 0; i < part->header_count; i++)
		if (cx__str_equal_nocase(part->headers[i].name, name) ||
		    cx__str_equal_nocase(part->headers[i].name, other_name))
			return part->headers[i].value;
	return CX_STR_ABSENT;
}

static cx_str boundary_in(cx_str parameters)
{
	while (parameters.len) {
		cx_str name = cx__str_trim(cx__str_cut(&parameters, '=')), value;

		parameters = cx__str_trim(parameters);
		if (cx__str_skip(&parameters, CX_STR("\""))) {
			value = cx__str_cut(&parameters, '"');
			cx__str_cut(&parameters, ';');
		} else {
			value = cx__str_trim(cx__str_cut(&parameters, ';'));
		}
		if (cx__str_equal_nocase(name, CX_STR("boundary")))
			return value;
	}
	return CX_STR_ABSENT;
}

/* Returns what stands before the next delimiter line. After the closing one, `rest` is absent. */
static cx_str take_part(cx_str *rest, cx_str boundary)
{
	cx_str all = *rest;

	while (rest->ptr) {
		cx_str line = take_line(rest), after = line;

		if (!cx__str_skip(&after, CX_STR("--")) || !cx__str_skip(&after, boundary) ||
		    (after.len && !cx_str_equal(after, CX_STR("--"))))
			continue;
		if (after.len)
			*rest = CX_STR_ABSENT;
		return from_to(all.ptr, line.ptr);
	}
	return all;
}

static cx_status collect_sdp(reader *in, const entity *part);

/* NOLINTNEXTLINE(misc-no-recursion): bounded by SIP_MOST_MULTIPART_DEPTH */
static cx_status read_multipart(reader *in, const entity *whole, cx_str type, cx_str boundary)
{
	cx_str rest = whole->body;

	if (whole->depth == SIP_MOST_MULTIPART_DEPTH)
		return cx_error_set(in->error, CX_ERR_LIMIT, line_of(in, type.ptr),
				    "multipart bodies nest more than %d deep",
				    SIP_MOST_MULTIPART_DEPTH);
	if (!boundary.len)
		return refuse(in, type, "a multipart type has no boundary");
	take_part(&rest, boundary);
	if (!rest.ptr)
		return refuse(in, boundary, "no part of the body starts with the boundary");
	while (rest.ptr) {
		entity part = {.depth = whole->depth + 1};

		CX_TRY(read_entity(in, take_part(&rest, boundary), &part));
		CX_TRY(collect_sdp(in, &part));
	}
	return CX_OK;
}

/* Encoded SDP would match no trigger, and nobody would know why. */
static cx_status check_not_encoded(const reader *in, const entity *part)
{
	cx_str content = header_value(part, CX_STR("Content-Encoding"), CX_STR("e"));
	cx_str transfer = header_value(part, CX_STR("Content-Transfer-Encoding"), CX_STR_ABSENT);

	if (content.len && !cx__str_equal_nocase(content, CX_STR("identity")))
		return refuse(in, content, "decode the body first; its Content-Encoding is");
	if (cx__str_equal_nocase(transfer, CX_STR("base64")) ||
	    cx__str_equal_nocase(transfer, CX_STR("quoted-printable")))
		return refuse(in, transfer,
			      "decode the body first; its Content-Transfer-Encoding is");
	return CX_OK;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static cx_status collect_sdp(reader *in, const entity *part)
{
	cx_str parameters = header_value(part, CX_STR("Content-Type"), CX_STR("c"));
	cx_str type = cx__str_trim(cx__str_cut(&parameters, ';')), subtype = type;
	cx_str major = cx__str_trim(cx__str_cut(&subtype, '/'));
	cx_str body = cx__str_trim(part->body);
	bool is_multipart = cx__str_equal_nocase(major, CX_STR("multipart"));
	bool is_sdp = cx__str_equal_nocase(major, CX_STR("application")) &&
		      cx__str_equal_nocase(cx__str_trim(subtype), CX_STR("sdp"));

	if (!body.len)
		return CX_OK;
	/* SDP typed by hand may lack its type. Anything else is likely headers after a stray empty
	 * line. */
	if (!type.ptr && !part->depth && !cx__str_starts_with(body, CX_STR("v=")))
		return refuse(in, take_line(&body),
			      "there is no Content-Type for the body that starts here");
	if (!is_sdp && !is_multipart && (type.ptr || part->depth))
		return CX_OK;
	CX_TRY(check_not_encoded(in, part));
	if (is_multipart)
		return read_multipart(in, part, type, boundary_in(parameters));
	in->sdp = cx__array_grow(in->arena, in->sdp, in->sdp_count, sizeof(cx_str));
	if (!in->sdp)
		return cx__no_memory(in->error);
	in->sdp[in->sdp_count++] = part->body;
	return CX_OK;
}

cx_status sip_read_request(cx_arena *arena, cx_str text, cx_sip_request *request, cx_error *error)
{
	reader in = {.arena = arena, .error = error, .text = text};
	entity whole = {0};

	*request = (cx_sip_request)CX_SIP_REQUEST_INIT;
	cx__str_skip(&text, CX_STR("\xef\xbb\xbf"));
	CX_TRY(read_request_line(&in, &text, request));
	CX_TRY(read_entity(&in, text, &whole));
	CX_TRY(collect_sdp(&in, &whole));
	request->headers = whole.headers;
	request->header_count = whole.header_count;
	request->sdp = (cx_str_list){in.sdp, in.sdp_count};
	return CX_OK;
}
