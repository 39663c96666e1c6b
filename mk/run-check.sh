#!/bin/sh
# Usage: run-check.sh RESULT COMMAND
# Runs one check, and leaves RESULT.log and RESULT.counts ("PASSED FAILED SKIPPED").
# A command that prints "N passed, N failed[, N skipped]" is counted by the last such line.
# Any other is one test, skipped if its exit status is 77.
set -u
result=$1
mkdir -p "${result%/*}"
unset MAKEFLAGS MAKELEVEL MFLAGS

sh -c "$2" >"$result.log" 2>&1 </dev/null
status=$?

awk -v status=$status '
	/^[0-9]+ passed, [0-9]+ failed(, [0-9]+ skipped)?$/ {
		counted = 1; passed = $1; failed = $3; skipped = $5
	}
	END {
		if (!counted) { passed = status == 0; skipped = status == 77 }
		if (status != 0 && status != 77 && failed == 0) failed = 1
		print passed + 0, failed + 0, skipped + 0
	}' "$result.log" >"$result.counts"

read -r passed failed skipped <"$result.counts"
if [ "$failed" -gt 0 ] || [ -n "${V:-}" ]; then
	cat "$result.log"
fi
printf '  %-7s %s (ok %s, not ok %s, skip %s)\n' \
	"$([ "$failed" -gt 0 ] && echo FAIL || echo CHECK)" "${result##*/}" \
	"$passed" "$failed" "$skipped"
