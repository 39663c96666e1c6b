# `make deps lab` installs and builds what docs/lab.md uses.

.PHONY: lab
lab: $(BUILDDIR)/bin/cx-hss $(BUILDDIR)/bin/cxctl
packages.lab += kamailio kamailio-ims-modules kamailio-presence-modules sip-tester
