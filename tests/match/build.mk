CHECKS += cxctl-match
cxctl-match.needs = $(BUILDDIR)/bin/cxctl
cxctl-match.run = tests/match/run.sh
