#!/bin/sh
# Usage: lint-layers.sh FILE...
# A folder of libcx includes only the folders before it. Everything else gets the public headers,
# its own, and (examples apart) the headers of lib/base that are wholly inline: those with no .c.
set -eu

awk -v layers='base pattern identity profile subscription message registration store hss cscf' '
	function exists(path,    line, status) {
		status = getline line <path
		close(path)
		return status >= 0
	}
	function is_inline(header) {
		return header ~ /^base\// && !exists("lib/" substr(header, 1, length(header) - 1) "c")
	}
	function is_allowed(header,    from, to) {
		split(FILENAME, from, "/")
		split(header, to, "/")
		if (header ~ /(^|\/)\.\.\//)
			return 0
		if (!exists("lib/" header) || (from[1] == "lib" && from[2] == to[1]))
			return 1
		if (from[1] == "lib" && from[2] in rank)
			return to[1] in rank && rank[to[1]] < rank[from[2]]
		return from[1] != "examples" && from[1] != "include" && is_inline(header)
	}
	BEGIN {
		for (i = split(layers, names, " "); i > 0; i--)
			rank[names[i]] = i
	}
	/^#[ \t]*include/ {
		split($0, parts, /["<>]/)
		if (!is_allowed(parts[2])) {
			printf "%s:%d: this layer may not include %s\n", FILENAME, FNR, parts[2]
			failed = 1
		}
	}
	END { exit failed }' "$@" >&2
