/* The log. It names identities and reasons, and no other part of a message. */
#include "server.h"

enum {
	LONGEST_LINE = 1600,
	LONGEST_IDENTITY = 200
};

void log_va(const char *format, va_list arguments)
{
	char text[LONGEST_LINE], line[4 * LONGEST_LINE + 32];
	struct timespec now;
	struct tm date;
	size_t used;

	vsnprintf(text, sizeof(text), format, arguments);
	clock_gettime(CLOCK_REALTIME, &now);
	used = strftime(line, sizeof(line), "%Y-%m-%dT%H:%M:%S", gmtime_r(&now.tv_sec, &date));
	used += (size_t)sprintf(line + used, ".%03dZ ", (int)(now.tv_nsec / 1000000));
	for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
		if (*c < ' ' || *c > '~')
			used += (size_t)sprintf(line + used, "\\x%02x", *c);
		else
			line[used++] = (char)*c;
	}
	line[used++] = '\n';
	fwrite(line, 1, used, stderr);
}

void log_line(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	log_va(format, arguments);
	va_end(arguments);
}

bool log_failure(const char *what, const cx_error *error)
{
	if (error->line)
		log_line("%s:%u: %s", what, error->line, error->message);
	else
		log_line("%s: %s", what, error->message);
	return false;
}

/* The first such AVP of a request as one word, so that it cannot pass for more of the line. */
static const char *word(char out[LONGEST_IDENTITY + 8], cx_command command, const void *request,
			const char *name)
{
	const cx_field *field =
		cx_field_find(cx_message_field(command), cx_avp_by_name(cx_str_from_c(name)));
	cx_str text = field ? cx_field_get(field, request, 0).bytes : CX_STR_ABSENT;
	size_t used = 0, i;

	for (i = 0; i < text.len && used < LONGEST_IDENTITY; i++) {
		unsigned char c = (unsigned char)text.ptr[i];

		if (c <= ' ' || c == '\\')
			used += (size_t)sprintf(out + used, "\\x%02x", c);
		else
			out[used++] = (char)c;
	}
	sprintf(out + used, "%s", i < text.len ? "..." : i ? "" : "-");
	return out;
}

void log_request(cx_command command, const void *request, const char *verdict,
		 const cx_reason *reason, cx_str detail)
{
	char peer[LONGEST_IDENTITY + 8], user[sizeof(peer)], identity[sizeof(peer)], why[400] = "";

	if (reason)
		snprintf(why, sizeof(why), " [%s%s%s] %s", reason->clause, *reason->step ? " " : "",
			 reason->step, reason->text);
	log_line(
		"%s %s %s %s %s%s%s%.*s%s", cx_command_name(command),
		word(peer, command, request, command < CX_RTR ? "Origin-Host" : "Destination-Host"),
		word(user, command, request, "User-Name"),
		word(identity, command, request, "Public-Identity"), verdict, why,
		detail.ptr ? " (" : "", CX_STR_ARGS(detail), detail.ptr ? ")" : "");
}

void log_exchange(cx_command command, const void *request, cx_result result,
		  const cx_reason *reason, cx_str detail)
{
	const char *name = cx_result_name(result);
	char number[16];

	snprintf(number, sizeof(number), "%s%u",
		 cx_result_kind_of(result) == CX_RESULT_EXPERIMENTAL ? "E:" : "",
		 cx_result_code(result));
	log_request(command, request, name ? name : number, reason, detail);
}
