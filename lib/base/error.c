#include <stdarg.h>
#include <stdio.h>

#include "base/utf8.h"
#include "base/util.h"

const char *cx_status_text(cx_status status)
{
	static const char *const texts[] = {
		[CX_OK] = "success",
		[CX_ERR_NO_MEMORY] = "out of memory",
		[CX_ERR_MISUSE] = "the library was called wrongly",
		[CX_ERR_INVALID] = "invalid input",
		[CX_ERR_LIMIT] = "a limit was exceeded",
		[CX_ERR_NOT_FOUND] = "not found",
		[CX_ERR_CONFLICT] = "somebody else wrote first",
		[CX_ERR_FAILED] = "a store, AuC or callback failed",
		[CX_ERR_OUTCOME_UNKNOWN] = "the outcome of a write is unknown",
		[CX_ERR_UNSUPPORTED] = "not supported",
	};

	return (size_t)status < CX_COUNT(texts) ? texts[status] : "unknown status";
}

/*
 * Messages quote users' text, which must not be able to forge a log line. They may also be sent as
 * a UTF8String, so no character is cut in two.
 */
static void copy_escaped(char *out, size_t size, cx_str text)
{
	static const char digits[] = "0123456789abcdef";
	size_t used = 0;

	while (text.len && used + sizeof("\\x00") <= size) {
		uint32_t character;
		size_t len = cx__utf8_decode(text, &character);
		unsigned char byte = (unsigned char)text.ptr[0];

		if (len && !cx__is_control(character)) {
			memcpy(out + used, text.ptr, len);
			used += len;
		} else {
			out[used++] = '\\';
			out[used++] = 'x';
			out[used++] = digits[byte >> 4];
			out[used++] = digits[byte & 15];
			len = 1;
		}
		text = cx_str_from(text.ptr + len, text.len - len);
	}
	out[used] = '\0';
}

cx_status cx_error_set(cx_error *error, cx_status status, uint32_t line, const char *format, ...)
{
	char text[CX_ERROR_MESSAGE_SIZE] = "";
	va_list arguments;

	if (!error)
		return status;
	va_start(arguments, format);
	(void)vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	error->status = status;
	error->line = line;
	copy_escaped(error->message, sizeof(error->message), cx_str_from_c(text));
	return status;
}
