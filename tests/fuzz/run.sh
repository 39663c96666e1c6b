#!/bin/bash
# Usage: run.sh BUILD CORPUS SECONDS|quick TARGET...
# Runs each target in turn. Its log and any input that breaks it are left in CORPUS.
set -u
build=$1 corpus=$2 length=$3
shift 3

# Nothing outlives an input, so a small quarantine misses no use after free, and is much faster.
export ASAN_OPTIONS=quarantine_size_mb=16:malloc_context_size=8:allocator_release_to_os_interval_ms=-1

# Without address randomisation, the same seed gives the same inputs.
launcher=()
if [ "$length" = quick ]; then
	options=(-seed=1 -runs=4000 -reload=0 -use_cmp=0)
	if setarch -R true 2>/dev/null; then launcher=(setarch -R); fi
else
	options=(-max_total_time="$length")
fi

# The stored forms are binary, so their seeds are made by the library.
fuzz() {
	local seeds=tests/fuzz/seeds/$1 words=tests/fuzz/dictionaries/$1.dict

	mkdir -p "$corpus/$1" || return
	if [ "$1" = saved ]; then
		seeds=$corpus/saved-seeds
		mkdir -p "$seeds" && "$build/bin/seed-saved" "$seeds" || return
	fi
	"${launcher[@]}" "$build/bin/fuzz-$1" "${options[@]}" -dict="$words" -max_len=8192 \
		-timeout=25 -print_funcs=0 -malloc_limit_mb=256 -print_final_stats=1 \
		-artifact_prefix="$corpus/$1-" "$corpus/$1" "$seeds"
}

mkdir -p "$corpus" || exit
TIMEFORMAT='seconds: %0R %U %S'
failed=0
for target; do
	log=$corpus/$target.log
	if { time fuzz "$target"; } >"$log" 2>&1; then
		awk -v name="$target" '$2 == "DONE" { runs = substr($1, 2); edges = $4 }
			$1 == "seconds:" { printf "%-12s %9d executions, %5d edges, %d s, %.0f s of CPU\n",
				name, runs, edges, $2, $3 + $4 }' "$log"
	else
		grep -v '^#[0-9]' "$log" | tail -n 60
		echo "$target FAILED: see $log"
		failed=$((failed + 1))
	fi
done
echo "$(($# - failed)) passed, $failed failed"
[ "$failed" = 0 ]
