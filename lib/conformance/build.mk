# The built-in suite: tests/cases, compiled into libcx-conformance and installed as data.

CASE_FILES := $(sort $(wildcard $(foreach d,. * */*,tests/cases/$d/*.cx tests/cases/$d/*.xml)))
CASE_FILES := $(subst /./,/,$(CASE_FILES))

cx-conformance.uses += cx-auc
cx-conformance.generated += $(BUILDDIR)/gen/builtin_cases.inc

$(BUILDDIR)/gen/builtin_cases.list: FORCE
	$(call remember,$(CASE_FILES))

$(BUILDDIR)/gen/builtin_cases.inc: lib/conformance/embed.sh $(CASE_FILES) \
		$(BUILDDIR)/gen/builtin_cases.list
	$(call step,GEN) $< tests/cases $(CASE_FILES) >$@

casedir = $(prefix)/share/libcx/cases
installed_case = $(call quote,$(DESTDIR)$(casedir))/"$${file\#tests/cases/}"

.PHONY: install-cases uninstall-cases
install: install-cases
install-cases:
	$(Q)for file in $(CASE_FILES); do $(INSTALL) -D -m 644 $$file $(installed_case) || exit; done

uninstall: uninstall-cases
uninstall-cases:
	$(Q)for file in $(CASE_FILES); do $(RM) $(installed_case); done
	$(Q)find $(call quote,$(DESTDIR)$(dir $(casedir))) -type d -empty -delete 2>/dev/null || :
