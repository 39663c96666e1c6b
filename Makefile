# The build of libcx. CONTRIBUTING.md lists the goals and settings; the rules are in mk/.

all:
.PHONY: all clean demo
.SUFFIXES:
.DELETE_ON_ERROR:
MAKEFLAGS += --no-builtin-rules --no-print-directory

include mk/settings.mk

# These change what the others depend on, so they run first and alone, even under -j.
FIRST_GOALS := $(filter clean deps,$(MAKECMDGOALS))
OTHER_GOALS := $(filter-out clean deps,$(MAKECMDGOALS))

ifneq ($(FIRST_GOALS),)
# This run reads no other rule, so that it starts nothing of the other goals itself.
.PHONY: deps $(OTHER_GOALS) other-goals

# New packages may turn optional libraries on, so the configuration is then made afresh.
deps: $(filter clean,$(FIRST_GOALS))
	$(Q)packages=$$(MAKEFLAGS= $(MAKE_COMMAND) --no-print-directory packages \
		GOALS='$(or $(OTHER_GOALS),all) $(DEPS_FOR)') && \
		mk/install-packages.sh $(BUILDDIR)/config/options $$packages

clean:
	$(if $(filter $(abspath $(BUILDDIR))/%,$(CURDIR)/),$(error BUILDDIR holds the sources))
	$(RM) -r $(BUILDDIR)

$(OTHER_GOALS): other-goals
	@:
other-goals: $(FIRST_GOALS)
	@$(MAKE) $(OTHER_GOALS)
else
ifneq ($(filter-out configure packages,$(or $(MAKECMDGOALS),all)),)
include $(CONFIG)
endif

include mk/targets.mk
include $(sort $(wildcard $(addsuffix /*.mk,lib/* adapters/* tools/* examples examples/* \
	tests/* tests/unit/*)))
ifeq ($(MAKECMDGOALS),packages)
include mk/deps.mk
else
include mk/configure.mk mk/compile.mk mk/man.mk mk/check.mk mk/install.mk mk/lint.mk
endif

demo: $(BUILDDIR)/bin/cxctl
	$< run examples/demo.cx
endif
