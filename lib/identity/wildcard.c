/* TS 23.003 13.5 and ruling 13. */
#include <cx/identity.h>

#include "base/buffer.h"
#include "base/scan.h"
#include "identity/canonical.h"
#include "pattern/pattern.h"

static const char what[] = "wildcard";

bool cx_wildcard_split(cx_str text, cx_wildcard *wildcard)
{
	cx_str rest = text, prefix = cx__str_cut(&rest, '!');
	size_t end = rest.len;

	while (end && rest.ptr[end - 1] != '!')
		end--;
	if (!end)
		return false;
	*wildcard = (cx_wildcard){.text = text,
				  .prefix = prefix,
				  .expression = cx_str_from(rest.ptr, end - 1),
				  .suffix = cx__str_after(rest, end)};
	return true;
}

/* Absent without memory. */
static cx_str with_expression(cx_arena *arena, const cx_wildcard *fixed, cx_str expression)
{
	cx__buffer out = {.arena = arena};

	cx__buffer_add(&out, fixed->prefix);
	cx__buffer_add_char(&out, '!');
	cx__buffer_add(&out, expression);
	cx__buffer_add_char(&out, '!');
	cx__buffer_add(&out, fixed->suffix);
	return cx__buffer_finish(&out);
}

/* The fixed parts are made canonical as one identity, with "!!" holding the expression's place. */
static const char *rewrite(cx_arena *arena, const cx_wildcard *given, cx_str *rewritten)
{
	const char *fault = NULL;
	cx_wildcard fixed;

	*rewritten = with_expression(arena, given, CX_STR(""));
	if (cx__str_has(given->prefix, '@') ||
	    (!cx__str_has(given->suffix, '@') && cx__lower(given->text.ptr[0]) == 's'))
		return "its expression is not in the user part";
	if (rewritten->ptr)
		fault = cx__identity_rewrite(arena, *rewritten, true, rewritten);
	if (fault || !rewritten->ptr)
		return fault;
	if (!cx_wildcard_split(*rewritten, &fixed))
		return "its expression is not in the number";
	if (fixed.expression.len)
		return "a fixed part has an escaped !";
	*rewritten = with_expression(arena, &fixed, given->expression);
	return NULL;
}

cx_status cx_wildcard_canonical(const cx_context *context, cx_arena *arena, cx_str text,
				cx_str *canonical, cx_error *error)
{
	const char *fault;
	cx_wildcard given;
	cx__pattern pattern;
	cx_str rewritten;

	if (!context || !arena || !canonical)
		return cx__misuse(error,
				  "a context, an arena and a place for the result are needed");
	CX_TRY(cx__identity_admit(context, what, text, error));
	if (!cx_wildcard_split(text, &given) || !given.expression.len)
		return cx__identity_malformed(what, text, "it has no expression between two !",
					      error);
	fault = rewrite(arena, &given, &rewritten);
	if (fault)
		return cx__identity_malformed(what, text, fault, error);
	CX_TRY(cx__pattern_prepare(context, arena, given.expression, CX__PATTERN_WHOLE, &pattern,
				   error));
	return cx__identity_deliver(context, what, text, rewritten, canonical, error);
}

cx_status cx_wildcard_match(const cx_context *context, cx_arena *arena, const cx_wildcard *wildcard,
			    cx_str identity, bool *matches, cx_error *error)
{
	cx__pattern pattern;

	if (!context || !arena || !wildcard || !matches)
		return cx__misuse(
			error,
			"a context, an arena, a wildcard and a place for the result are needed");
	*matches = false;
	if (!cx__str_skip(&identity, wildcard->prefix) ||
	    !cx__str_ends_with(identity, wildcard->suffix))
		return CX_OK;
	identity.len -= wildcard->suffix.len;
	CX_TRY(cx__pattern_prepare(context, arena, wildcard->expression, CX__PATTERN_WHOLE,
				   &pattern, error));
	return cx__pattern_match(&pattern, &(cx__pattern_room){.arena = arena}, identity, matches,
				 error);
}

int cx_wildcard_compare(const cx_wildcard *a, const cx_wildcard *b)
{
	size_t a_fixed = a->prefix.len + a->suffix.len, b_fixed = b->prefix.len + b->suffix.len;

	if (a_fixed != b_fixed)
		return a_fixed > b_fixed ? -1 : 1;
	return cx__str_compare(a->text, b->text);
}
