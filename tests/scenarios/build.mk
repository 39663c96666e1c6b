# The scenario runner as a user meets it: through cxctl.

CHECKS += suite starter scenario-commands

suite.if = CONFORMANCE
suite.needs = $(BUILDDIR)/bin/cxctl
suite.run = "$$CXCTL" check

starter.if = CONFORMANCE
starter.needs = $(BUILDDIR)/bin/cxctl
starter.run = file=$${CX_SHARED:-../shared}/cases/starter.cx; [ -f "$$file" ] || exit 77; \
	"$$CXCTL" check "$$file"

scenario-commands.if = CONFORMANCE
scenario-commands.needs = $(BUILDDIR)/bin/cxctl
scenario-commands.run = tests/scenarios/commands.sh
