# Makes an mdoc page of one public header. POSIX awk.
#   awk -v module=PC-NAME -f man.awk include/cx/TOPIC.h
#   awk -v names_only=1 -f man.awk include/cx/TOPIC.h      lists the functions and types
#
# The first comment is the topic. In a comment, `this` is a literal, "Returns:" starts the
# return values, "- " a list item, and four spaces a line of code.

BEGIN { CODE_WIDTH = 70 }

function fail(why) {
	printf "%s:%d: %s\n", FILENAME, FNR, why | "cat >&2"
	failed = 1
}

function trim(text) {
	sub(/^[ \t]+/, "", text)
	sub(/[ \t]+$/, "", text)
	return text
}

# Text must not be taken for an escape or, at the start of a line, for a request.
function escape(text,    parts, count, i, out) {
	count = split(text, parts, /\\/)
	out = parts[1]
	for (i = 2; i <= count; i++)
		out = out "\\e" parts[i]
	return out ~ /^[.']/ ? "\\&" out : out
}

function expand_tabs(text,    at) {
	while ((at = index(text, "\t")) > 0)
		text = substr(text, 1, at - 1) substr("    ", 1 + (at - 1) % 4) substr(text, at + 1)
	return text
}

function wrap(text, indent, next_indent,    words, count, i, line, out) {
	count = split(text, words, " ")
	line = indent words[1]
	for (i = 2; i <= count; i++) {
		if (length(line words[i]) < CODE_WIDTH || words[i] == "*/") {
			line = line " " words[i]
		} else {
			out = out escape(line) "\n"
			line = next_indent words[i]
		}
	}
	return out escape(line) "\n"
}

# A terminal is narrower than the source, so a comment that does not fit moves above its code.
function code_line(line,    indent, remark) {
	if (length(line) <= CODE_WIDTH)
		return escape(line) "\n"
	indent = substr(line, 1, match(line, /[^ ]/) - 1)
	if (match(line, /\/\*.*\*\/$/)) {
		remark = wrap(substr(line, RSTART), indent, indent " * ")
		line = substr(line, 1, RSTART - 1)
	}
	return remark (trim(line) == "" ? "" : wrap(line, indent, indent "    "))
}

# Comments and argument lists that span lines are joined first.
function code_block(text,    lines, count, i, line, out) {
	count = split(text, lines, "\n")
	for (i = 1; i < count; i++) {
		line = expand_tabs(lines[i])
		while (i + 1 < count && (line ~ /\([^)]*,$/ || (line ~ /\/\*/ && line !~ /\*\//))) {
			sub(/^[ \t]*(\*( |$))?/, "", lines[++i])
			line = line " " lines[i]
		}
		sub(/[ \t]+\\$/, " \\", line)
		out = out code_line(line)
	}
	return ".Bd -literal -offset 2n\n" out ".Ed\n"
}

# mdoc wants a line for each sentence, and short lines.
function sentences(text,    words, count, i, line, out) {
	text = escape(text)
	while (match(text, /`[^`]*`/))
		text = substr(text, 1, RSTART - 1) "\\fI" substr(text, RSTART + 1, RLENGTH - 2) \
			"\\fP" substr(text, RSTART + RLENGTH)
	gsub(/\(\)/, "(\\&)", text)
	count = split(text, words, " ")
	for (i = 1; i <= count; i++) {
		if (line != "" && (length(line words[i]) > 76 || line ~ /[.?!][)"]*$/)) {
			out = out line "\n"
			line = ""
		}
		line = line != "" ? line " " words[i] : words[i] ~ /^[.']/ ? "\\&" words[i] : words[i]
	}
	return out line "\n"
}

function list_block(text,    items, count, i, out) {
	count = split("\n" text, items, /\n- /)
	for (i = 2; i <= count; i++)
		out = out ".It\n" sentences(items[i])
	return ".Bl -dash\n" out ".El\n"
}

function paragraph(text, is_first) {
	if (text ~ /^    /)
		return code_block(text)
	if (text ~ /^- /)
		return list_block(text)
	if (sub(/^Returns: */, "", text))
		return (is_first ? "" : ".Pp\n") ".Sy Returns :\n" sentences(text)
	return (is_first ? "" : ".Pp\n") sentences(text)
}

function prose(text, is_first,    lines, count, i, held, out) {
	count = split(text, lines, "\n")
	for (i = 1; i <= count; i++) {
		if (held != "" && (lines[i] == "" || (lines[i] ~ /^- / && held !~ /^- /))) {
			out = out paragraph(held, is_first && out == "")
			held = ""
		}
		if (lines[i] != "")
			held = held lines[i] "\n"
	}
	return out
}

function add_name(name) {
	if (!(name in is_named))
		names[++name_count] = name
	is_named[name] = 1
}

# Commas inside parentheses belong to a callback's own arguments.
function argument_lines(text,    i, c, depth, held, out) {
	for (i = 1; depth >= 0 && i <= length(text); i++) {
		c = substr(text, i, 1)
		depth += (c == "(") - (c == ")")
		if (depth < 0 || (depth == 0 && c == ",")) {
			out = out ".Fa \"" trim(held) "\"\n"
			held = ""
		} else {
			held = held c
		}
	}
	return out
}

function add_function(text,    name, type, call) {
	gsub(/[ \t\n]+/, " ", text)
	sub(/^(CX_API|static inline) /, "", text)
	match(text, /[A-Za-z0-9_]+\(/)
	name = substr(text, RSTART, RLENGTH - 1)
	type = trim(substr(text, 1, RSTART - 1))
	call = ".Ft \"" type "\"\n.Fo " name "\n" argument_lines(substr(text, RSTART + RLENGTH)) ".Fc\n"
	if (comment == "")
		fail(name " has no comment")
	else if (type != "void" && comment !~ /(^|\n)Returns:/)
		fail("the comment of " name " has no \"Returns:\"")
	add_name(name)
	name_lines = name_lines (name_lines == "" ? "" : " ,\n") ".Nm " name
	synopsis = synopsis call
	functions = functions ".Ss " name "\n" call ".Pp\n" prose(comment, 1)
}

function defined_type(text) {
	if (match(text, /^(typedef )?(struct|enum|union) cx_[a-z0-9_]+ \{/))
		text = substr(text, 1, RLENGTH - 2)
	else if (text ~ /^typedef/ && match(text, /\(\*?cx_[a-z0-9_]+\)|cx_[a-z0-9_]+[;(]/))
		text = substr(text, 1, RSTART + RLENGTH - 2)
	else
		return ""
	sub(/.*[ *(]/, "", text)
	return text
}

function add_definition(text,    name) {
	if (comment == "" && text ~ /^typedef struct [a-z_]+ [a-z_]+;\n$/)
		return # it only announces a struct that is described later
	name = defined_type(text)
	if (name != "") {
		add_name(name)
		definitions = definitions ".Ss " name "\n"
	}
	definitions = definitions prose(comment, name != "" || definitions == "") code_block(text)
}

function end_declaration() {
	if (declaration ~ /^(CX_API|static inline) /)
		add_function(declaration)
	else if (declaration != "")
		add_definition(declaration)
	else
		return
	declaration = comment = ""
}

function add_comment_line(line) {
	in_comment = !sub(/ *\*\/ *$/, "", line)
	sub(/^(\/\*\*?| \*) ?/, "", line)
	comment = comment line "\n"
	if (!in_comment && topic == "") {
		topic = comment
		comment = ""
	}
}

# A comment that stands alone introduces what follows it.
function end_block() {
	end_declaration()
	if (comment ~ /\n[^\n]/)
		overview = overview prose(comment, 0)
	comment = ""
}

in_comment { add_comment_line($0); next }
depth == 0 && /^\/\*/ { end_declaration(); add_comment_line($0); next }

# The include guard is the first level. What lies deeper is portability, not interface.
/^#if/ { conditions++; next }
/^#endif/ { conditions--; next }
conditions > 1 || /^#include|^#define CX_[A-Z0-9_]*_H$|^CX_(BEGIN|END)_DECLS/ { next }

depth == 0 && /^$/ { end_block(); next }
depth == 0 && /^(CX_API|static inline|typedef) / { end_declaration() }
{
	declaration = declaration $0 "\n"
	depth += gsub(/\{/, "") - gsub(/\}/, "")
}

function print_page(    header, page, summary) {
	header = FILENAME
	sub(/^include\//, "", header)
	page = substr(header, 1, length(header) - 2)
	gsub(/\//, "-", page)
	summary = trim(substr(topic, match(topic, /[^\n]/)))
	gsub(/\n/, " ", summary)
	sub(/\.( .*)?$/, "", summary)

	printf ".\\\" Made from <%s>.\n.Dd $Mdocdate$\n.Dt %s 3\n", header, toupper(page)
	printf ".Os\n.Sh NAME\n.Nm %s", page
	printf "%s\n.Nd %s\n", name_lines == "" ? "" : " ,\n" name_lines, escape(summary)
	printf ".Sh SYNOPSIS\n.In %s\n%s", header, synopsis
	printf ".Sh DESCRIPTION\n%s%s", prose(topic, 1), overview
	printf ".Pp\nCompile and link with\n.Ql pkg-config --cflags --libs %s .\n", module
	if (definitions != "")
		printf ".Sh TYPES AND CONSTANTS\n%s", definitions
	if (functions != "")
		printf ".Sh FUNCTIONS\n%s", functions
	# With .Xr, mandoc -Tlint would fail until the page is installed.
	printf ".Sh SEE ALSO\n.Sy libcx Ns (7)\n"
}

END {
	end_block()
	if (!names_only)
		print_page()
	for (i = 1; names_only && i <= name_count; i++)
		print names[i]
	exit failed
}
