# Turns the declarations in CHECKS into rules. Each check leaves its counts in a file, and a goal
# adds up those of its checks, so one failure does not hide the rest.

RESULTS = $(BUILDDIR)/results
results = $(patsubst %,$(RESULTS)/%.counts,$1)
summarise = @mk/summarise.sh $(filter %.counts,$^)
CHECK_ENVIRONMENT = BUILDDIR=$(call quote,$(abspath $(BUILDDIR))) SANITIZE=$(SANITIZE) \
	CXCTL=$(call quote,$(abspath $(BUILDDIR)/bin/cxctl)) FEATURES='$(strip $(FEATURES))' \
	CC=$(call quote,$(CC))

define check_rules
ifneq ($(call enabled,$1),)
$(call results,$1): $($1.needs) FORCE
	$$(Q)$$(CHECK_ENVIRONMENT) mk/run-check.sh $$(basename $$@) $$(call quote,$$($1.run))
else
$(call results,$1): FORCE
	$$(Q)mk/run-check.sh $$(basename $$@) 'echo "a library that it needs is off"; exit 77'
endif

.PHONY: check-$1
check-$1: $(call results,$1)
	$$(summarise)
endef

$(foreach c,$(CHECKS) $(EXTRA_CHECKS),$(eval $(call check_rules,$c)))

.PHONY: check check-unit check-threads ci-goals
check: $(call results,$(CHECKS))
	$(summarise)

check-unit: $(call results,$(addprefix unit-,$(or $(T),$(UNIT_FOLDERS))))
	$(summarise)

check-threads: $(call results,$(sort $(THREAD_CHECKS)))
	$(summarise)

ci-goals:
	@echo $(CI_GOALS)
