#!/bin/sh
# cxctl profile as a user sees it: output, messages and exit status.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
passed=0
failed=0

# expect STATUS PATTERN ARGUMENT...: standard error matches PATTERN, or is empty if that is.
expect() {
	wanted=$1 pattern=$2 status=0
	shift 2
	"$CXCTL" profile "$@" >"$work/out" 2>"$work/err" || status=$?
	check [ "$status" = "$wanted" ]
	if [ -n "$pattern" ]; then
		check grep -q -e "$pattern" "$work/err"
	else
		check [ ! -s "$work/err" ]
	fi
	[ "$wanted" = 0 ] || check [ ! -s "$work/out" ]
}

check() {
	if "$@"; then
		passed=$((passed + 1))
	else
		failed=$((failed + 1))
		echo "failed: $*"
		cat "$work/err"
	fi
}

cat >"$work/untidy.xml" <<'XML'
<IMSSubscription><PrivateID>p</PrivateID><ServiceProfile><PublicIdentity>
<Identity>sip:a@h</Identity>
<BarringIndication>true</BarringIndication>
<Extension><Extension><DisplayName>A</DisplayName></Extension></Extension>
</PublicIdentity></ServiceProfile></IMSSubscription>
XML
sed 's/<SessionCase>2/<SessionCase>3/' tests/data/volte.xml >"$work/case3.xml"

expect 0 '' --strict - <tests/data/volte.xml
check cmp -s "$work/out" tests/data/volte.xml
expect 0 'untidy.xml:3: warning: BarringIndication is out of order' "$work/untidy.xml"
check grep -q '<BarringIndication>1</BarringIndication><Identity>sip:a@h<' "$work/out"
expect 1 'untidy.xml:3: BarringIndication is out of order' --strict "$work/untidy.xml"
expect 0 'warning: DisplayName is left out' --schema rel6 "$work/untidy.xml"
expect 1 'cannot express SessionCase 3' --schema rel6 "$work/case3.xml"
expect 1 'missing.xml: ' "$work/missing.xml"
expect 2 'unknown schema' --schema rel9 tests/data/volte.xml

echo "$passed passed, $failed failed"
[ "$failed" = 0 ]
