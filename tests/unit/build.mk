# One Check program for each folder, so that a folder builds and runs without the others.

UNIT_FOLDERS := $(sort $(notdir $(patsubst %/,%,$(dir $(wildcard tests/unit/*/test_*.c)))))

define unit_folder
PROGRAMS += unit-$1
unit-$1.sources += $(wildcard tests/unit/$1/*.c tests/support/*.c)
unit-$1.uses += $$(sort $$(unit-$1.included) $$(filter cx-$1,$$(LIBRARIES))) check
unit-$1.included = $$(call libraries_owning,$(call headers_included_by,tests/unit/$1/*.[ch]))
CHECKS += unit-$1
unit-$1.needs += $(BUILDDIR)/bin/unit-$1
unit-$1.run = $(BUILDDIR)/bin/unit-$1
endef

$(foreach f,$(UNIT_FOLDERS),$(eval $(call unit_folder,$f)))

THREAD_CHECKS += $(patsubst tests/unit/%/,unit-%, \
	$(dir $(shell grep -l pthread_create $(wildcard tests/unit/*/*.c) /dev/null)))
