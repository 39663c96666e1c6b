# Branch coverage of the procedures, in a build of its own. `faults` plays the built-in suite.

COVERED_FOLDERS = hss registration cscf
COVERAGE_BUILD = $(BUILDDIR)/coverage

.PHONY: coverage
coverage:
	$(Q)find $(COVERAGE_BUILD) -name '*.gcda' -delete 2>/dev/null || :
	$(Q)$(MAKE) BUILDDIR=$(COVERAGE_BUILD) CFLAGS='-O0 --coverage' \
		check-faults $(COVERED_FOLDERS:%=check-unit-%)
	$(Q)tests/coverage/report.sh $(COVERAGE_BUILD) $(COVERED_FOLDERS)

packages.coverage += gcovr $(packages.check-unit)
CI_GOALS += coverage
