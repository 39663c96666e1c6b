#!/bin/sh
# Shows that the checks catch a store that misbehaves, and then runs them on the real one.
set -eu
faults=$BUILDDIR/bin/faults

catches() {
	"$faults" "$1" | grep "$2" || { echo "the planted $1 was not caught" && exit 1; }
}

catches partial-write 'a call that failed has changed the store'
catches leak 'memory leaked'
catches hidden-failure 'a failure \(changed the answer\|was not reported\)\|has changed the store'
"$faults"
