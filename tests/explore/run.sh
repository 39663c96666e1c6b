#!/bin/sh
# Usage: run.sh usual|whole [update]
# Explores, and checks that docs/states.md says what was found; or makes it say so.
set -eu
size=$1
[ -z "${SANITIZE:-}" ] || size=tiny
page=docs/states.md
parts=$BUILDDIR/states-$size
mkdir -p "$parts"

"$BUILDDIR/bin/explore" "$size" "$parts"
cat "$parts/$size.md"
[ "$size" != tiny ] || exit 0

# What stands between <!-- NAME --> and <!-- end --> is the part of that name.
awk -v parts="$parts" '
	$0 == "<!-- end -->" { replaced = 0 }
	!replaced { print }
	/^<!-- [a-z]+ -->$/ { while ((getline line <(parts "/" $2 ".md")) > 0) { print line; replaced = 1 } }
' $page >"$parts/page"

if [ "${2:-}" = update ]; then
	cp "$parts/page" $page
elif ! diff -u $page "$parts/page"; then
	echo "$page is out of date. If the change is meant, run: make states WORLD=$size"
	exit 1
fi
