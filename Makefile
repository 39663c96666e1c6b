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

ifeq ($(FIRST_GOALS),)
ifneq ($(MAKECMDGOALS),configure)
include $(CONFIG)
endif
endif

include mk/targets.mk
include $(sort $(wildcard $(addsuffix /*.mk,lib/* adapters/* tools/* examples examples/* \
	tests/* tests/unit/*)))

ifneq ($(FIRST_GOALS),)
include mk/deps.mk

clean:
	$(if $(filter $(abspath $(BUILDDIR))/%,$(CURDIR)/),$(error BUILDDIR holds the sources))
	$(RM) -r $(BUILDDIR)

.PHONY: $(OTHER_GOALS) other-goals
$(OTHER_GOALS): other-goals
	@:
other-goals: $(FIRST_GOALS)
	@$(MAKE) $(OTHER_GOALS)
else
include mk/configure.mk mk/compile.mk mk/man.mk mk/check.mk mk/install.mk mk/lint.mk

demo: $(BUILDDIR)/bin/cxctl
	$< run examples/demo.cx
endif
