#!/bin/sh
# cxctl run and cxctl check: what they print, where, and how they exit.
. tests/support/test.sh

top=$PWD
cd "$scratch" || exit
mkdir cases
cp "$top/tests/cases/subscribers.xml" cases/

scenario() {
	cat >"cases/$1.cx" <<-END
		subscribers subscribers.xml
		with User-Name=alice@ims.test Public-Identity=sip:alice@ims.test Server-Name=sip:s1.ims.test
		with Visited-Network-Identifier=ims.test SIP-Number-Auth-Items=1
	END
	cat >>"cases/$1.cx"
}

scenario right <<'END'
case first
clause 29.228 6.10, 6.9
send UAR
expect DIAMETER_FIRST_REGISTRATION
END
scenario wrong <<'END'
case <a> & "b" # TODO
rules rel18
clause 29.228 6.9
send UAR User-Name=0x1b5b324aff
expect DIAMETER_SUCCESS
END
scenario secrets <<'END'
case keys
rand 0x23553cbe9637a89d218ae64dae47bf35
send MAR SIP-Auth-Data-Item/SIP-Authentication-Scheme=Digest-AKAv1-MD5
expect DIAMETER_SUCCESS !SIP-Auth-Data-Item/Integrity-Key SIP-Auth-Data-Item/SIP-Authorization!~0xa54211d5
send MAR SIP-Auth-Data-Item/SIP-Authentication-Scheme="SIP Digest" User-Name=bob@ims.test Public-Identity=sip:bob@ims.test
expect DIAMETER_SUCCESS !SIP-Auth-Data-Item/SIP-Digest-Authenticate/Digest-HA1
END
echo 'sned UAR' | scenario typo
printf 'subscribers absent.xml\ncase a\ncase b\n' >cases/lost.cx

# prints STATUS OUTPUT ERRORS ARGUMENT...: cxctl exits so, and prints exactly that.
prints() {
	status=$1 output=$2 errors=$3
	shift 3
	"$CXCTL" "$@" >out 2>err
	actual=$?
	cat out err
	[ "$actual" -eq "$status" ] && [ "$(cat out)" = "$output" ] && [ "$(cat err)" = "$errors" ]
}

# shows TEXT... : the last output has each.
shows() {
	cat out
	for text; do
		grep -qF -- "$text" out || return
	done
}

capture() {
	"$CXCTL" "$@" >out 2>err
}

check 'one result a case and rule set' prints 0 '3 passed, 0 failed' '' check cases/right.cx
check '--rules' prints 0 'PASS first [classic]
1 passed, 0 failed' '' check --verbose --rules classic cases/right.cx cases/wrong.cx
check 'no case under the rule set' prints 0 '0 passed, 0 failed' \
	'cxctl: warning: no case runs under classic' check --rules classic cases/wrong.cx
check 'a typo stops everything' prints 1 '' 'cases/typo.cx:4: unknown statement "sned"' \
	check cases/right.cx cases/typo.cx
check 'a missing scenario' exits 1 'nothing.cx: No such file' "$CXCTL" run nothing.cx
check 'an unknown rule set' exits 2 'unknown rule set' "$CXCTL" check --rules rel5
check 'run needs a file' exits 2 'FILE.cx' "$CXCTL" run
check 'two formats' exits 2 'standard output' "$CXCTL" check --tap --json
check 'a forgotten report name' exits 2 'would overwrite' "$CXCTL" check --junit cases/right.cx
check 'a report that cannot be written' exits 1 'no/report.xml: No such file' \
	"$CXCTL" check --junit no/report.xml cases/right.cx

standard_input() {
	cd cases && prints 0 '3 passed, 0 failed' '' check - <right.cx
}
check 'standard input' standard_input

capture check cases/right.cx cases/wrong.cx
check 'a miss fails the command' [ $? -eq 1 ]
check 'a miss shows both sides' shows 'cases/wrong.cx:8:' 'expected: DIAMETER_SUCCESS' \
	'actual:   DIAMETER_INVALID_AVP_VALUE'
