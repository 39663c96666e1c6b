#!/bin/sh
# Each kind of file, as editors and Windows save it: the same result, or the cause.
# shellcheck source=../support/test.sh
. tests/support/test.sh
cd "$scratch" || exit

# The euro sign tells Windows-1252 from Latin-1.
service='<ServiceProfile>
<PublicIdentity><Identity>
sip:zoe@ims.test
</Identity><Extension><Extension><DisplayName>Zoë €</DisplayName></Extension></Extension>
</PublicIdentity></ServiceProfile>'

cat >profile <<END
<IMSSubscription><PrivateID>zoe@ims.test</PrivateID>
$service
</IMSSubscription>
END
cat >subscribers <<END
<Subscribers><Subscription id="zoe"><PrivateIdentity name="zoe@ims.test"/><ImplicitSet id="main">
$service
</ImplicitSet></Subscription></Subscribers>
END
cat >scenario <<'END'
subscribers subscribers
rules rel18
send SAR User-Name=zoe@ims.test Public-Identity=sip:zoe@ims.test Server-Name=sip:s1.ims.test \
	Server-Assignment-Type=REGISTRATION User-Data-Already-Available=USER_DATA_NOT_AVAILABLE
expect DIAMETER_SUCCESS User-Data~"<DisplayName>Zoë €</DisplayName>"
END
sed '1s/.*/subscribers saved/' scenario >about-saved

# use KIND: has cxctl read the file "saved".
use() {
	case $1 in
	profile) "$CXCTL" profile saved ;;
	subscribers) "$CXCTL" check about-saved ;;
	scenario) "$CXCTL" check saved ;;
	esac
}

plain() { cat; }
bom() { printf '\357\273\277' && cat; }
crlf() { sed 's/$/\r/'; }
trailing_spaces() { sed 's/$/ \t /'; }
utf16le() { bom | iconv -f UTF-8 -t UTF-16LE; }
utf16be() { bom | iconv -f UTF-8 -t UTF-16BE; }
notepad() { trailing_spaces | crlf | utf16le; }
cp1252() { iconv -f UTF-8 -t WINDOWS-1252; }
declared_cp1252() { echo '<?xml version="1.0" encoding="windows-1252"?>' && cp1252; }
declared_latin9() { echo '<?xml version="1.0" encoding="ISO-8859-15"?>' && iconv -f UTF-8 -t ISO-8859-15; }

# gives KIND FORM STATUS TEXT
gives() {
	"$2" <"$1" >saved && exits "$3" "$4" use "$1"
}

for kind in profile subscribers scenario; do
	result='1 passed, 0 failed'
	[ $kind = profile ] && result='<DisplayName>Zoë €</DisplayName>'
	forms='plain bom crlf trailing_spaces utf16le utf16be notepad'
	[ $kind = scenario ] || forms="$forms declared_cp1252 declared_latin9"
	for form in $forms; do
		check "$kind, $form" gives $kind "$form" 0 "$result"
	done
	check "$kind in an undeclared code page: the cause" gives $kind cp1252 1 'not UTF-8'
	check "$kind in an undeclared code page: the line" gives $kind cp1252 1 'saved:5:'
done
finish
