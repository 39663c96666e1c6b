#!/bin/sh
# Usage: cscf.sh icscf|scscf
# Runs Kamailio in the foreground, as the I-CSCF on 127.0.0.1:4060 or the S-CSCF on 127.0.0.1:6060.
# Both connect to an HSS on 127.0.0.1:3868. XSD names the schema that profiles are validated against.
set -eu
case ${1-} in
icscf | scscf) role=$1 ;;
*) echo "usage: $0 icscf|scscf" >&2 && exit 2 ;;
esac
here=$(cd "$(dirname "$0")" && pwd)
PATH=$PATH:/usr/sbin

xsd=${XSD:-/usr/share/doc/kamailio/examples/ims/scscf/CxDataType_Rel8.xsd}
if [ -z "${XSD-}" ] && [ ! -r "$xsd" ]; then
	[ "$role" = icscf ] || echo "$0: $xsd is missing, so profiles are NOT validated" >&2
	xsd=
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
sed "s/@ROLE@/$role/g" "$here/cdp.xml.in" >"$work/cdp.xml"

# db_text tables: presence's stay empty, and the I-CSCF knows one S-CSCF.
mkdir "$work/db"
for table in version presentity active_watchers watchers; do
	cp "/usr/share/kamailio/dbtext/kamailio/$table" "$work/db"
done
printf 'id(int) trusted_domain(string)\n1:ims.test\n' >"$work/db/nds_trusted_domains"
printf 'id(int) s_cscf_uri(string)\n1:sip\\:127.0.0.1\\:6060\n' >"$work/db/s_cscf"
printf 'id(int) id_s_cscf(int) capability(int)\n1:1:1\n' >"$work/db/s_cscf_capabilities"

# Kamailio signals its whole process group when it stops, so it gets one of its own.
setsid kamailio -DD -E -m 64 -Y "$work" -w "$work" -f "$here/$role.cfg" \
	-A "CDP_XML=\"$work/cdp.xml\"" -A "DB_URL=\"text://$work/db\"" ${xsd:+-A "XSD=\"$xsd\""} &
trap 'kill $!; wait $!; exit' HUP INT TERM
wait $!
