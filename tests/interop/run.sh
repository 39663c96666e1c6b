#!/bin/sh
# Usage: run.sh [PART...]
# Runs each tests/interop/test_PART.py in a network namespace of its own, which has only loopback.
# So no port clashes, and nothing can leave the host. Logs and captures are in $BUILDDIR/interop.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
export BUILDDIR="${BUILDDIR:-$here/../../build}" PATH="$PATH:/usr/sbin" PYTHONDONTWRITEBYTECODE=1

# As root directly; anybody else, or root in a container, may get one through a user namespace.
if unshare --net true 2>/dev/null; then
	privilege=
elif unshare --map-root-user --net true; then
	privilege=--map-root-user
else
	echo "interop: a network namespace needs root, or unprivileged user namespaces" >&2
	exit 1
fi

# Debian's own python3 is the one that has scapy.
start() {
	rm -rf "$BUILDDIR/interop/$1"
	mkdir -p "$BUILDDIR/interop/$1"
	(cd "$BUILDDIR/interop/$1" && exec timeout -k 60 900 unshare $privilege --net \
		sh -c 'ip link set lo up && exec "$@"' - /usr/bin/python3 "$here/test_$1.py" \
		>report 2>&1) &
	running="$running $!"
}

finish() {
	for pid in $running; do wait "$pid" || status=1; done
	running=
}

[ $# -gt 0 ] || set -- kamailio diameter server peer suite load
for part; do
	[ -f "$here/test_$part.py" ] || { echo "interop: there is no part $part" >&2 && exit 2; }
done

status=0 running=
trap 'for pid in $running; do kill "$pid" 2>/dev/null || :; done; wait; exit 1' HUP INT TERM

# The parts mostly wait, so they run side by side. The load is measured alone.
for part; do
	[ "$part" = load ] || start "$part"
done
finish
case " $* " in *" load "*) start load && finish ;; esac

for part; do sed "s/^/$part: /" "$BUILDDIR/interop/$part/report"; done
[ $status = 0 ] || echo "The logs are in $BUILDDIR/interop."
for part; do tail -n 1 "$BUILDDIR/interop/$part/report"; done |
	awk '/^[0-9]+ passed, [0-9]+ failed$/ { p += $1; f += $3; next } { f++ }
		END { print p + 0 " passed, " f + 0 " failed" }'
exit $status