check 'the closing line' [ "$(tail -n 1 out)" = '3 passed, 1 failed' ]

capture check cases/lost.cx
check 'a missing subscribers file fails each case' shows '0 passed, 6 failed'
check 'and is reported once' [ "$(cat err)" = \
	'cases/lost.cx:1: cases/absent.xml: No such file or directory' ]

capture check --tap --junit report.xml cases/right.cx cases/wrong.cx
check 'TAP' shows 'TAP version 13' 'ok 3 - first [rel18]' '1..4' '# 3 passed, 1 failed' \
	'not ok 4 - <a> & "b" \# TODO [rel18]'
mv report.xml out
check 'JUnit' shows '<testsuites name="cxctl check" tests="4" failures="1" errors="0"' \
	'name="&lt;a&gt; &amp; &quot;b&quot; # TODO [rel18]"><failure'
capture check --junit - cases/typo.cx
check 'JUnit when nothing ran' shows 'tests="1" failures="0" errors="1"'

capture check --coverage cases/right.cx cases/wrong.cx
check 'coverage' shows '1 of 1       1 of 1       1 of 2       29.228 6.9' \
	'-            -            failed         <a>'
check 'clauses in order' [ "$(grep -o '29.228 [0-9.]*$' out | tr '\n' ' ')" = '29.228 6.9 29.228 6.10 ' ]

capture run "$top/examples/demo.cx"
check 'the demo passes' [ $? -eq 0 ]
check 'the demo shows it all' shows 'UAR from icscf.ims.test' 'UAA DIAMETER_FIRST_REGISTRATION' \
	'why  29.228 6.1.1.1' '-> registered at sip:scscf1.ims.test' 'PPR to scscf1.ims.test' \
	'iFC 20 sip:ipsmgw.ims.test' 'Contract ended'
capture run --xml "$top/examples/demo.cx"
check 'the profile as it is' shows '<Identity>tel:+15555550101</Identity>'

capture run cases/wrong.cx
check 'a miss fails run too' [ $? -eq 1 ]
check 'control characters are escaped' shows '\x1b[2J\xff'
check 'and there is no colour in a file' [ "$(tr -dc '\033' <out | wc -c)" -eq 0 ]

# XRES, CK and IK of TS 35.208 test set 1, its K, and Bob's HA1.
no_secret_in() {
	capture "$@" cases/secrets.cx
	shows 'secret of 16 bytes' 'secret of 32 bytes' && ! grep -i -e a54211d5 -e b40ba9a3 \
		-e f769bcd7 -e 465b5ce8 -e "$(printf bob@ims.test:ims.test:secret | md5sum | cut -c1-8)" out err
}
for command in run 'run --json' check 'check --json' 'check --junit -'; do
	# shellcheck disable=SC2086
	check "no secret in $command" no_secret_in $command
done

# json EXPRESSION: the output is one document `d`, of which this is true.
json() {
	python3 -c "import json, sys; d = json.load(open('out', encoding='utf-8')); sys.exit(not ($1))"
}
if command -v python3 >/dev/null; then
	capture run --json "$top/examples/demo.cx"
	check 'JSON of run' json "d['passed'] == 1 and [(e['command'], e['code'], e['experimental'])
		for e in d['cases'][0]['events'] if e['event'] == 'answer'][0] == ('UAA', 2001, True)"
	capture run --json cases/wrong.cx
	check 'JSON of odd bytes' json "d['cases'][0]['events'][0]['avps']['User-Name'] ==
		['\x1b[2J\ufffd']"
	capture check --json cases/wrong.cx cases/lost.cx
	check 'JSON of check' json "d['failed'] == 7 and
		[c['events'][0]['event'] for c in d['cases'][:2]] == ['miss', 'fault']"
else
	skip 'JSON needs python3'
fi

finish
