# `interop` runs cx-hss against other people's software; T="kamailio load" keeps to those parts.

.PHONY: interop
interop: lab
	$(Q)BUILDDIR=$(call quote,$(abspath $(BUILDDIR))) tests/interop/run.sh $(T)
packages.interop += $(packages.lab) tshark python3-scapy libosmocore-dev iproute2 openssl
CI_GOALS += interop
