# shellcheck shell=sh
# For a test in shell: source this, call `check` for each test, and end with `finish`.

passed=0 failed=0 skipped=0
scratch=$(mktemp -d) || exit
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' HUP INT TERM

# check TITLE COMMAND...: the command must succeed. Its output is shown only if it does not.
check() {
	title=$1
	shift
	if ("$@") >"$scratch/check.log" 2>&1; then
		passed=$((passed + 1))
	else
		failed=$((failed + 1))
		echo "FAIL: $title"
		sed 's/^/    /' "$scratch/check.log"
	fi
}

# skip WHY
skip() {
	skipped=$((skipped + 1))
	echo "skipped: $1"
}

# exits STATUS TEXT COMMAND...: the command ends with that status, having printed that text.
exits() {
	status=$1 text=$2
	shift 2
	output=$("$@" 2>&1)
	actual=$?
	printf '%s\n(exit status %s)\n' "$output" "$actual"
	[ "$actual" -eq "$status" ] && printf '%s\n' "$output" | grep -qF -- "$text"
}

finish() {
	echo "$passed passed, $failed failed, $skipped skipped"
	[ "$failed" -eq 0 ]
}
