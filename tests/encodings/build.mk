CHECKS += encodings
encodings.if = CONFORMANCE
encodings.needs = $(BUILDDIR)/bin/cxctl
encodings.run = tests/encodings/run.sh
