CHECKS += cxctl-profile
cxctl-profile.needs = $(BUILDDIR)/bin/cxctl
cxctl-profile.run = tests/unit/profile/cxctl_profile.sh
