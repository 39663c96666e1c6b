#!/bin/sh
# Usage: summarise.sh FILE.counts...
# Adds up what run-check.sh left, and fails if a test did.
awk '
	{ passed += $1; failed += $2; skipped += $3 }
	END {
		printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped
		exit failed > 0
	}' "$@" /dev/null
