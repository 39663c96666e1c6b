/*
 * IEEE 1003.1-2004 9.4. Nothing is passed through unread: every literal is written as a letter,
 * a digit or \xNN, so no syntax of PCRE2's own can be reached. What POSIX leaves undefined is
 * refused where engines disagree on it.
 */
#include "pattern/translate.h"

#include "base/scan.h"

enum {
	MOST_REPEATS = 32767 /* RE_DUP_MAX of glibc */
};

typedef struct translator {
	cx_str rest;
	cx__buffer *out;
	size_t open_groups;
	size_t forced_repeats;
	bool can_repeat; /* the last thing read was an atom */
} translator;

static char take(translator *in)
{
	char c = in->rest.ptr[0];

	in->rest = cx__str_after(in->rest, 1);
	return c;
}

static void write_literal(translator *in, char c)
{
	static const char hex[] = "0123456789abcdef";
	const char escape[] = {'\\', 'x', hex[(unsigned char)c >> 4], hex[c & 15]};

	cx__buffer_add(in->out, cx__is_alnum(c) ? cx_str_from(&c, 1) : cx_str_from(escape, 4));
}

static const char *character_class(translator *in)
{
	static const char names[][12] = {"[:alnum:]", "[:alpha:]", "[:blank:]", "[:cntrl:]",
					 "[:digit:]", "[:graph:]", "[:lower:]", "[:print:]",
					 "[:punct:]", "[:space:]", "[:upper:]", "[:xdigit:]"};

	for (size_t i = 0; i < CX_COUNT(names); i++) {
		if (cx__str_skip(&in->rest, cx_str_from_c(names[i]))) {
			cx__buffer_add(in->out, cx_str_from_c(names[i]));
			return NULL;
		}
	}
	return "a character class is unknown";
}

/* One character, also as [.c.] or [=c=]. A backslash is ordinary here (9.3.5). */
static const char *bracket_character(translator *in, char *c)
{
	const char *at = in->rest.ptr;

	if (in->rest.len < 2 || at[0] != '[' || !cx__is_one_of(at[1], ".=:")) {
		*c = take(in);
		return NULL;
	}
	if (at[1] == ':')
		return "a range ends in a character class";
	if (in->rest.len < 5 || at[3] != at[1] || at[4] != ']')
		return "a collating element is not one character";
	*c = at[2];
	in->rest = cx__str_after(in->rest, 5);
	return NULL;
}

static bool range_follows(const translator *in)
{
	return in->rest.len >= 2 && in->rest.ptr[0] == '-' && in->rest.ptr[1] != ']';
}

static const char *character_or_range(translator *in)
{
	char low, high;
	const char *fault = bracket_character(in, &low);

	if (fault)
		return fault;
	write_literal(in, low);
	if (!range_follows(in))
		return NULL;
	cx__buffer_add_char(in->out, take(in));
	fault = bracket_character(in, &high);
	if (fault)
		return fault;
	write_literal(in, high);
	return (unsigned char)low > (unsigned char)high ? "a range runs backwards" : NULL;
}

static const char *bracket_expression(translator *in)
{
	cx__buffer_add(in->out, cx__str_skip(&in->rest, CX_STR("^")) ? CX_STR("[^") : CX_STR("["));
	do {
		const char *fault;

		if (!in->rest.len)
			return "a [ is not closed";
		fault = cx__str_starts_with(in->rest, CX_STR("[:")) ? character_class(in)
								    : character_or_range(in);
		if (fault)
			return fault;
		if (range_follows(in))
			return "a range starts at a class or at another range";
	} while (!cx__str_skip(&in->rest, CX_STR("]")));
	cx__buffer_add_char(in->out, ']');
	return NULL;
}

/* Copies a number. Returns it, capped just above MOST_REPEATS, or -1 if there is none. */
static long copy_count(translator *in)
{
	long count = -1;

	while (in->rest.len && cx__is_digit(in->rest.ptr[0])) {
		char digit = take(in);

		cx__buffer_add_char(in->out, digit);
		if (count <= MOST_REPEATS)
			count = (count < 0 ? 0 : count * 10) + (digit - '0');
	}
	return count;
}

static const char *interval(translator *in)
{
	long least, most;

	least = most = copy_count(in);
	if (cx__str_skip(&in->rest, CX_STR(","))) {
		cx__buffer_add(in->out, least < 0 ? CX_STR("0,") : CX_STR(","));
		most = copy_count(in);
	}
	if ((least < 0 && most < 0) || !cx__str_skip(&in->rest, CX_STR("}")))
		return "a { starts no interval; write \\{ for the character";
	if (least > MOST_REPEATS || most > MOST_REPEATS)
		return "an interval counts past 32767";
	if (most >= 0 && least > most)
		return "an interval runs backwards";
	in->forced_repeats += least > 0 ? (size_t)least : 0;
	cx__buffer_add_char(in->out, '}');
	return NULL;
}

static const char *repetition(translator *in, char symbol)
{
	if (!in->can_repeat)
		return "a *, +, ? or { has nothing to repeat";
	in->can_repeat = false;
	cx__buffer_add_char(in->out, symbol);
	/* After these two, "lazy" and "optional" match the same texts. After the others they do
	 * not. */
	if (symbol == '*' || symbol == '?')
		cx__str_skip(&in->rest, CX_STR("?"));
	return symbol == '{' ? interval(in) : NULL;
}

static const char *escape(translator *in)
{
	char c;

	if (!in->rest.len)
		return "it ends in a backslash";
	c = take(in);
	if (!cx__is_alnum(c)) {
		write_literal(in, c);
		return NULL;
	}
	/* Not POSIX, but deployed profiles use them. */
	if (!cx__is_one_of(c, "dDsSwWbB"))
		return "of letters and digits, only d, D, s, S, w, W, b and B may follow a "
		       "backslash";
	in->can_repeat = cx__lower(c) != 'b';
	cx__buffer_add_char(in->out, '\\');
	cx__buffer_add_char(in->out, c);
	return NULL;
}

static const char *next_element(translator *in)
{
	char c = take(in);

	if (cx__is_one_of(c, "*+?{"))
		return repetition(in, c);
	in->can_repeat = !cx__is_one_of(c, "(|^$");
	if (c == '[')
		return bracket_expression(in);
	if (c == '\\')
		return escape(in);
	if (c == '(') {
		in->open_groups++;
		cx__buffer_add(in->out, CX_STR("(?:"));
	} else if (c == ')' && in->open_groups) { /* otherwise it is ordinary (9.4.3) */
		in->open_groups--;
		cx__buffer_add_char(in->out, c);
	} else if (cx__is_one_of(c, ".|^$")) {
		cx__buffer_add_char(in->out, c);
	} else {
		write_literal(in, c);
	}
	return NULL;
}

const char *cx__pattern_translate(cx_str expression, cx__buffer *out, size_t *forced_repeats)
{
	translator in = {.rest = expression, .out = out};

	while (in.rest.len) {
		const char *fault = next_element(&in);

		if (fault)
			return fault;
	}
	*forced_repeats = in.forced_repeats;
	return in.open_groups ? "a ( is not closed" : NULL;
}
