#!/bin/sh
# abi.py must catch each incompatible change to a small library, and let the compatible ones pass.
# shellcheck source=../support/test.sh
. tests/support/test.sh

mkdir "$scratch/include"
cat >"$scratch/original.h" <<'END'
#define CX_BIT 4
enum cx_colour { CX_RED = 0, CX_BLUE = 1 };
/** This struct never grows. */
struct cx_pair { long left; long right; };
/** Made by the library; members may be appended. */
struct cx_report { long count; long total; };
struct cx_config { unsigned long size; long low; long high; int (*ask)(int); char flag; };
struct cx_handle;
END
cat >"$scratch/original.c" <<'END'
#include "include/sample.h"
struct cx_handle { long private_member; };
int cx_open(struct cx_config *config, int mode) { return 0; }
long cx_close(struct cx_handle *handle) { return handle->private_member; }
END

# abi MODE SED-SCRIPT: builds the library as the script changes it.
abi() {
	sed "$2" "$scratch/original.h" >"$scratch/include/sample.h"
	sed "$2" "$scratch/original.c" >"$scratch/sample.c"
	$CC -g -w -shared -fPIC -o "$scratch/libsample.so" "$scratch/sample.c" &&
		tests/abi/abi.py "$1" "$scratch" "$scratch/include" "$scratch/libsample.so"
}

# caught WHAT TEXT SED-SCRIPT: the report has that text.
caught() {
	check "$1 is caught" exits 1 "$2" abi check "$3"
}

check "a baseline is recorded" abi record ''
check "compatible changes pass" exits 0 "types: compatible" abi check '
	s/^long cx_close/void cx_added(void) {} &/
	s/char flag;/& long appended;/
	s/long total;/& int appended;/
	s/CX_BLUE = 1/&, CX_GREEN = 2/
	s/long private_member;/int inserted; &/'
caught "a removed function" cx_close '/cx_close/d'
caught "a changed parameter" cx_open 's/int mode/long mode/'
caught "a pointer to another struct" cx_open 's/cx_config \*config/cx_report *config/'
caught "a changed callback" cx_config 's/(\*ask)(int)/(*ask)(int, int)/'
caught "a reordering beside an addition" cx_config \
	's/long low; long high;/long high; long low;/; s/char flag;/& long appended;/'
caught "an inserted member" cx_report 's/long total;/long inserted; &/'
caught "a member in the old padding" padding 's/char flag;/& char appended;/'
caught "growth of a fixed struct" cx_pair 's/long right;/& long appended;/'
caught "a changed enumerator" CX_BLUE 's/CX_BLUE = 1/CX_BLUE = 2/'
caught "a changed constant" CX_BIT 's/CX_BIT 4/CX_BIT 8/'
caught "a struct with no promise" "cx_pair needs" '/never grows/d'
sed -i "s/architecture='[^']*'/architecture='elf-other'/" "$scratch"/*.abi
check "another architecture is skipped" exits 0 "the baseline is for elf-other" abi check '/cx_close/d'
finish
