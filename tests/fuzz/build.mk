# libFuzzer targets: docs/fuzzing.md. They are built by clang, in a folder of their own.

FUZZ_TARGETS = identity pattern profile subscribers scenario sip saved
FUZZ_SECONDS ?= 600
FUZZ_CC ?= clang
FUZZ_BUILD = $(BUILDDIR)/fuzz
FUZZ_CORPUS ?= $(FUZZ_BUILD)/corpus

define fuzz_target
PROGRAMS += fuzz-$1
fuzz-$1.sources += tests/fuzz/fuzz_$1.c tests/fuzz/fuzz.c
fuzz-$1.uses += cx
fuzz-$1.ldlibs = -fsanitize=fuzzer
endef

$(foreach t,$(FUZZ_TARGETS),$(eval $(call fuzz_target,$t)))

fuzz-profile.sources += tests/fuzz/use_profile.c
fuzz-sip.sources += tests/fuzz/use_profile.c tools/cxctl/sip_reader.c
fuzz-sip.cflags = -Itools/cxctl
fuzz-scenario.uses += cx-conformance
fuzz-subscribers.sources += tests/fuzz/use_hss.c
fuzz-subscribers.uses += cx-auc
fuzz-saved.sources += $(wildcard tests/fuzz/use_*.c)
fuzz-saved.uses += cx-auc

PROGRAMS += seed-saved
seed-saved.sources = tests/fuzz/seed_saved.c tests/fuzz/fuzz.c $(wildcard tests/fuzz/use_*.c)
seed-saved.uses = cx-auc

fuzz_chosen = $(or $(T),$(FUZZ_TARGETS))

.PHONY: fuzz fuzz-quick fuzz-programs
fuzz-programs:
	$(if $(filter-out $(FUZZ_TARGETS),$T),$(error T must be among: $(FUZZ_TARGETS)))
	@$(MAKE) CC=$(call quote,$(FUZZ_CC)) BUILDDIR=$(FUZZ_BUILD) CFLAGS='-O1 -g1' \
		SANITIZE=fuzzer-no-link,address,undefined $(fuzz_chosen:%=$(FUZZ_BUILD)/bin/fuzz-%) \
		$(if $(filter saved,$(fuzz_chosen)),$(FUZZ_BUILD)/bin/seed-saved)

fuzz: fuzz-programs
	$(Q)tests/fuzz/run.sh $(FUZZ_BUILD) $(FUZZ_CORPUS) $(FUZZ_SECONDS) $(fuzz_chosen)

fuzz-quick: fuzz-programs
	$(Q)$(RM) -r $(FUZZ_BUILD)/quick
	$(Q)tests/fuzz/run.sh $(FUZZ_BUILD) $(FUZZ_BUILD)/quick quick $(fuzz_chosen)

packages.fuzz = clang libclang-rt-dev llvm
packages.fuzz-quick = $(packages.fuzz)
CI_GOALS += fuzz-quick
