/* What the builder and the check share: the first error, and what text may be. */
#include "subscription/draft.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/context.h"
#include "identity/sip_uri.h"
#include "profile/text.h"

cx_status cx__refuse(cx_subscription_builder *builder, cx_status status, uint32_t line,
		     const char *format, ...)
{
	char text[CX_ERROR_MESSAGE_SIZE];
	va_list arguments;

	if (builder->status != CX_OK)
		return builder->status;
	va_start(arguments, format);
	(void)vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	cx_error_set(&builder->error, status, line, "%s", text);
	return builder->status = status;
}

cx_status cx__adopt(cx_subscription_builder *builder, cx_status status, uint32_t line)
{
	if (status != CX_OK && status != CX_ERR_NO_MEMORY)
		builder->error.line = line;
	return builder->status = status;
}

static const char *text_fault(cx_str text, cx__text_kind kind)
{
	if (cx__str_trim(text).len != text.len)
		return "starts or ends with white space";
	for (size_t i = 0; i < text.len; i++) {
		if ((unsigned char)text.ptr[i] < ' ')
			return "has a control character";
		/* U+00A0, pasted from a web page, looks right and never matches. */
		if (i && text.ptr[i - 1] == '\xc2' && text.ptr[i] == '\xa0')
			return "has a no-break space";
		if (text.ptr[i] == ' ' && kind != CX__PHRASE)
			return "has a space";
	}
	return kind == CX__SIP_URI && !cx__sip_uri_valid(text) ? "is not a SIP URI" : NULL;
}

cx_str cx__take_text(cx_subscription_builder *builder, const char *what, cx_str text,
		     cx__text_kind kind)
{
	size_t most = builder->context->limits.identity_bytes;
	const char *fault;

	if (!text.ptr || !text.len)
		cx__refuse(builder, CX_ERR_INVALID, builder->line, "%s is %s", what,
			   text.ptr ? "empty" : "missing");
	else if (text.len > most)
		cx__refuse(builder, CX_ERR_LIMIT, builder->line,
			   "%s is longer than %zu bytes (limit identity_bytes)", what, most);
	if (builder->status != CX_OK ||
	    cx__adopt(builder, cx__xml_check_text(what, text, &builder->error), builder->line))
		return CX_STR_ABSENT;
	fault = text_fault(text, kind);
	if (fault) {
		cx__refuse(builder, CX_ERR_INVALID, builder->line, "%s \"%.*s\" %s", what,
			   CX_EXCERPT_ARGS(text), fault);
		return CX_STR_ABSENT;
	}
	text = cx_arena_copy(builder->arena, text);
	if (!text.ptr)
		builder->status = cx__no_memory(&builder->error);
	return text;
}

cx_status cx__count_members(cx_subscription_builder *builder, const cx__draft_service *service)
{
	size_t most = builder->context->limits.public_identities;

	builder->member_count += service->profile->identity_count;
	if (builder->member_count <= most)
		return builder->status;
	return cx__refuse(builder, CX_ERR_LIMIT, service->line,
			  "more than %zu public identities (limit public_identities)", most);
}
