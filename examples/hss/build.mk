PROGRAMS += cx-hss
cx-hss.install = yes
cx-hss.sources = $(wildcard examples/hss/*.c)
cx-hss.uses = cx-freediameter cx-auc $(filter cx-sqlite cx-postgres,$(BUILT_LIBRARIES))
cx-hss.ldlibs = -lgnutls
