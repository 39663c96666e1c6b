#!/bin/sh
# Usage: report.sh BUILDDIR FOLDER...
# Prints the branch coverage of each folder of lib/, and fails if one is below the least.
set -eu
least=95
build=$1
shift

status=0
for folder; do
	report=$build/$folder.txt
	gcovr --root . --filter "lib/$folder/" --no-markers --branches --print-summary \
		--fail-under-branch $least --output "$report" "$build/obj/lib/$folder" \
		>"$report.summary" || status=1
	# With no data gcovr would find nothing to complain of.
	grep -q '^branches: .* out of [1-9]' "$report.summary" || status=1
	printf '%-18s %s\n' "lib/$folder" "$(grep '^branches:' "$report.summary")"
done
echo "Each must have $least%. The lines with a branch not taken are in $build/FOLDER.txt."
exit $status
