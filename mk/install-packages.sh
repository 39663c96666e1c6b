#!/bin/sh
# Usage: install-packages.sh STAMP PACKAGE...
# Installs those Debian packages that are missing, and removes STAMP if there were any.
set -eu
stamp=$1
shift

if ! command -v dpkg-query >/dev/null; then
	echo "deps: this is not Debian; install the equivalents of: $*" >&2
	exit 1
fi

missing=
for package; do
	dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
		missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root() {
	if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

# The tests start servers of their own, so a package must not start one (see invoke-rc.d(8)).
# A policy that the administrator already has is left in charge.
policy=${POLICY_RC_D:-/usr/sbin/policy-rc.d}
if [ ! -e "$policy" ] && [ ! -L "$policy" ]; then
	trap 'as_root rm -f "$policy"' EXIT
	trap 'exit 1' HUP INT TERM
	printf '#!/bin/sh\nexit 101\n' | as_root tee "$policy" >/dev/null
	as_root chmod 755 "$policy"
fi

echo "deps: installing$missing"
rm -f "$stamp"
as_root apt-get -q update || echo "deps: going on with the package lists at hand" >&2
# shellcheck disable=SC2086 # one word a package
as_root env DEBIAN_FRONTEND=noninteractive apt-get -q install -y --no-install-recommends $missing
