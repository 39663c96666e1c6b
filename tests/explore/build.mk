# Every reachable state of a small world: see docs/states.md.

PROGRAMS += explore
explore.sources = $(wildcard tests/explore/*.c)
explore.uses = cx

CHECKS += states
states.needs = $(BUILDDIR)/bin/explore
states.run = tests/explore/run.sh usual

EXTRA_CHECKS += states-whole
states-whole.needs = $(BUILDDIR)/bin/explore
states-whole.run = tests/explore/run.sh whole

WORLD = usual
.PHONY: states
states: $(BUILDDIR)/bin/explore
	$(Q)$(CHECK_ENVIRONMENT) tests/explore/run.sh $(WORLD) update
