# The limits at their defaults, under caps on memory and time; and growth below them.

limits_shared = $(wildcard $(addprefix tests/limits/,caps.c inputs.c work*.c)) tools/cxctl/sip_reader.c
limits_flags = -Itools/cxctl -DSANITIZED=$(if $(SANITIZE),1,0)

PROGRAMS += limits
limits.sources = $(wildcard tests/limits/test_*.c tests/support/*.c) $(limits_shared)
limits.uses = cx-conformance check
limits.cflags = $(limits_flags)

CHECKS += limits
limits.needs = $(BUILDDIR)/bin/limits
limits.run = $(BUILDDIR)/bin/limits

PROGRAMS += growth
growth.sources = tests/limits/growth.c $(limits_shared)
growth.uses = cx-conformance
growth.cflags = $(limits_flags)

.PHONY: growth
growth: $(BUILDDIR)/bin/growth
	$(Q)$< $(if $(V),-v) $(T)
