#!/bin/sh
# Usage: manual.sh LIBRARY...
# Every function that a library exports has a manual page that describes it.
# shellcheck source=../support/test.sh
. tests/support/test.sh

are_described() {
	status=0
	for function; do
		grep -qsx ".Ss $function" "$BUILDDIR/man/man3/$function.3" ||
			{ echo "no page for $function" && status=1; }
	done
	[ $# -gt 0 ] && return $status
}

# references_resolve PAGE...: every page of ours that these name is there.
references_resolve() {
	! sed -nE 's/^\.(Sy|Xr) ((lib)?cx[^ ]*) (Ns \()?([0-9]).*/\2.\5/p' "$@" | sort -u |
		while read -r page; do
			[ -e "man/$page" ] || [ -e "$BUILDDIR/man/man3/$page" ] || echo "no page $page"
		done | grep .
}

page_of() {
	printf '/* A topic. */\n\n%b\n' "$1" >"$scratch/topic.h"
	awk -f mk/man.awk "$scratch/topic.h"
}

for name; do
	# shellcheck disable=SC2046 # one word a function
	check "the functions of lib$name have pages" are_described $(
		nm -PD --defined-only "$BUILDDIR/lib/lib$name.so" | sed -n 's/^\(cx_[^@ ]*\).* T .*/\1/p'
	)
done
check "a missing page is caught" exits 1 "no page for cx_unheard_of" are_described cx_unheard_of
check "every reference leads to a page" references_resolve man/* "$BUILDDIR"/man/man3/cx-*.3
echo '.Sy cx_unheard_of Ns (3) ,' >"$scratch/stray.7"
check "a stray reference is caught" exits 1 cx_unheard_of.3 references_resolve "$scratch/stray.7"
check "a function needs a comment" exits 1 "cx_f has no comment" page_of 'CX_API void cx_f(void);'
check "a value needs a description" exits 1 Returns: page_of '/** Do. */\nCX_API int cx_f(void);'
check "a callback is one argument" exits 0 '.Fa "int (*each)(int a, int b)"' \
	page_of '/** Do. */\nCX_API void cx_f(int (*each)(int a,\n\tint b), int c);'
check "a comment is never roff" exits 0 '\&.so \efB' page_of '/** .so \\fB */\n#define CX_X 1'
finish
