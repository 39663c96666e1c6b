PROGRAMS += store-driver
store-driver.sources = tests/stores/driver.c
store-driver.uses = cx-auc $(filter cx-sqlite cx-postgres,$(BUILT_LIBRARIES))

MODULES += broken-store
broken-store.sources = tests/stores/broken.c
broken-store.uses = cx

# $(call store_check,NAME,LIBRARIES) runs tests/stores/test_NAME.py as check-stores-NAME.
define store_check
stores-$1.uses = $2
stores-$1.needs += $(addprefix $(BUILDDIR)/bin/,cxctl store-driver)
stores-$1.run = python3 -B tests/stores/test_$1.py
endef

$(eval $(call store_check,plugins,cx-conformance cx-auc))
$(eval $(call store_check,sqlite,cx-conformance cx-auc cx-sqlite))
$(eval $(call store_check,postgres,cx-conformance cx-auc cx-postgres))
$(eval $(call store_check,million,cx-auc cx-sqlite cx-postgres))
stores-plugins.needs += $(addprefix $(BUILDDIR)/modules/,broken-store.so example-store-plugin.so)

CHECKS += stores-plugins stores-sqlite stores-postgres
THREAD_CHECKS += stores-sqlite
EXTRA_CHECKS += stores-million

packages.check += python3 postgresql
packages.check-stores-million += python3 postgresql
