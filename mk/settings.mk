# What a user may set, and what follows from it.

comma := ,
BUILDDIR ?= build$(if $(SANITIZE),/$(subst $(comma),-,$(SANITIZE)))
CFLAGS ?= $(if $(SANITIZE),-O1,-O2) -g

prefix = /usr/local
exec_prefix = $(prefix)
bindir = $(exec_prefix)/bin
libdir = $(exec_prefix)/lib
includedir = $(prefix)/include
mandir = $(prefix)/share/man
pkgconfigdir = $(libdir)/pkgconfig

VERSION := $(shell sed -n 's/^.define CX_VERSION "\(.*\)"/\1/p' include/cx/common.h)
SOVERSION = 1

# The result of ./configure if that was run; otherwise make configures itself.
CONFIG := $(or $(wildcard config.mak.autogen),$(BUILDDIR)/config/config.mak.autogen)

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wvla
TEST_WARNINGS = -Wall -Wextra
SANITIZE_FLAGS = $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all \
	-fno-omit-frame-pointer)

EXTERNALS = xml pcre2 nettle sqlite3 libpq fdcore check
ALL_CPPFLAGS = -std=c11 -D_POSIX_C_SOURCE=200809L -Iinclude -Ilib -Itests -I$(BUILDDIR)/gen \
	$(FEATURES:%=-DHAVE_%) \
	$(patsubst -I%,-isystem %,$(sort $(foreach e,$(EXTERNALS),$(filter -I%,$($e.cflags))))) \
	$(CPPFLAGS)
ALL_CFLAGS = -pthread -fPIC -fvisibility=hidden -fno-semantic-interposition \
	-fdebug-prefix-map=$(CURDIR)=. $(SANITIZE_FLAGS) $(CFLAGS)
ALL_LDFLAGS = -pthread -Wl,--as-needed $(SANITIZE_FLAGS) $(CFLAGS) $(LDFLAGS)

# $(call step,WORD) starts a recipe line: it makes the target's folder and, unless V=1, prints
# WORD and the target in place of the command.
step = $(if $(V),,@printf '  %-7s %s\n' $1 $@;) mkdir -p $(@D) &&
Q = $(if $(V),,@)

quote = '$(subst ','\'',$1)'

# $(call remember,TEXT) is a recipe that writes TEXT to the target only if that changes it.
remember = @mkdir -p $(@D); text=$(call quote,$1); \
	[ -f $@ ] && [ "$$text" = "$$(cat $@)" ] || printf '%s\n' "$$text" >$@

.PHONY: FORCE
