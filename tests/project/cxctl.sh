#!/bin/sh
# What all commands of cxctl share: usage, exit status, input and errors.
# shellcheck source=../support/test.sh
. tests/support/test.sh

into_a_full_disk() {
	"$CXCTL" "$@" >/dev/full
}

from_a_pipe() {
	printf '<IMSSubscription>\n\n<<' | "$CXCTL" "$@"
}

commands=$("$CXCTL" --help | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p')
check "--help lists commands" test -n "$commands"
for command in $commands; do
	check "$command has help" exits 0 "Usage: cxctl $command" "$CXCTL" "$command" --help
	check "$command refuses an unknown option" exits 2 "unknown option '--typo'" \
		"$CXCTL" "$command" --typo=secret
done
check "--version" exits 0 "cxctl 1." "$CXCTL" --version
check "no command" exits 2 Usage: "$CXCTL"
check "an unknown command is quoted safely" exits 2 "unknown command 'a\\x1bb'" \
	"$CXCTL" "$(printf 'a\033b')"
check "too few operands" exits 2 "profile needs" "$CXCTL" profile
check "too many operands" exits 2 "unexpected operand 'b'" "$CXCTL" profile a b
check "a missing value" exits 2 "--schema needs a value" "$CXCTL" profile a --schema
check "a value too many" exits 2 "--strict takes no value" "$CXCTL" profile --strict=no a
check "a missing file" exits 1 "$scratch/none: No such file" "$CXCTL" profile "$scratch/none"
check "a folder" exits 1 "$scratch: Is a directory" "$CXCTL" profile "$scratch"
check "an error has its line" exits 1 "-:3: " from_a_pipe profile -
check "lost output is a failure" exits 1 "cannot write standard output" into_a_full_disk --help
finish
