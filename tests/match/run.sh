#!/bin/sh
# cxctl match, as cxctl-match(1) describes it.
# shellcheck source=../support/test.sh
. tests/support/test.sh
set -u

cxctl=${CXCTL:-build/bin/cxctl}
profile=tests/match/profile.xml

# expect STATUS OUTPUT MESSAGE ARGUMENT...: standard input is $request. In OUTPUT, a comma ends
# each line. MESSAGE is a part of standard error, which must be empty if MESSAGE is.
expect() {
	check "$*" answers "$@"
}

answers() {
	status=$1 output=$2 message=$3
	shift 3
	printf '%b' "$request" | "$cxctl" match "$@" >"$scratch/out" 2>"$scratch/err"
	actual=$?
	cat "$scratch/out" "$scratch/err"
	[ $actual = "$status" ] && [ "$(grep -v '^#' "$scratch/out" | tr '\n' ,)" = "$output" ] &&
		if [ -n "$message" ]; then grep -qF -- "$message" "$scratch/err"; else [ ! -s "$scratch/err" ]; fi
}

explained() {
	check "the explanation has: $1" grep -qF -- "$1" "$scratch/out"
}

request=''
home=ims.mnc001.mcc001.3gppnetwork.org
expect 0 "20 sip:scc.$home;lr,30 sip:mmtel.$home;lr," '' tests/data/volte.xml tel:+15550100123 0 tests/data/invite.sip
expect 0 "20 sip:scc.$home;lr,50 sip:voicemail.$home;lr," '' tests/data/volte.xml tel:+15550100123 2 tests/data/invite.sip

request='REGISTER sip:ims.test SIP/2.0\r\nm: *\r\nExpires: 0\r\n\r\n'
expect 0 '1 sip:farewell.ims.test,' '' --explain $profile sip:alice@ims.test 0 -
explained IncludeRegisterRequest
expect 0 '' '' --registration-type 1 $profile sip:barred@ims.test 0 -
request='REGISTER sip:ims.test SIP/2.0\n'
expect 0 '' '' --explain $profile sip:alice@ims.test 0 -
explained 'only asks for the bindings'
expect 0 '1 sip:farewell.ims.test,' '' --registration-type 2 $profile sip:alice@ims.test 0 -

request='INVITE sip:vm@ims.test SIP/2.0\n'
expect 0 '' '' --explain $profile sip:alice@ims.test 0 -
explained 'it would match the whole URI'
expect 0 '2 sip:voicemail.ims.test,' '' --whole-uri $profile sip:alice@ims.test 0 -
expect 0 '' 'is barred' $profile sip:barred@ims.test 0 -

expect 0 '9 sip:conf.ims.test,' 'set 7 is left out' $profile sip:conf-1@ims.test 2 -
expect 0 '3 sip:recorder.ims.test,' '' --explain --shared-sets tests/match/sets.xml $profile sip:conf-1@ims.test 4 -
explained 'from shared iFC set 7'
expect 0 '3 sip:recorder.ims.test,9 sip:conf.ims.test,' '' \
	--unregistered --shared-sets tests/match/sets.xml $profile sip:conf-1@ims.test 4 -
sed 's/"7"/"8"/' tests/match/sets.xml >"$scratch/other.xml"
expect 1 '' 'set 7, which is not supplied' --shared-sets "$scratch/other.xml" $profile sip:conf-1@ims.test 2 -

expect 1 '' 'is not in the profile' $profile sip:conf1@ims.test 0 -
expect 1 '' 'is malformed' $profile alice 0 -
expect 1 '' "$scratch/none" "$scratch/none" sip:alice@ims.test 0 -
expect 2 '' 'CASE must be' $profile sip:alice@ims.test 5 -
expect 2 '' 'registration-type must be' --registration-type 3 $profile sip:alice@ims.test 0 -
expect 2 '' 'for CASE 4' --unregistered $profile sip:alice@ims.test 0 -
expect 2 '' 'standard input' - sip:alice@ims.test 0 -
request='INVITE sip:vm@ims.test SIP/2.0\nTo: x\noops\n'
expect 1 '' ':3: ' $profile sip:alice@ims.test 0 -

# TS 29.228 Annex C: INVITE, MESSAGE, and SUBSCRIBE unless it is from "joe".
annex=${CX_SHARED:-../shared}/data/profiles/ts29228-annex-c-cnf.xml
if [ -f "$annex" ]; then
	request='SUBSCRIBE sip:x SIP/2.0\nf: "ann" <sip:joe@x>\n'
	expect 0 '0 sip:AS1@homedomain.com,' '' "$annex" sip:IMPU2@homedomain.com 0 -
	request='SUBSCRIBE sip:x SIP/2.0\nf: "joe" <sip:joe@x>\n'
	expect 0 '' '' "$annex" sip:IMPU2@homedomain.com 0 -
else
	skip "the example of Annex C is not at hand"
fi

finish
