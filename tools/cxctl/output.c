/* Messages, colour and escaping. A failed write is noticed once, by cxctl_close_output. */
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/utf8.h"
#include "cxctl.h"

const char *cxctl_colour(FILE *stream, cxctl_style style)
{
	static const char *const sequences[] = {
		[CXCTL_PLAIN] = "\033[0m", [CXCTL_BOLD] = "\033[1m",   [CXCTL_DIM] = "\033[2m",
		[CXCTL_RED] = "\033[31m",  [CXCTL_GREEN] = "\033[32m", [CXCTL_YELLOW] = "\033[33m",
		[CXCTL_CYAN] = "\033[36m",
	};
	const char *refused = getenv("NO_COLOR");
	const char *terminal = getenv("TERM");

	if ((refused && *refused) || (terminal && strcmp(terminal, "dumb") == 0))
		return "";
	return isatty(fileno(stream)) ? sequences[style] : "";
}

static void put_escaped(FILE *stream, cx_str text, bool json)
{
	while (text.len) {
		uint32_t c;
		size_t len = cx__utf8_decode(text, &c);
		bool control = cx__is_control(c);

		if (json && (!len || control))
			(void)fprintf(stream, "\\u%04x", len ? c : 0xfffd);
		else if (!len || control)
			(void)fprintf(stream, "\\x%02x", len ? c : (unsigned char)text.ptr[0]);
		else if (json && (c == '"' || c == '\\'))
			(void)fprintf(stream, "\\%c", (char)c);
		else
			(void)fwrite(text.ptr, 1, len, stream);
		len = len ? len : 1;
		text = cx_str_from(text.ptr + len, text.len - len);
	}
}

void cxctl_put_text(FILE *stream, cx_str text)
{
	if (text.ptr)
		put_escaped(stream, text, false);
}

void cxctl_put_json(FILE *stream, cx_str text)
{
	if (!text.ptr) {
		(void)fputs("null", stream);
		return;
	}
	(void)fputc('"', stream);
	put_escaped(stream, text, true);
	(void)fputc('"', stream);
}

CX_PRINTF(3, 0)
static void print_message(const char *path, uint32_t line, const char *format, va_list arguments)
{
	char message[1024] = "";

	(void)vsnprintf(message, sizeof(message), format, arguments);
	cxctl_put_text(stderr, cx_str_from_c(path ? path : "cxctl"));
	if (path && line)
		(void)fprintf(stderr, ":%lu", (unsigned long)line);
	(void)fputs(": ", stderr);
	cxctl_put_text(stderr, cx_str_from_c(message));
	(void)fputc('\n', stderr);
}

int cxctl_usage_error(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_message(NULL, 0, format, arguments);
	va_end(arguments);
	(void)fputs("Try 'cxctl --help' or 'cxctl COMMAND --help'.\n", stderr);
	return CXCTL_USAGE;
}

int cxctl_fail(const char *path, uint32_t line, const char *format, ...)
{
	va_list arguments;

	/* Keeps the order when both streams go to one file. */
	(void)fflush(NULL);
	va_start(arguments, format);
	print_message(path, line, format, arguments);
	va_end(arguments);
	return CXCTL_FAILED;
}

int cxctl_report(const char *path, const cx_error *error)
{
	return cxctl_fail(path, error->line, "%s", error->message);
}

bool cxctl_close_output(FILE *stream, const char *name)
{
	bool lost_earlier = ferror(stream);

	if (fclose(stream) != 0)
		cxctl_fail(NULL, 0, "cannot write %s: %s", name, strerror(errno));
	else if (lost_earlier)
		cxctl_fail(NULL, 0, "cannot write %s", name);
	else
		return true;
	return false;
}
