#!/bin/sh
# Usage: symbols.sh LIBRARY...
# Every library exports only cx_*. Those under lib/ are pure: they import only what imports.txt
# allows, and have no variable that can be written.
# shellcheck source=../support/test.sh
. tests/support/test.sh

# Each of these prints the offenders, and fails if there are any or the file cannot be read.

# exports_only PATTERN NM-ARGUMENT...
exports_only() {
	pattern=$1
	shift
	symbols=$(nm -P --defined-only --extern-only "$@") && [ -n "$symbols" ] &&
		! echo "$symbols" | awk 'NF > 1 && $2 != "A" { print $1 }' | grep -Ev "$pattern"
}

# imports_only PATTERN FILE: only names that match the pattern or a line of imports.txt.
imports_only() {
	sed '/^#/d; /^$/d' tests/project/imports.txt >"$scratch/allowed"
	symbols=$(nm -P --dynamic --undefined-only "$2") &&
		! echo "$symbols" | sed 's/[@ ].*//' | grep -Evx -e "$1" -f "$scratch/allowed"
}

# .data.rel.ro holds constants with pointers in them, and is read-only once loaded.
has_no_variable() {
	sections=$(size -A "$1") && ! echo "$sections" | awk '
		/:$/ { object = $1 }
		$1 ~ /^\.t?(data|bss)/ && $1 !~ /^\.data\.rel\.ro/ && $2 > 0 { print object, $1 }' |
		grep .
}

# defined_once OBJECT...: a static link of all of them would find no name twice.
defined_once() {
	symbols=$(nm -P --defined-only --extern-only "$@") && [ -n "$symbols" ] &&
		! echo "$symbols" | awk 'NF > 1 && $1 ~ /^[a-z]/ { print $1 }' | sort | uniq -d | grep .
}

needs_only() {
	headers=$(objdump -p "$2") &&
		! echo "$headers" | awk '$1 == "NEEDED" { print $2 }' | grep -Ev "^($1)[.-]"
}

if [ -n "$SANITIZE" ] || nm "$BUILDDIR/lib/libcx.a" | grep -q gcov; then
	skip "instrumented code has symbols of its own"
	finish
	exit
fi

for name; do
	library=$BUILDDIR/lib/lib$name
	check "lib$name.so exports only public names" exports_only '^cx_[a-z]' -D "$library.so"
	check "lib$name.a defines only cx_*" exports_only '^cx_' "$library.a"
	case $name in
	cx) more='' ;;
	cx-auc) more='cx_.*|nettle_(aes128_.*|sha3_permute|md5|sha256|base16_.*|memxor3|memeql_sec)' ;;
	cx-conformance) more='cx_.*|pthread_(create|join)' ;; # the store contract has a race
	*) continue ;;
	esac
	check "lib$name imports nothing impure" imports_only "$more" "$library.so"
	check "lib$name has no mutable global" has_no_variable "$library.a"
done
check "libcx links libc, libxml2 and PCRE2 only" \
	needs_only 'libc|libpthread|ld|libxml2|libpcre2' "$BUILDDIR/lib/libcx.so"
# The two SQL stores share the objects of adapters/sql, of which a link takes one copy.
# shellcheck disable=SC2046 # one word an object
check "no two objects define one name" defined_once $(
	for name; do cat "$BUILDDIR/obj/$name.list"; done | tr ' ' '\n' | sort -u
)

# The same checks must catch a library that breaks every rule.
bad=$scratch/impure
$CC -fPIC -c -o "$bad.o" tests/project/impure.c && $CC -shared -o "$bad.so" "$bad.o" &&
	ar rcs "$bad.a" "$bad.o"
for symbol in fopen time getenv getrandom abort; do
	check "$symbol is caught" exits 1 "$symbol" imports_only '' "$bad.so"
done
check "a stray shared export is caught" exits 1 stray exports_only '^cx_[a-z]' -D "$bad.so"
check "a stray static export is caught" exits 1 stray exports_only '^cx_' "$bad.a"
check "a name defined twice is caught" exits 1 stray defined_once "$bad.o" "$bad.a"
check "a variable is caught" exits 1 .bss has_no_variable "$bad.a"
check "another library is caught" exits 1 libc needs_only libxml2 "$bad.so"
finish
