#!/bin/sh
# From the tarball to a user's program: build, install, use, uninstall. Unoptimised, for speed.
# shellcheck source=../support/test.sh
. tests/support/test.sh

top=$PWD
tree=$scratch/tree
prefix=$scratch/prefix
unset BUILDDIR SANITIZE
PKG_CONFIG_PATH=$prefix/lib/pkgconfig
export PKG_CONFIG_PATH

in_tree() {
	make -C "$tree" -j"$(nproc)" CFLAGS=-O0 "$@"
}

unpack() {
	make BUILDDIR="$scratch/dist" dist && mkdir "$tree" &&
		tar -xzf "$scratch"/dist/libcx-*.tar.gz -C "$tree" --strip-components=1 &&
		[ -x "$tree/configure" ]
}

# The .pc files that go with what an example includes.
modules_of() {
	sed -n 's|^#include <\(cx/.*\)\.h>.*|\1|p' "$1" | tr / - | while read -r page; do
		sed -n 's/^.Ql pkg-config --cflags --libs \([^ ]*\).*/\1/p' "$prefix/share/man/man3/$page.3"
	done | sort -u
}

# run_example FILE [--static]: builds it away from the sources, and runs it.
# shellcheck disable=SC2046,SC2086 # flags are words
run_example() {
	cp "$1" "$scratch/example.c" &&
		(cd "$scratch" && $CC -std=c11 -Wall -Wextra -Werror -o example example.c \
			$(pkg-config $2 --cflags --libs $(modules_of example.c))) &&
		"$scratch/example" </dev/null || return
	if [ -n "$2" ]; then
		! objdump -p "$scratch/example" | grep 'NEEDED.*libcx'
	else
		objdump -p "$scratch/example" | grep 'NEEDED.*libcx\.so\.1$'
	fi
}

leaves_nothing() {
	where=$1
	shift
	in_tree uninstall "$@" && ! find "$where" ! -type d -o -name cx | grep .
}

stages() {
	in_tree install prefix=/usr DESTDIR="$stage" &&
		grep -x prefix=/usr "$stage/usr/lib/pkgconfig/cx-procedures.pc" &&
		! grep rpath "$stage/usr/lib/pkgconfig/cx-procedures.pc" &&
		[ -f "$stage/usr/share/man/man3/cx_version.3" ] && [ -f "$stage/usr/lib/libcx.so.1" ]
}

builds_bare() {
	cd "$tree" && rm -r build &&
		./configure --prefix="$prefix" --without-auc --without-conformance --without-sqlite \
			--without-postgres --without-freediameter &&
		in_tree install && "$prefix/bin/cxctl" profile tests/data/volte.xml &&
		[ "$(ls "$prefix/lib/pkgconfig")" = cx-procedures.pc ] &&
		[ ! -e "$prefix/include/cx/auc.h" ]
}

check "the tarball unpacks" unpack
check "it builds and installs" in_tree install prefix="$prefix"
check "cxctl runs the demo from there" "$prefix/bin/cxctl" run "$tree/examples/demo.cx"
for example in "$top"/examples/*.c; do
	check "$example runs, shared" run_example "$example" ''
done
rm -f "$prefix"/lib/*.so # so that the linker takes the archives
for example in "$top"/examples/*.c; do
	check "$example runs, static" run_example "$example" --static
done
check "uninstall leaves nothing" leaves_nothing "$prefix" prefix="$prefix"

stage="$scratch/a stage"
check "DESTDIR stages an install" stages
check "and an uninstall" leaves_nothing "$stage" prefix=/usr DESTDIR="$stage"
check "it builds with every optional library off" builds_bare
finish
