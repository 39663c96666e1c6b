/* Most patterns in profiles are plain text, perhaps anchored. Those never reach the engine. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT: memmem, which takes linear time */
#endif
#include "pattern/pattern.h"

#include "base/arena.h"
#include "base/context.h"
#include "base/scan.h"
#include "pattern/regex.h"

static const bool is_special[256] = {
	['.'] = true, ['['] = true, ['\\'] = true, ['('] = true, [')'] = true, ['*'] = true,
	['+'] = true, ['?'] = true, ['{'] = true,  ['|'] = true, ['^'] = true, ['$'] = true};

/* Takes ordinary and escaped characters off the front of `rest`. */
static cx_str take_literals(cx_str *rest, bool *escaped)
{
	cx_str all = *rest;
	size_t len = 0;

	for (;; len += 2, *escaped = true) {
		while (len < all.len && !is_special[(unsigned char)all.ptr[len]])
			len++;
		if (len + 1 >= all.len || all.ptr[len] != '\\' || cx__is_alnum(all.ptr[len + 1]))
			break;
	}
	*rest = cx__str_after(all, len);
	return cx_str_from(all.ptr, len);
}

/* Recognises [^][.*]text[.*][$]. */
static bool read_plain(cx__pattern *pattern, bool whole, bool *escaped)
{
	cx_str rest = pattern->expression;
	bool open_end;

	pattern->at_start = cx__str_skip(&rest, CX_STR("^")) || whole;
	if (cx__str_skip(&rest, CX_STR(".*")))
		pattern->at_start = false;
	pattern->text = take_literals(&rest, escaped);
	open_end = cx__str_skip(&rest, CX_STR(".*"));
	pattern->at_end = (cx__str_skip(&rest, CX_STR("$")) || whole) && !open_end;
	/* memmem heeds case. */
	return !rest.len && (!pattern->ignore_case || pattern->at_start || pattern->at_end);
}

static bool remove_escapes(cx_arena *arena, cx_str *text)
{
	char *bare = cx__arena_take(arena, text->len);
	size_t len = 0;

	if (!bare)
		return false;
	for (size_t i = 0; i < text->len; i++) {
		if (text->ptr[i] == '\\')
			i++;
		bare[len++] = text->ptr[i];
	}
	*text = cx_str_from(bare, len);
	return true;
}

cx_status cx__pattern_prepare(const cx_context *context, cx_arena *arena, cx_str expression,
			      unsigned mode, cx__pattern *pattern, cx_error *error)
{
	bool escaped = false;

	*pattern = (cx__pattern){.expression = expression.ptr ? expression : CX_STR(""),
				 .ignore_case = mode & CX__PATTERN_IGNORE_CASE};
	if (expression.len > context->limits.pattern_bytes)
		return cx_error_set(error, CX_ERR_LIMIT, 0,
				    "a pattern of %zu bytes is past the limit pattern_bytes (%zu)",
				    expression.len, context->limits.pattern_bytes);
	if (!read_plain(pattern, mode & CX__PATTERN_WHOLE, &escaped))
		return cx__regex_get(context, arena, pattern->expression, mode, &pattern->regex,
				     error);
	return !escaped || remove_escapes(arena, &pattern->text) ? CX_OK : cx__no_memory(error);
}

cx_status cx__pattern_validate(const cx_context *context, cx_arena *arena, cx_str expression,
			       cx_error *error)
{
	cx__pattern pattern;

	return cx__pattern_prepare(context, arena, expression, CX__PATTERN_SEARCH, &pattern, error);
}

static bool plain_matches(const cx__pattern *pattern, cx_str subject)
{
	cx_str text = pattern->text;

	if (subject.len < text.len ||
	    (pattern->at_start && pattern->at_end && subject.len > text.len))
		return false;
	if (!text.len)
		return true;
	if (!pattern->at_start && !pattern->at_end)
		return memmem(subject.ptr, subject.len, text.ptr, text.len) != NULL;
	if (!pattern->at_start)
		subject.ptr += subject.len - text.len;
	subject.len = text.len;
	return cx_str_equal(subject, text) ||
	       (pattern->ignore_case && cx__str_equal_nocase(subject, text));
}

cx_status cx__pattern_match(const cx__pattern *pattern, cx__pattern_room *room, cx_str subject,
			    bool *matched, cx_error *error)
{
	if (pattern->regex)
		return cx__regex_match(pattern->regex, room, subject, matched, error);
	*matched = plain_matches(pattern, subject);
	return CX_OK;
}
