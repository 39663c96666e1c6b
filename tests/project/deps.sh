#!/bin/sh
# `make deps`, against stand-ins for dpkg-query, apt-get, id and sudo. Nothing is installed.
# shellcheck source=../support/test.sh
. tests/support/test.sh

stand_in() {
	{ echo '#!/bin/sh' && cat; } >"$scratch/bin/$1"
	chmod +x "$scratch/bin/$1"
}

mkdir "$scratch/bin"
stand_in dpkg-query <<'END'
for package; do :; done
case $package in $MISSING) exit 1 ;; esac
echo installed
END
stand_in apt-get <<'END'
"$POLICY_RC_D" some-service start
echo "apt-get $* (policy $?)"
[ "$2" != install ] || exit "${APT_STATUS:-0}"
END
stand_in id <<'END'
echo "${USER_ID:-0}"
END
stand_in sudo <<'END'
echo "sudo $1" >&2
exec "$@"
END
stand_in later-make <<'END'
echo "then make $*"
END

# deps PATTERN ARGUMENT...: runs make while the packages that match the pattern are missing.
deps() {
	missing=$1
	shift
	PATH=$scratch/bin:$PATH MISSING=$missing POLICY_RC_D=$scratch/policy \
		make -j4 BUILDDIR="$scratch/build" MAKE=later-make "$@"
}

lacks() {
	text=$1
	shift
	output=$("$@" 2>&1) && ! echo "$output" | grep -E -- "$text"
}

runs_first() {
	[ "$(deps check "$1" deps | grep -v ^make | tail -n 1)" = "then make $1" ] &&
		[ ! -e "$scratch/build" ]
}

stops_at_a_failure() {
	! output=$(deps gcc deps all APT_STATUS=100) && ! echo "$output" | grep "then make"
}

keeps_a_policy() {
	printf '#!/bin/sh\nexit 7\n' >"$scratch/policy" && chmod +x "$scratch/policy" &&
		exits 0 "(policy 7)" deps gcc deps && rm "$scratch/policy"
}

check "with nothing missing, apt-get is not run" lacks apt-get deps none deps check lint
check "only what is missing is installed" exits 0 "recommends nettle-dev (" deps nettle-dev deps
check "the demo needs no database or linter" lacks 'postgres|pq|sqlite|clang' deps '*' deps demo
for package in libpq-dev libsqlite3-dev libfreediameter-dev nettle-dev; do
	check "alone, it covers $package" exits 0 "$package" deps '*' deps
done
check "lint brings its linters" exits 0 clang-tidy deps '*' deps lint
check "it ends before another goal starts, and needs no configure" runs_first check
check "so it does for a goal of a build.mk" runs_first interop
check "no goal starts after it fails" stops_at_a_failure
check "root needs no sudo" lacks sudo deps gcc deps
check "others go through sudo" exits 0 "sudo apt-get" deps gcc deps USER_ID=1000
check "no service may start" exits 0 "recommends gcc (policy 101)" deps gcc deps
check "its policy is taken away again" test ! -e "$scratch/policy"
check "the administrator's policy stays" keeps_a_policy
finish
