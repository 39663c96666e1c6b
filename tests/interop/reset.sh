#!/bin/sh
# Usage: reset.sh FOLDER CX-HSS [OPTION...]
# A --reset command for `cxctl check --peer`: it replaces the cx-hss that it started last time by
# one that holds the case's subscribers in memory. FOLDER keeps the process id and the log.
# Without CX_SUBSCRIBERS it only ends the last one.
set -eu
folder=$1
shift

# Its port is free once all its threads are gone, even if nobody has reaped it yet.
is_running() {
	read -r _ name state _ 2>/dev/null <"/proc/$1/stat" && [ "$name" = "(cx-hss)" ] || return
	set -- "/proc/$1/task/"*
	[ "$state" != Z ] || [ $# -gt 1 ]
}

if [ -s "$folder/pid" ]; then
	read -r pid <"$folder/pid"
	while is_running "$pid" && kill -KILL "$pid" 2>/dev/null; do sleep 0.002; done
	: >"$folder/pid"
fi
[ -n "${CX_SUBSCRIBERS-}" ] || exit 0

mkfifo "$folder/pipe"
"$@" --store memory --rules "$CX_RULES" "$CX_SUBSCRIBERS"/*.xml >"$folder/pipe" 2>&1 &
echo $! >"$folder/pid"

# The files are removed when this returns, so it waits until they have been read.
exec 3<"$folder/pipe"
rm "$folder/pipe"
while read -r line <&3; do
	printf '%s\n' "$line" >>"$folder/log"
	case $line in *" ready: "*)
		cat <&3 >>"$folder/log" 2>&1 &
		exit 0
		;;
	esac
done
tail -n 3 "$folder/log"
exit 1
