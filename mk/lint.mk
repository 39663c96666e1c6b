# `lint` checks every file, or only FILES. Each file is a target of its own, so -j works.

LINT_FILES := $(or $(FILES),$(sort $(shell find $(wildcard include lib adapters tools examples \
	tests mk man .ci) -type f ! -path '*/.*/*')))
lint_c = $(filter %.c %.h,$(LINT_FILES))
# What belongs only to a library that is off cannot be compiled.
lint_off = $(foreach t,$(filter-out $(call enabled,$(TARGETS)),$(TARGETS)),$($t.sources))
TARGETS = $(LIBRARIES) $(PROGRAMS) $(MODULES)
lint_sources = $(call enabled,$(filter-out $(filter-out tests/support/%,$(lint_off)), \
	$(filter %.c,$(LINT_FILES))))
lint_flags = $(ALL_CPPFLAGS) $(foreach t,$(TARGETS),$(if $(filter $1,$($t.sources)),$($t.cflags)))

# $(call lint_with,COMMAND,FILES) is a recipe line, empty if FILES is.
lint_with = $(if $(strip $2),$(if $(V),,@echo '  LINT    $(firstword $1)';) $1 $2)

# A bare `make lint` uses every core.
.PHONY: lint lint-all lint-layers lint-format lint-shell lint-python lint-man format
lint:
	@$(MAKE) $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(nproc)) -k -Otarget lint-all

lint-all: lint-layers lint-format lint-shell lint-python lint-man $(lint_sources:%=lint-tidy/%) \
	$(patsubst %,lint-warnings/%,$(filter-out tests/%,$(lint_sources))) \
	$(patsubst %,lint-header/%,$(filter include/%.h,$(LINT_FILES)))

format:
	clang-format -i $(lint_c)

lint-layers:
	$(call lint_with,mk/lint-layers.sh,$(filter-out tests/%,$(lint_c)))

lint-format:
	$(call lint_with,clang-format --dry-run --Werror,$(lint_c))

lint-shell:
	$(call lint_with,shellcheck --external-sources --source-path=SCRIPTDIR, \
		$(filter %.sh .ci/run,$(LINT_FILES)))

lint-python:
	$(call lint_with,pyflakes3,$(filter %.py,$(LINT_FILES)))
	$(call lint_with,mypy --strict --scripts-are-modules --cache-dir=$(BUILDDIR)/mypy, \
		$(filter-out tests/%,$(filter %.py,$(LINT_FILES))))

lint_pages = $(filter $(WRITTEN_PAGES),$(LINT_FILES)) $(call page_of,$(filter $(HEADERS),$(LINT_FILES)))
lint-man: $(lint_pages)
	$(call lint_with,mandoc -Tlint,$^)

lint_generated = $(foreach t,$(call enabled,$(TARGETS)),$($t.generated))

lint-tidy/%: FORCE | $(lint_generated)
	$(Q)clang-tidy --quiet $* -- $(call lint_flags,$*) -fno-caret-diagnostics

# gcc finds some faults only while it optimises.
lint-warnings/%: FORCE | $(lint_generated)
	$(Q)gcc $(call lint_flags,$*) $(WARNINGS) -Werror -O2 -S -o /dev/null $*
	$(Q)clang $(call lint_flags,$*) $(WARNINGS) -Werror -fsyntax-only $*

lint-header/%: FORCE
	$(Q)for compiler in 'gcc -xc -std=c11' 'g++ -xc++ -std=c++11' 'clang -xc++ -std=c++11'; do \
		echo '#include <$(*:include/%=%)>' | \
		$$compiler -Iinclude -Wall -Wextra -pedantic -Werror -fsyntax-only - || exit; \
	done
