#include <stdarg.h>
#include <stdio.h>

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

/* Messages quote users' text, which must not be able to forge a log line. */
static void copy_escaped(char *out, size_t size, const char *text)
{
	static const char digits[] = "0123456789abcdef";
	size_t used = 0;

	for (; *text && used + sizeof("\\x00") <= size; text++) {
		unsigned char c = (unsigned char)*text;

		if (c >= 0x20 && c != 0x7f) {
			out[used++] = *text;
			continue;
		}
		out[used++] = '\\';
		out[used++] = 'x';
		out[used++] = digits[c >> 4];
		out[used++] = digits[c & 15];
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
	copy_escaped(error->message, sizeof(error->message), text);
	return status;
}
