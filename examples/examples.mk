# Each examples/NAME.c is the program example-NAME, and a check that it runs and succeeds.

define example
PROGRAMS += example-$1
example-$1.sources += examples/$1.c
example-$1.uses += $$(call libraries_owning,$(call headers_included_by,examples/$1.c))
CHECKS += example-$1
example-$1.needs += $(BUILDDIR)/bin/example-$1
example-$1.run ?= $(BUILDDIR)/bin/example-$1
endef

$(foreach e,$(basename $(notdir $(wildcard examples/*.c))),$(eval $(call example,$e)))
