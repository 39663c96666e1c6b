# Checks on what is built, as opposed to what it computes.

CHECKS += symbols manual deps cxctl-frame
symbols.needs = $(foreach l,$(BUILT_LIBRARIES),$(BUILDDIR)/lib/lib$l.a $(BUILDDIR)/lib/lib$l.so)
symbols.run = tests/project/symbols.sh $(BUILT_LIBRARIES)
manual.needs = $(BUILT_LIBRARIES:%=$(BUILDDIR)/lib/lib%.so) $(call page_of,$(HEADERS))
manual.run = tests/project/manual.sh $(BUILT_LIBRARIES)
deps.run = tests/project/deps.sh
cxctl-frame.needs = $(BUILDDIR)/bin/cxctl
cxctl-frame.run = tests/project/cxctl.sh

# It builds the project twice more, so `check` leaves it to CI.
EXTRA_CHECKS += packaging
packaging.run = tests/project/packaging.sh
CI_GOALS += check-packaging
