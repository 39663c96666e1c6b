PROGRAMS += cx-hss
cx-hss.install = yes
cx-hss.sources = $(wildcard examples/hss/*.c)
cx-hss.uses = cx-freediameter cx-auc $(filter cx-sqlite cx-postgres,$(BUILT_LIBRARIES))
cx-hss.ldlibs = -lgnutls

sample_subscribers = $(call quote,$(DESTDIR)$(prefix)/share/libcx/subscribers.xml)

.PHONY: install-sample uninstall-sample
install: $(if $(call enabled,cx-hss),install-sample)
install-sample:
	$(Q)$(INSTALL) -D -m 644 examples/hss/subscribers.xml $(sample_subscribers)

# This goes first, since uninstall-cases removes the folder if it is empty.
uninstall uninstall-cases: uninstall-sample
uninstall-sample:
	$(Q)$(RM) $(sample_subscribers)
